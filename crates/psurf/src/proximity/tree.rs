//! A tree of boxes over the pieces of a psurf, split at medians so that its depth is logarithmic.
//!
//! Parry's tree cannot be walked in step with another, nearest pair first, which the distance between two concave
//! shapes needs.

use super::Item;
use crate::measure::triangle::Corners;
use crate::{Bounds, Psurf};
use glam::DVec3;

const PIECES_PER_LEAF: usize = 2;

/// A triangle, or with repeated nodes a line or a point.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) nodes: [u32; 3],
    /// The face or the loose edge that it is part of.
    pub(super) owner: Item,
}

impl Piece {
    pub(super) fn corners(&self, psurf: &Psurf) -> Corners {
        self.nodes.map(|node| psurf.nodes()[node as usize])
    }
}

#[derive(Clone)]
pub(crate) struct Tree {
    pieces: Vec<Piece>,
    /// As in a heap: the children of box `i` are `2i + 1` and `2i + 2`.
    boxes: Vec<Bounds>,
}

/// A box of the tree, and the pieces in it.
#[derive(Clone, Copy)]
pub(super) struct Branch<'a> {
    boxes: &'a [Bounds],
    index: usize,
    pub(super) pieces: &'a [Piece],
}

impl Tree {
    pub(super) fn of(psurf: &Psurf) -> Self {
        let mut pieces = pieces(psurf);
        let leaves = pieces.len().div_ceil(PIECES_PER_LEAF).next_power_of_two();
        let mut boxes = vec![Bounds { min: DVec3::ZERO, max: DVec3::ZERO }; 2 * leaves - 1];
        split(psurf, &mut pieces, 0, &mut boxes);
        Self { pieces, boxes }
    }

    pub(super) fn root(&self) -> Option<Branch<'_>> {
        (!self.pieces.is_empty()).then_some(Branch { boxes: &self.boxes, index: 0, pieces: &self.pieces })
    }
}

impl<'a> Branch<'a> {
    pub(super) fn bounds(self) -> Bounds {
        self.boxes[self.index]
    }

    pub(super) fn children(self) -> Option<[Self; 2]> {
        let (low, high) = self.pieces.split_at(self.pieces.len() / 2);
        let child = |offset, pieces| Self { index: 2 * self.index + offset, pieces, ..self };
        (self.pieces.len() > PIECES_PER_LEAF).then(|| [child(1, low), child(2, high)])
    }

    /// Calls `visit` on the pieces in every box that `is_wanted`.
    pub(super) fn for_each(self, is_wanted: &impl Fn(Bounds) -> bool, visit: &mut impl FnMut(&'a Piece)) {
        match self.children() {
            _ if !is_wanted(self.bounds()) => {}
            Some(children) => children.into_iter().for_each(|child| child.for_each(is_wanted, visit)),
            None => self.pieces.iter().for_each(visit),
        }
    }

    /// The finding of least cost. No piece may cost less than `floor` gives for a box around it.
    pub(super) fn cheapest<T>(
        self,
        floor: impl Fn(Bounds) -> f64,
        measure: impl Fn(&'a Piece) -> Option<(f64, T)>,
    ) -> Option<(f64, T)> {
        let mut best = None;
        self.improve(&mut best, &floor, &measure);
        best
    }

    fn improve<T>(
        self,
        best: &mut Option<(f64, T)>,
        floor: &impl Fn(Bounds) -> f64,
        measure: &impl Fn(&'a Piece) -> Option<(f64, T)>,
    ) {
        let beats = |cost: f64, best: &Option<(f64, T)>| cost < best.as_ref().map_or(f64::INFINITY, |best| best.0);
        let Some(children) = self.children() else {
            for found in self.pieces.iter().filter_map(measure) {
                if beats(found.0, best) {
                    *best = Some(found);
                }
            }
            return;
        };
        let [low, high] = children.map(|child| (floor(child.bounds()), child));
        for (cost, child) in if low.0 <= high.0 { [low, high] } else { [high, low] } {
            if beats(cost, best) {
                child.improve(best, floor, measure);
            }
        }
    }
}

fn pieces(psurf: &Psurf) -> Vec<Piece> {
    let triangles = psurf.triangles().iter().map(|triangle| Piece {
        nodes: triangle.corners.map(|corner| psurf.tables.corners[corner as usize]),
        owner: Item::Face(triangle.face),
    });
    let thin_faces = psurf.faces().filter_map(|face| match *face.nodes() {
        [a] => Some(Piece { nodes: [a; 3], owner: Item::Face(face.index() as u32) }),
        [a, b] => Some(Piece { nodes: [a, b, b], owner: Item::Face(face.index() as u32) }),
        _ => None,
    });
    let edges = psurf.loose_edges().into_iter().map(|(at, [a, b])| Piece { nodes: [a, b, b], owner: Item::Edge(at) });
    triangles.chain(thin_faces).chain(edges).collect()
}

fn split(psurf: &Psurf, pieces: &mut [Piece], index: usize, boxes: &mut [Bounds]) {
    let Some(bounds) = Bounds::around(pieces.iter().flat_map(|piece| piece.corners(psurf))) else { return };
    boxes[index] = bounds;
    if pieces.len() > PIECES_PER_LEAF {
        // By the spread of the pieces and not their size, or long thin ones would never be told apart.
        let center = |piece: &Piece| piece.corners(psurf).into_iter().sum::<DVec3>();
        let axis = Bounds::around(pieces.iter().map(center)).map_or(0, |centers| centers.span().max_position());
        let half = pieces.len() / 2;
        pieces.select_nth_unstable_by(half, |a, b| center(a)[axis].total_cmp(&center(b)[axis]));
        let (low, high) = pieces.split_at_mut(half);
        split(psurf, low, 2 * index + 1, boxes);
        split(psurf, high, 2 * index + 2, boxes);
    }
}
