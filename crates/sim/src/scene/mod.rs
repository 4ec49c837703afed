//! An environment together with what moves it.
//!
//! Data runs one way. The document holds the figures at the start, the motions and the settings, and is all that is
//! edited, undone and saved. Frames and collisions are worked out from it when they are asked for, and thrown away when
//! it changes. A trial pose is a layer over the one frame that is shown.

mod document;
mod driven;
mod editing;
mod losses;
mod rest;
mod timeline;
mod trial;

pub(crate) use rest::{Settling, Workshop, World};

use crate::collision::{self, Collision, CollisionSet};
use crate::timeline::{Frames, MotionId};
use document::Document;
use peabody::{Environment, Revision};
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;
use trial::Trial;

/// Limits on the work of one interactive [step](Scene::step). They never affect [`Scene::settle`] or the timeline.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pace {
    /// The farthest that an end effector is sent towards its goal in one step, in centimetres.
    pub step_factor: Option<f64>,
    /// How long a step may spend on solving. Each figure takes at least one iteration.
    pub time_limit: Duration,
}

impl Default for Pace {
    fn default() -> Self {
        Self { step_factor: None, time_limit: Duration::from_millis(10) }
    }
}

/// An environment, its timeline and its collision checks. A copy is cheap, and leaves saved frames behind.
#[derive(Clone, Debug, Default)]
pub struct Scene {
    document: Document,
    time: u32,
    trial: Option<Trial>,
    /// See [`Scene::begin_sketch`].
    is_sketch: bool,
    frames: FrameCache,
    /// The frame at `time`, where a motion has begun by then.
    played: OnceLock<World>,
    collisions: OnceLock<Arc<[Collision]>>,
    /// Where a drag that stops at contact comes from.
    before_step: Option<Environment>,
    workshop: Workshop,
    warnings: Vec<String>,
    /// The motions that are known to fall short, so that each is warned of once.
    falling_short: Arc<BTreeSet<MotionId>>,
}

/// Behind a lock, since showing a scene may work frames out. A copy starts empty.
#[derive(Debug, Default)]
struct FrameCache(Mutex<Frames>);

impl Clone for FrameCache {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl FrameCache {
    fn lock(&self) -> MutexGuard<'_, Frames> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Scene {
    /// The figures, as they stand at the present frame. After an edit, this works out the frames that lead to it.
    pub fn environment(&self) -> &Environment {
        &self.shown().environment
    }

    /// The figures before any motion has acted, which is what an edit changes. It costs nothing, so it is the place to
    /// look up whatever does not move, such as a name.
    pub fn start(&self) -> &Environment {
        &self.document.start.environment
    }

    /// Changes with the environment, the motions or the settings.
    pub fn revision(&self) -> [Revision; 2] {
        [self.environment().revision(), self.document.revision]
    }

    /// Brings every figure to rest. The result depends on the scene alone.
    pub fn settle(&mut self) {
        self.before_step = None;
        self.settle_start();
        if self.trial.is_some() {
            self.move_live(|world, workshop| world.settle(workshop, Settling::Command));
        }
    }

    /// One interactive frame: meets the constraints within the [`Pace`], and holds a drag at contact. Says whether
    /// anything is still moving. It costs nothing in a scene at rest.
    pub fn step(&mut self) -> bool {
        let before = self.before_step.take();
        if self.trial.is_some() || self.has_begun() && !self.is_sketch {
            // Frames are played from a start that is at rest.
            self.settle_start();
            if self.trial.is_none() {
                return false;
            }
        }
        let settling = Settling::Interactive(self.document.pace);
        let obstacles = self.document.stops_at_contact.then(|| self.document.collision_sets.clone());
        self.move_live(|world, workshop| {
            let before = before.or_else(|| obstacles.as_ref().map(|_| world.environment.clone()));
            world.settle(workshop, settling);
            let moved_from = before.filter(|before| before.revision() != world.environment.revision());
            if let Some((before, sets)) = moved_from.zip(obstacles) {
                for id in collision::hold_at_contact(&before, &mut world.environment, &sets) {
                    world.mark_resting(id);
                }
            }
        });
        !self.is_settled()
    }

