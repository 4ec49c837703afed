//! What the first release wrote must always open whole. The values are those that the files were made from.

use crate::program::{numbers, pantin};
use crate::samples;
use serde_json::{Value, json};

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
    assert!(glam::DVec3::from(numbers(point)).distance(wanted.into()) < tolerance, "{point} is not {wanted:?}");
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
