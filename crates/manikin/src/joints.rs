//! Each joint's axes and ranges of motion, which are the same for every body.

use crate::bone::{Bone, Limb, Mirror, THUMB, VERTEBRAE};
use crate::landmarks::{THUMB_DIRECTION, THUMB_PAD};
use glam::DVec3;
use peabody::Axis;

const X: DVec3 = DVec3::X;
const Y: DVec3 = DVec3::Y;
const Z: DVec3 = DVec3::Z;
const NEG_X: DVec3 = DVec3::NEG_X;
const NEG_Y: DVec3 = DVec3::NEG_Y;
const NEG_Z: DVec3 = DVec3::NEG_Z;

/// How the spine's motion is shared, from the waist up: the lower back bends most, and the chest twists most.
const FLEXION_SHARES: [u8; VERTEBRAE] = [17, 16, 15, 14, 12, 12, 10, 8, 6, 6, 6, 5, 4, 4, 4, 4, 4];
const SIDE_BEND_SHARES: [u8; VERTEBRAE] = [5, 8, 10, 9, 8, 8, 8, 7, 6, 5, 5, 5, 4, 4, 4, 4, 4];
const TWIST_SHARES: [u8; VERTEBRAE] = [2, 2, 2, 2, 2, 2, 3, 4, 5, 6, 7, 7, 7, 7, 7, 7, 7];

/// A direction, and the least and greatest angles about it.
type Range = (DVec3, f64, f64);

/// The axes of the joint that `bone` hangs from, in the language's order: the last is nearest the pelvis.
pub(crate) fn axes(bone: Bone) -> Vec<Axis> {
    let nearest_first = match bone {
        Bone::Pelvis | Bone::Chest => vec![],
        Bone::Vertebra(level) => spine(level).to_vec(),
        Bone::Neck => vec![(X, -35.0, 40.0), (NEG_Z, -30.0, 30.0), (Y, -35.0, 35.0)],
        Bone::Head => vec![(X, -30.0, 25.0), (NEG_Z, -12.0, 12.0), (Y, -40.0, 40.0)],
        Bone::Paired(_, Limb::Eye) => left_limb(Limb::Eye),
        Bone::Paired(side, limb) => {
            left_limb(limb).into_iter().map(|(direction, lower, upper)| (side.axis(direction), lower, upper)).collect()
        }
    };
    nearest_first
        .into_iter()
        .rev()
        .map(|(direction, lower, upper)| Axis::turn(direction).limited(lower, upper))
        .collect()
}

fn spine(level: usize) -> [Range; 3] {
    let part = |shares: [u8; VERTEBRAE], whole: f64| {
        // Rounding the running total keeps the limits short to write, and their sum exact.
        let sum = |count: usize| shares[..count].iter().map(|&share| f64::from(share)).sum::<f64>();
        let tenths_below = |count: usize| (whole * 10.0 * sum(count) / sum(VERTEBRAE)).round();
        (tenths_below(level + 1) - tenths_below(level)) / 10.0
    };
    let (side, twist) = (part(SIDE_BEND_SHARES, 35.0), part(TWIST_SHARES, 45.0));
    [(X, -part(FLEXION_SHARES, 25.0), part(FLEXION_SHARES, 80.0)), (NEG_Z, -side, side), (Y, -twist, twist)]
}

fn left_limb(limb: Limb) -> Vec<Range> {
    let thumb_hinge = THUMB_DIRECTION.cross(THUMB_PAD);
    match limb {
        Limb::Eye => vec![(Y, -45.0, 45.0), (X, -30.0, 45.0)],
        Limb::Clavicle => vec![(Z, -5.0, 45.0), (NEG_Y, -15.0, 15.0)],
        Limb::UpperArm => vec![(NEG_X, -60.0, 180.0), (Z, -45.0, 180.0), (NEG_Y, -90.0, 70.0)],
        Limb::Forearm => vec![(NEG_X, 0.0, 150.0)],
        Limb::Palm => vec![(NEG_Y, -80.0, 80.0), (NEG_Z, -70.0, 80.0), (NEG_X, -30.0, 20.0)],
        Limb::Digit(THUMB, 0) => vec![(NEG_Y, -20.0, 70.0), (NEG_X, -30.0, 30.0)],
        Limb::Digit(THUMB, 1) => vec![(thumb_hinge, -10.0, 55.0)],
        Limb::Digit(THUMB, _) => vec![(thumb_hinge, -15.0, 80.0)],
        Limb::Digit(digit, 0) => vec![(NEG_Z, -30.0, 90.0), (if digit < 2 { NEG_X } else { X }, -15.0, 20.0)],
        Limb::Digit(_, 1) => vec![(NEG_Z, 0.0, 100.0)],
        Limb::Digit(..) => vec![(NEG_Z, 0.0, 80.0)],
        Limb::Thigh => vec![(NEG_X, -30.0, 120.0), (Z, -30.0, 45.0), (NEG_Y, -45.0, 40.0)],
        Limb::Shank => vec![(X, 0.0, 135.0)],
        Limb::Foot => vec![(NEG_X, -50.0, 20.0), (Z, -35.0, 15.0), (NEG_Y, -20.0, 20.0)],
        Limb::Toes => vec![(X, -70.0, 30.0)],
    }
}
