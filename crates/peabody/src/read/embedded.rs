//! A file's `embedded` blocks. Each is decoded when it is first used, and shared from then on.

use super::Result;
use super::files::cached;
use super::skin::parse_weights;
use crate::SkinWeights;
use crate::syntax::{Block, Expr, Statement, StatementKind, Value, Variables};
use crate::vocabulary::EMBEDDED;
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::bufread::ZlibDecoder;
use pantin_files::{Diagnostic, MAX_FILE_BYTES, Source};
use pantin_psurf::Psurf;
use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::HashMap;
use std::io::Read;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Psurf,
    Weights,
    Base64,
}

const FORMS: [(&str, Form); 3] = [("psurf", Form::Psurf), ("weights", Form::Weights), ("base64", Form::Base64)];

/// By where the text of each block that it was made from starts.
type Decoded<T> = RefCell<HashMap<Vec<usize>, Arc<T>>>;

#[derive(Default)]
pub(super) struct Embedded {
    blocks: HashMap<String, (Form, Expr)>,
    psurfs: Decoded<Psurf>,
    weights: Decoded<[SkinWeights]>,
    pictures: Decoded<[u8]>,
}

impl Embedded {
    pub(super) fn add(&mut self, source: &Source, block: &Block) -> Result<()> {
        if let (Some(name), Some([Statement { kind: StatementKind::Assign { name: form, value }, .. }])) =
            (&block.name, block.body.as_deref())
            && let Some(&(_, form)) = FORMS.iter().find(|(word, _)| *word == form.text)
        {
            text(source, value)?;
            self.blocks.insert(name.text.clone(), (form, value.clone()));
            return Ok(());
        }
        let forms = format!("`{EMBEDDED} NAME->FORM = TEXT;`, with the form `psurf`, `weights` or `base64`");
        Err(source.error(block.kind.offset, format!("expected {forms}")))
    }

    /// From the name of a block of text, or those of its packed nodes and faces.
    pub(super) fn psurf(&self, source: &Source, names: &[Value]) -> Result<Arc<Psurf>> {
        let blocks = names.iter().map(|name| self.block(name)).collect::<Result<Vec<_>>>()?;
        cached(&mut self.psurfs.borrow_mut(), blocks.iter().map(|(_, text)| text.offset()).collect(), || {
            Ok(Arc::new(match blocks[..] {
                [(Form::Psurf, text)] => Psurf::parse(&in_place(source, text)?)?,
                [(Form::Base64, nodes), (Form::Base64, faces)] => {
                    Psurf::unpack(bytes(source, nodes)?, bytes(source, faces)?)?
                }
                _ => return Err(Diagnostic::error("a shape is one `psurf` block, or two `base64` blocks")),
            }))
        })
    }

    pub(super) fn weights(&self, source: &Source, name: &Value) -> Result<Arc<[SkinWeights]>> {
        let (form, text) = self.block(name)?;
        cached(&mut self.weights.borrow_mut(), vec![text.offset()], || match form {
            Form::Weights => parse_weights(&in_place(source, text)?),
            Form::Base64 => {
                let (packed, mut lines) = (bytes(source, text)?, String::new());
                let is_whole = ZlibDecoder::new(&packed[..]).take(MAX_FILE_BYTES).read_to_string(&mut lines).is_ok();
                let weights = is_whole.then(|| parse_weights(&Source::new("", lines)).ok()).flatten();
                weights.ok_or_else(|| source.error(text.offset(), "these packed weights are damaged"))
            }
            Form::Psurf => Err(name.mismatch("a block of weights")),
        })
    }

    pub(super) fn picture(&self, source: &Source, name: &Value) -> Result<Arc<[u8]>> {
        let (Form::Base64, text) = self.block(name)? else { return Err(name.mismatch("a `base64` block")) };
        cached(&mut self.pictures.borrow_mut(), vec![text.offset()], || bytes(source, text).map(Arc::from))
    }

    fn block(&self, name: &Value) -> Result<(Form, &Expr)> {
        let name = name.to_text()?;
        let missing = || Diagnostic::error(format!("this file has no block `{EMBEDDED} {name}`"));
        let (form, text) = self.blocks.get(name).ok_or_else(|| missing().suggest(name, self.blocks.keys()))?;
        Ok((*form, text))
    }
}

fn text<'s>(source: &'s Source, expression: &Expr) -> Result<Cow<'s, str>> {
    if let Some(text) = expression.as_long_text(source) {
        return Ok(text.into());
    }
    match expression.evaluate(source, &Variables::default())? {
        Value::Text(text) => Ok(text.into()),
        other => Err(other.mismatch("text").or_at(|| source.place(expression.offset()))),
    }
}

/// A block's text, with the file's line numbers.
fn in_place(source: &Source, expression: &Expr) -> Result<Source> {
    Ok(Source::new(source.name(), text(source, expression)?).starting_at_line(source.place(expression.offset()).line))
}

/// A line at a time, so that a large block is never copied whole.
fn bytes(source: &Source, expression: &Expr) -> Result<Vec<u8>> {
    let damaged = |_| source.error(expression.offset(), "this data is damaged: it is not base64");
    let text = text(source, expression)?;
    let (mut bytes, mut waiting) = (Vec::with_capacity(text.len() / 4 * 3 + 3), Vec::new());
    for line in text.split_ascii_whitespace() {
        waiting.extend_from_slice(line.as_bytes());
        let whole_groups = waiting.len() / 4 * 4;
        BASE64_STANDARD.decode_vec(waiting.drain(..whole_groups).as_slice(), &mut bytes).map_err(damaged)?;
    }
    BASE64_STANDARD.decode_vec(waiting, &mut bytes).map_err(damaged)?;
    Ok(bytes)
}
