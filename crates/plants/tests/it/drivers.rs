use crate::{draw, try_draw};
use glam::{UVec2, dvec3};
use pantin_plants::{Finish, Viewpoint};

#[test]
fn the_box_allows_for_thickness_and_its_view_frames_it() {
    let drawing = draw("wi(2) F(10) s(3)");
    let view = Viewpoint::default().view(drawing.bounds(), 1.0).unwrap();
    let mut text = Vec::new();
    drawing.write_bounds(&view, &mut text).unwrap();
    assert!(String::from_utf8(text).unwrap().starts_with("min -3 -3 0\nmax 3 3 13\neye 0, "));
    let pixels = drawing.paint(&view, UVec2::splat(40), Finish::default()).unwrap();
    let lit: Vec<_> = pixels.chunks(3 * 40).map(|row| row.iter().any(|&part| part > 0)).collect();
    assert!(!lit[0] && !lit[39] && lit[8..32].iter().all(|&is_lit| is_lit));
}

#[test]
fn the_nearer_face_hides_the_farther_and_a_notch_stays_empty() {
    let axiom = r#"co("red") poly(0,1,0, 4,1,0, 4,1,1, 1,1,1, 1,1,4, 0,1,4) co("blue") poly(-99,0,-99, 99,0,-99, 99,0,99, -99,0,99)"#;
    let (drawing, _) = try_draw("", axiom, "eye 0, 11, 0; fov 90;").unwrap();
    let view = drawing.viewpoint().view(drawing.bounds(), 1.0).unwrap();
    let pixels = drawing.paint(&view, UVec2::splat(100), Finish::default()).unwrap();
    // Seen from +y, +x is to the left, and a unit of the red face is 5 pixels.
    let strongest = |x: usize, y: usize| (0..3).max_by_key(|part| pixels[3 * (100 * y + x) + part]).unwrap();
    assert_eq!([strongest(32, 47), strongest(47, 32), strongest(40, 40), strongest(68, 47)], [0, 0, 2, 2]);
}

#[test]
fn a_view_straight_down_works_and_one_of_no_length_is_refused() {
    let mut viewpoint = Viewpoint::default();
    viewpoint.eye = Some(dvec3(0.0, 0.0, 30.0));
    let pixels = draw("s(5)").paint(&viewpoint.view(None, 1.0).unwrap(), UVec2::splat(9), Finish::default()).unwrap();
    assert!(pixels[3 * 40 + 1] > 100);
    viewpoint.lookat = viewpoint.eye;
    assert!(viewpoint.view(None, 1.0).is_err());
}

#[test]
fn rayshade_gets_a_file_for_each_macro_and_all_stay_in_their_folder() {
    let axiom = r#"sm("../leaf") s(2) em co("red") texture("texture bump 0.3") F xm("../leaf", 2) lib("apple")"#;
    let (drawing, _) = try_draw("", axiom, "eye 0, 50, 0;").unwrap();
    let folder = tempfile::tempdir().unwrap();
    let view = drawing.viewpoint().view(None, 1.0).unwrap();
    drawing.save_rayshade(&folder.path().join("a.ray"), &view, UVec2::new(30, 20), Finish::default()).unwrap();
    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    for line in
        ["eyep 0 50 0", "screen 30 20", "surface s_red ambient 0.25 0 0 diffuse 1 0 0", "#include \"a.ray.def\""]
    {
        assert!(read("a.ray").lines().any(|own| own == line), "{line}");
    }
    let expected = "#include \"apple.ray.lib\"\n#include \"___leaf.ray.def\"\n\
        cone s_red 1 0 0 0 1 0 0 10 texture bump 0.3\n\
        object s_red ___leaf transform 2 0 0 0 2 0 0 0 2 0 0 10 texture bump 0.3\n\
        object s_red apple transform 1 0 0 0 1 0 0 0 1 0 0 10 texture bump 0.3\n";
    assert_eq!(read("a.ray.def"), expected);
    assert_eq!(read("___leaf.ray.def"), "name ___leaf list\nsphere 2 0 0 0\nend\n");
}
