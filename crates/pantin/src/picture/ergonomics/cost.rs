//! Scores, torques, loads, the low back and the terms of a lift.

use super::color_of;
use crate::picture::marks::RIM;
use glam::DVec3;
use pantin_ergo::{Analysis, LowBack, Metric, Part};
use pantin_render::{Color, Highlight, View};
use peabody::{Figure, FigureId};

const LOAD: Color = Color::rgb(255, 214, 80);
/// The gauge of the low back: its height in centimetres, and the newtons at its top.
const GAUGE: [f64; 2] = [70.0, 8000.0];

/// Colours each region by the worst of its lines on the left and right worksheets.
pub(super) fn tint(seen: &mut View, body: &Analysis, id: FigureId, figure: &Figure, sheets: [Vec<Part>; 2]) {
    let tinted = figure.segments().filter_map(|(key, _)| {
        let region = body.part_of(key);
        let concern = sheets.iter().flatten().filter(|part| part.body_part == region).map(Part::concern).max()?;
        Some(Highlight::new(id.part(key), Some(color_of(concern).with_alpha(225)), None))
    });
    // Under the pointer's highlight and those of collisions.
    seen.highlights.splice(..0, tinted);
}

/// A disc at each joint, whose area is its moment.
pub(super) fn torques(seen: &mut View, body: &Analysis) {
    let tint = Color::rgb(96, 180, 255);
    for (_, load) in body.torques() {
        let diameter = (4.0 * load.moment.length().sqrt()).clamp(3.0, 120.0) as f32;
        seen.overlay.on_top.rimmed_marker(load.center, diameter, tint.with_alpha(120), Color::WHITE);
    }
}

/// An arrow down from each load, which grows with it.
pub(super) fn loads(seen: &mut View, body: &Analysis) {
    let (right, marks) = (seen.camera.forward().cross(DVec3::Y).normalize_or(DVec3::X), &mut seen.overlay.on_top);
    for load in body.loads().all.iter().filter(|load| load.mass > 0.0) {
        let neck = load.point - DVec3::Y * (4.0 + 1.5 * load.mass).min(60.0);
        marks.line(load.point, neck, 2.5, LOAD);
        marks.triangle([neck - right * 2.2, neck + right * 2.2, neck - DVec3::Y * 5.0], LOAD);
    }
}

/// The disc, and behind the back a gauge of its compression with the two limits marked.
pub(super) fn low_back(seen: &mut View, body: &Analysis) {
    let Some(back) = body.low_back() else { return };
    let tint = |newtons| color_of(Metric::Compression.concern(newtons).unwrap_or_default());
    let right = seen.camera.forward().cross(DVec3::Y).normalize_or(DVec3::X);
    let away = right * if right.dot(body.eye_frame().translation - back.center) >= 0.0 { -1.0 } else { 1.0 };
    let foot = back.center + away * 42.0 - DVec3::Y * GAUGE[0] * 0.3;
    let level = |newtons: f64| foot + DVec3::Y * GAUGE[0] * (newtons / GAUGE[1]).clamp(0.0, 1.0);
    let (marks, own) = (&mut seen.overlay.on_top, tint(back.compression));
    marks.dashed_line(back.center, level(back.compression), 1.0, own);
    marks.line(foot, level(GAUGE[1]), 12.0, RIM);
    marks.line(foot, level(back.compression), 8.0, own);
    for limit in [LowBack::ACTION_LIMIT, LowBack::MAXIMUM_LIMIT] {
        marks.line(level(limit) - right * 4.5, level(limit) + right * 4.5, 2.0, tint(limit + 1.0));
    }
    marks.rimmed_marker(back.center, 12.0, own, RIM);
}

/// H along the floor and V up to the grip, coloured by the lifting index.
pub(super) fn lift(seen: &mut View, body: &Analysis) {
    let concern = body.metric(Metric::LiftingIndex).and_then(|index| Metric::LiftingIndex.concern(index));
    let (tint, corners) = (concern.map_or(Color::WHITE, color_of), body.lift_corners());
    seen.overlay.on_top.polyline(corners, 2.5, tint);
    corners.into_iter().for_each(|corner| seen.overlay.on_top.rimmed_marker(corner, 9.0, tint, RIM));
}
