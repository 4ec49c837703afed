//! Plants from L-systems and graftals. A figure keeps its recipe, and each command changes that and grows it again.

mod branches;
mod graftals;
mod growth;

use super::primitives::{add_figure, new_figure_name};
use crate::formats::name_after;
use crate::param::{boolean, figure, input_file, integer, number, value};
use crate::{Argument, Blame, Failure, Outcome, Param, Table, Workbench};
use pantin_files::{Diagnostic, FilePath};
use pantin_plants::limits::MAX_JOINTS;
use pantin_plants::{EXTENSION, Origin, Recipe, Response};
use peabody::syntax::{Dimension, Value};
use peabody::{Environment, FigureId, Name};
use serde_json::json;

fn plant() -> Param<FigureId> {
    figure().named("plant")
}

fn seed() -> Param<u32> {
    integer("seed", 0..=u32::MAX)
}

fn size() -> Param<f64> {
    number("size").within(1e-3..=1e6)
}

fn growth() -> Param<f64> {
    number("growth").within(0.0..=1.0)
}

pub(super) fn add(table: &mut Table) {
    let help = "Grows a plant from an L-system, on the origin. `size` is centimetres for each of the turtle's units, and \
        `defines` are for the preprocessor, such as `((SEASON, \"autumn\"), (N, 3))`.";
    let file = input_file(&[EXTENSION]).or("oak.lsys");
    let parameters =
        (new_figure_name("plant"), file, seed().optional(), size().optional(), value("defines").optional());
    table.menu("create/scenery").edit("create_plant", help, parameters, |bench, (name, file, seed, size, defines)| {
        let mut recipe = Recipe::new((&file).into());
        (recipe.variation.seed, recipe.size) = (seed, size.unwrap_or(1.0));
        recipe.defines = defines.as_ref().map_or(Ok(Vec::new()), read_defines).blame("defines")?;
        create(bench, name, &recipe)
    });
    add_setters(table);
    add_regrowers(table);
    graftals::add(table);
    branches::add(table);
    let help = "Prints a plant's `file` or graftal `rules`, its `seed`, `size` and `growth`, its counts of `joints` and \
        `faces`, and its `height`.";
    table.menu("info").query("print_plant", help, plant(), print_plant);
}

pub(super) fn add_motion(table: &mut Table) {
    growth::add(table);
}

/// Declares `name(plant, value)`, which offers the present value.
fn setter<T: 'static, V: Into<Argument> + 'static>(
    table: &mut Table,
    (name, help): (&str, &str),
    parameter: Param<T>,
    get: fn(&Recipe) -> V,
    set: fn(&mut Recipe, T),
) {
    let parameter = parameter.current(move |bench, id: FigureId| recipe_of(bench, id).ok().as_ref().map(get));
    table.menu("edit/plant").edit(name, help, (plant(), parameter), move |bench, (id, value)| {
        change(bench, id, |recipe| {
            set(recipe, value);
            Ok(())
        })
    });
}

fn add_setters(table: &mut Table) {
    let about = ("set_plant_seed", "Grows another plant of the same kind. The same seed always gives the same one.");
    setter(table, about, seed(), |own| own.variation.seed, |own, seed| own.variation.seed = Some(seed));
    let about = ("set_plant_size", "Sets the centimetres for each of a plant's own units.");
    setter(table, about, size(), |own| own.size, |own, size| own.size = size);
    let about = ("set_plant_growth", "Sets how far a plant has grown, from a seed at 0 to its full size at 1.");
    setter(table, about, growth(), |own| own.growth, |own, growth| own.growth = growth);
    let about = ("set_plant_smooth", "Makes a plant's branches circles swept along a spline, or else cylinders.");
    setter(table, about, boolean("smooth"), |own| own.smooth, |own, smooth| own.smooth = Some(smooth));
    let about =
        ("set_plant_joints", "Gives a plant up to so many joints, in its longest branches. With 0 it is rigid.");
    setter(table, about, integer("joints", 0..=MAX_JOINTS), |own| own.joints, |own, joints| own.joints = joints);
    let about = ("set_plant_more_steps", "Adds to the first number of steps that a plant's derivation states.");
    let more = integer("more_steps", -100..=100);
    setter(table, about, more, |own| own.variation.more_steps, |own, more| own.variation.more_steps = more);
}

fn add_regrowers(table: &mut Table) {
    let mut menu = table.menu("edit/plant");
    let now = value("defines").current(|bench, id: FigureId| recipe_of(bench, id).ok().map(|own| show_defines(&own)));
    let help = "Sets what a plant's preprocessor is given, as for `create_plant`.";
    menu.edit("set_plant_defines", help, (plant(), now), |bench, (id, defines)| {
        change(bench, id, |recipe| read_defines(&defines).blame("defines").map(|own| recipe.defines = own))
    });
    let help = "Grows a plant from another L-system, where it stands.";
    menu.edit("set_plant_file", help, (plant(), input_file(&[EXTENSION])), |bench, (id, file)| {
        change(bench, id, |recipe| {
            (recipe.origin, recipe.smooth) = ((&file).into(), None);
            Ok(())
        })
    });
    let help = "Grows a plant so that it does not pass through a figure, as that now stands. A branch that meets it is \
        pruned or, given a `reflectance`, turned aside: along it with 0, and as from a mirror with 1.";
    let parameters = (plant(), figure().named("hull"), number("reflectance").within(0.0..=1.0).optional());
    menu.edit("set_plant_hull", help, parameters, |bench, (id, hull, reflectance)| {
        super::figures::check_not_world(bench, hull, "hull")?;
        let name = bench.environment()[hull].name().to_string();
        change(bench, id, |recipe| {
            recipe.hull = Some((name, reflectance.map_or(Response::Prune, Response::Reflect)));
            if hull == id { Err(Failure::at("hull", "a plant cannot be its own hull")) } else { Ok(()) }
        })
    });
    menu.edit("clear_plant_hull", "Grows a plant with no figure in its way.", plant(), |bench, id| {
        change(bench, id, |recipe| {
            recipe.hull = None;
            Ok(())
        })
    });
    let help = "Grows a plant again, after its file has been edited or it or its hull has moved.";
    menu.edit("regrow_plant", help, plant(), |bench, id| change(bench, id, |_| Ok(())));
}

