//! The Rapid Upper Limb Assessment.

use super::tables::{RULA_A, RULA_B, RULA_C};
use super::{Part, are_legs_supported, band, lower_arm, total_load, upper_arm};
use crate::{BodyPart, Concern, Posture, Settings, Support};
use pantin_sim::Side;

/// A RULA worksheet, filled in.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rula {
    /// Upper arm, lower arm, wrist and wrist twist.
    pub arm_parts: [Part; 4],
    /// Neck, trunk and legs.
    pub body_parts: [Part; 3],
    /// From the arm's parts.
    pub table_a: u8,
    /// From the body's parts.
    pub table_b: u8,
    /// Added to both.
    pub muscle_use: u8,
    /// Added to table A: for the whole load, if this hand bears any of it.
    pub arm_force: u8,
    /// Added to table B.
    pub body_force: u8,
    /// The row of table C.
    pub arm_total: u8,
    /// The column of table C.
    pub body_total: u8,
    /// From 1 to 7.
    pub score: u8,
}

impl Rula {
    /// Scores one side of a posture.
    pub fn of(posture: &Posture, side: Side, settings: &Settings) -> Self {
        let (arm_parts, body_parts) = (arm_parts(posture, side, settings), body_parts(posture, side, settings));
        let [upper, lower, wrist, twist] = arm_parts.each_ref().map(Part::index);
        let [neck, trunk, legs] = body_parts.each_ref().map(Part::index);
        let (table_a, table_b) = (RULA_A[upper * 3 + lower][wrist * 2 + twist], RULA_B[neck][trunk * 2 + legs]);
        let is_sustained = settings.held || settings.repeated;
        let force = |load: f64| match load {
            _ if settings.shock => 3,
            ..2.0 => 0,
            _ => band(load, &[10.0]) + u8::from(is_sustained),
        };
        let arm_force = force(if posture.arms[side].load > 0.0 { total_load(posture) } else { 0.0 });
        let (body_force, muscle_use) = (force(total_load(posture)), u8::from(is_sustained));
        let (arm_total, body_total) = (table_a + muscle_use + arm_force, table_b + muscle_use + body_force);
        let score = RULA_C[usize::from(arm_total.min(8) - 1)][usize::from(body_total.min(7) - 1)];
        Self {
            arm_parts,
            body_parts,
            table_a,
            table_b,
            muscle_use,
            arm_force,
            body_force,
            arm_total,
            body_total,
            score,
        }
    }

    /// The arm's parts, then the body's.
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.arm_parts.iter().chain(&self.body_parts)
    }

    /// From 1 to 4.
    pub fn action_level(&self) -> u8 {
        self.score.div_ceil(2)
    }

    /// What the action level calls for.
    pub fn advice(&self) -> &'static str {
        ["acceptable", "look further", "change soon", "change now"][self.concern() as usize]
    }

    /// The action level, as a concern.
    pub fn concern(&self) -> Concern {
        crate::Metric::Rula.concern(self.score.into()).unwrap_or_default()
    }
}

fn arm_parts(posture: &Posture, side: Side, settings: &Settings) -> [Part; 4] {
    let (arm, hand) = (&posture.arms[side], BodyPart::Hand(side));
    let wrist = band(arm.wrist_flexion.abs(), &[settings.neutral_wrist.min(15.0), 15.0]);
    [
        upper_arm(arm, side, settings).adjusted(arm.abduction > settings.arm_abduction, "abducted", 1),
        lower_arm(arm, side, 3).adjusted(arm.is_across_midline, "across the midline", 1).adjusted(
            !arm.is_across_midline && arm.outward > settings.arm_out,
            "out to the side",
            1,
        ),
        Part::new("wrist", hand, Some(arm.wrist_flexion), wrist, 4).adjusted(
            arm.wrist_deviation.abs() > settings.wrist_deviation,
            "bent sideways",
            1,
        ),
        Part::new("wrist twist", hand, Some(arm.pronation), band(arm.pronation.abs(), &[settings.wrist_twist]), 2),
    ]
}

fn body_parts(posture: &Posture, side: Side, settings: &Settings) -> [Part; 3] {
    let (neck, trunk) = (posture.neck, posture.trunk);
    let neck_base = if neck.flexion < -settings.neck_extension { 4 } else { band(neck.flexion, &[10.0, 20.0]) };
    // The method has no score for leaning back, which is counted as not upright.
    let trunk_base =
        band(trunk.flexion, &[20.0, 60.0]) + u8::from(trunk.flexion.abs() > settings.upright_trunk.min(20.0));
    let is_supported = are_legs_supported(settings, matches!(posture.support, Support::BothFeet | Support::Seated));
    [
        Part::new("neck", BodyPart::Neck, Some(neck.flexion), neck_base, 6)
            .adjusted(neck.twist.abs() > settings.neck_twist, "twisted", 1)
            .adjusted(neck.side.abs() > settings.neck_side_bend, "bent sideways", 1),
        Part::new("trunk", BodyPart::Trunk, Some(trunk.flexion), trunk_base, 6)
            .adjusted(trunk.twist.abs() > settings.trunk_twist, "twisted", 1)
            .adjusted(trunk.side.abs() > settings.trunk_side_bend, "bent sideways", 1),
        Part::new("legs", BodyPart::Leg(side), None, if is_supported { 1 } else { 2 }, 2),
    ]
}
