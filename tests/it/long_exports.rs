//! A timeline of the greatest length is written in bounded memory.

use crate::program::limited;

#[test]
fn a_million_frames_are_written_in_a_gigabyte() {
    let folder = tempfile::tempdir().unwrap();
    // Its rows come to half a gigabyte, which need not be kept.
    std::os::unix::fs::symlink("/dev/null", folder.path().join("out.bvh")).unwrap();
    let script = r#"create_human(h); create_hand_motion(h, "left", 999990, 1000000, (20, 100, 30));
        write_bvh("out.bvh"); write_glb("out.glb");"#;
    let done = limited(folder.path(), "ulimit -v 1000000").args(["run", "-e", script]).output().unwrap();
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    let glb = std::fs::read(folder.path().join("out.glb")).unwrap();
    // The time of frame 999,999, in single precision.
    assert!(String::from_utf8_lossy(&glb).contains(r#""max":[33333.30"#));
}
