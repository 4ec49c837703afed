//! What each row is: a person, a person whom the model has no body for, or nobody.

use super::records::{Row, records};
use super::sexes::Stated;
use super::totals::{Label, Statistic, Tallies};
use super::{BodyTable, Subject};
use crate::{Body, Measure, Sex};
use pantin_files::Diagnostic;

/// One row of a [`BodyTable`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Entry {
    /// A person.
    Person(Box<Subject>),
    /// A person whom the model has no body for.
    Outside(Outsider),
    /// Totals or a note, with the warning that says so.
    Skipped(Diagnostic),
}

/// Someone in a table whom the model has no body for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outsider {
    /// As [`Subject::id`].
    pub id: String,
    /// As [`Subject::name`].
    pub name: Option<String>,
    /// If the row gives one.
    pub sex: Option<Sex>,
    /// In centimetres and kilograms.
    pub given: Vec<(Measure, f64)>,
    /// Why, as an error at the cell that is to blame.
    pub cause: Diagnostic,
}

impl BodyTable<'_> {
    /// Every row, in order. A faulty row is an error, and the rows after it can still be read.
    pub fn entries(&self) -> impl Iterator<Item = Result<Entry, Diagnostic>> + '_ {
        self.numbered_entries().map(|(_, _, entry)| entry)
    }

    /// Each with its row, and its number among those that are not skipped.
    pub(super) fn numbered_entries(&self) -> impl Iterator<Item = (usize, Row, Result<Entry, Diagnostic>)> + '_ {
        let (mut number, mut tallies) = (1, Tallies::new());
        self.header.rows().map(move |row| {
            let (given, entry) = (number, self.entry(number, &row, &mut tallies));
            number += usize::from(!matches!(entry, Ok(Entry::Skipped(_))));
            (given, row, entry)
        })
    }

    fn entry(&self, number: usize, row: &Row, tallies: &mut Tallies) -> Result<Entry, Diagnostic> {
        let grid = self.header.grid;
        self.check_shape(row)?;
        let skip = |what: &str| Ok(Entry::Skipped(grid.warning(row, 0, format!("this row {what}, and was skipped"))));
        let (stated, given) = (self.stated_sex(row), self.given(row));
        if self.is_statistic(row, given.as_deref().ok(), tallies) {
            return skip("is a total or another statistic");
        }
        let is_lone_text = row.filled().count() == 1 && self.header.row.filled().count() > 1 && given.is_err();
        let has_no_values = given.as_ref().is_ok_and(Vec::is_empty);
        if is_lone_text || has_no_values && !matches!(stated, Stated::Sex(_)) {
            return skip("has no measurements");
        }
        let (given, at) = (given?, self.header.sex.unwrap_or(0));
        let sex = match stated {
            Stated::Sex(sex) => Ok(sex),
            Stated::Blank => self.default_sex.ok_or_else(|| "this row does not say `female` or `male`".to_owned()),
            Stated::Neither => Err(format!("the model has bodies for `female` and `male`, not `{}`", row.cell(at))),
            Stated::Unknown => return Err(grid.error(row, at, unknown_sex(row.cell(at)))),
        };
        sex.iter().for_each(|&sex| tallies.add(sex, &given));
        let id = self.id(number, row);
        let name = self.name(row).filter(|name| *name != id);
        let body = sex.clone().map_err(|why| grid.error(row, at, why)).and_then(|sex| self.body(sex, &given, row));
        Ok(match body {
            Ok(body) => Entry::Person(Box::new(Subject { id, name, body })),
            Err(cause) => Entry::Outside(Outsider { id, name, sex: sex.ok(), given, cause }),
        })
    }

    fn given(&self, row: &Row) -> Result<Vec<(Measure, f64)>, Diagnostic> {
        let values = self.header.columns.iter().filter_map(|column| match column.value(row) {
            Ok(value) => value.map(|value| Ok((column.measure, value))),
            Err(_) => {
                let such = if column.measure == Measure::Mass { "58.5, 58.5 kg or 129 lb" } else { "162 cm or 5'4\"" };
                let message = format!("column `{}` needs a number here, such as {such}", column.title);
                Some(Err(self.header.grid.error(row, column.index, message)))
            }
        });
        values.collect()
    }

    fn body(&self, sex: Sex, given: &[(Measure, f64)], row: &Row) -> Result<Body, Diagnostic> {
        let grid = self.header.grid;
        if given.is_empty() {
            return Err(grid.error(row, 0, "this row has no measurements"));
        }
        Body::checked(sex, given.iter().copied()).map_err(|(measure, error)| {
            match self.header.columns.iter().find(|column| column.measure == measure) {
                Some(column) => grid.error(row, column.index, format!("column `{}`: {}", column.title, error.message)),
                None => grid.error(row, 0, error.message),
            }
        })
    }

    /// A word for a statistic in its first cell, or in one that says who it is.
    pub(super) fn label(&self, row: &Row) -> Option<Label> {
        let header = &self.header;
        let cells = header.id.iter().chain(&header.names).chain(&header.sex).map(|&index| row.cell(index));
        cells.chain(row.filled().next()).find_map(Label::of)
    }

    /// A label is enough in a row with no sex. Where it may be a name, the numbers must bear it out.
    fn is_statistic(&self, row: &Row, given: Option<&[(Measure, f64)]>, tallies: &Tallies) -> bool {
        let is = |statistic| given.is_some_and(|given| tallies.explain(statistic, given));
        let is_body = || {
            let given = given.zip(self.default_sex);
            given.is_some_and(|(given, sex)| Body::checked(sex, given.iter().copied()).is_ok())
        };
        match self.label(row) {
            Some(Label { statistic, .. }) if matches!(self.stated_sex(row), Stated::Sex(_)) => is(statistic),
            Some(Label { statistic, may_be_name }) => !may_be_name || is(statistic) || !is_body(),
            None => {
                let mut who = self.header.id.iter().chain(&self.header.names).chain(&self.header.sex).peekable();
                let is_nobody = who.peek().is_some() && who.all(|&index| row.cell(index).is_empty());
                is_nobody && (is(Statistic::Sum) || is(Statistic::Mean))
            }
        }
    }

    pub(super) fn check_shape(&self, row: &Row) -> Result<(), Diagnostic> {
        let (grid, width) = (self.header.grid, self.header.titles.len());
        // Two stray quotes close each other, and take the rows between them for one cell.
        let holds_rows = |cell: &str| {
            let later = cell.split_once('\n').map_or("", |(_, later)| later);
            let mut inside = records(later, grid.delimiter).map(|cells| Row { cells, offset: 0 });
            inside.any(|row| row.cells.len() > 1 && self.header.columns.iter().any(|it| it.is_plausible_in(&row)))
        };
        let swallowing = row.cells.iter().position(|cell| cell.contains('\n') && holds_rows(cell));
        if let Some(index) = swallowing.or_else(|| grid.is_unclosed(row).then(|| row.cells.len() - 1)) {
            return Err(grid.error(row, index, "this quote is not closed in its row; close it, or take it out"));
        }
        match row.cells.iter().skip(width).position(|cell| !cell.is_empty()) {
            Some(extra) => {
                Err(grid.error(row, width + extra, format!("this row has more cells than the header's {width}")))
            }
            None => Ok(()),
        }
    }

    pub(super) fn stated_sex(&self, row: &Row) -> Stated {
        self.header.sex.map_or(Stated::Blank, |index| self.sex_codes.read(row.cell(index)))
    }

    pub(super) fn id(&self, number: usize, row: &Row) -> String {
        let cell = self.header.id.map(|index| row.cell(index)).filter(|cell| !cell.is_empty());
        cell.map(str::to_owned).or_else(|| self.name(row)).unwrap_or_else(|| number.to_string())
    }

    pub(super) fn name(&self, row: &Row) -> Option<String> {
        let parts: Vec<_> =
            self.header.names.iter().map(|&index| row.cell(index)).filter(|it| !it.is_empty()).collect();
        (!parts.is_empty()).then(|| parts.join(" "))
    }
}

fn unknown_sex(cell: &str) -> String {
    let is_code = cell.parse::<f64>().is_ok();
    let advice = if is_code { "; give the codes in the title, as in `sex (1 = male, 2 = female)`" } else { "" };
    format!("a sex is `female` or `male`, not `{cell:.60}`{advice}")
}
