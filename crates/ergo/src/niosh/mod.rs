//! The revised NIOSH lifting equation (publication 94-110), for one lift or a job of several.
//!
//! ```
//! use pantin_ergo::niosh::{Hands, Lift, Units};
//!
//! let lift = Lift::new(10.0, Hands::new(50.0, 75.0, 0.0), 25.0);
//! assert_eq!(lift.rate(Units::Metric).recommended_weight, 11.5);
//! ```

mod frequency;
mod job;
mod measure;
mod saved;

pub use job::{Job, JobTask};
pub use saved::{LiftPlaces, SavedLift, remove_lift, saved_lifts};

use crate::Grip;
use std::fmt;

const CM_PER_INCH: f64 = 2.54;
const KG_PER_POUND: f64 = 0.453_592_37;
const MOST_ASYMMETRY: f64 = 135.0;

/// Which of the equation's two sets of constants to use. They are not exact conversions, so their answers differ.
/// Lifts and their ratings are in centimetres and kilograms with either.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Units {
    /// Those for kilograms and centimetres.
    #[default]
    Metric,
    /// Those for pounds and inches.
    Us,
}

/// In the units' own length and mass.
struct Constants {
    load: f64,
    /// The least H and D that count.
    near: f64,
    farthest: f64,
    knuckle_height: f64,
    per_height: f64,
    travel: f64,
    /// The greatest V and D.
    highest: f64,
}

impl Units {
    /// Both.
    pub const ALL: [Self; 2] = [Self::Metric, Self::Us];
    /// In the same order.
    pub const NAMES: [&'static str; 2] = ["metric", "us"];

    /// As it is written in scripts.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// The symbol of its length, and that in centimetres.
    pub fn length(self) -> (&'static str, f64) {
        [("cm", 1.0), ("in", CM_PER_INCH)][self as usize]
    }

    /// The symbol of its mass, and that in kilograms.
    pub fn mass(self) -> (&'static str, f64) {
        [("kg", 1.0), ("lb", KG_PER_POUND)][self as usize]
    }

    fn constants(self) -> Constants {
        match self {
            Self::Metric => Constants {
                load: 23.0,
                near: 25.0,
                farthest: 63.0,
                knuckle_height: 75.0,
                per_height: 0.003,
                travel: 4.5,
                highest: 175.0,
            },
            Self::Us => Constants {
                load: 51.0,
                near: 10.0,
                farthest: 25.0,
                knuckle_height: 30.0,
                per_height: 0.0075,
                travel: 1.8,
                highest: 70.0,
            },
        }
    }

    /// Rounded, so that 30 inches given in centimetres is not a hair under 30.
    fn own_length(self, centimetres: f64) -> f64 {
        (centimetres / self.length().1 * 1e9).round() / 1e9
    }

    fn is_high(self, hands: Hands) -> bool {
        self.own_length(hands.vertical) >= self.constants().knuckle_height
    }
}

/// Where the middle of the two grips is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Hands {
    /// H: over the floor from between the ankles, in centimetres.
    pub horizontal: f64,
    /// V: above the floor, in centimetres.
    pub vertical: f64,
    /// A: from straight ahead, in degrees.
    pub asymmetry: f64,
}

impl Hands {
    /// From H, V and A.
    pub fn new(horizontal: f64, vertical: f64, asymmetry: f64) -> Self {
        Self { horizontal, vertical, asymmetry }
    }
}

/// One lifting task.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lift {
    /// The mean, in kilograms.
    pub load: f64,
    /// The greatest, where that is more. Only a [`Job`] uses it.
    pub heaviest_load: f64,
    /// Where it starts.
    pub origin: Hands,
    /// Where it ends, if the load must be controlled there.
    pub destination: Option<Hands>,
    /// D: how far the load rises or falls, in centimetres.
    pub travel: f64,
    /// The mean over 15 minutes.
    pub lifts_per_minute: f64,
    /// How long the lifting goes on without enough recovery.
    pub hours: f64,
    /// How well the load can be gripped.
    pub coupling: Grip,
    /// What was seen of it that the equation does not cover.
    pub observed: Vec<OutOfScope>,
}

/// Why the equation does not cover a lift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum OutOfScope {
    TooFar,
    TooHigh,
    BelowFloor,
    TooMuchTravel,
    TooAsymmetric,
    TooFrequent,
    TooLong,
    OneHanded,
    Seated,
    Kneeling,
    Carried,
    TooFast,
}

