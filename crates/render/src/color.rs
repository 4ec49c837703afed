//! Colours as a screen has them.

use bytemuck::{Pod, Zeroable};
use glam::Vec4;
use pantin_psurf::Rgb;

/// Red, green and blue in sRGB, and an alpha that they are not multiplied by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
pub struct Color(pub [u8; 4]);

impl Color {
    /// Nothing at all.
    pub const CLEAR: Self = Self([0; 4]);
    /// Solid white.
    pub const WHITE: Self = Self([255; 4]);

    /// A solid colour.
    pub const fn rgb(r: u8, g: u8, b: u8) -> Self {
        Self([r, g, b, 255])
    }

    /// A colour that is solid at an alpha of 255 and unseen at 0.
    pub const fn rgba(r: u8, g: u8, b: u8, alpha: u8) -> Self {
        Self([r, g, b, alpha])
    }

    /// The same colour with another alpha.
    pub const fn with_alpha(self, alpha: u8) -> Self {
        Self([self.0[0], self.0[1], self.0[2], alpha])
    }

    pub(crate) fn alpha(self) -> u8 {
        self.0[3]
    }

    pub(crate) fn to_vec4(self) -> Vec4 {
        Vec4::from_array(self.0.map(f32::from)) / 255.0
    }

    /// This colour laid on `under`.
    pub(crate) fn over(self, under: Self) -> Self {
        let (top, under) = (self.to_vec4(), under.to_vec4());
        let showing = under.w * (1.0 - top.w);
        let alpha = top.w + showing;
        let mixed = ((top * top.w + under * showing) / alpha.max(1e-6)).with_w(alpha);
        Self(mixed.to_array().map(|part| to_byte(part.into())))
    }
}

impl From<Rgb> for Color {
    fn from(rgb: Rgb) -> Self {
        Self::rgb(to_byte(rgb.r), to_byte(rgb.g), to_byte(rgb.b))
    }
}

pub(crate) fn to_byte(fraction: f64) -> u8 {
    (fraction * 255.0 + 0.5) as u8
}
