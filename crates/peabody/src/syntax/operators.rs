//! `+ - * / ^` on each kind of value.

use super::{Dimension, Value};
use crate::{MAX_AXES, ModelError};
use pantin_files::Diagnostic;

pub(super) fn apply(operator: char, left: &Value, right: &Value) -> Result<Value, Diagnostic> {
    use Value::{Axes, List, Number, Scale, Scaled, Text, Transform};
    let refusal =
        || Diagnostic::error(format!("`{operator}` cannot join {} and {}", left.described(), right.described()));
    let result = match (left.unwrapped(), operator, right.unwrapped()) {
        (Number(..), '/', Number(0.0, _)) => return Err(Diagnostic::error("this divides by zero")),
        (&Number(a, a_dimension), _, &Number(b, b_dimension)) => {
            Number(arithmetic(operator, a, b), dimension(operator, a_dimension, b_dimension).ok_or_else(refusal)?)
        }
        (Text(a), '+', Text(b)) => Text(format!("{a}{b}")),
        (List(a), '+' | '-', List(b)) if a.len() == b.len() => {
            a.iter().zip(b).map(|(a, b)| apply(operator, a, b)).collect::<Result<_, _>>()?
        }
        (List(items), '*' | '/', factor @ Number(..)) | (factor @ Number(..), '*', List(items)) => {
            items.iter().map(|item| apply(operator, item, factor)).collect::<Result<_, _>>()?
        }
        // The language multiplies row vectors, and glam columns.
        (Transform(a), '*', Transform(b)) => Transform(*b * *a),
        (Scale(a), '*', Scale(b)) => Scale(*a * *b),
        (Text(text), '*', Scale(scale)) => Scaled(text.clone(), *scale),
        (Scaled(text, a), '*', Scale(b)) => Scaled(text.clone(), *a * *b),
        (Axes(a), '*', Axes(b)) if a.len() + b.len() > MAX_AXES => {
            return Err(ModelError::TooManyAxes(a.len() + b.len()).into());
        }
        (Axes(a), '*', Axes(b)) => Axes([&a[..], b].concat()),
        _ => return Err(refusal()),
    };
    finite(result)
}

pub(super) fn finite(value: Value) -> Result<Value, Diagnostic> {
    if value.is_finite() { Ok(value) } else { Err(Diagnostic::error("the result is not a finite number")) }
}

fn arithmetic(operator: char, a: f64, b: f64) -> f64 {
    match operator {
        '+' => a + b,
        '-' => a - b,
        '*' => a * b,
        '/' => a / b,
        _ => a.powf(b),
    }
}

/// An area, a ratio and the like are plain numbers.
fn dimension(operator: char, a: Dimension, b: Dimension) -> Option<Dimension> {
    use Dimension::Plain;
    match (a, operator, b) {
        (_, '^', _) => (b == Plain).then_some(Plain),
        (own, _, Plain) | (Plain, '+' | '-' | '*', own) => Some(own),
        (_, '+' | '-', _) => (a == b).then_some(a),
        _ => Some(Plain),
    }
}
