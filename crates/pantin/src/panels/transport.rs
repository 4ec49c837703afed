//! The controls that play the timeline.

use crate::ui::icons::{self, Icon};
use crate::ui::{Cx, menus};
use egui::{DragValue, Ui};
use pantin_jcl::Call;
use pantin_sim::timeline::MAX_FRAME;

const LONG_JUMP: u32 = 300;

/// Straight to the workbench's clock, so that scrubbing does not fill the log.
pub(super) fn go_to(cx: &mut Cx<'_>, frame: u32) {
    if frame != cx.bench.scene().time() && !cx.bench.is_dragging() {
        // The command shows progress and can be cancelled, which a long jump needs.
        match frame.saturating_sub(cx.bench.scene().time()) {
            0..LONG_JUMP => cx.later(move |bench| bench.set_time(frame)),
            _ => cx.call(Call::new("set_time").with(frame)),
        }
    }
}

pub(super) fn buttons(ui: &mut Ui, cx: &mut Cx<'_>) {
    let (playing, looping) = (cx.bench.playback().playing, cx.bench.playback().looping);
    let is_roomy = ui.available_width() > 250.0;
    ui.add_space(((ui.available_width() - 250.0) / 2.0).max(0.0));
    menus::icon_command(ui, cx, Icon::ToStart, "first_frame", false);
    is_roomy.then(|| menus::icon_command(ui, cx, Icon::StepBack, "previous_frame", false));
    let (icon, label) = if playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
    if icons::button(ui, icon, label, cx.bench.shortcut_of("play_or_stop").as_deref(), playing).clicked() {
        cx.ask("play_or_stop");
    }
    if is_roomy {
        menus::icon_command(ui, cx, Icon::StepOn, "next_frame", false);
        menus::icon_command(ui, cx, Icon::ToEnd, "last_frame", false);
    }
    if icons::button(ui, Icon::Loop, "Loop", None, looping).clicked() {
        cx.call(Call::new("set_looping").with(!looping));
    }
    ui.add_space(6.0);
    let mut frame = cx.bench.scene().time();
    let field = DragValue::new(&mut frame).range(0..=MAX_FRAME).speed(0.3).prefix("Frame ").update_while_editing(false);
    if ui.add_sized([82.0, 20.0], field).accessible_name("Frame").changed() {
        go_to(cx, frame);
    }
}

/// From the right.
pub(super) fn settings(ui: &mut Ui, cx: &mut Cx<'_>) {
    if ui.available_width() < 500.0 {
        return;
    }
    let ((mut first, mut last), mut speed) = (cx.bench.play_range().into_inner(), cx.bench.playback().speed);
    let mut field = |name: &str, field: DragValue<'_>| {
        let field = field.prefix(format!("{name} ")).update_while_editing(false);
        ui.add_sized([74.0, 20.0], field).accessible_name(name).changed()
    };
    let is_ranged = field("End", DragValue::new(&mut last).range(first..=MAX_FRAME).speed(0.3))
        | field("Start", DragValue::new(&mut first).range(0..=last).speed(0.3));
    if field(
        "Speed",
        DragValue::new(&mut speed).range(0.01..=100.0).speed(0.01).min_decimals(0).max_decimals(2).suffix("×"),
    ) {
        cx.bench.playback_mut().speed = speed;
    }
    if is_ranged {
        cx.bench.playback_mut().range = Some(first..=last);
    }
}
