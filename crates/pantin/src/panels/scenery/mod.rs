//! Making scenery, and controls for what the scene has of it. They preview as they are dragged.

mod landscape;
mod plants;

use crate::ui::{Cx, form, menus, widgets};
use egui::Ui;
use pantin_jcl::{Argument, Command, Thing};
use pantin_patches::Patches;
use pantin_plants::Recipe;
use pantin_terrain::Settings;
use peabody::{Figure, FigureId};

pub(super) fn show(ui: &mut Ui, cx: &mut Cx<'_>) {
    let table = cx.bench.commands().clone();
    ui.horizontal_wrapped(|ui| {
        for command in table.iter().filter(|command| command.menu() == "create/scenery") {
            button(ui, command, command.name().trim_start_matches("create_")).then(|| cx.ask(command.name()));
        }
    });
    super::section(ui, "Built-in plants", true, |ui| plants::nursery(ui, cx));
    let selected = cx.bench.selection().last().map(|thing| &cx.bench.environment()[thing.figure()]);
    // A selected landscape gets the room.
    let wants_plant = !selected.is_some_and(Settings::are_in);
    if let Some(id) = chosen(cx, |figure| wants_plant && Recipe::of(figure).is_some()) {
        ui.separator();
        plants::show(ui, cx, id);
    }
    if let Some(id) = chosen(cx, |figure| Patches::segment_in(figure).is_some()) {
        ui.separator();
        patches(ui, cx, id);
    }
    if let Some(id) = chosen(cx, Settings::are_in) {
        ui.separator();
        landscape::show(ui, cx, id);
    }
}

fn button(ui: &mut Ui, command: &Command, label: &str) -> bool {
    ui.button(widgets::title(label) + "…").on_hover_ui(|ui| menus::help(ui, command)).clicked()
}

/// The selected figure of a kind, or else the first.
fn chosen(cx: &Cx<'_>, is_of_kind: impl Fn(&Figure) -> bool) -> Option<FigureId> {
    let environment = cx.bench.environment();
    let selected = cx.bench.selection().iter().rev().map(|thing| thing.figure());
    selected.chain(environment.figures().map(|(id, _)| id)).find(|&id| is_of_kind(&environment[id]))
}

fn patches(ui: &mut Ui, cx: &mut Cx<'_>, id: FigureId) {
    let table = cx.bench.commands().clone();
    ui.strong(&**cx.bench.environment()[id].name());
    let selected = cx.bench.selection().last().copied().filter(|thing| thing.figure() == id);
    let is_control_point =
        matches!(selected, Some(Thing::Site(site)) if Patches::index_of(&cx.bench.environment()[site]).is_some());
    let mut controls = |name, subject: Argument, label| {
        table.get(name).map(|command| form::controls(ui, cx, command, &[subject], label));
    };
    controls("set_patch_steps", id.into(), "Steps");
    controls("set_patch_basis", id.into(), "Basis");
    match selected {
        Some(Thing::Site(site)) if is_control_point => controls("set_control_weight", site.into(), "Weight"),
        Some(_) => drop(ui.weak("Drag a control point, or click it for its weight.")),
        None => drop(ui.button("Show control points").clicked().then(|| cx.select(Some(Thing::Figure(id)), false))),
    }
}
