//! The functions that an expression can call.

use super::operators::finite;
use super::{Dimension, Value};
use crate::{Axis, xyz};
use glam::{DAffine3, DMat3, DVec3};
use pantin_files::Diagnostic;

pub(super) const NAMES: [&str; 15] =
    ["xyz", "trans", "scale", "R", "T", "sqrt", "abs", "sin", "cos", "tan", "asin", "acos", "atan2", "char", "name"];

/// A call of any other name is kept as it is.
pub(super) fn call(name: &str, arguments: Vec<Value>) -> Result<Value, Diagnostic> {
    use Dimension::{Angle, Length, Plain};
    if !NAMES.contains(&name) {
        return Ok(Value::Call(name.to_owned(), arguments));
    }
    let given = Value::List(arguments);
    finite(match name {
        "xyz" => xyz::without_negative_zeros(DAffine3::from_mat3(rotation(&given)?)).into(),
        "trans" => DAffine3::from_translation(given.to_vector(Length)?).into(),
        "scale" => Value::Scale(given.to_number(Plain).map(DVec3::splat).or_else(|_| given.to_vector(Plain))?),
        "R" => axis(Axis::turn, &given)?,
        "T" => axis(Axis::slide, &given)?,
        "sqrt" => given.to_number(Plain)?.sqrt().into(),
        "abs" => match *given.unwrapped() {
            Value::Number(number, dimension) => Value::Number(number.abs(), dimension),
            _ => return Err(given.mismatch("a number")),
        },
        "sin" => xyz::sin_cos(given.to_number(Angle)?).0.into(),
        "cos" => xyz::sin_cos(given.to_number(Angle)?).1.into(),
        "tan" => {
            let (sin, cos) = xyz::sin_cos(given.to_number(Angle)?);
            (sin / cos).into()
        }
        "asin" => Value::angle(given.to_number(Plain)?.asin().to_degrees()),
        "acos" => Value::angle(given.to_number(Plain)?.acos().to_degrees()),
        "atan2" => match given.to_numbers(Length)?[..] {
            [y, x] => Value::angle(y.atan2(x).to_degrees()),
            _ => return Err(given.mismatch("two numbers `(y, x)`")),
        },
        "char" => char::from_u32(given.to_integer()?)
            .ok_or_else(|| given.mismatch("a character's number"))?
            .to_string()
            .into(),
        _ => Value::Path(given.to_text()?.to_owned()),
    })
}

/// From three angles, or from where the three axes come to point.
fn rotation(given: &Value) -> Result<DMat3, Diagnostic> {
    let [x, y, z] = match given.items() {
        [x, y, z] if x.items().len() > 1 => [x, y, z].map(|axis| axis.to_vector(Dimension::Plain)),
        _ => return given.to_vector(Dimension::Angle).map(xyz::rotation),
    };
    Some(DMat3::from_cols(x?, y?, z?))
        .filter(|&axes| xyz::is_rotation(axes))
        .ok_or_else(|| Diagnostic::error("these axes must be right-handed, at right angles and of length 1"))
}

fn axis(make: fn(DVec3) -> Axis, given: &Value) -> Result<Value, Diagnostic> {
    let axis = given.to_vector(Dimension::Plain).ok().map(make).filter(Axis::is_valid);
    axis.map(|axis| Value::Axes(vec![axis])).ok_or_else(|| given.mismatch("an axis such as `x`, `-z` or `1, 1, 0`"))
}
