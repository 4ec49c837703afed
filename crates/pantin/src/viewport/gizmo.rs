//! The gizmo: arrows, plane squares and rings about a frame, and what dragging each of them means.
//!
//! Its parts are laid out as screen polylines once, and both drawing and hit-testing use those, so that what is seen is
//! what can be grabbed.

use super::lens::Lens;
use crate::ui::theme;
use egui::{Color32, Painter, Pos2, Shape, Stroke};
use glam::{DAffine3, DMat3, DVec3};
use std::f64::consts::TAU;

/// The length of an arrow, in points.
const SIZE: f64 = 78.0;
const REACH: f32 = 7.0;
/// The cosine beyond which a direction points so nearly at the eye that dragging along it would be wild.
const END_ON: f64 = 0.985;

/// The freedom that a drag has. Axes count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grip {
    /// Moves in the plane of the view.
    Free,
    Along(usize),
    /// Moves in the plane square to an axis.
    Across(usize),
    /// Turns about the line of sight.
    Spin,
    About(usize),
}

impl Grip {
    pub(crate) fn turns(self) -> bool {
        matches!(self, Self::Spin | Self::About(_))
    }

    pub(crate) fn axis(self) -> Option<usize> {
        match self {
            Self::Free | Self::Spin => None,
            Self::Along(axis) | Self::Across(axis) | Self::About(axis) => Some(axis),
        }
    }
}

/// One thing to grab.
pub(crate) struct Part {
    pub(crate) grip: Grip,
    pub(crate) color: Color32,
    points: Vec<Pos2>,
}

impl Part {
    pub(crate) fn new(grip: Grip, lens: &Lens, points: impl IntoIterator<Item = DVec3>) -> Option<Self> {
        let points = points.into_iter().map(|point| lens.project(point)).collect::<Option<_>>()?;
        Some(Self { grip, color: grip.axis().map_or(theme::TEXT, |axis| theme::AXES[axis % 3]), points })
    }

    pub(crate) fn colored(self, color: Color32) -> Self {
        Self { color, ..self }
    }

    fn distance(&self, pointer: Pos2) -> f32 {
        let edges = self.points.windows(2).map(|ends| distance_to_line(pointer, ends[0], ends[1]));
        edges.fold(f32::INFINITY, f32::min)
    }

    pub(crate) fn paint(&self, painter: &Painter, is_hot: bool) {
        let color = self.color.lerp_to_gamma(Color32::WHITE, if is_hot { 0.55 } else { 0.0 });
        let (stroke, points) = (Stroke::new(if is_hot { 3.2 } else { 2.2 }, color), self.points.clone());
        match (self.grip, &points[..]) {
            (Grip::Along(_), &[from, to]) => {
                let along = (to - from).normalized();
                let (base, wing) = (to - along * 12.0, along.rot90() * 5.0);
                painter.line_segment([from, base], stroke);
                painter.add(Shape::convex_polygon(vec![to, base + wing, base - wing], color, Stroke::NONE));
            }
            (Grip::Across(_), [corners @ .., _]) => {
                painter.add(Shape::convex_polygon(corners.to_vec(), color.gamma_multiply(0.45), (1.0, color)));
            }
            (Grip::Free, _) => drop(painter.line(points, Stroke::new(1.5, color))),
            _ => drop(painter.line(points, stroke)),
        }
    }
}

pub(crate) fn distance_to_line(point: Pos2, from: Pos2, to: Pos2) -> f32 {
    let along = to - from;
    let share = ((point - from).dot(along) / along.length_sq().max(1e-6)).clamp(0.0, 1.0);
    point.distance(from + along * share)
}

pub(crate) fn grip_at(parts: &[Part], pointer: Pos2) -> Option<Grip> {
    let distances = parts.iter().map(|part| (part.distance(pointer), part.grip));
    distances.filter(|(distance, _)| *distance <= REACH).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, grip)| grip)
}

/// The gizmo's size in centimetres, at `point`.
pub(crate) fn size_at(lens: &Lens, point: DVec3) -> f64 {
    SIZE * lens.centimetres_per_point(point)
}

/// Points from `from` to `to` radians about `axis`, starting at the end of `spoke`.
pub(crate) fn arc(center: DVec3, axis: DVec3, spoke: DVec3, from: f64, to: f64) -> impl Iterator<Item = DVec3> {
    let point = move |step| center + DMat3::from_axis_angle(axis, from + (to - from) * f64::from(step) / 48.0) * spoke;
    (0..=48).map(point)
}

