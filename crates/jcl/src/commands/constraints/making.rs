//! A command to make each kind of constraint.

use super::{check_name, check_start, clearance, exponent};
use crate::commands::figures::check_not_world;
use crate::param::{figure, goal, joint, joint_values, name, node, point, shape, site, thing};
use crate::{Blame, Failure, Outcome, Table, Thing, Workbench};
use pantin_sim::Target;
use peabody::constraint::{End, KeepClear, Objective, Reach};
use peabody::{Constraint, FigureId, JointId, Name, SegmentId};

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("create/constraint");
    let start = || joint().named("start_joint").optional();
    let help = "Keeps a site at a goal, using the joints from `start_joint` out, or all. It is named `figure.name`.";
    menu.edit(
        "create_constraint",
        help,
        (name(), site(), goal("goal"), start()),
        |bench, (name, site, goal, start)| create_reach(bench, site.figure, name, End::Site(site.key), goal, start),
    );
    let parameters = (name(), shape(), node(), goal("goal"), start());
    menu.edit(
        "create_node_constraint",
        "Keeps a node of a shape at a goal.",
        parameters,
        |bench, (name, on, node, goal, start)| {
            create_reach(bench, on.figure, name, End::Node(on.key, node), goal, start)
        },
    );
    let help = "Keeps a figure's centre of mass at a point.";
    menu.edit(
        "create_center_of_mass_constraint",
        help,
        (name(), figure(), point("point")),
        |bench, (name, id, point)| create_reach(bench, id, name, End::CenterOfMass, Target::Point(point), None),
    );
    let help = "Draws a joint to some angles, as far as the goals leave it free.";
    menu.edit(
        "create_rest_angle_constraint",
        help,
        (name(), joint(), joint_values("angles")),
        |bench, (name, id, values)| {
            create(bench, id.figure, Constraint::new(name, Objective::RestAngle { joint: id.key, values }))
        },
    );
    let help = "Pushes a joint away from its limits. A higher exponent keeps the push nearer to them.";
    menu.edit(
        "create_limit_spring_constraint",
        help,
        (name(), joint(), exponent().or(2.0)),
        |bench, (name, id, exponent)| {
            create(bench, id.figure, Constraint::new(name, Objective::LimitSpring { joint: id.key, exponent }))
        },
    );
    let help = "Holds segments of one figure away from obstacles. Each list has segments or whole figures, and may \
        have the same ones.";
    let parameters = (name(), thing().named("segments").list(), thing().named("obstacles").list(), clearance().or(1.0));
    menu.edit("create_keep_clear_constraint", help, parameters, |bench, (name, own, obstacles, clearance)| {
        let (own, obstacles) = (shapes(bench, &own, "segments")?, shapes(bench, &obstacles, "obstacles")?);
        if own.iter().any(|segment| segment.figure != own[0].figure) {
            return Err(Failure::at("segments", "the segments must all be of one figure"));
        }
        let clear = KeepClear::new(own.iter().map(|segment| segment.key).collect(), obstacles, clearance);
        create(bench, own[0].figure, Constraint::new(name, Objective::KeepClear(clear)))
    });
}

/// The segments with shapes among some figures and segments.
fn shapes(bench: &Workbench, things: &[Thing], parameter: &'static str) -> Outcome<Vec<SegmentId>> {
    let (environment, mut all) = (bench.start_environment(), Vec::new());
    for thing in things {
        match *thing {
            Thing::Figure(id) => all.extend(environment[id].segments().map(|(key, _)| id.part(key))),
            Thing::Segment(id) => all.push(id),
            _ => return Err(Failure::at(parameter, "only figures and segments can be listed here")),
        }
    }
    all.retain(|&id| environment[id].psurf().is_some());
    if all.is_empty() { Err(Failure::at(parameter, "nothing here has a shape")) } else { Ok(all) }
}

fn create_reach(
    bench: &mut Workbench,
    id: FigureId,
    name: Name,
    end: End,
    target: Target,
    start: Option<JointId>,
) -> Outcome {
    check_start(bench, id, Some(end), start)?;
    let mut reach = Reach::new(end, target.goal());
    target.apply_to(&mut reach);
    let mut constraint = Constraint::new(name, Objective::Reach(reach));
    constraint.start_joint = start.map(|joint| joint.key);
    create(bench, id, constraint)
}

fn create(bench: &mut Workbench, id: FigureId, constraint: Constraint) -> Outcome {
    check_not_world(bench, id, "site")?;
    check_name(bench, id, constraint.name())?;
    bench.start_environment().check_constraint(id, &constraint)?;
    bench.edit_figure(id, |figure| figure.add_constraint(constraint).map(drop)).blame("name")
}
