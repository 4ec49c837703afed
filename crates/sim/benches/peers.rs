//! Solves the work that `benchmarks/peers/peers.py --dump DIR` writes. `benchmarks/compare.py` runs both.
//!
//! Each line printed is JSON. Answers are judged from the posed figure's own frames, not from the solver's.

use glam::{DAffine3, DQuat, DVec3};
use pantin_exchange::ImportOptions;
use pantin_files::Finder;
use pantin_sim::{Scene, Solver, Target};
use peabody::constraint::{End, Goal, Objective, Reach};
use peabody::{Constraint, ConstraintKey, Environment, Figure, Name, SiteKey};
use std::path::{Path, PathBuf};
use std::time::Instant;

const PASSES: usize = 10;
const TOLERANCE: f64 = 1e-5;

fn main() {
    let Some(folder) = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).map(PathBuf::from) else {
        return println!("give the folder that `peers.py --dump` wrote");
    };
    ["panda", "ur5", "talos_arm"].into_iter().for_each(|name| chain(&folder, name));
    ["human", "talos"].into_iter().for_each(|name| body(&folder, name));
}

fn rows(folder: &Path, name: &str, table: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(folder.join(format!("{name}_{table}.csv"))).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

fn numbers(row: &[String]) -> Vec<f64> {
    row.iter().map(|cell| cell.parse().unwrap()).collect()
}

/// From metres, z up, with the quaternion last.
fn pose(numbers: &[f64]) -> DAffine3 {
    let turn = numbers.get(3..7).map_or(DQuat::IDENTITY, DQuat::from_slice);
    DAffine3::from_rotation_x(-std::f64::consts::FRAC_PI_2)
        * DAffine3::from_rotation_translation(turn, DVec3::from_slice(numbers) * 100.0)
}

/// Metres and radians.
fn errors(one: DAffine3, other: DAffine3) -> [f64; 2] {
    let turn = DQuat::from_mat3(&(one.matrix3.transpose() * other.matrix3));
    [one.translation.distance(other.translation) / 100.0, 2.0 * turn.xyz().length().min(1.0).asin()]
}

fn robot(folder: &Path, name: &str) -> Figure {
    let mut options = ImportOptions::default();
    options.skip_geometry = true;
    let file = folder.join(format!("{name}.urdf")).into();
    let mut figure = pantin_exchange::import(&file, &Finder::default(), &options, &mut Vec::new()).unwrap();
    for row in rows(folder, name, "joints") {
        figure.set_values(figure.find_joint(&row[0]).unwrap(), &[numbers(&row[3..])[0].to_degrees()]);
    }
    figure
}

fn hold(figure: &mut Figure, site: SiteKey, [position, rotation]: [f64; 2]) -> ConstraintKey {
    let mut reach = Reach::new(End::Site(site), Goal::Held(DAffine3::IDENTITY));
    Target::Frame(figure.site_frame(site)).apply_to(&mut reach);
    reach.position_share = position / (position + rotation);
    let mut constraint = Constraint::new(figure[figure[site].segment()].name().clone(), Objective::Reach(reach));
    constraint.weight = position.midpoint(rotation);
    figure.add_constraint(constraint).unwrap()
}

/// The pass with the least time, which is its first number.
fn fastest(pass: impl FnMut() -> Vec<f64>) -> Vec<f64> {
    std::iter::repeat_with(pass).take(PASSES).min_by(|a, b| a[0].total_cmp(&b[0])).unwrap()
}

fn chain(folder: &Path, name: &str) {
    let mut figure = robot(folder, name);
    let tip = figure[figure.tree().links().last().unwrap().segment].find_site("base").unwrap();
    let key = hold(&mut figure, tip, [1.0; 2]);
    let targets: Vec<_> = rows(folder, name, "targets").iter().map(|row| pose(&numbers(row))).collect();
    let mut environment = Environment::default();
    let id = environment.add_figure(figure.clone()).unwrap();
    let mut solver = Solver::default();
    solver.load(&environment, id);
    let result = fastest(|| {
        let (mut seconds, mut solved) = (0.0, 0.0);
        for (seed, &target) in targets.iter().enumerate() {
            let start = Instant::now();
            solver.set_goal(key, target);
            solver.rewind();
            solver.search(TOLERANCE, seed as u64);
            solver.store(&mut figure);
            seconds += start.elapsed().as_secs_f64();
            let is_met = errors(figure.site_frame(tip), target).iter().all(|&error| error <= TOLERANCE);
            solved += f64::from(is_met && figure.is_within_limits());
        }
        vec![1e6 * seconds / targets.len() as f64, 100.0 * solved / targets.len() as f64]
    });
    println!(r#"{{"work": "{name}", "mean_us": {:.2}, "solved_percent": {}}}"#, result[0], result[1]);
}

fn body(folder: &Path, name: &str) {
    let mut figure = robot(folder, name);
    pantin_sim::set_floating_base(&mut figure, true);
    let goals = rows(folder, name, "goals");
    let sites: Vec<_> = goals[..4].iter().map(|row| figure.find_site(&row[1], "base").unwrap()).collect();
    let keys: Vec<_> = sites
        .iter()
        .zip(&goals)
        .map(|(&site, row)| hold(&mut figure, site, numbers(&row[2..]).try_into().unwrap()))
        .collect();
    let center = DAffine3::from_translation(figure.center_of_mass().unwrap());
    let mut balance =
        Constraint::new(Name::legalize("balance"), Objective::Reach(Reach::new(End::CenterOfMass, Goal::Held(center))));
    balance.weight = numbers(&goals[4][2..])[0];
    figure.add_constraint(balance).unwrap();
    let frames: Vec<Vec<_>> =
        rows(folder, name, "targets").iter().map(|row| numbers(row).chunks(7).map(pose).collect()).collect();
    let mut scene = Scene::default();
    let id = scene.edit(|environment| environment.add_figure(figure.clone())).unwrap();

    let result = fastest(|| {
        let (mut solver, mut result) = (Solver::default(), vec![0.0; 6]);
        solver.load(scene.environment(), id);
        for goals in &frames {
            let start = Instant::now();
            solver.set_goal(keys[2], goals[2]);
            solver.set_goal(keys[3], goals[3]);
            solver.step();
            result[0] += 1e6 * start.elapsed().as_secs_f64() / frames.len() as f64;
            solver.store(&mut figure);
            assert!(figure.is_within_limits());
            let worst = |part: usize, which: [usize; 2]| {
                which.map(|at| errors(figure.site_frame(sites[at]), goals[at])[part]).into_iter().fold(0.0, f64::max)
            };
            result[1] += worst(0, [2, 3]) / frames.len() as f64;
            let drift = figure.center_of_mass().unwrap().distance(goals[4].translation) / 100.0;
            let peaks = [worst(0, [2, 3]), worst(1, [2, 3]), worst(0, [0, 1]), drift];
            result[2..].iter_mut().zip(peaks).for_each(|(most, own)| *most = own.max(*most));
        }
        result
    });
    // What the workbench does in a drag: edit the goals, load, step until the rest is unseen, and store.
    let through_scene = fastest(|| {
        let (mut scene, start) = (scene.clone(), Instant::now());
        for goals in &frames {
            let send = |figure: &mut Figure, at: usize| {
                figure.edit_constraint(keys[at], |own| own.reach_mut().unwrap().hold(goals[at]))
            };
            scene.edit(|environment| environment.try_edit(id, |figure| send(figure, 2).and(send(figure, 3)))).unwrap();
            scene.step();
        }
        vec![1e6 * start.elapsed().as_secs_f64() / frames.len() as f64]
    });
    let names = ["mean_us", "hand_mean_m", "hand_max_m", "hand_max_rad", "foot_max_m", "com_max_m"];
    let fields: Vec<_> = names.iter().zip(result).map(|(name, value)| format!(r#""{name}": {value:.3e}"#)).collect();
    println!(r#"{{"work": "{name}", {}, "scene_frame_us": {:.1}}}"#, fields.join(", "), through_scene[0]);
}
