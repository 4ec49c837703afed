//! Taking a step when the weight or the pelvis is dragged too far, and finding the ground with the feet.

use super::stance::margin;
use super::{Control, Puppet, Side};
use crate::{SimError, Target, ground_below};
use glam::{DAffine3, DMat3, DQuat, DVec3};

/// How far outside the support the weight may be asked to go before a foot moves, in centimetres.
const TOLERATED: f64 = 8.0;
/// The longest single step, in leg lengths.
const LONGEST_STEP: f64 = 0.7;
/// How far the pelvis may turn from the feet, in radians.
const MOST_TWIST: f64 = 0.7;
/// The most that a standing foot leans, in radians. On a steeper slope it digs in, since the ankle could not follow.
const MOST_TILT: f64 = 0.22;
/// The highest thing that is stepped onto, in centimetres.
pub(crate) const HIGHEST_STEP: f64 = 35.0;

impl Puppet<'_> {
    /// Lays each foot that bears weight on uneven ground. `surface` gives the point and the normal under a point.
    pub fn plant_feet(&mut self, surface: impl Fn(DVec3) -> Option<(DVec3, DVec3)>) -> Result<(), SimError> {
        let stance = self.stance();
        for side in Side::BOTH.into_iter().filter(|&side| stance.is_standing() && stance.feet[side].support > 0.5) {
            let (sole, middle) = (stance.feet[side].sole, stance.feet[side].along(0.5));
            let Some((ground, normal)) = surface(middle) else { continue };
            let up = DVec3::Y.slerp(normal, (MOST_TILT / normal.angle_between(DVec3::Y)).min(1.0));
            let tilt = DMat3::from_quat(DQuat::from_rotation_arc(sole.matrix3.y_axis, up));
            let toes = sole * DAffine3::from_mat3(self.human.anatomy.legs[side].sole.transpose());
            self.move_foot(side, Target::Frame(DAffine3::from_mat3_translation(tilt, ground - tilt * middle) * toes))?;
        }
        Ok(())
    }

    fn may_step(&self) -> bool {
        let stance = self.stance();
        self.human.steps(self.figure()) && stance.is_standing() && stance.feet.iter().all(|foot| foot.support > 0.5)
    }

    /// Moves one foot so that `point` lies between the two, or both if one step is too short.
    pub(super) fn step_under(&mut self, point: DVec3) -> Result<(), SimError> {
        let stance = self.stance();
        if !self.may_step() || margin(&stance.outline([0.0; 2]), point).is_none_or(|margin| margin > -TOLERATED) {
            return Ok(());
        }
        let (left, width) = (stance.heading().x_axis, self.human.anatomy.hip_width());
        let middles = stance.feet.map(|foot| foot.along(0.5).with_y(point.y));
        let single = Side::BOTH.map(|side| {
            let mut span = 2.0 * (point - middles[side.opposite()]);
            // A foot keeps to its own side of the other.
            span += left * side.sign() * (0.7 * width - side.sign() * span.dot(left)).max(0.0);
            let place = middles[side.opposite()] + span;
            (side, place, span.length() + 10.0 * (place.midpoint(middles[side.opposite()])).distance(point))
        });
        let (side, place, cost) = if single[0].2 < single[1].2 { single[0] } else { single[1] };
        if cost < LONGEST_STEP * self.human.anatomy.leg_length {
            return self.shift_foot(side, DAffine3::from_translation(place - middles[side]));
        }
        Side::BOTH.into_iter().try_for_each(|side| {
            let place = point + left * side.sign() * 0.55 * width;
            self.shift_foot(side, DAffine3::from_translation(place - middles[side]))
        })
    }

    /// Brings both feet round to a pelvis that is turned `yaw` radians from them, if that is too far.
    pub(super) fn step_round(&mut self, yaw: f64) -> Result<(), SimError> {
        let yaw = yaw.sin().atan2(yaw.cos());
        if !self.may_step() || yaw.abs() < MOST_TWIST {
            return Ok(());
        }
        let (center, turn) = (self.stance().center(), DMat3::from_rotation_y(yaw));
        let about_center = DAffine3::from_mat3_translation(turn, center - turn * center);
        Side::BOTH.into_iter().try_for_each(|side| self.shift_foot(side, about_center))
    }

    fn shift_foot(&mut self, side: Side, motion: DAffine3) -> Result<(), SimError> {
        let goal = Control::Foot(side).active(self.figure()).and_then(|reach| self.environment.goal_frame(reach));
        let mut goal = motion * goal.unwrap_or_default();
        let ground = ground_below(self.environment, goal.translation + DVec3::Y * HIGHEST_STEP);
        goal.translation.y =
            ground.filter(|ground| goal.translation.y - ground < HIGHEST_STEP).unwrap_or(goal.translation.y);
        self.move_foot(side, Target::Frame(goal))
    }
}
