//! Every setting, with its default, its range and its help.

use crate::setting::SettingKind::{Color, Direction, Length, Number, Whole};
use crate::setting::{Algorithm, Field, Gradient, Noise, Style};
use crate::{Group, Setting, SettingKind};
use glam::DVec3;
use pantin_files::Diagnostic;
use pantin_psurf::Rgb;
use peabody::syntax::Value;

/// The most subdivisions. The heights then take a gigabyte.
pub const MAX_LEVEL: u32 = 14;

const HEIGHT: SettingKind = Number(-32000.0..=32000.0);
const SHARE: SettingKind = Number(0.0..=1.0);
const PIXELS: SettingKind = Whole(1..=32768);

macro_rules! settings {
    ($($group:ident { $($(#[doc = $help:literal])+ $name:ident: $type:ty = $default:expr, $kind:expr;)+ })+) => {
        /// All that makes a landscape what it is. Every value is within its range.
        #[derive(Clone, Debug, PartialEq)]
        pub struct Settings {
            $($(pub(crate) $name: $type,)+)+
        }

        impl Default for Settings {
            fn default() -> Self {
                Self { $($($name: $default,)+)+ }
            }
        }

        impl Setting {
            /// All of them, a group at a time.
            pub const ALL: &[Self] = &[$($(Self {
                name: stringify!($name),
                group: Group::$group,
                kind: $kind,
                help: concat!($($help),+),
                get: |settings| settings.$name.to_value(),
                put: |settings, value| Field::from_value(value).map(|own| settings.$name = own),
            },)+)+];
        }
    };
}

settings! {
    Shape {
        /// How squares are subdivided. Carpenter's way is more dramatic, and leaves creases.
        algorithm: Algorithm = Algorithm::Miller, Algorithm::KIND;
        /// The level: how many times they are subdivided. A higher one refines the same land.
        num_divides: u32 = 10, Whole(1..=MAX_LEVEL);
        /// Chooses the land.
        seed: u32 = 1, Whole(0..=u32::MAX);
        /// How the random displacements are spread. Uniform noise is the wildest.
        noise: Noise = Noise::Gaussian, Noise::KIND;
        /// Width over height. Twice the ratio gives half the height.
        hwratio: f64 = 1.0, Number(0.25..=25.0);
        /// How fast displacements shrink from level to level. Low is spiky, and high is rolling.
        h_factor: f64 = 1.05, Number(0.1..=10.0);
        /// How much smoother low ground is than high ground.
        plains: f64 = 0.62, SHARE;
        /// Sinks the edges below height 0, over this share of the way to the middle.
        coast: f64 = 0.0, SHARE;
        /// The side of the land's square, in a scene or an exported mesh.
        width: f64 = 20_000.0, Length(1.0..=1e7);
        /// How many levels finer than a figure's mesh the picture on it is.
        detail: u32 = 2, Whole(0..=5);
    }
    Levels {
        /// The height of the water.
        sea_level: f64 = 0.0, HEIGHT;
        /// Below this height, land has the low colour.
        lower_transition: f64 = 900.0, HEIGHT;
        /// Above this height, land has the high colour.
        upper_transition: f64 = 2900.0, HEIGHT;
        /// Above this height there is always snow.
        snow_threshold: f64 = 6600.0, Number(-32000.0..=65535.0);
        /// For this far below that, snow lies where the ground is flat enough.
        slush: f64 = 3800.0, HEIGHT;
    }
    Colors {
        /// The colour of low land.
        mountain_bottom: Rgb = hex(0x5f7c38), Color;
        /// The colour of high land.
        mountain_top: Rgb = hex(0x857a6e), Color;
        /// The way from the low colour to the high one: straight, or round the colour wheel.
        mountain_gradient: Gradient = Gradient::Rgb, Gradient::KIND;
        /// The colour of deep water.
        water_color: Rgb = hex(0x1c4d63), Color;
        /// Adds beaches, cliffs and patchy growth. At 0, colour depends on the levels alone.
        mottling: f64 = 1.0, SHARE;
    }
    Light {
        /// The way to the sun.
        sun: DVec3 = DVec3::new(-0.86, 0.44, -0.1), Direction;
        /// The sun's strength, in percent.
        brightness: f64 = 100.0, Number(0.0..=255.0);
        /// The light that reaches what the sun does not, in percent.
        ambient: f64 = 30.0, Number(0.0..=100.0);
        /// How dark the land's own shadows are.
        shadows: f64 = 1.0, SHARE;
    }
    Sky {
        /// The sky's colour at the top of the picture.
        sky_top: Rgb = hex(0x3f78c4), Color;
        /// The sky's colour at the horizon.
        sky_bottom: Rgb = hex(0xc4dcee), Color;
        /// The way from one sky colour to the other: straight, or round the colour wheel.
        sky_gradient: Gradient = Gradient::Rgb, Gradient::KIND;
        /// How much of the sky is cloud.
        clouds: f64 = 0.45, SHARE;
        /// The colour that distant things fade to.
        fog_color: Rgb = hex(0xb4cbe4), Color;
        /// How far one can see. 1 is blind fog, and 500000 is clear air.
        fog_level: f64 = 35_000.0, Number(1.0..=500_000.0);
    }
    Waves {
        /// How strong the waves are. At 0 the water is a mirror.
        wave_amplitude: f64 = 0.3, SHARE;
        /// The length of waves from left to right.
        wave_x_period: f64 = 420.0, Number(1.0..=10_000.0);
        /// The length of waves from front to back.
        wave_z_period: f64 = 130.0, Number(1.0..=10_000.0);
        /// How many crests are white.
        variegation: f64 = 0.0, SHARE;
    }
    Picture {
        /// Whether triangles are filled or outlined.
        style: Style = Style::Polygons, Style::KIND;
        /// The focal length, in thousandths of the picture's width.
        zoom: f64 = 1300.0, Number(1.0..=100_000.0);
        /// How far the land's front edge is from the eye. A negative distance puts the eye over the land.
        zoffset: f64 = 9000.0, Number(-32_000.0..=1e6);
        /// How far height 0 is above the eye.
        yoffset: f64 = -1900.0, Number(-1e6..=1e6);
        /// Slides the picture up, in thousandths of its width. At 0 the horizon is in the middle.
        yxlate: f64 = 0.0, Number(-1e6..=1e6);
        /// The picture's width in pixels.
        image_width: u32 = 1280, PIXELS;
        /// The picture's height in pixels.
        image_height: u32 = 720, PIXELS;
    }
}

fn hex(code: u32) -> Rgb {
    [16, 8, 0].map(|shift| f64::from(code >> shift & 0xff) / 255.0).into()
}

impl Settings {
    /// Changes the setting of that name, if the value is one that it takes.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) -> Result<(), Diagnostic> {
        let setting = Setting::named(name)?;
        (setting.put)(self, &setting.checked(&value.into())?)
    }

    /// The value of the setting of that name.
    pub fn get(&self, name: &str) -> Result<Value, Diagnostic> {
        Ok(Setting::named(name)?.value(self))
    }

    /// How many times the land is subdivided.
    pub fn level(&self) -> u32 {
        self.num_divides
    }

    /// The width and height of the landscape's own picture.
    pub fn image_size(&self) -> glam::UVec2 {
        glam::UVec2::new(self.image_width, self.image_height)
    }

    /// The way to the sun in a landscape's own frame, where +z is towards the viewer.
    pub fn to_sun(&self) -> DVec3 {
        self.sun.with_z(-self.sun.z).normalize_or(DVec3::Y)
    }

    pub(crate) fn cm_per_unit(&self) -> f64 {
        self.width / crate::LAND_WIDTH
    }
}
