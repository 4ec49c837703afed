//! Where the human's feet and hips go.
//!
//! A foot bears on the floor while it is low and slow. It then rolls without slipping, about its heel or its ball,
//! whichever is lower. The shift that this takes fades out while the foot is in the air, and the hips come down
//! wherever a leg could not otherwise reach. Distances here are shares of the leg's length.

use crate::attitude::{LimbAttitude, LowerBody};
use crate::axes::axes_from;
use glam::{DMat3, DVec3};
use std::ops::Range;

const LOW: f64 = 0.06;
/// A foot that swings passes at least this far above the floor.
const CLEAR: f64 = 0.01;
/// In a second.
const SLOW: f64 = 0.45;
/// A foot that travels farther than this from where it is held was sliding in the recording, and slides.
const MOST_HELD: f64 = 0.1;
const SHORTEST_STAND_SECONDS: f64 = 0.1;
const FADE_SECONDS: f64 = 0.2;
/// A leg is left a little bent, since a straight knee snaps.
const MOST_REACH: f64 = 0.998;
const MOST_CROUCH: f64 = 0.15;

/// A human's leg. Points are from the ankle, in the axes of the sole.
#[derive(Clone, Copy)]
pub(crate) struct Leg {
    /// From the middle of the hips, in body axes.
    pub(crate) hip: DVec3,
    pub(crate) thigh: f64,
    pub(crate) shank: f64,
    pub(crate) heel: DVec3,
    /// The joint of the toes, which stays above the floor by their thickness.
    pub(crate) ball: DVec3,
}

impl Leg {
    pub(crate) fn length(&self) -> f64 {
        self.thigh + self.shank
    }

    pub(crate) fn reach(&self) -> f64 {
        MOST_REACH * self.length()
    }

