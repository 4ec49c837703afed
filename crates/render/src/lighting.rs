//! The lights of a frame, and the shadow map's fit to the scene.
//!
//! The first light casts the shadows. It is fixed in the world, and so is the map, which therefore serves every view
//! until the scene changes. A soft fill follows the camera, so that no side of anything is black.

use crate::layout::{Frame, Light, MOST_LIGHTS};
use crate::{Camera, Outdoors};
use glam::{DMat4, DVec3, DVec4};
use pantin_psurf::{Bounds, Rgb};
use peabody::LightKind;

const TO_KEY: DVec3 = DVec3::new(-0.36, 0.81, 0.46);
const KEY_COLOR: DVec3 = DVec3::new(0.70, 0.66, 0.60);
/// In the camera's axes.
const TO_FILL: DVec3 = DVec3::new(0.45, 0.15, 0.88);
/// A point light's shadows reach this far from its axis, as a tangent.
const WIDEST_CONE: f64 = 3.0;
/// A low light's shadows are cut off at this many times the height of what casts them.
const LONGEST_SHADOW: f64 = 4.0;
/// Within this distance of the nearest figure, everything casts a shadow.
const LEAST_SHADOW_REACH: f64 = 1000.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lamp {
    /// Where it is in the world, with w = 1; or the way to it, with w = 0.
    place: DVec4,
    color: DVec3,
}

impl Lamp {
    pub(crate) fn new(light: &peabody::Light, world_from_segment: glam::DAffine3) -> Self {
        let place = match light.kind {
            LightKind::Sun => world_from_segment.matrix3.z_axis.extend(0.0),
            _ => world_from_segment.translation.extend(1.0),
        };
        let color = DVec3::from(Rgb::from(light.color.to_array()).to_linear()) * light.intensity;
        Self { place, color: color.clamp(DVec3::ZERO, DVec3::splat(1e3)) }
    }

    pub(crate) fn sun(outdoors: &Outdoors) -> Self {
        Self { place: outdoors.to_sun.normalize_or(DVec3::Y).extend(0.0), color: outdoors.sunlight }
    }

    /// The scene's first, or the built-in key light.
    pub(crate) fn first(lamps: &[Self]) -> Self {
        lamps.first().copied().unwrap_or(Self { place: TO_KEY.normalize().extend(0.0), color: KEY_COLOR })
    }

    fn direction_from(self, point: DVec3) -> DVec3 {
        (self.place.truncate() - point * self.place.w).normalize_or(DVec3::Y)
    }
}

pub(crate) fn light(frame: &mut Frame, lamps: &[Lamp], camera: &Camera) {
    let all = std::iter::once(Lamp::first(lamps)).chain(lamps.iter().skip(1).copied());
    for (light, Lamp { place, color }) in frame.lights.iter_mut().zip(all) {
        let place = place - camera.eye().extend(0.0) * place.w;
        *light = Light { place: place.as_vec4(), color: color.as_vec3().extend(0.0) };
    }
    frame.light_count = lamps.len().clamp(1, MOST_LIGHTS) as u32;
    let fill_strength = if lamps.is_empty() { 1.0 } else { 0.55 };
    frame.fill_direction = (camera.world_from_camera.matrix3 * TO_FILL).normalize().extend(fill_strength).as_vec4();
}

/// How a light sees what casts shadows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ShadowFit {
    shadow_from_world: DMat4,
    /// Across the map: a length, or for a point light a tangent.
    width: f64,
    /// The floor that shadows may fall on.
    ground: Bounds,
}

