//! A scene's motions, and the frame that it shows.

use super::{Scene, Settling, Workshop};
use crate::SimError;
use crate::timeline::{Motion, MotionId};
use glam::DVec3;
use peabody::{Environment, SiteId};
use std::sync::Arc;

impl Scene {
    /// The frame that is shown.
    pub fn time(&self) -> u32 {
        self.time
    }

    /// Shows a frame, working out those before it that are not saved. Leaving a frame drops its trial pose.
    pub fn set_time(&mut self, time: u32) {
        if std::mem::take(&mut self.is_sketch) || time != self.time {
            if let Some(parts) = self.describe_trial() {
                self.warnings
                    .push(format!("the trial pose of {parts} at frame {} was not keyed, and is dropped", self.time));
            }
            (self.time, self.trial, self.before_step) = (time, None, None);
            self.played.take();
            self.collisions.take();
        }
        if !self.document.motions().is_empty() {
            self.settle_start();
            self.shown();
        }
    }

    /// The parts that have a trial pose in a few words, such as `` `ada` (left hand)``.
    pub fn describe_trial(&self) -> Option<String> {
        const MOST_NAMED: usize = 3;
        let environment = self.environment_of_trial()?;
        let parts = self.trial_parts().filter(|part| part.exists(environment));
        let name = |part: crate::timeline::Channel| {
            format!("`{}` ({})", environment[part.figure()].name(), part.name(environment))
        };
        let mut names: Vec<_> = parts.map(name).collect();
        let more = names.len().saturating_sub(MOST_NAMED);
        names.truncate(MOST_NAMED);
        names.extend((more > 0).then(|| format!("and {more} more")));
        (!names.is_empty()).then(|| names.join(", "))
    }

    /// The frame at which the last motion has ended.
    pub fn last_frame(&self) -> u32 {
        self.motions().map(|(_, motion)| motion.span.end()).max().unwrap_or(0)
    }

    /// The motions, oldest first.
    pub fn motions(&self) -> impl ExactSizeIterator<Item = (MotionId, &Motion)> + Clone {
        self.document.motions().iter().map(|(&id, motion)| (id, motion))
    }

    /// A motion, unless it was deleted.
    pub fn motion(&self, id: MotionId) -> Option<&Motion> {
        self.document.motions().get(&id)
    }

    /// Adds a motion. If it has begun by this frame, it takes the place of any trial pose of the same part.
    pub fn add_motion(&mut self, motion: Motion) -> Result<MotionId, SimError> {
        let id = self.next_motion_id();
        let made = id.0.checked_add(1).map(|_| id.0).ok_or_else(|| SimError::refused("no motion numbers are left"))?;
        motion.check(self.start())?;
        if let Some(trial) = self.trial.as_mut().filter(|_| motion.span.start() <= self.time) {
            trial.give_up(&motion.action().channels());
        }
        self.put_motion(id, Some(motion));
        self.document.motions_made = made;
        Ok(id)
    }

    /// The number that the next motion will get.
    pub fn next_motion_id(&self) -> MotionId {
        MotionId(self.document.motions_made.saturating_add(1))
    }

    /// Leaves numbers out, as if so many motions had been made and deleted.
    pub fn skip_motion_ids(&mut self, count: u32) {
        self.document.motions_made = self.document.motions_made.saturating_add(count);
    }

    /// Puts another motion in the place of one. Only the frames from the earlier of their starts are discarded.
    pub fn replace_motion(&mut self, id: MotionId, motion: Motion) -> Result<(), SimError> {
        self.require_motion(id)?;
        motion.check(self.start())?;
        self.put_motion(id, Some(motion));
        Ok(())
    }

    /// Deletes a motion.
    pub fn remove_motion(&mut self, id: MotionId) -> Result<(), SimError> {
        self.require_motion(id)?;
        self.put_motion(id, None);
        Ok(())
    }

    /// A motion, or the error that says there is none.
    pub fn require_motion(&self, id: MotionId) -> Result<&Motion, SimError> {
        self.motion(id).ok_or_else(|| SimError::refused(format!("there is no motion {id}")))
    }

    /// The [start](Self::start), at rest. With the motions, it is all that is needed to make every frame.
    pub fn starting_environment(&self) -> Environment {
        let mut start = self.document.start.clone();
        start.settle(&mut Workshop::default(), Settling::Command);
        start.environment
    }

    /// The environment at any frame, with no trial pose, leaving the shown one as it is.
    pub fn environment_at(&mut self, time: u32) -> Environment {
        self.frame(time).environment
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
        self.frames.lock().size()
    }

    /// Warns of the motions that have newly been found to fall short.
    pub(super) fn note_shortfalls(&mut self) {
        let arrivals = self.frames.lock().take_arrivals();
        for (id, shortfall) in arrivals {
            let Some(motion) = self.document.motions().get(&id) else { continue };
            if shortfall.is_some() == self.falling_short.contains(&id) {
                continue;
            }
            let known = Arc::make_mut(&mut self.falling_short);
            let Some(shortfall) = shortfall else {
                known.remove(&id);
                continue;
            };
            known.insert(id);
            let start = &self.document.start.environment;
            self.warnings.push(format!(
                "motion {id} (`{}`, {}) {shortfall}",
                start[motion.figure()].name(),
                motion.part(start)
            ));
        }
    }

    fn environment_of_trial(&self) -> Option<&Environment> {
        self.trial.as_ref().map(|trial| &trial.world.environment)
    }

    fn put_motion(&mut self, id: MotionId, motion: Option<Motion>) {
        let start = motion.as_ref().map(|motion| motion.span.start());
        let old = self.document.change_motions(|motions| match motion {
            Some(motion) => motions.insert(id, motion),
            None => motions.remove(&id),
        });
        if self.falling_short.contains(&id) {
            Arc::make_mut(&mut self.falling_short).remove(&id);
        }
        let first = start.into_iter().chain(old.map(|old| old.span.start())).min().unwrap_or(0);
        self.frames.lock().discard_from(first);
        if first <= self.time {
            self.played.take();
            self.collisions.take();
        }
        self.carry_trial_over();
    }
}
