//! A parsed file, and places in it.

use super::Result;
use super::skin::parse_weights;
use crate::SkinWeights;
use crate::syntax::{Block, Parser, Statement, StatementKind, Value, Variables};
use crate::vocabulary::{EMBEDDED, FORMAT_VERSION, VERSION_FIELD};
use base64::prelude::{BASE64_STANDARD, Engine};
use pantin_files::{Diagnostic, FilePath, Source};
use pantin_psurf::Psurf;
use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::Display;
use std::rc::Rc;
use std::sync::Arc;

pub(super) struct Document<'a> {
    pub(super) source: Cow<'a, Source>,
    pub(super) file: Option<FilePath>,
    embedded: HashMap<String, Embedded>,
}

/// What an `embedded` block holds.
pub(super) enum Embedded {
    Psurf(Arc<Psurf>),
    Bytes(Arc<[u8]>),
    Weights(Arc<[SkinWeights]>),
}

impl<'a> Document<'a> {
    pub(super) fn new(source: Cow<'a, Source>, file: Option<FilePath>) -> Self {
        Self { source, file, embedded: HashMap::new() }
    }

    pub(super) fn embedded(&self, name: &Value) -> Result<&Embedded> {
        let name = name.to_text()?;
        let missing = || Diagnostic::error(format!("this file has no block `{EMBEDDED} {name}`"));
        self.embedded.get(name).ok_or_else(|| missing().suggest(name, self.embedded.keys()))
    }

    fn embed(&mut self, block: &Block) -> Result<()> {
        let malformed = || {
            let forms = format!("`{EMBEDDED} NAME->FORM = TEXT;`, with the form `psurf`, `weights` or `base64`");
            self.source.error(block.kind.offset, format!("expected {forms}"))
        };
        let (Some(name), Some([Statement { kind: StatementKind::Assign { name: form, value }, .. }])) =
            (&block.name, block.body.as_deref())
        else {
            return Err(malformed());
        };
        let Value::Text(mut text) = value.evaluate(&self.source, &Variables::default())? else {
            return Err(malformed());
        };
        let in_place =
            |text| Source::new(self.source.name(), text).starting_at_line(self.source.place(value.offset()).line);
        let content = match &*form.text {
            "psurf" => Embedded::Psurf(Psurf::parse(&in_place(text))?.into()),
            "weights" => Embedded::Weights(parse_weights(&in_place(text))?),
            "base64" => {
                text.retain(|character| !character.is_whitespace());
                let damaged = |cause| self.source.error(value.offset(), format!("this data is damaged: {cause}"));
                Embedded::Bytes(BASE64_STANDARD.decode(text).map_err(damaged)?.into())
            }
            _ => return Err(malformed()),
        };
        self.embedded.insert(name.text.clone(), content);
        Ok(())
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
            match &statement.kind {
                StatementKind::Block(block) if block.kind.text == EMBEDDED => document.embed(block)?,
                StatementKind::Assign { name, value } if name.text == VERSION_FIELD => {
                    let version = value.evaluate(&document.source, &Variables::default())?;
                    check_version(&version).map_err(|error| error.or_at(|| document.source.place(value.offset())))?;
                }
                _ => statements.push(statement),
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
