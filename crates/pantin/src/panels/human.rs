//! A human's body, behaviours and postures. The panel is made from the `human` menu, so a command that is added there
//! appears here too: as live controls if it knows its present values, and otherwise as buttons.

use super::section;
use crate::ui::{Cx, form, menus, theme, widgets};
use egui::Ui;
use pantin_jcl::{Argument, Call, Command, Effect, Kind, Thing, Workbench};
use pantin_manikin::{Body, Measure};
use pantin_sim::{Human, Side};
use peabody::FigureId;
use peabody::syntax::Dimension;
use std::sync::Arc;

/// The submenus that come first, and start open.
const OPEN_GROUPS: [&str; 2] = ["posture", "body"];

fn humans(bench: &Workbench) -> Vec<FigureId> {
    bench.environment().figures().filter(|(_, own)| Human::of(own).is_some()).map(|(id, _)| id).collect()
}

/// The human that was selected last, or else the first.
pub(super) fn chosen(bench: &Workbench) -> Option<FigureId> {
    let humans = humans(bench);
    let selected = bench.selection().iter().rev().map(|thing| thing.figure()).find(|id| humans.contains(id));
    selected.or(humans.first().copied())
}

/// Shows which human a panel is about, or offers to make one.
pub(super) fn choose(ui: &mut Ui, cx: &mut Cx<'_>) -> Option<FigureId> {
    let Some(id) = chosen(cx.bench) else {
        ui.weak("The scene has no human.");
        ui.button("Create human…").clicked().then(|| cx.ask("create_human"));
        return None;
    };
    heading(ui, cx, id, &humans(cx.bench));
    Some(id)
}

pub(super) fn show(ui: &mut Ui, cx: &mut Cx<'_>) {
    let Some(id) = choose(ui, cx) else { return };
    let table = cx.bench.commands().clone();
    table.get("set_display_mode").map(|command| form::controls(ui, cx, command, &[id.into()], "Drawn as"));
    let is_ours = |command: &&Arc<Command>| {
        let first = command.parameters().first();
        command.menu().starts_with("human")
            && command.effect() == Effect::Edit
            // Each measurement has a slider of its own.
            && command.name() != "set_measurement"
            && first.is_some_and(|own| matches!(own.kind, Kind::Human))
    };
    let mut groups: Vec<(&str, Vec<&Command>)> = Vec::new();
    for command in table.iter().filter(is_ours) {
        let group = command.menu().rsplit('/').next().unwrap_or_default();
        match groups.iter_mut().find(|(own, _)| *own == group) {
            Some((_, commands)) => commands.push(command),
            None => groups.push((group, vec![command])),
        }
    }
    groups.sort_by_key(|(group, _)| OPEN_GROUPS.iter().position(|own| own == group).unwrap_or(usize::MAX));
    for (group, commands) in groups {
        section(ui, &widgets::title(group), OPEN_GROUPS.contains(&group), |ui| show_group(ui, cx, id, &commands));
    }
    if let Ok(body) = Body::of(&cx.bench.environment()[id]) {
        section(ui, "Measurements", false, |ui| measurements(ui, cx, id, &body));
    }
}

fn measurements(ui: &mut Ui, cx: &mut Cx<'_>, id: FigureId, body: &Body) {
    for &measure in Measure::ALL.iter().filter(|own| !matches!(own, Measure::Stature | Measure::Mass)) {
        let (label, mut value) = (widgets::title(measure.name()), body[measure]);
        let (range, units) = (measure.plausible(body.sex()), cx.bench.units());
        let row = ui.scope(|ui| {
            form::row(ui, &label, |ui| form::number(ui, &label, &mut value, Dimension::Length, units, range))
        });
        row.response.on_hover_text(measure.description());
        if let Some(control) = row.inner {
            cx.adjust(&control, Call::new("set_measurement").with(id).with(measure.name()).with(value));
        }
    }
}

