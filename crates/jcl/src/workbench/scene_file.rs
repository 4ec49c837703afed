//! A scene that is ready to be written, apart from the workbench that it came from.

use super::saving::SAVED_MARK;
use super::statements::{ENVIRONMENT_BLOCK, SETTLED};
use pantin_files::Diagnostic;
use peabody::syntax::Units;
use peabody::{Environment, Writer};
use std::path::Path;

/// All that `write_scene` saves. Making one is quick, and the slow part can be done on another thread.
#[derive(Clone, Debug)]
pub struct SceneFile {
    figures: Environment,
    units: Units,
    /// What follows the figures.
    script: String,
}

impl SceneFile {
    pub(super) fn new(mut figures: Environment, units: Units, script: String) -> Self {
        pantin_study::Settings::upgrade(&mut figures);
        Self { figures, units, script }
    }

    /// Writes it, with other files named from the folder of `path`.
    pub fn save(&self, path: &Path) -> Result<(), Diagnostic> {
        let figures = Writer::new(&self.figures).units(self.units).environment_text(path)?;
        pantin_files::save_to_reopen(path, |out| {
            write!(out, "{SAVED_MARK}\n{ENVIRONMENT_BLOCK} {SETTLED} {{\n{figures}}}\n{}", self.script)
        })
    }
}
