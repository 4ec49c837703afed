//! Controls for a human's settings, made from their table.

use super::Subject;
use crate::panels::section;
use crate::ui::{Cx, form, widgets};
use egui::Ui;
use pantin_ergo::{Setting, SettingGroup, SettingKind};
use pantin_jcl::{Argument, Call, Kind};
use peabody::syntax::Value;

/// A slider for hundreds of kilograms could not be set to one.
const HEAVIEST_ON_A_SLIDER: f64 = 40.0;

pub(super) fn in_section(ui: &mut Ui, cx: &mut Cx<'_>, subject: &Subject, title: &str, group: SettingGroup) {
    section(ui, title, false, |ui| controls(ui, cx, subject, group));
}

pub(super) fn controls(ui: &mut Ui, cx: &mut Cx<'_>, subject: &Subject, group: SettingGroup) {
    for setting in Setting::ALL.iter().filter(|setting| setting.group == group) {
        let (label, value) = (widgets::title(setting.name), setting.get(subject.body.settings()));
        let shown = ui.push_id(setting.name, |ui| match setting.kind() {
            SettingKind::Number(dimension, mut range) => {
                let number = value.to_number(dimension).ok()?;
                if group == SettingGroup::Loads {
                    range = 0.0..=HEAVIEST_ON_A_SLIDER.max(number);
                }
                edit(ui, cx, &label, &Kind::Number { dimension, range }, number.into())
            }
            SettingKind::Choice(words) => edit(ui, cx, &label, &Kind::Choice(words.to_vec()), value.as_str()?.into()),
            _ => {
                let mut on = value.to_bool().ok()?;
                Some(ui.checkbox(&mut on, &label))
                    .filter(|control| control.changed())
                    .map(|control| (control, on.into()))
            }
        });
        shown.response.on_hover_text(setting.help);
        if let Some((control, value)) = shown.inner {
            cx.adjust(&control, Call::new("set_ergonomics").with(subject.id).with(setting.name).with(value));
        }
    }
}

/// Shows a value's control. If the user changes it, gives the control and the new value.
pub(super) fn edit(
    ui: &mut Ui,
    cx: &Cx<'_>,
    label: &str,
    kind: &Kind,
    mut value: Argument,
) -> Option<(egui::Response, Value)> {
    let control = form::edit(ui, cx.bench, label, kind, &[], &mut value)?;
    Some((control, value.to_value(cx.bench).ok()?))
}
