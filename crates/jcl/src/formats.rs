//! Reading and writing files by their extensions.

use crate::commands::{read_landscape, read_patches, read_plant, recordings};
use crate::{Blame, Call, Failure, Host, Outcome, Workbench};
use pantin_exchange::{ExportOptions, Format, ImportOptions, Imported, Unit, UpAxis};
use pantin_files::{Diagnostic, FilePath};
use pantin_plants::EXTENSION as PLANT;
use pantin_psurf::Psurf;
use pantin_terrain::EXTENSION as LANDSCAPE;
use peabody::{FigureId, Name, Reader, Writer};
use std::path::Path;

const SCRIPT: &str = "jcl";

pub(crate) fn readable() -> Vec<&'static str> {
    let foreign = Format::ALL.iter().map(|format| format.extension());
    [SCRIPT].into_iter().chain(Reader::FILE_EXTENSIONS.iter().copied()).chain(foreign).chain(recipes()).collect()
}

/// Files that say how to make a figure, which only commands of their own can write.
fn recipes() -> impl Iterator<Item = &'static str> {
    pantin_patches::EXTENSIONS.iter().copied().chain([LANDSCAPE, PLANT])
}

pub(crate) fn writable() -> Vec<&'static str> {
    let shapes = readable().into_iter().filter(|&extension| recipes().all(|own| own != extension));
    shapes.filter(|extension| Format::of(extension).is_none_or(Format::can_export)).collect()
}

/// Converts a file of any format that is read into any that is written, by their extensions.
///
/// The units are those of formats that do not state their own, such as OBJ and STL; centimetres unless given.
/// Warnings go to `host`, and so does the error.
pub fn convert(
    host: impl Host + 'static,
    (input, input_unit): (&Path, Option<Unit>),
    (output, output_unit): (&Path, Option<Unit>),
) -> Result<(), Diagnostic> {
    let mut bench = Workbench::new(host);
    let call = |name, file: &Path, unit: Option<Unit>| {
        Call::new(name).with(file).with(crate::Argument::Omitted).with(unit.map(Unit::symbol))
    };
    let inputs = pantin_files::FilesRead::watch();
    inputs.add(input);
    inputs.check_output(output).inspect_err(|error| bench.report(error.clone()))?;
    bench.call(&call("read_file", input, input_unit))?;
    inputs.protect(|| bench.call(&call("write_file", output, output_unit)))
}

/// The arguments of `read_file`: the file, a name, a unit, the up axis, and whether to keep offsets.
type Reading = (FilePath, Option<Name>, Option<Unit>, Option<UpAxis>, Option<bool>);

pub(crate) fn read(bench: &mut Workbench, (file, name, unit, up, keep_offsets): Reading) -> Outcome {
    let extension = file.extension();
    let format = Format::of(&extension);
    for (parameter, noun, is_given) in [("unit", "unit", unit.is_some()), ("up", "up axis", up.is_some())] {
        if is_given && format.is_none_or(Format::states_unit) {
            bench.warn_at(parameter, format!("the {noun} was not used, since a .{extension} file has its own"));
        }
    }
    match &*extension {
        LANDSCAPE => return read_landscape(bench, &file, name),
        PLANT => return read_plant(bench, &file, name),
        own if pantin_patches::EXTENSIONS.contains(&own) => return read_patches(bench, &file, name),
        _ => {}
    }
    if format.is_some() {
        let mut options = ImportOptions::default();
        (options.name, options.unit, options.up) = (name, unit, up);
        options.keep_offsets = keep_offsets.unwrap_or(false);
        return import(bench, &file, options);
    }
    if Reader::FILE_EXTENSIONS.contains(&&*extension) {
        return bench.read_peabody(|reader, environment| reader.read_file(environment, &file, name));
    }
    // A pipe, such as /dev/stdin, has no extension.
    if extension != SCRIPT && !extension.is_empty() {
        return Err(unknown("read", &file, &readable()));
    }
    if name.is_some() {
        bench.warn_at("name", "the name was not used, since a script names its own figures");
    }
    bench.include(file);
    Ok(())
}

fn unknown(verb: &str, file: &FilePath, known: &[&str]) -> Failure {
    Failure::at("file", format!("cannot {verb} `{file}`: its name must end in .{}", known.join(", .")))
}

fn import(bench: &mut Workbench, file: &FilePath, mut options: ImportOptions) -> Outcome {
    let stamp = format!("{} {options:?}", fingerprint(file));
    if bench.has_imported(&stamp) {
        return Ok(());
    }
    options.name.get_or_insert_with(|| name_after(bench, file));
    let Imported { figure, clips, .. } = imported(bench, file, &options)?;
    if Format::of(&file.extension()) == Some(Format::Bvh)
        && options.up.is_none()
        && let Some(cause) = recordings::advice_on_standing(bench, &figure, &clips)
    {
        bench.report(Diagnostic::warning(cause).in_file(file));
    }
    let id = bench.edit(|environment| environment.add_figure(figure)).blame("name")?;
    bench.note_import(stamp, id);
    recordings::lay_out(bench, id, 0, clips)
}

