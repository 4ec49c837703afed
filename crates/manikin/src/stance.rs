//! The relaxed standing pose, which a new human is in and every joint rests at.

use crate::Measure::*;
use crate::bone::{Bone, Limb};
use crate::form::radius;
use crate::landmarks::Landmarks;
use crate::{Body, HandShape};

const KNEE_DEG: f64 = 4.0;

pub(crate) struct Stance {
    hip_deg: f64,
    abduction_deg: f64,
    /// How much the bent knees lower the body.
    pub(crate) sag: f64,
}

impl Stance {
    pub(crate) fn of(body: &Body, at: &Landmarks) -> Self {
        let (thigh, shank) = (at.hip.distance(at.knee), at.knee.distance(at.ankle));
        let (sin, cos) = KNEE_DEG.to_radians().sin_cos();
        let hip_rad = (shank * sin).atan2(thigh + shank * cos);
        let bent_length = (shank * sin).hypot(thigh + shank * cos);
        let sag = (at.hip.y - at.ankle.y) * (1.0 - bent_length / (thigh + shank));

        let to_clear = |half_breadth: f64, height: f64| (half_breadth - at.shoulder.x).atan2(at.shoulder.y - height);
        let past_hip = to_clear(body[HipBreadth] / 2.0 + radius(body[WristGirth]) + 4.5 * at.scale, at.hip.y);
        let past_waist = to_clear(body[WaistBreadth] / 2.0 + radius(body[ForearmGirth]) + 2.0, body[WaistHeight]);
        let abduction_deg = past_hip.max(past_waist).to_degrees().clamp(8.0, 30.0).round();
        Self { hip_deg: hip_rad.to_degrees(), abduction_deg, sag }
    }

    /// The angles of the joint that `bone` hangs from, nearest the pelvis first.
    pub(crate) fn angles(&self, bone: Bone) -> [f64; 3] {
        let Bone::Paired(_, limb) = bone else { return [0.0; 3] };
        match limb {
            Limb::UpperArm => [-1.0, self.abduction_deg, 10.0],
            Limb::Forearm => [12.0, 0.0, 0.0],
            Limb::Palm => [8.0, 0.0, 0.0],
            Limb::Digit(digit, bone) => HandShape::Relaxed.angles(digit, bone),
            Limb::Thigh => [self.hip_deg, 0.0, 0.0],
            Limb::Shank => [KNEE_DEG, 0.0, 0.0],
            Limb::Foot => [KNEE_DEG - self.hip_deg, 0.0, 0.0],
            Limb::Eye | Limb::Clavicle | Limb::Toes => [0.0; 3],
        }
    }
}