fn heading(ui: &mut Ui, cx: &mut Cx<'_>, id: FigureId, humans: &[FigureId]) {
    let (environment, mut chosen) = (cx.bench.environment(), id);
    ui.horizontal(|ui| {
        let list =
            egui::ComboBox::from_id_salt("human").selected_text(&**environment[id].name()).width(140.0).truncate();
        let shown = list.show_ui(ui, |ui| {
            humans.iter().for_each(|&own| _ = ui.selectable_value(&mut chosen, own, &**environment[own].name()))
        });
        shown.response.accessible_name("Which human");
        match Human::of(&environment[id])
            .and_then(|human| human.balance(environment, id))
            .map(|balance| balance.is_balanced)
        {
            Some(true) => drop(ui.colored_label(theme::GOOD, "Balanced")),
            Some(false) => drop(ui.colored_label(theme::ERROR, "Off balance")),
            None => {}
        }
    });
    (chosen != id).then(|| cx.select(Some(Thing::Figure(chosen)), false));
}

/// A setter is labelled by what it sets.
pub(super) fn label(command: &Command) -> String {
    let name = command.name().trim_start_matches("set_").trim_start_matches("move_");
    let name =
        ["constraint_", "motion_", "light_", "human_"].iter().fold(name, |name, noun| name.trim_start_matches(noun));
    match name {
        "resize_human" => "Typical body".into(),
        "status" => "On".into(),
        "limit_spring" => "Exponent".into(),
        _ if name.starts_with("rename_") => "Name".into(),
        _ => widgets::title(name.trim_end_matches("_behavior")),
    }
}

fn show_group(ui: &mut Ui, cx: &mut Cx<'_>, id: FigureId, commands: &[&Command]) {
    let mut buttons = Vec::new();
    for &command in commands {
        let is_sided = command.parameters().get(1).is_some_and(|second| second.name == "side");
        let uses: Vec<(Vec<Argument>, String)> = match is_sided {
            true => Side::BOTH
                .map(|side| {
                    (
                        vec![id.into(), side.into()],
                        widgets::title(&format!("{} {}", side.name(), label(command).to_lowercase())),
                    )
                })
                .into(),
            false => vec![(vec![id.into()], label(command))],
        };
        // Places are dragged in a view.
        let is_placed = command.parameters().iter().any(|own| matches!(own.kind, Kind::Goal | Kind::Point));
        let mut has_control = |(leading, label): &(Vec<Argument>, String)| {
            form::controls(ui, cx, command, leading, label) || words_as_buttons(ui, cx, command, leading, label)
        };
        if is_placed || uses.iter().filter(|own| has_control(own)).count() < uses.len() {
            buttons.push(command);
        }
    }
    if buttons.is_empty() {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        for command in buttons {
            let asks = command.parameters()[1..].iter().any(|own| own.is_required());
            let button = ui.button(widgets::title(command.name()) + if asks { "…" } else { "" });
            button
                .on_hover_ui(|ui| menus::help(ui, command))
                .clicked()
                .then(|| cx.ask_rest(&form::call(command, &[id.into()])));
        }
    });
}

/// For a command that needs only one of a few words, such as a posture's name.
fn words_as_buttons(ui: &mut Ui, cx: &mut Cx<'_>, command: &Command, leading: &[Argument], label: &str) -> bool {
    let Some([choice, rest @ ..]) = command.parameters().get(leading.len()..) else { return false };
    let words = match &choice.kind {
        _ if rest.iter().any(|own| own.is_required()) => return false,
        Kind::Choice(words) => words.iter().map(|&word| word.to_owned()).collect(),
        Kind::Listed { names, .. } => names(cx.bench, leading),
        _ => return false,
    };
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    ui.weak(label).on_hover_ui(|ui| menus::help(ui, command));
    for row in words.chunks(if words.len() % 3 == 0 { 3 } else { 5 }) {
        widgets::segmented(ui, row, "").inspect(|&word| cx.call(form::call(command, leading).with(word)));
    }
    true
}
