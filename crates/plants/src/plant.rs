//! A plant as a figure.
//!
//! Every segment has the plant's own frame, so a joint is two sites at the same place, with y along the branch.

use crate::drawing::Stem;
use crate::limbs::{Bough, Limbs};
use crate::{Drawing, FIGURE_FROM_TURTLE, Finish, Origin, Recipe, Stems, growth};
use glam::{DAffine3, DQuat, DVec3};
use pantin_files::Diagnostic;
use pantin_psurf::{Attribute, Psurf, Rgb};
use peabody::{Axis, Environment, Figure, FigureId, Geometry, ModelError, Name, SegmentKey, SiteKey};
use std::sync::Arc;

/// How far each joint bends, each way about each of two axes.
const BEND_DEG: f64 = 30.0;
/// Of the thickest joint, next to the thinnest.
const MOST_STIFFNESS: f64 = 100.0;
/// Starts the name of every segment but the root, and of the joint and site that it hangs from.
const BRANCH: &str = "branch";

/// A drawing that is ready to be a figure.
#[derive(Clone, Debug)]
pub struct Plant {
    drawing: Drawing,
    finish: Finish,
    limbs: Limbs,
    recipe: Option<Recipe>,
}

/// A plant's shape at some growth.
#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub(crate) growth: f64,
    scale: f64,
    /// One for each limb.
    pub(crate) surfaces: Vec<Arc<Psurf>>,
}

impl Plant {
    /// Rigid, with one centimetre for each of the turtle's units. Its figure cannot be grown again.
    pub fn new(drawing: Drawing, finish: Finish) -> Self {
        Self { limbs: Limbs::rigid(&drawing.items), drawing, finish, recipe: None }
    }

    pub(crate) fn following(drawing: Drawing, recipe: Recipe) -> Self {
        let stems = if recipe.smooth == Some(true) { Stems::Smooth } else { Stems::Cylinders };
        let limbs = Limbs::new(&drawing.items, recipe.joints as usize);
        Self { drawing, finish: Finish { stems, shows_hulls: false }, limbs, recipe: Some(recipe) }
    }

    fn growth(&self) -> f64 {
        self.recipe.as_ref().map_or(1.0, |recipe| recipe.growth)
    }

    fn scale_at(&self, growth: f64) -> f64 {
        self.recipe.as_ref().map_or(1.0, |recipe| recipe.size) * growth::scale_at(growth)
    }

    /// A figure that stands on the origin. Its root segment has the figure's name, and the site `base`.
    pub fn figure(&self, name: Name) -> Result<Figure, Diagnostic> {
        let mut figure = Figure::new(name.clone());
        let root = figure.add_segment(name)?;
        let base = figure.add_site(root, Name::legalize("base"), DAffine3::IDENTITY)?;
        figure.reroot(base)?;
        // Feet go through grass.
        figure.properties_mut().set("walkable", false);
        self.reshape(&mut figure, &self.stage(self.growth())?)?;
        Ok(figure)
    }

    /// Makes a figure in a scene this plant. It keeps its joints, and so their pose and constraints, if they branch
    /// as this plant's do.
    pub fn replace(&self, scene: &mut Environment, id: FigureId) -> Result<(), Diagnostic> {
        self.install(scene, id, &self.stage(self.growth())?)?;
        // A file's colours are named for what they are, so the user's changes to them can stay. A graftal's are not.
        if let Some(Recipe { origin: Origin::Graftal(_), .. }) = &self.recipe {
            scene.edit(id, |figure| self.looks().into_iter().for_each(|own| *figure.attribute_mut(own.0) = own.1))?;
        }
        Ok(())
    }

    /// Its shape at `growth`, from 0 to 1.
    pub(crate) fn stage(&self, growth: f64) -> Result<Stage, Diagnostic> {
        let young = (growth < 1.0).then(|| growth::items_at(&self.drawing.items, growth));
        let scale = self.scale_at(growth);
        let items = young.as_ref().unwrap_or(&self.drawing.items);
        let figure_from_turtle = DAffine3::from_mat3(FIGURE_FROM_TURTLE * scale);
        let surfaces = self.drawing.surfaces(items, &self.limbs, self.finish, figure_from_turtle)?;
        Ok(Stage { growth, scale, surfaces: surfaces.into_iter().map(Arc::new).collect() })
    }

    pub(crate) fn install(&self, scene: &mut Environment, id: FigureId, stage: &Stage) -> Result<(), ModelError> {
        let figure = scene.figure(id).ok_or(ModelError::Deleted(peabody::Kind::Figure))?;
        let (root, joints) = (root_of(figure)?, (1..).map_while(|limb| figure.find_joint(&branch_name(limb))));
        let segment_of = |limb| if limb == 0 { Some(root) } else { figure.find_segment(&branch_name(limb)) };
        let parents = joints.map(|joint| figure[joint].sites().map(|[first, _]| figure[first].segment()));
        if !parents.eq(self.limbs.boughs.iter().map(|bough| segment_of(bough.parent))) {
            let segments: Vec<_> =
                figure.segments().filter(|&(key, own)| key != root && is_branch(own.name())).map(|own| own.0).collect();
            let sites: Vec<_> = figure[root].sites().filter(|&site| is_branch(figure[site].name())).collect();
            segments.into_iter().rev().try_for_each(|key| scene.remove_segment(id.part(key)))?;
            sites.into_iter().try_for_each(|key| scene.remove_site(id.part(key)))?;
        }
        scene.mending(|scene| scene.try_edit(id, |figure| self.reshape(figure, stage)))
    }

