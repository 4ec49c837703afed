//! The simulation, through its public interface.

mod allocation;
mod collisions;
mod constraints;
mod foreign;
mod hard_cases;
mod humans;
mod support;
mod timeline;
mod walking;
