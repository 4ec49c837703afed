//! What a reader passes over is named once, unless it is known to be harmless.

use crate::*;
use serde_json::json;

#[track_caller]
fn assert_named(path: &Path, things: &str) {
    assert_eq!(open(path).1, [format!("Pantin does not read, and leaves out: {things}")]);
}

#[test]
fn in_urdf() {
    let harmless = "<gazebo><x y='1'/></gazebo><transmission name='t'/><link name='a'><contact><x/></contact></link>";
    open_text("a.urdf", format!("<robot name='r'>{harmless}</robot>"));
    let inertial = "<inertial><origin xyz='0 0 0' euler='1 2 3'/><mass value='1'/></inertial>";
    let text = format!("<robot>\n<link name='a'>{inertial}</link><loop name='l'/><loop name='m'/></robot>");
    let folder = Folder::new();
    let path = folder.write("a.urdf", text);
    assert_named(&path, "<loop> in <robot>, `euler` of <origin>");
    let mut warnings = Vec::new();
    import(&path.into(), &Finder::default(), &ImportOptions::default(), &mut warnings).unwrap();
    assert_eq!(warnings[0].place.as_ref().unwrap().line, 2);
}

#[test]
fn in_collada_and_only_once_for_all_of_a_robots_meshes() {
    let with = |more: &str| model_text("skew.dae").replace("<scene>", &format!("{more}<scene>"));
    open_text("a.dae", with("<library_animations/><library_cameras><camera id='c'/></library_cameras>"));
    let folder = Folder::new();
    let animated = with("<library_animations><animation id='wave'/></library_animations>");
    let visuals = ["a.dae", "b.dae"].map(|name| {
        assert_named(&folder.write(name, &animated), "<library_animations> in <COLLADA>");
        format!("<visual><geometry><mesh filename='{name}'/></geometry></visual>")
    });
    let robot = folder.write("a.urdf", format!("<robot><link name='a'>{}</link></robot>", visuals.concat()));
    assert_named(&robot, "<library_animations> in <COLLADA>");
    let in_inches = with("").replace("<node>", "<node><asset><unit meter='0.0254'/></asset>");
    assert_named(&folder.write("c.dae", in_inches), "the <unit> of a part of the file");
}

#[test]
fn in_gltf() {
    let harmless =
        [("nodes/0/extras", json!({"a": 1})), ("materials/0/doubleSided", json!(true)), ("skins", json!(null))];
    open_text("a.gltf", model_json("clamp.gltf", &harmless));
    let changes = [
        ("extensionsUsed", json!(["ACME_bend", "KHR_materials_ior", "KHR_texture_transform"])),
        ("nodes/0/extensions", json!({"ACME_bend": {}, "KHR_node_visibility": {"visible": false}})),
        ("materials/0/normalTexture", json!({"index": 0})),
        ("nodes/0/matrix", json!([1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1])),
    ];
    let things = "`ACME_bend`, `KHR_node_visibility`, `normalTexture`, the shear in a node's matrix";
    assert_named(&Folder::new().write("a.gltf", model_json("clamp.gltf", &changes)), things);
}

#[test]
fn in_obj_and_mtl_up_to_a_dozen() {
    let folder = Folder::new();
    folder.write("a.png", "picture");
    folder.write("a.mtl", "newmtl a\nNi 1.5\nillum 2\nTf 1 1 1\nbump a.png\nmap_Kd -mm 0.2 1 a.png\nmap_d b.png");
    assert_named(&folder.write("a.obj", "mtllib a.mtl\nv 0 0 0"), "`bump`, `-mm`, `map_d`");
    assert_named(&folder.write("a.obj", "v 0 0 0\ns 1\ncurv 1\nsurf 1\ncurv 2"), "`curv`, `surf`");
    let many: String = (0..100).map(|number| format!("\nk{number}")).collect();
    assert!(open(&folder.write("a.obj", format!("v 0 0 0{many}"))).1[0].ends_with("`k11`, and more"));
}
