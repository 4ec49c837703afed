//! What was made from a shared value, found again by that value's address.

use std::collections::HashMap;
use std::sync::{Arc, Weak};

/// What no frame has used for this long is freed, even if an undo history still holds its source.
const MOST_IDLE_FRAMES: u32 = 600;

pub(crate) struct Cache<Source: ?Sized, Made> {
    entries: HashMap<usize, Entry<Source, Made>>,
}

struct Entry<Source: ?Sized, Made> {
    /// Keeps the address from being given to another value.
    source: Weak<Source>,
    made: Made,
    idle_frames: u32,
}

impl<Source: ?Sized, Made> Default for Cache<Source, Made> {
    fn default() -> Self {
        Self { entries: HashMap::new() }
    }
}

impl<Source: ?Sized, Made> Cache<Source, Made> {
    pub(crate) fn get_or_make(&mut self, source: &Arc<Source>, make: impl FnOnce() -> Made) -> &mut Made {
        let entry = self.entries.entry(address(source));
        let entry = entry.or_insert_with(|| Entry { source: Arc::downgrade(source), made: make(), idle_frames: 0 });
        entry.idle_frames = 0;
        &mut entry.made
    }

    pub(crate) fn end_frame(&mut self) {
        self.entries.retain(|_, entry| {
            entry.idle_frames += 1;
            entry.source.strong_count() > 0 && entry.idle_frames <= MOST_IDLE_FRAMES
        });
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }
}

pub(crate) fn address<T: ?Sized>(shared: &Arc<T>) -> usize {
    Arc::as_ptr(shared).addr()
}
