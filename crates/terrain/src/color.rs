//! Gradients, and the way between sRGB and light.

use crate::setting::Gradient;
use glam::DVec3;
use pantin_psurf::Rgb;
use std::sync::LazyLock;

pub(crate) fn linear(color: Rgb) -> DVec3 {
    color.to_linear().into()
}

/// Light as sRGB, from 0 to 255. A table serves, since a picture asks millions of times.
pub(crate) fn levels(light: DVec3) -> [f32; 3] {
    const STEPS: f64 = 16383.0;
    static TABLE: LazyLock<Vec<f32>> = LazyLock::new(|| {
        (0..=STEPS as u32).map(|step| 255.0 * Rgb::from_linear([f64::from(step) / STEPS; 3]).r as f32).collect()
    });
    light.to_array().map(|part| TABLE[(part.clamp(0.0, 1.0) * STEPS + 0.5) as usize])
}

impl Gradient {
    /// The colour `share` of the way from one to the other. Hue goes the shorter way round.
    pub(crate) fn between(self, from: Rgb, to: Rgb, share: f64) -> Rgb {
        if self == Self::Rgb {
            return DVec3::from(from.to_array()).lerp(to.to_array().into(), share).to_array().into();
        }
        let (mut from, mut to) = (to_hsv(from), to_hsv(to));
        // Grey has no hue of its own.
        if from.y == 0.0 {
            from.x = to.x;
        } else if to.y == 0.0 {
            to.x = from.x;
        }
        to.x -= 6.0 * ((to.x - from.x) / 6.0).round();
        from_hsv(from.lerp(to, share))
    }
}

/// A gradient as light, in enough steps that none shows.
pub(crate) struct Shades(Vec<DVec3>);

impl Shades {
    const STEPS: u32 = 1024;

    pub(crate) fn new(gradient: Gradient, from: Rgb, to: Rgb) -> Self {
        let shade = |step| linear(gradient.between(from, to, f64::from(step) / f64::from(Self::STEPS)));
        Self((0..=Self::STEPS).map(shade).collect())
    }

    pub(crate) fn at(&self, share: f64) -> DVec3 {
        self.0[(share.clamp(0.0, 1.0) * f64::from(Self::STEPS) + 0.5) as usize]
    }
}

/// Hue in sixths of a turn, saturation and value.
fn to_hsv(Rgb { r, g, b }: Rgb) -> DVec3 {
    let value = r.max(g).max(b);
    let chroma = value - r.min(g).min(b);
    let hue = match value {
        _ if chroma == 0.0 => return DVec3::new(0.0, 0.0, value),
        _ if value == r => (g - b) / chroma,
        _ if value == g => (b - r) / chroma + 2.0,
        _ => (r - g) / chroma + 4.0,
    };
    DVec3::new(hue, chroma / value, value)
}

fn from_hsv(DVec3 { x: hue, y: saturation, z: value }: DVec3) -> Rgb {
    let part = |offset: f64| {
        let sector = (hue + offset).rem_euclid(6.0);
        value * (1.0 - saturation * sector.min(4.0 - sector).clamp(0.0, 1.0))
    };
    [5.0, 3.0, 1.0].map(part).into()
}
