//! The human's segments: what they are called and what each hangs from.

use glam::DVec3;
use peabody::Side;
use std::collections::HashMap;
use std::sync::LazyLock;

/// Everything is worked out for the left side, and carried over.
pub(crate) trait Mirror {
    /// Carries a point of the left side to this one.
    fn point(self, left: DVec3) -> DVec3;

    /// Carries a turning axis of the left side to this one, so that the same angle gives the mirrored motion.
    fn axis(self, left: DVec3) -> DVec3;
}

impl Mirror for Side {
    fn point(self, left: DVec3) -> DVec3 {
        if self == Self::Left { left } else { left.with_x(-left.x) }
    }

    fn axis(self, left: DVec3) -> DVec3 {
        if self == Self::Left { left } else { DVec3::new(left.x, 0.0 - left.y, 0.0 - left.z) }
    }
}

pub(crate) const VERTEBRAE: usize = 17;
/// The digit after the four fingers, which count from the index finger.
pub(crate) const THUMB: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Bone {
    Pelvis,
    /// From 0, the fifth lumbar, up to the first thoracic.
    Vertebra(usize),
    Chest,
    Neck,
    Head,
    Paired(Side, Limb),
}

/// A segment that each side has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Limb {
    Eye,
    Clavicle,
    UpperArm,
    Forearm,
    Palm,
    /// A digit, and its bone counted from the palm.
    Digit(usize, usize),
    Thigh,
    Shank,
    Foot,
    Toes,
}

impl Bone {
    /// Every bone, each after its parent.
    pub(crate) fn all() -> &'static [Self] {
        static ALL: LazyLock<Vec<Bone>> = LazyLock::new(|| {
            use Limb::*;
            let digits = [THUMB, 0, 1, 2, 3].into_iter().flat_map(|digit| (0..3).map(move |bone| Digit(digit, bone)));
            let limbs =
                [Eye, Clavicle, UpperArm, Forearm, Palm].into_iter().chain(digits).chain([Thigh, Shank, Foot, Toes]);
            let paired =
                Side::BOTH.into_iter().flat_map(|side| limbs.clone().map(move |limb| Bone::Paired(side, limb)));
            let spine = (0..VERTEBRAE).map(Bone::Vertebra);
            [Bone::Pelvis].into_iter().chain(spine).chain([Bone::Chest, Bone::Neck, Bone::Head]).chain(paired).collect()
        });
        &ALL
    }

    /// Its place in [`Self::all`].
    pub(crate) fn index(self) -> usize {
        static PLACES: LazyLock<HashMap<Bone, usize>> =
            LazyLock::new(|| Bone::all().iter().copied().zip(0..).collect());
        PLACES[&self]
    }

    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Paired(side, limb) => Self::Paired(side.opposite(), limb),
            _ => self,
        }
    }

    pub(crate) fn parent(self) -> Option<Self> {
        Some(match self {
            Self::Pelvis => return None,
            Self::Vertebra(0) => Self::Pelvis,
            Self::Vertebra(level) => Self::Vertebra(level - 1),
            Self::Chest => Self::Vertebra(VERTEBRAE - 1),
            Self::Neck => Self::Chest,
            Self::Head => Self::Neck,
            Self::Paired(side, limb) => match limb {
                Limb::Eye => Self::Head,
                Limb::Clavicle => Self::Chest,
                Limb::Thigh => Self::Pelvis,
                Limb::UpperArm => Self::Paired(side, Limb::Clavicle),
                Limb::Forearm => Self::Paired(side, Limb::UpperArm),
                Limb::Palm => Self::Paired(side, Limb::Forearm),
                Limb::Digit(_, 0) => Self::Paired(side, Limb::Palm),
                Limb::Digit(digit, bone) => Self::Paired(side, Limb::Digit(digit, bone - 1)),
                Limb::Shank => Self::Paired(side, Limb::Thigh),
                Limb::Foot => Self::Paired(side, Limb::Shank),
                Limb::Toes => Self::Paired(side, Limb::Foot),
            },
        })
    }

    pub(crate) fn segment_name(self) -> String {
        match self {
            Self::Pelvis => "lower_torso".into(),
            Self::Vertebra(level @ 0..5) => format!("l{}", 5 - level),
            Self::Vertebra(level) => format!("t{}", VERTEBRAE - level),
            Self::Chest => "upper_torso".into(),
            Self::Neck => "neck".into(),
            Self::Head => "bottom_head".into(),
            Self::Paired(side, limb) => format!("{}_{}", side.name(), limb.names().0),
        }
    }

    /// The name of the joint to its parent.
    pub(crate) fn joint_name(self) -> Option<String> {
        Some(match self {
            Self::Pelvis => return None,
            Self::Vertebra(0) => "waist".into(),
            Self::Vertebra(_) => format!("spine{}{}", self.parent()?.segment_name(), self.segment_name()),
            Self::Chest => "solar_plexus".into(),
            Self::Neck => "base_of_neck".into(),
            Self::Head => "atlanto_occipital".into(),
            Self::Paired(side, limb) => format!("{}_{}", side.name(), limb.names().1),
        })
    }

    /// The name of the site on its parent that it hangs from.
    pub(crate) fn socket_name(self) -> String {
        match self {
            Self::Paired(_, Limb::Eye | Limb::Clavicle) => self.segment_name(),
            Self::Paired(side, Limb::Thigh) => format!("{}_hip", side.name()),
            Self::Paired(_, limb @ (Limb::Digit(_, 0) | Limb::Toes)) => limb.names().0,
            _ => "distal".into(),
        }
    }
}

impl Limb {
    pub(crate) fn left(self) -> Bone {
        Bone::Paired(Side::Left, self)
    }

    /// Of the segment and of its joint.
    fn names(self) -> (String, String) {
        let same = |name: String| (name.clone(), name);
        let (segment, joint) = match self {
            Self::Digit(THUMB, bone) => return same(format!("thumb{bone}")),
            Self::Digit(digit, bone) => return same(format!("finger{digit}{bone}")),
            Self::Eye => ("eyeball", "eyeball"),
            Self::Clavicle => ("clavicle", "clavicle_joint"),
            Self::UpperArm => ("upper_arm", "shoulder"),
            Self::Forearm => ("lower_arm", "elbow"),
            Self::Palm => ("palm", "wrist"),
            Self::Thigh => ("upper_leg", "hip"),
            Self::Shank => ("lower_leg", "knee"),
            Self::Foot => ("foot", "ankle"),
            Self::Toes => ("toes", "toes"),
        };
        (segment.into(), joint.into())
    }
}
