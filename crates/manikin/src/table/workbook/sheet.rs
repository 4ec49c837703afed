//! A worksheet's cells.

use super::Outcome;
use super::package::{Piece, Room, walk};
use crate::table::header::LINES_FOR_HEADER;

/// The format's own limits.
const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;

/// Gathers a cell's value or a string's runs, without formulas and guides to pronunciation.
#[derive(Default)]
struct Content {
    text: String,
    is_in_value: bool,
    is_in_guide: bool,
}

impl Content {
    fn follow(&mut self, piece: &Piece) {
        let is_start = matches!(piece, Piece::Start(..));
        match piece {
            Piece::Start("v" | "t", _) | Piece::End("v" | "t") => self.is_in_value = is_start,
            Piece::Start("rPh", _) | Piece::End("rPh") => self.is_in_guide = is_start,
            Piece::Text(text) if self.is_in_value && !self.is_in_guide => self.text += text,
            _ => {}
        }
    }

    fn take(&mut self) -> String {
        std::mem::take(&mut self.text).replace("_x000D_", "").replace(['\n', '\r'], " ")
    }
}

pub(super) fn shared_strings(xml: &str) -> Outcome<Vec<String>> {
    let (mut strings, mut content) = (Vec::new(), Content::default());
    walk(xml, |piece| {
        content.follow(&piece);
        strings.extend(matches!(piece, Piece::End("si")).then(|| content.take()));
        Ok(())
    })?;
    Ok(strings)
}

/// Counted from 1, with 0 for before the first.
#[derive(Clone, Copy, Default)]
struct Position {
    row: usize,
    column: usize,
}

pub(super) fn as_csv(xml: &str, strings: &[String], room: &mut Room) -> Outcome<String> {
    let (mut at, mut kind, mut content) = (Position::default(), None, Content::default());
    let (mut csv, mut written) = (String::new(), Position { row: 1, column: 1 });
    let (mut first_line_ends, mut width) = (Vec::new(), 0);
    walk(xml, |piece| {
        content.follow(&piece);
        match piece {
            Piece::Start("row", tag) => {
                let row = tag.get("r")?.map_or(Ok(at.row + 1), |number| number.parse())?;
                at = Position { row: in_order(row, at.row, MOST_ROWS)?, column: 0 };
            }
            Piece::Start("c", tag) => {
                let column = tag.get("r")?.map_or(at.column + 1, |reference| column_of(&reference));
                (at.column, kind) = (in_order(column, at.column, MOST_COLUMNS)?, tag.get("t")?);
            }
            Piece::End("c") if !content.text.is_empty() => {
                let cell = shown(content.take(), kind.as_deref(), strings)?;
                let lines = at.row.saturating_sub(written.row);
                let commas = at.column.saturating_sub(if lines > 0 { 1 } else { written.column });
                room.take(lines + commas + cell.len())?;
                if lines > 0 && written.row <= LINES_FOR_HEADER {
                    first_line_ends.push((csv.len(), written.column));
                }
                csv.extend(["\n".repeat(lines), ",".repeat(commas), cell]);
                (written, width) = (at, width.max(at.column));
            }
            _ => {}
        }
        Ok(())
    })?;
    // The header is made as wide as the sheet, so that a remark beside one row is in a column with no title.
    for &(end, column) in first_line_ends.iter().rev() {
        csv.insert_str(end, &",".repeat(width.saturating_sub(column)));
    }
    Ok(csv)
}

fn in_order(number: usize, last: usize, most: usize) -> Outcome<usize> {
    if (last + 1..=most).contains(&number) { Ok(number) } else { Err("its rows or cells are out of order".into()) }
}

/// Of a reference such as `AB12`.
fn column_of(reference: &str) -> usize {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |column, letter| 26 * column + usize::from(letter - b'A' + 1))
}

fn shown(stored: String, kind: Option<&str>, strings: &[String]) -> Outcome<String> {
    let text = match kind {
        Some("s") => strings.get(stored.trim().parse::<usize>()?).ok_or("a cell names text that is not there")?.clone(),
        Some("b") => if stored == "1" { "TRUE" } else { "FALSE" }.to_owned(),
        // To the fifteen digits that a spreadsheet shows, so that 1.5199999999999998 is 1.52 again.
        None | Some("n") => match stored.parse::<f64>() {
            Ok(number) => format!("{number:.14e}").parse::<f64>()?.to_string(),
            Err(_) => stored,
        },
        _ => stored,
    };
    Ok(if text.contains([',', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text })
}
