//! Bringing a texture back from the device, with or without waiting.

use crate::upload::new_buffer;
use crate::{Gpu, RenderError};
use std::sync::{Arc, OnceLock};

#[derive(Debug)]
pub(crate) struct Readback {
    gpu: Gpu,
    buffer: wgpu::Buffer,
    row_bytes: usize,
    padded_row_bytes: usize,
    mapped: Arc<OnceLock<Result<(), wgpu::BufferAsyncError>>>,
}

impl Readback {
    /// Submits the encoder's work, followed by a copy of `texture`.
    pub(crate) fn submit(gpu: &Gpu, mut encoder: wgpu::CommandEncoder, texture: &wgpu::Texture) -> Self {
        let row_bytes = texture.width() * texture.format().block_copy_size(None).unwrap_or_default();
        let padded = row_bytes.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let size = u64::from(padded) * u64::from(texture.height());
        let buffer = new_buffer(gpu, "read-back", wgpu::BufferUsages::MAP_READ, size);
        let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(padded), ..Default::default() };
        let to = wgpu::TexelCopyBufferInfo { buffer: &buffer, layout };
        encoder.copy_texture_to_buffer(texture.as_image_copy(), to, texture.size());
        gpu.queue.submit([encoder.finish()]);

        let mapped = Arc::new(OnceLock::new());
        let signal = mapped.clone();
        buffer.map_async(wgpu::MapMode::Read, .., move |result| _ = signal.set(result));
        Self { gpu: gpu.clone(), buffer, row_bytes: row_bytes as usize, padded_row_bytes: padded as usize, mapped }
    }

    /// The texture's rows with no padding, if they have arrived.
    pub(crate) fn poll(&self) -> Result<Option<Vec<u8>>, RenderError> {
        self.gpu.poll(wgpu::PollType::Poll)?;
        self.mapped.get().map(|mapped| self.bytes(mapped)).transpose()
    }

    pub(crate) fn wait(&self) -> Result<Vec<u8>, RenderError> {
        self.gpu.wait()?;
        // If another thread's poll took the callback, it may still be running there.
        self.bytes(self.mapped.wait())
    }

    fn bytes(&self, mapped: &Result<(), wgpu::BufferAsyncError>) -> Result<Vec<u8>, RenderError> {
        mapped.as_ref().map_err(|error| RenderError::Device(error.to_string()))?;
        let padded = self.buffer.get_mapped_range(..).map_err(|error| RenderError::Device(error.to_string()))?;
        Ok(padded.chunks(self.padded_row_bytes).map(|row| &row[..self.row_bytes]).collect::<Vec<_>>().concat())
    }
}
