//! Polygon surfaces: their files, mass properties and distances.
//!
//! A [`Psurf`] never changes, so it is shared as `Arc<Psurf>` and what is derived from it is computed once, on demand.
//! A [`PsurfBuilder`] makes one, or edits a copy. Lengths are centimetres and indices count from 0.
//!
//! ```
//! use glam::dvec3;
//! use pantin_psurf::Psurf;
//!
//! let mut builder = Psurf::builder();
//! let corners = [(0.0, 0.0), (2.0, 0.0), (2.0, 1.0), (0.0, 1.0)].map(|(x, y)| builder.add_node(dvec3(x, y, 0.0)));
//! builder.add_face(&corners, 0);
//! let plate = builder.build()?;
//! assert_eq!(plate.mesh().triangles.len(), 2);
//! # Ok::<(), pantin_psurf::InvalidPsurf>(())
//! ```

mod attribute;
mod bounds;
mod builder;
mod edges;
mod file;
mod groups;
mod mass;
mod measure;
mod mesh;
mod primitives;
mod proximity;
mod psurf;
mod remove;
mod sampling;
mod seams;
mod shells;
mod tables;
mod triangulate;
mod weld;

pub use attribute::{Attribute, Rgb, Texture};
pub use bounds::Bounds;
pub use builder::{Corner, PsurfBuilder};
pub use edges::Edge;
pub use file::{BINARY_EXTENSION, Packed};
pub use mass::MassProperties;
pub use measure::{CommonNormal, EdgePart, EdgePoint, FacePart, FacePoint, Plane, Ray, nearest_on_edge};
pub use mesh::{Line, Mesh, Point, Triangle, Vertex};
pub use proximity::{Clearance, Item, Placed, Proximity, RayHit, SurfacePoint};
pub use psurf::{Csurf, Face, Psurf};
pub use sampling::{Alpha, Sampling, Wrap};
pub use tables::{InvalidPsurf, MAX_COORDINATE};
