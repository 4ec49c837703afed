//! Reads and writes other programs' files as peabody figures.
//!
//! [`import`] and [`export`] choose a [`Format`] by the file's extension.
//!
//! ```
//! use pantin_exchange::{ImportOptions, Unit, import};
//! use pantin_files::{FilePath, Finder};
//!
//! let file = FilePath::BuiltIn(("sail.obj", b"v 0 0 0\nv 2 0 0\nv 0 5 0\nf 1 2 3"));
//! let mut options = ImportOptions::default();
//! options.unit = Some(Unit::Metre);
//! let sail = import(&file, &Finder::default(), &options, &mut Vec::new())?;
//! let (_, segment) = sail.segments().next().unwrap();
//! assert_eq!(segment.psurf().unwrap().bounds().unwrap().max.y, 500.0);
//! # Ok::<(), pantin_files::Diagnostic>(())
//! ```

mod collada;
mod format;
mod model;
mod obj;
mod reading;
mod shape;
mod stl;
mod unit;
mod urdf;
mod xml;

pub use format::Format;
pub use unit::Unit;

use glam::DAffine3;
use pantin_files::{Diagnostic, FilePath, Finder};
use peabody::{Environment, Figure, FigureId, Name};
use reading::Reading;
use std::path::Path;

/// How [`import`] reads.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// What the numbers mean in a format that does not say: centimetres unless given. Other formats ignore it.
    pub unit: Option<Unit>,
    /// The figure's name: the file's unless given.
    pub name: Option<Name>,
    /// Read a robot's joints and masses, and none of its shapes.
    pub skip_geometry: bool,
}

/// How [`export`] writes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The unit of the numbers written: centimetres unless given.
    pub unit: Option<Unit>,
    /// Write STL as text, which is larger than the binary form but keeps every digit.
    pub ascii: bool,
}

/// Reads a file as one figure at the origin. Files that it names and that cannot be read are `warnings`.
pub fn import(
    file: &FilePath,
    finder: &Finder,
    options: &ImportOptions,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Figure, Diagnostic> {
    let name = options.name.clone().unwrap_or_else(|| Name::legalize(&file.stem()));
    let mut reading = Reading::new(finder, warnings);
    let unit = options.unit.unwrap_or_default();
    let figure = match Format::of_file(file)? {
        Format::Obj => obj::read(file, &mut reading)?.into_figure(name, unit.cm_from_file()),
        Format::Stl => stl::read(file, &mut reading)?.into_figure(name, unit.cm_from_file()),
        Format::Collada => {
            let scene = collada::read(file, &mut reading)?;
            scene.model_m.into_figure(name, scene.y_up_from_file * Unit::Metre.cm_from_file())
        }
        Format::Urdf => Ok(urdf::read(file, name, options, &mut reading)?),
    };
    figure.map_err(|error| error.in_file(file))
}

/// Writes the shapes of `figures` as they are posed in the world. Each file is saved atomically and keeps a backup.
pub fn export(
    environment: &Environment,
    figures: &[FigureId],
    path: &Path,
    options: &ExportOptions,
) -> Result<(), Diagnostic> {
    let format = Format::of_file(&path.into()).ok().filter(|format| format.can_export());
    let shapes = || shape::shapes(environment, figures, options.unit.unwrap_or_default());
    match format {
        Some(Format::Obj) => obj::write(&shapes()?, path),
        Some(Format::Stl) => stl::write(&shapes()?, path, options),
        _ => {
            let known = format::listed(|format| format.can_export());
            Err(Diagnostic::error(format!("cannot export `{}`: its name must end in {known}", path.display())))
        }
    }
}

/// Stands a Z-up file upright: its (x, y, z) lands at (x, z, -y).
const Y_UP_FROM_Z_UP: DAffine3 =
    DAffine3::from_cols(glam::DVec3::X, glam::DVec3::NEG_Z, glam::DVec3::Y, glam::DVec3::ZERO);
