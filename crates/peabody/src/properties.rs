//! What a file said that the model has no field for.

use crate::Name;
use crate::origin::canonical;
use crate::syntax::Value;
use crate::vocabulary::BEHAVIOR;
use indexmap::IndexMap;
use pantin_files::FilePath;
use std::sync::{Arc, LazyLock};

/// Fields and blocks that are kept as they were read, and written back. Copies share them until one changes.
///
/// A field can have several values, as `behavior` does: each is written as a statement of its own. Names are made
/// legal as they are set. Do not set one that the language gives a meaning in that block, such as a figure's `root`.
///
/// ```
/// use peabody::{Properties, syntax::Value};
///
/// let mut properties = Properties::default();
/// properties.set("payload", Value::mass(5.0));
/// properties.add("behavior", Value::from_iter(["foot", "left", "release"]));
/// properties.block_mut("sensor", "eye").set("range", Value::length(200.0));
/// assert_eq!(properties.get("payload"), Some(&Value::mass(5.0)));
/// assert_eq!(properties.all("behavior")[0].items()[2].as_str(), Some("release"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Properties(Option<Arc<Contents>>);

#[derive(Clone, Debug, Default)]
struct Contents {
    fields: IndexMap<Name, Vec<Value>>,
    blocks: IndexMap<(Name, String), KeptBlock>,
    /// Where the files that are named here were found, so that they can be named from another folder.
    files: IndexMap<String, FilePath>,
}

/// A block that the model has no type for.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct KeptBlock {
    /// The file in its square brackets, as in `postureref ["sit.post"] sit;`.
    pub file_name: Option<String>,
    /// What it holds.
    pub properties: Properties,
}

impl Properties {
    /// Whether there are no fields and no blocks.
    pub fn is_empty(&self) -> bool {
        self.contents().fields.is_empty() && self.contents().blocks.is_empty()
    }

    /// A field's last value.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.all(name).last()
    }

    /// All of a field's values, oldest first.
    pub fn all(&self, name: &str) -> &[Value] {
        self.contents().fields.get(name).map_or(&[], Vec::as_slice)
    }

    /// Every field with its values, oldest first.
    pub fn fields(&self) -> impl ExactSizeIterator<Item = (&Name, &[Value])> {
        self.contents().fields.iter().map(|(name, values)| (name, &values[..]))
    }

    /// Gives a field this one value.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) {
        self.set_all(name, vec![value.into()]);
    }

    /// Gives a field these values. With none, it is removed.
    pub fn set_all(&mut self, name: &str, values: Vec<Value>) {
        if values.is_empty() {
            self.remove(name);
        } else {
            self.contents_mut().fields.insert(Name::legalize(name), values);
        }
    }

    /// Gives a field one more value.
    pub fn add(&mut self, name: &str, value: impl Into<Value>) {
        self.contents_mut().fields.entry(Name::legalize(name)).or_default().push(value.into());
    }

    /// Removes a field, and returns its values.
    pub fn remove(&mut self, name: &str) -> Vec<Value> {
        self.get(name).is_some().then(|| self.contents_mut().fields.shift_remove(name)).flatten().unwrap_or_default()
    }

    /// What the block `kind name { }` holds. The name of a block that has none is empty.
    pub fn block(&self, kind: &str, name: &str) -> Option<&Self> {
        self.contents().blocks.get(&block_key(kind, name)).map(|block| &block.properties)
    }

    /// What the block `kind name { }` holds, made if there is none.
    pub fn block_mut(&mut self, kind: &str, name: &str) -> &mut Self {
        &mut self.kept_block_mut(kind, name).properties
    }

    /// The block `kind name { }` with its file, made if there is none.
    pub fn kept_block_mut(&mut self, kind: &str, name: &str) -> &mut KeptBlock {
        self.contents_mut().blocks.entry(block_key(kind, name)).or_default()
    }

    /// Every block with its kind and name, oldest first.
    pub fn blocks(&self) -> impl ExactSizeIterator<Item = (&Name, &str, &KeptBlock)> {
        self.contents().blocks.iter().map(|((kind, name), block)| (kind, &**name, block))
    }

    /// Removes a block.
    pub fn remove_block(&mut self, kind: &str, name: &str) -> Option<KeptBlock> {
        self.contents_mut().blocks.shift_remove(&block_key(kind, name))
    }

    /// Takes in what a later block said. Its fields replace these, except that `behavior` entries add up.
    pub(crate) fn reopen(&mut self, later: &Self) {
        if !later.has_anything() {
            return;
        }
        let (own, later) = (self.contents_mut(), later.contents());
        for (name, values) in &later.fields {
            let kept = own.fields.entry(name.clone()).or_default();
            // An entry that is said again is not doubled, so that reading a file twice changes nothing.
            kept.retain(|earlier| &**name == BEHAVIOR && !values.contains(earlier));
            kept.extend_from_slice(values);
        }
        for (key, block) in &later.blocks {
            let kept = own.blocks.entry(key.clone()).or_default();
            kept.file_name = block.file_name.clone().or(kept.file_name.take());
            kept.properties.reopen(&block.properties);
        }
        own.files.extend(later.files.clone());
    }

    pub(crate) fn has_anything(&self) -> bool {
        !self.is_empty() || !self.contents().files.is_empty()
    }

    pub(crate) fn note_file(&mut self, name: &str, found_at: &FilePath) {
        self.contents_mut().files.insert(name.to_owned(), canonical(found_at));
    }

    /// Where a file that one of its fields or blocks names was found when it was read.
    pub fn found_at(&self, file_name: &str) -> Option<&FilePath> {
        self.contents().files.get(file_name)
    }

    fn contents(&self) -> &Contents {
        static EMPTY: LazyLock<Contents> = LazyLock::new(Contents::default);
        self.0.as_deref().unwrap_or(&EMPTY)
    }

    fn contents_mut(&mut self) -> &mut Contents {
        Arc::make_mut(self.0.get_or_insert_default())
    }
}

impl PartialEq for Properties {
    fn eq(&self, other: &Self) -> bool {
        let (own, other) = (self.contents(), other.contents());
        std::ptr::eq(own, other) || (own.fields == other.fields && own.blocks == other.blocks)
    }
}

fn block_key(kind: &str, name: &str) -> (Name, String) {
    let parts: Vec<_> = name.split_terminator('.').map(Name::legalize).collect();
    (Name::legalize(kind), parts.join("."))
}
