//! A human's goals, as tasks for the solver.
//!
//! Every goal is nearly rigid, but can pull only so hard. Those limits are the order in which goals give way: a planted
//! foot outpulls balance, balance outpulls a hand, and a hand outpulls the gaze and the joints' springs.

use super::stance::Stance;
use super::{Control, Human, Side, ramp};
use crate::solver::{Anchor, METRE, Measure, Scope, Solver, Strength, Subject, Task, to_metres};
use glam::{DAffine3, DVec3};
use peabody::Constraint;
use peabody::constraint::{Orientation, Position};

const fn strength(weight: f64, most_force: f64) -> Strength {
    Strength { weight, most_force, caution: 4.0 }
}

const PLANTED: Strength = strength(1e8, 2e4);
/// A foot that is on its way to a place on the ground.
const STEPPING: Strength = strength(1e8, 1200.0);
const LIFTED: Strength = strength(1e7, 150.0);
/// A foot turns far more readily than it leaves its place: in the air, and on the ground.
const FOOT_TURN: [f64; 2] = [0.015, 0.06];
const HEEL: Strength = strength(1e7, 1500.0);
const BALANCE: Strength = strength(1e7, 4000.0);
const ELEVATION: Strength = strength(2e5, 250.0);
const SEAT: Strength = strength(1e8, 2e4);
const SEATED_PELVIS: Strength = strength(60.0, 100.0);
const TRUNK: Strength = strength(1e5, 150.0);
pub(super) const HAND: Strength = strength(4e6, 110.0);
/// A hand strains this many times harder for a goal that is nearly in reach than for a hopeless one.
const STRAIN: f64 = 2.5;
const HAND_TURN: f64 = 0.08;
/// A hand that holds something works this many times harder not to tip it.
const HOLDING: f64 = 5.0;
const ELBOW: Strength = strength(1e4, 25.0);
const HEAD: Strength = strength(3e3, 9.0);
const LEVEL_EYES: Strength = strength(30.0, 8.0);
const EYES: Strength = strength(1e3, 0.3);

/// The heights between which the centre of mass is held.
#[derive(Clone, Copy)]
pub(super) struct Elevation {
    pub(super) lowest: f64,
    pub(super) highest: f64,
    pub(super) over_standing: f64,
}

pub(super) fn tamed(task: Task) -> Task {
    let most_force = if task.measure.is_angle() { task.most_force * HAND_TURN } else { task.most_force };
    Task { weight: task.weight.min(PLANTED.weight), most_force: most_force.min(0.25 * BALANCE.most_force), ..task }
}

pub(super) struct Problem<'a, 'b> {
    pub(super) human: &'a Human,
    pub(super) solver: &'a mut Solver,
    pub(super) subject: Subject<'b>,
    pub(super) stance: Stance,
}

impl Problem<'_, '_> {
    /// Adds a control's own tasks, if it is on. `adapt` sees each one first.
    fn add(&mut self, control: Control, strength: Strength, adapt: impl Fn(Task) -> Task) {
        let Some(key) = control.key(self.subject.figure) else { return };
        self.add_constraint(&self.subject.figure[key], strength, |task| adapt(Task { constraint: Some(key), ..task }));
    }

    fn add_constraint(&mut self, constraint: &Constraint, strength: Strength, adapt: impl Fn(Task) -> Task) {
        if constraint.on && self.subject.environment.check_constraint(self.subject.id, constraint).is_ok() {
            let strength = strength.times(constraint.weight.clamp(1e-6, 8.0));
            self.subject
                .tasks(&self.human.anatomy.tree, constraint, strength, |task| self.solver.tasks.push(adapt(task)));
        }
    }

    pub(super) fn add_foot(&mut self, side: Side, heel_height: f64) {
        let (foot, anatomy, figure) = (self.stance.feet[side], &*self.human.anatomy, self.subject.figure);
        let support = if self.stance.is_seated { 0.0 } else { foot.support };
        let grounded = if self.stance.anchor == Some(side.opposite()) { STEPPING } else { PLANTED };
        let is_only_hold = !self.stance.is_seated && !self.stance.is_standing();
        let firmness = if is_only_hold { grounded } else { LIFTED.toward(grounded, support) };
        let adapt = |mut task: Task| {
            if let Anchor::World(goal) = &mut task.goal {
                goal.translation = foot.sole.translation * METRE;
            }
            task.most_force *=
                if task.measure.is_angle() { FOOT_TURN[0] + support * (FOOT_TURN[1] - FOOT_TURN[0]) } else { 1.0 };
            task
        };
        match Control::Foot(side).key(figure) {
            Some(_) => self.add(Control::Foot(side), firmness, adapt),
            None => self.add_constraint(&self.human.new_control(figure, Control::Foot(side)), firmness, adapt),
        }
        let leg = &anatomy.legs[side];
        let is_asked = Control::Heel(side).active(figure).is_some();
        if foot.is_held && leg.ball.is_some() && (support > 0.0 || is_asked) {
            // Measured from the toes themselves, so that it asks nothing of the leg while the foot is still on its way.
            let over_sole =
                figure[leg.toes].location * DAffine3::from_mat3_translation(leg.sole, leg.sole.y_axis * heel_height);
            let goal = Anchor::Link(anatomy.link_of(figure, leg.toes), to_metres(over_sole));
            let end = Anchor::Link(anatomy.link_of(figure, leg.heel), to_metres(figure[leg.heel].location));
            let firmness = HEEL.times(if is_asked { 1.0 } else { support * support });
            self.solver.tasks.push(firmness.task(end, goal, Measure::Plane(DVec3::Y)));
        }
    }

