//! Bodies from the rows of a CSV file, as the survey distributes it or as a spreadsheet saves it.

mod columns;

use crate::{Body, Measure, Sex};
use columns::{Column, Header};
use csv::StringRecord;
use pantin_files::{Diagnostic, Source};

/// How many rows are looked at to tell a column's unit.
const ROWS_FOR_UNITS: usize = 200;

/// A CSV file of people. Rows are read as they are asked for, so a long file takes no more memory than its text.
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
    source: &'a Source,
    header: Header,
    default_sex: Option<Sex>,
}

/// One row of a [`BodyTable`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Subject {
    /// What the file calls this person; or else the row's number, from 1.
    pub id: String,
    /// [`Body::estimated`] says what the row lacked.
    pub body: Body,
}

/// A record, and where in the text it starts.
struct Row {
    cells: StringRecord,
    offset: usize,
}

impl<'a> BodyTable<'a> {
    /// Finds the header and the unit of each column. `default_sex` serves for rows that give none.
    pub fn parse(source: &'a Source, default_sex: Option<Sex>) -> Result<Self, Diagnostic> {
        let mut table = Self { source, header: Header::find(source)?, default_sex };
        if table.header.sex.is_none() && default_sex.is_none() {
            return Err(source.error(table.header.offset, "no column is named `sex` or `gender`"));
        }
        let first: Vec<_> = table.rows().take(ROWS_FOR_UNITS).collect();
        if first.is_empty() {
            return Err(source.error(table.header.offset, "there are no rows under this header"));
        }
        first.iter().try_for_each(|row| table.check_length(row))?;
        let sexes = first.iter().map(|row| table.sex(row)).collect::<Result<Vec<_>, _>>()?;
        for index in 0..table.header.columns.len() {
            let column = &table.header.columns[index];
            let values =
                first.iter().zip(&sexes).filter_map(|(row, &sex)| Some((sex, table.number(row, column).ok()??)));
            let unit = column.choose_unit(&values.collect::<Vec<_>>());
            let offset = cell_offset(source, table.header.offset, table.header.delimiter, column.index);
            table.header.columns[index].unit = Some(unit.map_err(|why| source.error(offset, why))?);
        }
        Ok(table)
    }

    /// Everyone in the file, in order. A faulty row is an error, and the rows after it can still be read.
    pub fn subjects(&self) -> impl Iterator<Item = Result<Subject, Diagnostic>> + '_ {
        self.rows().enumerate().map(|(index, row)| self.subject(index, &row))
    }

    /// The first person with this [`Subject::id`].
    pub fn find(&self, id: &str) -> Result<Subject, Diagnostic> {
        let found = self.rows().enumerate().find(|(index, row)| self.id(*index, row) == id);
        let missing = || Diagnostic::error(format!("no row has the id `{id}`")).in_file(self.source.name());
        found.ok_or_else(missing).and_then(|(index, row)| self.subject(index, &row))
    }

    /// The measures that have no column, and so are estimated for everyone.
    pub fn missing(&self) -> impl Iterator<Item = Measure> + '_ {
        Measure::ALL.iter().copied().filter(|&own| self.header.columns.iter().all(|column| column.measure != own))
    }

    /// The titles of the columns that are not used.
    pub fn ignored_columns(&self) -> &[String] {
        &self.header.ignored
    }

    fn rows(&self) -> impl Iterator<Item = Row> + use<'a> {
        let (start, text) = (self.header.offset, self.source.text());
        let rows = records(&text[start..], self.header.delimiter).skip(1).map(move |cells| {
            let offset = start + cells.position().map_or(0, |position| position.byte() as usize);
            // A record's position is before any empty lines that precede it.
            Row { cells, offset: text.len() - text[offset..].trim_start_matches(['\n', '\r']).len() }
        });
        rows.filter(|row| row.cells.iter().any(|cell| !cell.is_empty()))
    }

    fn subject(&self, index: usize, row: &Row) -> Result<Subject, Diagnostic> {
        self.check_length(row)?;
        let mut given = Vec::with_capacity(self.header.columns.len());
        for column in &self.header.columns {
            given.extend(self.number(row, column)?.map(|number| (column.measure, column.convert(number))));
        }
        if given.is_empty() {
            return Err(self.source.error(row.offset, "this row has no measurements"));
        }
        let body = Body::checked(self.sex(row)?, given).map_err(|(measure, error)| {
            match self.header.columns.iter().find(|column| column.measure == measure) {
                Some(column) => self.error(row, column.index, format!("column `{}`: {}", column.title, error.message)),
                None => self.source.error(row.offset, error.message),
            }
        })?;
        Ok(Subject { id: self.id(index, row), body })
    }

    fn check_length(&self, row: &Row) -> Result<(), Diagnostic> {
        let width = self.header.width;
        match row.cells.iter().skip(width).position(|cell| !cell.is_empty()) {
            Some(extra) => {
                Err(self.error(row, width + extra, format!("this row has more cells than the header's {width}")))
            }
            None => Ok(()),
        }
    }

    fn id(&self, index: usize, row: &Row) -> String {
        let cell = self.header.id.and_then(|at| row.cells.get(at)).filter(|cell| !cell.is_empty());
        cell.map_or_else(|| (index + 1).to_string(), str::to_owned)
    }

    fn sex(&self, row: &Row) -> Result<Sex, Diagnostic> {
        let at = self.header.sex;
        match (at.and_then(|at| row.cells.get(at)).unwrap_or_default(), self.default_sex) {
            ("", Some(sex)) => Ok(sex),
            ("", None) => Err(self.error(row, at.unwrap_or(0), "this row does not say `female` or `male`".into())),
            (text, _) => text.parse().map_err(|error: Diagnostic| self.error(row, at.unwrap_or(0), error.message)),
        }
    }

    fn number(&self, row: &Row, column: &Column) -> Result<Option<f64>, Diagnostic> {
        let cell = row.cells.get(column.index).unwrap_or_default();
        if ["", "-", "na", "n/a", "#n/a", "null"].iter().any(|blank| blank.eq_ignore_ascii_case(cell)) {
            return Ok(None);
        }
        let number = cell
            .replace(',', ".")
            .replace(char::is_whitespace, "")
            .parse()
            .ok()
            .filter(|number: &f64| number.is_finite());
        let fault = || self.error(row, column.index, format!("column `{}` needs a number here", column.title));
        number.map(Some).ok_or_else(fault)
    }

    fn error(&self, row: &Row, cell: usize, message: String) -> Diagnostic {
        self.source.error(cell_offset(self.source, row.offset, self.header.delimiter, cell), message)
    }
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = StringRecord> + '_ {
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);
    // Text in memory, with rows of any length, has no way to fail.
    reader.from_reader(text.as_bytes()).into_records().map_while(Result::ok)
}

/// Where a cell starts; or the end of its row, if that is too short to have it.
fn cell_offset(source: &Source, row_offset: usize, delimiter: u8, cell: usize) -> usize {
    let (mut is_quoted, mut passed) = (false, 0);
    let before = source.text().as_bytes()[row_offset..].iter().take_while(|&&byte| {
        let is_there = passed == cell || (byte == b'\n' && !is_quoted);
        is_quoted ^= byte == b'"';
        passed += usize::from(byte == delimiter && !is_quoted);
        !is_there
    });
    row_offset + before.count()
}
