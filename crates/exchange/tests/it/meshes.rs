use crate::*;
use glam::{Vec2, Vec3};
use pantin_exchange::Unit;
use pantin_psurf::Rgb;
use peabody::Name;

const FACET: &str = "facet normal nan 0 0\nouter loop\nvertex 0 0 0\nvertex 1e0 0 0\nvertex 0 2 0\nendloop\nendfacet\n";

#[test]
fn a_binary_stl_that_starts_with_solid_is_binary_and_is_welded() {
    let figure = open_text("3 part.STL", binary_tetrahedron("solid part", 6.0));
    assert_eq!((shape(&figure).nodes().len(), shape(&figure).edges().len(), volume(&figure)), (4, 6, 36.0));
    assert_eq!(&**figure.name(), "_3_part");
    assert_eq!(figure.root(), Some(figure.find_site("_3_part", "base").unwrap()));
}

#[test]
fn a_binary_stl_is_held_to_its_count() {
    let whole = binary_tetrahedron("solid", 1.0);
    assert_refused("a.stl", &whole[..200], "the header counts 4 triangles, but the file holds 2");
    assert_refused("a.stl", [&whole[..80], &[255; 4], &whole[84..]].concat(), "counts 4294967295 triangles");
    assert_refused("a.stl", binary_tetrahedron("", f32::INFINITY), "triangle 1 has a coordinate that is not a number");
    assert_eq!(shape(&open_text("a.stl", [&whole[..], b"\r\n"].concat())).face_count(), 4);
    survives_damage("a.stl", &whole);
}

#[test]
fn text_stl_is_read_however_it_is_laid_out() {
    let plain = format!("solid my vertex part\n{FACET}endsolid my vertex part\nsolid\n{FACET}endsolid");
    let expected = open_text("a.stl", &plain);
    assert_eq!((shape(&expected).nodes().len(), shape(&expected).face_count()), (3, 2));
    let wide: Vec<_> = format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for text in
        [plain.to_uppercase().into(), plain.replace('\n', " ").into(), plain.replace('\n', "\r\n\t").into(), wide]
    {
        assert_eq!(shape(&open_text("a.stl", text)), shape(&expected));
    }
    assert_refused("a.stl", plain.replace("0 2 0", "0 2,5 0"), ":6:10: error: expected a number, found `2,5`; write");
    assert_refused("a.stl", plain.replace("vertex 0 2 0\n", ""), ":7:1: error: this facet has 2 vertices");
    assert_refused("a.stl", &FACET[..44], ":1:1: error: the file ends inside this facet");
    assert_refused("a.stl", "", "no triangles");
    assert!(open(&Folder::new().write("a.stl", FACET)).1[0].contains("may be cut short"));
    survives_damage("a.stl", plain.as_bytes());
}

#[test]
fn the_unit_and_the_name_are_options() {
    let folder = Folder::new();
    for (unit, cm) in [("mm", 0.2), ("cm", 2.0), ("M", 200.0), ("in", 5.08), ("ft", 60.96)] {
        let mut options = ImportOptions::default();
        (options.unit, options.name) = (Some(unit.parse().unwrap()), Some(Name::legalize("tent")));
        let (figure, _) = try_open(&folder.write("a.stl", binary_tetrahedron("", 2.0)), &options).unwrap();
        assert_near(shape(&figure).bounds().unwrap().max, [cm; 3]);
        assert!(figure.find_site("tent", "base").is_some());
    }
    assert!("yd".parse::<Unit>().unwrap_err().message.contains("mm, cm, m, in or ft"));
    assert_refused("a.step", "", "must end in .obj or .stl or .dae or .urdf");
}

