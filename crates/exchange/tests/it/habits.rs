//! The corners of the formats, and what exporters make of them.

use crate::*;
use pantin_exchange::{Format, Unit};
use pantin_psurf::Rgb;
use serde_json::json;

const TRIANGLE: [[i32; 3]; 3] = [[0, 0, 0], [100, 0, 0], [0, 100, 0]];

/// By glTF's formula: the bar's top turns a quarter about z at y = 1 m, and then all of x is doubled.
const BENT_AND_WIDENED: [[i32; 3]; 6] = [[-20, 0, 0], [20, 0, 0], [0, 110, 0], [0, 90, 0], [200, 110, 0], [200, 90, 0]];

#[test]
fn a_skin_follows_an_uneven_scale_of_its_rig() {
    let rig = open_moving(&model("uneven-rig.gltf"));
    assert_nodes(&rig.figure, &[[-20, 0, 0], [20, 0, 0], [-20, 100, 0], [20, 100, 0], [-20, 200, 0], [20, 200, 0]]);
    assert_nodes(&posed(&rig, 30.0), &BENT_AND_WIDENED);
    // Halfway, the tip's corner (0.1, 1) has turned 45 degrees.
    let halfway = DVec3::new(2.0 * 110.0, 90.0, 0.0) * 0.5_f64.sqrt() + DVec3::Y * 100.0;
    assert_within(*world_nodes(&posed(&rig, 15.0)).last().unwrap(), halfway, 1e-3);

    let folder = Folder::new();
    assert!(write_alone(&posed(&rig, 30.0), &folder.path("a.glb"))[0].contains("unevenly scaled skin"));
    assert_nodes(&open(&folder.path("a.glb")).0, &BENT_AND_WIDENED);
}

#[test]
fn a_stretched_rig_may_be_turned_mirrored_and_moved() {
    let quarter_about_y = json!([0, 0.5_f64.sqrt(), 0, 0.5_f64.sqrt()]);
    let changes = [
        ("nodes/0/scale", json!([-2, 1, 1])),
        ("nodes/0/rotation", quarter_about_y),
        ("nodes/0/translation", json!([0, 0, 3])),
    ];
    let rig = open_moving(&Folder::new().write("a.gltf", model_json("uneven-rig.gltf", &changes)));
    assert_nodes(&posed(&rig, 30.0), &BENT_AND_WIDENED.map(|[x, y, _]| [0, y, 300 + x]));
}

#[test]
fn an_uneven_scale_that_a_shape_cannot_follow_is_a_warning() {
    let text = model_json("uneven-rig.gltf", &[("nodes/4/mesh", json!(0))]);
    let (_, warnings) = open(&Folder::new().write("a.gltf", text));
    assert!(warnings.len() == 1 && warnings[0].contains("turns inside an uneven scale"), "{warnings:?}");
}

#[test]
fn a_bone_is_sized_as_its_animation_has_it() {
    let rig = open_moving(&model("zero-scale-bone.gltf"));
    assert_nodes(&posed(&rig, 30.0), &BENT_AND_WIDENED.map(|[x, y, z]| [x / 2, y, z]));
}

#[test]
fn instances_and_resting_morph_weights_apply() {
    let copies = [200, 400, 600].map(|shift| TRIANGLE.map(|[x, y, z]| [x + shift, y, z]));
    assert_nodes(&open_moving(&model("instances.gltf")).figure, copies.as_flattened());
    assert_nodes(&open_moving(&model("morph-default.gltf")).figure, &[[0, 0, 0], [100, 0, 0], [0, 150, 0]]);
    let overridden = model_json("morph-default.gltf", &[("nodes/0/weights", json!([2]))]);
    assert_nodes(&open_text("a.gltf", overridden), &[[0, 0, 0], [100, 0, 0], [0, 300, 0]]);
}

#[test]
fn an_avatar_and_a_library_of_meshes_open() {
    assert_nodes(&open_moving(&model("avatar.vrm")).figure, &TRIANGLE);
    assert_nodes(&open_moving(&model("library.gltf")).figure, &TRIANGLE);
    assert!(Format::of("VRMA").is_some_and(|format| format.holds_motion() && !format.can_export()));
}

#[test]
fn collada_transforms_accessors_and_controllers_apply() {
    for (name, expected, warning_count) in [
        ("skin-under-scaled-rig.dae", TRIANGLE, 1),
        ("skin-of-morph.dae", TRIANGLE, 1),
        ("decimal-comma.dae", [[0, 0, 0], [150, 0, 0], [0, 150, 0]], 0),
        ("lookat.dae", [[500, 0, 0], [600, 0, 0], [500, 100, 0]], 0),
        ("skew.dae", [[0, 0, 0], [100, 0, 0], [100, 100, 0]], 0),
        ("unnamed-param.dae", TRIANGLE, 0),
    ] {
        let (figure, warnings) = open(&model(name));
        assert_nodes(&figure, &expected);
        assert!(warnings.len() == warning_count && warnings.iter().all(|it| it.contains("joints")), "{warnings:?}");
    }
    let looking_along_x = model_text("lookat.dae").replace("5 0 0 5 0 -1", "0 0 0 7 0 0");
    assert_nodes(&open_text("a.dae", looking_along_x), &[[0, 0, 0], [0, 0, 100], [0, 100, 0]]);
}

