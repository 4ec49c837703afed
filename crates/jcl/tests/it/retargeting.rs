//! One recording as different programs would have written it, and different figures performing it.
//!
//! In `plain.bvh` the left elbow bends to 90 degrees by frame 10, and the right thigh comes forward by 60.

use crate::support::{Session, assert_has};
use glam::DVec3;

const PLAIN: &str = include_str!("../files/recordings/plain.bvh");
const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files/recordings");
const LIMB_BONES: [&str; 8] = ["Shoulder", "Arm", "ForeArm", "Hand", "UpLeg", "Leg", "Foot", "ToeBase"];

fn performing(bvh: &str, more_arguments: &str) -> Session {
    let mut session = Session::new("create_human(h);");
    session.file("take.bvh", bvh);
    session.ok(&format!(r#"read_motion(h, "@/take.bvh"{more_arguments}); set_time(10);"#));
    session
}

fn recording(name: &str) -> String {
    std::fs::read_to_string(format!("{FOLDER}/{name}")).unwrap()
}

/// `#` in a name stands for the side.
fn renamed(sides: [&str; 2], names: &str) -> String {
    let mut text = PLAIN.to_owned();
    for (old_side, side) in ["Left", "Right"].into_iter().zip(sides) {
        for (old, new) in LIMB_BONES.iter().zip(names.split(',')) {
            text = text.replace(&format!("JOINT {old_side}{old}\n"), &format!("JOINT {}\n", new.replace('#', side)));
        }
    }
    text
}

/// With other numbers for the root's place and its turns about z, x and y.
fn placed(root: &str) -> String {
    PLAIN.replace("\n0 95 0 0 0 0 ", &format!("\n{root} "))
}

/// The angle between two bones, given their three joints.
fn bend(session: &mut Session, joints: [&str; 3]) -> f64 {
    let [a, b, c] = joints.map(|site| session.at(site));
    (b - a).angle_between(c - b).to_degrees()
}

#[track_caller]
fn assert_as_plain(session: &mut Session, case: &str) {
    assert_eq!(session.warnings(), [""; 0], "{case}");
    for (site, expected) in [("bottom_head.top", [0.0, 163.0, 0.0]), ("left_palm.proximal", [20.0, 105.0, 22.0])] {
        let found = session.at(&format!("h.{site}"));
        assert!(found.distance(expected.into()) < 1.5, "{case}: {site} is at {found}");
    }
    assert!((session.angle("h.left_elbow") - 90.0).abs() < 1.0, "{case}");
    let thigh = (session.at("h.right_lower_leg.proximal") - session.at("h.right_upper_leg.proximal")).normalize();
    assert!(thigh.distance(DVec3::new(0.0, -0.5, 0.866)) < 0.1, "{case}: the thigh points along {thigh}");
}

#[test]
fn the_usual_namings_need_no_map() {
    let (letters, words) = (["L", "R"], ["Left", "Right"]);
    let namings = [
        (words, "#Shoulder,#Arm,#ForeArm,#Hand,#UpLeg,#Leg,#Foot,#ToeBase"),
        (
            words,
            "Ann_R:#Collar,Ann_R:#Shoulder,Ann_R:#Elbow,Ann_R:#Wrist,Ann_R:#Hip,Ann_R:#Knee,Ann_R:#Ankle,Ann_R:#Toe",
        ),
        (letters, "#Shoulder,#UArm,#FArm,#Hand,#Thigh,#Shin,#Foot,#Toe"),
        (letters, "#_clavicle_jnt,#_shoulder_jnt,#_elbow_jnt,#_wrist_jnt,#_hip_jnt,#_knee_jnt,#_ankle_jnt,#_ball_jnt"),
        (letters, "shoulder.#,upper_arm_fk.#,forearm_fk.#,hand_fk.#,thigh_fk.#,shin_fk.#,foot_fk.#,toe.#"),
        (letters, "#_Collar,#_Shoulder,#_Elbow,#_Wrist,#_Hip,#_Knee,#_Ankle,#_Foot"),
        (
            letters,
            "J_Bip_#_Shoulder,J_Bip_#_UpperArm,J_Bip_#_LowerArm,J_Bip_#_Hand,J_Bip_#_UpperLeg,J_Bip_#_LowerLeg,J_Bip_#_Foot,J_Bip_#_ToeBase",
        ),
        (
            letters,
            "Bip01 # Clavicle,Bip01 # UpperArm,Bip01 # Forearm,Bip01 # Hand,Bip01 # Thigh,Bip01 # Calf,Bip01 # Foot,Bip01 # Toe0",
        ),
        (["l", "r"], "clavicle_#,upperarm_#,lowerarm_#,hand_#,thigh_#,calf_#,foot_#,ball_#"),
        (["l", "r"], "#Collar,#ShldrBend,#ForearmBend,#Hand,#ThighBend,#Shin,#Foot,#Toe"),
        (
            ["l", "r"],
            "shoulder.#,arm_stretch.#,forearm_stretch.#,hand.#,thigh_stretch.#,leg_stretch.#,foot.#,toes_01.#",
        ),
        (["左", "右"], "#肩,#腕,#ひじ,#手首,#足,#ひざ,#足首,#つま先"),
        (["左", "右"], "#锁骨,#上臂,#前臂,#手,#大腿,#小腿,#脚,#脚趾"),
    ];
    for (sides, names) in namings {
        assert_as_plain(&mut performing(&renamed(sides, names), ""), names);
    }
}

#[test]
fn a_map_takes_names_in_any_script_and_lengths_tell_a_clavicle_from_an_arm() {
    let text = renamed(["L", "R"], "#Shoulder,#Плечо,#Локоть,#Hand,#Thigh,#Shin,#Foot,#Toe");
    let map = r#", 0, ((left_lower_arm, "LЛокоть"), (right_lower_arm, "RЛокоть"))"#;
    assert_as_plain(&mut performing(&text, map), map);
}

#[test]
fn up_and_the_floor_are_found() {
    assert_as_plain(&mut performing(&recording("y-down.bvh"), ""), "y down");
    assert_as_plain(&mut performing(&recording("far-from-root.bvh"), ""), "far from its root");
    for root in
        ["0 0 95 0 90 0", "300 200 95 0 90 0", "0 0 -95 0 -90 0", "95 0 0 -90 0 0", "0 0 0 0 0 0", "0 500 0 0 0 0"]
    {
        assert_as_plain(&mut performing(&placed(root), ""), root);
    }
}

#[test]
fn someone_who_is_not_upright_is_not_stood_up() {
    let plank = recording("plank.bvh");
    for text in [plank.replace("\n0 42 83 ", "\n0 42 183 "), plank] {
        let mut session = performing(&text, "");
        assert!((session.at("h.bottom_head.top").y - 63.0).abs() < 1.5);
        assert_eq!(session.warnings(), [""; 0]);
    }
    let mut supine = performing(&placed("0 10 0 0 -90 0"), "");
    assert!((0.0..25.0).contains(&supine.at("h.bottom_head.top").y));
    let mut on_its_head = performing(&placed("0 72 0 180 0 0"), "");
    let [head, foot] = ["h.bottom_head.proximal", "h.left_foot.proximal"].map(|site| on_its_head.at(site).y);
    assert!((0.0..20.0).contains(&head) && foot > 130.0, "{head}, {foot}");
}

#[test]
fn where_up_is_in_doubt_that_is_said_and_it_can_be_given() {
    // Standing on a stage with z up, or face down on a table with y up.
    let either = placed("0 70 200 0 90 0");
    assert_has(&performing(&either, "").warnings()[0], "z is taken as up in `take`, but y fits too");
    assert_as_plain(&mut performing(&either, r#", 0, (), 1, "z""#), "z is given");
}

#[test]
fn reading_a_file_advises_an_up_axis_only_where_one_is_needed() {
    let mut session =
        Session::new(&format!(r#"read_file("{FOLDER}/far-from-root.bvh"); read_file("{FOLDER}/plank.bvh");"#));
    assert_eq!(session.warnings(), [""; 0]);
    for (root, up) in [
        ("0 0 95 0 90 0", "z"),
        ("0 -95 0 180 0 0", "-y"),
        ("95 0 0 -90 0 0", "x"),
        ("0 0 -95 0 -90 0", "-z"),
        ("-95 0 0 90 0 0", "-x"),
    ] {
        session.file("take.bvh", placed(root));
        session.ok(&format!(r#"clear_scene(); read_file("@/take.bvh"); read_file("@/take.bvh", f, "cm", "{up}");"#));
        let [warning] = &session.warnings()[..] else { panic!("{up}") };
        assert_has(warning, &format!(r#""{up}" for `up`"#));
        session.assert_at("f.Head.base", [0.0, 157.0, 0.0]);
    }
}

#[test]
fn a_mirrored_skeleton_is_followed_as_it_looks() {
    let mut session =
        Session::new(&format!(r#"create_human(h); read_motion(h, "{FOLDER}/mirrored-person.gltf"); set_time(30);"#));
    assert_has(&session.warnings()[0], "mirror image");
    let knee = session.at("h.left_lower_leg.proximal");
    assert!((knee.y - 66.0).abs() < 2.0 && (knee.z - 34.0).abs() < 2.0, "{knee}");
    session.assert_within("h.right_palm.proximal", [-20.0, 105.0, 22.0], 1.5);
}

#[test]
fn an_upper_body_alone_leaves_a_seated_human_seated() {
    let mut session = Session::new(r#"create_human(h); take_posture(h, "sit");"#);
    let held = ["h.lower_torso.proximal", "h.left_toes.distal"].map(|site| (site, session.at(site)));
    session.ok(&format!(r#"read_motion(h, "{FOLDER}/upper-body.bvh"); set_time(10);"#));
    assert_has(&session.warnings()[0], "only its upper body");
    assert!((session.angle("h.left_elbow") - 90.0).abs() < 1.0);
    held.into_iter().for_each(|(site, place)| session.assert_within(site, place, 1.0));
}

#[test]
fn a_head_that_is_not_recognised_and_a_second_actor_are_named() {
    assert_has(&performing(&PLAIN.replace("Head", "Kopf"), "").warnings()[0], "`bottom_head`");
    let (skeleton, rows) = PLAIN.strip_prefix("HIERARCHY").unwrap().split_once("MOTION").unwrap();
    let both = |row: &str| if row.starts_with("0 95") { format!("{row} 20{row}\n") } else { format!("{row}\n") };
    let two = format!("HIERARCHY{skeleton}{skeleton}MOTION{}", rows.lines().map(both).collect::<String>());
    assert_has(&performing(&two, "").warnings()[0], "`LeftHand` is followed, not the one with `LeftHand2`");
    let map =
        ", 0, ((left_palm, LeftHand2), (right_palm, RightHand2), (left_foot, LeftFoot2), (right_foot, RightFoot2))";
    assert_as_plain(&mut performing(&two, map), "the second actor");
}

#[test]
fn one_clip_can_be_chosen_by_title_or_number() {
    for wanted in [r#""knee""#, "Knee", "2"] {
        let mut session =
            Session::new(&format!(r#"create_human(h); read_motion(h, "{FOLDER}/two-clips.gltf", 0, (), {wanted});"#));
        session.ok("set_time(30);");
        assert_eq!(session.scene().motions().len(), 1);
        assert_as_plain(&mut session, wanted);
        let error = session.error(&format!(r#"read_motion(h, "{FOLDER}/two-clips.gltf", 0, (), "run");"#));
        assert_has(&error, "it has `idle`, `knee`");
    }
}

#[test]
fn an_imported_character_performs_a_recording_and_stays_on_its_floor() {
    let mut session = Session::new(&format!(
        r#"read_file("{FOLDER}/two-clips.gltf", c); move_figure(c, xyz(0, 90, 0) * trans(100, 50, 0));"#
    ));
    session.step(&format!(r#"read_motion(c, "{FOLDER}/plain.bvh");"#));
    assert_has(&session.warnings()[0], "`idle`, is muted");
    session.ok(&format!(r#"read_motion(c, "{FOLDER}/plank.bvh", 70);"#));
    for mut session in [session.reopen(), session] {
        session.ok("set_time(10);");
        assert!((bend(&mut session, ["c.LeftArm.base", "c.LeftForeArm.base", "c.LeftHand.base"]) - 90.0).abs() < 1.0);
        // The character has the recording's own bones, so the knee is 42 cm from the hip at 60 degrees.
        session.assert_within("c.RightLeg.base", [100.0 + 36.4, 50.0 + 92.0 - 21.0, 9.0], 1.5);
        session.assert_within("c.LeftToeBase.base", [113.0, 50.0, -9.0], 0.5);
        session.ok("set_time(75);");
        let [head, toes] = ["c.Head.base", "c.RightToeBase.base"].map(|site| session.at(site).y - 50.0);
        assert!((50.0..65.0).contains(&head) && toes.abs() < 3.0, "{head}, {toes}");
        session.ok("create_box(b);");
        assert_has(&session.error("retarget_motion(b, c);"), "cannot retarget onto `b`");
    }
}
