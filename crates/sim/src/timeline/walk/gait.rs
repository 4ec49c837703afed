//! The feet and the weight at any moment of a walk.
//!
//! Time is counted in steps. Footstep `k + 1` is in the air from `k - 1 + BOTH_DOWN` to `k`; before that both feet are
//! down. The weight follows a quadratic B-spline through the footsteps, so it passes near each standing foot in turn.

use super::footsteps::Footstep;
use super::hurdle::Hurdle;
use crate::human::{Anatomy, HIGHEST_STEP, ramp};
use crate::timeline::between_frames;
use crate::{Side, ground_below};
use glam::{DAffine3, DMat3, DVec3};
use peabody::Environment;
use std::f64::consts::PI;

/// The share of a step for which both feet are down.
const BOTH_DOWN: f64 = 0.24;
/// The share of a step after which the foot that landed is flat.
const FOOT_FLAT: f64 = 0.16;
/// At a full stride: how far the toes are up as the heel strikes and down just after they leave, in radians.
const HEEL_STRIKE: f64 = 0.3;
const TOE_OFF: f64 = 0.35;
/// At a full stride: how high the heel is as the toes leave, in foot lengths.
const PUSH: f64 = 0.42;
/// How far the toes clear the ground, in leg lengths.
const CLEARANCE: f64 = 0.032;
/// How many steps the body runs ahead of its feet, since the pushing heel lengthens the leg behind.
const LEAD: f64 = 0.05;
/// A full stride of one foot, in leg lengths.
const FULL_STRIDE: f64 = 1.45;

#[derive(Debug)]
pub(super) struct Gait {
    pub(super) steps: Vec<Footstep>,
    leg_length: f64,
    heel_offsets: [DVec3; 2],
    /// For each footstep, what is in the way of the swing to it.
    hurdles: Vec<Vec<Hurdle>>,
}

pub(super) struct FootPose {
    pub(super) sole: DAffine3,
    pub(super) heel_height: f64,
    /// For a foot in the air: when it left the ground, and how much of its push is left.
    pub(super) lifted: Option<(f64, f64)>,
}

impl Gait {
    pub(super) fn new(steps: Vec<Footstep>, anatomy: &Anatomy, environment: &Environment) -> Self {
        let heel_offsets = anatomy.legs.each_ref().map(|leg| leg.heel_offset);
        let mut gait = Self { steps, leg_length: anatomy.leg_length, heel_offsets, hurdles: Vec::new() };
        gait.hurdles = (0..gait.steps.len()).map(|index| gait.hurdles_before(index, environment)).collect();
        gait
    }

    fn hurdles_before(&self, index: usize, environment: &Environment) -> Vec<Hurdle> {
        let Some(from) = index.checked_sub(2).map(|from| self.steps[from]) else { return Vec::new() };
        let top = from.middle.y.max(self.steps[index].middle.y) + HIGHEST_STEP / 2.0;
        Hurdle::find(|share| {
            let foot = self.foot(from.side, index as f64 - 1.0 - (1.0 - share) * (1.0 - BOTH_DOWN));
            let heel = foot.sole.transform_point3(self.heel_offsets[from.side] + DVec3::Y * foot.heel_height);
            let depth =
                |point: DVec3| ground_below(environment, point.with_y(top)).map_or(0.0, |ground| ground - point.y);
            depth(foot.sole.translation).max(depth(heel))
        })
    }

    pub(super) fn step_count(&self) -> f64 {
        (self.steps.len() - 2) as f64
    }

    /// The time in steps when `share` of the walk has passed. It starts and ends at rest.
    pub(super) fn time(&self, share: f64) -> f64 {
        let count = self.step_count();
        let ease = 0.35 / (count + 0.35);
        let rise = |share: f64| if share < ease { share * share / (2.0 * ease) } else { share - ease / 2.0 };
        let covered = if share < 0.5 { rise(share) / (1.0 - ease) } else { 1.0 - rise(1.0 - share) / (1.0 - ease) };
        BOTH_DOWN / 2.0 + covered * count
    }

    /// From 0 to 1: how long and how straight ahead the stride to a footstep is.
    fn vigor(&self, index: usize) -> f64 {
        let Some((to, from)) = self.steps.get(index).zip(index.checked_sub(2).map(|from| &self.steps[from])) else {
            return 0.0;
        };
        ((to.middle - from.middle).dot(to.sole.matrix3.z_axis) / (FULL_STRIDE * self.leg_length)).clamp(0.0, 1.0)
    }

