//! The settings that every kind of constraint has.

use super::{check_lasting, check_name, check_start, edit, reach_of};
use crate::Table;
use crate::param::{boolean, constraint, integer, joint, name, number};
use peabody::ConstraintId;

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("edit/constraint");
    let on = boolean("on").current(|bench, id: ConstraintId| bench.environment()[id].on);
    menu.edit("set_constraint_status", "Turns a constraint on or off.", (constraint(), on), |bench, (id, on)| {
        edit(bench, id, |own| own.on = on)
    });
    let weight = number("weight").within(1e-9..=1e9).current(|bench, id: ConstraintId| bench.environment()[id].weight);
    let help = "Sets a constraint's share in a conflict with others of its priority.";
    menu.edit("set_constraint_weight", help, (constraint(), weight), |bench, (id, weight)| {
        edit(bench, id, |own| own.weight = weight)
    });
    let priority =
        integer("priority", -1000..=1000).current(|bench, id: ConstraintId| bench.environment()[id].priority);
    let help = "Sets a constraint's priority. A higher one wins a conflict outright.";
    menu.edit("set_constraint_priority", help, (constraint(), priority), |bench, (id, priority)| {
        edit(bench, id, |own| own.priority = priority)
    });
    let help = "Sets the joint farthest from the end that moves for a constraint. With none, all may.";
    menu.edit(
        "set_start_joint",
        help,
        (constraint(), joint().named("start_joint").optional()),
        |bench, (id, start)| {
            check_start(bench, id.figure, reach_of(bench, id).map(|reach| reach.end), start)?;
            edit(bench, id, |own| own.start_joint = start.map(|joint| joint.key))
        },
    );
    let old_name = name().current(|bench, id: ConstraintId| bench.environment()[id].name().clone());
    menu.edit("rename_constraint", "Renames a constraint.", (constraint(), old_name), |bench, (id, name)| {
        check_name(bench, id.figure, &name)?;
        check_lasting(bench, id)?;
        bench.edit_figure(id.figure, |figure| figure.rename_constraint(id.key, name))
    });
    menu.edit("delete_constraint", "Deletes a constraint. The figure stays as it is.", constraint(), |bench, id| {
        check_lasting(bench, id)?;
        bench.edit_figure(id.figure, |figure| figure.remove_constraint(id.key).map(drop))
    });
}
