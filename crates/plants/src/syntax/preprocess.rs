//! The C preprocessor's directives. It works on tokens, so that each keeps its place in the file that holds it.

use super::lexer::{Kind, Lexer, Token};
use super::macros::{Macros, Refusal, spell};
use super::parser::Parser;
use crate::limits::{MAX_NESTING, MAX_TOKENS};
use crate::system::Spot;
use pantin_files::{Diagnostic, FilePath, Finder, Source};

const DIRECTIVES: [&str; 11] =
    ["define", "undef", "include", "if", "ifdef", "ifndef", "elif", "else", "endif", "error", "pragma"];
/// An included file is kept for its messages, so each costs memory.
const MAX_INCLUDED_BYTES: usize = 64 << 20;

/// An `#if` that has not ended.
struct Conditional {
    spot: Spot,
    is_reading: bool,
    /// Whether no later part of it can be read.
    is_decided: bool,
    has_else: bool,
}

pub(super) struct Preprocessor<'a> {
    finder: &'a Finder,
    macros: Macros,
    included_bytes: usize,
    pub(super) sources: Vec<Source>,
    pub(super) tokens: Vec<Token>,
}

impl<'a> Preprocessor<'a> {
    pub(super) fn new(finder: &'a Finder) -> Self {
        Self { finder, macros: Macros::default(), included_bytes: 0, sources: Vec::new(), tokens: Vec::new() }
    }

    /// From `name` or `name=text`.
    pub(super) fn define(&mut self, definition: &str) -> Result<(), Diagnostic> {
        let (name, text) = definition.split_once('=').unwrap_or((definition, "1"));
        self.read(Source::new("-D", format!("#define {name} {}", text.replace('\n', " "))), None, 0)
    }

    pub(super) fn read(&mut self, source: Source, file: Option<&FilePath>, depth: usize) -> Result<(), Diagnostic> {
        let text = source.text().to_owned();
        let mut lexer = Lexer::new(&text, self.sources.len());
        self.sources.push(source);
        let (mut open, mut plain) = (Vec::<Conditional>::new(), Vec::new());
        while let Some(line) = lexer.line(MAX_TOKENS + 1) {
            let Some(first) = line.first() else { continue };
            self.macros.spend(line.len(), first.spot).map_err(|refusal| self.refuse(refusal))?;
            let is_reading = open.last().is_none_or(|own| own.is_reading);
            if !first.is("#") {
                plain.extend(line.into_iter().filter(|_| is_reading));
            } else if let [_, word, rest @ ..] = &line[..] {
                self.emit(std::mem::take(&mut plain))?;
                if !self.branch(word, rest, &mut open)? && is_reading {
                    self.obey(word, rest, file, depth)?;
                }
            }
        }
        self.emit(plain)?;
        open.last().map_or(Ok(()), |own| Err(self.error(own.spot, "this `#if` has no `#endif`")))
    }

    fn emit(&mut self, tokens: Vec<Token>) -> Result<(), Diagnostic> {
        let mut expanded = self.expand(tokens)?;
        self.tokens.append(&mut expanded);
        Ok(())
    }

    fn expand(&mut self, tokens: Vec<Token>) -> Result<Vec<Token>, Diagnostic> {
        self.macros.expand(tokens, 0).map_err(|refusal| self.refuse(refusal))
    }

    fn refuse(&self, (spot, message): Refusal) -> Diagnostic {
        self.error(spot, message)
    }

    fn error(&self, spot: Spot, message: impl std::fmt::Display) -> Diagnostic {
        spot.blame(&self.sources, Diagnostic::error(message))
    }

