//! Every kind of row is checked against finite differences, through every kind of joint.

use super::*;
use glam::{DQuat, DVec3};
use pantin_psurf::Psurf;
use peabody::{Axis, Coupling, JointKey, Name};

fn random_vector(random: &mut fastrand::Rng) -> DVec3 {
    DVec3::from_array([(); 3].map(|()| 2.0 * random.f64() - 1.0))
}

fn random_frame(random: &mut fastrand::Rng, size: f64) -> DAffine3 {
    DAffine3::from_rotation_translation(
        DQuat::from_scaled_axis(2.0 * random_vector(random)),
        size * random_vector(random),
    )
}

/// Two branches of slanted axes, with slides, joints connected backwards, and a coupling across the branches.
fn tangle(random: &mut fastrand::Rng) -> (Figure, Vec<JointKey>) {
    let name = |text: &str, number: usize| Name::legalize(&format!("{text}{number}"));
    let mut figure = Figure::new(name("tangle", 0));
    let (mut segments, mut joints) = (vec![figure.add_segment(name("s", 0)).unwrap()], Vec::new());
    for (index, parent) in [0, 1, 2, 3, 1, 5, 6].into_iter().enumerate() {
        let child = figure.add_segment(name("s", index + 1)).unwrap();
        let own = figure.segment_mut(child).unwrap();
        (own.mass, own.center_of_mass) = (Some(1.0 + random.f64()), Some(10.0 * random_vector(random)));
        let mut sites = [segments[parent], child]
            .map(|on| figure.add_site(on, name("p", index), random_frame(random, 20.0)).unwrap());
        sites.rotate_left(index % 2);
        let joint = figure.add_joint(name("j", index)).unwrap();
        figure.connect(joint, sites[0], sites[1]).unwrap();
        let kinds: [fn(DVec3) -> Axis; 3] =
            [Axis::turn, if index % 3 == 0 { Axis::slide } else { Axis::turn }, Axis::turn];
        let mut axes = kinds.map(|kind| kind(random_vector(random)).limited(-80.0, 100.0));
        axes[0].coupling = (index == 6).then(|| Coupling::new(joints[2], 2, -0.5, 10.0));
        figure.set_axes(joint, &axes).unwrap();
        figure.set_values(joint, &(30.0 * random_vector(random)).to_array());
        segments.push(child);
        joints.push(joint);
    }
    (figure, joints)
}

/// Of a size that makes each one-sided measure bite.
fn measures(random: &mut fastrand::Rng) -> Vec<Measure> {
    let mut unit = || random_vector(random).normalize();
    let plate = Arc::new(Psurf::cuboid(DVec3::new(150.0, 120.0, 90.0)).unwrap());
    vec![
        Measure::Point,
        Measure::Line(unit()),
        Measure::Plane(unit()),
        Measure::Edge([unit() * 0.1, unit() * 2.0]),
        Measure::Face { origin: plate.face(2).unwrap().center(), psurf: plate, face: 2 },
        Measure::Frame,
        Measure::Aim { end: unit() },
        Measure::Direction { end: unit(), goal: unit() },
        Measure::PlaneDirection { end: unit(), normal: unit() },
        Measure::Above(unit()),
        Measure::Outside(DVec3::new(3.0, 4.0, 5.0)),
        Measure::Clear { shapes: [2.0, 3.0].map(|radius| Arc::new(Psurf::cone(radius, 3.0, 3).unwrap())), gap: 3.0 },
        Measure::Bump {
            psurf: Arc::new(Psurf::cuboid(DVec3::splat(1e3)).unwrap()),
            capsule: Capsule { ends: [DVec3::X, DVec3::Y * 9.0], radii: [300.0; 2] },
        },
    ]
}

