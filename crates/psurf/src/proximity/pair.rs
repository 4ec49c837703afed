//! The nearest pieces of two surfaces, by walking both trees at once, the nearer pair of boxes first.

use super::Placed;
use super::tree::{Branch, Piece};
use crate::measure::triangle::{self, Corners};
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
pub(super) fn nearest_pieces(shapes: [Placed<'_>; 2], max_distance: f64) -> Option<NearestPieces<'_>> {
    let second_from_first = shapes[1].local_from(shapes[0]);
    let mut best = None;
    walk(shapes, max_distance, |limit, pieces, [ours, theirs]| {
        let [here, there] = triangle::nearest_pair(ours, theirs);
        let distance = here.distance(there);
        if distance < *limit {
            let touches = distance <= TOUCHING;
            *limit = if touches { f64::NEG_INFINITY } else { distance };
            let points = [here, second_from_first.transform_point3(there)];
            best = Some(NearestPieces { distance: if touches { 0.0 } else { distance }, pieces, points });
        }
    });
    best
}

/// Points where the surfaces pass through each other, in the first's frame, each with the first's piece.
pub(super) fn crossings(shapes: [Placed<'_>; 2]) -> Vec<(&Piece, DVec3)> {
    let mut found = Vec::new();
    walk(shapes, 0.0, |_, [piece, _], [ours, theirs]| {
        found.extend(triangle::shared_point(ours, theirs).map(|point| (piece, point)));
    });
    found
}

/// Calls `visit` on each pair of pieces that may be within `max_distance`, with their corners in the first shape's frame.
/// It may lower the limit that it is given, to pass over more pairs.
fn walk<'a>(shapes: [Placed<'a>; 2], max_distance: f64, visit: impl FnMut(&mut f64, [&'a Piece; 2], [Corners; 2])) {
    let first_from_second = shapes[0].local_from(shapes[1]);
    let (psurfs, limit) = (shapes.map(|shape| shape.psurf), max_distance.max(TOUCHING).next_up());
    if let [Some(first), Some(second)] = psurfs.map(Psurf::root) {
        Walk { psurfs, first_from_second, limit, visit }.descend([first, second]);
    }
}

struct Walk<'a, V> {
    psurfs: [&'a Psurf; 2],
    first_from_second: DAffine3,
    limit: f64,
    visit: V,
}

impl<'a, V: FnMut(&mut f64, [&'a Piece; 2], [Corners; 2])> Walk<'a, V> {
    /// No two pieces of these branches are nearer than this. The gaps along each box's axes prove it, and so does the
    /// gap along the line between their centres, which is the best of them when the boxes are small.
    fn floor(&self, branches: [Branch<'a>; 2]) -> f64 {
        let [first, second] = branches.map(Branch::bounds);
        let (first_half, second_half) = (first.span() / 2.0, second.span() / 2.0);
        let (turn, back) = (self.first_from_second.matrix3, self.first_from_second.matrix3.transpose());
        let between = self.first_from_second.transform_point3(second.center()) - first.center();
        let (first_apart, second_apart) = (between.abs(), (back * between).abs());
        let gap = |apart: DVec3, reach: DVec3| (apart - reach).max(DVec3::ZERO).length_squared();
        let along_first = gap(first_apart, first_half + turn.abs() * second_half);
        let along_second = gap(second_apart, second_half + back.abs() * first_half);
        let along_line = (first_apart.dot(first_apart - first_half) - second_apart.dot(second_half)) / between.length();
        along_first.max(along_second).sqrt().max(along_line)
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
                if triangle::may_be_within(our_corners, their_corners, self.limit) {
                    (self.visit)(&mut self.limit, [ours, theirs], [our_corners, their_corners]);
                }
            }
        }
    }
}
