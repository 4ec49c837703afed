//! The left leg, which turns at the ankle into a shoe.

use super::cage::Cage;
use super::trunk;
use super::weights::Weights;
use crate::Measure::*;
use crate::bone::Limb;
use crate::form::Form;
use crate::loft::{Hoop, ease, mix};
use crate::material::Material::{Shoes, Trousers};
use crate::surface::Ring;
use glam::{DVec3, dvec3};

/// The angle of each node of a ring, starting at the front of the fork.
fn angles() -> impl Iterator<Item = f64> {
    (0..16).map(|index| (292.5 - 22.5 * f64::from(index)).to_radians())
}

pub(super) fn add(cage: &mut Cage, form: &Form, mut ring: Ring) {
    let (at, scale) = (&form.at, form.at.scale);
    let weighted = |point: DVec3| {
        let reach = mix(7.0, 4.5, ease(3.0, -3.0, point.z - at.knee.z)) * scale;
        let shank = ease(at.knee.y + reach, at.knee.y - reach, point.y);
        (point.with_x(point.x.max(0.25)), trunk::weights(form, point).toward(Limb::Shank.left(), shank))
    };
    let (top, knee, cuff) = (trunk::fork_height(form) - 1.5 * scale, at.knee.y + 6.0 * scale, at.ankle.y + 3.0 * scale);
    // The first rings slant up to the outside, like the opening that they grow from.
    for (along, slant) in [(0.0, 2.2), (0.15, 1.2), (0.36, 0.4), (0.58, 0.0), (0.8, 0.0), (1.0, 0.0)] {
        let point =
            |angle: f64| form.leg.at_height(mix(top, knee, along) + slant * scale * (0.6 + angle.sin())).point(angle);
        cage.grow(&mut ring, Trousers, angles().map(point).map(weighted));
    }
    let below = at.knee.y - 6.0 * scale;
    let round_knee = [0.25, 0.5, 0.75].map(|along| (mix(knee, below, along), 0.0));
    let shin = [0.0, 0.2, 0.42, 0.68, 0.93].map(|along| (mix(below, cuff, along), 1.5 * ease(0.1, 0.9, along)));
    for (height, cloth) in round_knee.into_iter().chain(shin).chain([(cuff, 1.35), (cuff - 0.1, 0.5)]) {
        let hoop = form.leg.at_height(height).grown(cloth);
        cage.grow(&mut ring, Trousers, angles().map(|angle| weighted(hoop.point(angle))));
    }
    for (hoop, foot) in shoe(form, cuff) {
        let nodes = angles().map(|angle| hoop.point(angle)).map(|point| {
            let toes = ease(at.toe_joint.z - 2.5 * scale, at.toe_joint.z + 2.0 * scale, point.z);
            (point, Weights::from(Limb::Shank.left()).toward(Limb::Foot.left(), foot).toward(Limb::Toes.left(), toes))
        });
        cage.grow(&mut ring, Shoes, nodes);
    }
    let tip = cage.surface.middle(&ring).with_z(form.body[FootLength] / 2.0);
    cage.surface.cap(&ring, tip, Shoes);
    cage.weights.push(Limb::Toes.left().into());
}

/// Hoops that fan round the heel, each with how much it follows the foot.
fn shoe(form: &Form, cuff: f64) -> impl Iterator<Item = (Hoop, f64)> {
    let (ankle, length) = (form.at.ankle, form.body[FootLength]);
    let (heel, ball) = (form.body[HeelBreadth] / 2.0, form.body[FootBreadth] / 2.0);
    let (instep, flex) = (ankle.y / length, form.body[BallOfFootLength] / length);
    let collar = form.leg.at_height(cuff - 0.2);
    let throat = collar.front.z / length + 0.5;
    // Height and distance from the heel, in foot lengths, of the upper and then the sole.
    let hoop = move |upper: [f64; 2], sole: [f64; 2], half_width: f64, squareness: f64| {
        let [upper, sole] = [upper, sole].map(|[y, z]| dvec3(ankle.x, y * length, (z - 0.5) * length));
        Hoop::new(upper, sole, half_width).shaped(squareness, -0.2 * (squareness - 2.0))
    };
    [
        (collar, 0.05),
        (hoop([instep + 0.06, throat + 0.015], [0.85 * instep, 0.04], 0.98 * heel, 2.1), 0.45),
        (hoop([instep + 0.035, throat + 0.04], [0.13, -0.012], heel, 2.3), 0.85),
        (hoop([instep + 0.02, throat + 0.06], [-0.012, -0.012], heel, 2.6), 1.0),
        (hoop([instep, throat + 0.09], [-0.01, 0.2], mix(heel, ball, 0.1), 3.0), 1.0),
        (hoop([0.9 * instep, 0.56], [-0.003, 0.45], mix(heel, ball, 0.4), 3.0), 1.0),
        (hoop([0.19, flex - 0.09], [-0.003, flex - 0.11], 0.94 * ball, 3.0), 1.0),
        (hoop([0.155, flex], [-0.003, flex], ball, 3.0), 1.0),
        (hoop([0.13, mix(flex, 1.0, 0.42)], [-0.003, mix(flex, 1.0, 0.42)], 0.93 * ball, 3.0), 1.0),
        (hoop([0.115, 0.945], [0.0, 0.945], 0.72 * ball, 2.8), 1.0),
        (hoop([0.085, 0.995], [0.015, 0.995], 0.38 * ball, 2.4), 1.0),
    ]
    .into_iter()
}
