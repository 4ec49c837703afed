//! The plain kind of motion: one channel, from where it is to where it should be.

use super::{Action, Channel, Drive, Progress, Record, Run, Sample, Span};
use crate::{Control, Human, Puppet, Target};
use glam::{DAffine3, DVec3};
use peabody::syntax::Value;
use peabody::{Environment, FigureId};

/// Where a [`Tween`] ends.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Destination {
    /// For a joint, a light, a heel or the torso, as [`Channel`] lists them; for the pelvis, the angles of
    /// [`Puppet::rotate_pelvis`].
    Numbers(Vec<f64>),
    /// For the other channels. A site is followed as it moves, and by a goal afterwards too.
    Target(Target),
}

impl Destination {
    fn sample(&self, environment: &Environment) -> Option<Sample> {
        match self {
            Self::Numbers(values) => Some(Sample::numbers(values)),
            Self::Target(target) => Sample::of_target(*target, environment),
        }
    }
}

/// Takes a channel from wherever it is at the motion's start to a destination.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tween {
    /// What changes.
    pub channel: Channel,
    /// What it comes to.
    pub destination: Destination,
}

impl Tween {
    /// From its parts.
    pub fn new(channel: Channel, destination: Destination) -> Self {
        Self { channel, destination }
    }

    fn destination_value(&self, environment: &Environment) -> Value {
        match (&self.destination, self.channel) {
            (Destination::Target(target), _) => target.to_value(environment),
            (Destination::Numbers(values), Channel::Joint(joint)) => {
                Value::joint_values(environment[joint].axes(), values)
            }
            (Destination::Numbers(values), Channel::Body(_, Control::Heel(_))) => {
                Value::length(values.first().copied().unwrap_or(0.0))
            }
            (Destination::Numbers(values), Channel::Body(..)) => values.iter().copied().map(Value::angle).collect(),
            (Destination::Numbers(values), _) => values.iter().copied().collect(),
        }
    }
}

impl Action for Tween {
    fn figure(&self) -> FigureId {
        self.channel.figure()
    }

    fn part(&self, environment: &Environment) -> String {
        self.channel.name(environment)
    }

    fn describe(&self, environment: &Environment) -> String {
        let list = |numbers: &[f64]| {
            let rounded: Vec<_> = numbers.iter().map(|own| format!("{}", (own * 10.0).round() / 10.0 + 0.0)).collect();
            format!("to {}", rounded.join(", "))
        };
        match &self.destination {
            Destination::Numbers(values) => list(values),
            Destination::Target(Target::Site(site) | Target::SiteFrame(site)) => {
                format!("to {}", environment.site_name(*site))
            }
            Destination::Target(target) => {
                list(&target.frame(environment).unwrap_or_default().translation.round().to_array())
            }
        }
    }

    fn channels(&self) -> Vec<Channel> {
        vec![self.channel]
    }

    fn exists(&self, environment: &Environment) -> bool {
        let has_destination = match (&self.destination, self.channel) {
            (Destination::Target(target), _) => target.frame(environment).is_some(),
            (Destination::Numbers(values), Channel::Joint(id)) => {
                environment.joint(id).is_some_and(|joint| joint.axes().len() == values.len() && !values.is_empty())
            }
            (Destination::Numbers(_), _) => true,
        };
        has_destination && self.channel.exists(environment)
    }

