//! A control for each of a landscape's settings, and a thumbnail of its own picture.

use crate::panels::section;
use crate::ui::{Cx, form, widgets};
use egui::{ColorImage, Id, Response, Slider, SliderClamping, TextureHandle, TextureOptions, Ui};
use glam::DVec3;
use pantin_jcl::Call;
use pantin_terrain::{Group, Heights, Landscape, Setting, SettingKind, Settings};
use peabody::syntax::Dimension;
use peabody::{Figure, FigureId, Revision};
use std::ops::RangeInclusive;

const THUMBNAIL_SIDE: u32 = 280;
const VALUE_WIDTH: f32 = 70.0;

/// For settings whose keyword would not tell a newcomer what they are.
const LABELS: [(&str, &str); 19] = [
    ("num_divides", "Level"),
    ("hwratio", "Flatness"),
    ("h_factor", "Smoothness"),
    ("width", "Width (m)"),
    ("lower_transition", "Low land to"),
    ("upper_transition", "High land from"),
    ("snow_threshold", "Snow level"),
    ("mountain_bottom", "Low land"),
    ("mountain_top", "High land"),
    ("mountain_gradient", "Gradient"),
    ("water_color", "Water"),
    ("fog_level", "Visibility"),
    ("wave_amplitude", "Strength"),
    ("wave_x_period", "X period"),
    ("wave_z_period", "Z period"),
    ("variegation", "Whitecaps"),
    ("zoffset", "Z offset"),
    ("yoffset", "Y offset"),
    ("yxlate", "Y translate"),
];

/// Where most of a setting's range is of little use, its slider covers only this. Any other value can be typed.
fn usual_range(setting: &Setting) -> Option<RangeInclusive<f64>> {
    Some(match setting.name {
        "num_divides" => 1.0..=10.0,
        "width" => 10.0..=5000.0,
        "detail" => 0.0..=5.0,
        "hwratio" => 0.25..=25.0,
        "h_factor" => 0.5..=2.5,
        "sea_level" => -3000.0..=6000.0,
        "fog_level" => 1000.0..=500_000.0,
        "zoom" => 300.0..=10_000.0,
        "zoffset" => -16_000.0..=60_000.0,
        "yoffset" => -20_000.0..=0.0,
        "yxlate" => -600.0..=600.0,
        "wave_x_period" | "wave_z_period" => 20.0..=3000.0,
        _ if setting.group == Group::Levels => 0.0..=12_000.0,
        _ => return None,
    })
}

pub(super) fn show(ui: &mut Ui, cx: &mut Cx<'_>, id: FigureId) {
    ui.strong(&**cx.bench.environment()[id].name());
    let settings = match Settings::of(&cx.bench.environment()[id]) {
        Ok(settings) => settings,
        Err(error) => return drop(ui.weak(error.message)),
    };
    ui.horizontal_wrapped(|ui| actions(ui, cx, id, &settings));
    for group in Setting::ALL.chunk_by(|one, next| one.group == next.group) {
        let kind = group[0].group;
        section(ui, &widgets::title(kind.name()), matches!(kind, Group::Shape | Group::Levels), |ui| {
            if kind == Group::Picture {
                thumbnail(ui, &cx.bench.environment()[id], &settings);
                ui.horizontal_wrapped(|ui| views(ui, cx, id));
            }
            group.iter().for_each(|setting| control(ui, cx, id, setting, &settings));
        });
    }
}

fn actions(ui: &mut Ui, cx: &mut Cx<'_>, id: FigureId, settings: &Settings) {
    let call = |name| Call::new(name).with(id);
    if ui.button("Next seed").on_hover_text("Other land, with the same settings").clicked() {
        let seed = settings.get("seed").and_then(|own| own.to_integer());
        cx.call(call("set_landscape_seed").with(seed.map_or(1, |seed: u32| seed.wrapping_add(1))));
    }
    if ui.button("Stand on it…").on_hover_text("Choose a figure, then a place for it").clicked() {
        let line = format!("stand_on_landscape($, \"{}\", $);", cx.bench.environment()[id].name());
        cx.later(move |bench| drop(bench.type_line(&line)));
    }
    ui.menu_button("Files", |ui| {
        for (label, name) in [
            ("Open parameters…", "read_landscape_settings"),
            ("Save parameters or picture…", "write_landscape"),
            ("Save heights…", "write_heights"),
            ("Open grid…", "open_landscape_grid"),
            ("Close grid", "close_landscape_grid"),
            ("Save as defaults", "save_landscape_defaults"),
            ("Restore defaults", "restore_landscape_defaults"),
        ] {
            ui.button(label).clicked().then(|| cx.ask_rest(&call(name)));
        }
        ui.button("Factory defaults").clicked().then(|| cx.call(call("restore_landscape_defaults").with("factory")));
    });
}

