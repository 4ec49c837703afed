//! The sheets of an .xlsx workbook (ECMA-376), as CSV text whose line numbers are the sheet's row numbers.

mod package;
mod sheet;

use super::header::Header;
use super::words::quoted_list;
use package::{Package, Piece, walk};
use pantin_files::{Diagnostic, Source};
use std::error::Error;

const SAVE_AS: &str = "save it as .xlsx or CSV";

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Nothing if the bytes are not a workbook's.
pub(super) fn sheet_of_people(
    bytes: &[u8],
    name: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Option<Source>, String> {
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(format!("this is an .xls workbook, or one with a password; {SAVE_AS}, with none"));
    }
    if !bytes.starts_with(b"PK\x03\x04") {
        return Ok(None);
    }
    let sheets = read_sheets(bytes).map_err(|cause| format!("cannot read this workbook: {cause}"))?;
    let sheets = sheets.into_iter().map(|(title, text)| (title, Source::new(name, text)));
    let (of_people, others): (Vec<_>, Vec<_>) = sheets.partition(|(_, source)| Header::locate(source).is_ok());
    if let [(first, _), rest @ ..] = &of_people[..]
        && !rest.is_empty()
    {
        let rest = quoted_list(rest.iter().map(|(title, _)| title.as_str()));
        let message =
            format!("only sheet `{first}` was read, not {rest}; give each further sheet as a file of its own");
        warnings.push(Diagnostic::warning(message).in_file(name));
    }
    let first = of_people.into_iter().chain(others).next().ok_or("this workbook shows no sheet")?;
    Ok(Some(first.1))
}

/// The title and the text of each worksheet that is not hidden.
fn read_sheets(bytes: &[u8]) -> Outcome<Vec<(String, String)>> {
    let mut package = Package::open(bytes)?;
    let other_kind = || format!("it is of another kind than .xlsx; {SAVE_AS}");
    let links = package.links("").map_err(|_| other_kind())?;
    let main = links.iter().find(|link| link.kind == "officeDocument" && link.path.ends_with("workbook.xml"));
    let main = &main.ok_or_else(other_kind)?.path;
    let (links, workbook) = (package.links(main)?, package.text(main)?);
    let strings = match links.iter().find(|link| link.kind == "sharedStrings") {
        Some(link) => sheet::shared_strings(&package.text(&link.path)?)?,
        None => Vec::new(),
    };
    let mut sheets = Vec::new();
    walk(&workbook, |piece| {
        if let Piece::Start("sheet", tag) = piece
            && tag.get("state")?.is_none_or(|state| state == "visible")
            && let Some(id) = tag.get("id")?
            && let Some(link) = links.iter().find(|link| link.id == id && link.kind == "worksheet")
        {
            let text = sheet::as_csv(&package.text(&link.path)?, &strings, &mut package.room)?;
            sheets.push((tag.get("name")?.unwrap_or_default(), text));
        }
        Ok(())
    })?;
    Ok(sheets)
}
