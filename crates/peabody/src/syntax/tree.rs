//! What the parser makes. Every part knows its byte offset in the source.

use super::{Dimension, LONG_QUOTE};
use pantin_files::Source;
use std::ops::Range;

/// A name, a dotted path or a file's name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    /// Without quotes.
    pub text: String,
    /// Where it starts.
    pub offset: usize,
}

/// One statement.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Statement {
    /// Its bytes in the source, up to and including its `;` or `}`.
    pub span: Range<usize>,
    /// What it says.
    pub kind: StatementKind,
}

/// The forms of statement.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant shows its fields in place")]
pub enum StatementKind {
    /// `name = value;`
    Assign { name: Word, value: Expr },
    /// `name(arguments);`, which only JCL allows.
    Call { name: Word, arguments: Vec<Expr> },
    /// `connect first to second;`
    Connect { first: Word, second: Word },
    /// `kind ["file"] name { body }`, `kind name->statement` or `kind ["file"] name;`
    Block(Block),
}

/// Statements about one thing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// Such as `figure` or `joint`.
    pub kind: Word,
    /// The file in square brackets.
    pub file: Option<Word>,
    /// The thing's name or dotted path.
    pub name: Option<Word>,
    /// Absent where the statement only names a file.
    pub body: Option<Vec<Statement>>,
}

/// An expression that has yet to be evaluated.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Expr {
    /// Its bytes in the source.
    pub span: Range<usize>,
    pub(super) kind: ExprKind,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum ExprKind {
    Number(f64, Dimension),
    Text(String),
    /// It may be most of the file, and so is left in the source.
    LongText,
    Ask,
    Path(String),
    List(Vec<Expr>),
    Call(String, Vec<Expr>),
    Negated(Box<Expr>),
    /// Flat, so that a long sum is not a deep tree.
    Chain(Box<Expr>, Vec<Operation>),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Operation {
    pub(super) operator: char,
    pub(super) offset: usize,
    pub(super) operand: Expr,
}

impl Expr {
    /// The arguments of every call of `function` in it, as they were written.
    pub fn arguments_of(&self, function: &str) -> Vec<&Self> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                ExprKind::Call(name, arguments) if name == function => found.extend(arguments),
                ExprKind::Call(_, inner) | ExprKind::List(inner) => pending.extend(inner),
                ExprKind::Negated(inner) => pending.push(inner),
                ExprKind::Chain(first, rest) => pending.extend(rest.iter().map(|next| &next.operand).chain([&**first])),
                _ => {}
            }
        }
        found
    }

    /// Where it starts.
    pub fn offset(&self) -> usize {
        self.span.start
    }

    /// The name or dotted path that it consists of, whatever variable has that name.
    pub fn as_path(&self) -> Option<&str> {
        match &self.kind {
            ExprKind::Path(path) => Some(path),
            _ => None,
        }
    }

    /// What stands between its long quotes, if it is such a text. `source` is what it was parsed from.
    pub(crate) fn as_long_text<'s>(&self, source: &'s Source) -> Option<&'s str> {
        let written = source.text().get(self.span.clone()).filter(|_| self.kind == ExprKind::LongText)?;
        written.strip_prefix(LONG_QUOTE)?.strip_suffix(LONG_QUOTE)
    }

    /// The items of a list, or else the expression alone.
    pub fn items(&self) -> &[Self] {
        match &self.kind {
            ExprKind::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }
}