pub(crate) fn arrow(lens: &Lens, center: DVec3, direction: DVec3, axis: usize) -> Option<Part> {
    let ends = [0.2, 1.0].map(|share| center + direction * share * size_at(lens, center));
    (direction.dot(lens.sight_to(center)).abs() < END_ON).then(|| Part::new(Grip::Along(axis), lens, ends))?
}

pub(crate) fn moving_parts(lens: &Lens, center: DVec3, axes: DMat3) -> Vec<Part> {
    let (size, sight) = (size_at(lens, center), lens.sight_to(center));
    let square = |axis: usize| {
        let (u, v) = (axes.col((axis + 1) % 3) * size, axes.col((axis + 2) % 3) * size);
        let corners = [(0.36, 0.36), (0.54, 0.36), (0.54, 0.54), (0.36, 0.54), (0.36, 0.36)];
        let corners = corners.map(|(a, b)| center + u * a + v * b);
        (axes.col(axis).dot(sight).abs() > 0.2).then(|| Part::new(Grip::Across(axis), lens, corners))?
    };
    let middle =
        Part::new(Grip::Free, lens, arc(center, sight, sight.any_orthonormal_vector() * size * 0.085, 0.0, TAU));
    (0..3)
        .flat_map(|axis| [square(axis), arrow(lens, center, axes.col(axis), axis)])
        .chain([middle])
        .flatten()
        .collect()
}

pub(crate) fn turning_parts(lens: &Lens, center: DVec3, axes: DMat3) -> Vec<Part> {
    let (size, sight) = (size_at(lens, center), lens.sight_to(center));
    let ring = |axis: usize| {
        let normal = axes.col(axis);
        // Only the near half, unless the ring is seen face on.
        let (spoke, half) = match normal.dot(sight).abs() < END_ON {
            true => ((-sight).reject_from(normal).normalize(), TAU * 0.27),
            false => (normal.any_orthonormal_vector(), TAU * 0.5),
        };
        Part::new(Grip::About(axis), lens, arc(center, normal, spoke * size * 0.85, -half, half))
    };
    let outer = Part::new(Grip::Spin, lens, arc(center, sight, sight.any_orthonormal_vector() * size, 0.0, TAU));
    (0..3).map(ring).chain([outer]).flatten().collect()
}

/// How far the pointer's travel from `from` to `to` slides `center` along the unit vector `direction`.
pub(crate) fn slide_along(lens: &Lens, center: DVec3, direction: DVec3, from: Pos2, to: Pos2) -> Option<f64> {
    let facing = lens.sight_to(center).reject_from(direction).try_normalize()?;
    Some(slide_across(lens, center, facing, from, to)?.dot(direction))
}

/// The same in the plane with this `normal`.
pub(crate) fn slide_across(lens: &Lens, center: DVec3, normal: DVec3, from: Pos2, to: Pos2) -> Option<DVec3> {
    Some(lens.on_plane(to, center, normal)? - lens.on_plane(from, center, normal)?)
}

/// The degrees that a short step of the pointer turns about `axis`, by circling `center` on the screen.
pub(crate) fn turn_about(lens: &Lens, center: DVec3, axis: DVec3, from: Pos2, to: Pos2) -> Option<f64> {
    let facing = axis.dot(lens.sight_to(center));
    if facing.abs() < 0.3 {
        // Seen edge on, a ring rolls under the pointer like a wheel.
        let rim = axis.cross(-lens.sight_to(center)).normalize();
        return Some((slide_along(lens, center, rim, from, to)? / size_at(lens, center)).to_degrees());
    }
    let spoke = |pointer| (lens.on_plane(pointer, center, axis)? - center).try_normalize();
    let (a, b) = (spoke(from)?, spoke(to)?);
    Some(a.cross(b).dot(axis).atan2(a.dot(b)).to_degrees())
}

/// `frame`, turned about its own origin.
pub(crate) fn turned(frame: DAffine3, axis: DVec3, degrees: f64) -> DAffine3 {
    DAffine3 { matrix3: DMat3::from_axis_angle(axis, degrees.to_radians()) * frame.matrix3, ..frame }
}
