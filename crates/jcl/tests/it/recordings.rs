//! Imported motions on the timeline, retargeting, and writing the timeline out.

use crate::support::{Session, assert_has};
use glam::DVec3;
use std::fmt::Write;

const MIXAMO: [&str; 6] = ["UpLeg", "Leg", "Foot", "Arm", "ForeArm", "Hand"];

/// A skeleton in a T pose, 2 units tall, that turns its hips a quarter to the left. Over 21 frames it squats until its
/// thighs and shanks lean 30 degrees, brings its arms forward, and bends its elbows up.
fn squat([thigh, shank, foot, arm, forearm, hand]: [&str; 6], z_up: bool) -> String {
    let vector = |x: f64, y: f64, z: f64| if z_up { format!("{x} {} {y}", -z) } else { format!("{x} {y} {z}") };
    let channels = if z_up { "Zrotation Xrotation Yrotation" } else { "Yrotation Xrotation Zrotation" };
    let joint = |name: &str, offset: String, inner: String| {
        format!("JOINT rig:{name}\n{{ OFFSET {offset} CHANNELS 3 {channels}\n{inner}}}\n")
    };
    let limb = |side: &str, bones: [(&str, String); 3]| {
        bones.into_iter().rev().fold(String::new(), |inner, (name, at)| joint(&format!("{side}{name}"), at, inner))
    };
    let (mut legs, mut arms) = (String::new(), String::new());
    for (side, x) in [("Left", 1.0), ("Right", -1.0)] {
        let (down, out) = (|| vector(0.0, -0.5, 0.0), || vector(0.3 * x, 0.0, 0.0));
        legs += &limb(side, [(thigh, vector(0.1 * x, 0.0, 0.0)), (shank, down()), (foot, down())]);
        arms += &limb(side, [(arm, vector(0.2 * x, 0.4, 0.0)), (forearm, out()), (hand, out())]);
    }
    let spine = joint("Spine", vector(0.0, 0.2, 0.0), arms + &joint("Head", vector(0.0, 0.6, 0.0), String::new()));
    let mut text = format!(
        "HIERARCHY\nROOT rig:Hips\n{{ OFFSET 0 0 0 CHANNELS 6 Xposition Yposition Zposition {channels}\n{legs}{spine}}}\n\
        MOTION\nFrames: 21\nFrame Time: 0.0333333\n"
    );
    for share in (0..=20).map(|frame| f64::from(frame) / 20.0) {
        let (lean, swing) = (30.0 * share, 90.0 * share);
        let leg = format!("0 {} 0 0 {} 0 0 {} 0", -lean, 2.0 * lean, -lean);
        let arm = |x: f64| format!("{} 0 0 0 0 {} 0 0 0", -swing * x, if z_up { -swing * x } else { swing * x });
        let hips = vector(5.0, 0.1 + lean.to_radians().cos(), 2.0);
        writeln!(text, "{hips} 90 0 0 {leg} {leg} 0 0 0 {} {} 0 0 0", arm(1.0), arm(-1.0)).unwrap();
    }
    text
}

fn with_squat(jcl: &str) -> Session {
    let mut session = Session::new("");
    session.file("squat.bvh", squat(MIXAMO, false));
    session.ok(jcl);
    session
}

/// Where a site is at each frame.
fn trace(session: &mut Session, site: &str) -> Vec<DVec3> {
    let site = session.environment().find_site(site).expect(site);
    session.scene_mut().trace(site)
}

#[track_caller]
fn assert_follows(one: &[DVec3], other: &[DVec3], tolerance: f64) {
    assert_eq!(one.len(), other.len());
    let worst = one.iter().zip(other).map(|(a, b)| a.distance(*b)).fold(0.0, f64::max);
    assert!(worst <= tolerance, "they are up to {worst} apart");
}

