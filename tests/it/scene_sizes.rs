//! Saved scenes are small, and reopen in about the memory that they were built in.

use crate::program::{Running, pantin};
use std::path::Path;

/// The most memory that the program has held after `jcl`, in KiB.
fn peak(program: &Running, jcl: &str) -> u64 {
    program.ask(&format!("{jcl} print_time();"));
    let status = std::fs::read_to_string(format!("/proc/{}/status", program.process.0.id())).unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    line.trim_end_matches("kB").trim().parse().unwrap()
}

/// The program, and the memory that it holds with no scene.
fn start(folder: &Path) -> (Running, u64) {
    let program = Running::start(pantin(folder).args(["run", "-"]));
    let empty = peak(&program, "");
    (program, empty)
}

#[track_caller]
fn assert_light(jcl: &str, most_bytes: u64) {
    let folder = tempfile::tempdir().unwrap();
    let (builder, empty) = start(folder.path());
    let built = peak(&builder, jcl) - empty;
    builder.ask(r#"write_scene("s.jcl"); print_time();"#);
    let bytes: u64 = folder.path().read_dir().unwrap().map(|file| file.unwrap().metadata().unwrap().len()).sum();
    assert!(bytes < most_bytes, "{bytes} bytes");

    let (opener, empty) = start(folder.path());
    let reopened = peak(&opener, r#"read_file("s.jcl");"#) - empty;
    assert!(reopened <= 2 * built, "built in {built} KiB, and reopened in {reopened}");
}

#[test]
fn ten_different_humans() {
    let human = |n: usize| format!("create_human(h{n}, {:?}, {});", ["female", "male"][n % 2], 5 + 10 * n);
    assert_light(&(0..10).map(human).collect::<String>(), 3_000_000);
}

#[test]
fn the_landscape_example() {
    assert_light(r#"open_example("landscape");"#, 15_000_000);
}

/// No two are alike. As text they took 69 KB each.
#[test]
fn a_hall_of_round_parts() {
    let part = |n: u32| format!("create_sphere(p{n}, {}, 32);", 15.0 + f64::from(n) / 100.0);
    assert_light(&(0..400).map(part).collect::<String>(), 400 * 8000);
}
