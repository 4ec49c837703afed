//! Past a limit, a file is refused with status 1 and its cause, in little time and memory.

use crate::command_line::{outcome, succeed};
use crate::program::{limited, pantin};
use crate::samples;
use serde_json::{Value, json};
use std::fs;
use std::path::Path;

/// 1 GB of address space, and 30 seconds of processor time.
const CAPS: &str = "ulimit -v 1000000; ulimit -t 30";

#[track_caller]
fn assert_refused(folder: &Path, name: &str, cause: &str) {
    let output = limited(folder, CAPS).args(["run", name]).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && errors.contains(cause), "{name}: {}: {errors:.1000}", output.status);
}

/// Each case is a file's name, its text, and part of the message.
#[track_caller]
fn assert_all_refused(cases: &[(&str, &str, &str)]) {
    let folder = samples::folder();
    for (name, text, cause) in cases {
        fs::write(folder.path().join(name), text).unwrap();
        assert_refused(folder.path(), name, cause);
    }
}

/// A sample with one change.
fn sample_with(name: &str, old: &str, new: &str) -> String {
    let text = fs::read_to_string(samples::folder().path().join(name)).unwrap();
    assert!(text.contains(old), "{name} has no `{old}`");
    text.replacen(old, new, 1)
}

fn gltf_with(change: impl FnOnce(&mut Value)) -> String {
    let mut gltf = serde_json::from_slice(&fs::read(samples::folder().path().join("door.gltf")).unwrap()).unwrap();
    change(&mut gltf);
    gltf.to_string()
}

