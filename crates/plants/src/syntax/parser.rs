//! A place among the tokens, and the names that are known there.

use super::lexer::{Kind, Token};
use crate::LSystem;
use crate::expression::{Expr, Machine};
use crate::system::Spot;
use indexmap::IndexSet;
use pantin_files::{Diagnostic, Source};
use std::collections::HashMap;
use std::fmt::Display;

pub(super) type Parsed<T = ()> = Result<T, Diagnostic>;

pub(super) struct Parser<'a> {
    /// The last is always an end.
    tokens: Vec<Token>,
    next: usize,
    sources: &'a [Source],
    pub(super) system: LSystem,
    pub(super) machine: Machine,
    pub(super) globals: HashMap<String, Expr>,
    pub(super) locals: HashMap<String, Expr>,
    pub(super) parameters: IndexSet<String>,
    pub(super) sees_turtle: bool,
    pub(super) nesting: usize,
    pub(super) warnings: Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(mut tokens: Vec<Token>, end: Spot, sources: &'a [Source]) -> Self {
        tokens.push(Token::new(Kind::End, "", end));
        Self {
            tokens,
            next: 0,
            sources,
            system: LSystem::default(),
            machine: Machine::new(Default::default(), 0),
            globals: super::expression::predefined(),
            locals: HashMap::new(),
            parameters: IndexSet::new(),
            sees_turtle: false,
            nesting: 0,
            warnings: Vec::new(),
        }
    }

    pub(super) fn ahead(&self, count: usize) -> &Token {
        &self.tokens[(self.next + count).min(self.tokens.len() - 1)]
    }

    pub(super) fn spot(&self) -> Spot {
        self.ahead(0).spot
    }

    pub(super) fn take(&mut self) -> Token {
        let token = self.ahead(0).clone();
        self.next += 1;
        token
    }

    /// Whether a name, or marks with nothing between them, come `skip` tokens ahead.
    pub(super) fn is_ahead(&self, skip: usize, text: &str) -> bool {
        let has_mark = |index: usize| {
            let token = self.ahead(skip + index);
            token.kind == Kind::Mark && token.is(&text[index..=index]) && (index == 0 || token.is_joined)
        };
        self.ahead(skip).is(text) || (0..text.len()).all(has_mark)
    }

    pub(super) fn is_at(&self, text: &str) -> bool {
        self.is_ahead(0, text)
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_there = self.is_at(text);
        if is_there {
            self.next += if self.ahead(0).kind == Kind::Mark { text.len() } else { 1 };
        }
        is_there
    }

    pub(super) fn expect(&mut self, text: &str) -> Parsed {
        if self.eat(text) { Ok(()) } else { Err(self.expected(format!("`{text}`"))) }
    }

    pub(super) fn name(&mut self, what: &str) -> Parsed<String> {
        if self.ahead(0).kind == Kind::Name { Ok(self.take().text.to_string()) } else { Err(self.expected(what)) }
    }

    /// One of `keywords`, if it comes next.
    pub(super) fn keyword<K: Copy>(&mut self, keywords: &[(&str, K)]) -> Option<K> {
        keywords.iter().find(|(word, _)| self.eat(word)).map(|&(_, keyword)| keyword)
    }

    /// One or more, with commas between.
    pub(super) fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A list in parentheses, which may be empty or left out.
    pub(super) fn parenthesized<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        if !self.eat("(") || self.eat(")") {
            return Ok(Vec::new());
        }
        let items = self.list(item)?;
        self.expect(")").map(|()| items)
    }

    pub(super) fn expected(&self, what: impl Display) -> Diagnostic {
        let token = self.ahead(0);
        let message = match token.kind {
            Kind::Broken => token.text.to_string(),
            Kind::End => format!("expected {what}, but the text ends"),
            _ => format!("expected {what}, found `{}`", token.spelling()),
        };
        self.error(token.spot, message)
    }

    pub(super) fn error(&self, spot: Spot, message: impl Display) -> Diagnostic {
        self.blame(spot, Diagnostic::error(message))
    }

    pub(super) fn blame(&self, spot: Spot, diagnostic: Diagnostic) -> Diagnostic {
        spot.blame(self.sources, diagnostic)
    }
}
