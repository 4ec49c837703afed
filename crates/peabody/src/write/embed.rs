//! The `embedded` blocks of the file being written. What is equal is written once.

use super::describe::call;
use crate::syntax::{LONG_QUOTE, Value};
use crate::vocabulary::EMBEDDED;
use crate::{Name, SkinWeights};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::{Compression, write::ZlibEncoder};
use pantin_psurf::Psurf;
use std::collections::HashMap;
use std::io::Write;
use std::sync::Arc;

/// Gives lines of 100 characters.
const BYTES_PER_LINE: usize = 75;
/// A shape or a skin with more nodes or faces than this is packed, since nobody would read it.
const MOST_READABLE: usize = 24;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Content {
    /// With its form.
    Text(&'static str, String),
    Bytes(Arc<[u8]>),
}

#[derive(Default)]
pub(super) struct Embedder {
    text: String,
    names: HashMap<Content, Name>,
    /// For each name that is taken, the last number that was put after it.
    numbers: HashMap<Name, usize>,
    /// By the address of the data, which the scene keeps alive, so that what is shared is looked at once.
    references: HashMap<*const (), Vec<Value>>,
}

impl Embedder {
    /// The blocks.
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn psurf(&mut self, user: &str, psurf: &Arc<Psurf>) -> Value {
        let blocks = self.once(psurf, |embedder| {
            if psurf.nodes().len().max(psurf.face_count()) <= MOST_READABLE {
                return vec![embedder.block(user, Content::Text("psurf", psurf.to_text()))];
            }
            let parts = [("nodes", &psurf.packed().nodes), ("faces", &psurf.packed().faces)];
            parts.map(|(part, bytes)| embedder.block(&format!("{user}_{part}"), Content::Bytes(bytes.clone()))).into()
        });
        call(EMBEDDED, blocks)
    }

    pub(super) fn weights(&mut self, weights: &Arc<[SkinWeights]>) -> Value {
        let content = || match weights_text(weights) {
            text if weights.len() <= MOST_READABLE => Content::Text("weights", text),
            text => Content::Bytes(compressed(&text)),
        };
        call(EMBEDDED, self.once(weights, |embedder| vec![embedder.block("skin_weights", content())]))
    }

    pub(super) fn picture(&mut self, user: &str, bytes: &Arc<[u8]>, file_name: &str) -> Value {
        let block = self.once(bytes, |embedder| vec![embedder.block(user, Content::Bytes(bytes.clone()))]);
        call(EMBEDDED, block.into_iter().chain([file_name.into()]))
    }

    fn once<T: ?Sized>(&mut self, data: &Arc<T>, embed: impl FnOnce(&mut Self) -> Vec<Value>) -> Vec<Value> {
        let address = Arc::as_ptr(data).cast();
        let names = self.references.remove(&address).unwrap_or_else(|| embed(self));
        self.references.entry(address).or_insert(names).clone()
    }

    /// The name of the block that holds `content`.
    fn block(&mut self, user: &str, content: Content) -> Value {
        if let Some(name) = self.names.get(&content) {
            return name.into();
        }
        let name = self.free_name(user);
        let form = if let Content::Text(form, _) = content { form } else { "base64" };
        self.text += &format!("\n{EMBEDDED} {name}->{form} = {LONG_QUOTE}\n");
        match &content {
            Content::Text(_, text) => self.text += text,
            Content::Bytes(bytes) => bytes.chunks(BYTES_PER_LINE).for_each(|line| {
                BASE64_STANDARD.encode_string(line, &mut self.text);
                self.text.push('\n');
            }),
        }
        self.text.extend([LONG_QUOTE, ";\n"]);
        Value::from(&*self.names.entry(content).or_insert(name))
    }

    fn free_name(&mut self, user: &str) -> Name {
        let stem = Name::legalize(user);
        let mut name = stem.clone();
        while self.numbers.contains_key(&name) {
            let number = self.numbers.entry(stem.clone()).and_modify(|last| *last += 1).or_default();
            name = Name::legalize(&format!("{stem}{number}"));
        }
        self.numbers.insert(name.clone(), 1);
        name
    }
}

fn weights_text(weights: &[SkinWeights]) -> String {
    use std::fmt::Write;
    let mut text = String::new();
    for node in weights {
        for (place, (bone, weight)) in node.iter().enumerate() {
            let gap = if place == 0 { "" } else { " " };
            write!(text, "{gap}{} {weight}", u32::from(bone) + 1).expect("writing to memory cannot fail");
        }
        text.push('\n');
    }
    text
}

fn compressed(text: &str) -> Arc<[u8]> {
    let mut out = ZlibEncoder::new(Vec::new(), Compression::default());
    out.write_all(text.as_bytes()).and_then(|()| out.finish()).expect("writing to memory cannot fail").into()
}
