//! What a cell says: `152`, `1,52 m`, `1 520`, `5'7"` or `9 st 2`.

use super::units::Unit;
use super::words::fold;
use crate::model::Model;
use crate::{Measure, Sex};

#[derive(Clone, Copy, Debug)]
pub(super) struct Amount {
    pub(super) number: f64,
    /// Whether its only mark may as well part thousands as decimals, as in `1,520`.
    may_be_thousands: bool,
    pub(super) unit: Option<Unit>,
    /// The inches after feet, say, with their unit if it is written.
    rest: Option<(f64, Option<Unit>)>,
}

impl Amount {
    pub(super) fn parse(cell: &str) -> Option<Self> {
        let fractions = [("½", " 1/2", ".5"), ("¼", " 1/4", ".25"), ("¾", " 3/4", ".75")];
        let mut text = cell.replace('″', "\"").replace(['′', '´', '`'], "'");
        for (sign, typed, decimal) in fractions {
            text = text.replace(&format!(" {sign}"), sign).replace(sign, decimal).replace(typed, decimal);
        }
        let text = fold(&text);
        let (first, after) = Self::part(text.trim())?;
        if after.is_empty() {
            return Some(first);
        }
        let (second, after) = Self::part(after.trim_start_matches([' ', '-', ',']))?;
        // `1m5` could be 105 or 150 cm.
        let is_unclear = first.unit == Some(Unit::METRE) && second.unit.is_none() && second.number < 10.0;
        let is_pair = after.is_empty() && first.number.fract() == 0.0 && (!is_unclear || text.contains("m0"));
        is_pair.then_some(Self { rest: Some((second.number, second.unit)), ..first })
    }

    /// A number with the unit that follows it, and the text after those.
    fn part(text: &str) -> Option<(Self, &str)> {
        let (digits, after) = match text.parse::<f64>() {
            Ok(_) => (text, ""),
            Err(_) => text.split_at(number_length(text.as_bytes())),
        };
        let after = after.trim_start();
        let is_in_unit = |c: char| c.is_ascii_alphabetic() || c == '\'' || c == '"';
        let (word, after) = after.split_at(after.find(|c| !is_in_unit(c)).unwrap_or(after.len()));
        let unit = match word {
            "" => None,
            "foot" => Some(Unit::FOOT),
            _ => Some(Unit::named(word)?),
        };
        let (number, may_be_thousands) = read_number(&digits.replace([' ', '\''], ""))?;
        let after = if unit.is_some() { after.trim_start_matches('.') } else { after };
        Some((Self { number, may_be_thousands, unit, rest: None }, after))
    }

    /// In centimetres or kilograms, with `usual` for its unit if it has none. Nothing if its units make no sense.
    pub(super) fn value(self, usual: Unit, measure: Measure) -> Option<f64> {
        let unit = Some(self.unit.unwrap_or(usual)).filter(|unit| unit.suits(measure))?;
        if let Some((rest, written)) = self.rest {
            let (lesser, count) = unit.lesser().filter(|_| self.unit.is_some() || unit.is_imperial())?;
            let is_sound = (0.0..count).contains(&rest) && written.is_none_or(|written| written == lesser);
            return is_sound.then(|| lesser.convert(self.number * count + rest));
        }
        // The two readings differ a thousandfold, so at most one can be a person's.
        let (decimal, whole) = (unit.convert(self.number), unit.convert((self.number * 1000.0).round()));
        let oddness = |value| Model::of(Sex::Female).score(measure, value).abs();
        Some(if self.may_be_thousands && oddness(whole) < oddness(decimal) { whole } else { decimal })
    }
}

/// A space or an apostrophe is part of a number only before a group of three digits.
fn number_length(text: &[u8]) -> usize {
    let digits_from = |at: usize| text[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let belongs = |&(at, byte): &(usize, &u8)| match byte {
        b'0'..=b'9' => true,
        b'.' | b',' => digits_from(at + 1) > 0,
        b' ' | b'\'' => at > 0 && digits_from(at + 1) == 3,
        b'-' => at == 0,
        _ => false,
    };
    text.iter().enumerate().take_while(belongs).count()
}

/// Its value with the last mark taken for the decimal one, and whether that mark may part thousands instead.
fn read_number(digits: &str) -> Option<(f64, bool)> {
    let groups: Vec<_> = digits.split(['.', ',']).collect();
    let (text, may_be_thousands) = match groups[..] {
        [whole, last] => (format!("{whole}.{last}"), (1..=3).contains(&whole.len()) && last.len() == 3),
        [whole, middle, last] if middle.len() == 3 && digits.contains('.') && digits.contains(',') => {
            (format!("{whole}{middle}.{last}"), false)
        }
        _ => (digits.to_owned(), false),
    };
    Some((text.parse().ok().filter(|number: &f64| number.is_finite())?, may_be_thousands))
}
