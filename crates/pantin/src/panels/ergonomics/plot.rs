//! One metric over the timeline, with its limits and its worst frame.

use super::{color, reading};
use crate::ui::{Cx, theme};
use egui::{Align2, Button, ComboBox, Rangef, Rect, Sense, Stroke, Ui, pos2, remap, vec2};
use pantin_ergo::{History, Metric};
use pantin_files::Diagnostic;
use pantin_jcl::Call;
use peabody::FigureId;
use std::time::{Duration, Instant};

/// How long each drawing of the window may spend on measuring more frames.
const MEASURING: Duration = Duration::from_millis(40);
const SIDE_WIDTH: f32 = 176.0;

pub(in crate::panels) fn show(ui: &mut Ui, cx: &mut Cx<'_>) {
    let Some(id) = crate::panels::human::chosen(cx.bench) else { return drop(ui.weak("The scene has no human.")) };
    let last = cx.bench.scene().last_frame();
    if last == 0 {
        return drop(ui.weak("The timeline has no motions to plot."));
    }
    let metric = cx.session.ergonomics.plotted.unwrap_or(Metric::Compression);
    let history = match measured(ui, cx, id, metric) {
        Ok(history) => history,
        Err(error) => return drop(ui.colored_label(theme::ERROR, error.message)),
    };
    ui.horizontal_top(|ui| {
        ui.vertical(|ui| {
            ui.set_width(SIDE_WIDTH);
            summary(ui, cx, id, metric, &history);
        });
        let (response, painter) =
            ui.allocate_painter(ui.available_size().max(vec2(80.0, 40.0)), Sense::click_and_drag());
        painter.rect_filled(response.rect, 3.0, theme::DEEP);
        let area = Rect::from_min_max(response.rect.min + vec2(62.0, 10.0), response.rect.max - vec2(12.0, 20.0));
        let axes = Axes::new(area, last, metric, history.values(metric));
        axes.paint(&painter, metric);
        axes.paint_series(&painter, metric, &history);
        painter.vline(axes.x(cx.bench.scene().time().min(last)), area.y_range().expand(4.0), (1.5, theme::SELECTED));
        let pressed = response.interact_pointer_pos().filter(|_| response.dragged() || response.clicked());
        let frame =
            pressed.map(|at| remap(at.x, area.x_range(), 0.0..=last as f32).round().clamp(0.0, last as f32) as u32);
        if let Some(frame) = frame.filter(|&frame| frame != cx.bench.scene().time()) {
            cx.later(move |bench| bench.set_time(frame));
        }
    });
}

/// The history so far, after measuring a little more of it.
fn measured(ui: &Ui, cx: &mut Cx<'_>, id: FigureId, metric: Metric) -> Result<History, Diagnostic> {
    let rehearsal = cx.session.ergonomics.rehearsal(cx.bench);
    rehearsal.history.take_if(|(human, own, _)| (*human, *own) != (id, metric));
    let (.., history) = rehearsal.history.get_or_insert_with(|| (id, metric, History::new(id, &[metric])));
    let started = Instant::now();
    while history.advance(&mut rehearsal.scene)? {
        if started.elapsed() > MEASURING {
            ui.ctx().request_repaint();
            break;
        }
    }
    Ok(history.clone())
}

fn summary(ui: &mut Ui, cx: &mut Cx<'_>, id: FigureId, metric: Metric, history: &History) {
    let list = ComboBox::from_id_salt("metric").selected_text(metric.title()).width(SIDE_WIDTH).height(420.0);
    let shown = list.show_ui(ui, |ui| {
        for &own in Metric::ALL {
            ui.selectable_label(own == metric, own.title())
                .clicked()
                .then(|| cx.session.ergonomics.plotted = Some(own));
        }
    });
    shown.response.accessible_name("What to plot");
    let (time, last) = (cx.bench.scene().time(), cx.bench.scene().last_frame());
    let now = history.values(metric).get(time.min(last) as usize).copied().flatten();
    let text = format!("{} at frame {time}: {}", cx.bench.environment()[id].name(), reading(metric, now));
    ui.add(egui::Label::new(egui::RichText::new(text).color(color(metric, now))).truncate());
    match history.worst(metric) {
        _ if history.frames() <= last => drop(ui.weak(format!("Measuring frame {} of {last}", history.frames()))),
        None => drop(ui.weak("There is nothing to measure it on at any frame.")),
        Some((frame, worst)) => {
            let text = egui::RichText::new(format!("Worst: {}, frame {frame}", reading(metric, Some(worst))));
            let button = Button::new(text.color(color(metric, Some(worst)))).min_size(vec2(SIDE_WIDTH, 0.0));
            ui.add(button)
                .on_hover_text("Goes to that frame.")
                .clicked()
                .then(|| cx.call(Call::new("set_time").with(frame)));
        }
    }
}

