use crate::support::{Session, assert_has};
use pantin_jcl::{Need, Table};
use std::collections::HashSet;

#[test]
fn the_reference_is_up_to_date() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/commands.md");
    let reference = Table::standard().reference();
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, &reference).unwrap();
    }
    let is_current = std::fs::read_to_string(path).is_ok_and(|page| page.replace("\r\n", "\n") == reference);
    assert!(is_current, "docs/commands.md is stale: run `UPDATE_DOCS=1 cargo test -p pantin-jcl reference`");
}

#[test]
fn every_command_is_well_formed() {
    let mut session = Session::new("");
    let mut keys = HashSet::new();
    for command in Table::standard().iter() {
        assert!(command.help().ends_with('.'), "{command:?}");
        let (mut names, mut is_past_required) = (HashSet::new(), false);
        for parameter in command.parameters() {
            assert!(names.insert(parameter.name), "{command:?}");
            assert!(!(is_past_required && matches!(parameter.need, Need::Required)), "{command:?}");
            is_past_required |= !parameter.is_required();
        }
        if let Some(key) = command.default_shortcut() {
            assert!(keys.insert(key.to_owned()), "{key} does two things");
            session.ok(&format!("unbind_key(\"{key}\");"));
        }
    }
    assert_eq!(session.bindings(), [], "a default key is not in its standard spelling");
}

#[test]
fn help_and_the_palette_come_from_the_table() {
    let mut session = Session::new("help(create_sphere); help();");
    let lines = session.output.take_lines();
    assert_has(&lines[0], "create_sphere(name, radius?, sides?)\n");
    assert_has(&lines[0], "radius: a length above 0, by default `15`");
    assert_has(&lines[1], "file: open_scene, ");
    assert_eq!(session.commands().search("fig mov")[0].name(), "move_figure");
    assert_has(&session.error("help(udno);"), "did you mean `undo`?");
}