fn views(ui: &mut Ui, cx: &mut Cx<'_>, id: FigureId) {
    let call = |name| Call::new(name).with(id);
    for view in ["default", "alternate"] {
        ui.button(widgets::title(view)).clicked().then(|| cx.call(call("reset_landscape_view").with(view)));
    }
    ui.button("Conform…").clicked().then(|| cx.ask_rest(&call("conform_landscape_view")));
    ui.button("Look from here").clicked().then(|| cx.call(call("view_landscape")));
}

fn control(ui: &mut Ui, cx: &mut Cx<'_>, id: FigureId, setting: &Setting, settings: &Settings) {
    let label = LABELS.iter().find(|own| own.0 == setting.name).map_or(setting.name, |own| own.1);
    let (label, name) = (widgets::title(label), format!("set_landscape_{}", setting.name));
    let (value, call) = (setting.value(settings), Call::new(&*name).with(id));
    // In centimetres, a width has too many digits for its box.
    let (dimension, unit) =
        if let SettingKind::Length(_) = setting.kind { (Dimension::Length, 100.0) } else { (Dimension::Plain, 1.0) };
    if let (SettingKind::Color, Ok(color)) = (&setting.kind, value.to_vector(Dimension::Plain)) {
        let mut levels = color.to_array().map(|part| (part * 255.0).round() as u8);
        let swatch = form::row(ui, &label, |ui| {
            ui.spacing_mut().interact_size.x = ui.available_width();
            ui.color_edit_button_srgb(&mut levels)
        });
        adjust(cx, described(swatch, setting, &label), call.with(DVec3::from(levels.map(f64::from)) / 255.0));
    } else if let (Some(range), Ok(number)) = (usual_range(setting), value.to_number(dimension)) {
        let mut number = number / unit;
        let is_whole = matches!(setting.kind, SettingKind::Whole(_)) || range.end() - range.start() > 100.0;
        let is_logarithmic = *range.start() > 0.0 && range.end() / range.start() > 20.0;
        let slider = Slider::new(&mut number, range).clamping(SliderClamping::Never).logarithmic(is_logarithmic);
        let slider = slider.fixed_decimals(if is_whole { 0 } else { 2 }).update_while_editing(false);
        let slider = form::row(ui, &label, |ui| {
            ui.spacing_mut().slider_width = (ui.available_width() - VALUE_WIDTH).max(10.0);
            ui.spacing_mut().interact_size.x = VALUE_WIDTH - 4.0;
            ui.add(slider)
        });
        adjust(cx, described(slider, setting, &label), call.with(number * unit));
    } else if let Some(command) = cx.bench.commands().get(&name).cloned() {
        form::controls(ui, cx, &command, &[id.into()], &label);
    }
}

/// What is dragged may be only a part of the control, such as the picker that a swatch has opened.
fn adjust(cx: &mut Cx<'_>, control: Response, call: Call) {
    if control.changed() {
        let dragged = control.ctx.dragged_id().and_then(|dragged| control.ctx.read_response(dragged));
        cx.adjust(&dragged.unwrap_or(control), call);
    }
}

fn described(control: Response, setting: &Setting, label: &str) -> Response {
    control.accessible_name(label).on_hover_text(format!("{} (`{}`)", setting.help(), setting.name))
}

/// It is drawn again only when the figure has changed.
fn thumbnail(ui: &mut Ui, figure: &Figure, settings: &Settings) {
    let key = Id::unique("landscape thumbnail");
    let kept = ui.data(|data| data.get_temp::<(Revision, TextureHandle)>(key));
    let texture =
        kept.filter(|(revision, _)| *revision == figure.revision()).map(|(_, texture)| texture).or_else(|| {
            let picture =
                Landscape::thumbnail(settings.clone(), Heights::grid_of(figure).ok()?, THUMBNAIL_SIDE).ok()?;
            let image = ColorImage::from_rgb([picture.width() as usize, picture.height() as usize], &picture);
            let texture = ui.ctx().load_texture("landscape", image, TextureOptions::LINEAR);
            ui.data_mut(|data| data.insert_temp(key, (figure.revision(), texture.clone())));
            Some(texture)
        });
    if let Some(texture) = texture {
        ui.add(egui::Image::new(&texture).max_width(ui.available_width()).alt_text("The landscape's own picture"));
    }
}
