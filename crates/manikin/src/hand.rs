//! Shapes for the fingers.

use crate::Side;
use crate::bone::{Bone, Limb, THUMB};
use crate::skeleton::in_axis_order;
use pantin_files::Diagnostic;
use peabody::Figure;
use std::fmt;
use std::str::FromStr;

/// A pose of the fingers and thumb.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HandShape {
    /// Gently curled, as in a new human.
    Relaxed,
    /// Flat, with the fingers a little spread.
    Open,
    /// Closed, with the thumb across the fingers.
    Fist,
    /// The tip of the thumb on the tip of the index finger.
    Pinch,
    /// Round a handle about 4 cm thick.
    Grip,
}

impl HandShape {
    /// Every shape.
    pub const ALL: &[Self] = &[Self::Relaxed, Self::Open, Self::Fist, Self::Pinch, Self::Grip];

    /// As scripts spell it.
    pub fn name(self) -> &'static str {
        ["relaxed", "open", "fist", "pinch", "grip"][self as usize]
    }

    /// Sets the finger joints of one hand of a human built by this crate, within their limits.
    pub fn apply(self, figure: &mut Figure, side: Side) {
        for (digit, bone) in (0..=THUMB).flat_map(|digit| (0..3).map(move |bone| (digit, bone))) {
            let Some(joint) = Bone::Paired(side, Limb::Digit(digit, bone)).joint(figure) else { continue };
            let axes = figure[joint].axes();
            let angles = in_axis_order(self.angles(digit, bone), axes.len());
            let values: Vec<_> = axes.iter().zip(angles).map(|(axis, angle)| axis.clamp(angle)).collect();
            figure.set_values(joint, &values);
        }
    }

    /// The flexion and abduction of one joint.
    pub(crate) fn angles(self, digit: usize, bone: usize) -> [f64; 3] {
        let outward = digit as f64;
        // Flexion at each of the three joints, then abduction at the first.
        let angles = match (self, digit) {
            (Self::Relaxed, THUMB) => [18.0, 10.0, 12.0, -12.0],
            (Self::Relaxed, _) => [12.0 + 3.0 * outward, 18.0 + 3.0 * outward, 10.0 + 2.0 * outward, 0.0],
            (Self::Open, THUMB) => [-12.0, 0.0, 0.0, 10.0],
            (Self::Open, _) => [0.0, 0.0, 0.0, [7.0, 0.0, 6.0, 14.0][digit]],
            (Self::Fist, THUMB) => [48.0, 30.0, 72.0, 28.0],
            (Self::Fist, _) => [88.0, 100.0, 66.0, 0.0],
            (Self::Pinch, THUMB) => [28.0, 30.0, 35.0, 18.0],
            (Self::Pinch, 0) => [52.0, 58.0, 28.0, 0.0],
            (Self::Pinch, _) => [42.0 - 4.0 * outward, 44.0, 22.0, 2.0 * outward],
            (Self::Grip, THUMB) => [56.0, 14.0, 40.0, 24.0],
            (Self::Grip, _) => [58.0, 76.0, 44.0, 0.0],
        };
        [angles[bone], if bone == 0 { angles[3] } else { 0.0 }, 0.0]
    }
}

impl fmt::Display for HandShape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for HandShape {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let found = Self::ALL.iter().copied().find(|shape| shape.name().eq_ignore_ascii_case(text));
        let names = Self::ALL.iter().map(|shape| shape.name());
        found.ok_or_else(|| Diagnostic::error(format!("no hand shape is named `{text}`")).suggest(text, names))
    }
}
