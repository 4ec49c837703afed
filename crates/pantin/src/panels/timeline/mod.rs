//! The timeline: a ruler to scrub, and the motions as bars to slide and stretch.

mod editor;
mod ruler;
mod tracks;

use super::transport;
use crate::ui::{Cx, menus, theme, widgets};
use editor::Editor;
use egui::{Button, Color32, CursorIcon, Event, Key, Modifiers, PointerButton, Popup, Pos2, Rect, Role, Sense};
use egui::{ScrollArea, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};
use pantin_jcl::Call;
use pantin_sim::timeline::{FRAME_RATE, MAX_FRAME, MotionId};
use ruler::Ruler;
use std::ops::Range;
use tracks::{Bar, Track};

const RULER_HEIGHT: f32 = 24.0;
const LANE_HEIGHT: f32 = 21.0;
/// How much of each end of a bar stretches it, in points.
const END_WIDTH: f32 = 6.0;

#[derive(Clone, Copy, PartialEq)]
enum Hold {
    Start,
    Middle,
    End,
}

enum Drag {
    Scrub,
    Pan { last: f32 },
    Bar { id: MotionId, hold: Hold, from: f32, before: Range<u32>, now: Range<u32> },
}

#[derive(Default)]
pub(super) struct Timeline {
    /// The frames in sight, once the user has zoomed or scrolled.
    shown: Option<(f64, f64)>,
    selected: Option<MotionId>,
    drag: Option<Drag>,
    editor: Option<Editor>,
    /// Where each bar was last drawn.
    bars: Vec<(Bar, Rect)>,
}

