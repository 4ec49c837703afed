//! The command table as menus.

use super::icons::{self, Icon};
use super::{Cx, theme, widgets};
use egui::{Align, Button, Layout, ScrollArea, Ui};
use pantin_jcl::{Call, Command, Kind, MenuItem, Parameter};

pub(super) fn bar(ui: &mut Ui, cx: &mut Cx<'_>) {
    egui::MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 6.0;
        ui.spacing_mut().item_spacing.x = 2.0;
        // A narrow window gets one menu that holds the others.
        if ui.available_width() < 700.0 {
            ui.menu_button("Menu", |ui| all(ui, cx));
        } else {
            all(ui, cx);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            icon_command(ui, cx, Icon::Search, "search_commands", false);
            let (undo, redo) = (cx.bench.undo_label().map(str::to_owned), cx.bench.redo_label().map(str::to_owned));
            for (icon, name, step) in [(Icon::Redo, "redo", redo), (Icon::Undo, "undo", undo)] {
                let label = format!("{} {}", widgets::title(name), step.as_deref().unwrap_or_default());
                let key = cx.bench.shortcut_of(name);
                let button = ui
                    .add_enabled_ui(step.is_some(), |ui| icons::button(ui, icon, label.trim(), key.as_deref(), false));
                button.inner.clicked().then(|| cx.ask(name));
            }
            super::dialogs::offer_recovery(ui, cx);
        });
    });
}

/// A button for each menu of the table.
pub(crate) fn all(ui: &mut Ui, cx: &mut Cx<'_>) {
    for menu in cx.bench.commands().menus() {
        ui.menu_button(widgets::title(&menu.name), |ui| items(ui, cx, &menu.items));
    }
}

pub(crate) fn items(ui: &mut Ui, cx: &mut Cx<'_>, own: &[MenuItem]) {
    ui.set_min_width(170.0);
    ui.spacing_mut().item_spacing.y = 1.0;
    let commands =
        own.iter().filter_map(|item| if let MenuItem::Command(command) = item { Some(command) } else { None });
    let menus = own.iter().filter_map(|item| if let MenuItem::Menu(menu) = item { Some(menu) } else { None });
    let room = ui.ctx().content_rect().height() - 50.0;
    ScrollArea::vertical().max_height(room).min_scrolled_height(room).show(ui, |ui| {
        // Quitting comes last, though the window's own commands are added after it.
        let (quit, others): (Vec<_>, Vec<_>) = commands.clone().partition(|command| command.name() == "quit");
        others.into_iter().chain(quit).for_each(|command| item(ui, cx, command));
        if commands.count() > 0 && menus.clone().count() > 0 {
            ui.separator();
        }
        for menu in menus {
            ui.menu_button(widgets::title(&menu.name), |ui| items(ui, cx, &menu.items));
        }
    });
}

/// The examples are listed at once, to be browsed.
fn examples(ui: &mut Ui, cx: &mut Cx<'_>, command: &Command) {
    let [Parameter { kind: Kind::Listed { names, .. }, .. }] = command.parameters() else { return };
    for name in names(cx.bench, &[]) {
        if ui.button(widgets::title(&name)).on_hover_ui(|ui| help(ui, command)).clicked() {
            cx.call(Call::new(command.name()).with(name));
        }
    }
}

pub(crate) fn item(ui: &mut Ui, cx: &mut Cx<'_>, command: &Command) {
    if command.name() == "open_example" {
        return drop(ui.menu_button("Open example", |ui| examples(ui, cx, command)));
    }
    let asks = command.parameters().iter().any(|parameter| !matches!(parameter.need, pantin_jcl::Need::Optional));
    let label = format!("{}{}", widgets::title(command.name()), if asks { "…" } else { "" });
    let mut button = Button::new(label);
    let view = &cx.bench.views()[cx.bench.views().current()];
    let shown = command
        .label()
        .strip_prefix("show ")
        .and_then(|word| pantin_jcl::Overlay::WORDS.iter().find(|own| own.0 == word));
    let state = shown.map(|(_, overlay)| if view.display.shows(*overlay) { "on" } else { "off" }.to_owned());
    if let Some(note) = cx.bench.shortcut_of(command.name()).or(state) {
        button = button.shortcut_text(note);
    }
    if ui.add(button).on_hover_ui(|ui| help(ui, command)).clicked() {
        cx.ask(command.name());
    }
}

pub(crate) fn help(ui: &mut Ui, command: &Command) {
    ui.label(command.help().replace('`', ""));
    ui.label(egui::RichText::new(command.signature()).monospace().color(theme::FAINT));
}

/// An icon that runs a command.
pub(crate) fn icon_command(ui: &mut Ui, cx: &mut Cx<'_>, icon: Icon, name: &str, on: bool) {
    if icons::button(ui, icon, &widgets::title(name), cx.bench.shortcut_of(name).as_deref(), on).clicked() {
        cx.ask(name);
    }
}
