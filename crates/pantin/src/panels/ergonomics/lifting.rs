//! The page of the NIOSH equation: the present grip, and the lifts of the scene's job.

use super::{Cell, Subject, color, column_titles, reading, settings, space, statics, table_row, toolbar};
use crate::panels::section;
use crate::ui::{Cx, form, theme};
use egui::Ui;
use pantin_ergo::niosh::{Job, Lift, LiftPlaces, Multipliers, OutOfScope, Rating, SavedLift, Units, saved_lifts};
use pantin_ergo::{Grip, Metric, SettingGroup};
use pantin_jcl::{Argument, Call, Kind, Overlay};
use peabody::syntax::{Dimension, Unit, Value};
use peabody::{FigureId, Name};

pub(super) fn show(ui: &mut Ui, cx: &mut Cx<'_>, subject: &Subject) {
    toolbar(ui, cx, &[(Overlay::Lifting, "Show in the view")], Metric::LiftingIndex);
    section(ui, "From the present grip", true, |ui| {
        let (lift, units) = (subject.body.present_lift(), Units::of(subject.environment));
        worksheet(ui, &lift, &lift.rate(units), units);
        settings::controls(ui, cx, subject, SettingGroup::Lifting);
    });
    section(ui, "The job's lifts", true, |ui| job(ui, cx, Some(subject.id)));
    settings::in_section(ui, cx, subject, "Task", SettingGroup::Task);
    statics::loads(ui, cx, subject);
}

pub(super) fn job(ui: &mut Ui, cx: &mut Cx<'_>, human: Option<FigureId>) {
    let (saved, units) = (saved_lifts(cx.bench.environment()), Units::of(cx.bench.environment()));
    additions(ui, cx, human, &saved, units);
    if saved.is_empty() {
        return;
    }
    let scene = &mut cx.session.ergonomics.rehearsal(cx.bench).scene;
    let lifts = match saved.iter().map(|own| own.lift(scene)).collect::<Result<Vec<_>, _>>() {
        Ok(lifts) => lifts,
        Err(error) => return drop(ui.colored_label(theme::ERROR, error.message)),
    };
    let job = Job::of(&lifts, units);
    if lifts.len() > 1 {
        table_row(ui, "Composite index", [index(job.composite_index)]);
        let is_the_jobs = |fault: &&OutOfScope| job.tasks.iter().all(|task| !task.rating.out_of_scope.contains(fault));
        out_of_scope(ui, job.out_of_scope.iter().filter(is_the_jobs));
    }
    for ((saved, lift), task) in saved.iter().zip(&lifts).zip(&job.tasks) {
        if space::heading(ui, saved.name()) {
            cx.call(Call::new("delete_lift").with(saved.name()));
        }
        worksheet(ui, lift, &task.rating, units);
        egui::CollapsingHeader::new("Terms")
            .id_salt(&**saved.name())
            .show_unindented(ui, |ui| terms(ui, cx, saved, lift, units));
    }
}

fn additions(ui: &mut Ui, cx: &mut Cx<'_>, human: Option<FigureId>, saved: &[SavedLift], units: Units) {
    let name = Name::legalize("lift").unique(|name| saved.iter().any(|lift| **lift.name() == *name));
    ui.horizontal(|ui| {
        ui.button("Type a lift").clicked().then(|| cx.call(Call::new("create_lift").with(&name)));
        if let Some(id) =
            human.filter(|_| ui.button("Measure one…").on_hover_text("From two frames of the timeline.").clicked())
        {
            cx.ask_rest(&Call::new("measure_lift").with(&name).with(id));
        }
        let mut is_us = units == Units::Us;
        if ui.checkbox(&mut is_us, "US").on_hover_text("Uses the constants for pounds and inches.").changed() {
            cx.call(Call::new("set_lifting_units").with(if is_us { Units::Us } else { Units::Metric }.name()));
        }
    });
}

/// The equation's own units, in which its terms are shown and typed.
fn shown_in(units: Units) -> peabody::syntax::Units {
    let own = if units == Units::Us { [Unit::IN, Unit::LB] } else { [Unit::CM, Unit::KG] };
    own.into_iter().fold(Default::default(), peabody::syntax::Units::with)
}

/// With no weight recommended there is no index, and that is the worst case.
fn index(index: Option<f64>) -> Cell {
    let index = Some(index.unwrap_or(f64::INFINITY));
    Cell::new(reading(Metric::LiftingIndex, index), color(Metric::LiftingIndex, index))
}

