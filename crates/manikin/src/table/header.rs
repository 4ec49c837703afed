//! Finding a table's header, and giving each column its job.

use super::amount::Amount;
use super::columns::Column;
use super::records::{Grid, Row, records};
use super::title::{Certainty, Meaning, Title};
use super::units::Unit;
use super::words::{is_blank, quoted_list};
use crate::Measure;
use pantin_files::{Diagnostic, Source};

/// The header is looked for among this many lines.
pub(super) const LINES_FOR_HEADER: usize = 50;
/// In bytes. It is more than a line, since a title in quotes may have several.
const LONGEST_HEADER: usize = 1 << 16;
const DELIMITERS: [u8; 4] = *b",;\t|";
/// How many rows are looked at to tell what a column holds.
pub(super) const ROWS_SAMPLED: usize = 200;

#[derive(Debug)]
pub(super) struct Header<'a> {
    pub(super) grid: Grid<'a>,
    pub(super) row: Row,
    /// The row under it, if that gives units.
    pub(super) units_row: Option<Row>,
    /// With the units from that row.
    pub(super) titles: Vec<String>,
    pub(super) meanings: Vec<Option<Meaning>>,
    pub(super) id: Option<usize>,
    /// The parts of a name, in the order that they are said.
    pub(super) names: Vec<usize>,
    pub(super) sex: Option<usize>,
    pub(super) columns: Vec<Column>,
}

impl<'a> Header<'a> {
    /// The header is the line, and the delimiter, that give the most titles that mean something.
    pub(super) fn locate(source: &'a Source) -> Result<(Grid<'a>, Row), Diagnostic> {
        let (text, mut offset, mut candidates) = (source.text(), 0, Vec::new());
        for line in text.split_inclusive('\n').take(LINES_FOR_HEADER) {
            let start = &text[offset..text.floor_char_boundary(offset + LONGEST_HEADER)];
            for delimiter in DELIMITERS.into_iter().filter(|_| !line.trim().is_empty()) {
                let cells = records(start, delimiter).next().unwrap_or_default();
                let titles: Vec<_> = cells.iter().map(Title::read).collect();
                let is_measure = |title: &Title| title.measure().is_some() || title.units == [Unit::FOOT];
                let known = titles.iter().filter(|title| title.meaning.is_some()).count();
                let merit = (titles.iter().any(is_measure), known, cells.len());
                candidates.push((merit, Grid { source, delimiter }, Row { cells, offset }));
            }
            offset += line.len();
        }
        let none = "no line names a measurement: a table of people needs a header such as `sex,stature (cm),mass (kg)`";
        let merit = |(has_measure, known, width): (bool, usize, usize)| (has_measure, known, width > 1);
        match candidates.into_iter().rev().max_by_key(|&(found, ..)| merit(found)) {
            Some(((true, ..), grid, row)) => Ok((grid, row)),
            Some((_, _, row)) => {
                Err(source.error(row.offset, format!("{none}, and this one has {}", quoted_list(row.filled()))))
            }
            None => Err(Diagnostic::error(none).in_file(source.name())),
        }
    }

    pub(super) fn find(source: &'a Source) -> Result<Self, Diagnostic> {
        let (grid, row) = Self::locate(source)?;
        let mut texts: Vec<_> = row.cells.iter().map(|it| Vec::from_iter(it.split_whitespace()).join(" ")).collect();
        let units_row = grid.rows(row.offset).nth(1).filter(|next| gives_units(&row, next));
        for (text, unit) in texts.iter_mut().zip(units_row.iter().flat_map(|units| &units.cells)) {
            if Title::read(unit).is_only_units && (text.is_empty() || Title::read(text).measure().is_some()) {
                *text = format!("{text} ({})", unit.trim_matches(['(', ')', '[', ']'])).trim().to_owned();
            }
        }
        let titles: Vec<_> = texts.iter().map(|text| Title::read(text)).collect();
        let meanings: Vec<_> = titles.iter().map(|title| title.meaning).collect();
        let first = |meaning| meanings.iter().position(|&other| other == Some(meaning));
        let names = match [Meaning::GivenName, Meaning::Name, Meaning::FamilyName].map(first) {
            [Some(given), _, Some(family)] => vec![given, family],
            parts => parts.into_iter().flatten().collect(),
        };
        let (id, sex) = (first(Meaning::Id), first(Meaning::Sex));
        let mut header = Self { grid, row, units_row, titles: texts, meanings, id, names, sex, columns: Vec::new() };
        header.columns = header.choose_columns(&titles)?;
        Ok(header)
    }

