//! Points and rays against a whole psurf, in its own frame.

use super::Item;
use super::tree::Piece;
use crate::measure::triangle::{self, RIM};
use crate::{Bounds, FacePart, Psurf, Ray};
use glam::{DVec3, dvec3};

/// Along nothing that a modeller would draw. The later ones serve when a ray grazes an edge.
const ODD_DIRECTIONS: [DVec3; 3] =
    [dvec3(0.5381, 0.7193, 0.4393), dvec3(-0.8117, 0.2243, 0.5393), dvec3(0.3119, -0.4967, -0.8099)];

/// Where a ray first meets a psurf.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RayHit {
    /// From the ray's origin.
    pub distance: f64,
    /// The point on the surface.
    pub point: DVec3,
    /// The outward unit normal there, whichever side was hit.
    pub normal: DVec3,
    /// The face that was hit.
    pub face: u32,
}

/// A point on a psurf.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SurfacePoint {
    /// Where it is.
    pub point: DVec3,
    /// The smallest item that holds it.
    pub item: Item,
}

impl Psurf {
    /// The first face that a ray meets, from either side.
    pub fn cast_ray(&self, ray: Ray) -> Option<RayHit> {
        let ray = Ray::new(ray.origin, ray.direction.try_normalize()?);
        let hit = |piece: &Piece| {
            let (Item::Face(face), corners) = (piece.owner, piece.corners(self)) else { return None };
            let distance = triangle::cross(ray, corners).filter(|crossing| crossing.along >= 0.0)?.along;
            let normal = triangle::normal(corners).normalize_or_zero();
            Some((distance, RayHit { distance, point: ray.at(distance), normal, face }))
        };
        Some(self.root()?.cheapest(|bounds| entry(ray, bounds), hit)?.1)
    }

    /// The point of its faces and edges that is nearest to `point`.
    pub fn nearest_to_point(&self, point: DVec3) -> Option<SurfacePoint> {
        let (piece, nearest) = self.nearest_piece(point)?;
        Some(SurfacePoint { point: nearest, item: self.item_at(piece, nearest) })
    }

    /// Whether a closed part encloses `point`. A point on the surface may count either way.
    pub fn contains(&self, point: DVec3) -> bool {
        let Some(root) = self.root() else { return false };
        if root.bounds().distance(Bounds { min: point, max: point }) > 0.0 || self.shells().closed_count == 0 {
            return false;
        }
        let mut exits = 0;
        for ray in ODD_DIRECTIONS.map(|direction| Ray::new(point, direction)) {
            let mut grazes = false;
            exits = 0;
            root.for_each(&|bounds| entry(ray, bounds).is_finite(), &mut |piece| {
                if let Some(crossing) = triangle::cross(ray, piece.corners(self)).filter(|at| at.along > 0.0) {
                    let outward = self.outward(piece).dot(ray.direction);
                    exits += i64::from(outward > 0.0) - i64::from(outward < 0.0);
                    grazes |= crossing.margin <= RIM;
                }
            });
            if !grazes {
                break;
            }
        }
        exits != 0
    }

    pub(super) fn nearest_piece(&self, point: DVec3) -> Option<(&Piece, DVec3)> {
        let floor = |bounds: Bounds| bounds.distance(Bounds { min: point, max: point });
        let found = self.root()?.cheapest(floor, |piece| {
            let nearest = triangle::nearest_to_point(piece.corners(self), point);
            Some((nearest.distance(point), (piece, nearest)))
        });
        Some(found?.1)
    }

    /// The unit normal of a piece of a closed part; zero for any other piece.
    pub(super) fn outward(&self, piece: &Piece) -> DVec3 {
        let Item::Face(face) = piece.owner else { return DVec3::ZERO };
        triangle::normal(piece.corners(self)).normalize_or_zero() * f64::from(self.shells().winding[face as usize])
    }

    /// The smallest item that holds a point of a piece.
    pub(super) fn item_at(&self, piece: &Piece, point: DVec3) -> Item {
        let Item::Face(index) = piece.owner else {
            let [tail, head, _] = piece.corners(self);
            let is_at = |node: &u32| self.nodes()[*node as usize].distance(point) <= tail.distance(head) * 1e-9;
            return piece.nodes.into_iter().find(is_at).map_or(piece.owner, Item::Node);
        };
        let face = self.face_at(index as usize);
        match face.part_at(point) {
            FacePart::Corner(corner) => Item::Node(face.nodes()[corner]),
            FacePart::Side(corner) => face.edge_after(corner).map_or(piece.owner, Item::Edge),
            FacePart::Interior => piece.owner,
        }
    }
}

/// How far along it a ray enters a box; infinite if it misses.
fn entry(ray: Ray, bounds: Bounds) -> f64 {
    let slack = (bounds.span().max_element() + bounds.min.distance(ray.origin)) * RIM + f64::MIN_POSITIVE;
    let [low, high] = [bounds.min - slack, bounds.max + slack].map(|side| (side - ray.origin) / ray.direction);
    let (enter, leave) = (low.min(high).max_element().max(0.0), low.max(high).min_element());
    if enter <= leave { enter } else { f64::INFINITY }
}
