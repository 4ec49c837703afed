//! Text into tokens.
//!
//! Every mark is a token of its own, because `&&` is one operator in an expression and two modules outside it. The
//! lexer never fails: what is wrong may lie in a part that the preprocessor skips.

use crate::system::Spot;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number,
    /// Its text has no quotes or escapes.
    String,
    Mark,
    /// Its text says what is wrong.
    Broken,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) text: Rc<str>,
    pub(super) spot: Spot,
    /// Whether nothing parts it from the token before.
    pub(super) is_joined: bool,
    /// Whether it names a macro and was met inside that macro, so that it is never expanded.
    pub(super) is_spent: bool,
}

impl Token {
    pub(super) fn new(kind: Kind, text: &str, spot: Spot) -> Self {
        Self { kind, text: text.into(), spot, is_joined: false, is_spent: false }
    }

    /// Whether it is that name or mark.
    pub(super) fn is(&self, text: &str) -> bool {
        matches!(self.kind, Kind::Name | Kind::Mark) && &*self.text == text
    }

    pub(super) fn spelling(&self) -> String {
        if self.kind == Kind::String { crate::value::quote(&self.text) } else { self.text.to_string() }
    }
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    spot: Spot,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, file: usize) -> Self {
        Self { text, spot: Spot { file, offset: 0 } }
    }

    /// The tokens of the next line, but no more than `most`. A backslash continues only a directive, since elsewhere it
    /// is a module.
    pub(super) fn line(&mut self, most: usize) -> Option<Vec<Token>> {
        let (mut tokens, mut is_joined) = (Vec::<Token>::new(), false);
        self.text[self.spot.offset..].chars().next()?;
        while let Some(first) = self.text[self.spot.offset..].chars().next().filter(|_| tokens.len() < most) {
            let (rest, spot) = (&self.text[self.spot.offset..], self.spot);
            let is_directive = tokens.first().is_some_and(|token| token.is("#"));
            let gap = gap(rest, first, is_directive);
            if gap == 0 {
                let (token, length) = token(rest, first, spot);
                tokens.push(Token { is_joined, ..token });
                self.spot.offset += length;
            }
            self.spot.offset += gap;
            is_joined = gap == 0;
            if first == '\n' {
                break;
            }
        }
        Some(tokens)
    }
}

/// The length of the space or comment that `rest` starts with.
fn gap(rest: &str, first: char, is_directive: bool) -> usize {
    /// Ends a text file from MS-DOS.
    const CONTROL_Z: char = '\x1a';
    let line_end = || rest.find('\n').unwrap_or(rest.len());
    match first {
        '/' if rest.starts_with("//") => line_end(),
        '/' if rest.starts_with("/*") => rest[2..].find("*/").map_or(0, |end| end + 4),
        '\\' if is_directive && rest[1..].trim_start_matches([' ', '\t']).starts_with('\n') => line_end() + 1,
        _ if first.is_whitespace() || first == CONTROL_Z => first.len_utf8(),
        _ => 0,
    }
}

fn token(rest: &str, first: char, spot: Spot) -> (Token, usize) {
    let (kind, length) = match first {
        '"' => return string(rest, spot),
        '/' if rest.starts_with("/*") => {
            return (Token::new(Kind::Broken, "this comment has no `*/`", spot), rest.len());
        }
        'a'..='z' | 'A'..='Z' | '_' => {
            (Kind::Name, rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(rest.len()))
        }
        _ if rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit()) => {
            (Kind::Number, number_length(rest))
        }
        _ => (Kind::Mark, first.len_utf8()),
    };
    (Token::new(kind, &rest[..length], spot), length)
}

fn number_length(text: &str) -> usize {
    let digits_from = |start: usize| start + text[start..].bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits_from(0);
    let end = if text[whole..].starts_with('.') { digits_from(whole + 1) } else { whole };
    let Some(exponent) = text[end..].strip_prefix(['e', 'E']) else { return end };
    let start = end + 1 + usize::from(exponent.starts_with(['+', '-']));
    Some(digits_from(start)).filter(|&after| after > start).unwrap_or(end)
}

fn string(rest: &str, spot: Spot) -> (Token, usize) {
    let (mut text, mut characters) = (String::new(), rest.char_indices().skip(1).peekable());
    while let Some((at, character)) = characters.next_if(|&(_, next)| next != '\n') {
        match character {
            '"' => return (Token::new(Kind::String, &text, spot), at + 1),
            '\\' => text.push(match characters.next_if(|&(_, next)| matches!(next, '"' | '\\' | 'n')) {
                Some((_, 'n')) => '\n',
                escaped => escaped.map_or('\\', |(_, own)| own),
            }),
            _ => text.push(character),
        }
    }
    (Token::new(Kind::Broken, "this string has no closing quote", spot), rest.find('\n').unwrap_or(rest.len()))
}