fn out_of_scope<'a>(ui: &mut Ui, faults: impl Iterator<Item = &'a OutOfScope>) {
    faults.for_each(|fault| _ = ui.colored_label(theme::WARNING, format!("Out of scope: {fault}.")));
}

fn worksheet(ui: &mut Ui, lift: &Lift, rating: &Rating, units: Units) {
    let quantity = |value, dimension| form::quantity(value, dimension, shown_in(units));
    let length = |centimetres| format!("{} {}", form::digits(centimetres / units.length().1, 0), units.length().0);
    let ends: Vec<&Multipliers> = std::iter::once(&rating.origin).chain(&rating.destination).collect();
    let verdict = if lift.load > 0.0 { index(rating.lifting_index) } else { Cell::new("no load", theme::FAINT) };
    table_row(ui, "Lifting index", [verdict]);
    out_of_scope(ui, rating.out_of_scope.iter());
    table_row(ui, "Load", [Cell::plain(quantity(lift.load, Dimension::Mass))]);
    if ends.len() > 1 {
        column_titles(ui, "", &["Origin", "Destination"]);
    }
    table_row(
        ui,
        "Weight limit",
        ends.iter().map(|end| Cell::plain(quantity(end.recommended_weight, Dimension::Mass))),
    );
    let labels = ["Horizontal, HM", "Vertical, VM", "Distance, DM", "Asymmetry, AM", "Frequency, FM", "Coupling, CM"];
    for (line, label) in labels.into_iter().enumerate() {
        let cells = ends.iter().map(|end| {
            let term = match line {
                0 => length(end.hands.horizontal),
                1 => length(end.hands.vertical),
                2 => length(lift.travel),
                3 => format!("{:.0}°", end.hands.asymmetry),
                4 => format!("{}/min", (lift.lifts_per_minute * 10.0).round() / 10.0),
                _ => lift.coupling.name().into(),
            };
            // The smallest multiplier is what to redesign first.
            let is_least = end.values[line] < 1.0 && end.values.iter().all(|&other| end.values[line] <= other);
            Cell::new(format!("{:.2} · {term}", end.values[line]), if is_least { theme::WARNING } else { theme::TEXT })
        });
        table_row(ui, label, cells);
    }
}

fn terms(ui: &mut Ui, cx: &mut Cx<'_>, saved: &SavedLift, lift: &Lift, units: Units) {
    let call = |field: &str, value: Value| Call::new("set_lift").with(saved.name()).with(field).with(value);
    let mut numbers = vec![
        ("load", "Load", lift.load, 60.0),
        ("heaviest_load", "Heaviest load", lift.heaviest_load.max(lift.load), 60.0),
    ];
    if saved.places() == LiftPlaces::Typed {
        let typed = |field, at_origin| saved.number(field).unwrap_or(at_origin);
        let start = lift.origin;
        numbers.extend([
            ("h", "Origin H", start.horizontal, 100.0),
            ("v", "Origin V", start.vertical, 220.0),
            ("a", "Origin A", start.asymmetry, 180.0),
            ("destination_h", "Destination H", typed("destination_h", start.horizontal), 100.0),
            ("destination_v", "Destination V", typed("destination_v", start.vertical), 220.0),
            ("destination_a", "Destination A", typed("destination_a", start.asymmetry), 180.0),
        ]);
    } else {
        for ((field, label), frame) in
            [("origin_frame", "Origin frame"), ("destination_frame", "Final frame")].into_iter().zip(saved.frames())
        {
            if let Some((control, value)) = settings::edit(ui, cx, label, &Kind::Frame, frame.into()) {
                cx.adjust(&control, call(field, value));
            }
        }
    }
    numbers.extend([
        ("lifts_per_minute", "Lifts a minute", lift.lifts_per_minute, 20.0),
        ("hours", "Hours", lift.hours, 12.0),
    ]);
    for (field, label, mut number, most) in numbers {
        let dimension = SavedLift::range_of(field).map_or(Dimension::Plain, |(dimension, _)| dimension);
        let range = number.min(0.0)..=number.max(most);
        if let Some(control) =
            form::row(ui, label, |ui| form::number(ui, label, &mut number, dimension, shown_in(units), range))
        {
            cx.adjust(&control, call(field, number.into()));
        }
    }
    let choices = [
        ("coupling", "Coupling", Kind::Choice(Grip::NAMES[..3].to_vec()), Argument::from(lift.coupling.name())),
        ("control", "Placed with care", Kind::Boolean, lift.destination.is_some().into()),
    ];
    for (field, label, kind, now) in choices {
        if let Some((_, value)) = settings::edit(ui, cx, label, &kind, now) {
            cx.call(call(field, value));
        }
    }
}
