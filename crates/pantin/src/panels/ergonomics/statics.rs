//! The pages of the low back and of the joints' torques.

use super::{Cell, Subject, color, column_titles, reading, settings, table_row, toolbar};
use crate::panels::section;
use crate::ui::{Cx, form, theme, widgets};
use egui::{Align2, Rect, Sense, Ui, pos2, vec2};
use pantin_ergo::{LowBack, MainJoint, Metric, SettingGroup};
use pantin_jcl::Overlay;
use pantin_sim::Side;
use peabody::syntax::Dimension;

const NO_MASS: &str = "This human's segments have no mass.";
const GAUGE_TOP: f64 = 8000.0;

pub(super) fn low_back(ui: &mut Ui, cx: &mut Cx<'_>, subject: &Subject) {
    toolbar(ui, cx, &[(Overlay::LowBack, "Show in the view")], Metric::Compression);
    let Some(back) = subject.body.low_back() else { return drop(ui.weak(NO_MASS)) };
    let verdict = match back.compression {
        ..=LowBack::ACTION_LIMIT => "under the action limit",
        ..=LowBack::MAXIMUM_LIMIT => "over the action limit",
        _ => "over the maximum limit",
    };
    let compression = Some(back.compression);
    let text = format!("L4/L5: {}, {verdict}", reading(Metric::Compression, compression));
    ui.colored_label(color(Metric::Compression, compression), text);
    gauge(ui, back.compression);
    let signed = |value: f64, unit: &str, [ahead, behind]: [&str; 2]| match value.abs() {
        ..0.5 => Cell::plain(format!("0 {unit}")),
        size => Cell::plain(format!("{size:.0} {unit} {}", if value > 0.0 { ahead } else { behind })),
    };
    let (lengthwise, sideways) = (["forward", "backward"], ["to the left", "to the right"]);
    table_row(ui, "Shear", [signed(back.forward_shear, "N", lengthwise)]);
    table_row(ui, "Side shear", [signed(back.side_shear, "N", sideways)]);
    table_row(ui, "Bending", [signed(back.flexion_moment, "N·m", lengthwise)]);
    table_row(ui, "Side bending", [signed(back.side_moment, "N·m", sideways)]);
    table_row(ui, "Twisting", [signed(back.twist_moment, "N·m", sideways)]);
    loads(ui, cx, subject);
    section(ui, "Model", false, |ui| {
        ui.weak("Static, with one equivalent muscle parallel to the spine, at these levers.");
        settings::controls(ui, cx, subject, SettingGroup::Back);
    });
}

fn gauge(ui: &mut Ui, compression: f64) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 26.0), Sense::hover());
    let x = |newtons: f64| rect.left() + rect.width() * (newtons / GAUGE_TOP).clamp(0.0, 1.0) as f32;
    let bar = |newtons| Rect::from_min_max(rect.min + vec2(0.0, 2.0), pos2(x(newtons), rect.top() + 10.0));
    ui.painter().rect_filled(bar(GAUGE_TOP), 2.0, theme::DEEP);
    ui.painter().rect_filled(bar(compression), 2.0, color(Metric::Compression, Some(compression)));
    for &(limit, _) in Metric::Compression.marks() {
        let (text, top) = (reading(Metric::Compression, Some(limit)), rect.top());
        ui.painter().vline(x(limit), top..=top + 12.0, (1.5, theme::TEXT));
        ui.painter().text(pos2(x(limit), top + 13.0), Align2::CENTER_TOP, text, theme::small(), theme::FAINT);
    }
}

pub(super) fn greatest_torque(subject: &Subject) -> Option<f64> {
    subject.body.torques().iter().map(|(_, load)| load.moment.length()).reduce(f64::max)
}

pub(super) fn torques(ui: &mut Ui, cx: &mut Cx<'_>, subject: &Subject) {
    toolbar(ui, cx, &[(Overlay::Torques, "Show in the view")], Metric::ShoulderTorque);
    let torques = subject.body.torques();
    if torques.is_empty() {
        return drop(ui.weak(NO_MASS));
    }
    let cell = |joint| {
        let moment = torques.iter().find(|(own, _)| *own == joint).map(|(_, load)| load.moment.length());
        Cell::plain(reading(Metric::ShoulderTorque, moment))
    };
    for joint in [MainJoint::Neck, MainJoint::LowBack] {
        table_row(ui, &widgets::title(joint.name()), [cell(joint)]);
    }
    column_titles(ui, "", &["Left", "Right"]);
    for joint in MainJoint::PAIRED {
        table_row(ui, &widgets::title(joint(Side::Left).name()), Side::BOTH.map(joint).map(cell));
    }
    if torques.iter().all(|(joint, _)| !matches!(joint, MainJoint::Knee(_))) {
        ui.weak("The legs' torques are known only when standing.");
    }
    loads(ui, cx, subject);
}

pub(super) fn loads(ui: &mut Ui, cx: &mut Cx<'_>, subject: &Subject) {
    section(ui, "Loads", true, |ui| {
        settings::controls(ui, cx, subject, SettingGroup::Loads);
        for figure in subject.body.loads().held.iter().map(|&id| &subject.environment[id]) {
            let cell = match figure.mass() {
                0.0 => Cell::new(format!("{}, which has no mass", figure.name()), theme::WARNING),
                mass => Cell::plain(format!(
                    "{}, {}",
                    figure.name(),
                    form::quantity(mass, Dimension::Mass, cx.bench.units())
                )),
            };
            table_row(ui, "Holding", [cell]);
        }
    });
}
