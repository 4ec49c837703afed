//! Figures that ride on other figures' sites.

use super::Environment;
use crate::{Attachment, FigureId, Kind, ModelError, SiteId};

impl Environment {
    /// A figure, then what it rides on, and so on down.
    pub fn with_carriers(&self, id: FigureId) -> impl Iterator<Item = FigureId> + '_ {
        std::iter::successors(Some(id), move |&id| Some(self.figure(id)?.attachment()?.site.figure))
    }

    /// Makes a figure follow `site` from where it now is.
    pub fn attach(&mut self, id: FigureId, site: SiteId) -> Result<(), ModelError> {
        self.check_not_world(id)?;
        self.site(site).ok_or(ModelError::Deleted(Kind::Site))?;
        let location = self.figures.require(id)?.location();
        let carriers = || self.with_carriers(site.figure);
        if let Some(depth) = carriers().position(|carrier| carrier == id) {
            let figures = carriers().take(depth + 1).map(|carrier| self[carrier].name().clone()).collect();
            return Err(ModelError::AttachmentLoop { figures });
        }
        self.detach(id)?;
        self.set_attachment(id, Some(Attachment { site, site_from_root: self.site_frame(site).inverse() * location }));
        self.figures.set_rides(id, site.figure, true);
        Ok(())
    }

    /// Supplies the last digits of a rider's place on its carrier. Its location has the say if the two disagree.
    pub(crate) fn refine_seat(&mut self, id: FigureId, site_from_root: glam::DAffine3) {
        if let Some(seated) = self[id].attachment.filter(|now| now.site_from_root.abs_diff_eq(site_from_root, 1e-4)) {
            self.set_attachment(id, Some(Attachment { site_from_root, ..seated }));
        }
    }

    /// Leaves a figure where it is, following nothing.
    pub fn detach(&mut self, id: FigureId) -> Result<(), ModelError> {
        if let Some(attachment) = self.figures.require(id)?.attachment {
            self.figures.set_rides(id, attachment.site.figure, false);
            self.set_attachment(id, None);
        }
        Ok(())
    }

    /// The figures attached directly to this one, oldest first.
    pub fn riders(&self, id: FigureId) -> &[FigureId] {
        self.figures.riders(id)
    }

    /// After an attached figure was moved, keeps it at its new place on its carrier.
    pub(super) fn reseat(&mut self, id: FigureId) {
        if let Some(Attachment { site, .. }) = self[id].attachment {
            let site_from_root = self.site_frame(site).inverse() * self[id].location();
            self.set_attachment(id, Some(Attachment { site, site_from_root }));
        }
    }

    pub(super) fn carry_riders(&mut self, id: FigureId) {
        let mut pending = self.riders(id).to_vec();
        while let Some(rider) = pending.pop() {
            let Some(attachment) = self[rider].attachment else { continue };
            if self.site(attachment.site).is_none() {
                self.detach(rider).ok();
                continue;
            }
            let location = self.site_frame(attachment.site) * attachment.site_from_root;
            // Rounding alone must not count as a move, or a resting scene would never be the same twice.
            if !location.abs_diff_eq(self[rider].location(), 1e-11) {
                self.figures.change(rider, |figure| figure.set_location(location)).ok();
                pending.extend(self.riders(rider));
            }
        }
    }

    fn set_attachment(&mut self, id: FigureId, attachment: Option<Attachment>) {
        let set = |figure: &mut crate::Figure| {
            figure.attachment = attachment;
            figure.touch();
        };
        self.figures.change(id, set).ok();
        self.touch();
    }
}