#[test]
fn obj_elements_come_in_every_spelling() {
    let text = "# note \\\nv 0 0 0 1\nv 1 0 0 # here\nv 1 \\\n 1 0\nv 0 1 0\nvt .25 .5\nvn 0 0 2\ng a b\ns off\n\
                f 1 2 3 4\nf -4/1 -3/1 -2/1\nf 1//1 2//1 3//-1\nf 1/1/1 2/1/1 \\\n3/1/1\nl 1 2 3\np 1 4";
    let figure = open_text("a.obj", text);
    let faces: Vec<_> = shape(&figure).faces().collect();
    let nodes: Vec<_> = faces.iter().map(|face| face.nodes()).collect();
    assert_eq!(nodes, [&[0, 1, 2, 3][..], &[0, 1, 2], &[0, 1, 2], &[0, 1, 2], &[0, 1], &[1, 2], &[0], &[3]]);
    let corners: Vec<_> =
        faces[..4].iter().map(|face| face.corners().last().unwrap()).map(|at| (at.uv, at.normal)).collect();
    let (uv, normal) = (Vec2::new(0.25, 0.5), Some(Vec3::Z * 2.0));
    assert_eq!(corners, [(Vec2::ZERO, None), (uv, None), (Vec2::ZERO, normal), (uv, normal)]);
    assert_eq!(shape(&open_text("a.obj", "v 0 0 0\nv 1 1 1")).mesh().points.len(), 2);
    survives_damage("a.obj", text.as_bytes());
}

#[test]
fn obj_errors_name_the_place() {
    assert_refused("a.obj", "v 0 0 0\nf 1 1 2", ":2:7: error: there is no vertex 2; 1 come before this line");
    assert_refused("a.obj", "v 0 0 0\nf 0", ":2:3: error: there is no vertex 0");
    assert_refused("a.obj", "v 0 0 0\nf -9223372036854775808", ":2:3: error: there is no vertex -9");
    assert_refused("a.obj", "v 0 0", ":1:1: error: `v` has too few numbers");
    assert_refused("a.obj", "v 0 inf 0", ":1:5: error: expected a number within");
    assert_refused("a.obj", "<html>", ":1:1: error: `<html>` is not a statement");
    assert!(open(&Folder::new().write("a.obj", "v 0 0 0\ncurv 0 1 1")).1[0].contains("`curv`"));
}

#[test]
fn obj_materials_and_pictures_are_found_as_other_machines_spell_them() {
    let folder = Folder::new();
    folder.write("Maps/old oak.PNG", "picture");
    folder.write(
        "my looks.mtl",
        "newmtl red glass\nKa 1 1 1\nKd 1 0 0\nKs .5\nNs 80\nTr .25\n\
         newmtl oak\nKd 0 0 0\nTr 1\nmap_Kd -s 1 1 1 -clamp on maps\\old oak.png\nnewmtl lost\nmap_Kd gone.png",
    );
    let faces = ["red glass", "oak", "lost", "oka"].map(|name| format!("usemtl {name} \nf 1 2 3\n")).concat();
    let text = format!("mtllib My Looks.mtl\nmtllib absent.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\n{faces}");
    let (figure, warnings) = open(&folder.write("a.obj", text));
    let (glass, oak) = (look(&figure, 0), look(&figure, 1));
    assert_eq!(
        (glass.diffuse, glass.specular, glass.glossiness, glass.opacity),
        (Rgb::new(1.0, 0.0, 0.0), Rgb::grey(0.5), 80.0, 0.75)
    );
    assert_eq!((glass.ambient.g, figure.attribute("red_glass")), (0.0, Some(glass)));
    assert_eq!(
        (oak.diffuse, oak.opacity, oak.texture.as_ref().unwrap().bytes.as_deref()),
        (Rgb::WHITE, 1.0, Some(&b"picture"[..]))
    );
    assert_eq!(look(&figure, 3), &Attribute::default());
    let expected = [
        "cannot find the picture `gone.png`",
        "cannot find the material library `absent.mtl`",
        "no material is named `oka`; did you mean `oak`?",
    ];
    assert_eq!(warnings, expected);
}

#[test]
fn vertex_colours_tint_their_faces() {
    let figure = open_text("a.obj", "v 0 0 0 1 0 0\nv 1 0 0 0 255 0\nv 0 1 0 1 0 0\nf 1 2 3");
    assert_near(look(&figure, 0).diffuse.to_array().into(), [2.0 / 3.0, 1.0 / 3.0, 0.0]);
}
