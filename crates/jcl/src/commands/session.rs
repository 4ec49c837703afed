//! Undo, selection, deleting and help.

use crate::param::{listed, thing, value};
use crate::{Outcome, Quit, Table, Thing, Workbench};
use peabody::syntax::Value;
use peabody::xyz;
use serde_json::json;

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("file");
    let help = "Ends the program. In a script it asks nothing, and nothing after it runs.";
    menu.control("quit", help, (), |bench, ()| {
        bench.set_quit_request(Some(if bench.is_run_by_user() { Quit::User } else { Quit::Script }));
        Ok(())
    })
    .shortcut("Ctrl+Q")
    .bar_from_scenes();

    let mut menu = table.menu("edit");
    let things = || thing().list().named("things");
    menu.control("undo", "Takes back the last command, drag or file read.", (), |bench, ()| bench.undo())
        .shortcut("Ctrl+Z");
    menu.control("redo", "Does again what was last undone.", (), |bench, ()| bench.redo()).shortcut("Ctrl+Shift+Z");
    menu.edit("delete", "Deletes figures, or parts of them.", things(), delete).shortcut("Delete");

    let mut menu = table.menu("edit/select");
    menu.view("select", "Selects these and nothing else.", things(), |bench, things| {
        bench.select(things);
        Ok(())
    });
    menu.view("select_all", "Selects every figure.", (), |bench, ()| {
        bench.select(bench.environment().figures().map(|(id, _)| Thing::Figure(id)).collect::<Vec<_>>());
        Ok(())
    })
    .shortcut("A");
    menu.view("select_none", "Selects nothing.", (), |bench, ()| {
        bench.select([]);
        Ok(())
    })
    .shortcut("Alt+A");

    let mut menu = table.menu("utility");
    let command = listed("command", |bench, _| bench.commands().iter().map(|own| own.name().to_owned()).collect());
    menu.query("help", "Prints what a command does and takes, or lists them all.", command.optional(), print_help);
    menu.query(
        "print_value",
        "Prints the `value` of an expression, and its `text`.",
        value("value"),
        |bench, value| {
            let shown = if let Value::Transform(frame) = value { xyz::as_written(frame).into() } else { value.clone() };
            let text = shown.in_units(bench.units()).to_string();
            bench.print(json!({"value": to_json(&value), "text": text}));
            Ok(())
        },
    );
}

fn delete(bench: &mut Workbench, things: Vec<Thing>) -> Outcome {
    for thing in &things {
        if let Thing::Constraint(id) = *thing {
            super::constraints::check_lasting(bench, id)?;
        }
    }
    bench.edit(|environment| {
        for thing in things {
            // A part goes with its figure, which may have come earlier in the list.
            match Some(thing).filter(|thing| thing.exists(environment)) {
                Some(Thing::Figure(id)) => environment.remove_figure(id)?,
                Some(Thing::Segment(id)) => environment.remove_segment(id)?,
                Some(Thing::Site(id)) => environment.remove_site(id)?,
                Some(Thing::Joint(id)) => environment.remove_joint(id)?,
                Some(Thing::Constraint(id)) => {
                    environment.try_edit(id.figure, |figure| figure.remove_constraint(id.key))?;
                }
                _ => {}
            }
        }
        Ok(())
    })
}

fn print_help(bench: &mut Workbench, name: Option<String>) -> Outcome {
    let table = bench.commands();
    let text = match name {
        Some(name) => table.require(&name)?.describe(bench),
        None => {
            let line = |menu: crate::Menu| {
                let own = table.iter().filter(|command| command.menu().split('/').next() == Some(&menu.name));
                format!("{}: {}\n", menu.name, own.map(|command| command.name()).collect::<Vec<_>>().join(", "))
            };
            format!("{}`help(name);` describes one.", table.menus().into_iter().map(line).collect::<String>())
        }
    };
    bench.print(text);
    Ok(())
}

fn to_json(value: &Value) -> serde_json::Value {
    match value {
        Value::Number(number, _) => json!(number + 0.0),
        Value::Text(text) | Value::Path(text) => json!(text),
        Value::List(items) => items.iter().map(to_json).collect(),
        Value::Transform(frame) => super::json::pose(*frame),
        other => json!(other.to_string()),
    }
}
