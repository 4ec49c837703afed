//! The language's `xyz(a, b, c)` rotations: about x, then the moved y, then the moved z, in degrees.
//!
//! Angles are recovered to twelve decimal places. That is coarser than the rounding in a matrix, so angles that were
//! typed come back as they were typed. A rotation that no such angles give exactly is written as its three axes.
//!
//! ```
//! use glam::DVec3;
//! use peabody::xyz;
//!
//! let angles = DVec3::new(10.5, 170.0, -20.0);
//! assert_eq!(xyz::angles(xyz::rotation(angles)), angles);
//! ```

use glam::{DAffine3, DMat3, DVec3};

/// The rotation `xyz(a, b, c)`. Quarter turns are exact.
pub fn rotation(degrees: DVec3) -> DMat3 {
    let [(sin_a, cos_a), (sin_b, cos_b), (sin_c, cos_c)] = degrees.to_array().map(sin_cos);
    DMat3::from_cols(
        DVec3::new(cos_b * cos_c, cos_a * sin_c + sin_a * sin_b * cos_c, sin_a * sin_c - cos_a * sin_b * cos_c),
        DVec3::new(-cos_b * sin_c, cos_a * cos_c - sin_a * sin_b * sin_c, sin_a * cos_c + cos_a * sin_b * sin_c),
        DVec3::new(sin_b, -sin_a * cos_b, cos_a * cos_b),
    )
}

/// The smallest angles that give a rotation. Where the second is a quarter turn the others share an axis, and the
/// first is 0.
pub fn angles(rotation: DMat3) -> DVec3 {
    let DMat3 { x_axis, y_axis, z_axis } = rotation;
    let b = rounded_degrees(z_axis.x.atan2(z_axis.y.hypot(z_axis.z)));
    let a = if b.abs() == 90.0 { 0.0 } else { rounded_degrees((-z_axis.y).atan2(z_axis.z)) };
    // Found with the first turn undone, so that it makes up for that turn's error near gimbal lock.
    let (sin_a, cos_a) = sin_cos(a);
    let c = (cos_a * x_axis.y + sin_a * x_axis.z).atan2(cos_a * y_axis.y + sin_a * y_axis.z);
    let c = rounded_degrees(c);
    if a.abs() + b.abs() + c.abs() <= 270.0 {
        return DVec3::new(a, b, c);
    }
    // `xyz(0, 170, 0)` rather than `xyz(180, 10, 180)`.
    DVec3::new(a - 180_f64.copysign(a), 180_f64.copysign(b) - b, c - 180_f64.copysign(c)).map(rounded)
}

/// The frame `xyz(degrees) * trans(position)`.
pub fn transform(degrees: DVec3, position: DVec3) -> DAffine3 {
    DAffine3::from_mat3_translation(rotation(degrees), position)
}

/// The nearest frame that is written with three angles. It is within 10⁻¹³ radians, and is its own nearest.
pub fn as_written(frame: DAffine3) -> DAffine3 {
    transform(angles(frame.matrix3), frame.translation)
}

/// Whether a matrix only turns, within what single precision and a few products leave of that.
pub(crate) fn is_rotation(matrix: DMat3) -> bool {
    (matrix.transpose() * matrix).abs_diff_eq(DMat3::IDENTITY, 1e-4) && matrix.determinant() > 0.0
}

/// Files do not keep the sign of a zero, which would otherwise decide between a heading of 180° and one of -180°.
pub(crate) fn without_negative_zeros(frame: DAffine3) -> DAffine3 {
    DAffine3::from_cols_array(&frame.to_cols_array().map(|number| number + 0.0))
}

fn rounded_degrees(radians: f64) -> f64 {
    rounded(radians.to_degrees())
}

fn rounded(degrees: f64) -> f64 {
    let degrees = (degrees * 1e12).round() / 1e12;
    if degrees == -180.0 { 180.0 } else { degrees + 0.0 }
}

pub(crate) fn sin_cos(degrees: f64) -> (f64, f64) {
    let degrees = degrees % 360.0;
    let quarters = (degrees / 90.0).round();
    let (sin, cos) = (degrees - 90.0 * quarters).to_radians().sin_cos();
    match (quarters as i32).rem_euclid(4) {
        0 => (sin, cos),
        1 => (cos, -sin),
        2 => (-sin, -cos),
        _ => (-cos, sin),
    }
}
