//! Materials of the common profile: constant, Lambert, Phong and Blinn.

use super::Library;
use crate::model::{Look, Material};
use crate::reading::{Reading, parse_number, path_in_uri};
use crate::xml::Element;
use pantin_files::FilePath;
use pantin_psurf::Rgb;

/// Nothing if the material is missing or says nothing of its colour.
pub(super) fn read(url: &str, library: &Library<'_>, file: &FilePath, reading: &mut Reading<'_>) -> Option<Material> {
    let material = library.find("material", url)?;
    let effect = library.find("effect", material.child("instance_effect")?.attribute("url")?)?;
    let mut shaders = effect.child("profile_COMMON")?.child("technique")?.elements();
    let shader = shaders.find(|shader| matches!(shader.name(), "constant" | "lambert" | "phong" | "blinn"))?;
    let main = shader.child("diffuse").or(shader.child("emission"))?;
    let texture = picture(main, effect, library).map(|image| {
        let name = path_in_uri(image.text());
        let found = reading.finder.find(&name, Some(file));
        reading.texture(&name, found, |cause| image.error(cause))
    });
    let look = Look {
        ambient: shader.child("ambient").and_then(colour),
        diffuse: colour(main),
        specular: shader.child("specular").and_then(colour),
        glossiness: shader.child("shininess").and_then(|shininess| numbers(shininess).next()),
        opacity: opacity(shader),
        texture,
    };
    Some(look.named(material.attribute("name").or(material.attribute("id"))?))
}

fn numbers(property: Element<'_>) -> impl Iterator<Item = f64> {
    let value = property.child("color").or(property.child("float"));
    value.into_iter().flat_map(Element::words).map_while(|word| parse_number(word).ok())
}

fn colour(property: Element<'_>) -> Option<Rgb> {
    let mut parts = numbers(property);
    Some(Rgb::new(parts.next()?, parts.next()?, parts.next()?))
}

fn opacity(shader: Element<'_>) -> Option<f64> {
    let transparent = shader.child("transparent")?;
    let factor = shader.child("transparency").and_then(|factor| numbers(factor).next()).unwrap_or(1.0);
    let mode = transparent.attribute("opaque").unwrap_or("A_ONE");
    let grey = || colour(transparent).map(|colour| colour.to_array().iter().sum::<f64>() / 3.0);
    let level = factor * if mode.starts_with("RGB") { grey()? } else { numbers(transparent).nth(3)? };
    // Old exporters have the factor backwards, and nobody means an unseen mesh.
    Some(if mode.ends_with("ZERO") { 1.0 - level } else { level }).filter(|&opacity| opacity > 0.0)
}

/// The element that holds the picture's file name. A texture names a sampler, that a surface, and that an image;
/// exporters leave out any of the steps.
fn picture<'a>(property: Element<'a>, effect: Element<'a>, library: &Library<'a>) -> Option<Element<'a>> {
    let mut name = property.child("texture")?.attribute("texture")?;
    for step in ["source", "instance_image", "init_from"] {
        let parameter = effect.descendants().find(|own| own.name() == "newparam" && own.attribute("sid") == Some(name));
        if let Some(next) = parameter.and_then(|parameter| parameter.descendant(step)) {
            name = next.attribute("url").unwrap_or(next.text());
        }
    }
    let location = library.find("image", name)?.child("init_from")?;
    Some(location.child("ref").unwrap_or(location))
}
