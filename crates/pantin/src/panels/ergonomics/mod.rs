//! What a posture asks of one human. A tile for each method shows its result, and opens its page.

mod lifting;
mod plot;
mod scores;
mod settings;
mod space;
mod statics;

pub(super) use plot::show as show_plot;

use crate::ui::{Cx, theme};
use egui::{Align2, Color32, FontId, Role, Sense, Ui, WidgetInfo, vec2};
use pantin_ergo::{Analysis, History, Metric, Settings};
use pantin_jcl::{Call, Overlay, Workbench};
use pantin_sim::Scene;
use peabody::{Environment, FigureId};

#[derive(Clone, Copy, Default, PartialEq)]
enum Page {
    #[default]
    Back,
    Rula,
    Reba,
    Lifting,
    Torques,
    Reach,
    Vision,
    Clearance,
}

/// Each page with its title, and the metric that its tile shows.
const PAGES: [(Page, &str, Metric); 8] = [
    (Page::Back, "Low back", Metric::Compression),
    (Page::Rula, "RULA", Metric::Rula),
    (Page::Reba, "REBA", Metric::Reba),
    (Page::Lifting, "NIOSH", Metric::LiftingIndex),
    (Page::Torques, "Torques", Metric::LowBackTorque),
    (Page::Reach, "Reach", Metric::Reach),
    (Page::Vision, "Vision", Metric::UnseenTargets),
    (Page::Clearance, "Clearance", Metric::Clearance),
];

/// What the panel and the plot share.
#[derive(Default)]
pub(crate) struct Ergonomics {
    /// Asks the dock to open the plot.
    pub(crate) wants_plot: bool,
    page: Page,
    plotted: Option<Metric>,
    rehearsal: Option<Rehearsal>,
}

/// A copy of the scene as it was after an edit, whose frames can be run through without touching the workbench.
struct Rehearsal {
    edit: u64,
    scene: Scene,
    history: Option<(FigureId, Metric, History)>,
}

impl Ergonomics {
    fn rehearsal(&mut self, bench: &Workbench) -> &mut Rehearsal {
        let edit = bench.edit_number();
        self.rehearsal.take_if(|own| own.edit != edit);
        self.rehearsal.get_or_insert_with(|| Rehearsal { edit, scene: bench.scene().clone(), history: None })
    }
}

/// The human that a page is about.
struct Subject<'a> {
    id: FigureId,
    environment: &'a Environment,
    body: Analysis<'a>,
}

pub(super) fn show(ui: &mut Ui, cx: &mut Cx<'_>) {
    let Some(id) = super::human::choose(ui, cx) else {
        return super::section(ui, "NIOSH lifting equation", true, |ui| lifting::job(ui, cx, None));
    };
    let environment = cx.bench.environment().clone();
    let settings = Settings::at_frame(cx.bench.scene(), id, cx.bench.scene().time());
    let Ok(settings) = settings.inspect_err(|error| _ = ui.colored_label(theme::ERROR, &error.message)) else { return };
    let Ok(body) = Analysis::new(&environment, id, &settings) else { return };
    let subject = &Subject { id, environment: &environment, body };
    tiles(ui, cx, subject);
    match cx.session.ergonomics.page {
        Page::Back => statics::low_back(ui, cx, subject),
        Page::Rula => scores::rula(ui, cx, subject),
        Page::Reba => scores::reba(ui, cx, subject),
        Page::Lifting => lifting::show(ui, cx, subject),
        Page::Torques => statics::torques(ui, cx, subject),
        Page::Reach => space::reach(ui, cx, subject),
        Page::Vision => space::vision(ui, cx, subject),
        Page::Clearance => space::clearance(ui, cx, subject),
    }
}

