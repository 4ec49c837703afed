//! A motion's parameters: the controls of every command that sets something of a motion.

use crate::panels::human::label;
use crate::ui::{Cx, form, menus, widgets};
use egui::{Align2, Area, Frame, Id, Key, Label, Order, Popup, Pos2, RichText, Ui};
use pantin_jcl::{Argument, Call};
use pantin_sim::timeline::MotionId;

pub(super) struct Editor {
    motion: MotionId,
    above: Pos2,
}

impl Editor {
    pub(super) fn new(motion: MotionId, above: Pos2) -> Self {
        Self { motion, above }
    }

    /// Says whether it stays open. It is not one of egui's popups, which its own drop-down lists would close.
    pub(super) fn show(&self, ui: &Ui, cx: &mut Cx<'_>) -> bool {
        let has_list_open = Popup::is_any_open(ui.ctx());
        let area = Area::new(Id::unique("motion editor")).order(Order::Foreground).pivot(Align2::CENTER_BOTTOM);
        let frame = Frame::popup(ui.style()).inner_margin(10);
        let shown = area.fixed_pos(self.above).show(ui.ctx(), |ui| frame.show(ui, |ui| self.contents(ui, cx)).inner);
        shown.inner && (has_list_open || !(shown.response.clicked_elsewhere() || widgets::take_key(ui, Key::Escape)))
    }

    fn contents(&self, ui: &mut Ui, cx: &mut Cx<'_>) -> bool {
        let Some(motion) = cx.bench.scene().motion(self.motion) else { return false };
        let (environment, is_muted) = (cx.bench.environment(), motion.muted);
        ui.set_width(300.0);
        let title = format!("{}: {}", widgets::title(&motion.part(environment)), motion.describe(environment));
        ui.add(Label::new(RichText::new(title).strong()).truncate());
        ui.separator();
        let (table, leading) = (cx.bench.commands().clone(), [Argument::from(self.motion.0)]);
        table.get("move_motion").map(|command| form::controls(ui, cx, command, &leading, "Frames"));
        for command in table.iter().filter(|command| command.name().starts_with("set_motion_")) {
            form::controls(ui, cx, command, &leading, &label(command));
        }
        ui.separator();
        let mut stays = true;
        ui.horizontal(|ui| {
            let mute = (if is_muted { "Unmute" } else { "Mute" }, "mute_motion", Some(!is_muted));
            for (text, name, on) in [mute, ("Duplicate", "duplicate_motion", None), ("Delete", "delete_motion", None)] {
                if ui.button(text).on_hover_ui(|ui| _ = table.get(name).map(|own| menus::help(ui, own))).clicked() {
                    cx.call(Call::new(name).with(self.motion.0).with(on));
                    stays = false;
                }
            }
        });
        stays
    }
}
