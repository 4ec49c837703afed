//! Sky, fog and sun, in place of the studio's backdrop and lamps.

use crate::Color;
use crate::layout::Frame;
use glam::DVec3;
use pantin_psurf::Bounds;

/// The ambient light at which the sky lights things as the studio does.
const STUDIO_AMBIENT: f64 = 0.4;

/// The open air. There is no floor out of doors.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outdoors {
    /// The sky's colours in even steps, from the horizon to 25 degrees up.
    pub sky: [Color; 5],
    /// How much of the sky is cloud, from 0 to 1.
    pub clouds: f64,
    /// What distant things fade to.
    pub fog_color: Color,
    /// How far into the scene a thing is half faded. An orthographic view has no fog.
    pub fog_distance: f64,
    /// The way to the sun, which is the first light.
    pub to_sun: DVec3,
    /// Red, green and blue in proportion to light, 1 being full.
    pub sunlight: DVec3,
    /// The light that reaches what the sun does not, 1 being full.
    pub ambient: f64,
}

impl Default for Outdoors {
    fn default() -> Self {
        Self {
            sky: [0, 1, 2, 3, 4].map(|step| Color::rgb(196 - 33 * step, 220 - 25 * step, 238 - 10 * step)),
            clouds: 0.0,
            fog_color: Color::rgb(180, 203, 228),
            fog_distance: f64::INFINITY,
            to_sun: DVec3::new(-0.36, 0.81, 0.46),
            sunlight: DVec3::ONE,
            ambient: 0.3,
        }
    }
}

impl Outdoors {
    /// Fog starts where the scene does, so that it can still be seen from far off.
    pub(crate) fn fill(&self, frame: &mut Frame, eye: DVec3, scene: Option<Bounds>) {
        let start = scene.map_or(0.0, |bounds| bounds.distance(Bounds { min: eye, max: eye }));
        frame.sky = self.sky.map(Color::to_vec4);
        frame.fog_color = self.fog_color.to_vec4();
        frame.air = DVec3::new(start, self.fog_distance.max(1e-3).recip(), self.clouds).extend(1.0).as_vec4();
        frame.fill_direction.w = (self.ambient / STUDIO_AMBIENT) as f32;
    }
}
