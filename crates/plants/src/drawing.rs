//! What a turtle drew: stems, and what they bear.

use crate::Viewpoint;
use crate::hull::Hull;
use crate::limits::{MAX_COLORS, MAX_SHAPES};
use crate::value::{Fault, fault};
use glam::{DAffine3, DMat3, DVec3};
use indexmap::{IndexMap, IndexSet};
use pantin_psurf::{Bounds, Psurf, Rgb};

/// Stands a drawing up in the workbench, where the turtle's z becomes y.
pub const FIGURE_FROM_TURTLE: DMat3 = DMat3::from_cols(DVec3::X, DVec3::NEG_Z, DVec3::Y);

const UNCOLORED: [u8; 3] = [107, 142, 69];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stem {
    pub(crate) from: DVec3,
    pub(crate) to: DVec3,
    /// At each end.
    pub(crate) radii: [f64; 2],
    /// Whether it is the first after a `[`.
    pub(crate) is_branch: bool,
}

impl Stem {
    pub(crate) fn length(&self) -> f64 {
        self.from.distance(self.to)
    }

    pub(crate) fn direction(&self) -> DVec3 {
        (self.to - self.from).normalize_or(DVec3::Z)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Stem(Stem),
    Sphere {
        center: DVec3,
        radius: f64,
    },
    Polygon(Box<[DVec3]>),
    /// An index into [`Drawing::macros`], and where it is put.
    Macro(usize, Box<DAffine3>),
    /// An index into [`Drawing::library`], and where it is put.
    Object(usize, Box<DAffine3>),
    /// Keeps the place of what has not grown yet.
    Unborn,
}

impl Shape {
    /// The transform must scale evenly.
    pub(crate) fn moved(&self, by: DAffine3) -> Self {
        let (point, scale) = (|point| by.transform_point3(point), by.matrix3.x_axis.length());
        match self {
            Self::Stem(stem) => {
                let radii = stem.radii.map(|radius| radius * scale);
                Self::Stem(Stem { from: point(stem.from), to: point(stem.to), radii, ..*stem })
            }
            Self::Sphere { center, radius } => Self::Sphere { center: point(*center), radius: radius * scale },
            Self::Polygon(corners) => Self::Polygon(corners.iter().copied().map(point).collect()),
            Self::Macro(index, frame) => Self::Macro(*index, Box::new(by * **frame)),
            Self::Object(index, frame) => Self::Object(*index, Box::new(by * **frame)),
            Self::Unborn => Self::Unborn,
        }
    }
}

/// Indices into a drawing's colours and textures, counted from 1. With 0, a macro's part looks as its caller does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Look {
    pub(crate) color: u16,
    pub(crate) texture: u16,
}

impl Look {
    pub(crate) fn or(self, outer: Self) -> Self {
        let pick = |own, outer| if own == 0 { outer } else { own };
        Self { color: pick(self.color, outer.color), texture: pick(self.texture, outer.texture) }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub(crate) shape: Shape,
    pub(crate) look: Look,
    /// The earlier stem that it grows from.
    pub(crate) bearer: Option<u32>,
}

impl Item {
    pub(crate) fn stem(&self) -> Option<&Stem> {
        if let Shape::Stem(stem) = &self.shape { Some(stem) } else { None }
    }

