//! Writes environments, figures and postures.
//!
//! Each figure is first described as a tree of blocks. Where it came from a figure file that has not changed, the same
//! is done for that file's figure, and if overrides can bridge the two, only those are printed.

mod constraint;
mod describe;
mod embed;
mod files;
mod node;
mod print;

pub(crate) use constraint::constraint_fields;

use crate::syntax::{Units, Value};
use crate::{Environment, Figure, FigureId, Kind, ModelError};
use files::Destination;
use node::Node;
use pantin_files::{Diagnostic, Finder};
use print::Printer;
use std::path::Path;

type Result<T> = std::result::Result<T, Diagnostic>;

/// Writes peabody that reads back as the same scene.
///
/// Files that were found are named from the folder written to, and missing ones as they were. Shapes and pictures with
/// no file of their own are embedded. Saving is atomic, and keeps the previous file with `~` after its name.
///
/// ```
/// use peabody::syntax::{Unit, Units, Value};
/// use peabody::{Environment, Writer};
///
/// let mut environment = Environment::default();
/// environment.properties_mut().set("aisle", Value::length(120.0));
/// let text = Writer::new(&environment).units(Units::default().with(Unit::M)).environment_text("cell.env".as_ref())?;
/// assert!(text.contains("aisle = 1.2m;"));
/// # Ok::<(), pantin_files::Diagnostic>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Writer<'a> {
    environment: &'a Environment,
    units: Units,
    finder: Option<&'a Finder>,
    self_contained: bool,
}

impl<'a> Writer<'a> {
    /// Writes in centimetres, degrees and kilograms.
    pub fn new(environment: &'a Environment) -> Self {
        Self { environment, units: Units::default(), finder: None, self_contained: false }
    }

    /// The same, in other units.
    pub fn units(self, units: Units) -> Self {
        Self { units, ..self }
    }

    /// The same, leaving a file's name as it was wherever `finder`'s search path would still lead to it.
    pub fn finder(self, finder: &'a Finder) -> Self {
        Self { finder: Some(finder), ..self }
    }

    /// The same, but putting every figure, shape and picture in the file, so that it can be sent on its own.
    pub fn self_contained(self) -> Self {
        Self { self_contained: true, ..self }
    }

    /// Saves the whole scene.
    pub fn save_environment(&self, path: &Path) -> Result<()> {
        save(path, &self.environment_text(path)?)
    }

    /// Saves one figure as a template. See [`figure_text`](Self::figure_text).
    pub fn save_figure(&self, id: FigureId, path: &Path) -> Result<()> {
        save(path, &self.figure_text(id, path)?)
    }

    /// Saves a figure's joint values alone.
    pub fn save_posture(&self, id: FigureId, path: &Path) -> Result<()> {
        save(path, &self.posture_text(id)?)
    }

    /// What would be saved as `path`, which decides how other files are named.
    pub fn environment_text(&self, path: &Path) -> Result<String> {
        let mut printer = self.printer(path);
        printer.contents(&describe::surroundings(self.environment))?;
        for (id, figure) in self.environment.figures() {
            let mut node = describe::in_scene(self.environment, id);
            if let Some((name, template)) = printer.destination.template(figure)
                && let Some(overrides) = node.overrides(&describe::figure(template))
            {
                node = Node { file: Some(name), ..overrides };
            }
            printer.block(&node)?;
        }
        Ok(printer.finish())
    }

    /// A figure file stands alone. It has the shared attributes that the figure uses, but no attachment, and no
    /// obstacles from other figures; a goal on another figure is held where it now is.
    pub fn figure_text(&self, id: FigureId, path: &Path) -> Result<String> {
        let mut printer = self.printer(path);
        if let Some(missing) = self.figure(id)?.missing_file() {
            let (name, own) = (missing.rsplit(['/', '\\']).next().unwrap_or_default(), path.file_name());
            if own.is_some_and(|own| own.eq_ignore_ascii_case(name)) {
                return Err(Diagnostic::error(format!(
                    "a placeholder cannot be saved as its own missing file `{name}`"
                )));
            }
        }
        printer.block(&describe::standing_alone(self.environment, id))?;
        Ok(printer.finish())
    }

    /// The text of a posture file.
    pub fn posture_text(&self, id: FigureId) -> Result<String> {
        let figure = self.figure(id)?;
        let mut posture = Node::new("figure", "");
        for (key, joint) in figure.joints().filter(|(_, joint)| !joint.axes().is_empty()) {
            posture
                .child("joint", joint.name())
                .set("displacement", Value::joint_values(joint.axes(), figure.values(key)));
        }
        let mut printer = self.printer(Path::new(""));
        printer.block(&posture)?;
        Ok(printer.finish())
    }

    fn figure(&self, id: FigureId) -> Result<&Figure> {
        Ok(self.environment.figure(id).ok_or(ModelError::Deleted(Kind::Figure))?)
    }

    fn printer(&self, path: &Path) -> Printer {
        Printer::new(self.units, Destination::new(path, self.finder.cloned().unwrap_or_default(), self.self_contained))
    }
}

fn save(path: &Path, text: &str) -> Result<()> {
    pantin_files::save_to_reopen(path, |out| out.write_all(text.as_bytes()))
}
