//! What motions can change, and how several that overlap are blended.

use crate::scene::World;
use crate::{Control, Human, Puppet, Side, SimError, Target, TorsoBend};
use glam::{DAffine3, DQuat, DVec3, DVec4};
use peabody::{ConstraintId, Environment, FigureId, JointId, MAX_AXES, SegmentId, SiteId};
use std::collections::BTreeMap;

/// Something that a motion changes. They are applied in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Channel {
    /// Everything about a figure. A motion that lists this changes it with [`Drive::edit`].
    Whole(FigureId),
    /// A site's frame on its segment.
    Site(SiteId),
    /// A light's red, green, blue and intensity.
    Light(SegmentId),
    /// A joint's values.
    Joint(JointId),
    /// The world frame of a figure's root.
    Location(FigureId),
    /// The world frame of a constraint's goal.
    Goal(ConstraintId),
    /// A human's control. The heel's is its height, the torso's its flexion, twist and side bend, and the others' a
    /// point or a frame in the world.
    Body(FigureId, Control),
}

/// A channel's value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Sample {
    /// As many as the channel has, then zeros.
    Numbers([f64; MAX_AXES]),
    /// A position that leaves orientation alone.
    Point(DVec3),
    /// A position and an orientation.
    Frame(DAffine3),
}

pub(crate) fn between_frames(from: DAffine3, to: DAffine3, share: f64) -> DAffine3 {
    let turn = DQuat::from_mat3(&from.matrix3).slerp(DQuat::from_mat3(&to.matrix3), share).normalize();
    DAffine3::from_rotation_translation(turn, from.translation.lerp(to.translation, share))
}

impl Sample {
    /// The first of `numbers`.
    pub fn numbers(numbers: &[f64]) -> Self {
        Self::Numbers(std::array::from_fn(|index| numbers.get(index).copied().unwrap_or(0.0)))
    }

    /// Where a target now is.
    pub fn of_target(target: Target, environment: &Environment) -> Option<Self> {
        let frame = target.frame(environment)?;
        Some(if target.is_oriented() { Self::Frame(frame) } else { Self::Point(frame.translation) })
    }

    /// Part of the way to `to`. It has an orientation only if both do.
    pub fn toward(self, to: Self, share: f64) -> Self {
        match (self, to) {
            _ if share >= 1.0 => to,
            (Self::Numbers(from), Self::Numbers(to)) => {
                Self::Numbers(std::array::from_fn(|i| from[i] + share * (to[i] - from[i])))
            }
            (Self::Frame(from), Self::Frame(to)) => Self::Frame(between_frames(from, to, share)),
            _ => self.point().zip(to.point()).map_or(to, |(from, to)| Self::Point(from.lerp(to, share))),
        }
    }

    pub(super) fn point(self) -> Option<DVec3> {
        match self {
            Self::Numbers(_) => None,
            Self::Point(point) => Some(point),
            Self::Frame(frame) => Some(frame.translation),
        }
    }

    pub(super) fn over(self, frame: DAffine3) -> DAffine3 {
        match self {
            Self::Frame(own) => own,
            _ => DAffine3 { translation: self.point().unwrap_or(frame.translation), ..frame },
        }
    }

    fn target(self) -> Target {
        if let Self::Frame(frame) = self {
            Target::Frame(frame)
        } else {
            Target::Point(self.point().unwrap_or_default())
        }
    }
}

impl Channel {
    /// The figure that it belongs to.
    pub fn figure(&self) -> FigureId {
        match *self {
            Self::Whole(id) | Self::Location(id) | Self::Body(id, _) => id,
            Self::Site(id) => id.figure,
            Self::Light(id) => id.figure,
            Self::Joint(id) => id.figure,
            Self::Goal(id) => id.figure,
        }
    }

    /// What its track is called, such as `left hand`.
    pub(crate) fn name(&self, environment: &Environment) -> String {
        match *self {
            Self::Whole(_) => "posture".into(),
            Self::Location(_) => "location".into(),
            Self::Light(_) => "light".into(),
            Self::Site(id) => {
                format!("{}.{}", environment[id.figure][environment[id].segment()].name(), environment[id].name())
            }
            Self::Joint(id) => environment[id].name().to_string(),
            Self::Goal(id) => environment[id].name().to_string(),
            Self::Body(_, control) => control.to_string(),
        }
    }

