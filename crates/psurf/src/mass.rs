//! Mass properties, summed over the signed tetrahedra between each triangle and one common point.

use crate::Psurf;
use glam::{DMat3, DVec3};

/// How a solid of even density weighs and turns. Mass is in whatever unit the density was given in.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MassProperties {
    /// In cubic centimetres.
    pub volume: f64,
    /// The volume times the density.
    pub mass: f64,
    /// In the psurf's frame.
    pub center_of_mass: DVec3,
    /// The inertia tensor about the centre of mass along the psurf's axes, in mass times square centimetres.
    pub inertia: DMat3,
}

impl Psurf {
    /// The properties of what its closed parts enclose, if they enclose anything. An inward-facing part within another
    /// is a cavity; parts that overlap count twice.
    pub fn mass_properties(&self, mass_per_cm3: f64) -> Option<MassProperties> {
        let bounds = self.bounds()?;
        // Measuring from the middle keeps precision in a shape that lies far from its origin.
        let apex = bounds.center();
        let (mut volume, mut first_moment, mut second_moment) = (0.0, DVec3::ZERO, DMat3::ZERO);
        let mut unsigned_volume = 0.0;
        for triangle in self.triangles() {
            let [a, b, c] = self.positions_of(triangle).map(|position| position - apex);
            let part = f64::from(self.shells().winding[triangle.face as usize]) * a.dot(b.cross(c)) / 6.0;
            let sum = a + b + c;
            volume += part;
            unsigned_volume += part.abs();
            first_moment += sum * (part / 4.0);
            second_moment += (square(a) + square(b) + square(c) + square(sum)) * (part / 20.0);
        }
        if volume.abs() <= unsigned_volume * 1e-12 {
            return None;
        }
        let center = first_moment / volume;
        let spread = second_moment / volume - square(center);
        let trace = spread.x_axis.x + spread.y_axis.y + spread.z_axis.z;
        let mass = volume.abs() * mass_per_cm3;
        let inertia = (DMat3::IDENTITY * trace - spread) * mass;
        Some(MassProperties { volume: volume.abs(), mass, center_of_mass: apex + center, inertia })
    }
}

fn square(v: DVec3) -> DMat3 {
    DMat3::from_cols(v * v.x, v * v.y, v * v.z)
}
