//! A landscape's own picture, drawn with no graphics card and no mesh.
//!
//! The eye looks level and the picture slides up or down, so each column of pixels sees one upright slice of the land.
//! A column walks along its slice from near to far and takes whatever rises above all before it. Reflections in level
//! water stay in the same slice. Time grows with the pixels, and hardly with the triangles.

mod shade;
mod slice;
mod view;

pub use view::{ViewPart, Viewpoint};

use crate::color::levels;
use crate::setting::Style;
use crate::{Heights, Landscape, Settings};
use glam::DVec3;
use image::RgbImage;
use pantin_files::Diagnostic;
use rayon::prelude::*;
use shade::Shader;
use slice::{Seen, Slice};
use view::Eye;

/// Along each side of a pixel.
const SAMPLES: u32 = 2;
/// How many columns are drawn before they are copied into the picture.
const BATCH: u32 = 256;
const PAPER: DVec3 = DVec3::ONE;
const INK: DVec3 = DVec3::splat(0.004);

impl Landscape {
    /// The picture that these would give, shrunk to fit a square of `side` pixels and no finer than that shows.
    pub fn thumbnail(settings: Settings, grid: Option<Heights>, side: u32) -> Result<RgbImage, Diagnostic> {
        let (size, side) = (settings.image_size(), side.clamp(2, 4096));
        let [image_width, image_height] = (size * side / size.max_element()).to_array().map(|own| own.max(1));
        let num_divides = settings.num_divides.min(side.ilog2());
        Ok(Self::new(Settings { num_divides, image_width, image_height, ..settings }, grid)?.picture())
    }

    /// Its picture, from the view and at the size that its settings give.
    pub fn picture(&self) -> RgbImage {
        let (size, eye) = (self.settings.image_size(), Eye::new(&self.settings, SAMPLES));
        let shader = (self.settings.style == Style::Polygons).then(|| Shader::new(self, eye));
        let slice = |column| Slice::new(self, eye, column);
        let column_of_pixels = |x: u32| {
            let mut sums = vec![DVec3::ZERO; size.y as usize];
            for column in x * SAMPLES..(x + 1) * SAMPLES {
                let samples = match &shader {
                    Some(shader) => shader.column(&slice(column)),
                    None => self.outlines(&slice(column), &slice(column + 1)),
                };
                samples.into_iter().enumerate().for_each(|(row, light)| sums[row / SAMPLES as usize] += light);
            }
            sums
        };
        let mut picture = RgbImage::new(size.x, size.y);
        for first in (0..size.x).step_by(BATCH as usize) {
            let columns: Vec<_> = (first..size.x.min(first + BATCH)).into_par_iter().map(column_of_pixels).collect();
            for (x, sums) in (first..).zip(columns) {
                for (y, sum) in (0..).zip(sums) {
                    // Less than one level of noise hides the steps of the sky.
                    let dither = 0.05 + 0.9 * (f64::from(x) * 0.7548777 + f64::from(y) * 0.5698403).fract() as f32;
                    let pixel = levels(sum / f64::from(SAMPLES * SAMPLES)).map(|level| (level + dither) as u8);
                    picture.put_pixel(x, y, pixel.into());
                }
            }
        }
        picture
    }

    /// Ink goes wherever a sample sees another triangle than the next one does, so hidden lines stay hidden.
    fn outlines(&self, own: &Slice, next: &Slice) -> Vec<DVec3> {
        let triangles = |slice: &Slice| -> Vec<_> {
            let triangle = |seen| match seen {
                Seen::Land { depth } | Seen::Sea { depth } if slice.is_over_land(depth) => {
                    Some(self.heights.triangle_at(slice.place(depth)))
                }
                _ => None,
            };
            slice.seen().into_iter().map(triangle).collect()
        };
        let (own, next) = (triangles(own), triangles(next));
        let is_edge = |row: usize| own[row] != next[row] || own[row] != own[row.saturating_sub(1)];
        (0..own.len()).map(|row| if is_edge(row) { INK } else { PAPER }).collect()
    }
}
