//! A block that is about to be printed, and the difference between two of them.

use crate::syntax::Value;
use crate::vocabulary::BEHAVIOR;
use crate::{Geometry, Properties, SkinWeights};
use indexmap::IndexMap;
use pantin_files::FilePath;
use pantin_psurf::Texture;
use std::sync::Arc;

/// The key of a `connect` statement, which no field can have.
pub(super) const CONNECTION: &str = "connect to";

/// Written even where the template agrees, so that a later change to the template does not move the figure.
const POSE_FIELDS: [&str; 3] = ["root", "location", "displacement"];

#[derive(Clone, Debug, Default)]
pub(super) struct Node {
    pub(super) kind: String,
    pub(super) name: String,
    pub(super) file: Option<FileName>,
    pub(super) fields: IndexMap<String, Entry>,
    pub(super) children: IndexMap<(String, String), Node>,
}

/// What a field says. How a file is named, or whether it is embedded, is decided as it is printed.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Entry {
    Value(Value),
    /// A property's values, each of which is also a variable when it is read.
    Kept(Vec<Value>),
    /// A property's values, each of which names a file.
    Files(Vec<FileName>),
    Connect([String; 2]),
    Geometry(Geometry),
    Weights(Arc<[SkinWeights]>),
    Texture(Texture, Option<FilePath>),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct FileName {
    pub(super) as_written: String,
    pub(super) found_at: Option<FilePath>,
}

impl FileName {
    pub(super) fn fixed(name: impl Into<String>) -> Self {
        Self { as_written: name.into(), found_at: None }
    }
}

impl Node {
    pub(super) fn new(kind: &str, name: &str) -> Self {
        Self { kind: kind.to_owned(), name: name.to_owned(), ..Self::default() }
    }

    pub(super) fn child(&mut self, kind: &str, name: &str) -> &mut Self {
        self.children.entry((kind.to_owned(), name.to_owned())).or_insert_with(|| Self::new(kind, name))
    }

    pub(super) fn set(&mut self, name: &str, value: impl Into<Value>) {
        self.put(name, Entry::Value(value.into()));
    }

    pub(super) fn set_some(&mut self, name: &str, value: Option<impl Into<Value>>) {
        if let Some(value) = value {
            self.set(name, value);
        }
    }

    pub(super) fn put(&mut self, name: &str, entry: Entry) {
        self.fields.insert(name.to_owned(), entry);
    }

    /// Adds what was kept. A field that the model has filled already wins.
    pub(super) fn keep(&mut self, properties: &Properties) {
        let file = |name: &str| FileName { as_written: name.to_owned(), found_at: properties.found_at(name).cloned() };
        for (name, values) in properties.fields() {
            let as_file = |value: &Value| match value {
                Value::Text(name) if properties.found_at(name).is_some() => Some(file(name)),
                _ => None,
            };
            let names_files = self.kind == "figure" && crate::vocabulary::FILE_FIELDS.contains(&&**name);
            let files = values.iter().map(as_file).collect::<Option<_>>().filter(|_| names_files);
            self.fields
                .entry(name.to_string())
                .or_insert_with(|| files.map_or_else(|| Entry::Kept(values.to_vec()), Entry::Files));
        }
        for (kind, name, block) in properties.blocks() {
            // What a light's block held is kept on its segment, under no name.
            let name = if (&*self.kind, &**kind, name) == ("segment", "light", "") {
                self.name.clone()
            } else {
                name.to_owned()
            };
            let child = self.child(kind, &name);
            child.file = block.file_name.as_deref().map(file);
            child.keep(&block.properties);
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.fields.is_empty() && self.children.is_empty()
    }

    /// The statements that make this of `template`, if any can: they can add and change, but not remove or reorder.
    pub(super) fn overrides(&self, template: &Self) -> Option<Self> {
        let keeps_fields = template.fields.keys().all(|name| self.fields.contains_key(name));
        if !keeps_fields || self.file != template.file || !self.keeps_children_of(template) {
            return None;
        }
        if self.kind == "skin" && self.fields != template.fields {
            // A skin block is not reopened, but given whole.
            return Some(self.clone());
        }
        let mut overrides = Self::new(&self.kind, &self.name);
        for (name, entry) in &self.fields {
            let is_pose = POSE_FIELDS.contains(&&**name) && self.kind != "site" && self.kind != "segment";
            match (&**name, entry, template.fields.get(name)) {
                (_, _, Some(before)) if entry == before && !is_pose => {}
                ("type" | CONNECTION, _, Some(_)) if self.kind == "joint" => return None,
                (BEHAVIOR, Entry::Kept(now), Some(Entry::Kept(before))) => {
                    let added =
                        now.strip_prefix(&before[..]).filter(|added| added.iter().all(|own| !before.contains(own)))?;
                    overrides.put(name, Entry::Kept(added.to_vec()));
                }
                _ => overrides.put(name, entry.clone()),
            }
        }
        for (key, child) in &self.children {
            let changes = match template.children.get(key) {
                Some(before) => Some(child.overrides(before)?).filter(|changes| !changes.is_empty()),
                None => Some(child.clone()),
            };
            overrides.children.extend(changes.map(|changes| (key.clone(), changes)));
        }
        Some(overrides)
    }

    /// Whether, of each kind, the template's children come first and in the same order.
    fn keeps_children_of(&self, template: &Self) -> bool {
        let by_kind = |node: &'_ Self| {
            let mut names: IndexMap<String, Vec<String>> = IndexMap::new();
            node.children.keys().for_each(|(kind, name)| names.entry(kind.clone()).or_default().push(name.clone()));
            names
        };
        let own = by_kind(self);
        by_kind(template).iter().all(|(kind, names)| own.get(kind).is_some_and(|own| own.starts_with(names)))
    }
}
