//! The neck, head and face.
//!
//! They are drawn for one head, in centimetres from the point between its ears that is level with its eyes, and
//! stretched to the body's. Hoops lean under the jaw, and are keyed so that a key on the face is its height.

use super::radius;
use crate::Measure::*;
use crate::landmarks::Landmarks;
use crate::loft::{Hoop, Loft, bell, ease, mix, steps};
use crate::material::Material;
use crate::surface::Surface;
use crate::{Body, Sex};
use glam::{DAffine3, DQuat, DVec3, dvec3};
use std::f64::consts::{FRAC_PI_2, TAU};

const EYE_RADIUS: f64 = 1.5;
const CROWN: f64 = 11.4;
const BROW: f64 = 2.4;

/// Key; height and depth of the front, then of the back; half-width; taper; how much of it is neck.
const HOOPS: [[f64; 8]; 10] = [
    [-18.0, -15.4, 3.3, -10.0, -8.0, 6.0, 0.0, 1.0],
    [-15.5, -12.9, 3.7, -8.6, -7.8, 5.65, -0.04, 1.0],
    [-14.0, -12.0, 5.3, -7.7, -7.7, 5.5, -0.14, 0.92],
    [-12.5, -11.8, 7.9, -6.8, -7.8, 5.55, -0.28, 0.78],
    [-11.0, -11.0, 9.0, -6.0, -7.95, 5.8, -0.29, 0.62],
    [-9.0, -9.0, 9.3, -4.9, -8.3, 6.15, -0.21, 0.42],
    [-7.0, -7.0, 9.65, -3.7, -8.8, 6.55, -0.14, 0.25],
    [-4.0, -4.0, 9.65, -2.0, -9.4, 7.15, -0.09, 0.08],
    [0.0, 0.0, 9.55, 0.5, -9.9, 7.5, -0.06, 0.0],
    [BROW, BROW, 9.8, BROW, -9.95, 7.6, -0.07, 0.0],
];

pub(crate) struct Head {
    loft: Loft,
    origin: DVec3,
    /// Across, below the eyes, and from back to front.
    stretch: DVec3,
    crown_stretch: f64,
    /// The left eye's centre, before stretching.
    eye: DVec3,
    /// How strong the brow, nose and chin are.
    boldness: f64,
}

impl Head {
    /// The keys of the lowest hoop and of the top of the head.
    pub(crate) const KEYS: [f64; 2] = [HOOPS[0][0], BROW + 12.0];

    pub(crate) fn of(body: &Body, at: &Landmarks) -> Self {
        let stretch = dvec3(body[HeadBreadth] / 15.4, body[FaceLength] / 12.2, body[HeadLength] / 19.9);
        let origin = dvec3(0.0, at.eye.y, 1.5 * at.scale);
        let neck = radius(body[NeckGirth]) / 6.3 / stretch.x.midpoint(stretch.z);
        let jaw = body.sex().pick(1.1, 1.0);
        let hoops = HOOPS.map(|[key, front_y, front_z, back_y, back_z, half_width, taper, share]| {
            let fit = |z: f64, share: f64| -2.0 + (z + 2.0) * mix(1.0, neck, share);
            let front = dvec3(0.0, front_y, fit(front_z, ease(0.8, 1.0, share)));
            let hoop = Hoop::new(front, dvec3(0.0, back_y, fit(back_z, share)), half_width * mix(1.0, neck, share));
            (key, hoop.shaped(mix(2.3, 2.0, share), taper * jaw))
        });
        Self {
            loft: Loft::new(hoops),
            origin,
            stretch,
            crown_stretch: (at.top.y - at.eye.y) / CROWN,
            eye: (at.eye - origin) / stretch,
            boldness: if body.sex() == Sex::Female { 0.76 } else { 1.0 },
        }
    }

    fn hoop(&self, key: f64) -> Hoop {
        if key <= BROW {
            return self.loft.around(key, 1.1 * ease(Self::KEYS[0], -15.0, key) * ease(-2.0, -8.0, key));
        }
        let (sin, cos) = (FRAC_PI_2 * (key - BROW) / (Self::KEYS[1] - BROW)).sin_cos();
        let reach = (sin.abs().powf(2.1) + cos.abs().powf(2.1)).powf(-1.0 / 2.1);
        let hoop = self.loft.at(BROW).scaled(reach * cos);
        let rise = dvec3(0.0, (CROWN - BROW) * reach * sin, -0.9 * sin * sin);
        Hoop { front: hoop.front + rise, back: hoop.back + rise, squareness: mix(hoop.squareness, 2.0, sin), ..hoop }
    }

    fn place(&self, point: DVec3) -> DVec3 {
        let upward = mix(self.stretch.y, self.crown_stretch, ease(0.0, CROWN, point.y));
        self.origin + point * self.stretch.with_y(upward)
    }

    pub(crate) fn point(&self, key: f64, angle_rad: f64) -> DVec3 {
        self.place(self.modelled(self.hoop(key).point(angle_rad)))
    }

    pub(crate) fn center(&self, key: f64) -> DVec3 {
        self.place(self.hoop(key).center())
    }

