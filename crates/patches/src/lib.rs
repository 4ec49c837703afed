//! Cubic curves and bicubic patches, subdivided into psurfs.
//!
//! [`Patches`] are control points and the curves and surfaces that share them. As a figure, each control point is a
//! site, and the shape is made again from the sites when one moves.
//!
//! ```
//! use pantin_files::Source;
//! use pantin_patches::Patches;
//!
//! let text = "point 0 0 0  point 0 4 0  point 4 4 0  point 4 0 0  curve 1 2 3 4  steps 1";
//! let arch = Patches::parse(&Source::new("arch.patch", text))?.psurf()?;
//! assert_eq!(arch.nodes()[1].to_array(), [2.0, 3.0, 0.0]);
//! # Ok::<(), pantin_files::Diagnostic>(())
//! ```

mod cubic;
mod figure;
mod model;
mod newell;
mod read;
mod subdivide;
mod words;

pub use cubic::Basis;
pub use model::{MAX_STEPS, MAX_WEIGHT, Patches};

/// The extensions of the files that [`Patches::parse`] reads.
pub const EXTENSIONS: &[&str] = &["patch", "bpt"];
