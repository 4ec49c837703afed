//! Walking: footsteps are planned when the motion starts, and each frame sets the human's ordinary goals from them.
//!
//! The solver then finds the legs, so the standing foot cannot slide, and whatever else the body is doing goes on.

mod footsteps;
mod gait;
mod heel;
mod hurdle;
mod path;

use super::{Action, Channel, Drive, FRAME_RATE, Progress, Record, Run, Sample, Span, between_frames, settled};
use crate::human::{Stance, Turn, ramp};
use crate::{BalanceMode, Control, Human, Puppet, Side, SimError, Target};
use footsteps::Planner;
use gait::Gait;
use glam::{DAffine3, DMat3, DVec3};
use heel::LegShape;
use peabody::constraint::{Goal, Position};
use peabody::syntax::Value;
use peabody::{Environment, Figure, FigureId, JointKey};

/// At a full stride, in degrees.
const ARM_SWING: f64 = 17.0;
const ELBOW_SWING: f64 = 14.0;
const PELVIS_SWING: f64 = 5.0;
const CHEST_SWING: f64 = -3.0;
const LEAN: f64 = 2.5;
/// In centimetres a second squared.
const GRAVITY: f64 = 981.0;
/// A walk that ends this many centimetres from its last footsteps has not arrived.
const ASTRAY: f64 = 20.0;
/// A walk's hold on the arms, so that a motion of their own wins.
const IN_PASSING: f64 = 1e-6;

/// Walks a human along a path.
#[derive(Clone, Debug)]
pub struct Walk {
    human: FigureId,
    points: Vec<DVec3>,
    facing: Option<DVec3>,
}

impl Walk {
    /// From wherever it then stands, through `points`, whose heights do not matter. It ends turned towards `facing`.
    pub fn new(human: FigureId, points: Vec<DVec3>, facing: Option<DVec3>) -> Result<Self, SimError> {
        if points.is_empty() {
            return Err(SimError::refused("a walk needs somewhere to go"));
        }
        if points.iter().any(|point| point.abs().max_element() > 1e6) {
            return Err(SimError::refused("a walk must stay within 10 km of the origin"));
        }
        Ok(Self { human, points, facing })
    }
}

impl Action for Walk {
    fn figure(&self) -> FigureId {
        self.human
    }

    fn part(&self, _: &Environment) -> String {
        "walk".into()
    }

    fn describe(&self, _: &Environment) -> String {
        let end = self.points[self.points.len() - 1].round() + 0.0;
        format!("to {}, {}", end.x, end.z)
    }

    fn channels(&self) -> Vec<Channel> {
        vec![Channel::Whole(self.human), Channel::Body(self.human, Control::CenterOfMass)]
    }

    fn record(&self, environment: &Environment) -> Record {
        let (command, way) = match self.points[..] {
            [point] => ("create_walk_motion", Value::point(point)),
            _ => ("create_path_walk_motion", self.points.iter().copied().map(Value::point).collect()),
        };
        let facing = self.facing.map_or(Value::List(Vec::new()), Value::point);
        Record::new(command, vec![environment[self.human].name().into()], vec![way, facing])
    }

    fn preaction(&self, environment: &Environment, span: Span) -> Box<dyn Run> {
        Box::new(Walking::new(self, environment, span))
    }
}

/// The trunk as it stands over a point of the ground, in that point's frame.
#[derive(Clone, Copy, Debug)]
struct Carriage {
    center_of_mass: DVec3,
    pelvis: DAffine3,
    chest: DAffine3,
}

impl Carriage {
    fn of(human: &Human, environment: &Environment, id: FigureId, ground: DAffine3) -> Self {
        let [pelvis, chest] = [human.anatomy.pelvis, human.anatomy.chest]
            .map(|own| ground.inverse() * environment[id].site_frame(own.site));
        let center = crate::riders::loaded_center_of_mass(environment, id)
            .map(|center| ground.inverse().transform_point3(center));
        Self { center_of_mass: center.unwrap_or(pelvis.translation), pelvis, chest }
    }
}

#[derive(Clone, Copy, Debug)]
enum ArmWork {
    Swings,
    /// Its hand holds something, at this frame from the body's.
    Carries(DAffine3),
    /// Its goal moves with the body, or with what the other hand holds.
    Follows,
}

#[derive(Debug)]
struct Walking {
    id: FigureId,
    human: Human,
    gait: Gait,
    start: Figure,
    arms: [ArmWork; 2],
    legs: [LegShape; 2],
    /// As it sets out, and as it will stand at the end.
    carriages: [Carriage; 2],
    /// In centimetres a second.
    speed: f64,
}

