//! The left arm and hand. They are built hanging, and then raised to the bind pose.

use super::cage::{Cage, Hole};
use super::raised;
use super::weights::Weights;
use crate::Side;
use crate::bone::{Limb, THUMB};
use crate::form::Form;
use crate::loft::{ease, mix};
use crate::material::Material::{Shirt, Skin};
use crate::surface::Ring;
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

const SIDES: usize = 16;
/// How far down the upper arm the shoulder's own rings end, and the sleeve.
const SHOULDER: f64 = 0.33;
const SLEEVE: f64 = 0.55;

/// Nodes run back along the palm's side of the arm, and forward along the other: two of each for every finger.
fn angle(index: usize) -> f64 {
    TAU * (1.0 - (index as f64 + 0.5) / SIDES as f64)
}

pub(super) fn add(cage: &mut Cage, form: &Form, mut ring: Ring) {
    let (at, raise) = (&form.at, raised(&form.at, Side::Left));
    let first = cage.weights.len();
    ring.rotate_right(1);
    let rim: Vec<_> =
        ring.iter().map(|&node| raise.inverse().transform_point3(cage.surface.points[node as usize])).collect();
    let rim_weights: Vec<_> = ring.iter().map(|&node| cage.weights[node as usize].clone()).collect();
    let upper = |along: f64| mix(at.shoulder.y, at.elbow.y, along);
    let sleeve = form.arm.at_height(upper(SHOULDER)).grown(0.15);
    for (along, share) in [(0.25, 0.3), (0.5, 0.6), (0.75, 0.85), (1.0, 0.97)] {
        let nodes = (0..SIDES).map(|index| {
            // A curve that leaves the armhole and arrives along the arm, and so rounds the shoulder.
            let (from, to) = (rim[index], sleeve.point(angle(index) - 0.5 * TAU / SIDES as f64));
            let bulge = (to - sleeve.center()) * 0.12 * ease(0.0, 1.0, angle(index).sin());
            let guide = to + DVec3::Y * 0.62 * (from.y - to.y).max(0.0) + bulge;
            let point = from.lerp(guide, along).lerp(guide.lerp(to, along), along);
            (point, rim_weights[index].toward(Limb::UpperArm.left(), share))
        });
        cage.grow(&mut ring, Shirt, nodes);
    }
    let lower = |along: f64| mix(at.elbow.y, at.wrist.y, along);
    let hem = [(SLEEVE - 0.11, 0.25), (SLEEVE - 0.01, 0.4), (SLEEVE, 0.05)]
        .map(|(along, cloth)| (upper(along), cloth, Shirt));
    let bare =
        [SLEEVE + 0.015, 0.72, 0.88, 1.0].map(upper).into_iter().chain([0.12, 0.3, 0.52, 0.74, 0.9, 1.0].map(lower));
    for (height, cloth, material) in hem.into_iter().chain(bare.map(|height| (height, 0.0, Skin))) {
        let hoop = form.arm.at_height(height).grown(cloth);
        let forearm = ease(upper(0.84), lower(0.16), height);
        // The wrist turns the hand over, so a little of its motion is spread up the forearm.
        let palm = 0.5 * ease(lower(0.62), lower(1.08), height).powi(2);
        let weights =
            Weights::from(Limb::UpperArm.left()).toward(Limb::Forearm.left(), forearm).toward(Limb::Palm.left(), palm);
        cage.grow(&mut ring, material, (0..SIDES).map(|index| (hoop.point(angle(index)), weights.clone())));
    }
    add_hand(cage, form, ring);
    cage.surface.points[first..].iter_mut().for_each(|point| *point = raise.transform_point3(*point));
}

