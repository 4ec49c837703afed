//! What a study costs. Each line printed is JSON; docs/performance.md says how to set them beside PlaCo.
//!
//! Give numbers as arguments to study populations of those sizes in place of 600, 6,000 and 60,000.

use glam::{DAffine3, dvec3};
use pantin_manikin::{Body, Sex};
use pantin_psurf::Psurf;
use pantin_sim::{Puppet, Scene, Side, Target};
use pantin_study::{Population, Settings, Study};
use peabody::{Figure, Geometry, Name};
use std::time::Instant;

fn main() {
    let asked: Vec<u32> = std::env::args().filter_map(|own| own.parse().ok()).collect();
    let sizes = if asked.is_empty() { vec![600, 6_000, 60_000] } else { asked };
    let middle = sizes[sizes.len() / 2];
    // The peak of memory only ever rises, so the sizes go first, from the least.
    sizes.into_iter().for_each(|size| measure("shelf", &reach(160.0, true), size, 1));
    measure("shelf", &reach(160.0, true), middle, std::thread::available_parallelism().map_or(1, usize::from));
    measure("free reach", &reach(160.0, false), middle, 1);
    measure("high shelf", &reach(178.0, true), middle, 1);
}

/// A standing reach to a point 35 cm ahead of the toes, which may lie just over a board and 15 cm in from its edge.
fn reach(height: f64, has_board: bool) -> Scene {
    let mut scene = Scene::default();
    scene.edit(|environment| {
        let human = Body::percentile(Sex::Female, 50.0).unwrap().skeleton(Name::legalize("ada"));
        let id = environment.add_figure(human).unwrap();
        Puppet::new(environment, id)
            .unwrap()
            .move_hand(Side::Right, Target::Point(dvec3(-15.0, height + 6.0, 46.0)))
            .unwrap();
        if has_board {
            let mut shelf = Figure::new(Name::legalize("shelf"));
            let board = shelf.add_segment(Name::legalize("board")).unwrap();
            let shape = Psurf::cuboid(dvec3(100.0, 2.0, 40.0)).unwrap();
            shelf.segment_mut(board).unwrap().geometry = Some(Geometry::generated(shape));
            shelf.set_location(DAffine3::from_translation(dvec3(0.0, height - 1.0, 51.0)));
            environment.add_figure(shelf).unwrap();
        }
    });
    scene
}

/// The whole study is timed: the typical bodies that it starts from, everyone, the recheck and the summary.
fn measure(work: &str, scene: &Scene, size: u32, threads: usize) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let (start, start_cpu, mut judged_cpu) = (Instant::now(), cpu_seconds(), None);
    let summary = pool.install(|| {
        let study = Study::new(scene, &Settings::default(), Population::sample(size, 1).into()).unwrap();
        let mut note_recheck = |label: &str, _| {
            judged_cpu = judged_cpu.or_else(|| label.starts_with("Recheck").then(cpu_seconds));
            Ok(())
        };
        study.run(&mut note_recheck).unwrap().summary()
    });
    let (seconds, end_cpu, recheck) =
        (start.elapsed().as_secs_f64(), cpu_seconds(), summary.recheck.unwrap_or_default());
    let judged_cpu = judged_cpu.unwrap_or(end_cpu);
    let line = serde_json::json!({
        "work": work,
        "bodies": size,
        "threads": threads,
        "accommodated": summary.overall().count,
        "body_us": (1e6 * (judged_cpu - start_cpu) / f64::from(size)).round(),
        "recheck_ms": (1e3 * (end_cpu - judged_cpu)).round(),
        "wrongly_failed": format!("{}/{}", recheck.count, recheck.total),
        "seconds": (seconds * 100.0).round() / 100.0,
        "peak_mb": (status_number("VmHWM:") * 1024.0 / 1e5).round() / 10.0,
    });
    println!("{line}");
}

/// Of all threads, to a hundredth. Zero where the system does not say.
fn cpu_seconds() -> f64 {
    let stat = std::fs::read_to_string("/proc/self/stat").unwrap_or_default();
    let fields = stat.rsplit(')').next().unwrap_or_default().split_whitespace();
    fields.skip(11).take(2).filter_map(|ticks| ticks.parse::<f64>().ok()).sum::<f64>() / 100.0
}

fn status_number(key: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse().ok()).unwrap_or(0.0)
}
