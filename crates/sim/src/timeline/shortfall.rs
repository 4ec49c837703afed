//! Whether a motion's last frame is what was asked of it.

use super::{Channel, Sample};
use crate::{Control, Miss};
use glam::{DQuat, DVec3};
use peabody::{ConstraintId, Environment};

/// Less than this is not worth a warning: in centimetres, and in degrees.
const NEAR: Miss = Miss { distance: 2.0, angle: 10.0 };
/// The weight is kept over the feet, so it is only ever near where it was sent.
const WEIGHT_NEAR: f64 = 10.0;
/// A hand gives up some of its orientation for a comfortable wrist, in degrees.
const WRIST_GIVES: f64 = 20.0;
/// What the eyes make up for, where the head cannot turn all the way, in degrees.
const EYES_TURN: f64 = 45.0;

pub(super) fn of_channel(environment: &Environment, channel: Channel, wanted: Sample) -> Option<String> {
    let control = |id, control: Control| Some(peabody::FigureId::part(id, control.key(environment.figure(id)?)?));
    let (miss, near) = match channel {
        Channel::Goal(id) => return of_goal(environment, id),
        Channel::Body(id, part @ (Control::Foot(_) | Control::Pelvis)) => {
            return of_goal(environment, control(id, part)?);
        }
        Channel::Body(id, hand @ Control::Hand(_)) => {
            (Miss::of(environment, control(id, hand)?)?, Miss { angle: WRIST_GIVES, ..NEAR })
        }
        Channel::Body(id, Control::Gaze) => {
            (Miss::of(environment, control(id, Control::Gaze)?)?, Miss { angle: EYES_TURN, ..NEAR })
        }
        Channel::Body(_, Control::CenterOfMass) => {
            (between(channel.read(environment)?, wanted)?, Miss { distance: WEIGHT_NEAR, ..NEAR })
        }
        Channel::Body(_, Control::Torso) => {
            (Miss { angle: largest_difference(channel.read(environment)?, wanted)?, distance: 0.0 }, NEAR)
        }
        Channel::Body(_, Control::Heel(_)) => {
            (Miss { distance: largest_difference(channel.read(environment)?, wanted)?, angle: 0.0 }, NEAR)
        }
        // Only a figure that is held can miss, and the solver may give a human another root.
        Channel::Location(id) if environment.figure(id)?.constraints().len() == 0 => {
            (between(channel.read(environment)?, wanted)?, NEAR)
        }
        // An elbow gives way to the hand, and a joint's limits are warned of when its motion is made.
        _ => return None,
    };
    beyond(miss, near)
}

pub(super) fn of_goal(environment: &Environment, id: ConstraintId) -> Option<String> {
    beyond(Miss::of(environment, id)?, NEAR)
}

fn beyond(miss: Miss, near: Miss) -> Option<String> {
    (miss.distance > near.distance || miss.angle > near.angle).then(|| format!("ends {miss} from its goal"))
}

fn between(reached: Sample, wanted: Sample) -> Option<Miss> {
    let angle = match (reached, wanted) {
        (Sample::Frame(reached), Sample::Frame(wanted)) => {
            DQuat::from_mat3(&reached.matrix3).angle_between(DQuat::from_mat3(&wanted.matrix3)).to_degrees()
        }
        _ => 0.0,
    };
    Some(Miss { distance: reached.point()?.distance(wanted.point()?), angle })
}

fn largest_difference(reached: Sample, wanted: Sample) -> Option<f64> {
    let (Sample::Numbers(reached), Sample::Numbers(wanted)) = (reached, wanted) else { return None };
    Some((DVec3::from_slice(&reached) - DVec3::from_slice(&wanted)).abs().max_element())
}