    fn record(&self, environment: &Environment) -> Record {
        let figure = Value::from(environment[self.figure()].name());
        let sided = |command, side: crate::Side| (command, vec![figure.clone(), side.name().into()]);
        let (command, subject) = match self.channel {
            Channel::Whole(_) | Channel::Location(_) => ("create_figure_motion", vec![figure]),
            Channel::Site(id) => ("create_site_motion", vec![Value::Path(environment.site_name(id))]),
            Channel::Light(id) => ("create_light_motion", vec![Value::Path(environment.segment_name(id))]),
            Channel::Joint(id) => ("create_joint_motion", vec![Value::Path(environment.joint_name(id))]),
            Channel::Goal(id) => ("create_goal_motion", vec![Value::Path(environment.constraint_name(id))]),
            Channel::Body(_, Control::Hand(side)) => sided("create_hand_motion", side),
            Channel::Body(_, Control::Elbow(side)) => sided("create_elbow_motion", side),
            Channel::Body(_, Control::Foot(side)) => sided("create_foot_motion", side),
            Channel::Body(_, Control::Heel(side)) => sided("create_heel_motion", side),
            Channel::Body(_, Control::CenterOfMass) => ("create_center_of_mass_motion", vec![figure]),
            Channel::Body(_, Control::Pelvis) => ("create_pelvis_motion", vec![figure]),
            Channel::Body(_, Control::Torso) => ("create_torso_motion", vec![figure]),
            Channel::Body(_, Control::Gaze) => ("create_gaze_motion", vec![figure]),
            Channel::Body(_, Control::Eyes) => ("create_eye_motion", vec![figure]),
        };
        let arguments = match (self.channel, self.destination_value(environment)) {
            (Channel::Light(_), Value::List(mut color)) => {
                let intensity = color.pop();
                std::iter::once(Value::List(color)).chain(intensity).collect()
            }
            (_, value) => vec![value],
        };
        Record::new(command, subject, arguments)
    }

    fn preaction(&self, environment: &Environment, _span: Span) -> Box<dyn Run> {
        let destination = match (&self.destination, self.channel) {
            (Destination::Numbers(angles), Channel::Body(id, Control::Pelvis)) => {
                let degrees = DVec3::from_array(std::array::from_fn(|index| angles.get(index).copied().unwrap_or(0.0)));
                let axes =
                    Human::of(&environment[id]).map(|human| human.pelvis_axes(environment, &environment[id], degrees));
                Destination::Target(Target::Frame(DAffine3::from_mat3(axes.unwrap_or_default())))
            }
            (destination, _) => destination.clone(),
        };
        Box::new(Tweening { tween: Self { destination, ..*self }, from: self.channel.read(environment) })
    }
}

#[derive(Debug)]
struct Tweening {
    tween: Tween,
    from: Option<Sample>,
}

impl Run for Tweening {
    fn apply(&self, drive: &mut Drive, progress: Progress) {
        let to = self.tween.destination.sample(drive.environment());
        let Some(mut sample) = self.from.zip(to).map(|(from, to)| from.toward(to, progress.share)) else { return };
        if let (Channel::Body(_, Control::Foot(_)), Some(Sample::Frame(from)), Some(to)) =
            (self.tween.channel, self.from, to)
        {
            sample = lifted(sample, from.translation, to, progress.share);
        }
        drive.set(self.tween.channel, sample, progress.weight);
    }

    fn shortfall(&self, environment: &Environment) -> Option<String> {
        super::shortfall::of_channel(environment, self.tween.channel, self.tween.destination.sample(environment)?)
    }

    fn postaction(&self, drive: &mut Drive) {
        let Destination::Target(target @ (Target::Site(_) | Target::SiteFrame(_))) = self.tween.destination else {
            return;
        };
        drive.edit(|environment| match self.tween.channel {
            Channel::Goal(id) => {
                let follow = |own: &mut peabody::Constraint| own.reach_mut().map(|reach| reach.goal = target.goal());
                drop(environment.edit(id.figure, |figure| figure.edit_constraint(id.key, follow)));
            }
            Channel::Body(id, control) => drop(Puppet::new(environment, id).and_then(|mut puppet| match control {
                Control::Hand(side) => puppet.move_hand(side, target),
                Control::Elbow(side) => puppet.move_elbow(side, target),
                Control::Foot(side) => puppet.move_foot(side, target),
                Control::Gaze => puppet.look_at(target),
                Control::Eyes => puppet.aim_eyes(target),
                _ => Ok(()),
            })),
            _ => {}
        });
    }
}

/// A foot that goes somewhere else on the ground is lifted on the way, by up to this many centimetres.
const FOOT_LIFT: f64 = 3.0;

fn lifted(sample: Sample, from: DVec3, to: Sample, share: f64) -> Sample {
    let travel = (to.over(DAffine3::IDENTITY).translation - from).with_y(0.0).length();
    let lift = DVec3::Y * FOOT_LIFT.min(0.15 * travel) * 4.0 * share * (1.0 - share);
    match sample {
        Sample::Frame(frame) => Sample::Frame(DAffine3::from_translation(lift) * frame),
        Sample::Point(point) => Sample::Point(point + lift),
        Sample::Numbers(_) => sample,
    }
}
