//! Which file a figure came from, so that it can be reopened, and saved as a reference to that file.

use crate::Figure;
use pantin_files::FilePath;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    pub(crate) template: Option<Arc<Template>>,
    /// The figure file that was named but not found.
    pub(crate) missing: Option<Arc<str>>,
}

#[derive(Debug)]
pub(crate) struct Template {
    pub(crate) file_name: String,
    pub(crate) found_at: FilePath,
    /// What the file alone makes, where that is known and does not depend on the scene around it.
    pub(crate) figure: Option<Figure>,
    /// The file itself, and all that it names.
    pub(crate) needs: Vec<NeededFile>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NeededFile {
    pub(crate) file: FilePath,
    contents: Contents,
}

/// What a file must still hold. Overrides make sense only on the text that they were made for.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Contents {
    Anything,
    Text(u64),
    Bytes(u64),
}

impl NeededFile {
    pub(crate) fn existing(file: &FilePath) -> Self {
        Self { file: canonical(file), contents: Contents::Anything }
    }

    pub(crate) fn with_text(file: &FilePath, text: &str) -> Self {
        Self { file: canonical(file), contents: Contents::Text(fingerprint(text.as_bytes())) }
    }

    pub(crate) fn with_bytes(file: &FilePath, bytes: &[u8]) -> Self {
        Self { file: canonical(file), contents: Contents::Bytes(fingerprint(bytes)) }
    }

    pub(crate) fn is_as_read(&self) -> bool {
        match (&self.file, self.contents) {
            (file, Contents::Text(then)) => {
                file.read_text().is_ok_and(|now| fingerprint(now.text().as_bytes()) == then)
            }
            (file, Contents::Bytes(then)) => file.read_bytes().is_ok_and(|now| fingerprint(&now) == then),
            (FilePath::Disk(path), Contents::Anything) => path.is_file(),
            (_, Contents::Anything) => true,
        }
    }
}

fn fingerprint(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    hasher.finish()
}

/// One spelling for each file, which holds wherever the working folder is.
pub(crate) fn canonical(file: &FilePath) -> FilePath {
    let FilePath::Disk(path) = file else { return file.clone() };
    pantin_files::canonical(path).into()
}

impl Figure {
    /// The figure file that it was read from.
    pub fn file(&self) -> Option<&FilePath> {
        self.origin.template.as_ref().map(|template| &template.found_at)
    }

    /// For a placeholder, the name of the figure file that was not found.
    pub fn missing_file(&self) -> Option<&str> {
        self.origin.missing.as_deref()
    }
}
