//! All that is edited, undone and saved of a scene.

use super::{Pace, World};
use crate::CollisionSet;
use crate::timeline::{Motion, MotionId, Motions};
use peabody::Revision;
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub(super) struct Document {
    /// The figures before any motion has acted.
    pub(super) start: World,
    motions: Arc<Motions>,
    /// Where the first motion that is not muted starts.
    first_frame: Option<u32>,
    pub(super) motions_made: u32,
    pub(super) collision_sets: Arc<[CollisionSet]>,
    pub(super) stops_at_contact: bool,
    pub(super) pace: Pace,
    /// Changes with everything but `start`.
    pub(super) revision: Revision,
}

impl Document {
    pub(super) fn motions(&self) -> &Motions {
        &self.motions
    }

    pub(super) fn first_frame(&self) -> Option<u32> {
        self.first_frame
    }

    pub(super) fn change_motions<T>(&mut self, change: impl FnOnce(&mut Motions) -> T) -> T {
        let result = change(Arc::make_mut(&mut self.motions));
        self.first_frame = self.motions.values().filter(|motion| !motion.muted).map(|motion| motion.span.start()).min();
        self.revision = Revision::default();
        result
    }

    pub(super) fn unshared_bytes(&self, other: &Self) -> usize {
        let figures = self.start.environment.unshared_bytes(&other.start.environment);
        if Arc::ptr_eq(&self.motions, &other.motions) {
            return figures;
        }
        let is_shared = |id, motion: &Motion| {
            other.motions.get(id).is_some_and(|theirs| std::ptr::addr_eq(theirs.action(), motion.action()))
        };
        let unshared = self.motions.iter().filter(|(id, motion)| !is_shared(*id, motion));
        figures
            + self.motions.len() * size_of::<(MotionId, Motion)>()
            + unshared.map(|(_, motion)| motion.action().recorded_bytes()).sum::<usize>()
    }
}
