//! The files that a read names. Each is looked for, warned about and loaded once.

use super::Result;
use super::document::{At, Parsed};
use super::draft::Draft;
use super::session::Session;
use crate::FigureId;
use crate::origin::NeededFile;
use glam::{DAffine3, DVec3};
use pantin_files::{FilePath, Finder};
use pantin_psurf::{BINARY_EXTENSION, Psurf};
use std::collections::HashMap;
use std::hash::Hash;
use std::rc::Rc;
use std::sync::Arc;

pub(super) struct Files<'a> {
    finder: &'a Finder,
    /// By the name, and the file that names it.
    found: HashMap<(String, Option<FilePath>), Option<FilePath>>,
    psurfs: HashMap<FilePath, (Arc<Psurf>, NeededFile)>,
    /// Each entry holds the original too, which keeps its address from being used again.
    scaled: HashMap<(*const Psurf, [u64; 3]), [Arc<Psurf>; 2]>,
    bytes: HashMap<FilePath, (Arc<[u8]>, NeededFile)>,
    parsed: HashMap<FilePath, Rc<Parsed<'a>>>,
    /// What each figure file makes of a blank figure.
    pub(super) instances: HashMap<FilePath, Draft<'a>>,
    /// The figure files being read, outermost first.
    pub(super) open: Vec<FilePath>,
}

impl<'a> Files<'a> {
    pub(super) fn new(finder: &'a Finder) -> Self {
        Self {
            finder,
            found: HashMap::new(),
            psurfs: HashMap::new(),
            scaled: HashMap::new(),
            bytes: HashMap::new(),
            parsed: HashMap::new(),
            instances: HashMap::new(),
            open: Vec::new(),
        }
    }

    pub(super) fn parsed(&mut self, file: &FilePath) -> Result<Rc<Parsed<'a>>> {
        cached(&mut self.parsed, file.clone(), || Parsed::read(file).map(Rc::new))
    }

    pub(super) fn bytes(&mut self, file: &FilePath) -> Result<(Arc<[u8]>, NeededFile)> {
        cached(&mut self.bytes, file.clone(), || {
            file.read_bytes().map(|own| (Arc::from(&*own), NeededFile::with_bytes(file, &own)))
        })
    }

    pub(super) fn scaled(&mut self, psurf: Arc<Psurf>, scale: DVec3) -> Result<Arc<Psurf>> {
        if scale == DVec3::ONE {
            return Ok(psurf);
        }
        let key = (Arc::as_ptr(&psurf), scale.to_array().map(f64::to_bits));
        let make = || Ok([Arc::new(psurf.transformed(DAffine3::from_scale(scale))?), psurf]);
        cached(&mut self.scaled, key, make).map(|[scaled, _]| scaled)
    }
}

impl Session<'_> {
    /// Looks for a file that is named `at` some place, and warns if it is missing.
    pub(super) fn find(&mut self, name: &str, at: &At<'_>) -> Option<FilePath> {
        let named_in = at.document.file.as_ref();
        let entry = self.files.found.entry((name.to_owned(), named_in.cloned()));
        let found = entry.or_insert_with(|| {
            let found = self.files.finder.find(name, named_in);
            if found.is_none() {
                self.warnings.push(at.warning(format!("cannot find `{name}`; the reference to it is kept")));
            }
            found
        });
        found.clone()
    }

    pub(super) fn load_psurf(&mut self, file: &FilePath) -> Result<(Arc<Psurf>, NeededFile)> {
        let load = || Ok((Arc::new(Psurf::load(file, &mut self.warnings)?), NeededFile::existing(file)));
        cached(&mut self.files.psurfs, file.clone(), load)
    }

    /// Notes a file that the figure file being read depends on.
    pub(super) fn need(&mut self, figure: FigureId, needed: NeededFile) {
        if !self.files.open.is_empty() {
            self.draft(figure).needs.push(needed);
        }
    }
}

pub(super) fn is_psurf(file: &FilePath) -> bool {
    matches!(&*file.extension(), "pss" | BINARY_EXTENSION)
}

/// Its name without folders.
pub(super) fn last_part(file: &FilePath) -> String {
    match file {
        FilePath::Disk(path) => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        other => other.to_string(),
    }
}

pub(super) fn cached<K: Hash + Eq, V: Clone>(
    cache: &mut HashMap<K, V>,
    key: K,
    make: impl FnOnce() -> Result<V>,
) -> Result<V> {
    if let Some(value) = cache.get(&key) {
        return Ok(value.clone());
    }
    Ok(cache.entry(key).insert_entry(make()?).get().clone())
}
