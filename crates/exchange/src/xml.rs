//! XML as robot tools accept it, and elements that can blame their place.
//!
//! Those tools let pass a few things that XML forbids. Each is repaired in a copy of the same length, so that offsets
//! still point into the user's text.

use crate::reading::parse_number;
use pantin_files::{Diagnostic, Source};
use roxmltree::{Document, Error, Node, ParsingOptions};
use std::borrow::Cow;
use std::fmt::Display;

/// The parser recurses, so deeper files are refused before it sees them.
const DEEPEST: usize = 200;
const MOST_REPAIRS: usize = 16;

/// Parses `source`, checks that its root is a `root_name`, and gives that to `read`.
pub(crate) fn read<T>(
    source: &Source,
    root_name: &str,
    read: impl FnOnce(Element<'_>) -> Result<T, Diagnostic>,
) -> Result<T, Diagnostic> {
    check_depth(source)?;
    let mut text = Cow::Borrowed(source.text());
    // Entities could expand without bound.
    let allow_dtd = !text.contains("<!ENTITY");
    let mut repairs = 0..MOST_REPAIRS;
    loop {
        let error = match Document::parse_with_options(&text, ParsingOptions { allow_dtd, ..Default::default() }) {
            Ok(document) => {
                let root = Element { node: document.root_element(), source };
                let wrong = || root.error(format!("expected <{root_name}>, found <{}>", root.name()));
                return if root.name() == root_name { read(root) } else { Err(wrong()) };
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

#[derive(Clone, Copy)]
pub(crate) struct Element<'a> {
    node: Node<'a, 'a>,
    source: &'a Source,
}

impl<'a> Element<'a> {
    /// Without its namespace.
    pub(crate) fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub(crate) fn namespace(self) -> &'a str {
        self.node.tag_name().namespace().unwrap_or_default()
    }

    pub(crate) fn elements(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.node.children().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    pub(crate) fn descendants(self) -> impl Iterator<Item = Self> {
        self.node.descendants().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    pub(crate) fn children(self, name: &'static str) -> impl Iterator<Item = Self> + Clone {
        self.elements().filter(move |child| child.name() == name)
    }

    pub(crate) fn child(self, name: &'static str) -> Option<Self> {
        self.children(name).next()
    }

    pub(crate) fn descendant(self, name: &str) -> Option<Self> {
        self.descendants().find(|element| element.name() == name)
    }

    pub(crate) fn required_child(self, name: &'static str) -> Result<Self, Diagnostic> {
        self.child(name).ok_or_else(|| self.error(format!("this <{}> has no <{name}>", self.name())))
    }

    pub(crate) fn attribute(self, name: &str) -> Option<&'a str> {
        self.node.attribute(name)
    }

    pub(crate) fn required(self, name: &str) -> Result<&'a str, Diagnostic> {
        self.attribute(name).ok_or_else(|| self.error(format!("this <{}> has no `{name}`", self.name())))
    }

    pub(crate) fn text(self) -> &'a str {
        self.node
            .children()
            .filter(Node::is_text)
            .filter_map(|node| node.text())
            .map(str::trim)
            .find(|text| !text.is_empty())
            .unwrap_or_default()
    }

    /// The words of its text, on both sides of any comments in it.
    pub(crate) fn words(self) -> impl Iterator<Item = &'a str> {
        self.node.children().filter(Node::is_text).filter_map(|node| node.text()).flat_map(str::split_whitespace)
    }

    /// The numbers in its text.
    pub(crate) fn content<const N: usize>(self) -> Result<[f64; N], Diagnostic> {
        exactly(self.words()).map_err(|cause| self.error(cause))
    }

    /// The numbers in an attribute that must be there.
    pub(crate) fn numbers<const N: usize>(self, name: &str) -> Result<[f64; N], Diagnostic> {
        exactly(self.required(name)?.split_whitespace()).map_err(|cause| self.error_in(name, cause))
    }

    /// The numbers in an attribute, or `default` if it is absent or empty.
    pub(crate) fn numbers_or<const N: usize>(self, name: &str, default: [f64; N]) -> Result<[f64; N], Diagnostic> {
        if self.attribute(name).is_none_or(|text| text.trim().is_empty()) { Ok(default) } else { self.numbers(name) }
    }

    pub(crate) fn error(self, message: impl Display) -> Diagnostic {
        self.source.error(self.node.range().start, message)
    }

    /// An error that points at one of its attributes.
    pub(crate) fn error_in(self, name: &str, message: impl Display) -> Diagnostic {
        self.source.error(self.node.attribute_node(name).map_or(self.node.range(), |own| own.range()).start, message)
    }
}

fn exactly<'w, const N: usize>(words: impl Iterator<Item = &'w str>) -> Result<[f64; N], String> {
    let numbers = words.map(parse_number).collect::<Result<Vec<_>, _>>()?;
    let plural = if N == 1 { "" } else { "s" };
    numbers.try_into().map_err(|numbers: Vec<_>| format!("expected {N} number{plural}, found {}", numbers.len()))
}
