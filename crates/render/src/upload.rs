//! Moving data to the device, and counting it.

use crate::Gpu;
use bytemuck::Pod;
use wgpu::BufferUsages;

/// What one call of [`Renderer::render`](crate::Renderer::render) cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FrameStats {
    /// In all passes.
    pub draw_calls: u32,
    /// In all passes, copies included.
    pub triangles: u64,
    /// Meshes and textures sent to the device: zero once it has them.
    pub geometry_bytes: u64,
    /// Transforms, colours and marks, which are sent for each frame.
    pub frame_bytes: u64,
    /// How many meshes the device holds afterwards.
    pub meshes: usize,
}

pub(crate) struct Uploader {
    pub(crate) gpu: Gpu,
    pub(crate) stats: FrameStats,
}

impl Uploader {
    /// A buffer that never changes.
    pub(crate) fn constant<T: Pod>(&mut self, usage: BufferUsages, items: &[T]) -> wgpu::Buffer {
        let bytes = bytemuck::cast_slice(items);
        self.stats.geometry_bytes += bytes.len() as u64;
        let buffer = new_buffer(&self.gpu, "mesh", usage, bytes.len() as u64);
        self.gpu.queue.write_buffer(&buffer, 0, bytes);
        buffer
    }

    pub(crate) fn refill<T: Pod>(&mut self, stream: &mut Stream, items: &[T]) {
        let bytes = bytemuck::cast_slice(items);
        let size = bytes.len() as u64;
        self.stats.frame_bytes += size;
        if size > stream.buffer.size() {
            stream.buffer = new_buffer(&self.gpu, "stream", stream.buffer.usage(), size.next_power_of_two());
        }
        if size > 0 {
            self.gpu.queue.write_buffer(&stream.buffer, 0, bytes);
        }
    }
}

/// A buffer that is filled anew before each submission, and grows as it must. The queue keeps the fillings in order.
pub(crate) struct Stream {
    pub(crate) buffer: wgpu::Buffer,
}

impl Stream {
    pub(crate) fn new(gpu: &Gpu, usage: BufferUsages) -> Self {
        Self { buffer: new_buffer(gpu, "stream", usage, 4096) }
    }
}

pub(crate) fn new_buffer(gpu: &Gpu, label: &str, usage: BufferUsages, size: u64) -> wgpu::Buffer {
    let usage = usage | BufferUsages::COPY_DST;
    gpu.device.create_buffer(&wgpu::BufferDescriptor { label: Some(label), size, usage, mapped_at_creation: false })
}
