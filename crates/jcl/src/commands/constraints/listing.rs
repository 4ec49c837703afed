//! Printing constraints.

use super::objectives::{orientation_word, position_word};
use crate::commands::json::{joined, numbers, pose};
use crate::param::{constraint, figure};
use crate::{Table, Workbench};
use pantin_sim::Miss;
use peabody::ConstraintId;
use peabody::constraint::Objective;
use serde_json::{Value, json};

pub(super) fn add(table: &mut Table) {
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

fn describe(bench: &Workbench, id: ConstraintId) -> Value {
    let environment = bench.environment();
    let (constraint, miss) = (&environment[id], Miss::of(environment, id).unwrap_or_default());
    let joint_name = |key| environment.joint_name(id.figure.part(key));
    let details = match &constraint.objective {
        Objective::Reach(reach) => {
            json!({
                "kind": "reach",
                "position_objective": position_word(*reach),
                "orientation_objective": orientation_word(*reach),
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
    joined(common, details)
}
