//! Files for other programs that need no figure, and so can be written at any level.

use crate::{Heights, Landscape};
use glam::DVec3;
use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder, ImageFormat};
use pantin_files::{Diagnostic, FilePath, save};
use std::io::{self, Cursor, Write};
use std::path::Path;

fn unknown(path: &Path, known: &[&str]) -> Diagnostic {
    Diagnostic::error(format!("cannot write `{}`: its name must end in .{}", path.display(), known.join(", .")))
}

impl Heights {
    /// The extensions that [`Self::save`] knows.
    pub const EXTENSIONS: &[&str] = &["png", "r16", "grid"];

    /// Saves a 16-bit PNG, raw R16 or a grid file, by the extension.
    pub fn save(&self, path: &Path) -> Result<(), Diagnostic> {
        match &*FilePath::from(path).extension() {
            "png" => save(path, |out| self.write_png16(out)),
            "r16" => save(path, |out| self.write_r16(out)),
            "grid" => self.to_grid_bytes().and_then(|bytes| save(path, |out| out.write_all(&bytes))),
            _ => Err(unknown(path, Self::EXTENSIONS)),
        }
    }

    /// Writes a 16-bit grey PNG, with the lowest point black, the highest white, and the back at the top.
    pub fn write_png16(&self, out: &mut dyn Write) -> io::Result<()> {
        let (bytes, side): (Vec<_>, _) = (self.stretched().flat_map(u16::to_ne_bytes).collect(), self.side as u32);
        PngEncoder::new(out).write_image(&bytes, side, side, ExtendedColorType::L16).map_err(io::Error::other)
    }

    /// Writes the same numbers as [`Self::write_png16`], little-endian and with no header.
    pub fn write_r16(&self, out: &mut dyn Write) -> io::Result<()> {
        self.stretched().try_for_each(|height| out.write_all(&height.to_le_bytes()))
    }

    fn stretched(&self) -> impl Iterator<Item = u16> {
        let [least, most] = self.range().map(f64::from);
        let scale = if most > least { f64::from(u16::MAX) / (most - least) } else { 0.0 };
        self.values.iter().map(move |&height| ((f64::from(height) - least) * scale).round() as u16)
    }
}

impl Landscape {
    /// The extensions that [`Self::save`] knows.
    pub const EXTENSIONS: &[&str] = &["land", "png", "jpg", "jpeg", "dxf", "r16", "grid"];

    /// Saves its parameter file, its picture, its triangles or its heights, by the extension.
    pub fn save(&self, path: &Path) -> Result<(), Diagnostic> {
        let picture = |format| {
            let mut bytes = Cursor::new(Vec::new());
            self.picture().write_to(&mut bytes, format).map_err(Diagnostic::error)?;
            save(path, |out| out.write_all(bytes.get_ref()))
        };
        match &*FilePath::from(path).extension() {
            "land" => save(path, |out| out.write_all(self.settings.to_text().as_bytes())),
            "png" => picture(ImageFormat::Png),
            "jpg" | "jpeg" => picture(ImageFormat::Jpeg),
            "dxf" => save(path, |out| self.write_dxf(out)),
            "r16" | "grid" => self.heights.save(path),
            _ => Err(unknown(path, Self::EXTENSIONS)),
        }
    }

    /// Writes each triangle as a DXF `3DFACE` on the layer `land` or `sea`, in centimetres and with z up. The sea is flat.
    pub fn write_dxf(&self, out: &mut dyn Write) -> io::Result<()> {
        let (sea_level, scale) = (self.settings.sea_level, self.settings.cm_per_unit());
        out.write_all(b"0\nSECTION\n2\nENTITIES\n")?;
        for [a, b, c] in self.heights.triangles() {
            // A face has four corners, and a triangle repeats its last.
            let corners = [a, b, c, c].map(|index| self.heights.point(index));
            let layer = if corners.iter().all(|corner| corner.y <= sea_level) { "sea" } else { "land" };
            write!(out, "0\n3DFACE\n8\n{layer}\n")?;
            for (index, corner) in corners.into_iter().enumerate() {
                let [x, y, z] = (DVec3::new(corner.x, -corner.z, corner.y.max(sea_level)) * scale).as_vec3().to_array();
                write!(out, "1{index}\n{x}\n2{index}\n{y}\n3{index}\n{z}\n")?;
            }
        }
        out.write_all(b"0\nENDSEC\n0\nEOF\n")
    }
}
