//! Signed distance, for keeping shapes apart.
//!
//! Two convex shapes go to parry's GJK and EPA, which are exact. Other shapes are measured exactly while apart. Once
//! they overlap, the smaller stands in as its convex hull, and the piece of the larger that lies deepest in that hull
//! gives the depth. So a hand that sinks into a seat is pushed off the seat, and not out of the hull of the whole chair.

use super::Placed;
use super::pair::{TOUCHING, crossings};
use super::tree::Piece;
use crate::{Bounds, Psurf};
use glam::{DAffine3, DVec3};
use parry3d_f64::math::Pose;
use parry3d_f64::query::details::contact_support_map_support_map;
use parry3d_f64::shape::{SupportMap, Triangle};

/// Each piece that is tried costs a run of EPA.
const MOST_PIECES_TRIED: usize = 32;
const CROSSINGS_TRIED: usize = 4;

/// How far two shapes are from touching, in the world's frame. `points[1] - points[0]` is `direction * distance`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clearance {
    /// The gap, or minus the depth of the overlap.
    pub distance: f64,
    /// The nearest or deepest point of the first shape, then of the second.
    pub points: [DVec3; 2],
    /// The unit vector along which the second shape must move to raise the distance.
    pub direction: DVec3,
}

impl Clearance {
    fn swapped(self) -> Self {
        Self { points: [self.points[1], self.points[0]], direction: -self.direction, ..self }
    }

    fn transformed(self, new_from_old: DAffine3) -> Self {
        let points = self.points.map(|point| new_from_old.transform_point3(point));
        Self { points, direction: new_from_old.transform_vector3(self.direction), ..self }
    }
}

impl<'a> Placed<'a> {
    /// The signed distance to another shape, or nothing if it is over `max_distance`. It is exact for shapes that are
    /// apart or both convex, and otherwise an estimate that leads out of the overlap.
    pub fn clearance(self, other: Self, max_distance: f64) -> Option<Clearance> {
        if !self.may_be_within(other, max_distance) {
            return None;
        }
        // Asking parry for any distance keeps its failures, which it reports as "too far", apart from real answers.
        let are_convex = self.psurf.is_convex() && other.psurf.is_convex();
        let exact = are_convex.then(|| contact(&Hull::of(self, self), &Hull::of(other, self), f64::MAX)).flatten();
        let exact = exact.map(|between| between.transformed(self.world_from_psurf));
        exact.or_else(|| self.concave_clearance(other, max_distance)).filter(|found| found.distance <= max_distance)
    }

    fn concave_clearance(self, other: Self, max_distance: f64) -> Option<Clearance> {
        let nearest = self.nearest(other, max_distance)?;
        let points = [self.to_world(nearest.points[0]), other.to_world(nearest.points[1])];
        if nearest.distance > 0.0 {
            let direction = (points[1] - points[0]).normalize_or(DVec3::Y);
            return Some(Clearance { distance: nearest.distance, points, direction });
        }
        let [own, theirs] = [self.psurf.bounds()?, other.psurf.bounds()?];
        let overlap = if own.extent() >= theirs.extent() {
            self.push_out(other)
        } else {
            other.push_out(self).map(Clearance::swapped)
        };
        let direction = (other.to_world(theirs.center()) - self.to_world(own.center())).normalize_or(DVec3::Y);
        Some(overlap.unwrap_or(Clearance { distance: 0.0, points, direction }))
    }

    fn push_out(self, smaller: Self) -> Option<Clearance> {
        let hull = Hull::of(smaller, self);
        let whole = self.psurf.is_convex().then(|| contact(&Hull::of(self, self), &hull, 0.0)).flatten();
        Some(whole.or_else(|| push_off(self.psurf, &self.suspects(smaller), &hull))?.transformed(self.world_from_psurf))
    }

    /// The pieces that may lie deepest in `smaller`. Of a fine mesh, a few stand for all: some where the surfaces cross,
    /// the one in the middle of those, and the one nearest the middle of `smaller`.
    fn suspects(self, smaller: Self) -> Vec<&'a Piece> {
        let (Some(root), Some(bounds)) = (self.psurf.root(), smaller.psurf.bounds()) else { return Vec::new() };
        let reach = bounds.transformed(self.local_from(smaller));
        let mut near = Vec::new();
        root.for_each(&|bounds| bounds.distance(reach) <= TOUCHING, &mut |piece| near.push(piece));
        if near.len() <= MOST_PIECES_TRIED {
            return near;
        }
        let crossings = crossings([self, smaller]);
        let patch = Bounds::around(crossings.iter().map(|&(_, point)| point));
        let central = patch.into_iter().chain([reach]).filter_map(|around| self.psurf.nearest_piece(around.center()));
        let sample = crossings.iter().copied().step_by(crossings.len().div_ceil(CROSSINGS_TRIED).max(1));
        central.chain(sample).map(|(piece, _)| piece).collect()
    }
}

fn push_off(psurf: &Psurf, pieces: &[&Piece], hull: &Hull<'_>) -> Option<Clearance> {
    let (mut pushes, mut exits) = (Vec::new(), Vec::new());
    for piece in pieces {
        let ([a, b, c], outward) = (piece.corners(psurf), psurf.outward(piece) * psurf.volume_sign());
        match contact(&Triangle::new(a, b, c), hull, TOUCHING) {
            // The hull is more than half way through this piece, and the short way off it leads into the solid.
            Some(push) if push.direction.dot(outward) < -1e-6 => exits.push(hull.exit_past(a, outward)),
            push => pushes.extend(push),
        }
    }
    let by_distance = |a: &Clearance, b: &Clearance| a.distance.total_cmp(&b.distance);
    let found = pushes.into_iter().min_by(by_distance).or_else(|| exits.into_iter().max_by(by_distance));
    found.or_else(|| {
        let center = hull.here_from_psurf.transform_point3(hull.psurf.bounds()?.center());
        let (_, nearest) = psurf.nearest_piece(center)?;
        Some(hull.exit_past(nearest, (nearest - center).try_normalize()?))
    })
}

fn contact(first: &impl SupportMap, second: &impl SupportMap, max_distance: f64) -> Option<Clearance> {
    let found = contact_support_map_support_map(&Pose::IDENTITY, first, second, max_distance)?;
    let (distance, direction) = (found.dist, found.normal1.try_normalize()?);
    let points = [found.point1, found.point1 + direction * distance];
    points[1].is_finite().then_some(Clearance { distance, points, direction })
}

/// The convex hull of a psurf as seen from some frame, known only by its farthest node in each direction.
struct Hull<'a> {
    psurf: &'a Psurf,
    here_from_psurf: DAffine3,
}

impl<'a> Hull<'a> {
    fn of(shape: Placed<'a>, seen_from: Placed<'_>) -> Self {
        Self { psurf: shape.psurf, here_from_psurf: seen_from.local_from(shape) }
    }

    /// The move along `normal` that takes all of it past the plane through `point`.
    fn exit_past(&self, point: DVec3, normal: DVec3) -> Clearance {
        let deepest = self.local_support_point(-normal);
        let distance = (deepest - point).dot(normal).min(0.0);
        Clearance { distance, points: [deepest - normal * distance, deepest], direction: normal }
    }
}

impl SupportMap for Hull<'_> {
    fn local_support_point(&self, direction: DVec3) -> DVec3 {
        let farthest = self.psurf.farthest(self.here_from_psurf.matrix3.transpose() * direction);
        self.here_from_psurf.transform_point3(farthest)
    }
}
