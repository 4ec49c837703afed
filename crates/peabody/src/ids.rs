//! Handles. One whose thing was deleted never comes to mean another.

use std::fmt;

slotmap::new_key_type! {
    /// A figure in an environment.
    pub struct FigureId;
    /// A segment within its figure.
    pub struct SegmentKey;
    /// A site within its figure.
    pub struct SiteKey;
    /// A joint within its figure.
    pub struct JointKey;
    /// A constraint within its figure.
    pub struct ConstraintKey;
}

/// A part of a figure in an environment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PartId<K> {
    /// The figure that has the part.
    pub figure: FigureId,
    /// The part within it.
    pub key: K,
}

impl FigureId {
    /// A part of this figure.
    pub fn part<K>(self, key: K) -> PartId<K> {
        PartId { figure: self, key }
    }
}

/// A segment in an environment.
pub type SegmentId = PartId<SegmentKey>;
/// A site in an environment.
pub type SiteId = PartId<SiteKey>;
/// A joint in an environment.
pub type JointId = PartId<JointKey>;
/// A constraint in an environment.
pub type ConstraintId = PartId<ConstraintKey>;

/// The kinds of named thing. Each has its own names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Kind {
    Figure,
    Segment,
    Site,
    Joint,
    Constraint,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Figure => "figure",
            Self::Segment => "segment",
            Self::Site => "site",
            Self::Joint => "joint",
            Self::Constraint => "constraint",
        })
    }
}
