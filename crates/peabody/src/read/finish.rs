//! The end of a read: drafts replace figures, and then what figures say of each other is resolved.

use super::Result;
use super::draft::{Draft, PendingBlocks};
use super::fields::{self, Field, is_none};
use super::references::warn_with_nearest;
use super::session::Session;
use crate::{BlockRead, Figure, FigureId, Name};
use glam::DAffine3;

impl<'a> Session<'a> {
    /// Returns the figures that were mentioned.
    pub(super) fn finish(&mut self) -> Result<Vec<FigureId>> {
        for (name, pending) in std::mem::take(&mut self.unowned_constraints) {
            let id = self.constraint_owner(&name, &pending)?;
            self.draft(id).add_constraint(name, pending);
        }
        let mut drafts = std::mem::take(&mut self.drafts);
        // A location is a world value, so a figure that has one is let go until every carrier is in its place.
        let mut former_carriers = Vec::new();
        for (&id, draft) in drafts.iter().filter(|(_, draft)| draft.location.is_some() || draft.attachment.is_some()) {
            let former = self.environment[id].attachment().filter(|_| draft.attachment.is_none());
            former_carriers.extend(former.map(|attachment| (id, attachment.site)));
            self.environment.detach(id)?;
        }
        for (&id, draft) in &mut drafts {
            self.commit(id, draft)?;
        }
        former_carriers.into_iter().try_for_each(|(id, site)| self.environment.attach(id, site))?;
        let mut attachments = Vec::new();
        for (&id, draft) in &mut drafts {
            if let Some(mut field) = draft.attachment.take().filter(|field| !is_none(&field.value)) {
                let seat = take_seat(&mut field)?;
                attachments.push((id, self.carrier(&field)?, seat, field.at));
            }
            for (name, pending) in std::mem::take(&mut draft.constraints) {
                self.make_constraint(id, name, pending)?;
            }
            self.warn_if_misnamed(id, draft);
        }
        // Last, since any edit of a carrier places its riders anew.
        for (id, site, seat, at) in attachments {
            at.blame(self.environment.attach(id, site))?;
            seat.into_iter().for_each(|seat| self.environment.refine_seat(id, seat));
        }
        let added_blocks = std::mem::take(&mut self.added_blocks);
        self.run_actions(&added_blocks, None)?;
        drafts.iter().try_for_each(|(&id, draft)| self.run_actions(&draft.added_blocks, Some(id)))?;
        let is_listed = |&id: &FigureId| id != self.environment.world().figure && self.environment.figure(id).is_some();
        Ok(drafts.into_keys().filter(is_listed).collect())
    }

    fn commit(&mut self, id: FigureId, draft: &mut Draft<'a>) -> Result<()> {
        draft.link(&mut self.warnings)?;
        if !draft.is_new {
            // Its carrier may have moved it since the draft was taken.
            draft.figure.set_exact_location(self.environment[id].location());
        }
        draft.place()?;
        let drafted = std::mem::replace(&mut draft.figure, Figure::new(Name::legalize("")));
        Ok(self.environment.edit(id, |figure| *figure = drafted)?)
    }

    /// `figure amr->location = …` makes a new figure, where `arm` was meant.
    fn warn_if_misnamed(&mut self, id: FigureId, draft: &Draft<'a>) {
        let figure = &self.environment[id];
        if let Some(at) = &draft.declared_at
            && figure.segments().len() == 0
            && figure.missing_file().is_none()
        {
            let others = self.environment.figures().filter(|(_, other)| other.segments().len() > 0);
            let warning = at.warning(format!("figure `{}` is new, and has no segments", figure.name()));
            warn_with_nearest(&mut self.warnings, warning, figure.name(), others.map(|(_, other)| other.name()));
        }
    }

    fn run_actions(&mut self, blocks: &PendingBlocks<'a>, figure: Option<FigureId>) -> Result<()> {
        for ((owner, kind, name), at) in blocks {
            let owner = figure.map_or(*owner, |id| owner.in_figure(id));
            let properties = owner.properties(&self.environment).and_then(|own| own.block(kind, name));
            let Some(properties) = properties.cloned() else { continue };
            let block = BlockRead { owner, name: name.clone(), properties };
            for (_, action) in self.extensions.blocks().filter(|(own, _)| own == kind) {
                at.blame(action(&mut self.environment, &block))?;
            }
        }
        Ok(())
    }
}

/// Leaves the site of `attachment = (site, transform)`, and returns the transform.
fn take_seat(field: &mut Field<'_>) -> Result<Option<DAffine3>> {
    let [site, seat] = field.value.items() else { return Ok(None) };
    let seat = field.at.blame(fields::frame(seat))?;
    field.value = site.clone();
    Ok(Some(seat))
}
