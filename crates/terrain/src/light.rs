//! Sunlight and skylight on the land.
//!
//! Shadows take one sweep away from the sun: the height of the shadow over a row is that over the row before, or the
//! land's there if it is higher, less the drop of a ray in one step.

use crate::noise::eased;
use crate::{Heights, Settings};
use glam::{DVec2, DVec3};

const NOON: DVec3 = DVec3::new(1.0, 0.94, 0.84);
const DUSK: DVec3 = DVec3::new(1.0, 0.56, 0.28);
const SKYLIGHT: DVec3 = DVec3::new(0.74, 0.92, 1.25);

/// The light on ground that faces the sun, which reddens as it sinks.
pub(crate) fn sunlight(settings: &Settings) -> DVec3 {
    let elevation = settings.to_sun().y;
    DUSK.lerp(NOON, eased(elevation, -0.05, 0.5)) * eased(elevation, -0.1, 0.0) * settings.brightness / 100.0
}

pub(crate) struct Light {
    pub(crate) to_sun: DVec3,
    pub(crate) sun: DVec3,
    pub(crate) sky: DVec3,
    /// The share of sunlight at each point.
    unshadowed: Heights,
}

impl Light {
    pub(crate) fn new(settings: &Settings, heights: &Heights) -> Self {
        let (sun, sky) = (sunlight(settings) * 1.35, SKYLIGHT * settings.ambient / 100.0);
        Self { to_sun: settings.to_sun(), sun, sky, unshadowed: unshadowed(settings, heights) }
    }

    pub(crate) fn sun_share(&self, place: DVec2) -> f64 {
        // Shadows fade out over the open sea.
        let beyond = place.abs().max_element() - self.unshadowed.reach();
        1.0 - (1.0 - self.unshadowed.height_at(place)) * (1.0 - eased(beyond, 0.0, 500.0))
    }

    /// Hollows see less of the sky.
    pub(crate) fn on_ground(&self, normal: DVec3, sun_share: f64, prominence: f64) -> DVec3 {
        let open = (0.55 + 0.45 * normal.y) * (1.0 + 0.4 * prominence);
        self.sun * normal.dot(self.to_sun).max(0.0) * sun_share + self.sky * open
    }
}

fn unshadowed(settings: &Settings, heights: &Heights) -> Heights {
    let (side, to_sun, spacing) = (heights.side, settings.to_sun(), heights.spacing());
    let mut shares = Heights { side, values: vec![1.0; side * side] };
    let is_sideways = to_sun.x.abs() > to_sun.z.abs();
    let (along, across) = if is_sideways { (to_sun.x, to_sun.z) } else { (to_sun.z, to_sun.x) };
    if along.abs() < 1e-6 || settings.shadows == 0.0 {
        return shares;
    }
    let (drift, drop) = (across / along.abs(), to_sun.y / along.abs() * spacing);
    let (mut before, mut now) = (vec![f64::from(f32::MIN); side], vec![0.0; side]);
    for step in 0..side {
        let line = if along > 0.0 { side - 1 - step } else { step };
        for (offset, top) in now.iter_mut().enumerate() {
            let from = (offset as f64 + drift).clamp(0.0, (side - 1) as f64);
            let first = (from as usize).min(side - 2);
            let shadow = before[first] + (before[first + 1] - before[first]) * (from - first as f64) - drop;
            let index = if is_sideways { offset * side + line } else { line * side + offset };
            let height = f64::from(heights.values[index]).max(settings.sea_level);
            shares.values[index] = (1.0 - settings.shadows * eased(shadow - height, 0.0, 30.0 + 0.3 * spacing)) as f32;
            *top = shadow.max(height);
        }
        std::mem::swap(&mut before, &mut now);
    }
    shares
}
