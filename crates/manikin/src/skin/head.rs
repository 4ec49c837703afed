//! The neck and head, sewn to the body, and the eyes, ears and hair that sit on them.

use super::cage::Cage;
use super::weights::Weights;
use crate::Sex;
use crate::bone::{Bone, Limb};
use crate::form::{Form, Head};
use crate::loft::{Hoop, ease, mix, steps};
use crate::material::Material::{Eye, Hair, Skin};
use crate::surface::Surface;
use glam::{DVec3, dvec3};
use std::f64::consts::{PI, TAU};

const SIDES: usize = 64;

pub(super) fn add(cage: &mut Cage, form: &Form) {
    let head = &form.head;
    let mut ring = std::mem::take(&mut cage.opening);
    for key in Head::keys(Head::KEYS[0], 0.3) {
        let nodes = head.ring(key, SIDES).into_iter().zip(steps(0.0, TAU, SIDES)).map(|(point, angle)| {
            // The jaw belongs to the head, but the nape behind it to the neck.
            let skull = ease(Head::KEYS[0], mix(-6.0, -12.5, ease(-0.8, 0.4, angle.cos())), key);
            (point, super::trunk::weights(form, point.with_x(point.x.abs().min(3.0))).toward(Bone::Head, skull))
        });
        let next = cage.add_row(nodes);
        if ring.len() == SIDES {
            cage.surface.bridge(&ring, &next, Skin);
        } else {
            cage.surface.zip(&ring, &next, Skin);
        }
        ring = next;
    }
    cage.surface.cap(&ring, head.center(Head::KEYS[1]), Skin);
    let weight = form.body.sex().pick(0.19, 0.26);
    let brow = |along: f64| head.point(1.6 + 1.5 * along - 1.6 * along * along, mix(0.17, 0.72, along));
    let mut strokes = stroke(brow, [weight, 0.1]);
    strokes.append(stroke(|along| head.eyelid(2.0 * along - 1.0), [0.04, 0.09]));
    for part in [head.ears(Skin), hair(form), strokes.mirrored(), strokes] {
        cage.append(part, Bone::Head);
    }
    let eye = Weights::from(Limb::Eye.left());
    cage.append(head.eyeball(Eye).mirrored(), eye.mirrored());
    cage.append(head.eyeball(Eye), eye);
}

/// The key of the hairline, by degrees from the middle of the forehead.
fn hairline(sex: Sex, degrees: f64) -> f64 {
    let [brow, temple, sideburn, ear, nape] = sex.pick([6.6, 4.6, 0.2, 0.6, -9.0], [6.8, 6.4, -0.8, 0.9, -9.0]);
    [(temple, 5.0, 40.0), (sideburn, sex.pick(30.0, 36.0), 82.0), (ear, 80.0, 92.0), (nape, 100.0, 145.0)]
        .into_iter()
        .fold(brow, |key, (next, from, to)| mix(key, next, ease(from, to, degrees)))
}

/// A cap that lies close to the crown, so that it adds nothing to the stature that matters.
fn hair(form: &Form) -> Surface {
    const SIDES: usize = 56;
    let (head, sex) = (&form.head, form.body.sex());
    let (middle, top) = (head.center(1.0), head.center(Head::KEYS[1]));
    let rings = [0.0, 0.02, 0.08, 0.17, 0.28, 0.39, 0.5, 0.59, 0.68, 0.76, 0.84, 0.92].map(|up: f64| {
        let point = |angle: f64| {
            let key = mix(hairline(sex, (PI - (angle - PI).abs()).to_degrees()), Head::KEYS[1], up);
            let scalp = head.point(key, angle);
            let full = mix(0.35, 0.7, ease(-6.0, 4.0, key)) * mix(1.0, 0.25, ease(5.0, Head::KEYS[1], key));
            let thickness = if up == 0.0 { -0.1 } else { full * mix(0.45, 1.0, ease(0.02, 0.18, up)) };
            scalp + (scalp - middle).normalize() * thickness
        };
        steps(0.0, TAU, SIDES).take(SIDES).map(point).collect()
    });
    let mut hair = Surface::default();
    hair.add_shell([middle, top + DVec3::Y * 0.15], rings, Hair);
    if sex == Sex::Female {
        hair.add_ball(head.point(0.5, PI) - DVec3::Z * 1.6, dvec3(4.0, 3.7, 3.2), 16, Hair);
    }
    hair
}

/// An eyebrow or a line of lashes, along a path that runs outward from 0 to 1.
fn stroke(path: impl Fn(f64) -> DVec3, half_heights: [f64; 2]) -> Surface {
    let rings = steps(0.05, 0.92, 7).map(|along| {
        let (center, height) = (path(along), mix(half_heights[0], half_heights[1], along));
        let outline = Hoop::level(DVec3::ZERO, height, 0.1).points(6);
        outline.map(|point| center + dvec3(0.0, -point.x, point.z)).collect()
    });
    let mut stroke = Surface::default();
    stroke.add_shell([path(0.0), path(1.0)], rings, Hair);
    stroke
}
