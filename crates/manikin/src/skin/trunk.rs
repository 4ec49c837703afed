//! The left half of the trunk: rows from the middle of the front to the middle of the back.

use super::cage::{Cage, Hole};
use super::weights::Weights;
use crate::Measure::*;
use crate::bone::{Bone, Limb, VERTEBRAE};
use crate::form::{Form, Head};
use crate::loft::{ease, mix, steps};
use crate::material::Material::{self, Shirt, Skin, Trousers};
use crate::surface::Ring;
use glam::{DVec3, dvec3};
use std::f64::consts::PI;

const COLUMNS: usize = 12;
/// The armhole spans this many rows, and this many columns about the middle one.
const ARMHOLE: usize = 4;
const FRONT_OF_ARMHOLE: usize = (COLUMNS - ARMHOLE) / 2;
const BACK_OF_ARMHOLE: usize = COLUMNS - FRONT_OF_ARMHOLE;

type Row = [DVec3; COLUMNS + 1];

pub(super) struct Openings {
    /// From the front of the armpit, backward.
    pub(super) armhole: Ring,
    /// From the front of the fork, backward.
    pub(super) leghole: Ring,
    /// The nodes on the body's middle plane.
    pub(super) seam: Vec<u32>,
}

pub(super) fn add(cage: &mut Cage, form: &Form) -> Openings {
    let mut rows = lower_rows(form);
    let first = rows.len();
    rows.extend((0..=ARMHOLE).map(|row| (shoulder_row(form, row), Shirt)));
    rows.extend(neck_rows(form, rows[first + ARMHOLE].0));
    let rows: Vec<_> = (rows.into_iter())
        .map(|(row, material)| (cage.add_row(row.map(|point| (point, weights(form, point)))), material))
        .collect();
    let armhole =
        cage.add_grid(&rows, &Hole { rows: first..=first + ARMHOLE, columns: FRONT_OF_ARMHOLE..=BACK_OF_ARMHOLE });
    cage.opening = rows[rows.len() - 1].0.clone();

    let bottom = &rows[0].0;
    let [front, back] = [bottom[0], bottom[COLUMNS]].map(|node| cage.surface.points[node as usize]);
    let fork = [(0.17, 0.8), (0.48, 1.0), (0.8, 0.85)].map(|(along, drop)| {
        let point = front.lerp(back, along);
        point.with_y(mix(point.y, fork_height(form), drop))
    });
    let fork = cage.add_row(fork.map(|point| (point, weights(form, point))));
    let seam = rows.iter().flat_map(|(row, _)| [row[0], row[COLUMNS]]).chain(fork.iter().copied()).collect();
    Openings { armhole, leghole: fork.into_iter().chain(bottom.iter().rev().copied()).collect(), seam }
}

pub(super) fn fork_height(form: &Form) -> f64 {
    form.body[CrotchHeight].min(form.at.hip.y - 4.0 * form.at.scale) - 0.5
}

/// How far a point is into an armpit or the fork, where the cage folds more sharply than cloth would.
pub(super) fn creases(form: &Form) -> impl Fn(DVec3) -> f64 {
    let (scale, fork) = (form.at.scale, DVec3::Y * fork_height(form));
    let armpit = armhole_point(form, -PI / 2.0) + dvec3(2.0, 3.0, 0.0) * scale;
    move |point| {
        let from = |center: DVec3| (point.with_x(point.x.abs()) - center).truncate().length() / scale;
        0.8 * ease(8.0, 2.0, from(armpit)).max(ease(5.5, 0.0, from(fork)))
    }
}

fn angle(column: usize) -> f64 {
    PI * column as f64 / COLUMNS as f64
}

/// From the tops of the legs to just under the armhole.
fn lower_rows(form: &Form) -> Vec<(Row, Material)> {
    let (scale, lowest) = (form.at.scale, fork_height(form) + 4.5 * form.at.scale);
    let hem = (form.at.hip.y + 7.0 * scale).max(lowest + 5.0 * scale);
    let row = |height: f64, arch: f64, cloth: f64| -> Row {
        std::array::from_fn(|column| {
            let (sin, cos) = angle(column).sin_cos();
            form.trunk.point(height + arch * sin, angle(column)) + cloth * dvec3(sin, 0.0, cos)
        })
    };
    let mut rows = vec![
        (row(lowest, 2.0 * scale, 0.0), Trousers),
        (row(lowest.midpoint(hem), scale, 0.0), Trousers),
        (row(hem, 0.0, -0.1), Trousers),
        (row(hem + 0.1, 0.0, 0.1), Trousers),
        (row(hem + 0.2, 0.0, 0.55), Shirt),
    ];
    // The rows rise toward the side as they near the armpit, which is higher than the fullest part of the chest.
    let top = front_of_armpit(form) - 3.0 * scale;
    let arch = armhole_point(form, -PI / 2.0).y - 2.2 * scale - top;
    let shirt = steps(0.0, 1.0, 9).map(|t| row(mix(hem + 2.0, top, t), arch * t * t, 0.45 * ease(0.35, 0.0, t)));
    rows.extend(shirt.map(|row| (row, Shirt)));
    rows
}

fn front_of_armpit(form: &Form) -> f64 {
    armhole_point(form, -PI / 2.0).y - form.body.sex().pick(1.5, 0.5) * form.at.scale
}

