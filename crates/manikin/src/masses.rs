//! Segment masses and their centres, from de Leva's 1996 adjustment of Zatsiorsky's measurements.
//!
//! His three parts of the trunk, his head, hand and foot are each several segments here. A part's mass is shared among
//! its segments, whose centres are then moved together until the part's own centre is where he puts it.

use crate::Measure::*;
use crate::bone::{Bone, Limb, Mirror, VERTEBRAE};
use crate::landmarks::Landmarks;
use crate::{Body, Side};
use glam::{DVec3, dvec3};

/// The vertebrae below this one carry the middle of the trunk.
const FIRST_IN_CHEST: usize = 8;

pub(crate) struct Lump {
    pub(crate) bone: Bone,
    pub(crate) mass: f64,
    /// In the world, with every joint at zero.
    pub(crate) center: DVec3,
}

pub(crate) fn lumps(body: &Body, at: &Landmarks) -> Vec<Lump> {
    let mut parts = Parts { body, lumps: Vec::with_capacity(Bone::all().len()) };
    parts.add_trunk(at);
    for side in Side::BOTH {
        parts.add_limbs(at, side);
    }
    let kilograms_per_share = body[Mass] / parts.lumps.iter().map(|lump| lump.mass).sum::<f64>();
    parts.lumps.iter_mut().for_each(|lump| lump.mass *= kilograms_per_share);
    parts.lumps
}

struct Parts<'a> {
    body: &'a Body,
    lumps: Vec<Lump>,
}

/// Per cent of the body's mass, and of the way along the part, for a woman and for a man.
type Row = [(f64, f64); 2];

impl Parts<'_> {
    fn add(&mut self, row: Row, ends: [DVec3; 2], members: impl IntoIterator<Item = (Bone, f64, DVec3)>) {
        let (share, along) = self.body.sex().pick(row[0], row[1]);
        let first = self.lumps.len();
        self.lumps.extend(members.into_iter().map(|(bone, mass, center)| Lump { bone, mass, center }));
        let members = &mut self.lumps[first..];
        let total: f64 = members.iter().map(|lump| lump.mass).sum();
        let center = members.iter().map(|lump| lump.center * lump.mass).sum::<DVec3>() / total;
        let shift = ends[0].lerp(ends[1], along / 100.0) - center;
        for lump in members {
            (lump.mass, lump.center) = (lump.mass * share / total, lump.center + shift);
        }
    }

    fn add_trunk(&mut self, at: &Landmarks) {
        let body = self.body;
        let level = |height: f64, forward: f64| dvec3(0.0, height, forward * at.scale);
        let xiphoid = body[SternumHeight] - body.sex().pick(0.269, 0.321) * (body[SternumHeight] - at.hip.y);
        let (nape, xiphoid) = (level(body[NeckHeight], -1.0), level(xiphoid, 1.0));
        let (navel, hips) = (level(body[WaistHeight], 2.0), level(at.hip.y, -0.5));
        let slice = |index: usize| {
            let (low, high) = (at.spine[index].y, at.spine[index + 1].y);
            (Bone::Vertebra(index), high - low, level(low.midpoint(high), 0.0))
        };
        self.add([(12.47, 49.20), (11.17, 61.15)], [navel, hips], [(Bone::Pelvis, 1.0, hips)]);
        self.add([(14.65, 45.12), (16.33, 45.02)], [xiphoid, navel], (0..FIRST_IN_CHEST).map(slice));
        let collar = at.collar.midpoint(at.shoulder);
        let girdle = Side::BOTH.map(|side| (Bone::Paired(side, Limb::Clavicle), 1.5, side.point(collar)));
        let chest =
            (FIRST_IN_CHEST..VERTEBRAE).map(slice).chain(girdle).chain([(Bone::Chest, 3.0, collar.with_x(0.0))]);
        self.add([(15.45, 50.50), (15.96, 50.66)], [nape, xiphoid], chest);

        let eyes = Side::BOTH.map(|side| (Bone::Paired(side, Limb::Eye), 0.0015, side.point(at.eye)));
        let neck = (Bone::Neck, 0.18, at.skull.midpoint(at.spine[VERTEBRAE]));
        let head = [neck, (Bone::Head, 0.817, at.skull.lerp(at.top, 0.3))].into_iter().chain(eyes);
        self.add([(6.68, 48.41), (6.94, 50.02)], [at.top, nape.with_z(0.0)], head);
    }

    fn add_limbs(&mut self, at: &Landmarks, side: Side) {
        let member = |limb, share: f64, center| (Bone::Paired(side, limb), share, side.point(center));
        let ends = |from, to| [side.point(from), side.point(to)];
        for (limb, row, from, to) in [
            (Limb::UpperArm, [(2.55, 57.54), (2.71, 57.72)], at.shoulder, at.elbow),
            (Limb::Forearm, [(1.38, 45.59), (1.62, 45.74)], at.elbow, at.wrist),
            (Limb::Thigh, [(14.78, 36.12), (14.16, 40.95)], at.hip, at.knee),
            (Limb::Shank, [(4.81, 44.16), (4.33, 44.59)], at.knee, at.ankle),
        ] {
            self.add(row, ends(from, to), [member(limb, 1.0, from)]);
        }
        let knuckle = at.digits[1][0];
        let phalanges = at.digits.iter().enumerate().flat_map(|(digit, points)| {
            let center = |bone: usize| points[bone].midpoint(points[bone + 1]);
            (0..3).map(move |bone| member(Limb::Digit(digit, bone), [0.03, 0.016, 0.01][bone], center(bone)))
        });
        let palm = member(Limb::Palm, 0.72, at.wrist.midpoint(knuckle));
        self.add([(0.56, 74.74), (0.61, 79.00)], ends(at.wrist, knuckle), phalanges.chain([palm]));

        let half = self.body[FootLength] / 2.0;
        let (heel, tip) = (dvec3(at.ankle.x, 0.6 * at.ankle.y, -half), dvec3(at.ankle.x, 0.15 * at.ankle.y, half));
        let foot = [member(Limb::Foot, 0.87, heel.lerp(tip, 0.37)), member(Limb::Toes, 0.13, heel.lerp(tip, 0.85))];
        self.add([(1.29, 40.14), (1.37, 44.15)], ends(heel, tip), foot);
    }
}
