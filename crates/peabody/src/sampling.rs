//! Joint values from rotations, and between samples.
//!
//! Three angles describe a rotation in many ways, and a recording may hop between them from one sample to the next.
//! So rotations are blended as quaternions, and turned back into the angles nearest to some that are given.

use crate::{Axis, AxisKind, Figure, MAX_AXES, xyz};
use glam::{DAffine3, DMat3, DQuat, DVec3};

/// The axes of a joint that is wholly free: turns about z, y and x, then slides along x, y and z.
pub fn free_axes() -> [Axis; 6] {
    let ([x, y, z], [turn, slide]) = (DVec3::AXES, [Axis::turn, Axis::slide]);
    [turn(z), turn(y), turn(x), slide(x), slide(y), slide(z)]
}

/// The values of [`free_axes`] that give a displacement, as near as can be to those of the sample `before`.
pub fn free_values(displacement: DAffine3, before: Option<&[f64; 6]>) -> [f64; 6] {
    let near = before.map_or([0.0; 3], |&[z, y, x, ..]| [z, y, x]);
    let ([z, y, x], place) =
        (turns([DVec3::Z, DVec3::Y, DVec3::X], displacement.matrix3, near), displacement.translation);
    [z, y, x, place.x, place.y, place.z]
}

/// To a millionth of a degree or centimetre, so that a value which was worked out is short to save.
pub fn rounded(value: f64) -> f64 {
    (value * 1e6).round() / 1e6 + 0.0
}

/// A copy at the origin with every joint at zero: the pose that recordings are measured from.
pub fn at_zero(figure: &Figure) -> Figure {
    let mut zero = figure.clone();
    let axes = figure.joints().flat_map(|(key, joint)| (0..joint.axes().len()).map(move |axis| (key, axis, 0.0)));
    zero.set_axis_values(axes);
    zero.set_location(DAffine3::IDENTITY);
    zero
}

/// The angles nearest to `near` that give `rotation`, about three perpendicular directions in a joint's order.
pub fn turns(directions: [DVec3; 3], rotation: DMat3, near: [f64; 3]) -> [f64; 3] {
    let basis = DMat3::from_cols(directions[2], directions[1], directions[0]);
    // In a left-handed basis every turn goes the other way.
    let angles = xyz::angles(basis.transpose() * rotation * basis) * basis.determinant().signum();
    let ways = [[angles.z, angles.y, angles.x], [angles.z + 180.0, 180.0 - angles.y, angles.x + 180.0]];
    let [one, other] = ways.map(|way| DVec3::from_array(std::array::from_fn(|i| nearest_turn(way[i], near[i]))));
    let distance = |way: DVec3| way.distance_squared(near.into());
    (if distance(other) < distance(one) { other } else { one }).to_array()
}

fn nearest_turn(degrees: f64, near: f64) -> f64 {
    degrees + 360.0 * ((near - degrees) / 360.0).round()
}

/// Part of the way from one sample to the next, the short way round wherever the limits allow any way.
pub(crate) fn between(axes: &[Axis], from: &[f64], to: &[f64], share: f64) -> [f64; MAX_AXES] {
    let is_free_turn =
        |axis: &Axis| axis.kind == AxisKind::Turn && axis.lower.is_infinite() && axis.upper.is_infinite();
    let mut values = [0.0; MAX_AXES];
    for (index, (&from, &to)) in from.iter().zip(to).enumerate().take(MAX_AXES) {
        let to = if axes.get(index).is_some_and(is_free_turn) { nearest_turn(to, from) } else { to };
        values[index] = from + share * (to - from);
    }
    let is_ball = |axes: &[Axis]| {
        let is_square = |i: usize| axes[i].direction.dot(axes[(i + 1) % 3].direction).abs() < 1e-9;
        axes.iter().all(|axis| axis.kind == AxisKind::Turn) && (0..3).all(is_square)
    };
    let axes = &axes[..axes.len().min(from.len()).min(to.len())];
    if let Some(first) = axes.windows(3).position(is_ball).filter(|_| share > 0.0 && from != to) {
        let directions = [0, 1, 2].map(|i| axes[first + i].direction);
        let [from, to] = [from, to].map(|sample| [0, 1, 2].map(|i| sample[first + i]));
        let rotation = |angles: [f64; 3]| -> DQuat {
            (0..3).rev().map(|i| DQuat::from_axis_angle(directions[i], angles[i].to_radians())).product()
        };
        let (blend, nearer) =
            (rotation(from).slerp(rotation(to), share).normalize(), if share < 0.5 { from } else { to });
        let exact = turns(directions, DMat3::from_quat(blend), nearer);
        // Where limits forbid that, as when a shoulder crosses its pole, whatever comes nearest.
        let ways = [exact, [0, 1, 2].map(|i| values[first + i]), nearer];
        let allowed = ways.map(|way| [0, 1, 2].map(|i| axes[first + i].clamp(way[i])));
        let miss = |way: &[f64; 3]| 1.0 - rotation(*way).dot(blend).abs();
        let nearest = || allowed.into_iter().min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(nearer);
        values[first..first + 3].copy_from_slice(&if allowed[0] == exact { exact } else { nearest() });
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limited_ball_joint_stays_put_between_two_spellings_of_one_rotation() {
        let axes = [DVec3::Y, DVec3::Z, DVec3::X].map(|direction| Axis::turn(direction).limited(-100.0, 130.0));
        let (from, to) = ([90.0, 60.0, 100.0], [-90.0, 120.0, -80.0]);
        for (share, expected) in [(0.3, from), (0.7, to)] {
            let found = DVec3::from_slice(&between(&axes, &from, &to, share));
            assert!(found.abs_diff_eq(expected.into(), 1e-6), "{found}");
        }
    }
}
