//! Materials of the common profile: constant, Lambert, Phong and Blinn.

use super::Library;
use crate::model::{Look, Material};
use crate::reading::{Reading, parse_number, path_in_uri};
use crate::xml::Element;
use pantin_files::FilePath;
use pantin_psurf::{Alpha, Rgb, Sampling, Wrap};

/// Nothing if the material is missing or says nothing of its colour.
pub(super) fn read(url: &str, library: &Library<'_>, file: &FilePath, reading: &mut Reading<'_>) -> Option<Material> {
    let material = library.find("material", url)?;
    let effect = library.find("effect", material.child("instance_effect")?.attribute("url")?)?;
    let Some(technique) = effect.child("profile_COMMON").and_then(|profile| profile.child("technique")) else {
        effect.leave_out("effects that are programs");
        return None;
    };
    let shader =
        technique.elements().find(|shader| matches!(shader.name(), "constant" | "lambert" | "phong" | "blinn"))?;
    let name = material.attribute("name").filter(|name| !name.is_empty()).or(material.attribute("id"))?;
    let (diffuse, emission) = (shader.child("diffuse"), shader.child("emission"));
    let mut look = Look {
        ambient: shader.child("ambient").and_then(colour),
        diffuse: diffuse.or(emission).and_then(colour),
        specular: shader.child("specular").and_then(colour),
        glossiness: shader.child("shininess").and_then(|shininess| numbers(shininess).next()),
        opacity: opacity(shader),
        emission: diffuse.and(emission).and_then(colour),
        ..Look::default()
    };
    if let Some(texture) = diffuse.or(emission)?.child("texture") {
        let picture = Picture::of(texture, effect, library);
        look.sampling = picture.sampling();
        look.texture = picture.location().map(|location| {
            let name = path_in_uri(location.text());
            let found = reading.finder.find(&name, Some(file));
            reading.texture(&name, found, |cause| location.error(cause))
        });
        let mask = shader.child("transparent").and_then(|transparent| transparent.child("texture"));
        if let Some(mask) = mask.filter(|mask| mask.peek("texture").is_some()) {
            match Picture::of(mask, effect, library).image == picture.image {
                true => look.sampling.alpha = Alpha::Blended,
                false => mask.leave_out("a separate picture for transparency"),
            }
        }
    }
    Some(look.named(name))
}

fn numbers(property: Element<'_>) -> impl Iterator<Item = f64> {
    if let Some(reference) = property.child("param") {
        reference.leave_out("a material's values that are given by <param>");
    }
    let value = property.child("color").or(property.child("float"));
    value.into_iter().flat_map(Element::words).map_while(move |word| property.number(word, parse_number).ok())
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

/// A texture names a sampler, that a surface, and that an image; exporters leave out any of the steps.
struct Picture<'a> {
    texture: Element<'a>,
    sampler: Option<Element<'a>>,
    image: Option<Element<'a>>,
}

impl<'a> Picture<'a> {
    fn of(texture: Element<'a>, effect: Element<'a>, library: &Library<'a>) -> Self {
        let parameter = |name| effect.descendants().find(|it| it.name() == "newparam" && it.peek("sid") == Some(name));
        let mut name = texture.attribute("texture").unwrap_or_default();
        let sampler = parameter(name).and_then(|parameter| parameter.descendant("sampler2D"));
        for step in ["source", "instance_image", "init_from"] {
            if let Some(next) = parameter(name).and_then(|parameter| parameter.descendant(step)) {
                name = next.attribute("url").unwrap_or(next.text());
            }
        }
        Self { texture, sampler, image: library.find("image", name) }
    }

    /// The element that holds its file's name.
    fn location(&self) -> Option<Element<'a>> {
        let Some(image) = self.image else {
            self.texture.leave_out("a <texture> that leads to no <image>");
            return None;
        };
        let location = image.child("init_from")?;
        Some(location.child("ref").unwrap_or(location)).filter(|location| !location.text().is_empty())
    }

    fn sampling(&self) -> Sampling {
        // Maya and 3ds Max place a picture in an <extra> of their own.
        for (name, usual) in [("repeatU", 1.0), ("repeatV", 1.0), ("offsetU", 0.0), ("offsetV", 0.0), ("rotateUV", 0.0)]
        {
            if let Some(placing) = self.texture.descendant(name).filter(|placing| placing.content() != Ok([usual])) {
                placing.leave_out(format!("<{name}> of a <texture>"));
            }
        }
        let setting = |name| self.sampler.and_then(|sampler| sampler.child(name)).map(Element::text);
        let mut sampling = Sampling::default();
        sampling.wrap = ["wrap_s", "wrap_t"].map(|name| match setting(name) {
            Some("CLAMP" | "BORDER") => Wrap::Clamp,
            Some("MIRROR" | "MIRROR_ONCE") => Wrap::Mirror,
            _ => Wrap::Repeat,
        });
        sampling.is_pixelated = setting("magfilter") == Some("NEAREST");
        sampling
    }
}
