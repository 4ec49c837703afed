//! Names in any script, and names that other programs gave.

use crate::support::{Session, assert_has};
use serde_json::json;

/// Each link is 10 cm above the last. The joints are named like the links that they move, as CAD exporters do.
const ROBOT: &str = r#"<robot name="c"><link name="底座"/><link name="大臂"/><link name="小臂"/>
    <joint name="大臂" type="continuous"><parent link="底座"/><child link="大臂"/><origin xyz="0 0 0.1"/></joint>
    <joint name="小臂" type="continuous"><parent link="大臂"/><child link="小臂"/><origin xyz="0 0 0.1"/></joint></robot>"#;

fn skeleton([root, middle, tip]: [&str; 3]) -> String {
    format!(
        "HIERARCHY\nROOT {root}\n{{ OFFSET 0 0 0\nJOINT {middle}\n{{ OFFSET 10 0 0 CHANNELS 1 Zrotation\n\
        JOINT {tip}\n{{ OFFSET 10 0 0 CHANNELS 1 Zrotation }} }} }}\nMOTION\nFrames: 2\nFrame Time: 0.033333\n0 0\n0 5\n"
    )
}

#[test]
fn names_in_any_script_stay_apart_and_can_be_typed() {
    let mut session = Session::new("");
    session.file("机器人.urdf", ROBOT);
    session.ok(r#"read_file("@/机器人.urdf"); 角度 = 30; adjust_joint(机器人.小臂, (角度));"#);
    let mut reopened = session.reopen();
    assert_eq!(
        reopened.query(r#"print_names("segments");"#)["names"],
        json!(["world", "机器人.底座", "机器人.大臂", "机器人.小臂"])
    );
    assert_eq!(reopened.angle("机器人.小臂"), 30.0);
    reopened.assert_at("机器人.小臂.base", [0.0, 20.0, 0.0]);
}

/// The spellings are those that release 1 prints for these files.
#[test]
fn scripts_that_spell_such_names_with_underscores_still_work() {
    let mut session = Session::new("");
    session.file("机器人.urdf", ROBOT);
    session.file("arm.bvh", skeleton(["中心", "左腕", "左手"]));
    session.ok(r#"read_file("@/机器人.urdf"); adjust_joint(___.__2, (30)); read_file("@/arm.bvh");"#);
    session.ok(r#"delete_motion(1); create_clip_motion(arm, 0, 1, "a", clip(1, 30, 1, joint("__2", 1, "90")));"#);
    for mut session in [session.reopen(), session] {
        assert_eq!([session.angle("机器人.大臂"), session.angle("机器人.小臂")], [0.0, 30.0]);
        session.assert_at("___.__2.base", [0.0, 10.0, 0.0]);
        session.assert_at("arm.__2.__3", [10.0, 10.0, 0.0]);
        assert_has(&session.error("print_joint(arm.__4);"), "arm.__4");
    }
}

#[test]
fn a_bone_is_written_under_the_name_that_it_came_with_until_it_is_renamed() {
    let mut session = Session::new("");
    session.file("rig.bvh", skeleton(["mixamorig:Hips", "Bip01 L Thigh", "shin.L"]));
    session.ok(r#"read_file("@/rig.bvh"); rename_segment(rig.shin_L, calf);"#);
    let mut session = session.reopen();
    session.ok(r#"write_bvh("@/out.bvh"); write_gltf("@/out.gltf");"#);
    let [bvh, gltf] = ["out.bvh", "out.gltf"].map(|name| std::fs::read_to_string(session.path(name)).unwrap());
    for (keyword, name) in [("ROOT", "mixamorig:Hips"), ("JOINT", "Bip01 L Thigh"), ("JOINT", "calf")] {
        assert_has(&bvh, &format!("{keyword} {name}\n"));
        assert_has(&gltf, &format!(r#""name":"{name}""#));
    }
}
