use crate::*;
use glam::{DAffine3, DMat3, dvec3};
use pantin_psurf::{Bounds, Rgb};

fn robot(body: &str) -> String {
    format!("<robot name='r'>\n{body}\n</robot>")
}

/// Links `a` and `b`, and a joint `j` between them.
fn jointed(kind: &str, inside: &str) -> String {
    let ends = "<parent link='a'/><child link='b'/>";
    robot(&format!("<link name='a'/><link name='b'/>\n<joint name='j' type='{kind}'>{ends}\n{inside}</joint>"))
}

fn visual(shape: &str, rest: &str) -> String {
    format!("<visual><geometry>{shape}</geometry>{rest}</visual>")
}

fn set(figure: &mut Figure, joint: &str, values: &[f64]) {
    figure.set_values(figure.find_joint(joint).unwrap(), values);
}

fn base(figure: &Figure, link: &str) -> DAffine3 {
    figure.site_frame(figure.find_site(link, "base").unwrap())
}

fn world_bounds(figure: &Figure, link: &str) -> Bounds {
    let psurf = figure[figure.find_segment(link).unwrap()].psurf().unwrap();
    psurf.transformed(base(figure, link)).unwrap().bounds().unwrap()
}

#[test]
fn elements_may_come_in_any_order() {
    let text = include_str!("odd-order.urdf");
    let mut figure = open_text("odd-order.urdf", text);
    assert_near(base(&figure, "tool_0").translation, [0.0, 10.0, -100.0]);
    assert_near(world_bounds(&figure, "disc").min, [-10.0, 0.0, -10.0]);
    assert_near(world_bounds(&figure, "disc").max, [60.0, 20.0, 10.0]);
    for angle in [90.0, 450.0] {
        set(&mut figure, "spin", &[angle]);
        assert!(figure.is_within_limits());
        assert_near(base(&figure, "tool_0").translation, [-100.0, 10.0, 0.0]);
    }
    assert_eq!((figure.location(), base(&figure, "ground").matrix3.z_axis), (DAffine3::IDENTITY, DVec3::Y));
    survives_damage("a.urdf", text.as_bytes());
}

#[test]
fn each_kind_of_joint_moves_as_the_format_says() {
    for (kind, inside, values, position, x_axis) in [
        ("revolute", "<axis xyz='0 -3 0'/><limit lower='-2' upper='2'/>", &[90.0][..], [0.0; 3], DVec3::Y),
        ("prismatic", "<limit upper='1'/>", &[7.0], [7.0, 0.0, 0.0], DVec3::X),
        ("planar", "<axis xyz='0 0 1'/>", &[90.0, 1.0, 2.0], [1.0, 0.0, -2.0], DVec3::NEG_Z),
        ("floating", "", &[90.0, 0.0, 90.0, 1.0, 2.0, 3.0], [1.0, 3.0, -2.0], DVec3::NEG_Z),
        ("fixed", "<origin xyz='1 2 3' rpy='1 0 1.5707963267948966'/>", &[], [100.0, 300.0, -200.0], DVec3::NEG_Z),
    ] {
        let mut figure = open_text("a.urdf", jointed(kind, inside));
        set(&mut figure, "j", values);
        assert_near(base(&figure, "b").translation, position);
        assert_near(base(&figure, "b").matrix3.x_axis, x_axis);
    }
}

#[test]
fn limits_are_converted_and_a_joint_starts_within_them() {
    const NONE: f64 = f64::INFINITY;
    for (kind, limit, expected, warnings) in [
        ("prismatic", "<limit lower='-0.5' upper='-0.25'/>", [-50.0, -25.0, -25.0], 0),
        ("revolute", "<limit lower='-inf' upper='3.141592653589793'/>", [-NONE, 180.0, 0.0], 0),
        ("revolute", "<limit lower='0' upper='-1'/>", [-NONE, NONE, 0.0], 1),
        ("revolute", "<limit effort='1'/>", [0.0; 3], 1),
        ("continuous", "<limit lower='1' upper='2'/>", [-NONE, NONE, 0.0], 0),
    ] {
        let (figure, said) = open(&Folder::new().write("a.urdf", jointed(kind, limit)));
        let (key, joint) = figure.joints().next().unwrap();
        assert_eq!(
            ([joint.axes()[0].lower, joint.axes()[0].upper, figure.values(key)[0]], said.len()),
            (expected, warnings)
        );
    }
}

