//! The light that comes from land, water and sky.

use super::slice::{Seen, Slice};
use super::view::Eye;
use crate::atmosphere::HALF_FOG;
use crate::color::{Shades, linear};
use crate::light::Light;
use crate::noise::{Lattice, eased};
use crate::paint::Paint;
use crate::{LAND_WIDTH, Landscape};
use glam::{DVec2, DVec3};

pub(super) struct Shader<'a> {
    landscape: &'a Landscape,
    eye: Eye,
    paint: Paint<'a>,
    light: Light,
    sky: Shades,
    fog: DVec3,
    clouds: Lattice,
}

impl<'a> Shader<'a> {
    pub(super) fn new(landscape: &'a Landscape, eye: Eye) -> Self {
        let settings = &landscape.settings;
        Self {
            landscape,
            eye,
            paint: Paint::new(landscape, settings.num_divides),
            light: Light::new(settings, &landscape.heights),
            sky: Shades::new(settings.sky_gradient, settings.sky_bottom, settings.sky_top),
            fog: linear(settings.fog_color),
            clouds: Lattice::new(settings.seed, 200),
        }
    }

    pub(super) fn column(&self, slice: &Slice) -> Vec<DVec3> {
        let shade = |(row, seen)| match seen {
            Seen::Sky => self.sky(slice.sideways, self.eye.rise(row)),
            Seen::Land { depth } => self.fogged(self.land(slice.place(depth)), depth),
            Seen::Sea { depth } => self.sea(slice, depth, self.eye.rise(row).abs()),
            Seen::Side { depth } => {
                let rock = linear(self.landscape.settings.mountain_top) * 0.6;
                self.fogged(rock * self.light.on_ground(DVec3::Z, 1.0, 0.0), depth)
            }
        };
        slice.seen().into_iter().enumerate().map(shade).collect()
    }

    fn fogged(&self, light: DVec3, distance: f64) -> DVec3 {
        let thickness = distance / (self.landscape.settings.fog_level * HALF_FOG);
        self.fog.lerp(light, (-thickness * thickness).exp2())
    }

    fn land(&self, place: DVec2) -> DVec3 {
        let heights = &self.landscape.heights;
        let (height, normal) = (heights.height_at(place), heights.normal_at(place));
        let light = self.light.on_ground(normal, self.light.sun_share(place), self.paint.prominence(place, height));
        // Sunlit snow bends towards white, and keeps its shape.
        let light = self.paint.ground(place, height, normal.y) * light;
        let excess = (light - 0.7).max(DVec3::ZERO);
        light - excess + excess / (1.0 + 3.0 * excess)
    }

    /// `grazing` is the slope at which the ray meets the water.
    fn sea(&self, slice: &Slice, depth: f64, grazing: f64) -> DVec3 {
        let (Landscape { settings, heights, .. }, place) = (self.landscape, slice.place(depth));
        let offshore = (place.abs().max_element() - heights.reach()).max(0.0);
        let water_depth = (settings.sea_level - heights.height_at(place)).max(0.0) + offshore;
        let sample_length = depth / (self.eye.focal_length * grazing);
        let water = self.paint.water(place, water_depth, 1.0 - eased(sample_length / settings.wave_z_period, 0.3, 3.0));
        let own = water.color * self.light.on_ground(DVec3::Y, self.light.sun_share(place), 0.0);
        let own = self.fogged(own, depth.min(self.horizon()));

        let (sideways, rise) = (slice.sideways + water.slope.x, (grazing + 2.0 * water.slope.y).abs());
        let mirrored = match slice.reflected(depth, rise) {
            Some(far) => self.fogged(self.land(slice.place(far) + DVec2::X * water.slope.x * (far - depth)), far),
            None => self.sky(sideways, rise),
        };
        let fresnel = 0.03 + 0.97 * (1.0 - rise / rise.hypot(1.0)).powi(5);
        own.lerp(mirrored, fresnel)
    }

    /// Fog gets no thicker beyond this distance, or it would hide the lower sky on the clearest day.
    fn horizon(&self) -> f64 {
        self.eye.z + LAND_WIDTH / 2.0
    }

    fn sky(&self, sideways: f64, rise: f64) -> DVec3 {
        let (rise, top) = (rise.max(0.0), self.eye.rise(0).max(1e-3));
        let sunward = DVec3::new(sideways, rise, -1.0).normalize().dot(self.light.to_sun).max(0.0);
        let glow =
            self.light.sun * (0.25 * sunward.powi(24) + 0.6 * sunward.powi(900) + eased(sunward, 0.9999, 0.99995));
        let clear = self.sky.at(rise / top) + glow;
        self.fogged(self.clouded(clear, sideways, rise), self.horizon() / (1.0 + 16.0 * rise))
    }

    /// Clouds lie in one level sheet, and are darker where more cloud lies towards the sun.
    fn clouded(&self, clear: DVec3, sideways: f64, rise: f64) -> DVec3 {
        let cover = self.landscape.settings.clouds;
        if cover == 0.0 {
            return clear;
        }
        let at = DVec2::new(sideways * 1.5, -1.0) * 0.75 / (rise + 0.12);
        let density = self.clouds.fractal(at, 6, 0.55) + 1.3 * cover - 0.65;
        if density <= 0.0 {
            return clear;
        }
        let sunward = DVec2::new(self.light.to_sun.x, 0.6 + self.light.to_sun.z) * 0.07;
        let lit = eased(self.clouds.fractal(at, 3, 0.55) - self.clouds.fractal(at + sunward, 3, 0.55), -0.3, 0.2);
        let light = self.light.sky * 1.1 + self.light.sun * (0.22 + 0.3 * lit);
        clear.lerp(light, 0.92 * eased(density, 0.0, 0.5) * eased(rise, 0.0, 0.08))
    }
}