#[test]
fn a_collada_skin_stands_as_its_joints_and_morph_weights_do() {
    let text = model_text("skin-of-morph.dae")
        .replace(r#"type="JOINT"/>"#, r#"type="JOINT"><translate>0 0 3</translate></node>"#)
        .replace("NORMALIZED", "RELATIVE")
        .replace(r#"count="1">0<"#, r#"count="1">0.5<"#);
    assert_nodes(&open(&Folder::new().write("a.dae", &text)).0, &[[0, 0, 300], [150, 0, 300], [0, 150, 300]]);
    survives_damage("a.dae", text.as_bytes());
    survives_mutation("a.dae", &text);
}

#[test]
fn a_dangling_collada_instance_does_not_lose_the_rest() {
    let text = model_text("skew.dae").replace("<skew>45 0 1 0 1 0 0</skew>", "<instance_node url='parts.dae#bolt'/>");
    let (figure, warnings) = open(&Folder::new().write("a.dae", text));
    assert_nodes(&figure, &TRIANGLE);
    assert_eq!(warnings, ["this file has no <node> `parts.dae#bolt`"]);
}

#[test]
fn binary_stl_is_read_past_a_count_of_zero_and_over_payloads() {
    for (name, warning_count) in [("count-zero.stl", 1), ("payload.stl", 0)] {
        let (figure, warnings) = open(&model(name));
        assert_eq!((shape(&figure).face_count(), warnings.len()), (4, warning_count));
        assert!((volume(&figure) - 1000.0 / 6.0).abs() < 1e-9);
    }
}

#[test]
fn both_kinds_of_stl_colour_are_read() {
    let (red, green, blue) = (Rgb::new(1.0, 0.0, 0.0), Rgb::new(0.0, 1.0, 0.0), Rgb::new(0.0, 0.0, 1.0));
    let mut magics = binary_tetrahedron("COLOR=", 1.0);
    magics[6..10].copy_from_slice(&[0, 255, 0, 255]);
    let plain = Attribute::default().diffuse;
    for (mut bytes, word, expected) in
        [(magics, 0x001f_u16, [red, green]), (binary_tetrahedron("", 1.0), 0x801f, [blue, plain])]
    {
        bytes[132..134].copy_from_slice(&word.to_le_bytes());
        let figure = open_text("a.stl", bytes);
        assert_eq!([0, 1].map(|face| look(&figure, face).diffuse), expected);
    }
}

#[test]
fn a_cube_with_t_junctions_is_solid() {
    let (figure, _) = open(&model("t_junction.obj"));
    assert!(shape(&figure).is_closed() && shape(&figure).contains(DVec3::Y * 40.0));
    assert!((volume(&figure) - 1e6).abs() < 1e-6);
}

#[test]
fn a_mesh_on_a_survey_grid_survives_gltf_and_is_warned_of_in_stl() {
    let (folder, (site, _)) = (Folder::new(), open(&model("site_coordinates.obj")));
    assert_eq!(write_alone(&site, &folder.path("out.glb")), [""; 0]);
    let (again, _) = open(&folder.path("out.glb"));
    assert!((volume(&again) - 6000.0).abs() < 0.01);
    assert_nodes(&again, &world_nodes(&site).iter().map(|node| node.as_ivec3().to_array()).collect::<Vec<_>>());
    assert!(write_alone(&site, &folder.path("out.stl"))[0].contains("too far from the origin"));
    assert_eq!(write_alone(&open(&model("t_junction.obj")).0, &folder.path("near.stl")), [""; 0]);
}

#[test]
fn obj_blemishes_that_other_programs_accept_do_not_refuse_the_file() {
    let vertices = "v 0 0 0\nv 100 0 0\nv 0 100 0\n";
    assert_nodes(&open_text("a.obj", format!("f 1 2 3\nf\n{vertices}vn -1.#IND nan 0")), &TRIANGLE);
    let (figure, warnings) = open(&Folder::new().write("a.obj", format!("{vertices}vt 1 1\nf 1/0 2/0 3/1")));
    assert_eq!((shape(&figure).face_count(), warnings.len()), (1, 1));
    assert_refused("a.obj", format!("{vertices}vt 0,5 0,5"), ":4:4: error: expected a number, found `0,5`; write");
}

#[test]
fn a_unit_in_an_obj_comment_is_pointed_out_unless_one_is_given() {
    let folder = Folder::new();
    let path = folder.write("a.obj", "# Exported from SketchUp\n# File units = meters\n\nv 0 0 0");
    assert!(open(&path).1[0].ends_with(r#"give the unit "m""#));
    let mut options = ImportOptions::default();
    options.unit = Some(Unit::Metre);
    assert_eq!(try_open(&path, &options).unwrap().1, [""; 0]);
    open_text("a.obj", "# Units: centimeters\n# unit cube\nv 0 0 0");
}
