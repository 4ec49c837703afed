//! The ways to change a scene's figures. Each goes either to the start or to the trial pose, never back from a frame.

use super::trial::{self, Trial};
use super::{Scene, World};
use crate::timeline::Channel;
use glam::DAffine3;
use peabody::{Environment, Figure, FigureId, Kind, ModelError, SiteId};

impl Scene {
    /// Changes the figures as they [start](Self::start). Nothing is solved until the next [`settle`](Self::settle) or
    /// [`step`](Self::step).
    ///
    /// A human that is posed by its joints, or moved, takes its goals along and prefers the new posture. Where `edit`
    /// only poses a figure, in a part that [is driven](Self::is_driven), that becomes a trial pose instead.
    pub fn edit<T>(&mut self, edit: impl FnOnce(&mut Environment) -> T) -> T {
        if self.time == 0 || !self.has_begun() || self.is_sketch {
            return self.edit_start(edit);
        }
        let (before, mut edited) = (self.start().clone(), self.start().clone());
        let result = edit(&mut edited);
        let posed = edited.changed_since(&before).filter_map(|id| {
            let changes = trial::changes_of_pose(&before, &edited, id)?;
            changes.iter().any(|part| self.is_driven(part.as_control(&edited))).then_some((id, changes))
        });
        let (posed, mut kept): (Vec<_>, _) = (posed.collect(), edited.clone());
        for (id, _) in &posed {
            kept.edit(*id, |figure| figure.clone_from(&before[*id])).ok();
        }
        self.edit_start(|start| *start = kept);
        for (_, changes) in posed {
            let parts: Vec<_> = changes.iter().map(|part| part.as_control(&edited)).collect();
            self.try_pose(&parts, |shown| trial::copy(&changes, &edited, shown));
        }
        result
    }

    /// Like [`edit`](Self::edit), for a change that holds from the start whatever the motions do afterwards.
    pub fn edit_start<T>(&mut self, edit: impl FnOnce(&mut Environment) -> T) -> T {
        self.change_start(|world| world.edit(edit))
    }

    /// Poses some parts. If any of them [is driven](Self::is_driven), `pose` is given the frame that is shown, and makes
    /// a trial pose. Otherwise it is given the start.
    pub fn pose<T>(&mut self, parts: &[Channel], pose: impl FnOnce(&mut Environment) -> T) -> T {
        if parts.iter().any(|&part| self.is_driven(part)) { self.try_pose(parts, pose) } else { self.edit_start(pose) }
    }

    /// Moves a whole figure, by a change that is given it as it is shown. Unless that is a trial pose, the start is
    /// moved so that this frame comes out so.
    pub fn place(&mut self, id: FigureId, place: impl FnOnce(&mut Figure)) -> Result<(), ModelError> {
        let part = Channel::Location(id);
        if self.is_sketch || self.is_driven(part) || !self.has_moved(id) {
            return self.pose(&[part], |environment| environment.edit(id, place));
        }
        let deleted = || ModelError::Deleted(Kind::Figure);
        let (shown, start) =
            (self.environment().figure(id).ok_or_else(deleted)?, self.start().figure(id).ok_or_else(deleted)?);
        let mut placed = shown.clone();
        place(&mut placed);
        let location = if shown.location() == start.location() && shown.root() == start.root() {
            placed.location()
        } else {
            let start_from_shown = start.attachment().map_or(DAffine3::IDENTITY, |on| self.start_from_shown(on.site));
            start_from_shown * placed.location() * (start_from_shown * shown.location()).inverse() * start.location()
        };
        self.edit_start(|environment| environment.edit(id, |figure| figure.set_location(location)))
    }

    /// Makes a figure follow `site` at every frame, from where it is shown.
    pub fn attach(&mut self, id: FigureId, site: SiteId) -> Result<(), ModelError> {
        let is_displaced =
            (self.has_moved(site.figure) || self.has_moved(id)) && !self.is_driven(Channel::Location(id));
        let location = self.start().figure(id).filter(|_| is_displaced && !self.is_sketch).and_then(|start| {
            let shown = self.environment().figure(id)?;
            let root = start.root().filter(|&root| shown.site(root).is_some());
            Some(self.start_from_shown(site) * root.map_or(shown.location(), |root| shown.site_frame(root)))
        });
        self.edit_start(|environment| {
            environment.attach(id, site)?;
            location.map_or(Ok(()), |location| environment.edit(id, |figure| figure.set_location(location)))
        })
    }

