//! Where a view looks from, and how it maps the world to pixels.
//!
//! Pixel positions are measured from the top left corner of the picture, so the first pixel's middle is (0.5, 0.5).

use glam::{DAffine3, DMat3, DVec2, DVec3, UVec2};
use pantin_psurf::Bounds;

/// How the world is flattened.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Projection {
    /// Farther things are smaller.
    Perspective {
        /// From the bottom of the picture to its top.
        field_of_view_deg: f64,
    },
    /// Along parallel rays.
    Orthographic {
        /// The length that just fits from the bottom of the picture to its top.
        height: f64,
    },
}

impl Default for Projection {
    fn default() -> Self {
        Self::Perspective { field_of_view_deg: 40.0 }
    }
}

/// A half line in the world.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ray {
    /// Where it starts.
    pub origin: DVec3,
    /// Of unit length.
    pub direction: DVec3,
}

/// An eye that looks along its -z, with +y up.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Camera {
    /// Its frame, which is rigid.
    pub world_from_camera: DAffine3,
    /// Its lens.
    pub projection: Projection,
    /// Nothing at a lesser depth is drawn. With none, an orthographic view shows even what is behind it.
    pub near: Option<f64>,
    /// Nothing at a greater depth is drawn.
    pub far: Option<f64>,
}

impl Camera {
    /// One that clips nothing.
    pub fn new(world_from_camera: DAffine3, projection: Projection) -> Self {
        Self { world_from_camera, projection, near: None, far: None }
    }

    /// A level perspective camera. Looking straight down, it has -z at the top of the picture.
    pub fn looking_at(eye: DVec3, target: DVec3) -> Self {
        let back = (eye - target).normalize_or(DVec3::Z);
        let right = DVec3::Y.cross(back).normalize_or(DVec3::X);
        let axes = DMat3::from_cols(right, back.cross(right), back);
        Self::new(DAffine3::from_mat3_translation(axes, eye), Projection::default())
    }

    /// Turned the same way, but moved or zoomed so that `bounds` fills a picture of `size`, with a margin.
    pub fn framing(mut self, bounds: Bounds, size: UVec2) -> Self {
        const MARGIN: f64 = 1.08;
        let camera_from_world = self.world_from_camera.matrix3.transpose();
        let corners = bounds.corners().map(|corner| camera_from_world * (corner - bounds.center()));
        let half_height = |corner: DVec3| MARGIN * corner.y.abs().max(corner.x.abs() / aspect(size));
        let most = |measure: &dyn Fn(DVec3) -> f64| corners.map(measure).into_iter().fold(1e-3, f64::max);
        let distance = match self.projection {
            Projection::Perspective { .. } => {
                most(&|corner| corner.z * MARGIN + half_height(corner) / self.half_height_at(1.0))
            }
            Projection::Orthographic { .. } => {
                self.projection = Projection::Orthographic { height: 2.0 * most(&half_height) };
                bounds.extent().max(1.0)
            }
        };
        self.world_from_camera.translation = bounds.center() - self.forward() * distance;
        self
    }

    /// Where it is.
    pub fn eye(&self) -> DVec3 {
        self.world_from_camera.translation
    }

    /// The way it looks.
    pub fn forward(&self) -> DVec3 {
        -self.world_from_camera.matrix3.z_axis
    }

    /// How far in front of the camera a point is, along its line of sight.
    pub fn depth(&self, point: DVec3) -> f64 {
        (point - self.eye()).dot(self.forward())
    }

    /// Where a point falls in a picture of `size`, perhaps outside it. None if it is behind a perspective camera.
    pub fn project(&self, point: DVec3, size: UVec2) -> Option<DVec2> {
        let seen = self.world_from_camera.matrix3.transpose() * (point - self.eye());
        let pixel_size = self.pixel_size_at(point, size);
        let pixel = size.as_dvec2() / 2.0 + DVec2::new(seen.x, -seen.y) / pixel_size;
        (pixel_size > 0.0 && pixel.is_finite()).then_some(pixel)
    }

    /// The point at `depth` that falls on `pixel`.
    pub fn unproject(&self, pixel: DVec2, depth: f64, size: UVec2) -> DVec3 {
        self.world_from_camera.transform_point3(self.seen_at(pixel, depth, size))
    }

    /// All that falls on `pixel`, from depth zero on.
    pub fn ray(&self, pixel: DVec2, size: UVec2) -> Ray {
        let [start, next] = [0.0, 1.0].map(|depth| self.seen_at(pixel, depth, size));
        let direction = self.world_from_camera.transform_vector3(next - start).normalize_or(self.forward());
        Ray { origin: self.world_from_camera.transform_point3(start), direction }
    }

    /// The length that one pixel covers at a point. Zero behind a perspective camera.
    pub fn pixel_size_at(&self, point: DVec3, size: UVec2) -> f64 {
        2.0 * self.half_height_at(self.depth(point).max(0.0)) / f64::from(size.y.max(1))
    }

    pub(crate) fn is_perspective(&self) -> bool {
        matches!(self.projection, Projection::Perspective { .. })
    }

    pub(crate) fn half_height_at(&self, depth: f64) -> f64 {
        match self.projection {
            Projection::Perspective { field_of_view_deg } => depth * (field_of_view_deg.to_radians() / 2.0).tan(),
            Projection::Orthographic { height } => height / 2.0,
        }
    }

    /// Why it can show nothing, if so.
    pub(crate) fn fault(&self) -> Option<&'static str> {
        let has_lens = match self.projection {
            Projection::Perspective { field_of_view_deg } => field_of_view_deg > 0.0 && field_of_view_deg < 180.0,
            Projection::Orthographic { height } => height > 0.0 && height.is_finite(),
        };
        let nearest = self.near.unwrap_or(f64::MIN).max(if self.is_perspective() { 0.0 } else { f64::MIN });
        if !self.world_from_camera.is_finite() || self.near.iter().chain(&self.far).any(|depth| !depth.is_finite()) {
            Some("its frame and clipping depths must be finite numbers")
        } else if !has_lens {
            Some("its field of view must be between 0 and 180 degrees, or its height above 0")
        } else if self.far.is_some_and(|far| far <= nearest) {
            Some("its far plane must lie beyond its near plane")
        } else {
            None
        }
    }

    fn seen_at(&self, pixel: DVec2, depth: f64, size: UVec2) -> DVec3 {
        let offset = (pixel - size.as_dvec2() / 2.0) * 2.0 * self.half_height_at(depth) / f64::from(size.y.max(1));
        DVec3::new(offset.x, -offset.y, -depth)
    }
}

fn aspect(size: UVec2) -> f64 {
    f64::from(size.x.max(1)) / f64::from(size.y.max(1))
}
