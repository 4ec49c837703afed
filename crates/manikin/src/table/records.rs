//! Text as rows of cells that know their places.

use csv::StringRecord;
use pantin_files::{Diagnostic, Source};
use std::fmt::Display;

/// A record, and where in the text it starts.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) cells: StringRecord,
    pub(super) offset: usize,
}

impl Row {
    pub(super) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).unwrap_or_default()
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().filter(|cell| !cell.is_empty())
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Grid<'a> {
    pub(super) source: &'a Source,
    pub(super) delimiter: u8,
}

impl<'a> Grid<'a> {
    /// Those that hold anything, from the one that starts at `start`.
    pub(super) fn rows(self, start: usize) -> impl Iterator<Item = Row> + use<'a> {
        let text = self.source.text();
        let rows = records(&text[start..], self.delimiter).map(move |cells| {
            let offset = start + cells.position().map_or(0, |position| position.byte() as usize);
            // A record's position is before any empty lines that precede it.
            Row { cells, offset: text.len() - text[offset..].trim_start_matches(['\n', '\r']).len() }
        });
        rows.filter(|row| row.filled().any(|cell| !cell.chars().all(|c| "-=:".contains(c))))
    }

    pub(super) fn error(self, row: &Row, cell: usize, message: impl Display) -> Diagnostic {
        self.source.error(self.scan(row, cell).0, message)
    }

    pub(super) fn warning(self, row: &Row, cell: usize, message: impl Display) -> Diagnostic {
        self.source.warning(self.scan(row, cell).0, message)
    }

    /// Whether the text ends inside the quotes of the row's last cell.
    pub(super) fn is_unclosed(self, row: &Row) -> bool {
        self.scan(row, usize::MAX).1
    }

    /// Where a cell starts, or the end of a row that is too short to have it; and whether that is inside quotes.
    fn scan(self, row: &Row, cell: usize) -> (usize, bool) {
        let (mut is_quoted, mut may_open, mut passed) = (false, true, 0);
        let before = self.source.text().as_bytes()[row.offset..].iter().take_while(|&&byte| {
            if passed == cell || (byte == b'\n' && !is_quoted) {
                return false;
            }
            // A quote opens only at the start of a cell, or again as the second of a pair.
            let is_mark = byte == b'"' && (is_quoted || may_open);
            let is_delimiter = byte == self.delimiter && !is_quoted;
            (is_quoted, may_open) = (is_quoted != is_mark, is_mark || is_delimiter);
            passed += usize::from(is_delimiter);
            true
        });
        (row.offset + before.count(), is_quoted)
    }
}

pub(super) fn records(text: &str, delimiter: u8) -> impl Iterator<Item = StringRecord> + '_ {
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);
    // Text in memory, with rows of any length, has no way to fail.
    reader.from_reader(text.as_bytes()).into_records().map_while(Result::ok)
}
