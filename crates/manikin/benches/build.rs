//! The time to make a body and each kind of human from it: `cargo bench -p pantin-manikin`.

use pantin_files::Diagnostic;
use pantin_manikin::{Body, Measure, Sex};
use peabody::Name;
use std::hint::black_box;
use std::time::Instant;

fn main() -> Result<(), Diagnostic> {
    let name = Name::legalize("human");
    let body = Body::new(Sex::Male, [(Measure::Stature, 180.0), (Measure::Mass, 80.0)])?;
    let sampled = Body::sample(Sex::Male, 0, 0);
    let mut human = body.figure(name.clone());
    println!("| Step | Median, µs |\n| --- | --- |");
    time("Sample a body", 2000, || Body::sample(Sex::Male, 0, black_box(1)));
    time("Body from stature and mass", 2000, || Body::new(Sex::Male, body.given()));
    time("Body from every measurement", 2000, || Body::new(Sex::Male, sampled.given()));
    time("Skeleton", 2000, || sampled.skeleton(name.clone()));
    time("Figure with segments and skin", 30, || body.figure(name.clone()));
    time("Resize", 30, || sampled.resize(&mut human));
    Ok(())
}

fn time<T>(step: &str, runs: usize, mut work: impl FnMut() -> T) {
    let mut once = || {
        let start = Instant::now();
        black_box(work());
        start.elapsed()
    };
    let mut times: Vec<_> = (0..runs).map(|_| once()).collect();
    times.sort();
    println!("| {step} | {:.0} |", times[runs / 2].as_secs_f64() * 1e6);
}
