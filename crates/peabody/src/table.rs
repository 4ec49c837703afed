//! Named things, kept in the order they were made.

use crate::{Kind, ModelError, Name};
use indexmap::IndexMap;
use slotmap::{Key, SlotMap};
use std::sync::Arc;

/// Names that are unique in one scope. Shared between copies until one of them changes it.
#[derive(Clone, Debug)]
pub(crate) struct Names<K>(Arc<IndexMap<Name, K>>);

impl<K> Default for Names<K> {
    fn default() -> Self {
        Self(Arc::default())
    }
}

impl<K: Copy> Names<K> {
    pub(crate) fn find(&self, name: &str) -> Option<K> {
        self.0.get(name).copied()
    }

    pub(crate) fn keys(&self) -> impl ExactSizeIterator<Item = K> + Clone + '_ {
        self.0.values().copied()
    }

    pub(crate) fn check_free(&self, kind: Kind, name: &Name) -> Result<(), ModelError> {
        if self.0.contains_key(name) { Err(ModelError::NameTaken { kind, name: name.clone() }) } else { Ok(()) }
    }

    pub(crate) fn push(&mut self, name: Name, key: K) {
        Arc::make_mut(&mut self.0).insert(name, key);
    }

    pub(crate) fn remove(&mut self, name: &str) {
        Arc::make_mut(&mut self.0).shift_remove(name);
    }

    pub(crate) fn rename(&mut self, kind: Kind, old: &str, new: &Name) -> Result<(), ModelError> {
        if old != &**new {
            self.check_free(kind, new)?;
            let names = Arc::make_mut(&mut self.0);
            let (index, _, key) = names.shift_remove_full(old).ok_or(ModelError::Deleted(kind))?;
            names.shift_insert(index, new.clone(), key);
        }
        Ok(())
    }
}

pub(crate) trait Named {
    const KIND: Kind;
    fn name(&self) -> &Name;
    fn set_name(&mut self, name: Name);
}

macro_rules! named {
    ($type:ident) => {
        impl $type {
            /// Its name, without those of what holds it.
            pub fn name(&self) -> &$crate::Name {
                &self.name
            }
        }

        impl $crate::table::Named for $type {
            const KIND: $crate::Kind = $crate::Kind::$type;
            fn name(&self) -> &$crate::Name {
                &self.name
            }
            fn set_name(&mut self, name: $crate::Name) {
                self.name = name;
            }
        }
    };
}
pub(crate) use named;

#[derive(Clone, Debug)]
pub(crate) struct Table<K: Key, V> {
    pub(crate) items: SlotMap<K, V>,
    pub(crate) names: Names<K>,
}

impl<K: Key, V> Default for Table<K, V> {
    fn default() -> Self {
        Self { items: SlotMap::with_key(), names: Names::default() }
    }
}

impl<K: Key, V: Named> Table<K, V> {
    pub(crate) fn get(&self, key: K) -> Result<&V, ModelError> {
        self.items.get(key).ok_or(ModelError::Deleted(V::KIND))
    }

    pub(crate) fn get_mut(&mut self, key: K) -> Result<&mut V, ModelError> {
        self.items.get_mut(key).ok_or(ModelError::Deleted(V::KIND))
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = (K, &V)> + Clone {
        self.names.keys().map(|key| (key, &self.items[key]))
    }

    /// How many of the items are older.
    pub(crate) fn position(&self, key: K) -> Option<usize> {
        self.names.0.get_index_of(self.items.get(key)?.name())
    }

    pub(crate) fn insert(&mut self, item: V) -> Result<K, ModelError> {
        let name = item.name().clone();
        self.names.check_free(V::KIND, &name)?;
        let key = self.items.insert(item);
        self.names.push(name, key);
        Ok(key)
    }

    pub(crate) fn remove(&mut self, key: K) -> Result<V, ModelError> {
        let item = self.items.remove(key).ok_or(ModelError::Deleted(V::KIND))?;
        self.names.remove(item.name());
        Ok(item)
    }

    pub(crate) fn rename(&mut self, key: K, name: Name) -> Result<(), ModelError> {
        let item = self.items.get_mut(key).ok_or(ModelError::Deleted(V::KIND))?;
        self.names.rename(V::KIND, item.name(), &name)?;
        item.set_name(name);
        Ok(())
    }
}
