//! Turning a drawing into psurfs. A face's attribute is the index of its colour in the drawing's palette.

mod spline;
mod tube;

use crate::drawing::{Drawing, Item, Look, Shape, Stem};
use crate::limbs::Limbs;
use crate::limits::MAX_FACES;
use glam::{DAffine3, DMat3, DVec3};
use pantin_files::Diagnostic;
use pantin_psurf::{Psurf, PsurfBuilder};
use std::collections::HashMap;
use tube::{Ring, add_tube};

/// What stems are made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stems {
    /// Lines. Polygons are outlines, and spheres are left out.
    Lines,
    /// A cylinder each.
    #[default]
    Cylinders,
    /// A cylinder each, with a sphere wherever one grows from another.
    Jointed,
    /// Circles swept along a spline.
    Smooth,
}

/// How a drawing is made into surfaces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finish {
    /// What its stems are.
    pub stems: Stems,
    /// Whether the hulls that its file defines are shown too.
    pub shows_hulls: bool,
}

pub(crate) fn add_polygon(builder: &mut PsurfBuilder, corners: &[DVec3], color: u32) {
    let nodes: Vec<_> = corners.iter().map(|&corner| builder.add_node(corner)).collect();
    builder.add_face(&nodes, color);
}

struct Mason<'a> {
    drawing: &'a Drawing,
    stems: Stems,
    /// The radius that gets all of the drawing's sides in a smooth branch.
    thickest: f64,
    ball: Psurf,
    /// Each macro, in each colour that it is used in.
    macros: HashMap<(usize, u16), Psurf>,
    faces: usize,
}

impl Drawing {
    /// One surface for each limb of `items`, which are the drawing's own at some stage of growth.
    pub(crate) fn surfaces(
        &self,
        items: &[Item],
        limbs: &Limbs,
        finish: Finish,
        new_from_turtle: DAffine3,
    ) -> Result<Vec<Psurf>, Diagnostic> {
        let thickest = self.items.iter().filter_map(Item::stem).map(|stem| stem.radii[0]).fold(0.0, f64::max);
        let ball = Psurf::sphere(1.0, self.sphere_sides)?;
        let mut mason = Mason { drawing: self, stems: finish.stems, thickest, ball, macros: HashMap::new(), faces: 0 };
        let mut builders = mason.build(items, limbs)?;
        if finish.shows_hulls {
            let (reach, color) = (self.bounds().map_or(1.0, |bounds| bounds.extent()), self.palette().len() as u32);
            for surface in self.hulls.iter().flat_map(|hull| hull.surfaces(reach)) {
                let (psurf, frame) = surface?;
                mason.count(&mut builders[0], |builder| builder.append(&psurf, frame, color))?;
            }
        }
        let finished = builders.into_iter().map(|mut builder| {
            builder.join_csurfs();
            Ok(builder.build()?.transformed(new_from_turtle)?)
        });
        finished.collect()
    }
}

