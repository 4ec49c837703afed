//! The posture that a body prefers, as springs on its joints.
//!
//! Goals leave most of a body undecided, and these springs decide it. Their ratios are what matters: the arm is some
//! thirty times softer than the trunk, so a near goal moves the arm alone and a far one draws in the rest. Their rest
//! values shift with the task, because a person bends the knees for a low goal before it is strictly necessary.

use super::anatomy::{Anatomy, BodyJoint, Hinge};
use super::intent::{Intent, SQUAT};
use super::stance::Stance;
use super::{Control, Side, Turn, ramp};
use crate::solver::{Anchor, Measure, Member, Scope, Solver, Strength, Subject, Sympathy, Task, Variable};
use glam::{DAffine3, DMat3, DVec3};

/// By [`Turn`]: pitch, yaw, roll.
const SPINE: [f64; 3] = [20.0, 24.0, 32.0];
const NECK: [f64; 3] = [2.5, 1.5, 4.0];
const HIP: [f64; 3] = [10.0, 30.0, 50.0];
const ANKLE: [f64; 3] = [40.0, 50.0, 20.0];
const KNEE: f64 = 14.0;
const BALL: f64 = 8.0;
/// What is left of a leg's springs when it bears no weight.
const LIFTED: f64 = 0.04;
const CLAVICLE: f64 = 26.0;
const SHOULDER: [f64; 3] = [0.35, 0.45, 0.9];
const ELBOW: f64 = 0.5;
const WRIST: f64 = 3.0;
const FOREARM_TWIST: f64 = 0.5;
const EYE: f64 = 0.1;
const OTHER: f64 = 2.0;
/// How reluctantly the whole body shifts within a step. It has no spring.
const BASE: f64 = 10.0;
/// Knees and elbows stop this many degrees short of straight, where they could lock or flip.
const UNLOCKED: f64 = 3.0;
/// How far the clavicle rises with the arm overhead, and comes forward with it ahead, in degrees.
const CLAVICLE_RHYTHM: [f64; 2] = [30.0, 7.0];
/// The abduction and outward rotation of an arm that reaches back over its shoulder, in degrees.
const COCKED: [(Turn, f64); 2] = [(Turn::Roll, 110.0), (Turn::Yaw, 80.0)];
const HANGING_ARM: Strength = Strength { weight: 40.0, most_force: 10.0, caution: 1.0 };
const LIFTED_CHEST: Strength = Strength { weight: 40.0, most_force: 16.0, caution: 0.0 };
const LEVEL_HEAD: Strength = Strength { weight: 1.5, most_force: 10.0, caution: 0.0 };
/// How far the ankles point on tiptoe, in degrees. Otherwise the knees would bend, and give the height away.
const TIPTOE_ANKLE: f64 = 22.0;
/// How far the knee of a lifted leg prefers to bend, in degrees.
const LIFTED_KNEE: f64 = 50.0;
/// A lifted leg must bend by this share of what its goal calls for. The first degrees of bending lower the toes, so
/// left to itself it would stay straight and hitch the hip.
const SURE_OF_KNEE: f64 = 0.6;

pub(super) struct Comfort<'a> {
    pub(super) anatomy: &'a Anatomy,
    pub(super) subject: Subject<'a>,
}

