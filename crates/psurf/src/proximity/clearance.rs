//! Signed distance, for keeping shapes apart.
//!
//! Two convex shapes go to parry's GJK and EPA, which are exact. Other shapes are measured exactly while apart. Once
//! they overlap, the smaller stands in as its convex hull, and the piece of the larger that lies deepest in that hull
//! gives the depth. So a hand that sinks into a seat is pushed off the seat, and not out of the hull of the whole chair.

use super::Placed;
use super::pair::TOUCHING;
use super::tree::Piece;
use crate::Psurf;
use glam::{DAffine3, DVec3};
use parry3d_f64::math::Pose;
use parry3d_f64::query::details::contact_support_map_support_map;
use parry3d_f64::shape::{SupportMap, Triangle};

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

impl Placed<'_> {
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
        Some(whole.or_else(|| push_off_pieces(self.psurf, &hull))?.transformed(self.world_from_psurf))
    }
}

fn push_off_pieces(psurf: &Psurf, hull: &Hull<'_>) -> Option<Clearance> {
    let reach = hull.psurf.bounds()?.transformed(hull.here_from_psurf);
    let side = |piece: &Piece| psurf.outward(piece) * psurf.volume_sign();
    let (mut pushes, mut exits) = (Vec::new(), Vec::new());
    psurf.root()?.for_each(&|bounds| bounds.distance(reach) <= TOUCHING, &mut |piece| {
        let [a, b, c] = piece.corners(psurf);
        match contact(&Triangle::new(a, b, c), hull, TOUCHING) {
            // The hull is more than half way through this piece, and the short way off it leads into the solid.
            Some(push) if push.direction.dot(side(piece)) < -1e-6 => exits.push(hull.exit_past(a, side(piece))),
            push => pushes.extend(push),
        }
    });
    let by_distance = |a: &Clearance, b: &Clearance| a.distance.total_cmp(&b.distance);
    let found = pushes.into_iter().min_by(by_distance).or_else(|| exits.into_iter().max_by(by_distance));
    found.or_else(|| {
        let (_, nearest) = psurf.nearest_piece(reach.center())?;
        Some(hull.exit_past(nearest, (nearest - reach.center()).try_normalize()?))
    })
}

fn contact(first: &impl SupportMap, second: &impl SupportMap, max_distance: f64) -> Option<Clearance> {
    let same_frame = Pose::IDENTITY;
    let found = contact_support_map_support_map(&same_frame, first, second, max_distance)?;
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
