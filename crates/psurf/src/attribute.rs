//! How a surface looks.

use crate::Sampling;
use std::fmt;
use std::sync::Arc;

/// A colour in sRGB, each part from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rgb {
    /// Red.
    pub r: f64,
    /// Green.
    pub g: f64,
    /// Blue.
    pub b: f64,
}

impl Rgb {
    /// No light.
    pub const BLACK: Self = Self::grey(0.0);
    /// Full light.
    pub const WHITE: Self = Self::grey(1.0);

    /// From its parts.
    pub const fn new(r: f64, g: f64, b: f64) -> Self {
        Self { r, g, b }
    }

    /// With three equal parts.
    pub const fn grey(level: f64) -> Self {
        Self::new(level, level, level)
    }

    /// Red, green and blue.
    pub const fn to_array(self) -> [f64; 3] {
        [self.r, self.g, self.b]
    }

    /// Each part multiplied by `factor`.
    pub fn scaled(self, factor: f64) -> Self {
        self.to_array().map(|part| part * factor).into()
    }

    /// In proportion to light, as shading needs it.
    pub fn to_linear(self) -> [f64; 3] {
        self.to_array().map(|part| if part <= 0.04045 { part / 12.92 } else { ((part + 0.055) / 1.055).powf(2.4) })
    }

    /// The inverse of [`Self::to_linear`].
    pub fn from_linear(linear: [f64; 3]) -> Self {
        linear.map(|part| if part <= 0.0031308 { part * 12.92 } else { 1.055 * part.powf(1.0 / 2.4) - 0.055 }).into()
    }
}

impl From<[f64; 3]> for Rgb {
    fn from([r, g, b]: [f64; 3]) -> Self {
        Self { r, g, b }
    }
}

/// A picture that multiplies the diffuse colour.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct Texture {
    /// The file's name as it was written.
    pub file: String,
    /// The file's bytes, if it was found. Whoever draws it decodes them.
    pub bytes: Option<Arc<[u8]>>,
}

impl Texture {
    /// Whether a picture starts with a TGA file's kinds of colour map and image. That format has no signature, so it is
    /// the one to try when no other is recognised.
    pub fn may_be_tga(bytes: &[u8]) -> bool {
        matches!(bytes, [_, 0 | 1, 1..=3 | 9..=11, ..])
    }

    /// From a file's name and, if it was found, its bytes.
    pub fn new(file: impl Into<String>, bytes: Option<Arc<[u8]>>) -> Self {
        Self { file: file.into(), bytes }
    }
}

impl fmt::Debug for Texture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let length = self.bytes.as_ref().map(|bytes| bytes.len());
        f.debug_struct("Texture").field("file", &self.file).field("length", &length).finish()
    }
}

/// A material. Each face holds an index into its segment's list of these.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Attribute {
    /// The colour where no light falls.
    pub ambient: Rgb,
    /// The colour in full light.
    pub diffuse: Rgb,
    /// The colour of highlights.
    pub specular: Rgb,
    /// The Phong exponent: about 1 for chalk, 100 for polish.
    pub glossiness: f64,
    /// From 0, unseen, to 1, solid.
    pub opacity: f64,
    /// A picture laid on by the corners' texture coordinates.
    pub texture: Option<Texture>,
    /// How that picture is read.
    pub sampling: Sampling,
}

impl Attribute {
    /// A solid, slightly glossy material of one colour.
    pub fn from_rgb(colour: impl Into<Rgb>) -> Self {
        let diffuse = colour.into();
        let (ambient, sampling) = (diffuse.scaled(0.25), Sampling::default());
        Self { ambient, diffuse, specular: Rgb::grey(0.2), glossiness: 20.0, opacity: 1.0, texture: None, sampling }
    }
}

impl Default for Attribute {
    fn default() -> Self {
        Self::from_rgb(Rgb::grey(0.75))
    }
}
