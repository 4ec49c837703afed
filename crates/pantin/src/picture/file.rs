//! Pictures as PNG and JPEG files.

use image::{DynamicImage, ImageFormat, RgbaImage};
use pantin_files::Diagnostic;
use std::io::{self, Cursor};
use std::path::Path;

pub(crate) fn still_format(path: &Path) -> Result<ImageFormat, Diagnostic> {
    let format =
        ImageFormat::from_path(path).ok().filter(|format| matches!(format, ImageFormat::Png | ImageFormat::Jpeg));
    format.ok_or_else(|| Diagnostic::error(format!("`{}` must end in .png or .jpg", path.display())))
}

pub(crate) fn save(image: &RgbaImage, format: ImageFormat, path: &Path) -> Result<(), Diagnostic> {
    pantin_files::save(path, |out| out.write_all(&encode(image, format)?))
}

pub(crate) fn encode(image: &RgbaImage, format: ImageFormat) -> io::Result<Vec<u8>> {
    let mut bytes = Cursor::new(Vec::new());
    DynamicImage::from(image.clone()).into_rgb8().write_to(&mut bytes, format).map_err(io::Error::other)?;
    Ok(bytes.into_inner())
}
