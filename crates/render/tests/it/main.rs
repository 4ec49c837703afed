//! The renderer is judged by the pixels and picks that it gives.

mod bones;
mod camera;
mod light;
mod marks;
mod picking;
mod pictures;
mod resources;
mod shaders;
mod skin;
mod studio;
mod styles;
