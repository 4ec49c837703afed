//! The worksheets of RULA and REBA, with the two sides next to each other.

use super::{Cell, Subject, column_titles, settings, statics, table_row, toolbar};
use crate::ui::{Cx, form, theme, widgets};
use egui::Ui;
use pantin_ergo::{Metric, Part, SettingGroup};
use pantin_jcl::Overlay;
use pantin_sim::Side;

pub(super) fn rula(ui: &mut Ui, cx: &mut Cx<'_>, subject: &Subject) {
    toolbar(ui, cx, &[(Overlay::Rula, "Colour the body")], Metric::Rula);
    let sheets = Side::BOTH.map(|side| subject.body.rula(side));
    let both @ [left, right] = sheets.each_ref();
    let worse = if left.score > right.score { left } else { right };
    let advice = format!("Action level {}: {}", worse.action_level(), worse.advice());
    ui.colored_label(theme::of_concern(worse.concern()), advice);
    column_titles(ui, "", &["Left", "Right"]);
    table_row(ui, "Score, of 7", both.map(|own| Cell::new(own.score, theme::of_concern(own.concern()))));
    ui.separator();
    (0..4).for_each(|line| part(ui, both.map(|own| &own.arm_parts[line])));
    let added = [("muscle use", both.map(|own| own.muscle_use)), ("force", both.map(|own| own.arm_force))];
    total(ui, ("Table A", both.map(|own| own.table_a)), &added, "Arm total");
    ui.separator();
    left.body_parts.iter().for_each(|line| part(ui, [line]));
    total(
        ui,
        ("Table B", [left.table_b]),
        &[("muscle use", [left.muscle_use]), ("force", [left.body_force])],
        "Body total",
    );
    given(ui, cx, subject);
}

pub(super) fn reba(ui: &mut Ui, cx: &mut Cx<'_>, subject: &Subject) {
    toolbar(ui, cx, &[(Overlay::Reba, "Colour the body")], Metric::Reba);
    let sheets = Side::BOTH.map(|side| subject.body.reba(side));
    let both @ [left, right] = sheets.each_ref();
    let worse = if left.score > right.score { left } else { right };
    let risk = format!("Action level {}: {} risk", worse.action_level(), worse.risk());
    ui.colored_label(theme::of_concern(worse.concern()), risk);
    column_titles(ui, "", &["Left", "Right"]);
    if left.activity > 0 {
        table_row(ui, "Table C", both.map(|own| Cell::plain(own.table_c)));
        addition(ui, "activity", [i16::from(left.activity); 2]);
    }
    table_row(ui, "Score, of 15", both.map(|own| Cell::new(own.score, theme::of_concern(own.concern()))));
    ui.separator();
    left.body_parts.iter().for_each(|line| part(ui, [line]));
    total(ui, ("Table A", [left.table_a]), &[("load", [left.load])], "Score A");
    ui.separator();
    (0..3).for_each(|line| part(ui, both.map(|own| &own.arm_parts[line])));
    total(ui, ("Table B", both.map(|own| own.table_b)), &[("coupling", both.map(|own| own.coupling))], "Score B");
    given(ui, cx, subject);
}

fn given(ui: &mut Ui, cx: &mut Cx<'_>, subject: &Subject) {
    settings::in_section(ui, cx, subject, "Task", SettingGroup::Task);
    settings::in_section(ui, cx, subject, "Angles left open by the method", SettingGroup::Angles);
    statics::loads(ui, cx, subject);
}

/// A line of the worksheet for one side or two: its score and its angle, then the adjustments that the score includes.
fn part<const SIDES: usize>(ui: &mut Ui, parts: [&Part; SIDES]) {
    let score = |part: &Part| {
        let angle = part.angle.map(|angle| format!("  at {}°", form::digits(angle, 0))).unwrap_or_default();
        Cell::new(format!("{}{angle}", part.score), theme::of_concern(part.concern()))
    };
    table_row(ui, &widgets::title(parts[0].name), parts.map(score));
    let all: Vec<_> = parts.iter().flat_map(|part| &part.adjustments).collect();
    for (_, own) in all.iter().enumerate().filter(|(index, own)| !all[..*index].contains(own)) {
        addition(ui, own.reason, parts.map(|part| if part.adjustments.contains(own) { own.points.into() } else { 0 }));
    }
}

/// A table's result, what is added to it, and their sum.
fn total<const SIDES: usize>(ui: &mut Ui, table: (&str, [u8; SIDES]), added: &[(&str, [u8; SIDES])], title: &str) {
    table_row(ui, table.0, table.1.map(Cell::plain));
    added.iter().for_each(|(reason, points)| addition(ui, reason, points.map(i16::from)));
    let sums = (0..SIDES).map(|side| table.1[side] + added.iter().map(|(_, points)| points[side]).sum::<u8>());
    table_row(ui, title, sums.map(Cell::plain));
}

fn addition<const SIDES: usize>(ui: &mut Ui, reason: &str, points: [i16; SIDES]) {
    if points != [0; SIDES] {
        let cell = |points| Cell::new(if points == 0 { String::new() } else { format!("{points:+}") }, theme::FAINT);
        table_row(ui, &format!("  {reason}"), points.map(cell));
    }
}