    pub(crate) fn bearer(&self) -> Option<usize> {
        self.bearer.map(|index| index as usize)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Macro {
    pub(crate) name: String,
    /// None is itself a macro.
    pub(crate) items: Vec<Item>,
    /// What it counts for against [`MAX_SHAPES`].
    pub(crate) size: usize,
}

/// The shapes of a plant, in the turtle's own axes and units.
#[derive(Clone, Debug)]
pub struct Drawing {
    pub(crate) items: Vec<Item>,
    pub(crate) macros: Vec<Macro>,
    /// Each name's surface, if one was found.
    pub(crate) library: IndexMap<String, Option<Psurf>>,
    colors: IndexMap<[u8; 3], String>,
    pub(crate) textures: IndexSet<String>,
    pub(crate) hulls: Vec<Hull>,
    pub(crate) viewpoint: Viewpoint,
    pub(crate) cone_sides: u32,
    pub(crate) sphere_sides: u32,
    pub(crate) is_smooth: bool,
    pub(crate) size: usize,
}

impl Drawing {
    pub(crate) fn new() -> Self {
        Self {
            items: Vec::new(),
            macros: Vec::new(),
            library: IndexMap::new(),
            colors: IndexMap::new(),
            textures: IndexSet::new(),
            hulls: Vec::new(),
            viewpoint: Viewpoint::default(),
            cone_sides: 8,
            sphere_sides: 12,
            is_smooth: false,
            size: 0,
        }
    }

    /// The view that its file asks for.
    pub fn viewpoint(&self) -> Viewpoint {
        self.viewpoint
    }

    /// Whether its file asks for smooth branches.
    pub fn is_smooth(&self) -> bool {
        self.is_smooth
    }

    /// The two ends of every stem, those of macros included.
    pub fn segments(&self) -> impl Iterator<Item = [DVec3; 2]> {
        self.flattened().filter_map(|item| item.stem().map(|stem| [stem.from, stem.to]))
    }

    /// The box round all that is drawn, with the thickness of its stems.
    pub fn bounds(&self) -> Option<Bounds> {
        let ball = |center: DVec3, reach: DVec3| Bounds { min: center - reach, max: center + reach };
        let each = self.flattened().filter_map(|item| match item.shape {
            Shape::Stem(stem) => {
                let across = (1.0 - stem.direction() * stem.direction()).max(DVec3::ZERO).map(f64::sqrt);
                Some(ball(stem.from, across * stem.radii[0]).union(ball(stem.to, across * stem.radii[1])))
            }
            Shape::Sphere { center, radius } => Some(ball(center, DVec3::splat(radius))),
            Shape::Polygon(corners) => Bounds::around(corners),
            Shape::Object(index, frame) => Some(self.library[index].as_ref()?.bounds()?.transformed(*frame)),
            Shape::Macro(..) | Shape::Unborn => None,
        });
        each.reduce(Bounds::union)
    }

    pub(crate) fn flattened(&self) -> impl Iterator<Item = Item> {
        self.items.iter().flat_map(|item| self.parts(item))
    }

    /// A macro's parts in their places, or else the item itself.
    pub(crate) fn parts<'a>(&'a self, item: &'a Item) -> impl Iterator<Item = Item> {
        let (parts, frame) = match &item.shape {
            Shape::Macro(index, frame) => (&self.macros[*index].items[..], Some(**frame)),
            _ => (std::slice::from_ref(item), None),
        };
        parts.iter().map(move |part| match frame {
            Some(frame) => Item { shape: part.shape.moved(frame), look: part.look.or(item.look), bearer: None },
            None => part.clone(),
        })
    }

    pub(crate) fn spend(&mut self, shapes: usize) -> Result<(), Fault> {
        self.size += shapes;
        if self.size > MAX_SHAPES {
            return Err(fault(format!("the plant passes the limit of {MAX_SHAPES} shapes; use fewer steps")));
        }
        Ok(())
    }

    /// Its index for a [`Look`].
    pub(crate) fn add_color(&mut self, rgb: [u8; 3], name: Option<&str>) -> Result<u16, Fault> {
        let entry = self.colors.entry(rgb);
        let index = entry.index();
        if index >= MAX_COLORS {
            return Err(fault(format!("the plant passes the limit of {MAX_COLORS} colours")));
        }
        let [red, green, blue] = rgb;
        entry.or_insert_with(|| name.map_or_else(|| format!("color_{red:02x}{green:02x}{blue:02x}"), str::to_owned));
        Ok(index as u16 + 1)
    }

    /// Every colour that a [`Look`] can mean, in order, under names that are legal and all different.
    pub(crate) fn palette(&self) -> IndexMap<peabody::Name, Rgb> {
        let mut palette = IndexMap::new();
        for (rgb, name) in
            [(&UNCOLORED, "plant")].into_iter().chain(self.colors.iter().map(|(rgb, name)| (rgb, &**name)))
        {
            let name = peabody::Name::legalize(name).unique(|name| palette.contains_key(name));
            palette.insert(name, Rgb::from(rgb.map(|part| f64::from(part) / 255.0)));
        }
        palette
    }
}

/// For each stem, the greatest sum of `measure` along any way from it out to a tip.
pub(crate) fn reaches(items: &[Item], measure: impl Fn(&Stem) -> f64) -> Vec<f64> {
    let mut reaches = vec![0.0; items.len()];
    for (index, item) in items.iter().enumerate().rev() {
        reaches[index] += item.stem().map_or(0.0, &measure);
        if let Some(bearer) = item.bearer() {
            reaches[bearer] = f64::max(reaches[bearer], reaches[index]);
        }
    }
    reaches
}
