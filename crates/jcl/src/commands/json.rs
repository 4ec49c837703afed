//! Numbers, vectors and frames as queries print them.

use glam::{DAffine3, DMat3, DVec3};
use serde_json::{Value, json};

/// With no negative zero. An infinity, such as an absent limit, is `null`.
pub(super) fn numbers(numbers: impl IntoIterator<Item = f64>) -> Value {
    numbers.into_iter().map(|number| number + 0.0).collect()
}

pub(super) fn xyz(vector: DVec3) -> Value {
    numbers(vector.to_array())
}

/// A list of rows.
pub(super) fn matrix(matrix: DMat3) -> Value {
    (0..3).map(|row| xyz(matrix.row(row))).collect()
}

/// `position`, and the axes `x`, `y` and `z`.
pub(super) fn pose(frame: DAffine3) -> Value {
    let DMat3 { x_axis, y_axis, z_axis } = frame.matrix3;
    json!({"position": xyz(frame.translation), "x": xyz(x_axis), "y": xyz(y_axis), "z": xyz(z_axis)})
}

/// The keys of two objects.
pub(super) fn joined(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}