impl Mason<'_> {
    fn build(&mut self, items: &[Item], limbs: &Limbs) -> Result<Vec<PsurfBuilder>, Diagnostic> {
        let mut builders = vec![Psurf::builder(); limbs.len()];
        let owner = |item: usize| usize::from(limbs.owners[item]);
        if self.stems == Stems::Smooth {
            for chain in spline::chains(items) {
                let (rings, sides) = (spline::rings(&chain), self.sides_for(&chain));
                let mut start = 0;
                for run in rings[1..].chunk_by(|a, b| owner(a.item) == owner(b.item)) {
                    let part = &rings[start..=start + run.len()];
                    self.check(run.len() * sides as usize)?;
                    self.count(&mut builders[owner(run[0].item)], |builder| {
                        add_tube(builder, part, sides, |item| items[item].look.color.into());
                    })?;
                    start += run.len();
                }
            }
        }
        for (index, item) in items.iter().enumerate() {
            self.prepare(item)?;
            let is_hinge = owner(index).checked_sub(1).is_some_and(|bough| limbs.boughs[bough].first == index);
            let builder = &mut builders[owner(index)];
            let before = builder.face_count();
            self.add(builder, item, is_hinge);
            self.faces += builder.face_count() - before;
            self.check(0)?;
        }
        Ok(builders)
    }

    /// Twigs need fewer sides than the trunk.
    fn sides_for(&self, chain: &[(usize, Stem)]) -> u32 {
        let radius = chain.iter().map(|(_, stem)| stem.radii[0]).fold(0.0, f64::max);
        let share = (radius / self.thickest).sqrt().min(1.0);
        ((f64::from(self.drawing.cone_sides) * share).round() as u32).max(3)
    }

    fn count(&mut self, builder: &mut PsurfBuilder, add: impl FnOnce(&mut PsurfBuilder)) -> Result<(), Diagnostic> {
        let before = builder.face_count();
        add(builder);
        self.faces += builder.face_count() - before;
        self.check(0)
    }

    fn check(&self, more: usize) -> Result<(), Diagnostic> {
        if self.faces + more > MAX_FACES {
            let message =
                format!("the plant passes the limit of {MAX_FACES} faces; use fewer steps or a lower `coneres`");
            return Err(Diagnostic::error(message));
        }
        Ok(())
    }

    /// Makes the surface of a macro when it is first used. Its polygons are welded, so that a leaf shades as one.
    fn prepare(&mut self, item: &Item) -> Result<(), Diagnostic> {
        let Shape::Macro(index, _) = item.shape else { return Ok(()) };
        if !self.macros.contains_key(&(index, item.look.color)) {
            let own = &self.drawing.macros[index].items;
            let colored = |part: &Item| Item { look: part.look.or(Look { texture: 0, ..item.look }), ..part.clone() };
            let parts: Vec<_> = own.iter().map(colored).collect();
            let mut builder = self.build(&parts, &Limbs::rigid(&parts))?.remove(0);
            if parts.iter().all(|part| part.stem().is_none()) {
                builder.weld_nodes();
            }
            self.faces -= builder.face_count().min(self.faces);
            self.macros.insert((index, item.look.color), builder.build()?);
        }
        Ok(())
    }

    fn add(&self, builder: &mut PsurfBuilder, item: &Item, is_hinge: bool) {
        let color = u32::from(item.look.color);
        match (&item.shape, self.stems) {
            (Shape::Stem(stem), Stems::Lines) => add_polygon(builder, &[stem.from, stem.to], color),
            (Shape::Polygon(corners), Stems::Lines) => {
                let sides = corners.iter().zip(corners.iter().cycle().skip(1));
                sides.for_each(|(&from, &to)| add_polygon(builder, &[from, to], color));
            }
            (Shape::Macro(index, frame), _) => builder.append(&self.macros[&(*index, item.look.color)], **frame, 0),
            (Shape::Unborn, _) | (_, Stems::Lines) => {}
            (Shape::Stem(stem), stems) => {
                if stems != Stems::Smooth && spline::drawn(item).is_some() {
                    add_tube(builder, &Ring::ends_of(0, stem), self.drawing.cone_sides, |_| color);
                }
                if is_hinge || (stems == Stems::Jointed && item.bearer.is_some()) {
                    self.add_ball(builder, stem.from, stem.radii[0], color);
                }
            }
            (Shape::Sphere { center, radius }, _) => self.add_ball(builder, *center, *radius, color),
            (Shape::Polygon(corners), _) => add_polygon(builder, corners, color),
            (Shape::Object(index, frame), _) => {
                let first = builder.face_count();
                self.drawing.library[*index].iter().for_each(|object| builder.append(object, **frame, 0));
                builder.attributes_mut()[first..].fill(color);
            }
        }
    }

    fn add_ball(&self, builder: &mut PsurfBuilder, center: DVec3, radius: f64, color: u32) {
        if radius > 0.0 {
            builder.append(&self.ball, DAffine3::from_mat3_translation(DMat3::IDENTITY * radius, center), color);
        }
    }
}
