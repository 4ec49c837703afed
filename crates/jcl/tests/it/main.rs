//! The workbench, driven through JCL as its users drive it.

mod asking;
mod bodies;
mod camera_motions;
mod dragging;
mod errors;
mod files;
mod history;
mod landscapes;
mod model;
mod patches;
mod plants;
mod random;
mod recordings;
mod reference;
mod shapes;
mod streams;
mod support;
mod views;
