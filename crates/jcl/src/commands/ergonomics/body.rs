//! Queries about the cost of a posture: torques, the low back, RULA and REBA.

use super::print;
use crate::commands::json::{joined, numbers, xyz};
use crate::param::{figure, human, side};
use crate::{Failure, Outcome, Table, Workbench};
use pantin_ergo::{Bend, JointLoad, LowBack, Part, Posture, Reba, Rula, holding_torques};
use pantin_sim::{Human, Side};
use peabody::{Figure, FigureId};
use serde_json::{Value, json};

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("ergonomics/body");
    let help = "Prints the RULA `score` of one side, its `action_level`, each part's score and each table's result, and \
        under `parts` the angles and adjustments that gave them.";
    menu.query("print_rula", help, (human(), side()), |bench, (id, side)| {
        print(bench, id, |body, _| Ok(rula(&body.rula(side))))
    });
    let help = "Prints the REBA `score` with one side's arm, its `risk`, each part's score and each table's result, and \
        under `parts` the angles and adjustments that gave them.";
    menu.query("print_reba", help, (human(), side()), |bench, (id, side)| {
        print(bench, id, |body, _| Ok(reba(&body.reba(side))))
    });
    let help = "Prints the angles of the `trunk`, the `neck`, each arm and the `knees` that RULA and REBA go by, and the \
        `support`.";
    menu.query("print_posture_angles", help, human(), |bench, id| {
        print(bench, id, |body, _| Ok(angles(body.posture())))
    });
    let help = "Prints the `compression` and `shear` at L4/L5 in newtons, the moments there in newton metres, the \
        `hand_loads`, and whether it is `over_action_limit` (3,400 N) or `over_maximum_limit` (6,400 N).";
    menu.query("print_low_back", help, human(), |bench, id| {
        print(bench, id, |body, environment| {
            let lack =
                || Failure::at("human", format!("`{}` has no mass, or no joint in its spine", environment[id].name()));
            let back = body.low_back().ok_or_else(lack)?;
            let others = json!({"joint": &**environment[id][back.joint].name(), "hand_loads": body.loads().in_hands});
            Ok(joined(low_back(&back), others))
        })
    });
    let help = "Prints what holds a figure still against gravity. Each of the `joints` has its `torques`, one for each \
        axis in newton metres or newtons, the size of its `moment`, and its `moment_vector` and `force`. A human stands \
        on its feet, and only its main joints are listed; another figure is fixed by its root.";
    menu.query("print_torques", help, figure(), print_torques);
}

fn print_torques(bench: &mut Workbench, id: FigureId) -> Outcome {
    let figure = &bench.environment()[id];
    if figure.mass() <= 0.0 && bench.environment().riders(id).is_empty() {
        return Err(Failure::at(
            "figure",
            format!("`{}` has no mass: give its segments some with `set_mass`", figure.name()),
        ));
    }
    if Human::of(figure).is_some() {
        return print(bench, id, |body, environment| {
            Ok(torques(&environment[id], body.torques().iter().map(|own| &own.1)))
        });
    }
    bench.print(torques(figure, holding_torques(bench.environment(), id).iter()));
    Ok(())
}

fn torques<'a>(figure: &Figure, loads: impl Iterator<Item = &'a JointLoad>) -> Value {
    let joints = loads.map(|load| {
        let joint = &figure[load.joint];
        let entry = json!({
            "torques": numbers(load.torques.into_iter().take(joint.axes().len())),
            "moment": load.moment.length(),
            "moment_vector": xyz(load.moment),
            "force": xyz(load.force),
        });
        (joint.name().to_string(), entry)
    });
    json!({"joints": joints.collect::<Value>()})
}

fn low_back(back: &LowBack) -> Value {
    json!({
        "compression": back.compression,
        "shear": back.shear,
        "over_action_limit": back.compression > LowBack::ACTION_LIMIT,
        "over_maximum_limit": back.compression > LowBack::MAXIMUM_LIMIT,
        "forward_shear": back.forward_shear,
        "side_shear": back.side_shear,
        "flexion_moment": back.flexion_moment,
        "side_moment": back.side_moment,
        "twist_moment": back.twist_moment,
        "muscle_force": back.muscle_force,
    })
}

/// The totals, each part's score under its name, and then how each was come by.
fn worksheet<'a>(totals: Value, parts: impl Iterator<Item = &'a Part>) -> Value {
    let (scores, details): (Vec<_>, Vec<_>) = parts
        .map(|part| {
            let name = part.name.replace(' ', "_");
            let adjustments: Value =
                part.adjustments.iter().map(|own| (own.reason.replace(' ', "_"), own.points)).collect();
            let detail =
                json!({"score": part.score, "angle": part.angle, "base": part.base, "adjustments": adjustments});
            ((name.clone(), part.score), (name, detail))
        })
        .unzip();
    joined(joined(totals, Value::from_iter(scores)), json!({"parts": Value::from_iter(details)}))
}

fn rula(rula: &Rula) -> Value {
    let totals = json!({
        "score": rula.score,
        "action_level": rula.action_level(),
        "advice": rula.advice(),
        "table_a": rula.table_a,
        "table_b": rula.table_b,
        "muscle_use": rula.muscle_use,
        "arm_force": rula.arm_force,
        "body_force": rula.body_force,
        "arm_total": rula.arm_total,
        "body_total": rula.body_total,
    });
    worksheet(totals, rula.parts())
}

fn reba(reba: &Reba) -> Value {
    let totals = json!({
        "score": reba.score,
        "action_level": reba.action_level(),
        "risk": reba.risk(),
        "table_a": reba.table_a,
        "table_b": reba.table_b,
        "table_c": reba.table_c,
        "load": reba.load,
        "coupling": reba.coupling,
        "activity": reba.activity,
        "score_a": reba.score_a,
        "score_b": reba.score_b,
    });
    worksheet(totals, reba.parts())
}

fn angles(posture: &Posture) -> Value {
    let bend = |bend: Bend| json!({"flexion": bend.flexion, "side": bend.side, "twist": bend.twist});
    let [left, right] = Side::BOTH.map(|side| posture.arms[side]).map(|arm| {
        json!({
            "elevation": arm.elevation,
            "abduction": arm.abduction,
            "rotation": arm.rotation,
            "shoulder_raise": arm.shoulder_raise,
            "elbow": arm.elbow,
            "outward": arm.outward,
            "across_midline": arm.is_across_midline,
            "wrist_flexion": arm.wrist_flexion,
            "wrist_deviation": arm.wrist_deviation,
            "pronation": arm.pronation,
        })
    });
    json!({
        "trunk": bend(posture.trunk),
        "neck": bend(posture.neck),
        "left_arm": left,
        "right_arm": right,
        "knees": posture.knees,
        "support": posture.support.name(),
    })
}
