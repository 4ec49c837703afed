//! Making, changing, listing and deleting constraints.

use super::json::{numbers, pose};
use super::measures::unit;
use crate::param::{
    boolean, choice, constraint, edge, face, figure, goal, integer, joint, joint_values, length, name, node, number,
    point, shape, site, thing, transform, vector,
};
use crate::{Blame, Failure, Outcome, Param, Table, Thing, Workbench};
use glam::{DAffine3, DVec3};
use pantin_sim::{Miss, Target};
use peabody::constraint::{End, Goal, KeepClear, Objective, Orientation, Position, Reach};
use peabody::{Constraint, ConstraintId, FigureId, JointId, Name, SegmentId};
use serde_json::{Value, json};
use std::time::Duration;

pub(super) fn add(table: &mut Table) {
    add_makers(table);
    add_goals(table);
    add_objectives(table);
    add_settings(table);
    add_solver(table);
    let mut menu = table.menu("info");
    let help = "Prints a constraint's `kind`, its settings, its `end` and `goal`, and the `distance` and `angle` by \
        which it is missed.";
    menu.query("print_constraint", help, constraint(), |bench, id| {
        bench.print(describe(bench, id));
        Ok(())
    });
    let help = "Prints the `constraints` of one figure or of all, each as `print_constraint` does.";
    menu.query("print_constraints", help, figure().optional(), |bench, only| {
        let figures = bench.environment().figures().filter(|&(id, _)| only.is_none_or(|only| only == id));
        let ids = figures.flat_map(|(id, figure)| figure.constraints().map(move |(key, _)| id.part(key)));
        bench.print(json!({"constraints": ids.map(|id| describe(bench, id)).collect::<Vec<_>>()}));
        Ok(())
    });
}

