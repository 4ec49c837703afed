//! The psurf and its faces.

use crate::edges::Graph;
use crate::proximity::{Form, Tree};
use crate::shells::Shells;
use crate::tables::Tables;
use crate::triangulate::{FaceTriangle, triangulate};
use crate::{Bounds, Corner, InvalidPsurf, Mesh, PsurfBuilder};
use glam::{DAffine3, DVec3, Vec3};
use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

/// A polygon surface: nodes, and faces that run round them counter-clockwise as seen from outside.
#[derive(Clone, Default)]
pub struct Psurf {
    pub(crate) tables: Tables,
    pub(crate) derived: Derived,
}

#[derive(Clone, Default)]
pub(crate) struct Derived {
    bounds: OnceLock<Option<Bounds>>,
    triangles: OnceLock<Vec<FaceTriangle>>,
    mesh: OnceLock<Mesh>,
    pub(crate) graph: OnceLock<Graph>,
    pub(crate) shells: OnceLock<Shells>,
    pub(crate) tree: OnceLock<Tree>,
    pub(crate) form: OnceLock<Form>,
    pub(crate) packed: OnceLock<crate::Packed>,
}

/// A part of a psurf whose faces and edges use only its own nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Csurf {
    /// Its part of [`Psurf::nodes`].
    pub nodes: Range<usize>,
    /// Its part of [`Psurf::listed_edges`].
    pub listed_edges: Range<usize>,
    /// Its part of [`Psurf::faces`].
    pub faces: Range<usize>,
}

impl Psurf {
    /// Starts a new one.
    pub fn builder() -> PsurfBuilder {
        PsurfBuilder::default()
    }

    /// Starts editing a copy.
    pub fn to_builder(&self) -> PsurfBuilder {
        PsurfBuilder { tables: self.tables.clone() }
    }

    pub(crate) fn from_checked(tables: Tables) -> Self {
        Self { tables, derived: Derived::default() }
    }

    /// Where its nodes are.
    pub fn nodes(&self) -> &[DVec3] {
        &self.tables.nodes
    }

    /// How many faces it has.
    pub fn face_count(&self) -> usize {
        self.tables.face_ends.len()
    }

    /// One face, if there is one of that index.
    pub fn face(&self, index: usize) -> Option<Face<'_>> {
        (index < self.face_count()).then(|| self.face_at(index))
    }

    /// Its faces in order.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = Face<'_>> + Clone {
        (0..self.face_count()).map(|index| self.face_at(index))
    }

    pub(crate) fn face_at(&self, index: usize) -> Face<'_> {
        Face { psurf: self, index }
    }

    /// The edges that were listed apart from faces, as tail and head.
    pub fn listed_edges(&self) -> &[[u32; 2]] {
        &self.tables.listed_edges
    }

    /// Its separate parts.
    pub fn csurfs(&self) -> impl Iterator<Item = Csurf> {
        self.tables.csurfs()
    }

    /// Faces that meet at less than this angle are shaded as one smooth surface.
    pub fn crease_angle_rad(&self) -> f64 {
        self.tables.crease_angle_rad
    }

    /// Whether any corner has a normal of its own.
    pub fn has_normals(&self) -> bool {
        !self.tables.normals.is_empty()
    }

    /// Whether any corner has texture coordinates.
    pub fn has_uvs(&self) -> bool {
        !self.tables.uvs.is_empty()
    }

    /// The box around its nodes, if it has any.
    pub fn bounds(&self) -> Option<Bounds> {
        *self.derived.bounds.get_or_init(|| Bounds::around(self.nodes().iter().copied()))
    }

    /// A point to measure its nodes from in single precision: its middle if it lies far from its origin for its size,
    /// as on a survey grid, and otherwise zero.
    pub fn single_precision_origin(&self) -> DVec3 {
        const FAR_IN_EXTENTS: f64 = 100.0;
        const FAR_CM: f64 = 1e4;
        let is_far = |bounds: &Bounds| bounds.center().length() > FAR_CM.max(FAR_IN_EXTENTS * bounds.extent());
        self.bounds().filter(is_far).map_or(DVec3::ZERO, Bounds::center)
    }

    /// A copy that is moved, turned, scaled or mirrored. Faces stay outward.
    pub fn transformed(&self, new_from_old: DAffine3) -> Result<Self, InvalidPsurf> {
        let mut builder = Self::builder();
        builder.set_crease_angle_rad(self.crease_angle_rad());
        builder.append(self, new_from_old, 0);
        builder.build()
    }

    /// Triangles, lines and points to draw.
    pub fn mesh(&self) -> &Mesh {
        self.derived.mesh.get_or_init(|| Mesh::of(self))
    }

    pub(crate) fn triangles(&self) -> &[FaceTriangle] {
        self.derived.triangles.get_or_init(|| triangulate(self))
    }

    pub(crate) fn positions_of(&self, triangle: &FaceTriangle) -> [DVec3; 3] {
        triangle.corners.map(|corner| self.nodes()[self.tables.corners[corner as usize] as usize])
    }
}

