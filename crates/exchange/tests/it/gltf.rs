use crate::*;
use base64::prelude::{BASE64_STANDARD, Engine};
use pantin_exchange::{ExportOptions, export};
use peabody::Environment;
use serde_json::{Value, json};
use std::f32::consts::FRAC_1_SQRT_2 as HALF_ROOT;

const PICTURE: &[u8] = b"\x89PNG and no more";

/// A file whose accessors each have a buffer of their own.
struct Gltf(Value);

impl Gltf {
    fn new(nodes: Value) -> Self {
        Self(json!({"asset": {"version": "2.0"}, "nodes": nodes, "accessors": [], "bufferViews": [], "buffers": []}))
    }

    fn push(&mut self, list: &str, item: Value) -> usize {
        let list = self.0[list].as_array_mut().unwrap();
        list.push(item);
        list.len() - 1
    }

    fn view(&mut self, bytes: &[u8]) -> usize {
        let uri = format!("data:application/octet-stream;base64,{}", BASE64_STANDARD.encode(bytes));
        let buffer = self.push("buffers", json!({"uri": uri, "byteLength": bytes.len()}));
        self.push("bufferViews", json!({"buffer": buffer, "byteLength": bytes.len()}))
    }

    fn accessor(&mut self, bytes: &[u8], component: u32, width: usize, count: usize) -> usize {
        let (view, kind) = (self.view(bytes), ["SCALAR", "VEC2", "VEC3", "VEC4"].get(width - 1).unwrap_or(&"MAT4"));
        self.push("accessors", json!({"bufferView": view, "componentType": component, "type": kind, "count": count}))
    }

    fn floats<const N: usize>(&mut self, items: &[[f32; N]]) -> usize {
        let bytes: Vec<_> = items.as_flattened().iter().flat_map(|own| own.to_le_bytes()).collect();
        self.accessor(&bytes, 5126, N, items.len())
    }

    fn animate<const N: usize>(&mut self, node: usize, path: &str, interpolation: &str, keys: &[[f32; N]]) {
        let sampler =
            json!({"input": self.floats(&[[0.0], [1.0]]), "output": self.floats(keys), "interpolation": interpolation});
        let channel = json!({"sampler": 0, "target": {"node": node, "path": path}});
        self.0["animations"] = json!([{"samplers": [sampler], "channels": [channel]}]);
    }

    fn open(&self) -> Imported {
        open_moving(&Folder::new().write("model.gltf", self.0.to_string()))
    }
}

/// A metre-high triangle in an armature that is scaled by `scale`. Its top follows a joint halfway up, which turns a
/// quarter about z in a second, and its weights add up to `sum`.
fn skinned(scale: f32, sum: f32) -> Gltf {
    let mut file = Gltf::new(json!([
        {"name": "Armature", "scale": [scale, scale, scale], "children": [1, 3]},
        {"name": "mixamorig:Hips", "children": [2]},
        {"name": "Spine", "translation": [0, 0.5 / scale, 0]},
        {"name": "Body", "mesh": 0, "skin": 0, "translation": [7, 7, 7]},
    ]));
    let attributes = json!({
        "POSITION": file.floats(&[[0.0, 0.0, 0.0], [0.2, 0.0, 0.0], [0.0, 1.0, 0.0]]),
        "JOINTS_0": file.accessor(&[0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0], 5121, 4, 3),
        "WEIGHTS_0": file.floats(&[[sum, 0.0, 0.0, 0.0], [sum / 2.0, sum / 2.0, 0.0, 0.0], [sum, 0.0, 0.0, 0.0]]),
    });
    let inverse = |height: f32| {
        (glam::Mat4::from_scale(glam::Vec3::splat(1.0 / scale))
            * glam::Mat4::from_translation(glam::Vec3::NEG_Y * height))
        .to_cols_array()
    };
    file.0["skins"] = json!([{"joints": [1, 2], "inverseBindMatrices": file.floats(&[inverse(0.0), inverse(0.5)])}]);
    file.0["meshes"] = json!([{"primitives": [{"attributes": attributes}]}]);
    file.animate(2, "rotation", "LINEAR", &[[0.0, 0.0, 0.0, 1.0], [0.0, 0.0, HALF_ROOT, HALF_ROOT]]);
    file
}

