//! What a picture's alpha takes away from a face.

use crate::color::to_byte;
use crate::draw_list::Roles;
use crate::pictures::Picture;
use pantin_psurf::{Alpha, Attribute};

/// A blended picture counts as solid from this alpha up.
const NEARLY_SOLID: u8 = 250;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cut {
    Nothing,
    /// All that has less alpha than this.
    Below(u8),
    /// As much opacity as it lacks alpha.
    Gradually,
}

impl Cut {
    pub(crate) fn of(attribute: &Attribute, picture: &Picture) -> Self {
        match attribute.sampling.alpha {
            Alpha::Cutoff(level) if picture.least_alpha < to_byte(level) => Self::Below(to_byte(level)),
            Alpha::Blended if picture.least_alpha < NEARLY_SOLID => Self::Gradually,
            _ => Self::Nothing,
        }
    }

    /// As `surface.wgsl` reads it.
    pub(crate) fn code(self) -> u8 {
        match self {
            Self::Nothing => 0,
            Self::Below(level) => level.min(254),
            Self::Gradually => 255,
        }
    }

    /// How often to draw a face, and how. Blended triangles are not sorted, so the solid parts of a blended picture are
    /// first drawn as solid, which hides what is behind them.
    pub(crate) fn layers(self, roles: Roles) -> impl Iterator<Item = (Self, Roles)> {
        let roles = Roles { has_holes: self != Self::Nothing, ..roles };
        if self != Self::Gradually || roles.is_transparent {
            return std::iter::once((self, roles)).chain(None);
        }
        let veil = Roles { is_transparent: true, casts_shadow: false, is_outlined: false, ..roles };
        std::iter::once((Self::Below(NEARLY_SOLID), roles)).chain(Some((self, veil)))
    }
}