fn add_makers(table: &mut Table) {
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

fn add_goals(table: &mut Table) {
    let mut menu = table.menu("edit/constraint/goal");
    let now = goal("goal").current(|bench, id: ConstraintId| {
        let reach = bench.environment()[id].reach()?;
        let frame = bench.environment().goal_frame(reach)?;
        Some(if reach.orientation.is_some() { Target::Frame(frame) } else { Target::Point(frame.translation) })
    });
    let help = "Moves a constraint's goal, or puts it on a site. What is asked of the end stays the same.";
    menu.edit("move_goal", help, (constraint(), now), |bench, (id, target)| {
        let environment = bench.environment().clone();
        edit_reach(bench, id, |reach| target.move_goal(&environment, reach))
    });
    menu.edit("hold_goal", "Holds a constraint's goal where its end now is.", constraint(), |bench, id| {
        let environment = bench.environment();
        let frame = environment[id].reach().and_then(|reach| environment[id.figure].end_frame(reach.end));
        edit_reach(bench, id, |reach| reach.hold(frame.unwrap_or_default()))
    });
    type Item = fn(SegmentId, usize) -> Goal;
    let items: [(_, _, Item, _); 3] = [
        ("node", node(), Goal::Node, Position::Point),
        ("edge", edge(), Goal::Edge, Position::Edge),
        ("face", face(), Goal::Face, Position::Face),
    ];
    for (noun, item, goal, position) in items {
        let help = format!("Makes a constraint's goal a {noun} of a shape, and asks the end to lie on it.")
            .replace("a edge", "an edge");
        menu.edit(&format!("set_goal_{noun}"), &help, (constraint(), shape(), item), move |bench, (id, on, index)| {
            edit_reach(bench, id, |reach| (reach.goal, reach.position) = (goal(on, index), Some(position)))
        });
    }
    let now = transform("displacement").current(|bench, id| reach_of(bench, id).map(|own| own.displacement));
    let help = "Offsets the true goal, in the axes of what it is on.";
    menu.edit("set_goal_displacement", help, (constraint(), now), |bench, (id, displacement): (_, DAffine3)| {
        edit_reach(bench, id, |reach| reach.displacement = displacement)
    });
    menu.edit(
        "set_end_effector",
        "Gives a constraint another site of its figure.",
        (constraint(), site()),
        |bench, (id, site)| {
            check_own(id.figure, site.figure, "site")?;
            edit_reach(bench, id, |reach| reach.end = End::Site(site.key))
        },
    );
    let help = "Gives a constraint a node of its figure as its end.";
    menu.edit("set_end_effector_node", help, (constraint(), shape(), node()), |bench, (id, on, node)| {
        check_own(id.figure, on.figure, "segment")?;
        edit_reach(bench, id, |reach| reach.end = End::Node(on.key, node))
    });
}

type Placing = fn(DVec3) -> Option<Position>;
const PLACINGS: [(&str, Placing); 6] = [
    ("point", |_| Some(Position::Point)),
    ("line", |direction| Some(Position::Line(direction))),
    ("plane", |normal| Some(Position::Plane(normal))),
    ("edge", |_| Some(Position::Edge)),
    ("face", |_| Some(Position::Face)),
    ("none", |_| None),
];

type Turning = fn(DVec3, DVec3) -> Option<Orientation>;
const TURNINGS: [(&str, Turning); 6] = [
    ("frame", |_, _| Some(Orientation::Frame)),
    ("aim", |end, _| Some(Orientation::Aim { end })),
    ("direction", |end, goal| Some(Orientation::Direction { end, goal })),
    ("view", |_, _| Some(Orientation::View)),
    ("plane direction", |end, normal| Some(Orientation::PlaneDirection { end, normal })),
    ("none", |_, _| None),
];

fn add_objectives(table: &mut Table) {
    let mut menu = table.menu("edit/constraint");
    let help = "Says where the end should be. A line's direction or a plane's normal is in the goal's axes.";
    let parameters = (constraint(), choice("kind", &PLACINGS), vector("vector").or(DVec3::Y));
    menu.edit("set_position_objective", help, parameters, |bench, (id, placing, vector)| {
        let position = placing(unit("vector", vector)?);
        edit_reach(bench, id, |reach| reach.position = position)
    });
    let help = "Says how the end should be turned: as the goal is; with `end_vector` aimed at it; along `goal_vector`; \
        like a level camera; or with `end_vector` in the plane whose normal is `goal_vector`.";
    let parameters = (
        constraint(),
        choice("kind", &TURNINGS),
        vector("end_vector").or(DVec3::Z),
        vector("goal_vector").or(DVec3::Z),
    );
    menu.edit("set_orientation_objective", help, parameters, |bench, (id, turning, end, goal)| {
        let orientation = turning(unit("end_vector", end)?, unit("goal_vector", goal)?);
        edit_reach(bench, id, |reach| reach.orientation = orientation)
    });
    let share =
        number("share").within(0.0..=1.0).current(|bench, id| reach_of(bench, id).map(|own| own.position_share));
    let help = "Sets position's share of the weight; orientation has the rest. At 0.5, a metre counts as a radian.";
    menu.edit("set_position_weight", help, (constraint(), share), |bench, (id, share)| {
        edit_reach(bench, id, |reach| reach.position_share = share)
    });
    let help = "Changes the angles of a rest-angle constraint, in degrees or centimetres.";
    menu.edit("set_rest_angle", help, (constraint(), crate::param::value("angles")), |bench, (id, angles)| {
        let Objective::RestAngle { joint, .. } = bench.environment()[id].objective else {
            return Err(not_of_kind("rest-angle"));
        };
        let values = angles.to_joint_values(bench.environment()[id.figure][joint].axes()).blame("angles")?;
        edit(bench, id, |own| own.objective = Objective::RestAngle { joint, values })
    });
    menu.edit(
        "set_limit_spring",
        "Changes a limit spring's exponent.",
        (constraint(), exponent()),
        |bench, (id, exponent)| {
            let Objective::LimitSpring { joint, .. } = bench.environment()[id].objective else {
                return Err(not_of_kind("limit-spring"));
            };
            edit(bench, id, |own| own.objective = Objective::LimitSpring { joint, exponent })
        },
    );
    menu.edit(
        "set_clearance",
        "Changes the gap that a keep-clear constraint leaves.",
        (constraint(), clearance()),
        |bench, (id, gap)| {
            let Objective::KeepClear(mut clear) = bench.environment()[id].objective.clone() else {
                return Err(not_of_kind("keep-clear"));
            };
            clear.clearance = gap;
            edit(bench, id, |own| own.objective = Objective::KeepClear(clear))
        },
    );
}

fn add_settings(table: &mut Table) {
    let mut menu = table.menu("edit/constraint");
    let on = boolean("on").current(|bench, id: ConstraintId| !bench.environment()[id].on);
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
        bench.edit_figure(id.figure, |figure| figure.rename_constraint(id.key, name))
    });
    menu.edit("delete_constraint", "Deletes a constraint. The figure stays as it is.", constraint(), |bench, id| {
        bench.edit_figure(id.figure, |figure| figure.remove_constraint(id.key).map(drop))
    });
}

