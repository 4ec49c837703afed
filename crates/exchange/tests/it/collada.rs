use crate::*;
use glam::{Vec2, Vec3};
use pantin_psurf::Rgb;

const TRIANGLE: &str =
    r##"<triangles material="skin"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>"##;
const INSTANCE: &str = r##"<instance_geometry url="#g"><bind_material><technique_common>
    <instance_material symbol="skin" target="#m"/></technique_common></bind_material></instance_geometry>"##;

/// In tenths of a metre with Z up, over the corners of a unit square in the plane z = 1.
fn document(primitives: &str, nodes: &str, diffuse: &str) -> String {
    format!(
        r##"<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema">
<asset><unit meter="0.1"/><up_axis>Z_UP</up_axis></asset>
<library_images><image id="i"><init_from>file://old%20oak.png</init_from></image></library_images>
<library_effects><effect id="e"><profile_COMMON>
<newparam sid="surface"><surface><init_from>i</init_from></surface></newparam>
<newparam sid="sampler"><sampler2D><source>surface</source></sampler2D></newparam>
<technique><phong><diffuse>{diffuse}</diffuse>
<transparent><color>1 1 1 1</color></transparent><transparency><float>0.0</float></transparency>
</phong></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m" name="Blue paint"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh>
<source id="p"><float_array count="999999999999">0 0 1 1 0 1 1 1 1 0 1 1</float_array></source>
<source id="n"><float_array>0 1 0</float_array></source>
<source id="t"><float_array>0 0 .5 1</float_array><technique_common><accessor stride="2"/></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>{primitives}</mesh></geometry></library_geometries>
<library_nodes><node id="part">{INSTANCE}</node></library_nodes>
<library_visual_scenes><visual_scene id="s">{nodes}</visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#s"/></scene></COLLADA>"##
    )
}

pub(crate) fn blue_triangle() -> String {
    document(TRIANGLE, &format!("<node>{INSTANCE}</node>"), "<color>0 0 1 1</color>")
}

#[test]
fn units_the_up_axis_and_nested_transforms_apply_in_order() {
    let nodes = r##"<node><matrix>1 0 0 5 0 1 0 0 0 0 1 0 0 0 0 1</matrix>
        <node><translate>0 0 2</translate><rotate>0 0 1 90</rotate><scale>3 1 1</scale><instance_node url="#part"/></node></node>"##;
    let text = document(TRIANGLE, nodes, "<color>0 0 1 1</color>");
    let figure = open_text("a.dae", &text);
    // (1, 0, 1) is scaled to (3, 0, 1), turned to (0, 3, 1) and moved to (5, 3, 3).
    assert_near(shape(&figure).nodes()[1], [50.0, 30.0, -30.0]);
    assert_near(shape(&figure).face(0).unwrap().normal(), DVec3::Y);
    assert_eq!((look(&figure, 0).diffuse, look(&figure, 0).opacity), (Rgb::new(0.0, 0.0, 1.0), 1.0));
    assert!(figure.attribute("Blue_paint").is_some());
    survives_damage("a.dae", text.as_bytes());
}

#[test]
fn every_primitive_gives_its_faces() {
    for (kind, lists, expected) in [
        ("polylist", "<vcount>4 3</vcount><p>0 1 2 3 0 1 2</p>", &[&[0, 1, 2, 3][..], &[0, 1, 2]]),
        ("polygons", "<p>0 1 2 3</p><p>1 2 3</p>", &[&[0, 1, 2, 3], &[1, 2, 3]]),
        ("trifans", "<p>0 1 2 3</p>", &[&[0, 1, 2], &[0, 2, 3]]),
        ("tristrips", "<p>0 1 3 2</p>", &[&[0, 1, 3], &[3, 1, 2]]),
        ("lines", "<p>0 1 2 3</p>", &[&[0, 1], &[2, 3]]),
        ("linestrips", "<p>0 1 <!-- on --> 2</p>", &[&[0, 1], &[1, 2]]),
    ] {
        let primitive = TRIANGLE.replace("triangles", kind).replace("<p>0 1 2</p>", lists);
        let figure = open_text("a.dae", blue_triangle().replace(TRIANGLE, &primitive));
        assert_eq!(shape(&figure).faces().map(|face| face.nodes()).collect::<Vec<_>>(), expected, "{kind}");
    }
}

#[test]
fn normals_texture_coordinates_and_pictures_are_kept() {
    let folder = Folder::new();
    folder.write("old oak.png", "picture");
    let primitive = r##"<triangles material="skin"><input semantic="NORMAL" source="#n" offset="0"/>
        <input semantic="VERTEX" source="#v" offset="1"/><input semantic="TEXCOORD" source="#t" offset="2"/>
        <p>0 0 0  0 1 0  0 2 1</p></triangles>"##;
    let text = document(primitive, &format!("<node>{INSTANCE}</node>"), r#"<texture texture="sampler"/>"#);
    let (figure, _) = open(&folder.write("a.dae", text));
    let corner = shape(&figure).face(0).unwrap().corners().last().unwrap();
    assert_eq!((corner.node, corner.normal, corner.uv), (2, Some(Vec3::NEG_Z), Vec2::new(0.5, 1.0)));
    assert_eq!(look(&figure, 0).texture.as_ref().unwrap().bytes.as_deref(), Some(&b"picture"[..]));
}

#[test]
fn broken_scenes_are_refused() {
    assert_refused("a.dae", blue_triangle().replace("0 1 2<", "0 1 4<"), "there is no vertex 4; the mesh has 4");
    assert_refused("a.dae", blue_triangle().replace("0 1 2<", "0 1<"), "2 corners do not make up the faces");
    assert_refused("a.dae", blue_triangle().replace("\"#g\"", "\"#h\""), "this file has no <geometry> `#h`");
    let endless = document(TRIANGLE, r##"<node id="again"><instance_node url="#again"/></node>"##, "");
    assert_refused("a.dae", endless, "the scene instances itself");
}
