//! The look of the workbench: quiet greys, so that colour is left to mean something.

use egui::{Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Frame, Margin, Stroke};
use egui::{TextStyle, Theme, Visuals, vec2};
use std::sync::Arc;

pub(crate) const DEEP: Color32 = Color32::from_rgb(24, 25, 28);
pub(crate) const BAR: Color32 = Color32::from_rgb(31, 32, 36);
pub(crate) const PANEL: Color32 = Color32::from_rgb(39, 41, 45);
pub(crate) const CONTROL: Color32 = Color32::from_rgb(58, 61, 67);
pub(crate) const HOVERED: Color32 = Color32::from_rgb(75, 79, 87);
pub(crate) const TEXT: Color32 = Color32::from_rgb(222, 224, 228);
pub(crate) const FAINT: Color32 = Color32::from_rgb(158, 162, 170);
pub(crate) const ACCENT: Color32 = Color32::from_rgb(66, 112, 180);
pub(crate) const SELECTED: Color32 = Color32::from_rgb(255, 166, 61);
pub(crate) const GOOD: Color32 = Color32::from_rgb(112, 204, 132);
pub(crate) const WARNING: Color32 = Color32::from_rgb(240, 196, 90);
pub(crate) const ERROR: Color32 = Color32::from_rgb(255, 116, 108);
/// Behind text and controls that float over a view.
pub(crate) const SCRIM: Color32 = Color32::from_rgba_premultiplied(20, 21, 24, 215);
/// X, Y and Z.
pub(crate) const AXES: [Color32; 3] =
    [Color32::from_rgb(240, 84, 96), Color32::from_rgb(132, 204, 62), Color32::from_rgb(72, 148, 255)];
/// For things that need only be told apart, such as plotted lines.
pub(crate) const SERIES: [Color32; 6] = [
    Color32::from_rgb(96, 165, 240),
    Color32::from_rgb(240, 160, 84),
    Color32::from_rgb(112, 200, 140),
    Color32::from_rgb(196, 140, 232),
    Color32::from_rgb(232, 120, 136),
    Color32::from_rgb(96, 204, 208),
];

/// Which of X, Y and Z a joint's axis is, in the joint's own frame, if it is one of them.
pub(crate) fn letter_of(axis: &peabody::Axis) -> Option<usize> {
    axis.direction.abs().to_array().iter().position(|&part| part > 0.999)
}

pub(crate) fn color_of(axis: &peabody::Axis) -> Color32 {
    letter_of(axis).map_or(WARNING, |letter| AXES[letter])
}

/// Green, yellow, orange and red.
pub(crate) fn of_concern(concern: pantin_ergo::Concern) -> Color32 {
    [GOOD, Color32::from_rgb(240, 220, 80), Color32::from_rgb(255, 150, 48), Color32::from_rgb(255, 84, 76)]
        [concern as usize]
}

pub(crate) fn small() -> FontId {
    FontId::proportional(12.0)
}

pub(crate) fn bar_frame() -> Frame {
    Frame::new().fill(BAR).inner_margin(Margin::symmetric(8, 3))
}

pub(crate) fn panel_frame() -> Frame {
    Frame::new().fill(PANEL).inner_margin(Margin::symmetric(8, 5))
}

pub(crate) fn apply(context: &Context) {
    context.set_fonts(fonts());
    context.set_theme(Theme::Dark);
    context.global_style_mut(|style| {
        style.visuals = visuals();
        style.text_styles = [
            (TextStyle::Small, small()),
            (TextStyle::Body, FontId::proportional(13.0)),
            (TextStyle::Button, FontId::proportional(13.0)),
            (TextStyle::Heading, FontId::proportional(16.0)),
            (TextStyle::Monospace, FontId::monospace(12.0)),
        ]
        .into();
        style.spacing.item_spacing = vec2(6.0, 4.0);
        style.spacing.button_padding = vec2(7.0, 2.0);
        style.spacing.interact_size = vec2(40.0, 20.0);
        style.spacing.indent = 16.0;
        style.spacing.tooltip_width = 340.0;
        style.spacing.window_margin = Margin::same(12);
        // So that a list shows that it has more.
        style.spacing.scroll.dormant_handle_opacity = 0.45;
        style.spacing.scroll.floating_width = 3.0;
        style.spacing.scroll.bar_width = 7.0;
        style.interaction.selectable_labels = false;
        // Each frame of an animation redraws the views too.
        style.animation_time = 0.0;
    });
}

fn visuals() -> Visuals {
    let mut visuals = Visuals::dark();
    visuals.panel_fill = PANEL;
    visuals.window_fill = BAR;
    visuals.window_stroke = Stroke::new(1.0, CONTROL);
    visuals.extreme_bg_color = DEEP;
    visuals.weak_text_color = Some(FAINT);
    visuals.warn_fg_color = WARNING;
    visuals.error_fg_color = ERROR;
    visuals.selection.bg_fill = ACCENT;
    visuals.selection.stroke = Stroke::new(1.0, Color32::WHITE);
    visuals.slider_trailing_fill = true;
    visuals.indent_has_left_vline = false;
    // A blinking cursor would keep an idle window drawing.
    visuals.text_cursor.blink = false;
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, Color32::from_rgb(52, 54, 60));
    widgets.noninteractive.fg_stroke.color = TEXT;
    let states = [
        (&mut widgets.inactive, CONTROL, TEXT),
        (&mut widgets.hovered, HOVERED, Color32::WHITE),
        (&mut widgets.active, ACCENT, Color32::WHITE),
        (&mut widgets.open, CONTROL, Color32::WHITE),
    ];
    for (state, fill, text) in states {
        (state.bg_fill, state.weak_bg_fill, state.fg_stroke.color) = (fill, fill, text);
        (state.bg_stroke, state.corner_radius, state.expansion) = (Stroke::NONE, CornerRadius::same(3), 0.0);
    }
    visuals
}

fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::empty();
    for (name, bytes) in [("text", epaint_default_fonts::UBUNTU_LIGHT), ("code", epaint_default_fonts::HACK_REGULAR)] {
        fonts.font_data.insert(name.into(), Arc::new(FontData::from_static(bytes)));
    }
    fonts.families.insert(FontFamily::Proportional, vec!["text".into(), "code".into()]);
    fonts.families.insert(FontFamily::Monospace, vec!["code".into(), "text".into()]);
    fonts
}
