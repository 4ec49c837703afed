//! Where a drawing is seen from.

use glam::DVec3;
use pantin_files::Diagnostic;
use pantin_psurf::{Bounds, MAX_COORDINATE};

/// What a file or a command line says of the view, in the turtle's axes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Viewpoint {
    /// Where the camera stands.
    pub eye: Option<DVec3>,
    /// What is in the middle of the picture.
    pub lookat: Option<DVec3>,
    /// Which way is up.
    pub up: Option<DVec3>,
    /// From the left of the picture to its right.
    pub field_of_view_deg: Option<f64>,
}

/// A [`Viewpoint`] with nothing left open.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct View {
    /// Where the camera stands.
    pub eye: DVec3,
    /// What is in the middle of the picture. Never the eye.
    pub lookat: DVec3,
    /// Of unit length, and never along the line of sight.
    pub up: DVec3,
    /// From the left of the picture to its right.
    pub field_of_view_deg: f64,
}

impl Viewpoint {
    /// With what it leaves open taken from `other`.
    pub fn or(self, other: Self) -> Self {
        Self {
            eye: self.eye.or(other.eye),
            lookat: self.lookat.or(other.lookat),
            up: self.up.or(other.up),
            field_of_view_deg: self.field_of_view_deg.or(other.field_of_view_deg),
        }
    }

    /// With no eye, the camera stands back along +y until `bounds` fit a picture that is `aspect` times as wide as high.
    pub fn view(self, bounds: Option<Bounds>, aspect: f64) -> Result<View, Diagnostic> {
        let field_of_view_deg = self.field_of_view_deg.unwrap_or(45.0);
        if !(0.01..180.0).contains(&field_of_view_deg) {
            return Err(Diagnostic::error("the field of view must be at least 0.01 degrees and under 180"));
        }
        if ![self.eye, self.lookat, self.up].into_iter().flatten().all(is_within_reach) {
            return Err(Diagnostic::error(format!("the view's coordinates pass the limit of {MAX_COORDINATE:e}")));
        }
        let framed = bounds.filter(|_| self.eye.is_none());
        let lookat = self.lookat.or(framed.map(Bounds::center)).unwrap_or_default();
        let distance = framed.map_or(1.0, |bounds| {
            const MARGIN: f64 = 1.05;
            let reach = (bounds.max - lookat).abs().max((bounds.min - lookat).abs());
            let half_width = MARGIN * reach.x.max(reach.z * aspect).max(reach.y * 0.1).max(1e-6);
            reach.y + half_width / (field_of_view_deg.to_radians() / 2.0).tan()
        });
        let eye = self.eye.unwrap_or(lookat + DVec3::Y * distance);
        let sight =
            (lookat - eye).try_normalize().ok_or_else(|| Diagnostic::error("the eye is at the point it looks at"))?;
        let up = self.up.unwrap_or(DVec3::Z).normalize_or_zero();
        let is_across = |up: &DVec3| up.cross(sight).length() > 1e-9;
        let up = [up, DVec3::Y].into_iter().find(is_across).unwrap_or(DVec3::Z);
        Ok(View { eye, lookat, up, field_of_view_deg })
    }
}

pub(crate) fn is_within_reach(point: DVec3) -> bool {
    point.abs().cmple(DVec3::splat(MAX_COORDINATE)).all()
}
