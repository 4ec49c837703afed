//! The scenes built into Pantin.