impl ShadowFit {
    pub(crate) fn new(lamp: Lamp, casters: &[Bounds]) -> Option<Self> {
        let all = casters.iter().copied().reduce(Bounds::union)?;
        let corners = casters.iter().flat_map(|bounds| bounds.corners());
        let is_point = lamp.place.w > 0.0;
        // From among the casters, a point light looks down, where shadows are missed most.
        let is_among = is_point && all.distance(Bounds::around([lamp.place.truncate()])?) < 0.1 * all.extent();
        let back = if is_among { DVec3::Y } else { lamp.direction_from(all.center()) };
        let (right, up) = back.any_orthonormal_pair();
        let origin = if is_point { lamp.place.truncate() } else { DVec3::ZERO };
        let row = |axis: DVec3| axis.extend(-axis.dot(origin));

        let (z, w) = if is_point {
            (DVec4::W * 0.01 * all.extent().clamp(1.0, 100.0), row(-back))
        } else {
            let reach = all.extent().max(1e-3);
            (back.extend(reach - back.dot(all.center())) / (2.0 * reach), DVec4::W)
        };
        let seen = corners.clone().map(|corner| {
            let [x, y, w] = [row(right), row(up), w].map(|row| row.dot(corner.extend(1.0)));
            let at = DVec3::new(x, y, 0.0) / w.max(1e-9);
            if is_point { at.clamp(DVec3::splat(-WIDEST_CONE), DVec3::splat(WIDEST_CONE)) } else { at }
        });
        let seen = Bounds::around(seen)?;
        let [(middle_x, _), (middle_y, width)] =
            [0, 1].map(|axis| steady(seen.center()[axis], seen.span().max_element() * 1.02));
        let [x, y] = [row(right) - w * middle_x, row(up) - w * middle_y].map(|row| row * 2.0 / width);

        let ground = shaded_ground(lamp, corners)?;
        Some(Self { shadow_from_world: DMat4::from_cols(x, y, z, w).transpose(), width, ground })
    }

    pub(crate) fn fill(&self, frame: &mut Frame, eye: DVec3, map_side: u32) {
        let shadow_from_world = self.shadow_from_world * DMat4::from_translation(eye);
        frame.shadow_from_world = shadow_from_world.as_mat4();
        frame.world_from_shadow = shadow_from_world.inverse().as_mat4();
        frame.shadow_texel = (self.width / f64::from(map_side)) as f32;
        frame.shadow_texel_uv = 1.0 / map_side as f32;
        let (corner, size) = (self.ground.min - eye, self.ground.span());
        frame.ground = DVec4::new(corner.x, corner.z, size.x, size.z).as_vec4();
    }
}

fn shaded_ground(lamp: Lamp, corners: impl Iterator<Item = DVec3>) -> Option<Bounds> {
    let fallen = Bounds::around(corners.flat_map(|corner| {
        let to_light = lamp.direction_from(corner);
        let run = corner.y.max(0.0) / to_light.y.max(1.0 / LONGEST_SHADOW);
        [corner, corner - to_light * run].map(|point| point.with_y(0.0))
    }))?;
    // Texels stay near enough to square that the blur looks round.
    let span = fallen.span().max(DVec3::splat(fallen.span().max_element() / 2.0));
    let [(x, width), (z, depth)] = [0, 2].map(|axis| steady(fallen.center()[axis], span[axis] * 1.06));
    Bounds::around([-0.5, 0.5].map(|side| DVec3::new(x + side * width, 0.0, z + side * depth)))
}

/// The middle and length of a range round the given one. It changes only in steps, and moves only by whole texels, so
/// that still shadows do not crawl during a drag.
fn steady(middle: f64, length: f64) -> (f64, f64) {
    const STEPS: f64 = 64.0;
    let length = (((length.max(1e-3) * (1.0 + 1.0 / STEPS)).log2() * 8.0).ceil() / 8.0).exp2();
    ((middle / length * STEPS).round() * length / STEPS, length)
}

/// What casts shadows near the nearest figure in view. In a wide scene, a map of everything would show nothing well.
pub(crate) fn nearby_casters(casters: &[Bounds], seen: &[Bounds], camera: &Camera) -> Vec<Bounds> {
    let distance = |bounds: &&Bounds| bounds.center().distance(camera.eye()).max(bounds.extent() / 2.0);
    let Some(nearest) = seen.iter().min_by(|a, b| distance(a).total_cmp(&distance(b))) else { return casters.to_vec() };
    let reach = LEAST_SHADOW_REACH.max(nearest.extent()).max(6.0 * camera.half_height_at(distance(&nearest)));
    let reach = reach.log2().ceil().exp2();
    let middle = (nearest.center() / reach * 4.0).round() * reach / 4.0;
    let within = |bounds: &Bounds| Bounds { min: bounds.min.max(middle - reach), max: bounds.max.min(middle + reach) };
    casters.iter().map(within).filter(|bounds| bounds.min.cmple(bounds.max).all()).collect()
}