impl fmt::Display for OutOfScope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooFar => "the hands are more than 63 cm (25 in) from the ankles",
            Self::TooHigh => "the hands are more than 175 cm (70 in) above the floor",
            Self::BelowFloor => "the hands are below the floor",
            Self::TooMuchTravel => "the load travels more than 175 cm (70 in) up or down",
            Self::TooAsymmetric => "the load is more than 135° from straight ahead",
            Self::TooFrequent => "the lifts are too frequent for so long a spell",
            Self::TooLong => "the lifting goes on for more than 8 hours",
            Self::OneHanded => "the lift is one-handed",
            Self::Seated => "the lifter is seated",
            Self::Kneeling => "the lifter is kneeling",
            Self::Carried => "the load is carried more than a step or two",
            Self::TooFast => "the load moves faster than 76 cm (30 in) a second",
        })
    }
}

/// The equation at one end of a lift.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Multipliers {
    /// Where the hands are.
    pub hands: Hands,
    /// HM, VM, DM, AM, FM and CM.
    pub values: [f64; 6],
    /// FIRWL: the recommended weight limit with FM left out, in kilograms.
    pub frequency_independent_weight: f64,
    /// RWL, in kilograms.
    pub recommended_weight: f64,
}

impl Multipliers {
    /// Of its values.
    pub const NAMES: [&'static str; 6] = ["HM", "VM", "DM", "AM", "FM", "CM"];
}

/// What the equation says of a lift.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rating {
    /// At its start.
    pub origin: Multipliers,
    /// At its end, if the load must be controlled there.
    pub destination: Option<Multipliers>,
    /// RWL: the lower of the two, in kilograms.
    pub recommended_weight: f64,
    /// LI: the load over that, unless no weight is recommended.
    pub lifting_index: Option<f64>,
    /// Empty if the equation covers the lift, as far as can be told.
    pub out_of_scope: Vec<OutOfScope>,
}

impl Lift {
    /// An occasional lift with a good grip, and no control at its destination.
    pub fn new(load: f64, origin: Hands, travel: f64) -> Self {
        let (lifts_per_minute, hours, coupling, observed) = (0.2, 1.0, Grip::Good, Vec::new());
        Self {
            load,
            heaviest_load: 0.0,
            origin,
            destination: None,
            travel,
            lifts_per_minute,
            hours,
            coupling,
            observed,
        }
    }

    /// Its recommended weight limit and lifting index.
    pub fn rate(&self, units: Units) -> Rating {
        let mut out_of_scope = self.observed.clone();
        let origin = self.multipliers(self.origin, units, &mut out_of_scope);
        let destination = self.destination.map(|hands| self.multipliers(hands, units, &mut out_of_scope));
        let recommended_weight = origin.recommended_weight.min(destination.unwrap_or(origin).recommended_weight);
        Rating {
            origin,
            destination,
            recommended_weight,
            lifting_index: index(self.load, recommended_weight),
            out_of_scope,
        }
    }

    fn multipliers(&self, hands: Hands, units: Units, faults: &mut Vec<OutOfScope>) -> Multipliers {
        let limits = units.constants();
        let [h, v, d] = [hands.horizontal, hands.vertical, self.travel.abs()].map(|length| units.own_length(length));
        let mut unless = |is_past: bool, fault, multiplier: f64| {
            if is_past && !faults.contains(&fault) {
                faults.push(fault);
            }
            if is_past { 0.0 } else { multiplier }
        };
        let by_frequency = frequency::multiplier(self.lifts_per_minute, self.hours, units.is_high(self.origin));
        let is_too_long = self.hours > frequency::LONGEST_HOURS;
        let by_height =
            unless(v < 0.0, OutOfScope::BelowFloor, 1.0 - limits.per_height * (v - limits.knuckle_height).abs());
        let values @ [hm, vm, dm, am, fm, cm] = [
            unless(h > limits.farthest, OutOfScope::TooFar, limits.near / h.max(limits.near)),
            unless(v > limits.highest, OutOfScope::TooHigh, by_height),
            unless(
                d > limits.highest,
                OutOfScope::TooMuchTravel,
                if d > limits.near { 0.82 + limits.travel / d } else { 1.0 },
            ),
            unless(
                hands.asymmetry.abs() > MOST_ASYMMETRY,
                OutOfScope::TooAsymmetric,
                1.0 - 0.0032 * hands.asymmetry.abs(),
            ),
            unless(
                by_frequency == 0.0,
                if is_too_long { OutOfScope::TooLong } else { OutOfScope::TooFrequent },
                by_frequency,
            ),
            match self.coupling {
                Grip::Good => 1.0,
                Grip::Fair if units.is_high(hands) => 1.0,
                Grip::Fair => 0.95,
                Grip::Poor | Grip::Unacceptable => 0.9,
            },
        ];
        let frequency_independent_weight = limits.load * units.mass().1 * hm * vm * dm * am * cm;
        Multipliers {
            hands,
            values,
            frequency_independent_weight,
            recommended_weight: frequency_independent_weight * fm,
        }
    }
}

fn index(load: f64, weight_limit: f64) -> Option<f64> {
    (weight_limit > 0.0).then(|| load / weight_limit)
}
