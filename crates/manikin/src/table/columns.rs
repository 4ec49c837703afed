//! What each column of a table of people holds, and in what unit.

use super::{cell_offset, records};
use crate::measure::letters;
use crate::model::Model;
use crate::{Measure, Sex};
use pantin_files::{Diagnostic, Source};
use std::collections::HashSet;

/// The header is looked for among this many lines.
const LINES_FOR_HEADER: usize = 50;

/// A unit, as the ratio `times / over` to the centimetre or kilogram. Dividing keeps 1756 mm exactly 175.6 cm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Unit {
    times: f64,
    over: f64,
}

const WHOLE: Unit = Unit { times: 1.0, over: 1.0 };
const TENTH: Unit = Unit { times: 1.0, over: 10.0 };
const HUNDREDTH: Unit = Unit { times: 1.0, over: 100.0 };
const METRE: Unit = Unit { times: 100.0, over: 1.0 };
const INCH: Unit = Unit { times: 254.0, over: 100.0 };
const POUND: Unit = Unit { times: 0.45359237, over: 1.0 };

impl Unit {
    fn named(name: &str, measure: Measure) -> Option<Self> {
        match (name, measure == Measure::Mass) {
            ("kg" | "kgs" | "kilograms", true) | ("cm", false) => Some(WHOLE),
            ("lb" | "lbs" | "pounds", true) => Some(POUND),
            ("mm", false) => Some(TENTH),
            ("m", false) => Some(METRE),
            ("in" | "inch" | "inches", false) => Some(INCH),
            _ => None,
        }
    }

    fn convert(self, number: f64) -> f64 {
        number * self.times / self.over
    }
}

#[derive(Debug)]
pub(super) struct Column {
    pub(super) index: usize,
    pub(super) title: String,
    pub(super) measure: Measure,
    pub(super) unit: Option<Unit>,
    /// The survey's `Heightin` and `Weightlbs` are what people said, and give way to what was measured.
    is_everyday_name: bool,
}

impl Column {
    /// Reads titles such as `stature`, `Hip breadth (mm)` and `weight_kg`. An error is a unit that is not known.
    fn titled(index: usize, title: &str) -> Option<Result<Self, String>> {
        let (name, bracketed) =
            title.split_once(['(', '[']).map_or((title, None), |(name, unit)| (name, Some(letters(unit))));
        let name = letters(name);
        let meaning = |name: &str| match name {
            "height" | "bodyheight" => Some((Measure::Stature, true)),
            "weight" | "bodyweight" | "bodymass" => Some((Measure::Mass, true)),
            _ => Measure::find(name).map(|measure| (measure, false)),
        };
        let with_suffix = |length: usize| {
            let (stem, suffix) = name.split_at_checked(name.len().checked_sub(length)?)?;
            let (measure, is_everyday_name) = meaning(stem)?;
            Some(((measure, is_everyday_name), Some(Unit::named(suffix, measure)?)))
        };
        let ((measure, is_everyday_name), mut unit) =
            meaning(&name).map(|own| (own, None)).or_else(|| (1..=6).find_map(with_suffix))?;
        if let Some(bracketed) = bracketed {
            unit = Unit::named(&bracketed, measure);
            if unit.is_none() {
                let known = if measure == Measure::Mass { "kg or lb" } else { "mm, cm, m or in" };
                return Some(Err(format!("the unit of column `{title}` is not known: use {known}")));
            }
        }
        Some(Ok(Self { index, title: title.to_owned(), measure, unit, is_everyday_name }))
    }

    pub(super) fn convert(&self, number: f64) -> f64 {
        self.unit.unwrap_or(WHOLE).convert(number)
    }

