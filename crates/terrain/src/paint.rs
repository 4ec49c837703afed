//! The colour of ground and water before any light falls on it. Pictures and textures share it.

use crate::color::{Shades, linear};
use crate::noise::{Lattice, eased, ramp};
use crate::{Heights, Landscape, Settings};
use glam::{DVec2, DVec3};
use std::borrow::Cow;
use std::f64::consts::TAU;

const SNOW: DVec3 = DVec3::new(0.90, 0.91, 0.93);
const SAND: DVec3 = DVec3::new(0.46, 0.39, 0.25);
/// What multiplies the low colour where growth is dry, and where it is dense.
const DRY: DVec3 = DVec3::new(1.9, 1.25, 1.25);
const DENSE: DVec3 = DVec3::new(0.30, 0.42, 0.48);
/// The level whose land tells hollows from crests.
const SMOOTH_LEVEL: u32 = 6;

/// The levels in their proper order, whatever order they were set in.
#[derive(Clone, Copy)]
struct Levels {
    transition: [f64; 2],
    slush: f64,
    snow: f64,
}

impl Levels {
    fn of(settings: &Settings) -> Self {
        let (sea, snow) = (settings.sea_level, settings.snow_threshold.max(settings.sea_level));
        let top = settings.upper_transition.clamp(sea, snow);
        let slush = (snow - settings.slush).clamp(sea, snow);
        Self { transition: [settings.lower_transition.clamp(sea, top), top], slush, snow }
    }
}

pub(crate) struct Paint<'a> {
    settings: &'a Settings,
    levels: Levels,
    land: Shades,
    water: DVec3,
    smooth: Cow<'a, Heights>,
    lattices: [Lattice; 3],
}

/// A place on the water.
pub(crate) struct Water {
    pub(crate) color: DVec3,
    /// How the surface leans, in x and z.
    pub(crate) slope: DVec2,
}

impl<'a> Paint<'a> {
    pub(crate) fn new(landscape: &'a Landscape, level: u32) -> Self {
        let settings = &landscape.settings;
        Self {
            settings,
            levels: Levels::of(settings),
            land: Shades::new(settings.mountain_gradient, settings.mountain_bottom, settings.mountain_top),
            water: linear(settings.water_color),
            smooth: landscape.at_level(level.min(SMOOTH_LEVEL)),
            lattices: [100, 101, 102].map(|layer| Lattice::new(settings.seed, layer)),
        }
    }

    /// From -1 in a hollow to 1 on a crest.
    pub(crate) fn prominence(&self, place: DVec2, height: f64) -> f64 {
        let rise = (height - self.smooth.height_at(place)) / (0.3 * self.smooth.spacing());
        rise / (1.0 + rise * rise).sqrt()
    }

    /// `upright` is the y of the ground's normal.
    pub(crate) fn ground(&self, place: DVec2, height: f64, upright: f64) -> DVec3 {
        let (Levels { transition: [bottom, top], slush, snow }, mottling) = (self.levels, self.settings.mottling);
        let [broad, fine, _] = self.lattices;
        let (patch, grain) =
            (broad.fractal(place / 3600.0, 5, 0.62), fine.fractal((place + 0.8 * height) / 300.0, 3, 0.85));
        let (prominence, cliff) = (self.prominence(place, height), 1.0 - eased(upright + 0.06 * grain, 0.62, 0.80));

        let wander = mottling * (top - bottom) * (0.3 * prominence + 0.2 * grain);
        let bare = ramp(height + wander, bottom, top).max(cliff * mottling);
        let dense = eased(patch + 0.4 * grain - 0.5 * prominence + 2.0 * (1.0 - upright), 0.05, 0.5);
        let growth = DVec3::ONE.lerp(DRY, eased(0.2 * grain - patch, -0.1, 0.8)).lerp(DENSE, dense);
        let strata = fine.smooth(DVec2::new(height / 70.0 + 3.0 * patch, place.x / 2500.0));
        let rock = DVec3::splat(0.9 + 0.12 * strata * cliff + 0.2 * patch);
        let variety = growth.lerp(rock, eased(bare, 0.3, 0.95)) * (1.0 + 0.28 * grain);
        let color = self.land.at(bare) * DVec3::ONE.lerp(variety, mottling);

        let above_sea = (height - self.settings.sea_level) * self.settings.hwratio;
        let beach = (1.0 - eased(above_sea + 25.0 * (grain + patch), 10.0, 55.0)) * (1.0 - cliff) * mottling;
        let color = color.lerp(SAND * (0.7 + 0.3 * eased(above_sea, 0.0, 15.0) + 0.1 * grain), beach);

        // The higher in the slush, the steeper the ground that holds snow: at its top, all of it.
        let needed = 1.0 - ramp(height, slush, snow);
        let hold = eased(upright, 0.45, 1.0) + mottling * (0.12 * grain - 0.25 * prominence);
        let cover = eased(hold - needed, -0.04, 0.04) * ramp(height, slush, slush + 0.05 * (snow - slush));
        color.lerp(SNOW, if height >= snow { 1.0 } else { cover })
    }

    /// Two trains of waves beat against each other. `detail` fades them from 1 to 0 where they are too small to see.
    pub(crate) fn water(&self, place: DVec2, depth: f64, detail: f64) -> Water {
        let Settings { wave_amplitude, wave_x_period, wave_z_period, variegation, mottling, hwratio, .. } =
            *self.settings;
        let (lattice, at) = (self.lattices[2], place / DVec2::new(wave_x_period, wave_z_period));
        let (bend, ripple) = (lattice.smooth(at * DVec2::new(0.7, 0.35)), lattice.smooth(at * 3.1 + 50.0));
        let phases = TAU * DVec2::new(at.y + 0.4 * at.x + bend, 1.37 * at.y - at.x - 0.8 * bend);
        let (one, other) = (phases.x.sin(), phases.y.sin());
        let breeze = 0.25 + 0.75 * eased(lattice.smooth(place / DVec2::new(5000.0, 1300.0)), -0.5, 0.6);
        let (crest, strength) = ((one + other + 1.5 * ripple) / 3.0, wave_amplitude * breeze * detail);

        let shallow = (-depth.max(0.0) * hwratio / 130.0).exp() * mottling;
        let color = self.water.lerp(self.water * DVec3::new(1.6, 2.2, 1.5) + SAND * 0.3 * shallow, shallow);
        // A wave changes the colour's saturation.
        let color = color.lerp(DVec3::splat(color.max_element()), 0.4 * strength * crest).max(DVec3::ZERO);
        let foam = eased(crest * breeze, 1.0 - 0.7 * variegation, 1.1 - 0.7 * variegation) * variegation.sqrt();
        Water {
            color: color.lerp(SNOW, foam * detail * f64::from(wave_amplitude > 0.0)),
            slope: DVec2::new(0.4 * one - other, crest * 3.0) * 0.035 * strength,
        }
    }
}
