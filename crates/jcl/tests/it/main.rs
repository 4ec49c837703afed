//! The workbench, driven through JCL as its users drive it.

mod asking;
mod bodies;
mod camera_motions;
mod cases;
mod collisions;
mod constraints;
mod dragging;
mod ergonomics;
mod errors;
mod files;
mod history;
mod human;
mod landscapes;
mod model;
mod motions;
mod patches;
mod plants;
mod random;
mod recordings;
mod reference;
mod shapes;
mod streams;
mod studies;
mod support;
mod timeline;
mod views;
