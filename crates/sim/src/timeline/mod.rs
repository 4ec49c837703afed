//! Motions, and the frames that they make.
//!
//! A motion takes something from wherever it is at its start to a goal. So a frame depends on those before it, and
//! they are worked out in order from the scene's starting state, whichever way the user reaches them.
//!
//! An edit changes that starting state. The exception is an edit, after frame 0, of something that a motion has begun
//! to drive: that is a trial pose, to be made into a motion, and it lasts until the time changes.

mod clip;
mod drive;
mod end_effector;
mod frames;
mod grasp;
mod motion;
mod origin;
mod posture;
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

use crate::scene::{Settling, Workshop, World};
use crate::{Scene, SimError};
use frames::Frames;
use glam::DVec3;
use origin::Origin;
use peabody::{Environment, Revision, SiteId};
use std::collections::BTreeMap;
use std::sync::Arc;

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

type Motions = BTreeMap<MotionId, Motion>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Timeline {
    motions: Arc<Motions>,
    motions_made: u32,
    time: u32,
    origin: Origin,
    /// Whether frame 0 was edited, and its motions are yet to be applied again.
    is_stale: bool,
    frames: Frames,
}

impl Timeline {
    pub(crate) fn is_empty(&self) -> bool {
        self.motions.is_empty() && self.origin.is_empty()
    }

    pub(crate) fn forget_frames(&mut self) {
        self.frames = Frames::default();
    }

    /// At frame 0 an edit is made to the starting state itself.
    pub(crate) fn before_edit(&self, world: &mut World) {
        if self.time == 0 {
            self.origin.restore(world);
        }
    }

    pub(crate) fn after_edit(&mut self, shown: World, before: &Environment, world: &mut World) {
        if world.environment.revision() == before.revision() {
            if self.time == 0 && !self.origin.is_empty() {
                *world = shown;
            }
            return;
        }
        self.forget_frames();
        if self.time == 0 {
            (self.origin, self.is_stale) = (Origin::default(), true);
        } else {
            let begun = self.motions.values().filter(|motion| !motion.muted && motion.span.start() < self.time);
            let driven: Vec<_> = begun.flat_map(|motion| motion.action().channels()).collect();
            self.origin.absorb(before, &world.environment, &driven);
        }
        if !self.motions.values().all(|motion| motion.action().exists(&world.environment)) {
            Arc::make_mut(&mut self.motions).retain(|_, motion| motion.action().exists(&world.environment));
        }
    }

    pub(crate) fn refresh(&mut self, world: &mut World, workshop: &mut Workshop) {
        if self.is_stale {
            self.show(self.time, world, workshop);
        }
    }

    fn show(&mut self, time: u32, world: &mut World, workshop: &mut Workshop) {
        (self.time, self.is_stale) = (time, false);
        if !self.is_empty() {
            self.ready_frames(world, workshop);
            *world = self.frames.world_at(time, &self.motions, workshop);
            self.origin = Origin::of(self.frames.start(), world);
        }
    }

    fn ready_frames(&mut self, world: &World, workshop: &mut Workshop) {
        if self.frames.is_empty() {
            let mut start = world.clone();
            self.origin.restore(&mut start);
            start.settle(workshop, Settling::Command);
            self.frames = Frames::starting_from(start);
        }
    }
}

/// What an environment would come to after a change, for a motion that needs to know where it is going.
fn settled(environment: &Environment, change: impl FnOnce(&mut Environment) -> Result<(), SimError>) -> Environment {
    let mut world = World::resting(environment.clone());
    world.edit(change).ok();
    world.settle(&mut Workshop::default(), Settling::Frame(&[]));
    world.environment
}

impl Scene {
    /// The frame that is shown.
    pub fn time(&self) -> u32 {
        self.timeline.time
    }

    /// Shows a frame, working out those before it that are not saved.
    pub fn set_time(&mut self, time: u32) {
        self.timeline.show(time, &mut self.world, &mut self.workshop);
        self.find_collisions();
    }

    /// The frame at which the last motion has ended.
    pub fn last_frame(&self) -> u32 {
        self.motions().map(|(_, motion)| motion.span.end()).max().unwrap_or(0)
    }

    /// The motions, oldest first.
    pub fn motions(&self) -> impl ExactSizeIterator<Item = (MotionId, &Motion)> + Clone {
        self.timeline.motions.iter().map(|(&id, motion)| (id, motion))
    }

    /// A motion, unless it was deleted.
    pub fn motion(&self, id: MotionId) -> Option<&Motion> {
        self.timeline.motions.get(&id)
    }

    /// Adds a motion, and shows the present frame with it.
    pub fn add_motion(&mut self, motion: Motion) -> Result<MotionId, SimError> {
        let id = MotionId(self.timeline.motions_made + 1);
        self.put_motion(id, Some(motion))?;
        self.timeline.motions_made += 1;
        Ok(id)
    }

    /// Puts another motion in the place of one. Only the frames from the earlier of their starts are discarded.
    pub fn replace_motion(&mut self, id: MotionId, motion: Motion) -> Result<(), SimError> {
        self.require_motion(id)?;
        self.put_motion(id, Some(motion))
    }

    /// Deletes a motion.
    pub fn remove_motion(&mut self, id: MotionId) -> Result<(), SimError> {
        self.require_motion(id)?;
        self.put_motion(id, None)
    }

    /// A motion, or the error that says there is none.
    pub fn require_motion(&self, id: MotionId) -> Result<&Motion, SimError> {
        self.motion(id).ok_or_else(|| SimError::refused(format!("there is no motion {id}")))
    }

    /// The environment before any motion has acted. With the motions, it is all that is needed to make every frame.
    pub fn starting_environment(&self) -> Environment {
        let mut start = self.world.clone();
        self.timeline.origin.restore(&mut start);
        start.settle(&mut Workshop::default(), Settling::Command);
        start.environment
    }

    /// The environment at any frame, leaving the shown one as it is.
    pub fn environment_at(&mut self, time: u32) -> Environment {
        self.timeline.ready_frames(&self.world, &mut self.workshop);
        self.timeline.frames.world_at(time, &self.timeline.motions, &mut self.workshop).environment
    }

    /// Where a site is at each frame from 0 to the last.
    pub fn trace(&mut self, site: SiteId) -> Vec<DVec3> {
        let last = self.last_frame();
        let at = |time| {
            Some(self.environment_at(time)).filter(|own| own.site(site).is_some()).map(|own| own.site_frame(site))
        };
        (0..=last).map_while(at).map(|frame| frame.translation).collect()
    }

    /// How many frames are saved, and about how many bytes they take. Past a limit they are thinned out.
    pub fn saved_frames(&self) -> (usize, usize) {
        self.timeline.frames.size()
    }

    fn put_motion(&mut self, id: MotionId, motion: Option<Motion>) -> Result<(), SimError> {
        motion.iter().try_for_each(|motion| motion.check(self.environment()))?;
        let motions = Arc::make_mut(&mut self.timeline.motions);
        let start = motion.as_ref().map(|motion| motion.span.start());
        let old = match motion {
            Some(motion) => motions.insert(id, motion),
            None => motions.remove(&id),
        };
        let first = start.into_iter().chain(old.map(|old| old.span.start())).min().unwrap_or(0);
        self.timeline.frames.discard_from(first);
        self.own_revision = Revision::default();
        self.set_time(self.time());
        Ok(())
    }
}
