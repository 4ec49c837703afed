//! Builds a human figure from body measurements.
//!
//! A [`Body`] is a sex and a full set of [`Measure`]s; those that were not given are estimated from those that were.
//!
//! ```
//! use pantin_manikin::{Body, Sex};
//!
//! let body = Body::percentile(Sex::Female, 5.0)?;
//! let human = body.skeleton(peabody::Name::new("ann")?);
//! let top = human.find_site("bottom_head", "top").expect("every human has one");
//! assert!((human.site_frame(top).translation.y - 152.5).abs() < 0.3);
//! # Ok::<(), pantin_files::Diagnostic>(())
//! ```
//!
//! With every joint at zero the figure stands on y = 0, facing +Z with its left at +X and its palms to its thighs, and
//! every segment and site but the `sight` sites has the world's axes. Flexion, abduction and inward rotation are
//! positive on both sides.

mod body;
mod bone;
mod figure;
mod form;
mod hand;
mod joints;
mod landmarks;
mod loft;
mod masses;
mod material;
mod measure;
mod model;
mod skeleton;
mod skin;
mod stance;
mod surface;
mod table;
mod wood;

pub use body::Body;
pub use hand::HandShape;
pub use measure::{Measure, Sex};
pub use peabody::Side;
pub use table::{BodyTable, ColumnReading, Entry, Outsider, Subject};
