//! Compression and shear at L4/L5, from a static model with a single equivalent muscle.
//!
//! The muscle runs parallel to the spine, on an ellipse round the disc, at whichever point balances the bending
//! moment. A twisting moment is met by oblique fibres at 45° on the flank, which press the disc as hard as they turn it.

use crate::Analysis;
use crate::torques::METRES_PER_CM;
use glam::DVec3;
use peabody::JointKey;

/// The load on the disc between the fourth and fifth lumbar vertebrae.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LowBack {
    /// The joint that stands for the disc: `spinel5l4`, or else the lowest of the spine.
    pub joint: JointKey,
    /// Where it is in the world.
    pub center: DVec3,
    /// Along the spine, in newtons.
    pub compression: f64,
    /// Across it, in newtons.
    pub shear: f64,
    /// The part of the shear that slides the upper vertebra forward.
    pub forward_shear: f64,
    /// The part that slides it to the left.
    pub side_shear: f64,
    /// The moment of the weights that would bend the trunk forward, in newton metres.
    pub flexion_moment: f64,
    /// That would bend it to the left.
    pub side_moment: f64,
    /// That would twist it to the left.
    pub twist_moment: f64,
    /// The muscles' share of the compression, in newtons.
    pub muscle_force: f64,
}

impl LowBack {
    /// The compression, in newtons, above which NIOSH counts some workers at risk.
    pub const ACTION_LIMIT: f64 = 3400.0;
    /// The compression above which it counts most workers at risk.
    pub const MAXIMUM_LIMIT: f64 = 6400.0;
}

impl Analysis<'_> {
    /// The load on the low back, unless the body has no mass or no joint in its spine.
    pub fn low_back(&self) -> Option<LowBack> {
        let joint = self.low_back_joint()?;
        let load = self.weights()?.on(joint)?;
        let tree = self.human.tree();
        let above = tree.links()[tree.index_beyond(joint)?].segment;
        let disc_from_world = self.body_axes(above).transpose();
        let (weight, moment) = (disc_from_world * -load.force, disc_from_world * -load.moment);
        let sagittal_arm = if moment.x >= 0.0 { self.settings.extensor_arm } else { self.settings.flexor_arm };
        let bending = (moment.x / sagittal_arm).hypot(moment.z / self.settings.side_arm);
        let muscle_force = (bending + moment.y.abs() / self.settings.side_arm) / METRES_PER_CM;
        Some(LowBack {
            joint,
            center: load.center,
            compression: muscle_force - weight.y,
            shear: weight.z.hypot(weight.x),
            forward_shear: weight.z,
            side_shear: weight.x,
            flexion_moment: moment.x,
            side_moment: -moment.z,
            twist_moment: moment.y,
            muscle_force,
        })
    }

    pub(crate) fn low_back_joint(&self) -> Option<JointKey> {
        let named = self.figure.find_joint("spinel5l4");
        self.human.spine().find(|&joint| Some(joint) == named).or_else(|| self.human.spine().next())
    }
}
