//! Bodies from the rows of a table, as the survey distributes it or as people keep one in a spreadsheet.

mod account;
mod amount;
mod columns;
mod entries;
mod header;
mod records;
mod sexes;
mod title;
mod totals;
mod units;
mod words;
mod workbook;

pub use account::ColumnReading;
pub use entries::{Entry, Outsider};

use crate::{Body, Measure, Sex};
use columns::UnitFault;
use header::{Header, ROWS_SAMPLED};
use pantin_files::{Diagnostic, FilePath, Source};
use records::Row;
use sexes::{SexCodes, Stated};
use title::Certainty;

/// A table of people. Rows are read as they are asked for, so a long file takes no more memory than its text.
///
/// ```
/// use pantin_files::Source;
/// use pantin_manikin::{BodyTable, Measure};
///
/// let source = Source::new("crew.csv", "Night shift\nName;Sex;Height (m);Weight (kg)\nAnn;F;1,62;58,5\n");
/// let ann = BodyTable::parse(&source, None)?.find("Ann")?;
/// assert_eq!((ann.body[Measure::Stature], ann.body[Measure::Mass]), (162.0, 58.5));
/// # Ok::<(), pantin_files::Diagnostic>(())
/// ```
#[derive(Debug)]
pub struct BodyTable<'a> {
    header: Header<'a>,
    default_sex: Option<Sex>,
    sex_codes: SexCodes,
    ignored: Vec<String>,
    warnings: Vec<Diagnostic>,
}

/// A person of a [`BodyTable`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Subject {
    /// The file's id for this person; or else the name; or else the row's number, from 1.
    pub id: String,
    /// If the file gives one as well as an id.
    pub name: Option<String>,
    /// [`Body::estimated`] says what the row lacked.
    pub body: Body,
}

impl<'a> BodyTable<'a> {
    /// What to [`parse`](Self::parse): a text file as it is, or a workbook's first sheet of people with a line a row.
    pub fn source_of(file: &FilePath, warnings: &mut Vec<Diagnostic>) -> Result<Source, Diagnostic> {
        let (bytes, name) = (file.read_bytes()?, file.to_string());
        let sheet = workbook::sheet_of_people(&bytes, &name, warnings);
        Ok(sheet.map_err(|why| Diagnostic::error(why).in_file(&name))?.unwrap_or_else(|| Source::decode(name, &bytes)))
    }

    /// Finds the header and the unit of each column. `default_sex` serves for rows that give none.
    pub fn parse(source: &'a Source, default_sex: Option<Sex>) -> Result<Self, Diagnostic> {
        let header = Header::find(source)?;
        let (first, offset): (Vec<_>, _) = (header.rows().take(ROWS_SAMPLED).collect(), header.row.offset);
        let titles = || words::quoted_list(header.row.filled());
        if header.sex.is_none() && default_sex.is_none() {
            let message =
                format!("no column is named `sex` or `gender` among {}; add one, or give a sex for all", titles());
            return Err(source.error(offset, message));
        }
        if first.is_empty() {
            return Err(source.error(offset, "there are no rows under this header"));
        }
        let codes = |index: usize| SexCodes::choose(&header.titles[index], first.iter().map(|row| row.cell(index)));
        let sex_codes = header.sex.map(codes).unwrap_or_default();
        let mut table = Self { header, default_sex, sex_codes, ignored: Vec::new(), warnings: Vec::new() };
        first.iter().try_for_each(|row| table.check_shape(row))?;
        let sample = table.sample(&first);
        table.choose_units(&sample)?;
        let unused = table.header.titles.iter().enumerate().filter(|&(index, _)| !table.header.is_used(index));
        table.ignored = unused.map(|(_, title)| title.clone()).filter(|title| !title.is_empty()).collect();
        table.warnings = table.find_doubts(&sample);
        Ok(table)
    }

    /// The rows that are surely people; or, if there are none, those that may be.
    fn sample<'r>(&self, rows: &'r [Row]) -> Vec<(Sex, &'r Row)> {
        let with_sex = rows.iter().filter_map(|row| match self.stated_sex(row) {
            Stated::Sex(sex) => Some((sex, row)),
            _ => Some((self.default_sex?, row)),
        });
        let (sure, unsure): (Vec<_>, _) = with_sex.partition(|(_, row)| self.label(row).is_none());
        if sure.is_empty() { unsure } else { sure }
    }

    fn choose_units(&mut self, sample: &[(Sex, &Row)]) -> Result<(), Diagnostic> {
        let header = &mut self.header;
        for mut column in std::mem::take(&mut header.columns) {
            match column.choose_unit(sample) {
                Ok(()) => header.columns.push(column),
                // Then the title meant something else.
                Err(UnitFault::FitsNone(_)) if column.certainty < Certainty::Everyday => {}
                Err(UnitFault::FitsNone(why) | UnitFault::MayBeImperial(why)) => {
                    return Err(header.grid.error(&header.row, column.index, why));
                }
            }
        }
        if header.columns.is_empty() {
            let titles = words::quoted_list(header.row.filled());
            return Err(header.grid.error(&header.row, 0, format!("none of {titles} holds a body's measurements")));
        }
        Ok(())
    }

    /// Everyone in the file, in order. A faulty row or a person outside the model is an error, and the rows after it
    /// can still be read. [`entries`](Self::entries) tells the two apart.
    pub fn subjects(&self) -> impl Iterator<Item = Result<Subject, Diagnostic>> + '_ {
        self.entries().filter_map(subject)
    }

    /// The first person with this id or name. Unless the ids are numbers, a row's number will do too.
    pub fn find(&self, id: &str) -> Result<Subject, Diagnostic> {
        let is_meant = |number, row: &Row| self.id(number, row) == id || self.name(row).is_some_and(|name| name == id);
        let named = self.numbered_entries().filter(|(number, row, _)| is_meant(*number, row));
        let numbered = self
            .numbered_entries()
            .filter(|(number, row, _)| id.parse() == Ok(*number) && self.id(*number, row).parse::<f64>().is_err());
        let missing = || Diagnostic::error(format!("no row has the id `{id}`")).in_file(self.header.grid.source.name());
        named.chain(numbered).find_map(|(_, _, entry)| subject(entry)).ok_or_else(missing)?
    }

    /// The measures that have no column, and so are estimated for everyone.
    pub fn missing(&self) -> impl Iterator<Item = Measure> + '_ {
        Measure::ALL.iter().copied().filter(|&own| self.header.columns.iter().all(|column| column.measure != own))
    }

    /// The titles of the columns that are not used.
    pub fn ignored_columns(&self) -> &[String] {
        &self.ignored
    }
}

fn subject(entry: Result<Entry, Diagnostic>) -> Option<Result<Subject, Diagnostic>> {
    match entry {
        Ok(Entry::Person(subject)) => Some(Ok(*subject)),
        Ok(Entry::Outside(Outsider { cause: error, .. })) | Err(error) => Some(Err(error)),
        Ok(Entry::Skipped(_)) => None,
    }
}
