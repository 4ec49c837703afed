//! Units of measure. Numbers are held in centimetres, degrees and kilograms, and converted as they are read and written.

use std::fmt;

/// What a number measures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dimension {
    /// It was written with no unit, and serves for anything.
    #[default]
    Plain,
    /// Centimetres.
    Length,
    /// Degrees.
    Angle,
    /// Kilograms.
    Mass,
}

impl fmt::Display for Dimension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Plain => "a plain number",
            Self::Length => "a length",
            Self::Angle => "an angle",
            Self::Mass => "a mass",
        })
    }
}

/// A unit that can follow a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    symbol: &'static str,
    dimension: Dimension,
    size: Size,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Size {
    /// Converted by moving the decimal point, so that `0.07m` is exactly `7cm`.
    PowerOfTen(i32),
    Ratio(f64, f64),
}

#[expect(missing_docs, reason = "the symbols say it all")]
impl Unit {
    pub const CM: Self = Self::new("cm", Dimension::Length, Size::PowerOfTen(0));
    pub const MM: Self = Self::new("mm", Dimension::Length, Size::PowerOfTen(-1));
    pub const M: Self = Self::new("m", Dimension::Length, Size::PowerOfTen(2));
    pub const IN: Self = Self::new("in", Dimension::Length, Size::Ratio(254.0, 100.0));
    pub const FT: Self = Self::new("ft", Dimension::Length, Size::Ratio(3048.0, 100.0));
    pub const DEG: Self = Self::new("deg", Dimension::Angle, Size::PowerOfTen(0));
    pub const RAD: Self = Self::new("rad", Dimension::Angle, Size::Ratio(180.0, std::f64::consts::PI));
    pub const KG: Self = Self::new("kg", Dimension::Mass, Size::PowerOfTen(0));
    pub const G: Self = Self::new("g", Dimension::Mass, Size::PowerOfTen(-3));
    pub const LB: Self = Self::new("lb", Dimension::Mass, Size::Ratio(45_359_237.0, 1e8));
}

impl Unit {
    /// Every unit.
    pub const ALL: &[Self] =
        &[Self::CM, Self::MM, Self::M, Self::IN, Self::FT, Self::DEG, Self::RAD, Self::KG, Self::G, Self::LB];
    pub(super) const NONE: Self = Self::new("", Dimension::Plain, Size::PowerOfTen(0));

    const fn new(symbol: &'static str, dimension: Dimension, size: Size) -> Self {
        Self { symbol, dimension, size }
    }

    /// The unit written as `symbol`.
    pub fn from_symbol(symbol: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|unit| unit.symbol == symbol)
    }

    /// How it is written.
    pub fn symbol(self) -> &'static str {
        self.symbol
    }

    /// What it measures.
    pub fn dimension(self) -> Dimension {
        self.dimension
    }

    /// How many centimetres, degrees or kilograms it is.
    pub fn size(self) -> f64 {
        match self.size {
            Size::PowerOfTen(power) => 10_f64.powi(power),
            Size::Ratio(above, below) => above / below,
        }
    }

    /// The finite value of `digits` in this unit.
    pub(super) fn read(self, digits: &str) -> Option<f64> {
        let value = match self.size {
            Size::PowerOfTen(0) => digits.parse().ok()?,
            Size::PowerOfTen(power) => {
                let (mantissa, exponent) = digits.split_once(['e', 'E']).unwrap_or((digits, "0"));
                format!("{mantissa}e{}", exponent.parse::<i32>().ok()?.checked_add(power)?).parse().ok()?
            }
            Size::Ratio(above, below) => digits.parse::<f64>().ok()? * above / below,
        };
        f64::is_finite(value).then_some(value)
    }

    /// The fewest digits that read back as exactly `value`. In inches, say, there may be none.
    pub(super) fn digits(self, value: f64) -> Option<String> {
        match self.size {
            Size::PowerOfTen(power) => Some(shifted_decimal(value, -power)),
            Size::Ratio(above, below) => {
                let near = value * below / above;
                let rounded = (0..16).filter_map(|places| format!("{near:.places$e}").parse().ok());
                let candidates = rounded.chain([near, near.next_up(), near.next_down()]);
                candidates.map(|own| shifted_decimal(own, 0)).find(|digits| self.read(digits) == Some(value))
            }
        }
    }
}

/// The shortest decimal for `value`, with its point moved `shift` places to the right.
fn shifted_decimal(value: f64, shift: i32) -> String {
    let scientific = format!("{:e}", value.abs());
    let Some((mantissa, exponent)) = scientific.split_once('e').filter(|_| value != 0.0) else {
        return value.abs().to_string();
    };
    let sign = if value < 0.0 { "-" } else { "" };
    let exponent = exponent.parse::<i32>().unwrap_or(0) + shift;
    let digits = mantissa.replace('.', "");
    let whole = exponent.unsigned_abs() as usize + 1;
    match exponent {
        -6..0 => format!("{sign}0.{}{digits}", "0".repeat(whole - 2)),
        0..17 if digits.len() <= whole => format!("{sign}{digits:0<whole$}"),
        0..17 => format!("{sign}{}.{}", &digits[..whole], &digits[whole..]),
        _ => format!("{sign}{mantissa}e{exponent}"),
    }
}

/// The units that numbers are written in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Units {
    length: Unit,
    angle: Unit,
    mass: Unit,
}

impl Default for Units {
    fn default() -> Self {
        Self { length: Unit::CM, angle: Unit::DEG, mass: Unit::KG }
    }
}

impl Units {
    /// The same, with `unit` for what it measures.
    pub fn with(self, unit: Unit) -> Self {
        match unit.dimension {
            Dimension::Plain => self,
            Dimension::Length => Self { length: unit, ..self },
            Dimension::Angle => Self { angle: unit, ..self },
            Dimension::Mass => Self { mass: unit, ..self },
        }
    }

    /// The unit for a dimension. That of plain numbers has no symbol, and a size of 1.
    pub fn of(self, dimension: Dimension) -> Unit {
        match dimension {
            Dimension::Plain => Unit::NONE,
            Dimension::Length => self.length,
            Dimension::Angle => self.angle,
            Dimension::Mass => self.mass,
        }
    }
}
