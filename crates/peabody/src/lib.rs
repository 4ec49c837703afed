//! Articulated figures, and the peabody language that describes them.
//!
//! An [`Environment`] holds [`Figure`]s. A figure is rigid [`Segment`]s, each with named frames called [`Site`]s, and
//! [`Joint`]s that connect sites. No segment is the parent of another: the hierarchy follows from whichever site is
//! the figure's root, and can be changed at any time without anything moving.
//!
//! A [`Reader`] reads the language and a [`Writer`] writes it. [`Extensions`] add to it, and [`syntax`] parses it.
//!
//! Lengths are centimetres, angles degrees and masses kilograms. Transforms are rigid, and multiply column vectors.
//!
//! ```
//! use glam::{DAffine3, DVec3};
//! use peabody::{Axis, Figure, Name};
//!
//! let mut door = Figure::new(Name::new("door")?);
//! let post = door.add_segment(Name::new("post")?)?;
//! let leaf = door.add_segment(Name::new("leaf")?)?;
//! let pin = door.add_site(post, Name::new("pin")?, DAffine3::IDENTITY)?;
//! let eye = door.add_site(leaf, Name::new("eye")?, DAffine3::IDENTITY)?;
//! let knob = door.add_site(leaf, Name::new("knob")?, DAffine3::from_translation(DVec3::X * 80.0))?;
//! let hinge = door.add_joint(Name::new("hinge")?)?;
//! door.connect(hinge, pin, eye)?;
//! door.set_axes(hinge, &[Axis::turn(DVec3::Y).limited(0.0, 110.0)])?;
//! door.set_values(hinge, &[90.0]);
//! assert!(door.site_frame(knob).translation.abs_diff_eq(DVec3::Z * -80.0, 1e-9));
//! # Ok::<(), peabody::ModelError>(())
//! ```

mod clip;
pub mod constraint;
mod environment;
mod error;
mod extensions;
mod figure;
mod foreign_names;
mod ids;
mod joint;
mod name;
mod origin;
mod properties;
mod read;
pub mod sampling;
mod segment;
mod side;
mod skin;
pub mod syntax;
mod table;
mod tree;
mod vocabulary;
mod write;
pub mod xyz;

pub use clip::{Clip, Mover, Track};
pub use constraint::Constraint;
pub use environment::Environment;
pub use error::ModelError;
pub use extensions::{BlockRead, Extensions, Owner};
pub use figure::{Attachment, Figure, Revision};
pub use ids::{
    ConstraintId, ConstraintKey, FigureId, JointId, JointKey, Kind, PartId, SegmentId, SegmentKey, SiteId, SiteKey,
};
pub use joint::{Axis, AxisKind, Coupling, Joint, JointState, MAX_AXES};
pub use name::Name;
pub use properties::{KeptBlock, Properties};
pub use read::{Outcome, Reader};
pub use segment::{Geometry, Light, LightKind, Segment, Site};
pub use side::Side;
pub use skin::{MAX_INFLUENCES, Skin, SkinBone, SkinMotions, SkinWeights};
pub use tree::{Crossing, Link, Tree};
pub use write::Writer;
