//! How the figures that playing has moved stood at the start, kept true while the shown frame is edited.

use super::Channel;
use crate::Control;
use crate::scene::World;
use glam::DAffine3;
use peabody::{Attachment, Environment, Figure, FigureId};
use std::sync::Arc;

#[derive(Clone, Debug)]
struct Original {
    figure: Figure,
    attachment: Option<Attachment>,
    needs_solving: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Origin(Vec<(FigureId, Arc<Original>)>);

impl Origin {
    pub(super) fn of(start: Option<&World>, shown: &World) -> Self {
        let figures = start.into_iter().flat_map(|start| start.environment.figures());
        let moved = figures
            .filter(|&(id, was)| shown.environment.figure(id).is_some_and(|now| now.revision() != was.revision()));
        let original =
            |was: &Figure| Original { figure: was.clone(), attachment: was.attachment(), needs_solving: false };
        Self(moved.map(|(id, was)| (id, Arc::new(original(was)))).collect())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Puts the moved figures back as they started.
    pub(super) fn restore(&self, world: &mut World) {
        let environment = &mut world.environment;
        for (id, _) in &self.0 {
            environment.detach(*id).ok();
        }
        for (id, original) in &self.0 {
            environment.edit(*id, |figure| figure.clone_from(&original.figure)).ok();
        }
        for (id, original) in &self.0 {
            let Some(attachment) = original.attachment.filter(|own| environment.site(own.site).is_some()) else {
                continue;
            };
            let location = environment.site_frame(attachment.site) * attachment.site_from_root;
            if !location.abs_diff_eq(original.figure.location(), 1e-9) {
                environment.edit(*id, |figure| figure.set_location(location)).ok();
            }
            environment.attach(*id, attachment.site).ok();
        }
        // A goal that the shown frame had left behind may refer to something since deleted.
        environment.mending(|_| Ok(())).ok();
        for (id, original) in &self.0 {
            if original.needs_solving { world.wake(*id) } else { world.mark_resting(*id) }
        }
    }

    /// Carries an edit of the shown frame back to the start, but for what is `driven`.
    pub(super) fn absorb(&mut self, before: &Environment, after: &Environment, driven: &[Channel]) {
        self.0.retain(|&(id, _)| after.figure(id).is_some());
        for (id, original) in &mut self.0 {
            let (was, now) = (&before[*id], &after[*id]);
            if was.revision() == now.revision() {
                continue;
            }
            let is_driven = |channel| driven.contains(&channel) || driven.contains(&Channel::Whole(*id));
            let edit = Edit { id: *id, original: &original.figure, was, now, is_driven: &is_driven };
            let (figure, needs_solving) = edit.merged();
            let is_reattached = was.attachment() != now.attachment() && !is_driven(Channel::Location(*id));
            let attachment = if is_reattached { now.attachment() } else { original.attachment };
            *original =
                Arc::new(Original { figure, attachment, needs_solving: needs_solving || original.needs_solving });
        }
    }
}

struct Edit<'a> {
    id: FigureId,
    original: &'a Figure,
    was: &'a Figure,
    now: &'a Figure,
    is_driven: &'a dyn Fn(Channel) -> bool,
}

impl Edit<'_> {
    /// The edited figure, with all that the edit left alone put back as it started; and whether it needs solving.
    fn merged(&self) -> (Figure, bool) {
        let mut merged = self.now.clone();
        self.restore_structure(&mut merged);
        for (key, _) in
            self.now.joints().filter(|&(key, _)| self.was.joint(key).and(self.original.joint(key)).is_some())
        {
            let (was, now) = (self.was.joint_state(key), self.now.joint_state(key));
            let is_solved =
                was.rest == now.rest && self.now.constraints().any(|(_, own)| own.on) && self.has_driven_goal();
            if was == now || is_solved || (self.is_driven)(Channel::Joint(self.id.part(key))) {
                merged.set_joint_state(key, *self.original.joint_state(key));
            }
        }
        let has_new_goals = self.restore_constraints(&mut merged);
        self.restore_place(&mut merged);
        (merged, has_new_goals || self.was.structure_revision() != self.now.structure_revision())
    }

    /// If so, a posture that was given outright was solved for that goal, and is no more lasting than it.
    fn has_driven_goal(&self) -> bool {
        self.now.constraints().any(|(key, _)| self.is_constraint_driven(key))
    }

