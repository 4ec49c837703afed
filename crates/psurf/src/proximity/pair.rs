//! The nearest pieces of two surfaces, by walking both trees at once, the nearer pair of boxes first.

use super::Placed;
use super::tree::{Branch, Piece};
use crate::measure::triangle;
use crate::{Bounds, Psurf};
use glam::{DAffine3, DVec3};

/// Surfaces nearer than this, in centimetres, touch.
pub(super) const TOUCHING: f64 = 1e-9;

pub(super) struct NearestPieces<'a> {
    pub(super) distance: f64,
    pub(super) pieces: [&'a Piece; 2],
    /// Each in its own psurf's frame.
    pub(super) points: [DVec3; 2],
}

/// Nothing if the surfaces are farther apart than `max_distance`.
pub(super) fn nearest_pieces<'a>(shapes: [Placed<'a>; 2], max_distance: f64) -> Option<NearestPieces<'a>> {
    let first_from_second = shapes[0].local_from(shapes[1]);
    let mut search = Search {
        psurfs: shapes.map(|shape| shape.psurf),
        first_from_second,
        second_from_first: first_from_second.inverse(),
        limit: max_distance.max(TOUCHING).next_up(),
        best: None,
    };
    let roots = [shapes[0].psurf.root()?, shapes[1].psurf.root()?];
    if search.floor(roots) < search.limit {
        search.descend(roots);
    }
    search.best
}

struct Search<'a> {
    psurfs: [&'a Psurf; 2],
    first_from_second: DAffine3,
    second_from_first: DAffine3,
    /// Only nearer pairs are of interest.
    limit: f64,
    best: Option<NearestPieces<'a>>,
}

impl<'a> Search<'a> {
    /// No two pieces of these branches are nearer than this.
    fn floor(&self, branches: [Branch<'a>; 2]) -> f64 {
        let [first, second] = branches.map(Branch::bounds);
        let seen_from_first = first.distance(second.transformed(self.first_from_second));
        if seen_from_first >= self.limit {
            return seen_from_first;
        }
        seen_from_first.max(second.distance(first.transformed(self.second_from_first)))
    }

    fn descend(&mut self, [first, second]: [Branch<'a>; 2]) {
        let size = |bounds: Bounds| bounds.span().length_squared();
        let pairs = match (first.children(), second.children()) {
            (None, None) => return self.compare([first, second]),
            (Some(halves), None) => halves.map(|half| [half, second]),
            (Some(halves), _) if size(first.bounds()) > size(second.bounds()) => halves.map(|half| [half, second]),
            (_, Some(halves)) => halves.map(|half| [first, half]),
        };
        let [one, other] = pairs.map(|pair| (self.floor(pair), pair));
        for (floor, pair) in if one.0 <= other.0 { [one, other] } else { [other, one] } {
            if floor < self.limit {
                self.descend(pair);
            }
        }
    }

    fn compare(&mut self, [first, second]: [Branch<'a>; 2]) {
        for theirs in second.pieces {
            let their_corners = theirs.corners(self.psurfs[1]).map(|at| self.first_from_second.transform_point3(at));
            for ours in first.pieces {
                let our_corners = ours.corners(self.psurfs[0]);
                if triangle::least_gap(our_corners, their_corners) >= self.limit {
                    continue;
                }
                let [here, there] = triangle::nearest_pair(our_corners, their_corners);
                let distance = here.distance(there);
                if distance < self.limit {
                    let points = [here, self.second_from_first.transform_point3(there)];
                    let touches = distance <= TOUCHING;
                    self.limit = if touches { f64::NEG_INFINITY } else { distance };
                    let distance = if touches { 0.0 } else { distance };
                    self.best = Some(NearestPieces { distance, pieces: [ours, theirs], points });
                }
            }
        }
    }
}
