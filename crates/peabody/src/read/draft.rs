//! A figure while it is being read, with what must wait for the end of the file.

use super::Result;
use super::attribute::Tints;
use super::document::At;
use super::fields::{Field, Fields, is_none};
use super::joint::couple;
use super::references::{own_site, warn_with_nearest};
use super::skin::PendingSkin;
use crate::origin::NeededFile;
use crate::{Figure, JointKey, Name, Owner, SegmentKey, SiteKey};
use glam::DAffine3;
use indexmap::IndexMap;
use pantin_files::Diagnostic;

/// Blocks of extensions' kinds, by owner, kind and name.
pub(super) type PendingBlocks<'a> = IndexMap<(Owner, String, String), At<'a>>;

#[derive(Clone)]
pub(super) struct PendingConstraint<'a> {
    pub(super) at: At<'a>,
    pub(super) fields: Fields<'a>,
}

#[derive(Clone)]
pub(super) struct Draft<'a> {
    pub(super) figure: Figure,
    /// This read made it.
    pub(super) is_new: bool,
    /// Where a block made it without naming a file.
    pub(super) declared_at: Option<At<'a>>,
    pub(super) needs: Vec<NeededFile>,
    pub(super) tints: Tints,
    pub(super) links: Links<'a>,
    pub(super) root: Option<SiteKey>,
    pub(super) location: Option<DAffine3>,
    pub(super) attachment: Option<Field<'a>>,
    pub(super) constraints: IndexMap<Name, PendingConstraint<'a>>,
    pub(super) added_blocks: PendingBlocks<'a>,
}

/// What a figure's parts say of each other.
#[derive(Clone, Default)]
pub(super) struct Links<'a> {
    pub(super) connections: IndexMap<JointKey, [Field<'a>; 2]>,
    pub(super) couplings: IndexMap<JointKey, Field<'a>>,
    pub(super) loose_locations: Vec<(SegmentKey, DAffine3)>,
    /// Joints that were given angles before they had axes.
    pub(super) untyped: IndexMap<JointKey, At<'a>>,
    pub(super) root: Option<Field<'a>>,
    pub(super) skin: Option<PendingSkin<'a>>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(figure: Figure) -> Self {
        Self {
            figure,
            is_new: false,
            declared_at: None,
            needs: Vec::new(),
            tints: Tints::new(),
            links: Links::default(),
            root: None,
            location: None,
            attachment: None,
            constraints: IndexMap::new(),
            added_blocks: IndexMap::new(),
        }
    }

    pub(super) fn add_constraint(&mut self, name: Name, later: PendingConstraint<'a>) {
        add_constraint(&mut self.constraints, name, later);
    }

    /// Whether nothing has been said of it but its name.
    pub(super) fn is_blank(&self) -> bool {
        let figure = &self.figure;
        let parts =
            figure.segments().len() + figure.joints().len() + figure.attributes().len() + self.constraints.len();
        let is_placed = self.location.is_some() || self.links.root.is_some() || self.attachment.is_some();
        self.is_new && parts == 0 && !is_placed && figure.properties().is_empty() && self.links.skin.is_none()
    }

    /// Resolves the names that its parts give each other.
    pub(super) fn link(&mut self, warnings: &mut Vec<Diagnostic>) -> Result<()> {
        let Links { connections, couplings, loose_locations, untyped, root, skin } = std::mem::take(&mut self.links);
        let figure = &mut self.figure;
        for (joint, [first, second]) in connections {
            let sites = (own_site(figure, &first, warnings)?, own_site(figure, &second, warnings)?);
            first.at.blame(figure.connect(joint, sites.0, sites.1))?;
        }
        for (joint, field) in couplings {
            field.read(|value| couple(figure, joint, value))?;
        }
        for (segment, location) in loose_locations {
            figure.set_loose_location(segment, location)?;
        }
        for (key, at) in untyped {
            let joint = &figure[key];
            let is_suspect = joint.sites().is_none() || joint.properties.get("displacement").is_some();
            if joint.axes().is_empty() && is_suspect && figure.missing_file().is_none() {
                let message = format!("joint `{}` has no `type`, so these values have no effect", joint.name());
                let others = figure.joints().filter(|(_, other)| joint.sites().is_none() && !other.axes().is_empty());
                warn_with_nearest(warnings, at.warning(message), joint.name(), others.map(|(_, other)| other.name()));
            }
        }
        if let Some(root) = root.filter(|root| !is_none(&root.value)) {
            self.root = Some(own_site(figure, &root, warnings)?);
        }
        skin.map_or(Ok(()), |skin| skin.put_on(figure))
    }

    /// A location is that of the last root named. A new figure's is the origin; any other stays put unless given one.
    pub(super) fn place(&mut self) -> Result<()> {
        match self.root {
            Some(root) if self.is_new || self.location.is_some() => self.figure.set_root(root),
            Some(root) => self.figure.reroot(root)?,
            None => {}
        }
        self.figure.set_exact_location(self.location.unwrap_or(self.figure.location()));
        Ok(())
    }
}

pub(super) fn add_constraint<'a>(
    pending: &mut IndexMap<Name, PendingConstraint<'a>>,
    name: Name,
    later: PendingConstraint<'a>,
) {
    let PendingConstraint { at, fields } = later;
    pending.entry(name).or_insert(PendingConstraint { at, fields: Fields::default() }).fields.reopen(fields);
}
