//! Turns a short chain of joints, within their limits, so that its segments point as they should.
//!
//! This is damped least squares from the last frame's values. A faint pull towards zero, weaker on an axis with more
//! room, shares a bend along the spine in proportion to each joint's range.

use glam::{DMat3, DVec3};
use peabody::{Axis, AxisKind, Figure, JointKey, SegmentKey};
use std::collections::HashSet;

const PULL: f64 = 1e-3;
const MOST_STEPS: usize = 30;
/// A cost above this may be that of a wrong turning, such as a shoulder past its pole, so other starts are tried.
const DOUBTFUL: f64 = 0.01;

/// A direction or a point of a segment, and where it should be in the world.
#[derive(Clone, Copy)]
pub(crate) struct Aim {
    segment: SegmentKey,
    own: DVec3,
    goal: DVec3,
    weight: f64,
    is_point: bool,
}

impl Aim {
    pub(crate) fn direction(segment: SegmentKey, own: DVec3, goal: DVec3, weight: f64) -> Self {
        Self { segment, own, goal, weight, is_point: false }
    }

    pub(crate) fn point(segment: SegmentKey, own: DVec3, goal: DVec3, weight: f64) -> Self {
        Self { segment, own, goal, weight, is_point: true }
    }

    pub(crate) fn axes(segment: SegmentKey, own: DMat3, goal: DMat3, weight: f64) -> [Self; 3] {
        [0, 1, 2].map(|axis| Self::direction(segment, own.col(axis), goal.col(axis), weight))
    }

    fn now(&self, figure: &Figure) -> DVec3 {
        let frame = figure.segment_frame(self.segment);
        if self.is_point { frame.transform_point3(self.own) } else { frame.transform_vector3(self.own) }
    }
}

#[derive(Clone, Copy)]
struct Freedom {
    joint: JointKey,
    index: usize,
    axis: Axis,
    /// For each radian squared.
    stiffness: f64,
}

pub(crate) struct Chain(Vec<Freedom>);

impl Chain {
    /// The joints on the way out from one segment to another.
    pub(crate) fn between(figure: &Figure, from: SegmentKey, to: SegmentKey) -> Self {
        let freedoms = figure.joint_path(from, to).unwrap_or_default().into_iter().flat_map(|joint| {
            let axes = figure[joint].axes().iter().copied().enumerate();
            axes.filter(|(_, axis)| axis.kind == AxisKind::Turn && axis.coupling.is_none()).map(move |(index, axis)| {
                Freedom {
                    joint,
                    index,
                    axis,
                    stiffness: PULL / (axis.upper - axis.lower).clamp(0.1, 360.0).to_radians(),
                }
            })
        });
        Self(freedoms.collect())
    }

    /// A joint comes once for each of its axes.
    pub(crate) fn joints(&self) -> impl Iterator<Item = JointKey> {
        self.0.iter().map(|own| own.joint)
    }

    pub(crate) fn without(mut self, joints: &HashSet<JointKey>) -> Self {
        self.0.retain(|freedom| !joints.contains(&freedom.joint));
        self
    }

    fn values(&self, figure: &Figure) -> Vec<f64> {
        self.0.iter().map(|own| figure.values(own.joint)[own.index]).collect()
    }

    fn set(&self, figure: &mut Figure, values: &[f64]) {
        figure.set_axis_values(
            self.0.iter().zip(values).map(|(own, &value)| (own.joint, own.index, own.axis.clamp(value))),
        );
    }

    pub(crate) fn straighten(&self, figure: &mut Figure) {
        self.set(figure, &vec![0.0; self.0.len()]);
    }

    /// Puts each axis at a share of its range.
    pub(crate) fn set_shares(&self, figure: &mut Figure, share: impl Fn(usize) -> f64) {
        let value = |(index, own): (usize, &Freedom)| {
            let (lower, upper) = (own.axis.lower.max(-180.0), own.axis.upper.min(180.0));
            lower + share(index) * (upper - lower)
        };
        self.set(figure, &self.0.iter().enumerate().map(value).collect::<Vec<_>>());
    }

    /// Like [`fit`](Self::fit), for a limb that starts with a ball joint.
    pub(crate) fn fit_limb(&self, figure: &mut Figure, aims: &[Aim]) {
        let mut best = (self.fit(figure, aims), self.values(figure));
        for corner in 0..8 {
            if best.0 < DOUBTFUL {
                break;
            }
            self.set_shares(figure, |axis| if axis < 3 && corner >> axis & 1 == 1 { 0.75 } else { 0.3 });
            let cost = self.fit(figure, aims);
            // Only a clear gain is worth a leap from the last frame.
            if cost + DOUBTFUL / 5.0 < 0.8 * best.0 {
                best = (cost, self.values(figure));
            }
        }
        self.set(figure, &best.1);
    }

