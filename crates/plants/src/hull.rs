//! Surfaces that a turtle cannot pass.
//!
//! A primitive is kept in a simple form with a transform, and the turtle's path is taken into that form's frame.

use crate::drawing::{Item, Shape};
use crate::system::HullWord;
use crate::value::{Fault, fault};
use glam::{DAffine3, DMat3, DQuat, DVec3};
use pantin_files::Diagnostic;
use pantin_psurf::{InvalidPsurf, Psurf, Ray};
use std::sync::Arc;

/// What a branch does when it meets a hull.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Response {
    /// It ends there.
    Prune,
    /// It turns away: along the surface with 0, and as from a mirror with 1.
    Reflect(f64),
}

#[derive(Clone, Debug)]
enum Form {
    /// Of radius 1.
    Sphere,
    /// z = 0.
    Plane,
    /// The corners are the origin, x and y.
    Triangle,
    /// Open at both ends, with these radii at z = 0 and z = 1.
    Cone([f64; 2]),
    Surface(Arc<Psurf>),
}

#[derive(Clone, Debug)]
struct Primitive {
    form: Form,
    turtle_from_form: DAffine3,
    form_from_turtle: DAffine3,
}

/// Where a path meets a hull.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hit {
    /// How much of the path comes before it, from 0 to 1.
    pub(crate) share: f64,
    /// Of unit length, against the path.
    pub(crate) normal: DVec3,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Hull {
    primitives: Vec<Primitive>,
}

/// Shapes from outside the grammar, which every branch must keep to its side of.
#[derive(Clone, Debug)]
pub struct Obstacle {
    pub(crate) hull: Hull,
    pub(crate) response: Response,
}

impl Obstacle {
    /// From surfaces, each with the transform that takes it to the turtle's axes and units.
    pub fn new(surfaces: impl IntoIterator<Item = (Arc<Psurf>, DAffine3)>, response: Response) -> Self {
        let primitives =
            surfaces.into_iter().filter_map(|(psurf, frame)| Primitive::new(Form::Surface(psurf), frame).ok());
        Self { hull: Hull { primitives: primitives.collect() }, response }
    }

    /// Cuts short each stem that meets it, and takes away what grew beyond. For a plant that no turtle drew.
    pub(crate) fn prune(&self, items: &mut [Item]) -> Result<(), Diagnostic> {
        if self.response != Response::Prune {
            return Err(Diagnostic::error("a hull can prune a graftal, but not turn its branches aside"));
        }
        let mut are_cut = Vec::with_capacity(items.len());
        for item in items {
            let mut is_cut = item.bearer().is_some_and(|bearer| are_cut[bearer]);
            if is_cut {
                item.shape = Shape::Unborn;
            } else if let Shape::Stem(stem) = &mut item.shape
                && let Some(hit) = self.hull.first_hit(stem.from, stem.to - stem.from)
            {
                (stem.to, is_cut) = (stem.from.lerp(stem.to, hit.share), true);
            }
            are_cut.push(is_cut);
        }
        Ok(())
    }
}

impl Hull {
    /// Adds a primitive, or transforms the last one. `numbers` are as many as the word takes.
    pub(crate) fn add(&mut self, word: HullWord, numbers: &[f64]) -> Result<(), Fault> {
        let point = |at: usize| numbers.get(at..at + 3).map_or(DVec3::ZERO, DVec3::from_slice);
        let along = |origin: DVec3, axis: DVec3| {
            let turn = DQuat::from_rotation_arc(DVec3::Z, axis.normalize_or(DVec3::Z));
            DAffine3::from_scale_rotation_translation(DVec3::new(1.0, 1.0, axis.length()), turn, origin)
        };
        let cone = |radii: [f64; 2], base, apex| (Some(Form::Cone(radii.map(f64::abs))), along(base, apex - base));
        let (form, frame) = match word {
            HullWord::Sphere => {
                (Some(Form::Sphere), DAffine3::from_mat3_translation(DMat3::IDENTITY * numbers[0], point(1)))
            }
            HullWord::Plane => (Some(Form::Plane), along(point(0), point(3).normalize_or_zero())),
            HullWord::Triangle => {
                let (x, y) = (point(3) - point(0), point(6) - point(0));
                (Some(Form::Triangle), DAffine3::from_cols(x, y, x.cross(y).normalize_or_zero(), point(0)))
            }
            HullWord::Cylinder => cone([numbers[0]; 2], point(1), point(4)),
            HullWord::Cone => cone([numbers[0], numbers[4]], point(1), point(5)),
            HullWord::Translate => (None, DAffine3::from_translation(point(0))),
            HullWord::Scale => (None, DAffine3::from_scale(point(0))),
            HullWord::Rotate => {
                let axis = point(0).try_normalize().ok_or_else(|| fault("the axis has no length"))?;
                (None, DAffine3::from_axis_angle(axis, numbers[3].to_radians()))
            }
            HullWord::Transform => (None, DAffine3::from_cols(point(0), point(3), point(6), point(9))),
        };
        let primitive = match form {
            Some(form) => Primitive::new(form, frame),
            None => {
                let last = self.primitives.pop().ok_or_else(|| fault("a transform must follow a primitive"))?;
                Primitive::new(last.form, frame * last.turtle_from_form)
            }
        };
        self.primitives.push(primitive?);
        Ok(())
    }

