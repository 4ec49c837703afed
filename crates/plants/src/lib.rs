//! Plants from L-systems in graphtal's language, and from graftals.
//!
//! An [`LSystem`] derives a [`Word`], a turtle reads that into a [`Drawing`], and a drawing becomes a figure, a picture
//! or a rayshade scene. A [`Recipe`] does all of that, and stays with the figure so that it can be grown again.
//!
//! ```
//! use pantin_files::Source;
//! use pantin_plants::{LSystem, Surroundings, Variation};
//!
//! let text = "lsystem fork; table grow { A -> F [ + A ] [ - A ]; }; attributes { axiom A; derivation grow(3); };";
//! let system = LSystem::parse(Source::new("fork.lsys", text))?;
//! let drawing = system.derive(Variation::default())?.draw(&Surroundings::default(), &mut Vec::new())?;
//! assert_eq!(drawing.segments().count(), 7);
//! # Ok::<(), pantin_files::Diagnostic>(())
//! ```

mod colors;
mod derive;
mod drawing;
mod drivers;
mod expression;
mod graftal;
mod growth;
mod hull;
mod limbs;
pub mod limits;
mod mesh;
mod plant;
mod recipe;
mod syntax;
mod system;
mod timelapse;
mod turtle;
mod value;
mod viewpoint;

pub use colors::Colors;
pub use derive::{Variation, Word};
pub use drawing::{Drawing, FIGURE_FROM_TURTLE};
pub use graftal::Graftal;
pub use hull::{Obstacle, Response};
pub use mesh::{Finish, Stems};
pub use plant::Plant;
pub use recipe::{Origin, Recipe};
pub use system::LSystem;
pub use timelapse::Timelapse;
pub use turtle::Surroundings;
pub use viewpoint::{View, Viewpoint};

/// The extension of an L-system's file.
pub const EXTENSION: &str = "lsys";

/// More than this from one plant would bury the first.
const MAX_WARNINGS: usize = 20;