#[track_caller]
fn assert_skin(figure: &Figure, expected: [[f64; 3]; 3]) {
    let nodes = figure.skin().unwrap().posed_nodes(figure);
    assert_eq!(nodes.len(), 3);
    nodes.into_iter().zip(expected).for_each(|(node, expected)| assert_within(node, expected, 1e-3));
}

/// A textured square of one metre, as a strip, on a node that is stretched and mirrored.
fn square() -> Gltf {
    let mut file = Gltf::new(json!([
        {"name": "stand", "translation": [0, 1, 0], "scale": [-2, 3, 1], "children": [1]},
        {"mesh": 0, "translation": [1, 0, 0]},
    ]));
    let attributes = json!({
        "POSITION": file.floats(&[[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 1.0, 0.0]]),
        "TEXCOORD_0": file.floats(&[[0.0, 1.0], [1.0, 1.0], [0.0, 0.0], [1.0, 0.0]]),
    });
    file.0["meshes"] = json!([{"primitives": [{"attributes": attributes, "mode": 5, "material": 0}]}]);
    let surface = json!({"baseColorFactor": [0.214_041, 1, 0, 0.25], "baseColorTexture": {"index": 0}});
    file.0["materials"] = json!([{"name": "stained glass", "alphaMode": "BLEND", "pbrMetallicRoughness": surface}]);
    file.0["textures"] = json!([{"source": 0}]);
    file.0["images"] = json!([{"bufferView": file.view(PICTURE)}]);
    file
}

fn assert_square(figure: &Figure) {
    let key = figure.find_segment("node1").unwrap();
    let psurf = figure[key].psurf().unwrap().transformed(figure.segment_frame(key)).unwrap();
    assert_within(psurf.bounds().unwrap().min, [-400.0, 100.0, 0.0], 1e-4);
    assert_within(psurf.bounds().unwrap().max, [-200.0, 400.0, 0.0], 1e-4);
    assert_eq!((psurf.nodes().len(), psurf.face_count()), (4, 2));
    psurf.faces().for_each(|face| assert_near(face.normal(), DVec3::Z));
    let top = psurf.mesh().vertices.iter().find(|own| own.position.distance([-400.0, 400.0, 0.0].into()) < 0.01);
    assert_eq!(top.unwrap().uv, glam::Vec2::ONE);
    let look = figure.attribute("stained_glass").unwrap();
    assert_within(look.diffuse.to_array().into(), [0.5, 1.0, 0.0], 1e-5);
    assert_eq!((look.opacity, look.texture.as_ref().unwrap().bytes.as_deref()), (0.25, Some(PICTURE)));
}

#[test]
fn a_scaled_armature_and_uneven_weights_give_the_right_size_and_shape() {
    for (scale, sum) in [(1.0, 1.0), (0.01, 1.0), (1.0, 0.6), (0.01, 255.0)] {
        let model = skinned(scale, sum).open();
        assert_within(base(&model.figure, "Spine"), [0.0, 50.0, 0.0], 1e-3);
        assert_skin(&model.figure, [[0.0; 3], [20.0, 0.0, 0.0], [0.0, 100.0, 0.0]]);
        assert_skin(&posed(&model, 30.0), [[0.0; 3], [20.0, 0.0, 0.0], [-50.0, 50.0, 0.0]]);
    }
}

#[test]
fn a_joint_that_is_scaled_after_binding_stretches_its_part() {
    let mut file = skinned(1.0, 1.0);
    file.0["nodes"][2]["scale"] = json!([3, 3, 3]);
    assert_skin(&posed(&file.open(), 30.0), [[0.0; 3], [20.0, 0.0, 0.0], [-150.0, 50.0, 0.0]]);
}

#[test]
fn each_interpolation_follows_its_formula() {
    let (zero, one) = ([0.0; 3], [1.0, 0.0, 0.0]);
    // At a third of the way, the Hermite weights of the second value and the first slope are 7/27 and 4/27.
    let spline = [zero, zero, [0.0, 2.7, 0.0], zero, [2.7, 0.0, 0.0], zero];
    let cases = [
        ("STEP", &[zero, one][..], [0.0; 3]),
        ("LINEAR", &[zero, one], [100.0 / 3.0, 0.0, 0.0]),
        ("CUBICSPLINE", &spline, [70.0, 40.0, 0.0]),
    ];
    for (interpolation, keys, expected) in cases {
        let mut file = Gltf::new(json!([{"name": "ball"}]));
        file.animate(0, "translation", interpolation, keys);
        let model = file.open();
        assert_eq!(model.clips[0].1.samples(), 31);
        assert_within(base(&posed(&model, 10.0), "ball"), expected, 1e-4);
    }
}

