use crate::support::{DOOR, Folder, assert_has, text};
use pantin_files::{Diagnostic, Finder};
use peabody::syntax::{Dimension, Value};
use peabody::{Environment, Extensions, Owner, Reader};

fn read(scene: &str) -> Result<(Environment, Vec<Diagnostic>), Diagnostic> {
    let mut extensions = Extensions::default();
    extensions.field("motor", "speed", |value| value.to_number(Dimension::Angle).map(Value::angle));
    extensions.block("motor", |environment, motor| {
        let Owner::Joint(id) = motor.owner else { return Err(Diagnostic::error("a motor belongs in a joint")) };
        let speed = motor.properties.get("speed").map_or(Ok(0.0), |speed| speed.to_number(Dimension::Angle))?;
        Ok(environment.edit(id.figure, |figure| figure.set_values(id.key, &[speed]))?)
    });
    let folder = Folder::with(&[("d.fig", &format!("{DOOR} joint hinge {{ motor m->speed = 5; }}")), ("s.env", scene)]);
    let (finder, mut environment) = (Finder::default(), Environment::default());
    let outcome =
        Reader::new(&finder).extended(&extensions).read_file(&mut environment, &folder.path("s.env").into(), None)?;
    Ok((environment, outcome.warnings))
}

#[test]
fn an_added_block_acts_on_each_copy_and_is_written_back() {
    let (environment, _) =
        read(r#"figure ["d.fig"] a { } figure ["d.fig"] b { joint hinge { motor m->speed = 7; } }"#).unwrap();
    let angle = |name| environment.find_joint(name).map(|id| environment[id.figure].values(id.key)[0]);
    assert_eq!([angle("a.hinge"), angle("b.hinge")], [Some(5.0), Some(7.0)]);
    assert_has(&text(&environment, "t".as_ref()), "speed = 7deg;");
}

#[test]
fn added_words_are_checked_like_the_languages_own() {
    assert_has(&read("motor m { }").unwrap_err().to_string(), ":1:1: error: a motor belongs in a joint");
    assert_has(&read("motor m->speed = 1kg;").unwrap_err().to_string(), ":1:18: error: expected an angle");
    let (_, warnings) = read(r#"figure ["d.fig"] a { joint hinge { motor m->sped = 1; } }"#).unwrap();
    assert_has(&warnings[0].message, "did you mean `speed`?");
}
