//! The passes of a picture, in order.
//!
//! Figures and marks are drawn with four samples a pixel onto nothing. The backdrop needs only one, which on a software
//! adapter is several times cheaper, so it is drawn apart and the figures are laid over it.

use crate::assets::Assets;
use crate::draw_list::{Batch, DrawList};
use crate::frustum::{Frustum, Rect};
use crate::gather::Purpose;
use crate::layout::{FRAME_STRIDE, Frame};
use crate::lighting::Lamp;
use crate::marks::MarkBuffers;
use crate::mesh::Primitive;
use crate::painter::{Kit, Painter, Painting};
use crate::pictures::Pictures;
use crate::pipelines::{Layer, Lighting, Pipelines, bind, bind_texture};
use crate::plan::Plan;
use crate::shadows::{ShadowInputs, Shadows};
use crate::upload::{Stream, Uploader};
use crate::{FrameStats, Gpu, RenderError, Target, View};
use glam::{DVec2, UVec2};
use image::RgbaImage;
use pantin_shaders::Pass;
use peabody::Environment;
use wgpu::BufferUsages;

/// The longest side of a picture from [`Renderer::render_to_image`].
pub const MAX_IMAGE_SIDE: u32 = 16_384;
/// Larger pictures are drawn a tile at a time, which bounds the memory that the device needs.
const TILE_SIDE: u32 = 2048;

/// Draws and picks. One serves every view of a device, and holds each mesh once.
pub struct Renderer {
    pub(crate) stage: Stage,
    shadows: Shadows,
    marks: MarkBuffers,
}

/// What drawing and picking share.
pub(crate) struct Stage {
    pub(crate) assets: Assets,
    pipelines: Pipelines,
    frames: Stream,
    instances: Stream,
    bones: Stream,
}

impl Renderer {
    /// A renderer that holds nothing yet.
    pub fn new(gpu: &Gpu) -> Self {
        let pipelines = Pipelines::new(gpu);
        let shadows = Shadows::new(gpu, &pipelines);
        let mut uploader = Uploader { gpu: gpu.clone(), stats: FrameStats::default() };
        let pictures = Pictures::new(&mut uploader, &pipelines.layouts);
        let [frames, instances, bones] =
            [BufferUsages::UNIFORM, BufferUsages::VERTEX, BufferUsages::STORAGE].map(|usage| Stream::new(gpu, usage));
        let stage = Stage { assets: Assets::new(uploader, pictures), pipelines, frames, instances, bones };
        Self { stage, shadows, marks: MarkBuffers::new(gpu) }
    }

    /// The device that it draws with.
    pub fn gpu(&self) -> &Gpu {
        &self.stage.assets.uploader.gpu
    }

    /// Submits the drawing of a view, and returns without waiting for it.
    pub fn render(&mut self, scene: &Environment, view: &View, target: &mut Target) -> Result<FrameStats, RenderError> {
        self.render_part(scene, view, &Frustum::new(view.camera, target.size(), DVec2::ZERO, target.size())?, target)
    }

    /// Draws a view and waits for the picture.
    pub fn render_to_image(&mut self, scene: &Environment, view: &View, size: UVec2) -> Result<RgbaImage, RenderError> {
        if size.min_element() == 0 || size.max_element() > MAX_IMAGE_SIDE {
            return Err(RenderError::BadSize { size, most: MAX_IMAGE_SIDE });
        }
        let mut target = Target::new(self.gpu(), size.min(UVec2::splat(TILE_SIDE)));
        let mut image = RgbaImage::new(size.x, size.y);
        let starts = |side: u32| (0..side).step_by(TILE_SIDE as usize);
        for corner in starts(size.y).flat_map(|y| starts(size.x).map(move |x| UVec2::new(x, y))) {
            self.render_part(
                scene,
                view,
                &Frustum::new(view.camera, size, corner.as_dvec2(), target.size())?,
                &mut target,
            )?;
            image::imageops::replace(&mut image, &target.read()?, corner.x.into(), corner.y.into());
        }
        Ok(image)
    }

    /// What could not be drawn as asked since the last call, such as a texture that is no picture. Each is told once.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.stage.assets.pictures.warnings)
    }

    fn render_part(
        &mut self,
        scene: &Environment,
        view: &View,
        frustum: &Frustum,
        target: &mut Target,
    ) -> Result<FrameStats, RenderError> {
        let gpu = self.gpu().clone();
        let Self { stage, shadows, marks } = self;
        stage.assets.uploader.stats = FrameStats::default();
        let mut list = stage.assets.gather(scene, view, frustum, Purpose::Picture);
        list.lamps.splice(..0, view.outdoors.iter().map(Lamp::sun));
        let plan = Plan::new(view, frustum, &list, shadows.map_side);
        let layers = [&plan.wall_grids, &view.overlay.in_scene, &view.overlay.on_top];
        let [wall_grids, in_scene, on_top] = marks.fill(layers, view.camera.eye(), &mut stage.assets.uploader);
        let silhouettes = stage.pipelines.bind_drawn(&target.silhouettes);
        let samples = bind_texture(&gpu, &stage.pipelines.layouts.samples, &target.samples, None);
        let mut painter = stage.begin(&mut list, &plan.frames);
        let shadow_taps = if plan.shadow_fit.is_some() { shadows.taps } else { 0 };
        painter.kit.lighting =
            Lighting { shadow_taps, has_further_lights: list.lamps.len() > 1, is_outdoors: view.outdoors.is_some() };

        if let Some(fit) = plan.shadow_fit {
            let inputs = ShadowInputs { scene: scene.revision(), appearance: view.appearance.clone(), fit };
            shadows.update(&mut painter, &list, inputs);
        }
        if plan.outlined.is_some() {
            draw_silhouettes(painter.pass("silhouettes", Some(&target.silhouettes), None), &list);
        }
        if plan.drawn.is_some() {
            let mut painting = painter.pass("figures", Some(&target.samples), Some(&target.depth));
            painting.read(&shadows.map_binding);
            draw_solid(&mut painting, &list);
            marks.draw(&mut painting, &wall_grids, Layer::Blended);
            draw_projections(&mut painting, &list, &plan);
            draw_transparent(&mut painting, &list);
            marks.draw(&mut painting, &in_scene, Layer::Blended);
            if let Some(outlined) = plan.outlined {
                draw_outlines(&mut painting, &silhouettes, outlined, target);
            }
            marks.draw(&mut painting, &on_top, Layer::OnTop);
        }
        lay_backdrop(&mut painter, &plan.frames[0], target);
        compose(painter.pass_over("picture", &target.color), &plan, shadows, &samples);
        gpu.queue.submit([painter.encoder.finish()]);

        stage.assets.end_frame();
        gpu.check().inspect_err(|_| (shadows.drawn_for, target.backdrop_drawn_for) = Default::default())?;
        Ok(stage.assets.uploader.stats)
    }
}

