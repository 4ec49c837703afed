//! The figures built into Pantin.

/// Each file's name and contents, in order of name.
pub const FILES: &[(&str, &[u8])] = &[];
