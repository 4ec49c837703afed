//! Puts egui's output on one OS window, through resizing, minimising and the loss of the surface.

use anyhow::Context as _;
use egui::epaint::textures::TexturesDelta;
use egui::{ClippedPrimitive, TextureId};
use pantin_render::Gpu;
use std::sync::Arc;
use wgpu::CurrentSurfaceTexture as Current;
use winit::window::Window;

pub(super) struct Surface {
    window: Arc<Window>,
    /// Absent once it is lost: a window may have only one at a time.
    surface: Option<wgpu::Surface<'static>>,
    config: wgpu::SurfaceConfiguration,
    is_configured: bool,
    painter: egui_wgpu::Renderer,
}

/// What became of a frame.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Presented {
    Shown,
    /// Nobody can see the window. It gets a redraw event when they can.
    Hidden,
    TryAgain,
}

impl Surface {
    pub(super) fn new(gpu: &Gpu, window: Arc<Window>, surface: wgpu::Surface<'static>) -> anyhow::Result<Self> {
        let mut config = surface
            .get_default_config(&gpu.adapter, 1, 1)
            .context("the graphics adapter cannot draw to this window")?;
        config.format = egui_wgpu::preferred_framebuffer_format(&surface.get_capabilities(&gpu.adapter).formats)?;
        config.present_mode = wgpu::PresentMode::AutoVsync;
        let options = egui_wgpu::RendererOptions { dithering: false, ..Default::default() };
        let painter = egui_wgpu::Renderer::new(&gpu.device, config.format, options);
        Ok(Self { window, surface: Some(surface), config, is_configured: false, painter })
    }

    /// Lets egui draw `texture`, under the id `replacing` if there is one.
    pub(super) fn share(&mut self, gpu: &Gpu, texture: &wgpu::TextureView, replacing: Option<TextureId>) -> TextureId {
        let filter = wgpu::FilterMode::Nearest;
        let Some(id) = replacing else { return self.painter.register_native_texture(&gpu.device, texture, filter) };
        self.painter.update_egui_texture_from_wgpu_texture(&gpu.device, texture, filter, id);
        id
    }

    pub(super) fn unshare(&mut self, id: TextureId) {
        self.painter.free_texture(&id);
    }

    pub(super) fn present(
        &mut self,
        gpu: &Gpu,
        primitives: &[ClippedPrimitive],
        mut textures: TexturesDelta,
        pixels_per_point: f32,
    ) -> Presented {
        for (id, deltas) in textures.set.drain() {
            deltas.iter().for_each(|delta| self.painter.update_texture(&gpu.device, &gpu.queue, id, delta));
        }
        let frame = self.acquire(gpu);
        let presented = frame.map(|frame| self.paint(gpu, frame, primitives, pixels_per_point));
        textures.free.drain().for_each(|id| self.painter.free_texture(&id));
        presented.err().unwrap_or(Presented::Shown)
    }

    fn acquire(&mut self, gpu: &Gpu) -> Result<wgpu::SurfaceTexture, Presented> {
        let (size, most) = (self.window.inner_size(), gpu.device.limits().max_texture_dimension_2d);
        let size = (size.width.min(most), size.height.min(most));
        if size.0 == 0 || size.1 == 0 {
            return Err(Presented::Hidden);
        }
        if self.surface.is_none() {
            (self.surface, self.is_configured) = (gpu.instance.create_surface(self.window.clone()).ok(), false);
        }
        let surface = self.surface.as_ref().ok_or(Presented::TryAgain)?;
        if !self.is_configured || size != (self.config.width, self.config.height) {
            (self.config.width, self.config.height) = size;
            surface.configure(&gpu.device, &self.config);
        }
        let current = surface.get_current_texture();
        self.is_configured = matches!(current, Current::Success(_) | Current::Timeout | Current::Occluded);
        match current {
            Current::Success(frame) | Current::Suboptimal(frame) => Ok(frame),
            Current::Occluded => Err(Presented::Hidden),
            Current::Timeout | Current::Outdated => Err(Presented::TryAgain),
            Current::Lost | Current::Validation => {
                self.surface = None;
                Err(Presented::TryAgain)
            }
        }
    }

    fn paint(&mut self, gpu: &Gpu, frame: wgpu::SurfaceTexture, primitives: &[ClippedPrimitive], scale: f32) {
        let size_in_pixels = [self.config.width, self.config.height];
        let screen = egui_wgpu::ScreenDescriptor { size_in_pixels, pixels_per_point: scale };
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let uploads = self.painter.update_buffers(&gpu.device, &gpu.queue, &mut encoder, primitives, &screen);
        let target = wgpu::RenderPassColorAttachment {
            view: &frame.texture.create_view(&Default::default()),
            depth_slice: None,
            resolve_target: None,
            ops: wgpu::Operations { load: wgpu::LoadOp::Clear(wgpu::Color::BLACK), store: wgpu::StoreOp::Store },
        };
        let pass = wgpu::RenderPassDescriptor { color_attachments: &[Some(target)], ..Default::default() };
        self.painter.render(&mut encoder.begin_render_pass(&pass).forget_lifetime(), primitives, &screen);
        gpu.queue.submit(uploads.into_iter().chain([encoder.finish()]));
        self.window.pre_present_notify();
        gpu.queue.present(frame);
    }
}
