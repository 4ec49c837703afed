//! Values as text.

use super::{Dimension, Units, Value};
use crate::{Axis, AxisKind, Name, xyz};
use glam::{DAffine3, DVec3};
use std::fmt::{self, Display, Formatter};

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_value(f, self, Units::default())
    }
}

impl Value {
    /// Its text in other units. A number that no decimal in those would give exactly stays in cm, deg or kg.
    pub fn in_units(&self, units: Units) -> impl Display {
        fmt::from_fn(move |f| write_value(f, self, units))
    }
}

fn write_value(f: &mut Formatter<'_>, value: &Value, units: Units) -> fmt::Result {
    match value {
        Value::Number(number, dimension) => {
            let exact = |units: Units| Some((units.of(*dimension).digits(*number)?, units.of(*dimension).symbol()));
            let (digits, symbol) = exact(units).or_else(|| exact(Units::default())).ok_or(fmt::Error)?;
            write!(f, "{digits}{symbol}")
        }
        Value::Path(path) if path.split('.').all(Name::is_legal) => f.write_str(path),
        Value::Path(path) => write_call(f, "name", &[path.clone().into()], units),
        Value::Text(text) => write_text(f, text),
        Value::List(items) => write_call(f, "", items, units),
        Value::Call(name, items) => write_call(f, name, items, units),
        Value::Transform(transform) => write_transform(f, transform, units),
        Value::Scale(scale) => write_call(f, "scale", Value::vector(*scale).items(), units),
        Value::Scaled(text, scale) => {
            let (open, close) = if text.contains(char::is_control) { ("(", ")") } else { ("", "") };
            write!(f, "{open}{}{close} * {}", Value::from(&**text), Value::Scale(*scale))
        }
        Value::Axes(axes) if axes.is_empty() => f.write_str("()"),
        Value::Axes(axes) => write_separated(f, axes, " * ", write_axis),
        Value::Ask => f.write_str("$"),
    }
}

fn write_separated<T>(
    f: &mut Formatter<'_>,
    items: &[T],
    separator: &str,
    write: impl Fn(&mut Formatter<'_>, &T) -> fmt::Result,
) -> fmt::Result {
    items.iter().enumerate().try_for_each(|(index, item)| {
        f.write_str(if index == 0 { "" } else { separator })?;
        write(f, item)
    })
}

fn write_call(f: &mut Formatter<'_>, name: &str, items: &[Value], units: Units) -> fmt::Result {
    write!(f, "{name}(")?;
    write_separated(f, items, ", ", |f, item| write_value(f, item, units))?;
    f.write_str(")")
}

/// Control characters are spelled out, which keeps the text on one line and safe from changes of line ending.
fn write_text(f: &mut Formatter<'_>, text: &str) -> fmt::Result {
    f.write_str("\"")?;
    for character in text.chars() {
        match character {
            '"' => f.write_str("\"\"")?,
            _ if character.is_control() => write!(f, "\" + char({}) + \"", u32::from(character))?,
            _ => write!(f, "{character}")?,
        }
    }
    f.write_str("\"")
}

fn write_transform(f: &mut Formatter<'_>, transform: &DAffine3, units: Units) -> fmt::Result {
    let (matrix, angles) = (transform.matrix3, xyz::angles(transform.matrix3));
    // A matrix that does more than turn could not be read back, so only its turn is written.
    if xyz::rotation(angles) != matrix && xyz::is_rotation(matrix) {
        write_call(f, "xyz", &matrix.to_cols_array_2d().map(Value::vector), units)?;
        f.write_str(" * ")?;
    } else if angles != DVec3::ZERO {
        write_call(f, "xyz", &angles.to_array().map(|angle| Value::Number(angle, Dimension::Angle)), units)?;
        f.write_str(" * ")?;
    }
    write_call(f, "trans", Value::point(transform.translation).items(), units)
}

fn write_axis(f: &mut Formatter<'_>, axis: &Axis) -> fmt::Result {
    let function = if axis.kind == AxisKind::Turn { "R" } else { "T" };
    let named = DVec3::AXES.into_iter().zip(["x", "y", "z"]).find(|(own, _)| *own == axis.direction.abs());
    match named {
        Some((own, name)) => write!(f, "{function}({}{name})", if own == axis.direction { "" } else { "-" }),
        None => write_call(f, function, Value::vector(axis.direction).items(), Units::default()),
    }
}
