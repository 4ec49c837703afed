//! The study panel's plots.

use crate::ui::{form, theme};
use egui::{Align2, Color32, Painter, Pos2, Rect, Response, Role, Sense, Stroke, Ui, WidgetInfo, pos2, remap, vec2};
use pantin_manikin::Sex;
use pantin_study::{Point, Population, Share, Spread, Summary, Sweep, Verdict};
use peabody::syntax::{Dimension, Units};

pub(super) const SEX_COLORS: [Color32; 2] = [Color32::from_rgb(178, 140, 240), Color32::from_rgb(72, 196, 180)];
const PASS: Color32 = Color32::from_rgb(96, 156, 232);
/// A click takes the nearest person within this many points.
const REACH: f32 = 10.0;

/// A dark plate with room for labels to the left of its plot and below it.
struct Plot {
    response: Response,
    painter: Painter,
    area: Rect,
    ranges: [[f64; 2]; 2],
}

impl Plot {
    fn new(ui: &mut Ui, name: &str, size: [f32; 2], ranges: [[f64; 2]; 2], sense: Sense) -> Self {
        let [label_width, height] = size;
        let (response, painter) = ui.allocate_painter(vec2(ui.available_width(), height), sense);
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, name));
        painter.rect_filled(response.rect, 3.0, theme::DEEP);
        let area = Rect::from_min_max(response.rect.min + vec2(label_width, 8.0), response.rect.max - vec2(8.0, 17.0));
        Self { response, painter, area, ranges }
    }

    fn at(&self, x: f64, y: f64) -> Pos2 {
        let [across, up] = self.ranges.map(|[low, high]| low as f32..=high as f32);
        pos2(remap(x as f32, across, self.area.x_range()), remap(y as f32, up, self.area.bottom()..=self.area.top()))
    }

    fn label(&self, at: Pos2, anchor: Align2, text: impl ToString) {
        self.painter.text(at, anchor, text, theme::small(), theme::FAINT);
    }

    /// At the left, the middle and the right.
    fn label_across(&self, texts: [&str; 3]) {
        let places = [self.area.left_bottom(), self.area.center_bottom(), self.area.right_bottom()];
        for ((at, anchor), text) in
            places.into_iter().zip([Align2::LEFT_TOP, Align2::CENTER_TOP, Align2::RIGHT_TOP]).zip(texts)
        {
            self.label(at + vec2(0.0, 2.0), anchor, text);
        }
    }

    fn label_up(&self, value: f64, text: impl ToString) {
        let at = self.at(self.ranges[0][0], value);
        self.painter.hline(self.area.x_range(), at.y, (1.0, theme::PANEL));
        self.label(at - vec2(4.0, 0.0), Align2::RIGHT_CENTER, text);
    }
}

pub(super) fn share(ui: &mut Ui, who: &str, share: Share, color: Color32) {
    let (Some(percent), Some([low, high])) = (share.percent(), share.interval()) else { return };
    let row = ui.horizontal(|ui| {
        ui.label(egui::RichText::new(format!("{who} {share}")).size(17.0).color(Color32::WHITE));
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            ui.weak(format!("{low:.0} to {high:.0}%"))
        });
    });
    row.response.on_hover_text(share.details());
    let (response, painter) = ui.allocate_painter(vec2(ui.available_width(), 5.0), Sense::hover());
    let up_to = |percent: f64| response.rect.with_max_x(response.rect.lerp_inside(vec2(percent as f32 / 100.0, 0.0)).x);
    for (percent, color) in [(100.0, theme::DEEP), (high, color.gamma_multiply(0.35)), (percent, color)] {
        painter.rect_filled(up_to(percent), 2.0, color);
    }
}

