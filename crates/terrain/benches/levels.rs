//! Time and peak memory of heights and of figures from level 8 to 11: `cargo bench -p pantin-terrain --bench levels`.
//!
//! Each run is a fresh process on one thread, so that its peak is its own. Memory is measured on Linux only.

use pantin_terrain::{Landscape, Settings};
use peabody::Name;
use std::error::Error;
use std::process::Command;
use std::time::Instant;

/// What is made, how, and in how many runs, of which the best counts.
const WORK: [(&str, &str, usize); 3] = [("heights", "carpenter", 9), ("heights", "miller", 9), ("figure", "miller", 2)];

fn main() -> Result<(), Box<dyn Error>> {
    if let [_, product, algorithm, level] = &std::env::args().collect::<Vec<_>>()[..]
        && level.parse::<u32>().is_ok()
    {
        return measure(product, algorithm, level);
    }
    println!("| Made | Level | Points | ms | ns a point | Peak, MB | Bytes a point |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for ((product, algorithm, runs), level) in WORK.into_iter().flat_map(|own| (8..=11).map(move |level| (own, level)))
    {
        let mut best = [f64::NAN; 3];
        for _ in 0..runs {
            let mut command = Command::new(std::env::current_exe()?);
            let output =
                command.args([product, algorithm, &level.to_string()]).env("RAYON_NUM_THREADS", "1").output()?;
            for (least, word) in best.iter_mut().zip(str::from_utf8(&output.stdout)?.split_whitespace()) {
                *least = least.min(word.parse()?);
            }
        }
        let [points, seconds, bytes] = best;
        let (ms, ns, megabytes, each) = (seconds * 1e3, seconds * 1e9 / points, bytes / 1e6, bytes / points);
        println!("| {product}, {algorithm} | {level} | {points} | {ms:.1} | {ns:.1} | {megabytes:.2} | {each:.1} |");
    }
    Ok(())
}

/// Prints points, seconds, and the bytes by which the peak grew.
fn measure(product: &str, algorithm: &str, level: &str) -> Result<(), Box<dyn Error>> {
    let make = |level| -> Result<usize, Box<dyn Error>> {
        let mut settings = Settings::default();
        for (name, value) in [("algorithm", algorithm), ("num_divides", level), ("detail", "0")] {
            settings.set_from_text(name, value)?;
        }
        let landscape = Landscape::new(settings, None)?;
        if product == "figure" {
            std::hint::black_box(landscape.figure(Name::legalize("land"))?);
        }
        Ok(landscape.heights().point_count())
    };
    // Starts the thread and pages the code in, neither of which grows with the level.
    make("5")?;
    let (before, start) = (status_bytes("VmRSS:"), Instant::now());
    let points = make(level)?;
    println!("{points} {} {}", start.elapsed().as_secs_f64(), status_bytes("VmHWM:") - before);
    Ok(())
}

fn status_bytes(field: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix(field));
    line.and_then(|line| line.trim_end_matches("kB").trim().parse::<f64>().ok()).map_or(f64::NAN, |own| own * 1024.0)
}
