//! How the file being written names others.

use super::node::FileName;
use crate::Figure;
use crate::origin::{Template, canonical};
use pantin_files::{FilePath, Finder, relative_name};
use pantin_psurf::Texture;
use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

pub(super) struct Destination {
    file: FilePath,
    finder: Finder,
    self_contained: bool,
    names: HashMap<(String, FilePath), Option<String>>,
    usable_templates: HashMap<*const Template, bool>,
}

impl Destination {
    pub(super) fn new(path: &Path, finder: Finder, self_contained: bool) -> Self {
        let file = canonical(&path.into());
        Self { file, finder, self_contained, names: HashMap::new(), usable_templates: HashMap::new() }
    }

    /// A name that leads from here to the file: the one that it had, if that still does.
    ///
    /// Built-in files have none, since they differ from release to release and any file of their name hides them.
    fn name_for(&mut self, as_written: &str, found_at: &FilePath) -> Option<String> {
        let found = canonical(found_at);
        let (FilePath::Disk(path), Some(folder)) = (&found, self.file.folder()) else { return None };
        let leads_there =
            |name: &String| self.finder.find(name, Some(&self.file)).is_some_and(|own| canonical(&own) == found);
        let name = self.names.entry((as_written.to_owned(), found.clone())).or_insert_with(|| {
            // A way up and down again, or from the root, may work only until the folder is moved.
            let is_roundabout = as_written.starts_with("..") || Path::new(as_written).is_absolute();
            let as_written = Some(as_written.to_owned());
            let (direct, roundabout) = (as_written.clone().filter(|_| !is_roundabout), as_written);
            direct.into_iter().chain(relative_name(path, folder)).chain(roundabout).find(leads_there)
        });
        name.clone().filter(|_| found != self.file)
    }

    /// For a file whose contents cannot be embedded.
    pub(super) fn rebased(&mut self, name: &FileName) -> String {
        // One that a command gave was never looked for, but a whole path says where it is.
        let whole = || Path::new(&name.as_written).is_absolute().then(|| FilePath::from(&name.as_written));
        let rebased = name.found_at.clone().or_else(whole).and_then(|file| self.name_for(&name.as_written, &file));
        // One that has gone since it was read may come back.
        let former_place = || match &name.found_at {
            Some(FilePath::Disk(path)) if !path.exists() => relative_name(path, self.file.folder()?),
            _ => None,
        };
        rebased.or_else(former_place).unwrap_or_else(|| name.as_written.clone())
    }

    /// For a file whose contents are to be embedded if there is no name for it.
    pub(super) fn reference(&mut self, as_written: &str, found_at: &FilePath) -> Option<String> {
        if self.self_contained { None } else { self.name_for(as_written, found_at) }
    }

    /// A name that leads to the very bytes of a texture.
    pub(super) fn texture(&mut self, texture: &Texture, found_at: Option<&FilePath>) -> Option<String> {
        let beside = self.finder.find(&texture.file, Some(&self.file));
        let holds_it = |file: &&FilePath| file.read_bytes().ok().as_deref() == texture.bytes.as_deref();
        self.reference(&texture.file, beside.iter().chain(found_at).find(holds_it)?)
    }

    /// The name of a figure's file and what that file makes, if it still would.
    pub(super) fn template<'f>(&mut self, figure: &'f Figure) -> Option<(FileName, &'f Figure)> {
        let template = figure.origin.template.as_ref()?;
        let is_usable = *self
            .usable_templates
            .entry(Arc::as_ptr(template))
            .or_insert_with(|| template.needs.iter().all(|needed| needed.file != self.file && needed.is_as_read()));
        let made = template.figure.as_ref().filter(|_| is_usable)?;
        Some((FileName::fixed(self.reference(&template.file_name, &template.found_at)?), made))
    }
}