impl Walking {
    fn new(walk: &Walk, environment: &Environment, span: Span) -> Option<Self> {
        let (id, figure) = (walk.human, environment.figure(walk.human)?);
        let human = Human::of(figure)?;
        let stance = Stance::actual(&human, environment, figure);
        let seconds = f64::from(span.frames()) / f64::from(FRAME_RATE);
        let steps = Planner::plan((environment, &human.anatomy, &stance), &walk.points, walk.facing, seconds);
        let gait = Gait::new(steps, &human.anatomy, environment);
        let [first, last] = [0.0, 1.0].map(|share| gait.body(gait.time(share)));
        let arms = Side::BOTH.map(|side| {
            let goal = Control::Hand(side).active(figure).map(|reach| reach.goal);
            let is_ours =
                |goal: Goal| goal.figure().is_some_and(|on| crate::riders::with_riders(environment, id).contains(&on));
            match goal {
                Some(goal) if is_ours(goal) => ArmWork::Follows,
                Some(_) if human.held_by(environment, id, side).next().is_some() => {
                    ArmWork::Carries(first.inverse() * figure.site_frame(human.palm(side)))
                }
                _ => ArmWork::Swings,
            }
        });
        let setting_out = Carriage::of(&human, environment, id, first);
        let legs = Side::BOTH.map(|side| LegShape::new(&human.anatomy, figure, side));
        let speed = path::Path::through(stance.center(), &walk.points).length() / seconds;
        let mut walking =
            Self { id, legs, human, gait, start: figure.clone(), arms, carriages: [setting_out; 2], speed };
        let arrived = settled(environment, |environment| {
            environment.edit(id, |figure| figure.set_location(last * first.inverse() * figure.location()))?;
            walking.stand(&mut Puppet::new(environment, id)?)
        });
        walking.carriages[1] = Carriage::of(&walking.human, &arrived, id, last);
        Some(walking)
    }

    /// The goals of standing at the end.
    fn stand(&self, puppet: &mut Puppet) -> Result<(), SimError> {
        let time = self.gait.time(1.0);
        for side in Side::BOTH {
            puppet.move_foot(side, Target::Frame(self.toes(side, self.gait.foot(side, time).sole)))?;
            puppet.release(Control::Heel(side))?;
            match self.arms[side] {
                ArmWork::Swings => puppet.set_hand_mode(side, crate::HandMode::Release)?,
                ArmWork::Carries(hand) => puppet.move_hand(side, Target::Frame(self.gait.body(time) * hand))?,
                ArmWork::Follows => {}
            }
        }
        [Control::CenterOfMass, Control::Pelvis, Control::Torso]
            .into_iter()
            .try_for_each(|control| puppet.release(control))?;
        puppet.set_balance_mode(BalanceMode::BetweenFeet(Some(glam::DVec2::splat(0.5))))
    }

    /// 0 at each end of the walk, and 1 between.
    fn under_way(&self, time: f64) -> f64 {
        ramp(time, 0.1, 0.8) * ramp(self.gait.step_count() - time, -0.1, 0.6)
    }

    fn needed_heel(&self, side: Side, time: f64) -> f64 {
        let upright = between_frames(self.carriages[0].pelvis, self.carriages[1].pelvis, ramp(time, 0.0, 1.0));
        let sunk = DAffine3::from_translation(DVec3::NEG_Y * self.gait.sinking(time) * self.under_way(time));
        self.under_way(time)
            * self.legs[side].needed_heel(sunk * self.gait.body(time) * upright, self.gait.foot(side, time).sole)
    }

    fn toes(&self, side: Side, sole: DAffine3) -> DAffine3 {
        sole * DAffine3::from_mat3(self.human.anatomy.legs[side].sole.transpose())
    }

    fn carry_trunk(&self, puppet: &mut Puppet, time: f64, under_way: f64) -> Result<(), SimError> {
        let ([from, to], body, swing) = (self.carriages, self.gait.body(time), self.gait.swing(time));
        let sinking = self.gait.sinking(time) * under_way;
        let lean = (LEAN * (sinking / 2.0).min(1.0)).to_radians();
        let parts = [
            (Control::Pelvis, from.pelvis, to.pelvis, PELVIS_SWING),
            (Control::Torso, from.chest, to.chest, CHEST_SWING),
        ];
        for (control, from, to, degrees) in parts {
            // A side that is ahead turns the front away from it.
            let sway = DMat3::from_rotation_y((-degrees * swing * under_way).to_radians())
                * DMat3::from_rotation_x(lean * under_way);
            let mut reach = puppet.holding(control);
            reach.hold(body * DAffine3::from_mat3(sway) * between_frames(from, to, ramp(time, 0.0, 1.0)));
            puppet.set(control, Some(reach))?;
        }
        let center = from.center_of_mass.lerp(to.center_of_mass, ramp(time, 0.1, 1.0)) - DVec3::Y * sinking;
        let mut reach = puppet.holding(Control::CenterOfMass);
        reach.hold(DAffine3::from_translation(body.transform_point3(center)));
        reach.position = Some(Position::Point);
        puppet.set(Control::CenterOfMass, Some(reach))
    }