    /// The point that would touch the floor first, and the ankle's height when it does.
    fn pivot(&self, axes: DMat3) -> (DVec3, f64) {
        let (on_heel, on_ball) = (-(axes * self.heel).y, self.ball.y - self.heel.y - (axes * self.ball).y);
        if on_heel > on_ball + 1e-6 { (self.heel, on_heel) } else { (self.ball, on_ball) }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Foot {
    pub(crate) ankle: DVec3,
    pub(crate) axes: DMat3,
    /// The point of it that matters most, as in [`Leg`].
    pub(crate) pivot: DVec3,
}

pub(crate) struct Footing {
    pub(crate) hips: DVec3,
    pub(crate) feet: [Foot; 2],
}

/// One for each attitude, over a floor at y = 0.
pub(crate) fn plant(attitudes: &[LowerBody], legs: [Leg; 2], rate_hz: f64) -> Vec<Footing> {
    let clearance = |own: &LowerBody, side: usize| own.ankles[side].y - legs[side].pivot(own.legs[side].end).1;
    // Someone who lies, kneels or stands on their hands may never put a foot on the floor.
    let lowest = |body: &LowerBody| clearance(body, 0).min(clearance(body, 1)).min(body.lowest);
    let mut lowest: Vec<_> = attitudes.iter().map(lowest).collect();
    lowest.sort_by(f64::total_cmp);
    let floor = lowest[lowest.len() / 5];
    let paths = [0, 1].map(|side| {
        let is_low: Vec<_> =
            attitudes.iter().map(|own| clearance(own, side) - floor < LOW * legs[side].length()).collect();
        let stands = stands(attitudes, side, &is_low, SLOW * legs[side].length(), rate_hz);
        (path(attitudes, side, &legs[side], &stands, floor, rate_hz), stands)
    });
    let hips: Vec<_> = attitudes.iter().map(|own| own.hips - DVec3::Y * floor).collect();
    let mut crouch = vec![0.0_f64; hips.len()];
    for (side, ((path, stands), leg)) in paths.iter().zip(legs).enumerate() {
        for frame in stands.iter().cloned().flatten() {
            let span = hips[frame] + attitudes[frame].pelvis * leg.hip - path[frame].ankle;
            // No straighter than it was recorded, or the knee would flutter.
            let LimbAttitude { upper, lower, .. } = attitudes[frame].legs[side];
            let reach = (upper * leg.thigh + lower * leg.shank).length().clamp(0.98 * leg.reach(), leg.reach());
            if span.y < reach / 2.0 {
                continue;
            }
            let highest = (reach.powi(2) - span.with_y(0.0).length_squared()).max(0.0).sqrt();
            crouch[frame] = crouch[frame].max(span.y - highest).min(MOST_CROUCH * leg.length());
        }
    }
    // The mean of the greatest nearby is smooth, and nowhere less than is needed.
    let radius = (FADE_SECONDS * rate_hz / 2.0) as usize;
    let crouch = nearby(&crouch, radius, |near| near.iter().copied().fold(0.0, f64::max));
    let crouch = nearby(&crouch, radius, |near| near.iter().sum::<f64>() / near.len() as f64);
    let footing = |frame: usize| Footing {
        hips: hips[frame] - DVec3::Y * crouch[frame],
        feet: paths.each_ref().map(|(path, _)| path[frame]),
    };
    (0..hips.len()).map(footing).collect()
}

fn nearby(values: &[f64], radius: usize, combine: impl Fn(&[f64]) -> f64) -> Vec<f64> {
    (0..values.len()).map(|at| combine(&values[at.saturating_sub(radius)..values.len().min(at + radius + 1)])).collect()
}

/// The runs of frames in which a foot bears on the floor.
fn stands(attitudes: &[LowerBody], side: usize, is_low: &[bool], slow: f64, rate_hz: f64) -> Vec<Range<usize>> {
    let is_slow = |frame: usize| {
        let (before, after) = (frame.saturating_sub(1), (frame + 1).min(attitudes.len() - 1));
        let (from, to) = (&attitudes[before], &attitudes[after]);
        let moved = from.ankles[side].distance(to.ankles[side]).min(from.toes[side].distance(to.toes[side]));
        moved * rate_hz <= slow * (after - before) as f64
    };
    let mut stands: Vec<Range<usize>> = Vec::new();
    for frame in (0..attitudes.len()).filter(|&frame| is_low[frame] && is_slow(frame)) {
        match stands.last_mut() {
            // One frame of noise does not lift a foot.
            Some(last) if frame <= last.end + 1 => last.end = frame + 1,
            _ => stands.push(frame..frame + 1),
        }
    }
    let shortest = ((SHORTEST_STAND_SECONDS * rate_hz).round() as usize).min(attitudes.len());
    stands.retain(|stand| stand.len() >= shortest);
    stands
}

fn path(
    attitudes: &[LowerBody],
    side: usize,
    leg: &Leg,
    stands: &[Range<usize>],
    floor: f64,
    rate_hz: f64,
) -> Vec<Foot> {
    // How much each frame is the stand's before it and after it, with the nearest frame of each.
    let fades = |frame: usize| {
        let next = stands.partition_point(|stand| stand.end <= frame);
        let (before, after) =
            (stands[..next].last().map(|own| own.end - 1), stands.get(next).map(|own| own.start.max(frame)));
        let gap = before.zip(after).map_or(f64::INFINITY, |(before, after)| (after - before) as f64);
        let fade = move |near: usize| (near, 1.0 - ramp(near.abs_diff(frame) as f64 / gap.min(FADE_SECONDS * rate_hz)));
        before.into_iter().chain(after).map(fade)
    };
    let foot = |(frame, own): (usize, &LowerBody)| {
        let axes = levelled(own.legs[side].end, fades(frame).map(|(_, share)| share).sum());
        Foot { ankle: own.ankles[side] - DVec3::Y * floor, axes, pivot: leg.pivot(axes).0 }
    };
    let mut feet: Vec<_> = attitudes.iter().enumerate().map(foot).collect();
    let mut shifts = vec![DVec3::ZERO; feet.len()];
    for stand in stands {
        hold(&feet[stand.clone()], leg, &mut shifts[stand.clone()]);
    }
    for (frame, foot) in feet.iter_mut().enumerate() {
        foot.ankle += fades(frame).map(|(near, share)| shifts[near] * share).sum::<DVec3>();
        let swing = (1.0 - fades(frame).map(|(_, share)| share).fold(0.0, f64::max)).sqrt();
        foot.ankle.y = foot.ankle.y.max(leg.pivot(foot.axes).1 + swing * CLEAR * leg.length());
    }
    feet
}

fn ramp(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// A standing foot does not lean to the side, and one that is nearly flat is flat.
fn levelled(axes: DMat3, share: f64) -> DMat3 {
    const FLAT_DEG: f64 = 4.0;
    let level = axes_from(axes.x_axis, DVec3::Y);
    let pitch = level.z_axis.dot(axes.y_axis).atan2(axes.y_axis.y);
    let kept = ramp((pitch.to_degrees().abs() - FLAT_DEG) / (2.0 * FLAT_DEG));
    let standing = level * DMat3::from_rotation_x(pitch * kept);
    let [from, to] = [axes, standing].map(|own| glam::DQuat::from_mat3(&own));
    // Lying on its side, it is not standing.
    let share = share.min(1.0) * (1.0 - ramp((axes.x_axis.y.abs() - 0.4) / 0.3));
    DMat3::from_quat(from.slerp(to, share).normalize())
}

/// The shifts that keep a foot on the floor and from slipping, through one stand.
fn hold(feet: &[Foot], leg: &Leg, shifts: &mut [DVec3]) {
    let mut slips = vec![DVec3::ZERO];
    for pair in feet.windows(2) {
        // As the foot comes flat, it is still the heel that it turns about.
        let pivot = if pair[0].pivot == leg.heel { leg.heel } else { pair[1].pivot };
        let [from, to] = [pair[0], pair[1]].map(|foot| foot.ankle + foot.axes * pivot);
        slips.push((from - to).with_y(0.0));
    }
    let (most, mut shift) = (MOST_HELD * leg.length(), DVec3::ZERO);
    for (slip, own) in slips.into_iter().zip(shifts.iter_mut()) {
        shift = (shift + slip).clamp_length_max(most);
        *own = shift;
    }
    let mean = shifts.iter().sum::<DVec3>() / shifts.len() as f64;
    for (foot, shift) in feet.iter().zip(shifts) {
        *shift = (*shift - mean).with_y(leg.pivot(foot.axes).1 - foot.ankle.y);
    }
}
