//! Whether a psurf is convex, and its farthest node in a direction.

use super::tree::Piece;
use crate::measure::triangle;
use crate::{Bounds, Psurf};
use glam::DVec3;

/// Beyond this many pieces, proving a shape convex costs more than it saves.
const MOST_PIECES_TRIED_AS_CONVEX: usize = 20_000;

/// A dent of this share of a shape's size is rounding in its file.
const DENT: f64 = 1e-6;

/// Up to this many nodes, trying each is quicker than walking the tree.
const MOST_NODES_SCANNED: usize = 256;

/// What signed distance needs to know of a whole shape.
#[derive(Clone, Copy)]
pub(crate) struct Form {
    is_convex: bool,
    volume_sign: f64,
    uses_every_node: bool,
}

impl Psurf {
    /// Whether it is one closed part with no dent. Shapes of over 20,000 triangles are not examined, and count as concave.
    pub fn is_convex(&self) -> bool {
        self.form().is_convex
    }

    /// Negative if it is inside out.
    pub(super) fn volume_sign(&self) -> f64 {
        self.form().volume_sign
    }

    fn form(&self) -> Form {
        *self.derived.form.get_or_init(|| {
            let pieces = self.root().map_or(&[][..], |root| root.pieces);
            let Bounds { min, max } = self.bounds().unwrap_or(Bounds { min: DVec3::ZERO, max: DVec3::ZERO });
            let cone = |piece: &Piece| {
                let corners = piece.corners(self);
                self.outward(piece).dot(corners[0] - min) * triangle::normal(corners).length()
            };
            let volume_sign = pieces.iter().map(cone).sum::<f64>().signum();
            let is_outermost = |piece: &Piece| {
                let normal = self.outward(piece) * volume_sign;
                (self.farthest_in_tree(normal) - piece.corners(self)[0]).dot(normal) <= min.distance(max) * DENT
            };
            let is_convex = pieces.len() <= MOST_PIECES_TRIED_AS_CONVEX
                && self.is_closed()
                && self.shells().closed_count == 1
                && pieces.iter().all(is_outermost);
            let mut is_used = vec![false; self.nodes().len()];
            pieces.iter().flat_map(|piece| piece.nodes).for_each(|node| is_used[node as usize] = true);
            Form { is_convex, volume_sign, uses_every_node: !is_used.contains(&false) }
        })
    }

    pub(super) fn farthest(&self, direction: DVec3) -> DVec3 {
        if self.nodes().len() <= MOST_NODES_SCANNED && self.form().uses_every_node {
            farthest_of(self.nodes(), direction).1
        } else {
            self.farthest_in_tree(direction)
        }
    }

    fn farthest_in_tree(&self, direction: DVec3) -> DVec3 {
        let floor = |bounds: Bounds| -(bounds.min * direction).max(bounds.max * direction).element_sum();
        let measure = |piece: &Piece| Some(farthest_of(&piece.corners(self), direction));
        self.root().and_then(|root| root.cheapest(floor, measure)).map_or(DVec3::ZERO, |(_, node)| node)
    }
}

/// The farthest point along `direction`, after minus its height.
fn farthest_of(points: &[DVec3], direction: DVec3) -> (f64, DVec3) {
    let costs = points.iter().map(|&point| (-point.dot(direction), point));
    costs.fold((f64::INFINITY, DVec3::ZERO), |best, next| if next.0 < best.0 { next } else { best })
}
