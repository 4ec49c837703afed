//! An environment together with what moves it.

mod rest;

pub(crate) use rest::{Settling, Workshop, World};

use crate::collision::{self, Collision, CollisionSet};
use crate::timeline::Timeline;
use peabody::{Environment, Figure, FigureId, ModelError, Revision};
use std::sync::Arc;
use std::time::Duration;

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
    pub(crate) world: World,
    pub(crate) timeline: Timeline,
    pub(crate) workshop: Workshop,
    /// Changes with the motions and the settings.
    pub(crate) own_revision: Revision,
    pace: Pace,
    contacts: Contacts,
}

#[derive(Clone, Debug, Default)]
struct Contacts {
    sets: Arc<[CollisionSet]>,
    stops_drags: bool,
    found: Arc<[Collision]>,
    /// The environment that `found` was found in.
    tested: Option<Environment>,
}

impl Scene {
    /// The figures, as they stand at the present frame.
    pub fn environment(&self) -> &Environment {
        &self.world.environment
    }

    /// Changes with the environment, the motions or the settings.
    pub fn revision(&self) -> [Revision; 2] {
        [self.environment().revision(), self.own_revision]
    }

    /// Changes the environment. Nothing is solved until the next [`settle`](Self::settle) or [`step`](Self::step).
    ///
    /// A human that is posed by its joints, or moved, takes its goals along and prefers the new posture. A change to
    /// something that a motion has already begun to drive lasts only until the time changes; see [`crate::timeline`].
    pub fn edit<T>(&mut self, edit: impl FnOnce(&mut Environment) -> T) -> T {
        self.change(|world| world.edit(edit))
    }

    /// Poses a figure as if its constraints had done so: its goals stay, and it counts as settled.
    pub fn keep_posture<T>(&mut self, id: FigureId, pose: impl FnOnce(&mut Figure) -> T) -> Result<T, ModelError> {
        self.change(|world| world.environment.edit(id, pose).inspect(|_| world.mark_resting(id)))
    }

    fn change<T>(&mut self, change: impl FnOnce(&mut World) -> T) -> T {
        if self.timeline.is_empty() {
            return change(&mut self.world);
        }
        let shown = self.world.clone();
        self.timeline.before_edit(&mut self.world);
        let before = self.world.environment.clone();
        let result = change(&mut self.world);
        self.timeline.after_edit(shown, &before, &mut self.world);
        result
    }

    /// Brings every figure to rest, and finds the collisions. The result depends on the scene alone.
    pub fn settle(&mut self) {
        self.solve(Settling::Command);
        self.timeline.refresh(&mut self.world, &mut self.workshop);
        self.find_collisions();
    }

    /// One interactive frame: meets the constraints within the [`Pace`], holds a drag at contact, and finds the
    /// collisions. Says whether anything is still moving. It costs nothing in a scene at rest.
    pub fn step(&mut self) -> bool {
        self.solve(Settling::Interactive(self.pace));
        self.hold_at_contact();
        self.find_collisions();
        !self.is_settled()
    }

    /// Whether every figure is at rest.
    pub fn is_settled(&self) -> bool {
        self.world.is_resting()
    }

    /// The limits on an interactive step.
    pub fn pace(&self) -> Pace {
        self.pace
    }

    /// Sets the limits on an interactive step.
    pub fn set_pace(&mut self, pace: Pace) {
        (self.pace, self.own_revision) = (pace, Revision::default());
    }

    /// The figures that are tested for collisions.
    pub fn collision_sets(&self) -> &[CollisionSet] {
        &self.contacts.sets
    }

    /// Chooses the figures that are tested for collisions.
    pub fn set_collision_sets(&mut self, sets: Vec<CollisionSet>) {
        self.contacts = Contacts { sets: sets.into(), stops_drags: self.contacts.stops_drags, ..Contacts::default() };
        self.own_revision = Revision::default();
        self.find_collisions();
    }

    /// Whether a drag stops where it would make a new collision.
    pub fn stops_at_contact(&self) -> bool {
        self.contacts.stops_drags
    }

    /// Makes drags stop at contact, or pass through.
    pub fn set_stops_at_contact(&mut self, stops: bool) {
        (self.contacts.stops_drags, self.own_revision) = (stops, Revision::default());
    }

    /// What overlapped at the last settle, step or change of time.
    pub fn collisions(&self) -> &[Collision] {
        &self.contacts.found
    }

    fn solve(&mut self, settling: Settling) {
        let before = self.environment().revision();
        self.world.settle(&mut self.workshop, settling);
        if self.environment().revision() != before {
            self.timeline.forget_frames();
        }
    }

    fn hold_at_contact(&mut self) {
        let Some(before) = self.contacts.tested.as_ref().filter(|_| self.contacts.stops_drags) else { return };
        if before.revision() != self.environment().revision() {
            for id in collision::hold_at_contact(before, &mut self.world.environment, &self.contacts.sets) {
                self.world.mark_resting(id);
            }
        }
    }

    pub(crate) fn find_collisions(&mut self) {
        let is_current =
            self.contacts.tested.as_ref().is_some_and(|old| old.revision() == self.environment().revision());
        if !self.contacts.sets.is_empty() && !is_current {
            self.contacts.found = collision::find(self.environment(), &self.contacts.sets).into();
            self.contacts.tested = Some(self.environment().clone());
        }
    }
}
