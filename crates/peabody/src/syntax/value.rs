//! What an expression evaluates to.

use super::{Dimension, Parser, Variables};
use crate::{Axis, Name};
use glam::{DAffine3, DVec3};
use pantin_files::{Diagnostic, Source};
use std::str::FromStr;

/// A value of the language. `Display` writes text that reads back to it, and `FromStr` reads such text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Finite, and in centimetres, degrees or kilograms whatever unit it was written in.
    Number(f64, Dimension),
    /// What stood in quotes.
    Text(String),
    /// A bare name that is no variable, or names with dots between.
    Path(String),
    /// `(a, b)`. `(a)` is a list of one, which serves wherever `a` would.
    List(Vec<Value>),
    /// A rigid transform, from `xyz(..) * trans(..)`.
    Transform(DAffine3),
    /// `scale(x, y, z)`.
    Scale(DVec3),
    /// `"text" * scale(x, y, z)`.
    Scaled(String, DVec3),
    /// `R(x) * T(y)`, with no limits.
    Axes(Vec<Axis>),
    /// `name(a, b)`, where the language has no such function.
    Call(String, Vec<Value>),
    /// `$`: a value that the user is to be asked for.
    Ask,
}

impl Value {
    /// A length in centimetres.
    pub fn length(centimetres: f64) -> Self {
        Self::Number(centimetres, Dimension::Length)
    }

    /// An angle in degrees.
    pub fn angle(degrees: f64) -> Self {
        Self::Number(degrees, Dimension::Angle)
    }

    /// A mass in kilograms.
    pub fn mass(kilograms: f64) -> Self {
        Self::Number(kilograms, Dimension::Mass)
    }

    /// A list of three lengths.
    pub fn point(centimetres: DVec3) -> Self {
        centimetres.to_array().into_iter().map(Self::length).collect()
    }

    /// A list of three plain numbers.
    pub fn vector(vector: impl Into<DVec3>) -> Self {
        vector.into().to_array().into_iter().collect()
    }

    /// A list of an angle or a length for each of a joint's axes.
    pub fn joint_values(axes: &[Axis], values: &[f64]) -> Self {
        axes.iter().zip(values).map(|(axis, &value)| Self::Number(value, axis.kind.dimension())).collect()
    }

    /// The items of a list, or else the value alone.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// What is inside any lists of one.
    pub fn unwrapped(&self) -> &Self {
        match self {
            Self::List(items) if items.len() == 1 => items[0].unwrapped(),
            _ => self,
        }
    }

    /// The characters of text or of a path.
    pub fn as_str(&self) -> Option<&str> {
        match self.unwrapped() {
            Self::Text(text) | Self::Path(text) => Some(text),
            _ => None,
        }
    }

    /// Whether every number in it is finite.
    pub fn is_finite(&self) -> bool {
        match self {
            Self::Number(number, _) => number.is_finite(),
            Self::List(items) | Self::Call(_, items) => items.iter().all(Self::is_finite),
            Self::Transform(transform) => transform.is_finite(),
            Self::Scale(scale) | Self::Scaled(_, scale) => scale.is_finite(),
            Self::Axes(axes) => axes.iter().all(|axis| axis.direction.is_finite()),
            Self::Text(_) | Self::Path(_) | Self::Ask => true,
        }
    }
}

impl FromStr for Value {
    type Err = Diagnostic;
    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let source = Source::new("value", text);
        Parser::new(&source).whole_expression()?.evaluate(&source, &Variables::default())
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number, Dimension::Plain)
    }
}

impl From<bool> for Value {
    fn from(yes: bool) -> Self {
        f64::from(yes).into()
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&Name> for Value {
    fn from(name: &Name) -> Self {
        Self::Path(name.to_string())
    }
}

impl From<DAffine3> for Value {
    fn from(transform: DAffine3) -> Self {
        Self::Transform(transform)
    }
}

impl<V: Into<Value>> FromIterator<V> for Value {
    fn from_iter<I: IntoIterator<Item = V>>(items: I) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
