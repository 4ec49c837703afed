//! Bevelled blocks, turned parts and rounded links, each a closed loft through rings of nodes.

use glam::{DAffine3, DQuat, DVec2, DVec3, dvec2, dvec3};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// Rings run counter-clockwise about the way from the first to the last.
#[derive(Clone)]
pub(crate) struct Solid {
    pub(crate) rings: Vec<Vec<DVec3>>,
}

impl Solid {
    /// A box between two corners, with its edges cut back by `bevel`.
    pub(crate) fn block(min: [f64; 3], max: [f64; 3], bevel: f64) -> Self {
        let (middle, half) = (DVec3::from(min).midpoint(max.into()), (DVec3::from(max) - DVec3::from(min)) / 2.0);
        let outline = |inset: f64| {
            let cut = bevel - inset * 0.6;
            let (x, y) = (half.x - inset, half.y - inset);
            let corner = if bevel > 0.0 { vec![dvec2(x, y - cut), dvec2(x - cut, y)] } else { vec![dvec2(x, y)] };
            let top: Vec<_> = corner.iter().copied().chain(corner.iter().rev().map(|at| dvec2(-at.x, at.y))).collect();
            top.iter().copied().chain(top.iter().map(|&at| -at)).collect()
        };
        Self::slab(outline, half.z, bevel).moved(middle.into())
    }

    /// A plate `thickness` along x, round a circle at the origin and another at `length` up y.
    pub(crate) fn link(radii: [f64; 2], length: f64, thickness: f64, bevel: f64) -> Self {
        let lean = ((radii[0] - radii[1]) / length).asin();
        let arc = |y: f64, radius: f64, from: f64, to: f64| {
            (0..=10).map(move |step| {
                dvec2(0.0, y) + DVec2::from_angle(from + (to - from) * f64::from(step) / 10.0) * radius
            })
        };
        let outline = |inset: f64| {
            arc(length, radii[1] - inset, lean, PI - lean)
                .chain(arc(0.0, radii[0] - inset, PI - lean, TAU + lean))
                .collect()
        };
        Self::slab(outline, thickness / 2.0, bevel).placed(DAffine3::from_rotation_y(FRAC_PI_2))
    }

    /// A profile of `(radius, y)`, from the bottom up, turned about y.
    pub(crate) fn turned(profile: &[(f64, f64)], sides: u32) -> Self {
        let ring = |&(radius, y): &(f64, f64)| {
            let spokes = (0..sides).map(|side| DVec2::from_angle(TAU * f64::from(side) / f64::from(sides)) * radius);
            spokes.map(|spoke| dvec3(spoke.x, y, -spoke.y)).collect()
        };
        Self { rings: profile.iter().map(ring).collect() }
    }

    /// A cylinder between two points, with its rims cut back by `bevel`.
    pub(crate) fn rod(from: [f64; 3], to: [f64; 3], radius: f64, bevel: f64) -> Self {
        let (direction, length) = (DVec3::from(to) - DVec3::from(from)).normalize_and_length();
        let profile = [(radius - bevel, 0.0), (radius, bevel), (radius, length - bevel), (radius - bevel, length)];
        let rod = Self::turned(if bevel > 0.0 { &profile } else { &profile[1..3] }, if radius > 2.5 { 24 } else { 12 });
        rod.placed(DAffine3::from_rotation_translation(DQuat::from_rotation_arc(DVec3::Y, direction), from.into()))
    }

    pub(crate) fn moved(self, by: [f64; 3]) -> Self {
        self.placed(DAffine3::from_translation(by.into()))
    }

    /// Turned about x, so that y leans towards z.
    pub(crate) fn tilted(self, angle_deg: f64) -> Self {
        self.placed(DAffine3::from_rotation_x(angle_deg.to_radians()))
    }

    fn placed(mut self, frame: DAffine3) -> Self {
        self.rings.iter_mut().flatten().for_each(|node| *node = frame.transform_point3(*node));
        self
    }

    /// An outline in x and y, which can be inset, drawn out along z.
    fn slab(outline: impl Fn(f64) -> Vec<DVec2>, half_depth: f64, bevel: f64) -> Self {
        let levels = [(bevel, -half_depth), (0.0, bevel - half_depth), (0.0, half_depth - bevel), (bevel, half_depth)];
        let levels = if bevel > 0.0 { &levels[..] } else { &levels[1..3] };
        Self {
            rings: levels.iter().map(|&(inset, z)| outline(inset).iter().map(|at| at.extend(z)).collect()).collect(),
        }
    }
}
