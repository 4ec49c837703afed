//! Reading and writing files.

use super::cameras::which_view;
use super::psurfs::psurf_of;
use super::recordings::{Pacing, up};
use crate::formats::{self, writer};
use crate::param::{boolean, choice, figure, input_file, integer, listed, name, output_file, shape};
use crate::{Failure, Outcome, Param, Table, Workbench};
use pantin_exchange::{Format, Unit};
use pantin_files::FilePath;
use pantin_psurf::{BINARY_EXTENSION, Psurf};
use std::path::{Path, PathBuf};

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("file");
    let help = "Puts a file of any format in place of the scene. Undo brings the scene back.";
    menu.control("open_scene", help, input_file(&formats::readable()), Workbench::open_scene).shortcut("Ctrl+O");
    let example = listed("example", |_, _| examples().map(|file| file.stem().into_owned()).collect());
    menu.control("open_example", "Puts a built-in scene in place of this one.", example, |bench, name| {
        let file = examples().find(|file| file.stem() == name);
        bench.open_scene(file.ok_or_else(|| Failure::at("example", format!("no example is named `{name}`")))?)
    });
    let help = "Reads a file of any format, or runs a script. `name` names the figure. `unit` and `up` are those of an \
        OBJ, STL or BVH file. `keep_offsets` mends a BVH skeleton that collapses. A file's motions go on the timeline \
        from frame 0. Reading a figure or a scene again adds nothing.";
    let parameters =
        (input_file(&formats::readable()), name().optional(), unit(), up(), boolean("keep_offsets").optional());
    menu.edit("read_file", help, parameters, formats::read).shortcut("Ctrl+I");
    let help = "Sets a figure's joints from a posture file. Joints that it lacks are passed over with a warning.";
    menu.edit("read_posture", help, (figure(), input_file(&["post"])), |bench, (id, file)| {
        bench.read_pose(id, |reader, environment| reader.read_posture(environment, &file, id))
    });
    let help = "Saves the figures, the motions, the frame, the settings and the first view as one script, which \
        `read_file` opens.";
    menu.query("write_scene", help, output_file(&["jcl"]), |bench, path| {
        check_extension(&path, "jcl")?;
        bench.save_scene(&path)?;
        if let Some(parts) = bench.scene().describe_trial() {
            bench.warn(format!("the trial pose of {parts} is not saved; `key_pose` makes it a motion"));
        }
        bench.mark_saved();
        bench.set_document(Some(&path));
        wrote(bench, &path)
    })
    .shortcut("Ctrl+Shift+S")
    .saves_scenes = true;
    menu.edit("clear_scene", "Deletes every figure and motion.", (), |bench, ()| {
        bench.clear_scene();
        Ok(())
    })
    .shortcut("Ctrl+N");
    add_writers(table);
    add_exporters(table);
}

fn examples() -> impl Iterator<Item = FilePath> {
    pantin_scenes::FILES.iter().map(|&file| FilePath::BuiltIn(file)).filter(|file| file.extension() == "jcl")
}

fn add_writers(table: &mut Table) {
    let mut menu = table.menu("write");
    menu.query(
        "write_environment",
        "Writes the scene as peabody, without its motions.",
        output_file(&["env"]),
        |bench, path| {
            writer(bench).save_environment(&path)?;
            if bench.scene().last_frame() == 0 {
                bench.mark_saved();
            } else if bench.scene().time() > 0 {
                let time = bench.scene().time();
                bench.warn(format!("this holds frame {time}, not where the motions start; `write_scene` keeps both"));
            }
            wrote(bench, &path)
        },
    );
    let help = "Writes the commands that led to the scene, and the first view, as JCL. Those undone are left out.";
    menu.query("write_script", help, output_file(&["jcl"]), write_script);
    menu.query(
        "write_figure",
        "Writes one figure as peabody.",
        (figure(), output_file(&["fig"])),
        |bench, (id, path)| {
            writer(bench).save_figure(id, &path)?;
            wrote(bench, &path)
        },
    );
    let parameters = (figure(), output_file(&["post"]));
    menu.query("write_posture", "Writes a figure's joint values alone.", parameters, |bench, (id, path)| {
        writer(bench).save_posture(id, &path)?;
        wrote(bench, &path)
    });
    let help = "Writes a segment's shape in its own frame, as text unless the name ends in .pssb.";
    menu.query("write_psurf", help, (shape(), output_file(&["pss", BINARY_EXTENSION])), |bench, (id, path)| {
        psurf_of(bench, id).save(&path)?;
        wrote(bench, &path)
    });
    let help = "Writes a segment's shape in the binary form. Given a .pss file's name, it writes the .pssb file that is \
        then read in that one's stead while it is the newer.";
    menu.query("write_binary_psurf", help, (shape(), output_file(&[BINARY_EXTENSION, "pss"])), |bench, (id, path)| {
        let is_binary = FilePath::from(&path).extension() == BINARY_EXTENSION;
        let path = if is_binary { path } else { Psurf::binary_path(&path) };
        psurf_of(bench, id).save(&path)?;
        wrote(bench, &path)
    });
}

