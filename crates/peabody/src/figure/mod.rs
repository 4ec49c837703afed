//! A figure: its structure, which copies share, and its pose, which is cheap to copy.

mod constraints;
mod derived;
mod pose;
mod structure;

use crate::origin::Origin;
use crate::table::{Table, named};
use crate::{
    Constraint, ConstraintKey, Joint, JointKey, JointState, Name, Properties, Segment, SegmentKey, Site, SiteId,
    SiteKey, Skin, Tree,
};
use glam::DAffine3;
use indexmap::IndexMap;
use pantin_psurf::Attribute;
use slotmap::{SecondaryMap, SlotMap};
use std::ops::Index;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

/// Marks one state of a thing. Two things with the same revision are the same, so work done for one serves the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Revision(u64);

impl Default for Revision {
    /// One that has never been given out.
    fn default() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// How a figure rides on a site of another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Attachment {
    /// The site that carries it.
    pub site: SiteId,
    /// Its root's frame in that site's.
    pub site_from_root: DAffine3,
}

#[derive(Clone, Debug, Default)]
struct Structure {
    segments: Table<SegmentKey, Segment>,
    sites: SlotMap<SiteKey, Site>,
    joints: Table<JointKey, Joint>,
    attributes: IndexMap<Name, Attribute>,
    properties: Properties,
    skin: Option<Arc<Skin>>,
    has_couplings: bool,
    derived: derived::Derived,
    revision: Revision,
}

/// Segments connected by joints, placed in the world by one of its sites.
///
/// Indexing by a key, and asking for a frame, panic if the part was deleted; methods that return a `Result` do not.
#[derive(Clone, Debug)]
pub struct Figure {
    pub(crate) name: Name,
    pub(crate) attachment: Option<Attachment>,
    pub(crate) origin: Origin,
    structure: Arc<Structure>,
    root: Option<SiteKey>,
    location: DAffine3,
    /// Shared too, like the frames, so that moving a goal does not copy the pose.
    joint_states: Arc<SecondaryMap<JointKey, JointState>>,
    constraints: Table<ConstraintKey, Constraint>,
    revision: Revision,
    tree: OnceLock<Arc<Tree>>,
    /// World frames in tree order.
    frames: OnceLock<Arc<[DAffine3]>>,
}
named!(Figure);

impl Figure {
    /// A figure with no parts, at the origin.
    pub fn new(name: Name) -> Self {
        Self {
            name,
            attachment: None,
            origin: Origin::default(),
            structure: Arc::default(),
            root: None,
            location: DAffine3::IDENTITY,
            joint_states: Arc::default(),
            constraints: Table::default(),
            revision: Revision::default(),
            tree: OnceLock::new(),
            frames: OnceLock::new(),
        }
    }

    /// The same figure under another name.
    pub fn renamed(self, name: Name) -> Self {
        Self { name, ..self }
    }

    /// Changes with anything about it but its name.
    #[inline]
    pub fn revision(&self) -> Revision {
        self.revision
    }

    /// Changes with its segments, sites, joints, attributes and properties, but not with its pose or constraints.
    pub fn structure_revision(&self) -> Revision {
        self.structure.revision
    }

    /// Its segments, oldest first.
    pub fn segments(&self) -> impl ExactSizeIterator<Item = (SegmentKey, &Segment)> + Clone {
        self.structure.segments.iter()
    }

    /// Its sites, a segment at a time.
    pub fn sites(&self) -> impl Iterator<Item = (SiteKey, &Site)> + Clone {
        self.segments().flat_map(|(_, segment)| segment.sites()).map(|site| (site, &self[site]))
    }

    /// Its joints, oldest first.
    pub fn joints(&self) -> impl ExactSizeIterator<Item = (JointKey, &Joint)> + Clone {
        self.structure.joints.iter()
    }

    /// A segment, unless it was deleted.
    #[inline]
    pub fn segment(&self, key: SegmentKey) -> Option<&Segment> {
        self.structure.segments.items.get(key)
    }

    /// A site, unless it was deleted.
    #[inline]
    pub fn site(&self, key: SiteKey) -> Option<&Site> {
        self.structure.sites.get(key)
    }

    /// A joint, unless it was deleted.
    #[inline]
    pub fn joint(&self, key: JointKey) -> Option<&Joint> {
        self.structure.joints.items.get(key)
    }

    /// Its segment of that name.
    pub fn find_segment(&self, name: &str) -> Option<SegmentKey> {
        self.structure.segments.names.find(name)
    }

    /// Its site named `segment.site`.
    pub fn find_site(&self, segment: &str, site: &str) -> Option<SiteKey> {
        self[self.find_segment(segment)?].find_site(site)
    }

    /// Its joint of that name.
    pub fn find_joint(&self, name: &str) -> Option<JointKey> {
        self.structure.joints.names.find(name)
    }

    /// Its own attributes, oldest first.
    pub fn attributes(&self) -> impl ExactSizeIterator<Item = (&Name, &Attribute)> {
        self.structure.attributes.iter()
    }

    /// Its own attribute of that name.
    pub fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.structure.attributes.get(name)
    }

    /// Its own attribute of that name, made if there is none.
    pub fn attribute_mut(&mut self, name: Name) -> &mut Attribute {
        self.structure_mut().attributes.entry(name).or_default()
    }

    /// Whatever else its file said.
    pub fn properties(&self) -> &Properties {
        &self.structure.properties
    }

    /// Whatever else its file said, to change.
    pub fn properties_mut(&mut self) -> &mut Properties {
        &mut self.structure_mut().properties
    }

    /// The surface that its segments move together, which can be drawn in place of their own.
    pub fn skin(&self) -> Option<&Arc<Skin>> {
        self.structure.skin.as_ref()
    }

    /// The site of another figure that it rides on.
    pub fn attachment(&self) -> Option<Attachment> {
        self.attachment
    }

    /// Its segments as they hang from its root.
    #[inline]
    pub fn tree(&self) -> &Arc<Tree> {
        self.tree.get_or_init(|| {
            let root = self.root.map(|site| self[site].segment).or(self.segments().next().map(|(key, _)| key));
            Arc::new(root.map(|root| Tree::new(self, root)).unwrap_or_default())
        })
    }

    pub(crate) fn touch(&mut self) {
        self.revision = Revision::default();
    }

    #[inline]
    fn joint_states_mut(&mut self) -> &mut SecondaryMap<JointKey, JointState> {
        Arc::make_mut(&mut self.joint_states)
    }

    fn structure_mut(&mut self) -> &mut Structure {
        self.touch();
        let structure = Arc::make_mut(&mut self.structure);
        structure.revision = self.revision;
        structure.derived = derived::Derived::default();
        structure
    }

    /// For changes that move or reorder segments.
    fn skeleton_mut(&mut self) -> &mut Structure {
        self.tree.take();
        self.frames.take();
        self.structure_mut()
    }
}

macro_rules! index_by {
    ($key:ty => $part:ty, $($field:ident).+) => {
        impl Index<$key> for Figure {
            type Output = $part;
            #[inline]
            fn index(&self, key: $key) -> &$part {
                &self.$($field).+[key]
            }
        }
    };
}
index_by!(SegmentKey => Segment, structure.segments.items);
index_by!(SiteKey => Site, structure.sites);
index_by!(JointKey => Joint, structure.joints.items);
index_by!(ConstraintKey => Constraint, constraints.items);
