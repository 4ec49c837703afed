//! RULA and REBA, and the parts that they share. An angle that lies exactly on a threshold takes the lower score.

mod reba;
mod rula;
mod tables;

pub use reba::Reba;
pub use rula::Rula;

use crate::{Analysis, ArmPosture, BodyPart, Concern, LegSupport, Posture, Settings};
use pantin_sim::Side;

/// Points that are added to a part's score, or taken from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Adjustment {
    /// Why, in a word or two.
    pub reason: &'static str,
    /// How many.
    pub points: i8,
}

/// One line of a worksheet.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Part {
    /// As the worksheet has it.
    pub name: &'static str,
    /// What it is about. The legs are scored together, and named by the side that was asked for.
    pub body_part: BodyPart,
    /// The angle that it was scored by, in degrees.
    pub angle: Option<f64>,
    /// Before the adjustments.
    pub base: u8,
    /// Those that apply.
    pub adjustments: Vec<Adjustment>,
    /// With them.
    pub score: u8,
    /// The highest that the score can be.
    pub most: u8,
}

impl Part {
    fn new(name: &'static str, body_part: BodyPart, angle: Option<f64>, base: u8, most: u8) -> Self {
        Self { name, body_part, angle, base, adjustments: Vec::new(), score: base, most }
    }

    fn adjusted(mut self, applies: bool, reason: &'static str, points: i8) -> Self {
        if applies {
            self.adjustments.push(Adjustment { reason, points });
            let points = self.adjustments.iter().map(|own| own.points).sum();
            self.score = self.base.saturating_add_signed(points).clamp(1, self.most);
        }
        self
    }

    fn index(&self) -> usize {
        usize::from(self.score - 1)
    }

    /// Low for a score of 1, moderate for 2, severe for 5 or the highest that it can be, and high between.
    pub fn concern(&self) -> Concern {
        match (self.score, self.most) {
            (1, _) => Concern::Low,
            (2, _) => Concern::Moderate,
            (score, most) if score >= most.min(5) => Concern::Severe,
            _ => Concern::High,
        }
    }
}

/// 1, and 1 more for each threshold that `value` is over.
fn band(value: f64, thresholds: &[f64]) -> u8 {
    1 + thresholds.iter().filter(|&&threshold| value > threshold).count() as u8
}

/// Without the adjustment for abduction, which the two methods word differently.
fn upper_arm(arm: &ArmPosture, side: Side, settings: &Settings) -> Part {
    let base = if arm.elevation < -20.0 { 2 } else { band(arm.elevation, &[20.0, 45.0, 90.0]) };
    Part::new("upper arm", BodyPart::UpperArm(side), Some(arm.elevation), base, 6)
        .adjusted(arm.shoulder_raise > settings.shoulder_raise, "shoulder raised", 1)
        .adjusted(settings.arms_supported[side], "supported", -1)
}

fn lower_arm(arm: &ArmPosture, side: Side, most: u8) -> Part {
    let base = if (60.0..=100.0).contains(&arm.elbow) { 1 } else { 2 };
    Part::new("lower arm", BodyPart::LowerArm(side), Some(arm.elbow), base, most)
}

fn are_legs_supported(settings: &Settings, by_posture: bool) -> bool {
    settings.legs == LegSupport::Supported || settings.legs == LegSupport::Automatic && by_posture
}

fn total_load(posture: &Posture) -> f64 {
    // Two shares of one load must not add up to a hair over it.
    ((posture.arms[0].load + posture.arms[1].load) * 1e9).round() / 1e9
}

impl Analysis<'_> {
    /// The Rapid Upper Limb Assessment of one side.
    pub fn rula(&self, side: Side) -> Rula {
        Rula::of(self.posture(), side, self.settings)
    }

    /// The Rapid Entire Body Assessment, with one side's arm.
    pub fn reba(&self, side: Side) -> Reba {
        Reba::of(self.posture(), side, self.settings)
    }
}
