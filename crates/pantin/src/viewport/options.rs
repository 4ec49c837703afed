//! One view's options, in a popover on its header.

use crate::ui::{Cx, form, widgets};
use egui::{Grid, Ui};
use pantin_jcl::{Argument, BodyDisplay, Call, Overlay, Projection, Style, ViewId};
use peabody::syntax::Dimension;

pub(super) fn show(ui: &mut Ui, cx: &mut Cx<'_>, view: ViewId) {
    ui.set_width(320.0);
    let (display, camera) = (cx.bench.views()[view].display, cx.bench.camera(view, 1.0));
    let (mut is_frozen, mut angle) = (cx.bench.views()[view].frozen.is_some(), camera.field_of_view_deg);
    let (units, is_flat) = (cx.bench.units(), camera.projection == Projection::Orthographic);
    let mut set = |command: &str, value: Argument| cx.call(Call::new(command).with(value).with(view));
    let styles = Style::WORDS.iter().filter(|(_, style)| *style != Style::Hidden).map(|(word, _)| *word);
    let modes = BodyDisplay::WORDS.iter().map(|(word, _)| *word);
    let projections = ["perspective", "orthographic"];
    for (label, command, words, present) in [
        ("Surfaces", "set_view_style", styles.collect::<Vec<_>>(), display.style.word()),
        ("Humans", "set_view_mode", modes.collect(), display.bodies.word()),
        ("Projection", "set_projection", projections.into(), projections[usize::from(is_flat)]),
    ] {
        ui.weak(label);
        widgets::segmented(ui, &words, present).inspect(|&word| set(command, word.into()));
    }
    let label = "Field of view";
    if form::row(ui, label, |ui| form::number(ui, label, &mut angle, Dimension::Angle, units, 1.0..=170.0)).is_some() {
        set("set_field_of_view", angle.into());
    }
    ui.separator();
    Grid::new("overlays").min_col_width(100.0).show(ui, |ui| {
        for (index, &(word, overlay)) in Overlay::WORDS.iter().enumerate() {
            let mut on = display.shows(overlay);
            if ui
                .checkbox(&mut on, widgets::title(word))
                .on_hover_text(format!("Draws {}", overlay.meaning()))
                .changed()
            {
                set(&format!("show_{}", word.replace(' ', "_")), on.into());
            }
            (index % 3 == 2).then(|| ui.end_row());
        }
    });
    ui.separator();
    if ui.checkbox(&mut is_frozen, "Frozen").on_hover_text("Goes on showing the scene as it now is").changed() {
        set("freeze_view", is_frozen.into());
    }
}
