//! Robots as other tools write them.

use crate::*;
use pantin_psurf::Bounds;

fn bounds(figure: &Figure) -> Bounds {
    Bounds::around(world_nodes(figure)).unwrap()
}

#[test]
fn an_origin_may_have_a_quaternion() {
    assert_near(base(&open_moving(&model("quaternion_origin.urdf")).figure, "tool"), [0.0, 20.0, -50.0]);
    let zero = model_text("quaternion_origin.urdf").replace("0.7071068", "0");
    assert_refused("a.urdf", zero, "a quaternion cannot be zero");
}

#[test]
fn a_mesh_may_be_gltf_or_lie_deep_in_a_package() {
    let cube = open_moving(&model("glb_mesh.urdf")).figure;
    assert!((volume(&cube) - 1000.0).abs() < 0.01 && cube.attribute("collision").is_none());
    assert_eq!(shape(&open_moving(&model("deep_package/urdf/robot.urdf")).figure).face_count(), 4);
}

#[test]
fn a_stray_xacro_element_is_a_warning_unless_the_robot_needs_it() {
    let (figure, warnings) = open(&model("stray_xacro.urdf"));
    assert_eq!(figure.segments().count(), 1);
    assert_eq!(warnings, ["Pantin does not read, and leaves out: the unexpanded <xacro:paint>"]);
    assert_refused("a.xacro", model_text("stray_xacro.urdf"), "this is a xacro template");
    let needy = model_text("stray_xacro.urdf").replace("</robot>", "<link name='b'/></robot>");
    assert_refused("a.urdf", needy, "this is a xacro template");
}

#[test]
fn a_collision_shape_is_taken_where_no_visual_stands_for_it() {
    let guard = open_moving(&model("collision_shape.urdf")).figure;
    assert!(shape(&guard).contains(DVec3::X * 40.0) && !shape(&guard).contains(DVec3::X * 51.0));
    assert_eq!([0, 6].map(|face| look(&guard, face).opacity), [1.0, 0.25]);

    let (without_mesh, warnings) = open(&Folder::new().write("a.urdf", model_text("glb_mesh.urdf")));
    assert_near(bounds(&without_mesh).span(), [10.0; 3]);
    assert_eq!(warnings, ["cannot find the mesh `cube.glb`"]);
}

#[test]
fn a_collision_shape_that_is_left_out_is_a_warning_only_if_it_protrudes() {
    for (size, warning_count) in [("0.12 0.11 0.09", 0), ("0.01 0.01 0.01", 0), ("0.1 0.1 0.25", 1)] {
        let text = model_text("collision_shape.urdf").replace("1 1 1", size);
        let (figure, warnings) = open(&Folder::new().write("a.urdf", text));
        assert_near(bounds(&figure).span(), [10.0; 3]);
        assert!(warnings.len() == warning_count && warnings.iter().all(|it| it.ends_with("in `a`")), "{warnings:?}");
    }
}
