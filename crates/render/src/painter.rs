//! Recording passes and draw calls.

use crate::draw_list::Batch;
use crate::frustum::Rect;
use crate::layout::FRAME_STRIDE;
use crate::mesh::Primitive;
use crate::pipelines::{Layer, Lighting, Pipelines, Recipe};
use crate::upload::FrameStats;
use pantin_shaders::{Pass, Shape};
use std::ops::Range;

/// What the passes of one submission share.
pub(crate) struct Painter<'a> {
    pub(crate) encoder: wgpu::CommandEncoder,
    pub(crate) kit: Kit<'a>,
}

pub(crate) struct Kit<'a> {
    pub(crate) pipelines: &'a mut Pipelines,
    pub(crate) stats: &'a mut FrameStats,
    pub(crate) frames: wgpu::BindGroup,
    pub(crate) instances: &'a wgpu::Buffer,
    pub(crate) blank_picture: &'a wgpu::BindGroup,
    pub(crate) is_clipped: bool,
    pub(crate) lighting: Lighting,
}

impl<'a> Painter<'a> {
    /// Begins a pass with its attachments cleared to zero, which for depth is the far plane.
    pub(crate) fn pass<'p>(
        &'p mut self,
        label: &str,
        color: Option<&wgpu::TextureView>,
        depth: Option<&wgpu::TextureView>,
    ) -> Painting<'p, 'a> {
        self.begin(label, color, depth, wgpu::LoadOp::default())
    }

    /// Begins a pass that paints over what is there.
    pub(crate) fn pass_over<'p>(&'p mut self, label: &str, color: &wgpu::TextureView) -> Painting<'p, 'a> {
        self.begin(label, Some(color), None, wgpu::LoadOp::Load)
    }

    fn begin<'p>(
        &'p mut self,
        label: &str,
        color: Option<&wgpu::TextureView>,
        depth: Option<&wgpu::TextureView>,
        load: wgpu::LoadOp<wgpu::Color>,
    ) -> Painting<'p, 'a> {
        let colors = [color.map(|view| wgpu::RenderPassColorAttachment {
            view,
            depth_slice: None,
            resolve_target: None,
            ops: wgpu::Operations { load, store: wgpu::StoreOp::Store },
        })];
        let store = if color.is_some() { wgpu::StoreOp::Discard } else { wgpu::StoreOp::Store };
        let depth_ops = Some(wgpu::Operations { load: wgpu::LoadOp::Clear(0.0), store });
        let pass = self.encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            label: Some(label),
            color_attachments: if color.is_some() { &colors } else { &[] },
            depth_stencil_attachment: depth.map(|view| wgpu::RenderPassDepthStencilAttachment {
                view,
                depth_ops,
                stencil_ops: None,
            }),
            ..Default::default()
        });
        let mut painting = Painting { pass, kit: &mut self.kit, recipe: None };
        painting.use_frame(0);
        painting
    }
}

/// A pass being recorded.
pub(crate) struct Painting<'p, 'a> {
    pass: wgpu::RenderPass<'p>,
    kit: &'p mut Kit<'a>,
    recipe: Option<Recipe>,
}

impl Painting<'_, '_> {
    pub(crate) fn use_frame(&mut self, index: usize) {
        self.pass.set_bind_group(0, &self.kit.frames, &[(index * FRAME_STRIDE) as u32]);
    }

    /// Gives the next draws the texture that they read.
    pub(crate) fn read(&mut self, binding: &wgpu::BindGroup) {
        self.pass.set_bind_group(1, binding, &[]);
    }

    pub(crate) fn feed(&mut self, buffer: &wgpu::Buffer) {
        self.pass.set_vertex_buffer(0, buffer.slice(..));
    }

    pub(crate) fn confine(&mut self, Rect { corner, size }: Rect) {
        self.pass.set_scissor_rect(corner.x, corner.y, size.x, size.y);
    }

    pub(crate) fn draw(&mut self, pass: Pass, layer: Layer, vertices: Range<u32>, instances: Range<u32>) {
        if !vertices.is_empty() && !instances.is_empty() {
            self.follow(Recipe::new(pass, layer));
            self.kit.stats.draw_calls += 1;
            self.pass.draw(vertices, instances);
        }
    }

    /// Runs a shader on every pixel.
    pub(crate) fn cover(&mut self, pass: Pass, layer: Layer) {
        self.draw(pass, layer, 0..3, 0..1);
    }

    pub(crate) fn draw_batch(
        &mut self,
        batch: &Batch,
        pass: fn(Shape) -> Pass,
        layer: Layer,
        cull: Option<wgpu::Face>,
    ) {
        let (piece, pass) = (&batch.piece, pass(batch.shape()));
        let is_surface = matches!(pass, Pass::Surface(_));
        let picture = batch.picture.as_ref().filter(|_| is_surface);
        self.follow(Recipe {
            cull,
            draws_edges: piece.primitive == Primitive::Edges,
            is_textured: picture.is_some(),
            may_discard: self.kit.is_clipped || batch.roles.is_partial || picture.is_some() && batch.roles.has_holes,
            lighting: if is_surface { self.kit.lighting } else { Lighting::default() },
            ..Recipe::new(pass, layer)
        });
        if is_surface {
            self.pass.set_bind_group(2, picture.map_or(self.kit.blank_picture, |picture| &picture.binding), &[]);
        }
        self.feed(&piece.vertices);
        self.pass.set_vertex_buffer(1, self.kit.instances.slice(..));
        if let Some(influences) = &piece.influences {
            self.pass.set_vertex_buffer(2, influences.slice(..));
        }
        self.pass.set_index_buffer(piece.indices.slice(..), wgpu::IndexFormat::Uint32);
        self.pass.draw_indexed(0..piece.index_count, 0, batch.range.clone());
        self.kit.stats.draw_calls += 1;
        if piece.primitive != Primitive::Edges {
            self.kit.stats.triangles += u64::from(piece.index_count / 3) * batch.range.len() as u64;
        }
    }

    fn follow(&mut self, recipe: Recipe) {
        if self.recipe.replace(recipe) != Some(recipe) {
            self.pass.set_pipeline(self.kit.pipelines.get(recipe));
        }
    }
}