#[test]
fn a_slide_may_mimic_a_turn_that_comes_later() {
    let leader =
        "<link name='c'/><joint name='lead' type='continuous'><parent link='a'/><child link='c'/></joint></robot>";
    let text = jointed("prismatic", "<limit upper='1'/><mimic joint='lead' multiplier='2' offset='0.5'/>");
    let mut figure = open_text("a.urdf", text.replace("</robot>", leader));
    set(&mut figure, "lead", &[0.25_f64.to_degrees()]);
    assert_near(base(&figure, "b").translation, [100.0, 0.0, 0.0]);
    assert!(open(&Folder::new().write("a.urdf", text)).1[0].contains("`lead` is not a joint"));
}

#[test]
fn inertia_is_turned_into_the_links_axes() {
    let inertial = "<origin xyz='0 1 0' rpy='0 0 1.5707963267948966'/><mass value='2'/><inertia ixx='1' iyy='2' izz='3' ixz='.5'/>";
    let figure = open_text("a.urdf", robot(&format!("<link name='a'><inertial>{inertial}</inertial></link>")));
    assert_eq!(figure.mass(), 2.0);
    assert_near(figure.center_of_mass().unwrap(), [0.0, 0.0, -100.0]);
    let expected = DMat3::from_cols(dvec3(2.0, 0.0, 0.0), dvec3(0.0, 1.0, 0.5), dvec3(0.0, 0.5, 3.0)) * 1e4;
    assert!(figure.segments().next().unwrap().1.inertia.unwrap().abs_diff_eq(expected, 1e-9));
}

#[test]
fn clashing_names_are_numbered() {
    let text = jointed("fixed", "").replace("'a'", "'a-b'").replace("'b'", "'a.b'").replace("'j'", "'base'");
    let figure = open_text("a.urdf", text);
    assert!(figure.find_site("a_b2", "base").is_some() && figure.find_site("a_b", "base2").is_some());
    assert!(figure.find_joint("base").is_some());
}

#[test]
fn a_cylinder_lies_along_z_and_takes_a_material_defined_later() {
    let link = visual("<cylinder radius='0.1' length='2'/>", "<material name='red'/>");
    let text = robot(&format!("<link name='a'>{link}</link><material name='red'><color rgba='1 0 0 .5'/></material>"));
    let figure = open_text("a.urdf", &text);
    assert_near(world_bounds(&figure, "a").max, [10.0, 100.0, 10.0]);
    assert_eq!((look(&figure, 0).diffuse, look(&figure, 0).opacity), (Rgb::new(1.0, 0.0, 0.0), 0.5));
    assert_eq!(shape(&open_text("a.urdf", text.replace("visual", "collision"))), shape(&figure));
}

#[test]
fn meshes_are_found_and_scaled() {
    let folder = Folder::new();
    let mesh = folder.write("src/my_bot/meshes/Part 1.STL", binary_tetrahedron("", 600.0));
    folder.write("src/my_bot/urdf/Part 1.STL", binary_tetrahedron("a decoy", 1.0));
    folder.write("src/other/meshes/tool.stl", binary_tetrahedron("", 600.0));
    let absolute = format!("file://{}", mesh.display()).replace(' ', "%20");
    for name in [
        "package://my_bot/meshes/part 1.stl",
        "package:///my_bot/meshes/Part%201.STL",
        "package://renamed/meshes/Part 1.STL",
        "package://other/meshes/tool.stl",
        "file://$(find other)/meshes/tool.stl",
        "..\\meshes\\Part 1.STL",
        &absolute,
    ] {
        for (scale, corner) in [("0.001", [60.0, 60.0, 0.0]), ("0.001 -0.001 0.001", [60.0; 3])] {
            let link = visual(&format!("<mesh filename='{name}' scale='{scale}'/>"), "");
            let (figure, warnings) =
                open(&folder.write("src/my_bot/urdf/a.urdf", robot(&format!("<link name='a'>{link}</link>"))));
            assert!(warnings.is_empty() && (volume(&figure) - 36_000.0).abs() < 1e-6, "{name}: {warnings:?}");
            assert_near(world_bounds(&figure, "a").max, corner);
        }
    }
}

#[test]
fn a_collada_mesh_keeps_its_unit_and_colour_but_not_its_up_axis() {
    let folder = Folder::new();
    let link = visual("<mesh filename='m.dae'/>", "<material name='red'><color rgba='1 0 0 1'/></material>");
    let path = folder.write("a.urdf", robot(&format!("<link name='a'>{link}</link>")));
    for up in ["Z_UP", "Y_UP"] {
        folder.write("m.dae", collada::blue_triangle().replace("Z_UP", up));
        let (figure, _) = open(&path);
        assert_near(world_bounds(&figure, "a").min, [0.0, 10.0, -10.0]);
        assert_eq!(look(&figure, 0).diffuse, Rgb::new(0.0, 0.0, 1.0));
    }
}

