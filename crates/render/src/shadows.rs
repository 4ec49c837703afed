//! The shadow map, and the floor's blurred copy of it. Both are drawn again only when the scene has changed.

use crate::draw_list::DrawList;
use crate::lighting::ShadowFit;
use crate::painter::Painter;
use crate::pipelines::{COLOR_FORMAT, DEPTH_FORMAT, Layer, Pipelines, bind_texture, filtering_sampler};
use crate::target::attachment;
use crate::{Appearance, Gpu};
use glam::UVec2;
use pantin_shaders::Pass;
use peabody::Revision;

pub(crate) struct Shadows {
    pub(crate) map_side: u32,
    /// Along each side of the filter.
    pub(crate) taps: u32,
    map: wgpu::TextureView,
    pub(crate) map_binding: wgpu::BindGroup,
    /// The floor's shadow passes from the first to the second and back.
    ground: [(wgpu::TextureView, wgpu::BindGroup); 2],
    pub(crate) drawn_for: Option<ShadowInputs>,
}

/// All that the shadows depend on.
#[derive(PartialEq)]
pub(crate) struct ShadowInputs {
    pub(crate) scene: Revision,
    pub(crate) appearance: Appearance,
    pub(crate) fit: ShadowFit,
}

impl Shadows {
    pub(crate) fn new(gpu: &Gpu, pipelines: &Pipelines) -> Self {
        // A software adapter pays for every texel and tap. Either way, edges are about as soft.
        let (map_side, taps, ground_side) = if gpu.is_software() { (1024, 2, 256) } else { (2048, 4, 384) };
        let map = attachment(gpu, "shadow map", UVec2::splat(map_side), DEPTH_FORMAT, 1);
        let compare = Some(wgpu::CompareFunction::GreaterEqual);
        let sampler = gpu.device.create_sampler(&wgpu::SamplerDescriptor { compare, ..filtering_sampler() });
        let map_binding = bind_texture(gpu, &pipelines.layouts.shadow, &map, Some(&sampler));
        let ground = [(); 2].map(|()| {
            let view = attachment(gpu, "ground shadow", UVec2::splat(ground_side), COLOR_FORMAT, 1);
            let binding = pipelines.bind_drawn(&view);
            (view, binding)
        });
        Self { map_side, taps, map, map_binding, ground, drawn_for: None }
    }

    pub(crate) fn ground_binding(&self) -> &wgpu::BindGroup {
        &self.ground[0].1
    }

    pub(crate) fn update(&mut self, painter: &mut Painter, list: &DrawList, inputs: ShadowInputs) {
        if self.drawn_for.as_ref() == Some(&inputs) {
            return;
        }
        self.drawn_for = Some(inputs);
        let mut painting = painter.pass("shadow map", None, Some(&self.map));
        for batch in list.batches.iter().filter(|batch| batch.roles.casts_shadow) {
            painting.draw_batch(batch, Pass::Shadow, Layer::Solid, None);
        }
        drop(painting);

        let [(first, from_first), (second, from_second)] = &self.ground;
        let steps = [
            (Pass::GroundMask, &self.map_binding, first, 0),
            (Pass::GroundBlur, from_first, second, 0),
            (Pass::GroundBlur, from_second, first, 1),
        ];
        for (pass, from, to, axis) in steps {
            let mut painting = painter.pass("ground shadow", Some(to), None);
            painting.read(from);
            painting.draw(pass, Layer::Solid, 0..3, axis..axis + 1);
        }
    }
}
