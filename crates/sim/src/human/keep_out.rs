//! Keeps limbs out of the body and above the floor.
//!
//! The body is a few ellipsoids sized from its lengths and mass, so this needs no geometry, and the limbs are a few
//! points each.

use super::anatomy::Anatomy;
use super::stance::Stance;
use super::{Side, ramp};
use crate::solver::{Anchor, METRE, Measure, Scope, Solver, Strength, Task, to_metres};
use glam::{DAffine3, DVec3};
use peabody::Figure;

const FIRM: Strength = Strength { weight: 1e5, most_force: 600.0, caution: 2.0 };

#[derive(Clone, Copy, Debug)]
struct Ellipsoid {
    at: Anchor,
    radii: DVec3,
}

#[derive(Clone, Copy, Debug)]
struct Ball {
    at: Anchor,
    radius: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Bulk {
    /// The trunk, the head and the thighs.
    body: Vec<Ellipsoid>,
    /// Thigh and shank.
    legs: [[Ellipsoid; 2]; 2],
    /// From the elbow out.
    arm_balls: [[Ball; 4]; 2],
    /// From the knee down.
    leg_balls: [[Ball; 3]; 2],
    fingertips: [Ball; 2],
    seat: Ball,
}

impl Bulk {
    pub(super) fn new(anatomy: &Anatomy, figure: &Figure) -> Self {
        let on = |link: usize, at: DVec3| {
            Anchor::Link(link, to_metres(anatomy.zero_frame(link).inverse() * DAffine3::from_translation(at)))
        };
        let breadth = half_breadth(anatomy);
        let hips = anatomy.legs[0].hip.center.midpoint(anatomy.legs[1].hip.center);
        let shoulders = anatomy.arms[0].shoulder.center.midpoint(anatomy.arms[1].shoulder.center);
        let trunk = [(0.0, 1.0), (0.38, 0.95), (0.74, 0.92)].map(|(share, slimness)| {
            let center = hips.lerp(shoulders, share) + DVec3::Z * (0.12 * breadth * ramp(share, 0.0, 0.4));
            let link = anatomy.spine.iter().rfind(|joint| joint.center.y < center.y).map_or(0, |joint| joint.link);
            let radii = DVec3::new(breadth * slimness, 0.42 * anatomy.trunk_length, breadth / 1.33);
            Ellipsoid { at: on(link, center), radii }
        });
        let skull = 0.19 * anatomy.trunk_length;
        let behind_eyes = anatomy.zero_point(figure, anatomy.sight) - DVec3::Z * 0.8 * skull;
        let head = on(anatomy.link_of(figure, anatomy.sight), behind_eyes);
        let legs = anatomy.legs.each_ref().map(|leg| {
            [(&leg.hip, &leg.knee, 0.5), (&leg.knee, &leg.ankle, 0.33)].map(|(from, to, girth)| Ellipsoid {
                at: on(from.link, from.center.lerp(to.center, 0.42)),
                radii: DVec3::new(girth * breadth, 0.72 * from.center.distance(to.center), girth * breadth),
            })
        });
        let ball = |link, at, share: f64| Ball { at: on(link, at), radius: share * breadth };
        let others = [Ellipsoid { at: head, radii: DVec3::new(0.8, 1.2, 1.0) * skull }, legs[0][0], legs[1][0]];
        Self {
            body: trunk.into_iter().chain(others).collect(),
            legs,
            arm_balls: anatomy.arms.each_ref().map(|arm| {
                let (elbow, wrist) = (arm.elbow.center, arm.wrist.center);
                let palm = ball(anatomy.link_of(figure, arm.palm), anatomy.zero_point(figure, arm.palm), 0.0);
                let on_forearm = |share, girth| ball(arm.elbow.link, elbow.lerp(wrist, share), girth);
                [on_forearm(0.0, 0.22), on_forearm(0.5, 0.2), on_forearm(1.0, 0.13), palm]
            }),
            leg_balls: anatomy.legs.each_ref().map(|leg| {
                let on_shank = |share, girth| ball(leg.knee.link, leg.knee.center.lerp(leg.ankle.center, share), girth);
                [on_shank(0.0, 0.3), on_shank(0.5, 0.3), on_shank(1.0, 0.25)]
            }),
            fingertips: anatomy.arms.each_ref().map(|arm| {
                let palm = anatomy.zero_point(figure, arm.palm);
                ball(
                    anatomy.link_of(figure, arm.palm),
                    palm + 2.0 * (palm - arm.wrist.center).project_onto(arm.wrist.center - arm.elbow.center),
                    0.29,
                )
            }),
            seat: ball(0, hips, 0.55),
        }
    }

    /// An arm whose goal is on its own body must be let touch it.
    pub(super) fn add_tasks(&self, solver: &mut Solver, stance: &Stance, touching: [bool; 2]) {
        let mut add = |ball: &Ball, goal, measure| {
            solver.tasks.push(Task { scope: Scope::Passive, ..FIRM.task(ball.at, goal, measure) });
        };
        let outside = |ball: &Ball, solid: &Ellipsoid| Measure::Outside((solid.radii + ball.radius) * METRE);
        for side in Side::BOTH {
            for ball in &self.arm_balls[side][..if touching[side] { 2 } else { 4 }] {
                self.body.iter().for_each(|solid| add(ball, solid.at, outside(ball, solid)));
            }
            if stance.anchor == Some(side.opposite()) {
                for ball in &self.leg_balls[side] {
                    self.legs[side.opposite()].iter().for_each(|solid| add(ball, solid.at, outside(ball, solid)));
                }
            }
        }
        if stance.is_standing() {
            let limbs = Side::BOTH.into_iter().flat_map(|side| {
                let [elbow, _, wrist, palm] = &self.arm_balls[side];
                [elbow, wrist, palm, &self.fingertips[side], &self.leg_balls[side][0]]
            });
            for ball in limbs.chain([&self.seat]) {
                let floor = DAffine3::from_translation(DVec3::Y * (stance.floor + ball.radius) * METRE);
                add(ball, Anchor::World(floor), Measure::Above(DVec3::Y));
            }
        }
    }
}

/// Half the breadth of the trunk, which is 43% of the mass, about as dense as water, and a third broader than deep.
pub(super) fn half_breadth(anatomy: &Anatomy) -> f64 {
    let section = 0.43 * 1000.0 * anatomy.mass.max(0.0) / (1.2 * anatomy.trunk_length);
    (1.33 * section / std::f64::consts::PI).sqrt().clamp(0.27 * anatomy.trunk_length, 0.42 * anatomy.trunk_length)
}
