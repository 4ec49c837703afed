//! Units of length.

use glam::{DAffine3, DVec3};
use pantin_files::Diagnostic;
use std::fmt;
use std::str::FromStr;

/// What the numbers in a file measure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// `mm`
    Millimetre,
    /// `cm`
    #[default]
    Centimetre,
    /// `m`
    Metre,
    /// `in`
    Inch,
    /// `ft`
    Foot,
}

impl Unit {
    /// Every unit.
    pub const ALL: &[Self] = &[Self::Millimetre, Self::Centimetre, Self::Metre, Self::Inch, Self::Foot];

    /// Its length in centimetres.
    pub const fn cm(self) -> f64 {
        match self {
            Self::Millimetre => 0.1,
            Self::Centimetre => 1.0,
            Self::Metre => 100.0,
            Self::Inch => 2.54,
            Self::Foot => 30.48,
        }
    }

    /// How it is written.
    pub const fn symbol(self) -> &'static str {
        match self {
            Self::Millimetre => "mm",
            Self::Centimetre => "cm",
            Self::Metre => "m",
            Self::Inch => "in",
            Self::Foot => "ft",
        }
    }

    pub(crate) fn cm_from_file(self) -> DAffine3 {
        DAffine3::from_scale(DVec3::splat(self.cm()))
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.symbol())
    }
}

impl FromStr for Unit {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let found = Self::ALL.iter().copied().find(|unit| unit.symbol().eq_ignore_ascii_case(text.trim()));
        found.ok_or_else(|| Diagnostic::error(format!("`{text}` is not a unit of length: use mm, cm, m, in or ft")))
    }
}
