//! Carpenter's and Miller's subdivisions.
//!
//! Both double the grid, find each new point from the old ones round it, and displace it by an amount that shrinks by
//! 2^-H from level to level. Carpenter keeps the old points and adds those midway between them. Miller keeps none: each
//! new point lies a quarter of the way into an old square, whose corners weigh 9:3:3:1. Only two levels are held at once.

use crate::noise::{Lattice, eased};
use crate::setting::Algorithm;
use crate::{Heights, LAND_WIDTH, Settings};

/// The first corners, at a ratio of 1. The back is higher, so that land tends to rise from a sea in front.
const BACK: f32 = 5200.0;
const FRONT: f32 = -1300.0;
/// The size of displacements at a ratio of 1, before any halving.
const RELIEF: f64 = 30_000.0;
/// The largest displacement. Greater ones, in the first levels, would bury the eye as often as not.
const MOST_RELIEF: f64 = 3000.0;
/// Over these heights, at a ratio of 1, plains give way to mountains.
const FOOTHILLS: [f64; 2] = [0.0, 4500.0];
/// Where a coast ends, at a ratio of 1.
const SEA_BED: f64 = -1200.0;

/// `grid`, if there is one, has Carpenter's form.
pub(crate) fn heights(settings: &Settings, grid: Option<&Heights>, level: u32) -> Heights {
    let mut heights = match (grid, settings.algorithm) {
        (Some(grid), _) => thinned(grid, level),
        (None, Algorithm::Miller) => corners(settings),
        (None, Algorithm::Carpenter) => carpenter(&corners(settings), &Displacer::new(settings, 1)),
    };
    for next in heights.level() + 1..=level {
        let subdivide = if heights.side.is_power_of_two() { miller } else { carpenter };
        heights = subdivide(&heights, &Displacer::new(settings, next));
    }
    if settings.coast > 0.0 { with_coast(&heights, settings) } else { heights }
}

fn thinned(grid: &Heights, level: u32) -> Heights {
    let skipped = grid.level().saturating_sub(level);
    Heights::from_fn((grid.side >> skipped) | 1, |column, row| grid.at(column << skipped, row << skipped))
}

fn corners(settings: &Settings) -> Heights {
    let lattice = Lattice::new(settings.seed, 0);
    // Miller's corners stand halfway to the middle, on the same slope.
    let inward = if settings.algorithm == Algorithm::Miller { (BACK - FRONT) / 16.0 } else { 0.0 };
    Heights::from_fn(2, |column, row| {
        let height = [BACK - inward, FRONT + inward][row];
        height * (1.0 + 0.3 * lattice.displacement(settings.noise, column, row)) / settings.hwratio as f32
    })
}

struct Displacer<'a> {
    settings: &'a Settings,
    lattice: Lattice,
    size: f64,
}

impl<'a> Displacer<'a> {
    fn new(settings: &'a Settings, level: u32) -> Self {
        let size = (RELIEF * (-settings.h_factor * f64::from(level)).exp2()).min(MOST_RELIEF) / settings.hwratio;
        // Miller's next level smooths a displacement, while Carpenter's keeps its spike.
        let size = if settings.algorithm == Algorithm::Miller { size * 1.35 } else { size };
        Self { settings, lattice: Lattice::new(settings.seed, level), size }
    }

    fn displaced(&self, height: f32, column: usize, row: usize) -> f32 {
        let Settings { plains, hwratio, noise, .. } = *self.settings;
        let roughness = 1.0 - plains * (1.0 - eased(f64::from(height) * hwratio, FOOTHILLS[0], FOOTHILLS[1]));
        height + (self.size * roughness) as f32 * self.lattice.displacement(noise, column, row)
    }
}

fn carpenter(old: &Heights, displacer: &Displacer) -> Heights {
    Heights::from_fn(2 * old.side - 1, |column, row| {
        let (left, right, back, front) = (column / 2, column.div_ceil(2), row / 2, row.div_ceil(2));
        if (left, back) == (right, front) {
            return old.at(left, back);
        }
        let mean = (old.at(left, back) + old.at(right, back) + old.at(left, front) + old.at(right, front)) / 4.0;
        displacer.displaced(mean, column, row)
    })
}

fn miller(old: &Heights, displacer: &Displacer) -> Heights {
    // At an edge there is no farther point, and the nearer one stands for it.
    let sources = |index: usize| match index % 2 {
        0 => (index / 2, (index / 2).saturating_sub(1)),
        _ => (index / 2, (index / 2 + 1).min(old.side - 1)),
    };
    Heights::from_fn(2 * old.side, |column, row| {
        let ((near_x, far_x), (near_z, far_z)) = (sources(column), sources(row));
        let beside = old.at(far_x, near_z) + old.at(near_x, far_z);
        displacer.displaced((9.0 * old.at(near_x, near_z) + 3.0 * beside + old.at(far_x, far_z)) / 16.0, column, row)
    })
}

fn with_coast(heights: &Heights, settings: &Settings) -> Heights {
    let (bed, lattice) = (SEA_BED / settings.hwratio, Lattice::new(settings.seed, u32::MAX));
    Heights::from_fn(heights.side, |column, row| {
        let place = heights.place(column, row) * 2.0 / LAND_WIDTH;
        // A square with round corners, and bays.
        let inland = 1.0 - (place * place).length().sqrt();
        let inland = inland * (1.0 + 0.6 * lattice.fractal(place * 1.5, 3, 0.5));
        let kept = eased(inland, 0.0, settings.coast);
        (bed * (1.0 - kept) + f64::from(heights.at(column, row)) * kept) as f32
    })
}
