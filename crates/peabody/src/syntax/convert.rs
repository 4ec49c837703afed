//! From a value to what a field or an argument needs. The errors have no place, so that the caller can give them one.

use super::{Dimension, Value};
use crate::Axis;
use glam::{DAffine3, DVec3};
use pantin_files::Diagnostic;

impl Value {
    /// A number of that dimension, or with no unit. [`Dimension::Plain`] allows no unit.
    pub fn to_number(&self, wanted: Dimension) -> Result<f64, Diagnostic> {
        match *self.unwrapped() {
            Self::Number(number, own) if own == wanted || own == Dimension::Plain => Ok(number),
            _ => Err(self.mismatch(wanted)),
        }
    }

    /// A plain whole number that fits the type.
    pub fn to_integer<T: TryFrom<i64>>(&self) -> Result<T, Diagnostic> {
        const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
        let whole = self.to_number(Dimension::Plain).ok().filter(|number| number.fract() == 0.0);
        let whole = whole.ok_or_else(|| self.mismatch("a whole number"))?;
        let fitted = T::try_from(whole as i64).ok().filter(|_| whole.abs() <= EXACT);
        fitted.ok_or_else(|| Diagnostic::error(format!("{self} is out of range")))
    }

    /// Yes for 1, `on`, `yes` and `true`; no for 0, `off`, `no` and `false`.
    pub fn to_bool(&self) -> Result<bool, Diagnostic> {
        match (self.to_number(Dimension::Plain).ok(), self.as_str()) {
            (Some(1.0), _) | (_, Some("on" | "yes" | "true")) => Ok(true),
            (Some(0.0), _) | (_, Some("off" | "no" | "false")) => Ok(false),
            _ => Err(self.mismatch("`on` or `off`")),
        }
    }

    /// Text, in quotes or bare.
    pub fn to_text(&self) -> Result<&str, Diagnostic> {
        self.as_str().ok_or_else(|| self.mismatch("text"))
    }

    /// A list of any length, or one number alone.
    pub fn to_numbers(&self, wanted: Dimension) -> Result<Vec<f64>, Diagnostic> {
        self.unwrapped().items().iter().map(|item| item.to_number(wanted)).collect()
    }

    /// A list of three numbers.
    pub fn to_vector(&self, wanted: Dimension) -> Result<DVec3, Diagnostic> {
        match self.unwrapped().items() {
            [x, y, z] => Ok(DVec3::new(x.to_number(wanted)?, y.to_number(wanted)?, z.to_number(wanted)?)),
            _ => Err(self.mismatch("three numbers `(x, y, z)`")),
        }
    }

    /// A list of three lengths.
    pub fn to_point(&self) -> Result<DVec3, Diagnostic> {
        self.to_vector(Dimension::Length)
    }

    /// A transform, or a point as the translation to it.
    pub fn to_transform(&self) -> Result<DAffine3, Diagnostic> {
        match self.unwrapped() {
            Self::Transform(transform) => Ok(*transform),
            Self::List(items) if items.len() == 3 => self.to_point().map(DAffine3::from_translation),
            _ => Err(self.mismatch("a transform such as `xyz(0, 90deg, 0) * trans(10, 0, 0)`")),
        }
    }

    /// An angle or a length for each of a joint's axes. `10` and `(10deg)` both serve one axis.
    pub fn to_joint_values(&self, axes: &[Axis]) -> Result<Vec<f64>, Diagnostic> {
        let items = self.one_for_each(axes)?;
        items.iter().zip(axes).map(|(item, axis)| item.to_number(axis.kind.dimension())).collect()
    }

    pub(crate) fn one_for_each(&self, axes: &[Axis]) -> Result<&[Self], Diagnostic> {
        let items = self.unwrapped().items();
        if items.len() == axes.len() {
            return Ok(items);
        }
        let (wanted, given) = (axes.len(), items.len());
        let noun = if wanted == 1 { "axis" } else { "axes" };
        Err(Diagnostic::error(format!("the joint has {wanted} {noun}, and needs a value for each, not {given}")))
    }

    /// The error for a value that is not what was `wanted`: "expected a length, not the angle `10deg`".
    pub fn mismatch(&self, wanted: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::error(format!("expected {wanted}, not {}", self.described()))
    }

    pub(super) fn described(&self) -> String {
        const LONGEST_SHOWN: usize = 60;
        let kind = match self.unwrapped() {
            Self::Number(_, Dimension::Plain) => "the number",
            Self::Number(_, Dimension::Length) => "the length",
            Self::Number(_, Dimension::Angle) => "the angle",
            Self::Number(_, Dimension::Mass) => "the mass",
            Self::Text(_) | Self::Scaled(..) => "the text",
            Self::Path(_) => "the name",
            Self::List(_) => "the list",
            Self::Transform(_) => "the transform",
            Self::Scale(_) => "the scale",
            Self::Axes(_) => "the axes",
            Self::Call(name, _) => {
                let nearest = pantin_files::nearest(name, super::functions::NAMES);
                let hint = nearest.map(|near| format!(" (did you mean `{near}`?)")).unwrap_or_default();
                return format!("the unknown function `{name}`{hint}");
            }
            Self::Ask => "the blank",
        };
        let text = self.unwrapped().to_string();
        let more = if text.len() > LONGEST_SHOWN { "…" } else { "" };
        format!("{kind} `{}{more}`", &text[..text.floor_char_boundary(LONGEST_SHOWN)])
    }
}
