//! Measures of one face, taken over its triangles and its outline so that concave faces come out right.

use super::triangle::{self, Corners};
use super::{EdgePoint, Plane, Ray, nearest_on_edge};
use crate::Face;
use glam::DVec3;

/// A part of a face. Corners count from 0 round the face.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FacePart {
    /// Within its outline.
    Interior,
    /// The side from this corner to the next.
    Side(usize),
    /// This corner.
    Corner(usize),
}

/// The point of a face that is nearest to something.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FacePoint {
    /// How far apart they are; 0 if they meet.
    pub distance: f64,
    /// The point on the face.
    pub point: DVec3,
    /// Where on the face it is.
    pub part: FacePart,
}

impl Face<'_> {
    /// Its point nearest to `point`.
    pub fn nearest_to_point(self, point: DVec3) -> FacePoint {
        let on_outline = self.nearest_on_outline(|side| nearest_on_edge(point, side)).point;
        let within = self.triangles().map(|corners| triangle::nearest_to_point(corners, point));
        let nearest = within.fold(on_outline, |a, b| if point.distance(b) < point.distance(a) { b } else { a });
        self.face_point(nearest, nearest.distance(point))
    }

    /// Its point nearest to a whole line.
    pub fn nearest_to_line(self, line: Ray) -> FacePoint {
        match self.meet_line(line) {
            Some(along) => self.face_point(line.at(along), 0.0),
            None => {
                let nearest = self.nearest_on_outline(|side| line.nearest_on_edge(side));
                self.face_point(nearest.point, nearest.distance)
            }
        }
    }

    /// Its point nearest to a plane.
    pub fn nearest_to_plane(self, plane: Plane) -> FacePoint {
        let nearest = self.nearest_on_outline(|[tail, head]| {
            let [from, to] = [tail, head].map(|end| plane.height_of(end));
            let (point, distance) =
                if from * to < 0.0 { (tail.lerp(head, from / (from - to)), 0.0) } else { (tail, from.abs()) };
            EdgePoint { distance, ..nearest_on_edge(point, [tail, head]) }
        });
        self.face_point(nearest.point, nearest.distance)
    }

    /// How many directions from its origin a whole line passes through this face: negative if behind the origin.
    pub fn meet_line(self, line: Ray) -> Option<f64> {
        self.triangles().find_map(|corners| triangle::cross(line, corners)).map(|crossing| crossing.along)
    }

    /// Where a point that lies on the face is, allowing for rounding.
    pub(crate) fn part_at(self, point: DVec3) -> FacePart {
        let size = self.positions().map(|corner| corner.distance(point)).fold(0.0, f64::max);
        let slack = size * 1e-9 + point.length() * 1e-14;
        let corner = self.positions().position(|corner| corner.distance(point) <= slack).map(FacePart::Corner);
        let side = || self.outline().position(|side| nearest_on_edge(point, side).distance <= slack);
        corner.or_else(|| side().map(FacePart::Side)).unwrap_or(FacePart::Interior)
    }

    fn face_point(self, point: DVec3, distance: f64) -> FacePoint {
        FacePoint { distance, point, part: self.part_at(point) }
    }

    fn outline(self) -> impl Iterator<Item = [DVec3; 2]> {
        self.sides().map(move |ends| ends.map(|node| self.psurf.nodes()[node as usize]))
    }

    fn nearest_on_outline(self, measure: impl Fn([DVec3; 2]) -> EdgePoint) -> EdgePoint {
        self.outline().map(measure).min_by(|a, b| a.distance.total_cmp(&b.distance)).expect("a face has a node")
    }

    fn triangles(self) -> impl Iterator<Item = Corners> {
        let (all, index) = (self.psurf.triangles(), self.index() as u32);
        let own = all[all.partition_point(|triangle| triangle.face < index)..].iter();
        own.take_while(move |triangle| triangle.face == index).map(move |triangle| self.psurf.positions_of(triangle))
    }
}