    /// The same, but for a goal that is one of a human's controls, which has a channel of its own.
    #[must_use]
    pub fn as_control(self, environment: &Environment) -> Self {
        let Self::Goal(id) = self else { return self };
        let control = environment.constraint(id).and_then(|constraint| Control::named(constraint.name()));
        control
            .filter(|_| Human::of(&environment[id.figure]).is_some())
            .map_or(self, |control| Self::Body(id.figure, control))
    }

    /// Whether it is there to be changed.
    pub fn exists(&self, environment: &Environment) -> bool {
        match *self {
            Self::Whole(id) => environment.figure(id).is_some(),
            Self::Body(id, _) => environment.figure(id).and_then(Human::of).is_some(),
            _ => self.read(environment).is_some(),
        }
    }

    /// Its value now. For a goal that is where the end effector is, so that a motion starts from there.
    pub fn read(&self, environment: &Environment) -> Option<Sample> {
        let figure = environment.figure(self.figure())?;
        Some(match *self {
            Self::Whole(_) => return None,
            Self::Site(id) => Sample::Frame(figure.site(id.key)?.location),
            Self::Light(id) => {
                figure.segment(id.key)?.light.map(|own| Sample::numbers(&own.color.extend(own.intensity).to_array()))?
            }
            Self::Joint(id) => figure.joint(id.key).map(|_| Sample::numbers(figure.values(id.key)))?,
            Self::Location(_) => Sample::Frame(figure.location()),
            Self::Goal(id) => {
                let constraint = figure.constraint(id.key)?;
                let reach = constraint.reach()?;
                Sample::Frame(if constraint.on {
                    environment.goal_frame(reach)?
                } else {
                    figure.end_frame(reach.end)?
                })
            }
            Self::Body(id, control) => {
                let human = Human::of(figure)?;
                let end = figure.end_frame(human.end_of(control))?;
                let goal = control.active(figure).and_then(|reach| environment.goal_frame(reach));
                match control {
                    Control::Heel(side) => Sample::numbers(&[human.heel_height(figure, side)]),
                    Control::Torso => Sample::numbers(&human.torso_bend(figure).to_array()),
                    Control::CenterOfMass => Sample::Point(crate::riders::loaded_center_of_mass(environment, id)?),
                    Control::Gaze | Control::Eyes => {
                        Sample::Point(goal.map_or(end.transform_point3(DVec3::NEG_Z * 100.0), |goal| goal.translation))
                    }
                    _ => Sample::Frame(end),
                }
            }
        })
    }

    fn write(&self, environment: &mut Environment, sample: Sample) -> Result<(), SimError> {
        let numbers = if let Sample::Numbers(numbers) = sample { numbers } else { [0.0; MAX_AXES] };
        match *self {
            Self::Whole(_) => {}
            Self::Site(id) => environment.try_edit(id.figure, |own| {
                own.site_mut(id.key).map(|site| site.location = sample.over(site.location))
            })?,
            Self::Light(id) => environment.try_edit(id.figure, |figure| {
                let light = figure.segment_mut(id.key)?.light.get_or_insert_default();
                (light.color, light.intensity) = (DVec4::from_slice(&numbers).truncate(), numbers[3]);
                Ok(())
            })?,
            Self::Joint(_) => {}
            Self::Location(id) => move_figure(environment, id, sample)?,
            Self::Goal(id) => {
                let Some(mut reach) = environment.constraint(id).and_then(|own| own.reach()).copied() else {
                    return Ok(());
                };
                sample.target().move_goal(environment, &mut reach);
                let send = |own: &mut peabody::Constraint| {
                    (own.on, own.objective) = (true, peabody::constraint::Objective::Reach(reach))
                };
                environment.try_edit(id.figure, |figure| figure.edit_constraint(id.key, send))?;
            }
            Self::Body(id, control) => {
                let (mut puppet, target) = (Puppet::new(environment, id)?, sample.target());
                match control {
                    Control::Hand(side) => puppet.move_hand(side, target),
                    Control::Elbow(side) => puppet.move_elbow(side, target),
                    Control::Foot(side) => puppet.move_foot(side, target),
                    Control::Heel(side) => puppet.move_heel(side, numbers[0]),
                    Control::CenterOfMass => puppet.shift_weight(sample.point().unwrap_or_default(), false),
                    Control::Pelvis => puppet.turn_pelvis_to(sample.over(DAffine3::IDENTITY).matrix3),
                    Control::Torso => puppet.bend_torso(&TorsoBend::new(DVec3::from_slice(&numbers))),
                    Control::Gaze => puppet.look_at(target),
                    Control::Eyes => puppet.aim_eyes(target),
                }?;
            }
        }
        Ok(())
    }
}

