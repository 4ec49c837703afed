//! What all readers share: finding files, reporting warnings, and words that know their place.

use glam::DVec3;
use pantin_files::{Diagnostic, FilePath, Finder, Severity, Source};
use pantin_psurf::{MAX_COORDINATE, Texture};
use std::collections::{HashMap, HashSet};
use std::fmt::Display;
use std::sync::Arc;

/// One import in progress.
pub(crate) struct Reading<'a> {
    pub(crate) finder: &'a Finder,
    warnings: &'a mut Vec<Diagnostic>,
    said: HashSet<String>,
    pictures: HashMap<FilePath, Arc<[u8]>>,
}

impl<'a> Reading<'a> {
    pub(crate) fn new(finder: &'a Finder, warnings: &'a mut Vec<Diagnostic>) -> Self {
        Self { finder, warnings, said: HashSet::new(), pictures: HashMap::new() }
    }

    /// Notes a fault that the import goes on in spite of, once.
    pub(crate) fn warn(&mut self, mut fault: Diagnostic) {
        fault.severity = Severity::Warning;
        if self.is_news(&fault.to_string()) {
            self.warnings.push(fault);
        }
    }

    /// True only the first time that it is asked about some text.
    pub(crate) fn is_news(&mut self, text: &str) -> bool {
        self.said.insert(text.to_owned())
    }

    /// A picture that was `found` is named by its full path, so that a scene saved elsewhere finds it again.
    pub(crate) fn texture(
        &mut self,
        name: &str,
        found: Option<FilePath>,
        blame: impl Fn(String) -> Diagnostic,
    ) -> Texture {
        let loaded = found.ok_or_else(|| format!("cannot find the picture `{name}`")).and_then(|file| {
            let bytes = match self.pictures.get(&file) {
                Some(bytes) => bytes.clone(),
                None => file.read_bytes().map_err(|error| error.message)?.into(),
            };
            let full_name =
                std::path::absolute(file.to_string()).map_or(name.into(), |path| path.display().to_string());
            self.pictures.insert(file, bytes.clone());
            Ok(Texture::new(full_name, Some(bytes)))
        });
        loaded.unwrap_or_else(|cause| {
            self.warn(blame(cause));
            Texture::new(name, None)
        })
    }
}

/// Errors about a word that is a slice of a source's text.
pub(crate) trait Words {
    fn error_at(&self, word: &str, message: impl Display) -> Diagnostic;

    /// The next word as a number. If there is none, the error points at `after`.
    fn number<'w>(&self, words: &mut impl Iterator<Item = &'w str>, after: &str) -> Result<f64, Diagnostic> {
        let word = words.next().ok_or_else(|| self.error_at(after, format!("`{after}` has too few numbers")))?;
        parse_number(word).map_err(|cause| self.error_at(word, cause))
    }

    fn vector<'w>(&self, words: &mut impl Iterator<Item = &'w str>, after: &str) -> Result<DVec3, Diagnostic> {
        Ok(DVec3::new(self.number(words, after)?, self.number(words, after)?, self.number(words, after)?))
    }
}

impl Words for Source {
    fn error_at(&self, word: &str, message: impl Display) -> Diagnostic {
        self.error(word.as_ptr().addr().wrapping_sub(self.text().as_ptr().addr()), message)
    }
}

pub(crate) fn parse_number(word: &str) -> Result<f64, String> {
    match word.parse::<f64>() {
        Ok(value) if value.abs() <= MAX_COORDINATE => Ok(value),
        Ok(_) => Err(format!("expected a number within {MAX_COORDINATE:e}, found `{word:.40}`")),
        Err(_) if word.replace(',', ".").parse::<f64>().is_ok() => {
            Err(format!("expected a number, found `{word:.40}`; write decimals with a point"))
        }
        Err(_) => Err(format!("expected a number, found `{word:.40}`")),
    }
}

/// For normals and texture coordinates, where exporters write `nan` or `-1.#IND` for degenerate faces.
pub(crate) fn number_or_zero(word: &str) -> Result<f64, String> {
    let is_degenerate = || ["nan", "inf", "#"].iter().any(|sign| word.to_lowercase().contains(sign));
    parse_number(word)
        .or_else(|cause| if word.parse::<f64>().is_ok() || is_degenerate() { Ok(0.0) } else { Err(cause) })
}

/// The path in a `file://` address or a relative one, with `%20` and the like decoded.
pub(crate) fn path_in_uri(uri: &str) -> String {
    let path = uri.trim().strip_prefix("file://").unwrap_or(uri.trim());
    // `file:///C:/a` names `C:/a`.
    let path = path.strip_prefix('/').filter(|rest| rest.get(1..2) == Some(":")).unwrap_or(path);
    let mut pieces = path.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece[2..].bytes())),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    String::from_utf8(bytes).unwrap_or_else(|_| path.to_owned())
}
