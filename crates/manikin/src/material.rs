//! What the human's surfaces look like.

use crate::Sex;
use pantin_psurf::{Attribute, Rgb};
use peabody::{Figure, Name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Material {
    Wood,
    Joint,
    Iris,
    Eye,
    Skin,
    Hair,
    Shirt,
    Trousers,
    Shoes,
}

impl Material {
    const ALL: [Self; 9] = [
        Self::Wood,
        Self::Joint,
        Self::Iris,
        Self::Eye,
        Self::Skin,
        Self::Hair,
        Self::Shirt,
        Self::Trousers,
        Self::Shoes,
    ];

    fn name(self) -> Name {
        let names = ["wood", "joint_wood", "iris", "eye", "complexion", "hair", "shirt", "trousers", "shoes"];
        Name::legalize(names[self as usize])
    }

    /// The list that attribute numbers up to this one's index.
    pub(crate) fn names_through(self) -> Vec<Name> {
        Self::ALL[..=self as usize].iter().map(|material| material.name()).collect()
    }

    fn attribute(self, sex: Sex) -> Attribute {
        let (colour, shine, glossiness) = match self {
            Self::Wood => ([0.87, 0.71, 0.5], 0.25, 30.0),
            Self::Joint => ([0.66, 0.47, 0.29], 0.3, 40.0),
            Self::Eye => ([0.85, 0.81, 0.76], 0.3, 80.0),
            Self::Iris => ([0.2, 0.14, 0.11], 0.4, 80.0),
            Self::Skin => ([0.82, 0.65, 0.52], 0.15, 16.0),
            Self::Hair => ([0.28, 0.2, 0.16], 0.18, 14.0),
            Self::Shirt => (sex.pick([0.78, 0.4, 0.34], [0.3, 0.55, 0.64]), 0.06, 6.0),
            Self::Trousers => ([0.36, 0.42, 0.54], 0.08, 8.0),
            Self::Shoes => ([0.27, 0.22, 0.19], 0.25, 24.0),
        };
        let mut attribute = Attribute::from_rgb(colour);
        (attribute.specular, attribute.glossiness) = (Rgb::grey(shine), glossiness);
        attribute
    }

    /// Gives `figure` those that it lacks, and leaves any that the user has changed.
    pub(crate) fn supply(figure: &mut Figure, sex: Sex) {
        for material in Self::ALL {
            if figure.attribute(&material.name()).is_none() {
                *figure.attribute_mut(material.name()) = material.attribute(sex);
            }
        }
    }
}
