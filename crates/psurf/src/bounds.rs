//! Boxes along the axes.

use glam::{BVec3, DAffine3, DVec3};

/// The smallest box along the axes that holds some points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The lowest corner.
    pub min: DVec3,
    /// The highest corner.
    pub max: DVec3,
}

impl Bounds {
    /// Around `points`, if there are any.
    pub fn around(points: impl IntoIterator<Item = DVec3>) -> Option<Self> {
        points.into_iter().map(|point| Self { min: point, max: point }).reduce(Self::union)
    }

    /// Around both.
    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    /// The middle.
    pub fn center(self) -> DVec3 {
        self.min.midpoint(self.max)
    }

    /// The length of each side.
    pub fn span(self) -> DVec3 {
        self.max - self.min
    }

    /// The length of the diagonal.
    pub fn extent(self) -> f64 {
        self.span().length()
    }

    /// The eight corners. Bits 0, 1 and 2 of the index choose the high x, y and z.
    pub fn corners(self) -> [DVec3; 8] {
        std::array::from_fn(|i| DVec3::select(BVec3::new(i & 1 != 0, i & 2 != 0, i & 4 != 0), self.max, self.min))
    }

    /// Around this box as seen from another frame.
    pub fn transformed(self, new_from_old: DAffine3) -> Self {
        let center = new_from_old.transform_point3(self.center());
        let reach = new_from_old.matrix3.abs() * (self.span() / 2.0);
        Self { min: center - reach, max: center + reach }
    }

    /// The gap between two boxes; 0 if they touch or overlap.
    pub fn distance(self, other: Self) -> f64 {
        (self.min - other.max).max(other.min - self.max).max(DVec3::ZERO).length()
    }
}
