//! Each segment's own shape: a wooden drawing manikin.
//!
//! Blocks are cut from the body's form and rounded at the ends. A darker ball at each joint fills the gap between two
//! blocks however they bend.

mod extremities;

use crate::Measure::*;
use crate::Side;
use crate::bone::{Bone, Limb, VERTEBRAE};
use crate::form::{Form, Head};
use crate::loft::{Loft, ease, mix, steps};
use crate::material::Material::{Joint, Wood};
use crate::surface::Surface;
use glam::{DVec3, dvec3};
use pantin_psurf::Psurf;
use std::f64::consts::{FRAC_PI_2, TAU};

/// The vertebra that carries the block between the chest and the pelvis.
const WAIST: usize = 3;

/// The shape of a segment, in its own frame. It has the same nodes and faces for every body.
pub(crate) fn carve(form: &Form, bone: Bone) -> Psurf {
    let surface = match bone {
        Bone::Pelvis => pelvis(form),
        Bone::Vertebra(WAIST) => waist(form),
        Bone::Vertebra(level) => core(form, level),
        Bone::Chest => chest(form),
        Bone::Neck => neck(form),
        Bone::Head => head(form),
        Bone::Paired(Side::Left, limb) => left_limb(form, limb),
        Bone::Paired(Side::Right, limb) => left_limb(form, limb).mirrored(),
    };
    surface.to_psurf(form.at.origin(bone))
}

/// Where a block starts and ends along its axis, over what length each end is rounded, and how finely it is cut.
#[derive(Clone, Copy)]
struct Cut {
    ends: [f64; 2],
    rounding: [f64; 2],
    bands: usize,
    sides: usize,
}

impl Cut {
    /// `point` gives the uncut surface by place along the axis and angle round it.
    fn block(self, point: impl Fn(f64, f64) -> DVec3) -> Surface {
        let (Self { ends: [low, high], rounding, .. }, arc) = (self, (self.sides / 5).max(2));
        let shrink = (0.95 * (high - low) / (rounding[0] + rounding[1])).min(1.0);
        let [under, over] = rounding.map(|length| length * shrink);
        let quarter = steps(0.0, FRAC_PI_2, arc).skip(1).take(arc - 1).collect::<Vec<_>>();
        let bottom = quarter.iter().map(|angle| (low + under * (1.0 - angle.cos()), angle.sin()));
        let top = quarter.iter().rev().map(|angle| (high - over * (1.0 - angle.cos()), angle.sin()));
        let middle = steps(low + under, high - over, self.bands).map(|along| (along, 1.0));
        let center = |along: f64| point(along, FRAC_PI_2).midpoint(point(along, -FRAC_PI_2));
        let rings = bottom.chain(middle).chain(top).map(|(along, size)| {
            let center = center(along);
            steps(0.0, TAU, self.sides).take(self.sides).map(|angle| center.lerp(point(along, angle), size)).collect()
        });
        let mut block = Surface::default();
        block.add_shell([center(low), center(high)], rings, Wood);
        block
    }

    fn of(self, loft: &Loft) -> Surface {
        self.block(|height, angle| loft.at_height(height).point(angle))
    }
}

fn pelvis(form: &Form) -> Surface {
    let (at, top) = (&form.at, form.body[WaistHeight] + 2.5 * form.at.scale);
    let cut = Cut { ends: [at.seat.y, top], rounding: [6.0 * at.scale, 8.0 * at.scale], bands: 5, sides: 32 };
    cut.block(|height, angle| {
        let point = form.trunk.point(height, angle);
        // It narrows toward the fork, to leave room for the thighs.
        point.with_x(point.x * mix(0.62, 1.0, ease(at.seat.y - 3.0, at.hip.y + 7.0 * at.scale, height)))
    })
}

fn chest_bottom(form: &Form) -> f64 {
    mix(form.body[WaistHeight], form.body[ChestHeight], 0.1)
}

fn waist(form: &Form) -> Surface {
    let scale = form.at.scale;
    let ends = [form.body[WaistHeight] - 10.0 * scale, chest_bottom(form) + 16.0 * scale];
    let cut = Cut { ends, rounding: [12.0 * scale, 14.0 * scale], bands: 1, sides: 28 };
    let mut block = cut.block(|height, angle| form.trunk.loft.at_height(height).scaled(0.86).point(angle));
    block.faces.iter_mut().for_each(|face| face.material = Joint);
    block
}

/// The other vertebrae lie inside the trunk, and show only where a deep bend parts its blocks.
fn core(form: &Form, level: usize) -> Surface {
    let at = &form.at;
    let middle = at.spine[level].midpoint(at.spine[level + 1]);
    let hoop = form.trunk.loft.at_height(middle.y);
    let size = mix(0.72, 0.35, ease(5.0, VERTEBRAE as f64 - 3.0, level as f64));
    let radii = dvec3(size * hoop.half_width, mix(2.0, 7.0, size) * at.scale, size * hoop.half_depth());
    let mut core = Surface::default();
    core.add_ball(hoop.center(), radii, if level < 6 { 12 } else { 6 }, Joint);
    core
}

fn chest(form: &Form) -> Surface {
    let at = &form.at;
    let ends = [chest_bottom(form), form.body[NeckHeight] - 2.0 * at.scale];
    let cut = Cut { ends, rounding: [12.0 * at.scale, 9.0 * at.scale], bands: 8, sides: 36 };
    cut.block(|height, angle| {
        // The ribs arch up in front.
        let arch = 3.5 * at.scale * ease(0.55, 1.0, angle.cos()) * ease(form.body[ChestHeight], ends[0], height);
        form.trunk.point(height + arch, angle)
    })
}

