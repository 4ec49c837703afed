//! A glTF file being put together: its lists, and the one buffer that they point into.

use crate::gltf::{TYPES, component, container};
use base64::prelude::BASE64_STANDARD;
use base64::write::EncoderWriter;
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;
use std::io::{self, Write};

/// What the graphics card is to use a buffer view for.
#[derive(Clone, Copy)]
pub(super) enum Target {
    Vertices = 34962,
    Indices = 34963,
}

#[derive(Default)]
pub(super) struct Document {
    /// The format allows no empty list, so each is made with its first item.
    lists: BTreeMap<&'static str, Vec<Value>>,
    buffer: Vec<u8>,
    /// How many more bytes follow those, and are never held in memory.
    trailing: usize,
}

impl Document {
    /// Returns its index in the list.
    pub(super) fn add(&mut self, list: &'static str, item: Value) -> usize {
        let list = self.lists.entry(list).or_default();
        list.push(item);
        list.len() - 1
    }

    /// The index that a list's next item will have.
    pub(super) fn next(&self, list: &str) -> usize {
        self.lists.get(list).map_or(0, Vec::len)
    }

    pub(super) fn view(&mut self, bytes: impl Iterator<Item = u8>, target: Option<Target>) -> usize {
        let start = self.buffer.len().next_multiple_of(4);
        self.buffer.resize(start, 0);
        self.buffer.extend(bytes);
        let mut view = json!({"buffer": 0, "byteOffset": start, "byteLength": self.buffer.len() - start});
        if let Some(target) = target {
            view["target"] = (target as u32).into();
        }
        self.add("bufferViews", view)
    }

    /// An accessor. Positions and times must state their bounds.
    pub(super) fn floats<const N: usize>(
        &mut self,
        items: &[[f32; N]],
        target: Option<Target>,
        bounded: bool,
    ) -> usize {
        let view = self.view(items.as_flattened().iter().flat_map(|number| number.to_le_bytes()), target);
        let mut accessor = accessor(view, component::F32, N, items.len());
        if bounded {
            for (key, pick) in [("min", f32::min as fn(f32, f32) -> f32), ("max", f32::max)] {
                accessor[key] = (0..N).filter_map(|i| items.iter().map(|item| item[i]).reduce(pick)).collect();
            }
        }
        self.add("accessors", accessor)
    }

    pub(super) fn joints(&mut self, items: &[[u16; 4]]) -> usize {
        let view = self.view(items.as_flattened().iter().flat_map(|own| own.to_le_bytes()), Some(Target::Vertices));
        self.add("accessors", accessor(view, component::U16, 4, items.len()))
    }

    pub(super) fn indices(&mut self, items: &[u32]) -> usize {
        let view = self.view(items.iter().flat_map(|index| index.to_le_bytes()), Some(Target::Indices));
        self.add("accessors", accessor(view, component::U32, 1, items.len()))
    }

    /// An accessor whose numbers are given only to [`write`](Self::write). No view may be added after one.
    pub(super) fn trailing_floats(&mut self, width: usize, count: usize, bounds: Option<[f32; 2]>) -> usize {
        let (start, length) = (self.buffer.len().next_multiple_of(4) + self.trailing, 4 * width * count);
        self.trailing += length;
        let view = self.add("bufferViews", json!({"buffer": 0, "byteOffset": start, "byteLength": length}));
        let mut accessor = accessor(view, component::F32, width, count);
        if let Some([least, most]) = bounds {
            (accessor["min"], accessor["max"]) = (json!([least]), json!([most]));
        }
        self.add("accessors", accessor)
    }

    /// Either form is one file, so that it is saved all at once.
    pub(super) fn write(
        mut self,
        is_binary: bool,
        write_trailing: impl FnOnce(&mut dyn Write) -> io::Result<()>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        self.buffer.resize(self.buffer.len().next_multiple_of(4), 0);
        let length = self.buffer.len() + self.trailing;
        if is_binary && length > 0 {
            self.add("buffers", json!({"byteLength": length}));
        }
        let head = [("asset", json!({"version": "2.0", "generator": "Pantin"})), ("scene", json!(0))];
        let lists = self.lists.into_iter().map(|(key, list)| (key, Value::Array(list)));
        let root: Map<_, _> = head.into_iter().chain(lists).map(|(key, value)| (key.to_owned(), value)).collect();
        let json = serde_json::to_vec(&root)?;
        let write_buffer = |out: &mut dyn Write| out.write_all(&self.buffer).and_then(|()| write_trailing(out));
        if is_binary {
            return container::join(&json, length, write_buffer, out);
        }
        // The buffer goes before the closing brace, and is encoded as it is written.
        out.write_all(&json[..json.len() - 1])?;
        if length > 0 {
            write!(out, r#","buffers":[{{"byteLength":{length},"uri":"data:application/octet-stream;base64,"#)?;
            let mut digits = io::BufWriter::new(EncoderWriter::new(&mut *out, &BASE64_STANDARD));
            write_buffer(&mut digits)?;
            digits.into_inner().map_err(io::IntoInnerError::into_error)?.finish()?.write_all(br#""}]"#)?;
        }
        out.write_all(b"}")
    }
}

fn accessor(view: usize, component: u32, width: usize, count: usize) -> Value {
    let kind = TYPES.iter().find(|(_, own)| *own == width).map(|(kind, _)| kind);
    json!({"bufferView": view, "componentType": component, "count": count, "type": kind})
}
