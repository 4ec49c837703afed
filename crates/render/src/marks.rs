//! An overlay on the device: two draw calls for each layer.

use crate::layout::{Capsule, Corner};
use crate::painter::Painting;
use crate::pipelines::Layer;
use crate::upload::{Stream, Uploader};
use crate::{Gpu, Marks};
use glam::DVec3;
use pantin_shaders::Pass;
use std::ops::Range;

const DASH_PERIOD_POINTS: f32 = 10.0;

pub(crate) struct MarkBuffers {
    corners: Stream,
    capsules: Stream,
}

/// Where one layer lies in the buffers.
pub(crate) struct MarkRanges {
    corners: Range<u32>,
    capsules: Range<u32>,
}

impl MarkBuffers {
    pub(crate) fn new(gpu: &Gpu) -> Self {
        let stream = || Stream::new(gpu, wgpu::BufferUsages::VERTEX);
        Self { corners: stream(), capsules: stream() }
    }

    pub(crate) fn fill<const N: usize>(
        &mut self,
        layers: [&Marks; N],
        eye: DVec3,
        uploader: &mut Uploader,
    ) -> [MarkRanges; N] {
        let relative = |point: DVec3| (point - eye).as_vec3();
        let (mut corners, mut capsules) = (Vec::new(), Vec::new());
        let ranges = layers.map(|marks| {
            let (first_corner, first_capsule) = (corners.len() as u32, capsules.len() as u32);
            for &(points, color) in &marks.triangles {
                corners.extend(points.map(|point| Corner { position: relative(point), color }));
            }
            capsules.extend(marks.lines.iter().map(|line| Capsule {
                ends: line.ends.map(relative),
                width: line.width_px,
                dash_period: if line.is_dashed { DASH_PERIOD_POINTS } else { 0.0 },
                fill: line.color,
                rim: line.color,
            }));
            capsules.extend(marks.markers.iter().map(|marker| Capsule {
                ends: [relative(marker.center); 2],
                width: marker.diameter_px,
                dash_period: 0.0,
                fill: marker.fill,
                rim: marker.rim,
            }));
            MarkRanges { corners: first_corner..corners.len() as u32, capsules: first_capsule..capsules.len() as u32 }
        });
        uploader.refill(&mut self.corners, &corners);
        uploader.refill(&mut self.capsules, &capsules);
        ranges
    }

    pub(crate) fn draw(&self, painting: &mut Painting, ranges: &MarkRanges, layer: Layer) {
        painting.feed(&self.corners.buffer);
        painting.draw(Pass::OverlayTriangle, layer, ranges.corners.clone(), 0..1);
        painting.feed(&self.capsules.buffer);
        painting.draw(Pass::OverlayLine, layer, 0..4, ranges.capsules.clone());
    }
}
