//! Attribute blocks.

use super::Result;
use super::fields::{self, Field, Fields, form, is_none, not_one_of};
use super::session::{Context, Scope, Session};

use crate::syntax::{Statement, Value, Word};
use crate::vocabulary::EMBEDDED;
use crate::{FigureId, Name, Owner, Properties};
use pantin_psurf::{Alpha, Attribute, Rgb, Texture, Wrap};
use std::collections::HashMap;

/// The older way to give colours: one `rgb`, and the shares of it that are ambient and diffuse, in any order.
#[derive(Clone, Default)]
pub(super) struct Tint {
    rgb: Option<Rgb>,
    ambient: Option<Shade>,
    diffuse: Option<Shade>,
}

pub(super) type Tints = HashMap<Name, Tint>;

#[derive(Clone, Copy)]
enum Shade {
    Share(f64),
    Colour(Rgb),
}

impl Shade {
    fn read(value: &Value) -> Result<Self> {
        match value.unwrapped() {
            Value::Number(..) => fields::plain(value).map(Self::Share),
            _ => colour(value).map(Self::Colour),
        }
    }

    fn of(self, rgb: Rgb) -> Rgb {
        match self {
            // Rounded, so that 0.7 of 0.7 is saved as 0.49.
            Self::Share(share) => rgb.scaled(share).to_array().map(|part| (part * 1e12).round() / 1e12).into(),
            Self::Colour(own) => own,
        }
    }
}

impl Tint {
    fn apply(&mut self, fields: &mut Fields<'_>, attribute: &mut Attribute) -> Result<()> {
        if let Some(rgb) = fields.read("rgb", colour)? {
            let usual = Attribute::from_rgb(rgb);
            (self.rgb, attribute.ambient, attribute.diffuse) = (Some(rgb), usual.ambient, usual.diffuse);
            for shade in [&mut self.ambient, &mut self.diffuse] {
                shade.take_if(|shade| matches!(shade, Shade::Colour(_)));
            }
        }
        fields.assign("ambient", &mut self.ambient, |value| Shade::read(value).map(Some))?;
        fields.assign("diffuse", &mut self.diffuse, |value| Shade::read(value).map(Some))?;
        let rgb = self.rgb.unwrap_or_else(|| brightest(attribute.diffuse));
        attribute.ambient = self.ambient.map_or(attribute.ambient, |shade| shade.of(rgb));
        attribute.diffuse = self.diffuse.map_or(attribute.diffuse, |shade| shade.of(rgb));
        Ok(())
    }
}

fn colour(value: &Value) -> Result<Rgb> {
    match value.unwrapped().items() {
        [r, g, b] => Ok(Rgb::new(fields::plain(r)?, fields::plain(g)?, fields::plain(b)?)),
        _ => Err(value.mismatch("a colour `(red, green, blue)`")),
    }
}

fn alpha(value: &Value) -> Result<Alpha> {
    match form(value) {
        ("ignored", []) => Ok(Alpha::Ignored),
        ("blended", []) => Ok(Alpha::Blended),
        ("cutoff", [level]) => fields::plain(level).map(Alpha::Cutoff),
        _ => Err(not_one_of(value, &["ignored", "blended", "cutoff(LEVEL)"])),
    }
}

fn wraps(value: &Value) -> Result<[Wrap; 2]> {
    let wrap = |value: &Value| {
        let found = Wrap::ALL.iter().copied().find(|wrap| value.as_str() == Some(wrap.word()));
        found.ok_or_else(|| not_one_of(value, &Wrap::ALL.iter().map(|wrap| wrap.word()).collect::<Vec<_>>()))
    };
    match value.unwrapped().items() {
        [both] => Ok([wrap(both)?; 2]),
        [across, up] => Ok([wrap(across)?, wrap(up)?]),
        _ => Err(value.mismatch("one way to wrap, or two")),
    }
}

fn brightest(rgb: Rgb) -> Rgb {
    let most = rgb.r.max(rgb.g).max(rgb.b);
    if most > 1e-9 { rgb.to_array().map(|part| part / most).into() } else { Rgb::WHITE }
}

impl<'a> Session<'a> {
    pub(super) fn attribute_block(
        &mut self,
        context: &mut Context<'a>,
        owner: Owner,
        name: &Word,
        body: &[Statement],
    ) -> Result<()> {
        let is_shared =
            owner.figure().is_none_or(|id| id == self.environment.world().figure) && !name.text.contains('.');
        let (figure, name) = match is_shared {
            true => (None, Name::new(&name.text)?),
            false => {
                self.part_named(context, owner, &name.text).and_then(|(id, name)| Ok((Some(id), Name::new(name)?)))?
            }
        };
        let mut fields = self.body(context, Scope::new("attribute", owner), body)?;
        // An attribute has no properties of its own, so its owner keeps them.
        let mut kept = Properties::default();
        if fields.kept.has_anything() {
            *kept.block_mut("attribute", &name) = std::mem::take(&mut fields.kept);
        }
        let texture =
            fields.take("texture").map(|field| field.at.blame(self.texture(figure, &field, &mut kept))).transpose()?;
        let (attribute, tints) = match figure {
            Some(id) => {
                let draft = self.draft(id);
                (draft.figure.attribute_mut(name.clone()), &mut draft.tints)
            }
            None => (self.environment.shared_attribute_mut(name.clone()), &mut self.tints),
        };
        attribute.texture = texture.unwrap_or(attribute.texture.take());
        tints.entry(name).or_default().apply(&mut fields, attribute)?;
        fields.assign("specular", &mut attribute.specular, |value| Ok(Shade::read(value)?.of(Rgb::WHITE)))?;
        fields.assign("glossiness", &mut attribute.glossiness, fields::plain)?;
        fields.assign("opacity", &mut attribute.opacity, fields::plain)?;
        fields.assign("texture_alpha", &mut attribute.sampling.alpha, alpha)?;
        fields.assign("texture_wrap", &mut attribute.sampling.wrap, wraps)?;
        fields.assign("texture_pixelated", &mut attribute.sampling.is_pixelated, Value::to_bool)?;

        match figure {
            Some(id) => self.draft(id).figure.properties_mut().reopen(&kept),
            None => self.environment.properties_mut().reopen(&kept),
        }
        Ok(())
    }

    fn texture(
        &mut self,
        figure: Option<FigureId>,
        field: &Field<'a>,
        kept: &mut Properties,
    ) -> Result<Option<Texture>> {
        let name = match (field.value.as_str(), form(&field.value)) {
            _ if is_none(&field.value) => return Ok(None),
            (Some(name), _) => name,
            (_, (EMBEDDED, [data, name])) => {
                let bytes = field.at.document.embedded.picture(&field.at.document.source, data)?;
                return Ok(Some(Texture::new(name.to_text()?, Some(bytes))));
            }
            _ => return Err(field.value.mismatch("the name of a picture file")),
        };
        let Some(file) = self.find(name, &field.at) else { return Ok(Some(Texture::new(name, None))) };
        kept.note_file(name, &file);
        let (bytes, needed) = self.files.bytes(&file)?;
        if let Some(id) = figure {
            self.need(id, needed);
        }
        Ok(Some(Texture::new(name, Some(bytes))))
    }
}
