//! Fractal landscapes: making one, and making it again when a setting changes.

mod files;
mod ground;
mod setters;

pub(crate) use files::read_landscape;

use super::primitives::{add_figure, new_figure_name};
use crate::param::{choice, figure, integer, value};
use crate::{Blame, Outcome, Param, Table, Workbench};
use pantin_files::Diagnostic;
use pantin_terrain::{Group, Heights, Landscape, MAX_FIGURE_LEVEL, Setting, Settings};
use peabody::syntax::Value;
use peabody::{Figure, FigureId, Name};
use serde_json::json;

const LEVEL: &str = "num_divides";
/// Fine enough to walk on, and light enough to orbit with no graphics card.
const SCENE_LEVEL: u32 = 8;

pub(super) fn add(table: &mut Table) {
    let help = "Makes a fractal landscape, with its middle over the origin. `settings` are pairs of a keyword and a \
        value, such as `((width, 50m), (hwratio, 3))`.";
    let parameters = (
        new_figure_name("landscape"),
        words("algorithm", &["miller", "carpenter"]).or("miller"),
        integer("level", 1..=MAX_FIGURE_LEVEL).or(SCENE_LEVEL),
        integer("seed", 0..=u32::MAX).or(1),
        value("settings").optional(),
    );
    table.menu("create/scenery").edit("create_landscape", help, parameters, create);
    let help = "Changes any of a landscape's settings at once, given as for `create_landscape`.";
    table.menu("edit/landscape").edit("set_landscape", help, (landscape(), value("settings")), |bench, (id, pairs)| {
        change(bench, id, |settings| set_all(settings, &pairs).blame("settings"))
    });
    ground::add(table);
    files::add(table);
    setters::add(table);
    let help = "Prints a landscape's counts of `points` and `triangles`, and its `min` and `max` height in land units.";
    table.menu("info").query("print_landscape", help, landscape(), |bench, id| {
        let landscape = Landscape::new(settings_of(bench, id)?, grid_of(bench, id)?)?;
        let (heights, [min, max]) = (landscape.heights(), landscape.heights().range());
        let (points, triangles) = (heights.point_count(), heights.triangle_count());
        bench.print(json!({"points": points, "triangles": triangles, "min": min, "max": max}));
        Ok(())
    });
}

fn landscape() -> Param<FigureId> {
    let first =
        |bench: &Workbench, ()| bench.environment().figures().find(|own| Settings::are_in(own.1)).map(|own| own.0);
    figure().named("landscape").current(first)
}

fn words(name: &'static str, words: &[&'static str]) -> Param<&'static str> {
    choice(name, &words.iter().map(|&word| (word, word)).collect::<Vec<_>>())
}

fn create(
    bench: &mut Workbench,
    (name, algorithm, level, seed, pairs): (Name, &str, u32, u32, Option<Value>),
) -> Outcome {
    let mut settings = Settings::default();
    settings.set("algorithm", algorithm)?;
    settings.set(LEVEL, f64::from(level))?;
    settings.set("seed", f64::from(seed))?;
    pairs.map(|pairs| set_all(&mut settings, &pairs)).transpose().blame("settings")?;
    add_landscape(bench, name, settings)
}

fn add_landscape(bench: &mut Workbench, name: Name, settings: Settings) -> Outcome {
    let figure = Landscape::new(settings, None)?.figure(name)?;
    if let Some(buried) = ground::first_buried(bench, &figure) {
        bench.say(format!("`{buried}` is now under the land; `stand_on_landscape` sets it on top"));
    }
    add_figure(bench, figure)
}

fn set_all(settings: &mut Settings, all: &Value) -> Result<(), Diagnostic> {
    super::named_pairs(all).iter().try_for_each(|pair| match pair.unwrapped().items() {
        [name, value] => settings.set(name.to_text()?, value.clone()),
        _ => Err(pair.mismatch("a keyword and its value, such as `(sea_level, 500)`")),
    })
}

fn settings_of(bench: &Workbench, id: FigureId) -> Outcome<Settings> {
    Settings::of(&bench.environment()[id]).blame("landscape")
}

fn grid_of(bench: &Workbench, id: FigureId) -> Outcome<Option<Heights>> {
    Heights::grid_of(&bench.environment()[id]).blame("landscape")
}

/// The figure is made again only if it would differ, and only roughly while a control is being dragged.
fn change(bench: &mut Workbench, id: FigureId, change: impl FnOnce(&mut Settings) -> Outcome) -> Outcome {
    let before = settings_of(bench, id)?;
    let mut settings = before.clone();
    change(&mut settings)?;
    let mut shaping = Setting::ALL.iter().filter(|own| !matches!(own.group, Group::Sky | Group::Picture));
    if shaping.all(|own| own.value(&settings) == own.value(&before)) {
        return bench.change_figure(id, |figure| settings.record(figure));
    }
    let grid = grid_of(bench, id)?;
    if bench.may_sketch() {
        return reshape(bench, id, |figure| Landscape::draft(settings, grid, figure));
    }
    rebuild(bench, id, settings, grid)
}

fn rebuild(bench: &mut Workbench, id: FigureId, settings: Settings, grid: Option<Heights>) -> Outcome {
    reshape(bench, id, |figure| Landscape::new(settings, grid)?.reshape(figure))
}

fn reshape(bench: &mut Workbench, id: FigureId, shape: impl FnOnce(&mut Figure) -> Result<(), Diagnostic>) -> Outcome {
    let remake = |bench: &mut Workbench| Ok(bench.edit_and_mend(id, |figure| Ok(shape(figure)))??);
    ground::carrying_along(bench, id, |bench| super::by_hand::remaking(bench, id, remake))
}