    fn is_constraint_driven(&self, key: peabody::ConstraintKey) -> bool {
        let control = Control::named(self.now[key].name()).map(|control| Channel::Body(self.id, control));
        (self.is_driven)(Channel::Goal(self.id.part(key))) || control.is_some_and(self.is_driven)
    }

    fn restore_structure(&self, merged: &mut Figure) {
        if self.original.structure_revision() == self.now.structure_revision() {
            return;
        }
        self.restore_shapes(merged);
        for (key, site) in self.original.sites().filter(|&(key, _)| (self.is_driven)(Channel::Site(self.id.part(key))))
        {
            if merged.site(key).is_some_and(|own| own.location != site.location) {
                merged.site_mut(key).map(|own| own.location = site.location).ok();
            }
        }
        for (key, segment) in
            self.original.segments().filter(|&(key, _)| (self.is_driven)(Channel::Light(self.id.part(key))))
        {
            if merged.segment(key).is_some_and(|own| own.light != segment.light) {
                merged.segment_mut(key).map(|own| own.light = segment.light).ok();
            }
        }
    }

    /// For a figure that a motion reshapes, as growth does a plant, and whose shapes the edit left alone.
    fn restore_shapes(&self, merged: &mut Figure) {
        let shape = |figure: &Figure, key| figure.segment(key)?.psurf().map(Arc::as_ptr);
        let is_reshaped = |key| shape(self.original, key) != shape(self.was, key);
        let is_left_alone = |key| shape(self.was, key) == shape(self.now, key);
        let mut has_restored = false;
        for (key, original) in self.original.segments().filter(|&(key, _)| is_reshaped(key) && is_left_alone(key)) {
            has_restored |= merged.segment_mut(key).map(|own| own.geometry.clone_from(&original.geometry)).is_ok();
        }
        if !has_restored {
            return;
        }
        let location = |figure: &Figure, key| figure.site(key).map(|site| site.location);
        for (key, original) in
            self.original.sites().filter(|own| location(self.was, own.0) == location(self.now, own.0))
        {
            merged.site_mut(key).map(|own| own.location = original.location).ok();
        }
        // A block says how the shapes were made.
        for (kind, name, original) in self.original.properties().blocks() {
            if self.was.properties().block(kind, name) == self.now.properties().block(kind, name) {
                merged.properties_mut().kept_block_mut(kind, name).clone_from(original);
            }
        }
    }

    fn restore_constraints(&self, merged: &mut Figure) -> bool {
        let mut is_changed = self.was.constraints().any(|(key, _)| self.now.constraint(key).is_none());
        for (key, now) in self.now.constraints() {
            if self.was.constraint(key) != Some(now) && !self.is_constraint_driven(key) {
                is_changed = true;
            } else if let Some(original) = self.original.constraint(key) {
                merged.edit_constraint(key, |own| own.clone_from(original)).ok();
            } else {
                merged.remove_constraint(key).ok();
            }
        }
        is_changed
    }

    fn restore_place(&self, merged: &mut Figure) {
        let is_in_all = |key| [self.original, self.was, self.now].iter().all(|figure| figure.segment(key).is_some());
        let root = self.now.root().map(|root| self.now[root].segment());
        let Some(anchor) = root.into_iter().chain(self.now.segments().map(|(key, _)| key)).find(|&key| is_in_all(key))
        else {
            return;
        };
        let is_lasting = !(self.is_driven)(Channel::Location(self.id)) && self.now.attachment().is_none();
        let is_rigid = self
            .now
            .joints()
            .all(|(key, _)| self.was.joint(key).is_none() || self.was.values(key) == self.now.values(key));
        let motion = match is_lasting && (is_rigid || !self.has_driven_goal()) {
            true => self.now.segment_frame(anchor) * self.was.segment_frame(anchor).inverse(),
            false => DAffine3::IDENTITY,
        };
        if let Some(root) = self.original.root().filter(|_| self.was.root() == self.now.root()) {
            merged.reroot(root).ok();
        }
        let wanted = motion * self.original.segment_frame(anchor);
        merged.set_location(wanted * merged.segment_frame(anchor).inverse() * merged.location());
    }
}
