//! Rigid parts, and the frames on them.

use crate::table::{Names, named};
use crate::{JointKey, Name, Properties, SegmentKey, SiteKey};
use glam::{DAffine3, DMat3, DVec3};
use pantin_files::FilePath;
use pantin_psurf::Psurf;
use std::sync::{Arc, OnceLock, Weak};

/// A rigid part of a figure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Segment {
    pub(crate) name: Name,
    pub(crate) sites: Names<SiteKey>,
    pub(crate) joints: Vec<JointKey>,
    pub(crate) loose_location: DAffine3,
    pub(crate) centroid: OnceLock<(Weak<Psurf>, DVec3)>,
    /// Its shape. A segment with none is drawn as a bone.
    pub geometry: Option<Geometry>,
    /// What its faces' attribute numbers mean. See [`Environment::attribute`](crate::Environment::attribute).
    pub attributes: Vec<Name>,
    /// In kilograms.
    pub mass: Option<f64>,
    /// In its own frame.
    pub center_of_mass: Option<DVec3>,
    /// About its centre of mass, in its own axes, in kg·cm².
    pub inertia: Option<DMat3>,
    /// The light that it gives, from its origin.
    pub light: Option<Light>,
    /// For a camera, the distance to the point that it turns about.
    pub pivot_distance: Option<f64>,
    /// Whatever else its file said.
    pub properties: Properties,
}
named!(Segment);

impl Segment {
    pub(crate) fn new(name: Name) -> Self {
        Self {
            name,
            sites: Names::default(),
            joints: Vec::new(),
            loose_location: DAffine3::IDENTITY,
            centroid: OnceLock::new(),
            geometry: None,
            attributes: Vec::new(),
            mass: None,
            center_of_mass: None,
            inertia: None,
            light: None,
            pivot_distance: None,
            properties: Properties::default(),
        }
    }

    /// Its sites, oldest first.
    pub fn sites(&self) -> impl ExactSizeIterator<Item = SiteKey> + Clone + '_ {
        self.sites.keys()
    }

    /// Its site of that name.
    pub fn find_site(&self, name: &str) -> Option<SiteKey> {
        self.sites.find(name)
    }

    /// The joints that connect it to other segments.
    pub fn joints(&self) -> &[JointKey] {
        &self.joints
    }

    /// Its surface, at its scale, if it has one that was found.
    pub fn psurf(&self) -> Option<&Arc<Psurf>> {
        self.geometry.as_ref()?.psurf.as_ref()
    }

    /// Where its mass acts, in its own frame: as given, or else at the centroid of its psurf, or else at its origin.
    /// A psurf that encloses nothing counts the middle of its bounds.
    pub fn mass_center(&self) -> DVec3 {
        self.center_of_mass.or_else(|| self.psurf().map(|psurf| self.centroid_of(psurf))).unwrap_or_default()
    }

    /// The solver asks on every step, so the answer is kept for as long as the psurf is the same one.
    fn centroid_of(&self, psurf: &Arc<Psurf>) -> DVec3 {
        let compute = || {
            let solid = psurf.mass_properties(1.0).map(|solid| solid.center_of_mass);
            solid.or_else(|| psurf.bounds().map(|bounds| bounds.center())).unwrap_or_default()
        };
        let (of, centroid) = self.centroid.get_or_init(|| (Arc::downgrade(psurf), compute()));
        if of.as_ptr() == Arc::as_ptr(psurf) { *centroid } else { compute() }
    }
}

/// A segment's shape, and where it came from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Geometry {
    /// Already scaled. Absent where the file is missing.
    pub psurf: Option<Arc<Psurf>>,
    /// The file's name as it was written. Absent where the shape was generated or edited.
    pub file_name: Option<String>,
    /// Where that file was found.
    pub found_at: Option<FilePath>,
    /// What the file's nodes were multiplied by.
    pub scale: DVec3,
}

impl Geometry {
    /// A shape that no psurf file holds.
    pub fn generated(psurf: impl Into<Arc<Psurf>>) -> Self {
        Self { psurf: Some(psurf.into()), file_name: None, found_at: None, scale: DVec3::ONE }
    }
}

/// How a light's rays spread.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LightKind {
    /// Out from the segment's origin.
    #[default]
    Point,
    /// In parallel, along the segment's -z.
    Sun,
}

/// A source of light.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Light {
    /// How its rays spread.
    pub kind: LightKind,
    /// Red, green and blue, from 0 to 1.
    pub color: DVec3,
    /// 1 lights a surface that faces it fully, at any distance.
    pub intensity: f64,
}

impl Default for Light {
    fn default() -> Self {
        Self { kind: LightKind::default(), color: DVec3::ONE, intensity: 1.0 }
    }
}

/// A named frame on a segment.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Site {
    pub(crate) name: Name,
    pub(crate) segment: SegmentKey,
    /// Its frame in its segment's.
    pub location: DAffine3,
    /// Whatever else its file said.
    pub properties: Properties,
}
named!(Site);

impl Site {
    /// The segment that it is on.
    pub fn segment(&self) -> SegmentKey {
        self.segment
    }
}
