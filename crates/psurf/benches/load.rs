//! Load time and peak memory of psurfs from 100,000 to 1,000,000 faces: `cargo bench -p pantin-psurf --bench load`.
//!
//! Each load runs in a fresh process, so that its peak is its own. Memory is measured on Linux only.

use glam::dvec3;
use pantin_files::FilePath;
use pantin_psurf::Psurf;
use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

const COLUMNS: u32 = 500;
const RUNS: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    if let [_, flag, path] = &std::env::args().collect::<Vec<_>>()[..]
        && flag == "--load"
    {
        return load_once(Path::new(path));
    }
    let folder = tempfile::tempdir()?;
    println!("| Form | Faces | Load, ms | ns a face | Peak, MB | Bytes a face | Mesh for drawing, ms |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for (form, name) in [("text", "text.pss"), ("binary", "binary.pssb")] {
        for faces in [100_000, 300_000, 1_000_000] {
            let path = folder.path().join(name);
            hills(faces)?.save(&path)?;
            let runs = (0..RUNS).map(|_| measure(&path)).collect::<Result<Vec<_>, _>>()?;
            let [load_s, peak, mesh_s] = [0, 1, 2].map(|at| runs.iter().map(|run| run[at]).fold(f64::NAN, f64::min));
            let count = f64::from(faces);
            let cells = [load_s * 1e3, load_s * 1e9 / count, peak / 1e6, peak / count, mesh_s * 1e3];
            println!("| {form} | {faces} | {} |", cells.map(|cell| format!("{cell:.1}")).join(" | "));
        }
    }
    Ok(())
}

fn hills(faces: u32) -> Result<Psurf, Box<dyn Error>> {
    let rows = faces / (2 * COLUMNS);
    let mut builder = Psurf::builder();
    for node in 0..(rows + 1) * (COLUMNS + 1) {
        let (x, z) = (f64::from(node % (COLUMNS + 1)) / 7.0, f64::from(node / (COLUMNS + 1)) / 7.0);
        builder.add_node(dvec3(x, x.sin() * z.cos(), z));
    }
    for near in (0..rows * (COLUMNS + 1)).filter(|node| node % (COLUMNS + 1) != COLUMNS) {
        let far = near + COLUMNS + 1;
        builder.add_face(&[near, far, far + 1], 0);
        builder.add_face(&[near, far + 1, near + 1], 0);
    }
    Ok(builder.build()?)
}

fn measure(path: &Path) -> Result<[f64; 3], Box<dyn Error>> {
    let output = Command::new(std::env::current_exe()?).arg("--load").arg(path).output()?;
    let numbers: Vec<_> =
        str::from_utf8(&output.stdout)?.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    Ok(numbers.try_into().map_err(|_| String::from_utf8_lossy(&output.stderr))?)
}

/// Prints seconds to load, bytes at the peak of loading, and seconds to make the mesh.
fn load_once(path: &Path) -> Result<(), Box<dyn Error>> {
    let (before, start) = (peak_bytes(), Instant::now());
    let psurf = Psurf::load(&FilePath::from(path), &mut Vec::new())?;
    let (loaded, peak) = (start.elapsed(), peak_bytes() - before);
    std::hint::black_box(psurf.mesh());
    println!("{} {peak} {}", loaded.as_secs_f64(), (start.elapsed() - loaded).as_secs_f64());
    Ok(())
}

fn peak_bytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status.split_once("VmHWM:").and_then(|(_, rest)| rest.split_whitespace().next()?.parse().ok());
    kilobytes.unwrap_or(f64::NAN) * 1024.0
}
