//! The Rapid Entire Body Assessment.

use super::tables::{REBA_A, REBA_B, REBA_C};
use super::{Part, are_legs_supported, band, lower_arm, total_load, upper_arm};
use crate::{BodyPart, Concern, Posture, Settings, Support};
use pantin_sim::Side;

/// A REBA worksheet, filled in.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reba {
    /// Trunk, neck and legs.
    pub body_parts: [Part; 3],
    /// Upper arm, lower arm and wrist.
    pub arm_parts: [Part; 3],
    /// From the body's parts.
    pub table_a: u8,
    /// From the arm's parts.
    pub table_b: u8,
    /// Added to table A.
    pub load: u8,
    /// Added to table B.
    pub coupling: u8,
    /// The row of table C.
    pub score_a: u8,
    /// The column of table C.
    pub score_b: u8,
    /// From the two.
    pub table_c: u8,
    /// Added to table C.
    pub activity: u8,
    /// From 1 to 15.
    pub score: u8,
}

impl Reba {
    /// Scores a posture with one side's arm.
    pub fn of(posture: &Posture, side: Side, settings: &Settings) -> Self {
        let (body_parts, arm_parts) = (body_parts(posture, side, settings), arm_parts(posture, side, settings));
        let [trunk, neck, legs] = body_parts.each_ref().map(Part::index);
        let [upper, lower, wrist] = arm_parts.each_ref().map(Part::index);
        let (table_a, table_b) = (REBA_A[trunk][neck * 4 + legs], REBA_B[upper][lower * 3 + wrist]);
        let mass = total_load(posture);
        let load = u8::from(mass >= 5.0) + u8::from(mass > 10.0) + u8::from(settings.shock);
        let coupling = settings.coupling as u8;
        let (score_a, score_b) = (table_a + load, table_b + coupling);
        let table_c = REBA_C[usize::from(score_a - 1)][usize::from(score_b - 1)];
        let activity = u8::from(settings.held) + u8::from(settings.repeated) + u8::from(settings.rapid_changes);
        let score = table_c + activity;
        Self { body_parts, arm_parts, table_a, table_b, load, coupling, score_a, score_b, table_c, activity, score }
    }

    /// The body's parts, then the arm's.
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.body_parts.iter().chain(&self.arm_parts)
    }

    /// From 0 to 4.
    pub fn action_level(&self) -> u8 {
        band(self.score.into(), &[1.0, 3.0, 7.0, 10.0]) - 1
    }

    /// The risk of the action level.
    pub fn risk(&self) -> &'static str {
        ["negligible", "low", "medium", "high", "very high"][usize::from(self.action_level())]
    }

    /// The action level, as a concern.
    pub fn concern(&self) -> Concern {
        crate::Metric::Reba.concern(self.score.into()).unwrap_or_default()
    }
}

/// One point, once, for either of two faults.
fn either(part: Part, [first, second]: [(bool, &'static str); 2]) -> Part {
    part.adjusted(first.0, first.1, 1).adjusted(second.0 && !first.0, second.1, 1)
}

fn body_parts(posture: &Posture, side: Side, settings: &Settings) -> [Part; 3] {
    let (neck, trunk, knee) = (posture.neck, posture.trunk, posture.knees[0].max(posture.knees[1]));
    let trunk_base =
        band(trunk.flexion.abs(), &[settings.upright_trunk.min(20.0), 20.0]) + u8::from(trunk.flexion > 60.0);
    let neck_base = if (-settings.neck_extension..=20.0).contains(&neck.flexion) { 1 } else { 2 };
    let is_supported = are_legs_supported(settings, !matches!(posture.support, Support::OneFoot | Support::Unbalanced));
    let knee_band = if posture.support == Support::Seated { 1 } else { band(knee, &[30.0, 60.0]) };
    [
        either(
            Part::new("trunk", BodyPart::Trunk, Some(trunk.flexion), trunk_base, 5),
            [
                (trunk.twist.abs() > settings.trunk_twist, "twisted"),
                (trunk.side.abs() > settings.trunk_side_bend, "bent sideways"),
            ],
        ),
        either(
            Part::new("neck", BodyPart::Neck, Some(neck.flexion), neck_base, 3),
            [
                (neck.twist.abs() > settings.neck_twist, "twisted"),
                (neck.side.abs() > settings.neck_side_bend, "bent sideways"),
            ],
        ),
        Part::new("legs", BodyPart::Leg(side), Some(knee), if is_supported { 1 } else { 2 }, 4)
            .adjusted(knee_band == 2, "knees bent", 1)
            .adjusted(knee_band == 3, "knees deeply bent", 2),
    ]
}

fn arm_parts(posture: &Posture, side: Side, settings: &Settings) -> [Part; 3] {
    let arm = &posture.arms[side];
    [
        either(
            upper_arm(arm, side, settings),
            [
                (arm.abduction > settings.arm_abduction, "abducted"),
                (arm.rotation.abs() > settings.arm_rotation, "rotated"),
            ],
        ),
        lower_arm(arm, side, 2),
        either(
            Part::new(
                "wrist",
                BodyPart::Hand(side),
                Some(arm.wrist_flexion),
                band(arm.wrist_flexion.abs(), &[15.0]),
                3,
            ),
            [
                (arm.wrist_deviation.abs() > settings.wrist_deviation, "bent sideways"),
                (arm.pronation.abs() > settings.wrist_twist, "twisted"),
            ],
        ),
    ]
}
