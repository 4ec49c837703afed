//! Exact measures of triangles. A triangle with repeated corners serves as a line or a point.

use super::Ray;
use super::linear::share_nearest;
use glam::DVec3;

/// How far outside a triangle, as a share of its size, still counts as on it. No ray slips between neighbours.
pub(crate) const RIM: f64 = 1e-10;

pub(crate) type Corners = [DVec3; 3];

/// Where a line passes through a triangle.
pub(crate) struct Crossing {
    /// In directions from the line's origin.
    pub(crate) along: f64,
    /// The least barycentric coordinate: near 0 on the rim.
    pub(crate) margin: f64,
}

pub(crate) fn normal([a, b, c]: Corners) -> DVec3 {
    (b - a).cross(c - a)
}

pub(crate) fn cross(line: Ray, [a, b, c]: Corners) -> Option<Crossing> {
    let (ab, ac, from_a) = (b - a, c - a, line.origin - a);
    let normal = ab.cross(ac);
    let slant = -line.direction.dot(normal);
    if slant * slant <= 1e-24 * ab.length_squared() * ac.length_squared() * line.direction.length_squared() {
        return None;
    }
    let swept = from_a.cross(line.direction);
    let (u, v) = (ac.dot(swept) / slant, -ab.dot(swept) / slant);
    let margin = u.min(v).min(1.0 - u - v);
    (margin >= -RIM).then(|| Crossing { along: from_a.dot(normal) / slant, margin })
}

pub(crate) fn nearest_to_point(corners: Corners, point: DVec3) -> DVec3 {
    let straight_down = Ray::new(point, normal(corners));
    if let Some(crossing) = cross(straight_down, corners) {
        return straight_down.at(crossing.along);
    }
    let on_sides = sides(corners).map(|side| [side[0].lerp(side[1], share_nearest(point, side)), point]);
    shortest(on_sides)[0]
}

/// The nearest point on each. They are equal if the triangles cross.
pub(crate) fn nearest_pair(first: Corners, second: Corners) -> [DVec3; 2] {
    if let Some(point) = shared_point(first, second) {
        return [point; 2];
    }
    let from_first = first.map(|corner| [corner, nearest_to_point(second, corner)]);
    let from_second = second.map(|corner| [nearest_to_point(first, corner), corner]);
    let between_sides = sides(first).into_iter().flat_map(|a| sides(second).map(|b| between_interiors(a, b))).flatten();
    shortest(from_first.into_iter().chain(from_second).chain(between_sides))
}

/// False if a gap of `limit` shows along the line between the triangles or along a normal. Cheaper than measuring.
pub(crate) fn may_be_within(first: Corners, second: Corners, limit: f64) -> bool {
    let is_gap_along = |axis: DVec3| {
        let heights = |[a, b, c]: Corners| {
            DVec3::new((a - first[0]).dot(axis), (b - first[0]).dot(axis), (c - first[0]).dot(axis))
        };
        let (own, other) = (heights(first), heights(second));
        let gap = (other.min_element() - own.max_element()).max(own.min_element() - other.max_element());
        gap > limit * axis.length()
    };
    let between = second.iter().sum::<DVec3>() - first.iter().sum::<DVec3>();
    limit >= 0.0 && !(is_gap_along(between) || is_gap_along(normal(first)) || is_gap_along(normal(second)))
}

/// A point where a side of one passes through the other.
pub(crate) fn shared_point(first: Corners, second: Corners) -> Option<DVec3> {
    piercing(first, second).or_else(|| piercing(second, first))
}

fn piercing(of: Corners, through: Corners) -> Option<DVec3> {
    sides(of).into_iter().find_map(|[tail, head]| {
        let side = Ray::new(tail, head - tail);
        cross(side, through).filter(|at| (0.0..=1.0).contains(&at.along)).map(|at| side.at(at.along))
    })
}

/// The ends of sides are left to the tests of corners.
fn between_interiors(first: [DVec3; 2], second: [DVec3; 2]) -> Option<[DVec3; 2]> {
    let [line, other] = [first, second].map(|[tail, head]| Ray::new(tail, head - tail));
    let point = line.at(line.nearest_to_line(other).filter(|along| (0.0..=1.0).contains(along))?);
    Some([point, other.at(share_nearest(point, second))])
}

fn sides([a, b, c]: Corners) -> [[DVec3; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

fn shortest(pairs: impl IntoIterator<Item = [DVec3; 2]>) -> [DVec3; 2] {
    let measured = pairs.into_iter().map(|pair| (pair[0].distance_squared(pair[1]), pair));
    measured.min_by(|a, b| a.0.total_cmp(&b.0)).expect("a triangle has corners").1
}
