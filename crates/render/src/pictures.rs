//! The textures of attributes: decoded once, with mipmaps.

use crate::Gpu;
use crate::cache::Cache;
use crate::pipelines::{Layouts, bind_texture, filtering_sampler};
use crate::upload::Uploader;
use image::{DynamicImage, ImageDecoder, ImageReader, RgbaImage, imageops};
use pantin_psurf::{Attribute, Sampling, Wrap};
use std::collections::HashMap;
use std::error::Error;
use std::io::Cursor;
use std::sync::Arc;

/// Larger pictures are shrunk to this.
const LONGEST_SIDE: u32 = 4096;
/// A few kilobytes can unpack to gigabytes, so a picture past these is refused by its header.
const MOST_PIXELS: u64 = 8192 * 8192;
const LONGEST_SIDE_READ: u32 = 32_768;

/// A texture with one way of sampling it.
pub(crate) struct Picture {
    pub(crate) binding: wgpu::BindGroup,
    pub(crate) least_alpha: u8,
}

struct Uploaded {
    view: wgpu::TextureView,
    least_alpha: u8,
    /// By how it wraps, and whether it is pixelated.
    pictures: HashMap<([Wrap; 2], bool), Arc<Picture>>,
}

pub(crate) struct Pictures {
    /// None where the bytes are no picture.
    cache: Cache<[u8], Option<Uploaded>>,
    binder: Binder,
    /// Bound for faces that have no texture.
    pub(crate) blank: Picture,
    pub(crate) warnings: Vec<String>,
}

impl Pictures {
    pub(crate) fn new(uploader: &mut Uploader, layouts: &Layouts) -> Self {
        let mut binder = Binder { layout: layouts.picture.clone(), samplers: HashMap::new() };
        let white = upload(RgbaImage::from_pixel(1, 1, [255; 4].into()), uploader);
        let blank = binder.bind(&white.view, white.least_alpha, Sampling::default(), &uploader.gpu);
        Self { cache: Cache::default(), binder, blank, warnings: Vec::new() }
    }

    pub(crate) fn get(&mut self, attribute: &Attribute, uploader: &mut Uploader) -> Option<&Arc<Picture>> {
        let (texture, sampling) = (attribute.texture.as_ref()?, attribute.sampling);
        let bytes = texture.bytes.as_ref()?;
        let make = || match decode(bytes) {
            Ok(image) => Some(upload(image, uploader)),
            Err(cause) => {
                self.warnings.push(format!("the texture `{}` is not drawn: {cause}", texture.file));
                None
            }
        };
        let Uploaded { view, least_alpha, pictures } = self.cache.get_or_make(bytes, make).as_mut()?;
        let bind = || Arc::new(self.binder.bind(view, *least_alpha, sampling, &uploader.gpu));
        Some(pictures.entry((sampling.wrap, sampling.is_pixelated)).or_insert_with(bind))
    }

    pub(crate) fn end_frame(&mut self) {
        self.cache.end_frame();
    }
}

fn decode(bytes: &[u8]) -> Result<RgbaImage, Box<dyn Error>> {
    let mut reader = ImageReader::new(Cursor::new(bytes));
    pantin_psurf::Texture::may_be_tga(bytes).then(|| reader.set_format(image::ImageFormat::Tga));
    let decoder = reader.with_guessed_format()?.into_decoder()?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MOST_PIXELS || width.max(height) > LONGEST_SIDE_READ {
        let limit = format!("{MOST_PIXELS} pixels, and {LONGEST_SIDE_READ} a side");
        return Err(format!("{width}x{height} is over the limit of {limit}").into());
    }
    let image = DynamicImage::from_decoder(decoder)?.into_rgba8();
    let [width, height] = [image.width(), image.height()].map(|side| side.clamp(1, LONGEST_SIDE));
    Ok(if (width, height) == image.dimensions() { image } else { imageops::thumbnail(&image, width, height) })
}

struct Binder {
    layout: wgpu::BindGroupLayout,
    samplers: HashMap<([Wrap; 2], bool), wgpu::Sampler>,
}

impl Binder {
    fn bind(&mut self, view: &wgpu::TextureView, least_alpha: u8, sampling: Sampling, gpu: &Gpu) -> Picture {
        let sampler = self.samplers.entry((sampling.wrap, sampling.is_pixelated)).or_insert_with(|| {
            let [address_mode_u, address_mode_v] = sampling.wrap.map(|wrap| match wrap {
                Wrap::Clamp => wgpu::AddressMode::ClampToEdge,
                Wrap::Mirror => wgpu::AddressMode::MirrorRepeat,
                _ => wgpu::AddressMode::Repeat,
            });
            gpu.device.create_sampler(&wgpu::SamplerDescriptor {
                address_mode_u,
                address_mode_v,
                mag_filter: if sampling.is_pixelated { wgpu::FilterMode::Nearest } else { wgpu::FilterMode::Linear },
                mipmap_filter: wgpu::MipmapFilterMode::Linear,
                anisotropy_clamp: if gpu.is_software() || sampling.is_pixelated { 1 } else { 8 },
                ..filtering_sampler()
            })
        });
        Picture { binding: bind_texture(gpu, &self.layout, view, Some(sampler)), least_alpha }
    }
}

fn upload(mut image: RgbaImage, uploader: &mut Uploader) -> Uploaded {
    let gpu = &uploader.gpu;
    let least_alpha = image.pixels().map(|pixel| pixel[3]).min().unwrap_or(u8::MAX);
    let extent = |image: &RgbaImage| crate::target::extent(image.dimensions().into());
    let texture = gpu.device.create_texture(&wgpu::TextureDescriptor {
        label: Some("picture"),
        size: extent(&image),
        mip_level_count: extent(&image).max_mips(wgpu::TextureDimension::D2),
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: wgpu::TextureFormat::Rgba8UnormSrgb,
        usage: wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST,
        view_formats: &[],
    });
    for mip_level in 0..texture.mip_level_count() {
        let to = wgpu::TexelCopyTextureInfo { mip_level, ..texture.as_image_copy() };
        let rows = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(4 * image.width()), ..Default::default() };
        gpu.queue.write_texture(to, &image, rows, extent(&image));
        uploader.stats.geometry_bytes += image.len() as u64;
        image = imageops::thumbnail(&image, (image.width() / 2).max(1), (image.height() / 2).max(1));
    }
    Uploaded { view: texture.create_view(&Default::default()), least_alpha, pictures: HashMap::new() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_picture_is_shrunk_and_a_huge_one_is_refused_by_its_header() {
        let mut png = Cursor::new(Vec::new());
        RgbaImage::from_pixel(5000, 2, [9, 99, 199, 255].into()).write_to(&mut png, image::ImageFormat::Png).unwrap();
        assert_eq!(decode(png.get_ref()).unwrap(), RgbaImage::from_pixel(4096, 2, [9, 99, 199, 255].into()));
        for (width, height) in [(9000_u16, 9000_u16), (40_000, 1)] {
            let one_pixel = b"\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;";
            let gif = [b"GIF89a", &width.to_le_bytes()[..], &height.to_le_bytes(), one_pixel].concat();
            let error = decode(&gif).unwrap_err().to_string();
            assert!(error.starts_with(&format!("{width}x{height} is over the limit")), "{error}");
        }
    }
}
