//! glTF 2.0, as JSON or in the binary container GLB.

mod container;
mod read;
mod write;

pub(crate) use read::{read, read_model_m};
pub(crate) use write::write;

use pantin_psurf::Wrap;

/// The codes of an accessor's component types.
mod component {
    pub(super) const I8: u32 = 5120;
    pub(super) const U8: u32 = 5121;
    pub(super) const I16: u32 = 5122;
    pub(super) const U16: u32 = 5123;
    pub(super) const U32: u32 = 5125;
    pub(super) const F32: u32 = 5126;
}

/// The codes of a primitive's modes.
mod mode {
    pub(super) const POINTS: u32 = 0;
    pub(super) const LINES: u32 = 1;
    pub(super) const LINE_LOOP: u32 = 2;
    pub(super) const LINE_STRIP: u32 = 3;
    pub(super) const TRIANGLES: u32 = 4;
    pub(super) const TRIANGLE_STRIP: u32 = 5;
    pub(super) const TRIANGLE_FAN: u32 = 6;
}

/// Each way to wrap a picture, with its code.
const WRAPS: [(Wrap, u32); 3] = [(Wrap::Repeat, 10497), (Wrap::Clamp, 33071), (Wrap::Mirror, 33648)];
/// The code of the filter that does not smooth.
const NEAREST: u32 = 9728;

/// Each accessor type, with its count of components.
const TYPES: [(&str, usize); 5] = [("SCALAR", 1), ("VEC2", 2), ("VEC3", 3), ("VEC4", 4), ("MAT4", 16)];

/// The roughness whose highlight is about as wide as that of a Phong exponent.
fn roughness(glossiness: f64) -> f64 {
    (2.0 / (glossiness.max(0.0) + 2.0)).powf(0.25)
}

/// The inverse of [`roughness`], within what shading can show.
fn glossiness(roughness: f64) -> f64 {
    (2.0 / roughness.powi(4) - 2.0).clamp(1.0, 1000.0)
}

/// The media type of a picture in one of the two formats that glTF allows.
pub(crate) fn media_type(picture: &[u8]) -> Option<&'static str> {
    match picture {
        [0x89, b'P', b'N', b'G', ..] => Some("image/png"),
        [0xFF, 0xD8, ..] => Some("image/jpeg"),
        _ => None,
    }
}
