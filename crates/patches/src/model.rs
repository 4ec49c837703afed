//! Control points, and the nets that use them.

use crate::Basis;
use crate::cubic::{Patch, Span};
use glam::{DVec3, DVec4};
use pantin_files::Diagnostic;
use pantin_psurf::MAX_COORDINATE;
use std::array::from_fn;

/// The most times that a curve or a patch is halved.
pub const MAX_STEPS: u32 = 8;
/// The greatest weight. The least is one over it.
pub const MAX_WEIGHT: f64 = 1000.0;

/// Curves and surfaces, with the control points that they share.
#[derive(Clone, Debug, PartialEq)]
pub struct Patches {
    pub(crate) points: Vec<ControlPoint>,
    pub(crate) nets: Vec<Net>,
    pub(crate) steps: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ControlPoint {
    pub(crate) position: DVec3,
    pub(crate) weight: f64,
}

impl ControlPoint {
    pub(crate) fn new(position: DVec3, weight: f64) -> Result<Self, Diagnostic> {
        if !position.is_finite() || position.abs().max_element() > MAX_COORDINATE {
            return Err(Diagnostic::error(format!("a control point must lie within {MAX_COORDINATE:e} of the origin")));
        }
        if !(1.0 / MAX_WEIGHT..=MAX_WEIGHT).contains(&weight) {
            let least = 1.0 / MAX_WEIGHT;
            return Err(Diagnostic::error(format!("a weight must be from {least} to {MAX_WEIGHT}, not {weight}")));
        }
        Ok(Self { position, weight })
    }
}

/// Rows of control points. One row is a curve, and more are a surface.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Net {
    pub(crate) basis: Basis,
    pub(crate) columns: usize,
    pub(crate) indices: Vec<usize>,
}

impl Net {
    pub(crate) fn new(basis: Basis, columns: usize, indices: Vec<usize>) -> Result<Self, Diagnostic> {
        basis.check_count(columns)?;
        if !indices.len().is_multiple_of(columns) {
            return Err(Diagnostic::error(format!("{} points do not make rows of {columns}", indices.len())));
        }
        if indices.len() != columns {
            basis.check_count(indices.len() / columns)?;
        }
        Ok(Self { basis, columns, indices })
    }

    fn rows(&self) -> usize {
        self.indices.len() / self.columns
    }

    fn starts(&self, count: usize) -> impl Iterator<Item = usize> + use<> {
        (0..count.saturating_sub(3)).step_by(self.basis.stride())
    }
}

/// The index of the point that has `number`, counting from 1.
pub(crate) fn index_of(number: usize, count: usize) -> Result<usize, Diagnostic> {
    let unknown = || Diagnostic::error(format!("there is no point {number}: they are numbered from 1 to {count}"));
    number.checked_sub(1).filter(|&index| index < count).ok_or_else(unknown)
}

impl Patches {
    pub(crate) fn empty() -> Self {
        Self { points: Vec::new(), nets: Vec::new(), steps: 3 }
    }

    /// One curve with these control points.
    pub fn curve(basis: Basis, points: &[DVec3]) -> Result<Self, Diagnostic> {
        Self::surface(basis, points.len(), points)
    }

    /// One surface whose control points come in rows of `columns`. Rows along +x that follow each other along +y face +z.
    pub fn surface(basis: Basis, columns: usize, points: &[DVec3]) -> Result<Self, Diagnostic> {
        let nets = vec![Net::new(basis, columns, (0..points.len()).collect())?];
        let points = points.iter().map(|&position| ControlPoint::new(position, 1.0)).collect::<Result<_, _>>()?;
        Ok(Self { points, nets, ..Self::empty() })
    }

    /// How many times each curve and patch is halved.
    pub fn steps(&self) -> u32 {
        self.steps
    }

    /// Sets [`Self::steps`], to at most [`MAX_STEPS`].
    pub fn set_steps(&mut self, steps: u32) -> Result<(), Diagnostic> {
        if steps > MAX_STEPS {
            return Err(Diagnostic::error(format!("there can be from 0 to {MAX_STEPS} steps, not {steps}")));
        }
        self.steps = steps;
        Ok(())
    }

    /// The basis of the first curve or surface.
    pub fn basis(&self) -> Basis {
        self.nets.first().map(|net| net.basis).unwrap_or_default()
    }

    /// Gives every curve and surface that basis, if they have the right numbers of points for it.
    pub fn set_basis(&mut self, basis: Basis) -> Result<(), Diagnostic> {
        let changed = self.nets.iter().map(|net| Net::new(basis, net.columns, net.indices.clone()));
        self.nets = changed.collect::<Result<_, _>>()?;
        Ok(())
    }

    /// Where the control points are.
    pub fn positions(&self) -> impl ExactSizeIterator<Item = DVec3> {
        self.points.iter().map(|point| point.position)
    }

    /// How strongly a control point pulls, by its index from 0.
    pub fn weight(&self, index: usize) -> Option<f64> {
        self.points.get(index).map(|point| point.weight)
    }

    /// Sets a control point's [`Self::weight`], from one over [`MAX_WEIGHT`] up to it.
    pub fn set_weight(&mut self, index: usize, weight: f64) -> Result<(), Diagnostic> {
        let index = index_of(index.saturating_add(1), self.points.len())?;
        self.points[index] = ControlPoint::new(self.points[index].position, weight)?;
        Ok(())
    }

    /// The lines between neighbouring control points.
    pub fn control_lines(&self) -> impl Iterator<Item = [DVec3; 2]> {
        let pairs = self.nets.iter().flat_map(|Net { columns, indices, .. }| {
            let along = indices.chunks(*columns).flat_map(|row| row.iter().zip(&row[1..]));
            along.chain(indices.iter().zip(&indices[*columns..]))
        });
        pairs.map(|(&one, &other)| [one, other].map(|index| self.points[index].position))
    }

    /// How many bicubic patches there are before any halving.
    pub fn patch_count(&self) -> usize {
        self.nets.iter().map(|net| net.starts(net.rows()).count() * net.starts(net.columns).count()).sum()
    }

    /// How many cubic spans the curves have before any halving.
    pub fn span_count(&self) -> usize {
        self.spans().count()
    }

    /// In Bézier's basis.
    pub(crate) fn spans(&self) -> impl Iterator<Item = Span> {
        let curves = self.nets.iter().filter(|net| net.rows() == 1);
        curves.flat_map(|net| net.starts(net.columns).map(|column| net.basis.span(self.four(net, 0, column))))
    }

    /// In Bézier's basis.
    pub(crate) fn patches(&self) -> impl Iterator<Item = Patch> {
        self.nets.iter().flat_map(move |net| {
            let patch = move |row, column| net.basis.patch(from_fn(|down| self.four(net, row + down, column)));
            net.starts(net.rows()).flat_map(move |row| net.starts(net.columns).map(move |column| patch(row, column)))
        })
    }

    fn four(&self, net: &Net, row: usize, column: usize) -> [DVec4; 4] {
        let points = from_fn(|step| self.points[net.indices[row * net.columns + column + step]]);
        points.map(|point| point.position.extend(1.0) * point.weight)
    }
}
