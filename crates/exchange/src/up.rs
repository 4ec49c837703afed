//! Which way is up in a file.

use glam::{DAffine3, DVec3};

/// The axis of a file that points up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum UpAxis {
    #[default]
    Y,
    Z,
    X,
    NegativeY,
    NegativeZ,
    NegativeX,
}

impl UpAxis {
    /// Every one, with its name.
    pub const ALL: &[(&str, Self)] = &[
        ("y", Self::Y),
        ("z", Self::Z),
        ("x", Self::X),
        ("-y", Self::NegativeY),
        ("-z", Self::NegativeZ),
        ("-x", Self::NegativeX),
    ];

    /// Up, in the file's own axes.
    pub fn direction(self) -> DVec3 {
        self.y_up_from_file().matrix3.row(1)
    }

    /// A turn about x, or about z where x is up or down.
    pub(crate) fn y_up_from_file(self) -> DAffine3 {
        let [x, y, z] = DVec3::AXES;
        let [x, y, z] = match self {
            Self::Y => [x, y, z],
            Self::Z => return crate::Y_UP_FROM_Z_UP,
            Self::X => [y, -x, z],
            Self::NegativeY => [x, -y, -z],
            Self::NegativeZ => [x, z, -y],
            Self::NegativeX => [-y, x, z],
        };
        DAffine3::from_cols(x, y, z, DVec3::ZERO)
    }
}
