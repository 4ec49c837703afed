//! Joint centres, found from measurements that were taken on the skin.
//!
//! Points are in the world with every joint at zero, and on the left side. The middle of the feet is at z = 0, and
//! the legs lean forward from the ankles to bring the body over it, as they do in a person standing at ease.

use crate::Body;
use crate::Measure::*;
use crate::bone::{Bone, Limb, Mirror, THUMB, VERTEBRAE};
use glam::{DVec3, dvec3};

/// Where the straight left thumb points, and the way its pad faces.
pub(crate) const THUMB_DIRECTION: DVec3 = dvec3(-0.28, -0.768, 0.576);
pub(crate) const THUMB_PAD: DVec3 = dvec3(-0.576, -0.3456, -0.7408);

#[derive(Clone, Debug)]
pub(crate) struct Landmarks {
    /// Stature over 175 cm, for sizes that no measurement gives.
    pub(crate) scale: f64,
    /// The joint under each vertebra, then the base of the neck.
    pub(crate) spine: [DVec3; VERTEBRAE + 1],
    pub(crate) skull: DVec3,
    pub(crate) top: DVec3,
    pub(crate) eye: DVec3,
    pub(crate) collar: DVec3,
    pub(crate) shoulder: DVec3,
    pub(crate) elbow: DVec3,
    pub(crate) wrist: DVec3,
    pub(crate) palm_center: DVec3,
    /// Three joints and the tip of each digit.
    pub(crate) digits: [[DVec3; 4]; 5],
    pub(crate) seat: DVec3,
    pub(crate) hip: DVec3,
    pub(crate) knee: DVec3,
    pub(crate) ankle: DVec3,
    pub(crate) toe_joint: DVec3,
    pub(crate) heel: DVec3,
    pub(crate) toe_tip: DVec3,
}

impl Landmarks {
    pub(crate) fn of(body: &Body) -> Self {
        let (stature, foot) = (body[Stature], body[FootLength]);
        let scale = stature / 175.0;
        let hip = dvec3(0.32 * body[PelvisBreadth], body[HipHeight] + scale, 0.0);
        let ankle = dvec3(hip.x, body[AnkleHeight], -0.25 * foot);
        let [shoulder, elbow, wrist] = arm(body, scale);
        let (hand, head) = (body[HandLength], body[HeadLength]);
        // The difference of two long measurements is noisy, and must not squash the skull.
        let eye_drop = (body[SittingHeight] - body[SittingEyeHeight]).clamp(0.8 * body[HeadHeight], body[HeadHeight]);
        let eye_height = stature - eye_drop;
        Self {
            scale,
            spine: spine(hip.y, body[NeckHeight] - 1.5 * scale, body[ChestDepth].min(28.0 * scale)),
            skull: dvec3(0.0, stature - 1.12 * body[HeadHeight], 0.3 * scale),
            top: dvec3(0.0, stature, 0.5 * scale),
            eye: dvec3(body[EyeSpacing] / 2.0, eye_height, 1.5 * scale + 0.36 * head),
            collar: dvec3(1.6 * scale, body[SternumHeight] - 1.5 * scale, 2.5 * scale),
            shoulder,
            elbow,
            wrist,
            palm_center: wrist + dvec3(-0.068 * hand, -0.52 * body[PalmLength], 0.0),
            digits: digits(body).map(|digit| digit.map(|point| wrist + point)),
            seat: dvec3(0.0, stature - body[SittingHeight], -2.0 * scale),
            hip,
            knee: ankle.lerp(hip, (body[KneeHeight] - ankle.y) / (hip.y - ankle.y)),
            ankle,
            toe_joint: dvec3(hip.x, 0.07 * foot, body[BallOfFootLength] - 0.5 * foot),
            heel: dvec3(hip.x, 0.0, -0.45 * foot),
            toe_tip: dvec3(hip.x, 0.0, 0.45 * foot),
        }
    }

    /// The centre of the joint that `bone` hangs from, which is the origin of its segment.
    pub(crate) fn origin(&self, bone: Bone) -> DVec3 {
        match bone {
            Bone::Pelvis => self.hip.with_x(0.0),
            Bone::Vertebra(level) => self.spine[level],
            Bone::Chest => self.spine[VERTEBRAE - 1].midpoint(self.spine[VERTEBRAE]),
            Bone::Neck => self.spine[VERTEBRAE],
            Bone::Head => self.skull,
            Bone::Paired(side, limb) => side.point(match limb {
                Limb::Eye => self.eye,
                Limb::Clavicle => self.collar,
                Limb::UpperArm => self.shoulder,
                Limb::Forearm => self.elbow,
                Limb::Palm => self.wrist,
                Limb::Digit(digit, bone) => self.digits[digit][bone],
                Limb::Thigh => self.hip,
                Limb::Shank => self.knee,
                Limb::Foot => self.ankle,
                Limb::Toes => self.toe_joint,
            }),
        }
    }
}

/// Vertebrae grow shorter toward the neck. The column curves forward in the lower back and backward in the chest.
fn spine(hip_height: f64, top_height: f64, chest_depth: f64) -> [DVec3; VERTEBRAE + 1] {
    const DEPTHS: [f64; VERTEBRAE + 1] =
        [3.8, 2.8, 2.4, 2.6, 3.2, 4.0, 4.8, 5.5, 6.0, 6.4, 6.6, 6.6, 6.4, 6.0, 5.5, 4.9, 4.2, 3.4];
    let bottom = hip_height + 0.16 * (top_height - hip_height);
    std::array::from_fn(|level| {
        let along = level as f64 / VERTEBRAE as f64;
        let rise = along * (1.34 - 0.34 * along);
        dvec3(0.0, bottom + rise * (top_height - bottom), -DEPTHS[level] * chest_depth / 25.0)
    })
}

/// The shoulder's centre lies below and inside its bony tip. Lengths between skin landmarks add up to far more than
/// the span, so they give only the proportion of upper arm to forearm, and the span gives their sum.
fn arm(body: &Body, scale: f64) -> [DVec3; 3] {
    let shoulder = dvec3(0.43 * body[ShoulderBreadth], body[ShoulderHeight] - 3.0 * scale, -1.5 * scale);
    let (upper, lower) = (0.85 * body[UpperArmLength], body[ForearmLength]);
    let length = body[Span] / 2.0 - shoulder.x - body[HandLength];
    [0.0, upper / (upper + lower), 1.0].map(|along| shoulder - DVec3::Y * along * length)
}

/// From the wrist.
fn digits(body: &Body) -> [[DVec3; 4]; 5] {
    /// Each finger's place across the hand, and its knuckle's distance and its length against the middle finger's.
    const FINGERS: [[f64; 3]; 4] = [[0.35, 0.99, 0.91], [0.11, 1.0, 1.0], [-0.125, 0.965, 0.955], [-0.35, 0.9, 0.77]];
    let (hand, breadth) = (body[HandLength], body[HandBreadth]);
    let knuckle = 0.8 * body[PalmLength];
    std::array::from_fn(|digit| {
        if digit == THUMB {
            let base = dvec3(-0.03 * hand, -0.11 * hand, 0.2 * breadth);
            return [0.0, 0.225, 0.39, 0.535].map(|along| base + THUMB_DIRECTION * along * hand);
        }
        let [across, start, length] = FINGERS[digit];
        [0.0, 0.46, 0.745, 1.0]
            .map(|along| dvec3(0.0, -start * knuckle - along * length * (hand - knuckle), across * breadth))
    })
}
