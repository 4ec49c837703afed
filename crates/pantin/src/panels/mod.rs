//! The panels beside and below the views.

mod collisions;
mod ergonomics;
mod human;
mod inspector;
mod log;
mod meters;
mod outliner;
mod scenery;
mod study;
mod timeline;
mod transport;

pub(crate) use ergonomics::Ergonomics;
pub(crate) use log::message_color;

use crate::ui::{Cx, theme};
use egui::{Align, Button, CentralPanel, Frame, Layout, Panel, RichText, ScrollArea, Ui};

fn tab(ui: &mut Ui, title: &str, is_open: bool) -> bool {
    let text = RichText::new(title).color(if is_open { egui::Color32::WHITE } else { theme::FAINT });
    let button = ui.add(Button::new(text).frame_when_inactive(false).wrap_mode(egui::TextWrapMode::Extend));
    if is_open {
        ui.painter().hline(button.rect.x_range().shrink(5.0), button.rect.bottom() + 1.5, (2.0, theme::SERIES[0]));
    }
    button.clicked()
}

fn tab_bar(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    Panel::top("tabs").frame(theme::bar_frame()).exact_size(28.0).show(ui, |ui| {
        ui.horizontal_centered(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            add(ui);
        });
    });
}

/// Gives a tab the rest of its panel, and scroll positions of its own. What does not fit cannot make the panel grow.
fn confined(ui: &mut Ui, tab: impl std::hash::Hash + std::fmt::Debug, add: impl FnOnce(&mut Ui)) {
    let room = ui.available_rect_before_wrap();
    let mut inner = ui.new_child(egui::UiBuilder::new().id_salt(tab).max_rect(room));
    inner.shrink_clip_rect(room);
    add(&mut inner);
    ui.advance_cursor_after_rect(room);
}

fn section(ui: &mut Ui, title: &str, is_open: bool, add: impl FnOnce(&mut Ui)) {
    ui.separator();
    egui::CollapsingHeader::new(RichText::new(title).strong()).default_open(is_open).show_unindented(ui, add);
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Hash)]
enum SideTab {
    #[default]
    Inspector,
    Human,
    Ergonomics,
    Study,
    Scenery,
    Added(usize),
}

impl SideTab {
    const BUILT_IN: [(Self, &str); 5] = [
        (Self::Inspector, "Inspector"),
        (Self::Human, "Human"),
        (Self::Ergonomics, "Ergo"),
        (Self::Study, "Study"),
        (Self::Scenery, "Scenery"),
    ];
}

#[derive(Default)]
pub(crate) struct Sidebar {
    outliner: outliner::Outliner,
    study: study::Study,
    tab: SideTab,
}

impl Sidebar {
    pub(crate) fn show(&mut self, ui: &mut Ui, cx: &mut Cx<'_>) {
        let height = ui.available_height();
        let top = Panel::top("outliner").frame(theme::panel_frame()).resizable(true).default_size(height * 0.26);
        top.size_range(60.0..=(height - 100.0).max(60.0)).show(ui, |ui| self.outliner.show(ui, cx));
        Panel::top("tabs").frame(theme::bar_frame()).show(ui, |ui| {
            let added =
                cx.session.panels.iter().enumerate().map(|(index, panel)| (SideTab::Added(index), &*panel.title));
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                for (own, title) in SideTab::BUILT_IN.into_iter().chain(added) {
                    tab(ui, title, self.tab == own).then(|| self.tab = own);
                }
            });
        });
        confined(ui, self.tab, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                theme::panel_frame().show(ui, |ui| match self.tab {
                    SideTab::Inspector => inspector::show(ui, cx),
                    SideTab::Human => human::show(ui, cx),
                    SideTab::Ergonomics => ergonomics::show(ui, cx),
                    SideTab::Scenery => scenery::show(ui, cx),
                    SideTab::Study => self.study.show(ui, cx),
                    SideTab::Added(index) => {
                        let mut panels = std::mem::take(&mut cx.session.panels);
                        (panels[index].show)(ui, cx);
                        cx.session.panels = panels;
                    }
                });
            });
        });
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Hash)]
enum DockTab {
    #[default]
    Timeline,
    Log,
    Meters,
    Ergonomics,
    Collisions,
}

#[derive(Default)]
pub(crate) struct Dock {
    timeline: timeline::Timeline,
    tab: DockTab,
    meter_count: usize,
    has_pointer: bool,
}

impl Dock {
    pub(crate) fn show_log(&mut self) {
        self.tab = DockTab::Log;
    }

    pub(crate) fn take_keys(&self, ui: &Ui, cx: &mut Cx<'_>) {
        if self.has_pointer && self.tab == DockTab::Timeline && ui.memory(|memory| memory.focused().is_none()) {
            self.timeline.take_keys(ui, cx);
        }
    }

    pub(crate) fn show(&mut self, ui: &mut Ui, cx: &mut Cx<'_>) {
        self.has_pointer = ui.rect_contains_pointer(ui.max_rect());
        if std::mem::replace(&mut self.meter_count, cx.bench.meters().len()) < self.meter_count {
            self.tab = DockTab::Meters;
        }
        if std::mem::take(&mut cx.session.ergonomics.wants_plot) {
            self.tab = DockTab::Ergonomics;
        }
        tab_bar(ui, |ui| {
            let collisions = match cx.bench.scene().collisions().len() {
                0 => "Collisions".to_owned(),
                count => format!("Collisions ({count})"),
            };
            let tabs = [
                (DockTab::Timeline, "Timeline"),
                (DockTab::Log, "Log"),
                (DockTab::Meters, "Meters"),
                (DockTab::Ergonomics, "Ergo plot"),
            ];
            for (own, title) in tabs.into_iter().chain([(DockTab::Collisions, &*collisions)]) {
                tab(ui, title, self.tab == own).then(|| self.tab = own);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                transport::settings(ui, cx);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| transport::buttons(ui, cx));
            });
        });
        let frame = if self.tab == DockTab::Timeline { Frame::NONE } else { theme::panel_frame() };
        confined(ui, self.tab, |ui| {
            _ = CentralPanel::no_frame().frame(frame).show(ui, |ui| match self.tab {
                DockTab::Timeline => self.timeline.show(ui, cx),
                DockTab::Log => log::show(ui, cx),
                DockTab::Meters => meters::show(ui, cx),
                DockTab::Ergonomics => ergonomics::show_plot(ui, cx),
                DockTab::Collisions => collisions::show(ui, cx),
            })
        });
    }
}
