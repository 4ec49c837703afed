//! Materials as attributes: the base colour and its picture, opacity and roughness.

use super::data::{Data, embedded};
use super::schema::{self, Surface, TextureUse, item};
use crate::gltf::{NEAREST, WRAPS, glossiness, media_type};
use crate::model::{Material, add_glow};
use crate::reading::{Reading, path_in_uri};
use pantin_files::Diagnostic;
use pantin_psurf::{Alpha, Attribute, Rgb, Texture, Wrap};
use std::collections::HashMap;

fn surface(material: &schema::Material) -> &Surface {
    material.extensions.older_surface.as_ref().unwrap_or(&material.pbr_metallic_roughness)
}

pub(super) fn texture_use(material: &schema::Material) -> Option<&TextureUse> {
    surface(material).base_color_texture.as_ref()
}

/// One for each of the file's.
pub(super) fn materials(data: &Data<'_>, reading: &mut Reading<'_>) -> Result<Vec<Material>, Diagnostic> {
    let (mut materials, mut pictures) = (Vec::new(), HashMap::new());
    for (index, material) in data.root.materials.iter().enumerate() {
        let surface = surface(material);
        let [red, green, blue, alpha] = surface.base_color_factor.unwrap_or([1.0; 4]).map(|own| own.clamp(0.0, 1.0));
        let mut attribute = Attribute::from_rgb(Rgb::from_linear([red, green, blue]));
        let roughness =
            surface.roughness_factor.unwrap_or(1.0 - surface.glossiness_factor.unwrap_or(0.0)).clamp(0.0, 1.0);
        attribute.glossiness = glossiness(roughness);
        // A rough surface spreads its highlight too thin to see.
        attribute.specular = attribute.specular.scaled((2.5 * (1.0 - roughness)).min(1.0));
        match material.emissive_texture {
            Some(_) => data.leave_out("`emissiveTexture`"),
            None => {
                add_glow(&mut attribute, Rgb::from_linear(material.emissive_factor.map(|part| part.clamp(0.0, 1.0))))
            }
        }
        let texture = texture_use(material).map(|own| item(&data.root.textures, "texture", own.index)).transpose()?;
        if let Some(image) = texture.and_then(|texture| texture.source.or(texture.extensions.webp.source)) {
            let picture = pictures.get(&image).cloned().map_or_else(|| picture(image, data, reading), Ok)?;
            attribute.texture.clone_from(&picture);
            pictures.insert(image, picture);
        } else if texture.is_some() {
            data.leave_out("pictures that only an extension holds (AVIF, KTX or DDS)");
        }
        set_alpha(&mut attribute, material, alpha);
        if let Some(sampler) = texture.and_then(|texture| data.root.samplers.get(texture.sampler?)) {
            let wrap = |code| WRAPS.iter().find(|&&(_, known)| known == code).map_or(Wrap::Repeat, |&(wrap, _)| wrap);
            attribute.sampling.wrap = [sampler.wrap_s, sampler.wrap_t].map(wrap);
            attribute.sampling.is_pixelated = sampler.mag_filter == NEAREST;
        }
        let name = if material.name.is_empty() { format!("material{index}") } else { material.name.clone() };
        materials.push(Material { name, attribute });
    }
    Ok(materials)
}

/// `factor` is the base colour's alpha, which multiplies the picture's.
fn set_alpha(attribute: &mut Attribute, material: &schema::Material, factor: f64) {
    let cutoff = material.alpha_cutoff.unwrap_or(0.5);
    let (opacity, alpha) = match &*material.alpha_mode {
        "BLEND" => (factor, Alpha::Blended),
        "MASK" if factor < cutoff => (0.0, Alpha::Ignored),
        "MASK" if cutoff > 0.0 => (1.0, Alpha::Cutoff(cutoff / factor)),
        _ => (1.0, Alpha::Ignored),
    };
    attribute.opacity = opacity;
    if attribute.texture.is_some() {
        attribute.sampling.alpha = alpha;
    }
}

fn picture(index: usize, data: &Data<'_>, reading: &mut Reading<'_>) -> Result<Option<Texture>, Diagnostic> {
    let image = item(&data.root.images, "image", index)?;
    let blame = |cause| Diagnostic::warning(cause).in_file(data.file);
    let bytes = match (&image.uri, image.buffer_view) {
        (_, Some(view)) => data.view(view)?.to_vec(),
        (Some(uri), _) if let Some(bytes) = embedded(uri) => bytes?,
        (Some(uri), _) => {
            let name = path_in_uri(uri);
            return Ok(Some(reading.texture(&name, reading.finder.find(&name, Some(data.file)), blame)));
        }
        (None, None) => Vec::new(),
    };
    data.spend(bytes.len() / 8)?;
    let is_webp = bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"WEBP");
    let Some(kind) = media_type(&bytes).or(is_webp.then_some("image/webp")) else {
        reading.warn(blame(format!("image {index} is left out: it is not PNG, JPEG or WebP")));
        return Ok(None);
    };
    let name = format!("{}_{index}.{}", data.file.stem(), kind.trim_start_matches("image/"));
    Ok(Some(Texture::new(name, Some(bytes.into()))))
}
