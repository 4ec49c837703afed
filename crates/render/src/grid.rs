//! The endless floor grid, which a shader draws, and the six-plane grid, which is lines.

use crate::frustum::Frustum;
use crate::layout::Grid;
use crate::{Backdrop, Color, Marks, Wall};
use glam::{DVec3, Vec4};

const AXIS_COLORS: [Color; 3] =
    [Color::rgba(226, 88, 96, 170), Color::rgba(130, 196, 84, 170), Color::rgba(84, 144, 236, 190)];
/// Spacings that would give a wall more lines than this each way are left out.
const MOST_LINES: f64 = 500.0;

/// Squares of three sizes, each ten times the last. Zooming fades the finest away before a coarser one is added.
pub(crate) fn floor(frustum: &Frustum, backdrop: &Backdrop) -> Grid {
    if !backdrop.floor_grid {
        return Grid::default();
    }
    let camera = &frustum.camera;
    let (eye, forward) = (camera.eye(), camera.forward());
    // An orthographic view from the side would see the floor edge on, so the grid stands up behind the scene.
    let stands = !camera.is_perspective() && forward.y.abs() < 0.02;
    let sideways = forward.cross(DVec3::Y).normalize_or(DVec3::X);
    let [across, along] = if stands { [sideways, DVec3::Y] } else { [DVec3::X, DVec3::Z] };
    let normal = along.cross(across);

    let depth = eye.y.abs().max(1.0) / forward.y.abs().max(0.3);
    let pixel_size = camera.pixel_size_at(eye + forward * depth, frustum.picture_size);
    let finest = 10f64.powf((pixel_size * 5.0).log10().ceil());
    let spacings = DVec3::new(1.0, 10.0, 100.0) * finest;
    let strength = |spacing: f64| ((spacing / pixel_size / 5.0).log10() * 0.095).min(0.19);
    let crossing = |axis: DVec3| (axis.dot(eye) / spacings.z).round() * spacings.z;
    let plane = |axis: DVec3| axis.extend(axis.dot(eye) - crossing(axis)).as_vec4();
    let axis_color = |axis: DVec3| match axis.abs().to_array().iter().position(|&part| part > 0.999) {
        Some(index) => premultiplied(AXIS_COLORS[index]),
        None => premultiplied(line_color(backdrop).with_alpha(110)),
    };
    let clearance = if stands { f32::MAX } else { 0.5 };
    Grid {
        across: plane(across),
        along: plane(along),
        height: normal.extend(normal.dot(eye)).as_vec4(),
        spacings: spacings.as_vec3().extend(0.0),
        strengths: spacings.map(strength).as_vec3().extend(0.0),
        origin: Vec4::new(-crossing(across) as f32, -crossing(along) as f32, clearance, 0.0),
        line_color: line_color(backdrop).to_vec4(),
        across_color: axis_color(across),
        along_color: axis_color(along),
    }
}

/// The lines of those walls that carry a grid. Walls that the eye looks in through are fainter.
pub(crate) fn walls(frustum: &Frustum, backdrop: &Backdrop) -> Marks {
    let (room, camera) = (&backdrop.room, &frustum.camera);
    let mut marks = Marks::default();
    for wall in Wall::ALL.into_iter().filter(|wall| room.grids.contains(wall)) {
        let (square, level) = (wall.axis(), wall.level(room.bounds));
        let to_eye = if camera.is_perspective() { camera.eye()[square] - level } else { -camera.forward()[square] };
        let is_in_the_way = to_eye * (room.bounds.center()[square] - level) < 0.0;
        let color = |alpha: u8| line_color(backdrop).with_alpha(if is_in_the_way { alpha / 3 } else { alpha });
        for across in [(square + 1) % 3, (square + 2) % 3] {
            let (low, high) = (room.bounds.min[across], room.bounds.max[across]);
            let minor = multiples(room.minor_spacing, low, high).map(|at| (at, color(28)));
            let major = multiples(room.major_spacing, low, high).chain([low, high]).map(|at| (at, color(48)));
            for (at, color) in minor.chain(major) {
                let [from, to] = [room.bounds.min, room.bounds.max].map(|mut end| {
                    (end[square], end[across]) = (level, at);
                    end
                });
                marks.line(from, to, 1.0, color);
            }
        }
    }
    marks
}

fn multiples(spacing: f64, low: f64, high: f64) -> impl Iterator<Item = f64> {
    let first = (low / spacing).ceil();
    let count = (high / spacing).floor() - first + 1.0;
    (0..if count <= MOST_LINES { count as u32 } else { 0 }).map(move |step| (first + f64::from(step)) * spacing)
}

/// Light lines on a dark background, and dark ones on a light.
fn line_color(backdrop: &Backdrop) -> Color {
    let brightness = backdrop.bottom.to_vec4().truncate().element_sum() / 3.0;
    if brightness < 0.6 { Color::rgb(225, 230, 238) } else { Color::rgb(20, 24, 32) }
}

fn premultiplied(color: Color) -> Vec4 {
    let color = color.to_vec4();
    color.with_w(1.0) * color.w
}
