//! The flat arrays that define a psurf, and the rules they keep.

use crate::Csurf;
use glam::{DVec3, Vec2, Vec3};
use pantin_files::Diagnostic;
use std::ops::Range;

/// The farthest a node may lie along an axis. Squared distances then stay finite even in single precision.
pub const MAX_COORDINATE: f64 = 1e15;

/// Faces that meet at less than this are shaded as one smooth surface, unless a psurf says otherwise.
pub(crate) const DEFAULT_CREASE_ANGLE_RAD: f64 = 35.0_f64.to_radians();

/// Why some nodes and faces are not a psurf.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum InvalidPsurf {
    /// A coordinate is too large, or not a number.
    #[error("a node lies at {0:?}; coordinates must be numbers within {MAX_COORDINATE:e} cm")]
    OutOfRange([f64; 3]),
    /// A face or an edge names a node that is not there.
    #[error("a face or an edge uses the node of index {0}, which its surface does not have")]
    NoSuchNode(u32),
    /// A face has no nodes.
    #[error("a face has no nodes")]
    EmptyFace,
    /// A normal or a texture coordinate is not a number.
    #[error("a normal or a texture coordinate is not a finite number")]
    BadCorner,
    /// The crease angle is outside 0 to 180 degrees.
    #[error("the crease angle must be from 0 to 180 degrees")]
    BadCreaseAngle,
    /// A primitive was given a size below zero.
    #[error("a size must be a number, and not negative")]
    BadSize,
    /// There are more items than an index can count.
    #[error("the surface has too many nodes, edges or faces")]
    TooLarge,
}

impl From<InvalidPsurf> for Diagnostic {
    fn from(cause: InvalidPsurf) -> Self {
        Self::error(cause)
    }
}

/// How many items lie before some place in the tables.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Counts {
    pub(crate) nodes: u32,
    pub(crate) edges: u32,
    pub(crate) faces: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tables {
    pub(crate) nodes: Vec<DVec3>,
    pub(crate) listed_edges: Vec<[u32; 2]>,
    /// Where each face ends in `corners`.
    pub(crate) face_ends: Vec<u32>,
    pub(crate) attributes: Vec<u32>,
    /// The node at each corner of each face.
    pub(crate) corners: Vec<u32>,
    /// Empty, or one for each corner. Zero stands for none.
    pub(crate) normals: Vec<Vec3>,
    /// Empty, or one for each corner.
    pub(crate) uvs: Vec<Vec2>,
    /// Where each csurf but the first starts.
    pub(crate) csurf_breaks: Vec<Counts>,
    pub(crate) crease_angle_rad: f64,
}

impl Default for Tables {
    fn default() -> Self {
        Self {
            nodes: Vec::new(),
            listed_edges: Vec::new(),
            face_ends: Vec::new(),
            attributes: Vec::new(),
            corners: Vec::new(),
            normals: Vec::new(),
            uvs: Vec::new(),
            csurf_breaks: Vec::new(),
            crease_angle_rad: DEFAULT_CREASE_ANGLE_RAD,
        }
    }
}

impl Tables {
    pub(crate) fn counts(&self) -> Counts {
        let (nodes, edges, faces) = (self.nodes.len(), self.listed_edges.len(), self.face_ends.len());
        Counts { nodes: nodes as u32, edges: edges as u32, faces: faces as u32 }
    }

    pub(crate) fn corner_range(&self, face: usize) -> Range<usize> {
        let start = face.checked_sub(1).map_or(0, |previous| self.face_ends[previous]);
        start as usize..self.face_ends[face] as usize
    }

    pub(crate) fn csurfs(&self) -> impl Iterator<Item = Csurf> {
        let starts = std::iter::once(Counts::default()).chain(self.csurf_breaks.iter().copied());
        let ends = self.csurf_breaks.iter().copied().chain([self.counts()]);
        starts.zip(ends).filter(|(start, end)| start != end).map(|(start, end)| Csurf {
            nodes: start.nodes as usize..end.nodes as usize,
            listed_edges: start.edges as usize..end.edges as usize,
            faces: start.faces as usize..end.faces as usize,
        })
    }

    /// Gives equal surfaces equal tables, and returns spare memory.
    pub(crate) fn tidy(&mut self) {
        let all = self.counts();
        self.csurf_breaks.retain(|&at| at != Counts::default() && at != all);
        self.csurf_breaks.dedup();
        fill_or_drop(&mut self.normals, self.corners.len());
        fill_or_drop(&mut self.uvs, self.corners.len());
        self.nodes.shrink_to_fit();
        for table in [&mut self.face_ends, &mut self.attributes, &mut self.corners] {
            table.shrink_to_fit();
        }
    }

    pub(crate) fn check(&self) -> Result<(), InvalidPsurf> {
        if self.nodes.len().max(self.corners.len() + self.listed_edges.len()) > i32::MAX as usize {
            return Err(InvalidPsurf::TooLarge);
        }
        if let Some(node) = self.nodes.iter().find(|node| !node.abs().cmple(DVec3::splat(MAX_COORDINATE)).all()) {
            return Err(InvalidPsurf::OutOfRange(node.to_array()));
        }
        if !self.normals.iter().all(|normal| normal.is_finite()) || !self.uvs.iter().all(|uv| uv.is_finite()) {
            return Err(InvalidPsurf::BadCorner);
        }
        if !(0.0..=std::f64::consts::PI).contains(&self.crease_angle_rad) {
            return Err(InvalidPsurf::BadCreaseAngle);
        }
        if (0..self.face_ends.len()).any(|face| self.corner_range(face).is_empty()) {
            return Err(InvalidPsurf::EmptyFace);
        }
        for csurf in self.csurfs() {
            let of_faces = csurf.faces.flat_map(|face| &self.corners[self.corner_range(face)]);
            let mut used = of_faces.chain(self.listed_edges[csurf.listed_edges].as_flattened());
            if let Some(&node) = used.find(|&&node| !csurf.nodes.contains(&(node as usize))) {
                return Err(InvalidPsurf::NoSuchNode(node));
            }
        }
        Ok(())
    }
}

fn fill_or_drop<T: Copy + Default + PartialEq>(table: &mut Vec<T>, length: usize) {
    let is_used = table.iter().any(|&value| value != T::default());
    table.resize(if is_used { length } else { 0 }, T::default());
    table.shrink_to_fit();
}