    /// Whether every figure is at rest.
    pub fn is_settled(&self) -> bool {
        self.document.start.is_resting() && self.trial.as_ref().is_none_or(|trial| trial.world.is_resting())
    }

    /// The limits on an interactive step.
    pub fn pace(&self) -> Pace {
        self.document.pace
    }

    /// Sets the limits on an interactive step.
    pub fn set_pace(&mut self, pace: Pace) {
        (self.document.pace, self.document.revision) = (pace, Revision::default());
    }

    /// The figures that are tested for collisions.
    pub fn collision_sets(&self) -> &[CollisionSet] {
        &self.document.collision_sets
    }

    /// Chooses the figures that are tested for collisions.
    pub fn set_collision_sets(&mut self, sets: Vec<CollisionSet>) {
        (self.document.collision_sets, self.document.revision) = (sets.into(), Revision::default());
        self.collisions.take();
    }

    /// Whether a drag stops where it would make a new collision.
    pub fn stops_at_contact(&self) -> bool {
        self.document.stops_at_contact
    }

    /// Makes drags stop at contact, or pass through.
    pub fn set_stops_at_contact(&mut self, stops: bool) {
        (self.document.stops_at_contact, self.document.revision) = (stops, Revision::default());
    }

    /// What overlaps in the frame that is shown.
    pub fn collisions(&self) -> &[Collision] {
        match self.collision_sets() {
            [] => &[],
            sets => self.collisions.get_or_init(|| collision::find(self.environment(), sets).into()),
        }
    }

    /// What the user should be told since this was last asked: what edits have taken with them, trial poses that were
    /// left, and motions that were found to fall short.
    pub fn take_warnings(&mut self) -> Vec<String> {
        self.note_shortfalls();
        std::mem::take(&mut self.warnings)
    }

    /// An estimate of the memory that this copy holds and `other` does not share, in bytes, without saved frames.
    pub fn unshared_bytes(&self, other: &Self) -> usize {
        let layers = self.played.get().into_iter().chain(self.trial.as_ref().map(|trial| &trial.world));
        let layers: usize = layers.map(|world| world.environment.unshared_bytes(self.start())).sum();
        size_of::<Self>() + layers + self.document.unshared_bytes(&other.document)
    }

    fn shown(&self) -> &World {
        match &self.trial {
            Some(trial) => &trial.world,
            None => self.played(),
        }
    }

    /// The present frame without its trial pose.
    fn played(&self) -> &World {
        if self.has_begun() { self.played.get_or_init(|| self.frame(self.time)) } else { &self.document.start }
    }

    fn frame(&self, time: u32) -> World {
        self.frames.lock().world_at(time, &self.document.start, self.document.motions())
    }

    /// Whether any motion has acted by the present frame.
    fn has_begun(&self) -> bool {
        self.document.first_frame().is_some_and(|first| first <= self.time)
    }

    /// Frames are played from a settled copy of the start, so they are still right after this.
    fn settle_start(&mut self) {
        let before = self.start().revision();
        match self.frames.lock().start() {
            Some(settled) if !self.document.start.is_resting() => self.document.start.clone_from(settled),
            _ => self.document.start.settle(&mut self.workshop, Settling::Command),
        }
        if self.start().revision() != before {
            self.collisions.take();
            if self.is_sketch {
                self.forget_frames();
            }
        }
    }

    /// Moves the trial pose if there is one, and otherwise the start.
    fn move_live<T>(&mut self, change: impl FnOnce(&mut World, &mut Workshop) -> T) -> T {
        let world = self.trial.as_mut().map_or(&mut self.document.start, |trial| &mut trial.world);
        let before = world.environment.revision();
        let result = change(world, &mut self.workshop);
        if world.environment.revision() != before {
            self.collisions.take();
            if self.trial.is_none() {
                self.forget_frames();
            }
        }
        result
    }

    fn forget_frames(&mut self) {
        self.frames.lock().clear();
        self.collisions.take();
        self.played = if self.is_sketch { self.document.start.clone().into() } else { OnceLock::new() };
    }
}