    /// Poses a figure as if its constraints had done so: its goals stay, and it counts as settled. For a figure that
    /// has moved since the start, that is a trial pose.
    pub fn keep_posture<T>(&mut self, id: FigureId, pose: impl FnOnce(&mut Figure) -> T) -> Result<T, ModelError> {
        let keep = |world: &mut World| world.environment.edit(id, pose).inspect(|_| world.mark_resting(id));
        if !self.has_moved(id) {
            return self.change_start(keep);
        }
        let is_on_trial = self.trial_parts().any(|part| part.figure() == id);
        self.change_trial(&[Channel::Whole(id)][usize::from(is_on_trial)..], keep)
    }

    /// Takes the figures that are not in `before` to be at rest as they stand, as those of a saved scene are.
    pub fn keep_new_postures(&mut self, before: &Environment) {
        let new: Vec<_> = self.start().constrained_figures().filter(|&id| before.figure(id).is_none()).collect();
        new.into_iter().for_each(|id| self.document.start.mark_resting(id));
        self.forget_frames();
    }

    /// Makes this copy one to be thrown away, as the preview of a drag is. Until the time is set, edits then change the
    /// frame that is shown, and no frames are worked out again.
    pub fn begin_sketch(&mut self) {
        self.is_sketch = true;
    }

    /// Whether the frame that is shown has a figure otherwise than the start does. At frame 0 none counts as moved.
    pub fn has_moved(&self, id: FigureId) -> bool {
        let revision = |environment: &Environment| environment.figure(id).map(Figure::revision);
        self.time > 0 && revision(self.environment()) != revision(self.start())
    }

    /// The parts that have a trial pose, in the order of posing.
    pub fn trial_parts(&self) -> impl Iterator<Item = Channel> + '_ {
        self.trial.iter().flat_map(Trial::parts)
    }

    /// Shows the present frame as the motions make it.
    pub fn discard_trial(&mut self) {
        if self.trial.take().is_some() {
            self.collisions.take();
        }
    }

    /// Poses parts of the frame that is shown, until the time changes.
    pub fn try_pose<T>(&mut self, parts: &[Channel], pose: impl FnOnce(&mut Environment) -> T) -> T {
        self.change_trial(parts, |world| world.edit(pose))
    }

    fn change_trial<T>(&mut self, parts: &[Channel], change: impl FnOnce(&mut World) -> T) -> T {
        let (had_trial, before) = (self.trial.is_some(), self.environment().clone());
        let mut trial = self.trial.take().unwrap_or_else(|| Trial::over(self.played().clone()));
        let result = change(&mut trial.world);
        let is_changed = trial.world.environment.revision() != before.revision();
        if is_changed {
            trial.note(parts, &before);
            self.collisions.take();
            self.note_step_from(before);
        }
        self.trial = (had_trial || is_changed).then_some(trial);
        result
    }

    fn change_start<T>(&mut self, change: impl FnOnce(&mut World) -> T) -> T {
        if self.is_sketch && self.time > 0 && (self.has_begun() || self.trial.is_some()) {
            return self.change_trial(&[], change);
        }
        let before = self.start().clone();
        let result = change(&mut self.document.start);
        if self.start().revision() != before.revision() {
            self.warnings.extend(super::losses::mend(&mut self.document, &before));
            self.forget_frames();
            self.carry_trial_over();
            if self.trial.is_none() {
                self.note_step_from(before);
            }
        }
        result
    }

    /// Lays the trial pose over the frame again, once that has changed under it.
    pub(super) fn carry_trial_over(&mut self) {
        if let Some(trial) = self.trial.take() {
            self.settle_start();
            self.trial = trial.carried_to(self.played().clone());
        }
    }

    fn note_step_from(&mut self, before: Environment) {
        if self.document.stops_at_contact {
            self.before_step.get_or_insert(before);
        }
    }

    /// What takes a site from where it is shown to where it starts.
    fn start_from_shown(&self, site: SiteId) -> DAffine3 {
        let frame = |environment: &Environment| environment.site(site).map(|_| environment.site_frame(site));
        frame(self.start())
            .zip(frame(self.environment()))
            .map_or(DAffine3::IDENTITY, |(start, shown)| start * shown.inverse())
    }
}
