//! Random numbers that depend only on where they are asked for. Nothing is drawn in sequence, so a level adds to the
//! levels before it without changing them, and rows can be made in any order.

use crate::setting::Noise;
use glam::DVec2;
use std::f32::consts::{FRAC_2_PI, TAU};

/// Of Gaussian noise. Uniform noise from -1 to 1 has 0.58.
const DEVIATION: f32 = 0.4;

/// The finaliser of SplitMix64.
fn scrambled(bits: u64) -> u64 {
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// An endless lattice of random numbers.
#[derive(Clone, Copy)]
pub(crate) struct Lattice(u64);

impl Lattice {
    pub(crate) fn new(seed: u32, layer: u32) -> Self {
        Self(scrambled((u64::from(seed) << 32 | u64::from(layer)).wrapping_add(0x9e37_79b9_7f4a_7c15)))
    }

    /// Two numbers between 0 and 1.
    fn pair(self, column: u32, row: u32) -> [f32; 2] {
        let bits = scrambled(self.0 ^ (u64::from(row) << 32 | u64::from(column)));
        [bits >> 41, bits & 0x7f_ffff].map(|part| (part as f32 + 0.5) / 8_388_608.0)
    }

    /// From about -1 to 1.
    pub(crate) fn displacement(self, noise: Noise, column: usize, row: usize) -> f32 {
        let [one, other] = self.pair(column as u32, row as u32);
        match noise {
            Noise::Uniform => 2.0 * one - 1.0,
            Noise::Gaussian => DEVIATION * (-2.0 * one.ln()).sqrt() * (TAU * other).cos(),
            // Its density is one arch of a sine.
            Noise::Sinusoidal => FRAC_2_PI * (2.0 * other - 1.0).asin(),
        }
    }

    /// From -1 to 1, and smooth over a distance of one.
    pub(crate) fn smooth(self, at: DVec2) -> f64 {
        let corner = at.floor();
        let (column, row, inside) = (corner.x as i64 as u32, corner.y as i64 as u32, at - corner);
        let ease = inside * inside * (3.0 - 2.0 * inside);
        let value = |right, down| f64::from(self.pair(column.wrapping_add(right), row.wrapping_add(down))[0]);
        let along = |down| value(0, down) * (1.0 - ease.x) + value(1, down) * ease.x;
        2.0 * (along(0) * (1.0 - ease.y) + along(1) * ease.y) - 1.0
    }

    /// Smooth noise at several sizes, each turned so that no lattice shows. Mostly within -1 and 1.
    pub(crate) fn fractal(self, mut at: DVec2, octaves: u32, persistence: f64) -> f64 {
        let (mut sum, mut weight) = (0.0, 0.6);
        for _ in 0..octaves {
            at = DVec2::new(1.6, 1.3).rotate(at) + 17.3;
            sum += weight * self.smooth(at);
            weight *= persistence;
        }
        sum
    }
}

/// Rises smoothly from 0 at `from` to 1 at `to`.
pub(crate) fn eased(value: f64, from: f64, to: f64) -> f64 {
    let share = ramp(value, from, to);
    share * share * (3.0 - 2.0 * share)
}

/// Rises evenly from 0 at `from` to 1 at `to`; at once, if they are the same.
pub(crate) fn ramp(value: f64, from: f64, to: f64) -> f64 {
    if to > from { ((value - from) / (to - from)).clamp(0.0, 1.0) } else { f64::from(value >= to) }
}