#[test]
fn the_up_axis_is_followed_only_where_the_joints_call_for_it() {
    let folder = Folder::new();
    folder.write("m.dae", collada::blue_triangle().replace("Z_UP", "Y_UP"));
    let link = format!("<link name='a'>{}</link>", visual("<mesh filename='m.dae'/>", ""));
    // The mesh's far corner is at (0.1, 0.1, 0.1) as it stands, and at (0.1, -0.1, 0.1) once turned.
    for (y, min, warning_count) in [(0.1, [0.0, 10.0, -10.0], 0), (-0.1, [0.0, 0.0, 10.0], 1)] {
        let text = jointed("continuous", &format!("<origin xyz='0.1 {y} 0.1'/>"));
        let (figure, warnings) = open(&folder.write("a.urdf", text.replace("<link name='a'/>", &link)));
        assert_near(world_bounds(&figure, "a").min, min);
        assert_eq!(warnings.len(), warning_count);
    }
}

#[test]
fn a_missing_or_broken_mesh_is_one_warning_unless_geometry_is_skipped() {
    let folder = Folder::new();
    folder.write("broken.obj", "v 1");
    let visuals = ["gone.stl", "gone.stl", "broken.obj"].map(|name| visual(&format!("<mesh filename='{name}'/>"), ""));
    let ball = visual("<sphere radius='1'/>", "");
    let path = folder.write("a.urdf", robot(&format!("<link name='a'>{}{ball}</link>", visuals.concat())));
    let (figure, warnings) = open(&path);
    assert_eq!(warnings, ["cannot find the mesh `gone.stl`", "`v` has too few numbers"]);
    assert_near(world_bounds(&figure, "a").max, [100.0; 3]);
    let mut options = ImportOptions::default();
    options.skip_geometry = true;
    let (figure, warnings) = try_open(&path, &options).unwrap();
    assert!(warnings.is_empty() && figure.segments().all(|(_, segment)| segment.geometry.is_none()));
}

#[test]
fn xml_that_ros_lets_pass_is_read() {
    let body = "<!-- a -- b --><link name='a'/><gazebo><sensor:camera xacro:x='1'></sensor:camera></gazebo>";
    let figure = open_text("a.urdf", format!("\n<!-- first -->\n<?xml version='1.0'?><!DOCTYPE robot>{}", robot(body)));
    assert!(figure.find_segment("a").is_some());
}

#[test]
fn faults_are_refused_with_their_place() {
    let extra = |parent, child| {
        let joint =
            format!("<joint name='k' type='fixed'><parent link='{parent}'/><child link='{child}'/></joint></robot>");
        jointed("fixed", "").replace("</robot>", &joint)
    };
    for (text, wanted) in [
        (jointed("revolut", ""), ":3:17: error: `revolut` is not a type of joint; did you mean `revolute`?"),
        (jointed("fixed", "<origin xyz='1 2'/>"), ":4:9: error: expected 3 numbers, found 2"),
        (jointed("fixed", "<origin rpy='0 nan 0'/>"), ":4:9: error: expected a number within"),
        (jointed("continuous", "<axis xyz='0 0 0'/>"), ":4:7: error: a joint that moves needs an axis"),
        (jointed("continuous", "<mimic joint='j'/>"), ":4:1: error: joint `j` would be coupled to itself"),
        (jointed("fixed", "").replace("link='b'", "link='bb'"), "no link is named `bb`; did you mean `b`?"),
        (extra("a", "b"), ":5:1: error: link `b` already has a parent"),
        (extra("b", "a"), "closed loop of joints, as these would make: j, k"),
        (robot("<link name='a'/><link name='b'/>"), "no joint leads to `a` or to `b`"),
        (robot("<link name='a'/><link name='a'/>"), ":2:23: error: there is already a link named `a`"),
        (robot(""), ":1:1: error: this robot has no links"),
        (robot("<link name='a'></joint>"), ":2:16: error: this is not valid XML"),
        (robot(&"<a b='/>'>".repeat(100_000)), "nested more than 200 deep"),
        (robot("<xacro:include filename='x'/>"), ":2:1: error: this is a xacro template; expand it with `xacro "),
        (jointed("fixed", "<origin xyz='${width} 0 0'/>"), ":4:1: error: this is a xacro template"),
        ("<sdf/>".to_owned(), "expected <robot>, found <sdf>"),
    ] {
        assert_refused("a.urdf", text, wanted);
    }
}