    /// What one test against it counts for, against [`crate::limits::MAX_WORK`].
    pub(crate) fn cost(&self) -> usize {
        10 * self.primitives.len()
    }

    pub(crate) fn first_hit(&self, from: DVec3, path: DVec3) -> Option<Hit> {
        self.primitives.iter().filter_map(|own| own.hit(from, path)).min_by(|a, b| a.share.total_cmp(&b.share))
    }

    /// Each primitive's surface and its place. A plane is shown `reach` to each side.
    pub(crate) fn surfaces(&self, reach: f64) -> impl Iterator<Item = Result<(Psurf, DAffine3), InvalidPsurf>> {
        self.primitives.iter().map(move |own| {
            let reach =
                reach * own.form_from_turtle.matrix3.x_axis.length().max(own.form_from_turtle.matrix3.y_axis.length());
            Ok((own.form.surface(reach)?, own.turtle_from_form))
        })
    }
}

impl Primitive {
    fn new(form: Form, turtle_from_form: DAffine3) -> Result<Self, Fault> {
        let inverse = turtle_from_form.matrix3.determinant().is_normal().then(|| turtle_from_form.inverse());
        let form_from_turtle = inverse
            .filter(DAffine3::is_finite)
            .ok_or_else(|| fault("this leaves the primitive flat, or with no size"))?;
        Ok(Self { form, turtle_from_form, form_from_turtle })
    }

    fn hit(&self, from: DVec3, path: DVec3) -> Option<Hit> {
        let inward = self.form_from_turtle;
        let (share, normal) = self.form.hit(inward.transform_point3(from), inward.transform_vector3(path))?;
        let normal = (inward.matrix3.transpose() * normal).normalize_or(-path.normalize_or_zero());
        Some(Hit { share, normal: if normal.dot(path) > 0.0 { -normal } else { normal } })
    }
}

/// A path that starts on a surface, as a trunk does on the ground, leaves it freely.
fn is_on_path(share: f64) -> bool {
    share > 1e-12 && share <= 1.0
}

/// Of `a t² + 2 half_b t + c`, the lesser first. Those that do not exist are not finite.
fn roots(a: f64, half_b: f64, c: f64) -> [f64; 2] {
    let q = -(half_b + (half_b * half_b - a * c).sqrt().copysign(half_b));
    let (one, other) = (q / a, c / q);
    [one.min(other), one.max(other)]
}

impl Form {
    fn hit(&self, from: DVec3, path: DVec3) -> Option<(f64, DVec3)> {
        let at = |share: f64| from + path * share;
        let flat = || Some((-from.z / path.z, DVec3::Z)).filter(|&(share, _)| is_on_path(share));
        match self {
            Self::Plane => flat(),
            Self::Triangle => flat().filter(|&(share, _)| {
                const SLACK: f64 = 1e-12;
                at(share).x >= -SLACK && at(share).y >= -SLACK && at(share).x + at(share).y <= 1.0 + SLACK
            }),
            Self::Sphere => {
                let both = roots(path.length_squared(), from.dot(path), from.length_squared() - 1.0);
                both.into_iter().find(|&share| is_on_path(share)).map(|share| (share, at(share)))
            }
            Self::Cone([base, apex]) => {
                let radius = |z: f64| base + (apex - base) * z;
                let (start, change) = (radius(from.z), (apex - base) * path.z);
                let (p, d) = (from.truncate(), path.truncate());
                let both = roots(d.dot(d) - change * change, p.dot(d) - start * change, p.dot(p) - start * start);
                let share = both.into_iter().find(|&share| is_on_path(share) && (0.0..=1.0).contains(&at(share).z))?;
                Some((share, at(share).with_z((base - apex) * radius(at(share).z))))
            }
            Self::Surface(psurf) => {
                const HEAD_START: f64 = 1e-9;
                let hit = psurf.cast_ray(Ray::new(at(HEAD_START), path))?;
                Some((HEAD_START + hit.distance / path.length(), hit.normal)).filter(|&(share, _)| is_on_path(share))
            }
        }
    }

    fn surface(&self, reach: f64) -> Result<Psurf, InvalidPsurf> {
        const SIDES: u32 = 32;
        let round = |step: u32, radius: f64, z: f64| {
            (glam::DVec2::from_angle(std::f64::consts::TAU * f64::from(step) / f64::from(SIDES)) * radius).extend(z)
        };
        let faces: Vec<Vec<DVec3>> = match *self {
            Self::Sphere => return Psurf::sphere(1.0, SIDES),
            Self::Surface(ref psurf) => return Ok(Psurf::clone(psurf)),
            Self::Plane => vec![(0..SIDES).map(|step| round(step, reach, 0.0)).collect()],
            Self::Triangle => vec![vec![DVec3::ZERO, DVec3::X, DVec3::Y]],
            Self::Cone([base, apex]) => (0..SIDES)
                .map(|step| {
                    let next = (step + 1) % SIDES;
                    vec![round(step, base, 0.0), round(next, base, 0.0), round(next, apex, 1.0), round(step, apex, 1.0)]
                })
                .collect(),
        };
        let mut builder = Psurf::builder();
        faces.iter().for_each(|corners| crate::mesh::add_polygon(&mut builder, corners, 0));
        builder.weld_nodes();
        builder.build()
    }
}
