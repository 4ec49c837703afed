//! Standing things on a landscape's figure.
//!
//! Copies are thrown like darts, and kept where the height and the slope suit and no earlier one is too near. They come
//! in a few sizes, and those of one size share a psurf.

use crate::Settings;
use crate::figure::{LAND, WALKABLE_FIELD};
use glam::{DAffine3, DQuat, DVec2, DVec3, Vec3Swizzles};
use pantin_files::Diagnostic;
use pantin_psurf::{Bounds, InvalidPsurf, Psurf, Ray};
use peabody::syntax::{Dimension, Value};
use peabody::{Environment, Figure, FigureId, Geometry, Name};
use std::collections::HashMap;
use std::f64::consts::TAU;
use std::ops::RangeInclusive;
use std::sync::Arc;

const SIZES: [f64; 3] = [1.0, 0.78, 1.2];
const THROWS_A_COPY: u32 = 200;
/// Of its height, so that no trunk stands clear of a slope.
const SUNK: f64 = 0.015;
const SCATTERED_FIELD: &str = "scattered";

/// The surface of a landscape's figure, in that figure's own frame.
#[derive(Clone, Debug)]
pub struct Ground {
    land: Arc<Psurf>,
    bounds: Bounds,
    settings: Settings,
    world_from_land: DAffine3,
}

/// Where copies of a figure may stand.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scatter {
    /// How many are wanted.
    pub count: u32,
    /// Chooses their places.
    pub seed: u32,
    /// In land units. Nothing stands in the sea, whatever these are.
    pub heights: RangeInclusive<f64>,
    /// The steepest ground.
    pub slope_deg: f64,
    /// Multiplies the figure's size.
    pub scale: f64,
    /// The point of the world that `distances` are measured from, over the ground.
    pub center: DVec3,
    /// In centimetres.
    pub distances: RangeInclusive<f64>,
}

impl Default for Scatter {
    fn default() -> Self {
        let (heights, distances) = (f64::MIN..=f64::MAX, 0.0..=f64::INFINITY);
        Self { count: 30, seed: 1, heights, slope_deg: 30.0, scale: 1.0, center: DVec3::ZERO, distances }
    }
}

impl Ground {
    /// That of a landscape's figure.
    pub fn of(figure: &Figure) -> Result<Self, Diagnostic> {
        let settings = Settings::of(figure)?;
        let ground = figure.find_segment(LAND).and_then(|key| {
            let land = figure[key].psurf()?.clone();
            Some(Self { bounds: land.bounds()?, land, settings, world_from_land: figure.segment_frame(key) })
        });
        ground.ok_or_else(|| Diagnostic::error(format!("`{}` has lost its segment `{LAND}`", figure.name())))
    }

    /// The point of the land that is under or over a point of the world.
    pub fn under(&self, point: DVec3) -> Option<DVec3> {
        self.surface_under(point).map(|(point, _)| point)
    }

    /// That point, and the land's normal there.
    pub fn surface_under(&self, point: DVec3) -> Option<(DVec3, DVec3)> {
        let (own, normal) = self.at(self.world_from_land.inverse().transform_point3(point).xz())?;
        Some((self.world_from_land.transform_point3(own), self.world_from_land.transform_vector3(normal)))
    }

    /// The land's point and normal at an x and a z.
    fn at(&self, place: DVec2) -> Option<(DVec3, DVec3)> {
        let above = DVec3::new(place.x, self.bounds.max.y + 1.0, place.y);
        let hit = self.land.cast_ray(Ray::new(above, DVec3::NEG_Y))?;
        Some((hit.point, hit.normal))
    }

    /// A figure with a segment for each copy of `model`, as it is posed. There are fewer where there is no room.
    pub fn scatter(
        &self,
        name: Name,
        scene: &Environment,
        model: FigureId,
        how: &Scatter,
    ) -> Result<Figure, Diagnostic> {
        let mut figure = Figure::new(name);
        let (whole, attributes) = flattened(scene, model, &mut figure)?;
        let size = whole.bounds().map_or(DVec3::ZERO, |bounds| bounds.span()) * how.scale;
        let sized =
            |factor: f64| whole.transformed(DAffine3::from_scale(DVec3::splat(factor * how.scale))).and_then(rounded);
        let shapes = SIZES.into_iter().map(sized).collect::<Result<Vec<_>, _>>()?;

        let anchor = figure.add_segment(Name::legalize("ground"))?;
        let base = figure.add_site(anchor, Name::legalize("base"), DAffine3::IDENTITY)?;
        figure.reroot(base)?;
        figure.set_location(self.world_from_land);
        figure.properties_mut().set(SCATTERED_FIELD, Value::length(size.y * SUNK));
        figure.properties_mut().set(WALKABLE_FIELD, false);
        let mut random = fastrand::Rng::with_seed(how.seed.into());
        for (index, place) in self.places(how, 0.5 * size.xz().max_element(), &mut random).into_iter().enumerate() {
            let key = figure.add_segment(Name::legalize(&format!("{}_{}", scene[model].name(), index + 1)))?;
            let turn = DQuat::from_rotation_y(random.f64() * TAU);
            figure
                .set_loose_location(key, DAffine3::from_rotation_translation(turn, place - DVec3::Y * size.y * SUNK))?;
            let segment = figure.segment_mut(key)?;
            segment.geometry = Some(Geometry::generated(shapes[index % shapes.len()].clone()));
            segment.attributes.clone_from(&attributes);
        }
        Ok(figure)
    }

