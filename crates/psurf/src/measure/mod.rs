//! Distances from points, lines and planes to edges and faces. Everything is in the psurf's own frame.

mod face;
mod linear;
pub(crate) mod triangle;

pub use face::{FacePart, FacePoint};
pub use linear::{CommonNormal, EdgePart, EdgePoint, Plane, Ray, nearest_on_edge};
