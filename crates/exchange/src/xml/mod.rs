//! XML as robot tools accept it, and elements that can blame their place.
//!
//! Those tools let pass a few things that XML forbids. Each is repaired in a copy of the same length, so that offsets
//! still point into the user's text.

mod element;
mod visits;

pub(crate) use element::Element;

use crate::reading::Reading;
use pantin_files::{Diagnostic, Source};
use roxmltree::{Document, Error, ParsingOptions};
use std::borrow::Cow;
use visits::Visits;

/// What sets one format apart.
pub(crate) struct Dialect {
    pub(crate) root: &'static str,
    /// Elements that may go unread without a warning, as `name` or `parent/name`.
    pub(crate) harmless_elements: &'static str,
    /// Attributes that may, as `name` or `element/name`.
    pub(crate) harmless_attributes: &'static str,
    /// Whether `1,5` is a number, as exporters write it in some locales.
    pub(crate) allows_decimal_commas: bool,
}

/// The parser recurses, so deeper files are refused before it sees them.
const DEEPEST: usize = 200;
const MOST_REPAIRS: usize = 16;

/// Parses `source`, checks its root, and gives that to `read`. What that leaves unread is named in a warning.
pub(crate) fn read<T>(
    source: &Source,
    dialect: &'static Dialect,
    reading: &mut Reading<'_>,
    read: impl FnOnce(Element<'_>, &mut Reading<'_>) -> Result<T, Diagnostic>,
) -> Result<T, Diagnostic> {
    check_depth(source)?;
    let mut text = Cow::Borrowed(source.text());
    // Entities could expand without bound.
    let allow_dtd = !text.contains("<!ENTITY");
    let mut repairs = 0..MOST_REPAIRS;
    loop {
        let error = match Document::parse_with_options(&text, ParsingOptions { allow_dtd, ..Default::default() }) {
            Ok(document) => {
                let visits = Visits::new(source, dialect);
                let root = Element::new(document.root_element(), &visits);
                if root.name() != dialect.root {
                    return Err(root.error(format!("expected <{}>, found <{}>", dialect.root, root.name())));
                }
                let result = read(root, reading)?;
                visits.unread(document.root_element()).report(reading);
                return Ok(result);
            }
            Err(error) => error,
        };
        match repairs.next().and_then(|_| repaired(&text, &error)) {
            Some(repaired) => text = Cow::Owned(repaired),
            None => return Err(diagnostic(source, &text, &error)),
        }
    }
}

fn repaired(text: &str, error: &Error) -> Option<String> {
    match error {
        Error::UnknownNamespace(prefix, _) => Some(["<", "</", " "].iter().fold(text.to_owned(), |text, before| {
            text.replace(&format!("{before}{prefix}:"), &format!("{before}{prefix}_"))
        })),
        Error::InvalidComment(_) => Some(blanked(text, "<!--", "-->")),
        // The parser knows a declaration only by a space after its name.
        _ if text.starts_with("<?xml\t") || text.starts_with("<?xml\n") => Some(blanked(text, "<?xml", "?>")),
        _ if text.rfind("<?xml ").is_some_and(|at| at > 0) => Some(blanked(text, "<?xml ", "?>")),
        _ => None,
    }
}

/// With spaces in place of everything from each `open` to its `close`.
fn blanked(mut text: &str, open: &str, close: &str) -> String {
    let mut result = String::with_capacity(text.len());
    while let Some((before, rest)) = text.split_once(open)
        && let Some((inside, after)) = rest.split_once(close)
    {
        result.push_str(before);
        result.extend(std::iter::repeat_n(' ', open.len() + inside.len() + close.len()));
        text = after;
    }
    result + text
}

fn diagnostic(source: &Source, text: &str, error: &Error) -> Diagnostic {
    let position = error.pos();
    let line: usize = text.split_inclusive('\n').take(position.row as usize - 1).map(str::len).sum();
    let column: usize = text[line..].chars().take(position.col as usize - 1).map(char::len_utf8).sum();
    let is_cut = matches!(error, Error::UnclosedRootNode | Error::UnexpectedEndOfStream);
    let cause = error.to_string().replace(&format!(" at {position}"), "");
    source.error(if is_cut { text.trim_end().len() } else { line + column }, format!("this is not valid XML: {cause}"))
}

fn check_depth(source: &Source) -> Result<(), Diagnostic> {
    let (mut rest, mut depth) = (source.text(), 0_usize);
    while let Some((_, tag)) = rest.split_once('<') {
        let opaque = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>"), ("!", "")];
        if let Some((open, close)) = opaque.into_iter().find(|(open, _)| tag.starts_with(open)) {
            rest = tag[open.len()..].split_once(close).map_or("", |(_, after)| after);
            continue;
        }
        let mut quote = None;
        let end = tag.find(|c| {
            match quote {
                None if c == '"' || c == '\'' => quote = Some(c),
                Some(open) if c == open => quote = None,
                _ => {}
            }
            c == '>' && quote.is_none()
        });
        let (inside, after) = tag.split_at(end.unwrap_or(tag.len()));
        depth =
            if inside.starts_with('/') { depth.saturating_sub(1) } else { depth + usize::from(!inside.ends_with('/')) };
        if depth > DEEPEST {
            let offset = source.text().len() - tag.len() - 1;
            return Err(source.error(offset, format!("elements are nested more than {DEEPEST} deep")));
        }
        rest = after;
    }
    Ok(())
}
