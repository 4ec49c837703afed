//! A closed surface through a row of circles.

use crate::drawing::Stem;
use glam::{DVec2, DVec3};
use pantin_psurf::{Corner, PsurfBuilder};

#[derive(Clone, Copy, Debug)]
pub(super) struct Ring {
    pub(super) center: DVec3,
    pub(super) heading: DVec3,
    /// Towards its first node.
    pub(super) side: DVec3,
    pub(super) radius: f64,
    /// How fast the radius grows along the heading.
    pub(super) flare: f64,
    /// The stem whose colour and limb the band before it has.
    pub(super) item: usize,
}

impl Ring {
    pub(super) fn ends_of(item: usize, stem: &Stem) -> [Self; 2] {
        let (heading, flare) = (stem.direction(), (stem.radii[1] - stem.radii[0]) / stem.length());
        let side = heading.any_orthonormal_vector();
        [(stem.from, stem.radii[0]), (stem.to, stem.radii[1])].map(|(center, radius)| Self {
            center,
            heading,
            side,
            radius,
            flare,
            item,
        })
    }

    /// A ring with no radius has one node, which all its corners share.
    fn add_corners(&self, builder: &mut PsurfBuilder, circle: &[DVec2]) -> Vec<Corner> {
        let (across, apex) =
            (self.heading.cross(self.side), (self.radius == 0.0).then(|| builder.add_node(self.center)));
        let corner = |point: &DVec2| {
            let outward = self.side * point.x + across * point.y;
            let node = apex.unwrap_or_else(|| builder.add_node(self.center + outward * self.radius));
            Corner::new(node).with_normal((outward - self.heading * self.flare).normalize_or(outward).as_vec3())
        };
        circle.iter().map(corner).collect()
    }
}

pub(super) fn add_tube(builder: &mut PsurfBuilder, rings: &[Ring], sides: u32, color_of: impl Fn(usize) -> u32) {
    let turn = std::f64::consts::TAU / f64::from(sides);
    let circle: Vec<_> = (0..sides).map(|side| DVec2::from_angle(f64::from(side) * turn)).collect();
    let bare = |corner: &Corner| Corner::new(corner.node);
    let mut below = rings[0].add_corners(builder, &circle);
    if rings[0].radius > 0.0 {
        builder.add_face_with(below.iter().rev().map(bare), color_of(rings[1].item));
    }
    for (index, ring) in rings.iter().enumerate().skip(1) {
        let (above, color) = (ring.add_corners(builder, &circle), color_of(ring.item));
        let is_line = below[0].node == below[1].node && ring.radius == 0.0;
        for side in 0..if is_line { 1 } else { circle.len() } {
            let next = (side + 1) % circle.len();
            let quad = [below[side], below[next], above[next], above[side]];
            let distinct = (0..4).filter(|&at| quad[at].node != quad[(at + 1) % 4].node).map(|at| quad[at]);
            builder.add_face_with(distinct, color);
        }
        if index + 1 == rings.len() && ring.radius > 0.0 {
            builder.add_face_with(above.iter().map(bare), color);
        }
        below = above;
    }
}