struct Axes {
    area: Rect,
    last: u32,
    least: f64,
    most: f64,
}

impl Axes {
    /// From zero or below, and far enough to show the first limit.
    fn new(area: Rect, last: u32, metric: Metric, values: &[Option<f64>]) -> Self {
        let finite = || values.iter().flatten().copied().filter(|value| value.is_finite());
        let top = match metric {
            Metric::Rula => 7.0,
            Metric::Reba => 15.0,
            _ => metric.marks().first().map_or(0.0, |(mark, _)| 1.2 * mark),
        };
        let (least, most) = (finite().fold(0.0, f64::min), finite().fold(top.max(1.0), f64::max));
        let step = (10f64.powf((most - least).log10().floor()) / 2.0).max(1.0);
        Self { area, last, least: (least / step).floor() * step, most: (most / step).ceil() * step }
    }

    fn x(&self, frame: u32) -> f32 {
        remap(frame as f32, 0.0..=self.last as f32, self.area.x_range())
    }

    fn y(&self, value: f64) -> f32 {
        let range = Rangef::new(self.area.bottom(), self.area.top());
        remap(value.clamp(self.least, self.most) as f32, self.least as f32..=self.most as f32, range)
    }

    fn paint(&self, painter: &egui::Painter, metric: Metric) {
        let marks = metric.marks().iter().filter(|(mark, _)| *mark <= self.most);
        let levels = marks
            .map(|&(mark, concern)| (mark, Some(theme::of_concern(concern))))
            .chain([(self.least, None), (self.most, None)]);
        let mut labelled: Vec<f32> = Vec::new();
        for (value, tint) in levels {
            let y = self.y(value);
            painter.hline(self.area.x_range(), y, (1.0, tint.map_or(theme::PANEL, |tint| tint.gamma_multiply(0.5))));
            if labelled.iter().all(|other| (other - y).abs() > 11.0) {
                let (at, text) = (pos2(self.area.left() - 6.0, y), reading(metric, Some(value)));
                painter.text(at, Align2::RIGHT_CENTER, text, theme::small(), tint.unwrap_or(theme::FAINT));
                labelled.push(y);
            }
        }
        for (frame, anchor) in [(0, Align2::LEFT_TOP), (self.last, Align2::RIGHT_TOP)] {
            let at = pos2(self.x(frame), self.area.bottom() + 4.0);
            painter.text(at, anchor, format!("frame {frame}"), theme::small(), theme::FAINT);
        }
    }

    /// Frames that share a pixel are drawn as the worst of them, so that no peak is lost.
    fn paint_series(&self, painter: &egui::Painter, metric: Metric, history: &History) {
        let stride = (self.last as f32 / self.area.width().max(1.0)).ceil().max(1.0) as usize;
        let worse = if metric.is_worse_when_lower() { f64::min } else { f64::max };
        let runs = history.values(metric).chunks(stride).map(|run| run.iter().flatten().copied().reduce(worse));
        let points: Vec<_> =
            runs.enumerate().map(|(index, value)| value.map(|value| ((index * stride) as u32, value))).collect();
        let place = |(frame, value)| pos2(self.x(frame), self.y(value));
        for (from, to) in points.windows(2).filter_map(|pair| pair[0].zip(pair[1])) {
            let tint = metric.concern(worse(from.1, to.1)).map_or(theme::SERIES[0], theme::of_concern);
            painter.line_segment([place(from), place(to)], Stroke::new(1.8, tint));
        }
        if let Some(worst) = history.worst(metric) {
            painter.circle_stroke(place(worst), 4.5, (1.5, theme::TEXT));
        }
    }
}
