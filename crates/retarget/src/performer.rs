//! Poses the human for each frame, from the pelvis outward, and keeps its joint values.

use crate::attitude::{Attitude, LimbAttitude};
use crate::axes::{Axes, middle, turn};
use crate::feet::{Foot, Footing, Leg};
use crate::fit::{Aim, Chain};
use crate::map::{BoneMap, SIDES};
use crate::skeleton::{Limb, Marker, Skeleton};
use glam::{DAffine3, DMat3, DVec3};
use pantin_files::Diagnostic;
use peabody::{Clip, Figure, JointKey, Mover, SegmentKey, Track, sampling};
use std::collections::BTreeMap;

const MOST_LIFTS: usize = 5;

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

pub(crate) struct Performer {
    figure: Figure,
    skeleton: Skeleton,
    axes: Axes,
    legs: [Leg; 2],
    /// The tip of each foot, on the sole.
    tips: [Marker; 2],
    places: Vec<DAffine3>,
    /// Of the joints that are moved.
    values: BTreeMap<JointKey, Vec<f64>>,
}

impl Performer {
    pub(crate) fn new(human: &Figure) -> Result<Self, Diagnostic> {
        let mut figure = sampling::at_zero(human);
        let unfit = |why: String| Diagnostic::error(format!("cannot retarget onto `{}`: {why}", human.name()));
        let skeleton = Skeleton::find(&figure, &BoneMap::of_human(human)).map_err(|error| unfit(error.message))?;
        let root = figure[skeleton.pelvis].sites().next();
        root.map(|site| figure.reroot(site)).transpose()?;
        let standing = skeleton.standing_axes(&figure).ok_or_else(|| unfit("it does not stand at zero".into()))?;
        figure.set_location(DAffine3::from_mat3(standing.transpose()) * figure.location());
        // Half bent, elbows and knees show which way they go.
        let mut bent = figure.clone();
        for limb in skeleton.arms.iter().chain(&skeleton.legs) {
            Chain::between(&figure, limb.upper.segment, limb.lower.segment).set_shares(&mut bent, |_| 0.5);
        }
        let axes = Axes::learn(&skeleton, &[figure.clone(), bent]);
        let sole = |side: usize, segment: &str, site: &str| {
            let segment = format!("{}_{segment}", SIDES[side]);
            let key = figure.find_site(&segment, site).ok_or_else(|| unfit(format!("it has no `{segment}.{site}`")))?;
            Ok::<_, Diagnostic>(Marker { segment: figure[key].segment(), point: figure[key].location.translation })
        };
        let tips = [sole(0, "toes", "distal")?, sole(1, "toes", "distal")?];
        let leg = |side: usize, heel: Marker| {
            let own = &skeleton.legs[side];
            let [hip, knee, ankle] = [own.upper, own.lower, own.end].map(|joint| joint.at(&figure));
            let sole_from_world = (turn(&figure, own.end.segment) * axes.feet[side]).transpose();
            let [heel, ball] =
                [heel, own.extra.unwrap_or(tips[side])].map(|own| sole_from_world * (own.at(&figure) - ankle));
            let (thigh, shank) = (hip.distance(knee), knee.distance(ankle));
            Leg { hip: hip - middle(&skeleton.legs, |leg| leg.upper, &figure), thigh, shank, heel, ball }
        };
        let legs = [leg(0, sole(0, "foot", "heel")?), leg(1, sole(1, "foot", "heel")?)];
        Ok(Self { figure, skeleton, axes, legs, tips, places: Vec::new(), values: BTreeMap::new() })
    }

    pub(crate) fn leg_length(&self) -> f64 {
        self.skeleton.leg_length
    }

    pub(crate) fn legs(&self) -> [Leg; 2] {
        self.legs
    }

    /// Adds a frame.
    pub(crate) fn perform(&mut self, attitude: &Attitude, footing: &Footing) {
        let Self { figure, skeleton, axes, .. } = self;
        let now = figure.segment_frame(skeleton.pelvis);
        let hips = now.inverse().transform_point3(middle(&skeleton.legs, |leg| leg.upper, figure));
        let pelvis = attitude.pelvis * axes.pelvis.transpose();
        let mut place = DAffine3::from_mat3_translation(pelvis, footing.hips - pelvis * hips);
        figure.set_location(place * now.inverse() * figure.location());
        let mut poser = Poser { figure, skeleton, axes, moved: Vec::new() };
        poser.trunk(attitude);
        // A straight leg at its hip's limit can leave the floor only if the whole body rises.
        let mut sunk = 0.0;
        for _ in 0..MOST_LIFTS {
            place.translation.y += sunk;
            poser.figure.set_location(DAffine3::from_translation(DVec3::Y * sunk) * poser.figure.location());
            let [left, right] =
                [0, 1].map(|side| poser.leg(side, &self.legs[side], &attitude.legs[side], &footing.feet[side]));
            sunk = left.max(right);
            if sunk < 0.1 {
                break;
            }
        }
        for side in 0..2 {
            poser.arm(side, attitude);
            poser.toes(side, &self.legs[side], self.tips[side]);
        }
        let mut moved = poser.moved;
        moved.sort_unstable();
        moved.dedup();
        for joint in moved {
            let axes = self.figure[joint].axes().iter().zip(self.figure.values(joint));
            self.values
                .entry(joint)
                .or_default()
                .extend(axes.map(|(axis, &value)| axis.clamp(sampling::rounded(value))));
        }
        self.places.push(place);
    }

    pub(crate) fn into_clip(self, rate_hz: f64) -> Result<Clip, Diagnostic> {
        let Self { figure, skeleton, places, values, .. } = self;
        let samples = places.len();
        let place = Track::of_place(figure[skeleton.pelvis].name().clone(), places);
        let joints = values.into_iter().map(|(key, values)| {
            Track::new(Mover::Joint(figure[key].name().clone()), figure[key].axes().len(), values)
        });
        Clip::new(rate_hz, samples, [place].into_iter().chain(joints).collect())
    }
}

struct Poser<'a> {
    figure: &'a mut Figure,
    skeleton: &'a Skeleton,
    axes: &'a Axes,
    moved: Vec<JointKey>,
}

impl Poser<'_> {
    fn chain(&mut self, from: SegmentKey, to: SegmentKey) -> Chain {
        let chain = Chain::between(self.figure, from, to);
        self.moved.extend(chain.joints());
        chain
    }

    /// Points the bone from one joint to the next.
    fn bone(&self, from: Marker, to: Marker, goal: DVec3, weight: f64) -> Aim {
        let own = turn(self.figure, from.segment).transpose() * from.toward(to, self.figure);
        Aim::direction(from.segment, own, goal, weight)
    }

    fn trunk(&mut self, attitude: &Attitude) {
        let (Skeleton { pelvis, chest, head, .. }, axes) = (self.skeleton, self.axes);
        self.chain(*pelvis, *chest).fit(self.figure, &Aim::axes(*chest, axes.chest, attitude.chest, 1.0));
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

    fn arm(&mut self, side: usize, attitude: &Attitude) {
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
    fn leg(&mut self, side: usize, sizes: &Leg, recorded: &LimbAttitude, foot: &Foot) -> f64 {
        let (leg, sole) = (&self.skeleton.legs[side], self.axes.feet[side]);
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
        let chain = self.chain(self.skeleton.pelvis, leg.end.segment);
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
    fn toes(&mut self, side: usize, sizes: &Leg, tip: Marker) {
        let leg = &self.skeleton.legs[side];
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
