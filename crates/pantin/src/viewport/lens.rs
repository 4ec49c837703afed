//! Between the world and a pane, in egui's points.

use crate::picture::{self, Area};
use egui::{Pos2, Rect, pos2};
use glam::{DVec2, DVec3};
use pantin_jcl::{ViewId, Workbench};
use pantin_render::{Camera, Probe};

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Lens {
    pub(crate) view: ViewId,
    pub(crate) area: Area,
    pub(crate) camera: Camera,
}

impl Lens {
    pub(crate) fn new(bench: &Workbench, view: ViewId, area: Area) -> Self {
        Self { view, area, camera: picture::camera(bench, view, area) }
    }

    pub(crate) fn rect(&self) -> Rect {
        self.area.rect()
    }

    /// Nothing if the point is behind the camera, or so far to one side that it is not worth drawing toward.
    pub(crate) fn project(&self, point: DVec3) -> Option<Pos2> {
        let pixel = self.camera.project(point, self.area.size).filter(|pixel| pixel.abs().max_element() < 1e5)?;
        let [x, y] = ((pixel + self.area.corner.as_dvec2()).as_vec2() / self.area.scale).to_array();
        Some(pos2(x, y))
    }

    fn pixel(&self, pointer: Pos2) -> DVec2 {
        DVec2::new(pointer.x.into(), pointer.y.into()) * f64::from(self.area.scale) - self.area.corner.as_dvec2()
    }

    pub(crate) fn probe(&self, pointer: Pos2) -> Probe {
        Probe::new(self.area.size, self.pixel(pointer)).within((2.0 * self.area.scale) as u32)
    }

    pub(crate) fn centimetres_per_point(&self, at: DVec3) -> f64 {
        self.camera.pixel_size_at(at, self.area.size) * f64::from(self.area.scale)
    }

    /// The unit vector along which `point` is seen.
    pub(crate) fn sight_to(&self, point: DVec3) -> DVec3 {
        let pixel = self.camera.project(point, self.area.size);
        pixel.map_or(self.camera.forward(), |pixel| self.camera.ray(pixel, self.area.size).direction)
    }

    /// What the pointer is over in a plane, unless that is beyond the horizon.
    pub(crate) fn on_plane(&self, pointer: Pos2, through: DVec3, normal: DVec3) -> Option<DVec3> {
        let ray = self.camera.ray(self.pixel(pointer), self.area.size);
        let slope = ray.direction.dot(normal);
        let point = ray.origin + ray.direction * ((through - ray.origin).dot(normal) / slope);
        (slope.abs() > 0.01 && self.project(point).is_some()).then_some(point)
    }
}
