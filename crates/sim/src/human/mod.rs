//! Humans: figures with the standard names, worked like marionettes.
//!
//! The strings are ordinary constraints with reserved names (see [`Control`]), so they are saved, undone and animated
//! like everything else. A [`Puppet`] sets them. Each solve then adds what a body does unasked: it keeps its weight
//! over its feet, prefers comfortable joints, and keeps its limbs out of itself and the floor.

mod anatomy;
mod behaviors;
mod comfort;
mod control;
mod edits;
mod intent;
mod keep_out;
mod modes;
mod parts;
mod postures;
mod problem;
mod puppet;
mod solve;
mod stance;
mod stepping;
mod torso;

pub use behaviors::{BalanceMode, FootMode, HandMode, PelvisMode, TorsoMode};
pub use control::Control;
pub use parts::{Footing, Limb};
pub use peabody::Side;
pub use postures::NamedPosture;
pub use puppet::Puppet;
pub use stance::Balance;
pub use torso::TorsoBend;

pub(crate) use anatomy::{Anatomy, Turn};
pub(crate) use stance::Stance;
pub(crate) use stepping::HIGHEST_STEP;

use crate::SimError;
use peabody::{Figure, SiteKey};
use std::sync::Arc;

/// What is known of a figure because it is a human. It holds for as long as the figure's structure is unchanged.
#[derive(Clone, Debug)]
pub struct Human {
    pub(crate) anatomy: Arc<Anatomy>,
}

impl Human {
    /// The figure as a human, if it has a human's names. Its axes, site frames, root and zero pose do not matter.
    pub fn of(figure: &Figure) -> Option<Self> {
        figure.find_joint("left_shoulder").and_then(|_| Self::require(figure).ok())
    }

    /// Like [`of`](Self::of), but says what is missing.
    pub fn require(figure: &Figure) -> Result<Self, SimError> {
        match &*figure.derived(|figure| Anatomy::new(figure).map(Arc::new)) {
            Ok(anatomy) => Ok(Self { anatomy: anatomy.clone() }),
            Err(missing) => Err(SimError::NotHuman { figure: figure.name().clone(), missing: missing.0.clone() }),
        }
    }

    /// The centre of a palm.
    pub fn palm(&self, side: Side) -> SiteKey {
        self.anatomy.arms[side].palm
    }

    /// The tip of the toes, on the sole.
    pub fn toes(&self, side: Side) -> SiteKey {
        self.anatomy.legs[side].toes
    }

    /// The site between the eyes, which looks along its -z.
    pub fn sight(&self) -> SiteKey {
        self.anatomy.sight
    }
}

/// 0 below `from`, 1 above `to`, and a smooth rise between.
pub(crate) fn ramp(value: f64, from: f64, to: f64) -> f64 {
    let share = ((value - from) / (to - from)).clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}
