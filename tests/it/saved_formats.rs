//! What was saved in any format must always open whole. The values are those that the files were made from.

use crate::program::{numbers, pantin};
use crate::samples;
use glam::{DVec3, dvec3};
use pantin_jcl::{Capture, Workbench};
use serde_json::{Value, json};
use std::io::Read;
use std::path::{Path, PathBuf};

/// What `jcl` prints after the files, none of which may give a warning.
#[track_caller]
fn ask(files: &[&str], jcl: &str) -> Vec<Value> {
    let folder = samples::folder();
    let (status, output, errors) =
        crate::command_line::outcome(pantin(folder.path()).arg("run").args(files).args(["-e", jcl]));
    assert_eq!((status, &*errors), (0, ""), "{files:?}");
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[track_caller]
fn assert_near(point: &Value, wanted: [f64; 3], tolerance: f64) {
    assert!(DVec3::from(numbers(point)).distance(wanted.into()) < tolerance, "{point} is not {wanted:?}");
}

#[test]
fn shapes() {
    for (file, segment) in [
        ("leaf.pss", "leaf"),
        ("block.pssb", "block"),
        ("door.obj", "door"),
        ("door.stl", "door"),
        ("door.fig", "door.leaf"),
    ] {
        let shape = &ask(&[file], &format!("print_psurf({segment});"))[0];
        assert_near(&shape["max"], [40.0, 100.0, 2.0], 1e-9);
        assert!((shape["volume"].as_f64().unwrap() - 80.0 * 200.0 * 4.0).abs() < 1e-6, "{file}");
    }
    for file in ["door.obj", "door.fig", "door.gltf", "door.glb"] {
        assert_near(&ask(&[file], "print_attribute(door.paint);")[0]["diffuse"], [0.8, 0.2, 0.1], 1e-4);
    }
}

#[test]
fn postures_and_environments() {
    for files in [&["door.fig", "ajar.post"][..], &["cell.env"]] {
        let said = ask(files, "print_site(door.leaf.knob); print_joint(door.hinge);");
        assert_near(&said[0]["position"], [40.0 * 3.0_f64.sqrt(), 100.0, -40.0], 1e-9);
        assert_eq!(said[1]["ulimit"], json!([110.0]));
    }
}

#[test]
fn scenes_motions_and_scripts() {
    for files in [&["scene.jcl"][..], &["cell.env", "motions.jcl"], &["script.jcl"]] {
        let said =
            ask(files, "last_frame(); print_site(door.leaf.knob); print_site(lamp.lamp.base); print_attribute(wood);");
        assert_near(&said[0]["position"], [0.0, 100.0, -80.0], 1e-9);
        assert_near(&said[1]["position"], [-100.0, 200.0, 40.0], 1e-9);
        assert!(said[2]["texture"].as_str().unwrap().ends_with("wood.png"));
    }
    let said = ask(&["scene.jcl"], "print_time(); print_view();");
    assert_eq!((&said[0]["frame"], &said[1]["field_of_view"]), (&json!(3), &json!(30.0)));
    assert_near(&said[1]["eye"], [300.0, 200.0, 400.0], 1e-6);
}

#[test]
fn recordings() {
    for file in ["door.bvh", "door.gltf", "door.glb"] {
        assert_near(&ask(&[file], "last_frame(); print_site(door.leaf.base);")[0]["x"], [0.0, 0.0, -1.0], 1e-4);
    }
}

/// Her shapes were taken off before she was saved, to keep the file small.
#[test]
fn a_human_keeps_her_body_her_goals_and_her_motions() {
    let jcl = "print_body(ann); move_center_of_mass(ann, (0, 90, 1)); last_frame();
        print_site(ann.right_palm.palmcenter); print_site(ann.left_palm.palmcenter); print_ergonomics(ann);";
    let said = ask(&["human.jcl"], jcl);
    assert_eq!(
        [&said[0]["sex"], &said[0]["stature"], &said[0]["mass"]],
        [&json!("female"), &json!(165.0), &json!(60.0)]
    );
    assert_near(&said[1]["position"], [-15.0, 130.0, 40.0], 0.5);
    assert_near(&said[2]["position"], [20.0, 125.0, 35.0], 0.5);
    assert_eq!(said[3]["coupling"], "fair");
}

#[test]
fn a_study_keeps_its_population() {
    assert_eq!(ask(&["human.jcl"], "print_study();")[0]["bodies"], 4);
}

#[test]
fn patches_landscapes_and_plants_can_still_be_made_again() {
    let jcl = "set_patch_steps(sheet, 2); print_psurf(sheet.sheet); set_landscape_num_divides(hills, 3);
        print_landscape(hills);";
    let (apart, together) = (ask(&["sheet.patch", "hills.land"], jcl), ask(&["scenery.jcl"], jcl));
    assert_eq!((&apart[0]["faces"], &apart[1]["points"]), (&json!(4 * 4), &json!(9 * 9)));
    assert_eq!(apart, together);
    let plant = &ask(&["scenery.jcl"], "regrow_plant(sprig); print_plant(sprig);")[0];
    assert!(plant["seed"] == 5 && (plant["height"].as_f64().unwrap() - 26.0 - 4.0 * 3.0_f64.sqrt()).abs() < 1e-6);
}

/// The grid holds the heights that the parameters gave, so it also shows that a seed gives the same land as it did.
#[test]
fn a_grid_and_the_parameters_that_made_it_agree() {
    let said = ask(
        &["hills.land"],
        r#"print_landscape(hills); open_landscape_grid(hills, "hills.grid"); print_landscape(hills);"#,
    );
    for land in said {
        assert_eq!(["min", "max"].map(|end| land[end].as_f64().unwrap().round()), [-1093.0, 6195.0]);
    }
}

fn test_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/files").join(name)
}

