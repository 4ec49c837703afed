//! The manikin's hands and feet.

use super::Cut;
use crate::Measure::*;
use crate::bone::THUMB;
use crate::form::Form;
use crate::loft::{Hoop, Loft, ease, mix};
use crate::material::Material::Joint;
use crate::surface::Surface;
use glam::{DQuat, DVec3, dvec3};

pub(super) fn palm(form: &Form) -> Surface {
    let (at, size) = (&form.at, form.body[HandBreadth] / 8.8);
    let ends = [at.digits[1][0].y - 0.6 * size, at.wrist.y - 0.4 * size];
    Cut { ends, rounding: [0.9 * size, 1.8 * size], bands: 4, sides: 20 }.block(|height, angle| {
        let point = form.arm.at_height(height).point(angle);
        // The knuckles step back toward the little finger.
        let step = (at.digits[3][0].y - at.digits[1][0].y) * ease(size, -5.0 * size, point.z - at.wrist.z);
        point + DVec3::Y * step * ease(ends[1], ends[0], height)
    })
}

/// A tapered peg whose round ends are centred on `from` and `to`.
fn peg(from: DVec3, to: DVec3, radii: [f64; 2]) -> Surface {
    let (turn, length) = (DQuat::from_rotation_arc(DVec3::Y, (to - from).normalize()), from.distance(to));
    Cut { ends: [-radii[0], length + radii[1]], rounding: radii, bands: 1, sides: 10 }.block(|along, angle| {
        let radius = mix(radii[0], radii[1], (along / length).clamp(0.0, 1.0));
        from + turn * dvec3(radius * angle.sin(), along, radius * angle.cos())
    })
}

pub(super) fn phalanx(form: &Form, digit: usize, bone: usize) -> Surface {
    let (points, radii) = (form.at.digits[digit], form.digit_radii(digit));
    let (from, to) = (points[bone], points[bone + 1]);
    let along = (to - from).normalize();
    let (near, far) = (0.95 * radii[bone], 0.95 * radii[bone + 1]);
    let start = from + along * near * if (digit, bone) == (THUMB, 0) { 0.5 } else { 0.8 };
    let mut surface = peg(start, to - along * far * if bone == 2 { 1.0 } else { 0.8 }, [near, far]);
    if (digit, bone) != (THUMB, 0) {
        surface.add_ball(from, DVec3::splat(0.9 * radii[bone]), 8, Joint);
    }
    surface
}

pub(super) fn foot(form: &Form) -> Surface {
    let (at, length) = (&form.at, form.body[FootLength]);
    let (heel, ball) = (form.body[HeelBreadth] / 2.0, form.body[FootBreadth] / 2.0);
    let section = |z: f64, height: f64, half_width: f64| {
        let sole = dvec3(at.ankle.x, 0.0, z);
        (z, Hoop::new(sole, sole.with_y(height), half_width).shaped(2.7, 0.2))
    };
    let loft = Loft::new([
        section(-0.5 * length, 0.7 * at.ankle.y, 0.9 * heel),
        section(-0.33 * length, 0.88 * at.ankle.y, 0.95 * heel),
        section(-0.12 * length, at.ankle.y, mix(heel, ball, 0.2)),
        section(at.toe_joint.z - 0.08 * length, 0.17 * length, 0.95 * ball),
        section(at.toe_joint.z + 0.04 * length, 0.125 * length, 0.97 * ball),
    ]);
    let ends = [-0.5 * length, at.toe_joint.z + 0.07 * length];
    Cut { ends, rounding: [0.1 * length, 0.06 * length], bands: 7, sides: 20 }.block(|z, angle| {
        let point = loft.at(z).point(angle);
        point.with_z(z)
    })
}

pub(super) fn toes(form: &Form) -> Surface {
    /// From the big toe outward: place across the foot and radius, in breadths, and share of the greatest reach.
    const TOES: [[f64; 3]; 5] =
        [[-0.3, 0.145, 1.0], [-0.075, 0.1, 0.97], [0.095, 0.095, 0.88], [0.25, 0.09, 0.76], [0.385, 0.085, 0.6]];
    let (joint, breadth) = (form.at.toe_joint, form.body[FootBreadth]);
    let reach = form.body[FootLength] / 2.0 - joint.z;
    let mut toes = Surface::default();
    for [across, radius, share] in TOES {
        let (x, radius) = (joint.x + across * breadth, radius * breadth);
        let root = dvec3(mix(joint.x, x, 0.92), 0.85 * joint.y, joint.z);
        let tip = dvec3(x, 0.9 * radius, joint.z + (share * reach - 0.9 * radius).max(0.5));
        toes.append(peg(root, tip, [(1.15 * radius).min(root.y), 0.9 * radius]));
    }
    toes
}