    /// Returns the sum of squares that is left.
    pub(crate) fn fit(&self, figure: &mut Figure, aims: &[Aim]) -> f64 {
        let (mut cost, mut damping) = (self.cost(figure, aims), 1e-4);
        for _ in 0..MOST_STEPS {
            let before = self.values(figure);
            let step = self.step(figure, aims, &before, damping);
            self.set(
                figure,
                &before.iter().zip(&step).map(|(value, step)| value + step.to_degrees()).collect::<Vec<_>>(),
            );
            let after = self.cost(figure, aims);
            if after < cost {
                (cost, damping) = (after, damping / 5.0);
            } else {
                self.set(figure, &before);
                damping = (damping * 10.0).max(1e-2);
            }
            if step.iter().all(|step| step.abs() < 1e-4) {
                break;
            }
        }
        cost
    }

    fn cost(&self, figure: &Figure, aims: &[Aim]) -> f64 {
        let misses = aims.iter().map(|aim| (aim.weight * aim.now(figure).distance(aim.goal)).powi(2));
        let pulls =
            self.0.iter().zip(self.values(figure)).map(|(own, value)| own.stiffness * value.to_radians().powi(2));
        misses.chain(pulls).sum()
    }

    /// In radians. An axis that would pass a limit stops there, and the others make up for it.
    fn step(&self, figure: &Figure, aims: &[Aim], values: &[f64], damping: f64) -> Vec<f64> {
        let now: Vec<_> = aims.iter().map(|aim| aim.now(figure)).collect();
        let column = |own: &Freedom| {
            let (center, about) = in_world(figure, own);
            let rate = |(aim, &now): (&Aim, &DVec3)| match figure.tree().carries(own.joint, aim.segment) {
                true => aim.weight * about.cross(if aim.is_point { now - center } else { now }),
                false => DVec3::ZERO,
            };
            aims.iter().zip(&now).map(rate).collect()
        };
        let columns: Vec<Vec<_>> = self.0.iter().map(column).collect();
        let dot = |a: &[DVec3], b: &[DVec3]| a.iter().zip(b).map(|(a, b)| a.dot(*b)).sum::<f64>();
        let slope =
            |i: usize, misses: &[DVec3]| dot(&columns[i], misses) - self.0[i].stiffness * values[i].to_radians();
        let room = |i: usize, step: f64| (self.0[i].axis.clamp(values[i] + step.to_degrees()) - values[i]).to_radians();
        let mut misses: Vec<_> = aims.iter().zip(&now).map(|(aim, now)| aim.weight * (aim.goal - now)).collect();
        let mut free: Vec<_> = (0..values.len()).filter(|&i| room(i, slope(i, &misses).signum()) != 0.0).collect();
        let mut step = vec![0.0; values.len()];
        loop {
            let entry = |row: usize, column: usize| {
                let own = if row == column { self.0[free[row]].stiffness + damping } else { 0.0 };
                dot(&columns[free[row]], &columns[free[column]]) + own
            };
            let (mut wanted, count) =
                (solve(entry, free.iter().map(|&i| slope(i, &misses)).collect()).into_iter(), free.len());
            free.retain(|&i| {
                let wanted = wanted.next().unwrap_or_default();
                step[i] = room(i, wanted);
                let is_stopped = (step[i] - wanted).abs() > 1e-9;
                if is_stopped {
                    misses.iter_mut().zip(&columns[i]).for_each(|(miss, rate)| *miss -= rate * step[i]);
                }
                !is_stopped
            });
            if free.len() == count {
                return step;
            }
        }
    }
}

/// A point on an axis and its direction, as it turns what is beyond it.
fn in_world(figure: &Figure, own: &Freedom) -> (DVec3, DVec3) {
    let joint = &figure[own.joint];
    let Some([first, second]) = joint.sites() else { return Default::default() };
    let nearer = joint.axes().iter().zip(figure.values(own.joint)).skip(own.index + 1).rev();
    let frame = nearer.fold(figure.site_frame(first), |frame, (axis, &value)| frame * axis.displacement(value));
    let is_outward = figure.tree().carries(own.joint, figure[second].segment());
    (frame.translation, frame.transform_vector3(own.axis.direction) * if is_outward { 1.0 } else { -1.0 })
}

/// Gaussian elimination, which needs no pivots for a positive definite matrix.
fn solve(entry: impl Fn(usize, usize) -> f64, mut right: Vec<f64>) -> Vec<f64> {
    let size = right.len();
    let mut rows: Vec<Vec<_>> = (0..size).map(|row| (row..size).map(|column| entry(row, column)).collect()).collect();
    for first in 0..size {
        let (pivot, below) = rows[first..].split_at_mut(1);
        for (offset, row) in (1..).zip(below) {
            let factor = pivot[0][offset] / pivot[0][0];
            row.iter_mut().zip(&pivot[0][offset..]).for_each(|(own, above)| *own -= factor * above);
            right[first + offset] -= factor * right[first];
        }
    }
    for (index, row) in rows.iter().enumerate().rev() {
        let known: f64 = row.iter().zip(&right[index..]).skip(1).map(|(a, b)| a * b).sum();
        right[index] = (right[index] - known) / row[0];
    }
    right
}
