use crate::{assert_ends_at, try_draw};
use pantin_plants::Drawing;

fn among(primitives: &str, axiom: &str) -> Drawing {
    try_draw(&format!("const k = 4; hull h {{ {primitives} }};"), axiom, "").unwrap().0
}

#[test]
fn every_primitive_and_transform_prunes_where_it_is_met() {
    let cases = [
        ("sphere 2 0 0 7", 5.0),
        ("sphere 5 3 0 0", 4.0),
        ("plane 0 0 k  1 0 1", 4.0),
        ("triangle -1 -1 2  1 -1 2  0 1 4", 3.0),
        ("triangle 1 1 2  2 1 2  1 2 2", 20.0),
        ("cylinder 1  -5 0 6  5 0 6", 5.0),
        ("cylinder 1  1 0 6  5 0 6", 20.0),
        ("cone 3 -1 0 8  0 2 0 8", 6.0),
        ("sphere 1 0 0 0 scale 1 1 3 translate 0 0 10", 7.0),
        ("sphere 1 0 0 2 translate 0 0 1 scale 1 1 3", 6.0),
        ("sphere 1 0 k 0 rotate 1 0 0 90", 3.0),
        ("sphere 1 k 0 0 transform 0 0 1  1 0 0  0 1 0  0 0 2", 5.0),
        ("plane 0 0 9 0 0 1 sphere 1 0 0 0 translate 0 0 -k plane 0 0 0 0 0 1", 9.0),
    ];
    for (primitives, height) in cases {
        assert_ends_at(&among(primitives, "ah(\"h\") cb F F"), [0.0, 0.0, height]);
    }
}

#[test]
fn pruning_ends_only_that_branch() {
    let drawing = among("plane 0 0 4 0 0 1", "ah(\"h\") cb [ F F s ] tu(90) F");
    assert_eq!(drawing.segments().count(), 2);
    assert_ends_at(&drawing, [10.0, 0.0, 0.0]);
    assert_ends_at(&among("plane 0 0 4 0 0 1", "ah(\"h\") cb dh F"), [0.0, 0.0, 10.0]);
}

#[test]
fn a_step_is_reflected_and_keeps_its_length() {
    let mirror = "plane 0 0 4  1 0 -1";
    assert_ends_at(&among(mirror, "ah(\"h\") F"), [6.0, 0.0, 4.0]);
    let along = 6.0 / 2.0_f64.sqrt();
    assert_ends_at(&among(mirror, "ah(\"h\", 0) cb cb(0) F"), [along, 0.0, 4.0 + along]);
    // The normal of a squashed surface is not the squashed normal: z = 2 + x / 2 becomes z = 4 + x.
    assert_ends_at(&among("plane 0 0 2  1 0 -2 scale 1 1 2", "ah(\"h\") F"), [6.0, 0.0, 4.0]);
}

#[test]
fn nothing_escapes_a_closed_hull() {
    for reflectance in [0.0, 0.4, 1.0] {
        let drawing =
            among("sphere 5 0 0 1", &format!("ah(\"h\", {reflectance}) {}", "F(3) tu(31) pt(17) ".repeat(300)));
        assert!(drawing.segments().all(|[_, end]| end.distance(glam::DVec3::Z) <= 5.0));
        assert!(drawing.segments().map(|[from, to]| from.distance(to)).sum::<f64>() > 850.0, "{reflectance}");
    }
}

#[test]
fn a_primitive_with_no_size_is_refused() {
    for primitives in ["sphere 0 0 0 0", "plane 0 0 0 0 0 0", "sphere 1 0 0 0 scale 1 0 1", "scale 1 1 1", "sphere 1 2"]
    {
        assert!(try_draw(&format!("hull h {{ {primitives} }};"), "F", "").unwrap_err().place.is_some());
    }
}