impl Stage {
    /// Uploads a list's instances and the frames that it is seen in.
    pub(crate) fn begin(&mut self, list: &mut DrawList, frames: &[Frame]) -> Painter<'_> {
        let Assets { uploader, pictures, .. } = &mut self.assets;
        let mut bytes = vec![0; frames.len() * FRAME_STRIDE];
        for (slot, frame) in bytes.chunks_mut(FRAME_STRIDE).zip(frames) {
            slot[..size_of::<Frame>()].copy_from_slice(bytemuck::bytes_of(frame));
        }
        uploader.refill(&mut self.frames, &bytes);
        uploader.refill(&mut self.instances, &list.arrange());
        uploader.refill(&mut self.bones, &list.bones);

        let size = wgpu::BufferSize::new(size_of::<Frame>() as u64);
        let frame = wgpu::BindingResource::Buffer(wgpu::BufferBinding { buffer: &self.frames.buffer, offset: 0, size });
        let kit = Kit {
            frames: bind(&uploader.gpu, &self.pipelines.layouts.frame, [frame, self.bones.buffer.as_entire_binding()]),
            pipelines: &mut self.pipelines,
            stats: &mut uploader.stats,
            instances: &self.instances.buffer,
            blank_picture: &pictures.blank.binding,
            lighting: Lighting::default(),
            is_clipped: frames.iter().any(|frame| frame.clip_plane_count > 0),
        };
        Painter { encoder: uploader.gpu.device.create_command_encoder(&Default::default()), kit }
    }
}

fn seen(list: &DrawList) -> impl Iterator<Item = &Batch> {
    list.batches.iter().filter(|batch| batch.roles.is_seen)
}

fn draw_solid(painting: &mut Painting, list: &DrawList) {
    for batch in seen(list).filter(|batch| !batch.roles.is_transparent) {
        let pass = if batch.piece.primitive == Primitive::Faces { Pass::Surface } else { Pass::Unlit };
        painting.draw_batch(batch, pass, Layer::Solid, batch.roles.hides_its_inside.then_some(wgpu::Face::Back));
    }
}

/// The far side of each is drawn before its near side.
fn draw_transparent(painting: &mut Painting, list: &DrawList) {
    for batch in seen(list).filter(|batch| batch.roles.is_transparent) {
        for culled in [wgpu::Face::Front, wgpu::Face::Back] {
            painting.draw_batch(batch, Pass::Surface, Layer::Blended, Some(culled));
        }
    }
}

fn draw_projections(painting: &mut Painting, list: &DrawList, plan: &Plan) {
    for frame in 1..plan.frames.len() {
        painting.use_frame(frame);
        for batch in list.batches.iter().filter(|batch| batch.roles.is_projected) {
            painting.draw_batch(batch, Pass::Unlit, Layer::Blended, None);
        }
    }
    painting.use_frame(0);
}

fn draw_silhouettes(mut painting: Painting, list: &DrawList) {
    for batch in list.batches.iter().filter(|batch| batch.roles.is_outlined) {
        painting.draw_batch(batch, Pass::Silhouette, Layer::Solid, None);
    }
}

fn draw_outlines(painting: &mut Painting, silhouettes: &wgpu::BindGroup, within: Rect, target: &Target) {
    painting.read(silhouettes);
    painting.confine(within);
    painting.cover(Pass::Outline, Layer::OnTop);
    painting.confine(Rect { corner: UVec2::ZERO, size: target.size() });
}

/// The backdrop is kept for as long as the camera is still, as it is during a drag or while a motion plays.
fn lay_backdrop(painter: &mut Painter, frame: &Frame, target: &mut Target) {
    let inputs = frame.backdrop_inputs();
    if target.backdrop_drawn_for != inputs {
        painter.pass_over("backdrop", &target.backdrop).cover(Pass::Backdrop, Layer::Solid);
        target.backdrop_drawn_for = inputs;
    }
    let (from, to) = (target.backdrop.texture(), target.color.texture());
    painter.encoder.copy_texture_to_texture(from.as_image_copy(), to.as_image_copy(), to.size());
}

fn compose(mut painting: Painting, plan: &Plan, shadows: &Shadows, samples: &wgpu::BindGroup) {
    if plan.has_ground_shadows {
        painting.read(shadows.ground_binding());
        painting.draw(Pass::Ground, Layer::OnTop, 0..4, 0..1);
    }
    if let Some(drawn) = plan.drawn {
        painting.read(samples);
        painting.confine(drawn);
        painting.cover(Pass::Composite, Layer::OnTop);
    }
}
