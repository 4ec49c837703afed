//! How a body's directions lie in its segments' own axes.
//!
//! Body axes are x to the left, y up and z forward. They are read from the pose with every joint at zero where that
//! is a standing person, whatever the arms do. Some skeletons are a heap at zero; theirs come from the recording.
//! Hinges and soles always come from the recording, since rest poses twist arms and splay legs.

use crate::skeleton::{Limb, Marker, Skeleton, leftward, middle};
use glam::{DMat3, DVec3};
use peabody::{Figure, SegmentKey, sampling};

pub(crate) struct Axes {
    /// Turns the recording so that y is up.
    pub(crate) upright: DMat3,
    pub(crate) pelvis: DMat3,
    pub(crate) chest: DMat3,
    pub(crate) head: DMat3,
    /// From the breastbone to the shoulder at rest, in the chest's body axes.
    pub(crate) clavicles: [DVec3; 2],
    /// What the elbows and knees bend about, in the upper bone's axes.
    pub(crate) elbows: [DVec3; 2],
    pub(crate) knees: [DVec3; 2],
    /// With x to the thumb's side and y to the fingers.
    pub(crate) hands: [DMat3; 2],
    /// Body axes while the foot is flat on the floor.
    pub(crate) feet: [DMat3; 2],
}

pub(crate) fn turn(figure: &Figure, segment: SegmentKey) -> DMat3 {
    figure.segment_frame(segment).matrix3
}

/// Axes whose y is `y`, and whose x is as near `x` as can be.
pub(crate) fn axes_from(x: DVec3, y: DVec3) -> DMat3 {
    let y = y.normalize_or(DVec3::Y);
    let z = Some(x.cross(y)).filter(|z| z.length() > 1e-9).map_or(y.any_orthonormal_vector(), DVec3::normalize);
    DMat3::from_cols(y.cross(z), y, z)
}

/// The coordinate axis that a direction is near, or else the direction.
fn snapped(direction: DVec3, within_deg: f64) -> DVec3 {
    let direction = direction.normalize_or_zero();
    let axes = DVec3::AXES.into_iter().map(|axis| axis * axis.dot(direction).signum());
    axes.into_iter().find(|axis| axis.dot(direction) > within_deg.to_radians().cos()).unwrap_or(direction)
}

/// The mean of a vector of the world, as a segment sees it.
fn seen_from(segment: SegmentKey, poses: &[Figure], vector: impl Fn(&Figure) -> DVec3) -> DVec3 {
    poses.iter().map(|pose| turn(pose, segment).transpose() * vector(pose)).sum::<DVec3>() / poses.len() as f64
}

impl Skeleton {
    /// The body's axes in the world, if it is standing straight, whichever way up.
    pub(crate) fn standing_axes(&self, pose: &Figure) -> Option<DMat3> {
        let (trunk, left) = (self.trunk(pose), leftward(self.lower_limbs(), pose));
        let stilts = |legs| (self.hips(pose) - middle(legs, |leg| leg.end, pose)) / self.leg_length;
        let legs = self.legs.as_ref().map_or(trunk, stilts);
        let is_standing = legs.dot(trunk) > 0.7 && left.dot(trunk).abs() < 0.3;
        is_standing.then(|| axes_from(snapped(left, 15.0), snapped(legs + trunk, 15.0)))
    }
}

