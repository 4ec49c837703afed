//! Settings, and the heights that they give.

use crate::setting::Algorithm;
use crate::{Heights, Settings, subdivide};
use pantin_files::Diagnostic;
use std::borrow::Cow;

/// A piece of land, subdivided.
#[derive(Clone, Debug)]
pub struct Landscape {
    pub(crate) settings: Settings,
    pub(crate) grid: Option<Heights>,
    pub(crate) heights: Heights,
}

impl Landscape {
    /// Subdivides a random square, or else `grid`, which only Carpenter's algorithm can do.
    pub fn new(settings: Settings, grid: Option<Heights>) -> Result<Self, Diagnostic> {
        if grid.as_ref().is_some_and(|grid| grid.side.is_power_of_two() || settings.algorithm == Algorithm::Miller) {
            return Err(Diagnostic::error("a grid works only with the algorithm `carpenter`"));
        }
        let heights = subdivide::heights(&settings, grid.as_ref(), settings.num_divides);
        Ok(Self { settings, grid, heights })
    }

    /// What it was made from.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Its heights, those under the sea included.
    pub fn heights(&self) -> &Heights {
        &self.heights
    }

    /// The same land, coarser or finer.
    pub(crate) fn at_level(&self, level: u32) -> Cow<'_, Heights> {
        match level == self.heights.level() {
            true => Cow::Borrowed(&self.heights),
            false => Cow::Owned(subdivide::heights(&self.settings, self.grid.as_ref(), level)),
        }
    }
}