    /// Obeys a conditional directive, and says whether it was one.
    fn branch(&mut self, word: &Token, rest: &[Token], open: &mut Vec<Conditional>) -> Result<bool, Diagnostic> {
        let mut conditional = match &*word.text {
            "if" | "ifdef" | "ifndef" => {
                let is_decided = open.last().is_some_and(|outer| !outer.is_reading);
                Conditional { spot: word.spot, is_reading: false, is_decided, has_else: false }
            }
            "elif" | "else" | "endif" => {
                open.pop().ok_or_else(|| self.error(word.spot, format!("this `#{}` has no `#if`", word.text)))?
            }
            _ => return Ok(false),
        };
        if word.is("endif") {
            return Ok(true);
        }
        if std::mem::replace(&mut conditional.has_else, word.is("else")) {
            return Err(self.error(word.spot, "expected `#endif` after `#else`"));
        }
        conditional.is_reading = !conditional.is_decided
            && match &*word.text {
                "else" => true,
                "if" | "elif" => self.holds(word, rest)?,
                _ => self.macros.is_defined(&self.name(word, rest)?.text) == word.is("ifdef"),
            };
        conditional.is_decided |= conditional.is_reading;
        open.push(conditional);
        Ok(true)
    }

    fn name<'t>(&self, word: &Token, rest: &'t [Token]) -> Result<&'t Token, Diagnostic> {
        let name = rest.first().filter(|token| token.kind == Kind::Name);
        name.ok_or_else(|| self.error(word.spot, format!("expected a name after `#{}`", word.text)))
    }

    fn holds(&mut self, word: &Token, mut rest: &[Token]) -> Result<bool, Diagnostic> {
        let truth = |is_true: bool, spot| Token::new(Kind::Number, if is_true { "1" } else { "0" }, spot);
        let mut tokens = Vec::new();
        while let [first, after @ ..] = rest {
            let (asked, remainder) = match after {
                _ if !first.is("defined") => (None, after),
                [open, name, close, tail @ ..] if open.is("(") && close.is(")") => (Some(name), tail),
                [name, tail @ ..] if name.kind == Kind::Name => (Some(name), tail),
                _ => return Err(self.error(first.spot, "expected a name after `defined`")),
            };
            tokens.push(asked.map_or(first.clone(), |name| truth(self.macros.is_defined(&name.text), first.spot)));
            rest = remainder;
        }
        let known = |token: Token| if token.kind == Kind::Name { truth(token.is("true"), token.spot) } else { token };
        let tokens = self.expand(tokens)?.into_iter().map(known).collect();
        Parser::new(tokens, word.spot, &self.sources).truth()
    }

    fn obey(&mut self, word: &Token, rest: &[Token], file: Option<&FilePath>, depth: usize) -> Result<(), Diagnostic> {
        match &*word.text {
            "define" => self.macros.define(self.name(word, rest)?, &rest[1..]).map_err(|own| self.refuse(own))?,
            "undef" => self.macros.undefine(&self.name(word, rest)?.text),
            "include" => self.include(word.spot, rest, file, depth)?,
            "error" => return Err(self.error(word.spot, format!("#error {}", spell(rest)))),
            "pragma" => {}
            other => {
                return Err(self.error(word.spot, format!("unknown directive `#{other}`")).suggest(other, DIRECTIVES));
            }
        }
        Ok(())
    }

    fn include(&mut self, spot: Spot, rest: &[Token], from: Option<&FilePath>, depth: usize) -> Result<(), Diagnostic> {
        let is_bracketed = rest.first().is_some_and(|first| first.is("<"));
        let name = match &if is_bracketed { rest.to_vec() } else { self.expand(rest.to_vec())? }[..] {
            [only] if only.kind == Kind::String => only.text.to_string(),
            [open, name @ .., close] if open.is("<") && close.is(">") => spell(name),
            _ => return Err(self.error(spot, "expected a file's name in quotes after `#include`")),
        };
        if depth >= MAX_NESTING {
            return Err(self.error(spot, format!("files include each other past the limit of {MAX_NESTING} deep")));
        }
        let file = self.finder.find(&name, from).ok_or_else(|| self.error(spot, format!("cannot find `{name}`")))?;
        let source = file.read_text().map_err(|error| spot.blame(&self.sources, error))?;
        // Even an empty file takes time to open.
        self.included_bytes += source.text().len().max(4096);
        if self.included_bytes > MAX_INCLUDED_BYTES {
            return Err(self.error(spot, format!("the included files pass the limit of {MAX_INCLUDED_BYTES} bytes")));
        }
        self.read(source, Some(&file), depth + 1)
    }
}
