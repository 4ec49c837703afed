//! An environment's figures, kept so that a change costs the same however many there are.
//!
//! They lie in chunks that copies share. A change copies one chunk, and two copies are compared by the chunks that they
//! do not share. An id is a place in that row and is never given out again, so ids sort in the order of making.

use crate::{Figure, FigureId, Kind, ModelError, Name};
use slotmap::{Key, KeyData};
use std::sync::Arc;

const CHUNK: usize = u64::BITS as usize;

#[derive(Clone, Debug)]
struct Entry {
    figure: Arc<Figure>,
    /// Sorted, so that sums over them do not depend on the order of attaching.
    riders: Vec<FigureId>,
}

#[derive(Clone, Debug, Default)]
struct Chunk {
    entries: Vec<Option<Entry>>,
    /// A bit for each entry that has constraints.
    constrained: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Roster {
    chunks: Vec<Arc<Chunk>>,
    names: rpds::HashTrieMapSync<Name, FigureId>,
}

fn id_at(chunk: usize, slot: usize) -> FigureId {
    KeyData::from_ffi(1 << 32 | (chunk * CHUNK + slot) as u64).into()
}

#[inline]
fn place_of(id: FigureId) -> (usize, usize) {
    let index = id.data().as_ffi() as u32 as usize;
    (index / CHUNK, index % CHUNK)
}

impl Roster {
    #[inline]
    pub(super) fn get(&self, id: FigureId) -> Option<&Figure> {
        self.entry(id).map(|entry| &*entry.figure)
    }

    pub(super) fn require(&self, id: FigureId) -> Result<&Figure, ModelError> {
        self.get(id).ok_or(ModelError::Deleted(Kind::Figure))
    }

    pub(super) fn find(&self, name: &str) -> Option<FigureId> {
        self.names.get(name).copied()
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = (FigureId, &Figure)> + Clone {
        let figures = self.chunks.iter().enumerate().flat_map(|(number, chunk)| {
            let slots = chunk.entries.iter().enumerate();
            slots.filter_map(move |(slot, entry)| Some((id_at(number, slot), &*entry.as_ref()?.figure)))
        });
        Counted { items: figures, left: self.names.size() }
    }

    pub(super) fn constrained(&self) -> impl Iterator<Item = FigureId> + Clone {
        self.chunks.iter().enumerate().flat_map(|(number, chunk)| {
            let without_lowest = |&bits: &u64| Some(bits & bits.wrapping_sub(1));
            let bits = std::iter::successors(Some(chunk.constrained), without_lowest).take_while(|&bits| bits != 0);
            bits.map(move |bits| id_at(number, bits.trailing_zeros() as usize))
        })
    }

    pub(super) fn changed_since<'a>(&'a self, before: &'a Self) -> impl Iterator<Item = FigureId> + 'a {
        let chunks = (0..self.chunks.len().max(before.chunks.len())).filter(|&number| {
            self.chunks.get(number).zip(before.chunks.get(number)).is_none_or(|(now, was)| !Arc::ptr_eq(now, was))
        });
        let ids = chunks.flat_map(|number| {
            let slots = |roster: &Self| roster.chunks.get(number).map_or(0, |chunk| chunk.entries.len());
            (0..slots(self).max(slots(before))).map(move |slot| id_at(number, slot))
        });
        ids.filter(|&id| match (self.entry(id), before.entry(id)) {
            (Some(now), Some(was)) => {
                let (figure, former) = (&now.figure, &was.figure);
                now.riders != was.riders
                    || !Arc::ptr_eq(figure, former)
                        && (figure.revision() != former.revision() || figure.name() != former.name())
            }
            (now, was) => now.is_some() || was.is_some(),
        })
    }

    /// What the row itself takes, beside its chunks, and what one chunk does.
    pub(super) fn bytes(&self) -> [usize; 2] {
        [size_of_val(&self.chunks[..]), self.names.size().min(CHUNK) * size_of::<Entry>()]
    }

    pub(super) fn insert(&mut self, figure: Figure) -> Result<FigureId, ModelError> {
        self.check_free(figure.name())?;
        if self.chunks.last().is_none_or(|chunk| chunk.entries.len() == CHUNK) {
            self.chunks.push(Arc::default());
        }
        let number = self.chunks.len() - 1;
        let chunk = Arc::make_mut(&mut self.chunks[number]);
        let id = id_at(number, chunk.entries.len());
        self.names.insert_mut(figure.name().clone(), id);
        chunk.constrained |= u64::from(figure.constraints().len() > 0) << chunk.entries.len();
        chunk.entries.push(Some(Entry { figure: Arc::new(figure), riders: Vec::new() }));
        Ok(id)
    }

    pub(super) fn remove(&mut self, id: FigureId) -> Result<(), ModelError> {
        let name = self.require(id)?.name().clone();
        self.names.remove_mut(&name);
        let (number, slot) = place_of(id);
        let chunk = Arc::make_mut(&mut self.chunks[number]);
        chunk.entries[slot] = None;
        chunk.constrained &= !(1 << slot);
        Ok(())
    }

    pub(super) fn rename(&mut self, id: FigureId, name: Name) -> Result<(), ModelError> {
        let old = self.require(id)?.name().clone();
        if old != name {
            self.check_free(&name)?;
            self.names.remove_mut(&old);
            self.names.insert_mut(name.clone(), id);
            self.change(id, |figure| figure.name = name)?;
        }
        Ok(())
    }

    /// `change` must leave the name as it finds it.
    pub(super) fn change<T>(&mut self, id: FigureId, change: impl FnOnce(&mut Figure) -> T) -> Result<T, ModelError> {
        let figure = Arc::make_mut(&mut self.entry_mut(id).ok_or(ModelError::Deleted(Kind::Figure))?.figure);
        let result = change(figure);
        let (is_constrained, (number, slot)) = (figure.constraints().len() > 0, place_of(id));
        let bits = &mut Arc::make_mut(&mut self.chunks[number]).constrained;
        *bits = *bits & !(1 << slot) | u64::from(is_constrained) << slot;
        Ok(result)
    }

    pub(super) fn riders(&self, id: FigureId) -> &[FigureId] {
        self.entry(id).map_or(&[], |entry| &entry.riders)
    }

    pub(super) fn set_rides(&mut self, rider: FigureId, carrier: FigureId, rides: bool) {
        let Some(Entry { riders, .. }) = self.entry_mut(carrier) else { return };
        match (riders.binary_search(&rider), rides) {
            (Err(place), true) => riders.insert(place, rider),
            (Ok(place), false) => _ = riders.remove(place),
            _ => {}
        }
    }

    fn check_free(&self, name: &Name) -> Result<(), ModelError> {
        self.find(name).map_or(Ok(()), |_| Err(ModelError::NameTaken { kind: Kind::Figure, name: name.clone() }))
    }

    #[inline]
    fn entry(&self, id: FigureId) -> Option<&Entry> {
        let (number, slot) = place_of(id);
        self.chunks.get(number)?.entries.get(slot)?.as_ref()
    }

    fn entry_mut(&mut self, id: FigureId) -> Option<&mut Entry> {
        let (number, slot) = place_of(id);
        Arc::make_mut(self.chunks.get_mut(number)?).entries.get_mut(slot)?.as_mut()
    }
}

#[derive(Clone)]
struct Counted<I> {
    items: I,
    left: usize,
}

impl<I: Iterator> Iterator for Counted<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.items.next().inspect(|_| self.left -= 1)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl<I: Iterator> ExactSizeIterator for Counted<I> {}