#[test]
fn sparse_strided_and_quantised_accessors_are_unpacked() {
    let mut file = Gltf::new(json!([{"mesh": 0}]));
    let positions = file.accessor(&[0, 0, 0, 9, 255, 0, 0, 9, 0, 0, 0, 9], 5121, 3, 3);
    file.0["bufferViews"][0]["byteStride"] = 4.into();
    let (indices, values) = (file.view(&[2]), file.view(&[0, 51, 0]));
    let accessor = &mut file.0["accessors"][positions];
    accessor["normalized"] = true.into();
    accessor["sparse"] = json!({"count": 1, "indices": {"bufferView": indices, "componentType": 5121}, "values": {"bufferView": values}});
    let colors = file.floats(&[[1.0, 0.0, 0.0]; 3]);
    file.0["meshes"] = json!([{"primitives": [{"attributes": {"POSITION": positions, "COLOR_0": colors}}]}]);
    let figure = file.open().figure;
    assert_near(shape(&figure).bounds().unwrap().max, [100.0, 20.0, 0.0]);
    assert_near(look(&figure, 0).diffuse.to_array().into(), [1.0, 0.0, 0.0]);
    survives_mutation("a.gltf", &file.0.to_string());
}

#[test]
fn meshes_materials_and_skins_are_read_and_survive_being_written() {
    let (square, bent) = (square().open().figure, posed(&skinned(0.01, 1.0).open(), 30.0));
    assert_square(&square);
    let (folder, mut environment) = (Folder::new(), Environment::default());
    let ids = [square, bent.renamed(peabody::Name::legalize("bent"))].map(|own| environment.add_figure(own).unwrap());
    for name in ["both.gltf", "both.glb"] {
        export(&environment, &ids, &folder.path(name), &ExportOptions::default()).unwrap();
        let again = open_moving(&folder.path(name));
        assert_square(&again.figure);
        assert_skin(&again.figure, [[0.0; 3], [20.0, 0.0, 0.0], [-50.0, 50.0, 0.0]]);
        assert!(again.clips.is_empty());
    }
    survives_damage("a.glb", &std::fs::read(folder.path("both.glb")).unwrap());
}

#[test]
fn a_normal_that_is_not_a_number_is_worked_out_afresh() {
    let mut file = square();
    file.0["meshes"][0]["primitives"][0]["attributes"]["NORMAL"] = file.floats(&[[f32::NAN; 3]; 4]).into();
    assert_square(&file.open().figure);
}

#[test]
fn faults_are_named() {
    let faults = [
        ("/nodes/2", json!({"children": [0]}), "hangs from a loop"),
        ("/nodes/2", json!({"children": [3]}), "node 3 is a child twice"),
        ("/nodes/3/mesh", json!(4), "mesh 4 is used, and the file has 1"),
        ("/nodes/0/scale", json!("big"), "a.gltf:1:"),
        ("/accessors/0/count", json!(4_000_000_000_u64), "has room for 3"),
        ("/accessors/1/count", json!(2), "accessor 1 has 2 items, for 3 positions"),
        ("/skins/0/joints", json!([1]), "skin joint 1 is used"),
        ("/buffers/0/uri", json!("far%20away.bin"), "cannot find the buffer `far away.bin`"),
        ("/buffers/4/uri", json!("data:,AAAAAAAAwH8"), "found NaN"),
        ("/buffers/4/uri", json!("data:,AAAAAAAAgE8"), "over the limit of 30000 seconds"),
        ("/asset/version", json!("1.0"), "only glTF 2 is read"),
    ];
    for (place, value, message) in faults {
        let Gltf(mut file) = skinned(1.0, 1.0);
        *file.pointer_mut(place).unwrap() = value;
        assert_refused("a.gltf", file.to_string(), message);
    }
    let compressed = json!({"asset": {"version": "2.0"}, "extensionsRequired": ["KHR_draco_mesh_compression"]});
    assert_refused("a.gltf", compressed.to_string(), "needs the extension `KHR_draco_mesh_compression`");
}

#[test]
fn mutated_files_never_panic() {
    survives_mutation("a.gltf", &skinned(0.01, 1.0).0.to_string());
    survives_mutation("a.gltf", &square().0.to_string());
}
