//! Every figure in a scene. Copies share their figures until one of them changes.

mod attachments;
mod changes;
mod deletion;
mod goals;
mod names;
mod roster;

use crate::{
    Constraint, ConstraintId, Figure, FigureId, Joint, JointId, ModelError, Name, Properties, Revision, Segment,
    SegmentId, Site, SiteId,
};
use glam::DAffine3;
use indexmap::IndexMap;
use pantin_psurf::Attribute;
use roster::Roster;
use std::ops::Index;
use std::sync::Arc;

/// A scene's figures, and the world that they stand in.
///
/// Indexing by an id, and asking for a frame, panic if the thing was deleted; the other methods do not.
#[derive(Clone, Debug)]
pub struct Environment {
    /// The first is the world, a figure of one segment that nothing lists or moves.
    figures: Roster,
    world: SegmentId,
    attributes: Arc<IndexMap<Name, Attribute>>,
    properties: Arc<Properties>,
    revision: Revision,
}

impl Default for Environment {
    fn default() -> Self {
        let name = Name::legalize("world");
        let mut figures = Roster::default();
        let mut world = Figure::new(name.clone());
        let made = world.add_segment(name).and_then(|segment| {
            world.add_site(segment, Name::legalize("base"), DAffine3::IDENTITY)?;
            figures.insert(world).map(|figure| figure.part(segment))
        });
        Self {
            world: made.expect("no name is taken in an empty environment"),
            figures,
            attributes: Arc::default(),
            properties: Arc::default(),
            revision: Revision::default(),
        }
    }
}

impl Environment {
    /// Changes with anything in it.
    pub fn revision(&self) -> Revision {
        self.revision
    }

    /// The fixed segment whose sites are named `world.NAME`. It has one called `base`, at the origin.
    pub fn world(&self) -> SegmentId {
        self.world
    }

    /// Its figures, oldest first.
    pub fn figures(&self) -> impl ExactSizeIterator<Item = (FigureId, &Figure)> + Clone {
        self.figures.iter().skip(1)
    }

    /// Those of its figures that have constraints, oldest first.
    pub fn constrained_figures(&self) -> impl Iterator<Item = FigureId> + Clone {
        self.figures.constrained().filter(|&id| id != self.world.figure)
    }

    /// A figure, unless it was deleted.
    #[inline]
    pub fn figure(&self, id: FigureId) -> Option<&Figure> {
        self.figures.get(id)
    }

    /// A segment, unless it was deleted.
    pub fn segment(&self, id: SegmentId) -> Option<&Segment> {
        self.figure(id.figure)?.segment(id.key)
    }

    /// A site, unless it was deleted.
    pub fn site(&self, id: SiteId) -> Option<&Site> {
        self.figure(id.figure)?.site(id.key)
    }

    /// A joint, unless it was deleted.
    pub fn joint(&self, id: JointId) -> Option<&Joint> {
        self.figure(id.figure)?.joint(id.key)
    }

    /// A constraint, unless it was deleted.
    pub fn constraint(&self, id: ConstraintId) -> Option<&Constraint> {
        self.figure(id.figure)?.constraint(id.key)
    }

    /// The world frame of a segment.
    pub fn segment_frame(&self, id: SegmentId) -> DAffine3 {
        self[id.figure].segment_frame(id.key)
    }

    /// The world frame of a site.
    pub fn site_frame(&self, id: SiteId) -> DAffine3 {
        self[id.figure].site_frame(id.key)
    }

    /// Adds a figure, unattached.
    pub fn add_figure(&mut self, mut figure: Figure) -> Result<FigureId, ModelError> {
        figure.attachment = None;
        self.touch();
        self.figures.insert(figure)
    }

    /// Renames a figure.
    pub fn rename_figure(&mut self, id: FigureId, name: Name) -> Result<(), ModelError> {
        self.check_not_world(id)?;
        self.touch();
        self.figures.rename(id, name)
    }

    /// Changes a figure, or the world's sites, and brings along whatever is attached to it.
    ///
    /// Its name and attachment are the environment's to change, and are kept. So `edit` may even replace it.
    pub fn edit<T>(&mut self, id: FigureId, edit: impl FnOnce(&mut Figure) -> T) -> Result<T, ModelError> {
        let (was, is_world) = (self.figures.require(id)?, id == self.world.figure);
        let (name, attachment, revision, location) = (was.name.clone(), was.attachment, was.revision(), was.location());
        let result = self.figures.change(id, |figure| {
            let result = edit(figure);
            (figure.name, figure.attachment) = (name, attachment);
            if is_world {
                figure.set_location(location);
            }
            result
        })?;
        let figure = &self[id];
        if figure.revision() != revision {
            if figure.location() != location {
                self.reseat(id);
            }
            self.carry_riders(id);
            self.touch();
        }
        Ok(result)
    }

    /// Like [`edit`](Self::edit), for a change that can itself be refused.
    pub fn try_edit<T>(
        &mut self,
        id: FigureId,
        edit: impl FnOnce(&mut Figure) -> Result<T, ModelError>,
    ) -> Result<T, ModelError> {
        self.edit(id, edit)?
    }

    /// The attributes that every figure can use, oldest first.
    pub fn shared_attributes(&self) -> impl ExactSizeIterator<Item = (&Name, &Attribute)> {
        self.attributes.iter()
    }

    /// The shared attribute of that name, made if there is none.
    pub fn shared_attribute_mut(&mut self, name: Name) -> &mut Attribute {
        self.touch();
        Arc::make_mut(&mut self.attributes).entry(name).or_default()
    }

    /// What faces with attribute number `index` look like on a segment. The name that the segment lists is looked
    /// for in its figure, then among the shared attributes. A number past the end of the list means the last.
    pub fn attribute(&self, segment: SegmentId, index: usize) -> Option<&Attribute> {
        let names = &self.segment(segment)?.attributes;
        let name = names.get(index).or(names.last())?;
        self[segment.figure].attribute(name).or_else(|| self.attributes.get(name))
    }

    /// Whatever else its files said outside any figure.
    pub fn properties(&self) -> &Properties {
        &self.properties
    }

    /// Whatever else its files said outside any figure, to change.
    pub fn properties_mut(&mut self) -> &mut Properties {
        self.touch();
        Arc::make_mut(&mut self.properties)
    }

    fn touch(&mut self) {
        self.revision = Revision::default();
    }

    fn check_not_world(&self, id: FigureId) -> Result<(), ModelError> {
        if id == self.world.figure { Err(ModelError::World) } else { Ok(()) }
    }
}

impl Index<FigureId> for Environment {
    type Output = Figure;
    #[inline]
    fn index(&self, id: FigureId) -> &Figure {
        self.figure(id).expect("the figure was deleted")
    }
}

impl<K> Index<crate::PartId<K>> for Environment
where
    Figure: Index<K>,
{
    type Output = <Figure as Index<K>>::Output;
    fn index(&self, id: crate::PartId<K>) -> &Self::Output {
        &self.figure(id.figure).expect("the figure was deleted")[id.key]
    }
}