fn neck(form: &Form) -> Surface {
    let (at, radius) = (&form.at, 0.8 * form.body[NeckGirth] / TAU);
    let (base, top) = (at.spine[VERTEBRAE] + dvec3(0.0, -2.0, 1.0) * at.scale, at.skull - DVec3::Z * 0.5);
    let cut = Cut { ends: [base.y - radius, top.y + radius], rounding: [radius; 2], bands: 4, sides: 20 };
    let mut neck = cut.block(|height, angle| {
        let along = (height - base.y) / (top.y - base.y);
        let flare = mix(1.15, 1.0, ease(0.0, 0.7, along));
        base.lerp(top, along) + radius * flare * dvec3(angle.sin(), 0.0, angle.cos())
    });
    neck.faces.iter_mut().for_each(|face| face.material = Joint);
    neck
}

fn head(form: &Form) -> Surface {
    const UNDER_JAW: f64 = -12.6;
    let mut head = form.head.ears(Wood);
    let rings = Head::keys(UNDER_JAW, 0.46).map(|key| {
        // With no neck to run into, the back of the head curves in toward the jaw.
        let (tuck, center) = (1.0 - (1.0 - ((-2.0 - key) / 11.0).max(0.0).powi(2)).sqrt(), form.head.center(key));
        let jaw = center.lerp(form.head.point(key, 0.0), 0.45);
        let tucked = |point: DVec3| point.lerp(jaw, 0.8 * tuck * ease(center.z + 8.0, center.z - 5.0, point.z));
        form.head.ring(key, 48).into_iter().map(tucked).collect()
    });
    head.add_shell([form.head.center(UNDER_JAW - 2.0) + DVec3::Z * 3.0, form.head.center(Head::KEYS[1])], rings, Wood);
    head
}

fn left_limb(form: &Form, limb: Limb) -> Surface {
    let at = &form.at;
    let girdle = |loft: &Loft, joint: DVec3| loft.at_height(joint.y).half_width;
    let (shoulder, elbow, wrist) =
        (girdle(&form.arm, at.shoulder), girdle(&form.arm, at.elbow), girdle(&form.arm, at.wrist));
    let (hip, knee, ankle) = (girdle(&form.leg, at.hip), girdle(&form.leg, at.knee), girdle(&form.leg, at.ankle));
    let shaft = |loft: &Loft, ends, rounding| Cut { ends, rounding, bands: 7, sides: 20 }.of(loft);
    let (mut surface, ball) = match limb {
        Limb::Eye => return form.head.eyeball(Wood),
        Limb::Clavicle => return clavicle(form, shoulder),
        Limb::Digit(digit, bone) => return extremities::phalanx(form, digit, bone),
        Limb::Toes => return extremities::toes(form),
        Limb::UpperArm => {
            let ends = [at.elbow.y - 0.1 * elbow, at.shoulder.y + 0.3 * shoulder];
            (shaft(&form.arm, ends, [1.6 * elbow, 1.3 * shoulder]), 0.88 * shoulder)
        }
        Limb::Forearm => {
            (shaft(&form.arm, [at.wrist.y, at.elbow.y + 0.1 * elbow], [1.8 * wrist, 1.6 * elbow]), 0.86 * elbow)
        }
        Limb::Palm => (extremities::palm(form), 1.02 * wrist),
        Limb::Thigh => {
            (shaft(&form.leg, [at.knee.y - 0.1 * knee, at.hip.y + 0.45 * hip], [1.6 * knee, 1.5 * hip]), 0.88 * hip)
        }
        Limb::Shank => (
            shaft(&form.leg, [at.ankle.y - 0.1 * ankle, at.knee.y + 0.1 * knee], [1.5 * ankle, 1.6 * knee]),
            0.9 * knee,
        ),
        Limb::Foot => (extremities::foot(form), 0.98 * ankle),
    };
    let sides = if matches!(limb, Limb::Palm | Limb::Foot) { 14 } else { 18 };
    surface.add_ball(at.origin(limb.left()), DVec3::splat(ball), sides, Joint);
    surface
}

/// The slope from the neck to the shoulder, which follows a shrug out of the chest.
fn clavicle(form: &Form, shoulder_radius: f64) -> Surface {
    let at = &form.at;
    let inner = dvec3(0.0, at.spine[VERTEBRAE].y - 5.0 * at.scale, at.shoulder.z - at.scale);
    let cut = Cut { ends: [0.0, at.shoulder.x], rounding: [3.0 * at.scale; 2], bands: 3, sides: 16 };
    let mut slope = cut.block(|x, angle| {
        let along = x / at.shoulder.x;
        let radius = mix(0.8, 0.72, along) * shoulder_radius;
        inner.lerp(at.shoulder, along) + radius * dvec3(0.0, -angle.sin(), 1.15 * angle.cos())
    });
    // The muscle under it lies inside the chest until then.
    let flank = form.trunk.loft.at_height(at.shoulder.y - 4.0 * at.scale);
    let radii = dvec3(0.45 * flank.half_width, 6.0 * at.scale, 0.55 * flank.half_depth());
    slope.add_ball(flank.center().with_x(0.48 * flank.half_width), radii, 12, Wood);
    slope
}
