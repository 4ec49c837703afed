//! The parts of a body that motion is carried by, and the user's say in which bones they are.

use pantin_files::Diagnostic;
use peabody::{Figure, Kind, Name, SegmentKey};

/// The left is first in every pair.
pub(crate) const SIDES: [&str; 2] = ["left", "right"];

/// A bone that each side has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Paired {
    Clavicle,
    UpperArm,
    Forearm,
    Hand,
    Thigh,
    Shank,
    Foot,
    Toes,
}

impl Paired {
    pub(crate) const ALL: [Self; 8] =
        [Self::Clavicle, Self::UpperArm, Self::Forearm, Self::Hand, Self::Thigh, Self::Shank, Self::Foot, Self::Toes];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Pelvis,
    Chest,
    Head,
    /// With an index into [`SIDES`].
    Paired(usize, Paired),
}

impl Part {
    pub(crate) fn all() -> impl Iterator<Item = Self> + Clone {
        let limbs = |side| Paired::ALL.map(|own| Self::Paired(side, own));
        [Self::Pelvis, Self::Chest, Self::Head].into_iter().chain(limbs(0)).chain(limbs(1))
    }

    /// That of a Pantin human's segment.
    pub(crate) fn name(self) -> String {
        let (side, bone) = match self {
            Self::Pelvis => return "lower_torso".into(),
            Self::Chest => return "upper_torso".into(),
            Self::Head => return "bottom_head".into(),
            Self::Paired(side, bone) => (SIDES[side], bone),
        };
        let bone = match bone {
            Paired::Clavicle => "clavicle",
            Paired::UpperArm => "upper_arm",
            Paired::Forearm => "lower_arm",
            Paired::Hand => "palm",
            Paired::Thigh => "upper_leg",
            Paired::Shank => "lower_leg",
            Paired::Foot => "foot",
            Paired::Toes => "toes",
        };
        format!("{side}_{bone}")
    }
}

/// Which segments of a source are which parts of a body. What it leaves out is recognised by name.
#[derive(Clone, Debug, Default)]
pub struct BoneMap(Vec<(Part, SegmentKey)>);

impl BoneMap {
    /// Says that a Pantin human's segment, such as `left_palm`, follows a bone of `source`, named as in its file.
    pub fn set(&mut self, human_segment: &str, source: &Figure, bone: &str) -> Result<(), Diagnostic> {
        let part = Part::all().find(|part| part.name() == human_segment).ok_or_else(|| {
            Diagnostic::error(format!("`{human_segment}` is not a segment that can be mapped"))
                .suggest(human_segment, Part::all().map(Part::name))
        })?;
        let as_in_file = source.segments().find(|(_, segment)| segment.foreign_name() == bone).map(|(key, _)| key);
        let legal = || source.find_segment(source.respell(Kind::Segment, &Name::legalize(bone))?);
        let segment = as_in_file.or_else(legal).ok_or_else(|| {
            Diagnostic::error(format!("`{}` has no bone `{bone}`", source.name()))
                .suggest(bone, source.segments().map(|(_, segment)| segment.name()))
        })?;
        self.0.retain(|&(other, _)| other != part);
        self.0.push((part, segment));
        Ok(())
    }

    pub(crate) fn of_human(human: &Figure) -> Self {
        Self(Part::all().filter_map(|part| Some((part, human.find_segment(&part.name())?))).collect())
    }

    pub(crate) fn get(&self, part: Part) -> Option<SegmentKey> {
        self.0.iter().find(|(own, _)| *own == part).map(|&(_, segment)| segment)
    }
}