/// Gives the person who was clicked.
pub(super) fn people(
    ui: &mut Ui,
    summary: &Summary,
    population: &Population,
    shown: Option<usize>,
    units: Units,
) -> Option<usize> {
    let ranges @ [statures, masses] = summary.plot_ranges();
    let plot = Plot::new(ui, "Stature and mass", [44.0, 150.0], ranges, Sense::click());
    let whole = |value: f64, dimension| form::quantity(value, dimension, units).replace(".0 ", " ");
    let [short, tall] = statures.map(|own| whole(own, Dimension::Length));
    plot.label_across([&short, "stature", &tall]);
    [masses[0], masses[0].midpoint(masses[1]), masses[1]]
        .into_iter()
        .for_each(|own| plot.label_up(own, whole(own, Dimension::Mass)));

    let place = |point: &Point| plot.at(point.stature, point.mass);
    let (passes, failures): (Vec<_>, Vec<_>) = summary.points.iter().partition(|own| own.verdict.is_accommodated());
    for point in passes.into_iter().chain(failures) {
        let color = match point.verdict {
            Verdict::Accommodated { on_tiptoe: false, .. } => PASS,
            Verdict::Accommodated { .. } => theme::WARNING,
            Verdict::Excluded(_) => theme::ERROR,
        };
        let corners = if point.sex == Sex::Female { 2.0 } else { 0.0 };
        plot.painter.rect_filled(
            Rect::from_center_size(place(point), vec2(3.5, 3.5)),
            corners,
            color.gamma_multiply(0.85),
        );
    }
    let key = [("can", PASS), ("on tiptoe", theme::WARNING), ("cannot", theme::ERROR)];
    key.into_iter().fold(plot.area.left_top() + vec2(3.0, 1.0), |at, (text, color)| {
        plot.painter.text(at, Align2::LEFT_TOP, text, theme::small(), color).right_top() + vec2(8.0, 0.0)
    });
    let pointer = plot.response.hover_pos().or(plot.response.interact_pointer_pos());
    let nearest = pointer.and_then(|pointer| {
        let distances = summary.points.iter().map(|own| (place(own).distance(pointer), own));
        distances.filter(|(distance, _)| *distance < REACH).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, own)| own)
    });
    for (point, color) in
        [(summary.points.iter().find(|own| Some(own.index) == shown), theme::SELECTED), (nearest, Color32::WHITE)]
    {
        point.map(|point| plot.painter.circle_stroke(place(point), 5.0, (1.5, color)));
    }
    let point = nearest?;
    let person = population.person(point.index);
    let help = format!("{} ({person}): {}.\nClick to put this person in the scene.", person.label(), point.verdict);
    plot.response.on_hover_text_at_pointer(help).clicked().then_some(point.index)
}

pub(super) fn spread(ui: &mut Ui, spread: &Spread) {
    let Some([low, high]) = spread.range else { return };
    let title =
        if low == high { format!("{}: {low}", spread.title) } else { format!("{}: {low} to {high}", spread.title) };
    let (bins, most) = (spread.counts.len(), spread.counts.iter().flatten().copied().max().unwrap_or(1));
    let plot = Plot::new(ui, &title, [8.0, 54.0], [[0.0, bins as f64], [0.0, most as f64]], Sense::hover());
    plot.label_across([&spread.first.to_string(), &title, &spread.start_of(bins - 1).to_string()]);
    plot.painter.hline(plot.area.x_range(), plot.area.bottom(), (1.0, theme::CONTROL));
    for (bin, counts) in spread.counts.iter().enumerate() {
        for sex in (0..2).filter(|&sex| counts[sex] > 0) {
            let left = bin as f64 + 0.1 + 0.4 * sex as f64;
            let bar = Rect::from_two_pos(plot.at(left, 0.0), plot.at(left + 0.4, counts[sex] as f64) - vec2(0.0, 1.0));
            plot.painter.rect_filled(bar, 0.0, SEX_COLORS[sex]);
        }
    }
}

pub(super) fn sweep(ui: &mut Ui, sweep: &Sweep) {
    let ((first, unit), second) = (&sweep.axes[0], sweep.axes.get(1));
    let (values, rows) = (first.values(), sweep.shares.len() as f64);
    let half = if second.is_some() { 0.5 * (values[1] - values[0]) } else { 0.0 };
    let ranges = [[first.from - half, first.to + half], [0.0, if second.is_some() { rows } else { 100.0 }]];
    let plot = Plot::new(ui, "Sweep plot", [38.0, 120.0], ranges, Sense::hover());
    plot.label_across([&first.from.to_string(), &first.parameter, &format!("{} {unit}", first.to)]);
    if let Some((second, _)) = second {
        [(0.5, second.from), (rows - 0.5, second.to)].into_iter().for_each(|(row, value)| plot.label_up(row, value));
        for (row, cells) in sweep.shares.iter().enumerate() {
            for (&shares, &x) in cells.iter().zip(&values) {
                let cell = Rect::from_two_pos(plot.at(x - half, row as f64), plot.at(x + half, row as f64 + 1.0));
                let partly = theme::PANEL.lerp_to_gamma(PASS, Sweep::least_percent(shares) as f32 / 130.0);
                plot.painter.rect_filled(cell.shrink(0.5), 0.0, if sweep.suits(shares) { theme::GOOD } else { partly });
            }
        }
        return;
    }
    if let Some([low, high]) = sweep.ranges[0] {
        plot.painter.rect_filled(
            Rect::from_two_pos(plot.at(low, 0.0), plot.at(high, 100.0)),
            0.0,
            theme::GOOD.gamma_multiply(0.15),
        );
    }
    [0.0, 50.0, 100.0].into_iter().for_each(|percent| plot.label_up(percent, format!("{percent}%")));
    for (sex, color) in SEX_COLORS.into_iter().enumerate() {
        let points = values.iter().zip(&sweep.shares[0]).filter_map(|(&x, own)| Some(plot.at(x, own[sex].percent()?)));
        plot.painter.line(points.collect(), Stroke::new(1.5, color));
    }
}
