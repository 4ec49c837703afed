//! Materials as attributes: the base colour and its picture, opacity and roughness.

use super::data::{Data, embedded};
use super::schema::{self, Surface, TextureUse, item};
use crate::gltf::{glossiness, media_type};
use crate::model::Material;
use crate::reading::{Reading, path_in_uri};
use pantin_files::Diagnostic;
use pantin_psurf::{Attribute, Rgb, Texture};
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
        let roughness = surface.roughness_factor.unwrap_or(1.0).clamp(0.0, 1.0);
        attribute.glossiness = glossiness(roughness);
        // A rough surface spreads its highlight too thin to see.
        attribute.specular = attribute.specular.scaled((2.5 * (1.0 - roughness)).min(1.0));
        attribute.opacity = if material.alpha_mode == "BLEND" { alpha } else { 1.0 };
        let texture = texture_use(material).map(|own| item(&data.root.textures, "texture", own.index)).transpose()?;
        if let Some(image) = texture.and_then(|texture| texture.source) {
            let picture = pictures.get(&image).cloned().map_or_else(|| picture(image, data, reading), Ok)?;
            attribute.texture.clone_from(&picture);
            pictures.insert(image, picture);
        }
        let name = if material.name.is_empty() { format!("material{index}") } else { material.name.clone() };
        materials.push(Material { name, attribute });
    }
    Ok(materials)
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
    let Some(kind) = media_type(&bytes) else {
        reading.warn(blame(format!("image {index} is left out: it is neither PNG nor JPEG")));
        return Ok(None);
    };
    let name = format!("{}_{index}.{}", data.file.stem(), kind.trim_start_matches("image/"));
    Ok(Some(Texture::new(name, Some(bytes.into()))))
}
