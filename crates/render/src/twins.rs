//! Finds the psurfs that are equal though they were made apart, so that they can share a mesh and its draw calls.

use crate::cache::Cache;
use pantin_psurf::Psurf;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, Weak};

#[derive(Default)]
pub(crate) struct Twins {
    /// Nothing for a psurf that is the first of its kind, which must not keep itself alive.
    elders: Cache<Psurf, Option<Arc<Psurf>>>,
    firsts: HashMap<u64, Weak<Psurf>>,
}

impl Twins {
    /// The first psurf seen that is equal to this one.
    pub(crate) fn eldest<'a>(&'a mut self, psurf: &'a Arc<Psurf>) -> &'a Arc<Psurf> {
        let find = || {
            let first = self.firsts.entry(fingerprint(psurf)).or_default();
            let elder = first.upgrade().filter(|first| !Arc::ptr_eq(first, psurf) && first == psurf);
            if elder.is_none() {
                *first = Arc::downgrade(psurf);
            }
            elder
        };
        self.elders.get_or_make(psurf, find).as_ref().unwrap_or(psurf)
    }

    pub(crate) fn end_frame(&mut self) {
        self.elders.end_frame();
        self.firsts.retain(|_, first| first.strong_count() > 0);
    }
}

/// From a few hundred nodes at most, since a match is checked in full.
fn fingerprint(psurf: &Psurf) -> u64 {
    let (nodes, mut hasher) = (psurf.nodes(), DefaultHasher::new());
    (nodes.len(), psurf.face_count()).hash(&mut hasher);
    nodes.iter().step_by(1 + nodes.len() / 256).for_each(|node| node.to_array().map(f64::to_bits).hash(&mut hasher));
    hasher.finish()
}
