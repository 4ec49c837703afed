//! A smooth path over the floor, measured along its length.

use glam::DVec3;

const PIECES_BETWEEN_POINTS: usize = 16;

/// A centripetal Catmull-Rom spline, which never loops between its points, kept as short straight pieces.
pub(super) struct Path {
    /// Each with its distance from the start.
    points: Vec<(f64, DVec3)>,
}

impl Path {
    pub(super) fn through(start: DVec3, points: &[DVec3]) -> Self {
        let mut knots: Vec<_> = std::iter::once(&start).chain(points).map(|point| point.with_y(0.0)).collect();
        knots.dedup_by(|a, b| a.distance(*b) < 1e-3);
        let mut points = vec![(0.0, knots[0])];
        for index in 1..knots.len() {
            let (from, to) = (knots[index - 1], knots[index]);
            let before = index.checked_sub(2).map_or(2.0 * from - to, |index| knots[index]);
            let after = knots.get(index + 1).copied().unwrap_or(2.0 * to - from);
            let pace = from.distance(to).sqrt();
            let (leaving, arriving) = (tangent(before, from, to) * pace, tangent(from, to, after) * pace);
            for t in (1..=PIECES_BETWEEN_POINTS).map(|piece| piece as f64 / PIECES_BETWEEN_POINTS as f64) {
                let bulge = t * (1.0 - t) * (leaving * (1.0 - t) - arriving * t);
                let point = from.lerp(to, t * t * (3.0 - 2.0 * t)) + bulge;
                let (distance, last) = points[points.len() - 1];
                points.push((distance + last.distance(point), point));
            }
        }
        Self { points }
    }

    pub(super) fn length(&self) -> f64 {
        self.points[self.points.len() - 1].0
    }

    pub(super) fn at(&self, distance: f64) -> DVec3 {
        let next = self.points.partition_point(|point| point.0 < distance).min(self.points.len() - 1);
        let ((from_distance, from), (to_distance, to)) = (self.points[next.saturating_sub(1)], self.points[next]);
        from.lerp(to, ((distance - from_distance) / (to_distance - from_distance).max(1e-9)).clamp(0.0, 1.0))
    }

    /// The direction of travel, as a turn about y from +z.
    pub(super) fn heading(&self, distance: f64) -> f64 {
        yaw_of(self.at(distance + 10.0) - self.at(distance - 10.0))
    }
}

pub(super) fn yaw_of(direction: DVec3) -> f64 {
    direction.x.atan2(direction.z)
}

fn tangent(before: DVec3, at: DVec3, after: DVec3) -> DVec3 {
    let (behind, ahead) = (before.distance(at).sqrt(), at.distance(after).sqrt());
    (at - before) / behind - (after - before) / (behind + ahead) + (after - at) / ahead
}