fn add_exporters(table: &mut Table) {
    let mut menu = table.menu("write");
    let what = |extensions: &[&'static str]| (output_file(extensions), figure().optional(), unit());
    for format in Format::ALL.iter().filter(|format| format.can_export()) {
        let extension = format.extension();
        let help = match format {
            Format::Bvh => format!("Writes one figure's skeleton and the whole timeline as BVH. {}", Pacing::HELP),
            Format::Gltf => {
                format!(
                    "Writes the scene or one figure as glTF, with skins and the whole timeline. {} With \
                `separate_clips`, each clip is an animation of its own, as those that came with a glTF file are.",
                    Pacing::HELP
                )
            }
            Format::Glb => "Writes the same as `write_gltf`, in the smaller binary form.".into(),
            _ => format!("Writes the scene or one figure as {}, as it is posed.", extension.to_uppercase()),
        };
        let name = format!("write_{extension}");
        let write = move |bench: &mut Workbench,
                          (path, figure, unit, rate_hz, separate_clips): (PathBuf, _, _, _, _)| {
            check_extension(&path, extension)?;
            formats::write(bench, &path, figure, unit, Pacing { rate_hz, separate_clips })?;
            wrote(bench, &path)
        };
        let (file, figure, unit) = what(&[extension]);
        match format {
            Format::Bvh => menu.query(&name, &help, (file, figure, unit, Pacing::rate()), move |bench, given| {
                write(bench, (given.0, given.1, given.2, given.3, None))
            }),
            _ if format.holds_motion() => {
                menu.query(&name, &help, (file, figure, unit, Pacing::rate(), Pacing::separate_clips()), write)
            }
            _ => menu.query(&name, &help, (file, figure, unit), move |bench, (path, figure, unit)| {
                write(bench, (path, figure, unit, None, None))
            }),
        };
    }
    let help = "Writes the scene or one figure in the format that the file's name ends in.";
    let (file, figure, unit) = what(&formats::writable());
    let parameters = (file, figure, unit, Pacing::rate(), Pacing::separate_clips());
    menu.query("write_file", help, parameters, |bench, (path, figure, unit, rate_hz, separate_clips)| {
        formats::write(bench, &path, figure, unit, Pacing { rate_hz, separate_clips })?;
        wrote(bench, &path)
    })
    .saves_scenes = true;
    let pixels = |name| integer(name, 1..=16_384_u32).optional();
    let parameters = (output_file(&["png"]), pixels("width"), pixels("height"), which_view());
    let help = "Saves a view's picture, at its own size unless one is given.";
    menu.query("write_image", help, parameters, |bench, (path, width, height, view)| {
        let view = view.unwrap_or(bench.views().current());
        let aspect = bench.aspect(view);
        let scaled = |pixels: u32, factor: f64| (f64::from(pixels) * factor).round().max(1.0) as u32;
        let size = width.or(height.map(|height| scaled(height, aspect)));
        let size = size.map(|width| [width, height.unwrap_or(scaled(width, 1.0 / aspect))]);
        bench.with_host(|host, bench| host.write_image(bench, view, &path, size))?;
        wrote(bench, &path)
    });
}

fn unit() -> Param<Option<Unit>> {
    let units: Vec<_> = Unit::ALL.iter().map(|&unit| (unit.symbol(), unit)).collect();
    choice("unit", &units).optional()
}

fn check_extension(path: &Path, extension: &str) -> Outcome {
    if FilePath::from(path).extension() == extension {
        return Ok(());
    }
    Err(Failure::at("file", format!("the file's name must end in .{extension}")))
}

pub(super) fn wrote(bench: &mut Workbench, path: &Path) -> Outcome {
    bench.say(format!("Wrote {}", path.display()));
    Ok(())
}

fn write_script(bench: &mut Workbench, path: PathBuf) -> Outcome {
    let whole = std::path::absolute(&path).map_err(|cause| Failure::at("file", cause))?;
    let script = bench.recorded_script(whole.parent()) + &bench.view_script()?;
    pantin_files::save(&path, |out| out.write_all(script.as_bytes()))?;
    wrote(bench, &path)
}
