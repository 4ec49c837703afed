//! Reports of a study: a page for people, and CSV and JSON for programs.

mod data;
mod page;
mod plots;
mod shots;

pub use shots::{Photographer, Shot};

use crate::{Findings, Study, Summary};
use pantin_files::Diagnostic;
use std::path::Path;

/// The kinds of report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// One page that needs no other file, with pictures and plots.
    Html,
    /// A row for each person.
    Csv,
    /// The summary, and an object for each person.
    Json,
}

impl Format {
    /// The one that a file's extension names.
    pub fn of(path: &Path) -> Result<Self, Diagnostic> {
        match path.extension().and_then(|own| own.to_str()).map(str::to_ascii_lowercase).as_deref() {
            Some("html" | "htm") => Ok(Self::Html),
            Some("csv") => Ok(Self::Csv),
            Some("json") => Ok(Self::Json),
            _ => Err(Diagnostic::error(format!("`{}` must end in .html, .csv or .json", path.display()))),
        }
    }
}

/// A study with what it found.
#[derive(Debug)]
pub struct Report<'a> {
    study: &'a Study,
    findings: &'a Findings,
    summary: Summary,
}

impl<'a> Report<'a> {
    /// `findings` are those of `study`.
    pub fn new(study: &'a Study, findings: &'a Findings) -> Self {
        Self { study, findings, summary: findings.summary() }
    }

    /// What it found, in counts.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// Saves it in the format that the extension names. A page whose pictures cannot be drawn is saved without them,
    /// and the warning that says so is returned.
    pub fn save(&self, path: &Path, photographer: Photographer) -> Result<Option<Diagnostic>, Diagnostic> {
        match Format::of(path)? {
            Format::Csv => pantin_files::save(path, |out| self.write_csv(out)).map(|()| None),
            Format::Json => pantin_files::save(path, |out| self.write_json(out)).map(|()| None),
            Format::Html => {
                let pictures = self.pictures(photographer);
                let page = self.page(pictures.as_deref().unwrap_or_default());
                pantin_files::save(path, |out| out.write_all(page.as_bytes()))?;
                Ok(pictures
                    .err()
                    .map(|error| Diagnostic::warning(format!("the report has no pictures: {}", error.message))))
            }
        }
    }
}
