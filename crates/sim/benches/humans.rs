//! What humans and timelines cost. Each line printed is JSON; `benchmarks/compare.py` sets them beside PlaCo.

use glam::DVec3;
use pantin_manikin::{Body, Sex};
use pantin_sim::timeline::{Channel, Destination, Motion, Span, Tween};
use pantin_sim::{Control, Puppet, Scene, Side, Target};
use peabody::{FigureId, Name};
use std::hint::black_box;
use std::time::Instant;

const DRAG_FRAMES: usize = 600;

fn main() {
    let only: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let is_wanted = |work: &str| only.is_empty() || only.iter().any(|own| own == work);
    if is_wanted("drag") {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        for (humans, threads) in [(1, 1), (100, 1), (100, cores)] {
            let frame = drag(humans, threads);
            println!(r#"{{"work": "drag", "humans": {humans}, "threads": {threads}, "frame_us": {frame:.1}}}"#);
        }
    }
    if is_wanted("timeline") {
        [1_000, 3_000, 10_000].into_iter().for_each(timeline);
    }
    if is_wanted("idle") {
        let (mut scene, _) = crowd(100);
        let start = Instant::now();
        (0..1_000_000).for_each(|_| _ = black_box(scene.step()));
        println!(r#"{{"work": "idle", "humans": 100, "step_ns": {:.1}}}"#, start.elapsed().as_secs_f64() * 1e3);
    }
}

fn crowd(count: usize) -> (Scene, Vec<FigureId>) {
    let (mut scene, body) = (Scene::default(), Body::percentile(Sex::Male, 50.0).unwrap());
    let add =
        |number| scene.edit(|environment| environment.add_figure(body.skeleton(Name::legalize(&format!("h{number}")))));
    let ids = (0..count).map(add).collect::<Result<_, _>>().unwrap();
    let mut pace = scene.pace();
    pace.time_limit = std::time::Duration::from_secs(1);
    scene.set_pace(pace);
    scene.settle();
    (scene, ids)
}

/// A loop from knee to head height and out to full reach, in five seconds at 60 frames a second.
fn hand_at(frame: usize) -> DVec3 {
    let turn = frame as f64 * std::f64::consts::TAU / 300.0;
    DVec3::new(25.0 + 25.0 * (2.0 * turn).sin(), 105.0 + 60.0 * turn.sin(), 50.0 - 22.0 * turn.cos())
}

/// Microseconds for one frame of dragging every human's hand: the edit, the behaviours, the solve and the store.
fn drag(count: usize, threads: usize) -> f64 {
    let pass = || {
        let (mut scene, ids) = crowd(count);
        let mut start = Instant::now();
        for frame in 0..=DRAG_FRAMES {
            let send = |environment: &mut _, id| {
                Puppet::new(environment, id)?.move_hand(Side::Left, Target::Point(hand_at(frame)))
            };
            scene.edit(|environment| ids.iter().try_for_each(|&id| send(environment, id))).unwrap();
            if frame == 0 {
                scene.settle();
                start = Instant::now();
            }
            scene.step();
        }
        1e6 * start.elapsed().as_secs_f64() / DRAG_FRAMES as f64
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(|| std::iter::repeat_with(pass).take(if count == 1 { 30 } else { 3 }).fold(f64::INFINITY, f64::min))
}

fn timeline(frames: u32) {
    let (mut scene, ids) = crowd(1);
    for start in (0..frames).step_by(50) {
        let goal = Destination::Target(Target::Point(hand_at(start as usize * 2)));
        let tween = Tween::new(Channel::Body(ids[0], Control::Hand(Side::Left)), goal);
        scene.add_motion(Motion::new(Span::new(start, start + 50).unwrap(), tween)).unwrap();
    }
    let (resident, start) = (resident_megabytes(), Instant::now());
    scene.set_time(frames);
    let (first, grown) = (start.elapsed().as_secs_f64(), resident_megabytes() - resident);
    let start = Instant::now();
    (0..1000).for_each(|jump| scene.set_time(jump * 7919 % frames));
    println!(
        r#"{{"work": "timeline", "frames": {frames}, "first_ms": {:.0}, "scrub_us": {:.1}, "saved_mb": {:.1}, "grown_mb": {grown:.1}}}"#,
        first * 1e3,
        start.elapsed().as_secs_f64() * 1e3,
        scene.saved_frames().1 as f64 / 1e6,
    );
    // Freed memory would be reused by the next run, and hide its growth.
    std::mem::forget(scene);
}

/// Zero where the system does not say.
fn resident_megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes =
        status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok());
    kilobytes.unwrap_or(0.0) * 1024.0 / 1e6
}
