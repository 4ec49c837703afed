//! Reach envelopes, cones of vision, sight lines and gaps.

use super::verdict;
use glam::DVec3;
use pantin_ergo::{Analysis, Envelope, Gap, Reaching, Sight};
use pantin_render::{Color, Highlight, View};
use std::f64::consts::TAU;

/// Every so many rings and meridians of an envelope are drawn as lines.
const LINE_SPACING: usize = 6;
const CONE_SIDES: usize = 48;
/// From the eyes to the rims of the narrow cone and of the wide one, in centimetres.
const CONE_LENGTHS: [f64; 2] = [90.0, 45.0];

/// Clear where it faces the eye and denser towards its outline, as a bubble is, so that what is inside can be seen.
pub(super) fn envelope(seen: &mut View, envelope: &Envelope, reaching: Reaching) {
    let tint = if reaching == Reaching::Arm { Color::rgb(70, 190, 255) } else { Color::rgb(190, 150, 255) };
    let ([rows, columns], points) = (Envelope::GRID, envelope.points().collect::<Vec<_>>());
    let at = |row: usize, column: usize| points[row * columns + column % columns];
    let (eye, marks) = (seen.camera.eye(), &mut seen.overlay.in_scene);
    let mut facet = |corners @ [a, b, c]: [DVec3; 3]| {
        let facing = (b - a).cross(c - a).normalize_or_zero().dot((eye - a).normalize_or_zero()).abs();
        marks.triangle(corners, tint.with_alpha((14.0 + 60.0 * (1.0 - facing).powi(2)) as u8));
    };
    for column in 0..columns {
        for row in 1..rows {
            facet([at(row - 1, column), at(row, column), at(row, column + 1)]);
            facet([at(row - 1, column), at(row, column + 1), at(row - 1, column + 1)]);
        }
        [0, rows - 1].into_iter().for_each(|row| facet([at(row, 0), at(row, column), at(row, column + 1)]));
    }
    for row in (LINE_SPACING / 2..rows).step_by(LINE_SPACING) {
        marks.polyline((0..=columns).map(|column| at(row, column)), 1.0, tint.with_alpha(70));
    }
    for column in (0..columns).step_by(LINE_SPACING) {
        marks.polyline((0..rows).map(|row| at(row, column)), 1.0, tint.with_alpha(70));
    }
}

pub(super) fn cones(seen: &mut View, body: &Analysis) {
    let (frame, settings, tint) = (body.eye_frame(), body.settings(), Color::rgb(110, 226, 190));
    // They would fill a view that looks through these eyes.
    if seen.camera.eye().distance(frame.translation) < 5.0 {
        return;
    }
    for (angle, length, alpha) in
        [(settings.easy_view, CONE_LENGTHS[0], 42), (settings.field_of_view, CONE_LENGTHS[1], 18)]
    {
        let (across, ahead) = angle.to_radians().sin_cos();
        let rim = (0..=CONE_SIDES).map(|step| {
            let (x, y) = (TAU * step as f64 / CONE_SIDES as f64).sin_cos();
            frame.transform_point3(DVec3::new(x * across, y * across, -ahead) * length)
        });
        let (rim, marks): (Vec<_>, _) = (rim.collect(), &mut seen.overlay.in_scene);
        rim.windows(2).for_each(|edge| marks.triangle([frame.translation, edge[0], edge[1]], tint.with_alpha(alpha)));
        marks.polyline(rim, 1.3, tint.with_alpha(190));
    }
}

/// Green if it is seen. Otherwise red, and dashed from what hides it, which is outlined.
pub(super) fn sight_line(seen: &mut View, sight: &Sight) {
    let (tint, marks) = (verdict(sight.is_visible()), &mut seen.overlay.on_top);
    let end_of_sight = sight.hidden_at.unwrap_or(if sight.in_view { sight.target } else { sight.from });
    marks.line(sight.from, end_of_sight, 1.8, tint);
    if !sight.is_visible() {
        marks.dashed_line(end_of_sight, sight.target, 1.5, tint);
    }
    sight.hidden_at.inspect(|&point| marks.marker(point, 7.0, tint));
    marks.rimmed_marker(sight.target, 15.0, tint.with_alpha(60), tint);
    seen.highlights.splice(..0, sight.hidden_by.map(|segment| Highlight::new(segment, None, Some(tint))));
}

pub(super) fn gap(seen: &mut View, gap: &Gap, margin: f64) {
    let (tint, marks) = (verdict(gap.distance >= margin), &mut seen.overlay.on_top);
    marks.line(gap.points[0], gap.points[1], 2.5, tint);
    gap.points.into_iter().for_each(|point| marks.marker(point, 7.0, tint));
}