impl PartialEq for Psurf {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || self.tables == other.tables
    }
}

impl fmt::Debug for Psurf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Psurf").field(&self.tables).finish()
    }
}

/// One face of a psurf. It may be concave; with two nodes it is a line, and with one a point.
#[derive(Clone, Copy)]
pub struct Face<'a> {
    pub(crate) psurf: &'a Psurf,
    index: usize,
}

impl<'a> Face<'a> {
    /// Its index in the psurf.
    pub fn index(self) -> usize {
        self.index
    }

    /// The indices of its nodes; at least one.
    pub fn nodes(self) -> &'a [u32] {
        &self.psurf.tables.corners[self.corner_range()]
    }

    /// Where its nodes are.
    pub fn positions(self) -> impl ExactSizeIterator<Item = DVec3> + Clone + 'a {
        self.nodes().iter().map(|&node| self.psurf.nodes()[node as usize])
    }

    /// Its nodes with their normals and texture coordinates.
    pub fn corners(self) -> impl ExactSizeIterator<Item = Corner> + Clone + 'a {
        (0..self.nodes().len()).map(move |index| self.corner(index))
    }

    /// An index into the attributes of whatever holds the psurf.
    pub fn attribute(self) -> u32 {
        self.psurf.tables.attributes[self.index]
    }

    /// The mean of its nodes.
    pub fn center(self) -> DVec3 {
        self.positions().sum::<DVec3>() / self.nodes().len() as f64
    }

    /// The outward unit normal, which for a warped face is that of its largest outline; zero if it has no area.
    pub fn normal(self) -> DVec3 {
        self.area_vector().normalize_or_zero()
    }

    /// Its area in square centimetres.
    pub fn area(self) -> f64 {
        self.area_vector().length()
    }

    fn area_vector(self) -> DVec3 {
        let first = self.psurf.nodes()[self.nodes()[0] as usize];
        let spokes = self.positions().skip(1).map(|position| position - first);
        spokes.clone().zip(spokes.skip(1)).map(|(a, b)| a.cross(b)).sum::<DVec3>() / 2.0
    }

    pub(crate) fn corner_range(self) -> Range<usize> {
        self.psurf.tables.corner_range(self.index)
    }

    pub(crate) fn corner(self, index: usize) -> Corner {
        let tables = &self.psurf.tables;
        let at = self.corner_range().start + index;
        Corner {
            node: tables.corners[at],
            normal: tables.normals.get(at).copied().filter(|&normal| normal != Vec3::ZERO),
            uv: tables.uvs.get(at).copied().unwrap_or_default(),
        }
    }
}

impl fmt::Debug for Face<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Face").field("nodes", &self.nodes()).field("attribute", &self.attribute()).finish()
    }
}
