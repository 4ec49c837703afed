//! How a command fails, and which of its arguments is at fault.

use pantin_files::Diagnostic;
use std::fmt::Display;

/// What a command's handler returns.
pub type Outcome<T = ()> = Result<T, Failure>;

/// Why a command failed. `?` makes one from anything that becomes a [`Diagnostic`].
///
/// Unless it names a parameter, it points at the argument that its message quotes, or else at the command.
#[derive(Clone, Debug)]
pub struct Failure {
    pub(crate) diagnostic: Diagnostic,
    pub(crate) parameter: Option<&'static str>,
}

impl Failure {
    /// A fault of the command as a whole.
    pub fn new(message: impl Display) -> Self {
        Diagnostic::error(message).into()
    }

    /// A fault of the argument given for `parameter`.
    pub fn at(parameter: &'static str, message: impl Display) -> Self {
        Self { parameter: Some(parameter), ..Self::new(message) }
    }
}

impl<E: Into<Diagnostic>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self { diagnostic: error.into(), parameter: None }
    }
}

/// Lays an error at an argument's door.
pub trait Blame<T> {
    /// Makes the error point at the argument given for `parameter`, unless it has a place in another file.
    fn blame(self, parameter: &'static str) -> Outcome<T>;
}

impl<T, E: Into<Failure>> Blame<T> for Result<T, E> {
    fn blame(self, parameter: &'static str) -> Outcome<T> {
        self.map_err(|error| Failure { parameter: Some(parameter), ..error.into() })
    }
}