    fn swing_arm(&self, drive: &mut Drive, side: Side, time: f64, under_way: f64) {
        let arm = &self.human.anatomy.arms[side];
        let forward = -side.sign() * self.gait.swing(time) * under_way;
        let flexions = [
            (arm.shoulder.axis(Turn::Pitch), -ARM_SWING * forward),
            (arm.hinge.map(|own| own.member), ELBOW_SWING * (forward + forward.powi(2)) / 2.0),
        ];
        let joints: [Option<JointKey>; 4] = [
            arm.clavicle.as_ref().map(|own| own.key),
            Some(arm.shoulder.key),
            Some(arm.elbow.key),
            Some(arm.wrist.key),
        ];
        for joint in joints.into_iter().flatten() {
            let state = self.start.joint_state(joint);
            let mut values = state.rest.unwrap_or(state.values);
            for (member, degrees) in flexions
                .iter()
                .filter_map(|(member, degrees)| Some((member.filter(|own| own.joint == joint)?, degrees)))
            {
                values[member.axis] += member.sign * degrees;
            }
            let sample = Sample::Numbers(state.values).toward(Sample::Numbers(values), ramp(time, 0.1, 1.0));
            drive.set(Channel::Joint(self.id.part(joint)), sample, IN_PASSING);
        }
    }
}

impl Run for Walking {
    fn apply(&self, drive: &mut Drive, progress: Progress) {
        let (id, time) = (self.id, self.gait.time(progress.share));
        let under_way = self.under_way(time);
        for side in Side::BOTH {
            let foot = self.gait.foot(side, time);
            let leaving = foot.lifted.map_or(0.0, |(left_at, fading)| fading * self.needed_heel(side, left_at));
            let heel_height = foot.heel_height.max(self.needed_heel(side, time)).max(leaving);
            drive.set(
                Channel::Body(id, Control::Foot(side)),
                Sample::Frame(self.toes(side, foot.sole)),
                progress.weight,
            );
            drive.set(Channel::Body(id, Control::Heel(side)), Sample::numbers(&[heel_height]), progress.weight);
            // A hand that another motion has taken up is that motion's.
            let is_free = progress.frame == 0 || Control::Hand(side).active(&drive.environment()[id]).is_none();
            match self.arms[side] {
                ArmWork::Swings if is_free => self.swing_arm(drive, side, time, under_way),
                ArmWork::Carries(hand) => {
                    drive.set(
                        Channel::Body(id, Control::Hand(side)),
                        Sample::Frame(self.gait.body(time) * hand),
                        IN_PASSING,
                    );
                }
                _ => {}
            }
        }
        drive.control(id, |puppet| {
            for side in
                Side::BOTH.into_iter().filter(|&side| progress.frame == 0 && matches!(self.arms[side], ArmWork::Swings))
            {
                puppet.set_hand_mode(side, crate::HandMode::Release)?;
            }
            self.carry_trunk(puppet, time, under_way)
        });
    }

    fn shortfall(&self, environment: &Environment) -> Option<String> {
        // Any faster, a body that vaults over its leg leaves the ground.
        let fastest = (GRAVITY * self.human.anatomy.leg_length).sqrt();
        if self.speed > fastest {
            let advice = "give it more frames";
            return Some(format!(
                "goes at {:.0} cm a second, and this body cannot walk faster than {fastest:.0}; {advice}",
                self.speed
            ));
        }
        let misses = Side::BOTH.map(|side| {
            let toes = environment[self.id].site_frame(self.human.toes(side));
            toes.translation.distance(self.gait.foot(side, self.gait.time(1.0)).sole.translation)
        });
        let miss = misses[0].min(misses[1]);
        (miss > ASTRAY).then(|| format!("ends {miss:.0} cm from its goal"))
    }

    fn postaction(&self, drive: &mut Drive) {
        let controls =
            Side::BOTH.map(Control::Heel).into_iter().chain([Control::CenterOfMass, Control::Pelvis, Control::Torso]);
        drive.control(self.id, |puppet| {
            controls.into_iter().try_for_each(|control| puppet.release(control))?;
            puppet.set_balance_mode(BalanceMode::BetweenFeet(Some(glam::DVec2::splat(0.5))))
        });
    }
}
