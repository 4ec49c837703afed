//! Small controls that several panels share.

use super::icons::{self, Icon};
use super::theme;
use egui::text::{CCursor, CCursorRange, LayoutJob, TextWrapping};
use egui::{Align2, Button, Color32, FontId, Id, Key, Modifiers, Order, Painter, Pos2, Rect, Response, Role, Sense};
use egui::{TextEdit, TextStyle, Ui, WidgetInfo, pos2, vec2};

pub(crate) const ROW_HEIGHT: f32 = 21.0;

/// The button that Enter presses.
pub(crate) fn main_button(text: &str) -> Button<'_> {
    Button::new(egui::RichText::new(text).color(Color32::WHITE)).fill(theme::ACCENT).min_size(vec2(64.0, 0.0))
}

pub(crate) fn modal(ui: &Ui, name: &str) -> egui::Modal {
    egui::Modal::new(Id::unique(name)).frame(egui::Frame::popup(ui.style()).inner_margin(14))
}

/// Buttons of one width in a row, of which `present` is lit. Gives the word that was clicked.
pub(crate) fn segmented<'a>(ui: &mut Ui, words: &[&'a str], present: &str) -> Option<&'a str> {
    let row = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = 2.0;
        let width = ((ui.available_width() + 2.0) / words.len() as f32 - 2.0).floor();
        let mut is_clicked = |word: &str| {
            ui.add_sized([width, 20.0], Button::new(title(word)).selected(word == present).truncate()).clicked()
        };
        words.iter().fold(None, |chosen, &word| chosen.or(is_clicked(word).then_some(word)))
    });
    row.inner
}

/// `move_hand` as "Move hand".
pub(crate) fn title(name: &str) -> String {
    let mut letters = name.chars().map(|letter| if letter == '_' { ' ' } else { letter });
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// One line of text, cut short to fit `width`. `left` is the middle of its left end.
pub(crate) fn fitted_text(painter: &Painter, left: Pos2, width: f32, text: &str, font: FontId, color: Color32) -> Rect {
    let mut job = LayoutJob::simple_singleline(text.to_owned(), font, color);
    job.wrap = TextWrapping::truncate_at_width(width.max(0.0));
    let galley = painter.layout_job(job);
    let rect = Align2::LEFT_CENTER.anchor_size(left, galley.size());
    if rect.width() <= width + 1.0 {
        painter.galley(rect.min, galley, color);
    }
    rect
}

/// Text on a dark plate, to be read over a view. It is kept inside the painter's area.
pub(crate) fn tag(painter: &Painter, at: Pos2, anchor: Align2, text: &str, color: Color32) {
    let (padding, room) = (vec2(6.0, 3.0), painter.clip_rect().shrink(4.0));
    let galley = painter.layout(text.to_owned(), theme::small(), color, room.width() - 2.0 * padding.x);
    let size = galley.size() + 2.0 * padding;
    let corner = anchor.anchor_size(at, size).min.min(room.max - size).max(room.min);
    painter.rect_filled(Rect::from_min_size(corner, size), 3.0, theme::SCRIM);
    painter.galley(corner + padding, galley, color);
}

/// A line of a list, as wide as the list.
pub(crate) struct Row<'a> {
    text: &'a str,
    detail: &'a str,
    trailing: &'a str,
    icon: Option<Icon>,
    indent: f32,
    selected: bool,
}

impl<'a> Row<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, detail: "", trailing: "", icon: None, indent: 0.0, selected: false }
    }

    pub(crate) fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    /// Fainter text after the main text.
    pub(crate) fn detail(self, detail: &'a str) -> Self {
        Self { detail, ..self }
    }

    /// Fainter text at the right edge.
    pub(crate) fn trailing(self, trailing: &'a str) -> Self {
        Self { trailing, ..self }
    }

    pub(crate) fn indent(self, indent: f32) -> Self {
        Self { indent, ..self }
    }

    pub(crate) fn selected(self, selected: bool) -> Self {
        Self { selected, ..self }
    }

    pub(crate) fn show(self, ui: &mut Ui) -> Response {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, self.selected, self.text));
        let painter = ui.painter();
        if self.selected || response.contains_pointer() {
            painter.rect_filled(rect, 3.0, if self.selected { theme::ACCENT } else { theme::CONTROL });
        }
        let (strong, faint) = if self.selected { (Color32::WHITE, theme::TEXT) } else { (theme::TEXT, theme::FAINT) };
        let (mut left, y) = (rect.left() + 6.0 + self.indent, rect.center().y);
        if let Some(icon) = self.icon {
            icons::paint(painter, icon, pos2(left + 6.0, y), 6.0, faint);
            left += 19.0;
        }
        let end = pos2(rect.right() - 6.0, y);
        let right = painter.text(end, Align2::RIGHT_CENTER, self.trailing, theme::small(), faint).left() - 6.0;
        let font = TextStyle::Body.resolve(ui.style());
        left = fitted_text(painter, pos2(left, y), right - left, self.text, font, strong).right() + 10.0;
        fitted_text(painter, pos2(left, y), right - left, self.detail, theme::small(), faint);
        response
    }
}

/// Whether a menu, a dialog or a floating control lies over this point.
pub(crate) fn is_covered(ui: &Ui, at: Pos2) -> bool {
    ui.ctx().layer_id_at(at).is_some_and(|layer| !matches!(layer.order, Order::Background | Order::Tooltip))
}

/// Whether `key` was pressed alone. Nothing else will see it.
pub(crate) fn take_key(ui: &Ui, key: Key) -> bool {
    ui.input_mut(|input| input.consume_key(Modifiers::NONE, key))
}

/// Moves a list's highlight with the arrow keys, and says whether it moved.
pub(crate) fn step_with_arrows(ui: &Ui, index: &mut usize, count: usize) -> bool {
    let step = isize::from(take_key(ui, Key::ArrowDown)) - isize::from(take_key(ui, Key::ArrowUp));
    *index = index.saturating_add_signed(step).min(count.saturating_sub(1));
    step != 0
}

/// Puts a text field's cursor after so many characters.
pub(crate) fn place_cursor(ui: &Ui, field: Id, characters: usize) {
    let mut state = TextEdit::load_state(ui.ctx(), field).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::one(CCursor::new(characters))));
    TextEdit::store_state(ui.ctx(), field, state);
}

/// The best-fitting of `names` first, leaving out those that lack a word of `query`.
pub(crate) fn search<'a>(query: &str, names: &'a [String]) -> Vec<&'a String> {
    let plain = |text: &str| text.to_lowercase().replace('_', " ");
    let query = plain(query.trim());
    let rank = |name: &str| {
        let name = plain(name);
        let has_words = query.split_whitespace().all(|word| name.contains(word));
        [name == query, name.starts_with(&query), has_words].iter().position(|&passes| passes)
    };
    let mut ranked: Vec<_> = names.iter().filter_map(|name| Some((rank(name.as_str())?, name))).collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, name)| name).collect()
}