    /// Metric units differ tenfold, so the values tell them apart. Inches and pounds have to be stated.
    pub(super) fn choose_unit(&self, values: &[(Sex, f64)]) -> Result<Unit, String> {
        let (title, measure) = (&self.title, self.measure);
        // The survey gives `weightkg` in tenths of a kilogram, and `interpupillarybreadth` in tenths of a millimetre.
        let is_survey_name = letters(title) == measure.ansur_column();
        let candidates: &[Unit] = match measure {
            Measure::Mass if is_survey_name => &[WHOLE, TENTH],
            Measure::Mass => &[WHOLE],
            Measure::EyeSpacing if is_survey_name => &[WHOLE, TENTH, HUNDREDTH],
            _ => &[WHOLE, TENTH, METRE],
        };
        if self.unit.is_some() || values.is_empty() {
            return Ok(self.unit.unwrap_or(WHOLE));
        }
        let oddness = |unit: Unit| {
            let scores = values.iter().map(|&(sex, value)| Model::of(sex).score(measure, unit.convert(value.max(0.0))));
            let mut scores: Vec<_> = scores.collect();
            scores.sort_by(f64::total_cmp);
            scores[scores.len() / 2].abs()
        };
        let is_plausible = |unit: &Unit| {
            let fitting = values.iter().filter(|&&(sex, value)| measure.plausible(sex).contains(&unit.convert(value)));
            2 * fitting.count() >= values.len()
        };
        let (imperial, word, symbol) =
            if measure == Measure::Mass { (POUND, "pounds", "lb") } else { (INCH, "inches", "in") };
        let may_be_imperial = !(is_survey_name && measure == Measure::Mass) && oddness(imperial) < 3.0;
        let metric = measure.unit();
        match candidates.iter().copied().find(is_plausible) {
            _ if may_be_imperial => Err(format!(
                "column `{title}` may be in {word}: give its unit, as in `{title} ({symbol})` or `{title} ({metric})`"
            )),
            Some(unit) => Ok(unit),
            None => Err(format!("the values of column `{title}` fit no usual unit of `{measure}`")),
        }
    }
}

#[derive(Debug)]
pub(super) struct Header {
    pub(super) offset: usize,
    pub(super) delimiter: u8,
    pub(super) width: usize,
    pub(super) id: Option<usize>,
    pub(super) sex: Option<usize>,
    pub(super) columns: Vec<Column>,
    pub(super) ignored: Vec<String>,
}

impl Header {
    /// The header is the line, and the delimiter, that give the most titles that mean something.
    pub(super) fn find(source: &Source) -> Result<Self, Diagnostic> {
        let mut offset = 0;
        let mut best = None;
        let mut most = 0;
        for line in source.text().split_inclusive('\n').take(LINES_FOR_HEADER) {
            for delimiter in *b",;\t" {
                let titles = records(line, delimiter).next().unwrap_or_default();
                let measures = titles.iter().filter(|title| Column::titled(0, title).is_some()).count();
                let known = measures + titles.iter().filter(|title| is_id(title) || is_sex(title)).count();
                if measures > 0 && known > most {
                    (best, most) = (Some((offset, delimiter)), known);
                }
            }
            offset += line.len();
        }
        let none = "no line names a measurement: a table of people needs a header such as `sex,stature (cm),mass (kg)`";
        let (offset, delimiter) = best.ok_or_else(|| Diagnostic::error(none).in_file(source.name()))?;
        Self::read(source, offset, delimiter)
    }

    fn read(source: &Source, offset: usize, delimiter: u8) -> Result<Self, Diagnostic> {
        let titles = records(&source.text()[offset..], delimiter).next().unwrap_or_default();
        let error = |index, why: String| source.error(cell_offset(source, offset, delimiter, index), why);
        let mut columns: Vec<Column> = Vec::new();
        for (index, title) in titles.iter().enumerate() {
            let Some(column) = Column::titled(index, title) else { continue };
            let column = column.map_err(|why| error(index, why))?;
            columns.push(column);
        }
        let exact: HashSet<_> = columns.iter().filter(|own| !own.is_everyday_name).map(|own| own.measure).collect();
        columns.retain(|column| !(column.is_everyday_name && exact.contains(&column.measure)));
        for (count, Column { index, title, measure, .. }) in columns.iter().enumerate() {
            if let Some(earlier) = columns[..count].iter().find(|earlier| earlier.measure == *measure) {
                return Err(error(*index, format!("columns `{}` and `{title}` both give `{measure}`", earlier.title)));
            }
        }
        let (id, sex) = (titles.iter().position(is_id), titles.iter().position(is_sex));
        let is_used = |index| [id, sex].contains(&Some(index)) || columns.iter().any(|column| column.index == index);
        let unused = titles.iter().enumerate().filter(|&(index, title)| !title.is_empty() && !is_used(index));
        let ignored = unused.map(|(_, title)| title.to_owned()).collect();
        Ok(Self { offset, delimiter, width: titles.len(), id, sex, columns, ignored })
    }
}

fn is_id(title: &str) -> bool {
    matches!(&*letters(title), "subjectid" | "subject" | "id" | "name")
}

fn is_sex(title: &str) -> bool {
    matches!(&*letters(title), "sex" | "gender")
}