    pub(super) fn foot(&self, side: Side, time: f64) -> FootPose {
        let lands_at = |index: usize| index as f64 - 1.0;
        let landed = ((time + 1.0) as usize).clamp(1, self.steps.len() - 1);
        let own = if self.steps[landed].side == side { landed } else { landed - 1 };
        // The last step closes the feet, and comes down flat.
        let strike = |index: usize| if index + 1 < self.steps.len() { HEEL_STRIKE * self.vigor(index) } else { 0.0 };
        let (next, foot_length) = (own + 2, self.heel_offsets[side].length());
        let (lifts_at, vigor) = (lands_at(next) - 1.0 + BOTH_DOWN, self.vigor(next));
        // A foot that starts level with the other has nothing to push from.
        let behind = self
            .steps
            .get(own + 1)
            .map_or(0.0, |other| (other.middle - self.steps[own].middle).dot(other.sole.matrix3.z_axis));
        let push = PUSH * foot_length * (2.0 * behind / (FULL_STRIDE * self.leg_length)).clamp(0.0, 1.0);
        let Some(to) = self.steps.get(next).filter(|_| time > lifts_at) else {
            let pitch = -strike(own) * (1.0 - ramp(time - lands_at(own), -FOOT_FLAT, FOOT_FLAT)) * 2.0;
            let rise = if next < self.steps.len() { (1.0 + (time - lifts_at) / 0.7).max(0.0).powf(1.7) } else { 0.0 };
            return FootPose {
                sole: self.pitched(side, self.steps[own].sole, pitch),
                heel_height: push * rise,
                lifted: None,
            };
        };
        let (from, share) = (self.steps[own].sole, (time - lifts_at) / (1.0 - BOTH_DOWN));
        let climb = to.sole.translation.y - from.translation.y;
        // Up before the edge of a step is reached, and down only once it is passed.
        let [up, down] = [climb, self.steps[own + 1].middle.y - to.middle.y].map(|rise| ramp(rise, 0.0, 15.0));
        let mut sole = between_frames(from, to.sole, ramp(share.powf(1.1), 0.18 * up, 1.0 - 0.36 * down));
        let risen = if climb > 0.0 { ramp(share, 0.0, 0.72) } else { ramp(share, 0.3, 1.0) };
        sole.translation.y = from.translation.y
            + climb * risen
            + CLEARANCE * self.leg_length * (PI * ramp(share, 0.0, 1.0).powf(0.7)).sin()
            + self.hurdles.get(next).into_iter().flatten().map(|hurdle| hurdle.lift(share)).fold(0.0, f64::max);
        let hanging =
            TOE_OFF * vigor * (PI * ramp(share, 0.0, 0.75).powf(0.7)).sin() + TOE_OFF * up * (PI * share).sin().powi(2);
        let pitch = hanging - strike(next) * ramp(share, 0.45, 1.0);
        let fading = 1.0 - ramp(share, 0.0, 0.6);
        FootPose { sole: self.pitched(side, sole, pitch), heel_height: push * fading, lifted: Some((lifts_at, fading)) }
    }

    /// Toes down about their tip, or up about the heel.
    fn pitched(&self, side: Side, sole: DAffine3, pitch: f64) -> DAffine3 {
        let (pivot, turn) =
            (if pitch < 0.0 { self.heel_offsets[side] } else { DVec3::ZERO }, DMat3::from_rotation_x(pitch));
        sole * DAffine3::from_mat3_translation(turn, pivot - turn * pivot)
    }

    /// A smooth mean of something about the footsteps, mostly the standing one's.
    fn smoothed<T>(&self, time: f64, of: impl Fn(usize) -> T) -> T
    where
        T: std::ops::Mul<f64, Output = T> + std::ops::Add<Output = T>,
    {
        let last = self.steps.len() - 1;
        let place = (time + 0.5 - BOTH_DOWN / 2.0).clamp(0.5, last as f64 - 0.5);
        let nearest = (place.round() as usize).clamp(1, last - 1);
        let off = place - nearest as f64;
        of(nearest - 1) * (0.5 * (0.5 - off).powi(2))
            + of(nearest) * (0.75 - off * off)
            + of(nearest + 1) * (0.5 * (0.5 + off).powi(2))
    }

    /// The point of the ground that the weight is over, and the way that the body faces.
    pub(super) fn body(&self, time: f64) -> DAffine3 {
        let time = time + LEAD * ramp(time, BOTH_DOWN / 2.0, 1.0) * ramp(self.step_count() - time, 0.0, 1.0);
        let middle = |time| self.smoothed(time, |index| self.steps[index].middle);
        // On stairs the body is only as high as its lower foot allows.
        let place = middle(time).with_y(middle(time - 0.2).y.min(middle(time + 0.55).y));
        let heading = self.smoothed(time, |index| self.steps[index].heading);
        DAffine3::from_mat3_translation(DMat3::from_rotation_y(heading), place)
    }

    /// How far the left foot is ahead of the right, about -1 to 1 at a full stride, and smooth.
    pub(super) fn swing(&self, time: f64) -> f64 {
        let lead = |index: usize| {
            let (step, other) = (self.steps[index], self.steps[index.saturating_sub(1)]);
            step.side.sign() * (step.middle - other.middle).dot(step.sole.matrix3.z_axis)
        };
        4.0 * self.smoothed(time + 0.5, lead) / (FULL_STRIDE * self.leg_length)
    }

    /// How far the body sinks, in centimetres: most when the feet are far apart, as a pair of compasses does.
    pub(super) fn sinking(&self, time: f64) -> f64 {
        let span = |index: usize| {
            (self.steps[index].middle - self.steps[index.saturating_sub(1)].middle)
                .dot(self.steps[index].sole.matrix3.z_axis)
        };
        let stride = self.smoothed(time + 0.5, |index| span(index).powi(2)) / self.leg_length;
        stride * (0.01 + 0.062 * (PI * time).cos().powi(2))
    }
}
