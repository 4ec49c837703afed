//! STL: loose triangles, as text or binary.

mod binary;
mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;

const HEADER_BYTES: usize = 80;
