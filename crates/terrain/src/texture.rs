//! The pictures that are laid on a landscape's figure.
//!
//! They are painted from a finer level of the same land than the mesh has. What the mesh cannot show, which is the
//! light on that finer relief and the land's own shadows, goes in as the ratio of the true light to the mesh's.

use crate::color::levels;
use crate::light::Light;
use crate::noise::Lattice;
use crate::paint::Paint;
use crate::{Heights, LAND_WIDTH, Landscape};
use glam::{DVec2, DVec3, Vec2};
use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder};
use pantin_files::Diagnostic;
use pantin_psurf::Texture;
use rayon::prelude::*;
use std::borrow::Cow;

/// Where a place falls on a texture. It keeps off the very edge, where the far side would bleed in.
pub(crate) fn uv(place: DVec2) -> Vec2 {
    (DVec2::new(place.x, -place.y) / LAND_WIDTH * COVERED + 0.5).as_vec2()
}

const COVERED: f64 = 0.98;
const SPECKLE: f64 = 0.3;
const JPEG_QUALITY: u8 = 90;

#[derive(Clone, Copy)]
pub(crate) enum Encoding {
    /// For other programs.
    Png,
    /// For a scene, which is saved with its pictures. Speckled ground takes several times the room as a PNG.
    Jpeg,
}

pub(crate) struct Baker<'a> {
    landscape: &'a Landscape,
    fine: Cow<'a, Heights>,
    paint: Paint<'a>,
    light: Light,
    speckle: Lattice,
}

impl<'a> Baker<'a> {
    pub(crate) fn new(landscape: &'a Landscape, level: u32) -> Self {
        let fine = landscape.at_level(level);
        let (light, speckle) = (Light::new(&landscape.settings, &fine), Lattice::new(landscape.settings.seed, 103));
        Self { landscape, paint: Paint::new(landscape, level), light, speckle, fine }
    }

    pub(crate) fn ground(&self, place: DVec2) -> DVec3 {
        let (mesh, normal) = (&self.landscape.heights, self.fine.normal_at(place));
        let fine_height = self.fine.height_at(place);
        let true_light =
            self.light.on_ground(normal, self.light.sun_share(place), self.paint.prominence(place, fine_height));
        let mesh_light = self.light.on_ground(mesh.normal_at(place), 1.0, 0.0);
        // The beach must lie where the mesh meets the sea.
        let color = self.paint.ground(place, mesh.height_at(place), normal.y);
        // Each texel differs a little from the next, as turf and gravel do from close by.
        let speckle = self.speckle.smooth(place / self.fine.spacing()) * SPECKLE * self.landscape.settings.mottling;
        color * (1.0 + speckle) * ((true_light + 0.05) / (mesh_light + 0.05)).min(DVec3::splat(1.8))
    }

    pub(crate) fn depth(&self, place: DVec2) -> f64 {
        self.landscape.settings.sea_level - self.landscape.heights.height_at(place)
    }

    pub(crate) fn water(&self, place: DVec2) -> DVec3 {
        let detail = (self.landscape.settings.wave_z_period / self.fine.spacing() / 3.0).min(1.0);
        self.paint.water(place, self.depth(place), detail).color * (0.5 + 0.5 * self.light.sun_share(place))
    }

    pub(crate) fn bake(
        &self,
        name: &str,
        encoding: Encoding,
        color: impl Fn(DVec2) -> DVec3 + Sync,
    ) -> Result<Texture, Diagnostic> {
        let side = 1_u32 << self.fine.level();
        let mut pixels = vec![[0_u8; 3]; (side * side) as usize];
        pixels.par_chunks_mut(side as usize).enumerate().for_each(|(row, pixels)| {
            for (column, pixel) in pixels.iter_mut().enumerate() {
                let share = (DVec2::new(column as f64, row as f64) + 0.5) / f64::from(side);
                *pixel = levels(color((share - 0.5) * LAND_WIDTH / COVERED)).map(|level| (level + 0.5) as u8);
            }
        });
        let (mut bytes, pixels, rgb) = (Vec::new(), pixels.as_flattened(), ExtendedColorType::Rgb8);
        let encoded = match encoding {
            Encoding::Png => PngEncoder::new(&mut bytes).write_image(pixels, side, side, rgb).map(|()| "png"),
            Encoding::Jpeg => JpegEncoder::new_with_quality(&mut bytes, JPEG_QUALITY)
                .write_image(pixels, side, side, rgb)
                .map(|()| "jpg"),
        };
        Ok(Texture::new(format!("{name}.{}", encoded.map_err(Diagnostic::error)?), Some(bytes.into())))
    }
}
