//! A camera that turns about a pivot.
//!
//! The orientation is kept whole, not rebuilt from an up vector, so looking straight down is no special case.

use glam::{DAffine3, DMat3, DQuat, DVec2, DVec3, EulerRot};
use pantin_psurf::Bounds;

/// The nearest and farthest that a camera stands from its pivot, in centimetres.
const DISTANCE_RANGE: (f64, f64) = (1e-3, 1e12);

/// How depth is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Projection {
    /// Far things look smaller.
    #[default]
    Perspective,
    /// Everything has the size that perspective would give it at the pivot.
    Orthographic,
}

/// A direction to look from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StandardView {
    /// From in front, a little above and to one side.
    Home,
    /// From +z, where a new human faces.
    Front,
    /// From -z.
    Back,
    /// From -x.
    Left,
    /// From +x.
    Right,
    /// From above, with +x to the right.
    Top,
    /// From below.
    Bottom,
}

impl StandardView {
    /// The orientation of a camera that looks from here.
    pub fn orientation(self) -> DQuat {
        let (yaw_deg, pitch_deg): (f64, f64) = match self {
            Self::Home => (30.0, -18.0),
            Self::Front => (0.0, 0.0),
            Self::Back => (180.0, 0.0),
            Self::Left => (-90.0, 0.0),
            Self::Right => (90.0, 0.0),
            Self::Top => (0.0, -90.0),
            Self::Bottom => (0.0, 90.0),
        };
        DQuat::from_euler(EulerRot::YXZ, yaw_deg.to_radians(), pitch_deg.to_radians(), 0.0)
    }
}

/// Looks along its -z at the pivot, with its +y up.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Camera {
    /// The point that it turns about.
    pub pivot: DVec3,
    /// Its axes in the world.
    pub orientation: DQuat,
    /// From the eye to the pivot.
    pub distance: f64,
    /// Perspective or orthographic.
    pub projection: Projection,
    /// From the bottom of the picture to its top.
    pub field_of_view_deg: f64,
    /// The near and far planes, as distances from the eye, where the user has chosen them.
    pub clipping: Option<[f64; 2]>,
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            pivot: DVec3::Y * 90.0,
            orientation: StandardView::Home.orientation(),
            distance: 450.0,
            projection: Projection::Perspective,
            field_of_view_deg: 35.0,
            clipping: None,
        }
    }
}

impl Camera {
    /// Where it stands.
    pub fn eye(&self) -> DVec3 {
        self.pivot + self.orientation * DVec3::Z * self.distance
    }

    /// Its frame.
    pub fn world_from_camera(&self) -> DAffine3 {
        DAffine3::from_rotation_translation(self.orientation, self.eye())
    }

    /// How much of the world the picture spans from bottom to top, at the pivot.
    pub fn height_at_pivot(&self) -> f64 {
        2.0 * self.distance * self.half_height_per_depth()
    }

    /// Stands it at a frame, with the pivot `distance` ahead.
    pub fn place(&mut self, world_from_camera: DAffine3, distance: f64) {
        self.orientation = DQuat::from_mat3(&world_from_camera.matrix3).normalize();
        self.set_distance(distance);
        self.pivot = world_from_camera.translation - self.orientation * DVec3::Z * self.distance;
    }

    /// Stands it upright at `eye`, with its pivot at `target`.
    pub fn look_at(&mut self, eye: DVec3, target: DVec3) {
        if let Some(back) = (eye - target).try_normalize() {
            let right = DVec3::Y.cross(back).try_normalize().unwrap_or(DVec3::X);
            self.orientation = DQuat::from_mat3(&DMat3::from_cols(right, back.cross(right), back)).normalize();
        }
        self.pivot = target;
        self.set_distance(eye.distance(target));
    }

    /// Carries it round the pivot: to its right about the world's vertical, and upward.
    pub fn orbit(&mut self, right_deg: f64, up_deg: f64) {
        let yaw = DQuat::from_rotation_y(right_deg.to_radians());
        self.orientation = (yaw * self.orientation * DQuat::from_rotation_x(-up_deg.to_radians())).normalize();
    }

    /// Slides it and its pivot to its right and up, in centimetres.
    pub fn pan(&mut self, offset: DVec2) {
        self.pivot += self.orientation * offset.extend(0.0);
    }

    /// Makes things at the pivot look `factor` times as large.
    pub fn zoom(&mut self, factor: f64) {
        self.zoom_toward(self.pivot, factor);
    }

    /// Zooms so that `point` stays where it is in the picture.
    pub fn zoom_toward(&mut self, point: DVec3, factor: f64) {
        let before = self.distance;
        self.set_distance(before / factor);
        self.pivot = point + (self.pivot - point) * (self.distance / before);
    }

    /// Without turning, moves to where a picture `aspect` times as wide as it is high shows all of `bounds`.
    pub fn frame(&mut self, bounds: Bounds, aspect: f64) {
        self.frame_points(&bounds.corners(), aspect);
    }

    /// Each pair of opposite sides of the picture is pushed in until it touches a point. That fixes where the eye is
    /// across them, and how far back it must be.
    pub(super) fn frame_points(&mut self, points: &[DVec3], aspect: f64) {
        const FILLED_SHARE: f64 = 0.85;
        let Some(bounds) = Bounds::around(points.iter().copied()) else { return };
        let reach = DVec2::new(aspect.max(0.01), 1.0) * self.half_height_per_depth() * FILLED_SHARE;
        let slope = if self.projection == Projection::Perspective { reach } else { DVec2::ZERO };
        let (mut high, mut low, mut nearest) = (DVec2::NEG_INFINITY, DVec2::INFINITY, 0.0_f64);
        for seen in points.iter().map(|&point| self.orientation.inverse() * (point - bounds.center())) {
            high = high.max(seen.truncate() + slope * seen.z);
            low = low.min(seen.truncate() - slope * seen.z);
            nearest = nearest.max(seen.z);
        }
        self.pivot = bounds.center() + self.orientation * high.midpoint(low).extend(0.0);
        // A long thing seen end on would otherwise bring the eye inside it.
        let needed = ((high - low) / (2.0 * reach)).max_element().max(nearest + 0.1 * bounds.extent());
        self.set_distance(if needed > 0.0 { needed } else { 100.0 });
    }

    /// Whether a point is in the picture.
    pub(super) fn sees(&self, point: DVec3, aspect: f64) -> bool {
        let seen = self.orientation.inverse() * (point - self.eye());
        let depth = if self.projection == Projection::Perspective { -seen.z } else { self.distance };
        seen.truncate().abs().cmplt(DVec2::new(aspect, 1.0) * self.half_height_per_depth() * depth).all()
    }

    fn half_height_per_depth(&self) -> f64 {
        (self.field_of_view_deg.to_radians() / 2.0).tan()
    }

    fn set_distance(&mut self, distance: f64) {
        if !distance.is_nan() {
            self.distance = distance.clamp(DISTANCE_RANGE.0, DISTANCE_RANGE.1);
        }
    }
}