impl Axes {
    /// There must be a pose.
    pub(crate) fn learn(skeleton: &Skeleton, poses: &[Figure], up: DVec3) -> Self {
        let zero = [sampling::at_zero(&poses[0])];
        let standing = skeleton.standing_axes(&zero[0]);
        let rest = if standing.is_some() { &zero } else { poses };
        let trunk_part = |segment, limbs| match standing {
            Some(axes) => turn(&zero[0], segment).transpose() * axes,
            None => {
                let left = seen_from(segment, poses, |pose| leftward(limbs, pose));
                let up = seen_from(segment, poses, |pose| skeleton.trunk(pose));
                axes_from(snapped(left, 40.0), snapped(up, 40.0))
            }
        };
        let pelvis = trunk_part(skeleton.pelvis.segment, skeleton.lower_limbs());
        let chest = trunk_part(skeleton.chest, &skeleton.arms);
        let forward = |pose: &Figure| turn(pose, skeleton.chest) * chest.z_axis;
        let left = |pose: &Figure| turn(pose, skeleton.pelvis.segment) * pelvis.x_axis;
        let hinge = |limb: &Limb, usual: &dyn Fn(&Figure) -> DVec3| {
            let seen = seen_from(limb.upper.segment, poses, |pose| limb.bend(pose) * limb.bend(pose).length());
            (seen + 0.02 * seen_from(limb.upper.segment, rest, usual)).normalize_or(DVec3::X)
        };
        let clavicle = |arm: &Limb| {
            let toward = |pose: &Figure| arm.extra.map_or(DVec3::ZERO, |clavicle| clavicle.toward(arm.upper, pose));
            (chest.transpose() * seen_from(skeleton.chest, rest, toward)).normalize_or(DVec3::X)
        };
        let elbow = |arm: &Limb| hinge(arm, &|pose| arm.upper.toward(arm.lower, pose).cross(forward(pose)));
        let foot = |leg: &Limb| {
            let up = sole_up(leg, poses, up, skeleton.leg_length);
            let up = up.unwrap_or_else(|| seen_from(leg.end.segment, rest, |pose| leg.end.toward(leg.lower, pose)));
            let toes = leg.extra.map(|toes| seen_from(leg.end.segment, rest, |pose| leg.end.toward(toes, pose)));
            let across = toes.map(|toes| up.normalize_or_zero().cross(toes)).filter(|across| across.length() > 0.5);
            axes_from(across.unwrap_or_else(|| seen_from(leg.end.segment, rest, left)), up)
        };
        let legs = skeleton.legs.as_ref();
        Self {
            upright: axes_from(DVec3::X, up).transpose(),
            pelvis,
            chest,
            head: skeleton.head.map_or(chest, |head| trunk_part(head.segment, &skeleton.arms)),
            clavicles: skeleton.arms.each_ref().map(clavicle),
            elbows: skeleton.arms.each_ref().map(elbow),
            knees: legs.map_or([DVec3::X; 2], |legs| legs.each_ref().map(|leg| hinge(leg, &left))),
            feet: legs.map_or([DMat3::IDENTITY; 2], |legs| legs.each_ref().map(foot)),
            hands: skeleton.arms.each_ref().map(|arm| hand(arm, rest, forward)),
        }
    }
}

/// Without fingers to go by, a hand rests in line with its forearm, with the thumb forward.
fn hand(arm: &Limb, rest: &[Figure], forward: impl Fn(&Figure) -> DVec3) -> DMat3 {
    let between = |from: Marker, to: Marker| seen_from(arm.end.segment, rest, |pose| from.toward(to, pose));
    match &arm.digits[..] {
        [_, index, middle, _, little] => axes_from(between(little[0], index[0]), between(arm.end, middle[0])),
        _ => axes_from(seen_from(arm.end.segment, rest, forward), between(arm.lower, arm.end)),
    }
}

/// A foot is flat when its ankle is lowest, unless the shank then shows that the person is not standing.
fn sole_up(leg: &Limb, poses: &[Figure], up: DVec3, leg_length: f64) -> Option<DVec3> {
    let height = |pose: &Figure| leg.end.at(pose).dot(up);
    let mut standing: Vec<_> = poses.iter().filter(|pose| leg.end.toward(leg.lower, pose).dot(up) > 0.75).collect();
    standing.sort_by(|a, b| height(a).total_cmp(&height(b)));
    let low = height(standing.get(standing.len() / 10)?);
    standing.retain(|pose| height(pose) <= low + 0.012 * leg_length);
    // A median, since the ankle is low as the heel strikes too.
    let mut seen: Vec<_> = standing.iter().map(|pose| turn(pose, leg.end.segment).transpose() * up).collect();
    let median = [0, 1, 2].map(|axis| {
        seen.sort_by(|a, b| a[axis].total_cmp(&b[axis]));
        seen.get(seen.len() / 2).map_or(0.0, |own| own[axis])
    });
    DVec3::from(median).try_normalize()
}
