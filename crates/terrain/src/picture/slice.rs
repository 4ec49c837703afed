//! The land under one column of the picture, and the rays that meet it.

use super::view::Eye;
use crate::Landscape;
use glam::DVec2;

/// Coarse land is sampled this often, so that its triangles keep straight edges.
const FEWEST_STEPS: usize = 1024;
/// A reflected ray skips this many steps at a time where it passes over all of them.
const BLOCK: usize = 32;

/// What a ray meets, and how far in front of the eye.
#[derive(Clone, Copy)]
pub(super) enum Seen {
    Sky,
    Land {
        depth: f64,
    },
    Sea {
        depth: f64,
    },
    /// The cut where the land ends.
    Side {
        depth: f64,
    },
}

pub(super) struct Slice {
    pub(super) sideways: f64,
    eye: Eye,
    sea_level: f64,
    first_depth: f64,
    step: f64,
    /// Empty where the column misses the land.
    heights: Vec<f64>,
    block_tops: Vec<f64>,
}

impl Slice {
    pub(super) fn new(landscape: &Landscape, eye: Eye, column: u32) -> Self {
        let (land, sideways, sea_level) = (&landscape.heights, eye.sideways(column), landscape.settings.sea_level);
        let first_depth = (eye.z - land.reach()).max(1.0);
        let last_depth = (eye.z + land.reach()).min(land.reach() / sideways.abs());
        let steps = land.side.max(FEWEST_STEPS);
        let step = (last_depth - first_depth) / steps as f64;
        let mut slice = Self { sideways, eye, sea_level, first_depth, step, heights: vec![], block_tops: vec![] };
        if step > 0.0 {
            slice.heights = (0..=steps).map(|index| land.height_at(slice.place(slice.depth(index)))).collect();
            let top = |block: &[f64]| block.iter().copied().fold(f64::MIN, f64::max);
            slice.block_tops = slice.heights.chunks(BLOCK).map(top).collect();
        }
        slice
    }

    /// The x and z at a depth.
    pub(super) fn place(&self, depth: f64) -> DVec2 {
        DVec2::new(self.sideways * depth, self.eye.z - depth)
    }

    pub(super) fn is_over_land(&self, depth: f64) -> bool {
        !self.heights.is_empty() && (self.first_depth..=self.depth(self.heights.len() - 1)).contains(&depth)
    }

    /// What each row sees, from the top.
    pub(super) fn seen(&self) -> Vec<Seen> {
        let (mut seen, mut index) = (vec![Seen::Sky; self.eye.rows], 0);
        // Each ray passes over all that the ray below it did.
        for (row, seen) in seen.iter_mut().enumerate().rev() {
            let rise = self.eye.rise(row);
            let clearance = |index| self.eye.height + rise * self.depth(index) - self.heights[index];
            index = (index..self.heights.len()).find(|&index| clearance(index) <= 0.0).unwrap_or(self.heights.len());
            let land = (index < self.heights.len()).then(|| self.crossing(index, clearance));
            let sea = Some((self.sea_level - self.eye.height) / rise).filter(|depth| depth.is_normal() && *depth > 0.0);
            *seen = match (land, sea) {
                (_, Some(depth)) if land.is_none_or(|land| depth < land) => Seen::Sea { depth },
                (Some(depth), _) if index == 0 => Seen::Side { depth },
                (Some(depth), _) => Seen::Land { depth },
                (None, _) => Seen::Sky,
            };
        }
        seen
    }

    /// The depth at which a ray that rises from the sea at `depth` meets land.
    pub(super) fn reflected(&self, depth: f64, rise: f64) -> Option<f64> {
        let ray = |index| self.sea_level + rise * (self.depth(index) - depth);
        let clearance = |index| ray(index) - self.heights[index];
        let start = ((depth - self.first_depth) / self.step).ceil() as usize;
        let blocks = self.block_tops.iter().enumerate().skip(start / BLOCK);
        let reached = blocks.filter(|&(block, &top)| top >= ray(block * BLOCK));
        let mut steps =
            reached.flat_map(|(block, _)| start.max(block * BLOCK)..self.heights.len().min((block + 1) * BLOCK));
        steps.find(|&index| clearance(index) <= 0.0).map(|index| self.crossing(index, clearance))
    }

    fn depth(&self, index: usize) -> f64 {
        self.first_depth + self.step * index as f64
    }

    /// Where a ray went under, on its way to a step where it is under.
    fn crossing(&self, index: usize, clearance: impl Fn(usize) -> f64) -> f64 {
        let (under, over) = (-clearance(index), index.checked_sub(1).map_or(0.0, clearance));
        self.depth(index) - if over > 0.0 { self.step * under / (under + over) } else { 0.0 }
    }
}