fn open_quietly(path: &Path) -> Workbench {
    let output = Capture::default();
    let mut bench = Workbench::new(output.clone());
    bench.read(path).unwrap();
    assert_eq!(output.take_diagnostics(), []);
    bench
}

/// The figures are those that the first release gave for her, and sums over the file's own text.
#[test]
fn a_human_keeps_her_shapes_and_skin_and_carries_them_into_the_present_format() {
    let (folder, mut text) = (tempfile::tempdir().unwrap(), Vec::new());
    let zipped = std::fs::File::open(test_file("format-1/whole-human.jcl.gz")).unwrap();
    flate2::read::GzDecoder::new(zipped).read_to_end(&mut text).unwrap();
    let [old, new] = ["old.jcl", "new.jcl"].map(|name| folder.path().join(name));
    std::fs::write(&old, text).unwrap();
    open_quietly(&old).save_scene(&new).unwrap();
    let [before, after] = [old, new].map(|path| open_quietly(&path).environment().figures().next().unwrap().1.clone());
    for eva in [&before, &after] {
        let head = eva[eva.find_segment("bottom_head").unwrap()].psurf().unwrap();
        assert_eq!((eva.segments().len(), head.nodes().len(), head.face_count()), (69, 2118, 2184));
        assert!((head.mass_properties(1.0).unwrap().volume - 3_077.903_507).abs() < 1e-5);
        assert!((eva.mass() - 63.076_723_5).abs() < 1e-6);
        let palm = eva.site_frame(eva.find_site("right_palm", "palmcenter").unwrap()).translation;
        assert!(palm.distance(dvec3(45.0, 120.0, 45.0)) < 0.01, "{palm}");
        let skin = eva.skin().unwrap().psurf().nodes();
        assert_eq!(skin.len(), 16_222);
        assert!(skin.iter().sum::<DVec3>().abs_diff_eq(dvec3(0.0, 1_647_816.384, 9380.292), 1e-5));
    }
    assert!(before.skin() == after.skin());
    assert!(before.segments().map(|(_, part)| part.psurf()).eq(after.segments().map(|(_, part)| part.psurf())));
}

/// The hose is four rings of twelve nodes, 5 cm in radius, at heights of 0, 2.5, 10 and 22.5 cm.
#[test]
fn format_2_keeps_its_packed_shapes_exact_rotations_and_relative_files() {
    let mut bench = open_quietly(&test_file("format-2/scene.jcl"));
    let scene = bench.environment();
    let hose = &scene[scene.find_figure("hose").unwrap()];
    let skin = hose.skin().unwrap();
    let outward = |node: u32| DVec3::X.rotate_y(-f64::from(node % 12 * 30).to_radians());
    let tube = skin.psurf();
    assert_eq!((tube.nodes().len(), tube.face_count(), tube.crease_angle_rad()), (48, 36, 1.0));
    assert_eq!(tube.listed_edges(), [[0, 36]]);
    for face in tube.faces() {
        let (first, next) = (face.index() as u32, face.index() as u32 / 12 * 12 + (face.index() as u32 + 1) % 12);
        assert_eq!((face.nodes(), face.attribute()), (&[first, first + 12, next + 12, next][..], first / 12 % 2));
        for (corner, position) in face.corners().zip(face.positions()) {
            let ring = corner.node / 12;
            assert!(position.abs_diff_eq((outward(corner.node) * 5.0).with_y(2.5 * f64::from(ring * ring)), 1e-13));
            assert!(corner.normal.unwrap().as_dvec3().abs_diff_eq(outward(corner.node), 1e-7));
            assert_eq!(corner.uv.to_array(), [(corner.node % 12) as f32 / 16.0, ring as f32 / 4.0]);
        }
    }
    assert_eq!(skin.weights()[24].iter().collect::<Vec<_>>(), [(1, 0.75), (0, 0.25)]);
    let picture = |name| hose.attribute(name).unwrap().texture.as_ref().unwrap().bytes.clone().unwrap();
    assert!(picture("grain").starts_with(b"\x89PNG") && picture("dot").starts_with(b"GIF89a"));
    assert_eq!(pantin_study::Settings::of(scene).unwrap().population.load().unwrap().len(), 2);
    assert_eq!((bench.playback().speed, bench.meters().len()), (0.5, 1));
    assert_eq!(bench.scene().motions().map(|(id, _)| id.0).collect::<Vec<_>>(), [3]);

    for (jcl, bend) in [("set_time(0);", 0.0_f64), ("last_frame();", 60.0)] {
        bench.run(jcl).unwrap();
        let in_hose = dvec3(0.0, 12.5, 7.0).rotate_z(bend.to_radians()) + DVec3::Y * 10.0;
        let wanted = in_hose.rotate_y(45_f64.to_radians()).rotate_z(30_f64.to_radians()) + DVec3::X * 100.0;
        let tag = bench.environment().site_frame(bench.environment().find_site("tag.tag.base").unwrap());
        assert!(tag.translation.abs_diff_eq(wanted, 1e-9), "{} is not {wanted}", tag.translation);
    }
}
