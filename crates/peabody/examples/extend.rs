//! Adds a `payload` field and a `pegs` block to the language, reads a scene that uses them, and writes it back.
//!
//! Run it with `cargo run -p peabody --example extend`.

use glam::{DAffine3, DVec3};
use pantin_files::{Diagnostic, Finder, Source};
use peabody::syntax::{Dimension, Value};
use peabody::{BlockRead, Environment, Extensions, Name, Owner, Reader, Writer};

const SCENE: &str = "
figure rack {
    payload = 20lb;
    segment rail {
        pegs hook { count = 3; spacing = 4in; }
    }
}";

fn main() -> Result<(), Diagnostic> {
    let mut extensions = Extensions::default();
    extensions
        .field("figure", "payload", |value| value.to_number(Dimension::Mass).map(Value::mass))
        .field("pegs", "count", |value| value.to_integer::<u8>().map(|_| value))
        .field("pegs", "spacing", |value| value.to_number(Dimension::Length).map(Value::length))
        .block("pegs", add_pegs);

    let (finder, mut environment) = (Finder::default(), Environment::default());
    Reader::new(&finder).extended(&extensions).read_source(&mut environment, &Source::new("rack.env", SCENE), None)?;
    print!("{}", Writer::new(&environment).environment_text("rack.env".as_ref())?);
    Ok(())
}

/// Gives the segment around the block a row of sites.
fn add_pegs(environment: &mut Environment, pegs: &BlockRead) -> Result<(), Diagnostic> {
    let Owner::Segment(segment) = pegs.owner else { return Err(Diagnostic::error("pegs belong in a segment")) };
    let field = |name| pegs.properties.get(name).ok_or_else(|| Diagnostic::error(format!("pegs need a `{name}`")));
    let spacing = field("spacing")?.to_number(Dimension::Length)?;
    for number in 1..=field("count")?.to_integer::<u8>()? {
        let name = Name::legalize(&format!("{}{number}", pegs.name));
        // A saved scene has the sites already.
        if environment[segment].find_site(&name).is_none() {
            let location = DAffine3::from_translation(DVec3::X * spacing * f64::from(number));
            environment.try_edit(segment.figure, |figure| figure.add_site(segment.key, name, location))?;
        }
    }
    Ok(())
}
