//! One frame of a performance, in terms that hold for any skeleton. All is in the world, with y up.

use crate::axes::{Axes, bend, middle, turn};
use crate::skeleton::{Limb, Skeleton};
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

pub(crate) struct Attitude {
    /// Places are scaled to the human.
    pub(crate) hips: DVec3,
    pub(crate) ankles: [DVec3; 2],
    pub(crate) toes: [DVec3; 2],
    pub(crate) pelvis: DMat3,
    pub(crate) chest: DMat3,
    pub(crate) head: Option<DMat3>,
    /// How each shoulder is turned from rest, in the chest's body axes.
    pub(crate) shrugs: [DQuat; 2],
    pub(crate) arms: [LimbAttitude; 2],
    pub(crate) legs: [LimbAttitude; 2],
    /// The direction of each bone of each digit, in the hand's axes.
    pub(crate) digits: [Vec<Vec<DVec3>>; 2],
}

impl Attitude {
    pub(crate) fn of(pose: &Figure, skeleton: &Skeleton, axes: &Axes, scale: f64) -> Self {
        let part = |segment, own: DMat3| axes.upright * turn(pose, segment) * own;
        let toward = |from: crate::skeleton::Marker, to| axes.upright * from.toward(to, pose);
        let place = |point: DVec3| axes.upright * point * scale;
        let limb = |limb: &Limb, hinge: DVec3, end: DMat3| {
            let (upper, usual) = (toward(limb.upper, limb.lower), part(limb.upper.segment, DMat3::IDENTITY) * hinge);
            // The plane of a nearly straight limb is noise, and that of an overstretched one is backwards.
            let seen = axes.upright * bend(limb, pose);
            let hinge = (0.1 * usual + seen * seen.dot(usual).max(0.0)).reject_from_normalized(upper);
            let (lower, end) = (toward(limb.lower, limb.end), part(limb.end.segment, end));
            LimbAttitude { upper, lower, hinge: hinge.normalize_or(usual), end }
        };
        let chest = part(skeleton.chest, axes.chest);
        let arms = [0, 1].map(|side| limb(&skeleton.arms[side], axes.elbows[side], axes.hands[side]));
        let shrug = |side: usize| {
            let arm = &skeleton.arms[side];
            let now = arm.extra.and_then(|clavicle| (chest.transpose() * toward(clavicle, arm.upper)).try_normalize());
            now.map_or(DQuat::IDENTITY, |now| DQuat::from_rotation_arc(axes.clavicles[side], now))
        };
        let digits = |side: usize| {
            let in_hand = |bone: &[_]| arms[side].end.transpose() * toward(bone[0], bone[1]);
            skeleton.arms[side].digits.iter().map(|digit| digit.windows(2).map(in_hand).collect()).collect()
        };
        Self {
            hips: place(middle(&skeleton.legs, |leg| leg.upper, pose)),
            ankles: skeleton.legs.each_ref().map(|leg| place(leg.end.at(pose))),
            toes: skeleton.legs.each_ref().map(|leg| place(leg.extra.unwrap_or(leg.end).at(pose))),
            pelvis: part(skeleton.pelvis, axes.pelvis),
            chest,
            head: skeleton.head.map(|head| part(head.segment, axes.head)),
            shrugs: [0, 1].map(shrug),
            arms,
            legs: [0, 1].map(|side| limb(&skeleton.legs[side], axes.knees[side], axes.feet[side])),
            digits: [0, 1].map(digits),
        }
    }
}
