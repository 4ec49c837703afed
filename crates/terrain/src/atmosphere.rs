//! The sky, fog and sun that a landscape gives its scene.

use crate::Settings;
use crate::light::sunlight;
use glam::DVec3;
use pantin_psurf::Rgb;
use peabody::Environment;

/// Half the light is lost to fog at this many times the visibility.
pub(crate) const HALF_FOG: f64 = 2.0;

/// The open air, in the world's axes and in centimetres.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Atmosphere {
    /// The sky's colours in even steps, from the horizon up.
    pub sky: [Rgb; 5],
    /// How much of the sky is cloud, from 0 to 1.
    pub clouds: f64,
    /// What distant things fade to.
    pub fog_color: Rgb,
    /// How far away a thing is half faded.
    pub fog_distance: f64,
    /// The way to the sun.
    pub to_sun: DVec3,
    /// Red, green and blue in proportion to light, 1 being full.
    pub sunlight: DVec3,
    /// The light that reaches what the sun does not, 1 being full.
    pub ambient: f64,
}

impl Atmosphere {
    /// That of the scene's first landscape, if it has any.
    pub fn of(environment: &Environment) -> Option<Self> {
        let mut figures = environment.figures();
        let (settings, figure) = figures.find_map(|(_, figure)| Some((Settings::of(figure).ok()?, figure)))?;
        let sky = |share| settings.sky_gradient.between(settings.sky_bottom, settings.sky_top, share);
        Some(Self {
            sky: [0.0, 0.25, 0.5, 0.75, 1.0].map(sky),
            clouds: settings.clouds,
            fog_color: settings.fog_color,
            fog_distance: settings.fog_level * HALF_FOG * settings.cm_per_unit(),
            to_sun: figure.location().transform_vector3(settings.to_sun()),
            sunlight: sunlight(&settings),
            ambient: settings.ambient / 100.0,
        })
    }
}
