//! What is written, and when: a save that goes wrong loses nothing, and opening writes nothing.

use crate::command_line::{outcome, succeed};
use crate::program::{limited, pantin};
use crate::samples;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;

const SCENE: &[&str] = &["run", "door.fig", "sheet.patch", "hills.land", "-e"];

/// What comes before the file's name and after it, and the extensions that it can have.
const WRITERS: &[(&str, &str, &str)] = &[
    ("write_scene(", "", "jcl"),
    ("write_script(", "", "jcl"),
    ("create_joint_motion(door.hinge, 0, 2, 9); write_motions(", "", "jcl"),
    ("write_environment(", "", "env"),
    ("write_file(", ", door", "fig post pss pssb obj stl bvh gltf glb"),
    ("write_patches(sheet, ", "", "patch"),
    ("set_landscape(hills, ((image_width, 8), (image_height, 8))); write_landscape(hills, ", "", "land png jpg dxf"),
    ("write_heights(hills, ", "", "png r16 grid"),
    (r#"read_file("human.jcl"); write_study("#, "", "csv json"),
    ("write_image(", ", 8", "png"),
    ("write_film(", ", 0, 1, 8", "gif"),
];

fn files(folder: &Path) -> BTreeMap<OsString, Vec<u8>> {
    let entries = folder.read_dir().unwrap().map(Result::unwrap);
    entries.map(|entry| (entry.file_name(), fs::read(entry.path()).unwrap_or_default())).collect()
}

/// A limit on the size of files stands in for a full disk. Unless its signal is ignored, it kills the writer.
#[test]
fn a_full_disk_or_a_kill_leaves_the_old_file_whole() {
    let scripts = WRITERS.iter().flat_map(|(before, after, extensions)| {
        extensions.split(' ').map(move |own| (SCENE, format!("{before}\"old.{own}\"{after});"), own))
    });
    let plants = ["txt", "ray"]
        .into_iter()
        .zip([&["grow", "sprig.lsys", "-d", "example", "-o"][..], &["grow", "sprig.lsys", "-d", "rayshade", "-o"]]);
    let plants = plants.map(|(extension, start)| (start, format!("old.{extension}"), extension));
    for (start, last, extension) in scripts.chain(plants) {
        let folder = samples::folder();
        let path = folder.path().join(format!("old.{extension}"));
        fs::write(&path, "old").unwrap();
        let before = files(folder.path());
        let (status, _, errors) = outcome(limited(folder.path(), "trap '' XFSZ; ulimit -f 0").args(start).arg(&last));
        assert!(status == 1 && errors.contains("cannot write `old."), "{last}: {errors}");
        assert!(files(folder.path()) == before, "{last}");
        let killed = limited(folder.path(), "ulimit -f 0").args(start).arg(&last).output().unwrap().status;
        assert!(killed.signal().is_some() && fs::read(&path).unwrap() == b"old", "{last}");
    }
}

#[test]
fn a_mesh_that_finds_no_room_keeps_its_old_materials() {
    let folder = samples::folder();
    let before = files(folder.path());
    let jcl = r#"create_sphere(ball, 5, 32); write_obj("door.obj");"#;
    let (status, _, errors) = outcome(limited(folder.path(), "trap '' XFSZ; ulimit -f 2").args(["run", "-e", jcl]));
    assert!(status == 1 && files(folder.path()) == before, "{errors}");
}

#[test]
fn opening_any_sample_writes_nothing() {
    let folder = samples::folder();
    let readings = samples::TEXTS.iter().chain(samples::BINARIES);
    let jcl: String = readings.map(|(name, jcl)| jcl.replace('@', &format!("\"{name}\"")) + "clear_scene();").collect();
    let before = files(folder.path());
    succeed(pantin(folder.path()).args(["run", "-e", &jcl]));
    assert!(files(folder.path()) == before);
}

#[test]
fn a_scene_cannot_act_outside_itself_though_a_script_can() {
    let folder = samples::folder();
    let saved = fs::read_to_string(folder.path().join("scene.jcl")).unwrap();
    fs::write(folder.path().join("helper.jcl"), r#"write_environment("door.fig");"#).unwrap();
    let deeds = [
        r#"write_stl("new.stl");"#,
        r#"read_file("helper.jcl");"#,
        r#"open_scene("helper.jcl");"#,
        r#"bind_key("G", "quit");"#,
        r#"read_file("hills.land"); save_landscape_defaults(hills);"#,
        "save();",
        "quit();",
    ];
    for deed in deeds {
        fs::write(folder.path().join("marked.jcl"), format!("{saved}{deed}")).unwrap();
        fs::write(folder.path().join("plain.jcl"), format!("create_box(b); {deed}")).unwrap();
        let before = files(folder.path());
        for opening in [&["marked.jcl"][..], &["-e", r#"open_scene("plain.jcl");"#]] {
            let (status, _, errors) = outcome(pantin(folder.path()).arg("run").args(opening));
            assert!(status == 1 && errors.contains("acts outside the scene"), "{deed}: {errors}");
            assert!(files(folder.path()) == before, "{deed}");
        }
    }
    fs::write(folder.path().join("task.jcl"), r#"open_scene("scene.jcl"); write_stl("new.stl");"#).unwrap();
    succeed(pantin(folder.path()).args(["run", "task.jcl"]));
    assert!(folder.path().join("new.stl").exists());
}

#[test]
fn no_subcommand_minds_a_closed_pipe() {
    let folder = samples::folder();
    let calls = [
        "--help",
        "completions bash",
        "run -e help();",
        "render -e help(); --size 8x8 -o a.png",
        "terrain --level 2",
        "study human.jcl",
        "grow sprig.lsys --stats -d example",
        "grow sprig.lsys -d flat",
        "convert door.obj door.pss --unit mm",
    ];
    for call in calls {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status =
            pantin(folder.path()).args(call.split(' ')).stdout(writer.try_clone().unwrap()).stderr(writer).status();
        assert_eq!(status.unwrap().code(), Some(0), "{call}");
    }
}
