//! The textures that one view is drawn into.

use crate::Gpu;
use crate::pipelines::{COLOR_FORMAT, DEPTH_FORMAT, SAMPLES};
use glam::UVec2;
use wgpu::TextureUsages;

/// Where one view is drawn. Its texture is `Rgba8Unorm` and holds sRGB values, which is what egui expects.
#[derive(Debug)]
pub struct Target {
    gpu: Gpu,
    size: UVec2,
    pub(crate) color: wgpu::TextureView,
    pub(crate) samples: wgpu::TextureView,
    pub(crate) depth: wgpu::TextureView,
    pub(crate) silhouettes: wgpu::TextureView,
    pub(crate) backdrop: wgpu::TextureView,
    pub(crate) backdrop_drawn_for: Vec<f32>,
}

impl Target {
    /// A target of `size` pixels, or of the nearest size that the device allows.
    pub fn new(gpu: &Gpu, size: UVec2) -> Self {
        let size = allowed(gpu, size);
        Self {
            gpu: gpu.clone(),
            size,
            color: attachment(gpu, "picture", size, COLOR_FORMAT, 1),
            samples: attachment(gpu, "samples", size, COLOR_FORMAT, SAMPLES),
            depth: attachment(gpu, "depth", size, DEPTH_FORMAT, SAMPLES),
            silhouettes: attachment(gpu, "silhouettes", size, COLOR_FORMAT, 1),
            backdrop: attachment(gpu, "backdrop", size, COLOR_FORMAT, 1),
            backdrop_drawn_for: Vec::new(),
        }
    }

    /// Returns whether the texture was replaced, in which case whoever shows it must be given the new one.
    pub fn resize(&mut self, size: UVec2) -> bool {
        let differs = allowed(&self.gpu, size) != self.size;
        if differs {
            *self = Self::new(&self.gpu, size);
        }
        differs
    }

    /// In pixels.
    pub fn size(&self) -> UVec2 {
        self.size
    }

    /// The picture, to sample or copy from.
    pub fn texture_view(&self) -> &wgpu::TextureView {
        &self.color
    }

    /// The picture as it was last drawn. Blocks until it is ready.
    pub fn read(&self) -> Result<image::RgbaImage, crate::RenderError> {
        let encoder = self.gpu.device.create_command_encoder(&Default::default());
        let bytes = crate::readback::Readback::submit(&self.gpu, encoder, self.color.texture()).wait()?;
        Ok(image::RgbaImage::from_raw(self.size.x, self.size.y, bytes).expect("a read-back has a texture's size"))
    }
}

fn allowed(gpu: &Gpu, size: UVec2) -> UVec2 {
    size.clamp(UVec2::ONE, UVec2::splat(gpu.device.limits().max_texture_dimension_2d))
}

pub(crate) fn extent(size: UVec2) -> wgpu::Extent3d {
    wgpu::Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 }
}

/// A texture to draw into and then read.
pub(crate) fn attachment(
    gpu: &Gpu,
    label: &str,
    size: UVec2,
    format: wgpu::TextureFormat,
    sample_count: u32,
) -> wgpu::TextureView {
    let mut usage = TextureUsages::RENDER_ATTACHMENT | TextureUsages::TEXTURE_BINDING;
    usage.set(TextureUsages::COPY_SRC | TextureUsages::COPY_DST, sample_count == 1 && format.has_color_aspect());
    let texture = gpu.device.create_texture(&wgpu::TextureDescriptor {
        label: Some(label),
        size: extent(size),
        mip_level_count: 1,
        sample_count,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage,
        view_formats: &[],
    });
    texture.create_view(&Default::default())
}
