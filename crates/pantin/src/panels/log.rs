//! The message log.

use crate::ui::{Cx, theme};
use egui::{Color32, Label, RichText, ScrollArea, TextStyle, Ui};
use pantin_jcl::MessageKind;

/// A longer line is cut, since laying it out would cost every frame.
const MOST_LETTERS: usize = 2000;

pub(crate) fn message_color(kind: MessageKind) -> Color32 {
    match kind {
        MessageKind::Error => theme::ERROR,
        MessageKind::Warning => theme::WARNING,
        MessageKind::Command => theme::FAINT,
        _ => theme::TEXT,
    }
}

pub(super) fn show(ui: &mut Ui, cx: &Cx<'_>) {
    let lines: Vec<_> =
        cx.bench.messages().iter().flat_map(|own| own.text.lines().map(|line| (own.kind, line))).collect();
    if lines.is_empty() {
        ui.weak("Commands, results and errors are listed here.");
    }
    ui.spacing_mut().item_spacing.y = 1.0;
    let height = ui.text_style_height(&TextStyle::Monospace);
    ScrollArea::both().auto_shrink(false).stick_to_bottom(true).show_rows(ui, height, lines.len(), |ui, rows| {
        for &(kind, line) in &lines[rows] {
            let text =
                RichText::new(&line[..line.floor_char_boundary(MOST_LETTERS)]).monospace().color(message_color(kind));
            ui.add(Label::new(text).extend().selectable(true));
        }
    });
}
