//! The cost of each query between two shapes: `cargo bench -p pantin-psurf --bench proximity`.

use glam::{DAffine3, DQuat, DVec3, dvec3};
use pantin_psurf::{InvalidPsurf, Placed, Psurf};
use std::hint::black_box;
use std::time::Instant;

const POSES: usize = 50;

fn main() -> Result<(), InvalidPsurf> {
    let shapes = [
        ("box", Psurf::cuboid(DVec3::splat(15.0))?),
        ("sphere", Psurf::sphere(10.0, 16)?),
        ("lumpy", lumpy(32)?),
        ("lumpy", lumpy(256)?),
    ];
    println!("| Two of | Faces | Centres, cm | intersects, µs | proximity, µs | clearance within 5 cm, µs |");
    println!("| --- | --- | --- | --- | --- | --- |");
    for (name, psurf) in &shapes {
        for apart in [24.0, 17.0] {
            let cells = [
                time(psurf, apart, |a, b| a.intersects(b)),
                time(psurf, apart, |a, b| a.proximity(b)),
                time(psurf, apart, |a, b| a.clearance(b, 5.0)),
            ];
            let cells = cells.map(|micros| format!("{micros:.1}")).join(" | ");
            println!("| {name} | {} | {apart} | {cells} |", psurf.face_count());
        }
    }
    Ok(())
}

/// A concave ball about 10 cm in radius.
fn lumpy(sides: u32) -> Result<Psurf, InvalidPsurf> {
    let mut builder = Psurf::sphere(10.0, sides)?.to_builder();
    builder.nodes_mut().iter_mut().for_each(|node| *node *= 1.0 + 0.1 * (node.x * 0.6).sin() * (node.y * 0.6).cos());
    builder.build()
}

/// Mean microseconds over random turns, in the quickest of three passes, so that caches are warm.
fn time<T>(psurf: &Psurf, apart: f64, query: impl Fn(Placed<'_>, Placed<'_>) -> T) -> f64 {
    let mut random = fastrand::Rng::with_seed(1);
    let mut turn = || DQuat::from_scaled_axis(dvec3(random.f64(), random.f64(), random.f64()) * 6.0);
    let mut place = |x: f64| psurf.placed(DAffine3::from_rotation_translation(turn(), DVec3::X * x));
    let pairs: Vec<_> = (0..POSES).map(|_| (place(0.0), place(apart))).collect();
    let pass = |_| {
        let start = Instant::now();
        pairs.iter().for_each(|&(a, b)| drop(black_box(query(a, b))));
        start.elapsed().as_secs_f64() * 1e6 / POSES as f64
    };
    (0..3).map(pass).fold(f64::INFINITY, f64::min)
}
