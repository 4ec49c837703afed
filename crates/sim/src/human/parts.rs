//! A human's parts, for code that measures postures.
//!
//! *Body axes* are x to the left, y up and z forward, with every joint at zero.

use super::anatomy::{BodyJoint, Hinge};
use super::keep_out::half_breadth;
use super::{Human, Side, Stance};
use glam::{DAffine3, DMat3, DVec3};
use peabody::{Environment, Figure, JointKey, SegmentKey, SiteKey, Tree};

/// An arm or a leg.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Limb {
    /// Shoulder, elbow and wrist, or hip, knee and ankle.
    pub joints: [JointKey; 3],
    /// Each joint's site on the side away from the pelvis.
    pub centers: [SiteKey; 3],
    /// What the middle joint turns about as it bends, in body axes.
    pub bend_axis: Option<DVec3>,
}

impl Limb {
    fn new(joints: [&BodyJoint; 3], hinge: Option<Hinge>) -> Self {
        let bend_axis = hinge.map(|hinge| joints[1].directions[hinge.member.axis] * hinge.member.sign);
        Self { joints: joints.map(|joint| joint.key), centers: joints.map(|joint| joint.site), bend_axis }
    }
}

/// How a human meets the ground.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Footing {
    /// Whether the left and the right foot bear weight.
    pub bearing: [bool; 2],
    /// The middle of each sole.
    pub soles: [DVec3; 2],
    /// The height of the lowest sole.
    pub floor: f64,
    /// Level axes that face the way the feet do.
    pub heading: DMat3,
    /// Whether it sits or kneels.
    pub is_seated: bool,
}

impl Human {
    /// Its segments as they hang from the pelvis, whatever its root.
    pub fn tree(&self) -> &Tree {
        &self.anatomy.tree
    }

    /// A segment's frame with every joint at zero, in body axes.
    pub fn zero_frame(&self, segment: SegmentKey) -> Option<DAffine3> {
        Some(self.anatomy.zero_frame(self.tree().index_of(segment)?))
    }

    /// The site on the chest that the neck stands on.
    pub fn chest(&self) -> SiteKey {
        self.anatomy.chest.site
    }

    /// The joints of the neck, from the chest up. There is at least one.
    pub fn neck(&self) -> impl Iterator<Item = JointKey> + '_ {
        self.anatomy.neck.iter().map(|joint| joint.key)
    }

    /// An arm.
    pub fn arm(&self, side: Side) -> Limb {
        let arm = &self.anatomy.arms[side];
        Limb::new([&arm.shoulder, &arm.elbow, &arm.wrist], arm.hinge)
    }

    /// A leg.
    pub fn leg(&self, side: Side) -> Limb {
        let leg = &self.anatomy.legs[side];
        Limb::new([&leg.hip, &leg.knee, &leg.ankle], leg.hinge)
    }

    /// The back of a sole.
    pub fn heel(&self, side: Side) -> SiteKey {
        self.anatomy.legs[side].heel
    }

    /// Half the breadth of the trunk in centimetres, estimated from its length and the body's mass.
    pub fn half_breadth(&self) -> f64 {
        half_breadth(&self.anatomy)
    }

    /// How its feet now stand.
    pub fn footing(&self, environment: &Environment, figure: &Figure) -> Footing {
        let stance = Stance::actual(self, environment, figure);
        Footing {
            bearing: stance.feet.map(|foot| foot.support > 0.97),
            soles: stance.feet.map(|foot| foot.along(0.5)),
            floor: stance.floor,
            heading: stance.heading(),
            is_seated: stance.is_seated,
        }
    }
}
