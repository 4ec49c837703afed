//! Where the picture is seen from.

use crate::{LAND_WIDTH, Settings};
use glam::DVec3;
use pantin_files::Diagnostic;

/// The zoom and the slide are measured in this many parts of the picture's width.
const PARTS: f64 = 1000.0;

/// The settings that make the view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ViewPart {
    /// `zoom`.
    Zoom,
    /// `zoffset`.
    ZOffset,
    /// `yoffset`.
    YOffset,
    /// `yxlate`.
    YTranslate,
}

impl ViewPart {
    /// Each, after the name of its setting.
    pub const NAMED: &[(&str, Self)] =
        &[("zoom", Self::Zoom), ("zoffset", Self::ZOffset), ("yoffset", Self::YOffset), ("yxlate", Self::YTranslate)];
}

/// A camera that sees what a landscape's own picture shows, in the frame of the landscape's figure.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Viewpoint {
    /// Where it stands.
    pub eye: DVec3,
    /// What is in the middle of the picture.
    pub target: DVec3,
    /// From the bottom of the picture to its top.
    pub field_of_view_deg: f64,
}

impl Settings {
    /// The picture slides where a camera tilts, so the two agree exactly only when `yxlate` is 0.
    pub fn viewpoint(&self) -> Viewpoint {
        let eye = DVec3::new(0.0, -self.yoffset, LAND_WIDTH / 2.0 + self.zoffset);
        let ahead = DVec3::new(0.0, -self.yxlate / self.zoom, -1.0) * eye.z.max(LAND_WIDTH / 8.0);
        let [eye, target] = [eye, eye + ahead].map(|point| point * self.cm_per_unit());
        Viewpoint { eye, target, field_of_view_deg: 2.0 * (self.half_height() / self.zoom).atan().to_degrees() }
    }

    /// Looks from where a new landscape is seen from.
    pub fn use_default_view(&mut self) {
        let Self { zoom, zoffset, yoffset, yxlate, .. } = Self::default();
        (self.zoom, self.zoffset, self.yoffset, self.yxlate) = (zoom, zoffset, yoffset, yxlate);
    }

    /// Looks from farther back and much higher up.
    pub fn use_alternate_view(&mut self) {
        (self.zoom, self.zoffset, self.yoffset, self.yxlate) = (1500.0, 16_000.0, -7000.0, 190.0);
    }

    /// Changes one part of the view so that the sea at the land's front edge meets the bottom of the picture.
    pub fn conform(&mut self, part: ViewPart) -> Result<(), Diagnostic> {
        let (drop, below) = (-self.yoffset - self.sea_level, self.half_height() + self.yxlate);
        let (name, _) = ViewPart::NAMED[part as usize];
        let value = match part {
            ViewPart::Zoom => below * self.zoffset / drop,
            ViewPart::ZOffset => self.zoom * drop / below,
            ViewPart::YOffset => -below * self.zoffset / self.zoom - self.sea_level,
            ViewPart::YTranslate => self.zoom * drop / self.zoffset - self.half_height(),
        };
        let distance = if part == ViewPart::ZOffset { value } else { self.zoffset };
        let failure = || Diagnostic::error(format!("no `{name}` brings the front of the sea to the picture's bottom"));
        if distance > 0.0 && value.is_finite() { self.set(name, value).map_err(|_| failure()) } else { Err(failure()) }
    }

    fn half_height(&self) -> f64 {
        PARTS / 2.0 * f64::from(self.image_height) / f64::from(self.image_width)
    }
}

/// The view, measured in samples. It stands over x = 0 and looks along -z.
#[derive(Clone, Copy)]
pub(super) struct Eye {
    pub(super) height: f64,
    pub(super) z: f64,
    pub(super) focal_length: f64,
    pub(super) rows: usize,
    middle_column: f64,
    horizon_row: f64,
}

impl Eye {
    pub(super) fn new(settings: &Settings, samples: u32) -> Self {
        let size = (settings.image_size() * samples).as_dvec2();
        Self {
            height: -settings.yoffset,
            z: LAND_WIDTH / 2.0 + settings.zoffset,
            focal_length: settings.zoom * size.x / PARTS,
            rows: size.y as usize,
            middle_column: size.x / 2.0,
            horizon_row: size.y / 2.0 - settings.yxlate * size.x / PARTS,
        }
    }

    /// How far a column's rays go to the right for each unit of depth.
    pub(super) fn sideways(self, column: u32) -> f64 {
        (f64::from(column) + 0.5 - self.middle_column) / self.focal_length
    }

    /// How far a row's rays rise for each unit of depth.
    pub(super) fn rise(self, row: usize) -> f64 {
        (self.horizon_row - row as f64 - 0.5) / self.focal_length
    }
}
