//! How pictures are laid on faces, coming in and going out.

use crate::*;
use glam::Vec2;
use pantin_psurf::{Alpha, Wrap};
use serde_json::json;

fn uvs(figure: &Figure) -> Vec<Vec2> {
    shape(figure).faces().flat_map(|face| face.corners()).map(|corner| corner.uv).collect()
}

/// Of the right half of the first face's picture.
fn right_alpha(figure: &Figure) -> u8 {
    let bytes = look(figure, 0).texture.as_ref().unwrap().bytes.as_ref().unwrap();
    image::load_from_memory(bytes).unwrap().into_rgba8()[(12, 4)][3]
}

fn written_and_reopened(figure: &Figure, name: &str) -> Figure {
    let folder = Folder::new();
    assert_eq!(write_alone(figure, &folder.path(name)), [""; 0]);
    open_moving(&folder.path(name)).figure
}

#[test]
fn alpha_modes_and_wrapping_are_read_and_written() {
    for (name, alpha, wrap, alpha_in_obj) in [
        ("opaque-alpha.gltf", Alpha::Ignored, Wrap::Repeat, 255),
        ("blend-alpha.gltf", Alpha::Blended, Wrap::Repeat, 100),
        ("mask-cutoff.gltf", Alpha::Cutoff(0.1), Wrap::Repeat, 255),
        ("clamp.gltf", Alpha::Ignored, Wrap::Clamp, 255),
    ] {
        let figure = open_moving(&model(name)).figure;
        let sampling = look(&figure, 0).sampling;
        assert_eq!((sampling.alpha, sampling.wrap), (alpha, [wrap; 2]), "{name}");
        assert_eq!(look(&written_and_reopened(&figure, "a.glb"), 0).sampling, sampling, "{name}");
        let as_obj = written_and_reopened(&figure, "a.obj");
        assert_eq!((right_alpha(&as_obj), look(&as_obj, 0).sampling.wrap), (alpha_in_obj, [wrap; 2]), "{name}");
        assert_eq!(look(&as_obj, 0).sampling.alpha == Alpha::Blended, alpha != Alpha::Ignored, "{name}");
    }
}

#[test]
fn the_base_colours_alpha_counts_against_a_cutoff() {
    for (factor, expected) in [(0.5, (1.0, Alpha::Cutoff(0.2))), (0.05, (0.0, Alpha::Ignored))] {
        let change = ("materials/0/pbrMetallicRoughness/baseColorFactor/3", json!(factor));
        let figure = open_text("a.gltf", model_json("mask-cutoff.gltf", &[change]));
        assert_eq!((look(&figure, 0).opacity, look(&figure, 0).sampling.alpha), expected);
    }
}

#[test]
fn a_see_through_material_does_not_gain_its_pictures_ignored_holes() {
    let mut figure = open_moving(&model("opaque-alpha.gltf")).figure;
    figure.attribute_mut(peabody::Name::legalize("material0")).opacity = 0.5;
    assert_eq!((right_alpha(&figure), right_alpha(&written_and_reopened(&figure, "a.glb"))), (0, 255));
}

#[test]
fn mirroring_and_sharp_pixels_survive_gltf_and_mirroring_is_warned_of_in_obj() {
    let sampler = json!({"wrapS": 33648, "magFilter": 9728});
    let figure = open_text("a.gltf", model_json("clamp.gltf", &[("samplers/0", sampler)]));
    let sampling = look(&written_and_reopened(&figure, "a.gltf"), 0).sampling;
    assert_eq!((sampling.wrap, sampling.is_pixelated), ([Wrap::Mirror, Wrap::Repeat], true));
    assert!(write_alone(&figure, &Folder::new().path("a.obj"))[0].contains("OBJ cannot mirror"));
}

#[test]
fn a_texture_transform_may_choose_other_coordinates() {
    assert_eq!(uvs(&open_moving(&model("transform-texcoord.gltf")).figure), [Vec2::new(0.75, 0.5); 6]);
}

#[test]
fn a_maps_options_are_honoured_and_are_no_part_of_its_name() {
    let scaled = open_moving(&model("map-scale.obj")).figure;
    assert_eq!(uvs(&scaled), [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]].map(Vec2::from));
    assert_eq!(right_alpha(&open_moving(&model("map-imfchan.obj")).figure), 255);
    let folder = Folder::new();
    folder.write("2 b.png", "picture");
    folder.write("map-scale.mtl", "newmtl m\nmap_Kd -o .5 -bm 1 -s 2 -clamp on 2 b.png");
    let shifted = open_moving(&folder.write("a.obj", model_text("map-scale.obj"))).figure;
    assert_eq!((uvs(&shifted)[2], look(&shifted, 0).sampling.wrap), (Vec2::new(2.5, 1.0), [Wrap::Clamp; 2]));
}

#[test]
fn a_picture_that_cannot_be_carried_is_a_warning() {
    let folder = Folder::new();
    let avif = folder.write("a.gltf", model_text("webp.gltf").replace("EXT_texture_webp", "EXT_texture_avif"));
    assert!(open(&avif).1[0].contains("AVIF"));
    folder.write("halves.tga", "not a picture");
    folder.write("tga.mtl", "newmtl m\nmap_Kd halves.tga");
    let warnings = write_alone(&open(&folder.write("a.obj", model_text("tga.obj"))).0, &folder.path("b.gltf"));
    assert!(warnings[0].contains("halves.tga` is left out"), "{warnings:?}");
}

#[test]
fn webp_and_tga_pictures_go_into_gltf_with_their_colours() {
    for name in ["webp.gltf", "tga.obj"] {
        let figure = written_and_reopened(&open_moving(&model(name)).figure, "a.glb");
        let bytes = look(&figure, 0).texture.as_ref().unwrap().bytes.clone().unwrap();
        let picture = image::load_from_memory(&bytes).unwrap().into_rgb8();
        let [left, right] = [0, picture.width() - 1].map(|x| picture[(x, 0)]);
        assert!(left[0] > 200 && left[2] < 50 && right[2] > 200 && right[0] < 50, "{name}: {left:?}, {right:?}");
    }
}

#[test]
fn a_gif_goes_into_gltf_as_a_png() {
    let folder = Folder::new();
    image::open(model("halves.png")).unwrap().save(folder.path("halves.gif")).unwrap();
    folder.write("tga.mtl", "newmtl m\nmap_Kd halves.gif");
    let figure = written_and_reopened(&open(&folder.write("a.obj", model_text("tga.obj"))).0, "a.glb");
    assert_eq!(right_alpha(&figure), 255);
}