/// One frame's changes, as its motions ask for them.
#[derive(Debug)]
pub struct Drive<'a> {
    world: &'a mut World,
    /// Each channel's weighted mean so far, and the sum of the weights.
    blends: BTreeMap<Channel, (Sample, f64)>,
}

impl<'a> Drive<'a> {
    pub(super) fn new(world: &'a mut World) -> Self {
        Self { world, blends: BTreeMap::new() }
    }

    /// The last frame, with what has been [edited](Self::edit) since.
    pub fn environment(&self) -> &Environment {
        &self.world.environment
    }

    /// Asks for a value. What several motions ask of one channel is averaged by weight.
    pub fn set(&mut self, channel: Channel, sample: Sample, weight: f64) {
        // A motion that is alone on its channel has its way even as its weight fades to nothing.
        let weight = weight.max(1e-12);
        let blend = self.blends.entry(channel).or_insert((sample, 0.0));
        *blend = (blend.0.toward(sample, weight / (blend.1 + weight)), blend.1 + weight);
    }

    /// Changes the environment outright, as [`Scene::edit`](crate::Scene::edit) does.
    pub fn edit<T>(&mut self, edit: impl FnOnce(&mut Environment) -> T) -> T {
        self.world.edit(edit)
    }

    /// Sets a human's goals outright. What is refused does nothing, since a motion has no user to tell.
    pub fn control(&mut self, id: FigureId, act: impl FnOnce(&mut Puppet) -> Result<(), SimError>) {
        self.edit(|environment| Puppet::new(environment, id).and_then(|mut puppet| act(&mut puppet)).ok());
    }

    /// Applies the blends, and gives the joints that they drove.
    pub(super) fn commit(&mut self) -> Vec<JointId> {
        let blends = std::mem::take(&mut self.blends).into_iter().map(|(channel, (sample, _))| (channel, sample));
        let (goals, poses): (Vec<_>, Vec<_>) =
            blends.partition(|(channel, _)| matches!(channel, Channel::Goal(_) | Channel::Body(..)));
        let joints = poses.iter().filter_map(|pose| match *pose {
            (Channel::Joint(joint), Sample::Numbers(values)) => Some((joint, values)),
            _ => None,
        });
        let joints: Vec<_> = joints.collect();
        // Apart, because a human that is posed carries its goals along, unless they are set in the same edit.
        for (changes, joints) in
            [(&poses, &joints[..]), (&goals, &[])].into_iter().filter(|(changes, _)| !changes.is_empty())
        {
            self.world.edit(|environment| {
                joints.chunk_by(|a, b| a.0.figure == b.0.figure).for_each(|joints| turn_joints(environment, joints));
                // A motion whose channel refuses a value has no user to tell, and does nothing for that frame.
                changes.iter().for_each(|(channel, sample)| drop(channel.write(environment, *sample)));
            });
        }
        joints.into_iter().map(|(joint, _)| joint).collect()
    }
}

/// A figure that a hand holds is moved by that hand.
fn move_figure(environment: &mut Environment, id: FigureId, sample: Sample) -> Result<(), SimError> {
    let figure = environment.figure(id).ok_or(peabody::ModelError::Deleted(peabody::Kind::Figure))?;
    let (from, to) = (figure.location(), sample.over(figure.location()));
    let holder = figure.attachment().map(|own| own.site.figure).and_then(|holder| {
        let human = Human::of(&environment[holder])?;
        let side =
            Side::BOTH.into_iter().find(|&side| human.held_by(environment, holder, side).any(|held| held == id))?;
        Some((holder, side, environment[holder].site_frame(human.palm(side))))
    });
    match holder {
        Some((holder, side, palm)) => {
            Puppet::new(environment, holder)?.move_hand(side, Target::Frame(to * from.inverse() * palm))
        }
        None => Ok(environment.edit(id, |figure| figure.set_location(to))?),
    }
}

/// The joints are all of one figure.
fn turn_joints(environment: &mut Environment, joints: &[(JointId, [f64; MAX_AXES])]) {
    let pose = |figure: &mut peabody::Figure| {
        let axes = joints.iter().flat_map(|(id, values)| {
            let own = figure.joint(id.key).map_or(&[][..], |joint| joint.axes()).iter().zip(values).enumerate();
            own.map(|(index, (axis, &value))| (id.key, index, axis.clamp(value)))
        });
        figure.set_axis_values(axes.collect::<Vec<_>>());
    };
    environment.edit(joints[0].0.figure, pose).ok();
}
