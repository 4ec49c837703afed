//! A column of measurements, and its unit.

use super::amount::Amount;
use super::records::Row;
use super::title::Certainty;
use super::units::Unit;
use super::words::is_blank;
use crate::measure::letters;
use crate::model::Model;
use crate::{Measure, Sex};

#[derive(Debug)]
pub(super) struct Column {
    pub(super) index: usize,
    pub(super) title: String,
    pub(super) measure: Measure,
    pub(super) certainty: Certainty,
    /// Of the cells that give none.
    pub(super) unit: Option<Unit>,
    /// The column of inches beside one of feet, or of pounds beside stones.
    pub(super) rest: Option<usize>,
}

/// A cell that holds something other than an amount of the column's measure.
pub(super) struct Unreadable;

pub(super) enum UnitFault {
    MayBeImperial(String),
    FitsNone(String),
}

impl Column {
    fn amount(&self, row: &Row) -> Result<Option<Amount>, Unreadable> {
        let cell = row.cell(self.index);
        match self.rest.map(|index| row.cell(index)).filter(|rest| !is_blank(rest)) {
            Some(rest) => Amount::parse(&format!("{cell}-{rest}")).filter(|_| !is_blank(cell)),
            None if is_blank(cell) => return Ok(None),
            None => Amount::parse(cell),
        }
        .map(Some)
        .ok_or(Unreadable)
    }

    /// In centimetres or kilograms.
    pub(super) fn value(&self, row: &Row) -> Result<Option<f64>, Unreadable> {
        let usual = self.unit.unwrap_or(if self.measure == Measure::Mass { Unit::KG } else { Unit::CM });
        self.amount(row)?.map(|amount| amount.value(usual, self.measure).ok_or(Unreadable)).transpose()
    }

    pub(super) fn is_plausible_in(&self, row: &Row) -> bool {
        let is_plausible = |value| Sex::ALL.iter().any(|&sex| self.measure.plausible(sex).contains(&value));
        self.value(row).is_ok_and(|value| value.is_some_and(is_plausible))
    }

    /// Metric units differ tenfold, so the values tell them apart. Inches and pounds have to be stated.
    pub(super) fn choose_unit(&mut self, sample: &[(Sex, &Row)]) -> Result<(), UnitFault> {
        let (title, measure) = (&self.title, self.measure);
        let amounts: Vec<_> = sample.iter().filter_map(|&(sex, row)| Some((sex, self.amount(row).ok()??))).collect();
        let bare: Vec<_> = amounts.iter().filter(|(_, amount)| amount.unit.is_none()).collect();
        let fits_none =
            || UnitFault::FitsNone(format!("the values of column `{title}` fit no usual unit of `{measure}`"));
        if amounts.is_empty() && self.certainty < Certainty::Everyday {
            return Err(fits_none());
        }
        if self.unit.is_some() || bare.is_empty() {
            return Ok(());
        }
        // The survey gives `weightkg` in tenths of a kilogram, and `interpupillarybreadth` in tenths of a millimetre.
        let is_survey_name = letters(title) == measure.ansur_column();
        let candidates: &[Unit] = match measure {
            Measure::Mass if is_survey_name => &[Unit::KG, Unit::TENTH_KG],
            Measure::Mass => &[Unit::KG],
            Measure::EyeSpacing if is_survey_name => &[Unit::CM, Unit::MM, Unit::TENTH_MM],
            _ => &[Unit::CM, Unit::METRE, Unit::MM],
        };
        let values = |unit| bare.iter().map(move |&&(sex, amount)| (sex, amount.value(unit, measure).unwrap_or(0.0)));
        let fitting = |unit| values(unit).filter(|(sex, value)| measure.plausible(*sex).contains(value)).count();
        let is_typical = |unit| {
            let mut scores: Vec<_> = values(unit).map(|(sex, it)| Model::of(sex).score(measure, it.max(0.0))).collect();
            scores.sort_by(f64::total_cmp);
            scores[scores.len() / 2].abs() < 3.0
        };
        let imperial: &[(Unit, &str)] = match measure {
            Measure::Mass if is_survey_name => &[],
            Measure::Mass => &[(Unit::POUND, "pounds"), (Unit::STONE, "stones")],
            Measure::Stature => &[(Unit::INCH, "inches"), (Unit::FOOT, "feet")],
            _ => &[(Unit::INCH, "inches")],
        };
        if let Some((Unit { symbol, .. }, word)) = imperial.iter().find(|&&(unit, _)| is_typical(unit)) {
            let metric = measure.unit();
            return Err(UnitFault::MayBeImperial(format!(
                "column `{title}` may be in {word}: give its unit, as in `{title} ({symbol})` or `{title} ({metric})`"
            )));
        }
        let best = candidates.iter().copied().rev().max_by_key(|&unit| fitting(unit));
        self.unit = Some(best.filter(|&unit| 2 * fitting(unit) >= bare.len()).ok_or_else(fits_none)?);
        Ok(())
    }

    /// A cell such as `5.7` or `5.11`, if every fraction in a column of feet or stones could be the lesser unit.
    pub(super) fn doubtful_decimal<'a>(&self, sample: &[(Sex, &'a Row)]) -> Option<&'a Row> {
        let (_, count) = self.unit.filter(|unit| unit.is_imperial() && self.rest.is_none())?.lesser()?;
        let fraction = |row: &Row| row.cell(self.index).split_once(['.', ','])?.1.parse::<u32>().ok();
        let fractions: Vec<_> = sample.iter().filter_map(|&(_, row)| Some((row, fraction(row)?))).collect();
        let could_all_be = fractions.iter().all(|&(_, fraction)| f64::from(fraction) < count);
        fractions.into_iter().find(|&(_, fraction)| could_all_be && fraction > 0).map(|(row, _)| row)
    }
}
