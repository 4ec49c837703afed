//! The words of a psurf text file.

use pantin_files::{Diagnostic, Source};
use std::ops::Range;

/// What starts a comment that carries one of Pantin's additions.
pub(super) const ADDITION_PREFIX: &str = "pantin.";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Word,
    Semicolon,
    OpenBracket,
    CloseBracket,
    /// The inside of a comment that starts with [`ADDITION_PREFIX`], after the prefix.
    Addition,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) offset: usize,
    pub(super) follows_comma: bool,
}

impl Token<'_> {
    /// How a message names it.
    pub(super) fn shown(&self) -> String {
        match self.kind {
            Kind::End => "the end of the file".to_owned(),
            _ => format!("`{:.40}`", self.text),
        }
    }
}

pub(super) struct Scanner<'a> {
    source: &'a Source,
    offset: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        Self { source, offset: 0 }
    }

    pub(super) fn next(&mut self) -> Result<Token<'a>, Diagnostic> {
        let mut follows_comma = false;
        loop {
            let start = self.offset;
            let rest = &self.source.text()[start..];
            let Some(first) = rest.chars().next() else {
                let end = self.source.text().trim_end().len();
                return Ok(self.token(Kind::End, end..end, follows_comma));
            };
            self.offset += first.len_utf8();
            let kind = match first {
                ';' => Kind::Semicolon,
                '[' => Kind::OpenBracket,
                ']' => Kind::CloseBracket,
                '{' => match self.comment(start)? {
                    Some(addition) => return Ok(self.token(Kind::Addition, addition, follows_comma)),
                    None => continue,
                },
                _ if first == ',' || is_space(first) => {
                    follows_comma |= first == ',';
                    continue;
                }
                _ => {
                    let ends_word = |c| matches!(c, ';' | ',' | '[' | ']' | '{') || is_space(c);
                    self.offset = start + rest.find(ends_word).unwrap_or(rest.len());
                    Kind::Word
                }
            };
            return Ok(self.token(kind, start..self.offset, follows_comma));
        }
    }

    /// Passes a comment, and returns where the addition in it lies.
    fn comment(&mut self, start: usize) -> Result<Option<Range<usize>>, Diagnostic> {
        let inside = &self.source.text()[start + 1..];
        let length = inside.find('}').ok_or_else(|| self.source.error(start, "this comment has no closing `}`"))?;
        self.offset += length + 1;
        Ok(inside.starts_with(ADDITION_PREFIX).then(|| start + 1 + ADDITION_PREFIX.len()..self.offset - 1))
    }

    fn token(&self, kind: Kind, range: Range<usize>, follows_comma: bool) -> Token<'a> {
        Token { kind, offset: range.start, text: &self.source.text()[range], follows_comma }
    }
}

/// Files joined end to end have byte-order marks in the middle.
fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}
