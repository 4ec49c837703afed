//! The crate as its users see it.

mod cases;
mod compare;
mod extensions;
mod model;
mod random;
mod reading;
mod support;
mod syntax;
mod templates;
mod writing;
