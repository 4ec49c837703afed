//! What one setting is. Files, commands and panels are all made from the table of them.

use crate::Settings;
use glam::DVec3;
use pantin_files::Diagnostic;
use pantin_psurf::Rgb;
use peabody::syntax::{Dimension, Value};
use std::ops::RangeInclusive;

/// Full light, in a script or a parameter file.
pub(crate) const FULL_COLOR: f64 = 65535.0;

/// What a setting is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// The heights.
    Shape,
    /// Where sea, rock and snow begin.
    Levels,
    /// The colours of land and water.
    Colors,
    /// The sun.
    Light,
    /// The sky and the fog, which change no figure.
    Sky,
    /// The water's surface.
    Waves,
    /// The landscape's own picture, and nothing in a scene.
    Picture,
}

impl Group {
    /// In lower case.
    pub fn name(self) -> &'static str {
        ["shape", "levels", "colors", "light", "sky", "waves", "picture"][self as usize]
    }
}

/// The values that a setting takes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum SettingKind {
    /// A plain number.
    Number(RangeInclusive<f64>),
    /// Centimetres.
    Length(RangeInclusive<f64>),
    /// A whole number.
    Whole(RangeInclusive<u32>),
    /// One of these words.
    Word(&'static [&'static str]),
    /// Red, green and blue, from 0 to 1.
    Color,
    /// Three numbers: to the right, up, and away from the viewer.
    Direction,
}

/// One of the things that [`Settings`] hold.
#[derive(Debug)]
#[non_exhaustive]
pub struct Setting {
    /// Its keyword in a script.
    pub name: &'static str,
    /// What it is about.
    pub group: Group,
    /// The values that it takes.
    pub kind: SettingKind,
    pub(crate) help: &'static str,
    pub(crate) get: fn(&Settings) -> Value,
    pub(crate) put: fn(&mut Settings, &Value) -> Result<(), Diagnostic>,
}

impl Setting {
    /// The one of that name.
    pub fn named(name: &str) -> Result<&'static Self, Diagnostic> {
        let names = Self::ALL.iter().map(|setting| setting.name);
        let unknown = || Diagnostic::error(format!("a landscape has no setting `{name:.40}`")).suggest(name, names);
        Self::ALL.iter().find(|setting| setting.name == name).ok_or_else(unknown)
    }

    /// What it does, in a sentence or two.
    pub fn help(&self) -> &'static str {
        self.help.trim()
    }

    /// Its value among `settings`.
    pub fn value(&self, settings: &Settings) -> Value {
        match (&self.kind, (self.get)(settings)) {
            (SettingKind::Length(_), Value::Number(centimetres, _)) => Value::length(centimetres),
            (_, value) => value,
        }
    }

    /// `value` as it is kept, if it is allowed.
    pub(crate) fn checked(&self, value: &Value) -> Result<Value, Diagnostic> {
        let refuse = |what: String| Err(Diagnostic::error(format!("`{}` must be {what}, not {value}", self.name)));
        let within = |number: f64, least: f64, most: f64| match (least..=most).contains(&number) {
            true => Ok(number.into()),
            false => refuse(format!("from {least} to {most}")),
        };
        match &self.kind {
            SettingKind::Number(range) => within(value.to_number(Dimension::Plain)?, *range.start(), *range.end()),
            SettingKind::Length(range) => within(value.to_number(Dimension::Length)?, *range.start(), *range.end()),
            SettingKind::Whole(range) => {
                within(value.to_integer::<i64>()? as f64, f64::from(*range.start()), f64::from(*range.end()))
            }
            SettingKind::Word(words) => {
                let given = value.to_text()?;
                let word = words.iter().find(|word| word.eq_ignore_ascii_case(given));
                word.map_or_else(|| refuse(words.join(" or ")), |&word| Ok(word.into()))
            }
            SettingKind::Color => match value.to_vector(Dimension::Plain)? {
                // Rounded as a parameter file will round it, so that the file gives the very same picture.
                parts if parts == parts.clamp(DVec3::ZERO, DVec3::ONE) => {
                    Ok(Value::vector((parts * FULL_COLOR).round() / FULL_COLOR))
                }
                _ => refuse("three numbers from 0 to 1".into()),
            },
            SettingKind::Direction => match value.to_vector(Dimension::Plain)? {
                way if way.try_normalize().is_some() => Ok(Value::vector(way)),
                _ => refuse("a direction".into()),
            },
        }
    }
}

/// A type that a setting is kept as.
pub(crate) trait Field: Sized {
    fn to_value(&self) -> Value;
    fn from_value(value: &Value) -> Result<Self, Diagnostic>;
}

macro_rules! fields {
    ($($type:ty: $to:expr, $from:expr;)+) => {$(
        impl Field for $type {
            fn to_value(&self) -> Value {
                $to(*self)
            }
            fn from_value(value: &Value) -> Result<Self, Diagnostic> {
                $from(value)
            }
        }
    )+};
}

fields! {
    f64: Value::from, |value: &Value| value.to_number(Dimension::Plain);
    u32: |whole| f64::from(whole).into(), Value::to_integer;
    DVec3: Value::vector, |value: &Value| value.to_vector(Dimension::Plain);
    Rgb: |color: Rgb| Value::vector(color.to_array()), |value| Ok(DVec3::from_value(value)?.to_array().into());
}

macro_rules! words {
    ($($name:ident { $($variant:ident = $word:literal),+ })+) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name {
            $($variant),+
        }

        impl $name {
            pub(crate) const KIND: SettingKind = SettingKind::Word(&[$($word),+]);
        }

        impl Field for $name {
            fn to_value(&self) -> Value {
                [$($word),+][*self as usize].into()
            }
            fn from_value(value: &Value) -> Result<Self, Diagnostic> {
                match value.to_text()? {
                    $($word => Ok(Self::$variant),)+
                    _ => Err(value.mismatch([$($word),+].join(" or "))),
                }
            }
        }
    )+};
}

words! {
    Algorithm { Miller = "miller", Carpenter = "carpenter" }
    Noise { Uniform = "uniform", Gaussian = "gaussian", Sinusoidal = "sinusoidal" }
    Gradient { Rgb = "rgb", Hsv = "hsv" }
    Style { Polygons = "polygons", Lines = "lines" }
}
