//! The part of the world that falls on a rectangle of a picture: the whole of it, a tile, or the pixels of a pick.
//!
//! Depth is reversed, from 1 at the near plane to 0 at the far one, which gives a float the same relative precision at
//! every distance. So a perspective view needs no far plane, and its near plane may almost touch the eye.

use crate::layout::Frame;
use crate::{Camera, RenderError};
use glam::{DMat4, DVec2, DVec3, DVec4, UVec2};
use pantin_psurf::Bounds;

const NEAREST_DEPTH: f64 = 0.01;

/// Whole pixels of a target.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rect {
    pub(crate) corner: UVec2,
    pub(crate) size: UVec2,
}

pub(crate) struct Frustum {
    pub(crate) camera: Camera,
    pub(crate) picture_size: UVec2,
    /// The rectangle's top left corner in the picture.
    pub(crate) corner: DVec2,
    pub(crate) size: UVec2,
    /// The rows that give clip x, y and w from a position relative to the eye.
    rows: [DVec4; 3],
    to_right: DVec3,
    to_top: DVec3,
    to_middle: DVec3,
}

impl Frustum {
    pub(crate) fn new(camera: Camera, picture_size: UVec2, corner: DVec2, size: UVec2) -> Result<Self, RenderError> {
        camera.fault().map_or(Ok(()), |fault| Err(RenderError::BadCamera(fault)))?;
        let pixel_size = 2.0 * camera.half_height_at(1.0) / f64::from(picture_size.y.max(1));
        let half = size.as_dvec2() / 2.0 * pixel_size;
        let middle = (corner + (size.as_dvec2() - picture_size.as_dvec2()) / 2.0) * pixel_size;
        let axes = camera.world_from_camera.matrix3;
        let w = if camera.is_perspective() { camera.forward().extend(0.0) } else { DVec4::W };
        let x = (axes.x_axis.extend(0.0) - w * middle.x) / half.x;
        let y = (axes.y_axis.extend(0.0) + w * middle.y) / half.y;
        let to_middle = axes * DVec3::new(middle.x, -middle.y, -1.0);
        let (to_right, to_top) = (axes.x_axis * half.x, axes.y_axis * half.y);
        Ok(Self { camera, picture_size, corner, size, rows: [x, y, w], to_right, to_top, to_middle })
    }

    /// Whether anything in `bounds` may fall within `margin_px` of the rectangle.
    pub(crate) fn may_see(&self, bounds: Bounds, margin_px: f64) -> bool {
        let (center, half) = ((bounds.center() - self.camera.eye()).extend(1.0), bounds.span() / 2.0);
        let [x, y, w] = self.rows;
        let wider = 1.0 + 2.0 * margin_px / self.size.as_dvec2();
        let sides = [w * wider.x + x, w * wider.x - x, w * wider.y + y, w * wider.y - y];
        sides.iter().all(|side| side.dot(center) + side.truncate().abs().dot(half) >= 0.0)
    }

    /// The pixels within `margin_px` of the hull of some points, unless there are none.
    pub(crate) fn rect_around(&self, points: impl Iterator<Item = DVec3>, margin_px: f64) -> Option<Rect> {
        let (mut low, mut high) = (DVec2::INFINITY, DVec2::NEG_INFINITY);
        for point in points {
            match self.camera.project(point, self.picture_size) {
                Some(pixel) => (low, high) = (low.min(pixel - self.corner), high.max(pixel - self.corner)),
                None => return Some(Rect { corner: UVec2::ZERO, size: self.size }),
            }
        }
        let [low, high] = [low - margin_px, high + margin_px + 1.0].map(|pixel| pixel.as_uvec2().min(self.size));
        low.cmplt(high).all().then(|| Rect { corner: low, size: high - low })
    }

    /// `contents` are points round all that is drawn, which an orthographic view fits its depth to.
    pub(crate) fn clip_from_world(&self, contents: impl Iterator<Item = DVec3>) -> DMat4 {
        let Camera { near, far, .. } = self.camera;
        let depth = self.camera.forward().extend(0.0);
        let z = if self.camera.is_perspective() {
            let near = near.unwrap_or_default().max(NEAREST_DEPTH.min(far.unwrap_or(f64::MAX) / 2.0));
            far.map_or(DVec4::W * near, |far| (DVec4::W * far - depth) * near / (far - near))
        } else {
            let depths = contents.map(|point| self.camera.depth(point));
            let (least, most) = depths.fold((0.0, 0.0), |(least, most), at| (at.min(least), at.max(most)));
            let margin = 0.01 * (most - least) + self.camera.half_height_at(0.0);
            let near = near.unwrap_or(least.min(far.unwrap_or(least)) - margin);
            let far = far.unwrap_or(most.max(near) + margin);
            (DVec4::W * far - depth) / (far - near)
        };
        let [x, y, w] = self.rows;
        DMat4::from_cols(x, y, z, w).transpose()
    }

    /// The fields of a frame that say where it looks.
    pub(crate) fn frame(&self, clip_from_world: DMat4) -> Frame {
        let vector = |vector: DVec3| vector.as_vec3().extend(0.0);
        Frame {
            clip_from_world: clip_from_world.as_mat4(),
            to_right: vector(self.to_right),
            to_top: vector(self.to_top),
            to_middle: vector(self.to_middle),
            forward: vector(self.camera.forward()).with_w(self.camera.is_perspective().into()),
            size_px: self.size.as_vec2(),
            floor_level: -self.camera.eye().y as f32,
            ..Frame::default()
        }
    }
}
