//! Lifting a swinging foot over the edge of a step, or a bump in the ground.

use crate::human::ramp;

/// How many moments of a swing are looked at.
const MOMENTS: u32 = 40;
/// How far the foot clears what is in its way, in centimetres.
const CLEARANCE: f64 = 1.5;

#[derive(Clone, Copy, Debug)]
pub(super) struct Hurdle {
    /// The share of the swing at which it is met.
    share: f64,
    height: f64,
}

impl Hurdle {
    /// `depth` says how far the foot would be under the ground at a share of its swing.
    pub(super) fn find(depth: impl Fn(f64) -> f64) -> Vec<Self> {
        let depths = (4..MOMENTS - 3).map(|moment| f64::from(moment) / f64::from(MOMENTS)).map(|at| (at, depth(at)));
        depths.filter(|own| own.1 > 0.1).map(|(share, depth)| Self { share, height: depth + CLEARANCE }).collect()
    }

    /// How much higher the foot must be at a share of its swing. The edge may lie anywhere between two moments.
    pub(super) fn lift(self, share: f64) -> f64 {
        let spread = 1.0 / f64::from(MOMENTS);
        let (rise, fall) = (ramp(share, 0.0, self.share - spread), 1.0 - ramp(share, self.share + spread, 1.0));
        self.height * rise.min(fall)
    }
}
