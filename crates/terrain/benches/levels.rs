//! Time and peak memory of subdivision from level 8 to 12: `cargo bench -p pantin-terrain --bench levels`.
//!
//! Each run is a fresh process on one thread, so that its peak is its own. Memory is measured on Linux only.

use pantin_terrain::{Landscape, Settings};
use std::error::Error;
use std::process::Command;
use std::time::Instant;

const RUNS: usize = 9;

fn main() -> Result<(), Box<dyn Error>> {
    if let [_, algorithm, level] = &std::env::args().collect::<Vec<_>>()[..]
        && level.parse::<u32>().is_ok()
    {
        return subdivide(algorithm, level);
    }
    println!("| Algorithm | Level | Points | ms | ns a point | Peak, MB | Bytes a point |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for (algorithm, level) in
        ["carpenter", "miller"].into_iter().flat_map(|own| (8..=12).map(move |level| (own, level)))
    {
        let mut best = [f64::NAN; 3];
        for _ in 0..RUNS {
            let mut command = Command::new(std::env::current_exe()?);
            let output = command.args([algorithm, &level.to_string()]).env("RAYON_NUM_THREADS", "1").output()?;
            for (least, word) in best.iter_mut().zip(str::from_utf8(&output.stdout)?.split_whitespace()) {
                *least = least.min(word.parse()?);
            }
        }
        let [points, seconds, bytes] = best;
        let (ms, ns, megabytes) = (seconds * 1e3, seconds * 1e9 / points, bytes / 1e6);
        println!("| {algorithm} | {level} | {points} | {ms:.1} | {ns:.1} | {megabytes:.2} | {:.1} |", bytes / points);
    }
    Ok(())
}

/// Prints points, seconds, and the bytes by which the peak grew.
fn subdivide(algorithm: &str, level: &str) -> Result<(), Box<dyn Error>> {
    let make = |level| {
        let mut settings = Settings::default();
        settings.set("algorithm", algorithm)?;
        settings.set_from_text("num_divides", level)?;
        Landscape::new(settings, None)
    };
    // Starts the thread and pages the code in, neither of which grows with the level.
    make("6")?;
    let (before, start) = (status_bytes("VmRSS:"), Instant::now());
    let landscape = make(level)?;
    let (seconds, points) = (start.elapsed().as_secs_f64(), landscape.heights().point_count());
    println!("{points} {seconds} {}", status_bytes("VmHWM:") - before);
    Ok(())
}

fn status_bytes(field: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix(field));
    line.and_then(|line| line.trim_end_matches("kB").trim().parse::<f64>().ok()).map_or(f64::NAN, |own| own * 1024.0)
}
