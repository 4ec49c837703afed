//! Reads and writes other programs' files as peabody figures.
//!
//! [`import`] and [`export`] choose a [`Format`] by the file's extension. [`import_with_motion`] and
//! [`export_motion`] do the same with what moves.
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

mod baked;
mod bvh;
mod collada;
mod format;
mod gltf;
mod losses;
mod model;
mod obj;
mod picture;
mod reading;
mod rig;
mod shape;
mod stl;
mod unit;
mod unread;
mod up;
mod urdf;
mod xml;

pub use baked::Take;
pub use format::Format;
pub use losses::export_warnings;
pub use rig::Imported;
pub use unit::Unit;
pub use up::UpAxis;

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
    /// Whether z is up in a format that does not say. Other formats ignore it.
    pub z_up: bool,
    /// The same for any axis. If given, it overrules `z_up`.
    pub up: Option<UpAxis>,
    /// In a BVH file, let a joint whose position channels stay at zero keep its offset, which they would replace.
    pub keep_offsets: bool,
    /// The figure's name: the file's unless given.
    pub name: Option<Name>,
    /// Read a robot's joints and masses, and none of its shapes.
    pub skip_geometry: bool,
}

impl ImportOptions {
    fn upright(&self) -> DAffine3 {
        self.up.unwrap_or(if self.z_up { UpAxis::Z } else { UpAxis::Y }).y_up_from_file()
    }
}

/// How [`export`] writes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The unit of the numbers written: centimetres unless given. glTF is always in metres.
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
    import_with_motion(file, finder, options, warnings).map(|imported| imported.figure)
}

/// Like [`import`], with the file's motions too.
pub fn import_with_motion(
    file: &FilePath,
    finder: &Finder,
    options: &ImportOptions,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Imported, Diagnostic> {
    let mut imported = read(file, finder, options, warnings)?;
    imported.figure.number_ascii_names(Format::of_file(file)? != Format::Urdf)?;
    Ok(imported)
}

fn read(
    file: &FilePath,
    finder: &Finder,
    options: &ImportOptions,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Imported, Diagnostic> {
    let name = options.name.clone().unwrap_or_else(|| Name::legalize(&file.stem()));
    let mut reading = Reading::new(finder, warnings);
    let cm_from_file = options.upright() * options.unit.unwrap_or_default().cm_from_file();
    let figure = match Format::of_file(file)? {
        Format::Obj if options.unit.is_none() => {
            obj::read_as_centimetres(file, &mut reading)?.into_figure(name, cm_from_file)
        }
        Format::Obj => obj::read(file, &mut reading)?.into_figure(name, cm_from_file),
        Format::Stl => stl::read(file, &mut reading)?.into_figure(name, cm_from_file),
        Format::Collada => {
            let scene = collada::read(file, &mut reading)?;
            scene.model_m.into_figure(name, scene.y_up_from_file * Unit::Metre.cm_from_file())
        }
        Format::Urdf => Ok(urdf::read(file, name, options, &mut reading)?),
        Format::Bvh => return bvh::read(file, name, options, &mut reading),
        Format::Gltf | Format::Glb | Format::Vrm => return gltf::read(file, name, &mut reading),
    };
    figure.map(|figure| Imported::new(figure, Vec::new())).map_err(|error| error.in_file(file))
}

/// Writes `figures` as they are posed in the world. Each file is saved atomically and keeps a backup.
pub fn export(
    environment: &Environment,
    figures: &[FigureId],
    path: &Path,
    options: &ExportOptions,
) -> Result<(), Diagnostic> {
    export_motion(environment, std::iter::empty(), 30.0, figures, path, options)
}

/// Like [`export`], with the `later` frames that follow `environment`, if the format [holds motion](Format::holds_motion).
pub fn export_motion(
    environment: &Environment,
    later: impl Iterator<Item = Environment>,
    rate_hz: f64,
    figures: &[FigureId],
    path: &Path,
    options: &ExportOptions,
) -> Result<(), Diagnostic> {
    let frames = std::iter::once(environment.clone()).chain(later).map(Ok);
    export_takes(environment, vec![Take::new(&FilePath::from(path).stem(), rate_hz, frames)], figures, path, options)
}

/// Like [`export_motion`], with named animations: any number in glTF, and one in BVH. However long they are, they
/// take little memory.
pub fn export_takes(
    environment: &Environment,
    takes: Vec<Take<'_>>,
    figures: &[FigureId],
    path: &Path,
    options: &ExportOptions,
) -> Result<(), Diagnostic> {
    let unit = options.unit.unwrap_or_default();
    let shapes = || shape::shapes(environment, figures, unit);
    match Format::of_file(&path.into()).ok() {
        Some(Format::Bvh) => bvh::write(environment, takes, figures, path, unit),
        Some(format @ (Format::Gltf | Format::Glb)) => {
            gltf::write(environment, takes, figures, path, format == Format::Glb)
        }
        Some(Format::Obj) => obj::write(&shapes()?, path),
        Some(Format::Stl) => stl::write(&shapes()?, path, options),
        _ => {
            let known = format::listed(|format| format.can_export());
            Err(Diagnostic::error(format!("cannot export `{}`: its name must end in {known}", path.display())))
        }
    }
}

const CM_PER_M: f64 = Unit::Metre.cm();

/// Stands a Z-up file upright: its (x, y, z) lands at (x, z, -y).
const Y_UP_FROM_Z_UP: DAffine3 =
    DAffine3::from_cols(glam::DVec3::X, glam::DVec3::NEG_Z, glam::DVec3::Y, glam::DVec3::ZERO);
