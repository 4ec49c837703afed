//! Draws a peabody environment with wgpu, and picks in it.
//!
//! A [`Gpu`] is a device, and one [`Renderer`] serves all its views. A [`View`] is plain data: a [`Camera`], styles,
//! highlights and an [`Overlay`]. It is drawn into a [`Target`] for a window to show, or straight to an image.
//!
//! ```
//! use glam::{DVec3, UVec2};
//! use pantin_psurf::Psurf;
//! use pantin_render::{Camera, Gpu, Probe, Renderer, View};
//! use peabody::{Environment, Figure, Geometry, Name};
//!
//! let mut ball = Figure::new(Name::new("ball")?);
//! let body = ball.add_segment(Name::new("body")?)?;
//! ball.segment_mut(body)?.geometry = Some(Geometry::generated(Psurf::sphere(20.0, 32)?));
//! let mut scene = Environment::default();
//! let ball = scene.add_figure(ball)?;
//!
//! let size = UVec2::new(320, 240);
//! let view = View::new(Camera::looking_at(DVec3::new(60.0, 50.0, 100.0), DVec3::ZERO));
//! let mut renderer = Renderer::new(&Gpu::headless()?);
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("ball.png");
//! renderer.render_to_image(&scene, &view, size)?.save(path)?;
//!
//! let hit = renderer.pick(&scene, &view, Probe::new(size, size.as_dvec2() / 2.0))?;
//! assert_eq!(hit.map(|hit| hit.segment), Some(ball.part(body)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assets;
mod bones;
mod cache;
mod camera;
mod color;
mod cut;
mod draw_list;
mod emphasis;
mod error;
mod frustum;
mod gather;
mod gpu;
mod grid;
mod layout;
mod lighting;
mod marks;
mod mesh;
mod outdoors;
mod overlay;
mod painter;
mod parts;
mod pick;
mod pictures;
mod pipelines;
mod plan;
mod readback;
mod renderer;
mod shadows;
mod skin;
mod solid;
mod target;
mod twins;
mod upload;
mod view;

pub use camera::{Camera, Projection, Ray};
pub use color::Color;
pub use error::RenderError;
pub use gpu::Gpu;
pub use outdoors::Outdoors;
pub use overlay::{Marks, Overlay};
pub use parts::{figure_bounds, scene_bounds};
pub use pick::{Hit, PendingPick, Probe};
pub use renderer::{MAX_IMAGE_SIDE, Renderer};
pub use target::Target;
pub use upload::FrameStats;
pub use view::{Appearance, Backdrop, ClipPlane, DisplayMode, Highlight, Room, Style, Subject, View, Wall};
