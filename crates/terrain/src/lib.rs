//! Fractal landscapes, as pictures, height maps and figures.
//!
//! [`Settings`] say all there is to say about a [`Landscape`], unless it grows from the [`Heights`] of a grid file.
//! Heights, levels and the view are in *land units*, of which the land is [`LAND_WIDTH`] across whatever its size in a
//! scene. Its front is towards +z.
//!
//! ```
//! use pantin_terrain::{Landscape, Settings};
//!
//! let mut settings = Settings::default();
//! settings.set("algorithm", "carpenter")?;
//! settings.set("num_divides", 3.0)?;
//! let landscape = Landscape::new(settings, None)?;
//! assert_eq!((landscape.heights().point_count(), landscape.heights().triangle_count()), (81, 128));
//! # Ok::<(), pantin_files::Diagnostic>(())
//! ```

mod atmosphere;
mod color;
mod export;
mod figure;
mod grid_file;
mod heights;
mod landscape;
mod light;
mod noise;
mod paint;
mod picture;
mod record;
mod scatter;
mod setting;
mod settings;
mod subdivide;
mod text;
mod texture;

pub use atmosphere::Atmosphere;
pub use figure::MAX_FIGURE_LEVEL;
pub use heights::Heights;
pub use landscape::Landscape;
pub use picture::{ViewPart, Viewpoint};
pub use scatter::{Ground, Scatter};
pub use setting::{Group, Setting, SettingKind};
pub use settings::{MAX_LEVEL, Settings};
pub use text::Script;

/// The extension of a parameter file.
pub const EXTENSION: &str = "land";

/// The side of the land's square, in land units.
pub const LAND_WIDTH: f64 = 32768.0;