    fn reshape(&self, figure: &mut Figure, stage: &Stage) -> Result<(), ModelError> {
        let mut segments = vec![root_of(figure)?];
        for bough in &self.limbs.boughs {
            segments.push(self.hang(figure, bough, &segments, stage.scale)?);
        }
        self.clothe(figure, &segments, &stage.surfaces)?;
        self.recipe.iter().for_each(|recipe| Recipe { growth: stage.growth, ..recipe.clone() }.store(figure));
        Ok(())
    }

    fn stem(&self, item: usize) -> &Stem {
        self.drawing.items[item].stem().expect("a limb starts and ends with stems")
    }

    /// Adds the next limb to those in `segments`, or moves its sites if it is there.
    fn hang(
        &self,
        figure: &mut Figure,
        bough: &Bough,
        segments: &[SegmentKey],
        scale: f64,
    ) -> Result<SegmentKey, ModelError> {
        let frame = |stem: &Stem, point: DVec3| {
            let turn = DQuat::from_rotation_arc(DVec3::Y, FIGURE_FROM_TURTLE * stem.direction());
            DAffine3::from_rotation_translation(turn, FIGURE_FROM_TURTLE * point * scale)
        };
        let (name, first, last) = (branch_name(segments.len()), self.stem(bough.first), self.stem(bough.last));
        let segment = figure.find_segment(&name).map_or_else(|| figure.add_segment(name.clone()), Ok)?;
        let fork = place_site(figure, segments[bough.parent], &name, frame(first, first.from))?;
        let base = place_site(figure, segment, "base", frame(first, first.from))?;
        place_site(figure, segment, "tip", frame(last, last.to))?;
        if figure.find_joint(&name).is_none() {
            let thinnest =
                self.limbs.boughs.iter().map(|own| self.stem(own.first).radii[0]).fold(f64::INFINITY, f64::min);
            let axes = [DVec3::X, DVec3::Z].map(|direction| {
                let mut axis = Axis::turn(direction).limited(-BEND_DEG, BEND_DEG);
                axis.stiffness = Some((first.radii[0] / thinnest).powi(2))
                    .filter(|own| *own >= 1.0)
                    .map(|own| own.min(MOST_STIFFNESS));
                axis
            });
            let joint = figure.add_joint(name)?;
            figure.set_axes(joint, &axes)?;
            figure.connect(joint, fork, base)?;
            let mut state = *figure.joint_state(joint);
            state.rest = Some(Default::default());
            figure.set_joint_state(joint, state);
        }
        Ok(segment)
    }

    fn looks(&self) -> Vec<(Name, Attribute)> {
        // A line as dark as bark would be lost against the backdrop.
        let whiteness = if self.finish.stems == Stems::Lines { 0.45 } else { 0.0 };
        let look = |rgb: Rgb| matt(rgb.to_array().map(|part| part + (1.0 - part) * whiteness).into());
        let mut looks: Vec<_> = self.drawing.palette().into_iter().map(|(name, rgb)| (name, look(rgb))).collect();
        if self.finish.shows_hulls {
            let mut glass = Attribute::from_rgb(Rgb::new(0.55, 0.7, 0.9));
            glass.opacity = 0.25;
            looks.push((Name::legalize("hull").unique(|name| looks.iter().any(|own| *own.0 == *name)), glass));
        }
        looks
    }

    fn clothe(&self, figure: &mut Figure, segments: &[SegmentKey], surfaces: &[Arc<Psurf>]) -> Result<(), ModelError> {
        let mut names = Vec::new();
        for (name, look) in self.looks() {
            if figure.attribute(&name).is_none() {
                *figure.attribute_mut(name.clone()) = look;
            }
            names.push(name);
        }
        for (&key, surface) in segments.iter().zip(surfaces) {
            let segment = figure.segment_mut(key)?;
            (segment.geometry, segment.attributes) = (Some(Geometry::generated(surface.clone())), names.clone());
        }
        Ok(())
    }
}

/// Light comes through leaves, so their shadows are not as dark as a solid's.
fn matt(color: Rgb) -> Attribute {
    let mut attribute = Attribute::from_rgb(color);
    (attribute.ambient, attribute.specular, attribute.glossiness) = (color.scaled(0.45), Rgb::grey(0.06), 10.0);
    attribute
}

fn branch_name(limb: usize) -> Name {
    Name::legalize(&format!("{BRANCH}_{limb}"))
}

fn is_branch(name: &str) -> bool {
    name.strip_prefix(BRANCH)
        .and_then(|rest| rest.strip_prefix('_'))
        .is_some_and(|number| number.parse::<u32>().is_ok())
}

/// The oldest segment, wherever the figure has since been rooted.
pub(crate) fn root_of(figure: &Figure) -> Result<SegmentKey, ModelError> {
    figure.segments().next().map(|(key, _)| key).ok_or(ModelError::Deleted(peabody::Kind::Segment))
}

fn place_site(figure: &mut Figure, segment: SegmentKey, name: &str, frame: DAffine3) -> Result<SiteKey, ModelError> {
    let Some(site) = figure[segment].find_site(name) else {
        return figure.add_site(segment, Name::legalize(name), frame);
    };
    figure.site_mut(site)?.location = frame;
    Ok(site)
}
