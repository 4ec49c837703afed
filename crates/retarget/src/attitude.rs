//! One frame of a performance, in terms that hold for any skeleton. All is in the world, with y up.

use crate::axes::{Axes, axes_from, turn};
use crate::skeleton::{Limb, Marker, Skeleton};
use glam::{DMat3, DQuat, DVec3};
use peabody::Figure;

/// The directions of a limb's two bones, of the hinge between them, and of its hand or foot.
#[derive(Clone, Copy)]
pub(crate) struct LimbAttitude {
    pub(crate) upper: DVec3,
    pub(crate) lower: DVec3,
    pub(crate) hinge: DVec3,
    pub(crate) end: DMat3,
}

pub(crate) struct UpperBody {
    pub(crate) chest: DMat3,
    pub(crate) head: Option<DMat3>,
    /// How each shoulder is turned from rest, in the chest's body axes.
    pub(crate) shrugs: [DQuat; 2],
    pub(crate) arms: [LimbAttitude; 2],
    /// The direction of each bone of each digit, in the hand's axes.
    pub(crate) digits: [Vec<Vec<DVec3>>; 2],
}

/// Places are scaled to the human.
pub(crate) struct LowerBody {
    pub(crate) hips: DVec3,
    pub(crate) ankles: [DVec3; 2],
    pub(crate) toes: [DVec3; 2],
    /// The height of the lowest part that is not a foot.
    pub(crate) lowest: f64,
    pub(crate) pelvis: DMat3,
    pub(crate) legs: [LimbAttitude; 2],
}

/// One pose of a skeleton, and how to read it.
pub(crate) struct Attitude<'a> {
    pose: &'a Figure,
    skeleton: &'a Skeleton,
    axes: &'a Axes,
    upright: DMat3,
}

impl<'a> Attitude<'a> {
    /// With no legs to turn on, an upper body is read as if its pelvis faced forward.
    pub(crate) fn of(pose: &'a Figure, skeleton: &'a Skeleton, axes: &'a Axes) -> Self {
        let left = axes.upright * turn(pose, skeleton.pelvis.segment) * axes.pelvis.x_axis;
        let heading = if skeleton.legs.is_some() { DMat3::IDENTITY } else { axes_from(left, DVec3::Y) };
        Self { pose, skeleton, axes, upright: heading.transpose() * axes.upright }
    }

    fn part(&self, segment: peabody::SegmentKey) -> DMat3 {
        self.upright * turn(self.pose, segment)
    }

    fn toward(&self, from: Marker, to: Marker) -> DVec3 {
        self.upright * from.toward(to, self.pose)
    }

    fn limb(&self, limb: &Limb, hinge: DVec3, end: DMat3) -> LimbAttitude {
        let (upper, usual) = (self.toward(limb.upper, limb.lower), self.part(limb.upper.segment) * hinge);
        // The plane of a nearly straight limb is noise, and that of an overstretched one is backwards.
        let seen = self.upright * limb.bend(self.pose);
        let hinge = (0.1 * usual + seen * seen.dot(usual).max(0.0)).reject_from_normalized(upper);
        let (lower, end) = (self.toward(limb.lower, limb.end), self.part(limb.end.segment) * end);
        LimbAttitude { upper, lower, hinge: hinge.normalize_or(usual), end }
    }

    pub(crate) fn upper_body(&self) -> UpperBody {
        let Self { skeleton, axes, .. } = *self;
        let chest = self.part(skeleton.chest) * axes.chest;
        let arms = [0, 1].map(|side| self.limb(&skeleton.arms[side], axes.elbows[side], axes.hands[side]));
        let shrug = |side: usize| {
            let arm = &skeleton.arms[side];
            let now = arm.extra.and_then(|from| (chest.transpose() * self.toward(from, arm.upper)).try_normalize());
            now.map_or(DQuat::IDENTITY, |now| DQuat::from_rotation_arc(axes.clavicles[side], now))
        };
        let digits = |side: usize| {
            let in_hand = |bone: &[_]| arms[side].end.transpose() * self.toward(bone[0], bone[1]);
            skeleton.arms[side].digits.iter().map(|digit| digit.windows(2).map(in_hand).collect()).collect()
        };
        let head = skeleton.head.map(|head| self.part(head.segment) * axes.head);
        UpperBody { chest, head, shrugs: [0, 1].map(shrug), arms, digits: [0, 1].map(digits) }
    }

    pub(crate) fn lower_body(&self, scale: f64) -> Option<LowerBody> {
        let Self { pose, skeleton, axes, upright } = *self;
        let (legs, place) = (skeleton.legs.as_ref()?, |point: DVec3| upright * point * scale);
        Some(LowerBody {
            hips: place(skeleton.hips(pose)),
            ankles: legs.each_ref().map(|leg| place(leg.end.at(pose))),
            toes: legs.each_ref().map(|leg| place(leg.extra.unwrap_or(leg.end).at(pose))),
            lowest: skeleton.lowest_above_the_feet(pose, upright.row(1)) * scale,
            pelvis: self.part(skeleton.pelvis.segment) * axes.pelvis,
            legs: [0, 1].map(|side| self.limb(&legs[side], axes.knees[side], axes.feet[side])),
        })
    }
}
