//! The body's shape, as lofts through its measured breadths, depths and girths.
//!
//! The wooden segments and the skin are both cut from it. It describes the left side, with every joint at zero.

mod head;
mod limbs;
mod trunk;

pub(crate) use head::Head;
pub(crate) use trunk::Trunk;

use crate::bone::THUMB;
use crate::landmarks::Landmarks;
use crate::loft::Loft;
use crate::{Body, Measure};

pub(crate) struct Form<'a> {
    pub(crate) body: &'a Body,
    pub(crate) at: Landmarks,
    pub(crate) trunk: Trunk,
    pub(crate) head: Head,
    /// From the knuckles to the shoulder, by height.
    pub(crate) arm: Loft,
    /// From the ankle to the hip, by height.
    pub(crate) leg: Loft,
}

impl<'a> Form<'a> {
    pub(crate) fn of(body: &'a Body) -> Self {
        let at = Landmarks::of(body);
        let (arm, leg) = (limbs::arm(body, &at), limbs::leg(body, &at));
        Self { body, trunk: Trunk::of(body, &at), head: Head::of(body, &at), arm, leg, at }
    }

    /// At a digit's three joints and near its tip.
    pub(crate) fn digit_radii(&self, digit: usize) -> [f64; 4] {
        let radii = if digit == THUMB { [1.9, 1.27, 1.1, 0.95] } else { [1.1, 0.98, 0.86, 0.76] };
        let size = [1.0, 1.02, 0.96, 0.86, 1.0][digit] * self.body[Measure::HandBreadth] / 8.8;
        radii.map(|radius| radius * size)
    }
}

pub(crate) fn radius(girth: f64) -> f64 {
    girth / std::f64::consts::TAU
}
