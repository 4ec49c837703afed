use crate::{assert_ends_at, draw, parse, shapes, try_draw};
use pantin_files::Source;
use pantin_plants::{Colors, Surroundings, Variation};

#[test]
fn turns_are_right_handed() {
    let cases = [
        ("F", [0.0, 0.0, 10.0]),
        ("tu(90) F(1)", [1.0, 0.0, 0.0]),
        ("-(90) F(1)", [1.0, 0.0, 0.0]),
        ("+(90) F(1)", [-1.0, 0.0, 0.0]),
        ("pt(90) F(1)", [0.0, -1.0, 0.0]),
        ("^ ^ F(1)", [0.0, -1.0, 0.0]),
        ("&(90) F(1)", [0.0, 1.0, 0.0]),
        ("ro(90) tu(90) F(1)", [0.0, 1.0, 0.0]),
        ("/ / - - F(1)", [0.0, 1.0, 0.0]),
        ("\\(90) tu(90) F(1)", [0.0, -1.0, 0.0]),
        ("| F(1)", [0.0, 0.0, -1.0]),
        ("tu(70) pt(20) $ F(1) | rv F(1)", [0.0, 0.0, 2.0]),
        ("&(90) /(30) $ F(10)", [0.0, 0.0, 10.0]),
        ("&(90) /(30) @v F(10)", [0.0, 10.0, 0.0]),
        ("&(90) /(30) @v tu(90) F(1)", [-1.0, 0.0, 0.0]),
        ("ro(90) @v tu(90) F(1)", [0.0, 1.0, 0.0]),
        ("f(2) G [ tu F ] F(\"3\")", [0.0, 0.0, 15.0]),
    ];
    cases.into_iter().for_each(|(axiom, end)| assert_ends_at(&draw(axiom), end));
    assert_eq!(draw("f G F F(1, 2) FF").segments().count(), 2);
}

#[test]
fn attributes_set_the_defaults() {
    let end = |axiom, attributes| try_draw("", axiom, attributes).unwrap().0;
    assert_ends_at(&end("ro tu F", "angle 90; forward 2;"), [0.0, 2.0, 0.0]);
    assert_ends_at(&end("pt tu ro tu F", "pitch 180; turn 90; roll 180;"), [0.0, 0.0, -10.0]);
}

#[test]
fn a_cut_skips_to_the_end_of_its_branch() {
    assert_eq!(shapes(&draw("[ F % F F [ F ] F ] pt F")), shapes(&draw("[ F ] pt F")));
    let (drawing, warnings) = try_draw("", "G % F F [ F ] ] pt F ]", "").unwrap();
    assert_eq!(shapes(&drawing), shapes(&draw("G pt F")));
    assert!(warnings.len() == 1 && warnings[0].message.contains("`]`"));
}

#[test]
fn polygons_nest() {
    let drawing = draw("{ . f(1) sv { . tu(90) f(1) . f(1) tu(90) f(1) . . } . } s(2) s tri(0,0,0, 1,0,0, 0,1,0, 5)");
    let expected = "polygon 0 0 1 1 0 1 2 0 0\npolygon 0 0 0 0 0 1 2 0 0\nsphere 2 2 0 0\nsphere 1 2 0 0\npolygon 0 0 0 1 0 0 0 1 0\n";
    assert_eq!(shapes(&drawing), expected);
    assert!(try_draw("", "poly(0,0,0, 1,1,1, 2,2)", "").is_err());
}

#[test]
fn a_macro_is_placed_scaled_and_coloured_where_it_is_used() {
    let drawing = draw(r#"f(5) sm("m") wi(2) F(4) co("blue") s em tu(90) co("red") xm("m", 0.5) F(1)"#);
    let expected = "color red 1 0 0\ncylinder 1 0 0 5 2 0 5\ncolor blue 0 0 1\nsphere 0.5 2 0 5\ncolor red 1 0 0\ncylinder 1 0 0 5 1 0 5\n";
    assert_eq!(shapes(&drawing), expected);
    assert_ends_at(&draw(r#"sm("a") F(1) em sm("b") f(1) xm("a", 2) em xm("b", 3)"#), [0.0, 0.0, 9.0]);
    assert!(try_draw("", "sm(1) sm(2) em em", "").unwrap_err().message.contains("nest"));
}

#[test]
fn colours_come_from_x11_or_a_file() {
    assert!(shapes(&draw(r#"co("Light Sea Green") s"#)).contains("0.125490196 0.698039216 0.666666667"));
    let (_, warnings) = try_draw("", r#"co("ivorry") co("ivorry")"#, "").unwrap();
    assert!(warnings.len() == 1 && warnings[0].message.contains("`ivory`"), "{warnings:?}");

    let mut surroundings = Surroundings::default();
    surroundings.colors = Colors::parse(&Source::new("colors.def", "! mine\n255 0 51\tdeep rose\n")).unwrap();
    let system = parse(&crate::grammar("", r#"co("DeepRose") texture("bump") s"#, "0")).unwrap();
    let drawing = system.derive(Variation::default()).unwrap().draw(&surroundings, &mut Vec::new()).unwrap();
    assert_eq!(shapes(&drawing), "color DeepRose 1 0 0.2\ntexture \"bump\"\nsphere 1 0 0 0\n");
    assert_eq!(Colors::parse(&Source::new("colors.def", "1 2 3 a\n1 2 300 b")).unwrap_err().place.unwrap().line, 2);
}

#[test]
fn a_library_object_stands_along_the_heading() {
    let mut surroundings = Surroundings::default();
    surroundings.finder.built_in.extend(pantin_figures::FILES);
    let system = parse(&crate::grammar("", r#"f(100) lib("box", 2) lib("quince")"#, "0")).unwrap();
    let mut warnings = Vec::new();
    let bounds =
        system.derive(Variation::default()).unwrap().draw(&surroundings, &mut warnings).unwrap().bounds().unwrap();
    assert_eq!((bounds.min.z, bounds.max.z, bounds.max.x), (100.0, 148.0, 36.0));
    assert!(warnings.len() == 1 && warnings[0].message.contains("quince.pss"));
}

#[test]
fn tropism_turns_the_heading_after_each_stem() {
    let after = |turn: f64| [turn.sin(), 0.0, 1.0 + turn.cos()];
    assert_ends_at(&draw("t(1,0,0) F(1) F(1)"), after(0.5));
    assert_ends_at(&draw("t(2,0,7,0.1) F(1) F(1)"), after(0.2));
    assert_ends_at(&draw("t(1,0,0) we(0) F(1) F(1)"), after(0.0));
    assert_ends_at(&draw("t(1,0,0) f(1) F(1)"), after(0.0));
    assert_ends_at(&draw("tu(90) F(1) F(1)"), [2.0, 0.0, 0.0]);
    assert_ends_at(&try_draw("", "F(1) F(1)", "tropism 3 * tz, tx, 0; weight turtlez / 10;").unwrap().0, after(0.3));
}
