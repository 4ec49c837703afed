//! Finding a command by typing part of its name or of its help.

use super::widgets::{self, Row};
use super::{Cx, menus};
use egui::{Align2, Color32, Id, Key, Modal, ScrollArea, TextEdit, Ui, vec2};

#[derive(Default)]
pub(super) struct Palette {
    query: String,
    highlighted: usize,
}

impl Palette {
    /// Says whether it stays open.
    pub(super) fn show(&mut self, ui: &Ui, cx: &mut Cx<'_>) -> bool {
        let id = Id::unique("palette");
        let area = Modal::default_area(id).anchor(Align2::CENTER_TOP, vec2(0.0, 64.0));
        let modal = widgets::modal(ui, "palette").area(area).backdrop_color(Color32::from_black_alpha(60));
        let shown = modal.show(ui.ctx(), |ui| self.contents(ui, cx));
        shown.inner.as_ref().inspect(|command| cx.ask(command));
        shown.inner.is_none() && !shown.should_close()
    }

    fn contents(&mut self, ui: &mut Ui, cx: &Cx<'_>) -> Option<String> {
        let room = ui.ctx().content_rect();
        ui.set_width((room.width() - 40.0).clamp(100.0, 480.0));
        let has_stepped =
            widgets::step_with_arrows(ui, &mut self.highlighted, cx.bench.commands().search(&self.query).len());
        let is_entered = widgets::take_key(ui, Key::Enter);
        let field =
            ui.add(TextEdit::singleline(&mut self.query).hint_text("Search commands").desired_width(f32::INFINITY));
        field.request_focus();
        if field.changed() {
            self.highlighted = 0;
        }
        let found = cx.bench.commands().search(&self.query);
        let mut chosen = found.get(self.highlighted).filter(|_| is_entered);
        let height = (room.height() - 220.0).clamp(42.0, 12.0 * widgets::ROW_HEIGHT);
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (index, command) in found.iter().enumerate() {
                let (label, place) = (widgets::title(command.name()), command.menu().replace('/', " › "));
                let key = cx.bench.shortcut_of(command.name()).unwrap_or_default();
                let row = Row::new(&label).detail(&place).trailing(&key).selected(index == self.highlighted).show(ui);
                if index == self.highlighted && (has_stepped || field.changed()) {
                    row.scroll_to_me(None);
                }
                chosen = chosen.or(row.clicked().then_some(command));
            }
        });
        ui.separator();
        match found.get(self.highlighted) {
            Some(command) => menus::help(ui, command),
            None => drop(ui.weak("No command matches.")),
        }
        chosen.map(|command| command.name().to_owned())
    }
}