fn tiles(ui: &mut Ui, cx: &mut Cx<'_>, subject: &Subject) {
    const GAP: f32 = 3.0;
    let size = vec2(((ui.available_width() - 3.0 * GAP) / 4.0).floor(), 36.0);
    for row in PAGES.chunks(4) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = GAP;
            for &(page, title, metric) in row {
                let (value, help) = match page {
                    Page::Torques => (statics::greatest_torque(subject), "The greatest joint torque"),
                    _ => (subject.body.metric(metric), metric.title()),
                };
                let text = match (page, value) {
                    (Page::Vision, Some(0.0)) => "all seen".into(),
                    (Page::Vision, Some(count)) => format!("{count} unseen"),
                    _ => reading(metric, value),
                };
                let (rect, tile) = ui.allocate_exact_size(size, Sense::click());
                tile.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("{title}: {text}")));
                let is_open = cx.session.ergonomics.page == page;
                let painter = ui.painter_at(rect);
                painter.rect_filled(rect, 3.0, if tile.hovered() && !is_open { theme::CONTROL } else { theme::DEEP });
                if is_open {
                    painter.rect_stroke(rect, 3.0, (1.5, theme::SERIES[0]), egui::StrokeKind::Inside);
                }
                let (top, bottom) = (rect.center_top() + vec2(0.0, 3.0), rect.center_bottom() - vec2(0.0, 2.0));
                painter.text(
                    top,
                    Align2::CENTER_TOP,
                    title,
                    theme::small(),
                    if is_open { theme::TEXT } else { theme::FAINT },
                );
                painter.text(bottom, Align2::CENTER_BOTTOM, text, FontId::proportional(14.0), color(metric, value));
                if tile.on_hover_text(help).clicked() {
                    cx.session.ergonomics.page = page;
                    ui.ctx().request_repaint();
                }
            }
        });
    }
}

/// A metric's value with its unit, to as many digits as mean something.
fn reading(metric: Metric, value: Option<f64>) -> String {
    let Some(value) = value else { return "–".into() };
    let decimals = match metric {
        _ if value.is_infinite() => return "RWL 0".into(),
        Metric::LiftingIndex => 2,
        Metric::Clearance => 1,
        _ => usize::from(metric.unit() == "N·m" && value < 99.95),
    };
    let gap = if matches!(metric.unit(), "" | "°" | "%") { "" } else { " " };
    format!("{}{gap}{}", crate::ui::form::digits(value, decimals), metric.unit())
}

fn color(metric: Metric, value: Option<f64>) -> Color32 {
    value.map_or(theme::FAINT, |value| metric.concern(value).map_or(theme::TEXT, theme::of_concern))
}

/// A page's first line: switches for its pictures in the current view, and the way to its plot.
fn toolbar(ui: &mut Ui, cx: &mut Cx<'_>, overlays: &[(Overlay, &str)], metric: Metric) {
    let show = |overlay: Overlay, on: bool| Call::new(format!("show_{}", overlay.word().replace(' ', "_"))).with(on);
    ui.horizontal(|ui| {
        for &(overlay, label) in overlays {
            let mut on = cx.bench.views()[cx.bench.views().current()].display.shows(overlay);
            if ui.checkbox(&mut on, label).on_hover_text(format!("Draws {}.", overlay.meaning())).changed() {
                cx.call(show(overlay, on));
                // A body has only one colouring.
                match overlay {
                    Overlay::Rula if on => cx.call(show(Overlay::Reba, false)),
                    Overlay::Reba if on => cx.call(show(Overlay::Rula, false)),
                    _ => {}
                }
            }
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if ui.button("Plot").on_hover_text("Plots it over the timeline.").clicked() {
                (cx.session.ergonomics.plotted, cx.session.ergonomics.wants_plot) = (Some(metric), true);
                ui.ctx().request_repaint();
            }
        });
    });
}

/// One cell of a [`table_row`].
struct Cell {
    text: String,
    color: Color32,
}

impl Cell {
    fn new(text: impl ToString, color: Color32) -> Self {
        Self { text: text.to_string(), color }
    }

    fn plain(text: impl ToString) -> Self {
        Self::new(text, theme::TEXT)
    }
}

/// A label and some cells of equal width, set closer than a form's rows so that a whole worksheet is in sight.
fn table_row(ui: &mut Ui, label: &str, cells: impl IntoIterator<Item = Cell>) {
    let cells: Vec<_> = cells.into_iter().collect();
    let (rect, row) = ui.allocate_exact_size(vec2(ui.available_width(), 13.0), Sense::hover());
    let texts: Vec<_> = cells.iter().map(|cell| &*cell.text).collect();
    row.widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("{label}: {}", texts.join(", "))));
    let (painter, font) = (ui.painter(), egui::TextStyle::Body.resolve(ui.style()));
    let label_width = rect.width() * 0.37 + 6.0;
    let width = (rect.width() - label_width) / cells.len().max(1) as f32;
    let text = |left: f32, width: f32, text: &str, color| {
        crate::ui::widgets::fitted_text(painter, rect.left_center() + vec2(left, 0.0), width, text, font.clone(), color)
    };
    text(0.0, label_width - 4.0, label, theme::FAINT);
    for (index, cell) in cells.iter().enumerate() {
        text(label_width + width * index as f32, width, &cell.text, cell.color);
    }
}

fn column_titles(ui: &mut Ui, label: &str, titles: &[&str]) {
    table_row(ui, label, titles.iter().map(|title| Cell::new(title, theme::FAINT)));
}
