//! Making, changing, listing and deleting constraints.

mod goals;
mod listing;
mod making;
mod objectives;
mod settings;

use crate::param::{length, number};
use crate::{Failure, Outcome, Param, Table, Workbench};
use pantin_sim::timeline::Channel;
use peabody::constraint::{End, Objective, Reach};
use peabody::{Constraint, ConstraintId, Environment, FigureId, JointId, Name};

pub(super) fn add(table: &mut Table) {
    making::add(table);
    goals::add(table);
    objectives::add(table);
    settings::add(table);
    listing::add(table);
}

fn exponent() -> Param<f64> {
    number("exponent").within(1.0..=100.0)
}

fn clearance() -> Param<f64> {
    length("clearance").not_negative()
}

fn reach_of(bench: &Workbench, id: ConstraintId) -> Option<Reach> {
    bench.environment()[id].reach().copied()
}

fn check_own(own: FigureId, other: FigureId, parameter: &'static str) -> Outcome {
    if own == other { Ok(()) } else { Err(Failure::at(parameter, "this must be part of the constraint's own figure")) }
}

fn check_start(bench: &Workbench, id: FigureId, end: Option<End>, start: Option<JointId>) -> Outcome {
    let Some(start) = start else { return Ok(()) };
    check_own(id, start.figure, "start_joint")?;
    let figure = &bench.start_environment()[id];
    let segment = match end {
        Some(End::Site(site)) => figure[site].segment(),
        Some(End::Node(segment, _)) => segment,
        _ => return Ok(()),
    };
    if pantin_sim::solved_tree(figure).carries(start.key, segment) {
        return Ok(());
    }
    Err(Failure::at("start_joint", "this joint is not between the end effector and the figure's root"))
}

fn check_name(bench: &Workbench, id: FigureId, name: &Name) -> Outcome {
    match pantin_sim::Human::of(&bench.start_environment()[id]).and(pantin_sim::Control::named(name)) {
        Some(_) => Err(Failure::at("name", format!("`{name}` is the name of one of a human's own constraints"))),
        None => Ok(()),
    }
}

/// Changes the start, unless the constraint is one that a motion has made on the way to this frame.
fn change<T>(bench: &mut Workbench, id: ConstraintId, change: impl FnOnce(&mut Environment) -> T) -> T {
    if bench.start_environment().constraint(id).is_some() {
        bench.scene_mut().edit_start(change)
    } else {
        bench.scene_mut().try_pose(&[Channel::Goal(id)], change)
    }
}

/// For deleting and renaming, which would not outlast the frame.
pub(super) fn check_lasting(bench: &Workbench, id: ConstraintId) -> Outcome {
    if bench.start_environment().constraint(id).is_some() {
        return Ok(());
    }
    let name = bench.environment().constraint_name(id);
    Err(Failure::new(format!("`{name}` is made by a motion or a trial pose, and goes only with that")))
}

fn edit(bench: &mut Workbench, id: ConstraintId, edit: impl FnOnce(&mut Constraint)) -> Outcome {
    change(bench, id, |environment| edit_in(environment, id, edit))
}

fn edit_in(environment: &mut Environment, id: ConstraintId, edit: impl FnOnce(&mut Constraint)) -> Outcome {
    environment.try_edit(id.figure, |figure| figure.edit_constraint(id.key, edit))?;
    Ok(environment.check_constraint(id.figure, &environment[id])?)
}

fn edit_reach(bench: &mut Workbench, id: ConstraintId, edit: impl FnOnce(&mut Reach)) -> Outcome {
    change(bench, id, |environment| edit_reach_in(environment, id, |_, reach| edit(reach)))
}

fn edit_reach_in(
    environment: &mut Environment,
    id: ConstraintId,
    edit: impl FnOnce(&Environment, &mut Reach),
) -> Outcome {
    let reach = environment.constraint(id).and_then(Constraint::reach).copied();
    let mut reach = reach.ok_or_else(|| Failure::at("constraint", "this constraint has no end and goal"))?;
    edit(environment, &mut reach);
    edit_in(environment, id, |constraint| constraint.objective = Objective::Reach(reach))
}
