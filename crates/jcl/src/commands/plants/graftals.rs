//! Making graftals, and changing how they are drawn.

use super::{change, create, plant, recipe_of, seed};
use crate::commands::primitives::new_figure_name;
use crate::param::{angle, color, integer, length, text};
use crate::{Argument, Failure, Param, Table};
use pantin_plants::{Graftal, Origin, Recipe};
use peabody::FigureId;

fn steps() -> Param<u32> {
    integer("steps", 0..=1000)
}

fn branch_angle() -> Param<f64> {
    angle("branch_angle").within(0.0..=180.0)
}

pub(super) fn add(table: &mut Table) {
    let usual = Graftal::default();
    let help = "Grows a graftal on the origin: a word over `0 1 [ ]`, from rules such as `0 -> 1[0]0` or, with a \
        context, `1 < 0 > * -> 11`.";
    let parameters = (
        new_figure_name("graftal"),
        text("rules").or(usual.rules),
        text("axiom").or(usual.axiom),
        steps().or(usual.steps),
        branch_angle().or(usual.branch_angle_deg),
        seed().optional(),
    );
    table.menu("create/scenery").edit("create_graftal", help, parameters, |bench, values| {
        let (name, rules, axiom, steps, angle_deg, seed) = values;
        let mut graftal = Graftal::default();
        (graftal.rules, graftal.axiom, graftal.steps, graftal.branch_angle_deg) = (rules, axiom, steps, angle_deg);
        let mut recipe = Recipe::new(Origin::Graftal(graftal));
        recipe.variation.seed = seed;
        create(bench, name, &recipe)
    });
    let about = ("rules", "Sets a graftal's rules, with `;` between them.");
    setter(table, about, text("rules"), |own| &mut own.rules);
    setter(table, ("axiom", "Sets the word that a graftal starts from."), text("axiom"), |own| &mut own.axiom);
    setter(table, ("steps", "Sets how often a graftal's rules are applied."), steps(), |own| &mut own.steps);
    let about = ("branch_angle", "Sets the angle between a graftal's branches and what they grow from.");
    setter(table, about, branch_angle(), |own| &mut own.branch_angle_deg);
    let about = ("length", "Sets about how long a graftal's longest path is.");
    setter(table, about, length("length").within(0.1..=1e6), |own| &mut own.length);
    let about = ("thickness", "Sets the diameter of a graftal's trunk, which tapers along its longest path.");
    setter(table, about, length("thickness").within(0.0..=1e5), |own| &mut own.thickness);
    let about = ("leaf_length", "Sets the length of a graftal's leaves. With 0 it has none.");
    setter(table, about, length("leaf_length").within(0.0..=1e5), |own| &mut own.leaf_length);
    let about = ("leaf_color", "Sets the colour that a graftal's leaves are shades of.");
    setter(table, about, color("color"), |own| &mut own.leaf_color);
}

/// Declares `set_graftal_NAME(plant, value)`, which offers the present value.
fn setter<T: Clone + Into<Argument> + 'static>(
    table: &mut Table,
    (name, help): (&str, &str),
    parameter: Param<T>,
    field: fn(&mut Graftal) -> &mut T,
) {
    let parameter = parameter.current(move |bench, id: FigureId| match recipe_of(bench, id).ok()?.origin {
        Origin::Graftal(mut graftal) => Some(field(&mut graftal).clone()),
        _ => None,
    });
    let name = format!("set_graftal_{name}");
    table.menu("edit/plant/graftal").edit(&name, help, (plant(), parameter), move |bench, (id, value)| {
        change(bench, id, |recipe| {
            let Origin::Graftal(graftal) = &mut recipe.origin else {
                return Err(Failure::at("plant", "this plant grows from an L-system's file, and is no graftal"));
            };
            *field(graftal) = value;
            Ok(())
        })
    });
}
