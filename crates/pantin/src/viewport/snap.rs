//! Snapping a move to the grid, to sites and to surfaces.

use super::lens::Lens;
use super::pick;
use super::subject::{Movable, Subject};
use crate::picture;
use crate::ui::Cx;
use egui::Pos2;
use glam::DVec3;
use pantin_jcl::Thing;
use peabody::FigureId;

pub(super) const ANGLE_STEP: f64 = 15.0;
/// The grid's step is the smallest power of ten centimetres that spans this many points.
const LEAST_STEP: f64 = 6.0;
/// How near the pointer a site must be, in points.
const SITE_REACH: f32 = 28.0;

pantin_jcl::choices! {
    /// What a move snaps to.
    #[derive(Default)]
    pub(crate) enum Snap {
        #[default]
        Grid = "grid",
        Sites = "sites",
        Surfaces = "surfaces",
    }
}

pub(super) fn round_to(value: f64, step: f64) -> f64 {
    if step < 1.0 {
        (value * step.recip().round()).round() / step.recip().round()
    } else {
        (value / step).round() * step
    }
}

impl Snap {
    /// Where `movable` goes in place of `point`, if there is something to snap to.
    pub(super) fn target(
        self,
        cx: &Cx<'_>,
        lens: &Lens,
        movable: &Movable,
        point: DVec3,
        pointer: Pos2,
    ) -> Option<DVec3> {
        let (environment, moving) = (cx.bench.environment(), movable.figures());
        match self {
            Self::Grid => {
                let step =
                    10f64.powf((LEAST_STEP * lens.centimetres_per_point(movable.frame.translation)).log10().ceil());
                Some(point.map(|part| round_to(part, step)))
            }
            Self::Sites => {
                let is_still = |(thing, _): &(Thing, DVec3)| match movable.subject {
                    Subject::Site(own) => *thing != Thing::Site(own),
                    _ => !moving.contains(&thing.figure()),
                };
                let near = pick::nearest_first(lens, pointer, SITE_REACH, pick::sites(environment).filter(is_still));
                near.first().map(|(_, point)| *point)
            }
            Self::Surfaces => {
                let (point, normal) = surface_at(cx, lens, pointer, &moving)?;
                let Subject::Figures(figures) = &movable.subject else { return Some(point) };
                // A figure rests on the surface, wherever its root is.
                let (id, start) = *figures.last()?;
                let bounds = pantin_render::figure_bounds(&environment[id])?;
                let origin = environment[id].location().translation + movable.frame.translation - start.translation;
                let sunk =
                    bounds.corners().into_iter().map(|corner| (origin - corner).dot(normal)).fold(f64::MIN, f64::max);
                Some(point + normal * sunk)
            }
        }
    }
}

/// The point and normal of the surface under the pointer, or else of the floor.
pub(super) fn surface_at(cx: &Cx<'_>, lens: &Lens, pointer: Pos2, ignored: &[FigureId]) -> Option<(DVec3, DVec3)> {
    let (environment, mut probe) = (cx.bench.environment(), lens.probe(pointer).within(0));
    probe.ignored =
        ignored.iter().flat_map(|&id| environment[id].segments().map(move |(key, _)| id.part(key))).collect();
    let seen = picture::plain(cx.bench, lens.view, lens.area);
    let hit =
        cx.session.shared.renderer().as_mut().and_then(|renderer| renderer.pick(environment, &seen, probe).ok()?);
    match hit {
        Some(hit) => Some((hit.point, hit.normal.unwrap_or(DVec3::Y))),
        None => Some((lens.on_plane(pointer, DVec3::ZERO, DVec3::Y)?.with_y(0.0), DVec3::Y)),
    }
}
