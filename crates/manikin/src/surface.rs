//! A polygon surface being built from rings of nodes.
//!
//! A ring runs counter-clockwise as seen from the side that the surface is growing toward.

use crate::loft::{Hoop, steps};
use crate::material::Material;
use glam::{DAffine3, DVec3};
use pantin_psurf::Psurf;
use std::f64::consts::PI;

pub(crate) type Ring = Vec<u32>;

#[derive(Clone, Debug)]
pub(crate) struct Face {
    pub(crate) nodes: Vec<u32>,
    pub(crate) material: Material,
}

impl Face {
    pub(crate) fn edges(&self) -> impl Iterator<Item = (u32, u32)> + '_ {
        self.nodes.iter().copied().zip(self.nodes.iter().copied().cycle().skip(1))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Surface {
    pub(crate) points: Vec<DVec3>,
    pub(crate) faces: Vec<Face>,
}

impl Surface {
    pub(crate) fn add_ring(&mut self, points: impl IntoIterator<Item = DVec3>) -> Ring {
        let first = self.points.len() as u32;
        self.points.extend(points);
        (first..self.points.len() as u32).collect()
    }

    pub(crate) fn add_face(&mut self, nodes: &[u32], material: Material) {
        self.faces.push(Face { nodes: nodes.to_vec(), material });
    }

    pub(crate) fn middle(&self, ring: &[u32]) -> DVec3 {
        ring.iter().map(|&node| self.points[node as usize]).sum::<DVec3>() / ring.len() as f64
    }

    /// Joins two rings of the same length with quadrilaterals.
    pub(crate) fn bridge(&mut self, from: &[u32], to: &[u32], material: Material) {
        for index in 0..from.len() {
            let next = (index + 1) % from.len();
            self.add_face(&[from[index], from[next], to[next], to[index]], material);
        }
    }

    /// Joins two evenly spaced rings of any lengths, which start at the same angle, with triangles.
    pub(crate) fn zip(&mut self, from: &[u32], to: &[u32], material: Material) {
        let (mut here, mut there) = (0, 0);
        while here < from.len() || there < to.len() {
            let (a, b) = (from[here % from.len()], to[there % to.len()]);
            if (2 * here + 1) * to.len() < (2 * there + 1) * from.len() {
                here += 1;
                self.add_face(&[a, from[here % from.len()], b], material);
            } else {
                there += 1;
                self.add_face(&[a, to[there % to.len()], b], material);
            }
        }
    }

    /// Closes the surface with a fan of triangles.
    pub(crate) fn cap(&mut self, ring: &[u32], apex: DVec3, material: Material) {
        let apex = self.add_ring([apex])[0];
        for index in 0..ring.len() {
            self.add_face(&[ring[index], ring[(index + 1) % ring.len()], apex], material);
        }
    }

    /// A closed shell from one apex, through rings of points, to the other.
    pub(crate) fn add_shell(
        &mut self,
        ends: [DVec3; 2],
        rings: impl IntoIterator<Item = Vec<DVec3>>,
        material: Material,
    ) {
        let rings: Vec<_> = rings.into_iter().map(|points| self.add_ring(points)).collect();
        let first: Ring = rings[0].iter().rev().copied().collect();
        self.cap(&first, ends[0], material);
        rings.windows(2).for_each(|pair| self.bridge(&pair[0], &pair[1], material));
        self.cap(&rings[rings.len() - 1], ends[1], material);
    }

    /// A unit sphere with its poles on y, carried by `placement`.
    pub(crate) fn add_ellipsoid(&mut self, placement: DAffine3, sides: usize, material: Material) {
        let bands = sides / 2 + 1;
        let rings = steps(PI, 0.0, bands).skip(1).take(bands - 1).map(|angle| {
            let hoop = Hoop::level(DVec3::Y * angle.cos(), angle.sin(), angle.sin());
            hoop.points(sides).map(|point| placement.transform_point3(point)).collect()
        });
        self.add_shell([DVec3::NEG_Y, DVec3::Y].map(|pole| placement.transform_point3(pole)), rings, material);
    }

    pub(crate) fn add_ball(&mut self, center: DVec3, radii: DVec3, sides: usize, material: Material) {
        self.add_ellipsoid(DAffine3::from_translation(center) * DAffine3::from_scale(radii), sides, material);
    }

    pub(crate) fn append(&mut self, other: Self) {
        let first = self.points.len() as u32;
        self.points.extend(other.points);
        self.faces.extend(other.faces.into_iter().map(|mut face| {
            face.nodes.iter_mut().for_each(|node| *node += first);
            face
        }));
    }

    /// Its image across x = 0.
    pub(crate) fn mirrored(&self) -> Self {
        let mut image = self.clone();
        image.points.iter_mut().for_each(|point| point.x = -point.x);
        image.faces.iter_mut().for_each(|face| face.nodes.reverse());
        image
    }

    /// With its nodes measured from `origin`, to a hundredth of a millimetre so that they are short to write.
    pub(crate) fn to_psurf(&self, origin: DVec3) -> Psurf {
        let mut builder = Psurf::builder();
        builder.set_crease_angle_rad(PI / 2.0);
        for &point in &self.points {
            // Adding zero turns a negative zero into a plain one.
            builder.add_node(((point - origin) * 1000.0).round() / 1000.0 + 0.0);
        }
        for face in &self.faces {
            builder.add_face(&face.nodes, face.material as u32);
        }
        builder.build().expect("a plausible body has finite nodes")
    }
}
