//! The trunk, from the seat to the shoulders.

use crate::Body;
use crate::Measure::*;
use crate::landmarks::Landmarks;
use crate::loft::{Hoop, Loft, bell, ease, mix};
use glam::{DVec3, dvec3};

pub(crate) struct Trunk {
    pub(crate) loft: Loft,
    scale: f64,
    /// The fullest point of the left breast or chest muscle, with how far it stands from the ribs as z.
    bust: DVec3,
    buttock_height: f64,
    blade_height: f64,
}

impl Trunk {
    pub(crate) fn of(body: &Body, at: &Landmarks) -> Self {
        let (scale, sex) = (at.scale, body.sex());
        let section = |height: f64, half_width: f64, back: f64, front: f64| {
            Hoop::new(dvec3(0.0, height, front), dvec3(0.0, height, back), half_width)
        };
        let (depth, half) = (body[ButtockDepth], body[HipBreadth] / 2.0);
        // The buttocks are measured beside the furrow between them, where the hoop has begun to curve.
        let hips =
            section(body[ButtockHeight], half, -0.55 * depth - 0.6 * scale, 0.45 * depth).squared_to(body[HipGirth]);

        let (depth, half) = (body[WaistDepth], body[WaistBreadth] / 2.0);
        let back = -4.2 * scale - 0.245 * depth;
        let waist = section(body[WaistHeight], half, back, back + depth).squared_to(body[WaistGirth]);

        let bust = sex.pick((0.42 * (body[ChestDepth] - 0.58 * body[ChestBreadth])).clamp(1.0, 7.0), 1.1 * scale);
        let depth = body[ChestDepth] - bust;
        let back = -4.0 * scale - 0.33 * depth;
        // The tape goes round the muscles of the back, which the calipers that take the breadth press aside.
        let half = mix(0.5 * body[ChestBreadth], sex.pick(0.163, 0.172) * body[ChestGirth], 0.7);
        let chest = section(body[ChestHeight], half, back, back + depth).shaped(2.6, 0.0);

        let between = |low: Hoop, high: Hoop, along: f64, [width, back, front]: [f64; 3]| {
            let hoop = section(
                mix(low.front.y, high.front.y, along),
                mix(low.half_width, high.half_width, width),
                mix(low.back.z, high.back.z, back),
                mix(low.front.z, high.front.z, front),
            );
            hoop.shaped(mix(low.squareness, high.squareness, along), 0.0)
        };
        let belly = between(hips, waist, 0.5, [sex.pick(0.33, 0.55), 0.4, 0.68]);
        let mut ribs = between(waist, chest, 0.42, [0.2, 0.2, 0.4]);
        ribs.half_width *= sex.pick(0.9, 0.955);
        let seat =
            section(at.seat.y.min(hips.front.y - 3.0) - 4.0, hips.half_width, 0.85 * hips.back.z, 0.85 * hips.front.z);
        let armpits = at.shoulder.y - 4.0 * scale;
        let upper = section(armpits, mix(half, at.shoulder.x, 0.4), back * 0.99, 0.84 * chest.front.z).shaped(2.6, 0.0);
        let collar = section(at.shoulder.y + 4.5 * scale, 0.95 * at.shoulder.x, 0.83 * back, 0.4 * chest.front.z);
        Self {
            loft: Loft::upright([seat.shaped(hips.squareness, 0.0), hips, belly, waist, ribs, chest, upper, collar]),
            scale,
            bust: dvec3(0.5 * half, chest.front.y, bust),
            buttock_height: hips.front.y,
            blade_height: armpits,
        }
    }

    /// A point of the surface, with the chest, shoulder blades and buttocks modelled on it.
    pub(crate) fn point(&self, height: f64, angle_rad: f64) -> DVec3 {
        let point = self.loft.at_height(height).point(angle_rad);
        let (x, scale, bust) = (point.x.abs(), self.scale, self.bust);
        let fall = if height > bust.y { 7.5 * scale } else { 3.4 * scale + 0.4 * bust.z };
        // Cloth bridges the hollow between the two sides.
        let across = if x < bust.x { mix(0.72, 1.0, ease(0.0, bust.x, x)) } else { bell(x, bust.x, 0.78 * bust.x) };
        let front = 1.15 * bust.z * across * bell(height, bust.y, fall);
        let furrow = 0.8 * bell(height, self.blade_height - 12.0 * scale, 20.0 * scale)
            + 0.9 * bell(height, self.buttock_height - 2.0, 7.0 * scale);
        let back = scale * furrow * bell(x, 0.0, 3.5 * scale);
        let facing = angle_rad.cos();
        point + DVec3::Z * (front * ease(0.0, 0.6, facing) + back * ease(0.0, -0.6, facing))
    }
}
