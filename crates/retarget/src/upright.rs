//! Which way is up in a recording.
//!
//! No one sign settles it: a person may lie down or stand on their hands, the floor need not be at zero, and exporters
//! turn a rest pose that has y up to stand along z. So each axis that may be meant is scored on them all.

use crate::skeleton::{Skeleton, middle};
use glam::DVec3;
use peabody::{Figure, sampling};

/// A lead of less than this is no sure answer.
const CLEAR_LEAD: f64 = 0.45;

pub(crate) struct Guess {
    pub(crate) up: DVec3,
    /// Another axis that fits nearly as well.
    pub(crate) rival: Option<DVec3>,
}

struct Candidate {
    up: DVec3,
    score: f64,
    /// Whether the body rests on a floor at zero.
    has_floor: bool,
}

/// Such as `-y`.
pub(crate) fn axis_name(axis: DVec3) -> String {
    let sign = if axis.element_sum() < 0.0 { "-" } else { "" };
    format!("{sign}{}", ["x", "y", "z"][axis.abs().max_position()])
}

fn nearest_axis(direction: DVec3) -> DVec3 {
    let axis = DVec3::AXES[direction.abs().max_position()];
    axis * axis.dot(direction).signum() + 0.0
}

/// There must be a pose.
pub(crate) fn guess(skeleton: &Skeleton, poses: &[Figure]) -> Guess {
    let mean = |vector: &dyn Fn(&Figure) -> DVec3| poses.iter().map(vector).sum::<DVec3>() / poses.len() as f64;
    let rise = mean(&|pose| skeleton.trunk(pose));
    let Some(legs) = &skeleton.legs else { return Guess { up: nearest_axis(rise + 0.3 * DVec3::Y), rival: None } };
    let stilts = mean(&|pose| skeleton.hips(pose) - middle(legs, |leg| leg.end, pose)) / skeleton.leg_length;
    let at_rest = skeleton.standing_axes(&sampling::at_zero(&poses[0])).map(|axes| nearest_axis(axes.y_axis));
    let candidate = |up: DVec3| {
        let habit = match (up == DVec3::Y, at_rest.map(|rest| rest == up)) {
            (true, Some(true)) => 2.1,
            (true, None) | (false, Some(true)) => 1.4,
            (true, Some(false)) => 0.7,
            (false, _) if up == DVec3::Z => 0.0,
            (false, _) => -0.2,
        };
        let lowest = |pose: &Figure| {
            let feet = legs.iter().flat_map(|leg| leg.joints()).map(|joint| joint.at(pose).dot(up));
            feet.fold(skeleton.lowest_above_the_feet(pose, up), f64::min) / skeleton.leg_length
        };
        let mut heights: Vec<_> = poses.iter().map(lowest).collect();
        heights.sort_by(f64::total_cmp);
        let [low, high] = [heights.len() / 10, heights.len() * 7 / 10].map(|index| heights[index]);
        // A straight body that leans far would fall, so it is propped up along some other axis.
        let lean = (rise + stilts).angle_between(up).to_degrees();
        let is_straight = stilts.dot(rise) > 0.85;
        let floor = match low {
            _ if high - low > 0.6 => -1.5,
            ..-0.08 => -1.0,
            ..0.2 if is_straight && lean < 8.0 => 2.6,
            ..0.2 => 2.0,
            _ => 0.0,
        };
        let topples = is_straight && (12.0..45.0).contains(&lean);
        // Whoever lies down keeps to one level, and not below the floor.
        let hovers = rise.dot(up) < 0.5 && (high - low > 0.15 || low < -0.08);
        Candidate {
            up,
            score: 2.0 * rise.dot(up) + habit + floor - f64::from(topples || hovers),
            has_floor: floor > 0.0,
        }
    };
    let axes = [DVec3::Y, DVec3::Z, nearest_axis(rise)].into_iter().chain(at_rest);
    let mut candidates: Vec<_> = axes.map(candidate).collect();
    candidates.sort_by(|a, b| b.score.total_cmp(&a.score));
    let Candidate { up, score, has_floor } = candidates[0];
    let is_usual = up == DVec3::Y && rise.y > 0.7;
    // With only the trunk to go by, the person may as well be lying down.
    let may_lie = !has_floor && at_rest != Some(up) && rise.y.abs() < 0.5;
    let fits = |other: &&Candidate| score - other.score < CLEAR_LEAD || may_lie && other.up == DVec3::Y;
    let rival = candidates.iter().filter(|other| other.up != up && !is_usual).find(fits);
    Guess { up, rival: rival.map(|other| other.up) }
}
