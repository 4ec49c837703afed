//! What a file said that the model has no field for.

/// Fields and blocks that are kept as they were read, and written back.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Properties {}