fn add_hand(cage: &mut Cage, form: &Form, wrist: Ring) {
    let mut rings = vec![wrist];
    for along in [0.16, 0.42, 0.68, 0.98, 1.22] {
        rings.push(cage.add_row((0..SIDES).map(|index| palm_node(form, index, along))));
    }
    // The grid starts and ends on the back of the hand, so that the thumb's hole is not split.
    let unrolled = |ring: &Ring| ([&ring[SIDES - 1..], ring].concat(), Skin);
    let rows: Vec<_> = rings.iter().map(unrolled).collect();
    let thumb = cage.add_grid(&rows, &Hole { rows: 1..=3, columns: 0..=3 });
    add_digit(cage, form, THUMB, thumb);
    let webs = &rings[rings.len() - 1];
    for column in 0..SIDES / 2 - 1 {
        let across = [column, column + 1, SIDES - 2 - column, SIDES - 1 - column].map(|index| webs[index]);
        if column % 2 == 0 {
            add_digit(cage, form, column / 2, across.to_vec());
        } else {
            cage.surface.add_face(&across, Skin);
        }
    }
}

/// `along` is 0 at the wrist and 1 at the knuckles.
fn palm_node(form: &Form, index: usize, along: f64) -> (DVec3, Weights) {
    let (at, is_back) = (&form.at, index >= SIDES / 2);
    let column = if is_back { SIDES - 1 - index } else { index };
    let (finger, edge) = (column / 2, if column.is_multiple_of(2) { 1.0 } else { -1.0 });
    let (knuckle, radius) = (at.digits[finger][0], form.digit_radii(finger)[0]);
    let is_outermost = column == 0 || column == SIDES / 2 - 1;
    let hoop = form.arm.at_height(mix(at.wrist.y, knuckle.y, along));
    let round = hoop.point(angle(index));
    let thickness = hoop.half_width * if is_outermost { 0.85 } else { 1.05 };
    let flat = DVec3::new(
        hoop.center().x + if is_back { thickness } else { -thickness },
        round.y,
        knuckle.z + edge * radius * if is_outermost { 1.2 } else { 0.72 },
    );
    let weights = Weights::from(Limb::Forearm.left())
        .toward(Limb::Palm.left(), ease(-0.3, 0.35, along))
        .toward(Limb::Digit(finger, 0).left(), ease(0.72, 1.3, along))
        .toward(
            Limb::Digit(THUMB, 0).left(),
            ease(3.5, 0.0, column as f64) * ease(0.5, 0.0, (along - 0.42).abs()) * 0.5,
        );
    (round.lerp(flat, ease(0.0, 0.9, along)), weights)
}

fn add_digit(cage: &mut Cage, form: &Form, digit: usize, mut ring: Ring) {
    let (joints, radii) = (form.at.digits[digit], form.digit_radii(digit));
    let axis = (joints[3] - joints[0]).normalize();
    let across = axis.any_orthonormal_vector();
    let up = axis.cross(across);
    // The rings are turned to match the opening, so that the surface does not twist.
    let (count, middle) = (ring.len(), cage.surface.middle(&ring));
    let spoke = |index: usize| DVec2::from_angle(TAU * index as f64 / count as f64);
    let turns = ring.iter().enumerate().map(|(index, &node)| {
        let offset = cage.surface.points[node as usize] - middle;
        DVec2::new(offset.dot(across), offset.dot(up)).rotate(spoke(count - index))
    });
    let turn = turns.sum::<DVec2>().normalize_or(DVec2::X);
    let stations: &[f64] = if digit == THUMB {
        &[0.8, 1.05, 1.4, 1.8, 2.0, 2.25, 2.7, 2.96]
    } else {
        &[0.62, 0.85, 1.0, 1.25, 1.75, 2.0, 2.25, 2.72, 3.03]
    };
    for &station in stations {
        let (bone, along) = ((station as usize).min(2), station - station.floor().min(2.0));
        let center = joints[bone].lerp(joints[bone + 1], along);
        let radius = mix(radii[bone], radii[bone + 1], along) * mix(1.1, 0.7, ease(2.75, 3.0, station));
        let weights = (1..3).fold(Weights::from(Limb::Digit(digit, 0).left()), |weights, joint| {
            weights.toward(Limb::Digit(digit, joint).left(), ease(-0.25, 0.3, station - joint as f64))
        });
        let spokes = (0..count).map(|index| spoke(index).rotate(turn) * radius);
        cage.grow(&mut ring, Skin, spokes.map(|spoke| (center + across * spoke.x + up * spoke.y, weights.clone())));
    }
    cage.surface.add_face(&ring, Skin);
}