    /// `usual` is where the weight goes unless it is held.
    pub(super) fn add_balance(&mut self, usual: DVec3, elevation: Option<Elevation>) {
        let held = Control::CenterOfMass
            .active(self.subject.figure)
            .filter(|own| !matches!(own.position, Some(Position::Plane(_))));
        let held = held.and_then(|reach| self.subject.environment.goal_frame(reach)).map(|goal| goal.translation);
        let point = held.unwrap_or(usual);
        if self.human.anatomy.mass <= 0.0 && self.stance.is_standing() {
            return self.balance_weightless(point);
        }
        if self.stance.is_seated || !self.stance.is_standing() && held.is_none() || self.human.anatomy.mass <= 0.0 {
            return;
        }
        // Far from its feet, a held centre of mass must lose to them.
        let firmness = if held.is_some() { Strength { most_force: 700.0, ..BALANCE } } else { BALANCE };
        let mut add = |strength: Strength, height, measure| {
            let goal = Anchor::World(DAffine3::from_translation(point.with_y(height) * METRE));
            let task = strength.task(Anchor::CenterOfMass, goal, measure);
            self.solver.tasks.push(Task { scope: Scope::Passive, ..task });
        };
        add(firmness, 0.0, Measure::Line(DVec3::Y));
        match elevation {
            Some(Elevation { lowest, highest, .. }) if lowest < highest => {
                add(ELEVATION, lowest, Measure::Above(DVec3::Y));
                add(ELEVATION, highest, Measure::Above(DVec3::NEG_Y));
            }
            Some(held) => add(ELEVATION, held.lowest, Measure::Plane(DVec3::Y)),
            None => {}
        }
    }

    /// With no masses to go by, the lower back stands in for the centre of mass.
    fn balance_weightless(&mut self, point: DVec3) {
        let anatomy = &self.human.anatomy;
        let Some(joint) = anatomy.spine.get(anatomy.spine.len() / 4) else { return };
        let above_hips = anatomy.legs[0].hip.center.midpoint(anatomy.legs[1].hip.center).with_y(joint.center.y);
        let end = Anchor::Link(
            joint.link,
            to_metres(anatomy.zero_frame(joint.link).inverse() * DAffine3::from_translation(above_hips)),
        );
        let goal = Anchor::World(DAffine3::from_translation(point * METRE));
        self.solver.tasks.push(BALANCE.task(end, goal, Measure::Line(DVec3::Y)));
    }

    pub(super) fn add_trunk(&mut self) {
        let is_seated = self.stance.is_seated;
        self.add(Control::Pelvis, TRUNK, |task| match (is_seated, task.measure.is_angle()) {
            (true, true) => {
                Task { constraint: task.constraint, ..SEATED_PELVIS.task(task.end, task.goal, task.measure) }
            }
            (true, false) => Task { weight: SEAT.weight, most_force: SEAT.most_force, ..task },
            _ => task,
        });
        self.add(Control::Torso, TRUNK, |task| task);
    }

    pub(super) fn add_arms_and_head(&mut self) {
        for side in Side::BOTH {
            let anatomy = &self.human.anatomy;
            let (hips, span) =
                (self.stance.center() + DVec3::Y * anatomy.leg_length, anatomy.trunk_length + anatomy.arm_length);
            let is_holding = self.human.held_by(self.subject.environment, self.subject.id, side).next().is_some();
            self.add(Control::Hand(side), HAND, |mut task| {
                task.most_force *= if is_holding && task.measure.is_angle() { HOLDING } else { 1.0 };
                let distance =
                    if let Anchor::World(goal) = task.goal { hips.distance(goal.translation / METRE) } else { 0.0 };
                task.most_force *= STRAIN + (1.0 - STRAIN) * ramp(distance / span, 1.1, 2.0);
                tamed(task)
            });
            self.add(Control::Elbow(side), ELBOW, |task| task);
        }
        self.add(Control::Gaze, HEAD, |task| task);
        let aiming = self
            .solver
            .tasks
            .last()
            .filter(|task| task.constraint.is_some() && task.constraint == Control::Gaze.key(self.subject.figure));
        let level = Measure::PlaneDirection { end: DVec3::X, normal: DVec3::Y };
        self.solver
            .tasks
            .extend(aiming.map(|task| LEVEL_EYES.task(task.end, Anchor::World(DAffine3::IDENTITY), level)));
        let (anatomy, figure) = (&*self.human.anatomy, self.subject.figure);
        let watched = Control::Eyes.active(figure).or(Control::Gaze.active(figure));
        let watched = watched.filter(|reach| matches!(reach.orientation, Some(Orientation::Aim { .. })));
        let goal = watched.and_then(|reach| self.subject.goal_anchor(&anatomy.tree, reach));
        for (joint, sight) in &anatomy.eyes {
            let end = Anchor::Link(anatomy.link_of(figure, *sight), to_metres(figure[*sight].location));
            let aim = |goal| Task {
                scope: Scope::From(joint.link),
                ..EYES.task(end, goal, Measure::Aim { end: DVec3::NEG_Z })
            };
            self.solver.tasks.extend(goal.map(aim));
        }
    }
}
