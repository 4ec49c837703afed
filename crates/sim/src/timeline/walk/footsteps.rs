//! Where each foot comes down: turning to face the way, striding along it, and turning at the end.

use super::path::{Path, yaw_of};
use crate::human::{Anatomy, HIGHEST_STEP, Stance, ramp};
use crate::{Side, ground_below};
use glam::{DAffine3, DMat3, DVec3};
use peabody::Environment;
use std::f64::consts::{PI, TAU};

/// A step at the easy speed, and the shortest and longest, in leg lengths.
const EASY_STEP: f64 = 0.72;
const STEP_RANGE: [f64; 2] = [0.3, 0.85];
/// The easy speed, in leg lengths a second. The step grows with the square root of the speed.
const EASY_SPEED: f64 = 1.45;
/// The most that one step turns, in radians, and climbs, in leg lengths.
const MOST_TURN: f64 = 0.62;
const MOST_RISE: f64 = 0.24;
/// A way shorter than this many leg lengths is shuffled, facing wherever the walk ends up facing.
const SHUFFLE: f64 = 0.6;
/// How far ahead of its middle a foot should be on even ground, in its lengths: to the toes, or else to the ball.
const BORNE: [f64; 2] = [0.52, 0.25];
const MOST_STEPS: usize = 200_000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Footstep {
    pub(super) side: Side,
    /// The sole, at the tip of the toes.
    pub(super) sole: DAffine3,
    /// The middle of the sole.
    pub(super) middle: DVec3,
    /// The way that the body faces, in radians, continuous from step to step.
    pub(super) heading: f64,
}

pub(super) struct Planner<'a> {
    environment: &'a Environment,
    anatomy: &'a Anatomy,
    /// The first two are where the feet start.
    steps: Vec<Footstep>,
}

impl<'a> Planner<'a> {
    pub(super) fn plan(
        (environment, anatomy, stance): (&'a Environment, &'a Anatomy, &Stance),
        points: &[DVec3],
        facing: Option<DVec3>,
        seconds: f64,
    ) -> Vec<Footstep> {
        let (path, heading) = (Path::through(stance.center(), points), yaw_of(stance.heading().z_axis));
        let end = path.at(path.length());
        let facing = facing.map(|point| (point - end).with_y(0.0)).filter(|way| way.length() > 1e-6).map(yaw_of);
        let is_shuffle = path.length() < SHUFFLE * anatomy.leg_length;
        let first_turn = shortest_turn(heading, if is_shuffle { facing.unwrap_or(heading) } else { path.heading(0.0) });
        let sideways = (end - stance.center()).dot(stance.heading().x_axis);
        let leads_left = if is_shuffle && first_turn.abs() < 0.1 { sideways > 0.0 } else { first_turn > 0.05 };
        let first = if leads_left { Side::Left } else { Side::Right };
        let standing =
            |side: Side| Footstep { side, sole: stance.feet[side].sole, middle: stance.feet[side].along(0.5), heading };
        let mut planner = Self { environment, anatomy, steps: vec![standing(first), standing(first.opposite())] };
        if is_shuffle {
            planner.shuffle(&path, heading + first_turn);
        } else {
            planner.turn_towards(path.at(0.0), path.heading(0.0), 1.0);
            planner.stride(&path, seconds);
            planner.turn_towards(end, facing.unwrap_or(path.heading(path.length())), 0.0);
        }
        let spread = (planner.last().middle - end).with_y(0.0).length() / anatomy.hip_width();
        planner.put(end, planner.last().heading, spread);
        planner.steps
    }

    fn last(&self) -> Footstep {
        self.steps[self.steps.len() - 1]
    }

    /// Steps on the spot until it faces within `slack` steps of `heading`.
    fn turn_towards(&mut self, spot: DVec3, heading: f64, slack: f64) {
        let (from, turn) = (self.last().heading, shortest_turn(self.last().heading, heading));
        let count = (turn.abs() / MOST_TURN - 0.01).ceil();
        for step in 1..=(count - slack).max(0.0) as usize {
            self.put(spot, from + turn * step as f64 / count, 0.5);
        }
    }

    fn shuffle(&mut self, path: &Path, heading: f64) {
        let (from, way) = (self.last().heading, path.at(path.length()) - path.at(0.0));
        let across = way.dot(DMat3::from_rotation_y(from).x_axis).abs();
        let needs = [(heading - from).abs() / MOST_TURN, way.length() / (0.3 * self.anatomy.leg_length), across / 7.0];
        let count = needs.into_iter().fold(1.0, f64::max).ceil();
        for share in (1..=count as usize).map(|step| step as f64 / count) {
            self.put(path.at(share * path.length()), from + share * (heading - from), 0.5);
        }
    }