    /// Brings scattered copies back to the ground after it has changed. Any other figure is left alone.
    pub fn reseat(&self, figure: &mut Figure) -> Result<(), Diagnostic> {
        let Some(sunk) = figure.properties().get(SCATTERED_FIELD) else { return Ok(()) };
        let sunk = sunk.to_number(Dimension::Length)?;
        for key in figure.loose_segments() {
            let (frame, mut location) = (figure.segment_frame(key), figure.loose_location(key));
            if let Some(ground) = self.under(frame.translation) {
                location.translation.y += frame.matrix3.y_axis.dot(ground - frame.translation) - sunk;
                figure.set_loose_location(key, location)?;
            }
        }
        Ok(())
    }

    fn places(&self, how: &Scatter, apart: f64, random: &mut fastrand::Rng) -> Vec<DVec3> {
        let center = self.world_from_land.inverse().transform_point3(how.center).xz();
        let least = self.bounds.min.xz().max(center - how.distances.end());
        let most = self.bounds.max.xz().min(center + how.distances.end());
        let suits = |point: DVec3, normal: DVec3| {
            let height = point.y / self.settings.cm_per_unit();
            (height > self.settings.sea_level && how.heights.contains(&height))
                && normal.angle_between(DVec3::Y).to_degrees() <= how.slope_deg
                && how.distances.contains(&point.xz().distance(center))
        };
        let mut taken = HashMap::<_, Vec<DVec2>>::new();
        let mut has_room = |place: DVec2| {
            let cell = (place / apart.max(1e-3)).floor().as_i64vec2();
            let around = (0..9).filter_map(|index| taken.get(&(cell.x + index % 3 - 1, cell.y + index / 3 - 1)));
            let is_clear = around.flatten().all(|other| other.distance(place) >= apart);
            is_clear.then(|| taken.entry((cell.x, cell.y)).or_default().push(place)).is_some()
        };
        let throws = (0..how.count.saturating_mul(THROWS_A_COPY))
            .filter_map(|_| self.at(least + (most - least) * DVec2::new(random.f64(), random.f64())));
        let kept = throws.filter(|&(point, normal)| suits(point, normal) && has_room(point.xz()));
        kept.map(|(point, _)| point).take(how.count as usize).collect()
    }
}

/// Keeps a shape's nodes to a hundred-thousandth of its size or better, so that it saves in a quarter of the room.
fn rounded(shape: Psurf) -> Result<Arc<Psurf>, InvalidPsurf> {
    let size = shape.bounds().map_or(1.0, |bounds| bounds.span().max_element());
    let steps_per_cm = 10_f64.powi((5.0 - size.log10().floor()).clamp(0.0, 22.0) as i32);
    let mut builder = shape.to_builder();
    builder.nodes_mut().iter_mut().for_each(|node| *node = (*node * steps_per_cm).round() / steps_per_cm);
    builder.build().map(Arc::new)
}

/// All of a figure's shapes as one, with its root at the origin. Their attributes are given to `holder`.
fn flattened(scene: &Environment, id: FigureId, holder: &mut Figure) -> Result<(Psurf, Vec<Name>), Diagnostic> {
    let (model, mut builder, mut looks) = (&scene[id], Psurf::builder(), Vec::new());
    let origin = DAffine3::from_translation(-model.location().translation);
    for (key, frame) in model.segment_frames() {
        let Some(psurf) = model[key].psurf() else { continue };
        let first_face = builder.face_count();
        builder.append(psurf, origin * frame, 0);
        builder.set_crease_angle_rad(psurf.crease_angle_rad());
        for index in &mut builder.attributes_mut()[first_face..] {
            let look = scene.attribute(id.part(key), *index as usize);
            let known = looks.iter().position(|own| *own == look);
            *index = known.unwrap_or(looks.len()) as u32;
            looks.extend(known.is_none().then_some(look));
        }
    }
    if builder.face_count() == 0 {
        return Err(Diagnostic::error(format!("`{}` has no shape to scatter", model.name())));
    }
    let names: Vec<_> = (1..=looks.len()).map(|number| Name::legalize(&format!("look{number}"))).collect();
    for (name, look) in names.iter().zip(looks) {
        *holder.attribute_mut(name.clone()) = look.cloned().unwrap_or_default();
    }
    Ok((builder.build()?, names))
}