#[test]
fn files_that_include_themselves() {
    let looped = sample_with("plate.dae", r#"<node id="part">"#, r##"<node id="part"><instance_node url="#part"/>"##);
    assert_all_refused(&[
        ("a.jcl", r#"read_file("a.jcl");"#, "reads itself"),
        ("b.jcl", r#"open_scene("b.jcl");"#, "more than 32 deep"),
        ("a.fig", r#"figure ["a.fig"] {}"#, "cannot include itself"),
        ("a.lsys", "#include \"a.lsys\"\n", "100 deep"),
        ("a.dae", &looped, "instances itself"),
    ]);
}

#[test]
fn includes_that_double_at_each_level() {
    let folder = tempfile::tempdir().unwrap();
    for (extension, start, end, cause) in
        [("jcl", "read_file(", ");", "limit of 10000 times"), ("lsys", "#include ", "\n", "pass the limit")]
    {
        for level in 0..=40 {
            let text = format!("{start}\"{}.{extension}\"{end}", level + 1).repeat(if level < 40 { 2 } else { 0 });
            fs::write(folder.path().join(format!("{level}.{extension}")), text).unwrap();
        }
        assert_refused(folder.path(), &format!("0.{extension}"), cause);
    }
}

#[test]
fn nesting_without_end() {
    let often = |text: &str| text.repeat(100_000);
    assert_all_refused(&[
        ("a.jcl", &format!("a = {}", often("(")), "64 deep"),
        ("a.env", &often("a b {"), "64 deep"),
        ("a.urdf", &format!("<robot>{}", often("<a>")), "200 deep"),
        ("a.dae", &format!("<COLLADA>{}", often("<node>")), "200 deep"),
        ("a.bvh", &format!("HIERARCHY ROOT {}", often("a { OFFSET 0 1 0 CHANNELS 0 JOINT ")), "20000 joints"),
    ]);
}

#[test]
fn small_files_that_unpack_to_huge_ones() {
    let copies = gltf_with(|gltf| {
        gltf["meshes"][0]["primitives"] = vec![gltf["meshes"][0]["primitives"][0].clone(); 3000].into();
        gltf["nodes"] = (1..=3000).map(|size| json!({"mesh": 0, "scale": [1, 1, size]})).collect();
        (gltf["scenes"], gltf["animations"]) = (json!([]), json!([]));
    });
    let doubled = |times| format!("a = (1, 1); {}", "a = (a, a);".repeat(times));
    let kept: String = (0..20_000).map(|number| format!("b{number} = a;")).collect();
    let plant = "lsystem a; table t { F -> F F; }; attributes { axiom F; derivation t(100); };";
    assert_all_refused(&[
        ("a.gltf", &copies, "limit of 200000000 numbers"),
        ("a.jcl", &doubled(60), "limit of 100000 items"),
        ("a.env", &(doubled(14) + &kept), "items from variables"),
        ("a.lsys", plant, "limit of 50000000 modules"),
        ("a.urdf", "<!DOCTYPE r [<!ENTITY a 'x'>]><robot name='&a;'/>", "DTD"),
        ("a.land", "num_divides 40", "from 1 to 14"),
        ("b.land", "image_width 999999", "from 1 to 32768"),
        ("a.patch", &sample_with("sheet.patch", "steps 1", "steps 99"), "from 0 to 8"),
        ("b.jcl", "create_box(b); create_figure_motion(b, 0, 2000000, (1, 1, 1));", "0 to 1000000"),
        ("c.jcl", r#"write_image("a.png", 99999);"#, "1 to 16384"),
        ("a.bvh", &sample_with("door.bvh", "0.03333333", "1e9"), "1000000"),
    ]);
}

#[test]
fn counts_that_lie_and_indices_out_of_range() {
    assert_all_refused(&[
        ("a.gltf", &gltf_with(|gltf| gltf["accessors"][0]["count"] = json!(1_u64 << 40)), "has room for"),
        ("b.gltf", &gltf_with(|gltf| gltf["nodes"][0]["children"] = json!([99])), "node 99"),
        ("a.stl", &format!("{:80}~~~~{}x", "", "\0".repeat(50)), "the header counts 2122219134"),
        ("a.obj", "v 0 0 0\nf 1 1 99999999999", "no vertex 99999999999"),
        ("a.pss", "0 0 0;; 1 1 4000000000;", "no node 4000000000"),
        ("a.patch", &sample_with("sheet.patch", "15  16", "15  99"), "no point 99"),
    ]);
    let folder = samples::folder();
    fs::write(folder.path().join("a.grid"), [0, 14, 0, 0]).unwrap();
    let (status, _, errors) = outcome(limited(folder.path(), CAPS).args(["terrain", "--grid", "a.grid"]));
    assert!(status == 1 && errors.contains("a grid of level 14 has"), "{errors}");
}

#[test]
fn loops_of_joints() {
    let back = "<joint name='back' type='fixed'><parent link='arm'/><child link='post'/></joint></robot>";
    let twice = "joint back { connect leaf.base to post.base; } root";
    assert_all_refused(&[
        ("a.urdf", &sample_with("crank.urdf", "</robot>", back), "closed loop"),
        ("a.fig", &sample_with("door.fig", "root", twice), "closed loop"),
        ("a.gltf", &gltf_with(|gltf| gltf["nodes"][1]["children"] = json!([0])), "loop of nodes"),
    ]);
}

#[test]
fn numbers_that_are_not_finite() {
    let folder = samples::folder();
    let places = [
        ("door.obj", "-40"),
        ("leaf.pss", "-40"),
        ("door.fig", "12kg"),
        ("facet.stl", "1.5"),
        ("plate.dae", "90"),
        ("crank.urdf", "0.4"),
        // In an offset. A gap in a recording's values is a warning instead.
        ("door.bvh", "80"),
        ("sheet.patch", "-50"),
        ("hills.land", "1.05"),
        ("sprig.lsys", "10"),
        ("script.jcl", "30"),
    ];
    for (sample, number) in places {
        for wrong in ["nan", "inf", "1e999"] {
            let name = format!("wrong {sample}");
            fs::write(folder.path().join(&name), sample_with(sample, number, wrong)).unwrap();
            assert_refused(folder.path(), &name, &format!("{name}:"));
        }
    }
}

#[test]
fn files_too_large_for_the_limit_or_for_memory() {
    let folder = tempfile::tempdir().unwrap();
    for (length, cause) in [(3 << 30, "limit of 2 GiB"), (3 << 29, "memory")] {
        fs::File::create(folder.path().join("a.obj")).unwrap().set_len(length).unwrap();
        assert_refused(folder.path(), "a.obj", cause);
    }
}

#[test]
fn a_file_cannot_name_a_pipe_or_a_device() {
    let folder = tempfile::tempdir().unwrap();
    succeed(std::process::Command::new("mkfifo").arg(folder.path().join("pipe.pss")));
    for (name, text, cause) in [
        ("a.jcl", r#"read_file("/dev/zero");"#, "a pipe or a device"),
        ("b.jcl", r#"read_file("pipe.pss");"#, "a pipe or a device"),
        ("a.lsys", "#include \"/dev/zero\"\n", "cannot find"),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
        assert_refused(folder.path(), name, cause);
    }
    fs::write(folder.path().join("a.fig"), r#"figure { segment a { psurf = "pipe.pss"; } }"#).unwrap();
    let (status, _, errors) = outcome(pantin(folder.path()).args(["run", "a.fig", "/dev/stdin"]));
    assert!(status == 0 && errors.contains("warning: cannot find `pipe.pss`"), "{errors}");
}

#[test]
fn a_flood_of_warnings_is_cut_short() {
    let folder = samples::folder();
    let faces: String = (0..250).map(|number| format!("usemtl m{number}\np 1\n")).collect();
    fs::write(folder.path().join("a.obj"), format!("mtllib door.mtl\nv 0 0 0\n{faces}")).unwrap();
    let (status, _, errors) = outcome(pantin(folder.path()).args(["run", "a.obj"]));
    assert_eq!((status, errors.matches("no material").count()), (0, 100));
    assert!(errors.contains("there are 150 more warnings"), "{errors}");
}
