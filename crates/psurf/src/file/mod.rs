//! Psurf files: the text form, a binary form that stands in for it, and the packed form that scenes embed.

mod binary;
mod columns;
mod packed;
mod parse;
mod scan;
mod write;

pub use packed::Packed;

use crate::Psurf;
use binary::Fingerprint;
use pantin_files::{Diagnostic, FilePath};
use std::path::{Path, PathBuf};

/// The extension of the binary form.
pub const BINARY_EXTENSION: &str = "pssb";

impl Psurf {
    /// Reads a text or binary file, and writes nothing.
    ///
    /// The binary form beside a text file is read in its place if it is newer and whole, and the text has not changed
    /// since. Otherwise there is a warning, and the text is read.
    pub fn load(file: &FilePath, warnings: &mut Vec<Diagnostic>) -> Result<Self, Diagnostic> {
        if file.extension() == BINARY_EXTENSION {
            let (psurf, _) = binary::read(&file.read_bytes()?).map_err(|error| error.in_file(file))?;
            return Ok(psurf);
        }
        if let FilePath::Disk(text) = file
            && let binary = Self::binary_path(text)
            && binary.is_file()
        {
            match load_stand_in(text, &binary) {
                Ok(psurf) => return Ok(psurf),
                Err(cause) => warnings.push(
                    Diagnostic::warning(format!("{}; reading `{file}` instead", cause.message))
                        .in_file(binary.display()),
                ),
            }
        }
        let source = file.read_text()?;
        if source.text().trim().is_empty() {
            warnings.push(Diagnostic::warning("the file is empty").in_file(file));
        }
        Self::parse(&source)
    }

    /// Saves atomically and keeps a backup: in the binary form if `path` ends in `.pssb`, and otherwise as text.
    pub fn save(&self, path: &Path) -> Result<(), Diagnostic> {
        if FilePath::from(path).extension() != BINARY_EXTENSION {
            return pantin_files::save_to_reopen(path, |out| self.write_text(out));
        }
        let text = ["pss", "PSS"].iter().find_map(|extension| fingerprint(&path.with_extension(extension)).ok());
        pantin_files::save_to_reopen(path, |out| binary::write(self, text.unwrap_or_default(), out))
    }

    /// Where [`Self::load`] looks for the binary form of a text file.
    pub fn binary_path(text_path: &Path) -> PathBuf {
        text_path.with_extension(BINARY_EXTENSION)
    }
}

fn load_stand_in(text: &Path, binary: &Path) -> Result<Psurf, Diagnostic> {
    let out_of_date = || Diagnostic::error("the binary form is out of date");
    let modified = |path: &Path| path.metadata().and_then(|data| data.modified()).map_err(Diagnostic::error);
    if modified(binary)? < modified(text)? {
        return Err(out_of_date());
    }
    // Dates alone would be fooled by an old file moved into place.
    let text_now = fingerprint(text)?;
    let (psurf, text_then) = binary::read(&FilePath::from(binary).read_bytes()?)?;
    if text_then == text_now { Ok(psurf) } else { Err(out_of_date()) }
}

fn fingerprint(text: &Path) -> Result<Fingerprint, Diagnostic> {
    Ok(Fingerprint::of(&FilePath::from(text).read_bytes()?))
}
