//! What came of giving the task to one body.

use std::sync::Arc;

/// Whether a body can do the task.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// It can.
    #[non_exhaustive]
    Accommodated {
        /// The worst of each during the task.
        scores: Scores,
        /// Whether it could not with its heels down.
        on_tiptoe: bool,
    },
    /// It cannot.
    Excluded(Fault),
}

impl Verdict {
    /// Why the body is excluded, if it is.
    pub fn fault(&self) -> Option<&Fault> {
        match self {
            Self::Accommodated { .. } => None,
            Self::Excluded(fault) => Some(fault),
        }
    }

    /// Whether it can do the task.
    pub fn is_accommodated(&self) -> bool {
        self.fault().is_none()
    }
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Accommodated { scores, on_tiptoe } => {
                let how = if *on_tiptoe { " on tiptoe" } else { "" };
                write!(f, "accommodated{how}, with RULA {} and REBA {}", scores.rula, scores.reba)
            }
            Self::Excluded(fault) => {
                f.write_str(&fault.cause.text)?;
                fault.cause.kind.unit().map_or(Ok(()), |unit| write!(f, ", by {:.1} {unit}", fault.amount))?;
                fault.frame.map_or(Ok(()), |frame| write!(f, ", at frame {frame}"))
            }
        }
    }
}

/// What a posture costs the body.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Scores {
    /// From 1 to 7, for the worse side.
    pub rula: u8,
    /// From 1 to 15, for the worse side.
    pub reba: u8,
    /// At L4/L5, in whole newtons.
    pub compression: u32,
}

impl Scores {
    pub(crate) fn worst(self, other: Self) -> Self {
        Self {
            rula: self.rula.max(other.rula),
            reba: self.reba.max(other.reba),
            compression: self.compression.max(other.compression),
        }
    }
}

/// The first demand that a body fails, in the best posture that was found for it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// Which demand.
    pub cause: Arc<Cause>,
    /// By how much, in the [unit](CauseKind::unit) of its kind.
    pub amount: f32,
    /// When, in a task on the timeline.
    pub frame: Option<u32>,
}

impl Fault {
    pub(crate) fn new(kind: CauseKind, text: String, amount: f64) -> Self {
        Self { cause: Arc::new(Cause { kind, text }), amount: amount as f32, frame: None }
    }

    /// To a tenth of a millimetre, with none of the noise of a wider type.
    pub(crate) fn rounded_amount(&self) -> Option<f64> {
        self.cause.kind.unit().map(|_| (f64::from(self.amount) * 100.0).round() / 100.0)
    }
}

/// A way of failing that many bodies may share.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Cause {
    /// What sort of demand it is.
    pub kind: CauseKind,
    /// Such as `right hand misses its goal`.
    pub text: String,
}

/// The sorts of demand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum CauseKind {
    /// A goal's place is missed.
    Reach,
    /// A goal's orientation is missed.
    Turn,
    /// The body is in an obstacle, or nearer to it than it may be.
    Clearance,
    /// The weight is not over the feet.
    Balance,
    /// A joint is outside its limits.
    Limits,
    /// Something that must be seen is not.
    Sight,
}

impl CauseKind {
    pub(crate) const ALL: [Self; 6] =
        [Self::Reach, Self::Turn, Self::Clearance, Self::Balance, Self::Limits, Self::Sight];

    /// As reports spell it.
    pub fn name(self) -> &'static str {
        ["reach", "turn", "clearance", "balance", "limits", "sight"][self as usize]
    }

    /// That of a fault's amount, if it has one.
    pub fn unit(self) -> Option<&'static str> {
        match self {
            Self::Reach | Self::Clearance | Self::Balance => Some("cm"),
            Self::Turn => Some("degrees"),
            Self::Limits | Self::Sight => None,
        }
    }
}
