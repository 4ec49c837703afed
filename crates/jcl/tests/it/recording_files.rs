//! What survives when recordings are read and written again.

use crate::support::{Session, assert_has};
use serde_json::{Value, json};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files/recordings");

fn opened(name: &str, jcl: &str) -> Session {
    Session::new(&format!(r#"read_file("{FOLDER}/{name}", f); {jcl}"#))
}

/// The frame time of `out.bvh`, and one column of its rows.
fn written(session: &Session, column: usize) -> (f64, Vec<f64>) {
    let text = std::fs::read_to_string(session.path("out.bvh")).unwrap();
    let mut lines = text.split_once("Frame Time: ").unwrap().1.lines();
    let seconds = lines.next().unwrap().parse().unwrap();
    (seconds, lines.map(|row| row.split(' ').nth(column).unwrap().parse().unwrap()).collect())
}

fn titles(session: &Session) -> Value {
    let file: Value = serde_json::from_slice(&std::fs::read(session.path("out.gltf")).unwrap()).unwrap();
    file["animations"].as_array().unwrap().iter().map(|animation| animation["name"].clone()).collect()
}

#[test]
fn a_recording_is_written_at_its_own_rate() {
    let jolts = (0.00833333, vec![0.0, 5.0, 10.0, 5.0, 0.0, 5.0, 10.0, 5.0, 0.0]);
    let mut session = opened("jolt-120fps.bvh", r#"write_file("@/out.bvh"); write_glb("@/out.glb");"#);
    assert_eq!(written(&session, 1), jolts);
    session.ok(r#"write_bvh("@/out.bvh", f, "cm", 60);"#);
    assert_eq!(written(&session, 1), (0.01666667, vec![0.0, 10.0, 0.0, 10.0, 0.0]));
    // From glTF the root hangs from one more, whose six channels come first.
    session.ok(r#"clear_scene(); read_file("@/out.glb"); write_bvh("@/out.bvh");"#);
    assert_eq!(written(&session, 7), jolts);
}

#[test]
fn rates_that_do_not_divide_the_timelines_keep_every_sample() {
    for (time, count) in [(0.04, 7), (0.04166667, 12), (0.01, 12), (2.0, 3)] {
        let values: Vec<_> = (0..count).map(|sample| f64::from(sample * sample % 7)).collect();
        let rows: Vec<_> = values.iter().map(f64::to_string).collect();
        let mut session = Session::new("");
        let head = "HIERARCHY ROOT a { OFFSET 0 0 0 JOINT b { OFFSET 0 1 0 CHANNELS 1 Zrotation } } MOTION";
        session.file("a.bvh", format!("{head} Frames: {count} Frame Time: {time}\n{}", rows.join("\n")));
        session.ok(r#"read_file("@/a.bvh"); write_bvh("@/out.bvh");"#);
        assert_eq!(written(&session, 6), (time, values));
    }
}

#[test]
fn other_motions_are_blended_at_a_rate_that_is_asked_for() {
    let mut session = Session::new(crate::support::DOOR);
    session.ok(r#"create_joint_motion(door.hinge, 0, 3, (80), "constant"); write_bvh("@/out.bvh", door, "cm", 60);"#);
    assert_eq!(written(&session, 8).1, [0.0, 20.0, 40.0, 60.0, 80.0]);
    assert_has(&session.error(r#"write_file("@/out.obj", door, "cm", 60);"#), "are for BVH and glTF");
}

#[test]
fn every_clip_survives_a_conversion() {
    let mut session = opened("two-clips.gltf", r#"write_file("@/out.gltf");"#);
    assert_eq!(titles(&session), json!(["idle", "knee"]));
    let mut again = Session::new(&format!(r#"read_file("{}", f);"#, session.path("out.gltf").display()));
    assert_eq!(again.scene().last_frame(), 62);
    for frame in [0, 30, 31, 45, 61] {
        [&mut session, &mut again].into_iter().for_each(|session| session.ok(&format!("set_time({frame});")));
        again.assert_within("f.LeftHand.base", session.at("f.LeftHand.base"), 1e-3);
    }
    session.ok(r#"write_gltf("@/out.gltf", f, "m", 30, off);"#);
    assert_eq!(titles(&session), json!(["out"]));
}

#[test]
fn a_humans_clips_are_one_performance_unless_they_are_asked_for_apart() {
    let jcl = format!(r#"create_human(h); read_motion(h, "{FOLDER}/two-clips.gltf"); write_gltf("@/out.gltf");"#);
    let mut session = Session::new(&jcl);
    assert_eq!(titles(&session), json!(["out"]));
    session.ok(r#"write_gltf("@/out.gltf", h, "m", 30, on);"#);
    assert_eq!(titles(&session), json!(["idle", "knee"]));
}

#[test]
fn a_value_that_is_not_a_number_is_a_warning() {
    let mut session = opened("nan-leaf.bvh", "set_time(1);");
    session.assert_at("f.b.base", [11.0, 2.0, 3.0]);
    assert_has(&session.warnings()[0], "`nan` is not a number (6 in all)");
}

#[test]
fn keys_before_time_zero_are_kept() {
    let mut session = opened("negative-time.gltf", "");
    assert_eq!(session.scene().last_frame(), 61);
    for (frame, x) in [(0, 0.0), (30, 100.0), (60, 200.0)] {
        session.ok(&format!("set_time({frame});"));
        session.assert_at("f.c.base", [x, 0.0, 0.0]);
    }
}