#[test]
fn an_imported_motion_is_a_bar_that_can_be_edited_and_undone() {
    let mut session = with_squat(r#"read_file("@/squat.bvh", rig, "m");"#);
    let motion = &session.query("print_motions();")["motions"][0];
    assert_eq!([&motion["start"], &motion["end"]], [0, 21]);
    let hips = trace(&mut session, "rig.rig_Hips.base");
    let lowest = DVec3::new(500.0, 10.0 + 50.0 * 3_f64.sqrt(), 200.0);
    assert_follows(&[hips[0], hips[20]], &[DVec3::new(500.0, 110.0, 200.0), lowest], 1e-9);

    session.ok("move_motion(1, 10, 51);");
    let slow = trace(&mut session, "rig.rig_Hips.base");
    assert_follows(&slow[10..=50].iter().copied().step_by(2).collect::<Vec<_>>(), &hips[..=20], 1e-9);
    session.ok("mute_motion(1);");
    assert_follows(&trace(&mut session, "rig.rig_Hips.base"), &[hips[0]; 52], 1e-9);
    session.ok("undo(); undo(); move_figure(rig, xyz(0, 90, 0) * trans(0, 110, 0));");
    assert_follows(&trace(&mut session, "rig.rig_Hips.base")[20..21], &[DVec3::Y * lowest.y], 1e-9);
    session.ok("undo(); undo();");
    assert_eq!((session.environment().figures().len(), session.scene().motions().len()), (0, 0));
}

#[test]
fn imported_motions_are_saved_whole() {
    let mut session = with_squat(
        r#"read_file("@/squat.bvh", rig); create_human(ann); read_motion(ann, "@/squat.bvh", 5);
        rename_joint(rig.rig_LeftArm, shoulder); move_motion(1, 3, 40); duplicate_motion(1); mute_motion(3);
        write_scene("@/scene.jcl"); write_motions("@/motions.jcl");"#,
    );
    std::fs::remove_file(session.path("squat.bvh")).unwrap();
    let mut again = Session::new(&format!("read_file(\"{}\");", session.path("scene.jcl").display()));
    for site in ["rig.rig_LeftHand.base", "ann.left_palm.palmcenter"] {
        let before = trace(&mut session, site);
        assert!(before[0].distance(before[40]) > 0.3);
        assert_follows(&trace(&mut again, site), &before, 1e-9);
    }
    let before = trace(&mut session, "ann.left_palm.palmcenter");
    session.ok(r#"delete_motion(1); delete_motion(2); delete_motion(3); read_file("@/motions.jcl");"#);
    assert_follows(&trace(&mut session, "ann.left_palm.palmcenter"), &before, 1e-9);
    assert_has(
        &session.error(r#"create_clip_motion(ann, 0, 9, "a", clip(1, 30, 2, joint("waist", 3, "1 2")));"#),
        "has 2 numbers",
    );
    assert_has(
        &session.error(r#"create_clip_motion(ann, 0, 9, "a", clip(1, 30, 1, joint("tail", 1, "1")));"#),
        "`tail`",
    );
}

/// The human stood at the origin facing +z, and must have done the squat there.
#[track_caller]
fn assert_squatted(session: &mut Session) {
    let mut at = |site: &str| trace(session, &format!("ann.{site}"));
    for side in ["left", "right"] {
        for site in ["foot.heel", "toes.distal"] {
            let path = at(&format!("{side}_{site}"));
            // An ankle bends only 20 degrees, so the heels must rise at the end.
            let held = if site == "foot.heel" { &path[..10] } else { &path };
            assert_follows(held, &vec![path[0].with_y(0.0); held.len()], 0.2);
        }
        let mut bone = |from: &str, to: &str| {
            let [from, to] = [from, to].map(|segment| at(&format!("{side}_{segment}.proximal"))[20]);
            (to - from).normalize()
        };
        assert_follows(&[bone("upper_arm", "lower_arm"), bone("lower_arm", "palm")], &[DVec3::Z, DVec3::Y], 0.06);
        assert_follows(&[bone("upper_leg", "lower_leg")], &[DVec3::new(0.0, -0.866, 0.5)], 0.1);
    }
    assert!(at("lower_torso.proximal")[0].with_y(0.0).length() < 1e-6);
}

#[test]
fn humans_of_any_size_perform_a_recording_whichever_way_is_up() {
    for (body, z_up) in [(r#""female", 1"#, false), (r#""male", 99"#, false), (r#""male", 50"#, true)] {
        let mut session = Session::new(&format!("create_human(ann, {body});"));
        session.file("squat.bvh", squat(MIXAMO, z_up));
        session.ok(r#"read_motion(ann, "@/squat.bvh");"#);
        assert_squatted(&mut session);
    }
}

#[test]
fn other_namings_are_recognised_and_a_map_serves_for_the_rest() {
    let mut session = Session::new("create_human(ann);");
    session.file("old.bvh", squat(["Hip", "Knee", "Ankle", "Shoulder", "Elbow", "Wrist"], false));
    session.ok(r#"read_file("@/old.bvh"); retarget_motion(ann, old);"#);
    assert_squatted(&mut session);
    session.ok("undo();");
    session.file("odd.bvh", squat(["Thigh", "Calf", "Pied", "Arm", "ForeArm", "Hand"], false));
    assert_has(&session.error(r#"read_motion(ann, "@/odd.bvh");"#), "recognised as `left_foot`");
    assert_has(
        &session.error(r#"read_motion(ann, "@/odd.bvh", 0, (left_foot, "LeftPied"));"#),
        "did you mean `rig_LeftPied`",
    );
    session.ok(r#"read_motion(ann, "@/odd.bvh", 0, ((left_foot, "rig:LeftPied"), (right_foot, rig_RightPied)));"#);
    assert_squatted(&mut session);
}

/// How far the feet slip in all while they touch the floor, and how far the lowest point of them sinks. A foot that
/// swivels on its heel, its ball or its toes is not slipping.
fn slip_and_sinking(session: &mut Session) -> (f64, f64) {
    let (mut slip, mut lowest) = (0.0, 0.0_f64);
    let standing = session.scene().starting_environment();
    for side in ["left", "right"] {
        let paths = ["foot.heel", "toes.proximal", "toes.distal"].map(|site| {
            let site = format!("ann.{side}_{site}");
            let height = DVec3::Y * standing.site_frame(standing.find_site(&site).unwrap()).translation.y;
            trace(session, &site).into_iter().map(|point| point - height).collect::<Vec<_>>()
        });
        for frame in 1..paths[0].len() {
            let touching = paths.iter().filter(|path| path[frame - 1].y.max(path[frame].y) < 0.05);
            slip += touching.map(|path| path[frame - 1].distance(path[frame])).reduce(f64::min).unwrap_or(0.0);
        }
        lowest = paths.iter().flatten().fold(lowest, |lowest, point| lowest.min(point.y));
    }
    (slip, -lowest)
}

#[test]
fn a_walk_goes_out_as_bvh_and_gltf_and_comes_back_on_another_body() {
    let mut walker = Session::new(
        r#"create_human(ann, "male", 95); create_box(crate); move_figure(crate, trans(200, 0, 0));
        create_walk_motion(ann, 0, 90, (0, 0, 250)); write_file("@/walk.bvh"); write_glb("@/walk.glb", ann);"#,
    );
    let wrist = trace(&mut walker, "ann.left_palm.proximal");
    for name in ["walk.bvh", "walk.glb"] {
        let file = walker.path(name).display().to_string();
        let mut session = Session::new(&format!("read_file(\"{file}\", copy);"));
        assert_follows(&trace(&mut session, "copy.left_palm.base")[..90], &wrist[..90], 1e-3);
        let mut session = Session::new(&format!("create_human(ann, \"female\", 5); read_motion(ann, \"{file}\");"));
        let (slip, sinking) = slip_and_sinking(&mut session);
        assert!(slip < 3.0 && sinking < 0.2, "{name}: slipped {slip} and sank {sinking}");
        // Her legs are about four fifths as long.
        let gone = trace(&mut session, "ann.lower_torso.proximal")[89];
        assert!((185.0..220.0).contains(&gone.z) && gone.x.abs() < 10.0, "{name}: {gone}");
    }
}

#[test]
#[ignore = "reads ../shared/samples"]
fn sample_recordings_keep_a_human_on_its_feet() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/samples/bvh");
    for name in ["cmu_12_01_walk", "cmu_jumping_jacks", "fair_dab", "makehuman_tpose", "rokoko_jesse_dance_first120"] {
        let mut session = Session::new(&format!("create_human(ann); read_motion(ann, \"{folder}/{name}.bvh\");"));
        let (slip, sinking) = slip_and_sinking(&mut session);
        let head = trace(&mut session, "ann.bottom_head.top");
        println!("{name}: slipped {slip:.2} cm in {} frames, and sank {sinking:.2} cm", head.len() - 1);
        // By bvhio's reading, this dancer's own toes skid 9.5 cm along the floor in the first three frames.
        let recorded = if name.starts_with("rokoko") { 9.5 } else { 0.0 };
        assert!(slip < recorded + 0.1 * head.len() as f64 && sinking < 0.5, "{name}");
        assert!(head.iter().all(|top| (120.0..200.0).contains(&top.y)), "{name}");
    }
}

#[test]
#[ignore = "reads ../shared/samples"]
fn sample_files_move_as_other_readers_say() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/samples");
    // From bvhio and three.js.
    let expected = [
        ("gltf/BoxAnimated.gltf", "node2", 20, [0.0000, 134.4000, 0.0000]),
        ("gltf/RiggedFigure.glb", "node18", 20, [36.0096, 77.5105, 8.0300]),
        ("gltf/RiggedSimple.glb", "node3", 20, [0.0000, 0.6747, -2.7978]),
        ("bvh/cmu_12_01_walk.bvh", "LeftHand", 50, [3.2179, 13.2932, 1.3458]),
        ("bvh/cmu_jumping_jacks.bvh", "LeftWrist", 30, [4.5011, 27.8942, 1.5886]),
        ("bvh/fair_dab.bvh", "RightHand", 300, [7.3250, -8.7862, 40.7285]),
        ("bvh/makehuman_tpose.bvh", "spine01", 0, [0.0000, -0.0420, 1.5257]),
        ("bvh/rokoko_jesse_dance_first120.bvh", "LeftToeBase", 30, [89.3709, 118.8514, -114.6921]),
        ("bvh/rotation_first_root.bvh", "Head", 0, [8.2936, 67.9033, -20.6629]),
    ];
    for (file, segment, frame, place) in expected {
        let mut session = Session::new(&format!("read_file(\"{folder}/{file}\", take);"));
        assert_follows(&trace(&mut session, &format!("take.{segment}.base"))[frame..=frame], &[place.into()], 2e-3);
    }
}
