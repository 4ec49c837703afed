//! A square grid of heights, and the triangles between them.

use crate::LAND_WIDTH;
use glam::{DVec2, DVec3};
use rayon::prelude::*;

/// Heights in land units, in rows from the back to the front, each from left to right.
///
/// Carpenter's points reach the edges of the land. Miller's lie in the middles of equal squares, so that each level
/// stays over the one before, and stop half a square short.
#[derive(Clone, Debug, PartialEq)]
pub struct Heights {
    pub(crate) side: usize,
    pub(crate) values: Vec<f32>,
}

impl Heights {
    /// `side` is 2ⁿ or 2ⁿ + 1, and at least 2.
    pub(crate) fn from_fn(side: usize, height: impl Fn(usize, usize) -> f32 + Sync) -> Self {
        let mut values = vec![0.0; side * side];
        values.par_chunks_mut(side).with_min_len(32).enumerate().for_each(|(row, values)| {
            values.iter_mut().enumerate().for_each(|(column, value)| *value = height(column, row));
        });
        Self { side, values }
    }

    /// How many points lie along each side.
    pub fn side(&self) -> usize {
        self.side
    }

    /// How many subdivisions give that many.
    pub fn level(&self) -> u32 {
        self.side.ilog2()
    }

    /// Every height.
    pub fn values(&self) -> &[f32] {
        &self.values
    }

    /// How many points there are.
    pub fn point_count(&self) -> usize {
        self.values.len()
    }

    /// How many triangles join them.
    pub fn triangle_count(&self) -> usize {
        2 * (self.side - 1).pow(2)
    }

    /// The lowest height and the highest.
    pub fn range(&self) -> [f32; 2] {
        self.values.iter().fold([f32::MAX, f32::MIN], |[least, most], &own| [least.min(own), most.max(own)])
    }

    /// The height of the triangles over (x, z), measured from the land's middle. Beyond an edge, it is that edge's.
    pub(crate) fn height_at(&self, place: DVec2) -> f64 {
        let (column, row, inside) = self.cell(place);
        let at = |right, down| f64::from(self.at(column + right, row + down));
        let off_diagonal = if inside.x > inside.y { at(1, 0) } else { at(0, 1) };
        let (less, more) = (inside.min_element(), inside.max_element());
        at(0, 0) * (1.0 - more) + off_diagonal * (more - less) + at(1, 1) * less
    }

    pub(crate) fn at(&self, column: usize, row: usize) -> f32 {
        self.values[row * self.side + column]
    }

    pub(crate) fn spacing(&self) -> f64 {
        LAND_WIDTH / f64::from(1 << self.level())
    }

    /// From the middle to the outermost points.
    pub(crate) fn reach(&self) -> f64 {
        self.spacing() * (self.side - 1) as f64 / 2.0
    }

    /// The x and z of a point.
    pub(crate) fn place(&self, column: usize, row: usize) -> DVec2 {
        DVec2::new(column as f64, row as f64) * self.spacing() - self.reach()
    }

    pub(crate) fn point(&self, index: usize) -> DVec3 {
        let place = self.place(index % self.side, index / self.side);
        DVec3::new(place.x, self.values[index].into(), place.y)
    }

    /// The indices of each triangle's points, counter-clockwise from above.
    pub(crate) fn triangles(&self) -> impl Iterator<Item = [usize; 3]> + use<> {
        let side = self.side;
        let corners = (0..side * (side - 1)).filter(move |index| index % side != side - 1);
        corners.flat_map(move |back| [[back, back + side, back + side + 1], [back, back + side + 1, back + 1]])
    }

    /// A number that only the triangle over `place` has.
    pub(crate) fn triangle_at(&self, place: DVec2) -> usize {
        let (column, row, inside) = self.cell(place);
        2 * (row * self.side + column) + usize::from(inside.x > inside.y)
    }

    /// The normal at a point, from the slopes to its neighbours.
    pub(crate) fn normal(&self, column: usize, row: usize) -> DVec3 {
        let around = |index: usize| (index.saturating_sub(1), (index + 1).min(self.side - 1));
        let ((left, right), (back, front)) = (around(column), around(row));
        let across = f64::from(self.at(right, row) - self.at(left, row)) / (right - left) as f64;
        let along = f64::from(self.at(column, front) - self.at(column, back)) / (front - back) as f64;
        DVec3::new(-across, self.spacing(), -along).normalize()
    }

    /// Blended from the four points round `place`.
    pub(crate) fn normal_at(&self, place: DVec2) -> DVec3 {
        let (column, row, inside) = self.cell(place);
        let along = |row| self.normal(column, row).lerp(self.normal(column + 1, row), inside.x);
        along(row).lerp(along(row + 1), inside.y).normalize()
    }

    fn cell(&self, place: DVec2) -> (usize, usize, DVec2) {
        let last = (self.side - 1) as f64;
        let at = ((place + self.reach()) / self.spacing()).max(DVec2::ZERO).min(DVec2::splat(last));
        let [column, row] = at.to_array().map(|own| (own as usize).min(self.side - 2));
        (column, row, at - DVec2::new(column as f64, row as f64))
    }
}