/// From pairs of a name and a number, a string or a word.
fn read_defines(all: &Value) -> Outcome<Vec<String>> {
    let read = |pair: &Value| {
        let [name, given] = pair.unwrapped().items() else {
            return Err(pair.mismatch("a name and its value, such as `(SEASON, \"autumn\")`").into());
        };
        let text = match given.unwrapped() {
            word @ (Value::Text(_) | Value::Path(_)) => word.to_string(),
            number => number.to_number(Dimension::Plain)?.to_string(),
        };
        Ok(format!("{}={text}", Name::new(name.to_text()?)?))
    };
    super::named_pairs(all).iter().map(read).collect()
}

fn show_defines(recipe: &Recipe) -> Value {
    let pairs = recipe.defines.iter().map(|own| own.split_once('=').unwrap_or((own, "1")));
    let pair =
        |(name, text): (&str, &str)| vec![Value::Path(name.into()), text.parse().unwrap_or_else(|_| text.into())];
    Value::List(pairs.map(pair).map(Value::List).collect())
}

fn recipe_of(bench: &Workbench, id: FigureId) -> Outcome<Recipe> {
    recipe_in(bench.environment(), id)
}

fn recipe_in(environment: &Environment, id: FigureId) -> Outcome<Recipe> {
    let figure = &environment[id];
    Recipe::of(figure).ok_or_else(|| Failure::at("plant", format!("`{}` is not a plant", figure.name())))
}

fn reporting<T>(
    bench: &mut Workbench,
    grow: impl FnOnce(&Workbench, &mut Vec<Diagnostic>) -> Result<T, Diagnostic>,
) -> Outcome<T> {
    let mut warnings = Vec::new();
    let grown = grow(bench, &mut warnings);
    bench.report_all(warnings);
    Ok(grown?)
}

fn create(bench: &mut Workbench, name: Name, recipe: &Recipe) -> Outcome {
    let plant = reporting(bench, |bench, warnings| recipe.grow(bench.finder(), warnings))?;
    add_figure(bench, plant.figure(name)?)
}

pub(crate) fn read_plant(bench: &mut Workbench, file: &FilePath, name: Option<Name>) -> Outcome {
    let name = name.unwrap_or_else(|| name_after(bench, file));
    create(bench, name, &Recipe::new(file.into()))
}

/// A plant that grows on the timeline is changed as it is before it starts to.
fn change(bench: &mut Workbench, id: FigureId, change: impl FnOnce(&mut Recipe) -> Outcome) -> Outcome {
    let mut recipe = recipe_in(bench.start_environment(), id)?;
    change(&mut recipe)?;
    let plant =
        reporting(bench, |bench, warnings| recipe.grow_as(bench.start_environment(), id, bench.finder(), warnings))?;
    super::by_hand::remaking(bench, id, |bench| Ok(bench.scene_mut().edit_start(|start| plant.replace(start, id))?))
}

/// For after a figure has been renamed, since a recipe knows its hull by name.
pub(super) fn follow_rename(bench: &mut Workbench, old: &str, new: &str) -> Outcome {
    let recipes = bench.start_environment().figures().filter_map(|(id, figure)| Some((id, Recipe::of(figure)?)));
    for (id, mut recipe) in recipes.collect::<Vec<_>>() {
        if let Some((name, _)) = recipe.hull.as_mut().filter(|(name, _)| name == old) {
            new.clone_into(name);
            bench.change_figure(id, |figure| recipe.store(figure))?;
        }
    }
    Ok(())
}

fn print_plant(bench: &mut Workbench, id: FigureId) -> Outcome {
    let (recipe, figure) = (recipe_of(bench, id)?, &bench.environment()[id]);
    let shapes = || figure.segment_frames().filter_map(|(key, frame)| Some((figure[key].psurf()?, frame)));
    let heights = shapes().flat_map(|(own, frame)| own.nodes().iter().map(move |&node| frame.transform_point3(node).y));
    let (file, rules) = match &recipe.origin {
        Origin::File(file) => (Some(file), None),
        Origin::Graftal(graftal) => (None, Some(&graftal.rules)),
        _ => (None, None),
    };
    bench.print(json!({
        "file": file,
        "rules": rules,
        "seed": recipe.variation.seed,
        "size": recipe.size,
        "growth": recipe.growth,
        "joints": figure.joints().len(),
        "faces": shapes().map(|(own, _)| own.face_count()).sum::<usize>(),
        "height": heights.reduce(f64::max).map_or(0.0, |top| top - figure.location().translation.y),
    }));
    Ok(())
}
