//! Closed shapes, each centred on the origin with its axis along y, and with texture coordinates.

use crate::{Bounds, Corner, InvalidPsurf, Psurf, PsurfBuilder};
use glam::{DVec2, DVec3, Vec2, dvec2, dvec3, vec2};
use std::f64::consts::{PI, TAU};

const FEWEST_SIDES: u32 = 3;
const MOST_SIDES: u32 = 1024;

impl Psurf {
    /// A box with sides of the given lengths.
    pub fn cuboid(size: DVec3) -> Result<Self, InvalidPsurf> {
        check_sizes(size.to_array())?;
        let mut builder = Self::builder();
        builder.tables.nodes.extend(Bounds { min: -size / 2.0, max: size / 2.0 }.corners());
        for face in [[0, 4, 6, 2], [5, 1, 3, 7], [0, 1, 5, 4], [6, 7, 3, 2], [1, 0, 2, 3], [4, 5, 7, 6]] {
            let corners = face.into_iter().zip([Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y]);
            builder.add_face_with(corners.map(|(node, uv)| Corner::new(node).with_uv(uv)), 0);
        }
        builder.build()
    }

    /// A cylinder with 3 to 1024 flat sides.
    pub fn cylinder(radius: f64, height: f64, sides: u32) -> Result<Self, InvalidPsurf> {
        check_sizes([radius, height])?;
        lathe(&[dvec2(radius, -height / 2.0), dvec2(radius, height / 2.0)], sides)
    }

    /// A cone with its tip up and 3 to 1024 flat sides.
    pub fn cone(radius: f64, height: f64, sides: u32) -> Result<Self, InvalidPsurf> {
        check_sizes([radius, height])?;
        lathe(&[dvec2(radius, -height / 2.0), dvec2(0.0, height / 2.0)], sides)
    }

    /// A sphere with 3 to 1024 faces round its equator, and half as many from pole to pole.
    pub fn sphere(radius: f64, sides: u32) -> Result<Self, InvalidPsurf> {
        Self::capsule(radius, 0.0, sides)
    }

    /// A cylinder of the given length with a half sphere added at each end.
    pub fn capsule(radius: f64, length: f64, sides: u32) -> Result<Self, InvalidPsurf> {
        check_sizes([radius, length])?;
        let steps = sides.clamp(FEWEST_SIDES, MOST_SIDES).div_ceil(4);
        let from_pole = (0..=steps).map(|step| {
            let (sin, cos) = (PI / 2.0 * f64::from(step) / f64::from(steps)).sin_cos();
            dvec2(radius * sin, length / 2.0 + if step == steps { 0.0 } else { radius * cos })
        });
        let lower = from_pole.clone().map(|at| dvec2(at.x, -at.y));
        let profile: Vec<_> = lower.chain(from_pole.rev().skip(usize::from(length == 0.0))).collect();
        lathe(&profile, sides)
    }
}

fn check_sizes<const N: usize>(sizes: [f64; N]) -> Result<(), InvalidPsurf> {
    if sizes.iter().all(|&size| size >= 0.0) { Ok(()) } else { Err(InvalidPsurf::BadSize) }
}

/// Turns a profile of radii and heights, lowest first, about the y axis, and caps its ends.
fn lathe(profile: &[DVec2], sides: u32) -> Result<Psurf, InvalidPsurf> {
    let sides = sides.clamp(FEWEST_SIDES, MOST_SIDES);
    let mut builder = Psurf::builder();
    let rings: Vec<_> = profile.iter().map(|&at| add_ring(&mut builder, at, sides)).collect();
    let corner = |ring: usize, side: u32| {
        let uv = vec2(side as f32 / sides as f32, ring as f32 / (rings.len() - 1) as f32);
        Corner::new(rings[ring][side as usize % rings[ring].len()]).with_uv(uv)
    };
    for ring in 1..rings.len() {
        for side in 0..sides {
            let mut quad =
                vec![corner(ring - 1, side), corner(ring - 1, side + 1), corner(ring, side + 1), corner(ring, side)];
            quad.dedup_by_key(|corner| corner.node);
            builder.add_face_with(quad, 0);
        }
    }
    let bottom: Vec<_> = rings[0].iter().rev().copied().collect();
    for cap in [&bottom, &rings[rings.len() - 1]].into_iter().filter(|cap| cap.len() > 1) {
        let uv = |side: usize| Vec2::from_angle(TAU as f32 * side as f32 / sides as f32) / 2.0 + 0.5;
        builder.add_face_with(cap.iter().enumerate().map(|(side, &node)| Corner::new(node).with_uv(uv(side))), 0);
    }
    builder.build()
}

fn add_ring(builder: &mut PsurfBuilder, DVec2 { x: radius, y }: DVec2, sides: u32) -> Vec<u32> {
    let node = |side| {
        let (sin, cos) = (TAU * f64::from(side) / f64::from(sides)).sin_cos();
        builder.add_node(dvec3(radius * sin, y, radius * cos))
    };
    (0..if radius == 0.0 { 1 } else { sides }).map(node).collect()
}
