//! Making a human from a body, finding the body again, and resizing the human in place.
//!
//! The given measurements are kept in the figure's `body` block, so they are saved with it.

use crate::bone::Bone;
use crate::form::Form;
use crate::material::Material;
use crate::{Body, Measure, skeleton, skin, wood};
use pantin_files::Diagnostic;
use peabody::syntax::{Dimension, Value};
use peabody::{Figure, Geometry, Name, Properties};
use std::sync::Arc;

const BLOCK: &str = "body";

impl Body {
    /// A standing human with wooden segments and a skin. Every body gives the same keys.
    pub fn figure(&self, name: Name) -> Figure {
        let (mut figure, form) = (self.skeleton(name), Form::of(self));
        Material::supply(&mut figure, self.sex());
        for &bone in Bone::all() {
            if let Some(segment) = bone.segment(&figure).and_then(|key| figure.segment_mut(key).ok()) {
                segment.geometry = Some(Geometry::generated(wood::carve(&form, bone)));
                segment.attributes = Material::Iris.names_through();
            }
        }
        dress(&mut figure, &form);
        figure
    }

    /// The body that a human was built from or last resized to.
    pub fn of(figure: &Figure) -> Result<Self, Diagnostic> {
        let block = block(figure)?;
        let read = || {
            let sex = block.get("sex").and_then(Value::as_str).ok_or_else(|| Diagnostic::error("it has no `sex`"))?;
            let given = block.fields().filter(|(name, _)| &***name != "sex").flat_map(|(name, values)| {
                values.iter().map(|value| {
                    let measure: Measure = name.parse()?;
                    Ok((measure, value.to_number(dimension(measure))?))
                })
            });
            Self::new(sex.parse()?, given.collect::<Result<Vec<_>, Diagnostic>>()?)
        };
        read().map_err(|error| Diagnostic::error(format!("in the body of `{}`: {}", figure.name(), error.message)))
    }

    /// Gives this body to a human that was built from another.
    ///
    /// Its keys, joint values, limits, root, location, colours and constraints stay, and so do sites and shapes that
    /// the user gave it. Parts are found by name, so one that was renamed keeps its size.
    pub fn resize(&self, figure: &mut Figure) -> Result<(), Diagnostic> {
        block(figure)?;
        let form = Form::of(self);
        skeleton::fit(figure, self, &form.at);
        for &bone in Bone::all() {
            let Some(key) = bone.segment(figure) else { continue };
            let Some(old) = figure[key].psurf() else { continue };
            let new = wood::carve(&form, bone);
            if (old.nodes().len(), old.face_count()) == (new.nodes().len(), new.face_count()) {
                figure.segment_mut(key)?.geometry = Some(Geometry::generated(new));
            }
        }
        if figure.skin().is_some_and(|skin| skin.attributes() == Material::Shoes.names_through()) {
            dress(figure, &form);
        }
        Ok(())
    }

    pub(crate) fn record(&self, figure: &mut Figure) {
        let block = figure.properties_mut().block_mut(BLOCK, "");
        *block = Properties::default();
        block.set("sex", self.sex().name());
        for (measure, value) in self.given() {
            block.set(measure.name(), Value::Number(value, dimension(measure)));
        }
    }
}

fn dress(figure: &mut Figure, form: &Form) {
    let skin = skin::skin(form, figure).map(Arc::new);
    figure.set_skin(skin).expect("the skin's bones were found in this figure");
}

fn block(figure: &Figure) -> Result<&Properties, Diagnostic> {
    let missing = || Diagnostic::error(format!("`{}` was not built from body measurements", figure.name()));
    figure.properties().block(BLOCK, "").ok_or_else(missing)
}

fn dimension(measure: Measure) -> Dimension {
    if measure == Measure::Mass { Dimension::Mass } else { Dimension::Length }
}
