//! The `flat` driver: a z-buffer, lit from the eye. It needs no graphics card.

use crate::drawing::Drawing;
use crate::limbs::Limbs;
use crate::limits::MAX_PICTURE_SIDE;
use crate::{Finish, View};
use glam::{DAffine3, DMat3, DVec2, DVec3, UVec2};
use pantin_files::Diagnostic;

/// The light that a face gets when it is seen edge on.
const AMBIENT: f64 = 0.25;
const HULL_COLOR: DVec3 = DVec3::new(0.55, 0.7, 0.9);

/// In the eye's frame x is right, y is down and z is ahead.
struct Canvas {
    size: UVec2,
    pixels_per_unit: f64,
    near: f64,
    pixels: Vec<[u8; 3]>,
    /// One over the depth.
    nearness: Vec<f32>,
}

impl Drawing {
    /// Red, green and blue for each pixel, in rows from the top, on black.
    pub fn paint(&self, view: &View, size: UVec2, finish: Finish) -> Result<Vec<u8>, Diagnostic> {
        if size.min_element() == 0 || size.max_element() > MAX_PICTURE_SIDE {
            return Err(Diagnostic::error(format!(
                "a picture's sides must be from 1 to the limit of {MAX_PICTURE_SIDE} pixels"
            )));
        }
        let ahead = (view.lookat - view.eye).normalize();
        let right = ahead.cross(view.up).normalize();
        let eye_from_turtle =
            DAffine3::from_mat3_translation(DMat3::from_cols(right, ahead.cross(right), ahead), view.eye).inverse();
        let surface = self.surfaces(&self.items, &Limbs::rigid(&self.items), finish, eye_from_turtle)?.remove(0);
        let count = size.element_product() as usize;
        let mut canvas = Canvas {
            size,
            pixels_per_unit: f64::from(size.x) / 2.0 / (view.field_of_view_deg.to_radians() / 2.0).tan(),
            near: 1e-4 * view.eye.distance(view.lookat),
            pixels: vec![[0; 3]; count],
            nearness: vec![0.0; count],
        };
        let (mesh, palette) = (surface.mesh(), self.palette());
        for triangle in &mesh.triangles {
            let corners = triangle.vertices.map(|at| surface.nodes()[mesh.vertices[at as usize].node as usize]);
            let color = palette.get_index(triangle.attribute as usize).map(|(_, rgb)| DVec3::from(rgb.to_array()));
            let Some(face) = surface.face(triangle.face as usize) else { continue };
            let light = AMBIENT + (1.0 - AMBIENT) * face.normal().dot(face.center().normalize_or_zero()).abs();
            let pixel = (color.unwrap_or(HULL_COLOR) * light * 255.0).to_array().map(|part| part.round() as u8);
            canvas.add(corners, pixel, color.is_none());
        }
        Ok(canvas.pixels.into_flattened())
    }
}

impl Canvas {
    /// Cuts off what is behind the eye, and fills the rest.
    fn add(&mut self, corners: [DVec3; 3], pixel: [u8; 3], is_veil: bool) {
        let mut seen = Vec::with_capacity(4);
        for (from, to) in [(0, 1), (1, 2), (2, 0)].map(|(from, to)| (corners[from], corners[to])) {
            seen.extend((from.z >= self.near).then_some(from));
            seen.extend(
                ((from.z >= self.near) != (to.z >= self.near))
                    .then(|| from.lerp(to, (self.near - from.z) / (to.z - from.z))),
            );
        }
        for point in &mut seen {
            *point =
                (self.size.as_dvec2() / 2.0 + point.truncate() * self.pixels_per_unit / point.z).extend(1.0 / point.z);
        }
        (2..seen.len()).for_each(|last| self.fill([seen[0], seen[last - 1], seen[last]], pixel, is_veil));
    }

    /// A veil covers one pixel in four, so that the plant shows through its hull.
    fn fill(&mut self, corners: [DVec3; 3], pixel: [u8; 3], is_veil: bool) {
        let [a, b, c] = corners.map(DVec3::truncate);
        let (area, nearness) = ((b - a).perp_dot(c - a), DVec3::from(corners.map(|corner| corner.z)));
        let (low, high) = (a.min(b).min(c).floor().as_uvec2(), a.max(b).max(c).ceil().as_uvec2().min(self.size));
        for (x, y) in (low.y..high.y).flat_map(|y| (low.x..high.x).map(move |x| (x, y))) {
            let p = DVec2::new(f64::from(x), f64::from(y)) + 0.5;
            let weights = DVec3::new((b - p).perp_dot(c - p), (c - p).perp_dot(a - p), (a - p).perp_dot(b - p)) / area;
            let (index, here) = ((y * self.size.x + x) as usize, weights.dot(nearness) as f32);
            if weights.cmpge(DVec3::ZERO).all() && here > self.nearness[index] && !(is_veil && (x | y) % 2 == 1) {
                (self.pixels[index], self.nearness[index]) = (pixel, here);
            }
        }
    }
}
