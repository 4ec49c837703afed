//! The units that people are measured in.

use super::words::lists;
use crate::Measure;

/// The ratio `times / over` to the centimetre or kilogram. Dividing keeps 1756 mm exactly 175.6 cm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Unit {
    pub(super) symbol: &'static str,
    is_mass: bool,
    times: f64,
    over: f64,
}

impl Unit {
    pub(super) const CM: Self = Self::length("cm", 1.0, 1.0);
    pub(super) const MM: Self = Self::length("mm", 1.0, 10.0);
    pub(super) const TENTH_MM: Self = Self::length("0.1 mm", 1.0, 100.0);
    pub(super) const METRE: Self = Self::length("m", 100.0, 1.0);
    pub(super) const INCH: Self = Self::length("in", 254.0, 100.0);
    pub(super) const FOOT: Self = Self::length("ft", 3048.0, 100.0);
    pub(super) const KG: Self = Self::mass("kg", 1.0, 1.0);
    pub(super) const TENTH_KG: Self = Self::mass("0.1 kg", 1.0, 10.0);
    const GRAM: Self = Self::mass("g", 1.0, 1000.0);
    pub(super) const POUND: Self = Self::mass("lb", 0.45359237, 1.0);
    pub(super) const STONE: Self = Self::mass("st", 6.35029318, 1.0);

    /// Folded, so `sm` and `ek` are the Russian and Greek for `cm`.
    pub(super) const NAMES: [(Self, &str); 9] = [
        (Self::CM, "cm cms sm ek centimeter centimeters centimetre centimetres centimetros centimetri zentimeter"),
        (Self::MM, "mm millimeter millimeters millimetre millimetres milimetros millimetri"),
        (Self::METRE, "m meter meters metern metre metres metros metri"),
        (Self::INCH, "in ins inch inches zoll pouces pulgadas \" ''"),
        (Self::FOOT, "ft feet '"),
        (Self::KG, "kg kgs kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes kilogramos chilogrammi"),
        (Self::GRAM, "g gram grams gramm grammes"),
        (Self::POUND, "lb lbs pound pounds libras"),
        (Self::STONE, "st stone stones"),
    ];

    const fn length(symbol: &'static str, times: f64, over: f64) -> Self {
        Self { symbol, is_mass: false, times, over }
    }

    const fn mass(symbol: &'static str, times: f64, over: f64) -> Self {
        Self { symbol, is_mass: true, times, over }
    }

    pub(super) fn named(word: &str) -> Option<Self> {
        Self::NAMES.iter().find(|(_, names)| lists(names, word)).map(|&(unit, _)| unit)
    }

    pub(super) fn suits(self, measure: Measure) -> bool {
        self.is_mass == (measure == Measure::Mass)
    }

    pub(super) fn is_imperial(self) -> bool {
        [Self::INCH, Self::FOOT, Self::POUND, Self::STONE].contains(&self)
    }

    /// The unit of a second number after one in this unit, and how many of it make one of this.
    pub(super) fn lesser(self) -> Option<(Self, f64)> {
        let pairs = [(Self::FOOT, Self::INCH, 12.0), (Self::STONE, Self::POUND, 14.0), (Self::METRE, Self::CM, 100.0)];
        pairs.into_iter().find(|&(greater, ..)| greater == self).map(|(_, lesser, count)| (lesser, count))
    }

    pub(super) fn convert(self, number: f64) -> f64 {
        number * self.times / self.over
    }
}
