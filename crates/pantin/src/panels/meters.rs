//! Plots of joint values and constraint errors as they change.

use crate::ui::icons::{self, Icon};
use crate::ui::{Cx, form, theme};
use egui::{Align2, Rangef, ScrollArea, Sense, Stroke, Ui, pos2, remap, vec2};
use pantin_jcl::{Meter, Metered, Workbench};
use peabody::Axis;
use peabody::syntax::Dimension;
use std::collections::BTreeMap;

pub(super) fn show(ui: &mut Ui, cx: &mut Cx<'_>) {
    let mut closed = None;
    ui.horizontal_top(|ui| {
        ui.vertical(|ui| {
            for (label, command) in [("Add joint…", "meter_joint"), ("Add goal…", "meter_constraint")] {
                ui.add(egui::Button::new(label).min_size(vec2(84.0, 0.0))).clicked().then(|| cx.ask(command));
            }
        });
        if cx.bench.meters().is_empty() {
            ui.weak("A meter plots a joint's angles, or how far a goal is missed, as you drag or play.");
        }
        let width = (ui.available_width() / cx.bench.meters().len().max(1) as f32 - 7.0).clamp(280.0, 600.0);
        ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
            for meter in cx.bench.meters() {
                ui.allocate_ui_with_layout(
                    vec2(width, ui.available_height()),
                    egui::Layout::top_down(egui::Align::Min),
                    |ui| {
                        heading(ui, cx.bench, meter).then(|| closed = Some(meter.metered));
                        plot(ui, cx.bench, meter);
                    },
                );
            }
        });
    });
    closed.inspect(|&metered| cx.bench.set_meter(metered, false));
}

fn axis<'a>(bench: &'a Workbench, meter: &Meter, series: usize) -> Option<&'a Axis> {
    let Metered::Joint(id) = meter.metered else { return None };
    bench.environment().joint(id)?.axes().get(series)
}

fn dimension(bench: &Workbench, meter: &Meter, series: usize) -> Dimension {
    axis(bench, meter, series).map_or(Dimension::Length, form::dimension_of)
}

fn color(bench: &Workbench, meter: &Meter, series: usize) -> egui::Color32 {
    axis(bench, meter, series).map_or(theme::WARNING, theme::color_of)
}

/// Says whether it was closed.
fn heading(ui: &mut Ui, bench: &Workbench, meter: &Meter) -> bool {
    let name = meter.metered.thing().name(bench.environment()).unwrap_or_default();
    let row = ui.horizontal(|ui| {
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            let is_closed =
                icons::button(ui, Icon::Close, &format!("Remove the meter of {name}"), None, false).clicked();
            for (series, &value) in meter.samples.back().iter().flat_map(|(_, values)| values.iter().enumerate()).rev()
            {
                ui.colored_label(
                    color(bench, meter, series),
                    form::quantity(value, dimension(bench, meter, series), bench.units()),
                );
            }
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                ui.add(egui::Label::new(&name).truncate())
            });
            is_closed
        })
    });
    row.inner.inner
}

/// While time moves, the latest sample at each frame. While it stands, as in a drag, those taken since it stopped.
fn course(meter: &Meter) -> (Vec<(f32, &[f64])>, [String; 2]) {
    let Some(&(now, _)) = meter.samples.back() else { return Default::default() };
    let standing = meter.samples.iter().rev().take_while(|(frame, _)| *frame == now).count();
    if standing > 1 {
        let samples = meter.samples.iter().skip(meter.samples.len() - standing).enumerate();
        let ends = [format!("{} changes ago", standing - 1), "now".to_owned()];
        return (samples.map(|(index, (_, values))| (index as f32, &values[..])).collect(), ends);
    }
    let latest: BTreeMap<_, _> = meter.samples.iter().map(|(frame, values)| (*frame, &values[..])).collect();
    let ends = [latest.keys().next(), latest.keys().last()].map(|frame| format!("frame {}", frame.unwrap_or(&now)));
    (latest.into_iter().map(|(frame, values)| (frame as f32, values)).collect(), ends)
}

fn plot(ui: &mut Ui, bench: &Workbench, meter: &Meter) {
    let (response, painter) = ui.allocate_painter(ui.available_size().max(vec2(0.0, 24.0)), Sense::hover());
    painter.rect_filled(response.rect, 3.0, theme::DEEP);
    let (samples, ends) = course(meter);
    let values = samples.iter().flat_map(|(_, values)| values.iter().copied());
    let Some((least, most)) = values.map(|own| (own, own)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))) else { return };
    let spare = (1.0 - (most - least)).max(0.0) / 2.0;
    let (least, most, mut area) = (least - spare, most + spare, response.rect.shrink(8.0));
    area.min.x += 52.0;
    area.max.y -= 10.0;
    for (value, y) in [(most, area.top()), (least, area.bottom())] {
        let text = form::quantity(value, dimension(bench, meter, 0), bench.units());
        painter.text(pos2(area.left() - 5.0, y), Align2::RIGHT_CENTER, text, theme::small(), theme::FAINT);
        painter.hline(area.x_range(), y, (1.0, theme::PANEL));
    }
    let corners = [(area.left_bottom(), Align2::LEFT_TOP), (area.right_bottom(), Align2::RIGHT_TOP)];
    for (text, (at, anchor)) in ends.into_iter().zip(corners) {
        painter.text(at + vec2(0.0, 2.0), anchor, text, theme::small(), theme::FAINT);
    }
    let (first, (last, latest)) = (samples[0].0, samples[samples.len() - 1]);
    for series in 0..latest.len() {
        let points = samples.iter().filter_map(|&(when, values)| {
            let y =
                remap(*values.get(series)? as f32, least as f32..=most as f32, Rangef::new(area.bottom(), area.top()));
            Some(pos2(remap(when, first..=last.max(first + 1.0), area.x_range()), y))
        });
        painter.line(points.collect(), Stroke::new(1.5, color(bench, meter, series)));
    }
}