    /// Those under the header, without repeats of it such as joined files have.
    pub(super) fn rows(&self) -> impl Iterator<Item = Row> + '_ {
        let is_header = |row: &Row| {
            let same = |other: &Row| row.filled().map(|it| it.trim_start_matches('\u{feff}')).eq(other.filled());
            same(&self.row) || self.units_row.as_ref().is_some_and(same)
        };
        self.grid.rows(self.row.offset).skip(1).filter(move |row| !is_header(row))
    }

    fn choose_columns(&self, titles: &[Title]) -> Result<Vec<Column>, Diagnostic> {
        let (mut candidates, mut unclear) = (Vec::<Column>::new(), Vec::new());
        for (index, title) in titles.iter().enumerate() {
            let rest = self.rest_of(index, titles);
            let (measure, certainty) = match title.meaning {
                _ if candidates.last().is_some_and(|column| column.rest == Some(index)) => continue,
                Some(Meaning::Measure(measure, certainty)) => (measure, certainty),
                None if title.is_only_units && rest.is_some() => {
                    let is_length = title.units[0].suits(Measure::Stature);
                    (if is_length { Measure::Stature } else { Measure::Mass }, Certainty::Everyday)
                }
                _ => continue,
            };
            let is_clear = match title.units[..] {
                [] => true,
                [unit] => unit.suits(measure),
                [unit, lesser] => unit.suits(measure) && unit.is_imperial() && unit.lesser().unzip().0 == Some(lesser),
                _ => false,
            };
            let (text, unit) = (self.titles[index].clone(), title.units.first().copied());
            let column = Column { index, title: text, measure, certainty, unit, rest };
            if is_clear && !title.has_unknown_note { &mut candidates } else { &mut unclear }.push(column);
        }
        let is_needed = |column: &&Column| {
            column.certainty >= Certainty::Everyday && candidates.iter().all(|other| other.measure != column.measure)
        };
        if let Some(Column { index, title, measure, .. }) = unclear.iter().find(is_needed) {
            let known = if *measure == Measure::Mass { "kg, g, lb or st" } else { "mm, cm, m, in or ft" };
            let message = format!("the unit of column `{title}` is not known: use {known}, alone in the brackets");
            return Err(self.grid.error(&self.row, *index, message));
        }
        self.best_of(candidates)
    }

    /// The column after this one, if it holds the inches of its feet or the pounds of its stones.
    fn rest_of(&self, index: usize, titles: &[Title]) -> Option<usize> {
        let (title, next) = (&titles[index], titles.get(index + 1)?);
        let [unit] = title.units[..] else { return None };
        let (lesser, count) = unit.lesser().filter(|_| unit.is_imperial())?;
        let is_same_measure = next.is_only_units || next.measure().is_some() && next.measure() == title.measure();
        let are_small = || {
            let rows = self.rows().take(ROWS_SAMPLED);
            let amounts: Vec<_> = rows.filter_map(|row| Amount::parse(row.cell(index + 1))).collect();
            2 * amounts.iter().filter(|amount| amount.number < count).count() >= amounts.len()
        };
        (is_same_measure && next.units == [lesser] && are_small()).then_some(index + 1)
    }

    /// One column for each measure.
    fn best_of(&self, mut columns: Vec<Column>) -> Result<Vec<Column>, Diagnostic> {
        let merit = |column: &Column| (column.certainty, column.unit.map(|unit| !unit.is_imperial()));
        columns.sort_by_key(|column| (column.measure, std::cmp::Reverse(merit(column))));
        for rivals in columns.chunk_by(|one, other| one.measure == other.measure) {
            if let [first, Column { index, title, measure, unit, .. }, ..] = rivals
                && (merit(first), first.unit) == (merit(&rivals[1]), *unit)
            {
                let message = format!("columns `{}` and `{title}` both give `{measure}`", first.title);
                return Err(self.grid.error(&self.row, *index, message));
            }
        }
        columns.dedup_by_key(|column| column.measure);
        columns.sort_by_key(|column| column.index);
        Ok(columns)
    }

    pub(super) fn is_used(&self, index: usize) -> bool {
        [self.id, self.sex].contains(&Some(index))
            || self.names.contains(&index)
            || self.columns.iter().any(|column| column.index == index || column.rest == Some(index))
    }
}

fn gives_units(header: &Row, next: &Row) -> bool {
    let under_measures =
        header.cells.iter().zip(&next.cells).filter(|(title, _)| Title::read(title).measure().is_some());
    let cells: Vec<_> = under_measures.map(|(_, cell)| cell).filter(|cell| !is_blank(cell)).collect();
    !cells.is_empty() && cells.iter().all(|cell| Title::read(cell).is_only_units)
}
