//! Bending a jointed plant. A pull is an ordinary constraint on the tip of a branch, so its goal can be dragged.

use super::{plant, recipe_of};
use crate::param::{goal, human, segment, side};
use crate::{Blame, Call, Failure, Outcome, Param, Table, Workbench};
use pantin_sim::{Human, Puppet, Side, Target};
use peabody::{FigureId, Name, SegmentId, SiteId};

/// Starts the name of each constraint that pulls a branch.
const PULL: &str = "pull_";

fn branch() -> Param<SegmentId> {
    segment().named("branch")
}

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("edit/plant");
    let help = "Keeps the tip of a jointed plant's branch at a goal, or else gives it a handle to drag where it is. \
        The thinnest wood bends most.";
    menu.edit("pull_branch", help, (branch(), goal("goal").optional()), |bench, (branch, goal)| {
        let tip = tip_of(bench, branch)?;
        pull(bench, tip, goal.unwrap_or(Target::Point(bench.environment().site_frame(tip).translation)))
    });
    let help = "Has a hand reach for the tip of a jointed plant's branch, which then goes wherever the hand does.";
    menu.edit("hold_branch", help, (branch(), human(), side()), hold);
    menu.edit("release_branches", "Lets go of a plant's branches, which spring back.", plant(), release);
}

fn tip_of(bench: &Workbench, branch: SegmentId) -> Outcome<SiteId> {
    recipe_of(bench, branch.figure).blame("branch")?;
    let figure = &bench.environment()[branch.figure];
    let tip = figure[branch.key].find_site("tip").map(|tip| branch.figure.part(tip));
    tip.ok_or_else(|| match figure.joints().len() {
        0 => Failure::at("branch", format!("`{}` is rigid; give it joints with `set_plant_joints`", figure.name())),
        _ => Failure::at("branch", "the foot of a plant does not bend; choose one of its branches"),
    })
}

fn pull(bench: &mut Workbench, tip: SiteId, goal: Target) -> Outcome {
    let figure = &bench.environment()[tip.figure];
    let name = Name::legalize(&format!("{PULL}{}", figure[figure[tip.key].segment()].name()));
    if let Some(earlier) = figure.find_constraint(&name) {
        bench.edit_figure(tip.figure, |figure| figure.remove_constraint(earlier).map(drop))?;
    }
    Ok(bench.call(&Call::new("create_constraint").with(name).with(tip).with(goal))?)
}

fn hold(bench: &mut Workbench, (branch, id, side): (SegmentId, FigureId, Side)) -> Outcome {
    let tip = tip_of(bench, branch)?;
    let point = bench.environment().site_frame(tip).translation;
    let human = Human::of(&bench.environment()[id]).ok_or_else(|| Failure::at("human", "this is not a human"))?;
    bench.edit(|environment| Puppet::new(environment, id)?.move_hand(side, Target::Point(point)))?;
    pull(bench, tip, Target::Site(id.part(human.palm(side))))
}

fn release(bench: &mut Workbench, id: FigureId) -> Outcome {
    recipe_of(bench, id)?;
    bench.edit_figure(id, |figure| {
        let pulls = figure.constraints().filter(|(_, own)| own.name().starts_with(PULL)).map(|(key, _)| key);
        pulls.collect::<Vec<_>>().into_iter().try_for_each(|key| figure.remove_constraint(key).map(drop))?;
        crate::commands::figures::reset_posture(figure);
        Ok(())
    })
}
