//! Meshes on their way into a figure.

use glam::{DAffine3, DMat3, DVec3};
use pantin_files::Diagnostic;
use pantin_psurf::{Attribute, InvalidPsurf, Psurf, Rgb, Sampling, Texture};
use peabody::{Figure, Geometry, ModelError, Name, SegmentKey, SiteKey};

/// A named look.
#[derive(Clone, Debug)]
pub(crate) struct Material {
    pub(crate) name: String,
    pub(crate) attribute: Attribute,
}

/// What a file says of a material, before the habits of exporters are allowed for.
#[derive(Clone, Default)]
pub(crate) struct Look {
    pub(crate) ambient: Option<Rgb>,
    pub(crate) diffuse: Option<Rgb>,
    pub(crate) specular: Option<Rgb>,
    pub(crate) glossiness: Option<f64>,
    pub(crate) opacity: Option<f64>,
    pub(crate) texture: Option<Texture>,
    pub(crate) sampling: Sampling,
    pub(crate) emission: Option<Rgb>,
}

impl Look {
    pub(crate) fn named(self, name: &str) -> Material {
        let in_range = |colour: Rgb| Rgb::from(colour.to_array().map(|part| part.clamp(0.0, 1.0)));
        let diffuse = match (&self.texture, self.diffuse) {
            (Some(Texture { bytes: Some(_), .. }), None | Some(Rgb::BLACK)) => Rgb::WHITE,
            (_, diffuse) => diffuse.map_or(Attribute::default().diffuse, in_range),
        };
        let mut attribute = Attribute::from_rgb(diffuse);
        // Many exporters write black or white here and mean nothing by it.
        let is_shade = |ambient: &Rgb| {
            let mut parts = ambient.to_array().into_iter().zip(diffuse.to_array());
            *ambient != Rgb::BLACK && parts.all(|(shaded, lit)| shaded <= lit / 2.0)
        };
        attribute.ambient = self.ambient.map(in_range).filter(is_shade).unwrap_or(attribute.ambient);
        // With no exponent to speak of, a highlight would cover the whole surface.
        if self.glossiness.is_none_or(|exponent| exponent >= 1.0) {
            attribute.specular = self.specular.map_or(attribute.specular, in_range);
            attribute.glossiness = self.glossiness.unwrap_or(attribute.glossiness);
        }
        attribute.opacity = self.opacity.unwrap_or(1.0).clamp(0.0, 1.0);
        (attribute.texture, attribute.sampling) = (self.texture, self.sampling);
        add_glow(&mut attribute, self.emission.map_or(Rgb::BLACK, in_range));
        Material { name: name.to_owned(), attribute }
    }
}

/// Light that a surface gives off is the colour that it has where no light falls.
pub(crate) fn add_glow(attribute: &mut Attribute, emission: Rgb) {
    attribute.ambient = DVec3::from(attribute.ambient.to_array()).max(emission.to_array().into()).to_array().into();
}

/// Nothing where `linear` flattens.
pub(crate) fn turn_normal(linear: DMat3, normal: DVec3) -> Option<glam::Vec3> {
    let is_flat = linear.determinant() == 0.0;
    (!is_flat).then(|| (linear.inverse().transpose() * normal).try_normalize()).flatten().map(|own| own.as_vec3())
}

/// A mesh as its file has it.
pub(crate) struct Model {
    pub(crate) psurf: Psurf,
    /// One for each attribute index; none where the file leaves the look open.
    pub(crate) materials: Vec<Option<Material>>,
}

impl Model {
    pub(crate) fn plain(psurf: Psurf) -> Self {
        Self { psurf, materials: vec![None] }
    }

    pub(crate) fn without_materials(self) -> Result<Self, InvalidPsurf> {
        if self.materials.iter().all(Option::is_none) {
            return Ok(self);
        }
        let mut builder = self.psurf.to_builder();
        builder.attributes_mut().fill(0);
        builder.build().map(Self::plain)
    }

    /// One surface of all the `parts`.
    pub(crate) fn joined(parts: impl IntoIterator<Item = Self>) -> Result<Self, InvalidPsurf> {
        let (mut builder, mut materials) = (Psurf::builder(), Vec::new());
        for part in parts {
            builder.append(&part.psurf, DAffine3::IDENTITY, materials.len() as u32);
            materials.extend(part.materials);
        }
        Ok(Self { psurf: builder.build()?, materials })
    }

    /// A figure of one segment, named like the figure.
    pub(crate) fn into_figure(mut self, name: Name, cm_from_file: DAffine3) -> Result<Figure, Diagnostic> {
        if cm_from_file != DAffine3::IDENTITY {
            self.psurf = self.psurf.transformed(cm_from_file)?;
        }
        let mut figure = Figure::new(name.clone());
        let (segment, base) = add_segment_with_base(&mut figure, &name)?;
        figure.reroot(base)?;
        self.clothe(&mut figure, segment)?;
        Ok(figure)
    }

    /// Makes it a segment's geometry, and its materials the figure's attributes.
    pub(crate) fn clothe(self, figure: &mut Figure, segment: SegmentKey) -> Result<(), ModelError> {
        let mut names = Vec::new();
        if self.materials.iter().any(Option::is_some) {
            let materials = self.materials.into_iter().map(|own| own.unwrap_or_else(|| Look::default().named("plain")));
            names.extend(materials.map(|material| add_attribute(figure, material)));
        }
        let segment = figure.segment_mut(segment)?;
        segment.geometry = Some(Geometry::generated(self.psurf));
        segment.attributes = names;
        Ok(())
    }
}

/// Shares an attribute that has the same name and look, and numbers one that has only the same name.
pub(crate) fn add_attribute(figure: &mut Figure, Material { name, attribute }: Material) -> Name {
    let name = Name::legalize(&name).unique(|name| figure.attribute(name).is_some_and(|other| *other != attribute));
    *figure.attribute_mut(name.clone()) = attribute;
    name
}

/// Adds a segment under a legal and unique form of `name`, with a site `base` at its frame.
pub(crate) fn add_segment_with_base(figure: &mut Figure, name: &str) -> Result<(SegmentKey, SiteKey), ModelError> {
    let segment = figure.add_segment(Name::legalize(name).unique(|name| figure.find_segment(name).is_some()))?;
    figure.segment_mut(segment)?.set_foreign_name(name);
    Ok((segment, figure.add_site(segment, Name::legalize("base"), DAffine3::IDENTITY)?))
}
