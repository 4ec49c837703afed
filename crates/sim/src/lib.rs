//! The constraint solver, human behaviours, motions and collisions.