    /// Keys from `lowest` to just under the top, `spacing` apart on the face and further elsewhere.
    pub(crate) fn keys(lowest: f64, spacing: f64) -> impl Iterator<Item = f64> {
        let next = move |&key: &f64| {
            let fine = bell(key, 0.0, 1.2);
            Some(key + spacing * (1.0 - 0.4 * fine + 1.2 * ease(-8.0, -12.0, key) + 2.0 * ease(1.5, 4.0, key)))
        };
        std::iter::successors(Some(lowest), next).take_while(|&key| key < Self::KEYS[1] - 0.4)
    }

    /// The points of a hoop, which crowd toward the face.
    pub(crate) fn ring(&self, key: f64, count: usize) -> Vec<DVec3> {
        let crowding = 0.55 * ease(Self::KEYS[0], -11.0, key);
        let hoop = self.hoop(key);
        let angles = steps(0.0, TAU, count).take(count).map(|angle| angle - crowding * angle.sin());
        angles.map(|angle| self.place(self.modelled(hoop.point(angle)))).collect()
    }

    /// Pushes the features of the face out of the plain head.
    fn modelled(&self, point: DVec3) -> DVec3 {
        if point.z < 3.0 {
            return point;
        }
        let (x, y) = (point.x.abs(), point.y);
        let mound = |at_x: f64, at_y: f64, wide: f64, tall: f64| bell(x, at_x, wide) * bell(y, at_y, tall);
        let ridge = mix(0.1, 2.1, ((0.7 - y) / 4.2).clamp(0.0, 1.0)) * ease(1.8, 0.3, y) * ease(-4.9, -3.3, y);
        let nose = ridge * bell(x, 0.0, mix(0.75, 1.15, ease(0.0, -4.0, y))) + 0.6 * mound(1.3, -3.95, 0.6, 0.6);
        let brow = 0.2 * mound(2.9, 1.7, 2.2, 0.8);
        let chin = 0.5 * mound(0.0, -10.2, 2.0, 1.1) - 0.1 * mound(0.0, -8.5, 1.8, 0.5);
        let smile = 0.2 + 0.04 * x * x;
        let lips = (0.36 * bell(y - smile, -6.55, 0.6) + 0.38 * bell(y - smile, -7.5, 0.55)) * ease(2.8, -0.3, x)
            - 0.33 * bell(y - smile, -7.0, 0.27) * ease(2.9, 1.0, x);
        let cheek = 0.4 * mound(4.0, -2.8, 1.8, 1.8) - 0.55 * mound(self.eye.x - 0.3, 0.1, 1.8, 1.2);
        let face = point.z + ease(3.0, 6.0, point.z) * (self.boldness * (nose + brow + chin) + lips + cheek);
        point.with_z(self.lidded(x - self.eye.x, y, face))
    }

    /// Wraps the face over the eyeball, and dips it inside the eyeball within an almond.
    fn lidded(&self, across: f64, up: f64, face: f64) -> f64 {
        let from_center = across.hypot(up);
        let ball = self.eye.z + EYE_RADIUS - from_center.powi(2) / (1.7 * EYE_RADIUS);
        let outside = (up + 0.04).abs() / 0.46 + (across / 1.3).powi(2) - 1.0;
        let lid = ball + (0.3 * outside).clamp(-0.3, 0.16);
        mix(lid, face, ease(0.9, 2.0, (0.85 * across).hypot(1.25 * up)))
    }

    /// A point on the edge of the left upper eyelid, from -1 by the nose to 1 by the temple.
    pub(crate) fn eyelid(&self, along: f64) -> DVec3 {
        let (across, up) = (1.3 * along, 0.46 * (1.0 - along * along));
        self.place(self.modelled(dvec3(self.eye.x + across, up, self.eye.z + EYE_RADIUS)))
    }

    /// The left eyeball.
    pub(crate) fn eyeball(&self, white: Material) -> Surface {
        const SIDES: usize = 14;
        let on_ball = |point: DVec3| self.place(self.eye + EYE_RADIUS * dvec3(point.x, -point.z, point.y));
        let rings = [125.0, 85.0, 65.0, 50.0, 37.0, 25.0, 13.0].map(|from_pupil: f64| {
            let (sin, cos) = from_pupil.to_radians().sin_cos();
            Hoop::level(DVec3::Y * cos, sin, sin).points(SIDES).map(on_ball).collect()
        });
        let mut ball = Surface::default();
        ball.add_shell([DVec3::NEG_Y, DVec3::Y].map(on_ball), rings, white);
        ball.faces.iter_mut().rev().take(2 * SIDES).for_each(|face| face.material = Material::Iris);
        ball
    }

    /// Both ears.
    pub(crate) fn ears(&self, material: Material) -> Surface {
        let turn = DQuat::from_rotation_y(-0.42) * DQuat::from_rotation_z(-0.14) * DQuat::from_rotation_x(-0.25);
        let size = dvec3(0.6, 2.7, 1.6) * self.stretch.y;
        let mut ears = Surface::default();
        let center = self.place(dvec3(7.35, -1.8, -0.7));
        ears.add_ellipsoid(DAffine3::from_scale_rotation_translation(size, turn, center), 12, material);
        ears.append(ears.mirrored());
        ears
    }
}
