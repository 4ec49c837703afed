//! What a table's reader tells its user: which column was read as what, and what was left out or guessed.

use super::records::Row;
use super::title::{Certainty, Meaning};
use super::words::quoted_list;
use super::{BodyTable, Subject};
use crate::{Measure, Sex};
use pantin_files::Diagnostic;
use std::fmt;

/// A column that was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ColumnReading {
    /// As the file has it.
    pub title: String,
    /// `id`, `name`, `sex` or the name of a measure.
    pub read_as: &'static str,
    /// Of the cells that give none themselves.
    pub unit: Option<&'static str>,
}

/// Such as `` `Größe` as stature in cm``.
impl fmt::Display for ColumnReading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` as {}", self.title, self.read_as)?;
        self.unit.iter().try_for_each(|unit| write!(f, " in {unit}"))
    }
}

impl BodyTable<'_> {
    /// Which column is read as what, from the left.
    pub fn columns(&self) -> Vec<ColumnReading> {
        let header = &self.header;
        let readings = header.titles.iter().enumerate().filter(|&(index, _)| header.is_used(index));
        let reading = |(index, title): (usize, &String)| {
            let (read_as, unit) = match header.columns.iter().find(|it| it.index == index || it.rest == Some(index)) {
                Some(column) if column.index == index => (column.measure.name(), column.unit),
                Some(column) => (column.measure.name(), column.unit.and_then(|unit| unit.lesser()).unzip().0),
                None if header.sex == Some(index) => ("sex", None),
                None if header.id == Some(index) => ("id", None),
                None => ("name", None),
            };
            ColumnReading { title: title.clone(), read_as, unit: unit.map(|unit| unit.symbol) }
        };
        readings.map(reading).collect()
    }

    /// Of columns that are not understood or were guessed at, and of a stature or a mass that no column gives.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// A warning for each column that some of these people have no value in.
    pub fn gaps(&self, subjects: &[Subject]) -> Vec<Diagnostic> {
        let gaps = self.header.columns.iter().filter_map(|column| {
            let lacks_it = |subject: &&Subject| subject.body.estimated().any(|measure| measure == column.measure);
            let ids = quoted_list(subjects.iter().filter(lacks_it).map(|subject| subject.id.as_str()));
            let message = format!("column `{}` is empty for {ids}, so `{}` is estimated", column.title, column.measure);
            (!ids.is_empty()).then(|| self.header.grid.warning(&self.header.row, column.index, message))
        });
        gaps.collect()
    }

    pub(super) fn find_doubts(&self, sample: &[(Sex, &Row)]) -> Vec<Diagnostic> {
        let (header, grid) = (&self.header, self.header.grid);
        let mut warnings = Vec::from_iter(grid.source.encoding_warning());
        // The survey's files have every measure, so their other columns cannot matter.
        if self.missing().next().is_some() {
            warnings.extend(self.left_out(sample));
        }
        for column in &header.columns {
            if column.certainty == Certainty::Misspelt {
                let message = format!("column `{}` was read as `{}`", column.title, column.measure);
                warnings.push(grid.warning(&header.row, column.index, message));
            }
            if let Some(row) = column.doubtful_decimal(sample) {
                let such = if column.measure == Measure::Mass { "9 st 7" } else { "5'7\"" };
                let cell = row.cell(column.index);
                let message = format!("`{cell}` was read as a decimal; if it is two numbers, write them as in {such}");
                warnings.push(grid.warning(row, column.index, message));
            }
        }
        if let Some(((letter, sex), index)) = self.sex_codes.doubt.as_ref().zip(header.sex) {
            let letter = letter.to_uppercase();
            let message = format!("`{letter}` was read as {sex}; if it means the other sex, write the word in full");
            warnings.push(grid.warning(&header.row, index, message));
        }
        warnings
    }

    fn left_out(&self, sample: &[(Sex, &Row)]) -> Vec<Diagnostic> {
        let header = &self.header;
        let matters = |&index: &usize| match header.meanings[index] {
            Some(Meaning::Measure(..) | Meaning::Sex) => true,
            Some(_) => false,
            // An untitled first column numbers the rows.
            None if header.titles[index].is_empty() => {
                index > 0 && sample.iter().any(|(_, row)| !row.cell(index).is_empty())
            }
            None => true,
        };
        let unused = (0..header.titles.len()).filter(|&index| !header.is_used(index)).filter(matters);
        let (spare, unknown): (Vec<_>, Vec<_>) = unused.partition(|&index| match header.meanings[index] {
            Some(Meaning::Measure(measure, _)) => self.missing().all(|missing| missing != measure),
            other => other.is_some(),
        });
        let warn = |indices: &[usize], [one, many]: [&str; 2], end: &str| {
            let title =
                |&index: &usize| Some(&*header.titles[index]).filter(|it| !it.is_empty()).unwrap_or("(no title)");
            let (list, &first) = (quoted_list(indices.iter().map(title)), indices.first()?);
            let start =
                if indices.len() == 1 { format!("column {list} {one}") } else { format!("columns {list} {many}") };
            Some(header.grid.warning(&header.row, first, start + end))
        };
        let lacking: Vec<_> =
            self.missing().take_while(|&it| it <= Measure::Mass).map(|it| format!("`{it}`")).collect();
        let estimate = match &lacking[..] {
            [] => None,
            [only] => Some(format!("no column gives {only}, so it is estimated for everyone")),
            both => Some(format!("no column gives {}, so they are estimated for everyone", both.join(" or "))),
        };
        let end = estimate.as_ref().map(|estimate| format!("; {estimate}")).unwrap_or_default();
        let unknown =
            warn(&unknown, ["is not understood, and was left out", "are not understood, and were left out"], &end);
        let spare = warn(&spare, ["was left out", "were left out"], " in favour of another that gives the same");
        unknown.or_else(|| Some(header.grid.warning(&header.row, 0, estimate?))).into_iter().chain(spare).collect()
    }
}
