//! What other crates work out from a figure's structure, kept for as long as it holds.

use super::Figure;
use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Debug, Default)]
pub(super) struct Derived(Mutex<Vec<Arc<dyn Any + Send + Sync>>>);

impl Clone for Derived {
    /// A structure is only copied in order to change it.
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Figure {
    /// The `T` that `derive` makes, made once for each [structure](Self::structure_revision) and shared by the
    /// figure's copies. It must not depend on the figure's name, pose or constraints.
    pub fn derived<T: Any + Send + Sync>(&self, derive: impl FnOnce(&Self) -> T) -> Arc<T> {
        let kept = || self.structure.derived.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = kept().iter().find(|any| any.is::<T>()).and_then(|any| any.clone().downcast().ok()) {
            return found;
        }
        let made = Arc::new(derive(self));
        kept().push(made.clone());
        made
    }
}
