//! Controls made from the command table: a parameter's kind gives the control, and its present value fills it.

use super::{Cx, menus, theme, widgets};
use crate::ui::widgets::title;
use egui::{Align, ComboBox, DragValue, Layout, Response, Slider, SliderClamping, TextEdit, Ui, vec2};
use glam::DVec3;
use pantin_jcl::{Argument, Call, Command, Kind, Need, Thing, Workbench};
use peabody::syntax::{Dimension, Units};
use peabody::{AxisKind, Environment, JointId, xyz};
use std::ops::RangeInclusive;

const LABEL_SHARE: f32 = 0.37;
const VALUE_WIDTH: f32 = 66.0;

fn symbol(dimension: Dimension, units: Units) -> String {
    match units.of(dimension).symbol() {
        "" => String::new(),
        "deg" => "°".into(),
        symbol => format!(" {symbol}"),
    }
}

/// What a joint's values along `axis` measure.
pub(crate) fn dimension_of(axis: &peabody::Axis) -> Dimension {
    if axis.kind == AxisKind::Turn { Dimension::Angle } else { Dimension::Length }
}

/// Enough to show a millimetre, or a tenth of a degree.
fn decimals(dimension: Dimension, units: Units) -> usize {
    if dimension == Dimension::Plain { 2 } else { (units.of(dimension).size().log10().round() + 1.0).max(0.0) as usize }
}

/// A value in centimetres, degrees or kilograms, as text in the user's units.
pub(crate) fn quantity(value: f64, dimension: Dimension, units: Units) -> String {
    format!("{}{}", digits(value / units.of(dimension).size(), decimals(dimension, units)), symbol(dimension, units))
}

/// Never `-0.0`.
pub(crate) fn digits(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    if text.contains(|digit| matches!(digit, '1'..='9')) { text } else { text.replace('-', "") }
}

pub(crate) fn describe(environment: &Environment, thing: Thing) -> Option<String> {
    let name = thing.name(environment)?;
    Some(match thing {
        Thing::Node(_, index) => format!("{name} node {}", index + 1),
        Thing::Edge(_, index) => format!("{name} edge {}", index + 1),
        Thing::Face(_, index) => format!("{name} face {}", index + 1),
        _ => name,
    })
}

/// A label, with what `add` adds in a column beside it.
pub(crate) fn row<T>(ui: &mut Ui, label: &str, add: impl FnOnce(&mut Ui) -> T) -> T {
    let shown = ui.horizontal(|ui| {
        let size = vec2(ui.available_width() * LABEL_SHARE, 20.0);
        ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_width(size.x);
            ui.add_space(if label.starts_with(' ') { 8.0 } else { 0.0 });
            ui.add(egui::Label::new(egui::RichText::new(label.trim()).color(theme::FAINT)).wrap());
        });
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.spacing_mut().button_padding.x = 3.0;
        ui.push_id(label, add).inner
    });
    shown.inner
}

pub(crate) fn fact(ui: &mut Ui, label: &str, text: impl Into<String>) {
    row(ui, label, |ui| ui.add(egui::Label::new(text.into()).truncate()));
}

/// Shows the live controls of a command whose first arguments are `leading`. Says whether it has any: it must know the
/// present value of each other argument.
pub(crate) fn controls(ui: &mut Ui, cx: &mut Cx<'_>, command: &Command, leading: &[Argument], label: &str) -> bool {
    let Some(mut arguments) = present_arguments(cx.bench, command, leading) else { return false };
    let shown: Vec<_> =
        (leading.len()..arguments.len()).filter(|&index| arguments[index] != Argument::Omitted).collect();
    if shown.len() > 1 || (matches!(arguments[shown[0]], Argument::Transform(_)) && !label.is_empty()) {
        ui.label(label).on_hover_ui(|ui| menus::help(ui, command));
    }
    for &index in &shown {
        let (parameter, (earlier, rest)) = (&command.parameters()[index], arguments.split_at_mut(index));
        let label = if shown.len() > 1 { format!("   {}", title(parameter.name)) } else { label.to_owned() };
        let scope = ui.push_id((command.name(), format!("{leading:?}")), |ui| {
            edit(ui, cx.bench, &label, &parameter.kind, earlier, &mut rest[0])
        });
        scope.response.on_hover_ui(|ui| menus::help(ui, command));
        if let Some(control) = scope.inner {
            cx.adjust(&control, call(command, &arguments));
        }
    }
    true
}

