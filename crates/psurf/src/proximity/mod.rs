//! How near two psurfs are, wherever they stand.

mod clearance;
mod convex;
mod pair;
mod probe;
mod tree;

pub use clearance::Clearance;
pub(crate) use convex::Form;
pub use probe::{RayHit, SurfacePoint};
pub(crate) use tree::Tree;

use crate::Psurf;
use glam::{DAffine3, DVec3};
use pair::{NearestPieces, nearest_pieces};
use std::fmt;
use tree::Branch;

/// A node, an edge or a face, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    /// An index into [`Psurf::nodes`].
    Node(u32),
    /// An index into [`Psurf::edges`].
    Edge(u32),
    /// An index into [`Psurf::faces`].
    Face(u32),
}

/// Shows the kind and the index from 0, as in `edge 4`.
impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(index) => write!(f, "node {index}"),
            Self::Edge(index) => write!(f, "edge {index}"),
            Self::Face(index) => write!(f, "face {index}"),
        }
    }
}

/// A psurf and where it stands. See [`Psurf::placed`].
#[derive(Clone, Copy, Debug)]
pub struct Placed<'a> {
    psurf: &'a Psurf,
    world_from_psurf: DAffine3,
}

/// The shortest path between two shapes, in the world's frame. Pairs hold the first shape's value, then the second's.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Proximity {
    /// Its length; 0 if they touch, cross, or one encloses the other.
    pub distance: f64,
    /// Its ends. At distance 0, both are one point that the shapes share.
    pub points: [DVec3; 2],
    /// The smallest item that holds each end; for a shape that encloses the other, its nearest item.
    pub items: [Item; 2],
    /// The unit vector from the first shape toward the second, unless the distance is 0.
    pub direction: Option<DVec3>,
}

impl Psurf {
    /// Sets it in the world to measure it against another. The frame may turn and move it, but not scale it.
    pub fn placed(&self, world_from_psurf: DAffine3) -> Placed<'_> {
        Placed { psurf: self, world_from_psurf }
    }

    fn root(&self) -> Option<Branch<'_>> {
        self.derived.tree.get_or_init(|| Tree::of(self)).root()
    }
}

impl<'a> Placed<'a> {
    /// The exact shortest path to another shape, concave or not. Nothing if either has no faces or edges.
    pub fn proximity(self, other: Self) -> Option<Proximity> {
        self.proximity_within(other, f64::INFINITY)
    }

    /// Like [`Self::proximity`], but quick to give nothing when they are more than `max_distance` apart.
    pub fn proximity_within(self, other: Self, max_distance: f64) -> Option<Proximity> {
        let shapes = [self, other];
        let NearestPieces { distance, pieces, points } = self.nearest(other, max_distance)?;
        let items = [0, 1].map(|side| {
            let psurf = shapes[side].psurf;
            psurf.item_at(pieces[side], triangle_point(psurf, pieces[side], points[side]))
        });
        let points = [0, 1].map(|side| shapes[side].to_world(points[side]));
        let direction = (distance > 0.0).then(|| (points[1] - points[0]).normalize_or(DVec3::Y));
        Some(Proximity { distance, points, items, direction })
    }

    /// Whether they touch or cross, or one encloses the other.
    pub fn intersects(self, other: Self) -> bool {
        self.nearest(other, 0.0).is_some()
    }

    fn nearest(self, other: Self, max_distance: f64) -> Option<NearestPieces<'a>> {
        if !self.may_be_within(other, max_distance) {
            return None;
        }
        let surfaces = nearest_pieces([self, other], max_distance);
        if surfaces.as_ref().is_some_and(|nearest| nearest.distance == 0.0) {
            return surfaces;
        }
        let inside_other = self.enclosed_node(other).map(|node| self.to_world(node));
        let Some(shared) = inside_other.or_else(|| other.enclosed_node(self).map(|node| other.to_world(node))) else {
            return surfaces;
        };
        let points = [self, other].map(|shape| shape.world_from_psurf.inverse().transform_point3(shared));
        let pieces = [self.psurf.nearest_piece(points[0])?.0, other.psurf.nearest_piece(points[1])?.0];
        Some(NearestPieces { distance: 0.0, pieces, points })
    }

    /// Spares building the trees of shapes that never come near.
    fn may_be_within(self, other: Self, max_distance: f64) -> bool {
        let (Some(own), Some(theirs)) = (self.psurf.bounds(), other.psurf.bounds()) else { return false };
        let own_from_theirs = self.local_from(other);
        own_from_theirs.is_finite()
            && own.distance(theirs.transformed(own_from_theirs)) <= max_distance.max(pair::TOUCHING)
    }

    /// A node of this shape that lies in `outer`. Where surfaces do not cross, one node of each part tells.
    fn enclosed_node(self, outer: Self) -> Option<DVec3> {
        let outer_from_own = outer.local_from(self);
        let loose = self.psurf.listed_edges().iter().map(|[tail, _]| tail);
        let samples = self.psurf.shells().sample_nodes.iter().chain(loose);
        samples
            .map(|&node| self.psurf.nodes()[node as usize])
            .find(|&node| outer.psurf.contains(outer_from_own.transform_point3(node)))
    }

    fn local_from(self, other: Self) -> DAffine3 {
        self.world_from_psurf.inverse() * other.world_from_psurf
    }

    fn to_world(self, point: DVec3) -> DVec3 {
        self.world_from_psurf.transform_point3(point)
    }
}

/// An enclosed point is not on the enclosing shape's piece.
fn triangle_point(psurf: &Psurf, piece: &tree::Piece, point: DVec3) -> DVec3 {
    crate::measure::triangle::nearest_to_point(piece.corners(psurf), point)
}
