//! Lines, planes and single edges.

use glam::DVec3;

/// The squared sine below which two directions count as parallel.
const PARALLEL: f64 = 1e-24;

/// A start and a direction. Some functions take it as the whole line through them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ray {
    /// Where it starts.
    pub origin: DVec3,
    /// Of any length but zero.
    pub direction: DVec3,
}

/// A plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane {
    /// Any point in it.
    pub point: DVec3,
    /// Of any length but zero.
    pub normal: DVec3,
}

/// The shortest path between two lines.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CommonNormal {
    /// Its end on each line. For parallel lines the first is that line's origin.
    pub points: [DVec3; 2],
    /// A unit vector at right angles to both lines, from the first toward the second.
    pub normal: DVec3,
    /// Whether the lines are parallel.
    pub is_parallel: bool,
}

/// A part of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgePart {
    /// Its first end.
    Tail,
    /// Between its ends.
    Interior,
    /// Its second end.
    Head,
}

/// The point of an edge that is nearest to something.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct EdgePoint {
    /// How far apart they are.
    pub distance: f64,
    /// The point on the edge.
    pub point: DVec3,
    /// Where on the edge it is.
    pub part: EdgePart,
}

impl Ray {
    /// From its parts.
    pub fn new(origin: DVec3, direction: DVec3) -> Self {
        Self { origin, direction }
    }

    /// The point so many directions from the origin.
    pub fn at(self, along: f64) -> DVec3 {
        self.origin + self.direction * along
    }

    /// The point of the whole line that is nearest to `point`.
    pub fn project(self, point: DVec3) -> DVec3 {
        point - self.across(point - self.origin)
    }

    /// The shortest path from this whole line to another.
    pub fn common_normal(self, other: Self) -> CommonNormal {
        let along = self.nearest_to_line(other);
        let start = self.at(along.unwrap_or(0.0));
        let end = other.project(start);
        let normal = match along {
            Some(_) => self.direction.cross(other.direction).normalize_or_zero(),
            None => (end - start).normalize_or(self.direction.normalize_or(DVec3::X).any_orthonormal_vector()),
        };
        let normal = if normal.dot(end - start) < 0.0 { -normal } else { normal };
        CommonNormal { points: [start, end], normal, is_parallel: along.is_none() }
    }

    /// The point of an edge that is nearest to this whole line.
    pub fn nearest_on_edge(self, [tail, head]: [DVec3; 2]) -> EdgePoint {
        // Seen along the line, the line is a point.
        let share = share_nearest(DVec3::ZERO, [tail, head].map(|end| self.across(end - self.origin)));
        edge_point([tail, head], share, |point| self.project(point))
    }

    /// How many directions along this line it comes nearest to another, unless they are parallel.
    pub(crate) fn nearest_to_line(self, other: Self) -> Option<f64> {
        let normal = self.direction.cross(other.direction);
        let least = PARALLEL * self.direction.length_squared() * other.direction.length_squared();
        let along = (other.origin - self.origin).cross(other.direction).dot(normal) / normal.length_squared();
        (normal.length_squared() > least).then_some(along)
    }

    fn across(self, vector: DVec3) -> DVec3 {
        vector.reject_from_normalized(self.direction.normalize_or(DVec3::X))
    }
}

impl Plane {
    /// From its parts.
    pub fn new(point: DVec3, normal: DVec3) -> Self {
        Self { point, normal }
    }

    /// How far `point` is from it; negative behind it.
    pub(crate) fn height_of(self, point: DVec3) -> f64 {
        (point - self.point).dot(self.normal.normalize_or_zero())
    }

    /// Where a whole line meets it, unless they are parallel.
    pub fn meet_line(self, line: Ray) -> Option<DVec3> {
        let climb = line.direction.dot(self.normal);
        let least = PARALLEL * line.direction.length_squared() * self.normal.length_squared();
        (climb * climb > least).then(|| line.at((self.point - line.origin).dot(self.normal) / climb))
    }
}

/// The point of an edge, given as tail and head, that is nearest to `point`.
pub fn nearest_on_edge(point: DVec3, edge: [DVec3; 2]) -> EdgePoint {
    edge_point(edge, share_nearest(point, edge), |_| point)
}

/// From 0 at the tail to 1 at the head.
pub(crate) fn share_nearest(point: DVec3, [tail, head]: [DVec3; 2]) -> f64 {
    let length_squared = tail.distance_squared(head);
    if length_squared > 0.0 { ((point - tail).dot(head - tail) / length_squared).clamp(0.0, 1.0) } else { 0.0 }
}

fn edge_point([tail, head]: [DVec3; 2], share: f64, target: impl Fn(DVec3) -> DVec3) -> EdgePoint {
    let (point, part) = match share {
        ..=0.0 => (tail, EdgePart::Tail),
        1.0.. => (head, EdgePart::Head),
        _ => (tail.lerp(head, share), EdgePart::Interior),
    };
    EdgePoint { distance: point.distance(target(point)), point, part }
}
