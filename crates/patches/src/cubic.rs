//! One span of a curve and one patch, and how to halve them.
//!
//! Every basis is first changed to Bézier's, whose halves come from repeated midpoints and whose corners lie on the
//! surface. Points are homogeneous, so that rational curves need nothing more than a division at the end.

use glam::{DVec3, DVec4};
use pantin_files::Diagnostic;
use std::array::from_fn;
use std::str::FromStr;

/// How control points give a curve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Basis {
    /// It passes through every third point.
    #[default]
    Bezier,
    /// Uniform. It passes near the points, and is the smoothest.
    BSpline,
    /// It passes through every point but the first and the last.
    CatmullRom,
}

impl Basis {
    /// Every one.
    pub const ALL: &[Self] = &[Self::Bezier, Self::BSpline, Self::CatmullRom];

    /// As files and commands spell it.
    pub fn name(self) -> &'static str {
        ["bezier", "bspline", "catmull_rom"][self as usize]
    }

    /// From the first point of a span to that of the next.
    pub(crate) fn stride(self) -> usize {
        if self == Self::Bezier { 3 } else { 1 }
    }

    /// Whether a row of that many points is a whole number of spans.
    pub(crate) fn check_count(self, count: usize) -> Result<(), Diagnostic> {
        if count >= 4 && (count - 4).is_multiple_of(self.stride()) {
            return Ok(());
        }
        let wanted = if self == Self::Bezier { "4, 7, 10 or so on" } else { "4 or more" };
        Err(Diagnostic::error(format!(
            "the basis `{}` needs {wanted} points in each direction, not {count}",
            self.name()
        )))
    }

    pub(crate) fn span(self, [a, b, c, d]: Span) -> Span {
        match self {
            Self::Bezier => [a, b, c, d],
            Self::BSpline => {
                [(a + 4.0 * b + c) / 6.0, (2.0 * b + c) / 3.0, (b + 2.0 * c) / 3.0, (b + 4.0 * c + d) / 6.0]
            }
            Self::CatmullRom => [b, b + (c - a) / 6.0, c - (d - b) / 6.0, c],
        }
    }

    pub(crate) fn patch(self, rows: Patch) -> Patch {
        transposed(transposed(rows.map(|row| self.span(row))).map(|column| self.span(column)))
    }
}

impl FromStr for Basis {
    type Err = Diagnostic;
    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let plain = |name: &str| name.to_lowercase().replace(['-', '_'], "").replace('é', "e");
        let found = Self::ALL.iter().copied().find(|basis| plain(basis.name()) == plain(text));
        found.ok_or_else(|| Diagnostic::error(format!("a basis is bezier, bspline or catmull_rom, not `{text:.40}`")))
    }
}

/// Each point is multiplied by its weight, which follows it.
pub(crate) type Span = [DVec4; 4];
/// Four rows.
pub(crate) type Patch = [Span; 4];

fn transposed(rows: Patch) -> Patch {
    from_fn(|column| rows.map(|row| row[column]))
}

pub(crate) fn halves([a, b, c, d]: Span) -> [Span; 2] {
    let (ab, bc, cd) = (a.midpoint(b), b.midpoint(c), c.midpoint(d));
    let (abc, bcd) = (ab.midpoint(bc), bc.midpoint(cd));
    let middle = abc.midpoint(bcd);
    [[a, ab, abc, middle], [middle, bcd, cd, d]]
}

pub(crate) fn quarters(patch: Patch) -> [Patch; 4] {
    let split = |rows: Patch| {
        let both = rows.map(halves);
        [0, 1].map(|half| transposed(both.map(|row| row[half])))
    };
    let [[a, b], [c, d]] = split(patch).map(split);
    [a, c, b, d]
}

/// Its corners in order round it, each with its normal, which is zero where there is no telling.
pub(crate) fn corners(patch: &Patch) -> [(DVec4, DVec3); 4] {
    [(0, 0), (0, 3), (3, 3), (3, 0)].map(|(row, column): (usize, usize)| {
        let inward = |index: usize| if index == 0 { 1 } else { 2 };
        let toward = |from: DVec4, to: DVec4| to.truncate() * from.w - from.truncate() * to.w;
        let along = |row: usize| toward(patch[row][column], patch[row][inward(column)]);
        let across = |column: usize| toward(patch[row][column], patch[inward(row)][column]);
        let (along_edge, across_edge) = (along(row), across(column));
        // Where an edge has shrunk to a point, as at a pole, the next row shows the way that it would run.
        let is_lost = |own: DVec3, other: DVec3| own.length_squared() <= 1e-16 * other.length_squared();
        let along = if is_lost(along_edge, across_edge) { along(inward(row)) } else { along_edge };
        let across = if is_lost(across_edge, along_edge) { across(inward(column)) } else { across_edge };
        let normal = along.normalize_or_zero().cross(across.normalize_or_zero());
        let side = if row == column { 1.0 } else { -1.0 };
        (patch[row][column], if normal.length_squared() > 1e-12 { normal.normalize() * side } else { DVec3::ZERO })
    })
}
