//! How much a plant may ask for. Past any of these, it is refused with an error that names the limit.

/// Modules in a word, and also parameters in a word.
pub(crate) const MAX_MODULES: usize = 50_000_000;
/// Steps for one table of a derivation.
pub(crate) const MAX_STEPS: usize = 10_000;
/// Modules read, productions tried and terms worked out, over a whole derivation. Also tests against hulls.
pub(crate) const MAX_WORK: usize = 1_000_000_000;
/// Stems, spheres and polygon corners in a drawing, with its macros expanded.
pub(crate) const MAX_SHAPES: usize = 8_000_000;
/// Faces in a plant's surface.
pub(crate) const MAX_FACES: usize = 4_000_000;
/// Colours in a drawing.
pub(crate) const MAX_COLORS: usize = 4096;
/// Joints in a plant's figure.
pub const MAX_JOINTS: u32 = 200;
/// Pixels along a side of a picture.
pub const MAX_PICTURE_SIDE: u32 = 8192;
/// Bytes in all the different strings that are made.
pub(crate) const MAX_STRING_BYTES: usize = 16 << 20;
/// Tokens that the preprocessor reads and makes.
pub(crate) const MAX_TOKENS: usize = 2_000_000;
/// Depth of expressions, macro calls and included files.
pub(crate) const MAX_NESTING: usize = 100;
/// Branches open at once.
pub(crate) const MAX_BRANCH_DEPTH: usize = 500_000;
/// Macros, library objects and textures in a drawing, each.
pub(crate) const MAX_DEFINITIONS: usize = 1000;
