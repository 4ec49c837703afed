//! Motions, and the frames that they make.
//!
//! A motion takes something from wherever it is at its start to a goal. So a frame depends on those before it, and
//! they are worked out in order from the scene's starting state, whichever way the user reaches them.
//!
//! An edit changes that starting state. The exception is a pose, after frame 0, of something that a motion has begun
//! to drive: that is a [trial pose](crate::Scene::pose), to be made into a motion, and it lasts until the time changes.

mod clip;
mod drive;
mod end_effector;
mod frames;
mod grasp;
mod motion;
mod posture;
mod shortfall;
mod tween;
mod walk;

pub use clip::ClipMotion;
pub use drive::{Channel, Drive, Sample};
pub use end_effector::EndEffector;
pub use grasp::Grasp;
pub use motion::{Action, Motion, Progress, Record, Run, Span, VelocityControl, WeightFunction};
pub use posture::{PostureChange, Support};
pub use tween::{Destination, Tween};
pub use walk::Walk;

pub(crate) use drive::between_frames;
pub(crate) use frames::Frames;

use crate::SimError;
use crate::scene::{Settling, Workshop, World};
use peabody::Environment;
use std::collections::BTreeMap;

/// Frames in a second.
pub const FRAME_RATE: u32 = 30;
/// The last frame that a motion may reach: over nine hours.
pub const MAX_FRAME: u32 = 1_000_000;

/// A motion's number. They count from 1 in the order of making, so a script can name one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MotionId(pub u32);

impl std::fmt::Display for MotionId {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

pub(crate) type Motions = BTreeMap<MotionId, Motion>;

/// What an environment would come to after a change, for a motion that needs to know where it is going.
fn settled(environment: &Environment, change: impl FnOnce(&mut Environment) -> Result<(), SimError>) -> Environment {
    let mut world = World::resting(environment.clone());
    world.edit(change).ok();
    world.settle(&mut Workshop::default(), Settling::Frame(&[]));
    world.environment
}
