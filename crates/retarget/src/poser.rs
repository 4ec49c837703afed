//! Poses the parts of a body for one frame, from the pelvis outward.

use crate::attitude::{LimbAttitude, UpperBody};
use crate::axes::{Axes, turn};
use crate::feet::{Foot, Leg};
use crate::fit::{Aim, Chain};
use crate::skeleton::{Limb, Marker, Skeleton};
use glam::{DMat3, DVec3};
use peabody::{Figure, JointKey, SegmentKey};
use std::collections::HashSet;

/// What gives way last where the limits leave no room for all.
struct Weights {
    bones: f64,
    hinge: f64,
    /// For each axis of the hand or foot.
    end: [f64; 3],
}

/// The bones point the right way before their twist is right, and that before the hand.
const ARM: Weights = Weights { bones: 1.5, hinge: 0.3, end: [0.15; 3] };
/// An ankle that can bend no further lifts its heel, and does not twist the leg.
const LEG: Weights = Weights { bones: 0.4, hinge: 1.0, end: [1.5, 0.3, 0.3] };

pub(crate) struct Poser<'a> {
    pub(crate) figure: &'a mut Figure,
    pub(crate) skeleton: &'a Skeleton,
    pub(crate) axes: &'a Axes,
    /// Joints that stay at zero.
    pub(crate) held: &'a HashSet<JointKey>,
    pub(crate) moved: Vec<JointKey>,
}

impl Poser<'_> {
    fn chain(&mut self, from: SegmentKey, to: SegmentKey) -> Chain {
        let chain = Chain::between(self.figure, from, to);
        self.moved.extend(chain.joints());
        chain.without(self.held)
    }

    /// Points the bone from one joint to the next.
    fn bone(&self, from: Marker, to: Marker, goal: DVec3, weight: f64) -> Aim {
        let own = turn(self.figure, from.segment).transpose() * from.toward(to, self.figure);
        Aim::direction(from.segment, own, goal, weight)
    }

    pub(crate) fn trunk(&mut self, attitude: &UpperBody) {
        let (Skeleton { pelvis, chest, head, .. }, axes) = (self.skeleton, self.axes);
        self.chain(pelvis.segment, *chest).fit(self.figure, &Aim::axes(*chest, axes.chest, attitude.chest, 1.0));
        if let Some((head, goal)) = head.zip(attitude.head) {
            self.chain(*chest, head.segment).fit(self.figure, &Aim::axes(head.segment, axes.head, goal, 1.0));
        }
    }

    fn limb_aims(&self, limb: &Limb, hinge: DVec3, end: DMat3, goal: &LimbAttitude, weights: &Weights) -> Vec<Aim> {
        let bones = [
            self.bone(limb.upper, limb.lower, goal.upper, weights.bones),
            self.bone(limb.lower, limb.end, goal.lower, weights.bones),
            Aim::direction(limb.upper.segment, hinge, goal.hinge, weights.hinge),
        ];
        let axis = |axis| Aim::direction(limb.end.segment, end.col(axis), goal.end.col(axis), weights.end[axis]);
        bones.into_iter().chain([0, 1, 2].map(axis)).collect()
    }

    pub(crate) fn arm(&mut self, side: usize, attitude: &UpperBody) {
        let (arm, chest, axes) = (&self.skeleton.arms[side], self.skeleton.chest, self.axes);
        if let Some(clavicle) = arm.extra {
            let goal = turn(self.figure, chest) * axes.chest * (attitude.shrugs[side] * axes.clavicles[side]);
            let aim = self.bone(clavicle, arm.upper, goal, 1.0);
            self.chain(chest, clavicle.segment).fit(self.figure, &[aim]);
        }
        let aims = self.limb_aims(arm, axes.elbows[side], axes.hands[side], &attitude.arms[side], &ARM);
        self.chain(arm.extra.map_or(chest, |own| own.segment), arm.end.segment).fit_limb(self.figure, &aims);
        let hand = turn(self.figure, arm.end.segment) * axes.hands[side];
        for (digit, directions) in arm.digits.iter().zip(&attitude.digits[side]) {
            let bones = digit.windows(2).zip(directions);
            let aims: Vec<_> = bones.map(|(bone, &goal)| self.bone(bone[0], bone[1], hand * goal, 1.0)).collect();
            self.chain(arm.end.segment, digit[aims.len().saturating_sub(1)].segment).fit(self.figure, &aims);
        }
    }

    /// Returns how far the foot is left in the floor.
    pub(crate) fn leg(&mut self, side: usize, leg: &Limb, sizes: &Leg, recorded: &LimbAttitude, foot: &Foot) -> f64 {
        let sole = self.axes.feet[side];
        let hip = leg.upper.at(self.figure);
        let span = (foot.ankle - hip).clamp_length_max(sizes.reach());
        // The knee goes where the triangle of the two bones puts it, in the plane that the recorded leg bent in.
        let (along, length) = (span.normalize_or(DVec3::NEG_Y), span.length().max(1e-6));
        let hinge = recorded.hinge.reject_from_normalized(along).normalize_or(recorded.hinge);
        let cosine = ((sizes.thigh.powi(2) + length.powi(2) - sizes.shank.powi(2)) / (2.0 * sizes.thigh * length))
            .clamp(-1.0, 1.0);
        let upper = along * cosine + along.cross(hinge) * (1.0 - cosine * cosine).sqrt();
        let goal =
            LimbAttitude { upper, lower: (span - upper * sizes.thigh).normalize_or(upper), hinge, end: foot.axes };
        let mut aims = self.limb_aims(leg, self.axes.knees[side], sole, &goal, &LEG);
        aims.push(Aim::point(
            leg.end.segment,
            leg.end.point + sole * foot.pivot,
            hip + span + foot.axes * foot.pivot,
            1.0,
        ));
        let chain = self.chain(self.skeleton.pelvis.segment, leg.end.segment);
        chain.fit_limb(self.figure, &aims);
        // What gave way may have tipped the foot's other end into the floor.
        let marker = |point: DVec3| Marker { segment: leg.end.segment, point: leg.end.point + sole * point };
        let ends = [sizes.heel, sizes.ball].map(|point| (marker(point), point.y - sizes.heel.y));
        for (marker, lowest) in ends {
            let now = marker.at(self.figure);
            if now.y < lowest - 0.01 {
                aims.push(Aim::point(marker.segment, marker.point, now.with_y(lowest), 4.0));
                chain.fit(self.figure, &aims);
            }
        }
        ends.into_iter().map(|(marker, lowest)| lowest - marker.at(self.figure).y).fold(0.0, f64::max)
    }

    /// Toes bend as far as the floor makes them, and leave it with the ball of the foot.
    pub(crate) fn toes(&mut self, side: usize, leg: &Limb, sizes: &Leg, tip: Marker) {
        let Some(toes) = leg.extra else { return };
        let chain = self.chain(leg.end.segment, toes.segment);
        chain.straighten(self.figure);
        let (ball, straight) = (toes.at(self.figure), tip.at(self.figure));
        let height = (ball.y - (sizes.ball.y - sizes.heel.y)).max(0.0) / 2.0;
        if straight.y < height {
            let sole = turn(self.figure, leg.end.segment) * self.axes.feet[side];
            let (forward, drop) = (sole.x_axis.cross(DVec3::Y).normalize_or_zero(), (ball.y - height).max(0.0));
            let ahead = (ball.distance_squared(straight) - drop * drop).max(0.0).sqrt();
            let goal = ball + forward * ahead - DVec3::Y * drop;
            chain.fit(self.figure, &[Aim::point(tip.segment, tip.point, goal, 1.0)]);
        }
    }
}