/// A free name for the figure that a file becomes.
pub(crate) fn name_after(bench: &Workbench, file: &FilePath) -> Name {
    bench.environment().unique_figure_name(&Name::legalize(&file.stem()))
}

/// What a file holds, with its warnings reported.
pub(crate) fn imported(bench: &mut Workbench, file: &FilePath, options: &ImportOptions) -> Outcome<Imported> {
    let mut warnings = Vec::new();
    let imported = pantin_exchange::import_with_motion(file, bench.finder(), options, &mut warnings);
    bench.report_all(warnings);
    imported.blame("file")
}

/// The same for a file that has not changed, however it is named.
fn fingerprint(file: &FilePath) -> String {
    let FilePath::Disk(path) = file else { return file.to_string() };
    let state = path.metadata().ok().map(|metadata| (metadata.len(), metadata.modified().ok()));
    format!("{:?} {state:?}", path.canonicalize().ok())
}

/// Writes `figure`, or else the whole scene.
pub(crate) fn write(
    bench: &mut Workbench,
    path: &Path,
    figure: Option<FigureId>,
    unit: Option<Unit>,
    pacing: recordings::Pacing,
) -> Outcome {
    let all = || bench.environment().figures().map(|(id, _)| id).collect();
    let figures: Vec<_> = figure.map_or_else(all, |id| vec![id]);
    let extension = FilePath::from(path).extension();
    if pacing != recordings::Pacing::default() && !Format::of(&extension).is_some_and(Format::holds_motion) {
        return Err(Failure::at("file", "`rate` and `separate_clips` are for BVH and glTF files"));
    }
    let only = || match figures[..] {
        [id] => Ok(id),
        _ => Err(Failure::at("file", format!("a .{extension} file holds one figure, and there are {}", figures.len()))),
    };
    let own_unit = unit.and_then(|unit| peabody::syntax::Unit::from_symbol(unit.symbol()));
    let writer = writer(bench).units(own_unit.map_or(bench.units(), |unit| bench.units().with(unit)));
    match &*extension {
        "env" | SCRIPT if figure.is_some() => {
            return Err(Failure::at("figure", format!("a .{extension} file holds the whole scene")));
        }
        "pss" | pantin_psurf::BINARY_EXTENSION if unit.is_some_and(|unit| unit != Unit::Centimetre) => {
            return Err(Failure::at("unit", "a psurf is always in centimetres"));
        }
        "env" => writer.save_environment(path)?,
        SCRIPT => bench.save_scene(path)?,
        "fig" => writer.save_figure(only()?, path)?,
        "post" => writer.save_posture(only()?, path)?,
        "pss" | pantin_psurf::BINARY_EXTENSION => joined_psurf(bench, &figures)?.save(path)?,
        _ if let Some(format) = Format::of(&extension).filter(|format| format.can_export()) => {
            if unit.is_some_and(|unit| unit != Unit::Metre) && format.states_unit() {
                return Err(Failure::at("unit", format!("a .{extension} file is always in metres")));
            }
            let mut options = ExportOptions::default();
            options.unit = unit;
            let losses = pantin_exchange::export_warnings(bench.environment(), &figures, format, &options);
            match format.holds_motion() {
                true => recordings::export(bench, format, figures, path, &options, pacing)?,
                false => pantin_exchange::export(bench.environment(), &figures, path, &options)?,
            }
            bench.report_all(losses);
        }
        _ => return Err(unknown("write", &path.into(), &writable())),
    }
    Ok(())
}

pub(crate) fn writer(bench: &Workbench) -> Writer<'_> {
    Writer::new(bench.environment()).units(bench.units()).finder(bench.finder())
}

/// The figures' shapes as they stand in the world, each as a part with attribute numbers of its own.
fn joined_psurf(bench: &Workbench, figures: &[FigureId]) -> Outcome<Psurf> {
    let figures = figures.iter().map(|&id| &bench.environment()[id]);
    let segments = figures.flat_map(|figure| figure.segment_frames().map(move |(key, frame)| (&figure[key], frame)));
    let shapes: Vec<_> = segments.filter_map(|(segment, frame)| Some((segment.psurf()?, frame))).collect();
    let (first, _) = shapes.first().ok_or_else(|| Failure::new("there is no shape to write"))?;
    let mut builder = Psurf::builder();
    builder.set_crease_angle_rad(first.crease_angle_rad());
    let mut first_attribute = 0_u32;
    for (psurf, frame) in &shapes {
        builder.append(psurf, *frame, first_attribute);
        let last = psurf.faces().map(|face| face.attribute()).max().unwrap_or(0);
        first_attribute = first_attribute.saturating_add(last).saturating_add(1);
    }
    Ok(builder.build()?)
}
