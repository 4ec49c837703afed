//! A project's folder can be moved or copied, with all that its scenes and scripts name.

use crate::support::{DOOR, Session, assert_has};
use serde_json::json;
use std::fs;

const PEOPLE: &str = "Name,Sex,Height (cm),Weight (kg)\nAnn,F,152,58\nBo,M,181,110\n";
const PICTURE: &[u8] = b"\x89PNG, or near enough";
const STICK: &str = "lsystem stick; table grow { A -> F(10) A; }; attributes { derivation grow(2); axiom A; };";
const NAMED: [&str; 6] = ["base.csv", "check.png", "stick.lsys", "ell.pss", "arm.fig", "sail.png"];

/// Saves a scene and a script in `A/sub` that use files of every kind in `A/assets`.
fn project() -> Session {
    let mut session = Session::new("");
    session.file("A/assets/base.csv", PEOPLE);
    session.file("A/assets/check.png", PICTURE);
    session.file("A/assets/sail.png", PICTURE);
    session.file("A/assets/stick.lsys", STICK);
    session.file("A/assets/ell.pss", include_str!("ell.pss"));
    session.file("A/assets/arm.fig", include_str!("arm.fig"));
    session.file("A/assets/sail.obj", "mtllib sail.mtl\nusemtl cloth\nv 0 0 0\nv 2 0 0\nv 0 5 0\nf 1 2 3");
    session.file("A/assets/sail.mtl", "newmtl cloth\nmap_Kd sail.png");
    session.file("A/assets/rise.bvh", RISE);
    fs::create_dir(session.path("A/sub")).unwrap();
    session.ok(r#"read_population("@/A/assets/base.csv"); create_attribute(t); set_texture(t, "@/A/assets/check.png");
        create_plant(stick, "@/A/assets/stick.lsys"); create_figure(ell); set_psurf(ell, "@/A/assets/ell.pss");
        read_file("@/A/assets/arm.fig"); read_file("@/A/assets/sail.obj"); read_file("@/A/assets/rise.bvh");
        create_landscape(hills, "carpenter", 2); write_heights(hills, "@/A/assets/hills.grid");
        open_landscape_grid(hills, "@/A/assets/hills.grid");
        write_scene("@/A/sub/s.jcl"); write_script("@/A/sub/script.jcl");"#);
    session
}

const RISE: &str =
    "HIERARCHY\nROOT hip { OFFSET 0 0 0 CHANNELS 3 Xposition Yposition Zposition End Site { OFFSET 0 9 0 } }
    MOTION\nFrames: 2\nFrame Time: 0.0333333\n0 0 0\n0 5 0\n";

fn tables_of(session: &Session) -> Vec<String> {
    let pantin_study::PopulationSource::Files(files) =
        pantin_study::Settings::of(session.environment()).unwrap().population
    else {
        return Vec::new();
    };
    files.iter().map(|(path, _)| fs::read_to_string(path).unwrap()).collect()
}

#[test]
fn files_of_every_kind_are_named_from_the_scene() {
    let session = project();
    let [scene, script] =
        ["s", "script"].map(|name| fs::read_to_string(session.path(&format!("A/sub/{name}.jcl"))).unwrap());
    NAMED.iter().for_each(|name| assert_has(&scene, &format!("\"../assets/{name}\"")));
    let folder = session.path("").file_name().unwrap().display().to_string();
    assert!(!scene.contains(&folder) && !script.contains(&folder), "{script}");
}

#[test]
fn a_moved_project_uses_its_own_files_and_can_be_saved_and_moved_again() {
    for file in ["s.jcl", "script.jcl"] {
        let session = project();
        for (from, to) in [("A", "B"), ("B", "C")] {
            fs::rename(session.path(from), session.path(to)).unwrap();
            // As after copying the folder, and changing the original.
            session.file(&format!("{from}/assets/base.csv"), "Name,Sex,Height (cm)\nCy,F,170\n");
            let mut moved = Session::new("");
            moved.read(session.path(&format!("{to}/sub/{file}"))).unwrap();
            moved.ok("regrow_plant(stick); last_frame();");
            assert_eq!((moved.warnings(), tables_of(&moved)), (vec![], vec![PEOPLE.to_owned()]), "{file}");
            assert_eq!(moved.figures(), json!(["stick", "ell", "arm", "sail", "rise", "hills"]));
            assert!(moved.at("rise.hip.base").y > 4.9);
            let command = if file == "s.jcl" { "write_scene" } else { "write_script" };
            moved.ok(&format!("{command}({:?});", session.path(&format!("{to}/sub/{file}"))));
        }
    }
}

#[test]
fn a_population_from_format_1_is_named_from_the_scene_once_that_is_saved_again() {
    let mut session = Session::new("");
    session.file("base.csv", PEOPLE);
    session.ok(r#"study { population_files = (("@/base.csv", "female")); }"#);
    assert_eq!(tables_of(&session.reopen()), [PEOPLE]);
    let saved = fs::read_to_string(session.path("saved.jcl")).unwrap();
    assert_has(&saved, r#"population ["base.csv"] table1"#);
    assert_has(&saved, r#"sex = "female";"#);
}

#[test]
fn a_scene_keeps_its_play_speed_units_and_meters() {
    let mut session = Session::new(DOOR);
    session.ok(r#"set_play_speed(0.25); set_units(("in", "lb")); meter_joint(door.hinge);"#);
    let opened = session.reopen();
    assert_eq!((opened.playback().speed, opened.units()), (0.25, session.units()));
    assert_eq!(opened.meters()[0].metered.thing().name(opened.environment()).unwrap(), "door.hinge");
}
