//! What a block said, and conversions that several kinds of block share.

use super::Result;
use super::document::At;
use crate::syntax::{Dimension, Value};
use crate::vocabulary::NONE;
use crate::{Name, Properties};
use glam::{DAffine3, DVec3};
use indexmap::IndexMap;
use pantin_files::Diagnostic;
use pantin_psurf::MAX_COORDINATE;

#[derive(Clone)]
pub(super) struct Field<'a> {
    pub(super) value: Value,
    pub(super) at: At<'a>,
}

impl Field<'_> {
    pub(super) fn read<'s, T>(&'s self, convert: impl FnOnce(&'s Value) -> Result<T>) -> Result<T> {
        self.at.blame(convert(&self.value))
    }
}

#[derive(Clone, Default)]
pub(super) struct Fields<'a> {
    /// The last value of each field that the model has a place for.
    pub(super) known: IndexMap<&'static str, Field<'a>>,
    pub(super) connect: Option<[Field<'a>; 2]>,
    pub(super) kept: Properties,
}

impl<'a> Fields<'a> {
    pub(super) fn take(&mut self, name: &str) -> Option<Field<'a>> {
        self.known.shift_remove(name)
    }

    pub(super) fn read<T>(&mut self, name: &str, convert: impl FnOnce(&Value) -> Result<T>) -> Result<Option<T>> {
        self.take(name).map(|field| field.read(convert)).transpose()
    }

    /// Sets `place` if the field was given.
    pub(super) fn assign<T>(
        &mut self,
        name: &str,
        place: &mut T,
        convert: impl FnOnce(&Value) -> Result<T>,
    ) -> Result<()> {
        if let Some(value) = self.read(name, convert)? {
            *place = value;
        }
        Ok(())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.known.is_empty() && !self.kept.has_anything()
    }

    /// Takes in a later block about the same thing.
    pub(super) fn reopen(&mut self, later: Self) {
        self.known.extend(later.known);
        self.kept.reopen(&later.kept);
    }
}

pub(super) fn is_none(value: &Value) -> bool {
    matches!(value.unwrapped(), Value::Path(word) if word == NONE)
}

pub(super) fn optional<T>(value: &Value, convert: impl FnOnce(&Value) -> Result<T>) -> Result<Option<T>> {
    (!is_none(value)).then(|| convert(value)).transpose()
}

/// Beyond the limit, frames that are multiplied together could overflow.
pub(super) fn number(value: &Value, dimension: Dimension) -> Result<f64> {
    let number = value.to_number(dimension)?;
    if number.abs() <= MAX_COORDINATE { Ok(number) } else { Err(too_large()) }
}

pub(super) fn plain(value: &Value) -> Result<f64> {
    number(value, Dimension::Plain)
}

pub(super) fn not_negative(value: &Value, dimension: Dimension) -> Result<f64> {
    let number = number(value, dimension)?;
    if number >= 0.0 { Ok(number) } else { Err(value.mismatch("zero or more")) }
}

pub(super) fn vector(value: &Value) -> Result<DVec3> {
    value.to_vector(Dimension::Plain)
}

pub(super) fn frame(value: &Value) -> Result<DAffine3> {
    let frame = value.to_transform()?;
    if frame.translation.abs().max_element() <= MAX_COORDINATE { Ok(frame) } else { Err(too_large()) }
}

fn too_large() -> Diagnostic {
    Diagnostic::error(format!("this is over the limit of {MAX_COORDINATE:e}"))
}

pub(super) fn name(value: &Value) -> Result<Name> {
    Ok(Name::new(value.as_str().ok_or_else(|| value.mismatch("a name"))?)?)
}

/// An index that the file counts from 1.
pub(super) fn index(value: &Value) -> Result<usize> {
    value.to_integer::<usize>()?.checked_sub(1).ok_or_else(|| value.mismatch("a number from 1 up"))
}

/// `word` or `word(arguments)`, as the word and its arguments.
pub(super) fn form(value: &Value) -> (&str, &[Value]) {
    match value.unwrapped() {
        Value::Call(name, arguments) => (name, arguments),
        other => (other.as_str().unwrap_or_default(), &[]),
    }
}

/// The error for a value that has none of the `forms` allowed.
pub(super) fn not_one_of(value: &Value, forms: &[&str]) -> Diagnostic {
    let forms: Vec<_> = forms.iter().map(|form| format!("`{form}`")).collect();
    let text = value.to_string();
    Diagnostic::error(format!("expected {}, not `{}`", forms.join(" or "), &text[..text.floor_char_boundary(60)]))
}
