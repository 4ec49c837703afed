//! The typed line, with completion and history, and the status beside it.

use super::widgets::{self, Row};
use super::{Cx, menus, theme};
use egui::{Align2, Area, Frame, Id, Key, Order, Rect, Sense, TextEdit, TextStyle, Ui, vec2};
use pantin_jcl::{Completion, MessageKind};

const MOST_SHOWN: usize = 8;
const MOST_REMEMBERED: usize = 500;

#[derive(Default)]
pub(super) struct CommandLine {
    text: String,
    /// In bytes.
    cursor: usize,
    highlighted: usize,
    /// How far back in the history the line was taken from. While it is not 0, the arrows go on through the history.
    recalled: usize,
    /// Where the completions were shown.
    list: Option<Rect>,
}

fn field_id() -> Id {
    Id::unique("typed line")
}

pub(super) fn focus(ui: &Ui) {
    ui.memory_mut(|memory| memory.request_focus(field_id()));
}

impl CommandLine {
    pub(super) fn is_awaiting_text(&self, ui: &Ui) -> bool {
        self.text.is_empty() && ui.memory(|memory| memory.has_focus(field_id()))
    }

    /// Says whether the status was clicked.
    pub(super) fn show(&mut self, ui: &mut Ui, cx: &mut Cx<'_>) -> bool {
        let row = ui.horizontal(|ui| {
            self.field(ui, cx);
            let kind = cx.bench.messages().back().map_or(MessageKind::Note, |message| message.kind);
            let text = egui::RichText::new(cx.bench.status()).color(crate::panels::message_color(kind));
            !cx.bench.status().is_empty() && ui.add(egui::Label::new(text).truncate().sense(Sense::CLICK)).clicked()
        });
        row.inner
    }

    fn field(&mut self, ui: &mut Ui, cx: &mut Cx<'_>) {
        if self
            .list
            .take()
            .is_some_and(|list| ui.input(|input| input.pointer.hover_pos().is_some_and(|at| list.contains(at))))
        {
            // A click on a completion must not close the list before it lands.
            ui.input(|input| input.pointer.any_down() || input.pointer.any_released()).then(|| focus(ui));
        }
        let has_focus = ui.memory(|memory| memory.has_focus(field_id()));
        let [is_entered, is_tabbed] = [Key::Enter, Key::Tab].map(|key| has_focus && widgets::take_key(ui, key));
        if has_focus {
            self.take_arrows(ui, cx);
        }
        let hint = format!("Type a command ({})", cx.bench.shortcut_of("type_command").unwrap_or("click".into()));
        let field = TextEdit::singleline(&mut self.text).id(field_id()).font(TextStyle::Monospace).hint_text(hint);
        let output = field.lock_focus(true).desired_width((ui.available_width() * 0.4).min(520.0)).show(ui);
        let at = output.cursor_range.and_then(|range| self.text.char_indices().nth(range.primary.index.into()));
        self.cursor = at.map_or(self.text.len(), |(byte, _)| byte);
        if output.response.changed() {
            (self.highlighted, self.recalled) = (0, 0);
        }
        if is_entered {
            self.submit(ui, cx);
        } else if let Some(completion) = self.completion(cx).filter(|_| has_focus) {
            let clicked = self.suggest(ui, cx, &completion, output.response.rect);
            if let Some(index) = clicked.or(is_tabbed.then_some(self.highlighted)) {
                self.accept(ui, cx, &completion, index);
            }
        }
    }

    fn completion(&self, cx: &Cx<'_>) -> Option<Completion> {
        let is_wanted = !self.text.trim().is_empty() && self.recalled == 0;
        is_wanted.then(|| cx.bench.complete(&self.text, self.text.floor_char_boundary(self.cursor)))
    }

    fn take_arrows(&mut self, ui: &Ui, cx: &Cx<'_>) {
        if let Some(completion) = self.completion(cx) {
            widgets::step_with_arrows(ui, &mut self.highlighted, completion.candidates.len());
            return;
        }
        let history = &cx.session.typed_lines;
        let step =
            isize::from(widgets::take_key(ui, Key::ArrowUp)) - isize::from(widgets::take_key(ui, Key::ArrowDown));
        if step != 0 {
            self.recalled = self.recalled.saturating_add_signed(step).min(history.len());
            self.text = history.get(history.len() - self.recalled).cloned().unwrap_or_default();
            widgets::place_cursor(ui, field_id(), self.text.chars().count());
        }
    }

    fn submit(&mut self, ui: &Ui, cx: &mut Cx<'_>) {
        let line = std::mem::take(self).text.trim().to_owned();
        if line.is_empty() {
            return ui.memory_mut(|memory| memory.surrender_focus(field_id()));
        }
        let history = &mut cx.session.typed_lines;
        history.retain(|own| *own != line);
        history.drain(..history.len().saturating_sub(MOST_REMEMBERED));
        history.push(line.clone());
        cx.later(move |bench| drop(bench.type_line(&line)));
    }

    fn accept(&mut self, ui: &Ui, cx: &Cx<'_>, completion: &Completion, index: usize) {
        let Some(mut word) = completion.candidates.get(index).cloned() else { return };
        if let Some(command) = cx.bench.commands().get(&word).filter(|_| completion.within.is_none())
            && !self.text[completion.range.end..].starts_with('(')
        {
            word += if command.parameters().is_empty() { "()" } else { "(" };
        }
        self.text.replace_range(completion.range.clone(), &word);
        (self.cursor, self.highlighted) = (completion.range.start + word.len(), 0);
        widgets::place_cursor(ui, field_id(), self.text[..self.cursor].chars().count());
        focus(ui);
        ui.ctx().request_repaint();
    }

    /// The candidate that was clicked.
    fn suggest(&mut self, ui: &Ui, cx: &Cx<'_>, completion: &Completion, field: Rect) -> Option<usize> {
        let named = || cx.bench.commands().get(completion.candidates.get(self.highlighted)?);
        let command = completion.within.as_ref().map(|(command, _)| command).or_else(named);
        if completion.candidates.is_empty() && command.is_none() {
            return None;
        }
        let area = Area::new(field_id().with("list")).order(Order::Foreground).pivot(Align2::LEFT_BOTTOM);
        let shown = area.fixed_pos(field.left_top() - vec2(0.0, 4.0)).show(ui.ctx(), |ui| {
            Frame::popup(ui.style()).show(ui, |ui| {
                ui.set_width(field.width() - 14.0);
                ui.spacing_mut().item_spacing.y = 1.0;
                let rows =
                    completion.candidates.iter().enumerate().skip((self.highlighted + 1).saturating_sub(MOST_SHOWN));
                let clicked = rows.take(MOST_SHOWN).fold(None, |clicked, (index, word)| {
                    let is_next = index == self.highlighted;
                    let row = Row::new(word).selected(is_next).trailing(if is_next { "Tab" } else { "" }).show(ui);
                    clicked.or(row.clicked().then_some(index))
                });
                if let Some(command) = command {
                    ui.add_space(4.0);
                    menus::help(ui, command);
                }
                if let Some(own) = completion.within.as_ref().and_then(|(command, at)| command.parameters().get(*at)) {
                    ui.colored_label(theme::SELECTED, format!("{}: {}", own.name, own.kind).replace('`', ""));
                }
                clicked
            })
        });
        self.list = Some(shown.response.rect);
        shown.inner.inner
    }
}
