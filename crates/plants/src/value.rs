//! The value of a parameter: a number or a string, in eight bytes.
//!
//! Numbers are always finite, which leaves the NaNs free to hold the index of a string. Arithmetic can therefore go
//! ahead without looking at its operands, and think again only if the result is not finite.

use crate::limits::MAX_STRING_BYTES;
use indexmap::IndexSet;
use pantin_files::Diagnostic;
use std::borrow::Cow;

/// Boxed, so that a `Result<Value, Fault>` fits in registers.
pub(crate) type Fault = Box<Diagnostic>;

#[cold]
pub(crate) fn fault(message: impl std::fmt::Display) -> Fault {
    Box::new(Diagnostic::error(message))
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Value(pub(crate) f64);

impl Value {
    const QUIET_NAN: u64 = 0x7ff8 << 48;

    pub(crate) fn truth(is_true: bool) -> Self {
        Self(f64::from(u8::from(is_true)))
    }

    pub(crate) fn is_string(self) -> bool {
        self.0.is_nan()
    }
}

/// Every string that a value may refer to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Strings {
    all: IndexSet<String>,
    bytes: usize,
}

impl Strings {
    pub(crate) fn add(&mut self, text: String) -> Result<Value, Fault> {
        let bytes = text.len() + size_of::<String>();
        let (index, is_new) = self.all.insert_full(text);
        self.bytes += if is_new { bytes } else { 0 };
        if self.bytes > MAX_STRING_BYTES {
            return Err(fault(format!("the strings pass the limit of {MAX_STRING_BYTES} bytes")));
        }
        Ok(Value(f64::from_bits(Value::QUIET_NAN | index as u64)))
    }

    pub(crate) fn text(&self, value: Value) -> Cow<'_, str> {
        match value.is_string() {
            true => self.all[value.0.to_bits() as u32 as usize].as_str().into(),
            false => Plain(value.0).to_string().into(),
        }
    }

    pub(crate) fn as_number(&self, value: Value) -> Option<f64> {
        if value.is_string() { finite(self.text(value).trim()) } else { Some(value.0) }
    }

    pub(crate) fn number(&self, value: Value) -> Result<f64, Fault> {
        self.as_number(value).ok_or_else(|| fault(format!("expected a number, found {}", self.quoted(value))))
    }

    pub(crate) fn is_true(&self, value: Value) -> bool {
        self.as_number(value).map_or_else(|| !self.text(value).is_empty(), |number| number != 0.0)
    }

    /// As it would be written in a file.
    pub(crate) fn quoted(&self, value: Value) -> String {
        if value.is_string() { quote(&self.text(value)) } else { self.text(value).into_owned() }
    }
}

pub(crate) fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

pub(crate) fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

/// Writes a number in full, with no sign on zero and an exponent only where it saves many digits.
pub(crate) struct Plain(pub(crate) f64);

impl std::fmt::Display for Plain {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let is_extreme = self.0 != 0.0 && !(1e-6..1e16).contains(&self.0.abs());
        if is_extreme { write!(f, "{:e}", self.0) } else { write!(f, "{}", self.0 + 0.0) }
    }
}
