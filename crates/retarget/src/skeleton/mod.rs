//! The parts of a body among a figure's segments.

mod digits;
mod search;

use crate::map::BoneMap;
use glam::DVec3;
use pantin_files::Diagnostic;
use peabody::{Figure, SegmentKey};
use search::Search;

/// Thigh and shank over upper arm and forearm, in an average adult.
const LEG_PER_ARM: f64 = 1.5;

/// A point on a segment: as a rule, the centre of the joint that it hangs from.
#[derive(Clone, Copy)]
pub(crate) struct Marker {
    pub(crate) segment: SegmentKey,
    pub(crate) point: DVec3,
}

impl Marker {
    pub(crate) fn at(self, figure: &Figure) -> DVec3 {
        figure.segment_frame(self.segment).transform_point3(self.point)
    }

    pub(crate) fn toward(self, other: Self, figure: &Figure) -> DVec3 {
        (other.at(figure) - self.at(figure)).normalize_or_zero()
    }
}

pub(crate) struct Limb {
    pub(crate) upper: Marker,
    pub(crate) lower: Marker,
    pub(crate) end: Marker,
    /// An arm's clavicle, or a leg's toes.
    pub(crate) extra: Option<Marker>,
    /// None, or five from the thumb on. Each is up to three joints and a tip.
    pub(crate) digits: Vec<Vec<Marker>>,
}

impl Limb {
    pub(crate) fn joints(&self) -> impl Iterator<Item = Marker> {
        [self.upper, self.lower, self.end].into_iter().chain(self.extra)
    }

    /// Along the hinge, and as long as the sine of the bend.
    pub(crate) fn bend(&self, pose: &Figure) -> DVec3 {
        self.upper.toward(self.lower, pose).cross(self.lower.toward(self.end, pose))
    }

    fn length(&self, pose: &Figure) -> f64 {
        let [upper, lower, end] = [self.upper, self.lower, self.end].map(|joint| joint.at(pose));
        upper.distance(lower) + lower.distance(end)
    }
}

pub(crate) fn middle(limbs: &[Limb; 2], joint: fn(&Limb) -> Marker, pose: &Figure) -> DVec3 {
    joint(&limbs[0]).at(pose).midpoint(joint(&limbs[1]).at(pose))
}

pub(crate) fn leftward(limbs: &[Limb; 2], pose: &Figure) -> DVec3 {
    limbs[1].upper.toward(limbs[0].upper, pose)
}

pub(crate) struct Skeleton {
    pub(crate) pelvis: Marker,
    pub(crate) chest: SegmentKey,
    pub(crate) head: Option<Marker>,
    pub(crate) arms: [Limb; 2],
    /// None in a recording of an upper body.
    pub(crate) legs: Option<[Limb; 2]>,
    /// Thigh and shank together, or what they would be for such arms.
    pub(crate) leg_length: f64,
}

impl Skeleton {
    /// What was looked for and will not be followed goes into `doubts`.
    pub(crate) fn find(figure: &Figure, map: &BoneMap, doubts: &mut Vec<String>) -> Result<Self, Diagnostic> {
        let skeleton = Search::new(figure, map).skeleton(doubts)?;
        let limbs = skeleton.lower_limbs();
        let apart = limbs[0].upper.at(figure).distance(limbs[1].upper.at(figure));
        if skeleton.leg_length < 1e-6 || apart < 1e-6 * skeleton.leg_length {
            let (limbs, name) = (if skeleton.legs.is_some() { "legs" } else { "arms" }, figure.name());
            return Err(Diagnostic::error(format!("the {limbs} of `{name}` have no length, or start at one place")));
        }
        Ok(skeleton)
    }

    fn leg_length(arms: &[Limb; 2], legs: Option<&[Limb; 2]>, figure: &Figure) -> f64 {
        let mean = |limbs: &[Limb; 2]| limbs[0].length(figure).midpoint(limbs[1].length(figure));
        legs.map_or_else(|| LEG_PER_ARM * mean(arms), mean)
    }

    /// The pair that shows which way the pelvis faces.
    pub(crate) fn lower_limbs(&self) -> &[Limb; 2] {
        self.legs.as_ref().unwrap_or(&self.arms)
    }

    pub(crate) fn limbs(&self) -> impl Iterator<Item = &Limb> {
        self.arms.iter().chain(self.legs.iter().flatten())
    }

    pub(crate) fn hips(&self, pose: &Figure) -> DVec3 {
        self.legs.as_ref().map_or_else(|| self.pelvis.at(pose), |legs| middle(legs, |leg| leg.upper, pose))
    }

    pub(crate) fn shoulders(&self, pose: &Figure) -> DVec3 {
        middle(&self.arms, |arm| arm.upper, pose)
    }

    /// From the hips to the shoulders, or to the head if the skeleton starts at the shoulders' level.
    pub(crate) fn trunk(&self, pose: &Figure) -> DVec3 {
        let trunk = self.shoulders(pose) - self.hips(pose);
        let head = self.head.filter(|_| trunk.length() < 0.1 * self.leg_length);
        head.map_or(trunk, |head| head.at(pose) - self.hips(pose)).normalize_or_zero()
    }

    /// The lowest that the body comes along `up`, its feet apart, with about as much flesh as an adult has.
    pub(crate) fn lowest_above_the_feet(&self, pose: &Figure, up: DVec3) -> f64 {
        let joints = self.limbs().flat_map(|limb| [(limb.upper, 0.1), (limb.lower, 0.05)]);
        let joints = joints.chain(self.arms.iter().map(|arm| (arm.end, 0.03))).chain(self.head.map(|head| (head, 0.1)));
        joints.map(|(joint, flesh)| joint.at(pose).dot(up) - flesh * self.leg_length).fold(f64::INFINITY, f64::min)
    }

    /// Swaps the sides if the bones named left are on the body's right, and says whether it did. Knees and toes point
    /// forward, whatever the names say.
    pub(crate) fn unmirror(&mut self, poses: &[Figure]) -> bool {
        let Some(legs) = &mut self.legs else { return false };
        let agreement = |pose: &Figure, leg: &Limb| {
            let foot = leg.extra.map(|toes| leg.end.toward(leg.lower, pose).cross(leg.end.toward(toes, pose)));
            (leg.bend(pose) + foot.unwrap_or_default()).dot(leftward(legs, pose))
        };
        let sum: f64 = poses.iter().flat_map(|pose| legs.iter().map(|leg| agreement(pose, leg))).sum();
        let is_mirrored = sum / (2 * poses.len()) as f64 <= -0.15;
        if is_mirrored {
            legs.reverse();
            self.arms.reverse();
        }
        is_mirrored
    }
}
