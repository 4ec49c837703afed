//! What a person would do about some goals before it is strictly necessary: bend the knees, lean, rise on the toes.

use super::anatomy::{Anatomy, Hinge};
use super::stance::Stance;
use super::{Control, Side, ramp};
use glam::{DVec2, DVec3, Vec3Swizzles};
use peabody::Figure;

/// Hip, knee and ankle flexion in the squat that a goal on the floor calls for, in degrees.
pub(super) const SQUAT: [f64; 3] = [110.0, 125.0, 20.0];
/// The farthest that the weight goes towards a goal, across the feet and along them.
const LEAN: DVec2 = DVec2::new(0.35, 0.24);
/// The highest that a heel rises unasked, over the foot's length.
const TIPTOE: f64 = 0.27;

/// What the goals call for, before any solving.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Intent {
    /// From 0 for standing to 1 for a goal on the floor.
    pub(super) squat: f64,
    pub(super) tiptoe: f64,
    /// How much of the squat's hip flexion comes with it. A body that only lowers itself stays more upright.
    pub(super) stoop: f64,
    /// Whether the body was asked to lower itself, which it does with its legs and not by bowing.
    pub(super) is_lowered: bool,
    /// How far the weight goes towards a far goal, in the parameters of the balance point.
    pub(super) lean: DVec2,
    /// From 0 for a hand that hangs or reaches down to 1 for one that is raised.
    pub(super) raised: [f64; 2],
    /// From 0 to 1 for a hand that is behind the body and above the shoulder, which it reaches as if to throw.
    pub(super) cocked: [f64; 2],
}

impl Intent {
    /// `elevation` is the centre of mass's held height over its standing one.
    pub(super) fn new(
        anatomy: &Anatomy,
        figure: &Figure,
        stance: &Stance,
        hands: [Option<DVec3>; 2],
        elevation: Option<f64>,
    ) -> Self {
        let shoulders = anatomy.leg_length + anatomy.trunk_length;
        let (hanging, overhead) = (shoulders - anatomy.arm_length, shoulders + 1.05 * anatomy.arm_length);
        let mut intent = Self { stoop: 1.0, ..Self::default() };
        let mut highest = 0.0f64;
        for (side, offset) in Side::BOTH.into_iter().filter_map(|side| Some((side, hands[side]? - stance.center()))) {
            let distance = offset.xz().length() / shoulders;
            // A goal that is hopelessly far is pointed at, not crouched or stretched for.
            let near = 1.0 - ramp(distance, 0.9, 2.0);
            intent.squat = intent.squat.max(near * (1.0 - offset.y / hanging.max(1.0)).clamp(0.0, 1.0));
            let stretch = ramp(offset.y - overhead, -4.0, 6.0) * (1.0 - ramp(distance, 0.25, 0.5));
            intent.tiptoe = intent.tiptoe.max(stretch * (1.0 - ramp(offset.y - overhead, 30.0, 100.0)));
            intent.raised[side] = ramp(offset.y - hanging, 5.0, 35.0);
            let way = (stance.heading().transpose() * offset).xz().normalize_or_zero() * DVec2::new(-1.0, 1.0);
            let behind = -way.y * distance * shoulders;
            intent.cocked[side] = ramp(behind, 0.0, 20.0) * ramp(offset.y - shoulders, -15.0, 10.0);
            intent.lean = (intent.lean + way * ramp(distance, 0.33, 0.7)).clamp_length_max(1.0);
            highest = highest.max(offset.y);
        }
        intent.squat *= 1.0 - ramp(highest, shoulders, overhead);
        intent.lean *= LEAN;
        // With no stooping allowed, the knees make up the whole drop, and a little drop takes a lot of knee.
        if Control::Torso.active(figure).is_some() {
            (intent.squat, intent.stoop) = ((1.6 * intent.squat).sqrt().min(1.0), 0.4);
        }
        if let Some(elevation) = elevation {
            (intent.stoop, intent.is_lowered) = (0.65, elevation < 0.0);
            (intent.squat, intent.tiptoe) = ((-elevation / (0.5 * anatomy.leg_length)).clamp(0.0, 1.0).powf(0.6), 0.0);
        }
        if stance.is_standing() { intent } else { Self { raised: intent.raised, ..Self::default() } }
    }

    pub(super) fn knee_flexion(&self) -> f64 {
        SQUAT[1] * self.squat.powf(1.2)
    }

    /// How high a heel is, in centimetres, when nothing says.
    pub(super) fn heel_height(&self, anatomy: &Anatomy, figure: &Figure, side: Side) -> f64 {
        let bent = anatomy.legs[side].hinge.map_or(0.0, |hinge| hinge.rest_bend(figure)).max(self.knee_flexion());
        // An upright trunk cannot lean out to balance a squat, so the knees must go further forward than ankles allow.
        let upright = if Control::Torso.active(figure).is_some() { 1.3 * ramp(self.squat, 0.15, 0.5) } else { 0.0 };
        let upright = upright.max(if self.is_lowered { 1.3 * ramp(self.squat, 0.68, 0.88) } else { 0.0 });
        let rise = self.tiptoe.max(upright).max(1.3 * ramp(bent, 90.0, 135.0));
        if anatomy.legs[side].ball.is_some() { TIPTOE * anatomy.foot_length() * rise } else { 0.0 }
    }
}

impl Hinge {
    /// How far from straight it rests, in degrees.
    pub(super) fn rest_bend(&self, figure: &Figure) -> f64 {
        let state = figure.joint_state(self.member.joint);
        self.member.sign * (state.rest.unwrap_or(state.values)[self.member.axis] - self.straight)
    }
}
