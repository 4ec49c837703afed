//! Changing what a constraint asks for.

use super::{clearance, edit, edit_reach, exponent, reach_of};
use crate::commands::measures::unit;
use crate::param::{choice, constraint, number, value, vector};
use crate::{Argument, Blame, Failure, Param, Table};
use glam::DVec3;
use peabody::ConstraintId;
use peabody::constraint::{Objective, Orientation, Position, Reach};
use peabody::syntax::Value;
use std::mem::discriminant;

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

pub(super) fn position_word(reach: Reach) -> Option<&'static str> {
    let kind = |position: Option<Position>| position.as_ref().map(discriminant);
    PLACINGS.iter().find(|(_, placing)| kind(placing(DVec3::Y)) == kind(reach.position)).map(|(word, _)| *word)
}

pub(super) fn orientation_word(reach: Reach) -> Option<&'static str> {
    let kind = |orientation: Option<Orientation>| orientation.as_ref().map(discriminant);
    let is_its = |turning: Turning| kind(turning(DVec3::Y, DVec3::Y)) == kind(reach.orientation);
    TURNINGS.iter().find(|(_, turning)| is_its(*turning)).map(|(word, _)| *word)
}

fn position_vector(reach: Reach) -> Option<DVec3> {
    match reach.position? {
        Position::Line(vector) | Position::Plane(vector) => Some(vector),
        _ => None,
    }
}

/// The end's vector and the goal's.
fn orientation_vectors(reach: Reach) -> [Option<DVec3>; 2] {
    match reach.orientation {
        Some(Orientation::Aim { end }) => [Some(end), None],
        Some(Orientation::Direction { end, goal } | Orientation::PlaneDirection { end, normal: goal }) => {
            [Some(end), Some(goal)]
        }
        _ => [None; 2],
    }
}

/// Offers something of the constraint's end and goal.
fn now<T: 'static, V: Into<Argument> + 'static>(param: Param<T>, get: fn(Reach) -> Option<V>) -> Param<T> {
    param.current(move |bench, id| get(reach_of(bench, id)?))
}

pub(super) fn add(table: &mut Table) {
    add_for_reaches(table);
    add_for_others(table);
}

fn add_for_reaches(table: &mut Table) {
    let mut menu = table.menu("edit/constraint");
    let help = "Says where the end should be. A line's direction or a plane's normal is in the goal's axes.";
    let parameters = (
        constraint(),
        now(choice("kind", &PLACINGS), position_word),
        now(vector("vector").or(DVec3::Y), position_vector),
    );
    menu.edit("set_position_objective", help, parameters, |bench, (id, placing, vector)| {
        let position = placing(unit("vector", vector)?);
        edit_reach(bench, id, |reach| reach.position = position)
    });
    let help = "Says how the end should be turned: as the goal is; with `end_vector` aimed at it; along `goal_vector`; \
        like a level camera; or with `end_vector` in the plane whose normal is `goal_vector`.";
    let parameters = (
        constraint(),
        now(choice("kind", &TURNINGS), orientation_word),
        now(vector("end_vector").or(DVec3::Z), |reach| orientation_vectors(reach)[0]),
        now(vector("goal_vector").or(DVec3::Z), |reach| orientation_vectors(reach)[1]),
    );
    menu.edit("set_orientation_objective", help, parameters, |bench, (id, turning, end, goal)| {
        let orientation = turning(unit("end_vector", end)?, unit("goal_vector", goal)?);
        edit_reach(bench, id, |reach| reach.orientation = orientation)
    });
    let share = now(number("share").within(0.0..=1.0), |reach| Some(reach.position_share));
    let help = "Sets position's share of the weight; orientation has the rest. At 0.5, a metre counts as a radian.";
    menu.edit("set_position_weight", help, (constraint(), share), |bench, (id, share)| {
        edit_reach(bench, id, |reach| reach.position_share = share)
    });
}

fn add_for_others(table: &mut Table) {
    let mut menu = table.menu("edit/constraint");
    let angles = value("angles").current(|bench, id: ConstraintId| match &bench.environment()[id].objective {
        Objective::RestAngle { joint, values } => {
            Some(Value::joint_values(bench.environment()[id.figure][*joint].axes(), values))
        }
        _ => None,
    });
    let help = "Changes the angles of a rest-angle constraint, in degrees or centimetres.";
    menu.edit("set_rest_angle", help, (constraint(), angles), |bench, (id, angles)| {
        let Objective::RestAngle { joint, .. } = bench.environment()[id].objective else {
            return Err(not_of_kind("rest-angle"));
        };
        let values = angles.to_joint_values(bench.environment()[id.figure][joint].axes()).blame("angles")?;
        edit(bench, id, |own| own.objective = Objective::RestAngle { joint, values })
    });
    let power = exponent().current(|bench, id: ConstraintId| match bench.environment()[id].objective {
        Objective::LimitSpring { exponent, .. } => Some(exponent),
        _ => None,
    });
    let help = "Changes a limit spring's exponent.";
    menu.edit("set_limit_spring", help, (constraint(), power), |bench, (id, exponent)| {
        let Objective::LimitSpring { joint, .. } = bench.environment()[id].objective else {
            return Err(not_of_kind("limit-spring"));
        };
        edit(bench, id, |own| own.objective = Objective::LimitSpring { joint, exponent })
    });
    let gap = clearance().current(|bench, id: ConstraintId| match &bench.environment()[id].objective {
        Objective::KeepClear(clear) => Some(clear.clearance),
        _ => None,
    });
    let help = "Changes the gap that a keep-clear constraint leaves.";
    menu.edit("set_clearance", help, (constraint(), gap), |bench, (id, gap)| {
        let Objective::KeepClear(mut clear) = bench.environment()[id].objective.clone() else {
            return Err(not_of_kind("keep-clear"));
        };
        clear.clearance = gap;
        edit(bench, id, |own| own.objective = Objective::KeepClear(clear))
    });
}

fn not_of_kind(kind: &str) -> Failure {
    Failure::at("constraint", format!("this is not a {kind} constraint"))
}