pub(crate) fn call(command: &Command, arguments: &[Argument]) -> Call {
    arguments.iter().cloned().fold(Call::new(command.name()), Call::with)
}

pub(crate) fn present_arguments(bench: &Workbench, command: &Command, leading: &[Argument]) -> Option<Vec<Argument>> {
    let mut arguments = leading.to_vec();
    for parameter in command.parameters().get(leading.len()..)? {
        let value = parameter.present(bench, &arguments).filter(|value| is_editable(&parameter.kind, value));
        let may_omit =
            matches!(parameter.need, Need::Optional) || (parameter.has_current() && !parameter.is_required());
        arguments.push(value.or(may_omit.then_some(Argument::Omitted))?);
    }
    arguments[leading.len()..].iter().any(|own| *own != Argument::Omitted).then_some(arguments)
}

fn is_editable(kind: &Kind, value: &Argument) -> bool {
    use Argument::{Boolean, List, Number, Text, Transform, Vector};
    matches!(
        (kind, value),
        (_, Number(_) | Vector(_) | Transform(_) | Boolean(_) | Text(_) | Argument::Value(_))
            | (Kind::JointValues, List(_))
    )
}

/// Shows controls for one value. If the user changes it, gives the control that did.
pub(crate) fn edit(
    ui: &mut Ui,
    bench: &Workbench,
    label: &str,
    kind: &Kind,
    earlier: &[Argument],
    value: &mut Argument,
) -> Option<Response> {
    let units = bench.units();
    match (kind, value) {
        (Kind::Number { dimension, range }, Argument::Number(own)) => {
            row(ui, label, |ui| number(ui, label, own, *dimension, units, range.clone()))
        }
        (Kind::Integer(range), Argument::Number(own)) => {
            whole(ui, label, own, *range.start() as f64..=*range.end() as f64)
        }
        (_, Argument::Number(own)) => whole(ui, label, own, 0.0..=f64::from(pantin_sim::timeline::MAX_FRAME)),
        (_, Argument::Boolean(on)) => changed(row(ui, label, |ui| ui.checkbox(on, "").accessible_name(label.trim()))),
        (Kind::Choice(words), Argument::Text(word)) => choose(ui, label, word, words),
        (Kind::Listed { names, .. }, Argument::Text(word)) => choose(ui, label, word, &names(bench, earlier)),
        (_, Argument::Text(own)) => row(ui, label, |ui| text(ui, label, own)),
        (_, Argument::Value(own)) => {
            let mut jcl = own.in_units(units).to_string();
            // What is not JCL goes on as a string, for the command to refuse in its own words.
            row(ui, label, |ui| text(ui, label, &mut jcl))
                .inspect(|_| *own = jcl.parse().unwrap_or_else(|_| jcl.into()))
        }
        (Kind::Color, Argument::Vector(own)) => {
            let control = triple(ui, label, own, Dimension::Plain, units);
            *own = own.clamp(DVec3::ZERO, DVec3::ONE);
            control
        }
        (Kind::Vector(dimension), Argument::Vector(own)) => triple(ui, label, own, *dimension, units),
        (_, Argument::Vector(own)) => triple(ui, label, own, Dimension::Length, units),
        (_, Argument::Transform(frame)) => {
            let mut angles = xyz::angles(frame.matrix3);
            let moved = triple(ui, "Position", &mut frame.translation, Dimension::Length, units);
            let turned = triple(ui, "Rotation", &mut angles, Dimension::Angle, units);
            moved.or(turned.inspect(|_| frame.matrix3 = xyz::rotation(angles)))
        }
        (Kind::JointValues, Argument::List(values)) => {
            let joint = earlier
                .iter()
                .rev()
                .find_map(|own| if let Argument::Thing(Thing::Joint(id)) = own { Some(*id) } else { None });
            joint_values(ui, bench, joint?, values)
        }
        _ => None,
    }
}

fn changed(control: Response) -> Option<Response> {
    control.changed().then_some(control)
}

fn whole(ui: &mut Ui, label: &str, value: &mut f64, range: RangeInclusive<f64>) -> Option<Response> {
    let mut own = *value as i64;
    let field = DragValue::new(&mut own).range(range).speed(0.25).update_while_editing(false);
    let control = row(ui, label, |ui| ui.add_sized([ui.available_width(), 20.0], field).accessible_name(label.trim()));
    changed(control).inspect(|_| *value = own as f64)
}

