//! Plants, from their text to their figures.

mod derivation;
mod drivers;
mod figures;
mod graftals;
mod hulls;
mod language;
mod limits;
mod turtle;

use glam::DVec3;
use pantin_files::{Diagnostic, Source};
use pantin_plants::{Drawing, LSystem, Surroundings, Variation};

fn parse(text: &str) -> Result<LSystem, Diagnostic> {
    LSystem::parse(Source::new("test.lsys", text))
}

fn try_derive(text: &str) -> Result<String, Diagnostic> {
    Ok(parse(text)?.derive(Variation::default())?.to_string())
}

fn grammar(rules: &str, axiom: &str, steps: &str) -> String {
    format!("lsystem test; table t {{ {rules} }}; attributes {{ axiom {axiom}; derivation t({steps}); }};")
}

fn derive(rules: &str, axiom: &str, steps: u32) -> String {
    try_derive(&grammar(rules, axiom, &steps.to_string())).unwrap()
}

/// `before` holds hulls, and `attributes` all but the axiom and derivation.
fn try_draw(before: &str, axiom: &str, attributes: &str) -> Result<(Drawing, Vec<Diagnostic>), Diagnostic> {
    let text =
        format!("lsystem test; {before} table t {{}}; attributes {{ axiom {axiom}; derivation t; {attributes} }};");
    let mut warnings = Vec::new();
    let drawing = parse(&text)?.derive(Variation::default())?.draw(&Surroundings::default(), &mut warnings)?;
    Ok((drawing, warnings))
}

fn draw(axiom: &str) -> Drawing {
    let (drawing, warnings) = try_draw("", axiom, "").unwrap();
    assert_eq!(warnings, []);
    drawing
}

fn shapes(drawing: &Drawing) -> String {
    let mut text = Vec::new();
    drawing.write_shapes(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}

#[track_caller]
fn assert_ends_at(drawing: &Drawing, expected: [f64; 3]) {
    let [_, end] = drawing.segments().last().unwrap();
    assert!(end.abs_diff_eq(DVec3::from(expected), 1e-6), "{end} is not {expected:?}");
}
