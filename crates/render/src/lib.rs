//! Draws a peabody environment with wgpu, and picks in it.