impl Comfort<'_> {
    /// Makes the spine bend as one, and the neck too. Comes before the tasks recruit joints one by one.
    pub(super) fn add_gangs(&self, solver: &mut Solver) {
        for (gangs, springs) in [(&self.anatomy.spine_gangs, SPINE), (&self.anatomy.neck_gangs, NECK)] {
            for (members, spring) in gangs.iter().zip(springs) {
                if let Some(variable) = solver.add_gang(self.subject, members) {
                    (variable.spring, variable.inertia) = (spring, spring);
                }
            }
        }
    }

    /// Lets an arm with nothing to do hang as the trunk leans, in place of sticking out behind.
    pub(super) fn hang_arm(&self, solver: &mut Solver, side: Side) {
        let shoulder = &self.anatomy.arms[side].shoulder;
        solver.tasks.push(self.keep_attitude(shoulder.link, shoulder.link, HANGING_ARM));
    }

    /// Keeps the chest up in a body that is lowering itself.
    pub(super) fn lift_chest(&self, solver: &mut Solver, intent: &Intent) {
        if intent.is_lowered && Control::Torso.active(self.subject.figure).is_none() {
            let chest = self.anatomy.link_of(self.subject.figure, self.anatomy.chest.site);
            let up = self.anatomy.zero_frame(chest).matrix3.transpose() * DVec3::Y;
            let (end, goal) = (Anchor::Link(chest, DAffine3::IDENTITY), Anchor::World(DAffine3::IDENTITY));
            let strength = LIFTED_CHEST.times(ramp(intent.squat, 0.0, 0.2).max(1e-3));
            solver.tasks.push(strength.task(end, goal, Measure::Direction { end: up, goal: DVec3::Y }));
        }
    }

    /// Keeps a head that looks at nothing partly level.
    pub(super) fn level_head(&self, solver: &mut Solver) {
        if let (Some(base), Some(head)) = (self.anatomy.neck.first(), self.anatomy.neck.last()) {
            solver.tasks.push(self.keep_attitude(base.link, head.link, LEVEL_HEAD));
        }
    }

    /// Holds a link as it would be, at rest, on an upright chest.
    fn keep_attitude(&self, start: usize, link: usize, strength: Strength) -> Task {
        let (figure, tree) = (self.subject.figure, &self.anatomy.tree);
        let chest = self.anatomy.link_of(figure, self.anatomy.chest.site);
        let beyond_chest = tree.ancestry(link).take_while(|&at| !tree.subtree(at).contains(&chest));
        let (top, turn) = beyond_chest.fold((link, DMat3::IDENTITY), |(_, turn), at| {
            let own = &tree.links()[at];
            let rested = own.crossing.map_or(DMat3::IDENTITY, |crossing| {
                let state = figure.joint_state(crossing.joint);
                let turn = figure[crossing.joint].displacement(&state.rest.unwrap_or(state.values)).matrix3;
                if crossing.reversed { turn.transpose() } else { turn }
            });
            (own.parent.unwrap_or(0), own.parent_from_entry.matrix3 * rested * own.exit_from_segment.matrix3 * turn)
        });
        let up = (self.anatomy.zero_frame(top).matrix3 * turn).transpose() * DVec3::Y;
        let (end, goal) = (Anchor::Link(link, DAffine3::IDENTITY), Anchor::World(DAffine3::IDENTITY));
        Task { scope: Scope::From(start), ..strength.task(end, goal, Measure::Direction { end: up, goal: DVec3::Y }) }
    }

    /// Puts a spring on every joint that the tasks have recruited.
    pub(super) fn add_springs(&self, solver: &mut Solver, stance: &Stance, intent: &Intent) {
        solver.base_mut().iter_mut().for_each(|variable| variable.inertia = BASE);
        for side in Side::BOTH {
            self.leg(solver, side, stance, intent);
            self.arm(solver, side, intent);
        }
        self.anatomy.eyes.iter().for_each(|(eye, _)| self.spring(solver, eye, |_| EYE));
        self.anatomy.joints.iter().for_each(|joint| self.spring(solver, joint, |_| OTHER));
    }

    fn leg(&self, solver: &mut Solver, side: Side, stance: &Stance, intent: &Intent) {
        let leg = &self.anatomy.legs[side];
        let support = if stance.is_seated { 0.0 } else { stance.feet[side].support };
        let bearing = LIFTED + (1.0 - LIFTED) * support;
        self.spring(solver, &leg.hip, |direction| bearing * by_turn(HIP, direction));
        self.spring(solver, &leg.knee, |_| bearing * KNEE);
        self.spring(solver, &leg.ankle, |direction| bearing * by_turn(ANKLE, direction));
        leg.ball.iter().for_each(|ball| self.spring(solver, ball, |_| BALL));
        let squat = intent.squat * support;
        // The thigh and the foot both flex towards the front, which is a negative pitch for what hangs down.
        for (joint, flexion) in [(&leg.hip, SQUAT[0] * squat * intent.stoop), (&leg.ankle, SQUAT[2] * squat)] {
            if let Some(member) = joint.axis(Turn::Pitch).filter(|_| flexion > 0.0) {
                bend_at_least(solver, joint, Member { sign: -member.sign, ..member }, 0.0, flexion);
            }
        }
        if let Some(member) = leg.ankle.axis(Turn::Pitch).filter(|_| leg.ball.is_some()) {
            bend_at_least(solver, &leg.ankle, member, 0.0, TIPTOE_ANKLE * intent.tiptoe * support);
        }
        if let Some(hinge) = leg.hinge {
            let height = stance.feet[side].along(0.5).y - stance.floor;
            let lifted =
                if stance.is_standing() { LIFTED_KNEE * (1.0 - support) * ramp(height, 0.0, 25.0) } else { 0.0 };
            bend_at_least(
                solver,
                &leg.knee,
                hinge.member,
                hinge.straight,
                (intent.knee_flexion() * support).max(lifted),
            );
            let needed = if stance.is_standing() && support < 1.0 { self.knee_to_reach(side, stance) } else { 0.0 };
            self.unlock(solver, &leg.knee, hinge, SURE_OF_KNEE * (1.0 - support) * needed);
        }
    }

    /// How far a knee bends, in degrees, to bring its foot to its goal while the body stands tall on the other.
    fn knee_to_reach(&self, side: Side, stance: &Stance) -> f64 {
        const LEEWAY: f64 = 1.5;
        let (anatomy, figure, leg) = (self.anatomy, self.subject.figure, &self.anatomy.legs[side]);
        let toes = anatomy.zero_point(figure, leg.toes);
        let ankle = stance.feet[side].sole.transform_point3(leg.ankle.center - toes);
        let hip_height = stance.feet[side.opposite()].sole.translation.y + leg.hip.center.y - toes.y + LEEWAY;
        let hip = figure.site_frame(leg.hip.site).translation.with_y(hip_height);
        let length = leg.hip.center.distance(leg.knee.center) + leg.knee.center.distance(leg.ankle.center);
        2.0 * (hip.distance(ankle) / length).min(1.0).acos().to_degrees()
    }

    fn arm(&self, solver: &mut Solver, side: Side, intent: &Intent) {
        let arm = &self.anatomy.arms[side];
        let upper = (arm.elbow.center - arm.shoulder.center).normalize_or_zero();
        let lower = (arm.wrist.center - arm.elbow.center).normalize_or_zero();
        let twists = |direction: DVec3, bone: DVec3| direction.dot(bone).abs() > 0.7;
        self.spring(solver, &arm.shoulder, |direction| match twists(direction, upper) {
            true => SHOULDER[Turn::Yaw as usize],
            false => by_turn([SHOULDER[0], SHOULDER[0], SHOULDER[2]], direction),
        });
        self.spring(solver, &arm.elbow, |direction| if twists(direction, lower) { FOREARM_TWIST } else { ELBOW });
        self.spring(solver, &arm.wrist, |direction| if twists(direction, lower) { FOREARM_TWIST } else { WRIST });
        if let Some(hinge) = arm.hinge {
            bend_at_least(solver, &arm.elbow, hinge.member, hinge.straight, 45.0 * intent.raised[side]);
            self.unlock(solver, &arm.elbow, hinge, 0.0);
        }
        for (turn, degrees) in COCKED.into_iter().filter(|_| intent.cocked[side] > 0.0 && upper.y < -0.7) {
            if let Some(member) = arm.shoulder.axis(turn) {
                let (outward, degrees) =
                    (Member { sign: member.sign * side.sign(), ..member }, degrees * intent.cocked[side]);
                bend_at_least(solver, &arm.shoulder, outward, 0.0, degrees);
                // Left to itself, the arm would go straight back and the trunk would have to bow.
                stop_at(solver, &arm.shoulder, outward, 0.0, 0.6 * degrees - 90.0 * (1.0 - intent.cocked[side]));
            }
        }
        let Some(clavicle) = &arm.clavicle else { return };
        self.spring(solver, clavicle, |_| CLAVICLE);
        let chest = self.anatomy.link_of(self.subject.figure, self.anatomy.chest.site);
        let on_link = |link: usize, direction| (link, self.anatomy.zero_frame(link).matrix3.transpose() * direction);
        for (towards, degrees) in [DVec3::Y, DVec3::Z].into_iter().zip(CLAVICLE_RHYTHM) {
            if let Some(Member { axis, sign, .. }) = clavicle.axis_about((DVec3::X * side.sign()).cross(towards)) {
                let directions = [on_link(arm.shoulder.link, upper), on_link(chest, towards)];
                // A hanging arm is square to the front already, which must not count.
                let from = if towards == DVec3::Y { -1.0 } else { 0.2 };
                solver.add_sympathy(Sympathy {
                    link: clavicle.link,
                    axis,
                    directions,
                    from,
                    gain: sign * degrees.to_radians(),
                });
            }
        }
    }

    /// Springs a joint's variables to its rest values, unless they have springs already.
    fn spring(&self, solver: &mut Solver, joint: &BodyJoint, by_direction: impl Fn(DVec3) -> f64) {
        for (index, &direction) in joint.directions.iter().enumerate() {
            let Some(variable) = solver.variable_mut(joint.link, index).filter(|own| own.spring == 0.0) else {
                continue;
            };
            let state = self.subject.figure.joint_state(joint.key);
            let spring = variable.inertia * by_direction(direction);
            let rest = state.rest.unwrap_or(state.values)[index] * variable.unit();
            *variable = Variable { spring, inertia: spring, rest, ..*variable };
        }
    }

    /// Keeps a hinge from straightening fully, and bent by at least `degrees`.
    fn unlock(&self, solver: &mut Solver, joint: &BodyJoint, hinge: Hinge, degrees: f64) {
        let least_bend = UNLOCKED.min(hinge.rest_bend(self.subject.figure)).max(degrees);
        stop_at(solver, joint, hinge.member, hinge.straight, least_bend);
    }
}

/// Lets an axis come no nearer to `origin` than `degrees`.
fn stop_at(solver: &mut Solver, joint: &BodyJoint, member: Member, origin: f64, degrees: f64) {
    if let Some(variable) = solver.variable_mut(joint.link, member.axis) {
        let stop = variable.clamp((origin + member.sign * degrees).to_radians());
        *(if member.sign > 0.0 { &mut variable.lower } else { &mut variable.upper }) = stop;
    }
}

fn by_turn(springs: [f64; 3], direction: DVec3) -> f64 {
    springs[direction.abs().max_position()]
}

/// Moves a rest value out to `degrees` from `origin`, if it is not that far already.
fn bend_at_least(solver: &mut Solver, joint: &BodyJoint, member: Member, origin: f64, degrees: f64) {
    if let Some(variable) = solver.variable_mut(joint.link, member.axis).filter(|_| degrees > 0.0) {
        let wanted = (member.sign * origin + degrees).to_radians();
        variable.rest = member.sign * wanted.max(member.sign * variable.rest);
    }
}
