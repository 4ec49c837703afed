//! Long animations, and the rates of keys.

use crate::*;
use pantin_exchange::{ExportOptions, Take, export_takes};
use peabody::{Environment, FigureId};

const JOINTS: usize = 20;

/// A chain of links of 10 cm along x, each of which turns about z.
fn chain() -> (Environment, FigureId) {
    let links = "JOINT b { OFFSET 10 0 0 CHANNELS 1 Zrotation\n".repeat(JOINTS);
    let figure = open_text("a.bvh", format!("HIERARCHY ROOT a {{ OFFSET 0 0 0 {links} {}", "} ".repeat(JOINTS + 1)));
    let mut environment = Environment::default();
    let id = environment.add_figure(figure).unwrap();
    (environment, id)
}

fn write(path: &Path, rate_hz: f64, frames: usize, angle: impl Fn(usize) -> f64) -> Result<(), Diagnostic> {
    let (mut environment, id) = chain();
    let first = environment.clone();
    let mut last = 0.0;
    let frames = (0..frames).map(|frame| {
        if std::mem::replace(&mut last, angle(frame)) != last {
            let values: Vec<_> = environment[id].joints().map(|(key, _)| (key, 0, last)).collect();
            environment.edit(id, |figure| figure.set_axis_values(values))?;
        }
        Ok(environment.clone())
    });
    export_takes(&first, vec![Take::new("take", rate_hz, frames)], &[id], path, &ExportOptions::default())
}

#[track_caller]
fn assert_bent(imported: &Imported, sample: usize, degrees: f64) {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    assert_within(base(&posed(imported, sample as f64), "b2"), [10.0 + 10.0 * cosine, 10.0 * sine, 0.0], 1e-3);
}

#[test]
fn a_long_motion_is_written_in_little_memory() {
    // Held in memory, its poses would take 22 MB.
    const FRAMES: usize = 20_000;
    let (folder, angle) = (Folder::new(), |frame: usize| (frame % 90) as f64);
    for name in ["a.bvh", "a.glb", "a.gltf"] {
        let memory = allocation_counter::measure(|| write(&folder.path(name), 30.0, FRAMES, angle).unwrap());
        assert!(memory.bytes_max < 10 << 20, "{name} took {} bytes", memory.bytes_max);
        let again = open_moving(&folder.path(name));
        assert_eq!(again.clips[0].1.samples(), FRAMES);
        [0, 63, 64, 12_345, FRAMES - 1].into_iter().for_each(|sample| assert_bent(&again, sample, angle(sample)));
    }
    assert_eq!(folder.path("").read_dir().unwrap().count(), 3);
}

#[test]
fn a_bone_that_holds_still_costs_no_keys_and_does_not_creep() {
    let (folder, angle) = (Folder::new(), |frame: usize| if frame < 5000 { 0.0 } else { 30.0 });
    write(&folder.path("a.glb"), 30.0, 6000, angle).unwrap();
    assert!(folder.path("a.glb").metadata().unwrap().len() < 20_000);
    let again = open_moving(&folder.path("a.glb"));
    assert_eq!(again.clips[0].1.samples(), 6000);
    [2500, 4999, 5000, 5999].into_iter().for_each(|sample| assert_bent(&again, sample, angle(sample)));
}

#[test]
fn gltf_keys_are_read_at_their_own_rate() {
    let (folder, angle) = (Folder::new(), |frame: usize| (frame * frame % 50) as f64);
    for rate_hz in [12.0, 24.0, 30_000.0 / 1001.0, 100.0, 240.0] {
        write(&folder.path("a.glb"), rate_hz, 100, angle).unwrap();
        let again = open_moving(&folder.path("a.glb"));
        let clip = &again.clips[0].1;
        assert!((clip.rate_hz() - rate_hz).abs() < 1e-4 && clip.samples() == 100, "{rate_hz}: {}", clip.rate_hz());
        [1, 37, 99].into_iter().for_each(|sample| assert_bent(&again, sample, angle(sample)));
    }
}