/// A vector error is given in the world's axes, and differentiated as the goal sees it.
fn errors_seen_from(solver: &mut Solver, goal_axes: impl Fn(&Solver) -> glam::DMat3) -> Option<DVec3> {
    solver.linearize();
    let equations = &solver.system.equations;
    let errors = DVec3::from_array([0, 1, 2].map(|row| equations.get(row).map_or(0.0, |own| own.error)));
    let is_vector = matches!(
        solver.tasks[0].measure,
        Measure::Point | Measure::Frame | Measure::Aim { .. } | Measure::Direction { .. }
    );
    equations[0].present.then(|| if is_vector { goal_axes(solver) * errors } else { errors })
}

/// Gives how many entries were compared.
fn check(solver: &mut Solver) -> usize {
    let goal_axes = |solver: &Solver| match solver.tasks[0].goal {
        Anchor::Link(link, _) => solver.mechanism.frame(&solver.mechanism.links[link]).matrix3,
        _ => glam::DMat3::IDENTITY,
    };
    let axes = goal_axes(solver);
    if errors_seen_from(solver, goal_axes).is_none() {
        return 0;
    }
    let jacobian: Vec<_> = (0..solver.system.equations.len()).map(|row| solver.system.row(row).to_vec()).collect();
    for variable in 0..solver.variables.list.len() {
        let [ahead, behind] = [1e-6, -1e-6].map(|change| {
            solver.rewind();
            if variable < solver.variables.base_count() {
                solver
                    .mechanism
                    .move_base(&std::array::from_fn::<_, 6, _>(|index| if index == variable { change } else { 0.0 }));
            } else {
                solver.variables.values[variable] += change;
            }
            solver.place();
            errors_seen_from(solver, |now| axes * goal_axes(now).transpose()).unwrap()
        });
        for (row, rates) in jacobian.iter().enumerate() {
            let expected = (behind[row] - ahead[row]) / 2e-6;
            assert!(
                (rates[variable] - expected).abs() < 2e-5,
                "{:?} {variable}: {} is not {expected}",
                solver.tasks[0],
                rates[variable]
            );
        }
    }
    jacobian.len() * solver.variables.list.len()
}

#[test]
fn every_jacobian_agrees_with_finite_differences() {
    let mut compared = [0; 13];
    for seed in 0..12 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let (mut figure, joints) = tangle(random);
        let root = figure.sites().nth(seed as usize).unwrap().0;
        figure.reroot(root).unwrap();
        let mut environment = Environment::default();
        let id = environment.add_figure(figure).unwrap();
        let subject = Subject { environment: &environment, id, figure: &environment[id], pinned: &[] };
        let tree = subject.figure.tree();
        let mut on = |name| {
            Anchor::Link(tree.index_of(subject.figure.find_segment(name).unwrap()).unwrap(), random_frame(random, 0.1))
        };
        let (hand, other_hand) = (on("s4"), on("s7"));
        let held = Anchor::World(random_frame(random, 0.5));
        for (kind, measure) in measures(random).into_iter().enumerate() {
            let ends =
                [(hand, held), (hand, other_hand), (Anchor::CenterOfMass, held), (Anchor::CenterOfMass, other_hand)];
            for (end, goal) in ends.into_iter().take(if measure.needs_end_axes() { 2 } else { 4 }) {
                let mut solver = Solver::default();
                solver.begin(subject, tree, seed % 2 == 0);
                solver.add_gang(
                    subject,
                    &[(0, 1.0), (1, -1.0), (4, 1.0)].map(|(at, sign)| Member { joint: joints[at], axis: 2, sign }),
                );
                // Away from zero, where a gang's rate changes.
                solver.variables.values.last_mut().into_iter().for_each(|value| *value = 0.2);
                solver.tasks.push(Strength::UNIT.task(end, goal, measure.clone()));
                solver.recruit(subject);
                solver.finish(subject, 1e-6);
                compared[kind] += check(&mut solver);
            }
        }
    }
    assert!(compared.iter().all(|&entries| entries > 100), "{compared:?}");
}
