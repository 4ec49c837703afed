//! Keys on their way to a file.
//!
//! They are made a frame at a time, but no file can start until all are known, and glTF wants them a bone at a time.

use super::Pose;
use glam::{DQuat, DVec3};
use std::cell::RefCell;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;
use tempfile::SpooledTempFile;

const MOST_IN_MEMORY: usize = 4 << 20;
const KEYS_IN_A_BLOCK: usize = 64;
const KEY_BYTES: usize = 8 * size_of::<f64>();

#[derive(Clone, Copy)]
pub(crate) struct Key {
    pub(crate) frame: usize,
    pub(crate) pose: Pose,
}

impl Key {
    fn to_bytes(self) -> [[u8; 8]; 8] {
        let Pose { turn, place } = self.pose;
        [turn.x, turn.y, turn.z, turn.w, place.x, place.y, place.z, self.frame as f64].map(f64::to_ne_bytes)
    }

    fn from_bytes(bytes: &[u8; KEY_BYTES]) -> Self {
        let numbers: [f64; 8] = std::array::from_fn(|index| f64::from_ne_bytes(bytes.as_chunks().0[index]));
        let pose = Pose { turn: DQuat::from_slice(&numbers), place: DVec3::from_slice(&numbers[4..]) };
        Self { frame: numbers[7] as usize, pose }
    }
}

pub(super) struct Spool(RefCell<SpooledTempFile>);

impl Spool {
    /// The system's temporary folder may be in memory, and the output's disk must have room anyway.
    pub(super) fn beside(output: &Path) -> Self {
        let folder = output.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        Self(RefCell::new(tempfile::spooled_tempfile_in(MOST_IN_MEMORY, folder)))
    }

    /// Returns where the block starts.
    fn store(&self, block: &[Key]) -> io::Result<u64> {
        let mut file = self.0.borrow_mut();
        let start = file.seek(SeekFrom::End(0))?;
        let bytes: Vec<_> = block.iter().flat_map(|key| key.to_bytes()).collect();
        file.write_all(bytes.as_flattened()).map(|()| start)
    }

    fn load(&self, start: u64) -> io::Result<Vec<Key>> {
        let (mut file, mut bytes) = (self.0.borrow_mut(), [[0; KEY_BYTES]; KEYS_IN_A_BLOCK]);
        file.seek(SeekFrom::Start(start))?;
        file.read_exact(bytes.as_flattened_mut())?;
        Ok(bytes.iter().map(Key::from_bytes).collect())
    }
}

/// One bone's keys in one take.
#[derive(Default)]
pub(crate) struct Keys {
    blocks: Vec<u64>,
    newest: Vec<Key>,
}

impl Keys {
    pub(crate) fn count(&self) -> usize {
        self.blocks.len() * KEYS_IN_A_BLOCK + self.newest.len()
    }

    pub(super) fn last(&self) -> Option<Key> {
        self.newest.last().copied()
    }

    pub(super) fn push(&mut self, key: Key, spool: &Spool) -> io::Result<()> {
        if self.newest.len() == KEYS_IN_A_BLOCK {
            self.blocks.push(spool.store(&self.newest)?);
            self.newest.clear();
        }
        self.newest.push(key);
        Ok(())
    }

    /// Repeats the last key at a later frame.
    pub(super) fn hold_until(&mut self, frame: usize, spool: &Spool) -> io::Result<()> {
        let earlier = self.last().filter(|last| last.frame < frame);
        earlier.map_or(Ok(()), |last| self.push(Key { frame, ..last }, spool))
    }

    pub(super) fn read<'a>(&'a self, spool: &'a Spool) -> impl Iterator<Item = io::Result<Key>> + 'a {
        let block = |&start| match spool.load(start) {
            Ok(keys) => keys.into_iter().map(Ok).collect(),
            Err(cause) => vec![Err(cause)],
        };
        self.blocks.iter().flat_map(block).chain(self.newest.iter().copied().map(Ok))
    }
}
