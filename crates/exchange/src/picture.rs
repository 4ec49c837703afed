//! Pictures on their way out to a format that cannot take them as they are.

use image::{DynamicImage, ImageFormat, ImageReader};
use pantin_psurf::{Alpha, Texture};
use std::io::Cursor;

fn reader(bytes: &[u8]) -> Option<ImageReader<Cursor<&[u8]>>> {
    let mut reader = ImageReader::new(Cursor::new(bytes));
    Texture::may_be_tga(bytes).then(|| reader.set_format(ImageFormat::Tga));
    reader.with_guessed_format().ok()
}

fn encoded(image: &DynamicImage) -> Option<Vec<u8>> {
    let mut png = Cursor::new(Vec::new());
    image.write_to(&mut png, ImageFormat::Png).ok().map(|()| png.into_inner())
}

/// Whether its header is that of a picture that [`as_png`] can decode.
pub(crate) fn is_readable(bytes: &[u8]) -> bool {
    reader(bytes).is_some_and(|reader| reader.into_dimensions().is_ok())
}

pub(crate) fn as_png(bytes: &[u8]) -> Option<Vec<u8>> {
    encoded(&reader(bytes)?.decode().ok()?)
}

/// A PNG that looks as the picture does under `alpha` when it is simply blended. Nothing if no pixel is clear at all.
pub(crate) fn with_alpha_settled(bytes: &[u8], alpha: Alpha) -> Option<Vec<u8>> {
    let reader = reader(bytes).filter(|reader| reader.format() != Some(ImageFormat::Jpeg))?;
    let mut image = reader.decode().ok()?.into_rgba8();
    if image.pixels().all(|pixel| pixel[3] == u8::MAX) {
        return None;
    }
    for pixel in image.pixels_mut() {
        pixel[3] = match alpha {
            Alpha::Blended => pixel[3],
            Alpha::Cutoff(level) if f64::from(pixel[3]) / 255.0 < level => 0,
            _ => u8::MAX,
        };
    }
    encoded(&image.into())
}
