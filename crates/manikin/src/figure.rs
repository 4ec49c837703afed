//! Making a human from a body, finding the body again, and resizing the human in place.

use crate::bone::Bone;
use crate::form::Form;
use crate::material::Material;
use crate::{Body, skin, wood};
use peabody::{Figure, Geometry, Name};
use std::sync::Arc;

impl Body {
    /// A standing human with wooden segments and a skin. Every body gives the same keys.
    pub fn figure(&self, name: Name) -> Figure {
        let (mut figure, form) = (self.skeleton(name), Form::of(self));
        Material::supply(&mut figure, self.sex());
        for &bone in Bone::all() {
            if let Some(segment) = bone.segment(&figure).and_then(|key| figure.segment_mut(key).ok()) {
                segment.geometry = Some(Geometry::generated(wood::carve(&form, bone).to_psurf(form.at.origin(bone))));
                segment.attributes = Material::Iris.names_through();
            }
        }
        figure.set_skin(skin::skin(&form, &figure).map(Arc::new)).ok();
        figure
    }
}