/// The angle runs from the front of the armhole over the top.
fn armhole_point(form: &Form, angle_rad: f64) -> DVec3 {
    let (at, arm) = (&form.at, form.arm.at_height(form.at.shoulder.y));
    let bottom = at.shoulder.y - 3.5 * at.scale - arm.half_width;
    let under = dvec3(form.trunk.loft.at_height(bottom).half_width, bottom, at.shoulder.z);
    let over = at.shoulder + dvec3(-1.5, 4.7, -0.5) * at.scale;
    let (sin, cos) = angle_rad.sin_cos();
    under.lerp(over, 0.5 + 0.5 * sin) + DVec3::Z * (0.62 * arm.half_depth() + 0.16 * form.body[ChestDepth]) * cos
}

/// One of the rows that the armhole cuts, drawn toward its rim.
fn shoulder_row(form: &Form, row: usize) -> Row {
    let (scale, up) = (form.at.scale, row as f64 / ARMHOLE as f64);
    let front = mix(front_of_armpit(form), form.body[SternumHeight] - 2.2 * scale, up);
    let back = mix(front_of_armpit(form), form.body[NeckHeight] - 5.0 * scale, up);
    let rim_angle = (up - 0.5) * PI / 2.0;
    std::array::from_fn(|column| {
        let (edge, middle, rim_angle, toward_rim) = match column {
            ..=FRONT_OF_ARMHOLE => (FRONT_OF_ARMHOLE, front, rim_angle, column),
            BACK_OF_ARMHOLE.. => (BACK_OF_ARMHOLE, back, PI - rim_angle, COLUMNS - column),
            _ => {
                let round = PI / 4.0 + PI / 2.0 * (column - FRONT_OF_ARMHOLE) as f64 / ARMHOLE as f64;
                return armhole_point(form, if row == 0 { -round } else { round });
            }
        };
        let (rim, share) = (armhole_point(form, rim_angle), toward_rim as f64 / FRONT_OF_ARMHOLE as f64);
        let plain = form.trunk.point(mix(middle, rim.y, share * share), angle(column));
        plain + (rim - form.trunk.point(rim.y, angle(edge))) * share.powi(2)
    })
}

/// Over the slope of the shoulder, the collar, and the foot of the neck.
fn neck_rows(form: &Form, shoulders: Row) -> [(Row, Material); 5] {
    let (scale, center) = (form.at.scale, form.head.center(Head::KEYS[0]));
    let neck: Row = std::array::from_fn(|column| form.head.point(Head::KEYS[0], angle(column)));
    let collar: Row = std::array::from_fn(|column| {
        let (sin, cos) = angle(column).sin_cos();
        let height = mix(
            form.body[NeckHeight] - 0.3 * scale,
            form.body[SternumHeight] + 0.2 * scale,
            (0.5 + 0.5 * cos).powf(1.6),
        );
        (neck[column] + scale * dvec3(1.5 * sin, 0.0, 0.9 * cos)).with_y(height.min(neck[column].y - 1.6 * scale))
    });
    let between = |from: Row, to: Row, share: f64, lift: f64| -> Row {
        std::array::from_fn(|column| {
            let outward = (collar[column] - center).with_y(0.0).normalize() + DVec3::Y;
            from[column].lerp(to[column], share) + lift * outward
        })
    };
    [
        (between(shoulders, collar, 0.5, 0.05), Shirt),
        (between(shoulders, collar, 0.94, 0.25), Shirt),
        (between(collar, neck, 0.0, 0.1), Shirt),
        (between(collar, neck, 0.03, -0.25), Shirt),
        (between(collar, neck, 0.65, -0.15), Skin),
    ]
}

/// A few vertebrae stand for the whole spine, which leaves room among a node's four bones for the limbs.
pub(super) fn weights(form: &Form, point: DVec3) -> Weights {
    let (at, scale) = (&form.at, form.at.scale);
    let mut weights = Weights::from(Bone::Pelvis);
    let mut below = at.spine[0].y - 4.0 * scale;
    for (level, bone) in
        [1, 3, 6, 10].map(|level| (level, Bone::Vertebra(level))).into_iter().chain([(13, Bone::Chest)])
    {
        let height = at.spine[level].y.midpoint(at.spine[level + 1].y);
        weights = weights.toward(bone, ((point.y - below) / (height - below)).clamp(0.0, 1.0));
        below = height;
    }
    let girdle = ease(0.2, 1.0, point.x / at.shoulder.x) * ease(at.shoulder.y - 20.0 * scale, at.shoulder.y, point.y);
    let arm = 0.22
        * ease(8.0 * scale, 0.0, at.shoulder.x - point.x)
        * ease(16.0 * scale, 5.0 * scale, at.shoulder.y - point.y);
    let nape = at.spine[VERTEBRAE];
    let neck = ease(-2.0 * scale, 5.0 * scale, point.y - nape.y + 0.45 * (point.z - nape.z))
        * ease(12.0 * scale, 6.0 * scale, point.x);
    // The crease in front of the hip is short, and the buttock behind it stretches over a long way.
    let behind = ease(4.0 * scale, -8.0 * scale, point.z);
    let thigh = ease(at.hip.y + mix(4.5, 9.0, behind) * scale, at.hip.y - mix(6.5, 11.0, behind) * scale, point.y);
    (weights.toward(Limb::Clavicle.left(), 0.9 * girdle).toward(Limb::UpperArm.left(), arm))
        .toward(Bone::Neck, neck)
        .toward(Limb::Thigh.left(), thigh)
}
