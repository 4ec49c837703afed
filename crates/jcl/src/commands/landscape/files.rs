//! Parameter files, defaults, grid files and exports.

use super::{LEVEL, SCENE_LEVEL, add_landscape, change, grid_of, landscape, rebuild, settings_of};
use crate::commands::files::wrote;
use crate::formats::name_after;
use crate::param::{choice, input_file, integer, output_file};
use crate::{Blame, Failure, Outcome, Param, Table, Workbench};
use pantin_files::FilePath;
use pantin_terrain::{EXTENSION, Heights, Landscape, MAX_LEVEL, Settings};
use peabody::{FigureId, Name};

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("edit/landscape");
    let help = "Gives a landscape the settings in a parameter file.";
    menu.edit("read_landscape_settings", help, (landscape(), input_file(&[EXTENSION])), |bench, (id, file)| {
        let read = for_scene(bench, &file)?;
        change(bench, id, |settings| {
            *settings = read;
            Ok(())
        })
    });
    let help = "Keeps a landscape's settings, but for the seed, as your defaults.";
    menu.query("save_landscape_defaults", help, landscape(), |bench, id| {
        let path =
            Workbench::landscape_defaults().ok_or_else(|| Failure::new("there is no folder for configuration"))?;
        settings_of(bench, id)?.save_as_defaults(&path)?;
        wrote(bench, &path)
    })
    .bar_from_scenes();
    let help = "Gives a landscape your saved defaults, or Pantin's own. Its seed and its level stay.";
    let which = choice("defaults", &[("saved", true), ("factory", false)]).or("saved");
    menu.edit("restore_landscape_defaults", help, (landscape(), which), restore_defaults);
    let help = "Has a landscape grow from the heights in a grid file, by Carpenter's algorithm.";
    menu.edit("open_landscape_grid", help, (landscape(), input_file(&["grid"])), |bench, (id, file)| {
        let mut settings = settings_of(bench, id)?;
        settings.set("algorithm", "carpenter")?;
        rebuild(bench, id, settings, Some(Heights::load_grid(&file).blame("file")?))
    });
    menu.edit("close_landscape_grid", "Has a landscape grow from its seed alone.", landscape(), |bench, id| {
        rebuild(bench, id, settings_of(bench, id)?, None)
    });
    add_writers(table);
}

fn add_writers(table: &mut Table) {
    let mut menu = table.menu("write");
    let help = "Writes a landscape's parameter file, its own picture, its triangles as DXF, or its heights. `level` \
        may be finer than the scene's.";
    let parameters = (landscape(), output_file(Landscape::EXTENSIONS), level());
    menu.query("write_landscape", help, parameters, |bench, (id, path, level)| {
        at_level(bench, id, level)?.save(&path).blame("file")?;
        wrote(bench, &path)
    });
    let help = "Writes a landscape's heights as a 16-bit PNG, raw R16 or a grid file.";
    let parameters = (landscape(), output_file(Heights::EXTENSIONS), level());
    menu.query("write_heights", help, parameters, |bench, (id, path, level)| {
        at_level(bench, id, level)?.heights().save(&path).blame("file")?;
        wrote(bench, &path)
    });
}

fn level() -> Param<Option<u32>> {
    integer("level", 1..=MAX_LEVEL).optional()
}

fn at_level(bench: &Workbench, id: FigureId, level: Option<u32>) -> Outcome<Landscape> {
    let mut settings = settings_of(bench, id)?;
    settings.set(LEVEL, f64::from(level.unwrap_or(settings.level())))?;
    Ok(Landscape::new(settings, grid_of(bench, id)?)?)
}

fn load(bench: &mut Workbench, file: &FilePath) -> Outcome<Settings> {
    let (mut settings, mut warnings) = (Settings::default(), Vec::new());
    let loaded = settings.load(file, &mut warnings);
    bench.report_all(warnings);
    loaded.map(|()| settings).blame("file")
}

/// A parameter file's level is meant for a picture, and is often too fine for a scene.
fn for_scene(bench: &mut Workbench, file: &FilePath) -> Outcome<Settings> {
    let mut settings = load(bench, file)?;
    if settings.level() > SCENE_LEVEL + 1 {
        bench.say(format!("`{file}` is shown at level {SCENE_LEVEL}; `set_landscape_{LEVEL}` raises that"));
        settings.set(LEVEL, f64::from(SCENE_LEVEL))?;
    }
    Ok(settings)
}

pub(crate) fn read_landscape(bench: &mut Workbench, file: &FilePath, name: Option<Name>) -> Outcome {
    let settings = for_scene(bench, file)?;
    let name = name.unwrap_or_else(|| name_after(bench, file));
    add_landscape(bench, name, settings)
}

fn restore_defaults(bench: &mut Workbench, (id, is_saved): (FigureId, bool)) -> Outcome {
    let saved = Workbench::landscape_defaults().filter(|path| is_saved && path.exists());
    let mut defaults = saved.map_or(Ok(Settings::default()), |path| load(bench, &path.into()))?;
    change(bench, id, |settings| {
        ["seed", LEVEL].into_iter().try_for_each(|name| defaults.set(name, settings.get(name)?))?;
        *settings = defaults;
        Ok(())
    })
}
