//! Text to tokens, one at a time.

use super::{Dimension, SyntaxError, Unit};
use crate::Name;
use pantin_files::Source;
use std::ops::Range;

/// Opens and closes text that spans lines.
pub(crate) const LONG_QUOTE: &str = "'''";
/// Operators as documents print them, for text that is pasted from one.
const TYPESET_SIGNS: [(char, char); 4] = [('−', '-'), ('–', '-'), ('×', '*'), ('÷', '/')];
/// The second is the ordinal sign, which several keyboards offer in its place.
const DEGREE_SIGNS: [&str; 2] = ["°", "º"];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum TokenKind {
    /// A name, or several with dots between.
    Path,
    Number(f64, Dimension),
    Text(String),
    Arrow,
    Mark(char),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: TokenKind,
    pub(super) span: Range<usize>,
}

/// The first token at or after `offset`.
pub(super) fn token_at(source: &Source, offset: usize) -> Result<Token, SyntaxError> {
    let start = skip_blanks(source, offset)?;
    let rest = &source.text()[start..];
    let (kind, length) = match rest.as_bytes() {
        [] => (TokenKind::End, 0),
        _ if rest.starts_with(Name::may_start_with) => (TokenKind::Path, path_length(rest)),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => number(source, start)?,
        [b'"', ..] => text(source, start)?,
        [b'\'', b'\'', b'\'', ..] => long_text(source, start)?,
        [b'-', b'>', ..] => (TokenKind::Arrow, 2),
        [mark, ..] if b"(){}[],;=+-*/^$".contains(mark) => (TokenKind::Mark(char::from(*mark)), 1),
        _ if let Some(&(sign, mark)) = TYPESET_SIGNS.iter().find(|(sign, _)| rest.starts_with(*sign)) => {
            (TokenKind::Mark(mark), sign.len_utf8())
        }
        _ => return Err(source.error(start, stray(rest.chars().next().unwrap_or_default())).into()),
    };
    Ok(Token { kind, span: start..start + length })
}

fn stray(character: char) -> String {
    match character {
        '\'' | '“' | '”' | '‘' | '’' => format!("text goes in straight double quotes, not `{character}`"),
        '°' => "`°` must touch its number, as in `90°`".to_owned(),
        '#' => "a comment starts with `//`, not `#`".to_owned(),
        _ => format!("`{}` has no meaning here", character.escape_debug()),
    }
}

fn skip_blanks(source: &Source, offset: usize) -> Result<usize, SyntaxError> {
    let mut rest = &source.text()[offset..];
    loop {
        // Joined files keep their byte-order marks, and web pages leave spaces of no width.
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
        let at = source.text().len() - rest.len();
        if rest.starts_with("//") {
            rest = rest.split_once('\n').map_or("", |(_, after)| after);
        } else if let Some(comment) = rest.strip_prefix("/*") {
            let unclosed = || SyntaxError::incomplete(source.error(at, "this comment has no closing `*/`"));
            rest = comment.split_once("*/").ok_or_else(unclosed)?.1;
        } else {
            return Ok(at);
        }
    }
}

fn name_length(text: &str) -> usize {
    text.find(|character| !Name::may_hold(character)).unwrap_or(text.len())
}

fn path_length(text: &str) -> usize {
    let mut length = name_length(text);
    while let Some(next) = text[length..].strip_prefix('.').filter(|next| next.starts_with(Name::may_start_with)) {
        length += 1 + name_length(next);
    }
    length
}

fn number(source: &Source, start: usize) -> Result<(TokenKind, usize), SyntaxError> {
    let rest = &source.text()[start..];
    let bytes = rest.as_bytes();
    let past_digits = |from: usize| from + bytes[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let mut end = past_digits(0);
    if bytes.get(end) == Some(&b'.') {
        end = past_digits(end + 1);
    }
    if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] = bytes[end..] {
        end = past_digits(end + 2);
    }
    let (symbol, unit) = match DEGREE_SIGNS.into_iter().find(|sign| rest[end..].starts_with(sign)) {
        Some(sign) => (sign, Some(Unit::DEG)),
        None => match &rest[end..end + name_length(&rest[end..])] {
            "" => ("", Some(Unit::NONE)),
            symbol => (symbol, Unit::from_symbol(symbol)),
        },
    };
    let unit = unit.ok_or_else(|| {
        let symbols: Vec<_> = Unit::ALL.iter().map(|unit| unit.symbol()).collect();
        source.error(start + end, format!("`{symbol}` is not one of the units {}", symbols.join(", ")))
    })?;
    let value = unit.read(&rest[..end]).ok_or_else(|| source.error(start, "this number is too large"))?;
    Ok((TokenKind::Number(value, unit.dimension()), end + symbol.len()))
}

/// Backslashes are ordinary characters, for the sake of Windows paths, so a quote is written by doubling it.
fn text(source: &Source, start: usize) -> Result<(TokenKind, usize), SyntaxError> {
    let rest = &source.text()[start..];
    let mut end = 1;
    loop {
        match rest.as_bytes()[end..] {
            [b'"', b'"', ..] => end += 2,
            [b'"', ..] => return Ok((TokenKind::Text(rest[1..end].replace("\"\"", "\"")), end + 1)),
            [] | [b'\n', ..] => return Err(source.error(start, "this text has no closing `\"` on its line").into()),
            _ => end += 1,
        }
    }
}

fn long_text(source: &Source, start: usize) -> Result<(TokenKind, usize), SyntaxError> {
    let unclosed = || SyntaxError::incomplete(source.error(start, format!("this text has no closing `{LONG_QUOTE}`")));
    let (text, _) = source.text()[start + LONG_QUOTE.len()..].split_once(LONG_QUOTE).ok_or_else(unclosed)?;
    Ok((TokenKind::Text(text.to_owned()), text.len() + 2 * LONG_QUOTE.len()))
}
