//! Text that can say where a byte offset lies.

use crate::{Diagnostic, Place};
use std::fmt::Display;
use std::sync::OnceLock;

/// The most characters shown on each side of a fault, for files that are one long line.
const EXCERPT_REACH: usize = 80;

/// Named text, from a file or typed.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    first_line: usize,
    guessed_encoding: Option<&'static str>,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    /// `name` is what messages call it.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            first_line: 1,
            guessed_encoding: None,
            line_starts: OnceLock::new(),
        }
    }

    /// From bytes in any encoding, as [`decode_text`](crate::decode_text) reads them.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Self {
        let decoded = crate::decode::decode(bytes);
        Self { guessed_encoding: decoded.guess.map(|encoding| encoding.name()), ..Self::new(name, decoded.text) }
    }

    /// Says so if its code page had to be guessed, and is not the Western one.
    pub fn encoding_warning(&self) -> Option<Diagnostic> {
        let encoding = self.guessed_encoding?;
        let message =
            format!("this file is not UTF-8, and was read as {encoding}; if that garbles it, save it as UTF-8");
        Some(self.warning(self.text.find(|c: char| !c.is_ascii())?, message))
    }

    /// For a piece of a stream: the number of the line it starts on.
    pub fn starting_at_line(self, first_line: usize) -> Self {
        Self { first_line, ..self }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line and column of a byte offset.
    pub fn place(&self, offset: usize) -> Place {
        let offset = self.text.floor_char_boundary(offset);
        let starts = self
            .line_starts
            .get_or_init(|| std::iter::once(0).chain(self.text.match_indices('\n').map(|(at, _)| at + 1)).collect());
        let line = starts.partition_point(|&start| start <= offset) - 1;
        let before = &self.text[starts[line]..offset];
        let column = before.chars().count();
        let caret = column.min(EXCERPT_REACH);
        let after = self.text[offset..].chars().take_while(|&c| c != '\n').take(EXCERPT_REACH);
        let start = before.char_indices().rev().take(caret).last().map_or(before.len(), |(at, _)| at);
        let excerpt = before[start..].chars().chain(after).collect();
        Place { file: self.name.clone(), line: self.first_line + line, column: column + 1, excerpt, caret }
    }

    /// An error at a byte offset.
    pub fn error(&self, offset: usize, message: impl Display) -> Diagnostic {
        Diagnostic::error(message).or_at(|| self.place(offset))
    }

    /// A warning at a byte offset.
    pub fn warning(&self, offset: usize, message: impl Display) -> Diagnostic {
        Diagnostic::warning(message).or_at(|| self.place(offset))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shows_the_line_with_a_caret_under_the_fault() {
        let source = Source::new("a.jcl", "one;\n\té = x;\nthree;");
        assert_eq!(source.error(11, "no x").to_string(), "a.jcl:2:6: error: no x\n     é = x;\n         ^");
    }

    #[test]
    fn any_offset_has_a_place() {
        let source = Source::new("a", "é\n").starting_at_line(7);
        let at = |offset| (source.place(offset).line, source.place(offset).column);
        assert_eq!([at(0), at(1), at(2), at(99)], [(7, 1), (7, 1), (7, 2), (8, 1)]);
    }

    #[test]
    fn a_long_line_is_cut_around_the_fault() {
        let error = Source::new("a", "x".repeat(10_000)).error(5_000, "bad").to_string();
        assert!(error.starts_with("a:1:5001:") && error.len() < 300, "{error}");
    }
}
