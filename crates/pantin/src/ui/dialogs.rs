//! Progress, the questions before closing and replacing, the offer of recovered work, and the list of controls.

use super::{Cx, theme, widgets};
use crate::host::Shared;
use egui::epaint::ClippedShape;
use egui::{Align, Color32, Frame, Grid, Key, Layout, ProgressBar, Rect, ScrollArea, Ui, UiBuilder, vec2};
use pantin_jcl::Quit;

const MOUSE: [(&str, &str); 11] = [
    ("Drag a dot", "Move a hand, a foot, the centre of mass or the gaze"),
    ("Drag, middle drag, Alt+drag", "Orbit"),
    ("Shift+drag, right drag", "Pan"),
    ("Scroll, Ctrl+drag", "Zoom"),
    ("Click", "Select; again for what is behind"),
    ("Shift+click", "Add to the selection"),
    ("Double click", "Select the joint that moves a part"),
    ("Tab", "Point at what is behind"),
    ("Right click", "Menu"),
    ("X, Y, Z, digits, Ctrl", "While moving: an axis, an amount, snapping"),
    ("Esc", "Cancel"),
];

/// Shown over the last frame while the workbench is at work. It adds no layer that could take a click afterwards.
pub(crate) fn show_progress(ui: &mut Ui, last_frame: &[ClippedShape], shared: &Shared) {
    let screen = ui.max_rect();
    ui.painter().rect_filled(screen, 0.0, theme::DEEP);
    last_frame.iter().for_each(|own| _ = ui.painter_at(own.clip_rect).add(own.shape.clone()));
    ui.painter().rect_filled(screen, 0.0, Color32::from_black_alpha(110));
    let mut notes = shared.notes();
    let (label, fraction) = notes.progress.clone().unwrap_or(("Working".into(), None));
    let place = Rect::from_center_size(screen.center(), vec2(screen.width().min(380.0) - 20.0, 100.0));
    ui.scope_builder(UiBuilder::new().max_rect(place), |ui| {
        Frame::popup(ui.style()).inner_margin(12).show(ui, |ui| {
            ui.add(egui::Label::new(label).truncate());
            let sweep = ui.input(|input| input.time / 2.0).fract();
            ui.add(ProgressBar::new(fraction.unwrap_or(sweep) as f32).desired_height(8.0));
            let button =
                egui::Button::new(if notes.is_cancelled { "Cancelling…" } else { "Cancel" }).shortcut_text("Esc");
            notes.is_cancelled |=
                ui.add_enabled(!notes.is_cancelled, button).clicked() || widgets::take_key(ui, Key::Escape);
        });
    });
}

/// Says whether the user wants to save.
pub(super) fn confirm_quit(ui: &Ui, cx: &mut Cx<'_>) -> bool {
    let shown = widgets::modal(ui, "quit").show(ui.ctx(), |ui| {
        ui.set_width(300.0);
        ui.heading("Save changes before closing?");
        ui.weak("They will be lost if you don't.");
        ui.add_space(10.0);
        let buttons = |ui: &mut Ui| {
            let saves = ui.add(widgets::main_button("Save")).clicked() || widgets::take_key(ui, Key::Enter);
            ui.button("Cancel").clicked().then(|| cx.bench.set_quit_request(None));
            ui.button("Don't save").clicked().then(|| cx.bench.set_quit_request(Some(Quit::Script)));
            saves
        };
        ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), buttons).inner).inner
    });
    if shown.should_close() {
        cx.bench.set_quit_request(None);
    }
    shown.inner
}

/// Asks what to do about a file that somebody else has changed.
pub(super) fn confirm_replacing(ui: &Ui, cx: &mut Cx<'_>, name: &str) {
    let shown = widgets::modal(ui, "changed file").show(ui.ctx(), |ui| {
        ui.set_width(360.0);
        ui.heading("This file has been changed");
        ui.label(format!("Something else has saved {name} since it was opened or saved here."));
        ui.weak("If you replace it, that version is kept beside it, with “theirs” in its name.");
        ui.add_space(10.0);
        let buttons = |ui: &mut Ui| {
            if ui.add(widgets::main_button("Replace")).clicked() {
                cx.later(|bench| drop(bench.replace_changed_file()));
            }
            ui.button("Cancel").clicked()
        };
        ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), buttons).inner).inner
    });
    if shown.inner || shown.should_close() {
        cx.bench.leave_changed_file();
        cx.bench.set_quit_request(None);
    }
}

/// In the menu bar, from the right, where it is in nobody's way.
pub(super) fn offer_recovery(ui: &mut Ui, cx: &mut Cx<'_>) {
    let Some(age) = cx.session.autosave.abandoned_age().filter(|_| ui.available_width() > 180.0) else { return };
    ui.add_space(12.0);
    ui.spacing_mut().item_spacing.x = 6.0;
    if ui.button("Discard").on_hover_text("Delete the unsaved work for good").clicked() {
        cx.session.autosave.discard();
    }
    if ui.add(widgets::main_button("Recover")).on_hover_text("Open it in place of this scene").clicked() {
        cx.session.work.extend(cx.session.autosave.recover());
    }
    let ago = match age.as_secs() / 60 {
        0..2 => "a moment".into(),
        minutes @ 2..120 => format!("{minutes} minutes"),
        minutes @ 120..2880 => format!("{} hours", minutes / 60),
        minutes => format!("{} days", minutes / 1440),
    };
    let text = egui::RichText::new(format!("Unsaved work was left {ago} ago")).color(theme::WARNING);
    ui.add(egui::Label::new(text).truncate());
}

/// Says whether it stays open.
pub(super) fn show_controls(ui: &Ui, cx: &Cx<'_>) -> bool {
    let keys: Vec<_> =
        cx.bench.bindings().into_iter().map(|binding| (binding.key, widgets::title(&binding.line))).collect();
    let shown = widgets::modal(ui, "controls").show(ui.ctx(), |ui| {
        let height = ui.ctx().content_rect().height() - 100.0;
        ui.set_width((ui.ctx().content_rect().width() - 60.0).clamp(100.0, 640.0));
        ScrollArea::both().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            ui.heading("Mouse");
            table(ui, "mouse", MOUSE.into_iter(), 1);
            ui.add_space(8.0);
            ui.heading("Keys");
            table(ui, "keys", keys.iter().map(|(key, line)| (&**key, &**line)), 3);
        });
        ui.add_space(6.0);
        ui.horizontal(|ui| (ui.button("Close").clicked(), ui.weak("Options › Keys changes them.")).0).inner
    });
    !shown.inner && !shown.should_close()
}

fn table<'a>(ui: &mut Ui, name: &str, entries: impl Iterator<Item = (&'a str, &'a str)>, columns: usize) {
    Grid::new(name).spacing([16.0, 2.0]).min_row_height(16.0).show(ui, |ui| {
        for (index, (input, effect)) in entries.enumerate() {
            ui.colored_label(theme::SELECTED, input);
            ui.label(effect);
            ((index + 1) % columns == 0).then(|| ui.end_row());
        }
    });
}