fn field(shown: &mut f64, decimals: usize) -> DragValue<'_> {
    let field = DragValue::new(shown).speed(2.0 * 0.1f64.powi(decimals as i32)).update_while_editing(false);
    field.custom_formatter(move |value, _| digits(value, decimals)).clamp_existing_to_range(false)
}

/// With a slider if it has limits.
pub(crate) fn number(
    ui: &mut Ui,
    label: &str,
    value: &mut f64,
    dimension: Dimension,
    units: Units,
    range: RangeInclusive<f64>,
) -> Option<Response> {
    let size = units.of(dimension).size();
    let (mut shown, shown_range) = (*value / size, range.start() / size..=range.end() / size);
    let mut slid = None;
    if range.end() - range.start() <= 10_000.0 {
        let is_logarithmic = (1e4..1e12).contains(&(range.end() / range.start()));
        ui.spacing_mut().slider_width = (ui.available_width() - VALUE_WIDTH - 4.0).max(10.0);
        let slider = Slider::new(&mut shown, shown_range.clone()).show_value(false).clamping(SliderClamping::Edits);
        slid = changed(ui.add(slider.logarithmic(is_logarithmic)).accessible_name(format!("{} slider", label.trim())));
    }
    let field = field(&mut shown, decimals(dimension, units))
        .range(shown_range)
        .suffix(symbol(dimension, units))
        .clip_text(true);
    let typed = changed(ui.add_sized([ui.available_width(), 20.0], field).accessible_name(label.trim()));
    slid.or(typed).inspect(|_| *value = (shown * size).max(*range.start()).min(*range.end()))
}

fn triple(ui: &mut Ui, label: &str, value: &mut DVec3, dimension: Dimension, units: Units) -> Option<Response> {
    let (size, symbol) = (units.of(dimension).size(), symbol(dimension, units));
    let heading = if symbol.is_empty() { label.to_owned() } else { format!("{label} ({})", symbol.trim()) };
    row(ui, &heading, |ui| {
        let width = ((ui.available_width() - 8.0) / 3.0).floor();
        (0..3).fold(None, |done, axis| {
            let mut shown = value[axis] / size;
            let name = format!("{} {}", label.trim(), ["X", "Y", "Z"][axis]);
            let control = ui.add_sized([width, 20.0], field(&mut shown, decimals(dimension, units)).clip_text(true));
            ui.painter().vline(control.rect.left() + 1.0, control.rect.y_range().shrink(3.0), (2.0, theme::AXES[axis]));
            done.or(changed(control.accessible_name(name)).inspect(|_| value[axis] = shown * size))
        })
    })
}

fn joint_values(ui: &mut Ui, bench: &Workbench, joint: JointId, values: &mut [Argument]) -> Option<Response> {
    let axes = bench.environment().joint(joint)?.axes().iter().zip(values).enumerate();
    axes.fold(None, |done, (index, (axis, value))| {
        let Argument::Number(value) = value else { return done };
        let (verb, dimension) = (if axis.kind == AxisKind::Turn { "Turn" } else { "Slide" }, dimension_of(axis));
        let along = theme::letter_of(axis);
        let label = format!("{}. {verb} {}", index + 1, along.map_or("", |along| ["X", "Y", "Z"][along]));
        done.or(row(ui, &label, |ui| number(ui, &label, value, dimension, bench.units(), axis.lower..=axis.upper)))
    })
}

fn choose(ui: &mut Ui, label: &str, word: &mut String, words: &[impl AsRef<str>]) -> Option<Response> {
    row(ui, label, |ui| {
        let list = ComboBox::from_id_salt("choice").selected_text(title(word)).width(ui.available_width()).truncate();
        let shown = list.show_ui(ui, |ui| {
            words.iter().fold(None, |done, own| {
                done.or(changed(ui.selectable_value(word, own.as_ref().to_owned(), title(own.as_ref()))))
            })
        });
        shown.response.accessible_name(label.trim());
        shown.inner.flatten()
    })
}

/// The text changes when the field is left, not with each letter.
fn text(ui: &mut Ui, label: &str, value: &mut String) -> Option<Response> {
    let id = ui.make_persistent_id("draft");
    let mut draft = ui.data_mut(|data| data.remove_temp(id)).unwrap_or_else(|| value.clone());
    let control =
        ui.add(TextEdit::singleline(&mut draft).desired_width(ui.available_width())).accessible_name(label.trim());
    if control.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, draft));
        return None;
    }
    (control.lost_focus() && draft != *value && !widgets::take_key(ui, egui::Key::Escape)).then(|| {
        *value = draft;
        control
    })
}
