//! Pantin's WGSL shaders.
