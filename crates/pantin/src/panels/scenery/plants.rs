//! Plants. The controls are made from the commands that edit them, and grow the plant again as they are dragged.

use crate::panels::section;
use crate::ui::{Cx, form, menus, widgets};
use egui::Ui;
use pantin_files::FilePath;
use pantin_jcl::{Call, Thing};
use pantin_plants::{EXTENSION, Origin, Recipe, Response};
use peabody::syntax::Dimension;
use peabody::{FigureId, Name};

/// A button for each built-in plant, which adds one to the scene.
pub(super) fn nursery(ui: &mut Ui, cx: &mut Cx<'_>) {
    let files = cx.bench.finder().built_in.iter().map(|&file| FilePath::BuiltIn(file));
    let files: Vec<_> = files.filter(|file| file.extension() == EXTENSION).collect();
    ui.horizontal_wrapped(|ui| {
        for file in files {
            if ui.button(widgets::title(&file.stem())).clicked() {
                let name = cx.bench.environment().unique_figure_name(&Name::legalize(&file.stem()));
                let call = Call::new("create_plant").with(&name).with(file);
                cx.later(move |bench| {
                    let made = bench.call(&call).ok().and_then(|()| bench.environment().find_figure(&name));
                    bench.select(made.map(Thing::Figure));
                });
            }
        }
    });
}

pub(super) fn show(ui: &mut Ui, cx: &mut Cx<'_>, id: FigureId) {
    let Some(recipe) = Recipe::of(&cx.bench.environment()[id]) else { return };
    let about = |command| Call::new(command).with(id);
    let is_animated =
        cx.bench.scene().motions().any(|(_, own)| own.figure() == id && own.part(cx.bench.environment()) == "growth");
    ui.horizontal_wrapped(|ui| {
        ui.strong(&**cx.bench.environment()[id].name());
        let next = recipe.variation.seed.map_or(1, |seed| seed.wrapping_add(1));
        button(ui, cx, "Another", about("set_plant_seed").with(next));
        let start = cx.bench.scene().time();
        let animate = about("create_growth_motion").with(start).with(start.saturating_add(90));
        ui.add_enabled_ui(!is_animated, |ui| button(ui, cx, "Animate growth", animate));
    });
    controls(ui, cx, id, &["set_plant_seed", "set_plant_size", "set_plant_smooth"]);
    // The slider shows this frame's growth, and would set that of the start.
    ui.add_enabled_ui(!is_animated, |ui| controls(ui, cx, id, &["set_plant_growth"]));
    if let Origin::File(file) = &recipe.origin {
        section(ui, "Grammar", false, |ui| {
            form::fact(ui, "File", file.rsplit(['/', '\\']).next().unwrap_or_default());
            controls(ui, cx, id, &["set_plant_more_steps", "set_plant_defines"]);
            ui.horizontal_wrapped(|ui| {
                button(ui, cx, "Read again", about("regrow_plant"));
                button(ui, cx, "Other file…", about("set_plant_file"));
            });
        });
    } else {
        let table = cx.bench.commands().clone();
        let setters: Vec<_> =
            table.iter().map(|own| own.name()).filter(|own| own.starts_with("set_graftal_")).collect();
        section(ui, "Graftal", true, |ui| controls(ui, cx, id, &setters));
    }
    section(ui, "Branches", true, |ui| {
        controls(ui, cx, id, &["set_plant_joints"]);
        ui.add_enabled_ui(recipe.joints > 0, |ui| {
            ui.horizontal_wrapped(|ui| {
                button(ui, cx, "Pull…", Call::new("pull_branch"));
                button(ui, cx, "Hold by hand…", Call::new("hold_branch"));
                button(ui, cx, "Let go", about("release_branches"));
            })
        });
    });
    section(ui, "Hull", recipe.hull.is_some(), |ui| hull(ui, cx, id, &recipe));
}

fn hull(ui: &mut Ui, cx: &mut Cx<'_>, id: FigureId, recipe: &Recipe) {
    let about = |command| Call::new(command).with(id);
    if let Some((name, response)) = &recipe.hull {
        form::fact(ui, "Figure", name);
        let set = about("set_plant_hull").with(&**name);
        let mut prunes = *response == Response::Prune;
        if form::row(ui, "Prunes", |ui| ui.checkbox(&mut prunes, "").accessible_name("Prunes")).changed() {
            cx.call(set.clone().with((!prunes).then_some(0.0)));
        }
        if let Response::Reflect(mut share) = *response {
            let (label, units) = ("Reflectance", cx.bench.units());
            let control =
                form::row(ui, label, |ui| form::number(ui, label, &mut share, Dimension::Plain, units, 0.0..=1.0));
            control.iter().for_each(|control| cx.adjust(control, set.clone().with(share)));
        }
    }
    ui.horizontal_wrapped(|ui| {
        button(ui, cx, "Choose figure…", about("set_plant_hull"));
        if recipe.hull.is_some() {
            button(ui, cx, "Grow again", about("regrow_plant"));
            button(ui, cx, "No hull", about("clear_plant_hull"));
        }
    });
}

fn controls(ui: &mut Ui, cx: &mut Cx<'_>, id: FigureId, names: &[&str]) {
    let table = cx.bench.commands().clone();
    for command in names.iter().filter_map(|name| table.get(name)) {
        let label = command.name().trim_start_matches("set_plant_").trim_start_matches("set_graftal_");
        form::controls(ui, cx, command, &[id.into()], &widgets::title(label));
    }
}

/// Asks for whatever arguments `call` still needs.
fn button(ui: &mut Ui, cx: &mut Cx<'_>, label: &str, call: Call) {
    let table = cx.bench.commands().clone();
    let button = ui.button(label).on_hover_ui(|ui| _ = table.get(&call.name).map(|own| menus::help(ui, own)));
    button.clicked().then(|| cx.ask_rest(&call));
}