impl Timeline {
    /// Delete and Shift+D act on the selected motion while the pointer is here.
    pub(super) fn take_keys(&self, ui: &Ui, cx: &mut Cx<'_>) {
        let Some(id) = self.selected.filter(|&id| cx.bench.scene().motion(id).is_some()) else { return };
        for (modifiers, key, name) in
            [(Modifiers::NONE, Key::Delete, "delete_motion"), (Modifiers::SHIFT, Key::D, "duplicate_motion")]
        {
            if ui.input_mut(|input| input.consume_key(modifiers, key)) {
                cx.call(Call::new(name).with(id.0));
            }
        }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, cx: &mut Cx<'_>) {
        let whole = ui.max_rect();
        let lanes = whole.with_min_x(whole.left() + (whole.width() * 0.25).min(170.0));
        let last = cx.bench.scene().last_frame().max(*cx.bench.play_range().end()).max(cx.bench.scene().time());
        let length = f64::from(last.max(60));
        let fitted = (-0.02 * length, 1.05 * length);
        if matches!(self.drag, Some(Drag::Scrub)) && f64::from(last) > f64::from(cx.bench.scene().last_frame().max(60))
        {
            // The ruler must not grow away from the pointer.
            self.shown.get_or_insert(fitted);
        }
        let mut ruler = Ruler { across: lanes.x_range(), frames: self.shown.unwrap_or(fitted) };
        self.take_input(ui, cx, &mut ruler, lanes);
        let strip = lanes.with_max_y(lanes.top() + RULER_HEIGHT);
        ruler.paint(&ui.painter_at(lanes), strip, cx.bench.play_range());
        ui.spacing_mut().item_spacing.y = 0.0;
        self.corner(ui, cx, whole.with_max_x(lanes.left()).with_max_y(whole.top() + RULER_HEIGHT));
        let tracks = tracks::of(cx.bench.scene());
        if tracks.is_empty() {
            let text = "No motions yet. Click a later frame, pose something, then press Key pose.";
            widgets::tag(&ui.painter_at(lanes), lanes.center(), egui::Align2::CENTER_CENTER, text, theme::FAINT);
        }
        self.editor = self.editor.take().filter(|editor| editor.show(ui, cx));
        self.bars.clear();
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
            tracks.iter().for_each(|track| self.track(ui, cx, track, &ruler));
        });
        ruler.paint_playhead(&ui.painter_at(lanes), strip, cx.bench.scene().time());
    }

    fn corner(&mut self, ui: &mut Ui, cx: &mut Cx<'_>, rect: Rect) {
        let place = rect.with_max_x(rect.left() + 76.0).translate(vec2(6.0, 0.0)).shrink(2.0);
        let button = Button::new("Key pose").small().selected(cx.bench.is_posed());
        let help = |ui: &mut Ui| _ = cx.bench.commands().get("key_pose").map(|own| menus::help(ui, own));
        ui.place(place, button).on_hover_ui(help).clicked().then(|| cx.ask("key_pose"));
        let seconds = format!("{:.2} s", f64::from(cx.bench.scene().time()) / f64::from(FRAME_RATE));
        let room = rect.right() - place.right() - if self.shown.is_some() { 44.0 } else { 10.0 };
        widgets::fitted_text(
            ui.painter(),
            place.right_center() + vec2(8.0, 0.0),
            room,
            &seconds,
            theme::small(),
            theme::FAINT,
        );
        if self.shown.is_some() {
            let place = rect.with_min_x(rect.right() - 36.0).shrink(2.0);
            ui.place(place, Button::new("Fit").small())
                .on_hover_text("Show all the frames")
                .clicked()
                .then(|| self.shown = None);
        }
        ui.advance_cursor_after_rect(rect);
    }

    /// Event by event, so that a drag that arrives within one frame counts.
    fn take_input(&mut self, ui: &Ui, cx: &mut Cx<'_>, ruler: &mut Ruler, lanes: Rect) {
        let is_ours = |at: Pos2| {
            // The scroll bar lies over the right edge.
            lanes.with_max_x(lanes.right() - 10.0).contains(at)
                && !widgets::is_covered(ui, at)
                && !Popup::is_any_open(ui.ctx())
        };
        let (before, mut scrubbed) = (ruler.frames, None);
        for event in ui.input(|input| input.events.clone()).into_iter().filter(|_| ui.ctx().current_pass_index() == 0) {
            let at = match event {
                Event::PointerButton { pos, button, pressed: true, .. } if is_ours(pos) => {
                    self.drag = self.press(pos, button);
                    pos
                }
                Event::PointerMoved(at) => at,
                Event::PointerButton { pressed: false, .. } | Event::Key { key: Key::Escape, .. } => {
                    if let (Some(Drag::Bar { id, before, now, .. }), Event::PointerButton { .. }) =
                        (self.drag.take(), event)
                        && before != now
                    {
                        cx.call(Call::new("move_motion").with(id.0).with(now.start).with(now.end));
                    }
                    continue;
                }
                _ => continue,
            };
            match &mut self.drag {
                Some(Drag::Scrub) => {
                    scrubbed =
                        Some(ruler.frame_at(ruler.across.clamp(at.x)).round().clamp(0.0, MAX_FRAME.into()) as u32)
                }
                Some(Drag::Pan { last }) => ruler.pan(at.x - std::mem::replace(last, at.x)),
                Some(Drag::Bar { hold, from, before, now, .. }) => {
                    *now = dragged(before, *hold, ruler.frame_at(at.x) - ruler.frame_at(*from))
                }
                None => {}
            }
        }
        scrubbed.into_iter().for_each(|frame| transport::go_to(cx, frame));
        if let Some(at) = ui.input(|input| input.pointer.hover_pos()).filter(|&at| is_ours(at)) {
            let (zoom, scroll) = ui.input(|input| (input.zoom_delta(), input.smooth_scroll_delta()));
            ruler.zoom(at.x, if at.y < lanes.top() + RULER_HEIGHT { zoom * (0.005 * scroll.y).exp() } else { zoom });
            ruler.pan(scroll.x);
        }
        if ruler.frames != before {
            self.shown = Some(ruler.frames);
        }
    }

    fn press(&mut self, at: Pos2, button: PointerButton) -> Option<Drag> {
        let pressed = self.bars.iter().find(|(_, rect)| rect.contains(at));
        self.selected = pressed.map(|(bar, _)| bar.id).or(self.selected.filter(|_| button == PointerButton::Middle));
        match (button, pressed) {
            (PointerButton::Middle, _) => Some(Drag::Pan { last: at.x }),
            (PointerButton::Primary, None) => Some(Drag::Scrub),
            (PointerButton::Primary, Some((bar, rect))) => Some(Drag::Bar {
                id: bar.id,
                hold: hold_at(*rect, at),
                from: at.x,
                before: bar.frames.clone(),
                now: bar.frames.clone(),
            }),
            _ => None,
        }
    }

    fn track(&mut self, ui: &mut Ui, cx: &mut Cx<'_>, track: &Track, ruler: &Ruler) {
        let row = ui.allocate_space(vec2(ui.available_width(), LANE_HEIGHT * track.lane_count as f32)).1;
        if !ui.is_rect_visible(row) {
            return;
        }
        let (painter, left) = (ui.painter(), pos2(row.left() + 8.0, row.top() + LANE_HEIGHT / 2.0));
        let (room, color) = (ruler.across.min - left.x - 4.0, theme::SERIES[track.figure_number % theme::SERIES.len()]);
        let name = widgets::fitted_text(painter, left, room * 0.45, &track.figure, theme::small(), color);
        widgets::fitted_text(
            painter,
            pos2(name.right() + 6.0, left.y),
            room - name.width() - 6.0,
            &track.part,
            theme::small(),
            theme::TEXT,
        );
        painter.hline(row.x_range(), row.bottom() - 0.5, (1.0, Color32::from_black_alpha(50)));
        let lanes = ui.clip_rect().with_min_x(ruler.across.min);
        for bar in &track.bars {
            let (frames, text) = match &self.drag {
                Some(Drag::Bar { id, before, now, .. }) if *id == bar.id && before != now => {
                    (now, format!("{} to {}", now.start, now.end))
                }
                _ => (&bar.frames, bar.description.clone()),
            };
            let (top, start) = (row.top() + LANE_HEIGHT * bar.lane as f32 + 2.0, ruler.x(frames.start.into()));
            let rect = Rect::from_x_y_ranges(
                start..=ruler.x(frames.end.into()).max(start + 4.0),
                top..=top + LANE_HEIGHT - 5.0,
            );
            if rect.intersects(lanes) {
                self.bar(ui, cx, bar, rect.intersect(lanes), &text, color);
            }
        }
    }

    fn bar(&mut self, ui: &Ui, cx: &mut Cx<'_>, bar: &Bar, rect: Rect, text: &str, color: Color32) {
        let response = ui.interact(rect, ui.make_persistent_id(bar.id), Sense::CLICK);
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Motion {}", bar.id.0)));
        let fill = if bar.is_muted {
            theme::CONTROL
        } else {
            color.lerp_to_gamma(theme::PANEL, if response.hovered() { 0.35 } else { 0.5 })
        };
        let rim = if self.selected == Some(bar.id) {
            Stroke::new(1.5, Color32::WHITE)
        } else {
            Stroke::new(1.0, theme::DEEP)
        };
        ui.painter().rect(rect, 3.0, fill, rim, StrokeKind::Inside);
        let (text, ink) =
            if bar.is_muted { (format!("(muted) {text}"), theme::FAINT) } else { (text.to_owned(), Color32::WHITE) };
        widgets::fitted_text(
            ui.painter(),
            rect.left_center() + vec2(6.0, 0.0),
            rect.width() - 10.0,
            &text,
            theme::small(),
            ink,
        );
        if response.clicked() && cx.bench.question().is_some_and(|question| question.parameter().name == "motion") {
            let number = bar.id.0;
            cx.later(move |bench| drop(bench.answer(number)));
        }
        if response.hover_pos().is_some_and(|at| hold_at(rect, at) != Hold::Middle) {
            ui.ctx().set_cursor_icon(CursorIcon::ResizeHorizontal);
        }
        if response.secondary_clicked() || response.double_clicked() {
            ui.ctx().request_repaint();
            self.editor =
                Some(Editor::new(bar.id, pos2(response.interact_pointer_pos().unwrap_or(rect.min).x, rect.top())));
        }
        if self.drag.is_none() && self.editor.is_none() {
            let Range { start, end } = bar.frames;
            response.on_hover_text(format!(
                "{}\nMotion {}, frames {start} to {end}. Right-click to edit.",
                bar.description, bar.id.0
            ));
        }
        self.bars.push((bar.clone(), rect));
    }
}

fn hold_at(bar: Rect, at: Pos2) -> Hold {
    let end = END_WIDTH.min(bar.width() / 4.0);
    match at.x {
        x if x < bar.left() + end => Hold::Start,
        x if x > bar.right() - end => Hold::End,
        _ => Hold::Middle,
    }
}

fn dragged(before: &Range<u32>, hold: Hold, by: f64) -> Range<u32> {
    let moved =
        |frame: u32, least: u32, most: u32| (f64::from(frame) + by).round().clamp(least.into(), most.into()) as u32;
    let Range { start, end } = *before;
    match hold {
        Hold::Start => moved(start, 0, end - 1)..end,
        Hold::End => start..moved(end, start + 1, MAX_FRAME),
        Hold::Middle => {
            let new_start = moved(start, 0, MAX_FRAME - (end - start));
            new_start..new_start + (end - start)
        }
    }
}