fn add_solver(table: &mut Table) {
    let mut menu = table.menu("edit/figure");
    let help = "Brings a site to a goal once, with the joints from `start_joint` out. It may start again from other \
        postures. Out of reach is a warning.";
    menu.edit("reach", help, (site(), joint().named("start_joint"), goal("goal")), |bench, (site, start, target)| {
        let miss =
            bench.edit(|environment| pantin_sim::reach(environment, site, start, target)).blame("start_joint")?;
        if !miss.is_met() {
            let name = bench.environment().site_name(site);
            bench.warn_at("goal", format!("this is out of reach: `{name}` is left {miss} from it"));
        }
        Ok(())
    });
    let floating =
        boolean("floating").current(|bench, id: FigureId| !pantin_sim::has_floating_base(&bench.environment()[id]));
    let help = "Lets constraints move a figure's root, as a robot on legs needs, or fixes it again.";
    menu.edit("set_floating_base", help, (figure(), floating), |bench, (id, floating)| {
        bench.change_figure(id, |figure| pantin_sim::set_floating_base(figure, floating))
    });

    let mut menu = table.menu("options/solver");
    let now = length("distance").not_negative().current(|bench, ()| bench.scene().pace().step_factor.unwrap_or(0.0));
    let help =
        "In a drag, sends an end effector at most this far each frame; 0 for no limit. Scripts are not affected.";
    menu.edit("set_step_factor", help, now, |bench, distance| {
        let mut pace = bench.scene().pace();
        pace.step_factor = (distance > 0.0).then_some(distance);
        bench.scene_mut().set_pace(pace);
        Ok(())
    });
    let now = number("milliseconds")
        .within(0.0..=10_000.0)
        .current(|bench, ()| bench.scene().pace().time_limit.as_secs_f64() * 1e3);
    menu.edit(
        "set_time_limit",
        "In a drag, solves for at most this long each frame. Scripts are not affected.",
        now,
        |bench, milliseconds| {
            let mut pace = bench.scene().pace();
            pace.time_limit = Duration::from_secs_f64(milliseconds / 1e3);
            bench.scene_mut().set_pace(pace);
            Ok(())
        },
    );
}

fn exponent() -> Param<f64> {
    number("exponent").within(1.0..=100.0)
}

fn clearance() -> Param<f64> {
    length("clearance").not_negative()
}

fn not_of_kind(kind: &str) -> Failure {
    Failure::at("constraint", format!("this is not a {kind} constraint"))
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
    let figure = &bench.environment()[id];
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
    match pantin_sim::Human::of(&bench.environment()[id]).and(pantin_sim::Control::named(name)) {
        Some(_) => Err(Failure::at("name", format!("`{name}` is the name of one of a human's own constraints"))),
        None => Ok(()),
    }
}

/// The segments with shapes among some figures and segments.
fn shapes(bench: &Workbench, things: &[Thing], parameter: &'static str) -> Outcome<Vec<SegmentId>> {
    let (environment, mut all) = (bench.environment(), Vec::new());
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
    super::figures::check_not_world(bench, id, "site")?;
    check_name(bench, id, constraint.name())?;
    bench.environment().check_constraint(id, &constraint)?;
    bench.edit_figure(id, |figure| figure.add_constraint(constraint).map(drop)).blame("name")
}

fn edit(bench: &mut Workbench, id: ConstraintId, edit: impl FnOnce(&mut Constraint)) -> Outcome {
    bench.edit_figure(id.figure, |figure| figure.edit_constraint(id.key, edit))?;
    Ok(bench.environment().check_constraint(id.figure, &bench.environment()[id])?)
}

fn edit_reach(bench: &mut Workbench, id: ConstraintId, change: impl FnOnce(&mut Reach)) -> Outcome {
    let mut reach =
        reach_of(bench, id).ok_or_else(|| Failure::at("constraint", "this constraint has no end and goal"))?;
    change(&mut reach);
    edit(bench, id, |own| own.objective = Objective::Reach(reach))
}

fn describe(bench: &Workbench, id: ConstraintId) -> Value {
    let environment = bench.environment();
    let (constraint, miss) = (&environment[id], Miss::of(environment, id).unwrap_or_default());
    let joint_name = |key| environment.joint_name(id.figure.part(key));
    let details = match &constraint.objective {
        Objective::Reach(reach) => {
            let position = reach.position.as_ref().map(std::mem::discriminant);
            let orientation = reach.orientation.as_ref().map(std::mem::discriminant);
            let placing =
                PLACINGS.iter().find(|(_, own)| own(DVec3::Y).as_ref().map(std::mem::discriminant) == position);
            let turning = TURNINGS
                .iter()
                .find(|(_, own)| own(DVec3::Y, DVec3::Y).as_ref().map(std::mem::discriminant) == orientation);
            json!({
                "kind": "reach",
                "position_objective": placing.map(|own| own.0),
                "orientation_objective": turning.map(|own| own.0),
                "position_weight": reach.position_share,
                "end": environment[id.figure].end_frame(reach.end).map(pose),
                "goal": environment.goal_frame(reach).map(pose),
            })
        }
        Objective::RestAngle { joint, values } => {
            json!({"kind": "rest angle", "joint": joint_name(*joint), "angles": numbers(values.clone())})
        }
        Objective::LimitSpring { joint, exponent } => {
            json!({"kind": "limit spring", "joint": joint_name(*joint), "exponent": exponent})
        }
        Objective::KeepClear(clear) => json!({"kind": "keep clear", "clearance": clear.clearance}),
        _ => json!({}),
    };
    let common = json!({
        "name": environment.constraint_name(id),
        "on": constraint.on,
        "weight": constraint.weight,
        "priority": constraint.priority,
        "start_joint": constraint.start_joint.map(joint_name),
        "distance": miss.distance,
        "angle": miss.angle,
    });
    super::json::joined(common, details)
}
