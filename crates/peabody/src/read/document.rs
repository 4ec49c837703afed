//! A parsed file, and places in it.

use super::Result;
use super::embedded::Embedded;
use crate::syntax::{Block, Parser, Statement, StatementKind, Value, Variables};
use crate::vocabulary::{EMBEDDED, FORMAT_VERSION, VERSION_FIELD};
use pantin_files::{Diagnostic, FilePath, Source};
use std::borrow::Cow;
use std::fmt::Display;
use std::rc::Rc;

pub(super) struct Document<'a> {
    pub(super) source: Cow<'a, Source>,
    pub(super) file: Option<FilePath>,
    pub(super) embedded: Embedded,
}

impl<'a> Document<'a> {
    pub(super) fn new(source: Cow<'a, Source>, file: Option<FilePath>) -> Self {
        Self { source, file, embedded: Embedded::default() }
    }

    /// Takes in a statement that is about the file itself, and says whether this was one.
    pub(super) fn absorb(&mut self, statement: &Statement) -> Result<bool> {
        match &statement.kind {
            StatementKind::Block(block) if block.kind.text == EMBEDDED => self.embedded.add(&self.source, block)?,
            StatementKind::Assign { name, value } if name.text == VERSION_FIELD => {
                let version = value.evaluate(&self.source, &Variables::default())?;
                check_version(&version).map_err(|error| error.or_at(|| self.source.place(value.offset())))?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

pub(super) struct Parsed<'a> {
    pub(super) document: Rc<Document<'a>>,
    pub(super) statements: Vec<Statement>,
}

impl<'a> Parsed<'a> {
    pub(super) fn read(file: &FilePath) -> Result<Self> {
        Self::new(Cow::Owned(file.read_text()?), Some(file.clone()))
    }

    pub(super) fn new(source: Cow<'a, Source>, file: Option<FilePath>) -> Result<Self> {
        let mut document = Document::new(source, file);
        let (mut statements, mut offset) = (Vec::new(), 0);
        while let Some(statement) = Parser::starting_at(&document.source, offset).next_statement()? {
            offset = statement.span.end;
            if !document.absorb(&statement)? {
                statements.push(statement);
            }
        }
        Ok(Self { document: Rc::new(document), statements })
    }

    /// The `figure` blocks that stand outside any other.
    pub(super) fn figure_blocks(&self) -> impl Iterator<Item = &Block> {
        blocks(&self.statements, "figure")
    }
}

pub(super) fn blocks<'s>(statements: &'s [Statement], kind: &'s str) -> impl Iterator<Item = &'s Block> {
    statements.iter().filter_map(move |statement| match &statement.kind {
        StatementKind::Block(block) if block.kind.text == kind => Some(block),
        _ => None,
    })
}

fn check_version(version: &Value) -> Result<()> {
    if version.to_integer::<u32>()? <= FORMAT_VERSION {
        return Ok(());
    }
    Err(Diagnostic::error(format!(
        "a later release saved this file in format {version}; this one reads formats up to {FORMAT_VERSION}"
    )))
}

/// A place that can still be blamed after its file has been left.
#[derive(Clone)]
pub(super) struct At<'a> {
    pub(super) document: Rc<Document<'a>>,
    pub(super) offset: usize,
}

impl At<'_> {
    pub(super) fn error(&self, message: impl Display) -> Diagnostic {
        self.document.source.error(self.offset, message)
    }

    pub(super) fn warning(&self, message: impl Display) -> Diagnostic {
        self.document.source.warning(self.offset, message)
    }

    /// Gives this place to an error that has none.
    pub(super) fn blame<T>(&self, result: std::result::Result<T, impl Into<Diagnostic>>) -> Result<T> {
        result.map_err(|error| error.into().or_at(|| self.document.source.place(self.offset)))
    }
}
