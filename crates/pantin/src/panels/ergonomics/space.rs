//! The pages of reach, vision and clearance.

use super::{Cell, Subject, column_titles, reading, settings, table_row, toolbar};
use crate::ui::icons::{self, Icon};
use crate::ui::{Cx, form, theme};
use egui::{Align, Layout, Ui};
use pantin_ergo::{Metric, Reaching, SettingGroup, obstacles, sight_targets};
use pantin_jcl::{Call, Kind, Overlay};
use pantin_sim::{Control, Side};
use peabody::syntax::Dimension;

pub(super) fn reach(ui: &mut Ui, cx: &mut Cx<'_>, subject: &Subject) {
    toolbar(ui, cx, &[(Overlay::ArmReach, "Arm alone"), (Overlay::TrunkReach, "With the trunk")], Metric::Reach);
    settings::controls(ui, cx, subject, SettingGroup::Reach);
    ui.separator();
    let (body, units) = (&subject.body, cx.bench.units());
    let length = |centimetres| form::quantity(centimetres, Dimension::Length, units);
    column_titles(ui, "", &["Left", "Right"]);
    table_row(
        ui,
        "Arm's reach used",
        Side::BOTH.map(|side| Cell::plain(reading(Metric::Reach, body.reach_used(side)))),
    );
    table_row(
        ui,
        "Highest grip",
        Side::BOTH.map(|side| Cell::plain(length(body.envelope(side, Reaching::Arm).bounds().max.y))),
    );
    ui.weak("How far inside each envelope the goal is:");
    for (label, reaching) in [("Arm alone", Reaching::Arm), ("With the trunk", Reaching::Trunk)] {
        let margin = |side| {
            let goal = subject.environment.goal_frame(Control::Hand(side).active(&subject.environment[subject.id])?)?;
            let margin = body.envelope(side, reaching).margin(goal.translation);
            Some(Cell::new(length(margin), if margin >= 0.0 { theme::GOOD } else { theme::ERROR }))
        };
        table_row(ui, label, Side::BOTH.map(|side| margin(side).unwrap_or(Cell::new("no goal", theme::FAINT))));
    }
}

/// The name of something chosen. Says whether the button that takes it off the list was pressed.
pub(super) fn heading(ui: &mut Ui, name: &str) -> bool {
    ui.separator();
    let row = ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let is_removed = icons::button(ui, Icon::Close, &format!("Remove {name}"), None, false).clicked();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(egui::Label::new(name).truncate()));
            is_removed
        })
    });
    row.inner.inner
}

pub(super) fn vision(ui: &mut Ui, cx: &mut Cx<'_>, subject: &Subject) {
    toolbar(ui, cx, &[(Overlay::ViewCones, "Cones"), (Overlay::SightLines, "Sight lines")], Metric::UnseenTargets);
    settings::controls(ui, cx, subject, SettingGroup::Vision);
    for site in sight_targets(subject.environment) {
        if heading(ui, &subject.environment.site_name(site)) {
            cx.call(Call::new("check_sight").with(site).with(false));
        }
        let sight = subject.body.sight_of(site);
        let verdict = match sight.hidden_by {
            _ if !sight.in_view => "Outside the field of view".into(),
            Some(segment) => format!("Hidden by {}", subject.environment.segment_name(segment)),
            None if sight.angle <= subject.body.settings().easy_view => "Seen at a glance".into(),
            None => "Seen".to_owned(),
        };
        ui.colored_label(if sight.is_visible() { theme::GOOD } else { theme::ERROR }, verdict);
        let distance = form::quantity(sight.distance, Dimension::Length, cx.bench.units());
        ui.weak(format!("{distance} away, {:.0}° from where the head faces", sight.angle));
    }
    ui.separator();
    ui.button("Add a site to be seen…").clicked().then(|| cx.ask("check_sight"));
}

pub(super) fn clearance(ui: &mut Ui, cx: &mut Cx<'_>, subject: &Subject) {
    toolbar(ui, cx, &[(Overlay::Clearances, "Show in the view")], Metric::Clearance);
    settings::controls(ui, cx, subject, SettingGroup::Clearance);
    for obstacle in obstacles(subject.environment) {
        let call = Call::new("check_clearance").with(obstacle.figure);
        if heading(ui, subject.environment[obstacle.figure].name()) {
            cx.call(call.clone().with(0.0).with(false));
        }
        match subject.body.clearance(obstacle.figure) {
            None => drop(ui.weak("It has no shape, or it is carried.")),
            Some(gap) => {
                let size = form::quantity(gap.distance.abs(), Dimension::Length, cx.bench.units());
                let part = subject.body.part_of(gap.segment);
                let text = format!("{size} {} the {part}", if gap.distance < 0.0 { "into" } else { "from" });
                let spare = gap.distance - obstacle.margin;
                ui.colored_label(if spare >= 0.0 { theme::GOOD } else { theme::ERROR }, text);
                let size = form::quantity(spare.abs(), Dimension::Length, cx.bench.units());
                ui.weak(format!("{size} {} than the margin", if spare >= 0.0 { "more" } else { "less" }));
            }
        }
        let kind = Kind::Number { dimension: Dimension::Length, range: 0.0..=obstacle.margin.max(100.0) };
        let edited =
            ui.push_id(obstacle.figure, |ui| settings::edit(ui, cx, "Margin", &kind, obstacle.margin.into())).inner;
        if let Some((control, Ok(margin))) =
            edited.map(|(control, value)| (control, value.to_number(Dimension::Length)))
        {
            cx.adjust(&control, call.with(margin));
        }
    }
    ui.separator();
    ui.button("Add a figure to keep clear of…").clicked().then(|| cx.ask("check_clearance"));
}
