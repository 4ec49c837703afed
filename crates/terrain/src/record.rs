//! What a figure remembers of the landscape that it shows. It is kept among the figure's properties, and so is saved,
//! copied and undone with it.

use crate::text::{VERSION, check_version};
use crate::{Heights, Setting, Settings};
use pantin_files::Diagnostic;
use peabody::syntax::{Dimension, Value};
use peabody::{Figure, Properties};

const BLOCK: &str = "landscape";
const VERSION_FIELD: &str = "version";
const GRID_FIELD: &str = "grid";

fn block(figure: &Figure) -> Option<&Properties> {
    figure.properties().block(BLOCK, "")
}

impl Settings {
    /// Whether a figure is a landscape's.
    pub fn are_in(figure: &Figure) -> bool {
        block(figure).is_some()
    }

    /// Those of a landscape's figure.
    pub fn of(figure: &Figure) -> Result<Self, Diagnostic> {
        let block =
            block(figure).ok_or_else(|| Diagnostic::error(format!("`{}` is not a landscape", figure.name())))?;
        check_version(block.get(VERSION_FIELD).map_or(Some(VERSION), |version| version.to_integer().ok()))?;
        let mut settings = Self::default();
        for setting in Setting::ALL {
            if let Some(value) = block.get(setting.name) {
                (setting.put)(&mut settings, &setting.checked(value)?)?;
            }
        }
        Ok(settings)
    }

    /// Has a figure remember these, and leaves its shape alone.
    pub fn record(&self, figure: &mut Figure) {
        let block = figure.properties_mut().block_mut(BLOCK, "");
        block.set(VERSION_FIELD, f64::from(VERSION));
        Setting::ALL.iter().for_each(|setting| block.set(setting.name, setting.value(self)));
    }
}

impl Heights {
    /// The grid that a landscape's figure grew from, if any.
    pub fn grid_of(figure: &Figure) -> Result<Option<Self>, Diagnostic> {
        let Some(grid) = block(figure).and_then(|block| block.get(GRID_FIELD)) else { return Ok(None) };
        Self::from_grid_values(grid.to_numbers(Dimension::Plain)?.into_iter().map(|own| own as f32).collect()).map(Some)
    }
}

pub(crate) fn record_grid(grid: Option<&Heights>, figure: &mut Figure) {
    let value = grid.map(|grid| grid.values.iter().map(|&height| f64::from(height)).collect::<Value>());
    figure.properties_mut().block_mut(BLOCK, "").set_all(GRID_FIELD, value.into_iter().collect());
}
