//! Units, the search path, keys and meters.

use crate::param::{boolean, choice, constraint, folder, joint, text};
use crate::{Failure, Metered, Outcome, Table, Workbench};
use peabody::syntax::Unit;
use serde_json::json;

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("options");
    let units: Vec<_> = Unit::ALL.iter().map(|&unit| (unit.symbol(), unit)).collect();
    let help = "Chooses the units that files are written in and panels show. Bare numbers and queries keep to cm, deg \
        and kg.";
    menu.view("set_units", help, choice("units", &units).list(), |bench, units| {
        bench.set_units(units.into_iter().fold(bench.units(), |all, unit| all.with(unit)));
        Ok(())
    });
    let help = "Adds a folder to those where files are looked for, which start as `PANTIN_PATH`.";
    menu.edit("add_search_path", help, folder(), |bench, folder| {
        if !bench.finder().search_path.contains(&folder) {
            bench.finder_mut().search_path.push(folder);
        }
        Ok(())
    });
    let help = "Looks for files only beside what names them, and inside Pantin.";
    menu.edit("clear_search_path", help, (), |bench, ()| {
        bench.finder_mut().search_path.clear();
        Ok(())
    });
    menu.query("print_search_path", "Prints the `folders` where files are looked for.", (), |bench, ()| {
        let folders: Vec<_> = bench.finder().search_path.iter().map(|folder| folder.display().to_string()).collect();
        bench.print(json!({"folders": folders}));
        Ok(())
    });

    let mut menu = table.menu("options/keys");
    let help = "Makes a key such as `\"Ctrl+Shift+G\"` do what typing the line does. A command's name alone asks for \
        its arguments.";
    menu.view("bind_key", help, (text("key"), text("line")), bind_key).bar_from_scenes();
    menu.view("unbind_key", "Makes a key do nothing.", text("key"), |bench, key| bench.bind_key(&key, None))
        .bar_from_scenes();
    menu.query("print_keys", "Prints each key with what it does.", (), |bench, ()| {
        let keys: serde_json::Map<_, _> = bench.bindings().into_iter().map(|own| (own.key, own.line.into())).collect();
        bench.print(serde_json::Value::from(keys));
        Ok(())
    });
    add_meters(table);
}

fn add_meters(table: &mut Table) {
    let mut menu = table.menu("info/meters");
    let on = || boolean("on").or(true);
    menu.view("meter_joint", "Plots a joint's values in the meter panel.", (joint(), on()), |bench, (joint, on)| {
        bench.set_meter(Metered::Joint(joint), on);
        Ok(())
    });
    let help = "Plots the distance from a constraint's end to its goal in the meter panel.";
    menu.view("meter_constraint", help, (constraint(), on()), |bench, (constraint, on)| {
        if bench.environment()[constraint].reach().is_none() {
            return Err(Failure::at("constraint", "this constraint has no end and goal to measure between"));
        }
        bench.set_meter(Metered::Constraint(constraint), on);
        Ok(())
    });
    menu.view("clear_meters", "Removes every meter.", (), |bench, ()| {
        let all: Vec<_> = bench.meters().iter().map(|meter| meter.metered).collect();
        all.into_iter().for_each(|metered| bench.set_meter(metered, false));
        Ok(())
    });
}

fn bind_key(bench: &mut Workbench, (key, line): (String, String)) -> Outcome {
    let line = line.trim();
    if peabody::Name::new(line).is_ok() {
        bench.commands().require(line)?;
    }
    bench.bind_key(&key, Some(line.to_owned()))
}