    fn stride(&mut self, path: &Path, seconds: f64) {
        let leg = self.anatomy.leg_length;
        let speed = path.length() / seconds / leg;
        let easy = leg * (EASY_STEP * (speed / EASY_SPEED).sqrt()).clamp(STEP_RANGE[0], STEP_RANGE[1]);
        let mut done = 0.0;
        while done < path.length() && self.steps.len() < MOST_STEPS {
            let left = path.length() - done;
            // The first step is a short one, and the others share out what is left evenly.
            let longest = if done == 0.0 { left.min(0.7 * easy) } else { left / (left / easy - 0.1).ceil().max(1.0) };
            let percents = (20..=100).rev().chain(101..=150).step_by(2);
            let tries = percents.map(|percent| (longest * f64::from(percent) / 100.0).min(left));
            let fitting = |borne| tries.clone().find(|length| self.is_easy(path, done + length, borne));
            let length = BORNE.into_iter().find_map(fitting).unwrap_or(longest.min(0.3 * leg));
            done = if left - length < 1e-6 { path.length() } else { done + length };
            let turn = shortest_turn(self.last().heading, path.heading(done)).clamp(-MOST_TURN, MOST_TURN);
            self.put(path.at(done), self.last().heading + turn, if done < path.length() { 0.38 } else { 0.5 });
        }
    }

    /// Whether a step to this distance turns and climbs little enough, has even ground as far forward as `borne`, and
    /// has nothing higher against its heel or its toes.
    fn is_easy(&self, path: &Path, distance: f64, borne: f64) -> bool {
        let heading = path.heading(distance);
        let (middle, forward) = (self.beside(path.at(distance), heading, 0.38), DMat3::from_rotation_y(heading).z_axis);
        let ground = |share: f64| self.ground(middle + forward * share * self.anatomy.foot_length());
        let center = ground(0.0);
        let slope = (center - ground(-0.25)) / 0.25;
        let rise = |share: f64| ground(share) - center - slope * share;
        shortest_turn(self.last().heading, heading).abs() <= MOST_TURN
            && (center - self.last().middle.y).abs() <= MOST_RISE * self.anatomy.leg_length
            && rise(borne).abs() < 4.0 * borne
            && rise(0.6).max(rise(-0.56)) < 3.0
    }

    /// Where the next foot goes for a point of the path, `spread` hip widths to its side.
    fn beside(&self, point: DVec3, heading: f64, spread: f64) -> DVec3 {
        point
            + DMat3::from_rotation_y(heading).x_axis
                * self.last().side.opposite().sign()
                * spread
                * self.anatomy.hip_width()
    }

    fn ground(&self, point: DVec3) -> f64 {
        let level = self.last().middle.y;
        ground_below(self.environment, point.with_y(level + HIGHEST_STEP)).unwrap_or(level)
    }

    fn put(&mut self, point: DVec3, heading: f64, spread: f64) {
        let (side, level) = (self.last().side.opposite(), DMat3::from_rotation_y(heading));
        // Turned in, the toes would tread on the other foot's.
        let turned_in = ramp(side.sign() * (self.last().heading - heading), 0.0, MOST_TURN);
        let middle = self.beside(point, heading, spread + 0.2 * turned_in);
        let (reach, length) = (0.35 * self.anatomy.foot_length(), self.anatomy.foot_length());
        let center = self.ground(middle);
        let slope = |way: DVec3, reach: f64| {
            let (ahead, behind) =
                (self.ground(middle + way * reach) - center, center - self.ground(middle - way * reach));
            // At an edge the two sides disagree, and the foot stays level.
            if (ahead - behind).abs() < 0.3 * reach { (ahead + behind) / (2.0 * reach) } else { 0.0 }
        };
        let forward = (level.z_axis + DVec3::Y * slope(level.z_axis, reach)).normalize();
        let up =
            forward.cross(level.x_axis + DVec3::Y * slope(level.x_axis, 0.4 * reach).clamp(-0.25, 0.25)).normalize();
        let (axes, middle) = (DMat3::from_cols(up.cross(forward), up, forward), middle.with_y(center));
        let tip = middle - axes * self.anatomy.legs[side].heel_offset.normalize_or(DVec3::NEG_Z) * length / 2.0;
        self.steps.push(Footstep { side, sole: DAffine3::from_mat3_translation(axes, tip), middle, heading });
    }
}

fn shortest_turn(from: f64, to: f64) -> f64 {
    (to - from + PI).rem_euclid(TAU) - PI
}
