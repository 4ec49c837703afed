//! Marks that the caller adds to a view: handles, axes, traces, envelopes.

use crate::Color;
use glam::DVec3;

/// Marks placed in the world and sized in pixels. They are unlit, and are neither picked nor clipped by planes.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Overlay {
    /// Those that figures hide.
    pub in_scene: Marks,
    /// Those that show through everything.
    pub on_top: Marks,
}

/// One layer of an [`Overlay`]: triangles, then lines, then markers, each in the order they were added.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Marks {
    pub(crate) triangles: Vec<([DVec3; 3], Color)>,
    pub(crate) lines: Vec<Line>,
    pub(crate) markers: Vec<Marker>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Line {
    pub(crate) ends: [DVec3; 2],
    pub(crate) width_px: f32,
    pub(crate) color: Color,
    pub(crate) is_dashed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Marker {
    pub(crate) center: DVec3,
    pub(crate) diameter_px: f32,
    pub(crate) fill: Color,
    pub(crate) rim: Color,
}

impl Marks {
    /// Adds a solid line with round ends.
    pub fn line(&mut self, from: DVec3, to: DVec3, width_px: f32, color: Color) {
        self.add_line(Line { ends: [from, to], width_px, color, is_dashed: false });
    }

    /// Adds a dashed line.
    pub fn dashed_line(&mut self, from: DVec3, to: DVec3, width_px: f32, color: Color) {
        self.add_line(Line { ends: [from, to], width_px, color, is_dashed: true });
    }

    /// Adds solid lines from each point to the next.
    pub fn polyline(&mut self, points: impl IntoIterator<Item = DVec3>, width_px: f32, color: Color) {
        points.into_iter().reduce(|from, to| {
            self.line(from, to, width_px, color);
            to
        });
    }

    /// Adds a disc that faces the camera.
    pub fn marker(&mut self, center: DVec3, diameter_px: f32, color: Color) {
        self.rimmed_marker(center, diameter_px, color, color);
    }

    /// Adds a disc with a thin rim of another colour. With a clear fill, it is a ring.
    pub fn rimmed_marker(&mut self, center: DVec3, diameter_px: f32, fill: Color, rim: Color) {
        if center.is_finite() && diameter_px.is_finite() {
            self.markers.push(Marker { center, diameter_px, fill, rim });
        }
    }

    /// Adds a triangle, which is translucent if its colour is.
    pub fn triangle(&mut self, corners: [DVec3; 3], color: Color) {
        if corners.iter().all(|corner| corner.is_finite()) {
            self.triangles.push((corners, color));
        }
    }

    /// Whether nothing has been added.
    pub fn is_empty(&self) -> bool {
        self.triangles.is_empty() && self.lines.is_empty() && self.markers.is_empty()
    }

    /// How far any mark reaches past its points.
    pub(crate) fn reach_px(&self) -> f32 {
        let widths = self.lines.iter().map(|line| line.width_px);
        widths.chain(self.markers.iter().map(|marker| marker.diameter_px)).fold(0.0, f32::max) / 2.0
    }

    pub(crate) fn points(&self) -> impl Iterator<Item = DVec3> + '_ {
        let corners = self.triangles.iter().flat_map(|(corners, _)| *corners);
        let ends = self.lines.iter().flat_map(|line| line.ends);
        corners.chain(ends).chain(self.markers.iter().map(|marker| marker.center))
    }

    fn add_line(&mut self, line: Line) {
        if line.ends.iter().all(|end| end.is_finite()) && line.width_px.is_finite() {
            self.lines.push(line);
        }
    }
}
