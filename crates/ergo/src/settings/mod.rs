//! What a posture does not tell: loads, the nature of the task, and the angles that the methods leave undefined.
//!
//! A human keeps those that differ from the defaults in its `ergonomics` block, so they are saved and undone with it.

mod table;

pub use table::{Setting, SettingGroup};

use pantin_files::Diagnostic;
use peabody::Figure;
use peabody::syntax::{Dimension, Value};
use std::ops::RangeInclusive;

pub(crate) const BLOCK: &str = "ergonomics";

/// How well a load can be held: the coupling of NIOSH and REBA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Grip {
    /// Proper handles, or a thing that the hand wraps easily.
    #[default]
    Good,
    /// Imperfect handles, or fingers bent under the load.
    Fair,
    /// Bulky, sharp or sagging.
    Poor,
    /// No safe grip. NIOSH counts it as poor.
    Unacceptable,
}

impl Grip {
    /// From the best to the worst.
    pub const ALL: [Self; 4] = [Self::Good, Self::Fair, Self::Poor, Self::Unacceptable];
    /// In the same order.
    pub const NAMES: [&'static str; 4] = ["good", "fair", "poor", "unacceptable"];

    /// As it is written in scripts.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

/// Whether the legs count as evenly supported.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LegSupport {
    /// As the feet and the balance show.
    #[default]
    Automatic,
    /// Whatever the posture.
    Supported,
    /// Whatever the posture.
    Unsupported,
}

impl LegSupport {
    const ALL: [Self; 3] = [Self::Automatic, Self::Supported, Self::Unsupported];
    const NAMES: [&'static str; 3] = ["automatic", "supported", "unsupported"];
}

/// Everything that an [`Analysis`](crate::Analysis) takes as given. [`Setting::ALL`] explains each.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the table of settings explains each field")]
pub struct Settings {
    pub hand_loads: [f64; 2],
    pub coupling: Grip,
    pub held: bool,
    pub repeated: bool,
    pub shock: bool,
    pub rapid_changes: bool,
    pub arms_supported: [bool; 2],
    pub legs: LegSupport,
    pub lifts_per_minute: f64,
    pub hours: f64,
    pub upright_trunk: f64,
    pub trunk_twist: f64,
    pub trunk_side_bend: f64,
    pub neck_extension: f64,
    pub neck_twist: f64,
    pub neck_side_bend: f64,
    pub shoulder_raise: f64,
    pub arm_abduction: f64,
    pub arm_rotation: f64,
    pub arm_out: f64,
    pub neutral_wrist: f64,
    pub wrist_deviation: f64,
    pub wrist_twist: f64,
    pub extensor_arm: f64,
    pub flexor_arm: f64,
    pub side_arm: f64,
    pub easy_view: f64,
    pub field_of_view: f64,
    pub hands_may_touch: bool,
    pub envelopes: [bool; 2],
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            hand_loads: [0.0; 2],
            coupling: Grip::Good,
            held: false,
            repeated: false,
            shock: false,
            rapid_changes: false,
            arms_supported: [false; 2],
            legs: LegSupport::Automatic,
            lifts_per_minute: 0.2,
            hours: 1.0,
            upright_trunk: 5.0,
            trunk_twist: 15.0,
            trunk_side_bend: 10.0,
            neck_extension: 5.0,
            neck_twist: 15.0,
            neck_side_bend: 10.0,
            shoulder_raise: 15.0,
            arm_abduction: 30.0,
            arm_rotation: 45.0,
            arm_out: 30.0,
            neutral_wrist: 5.0,
            wrist_deviation: 10.0,
            wrist_twist: 60.0,
            extensor_arm: 6.0,
            flexor_arm: 8.0,
            side_arm: 8.0,
            easy_view: 15.0,
            field_of_view: 60.0,
            hands_may_touch: false,
            envelopes: [false, true],
        }
    }
}

impl Settings {
    /// Those that a figure keeps. Fails on a value that a file got wrong; fields that are not settings are passed over.
    pub fn of(figure: &Figure) -> Result<Self, Diagnostic> {
        let mut settings = Self::default();
        let Some(block) = figure.properties().block(BLOCK, "") else { return Ok(settings) };
        for (setting, value) in Setting::ALL.iter().filter_map(|own| Some((own, block.get(own.name)?))) {
            setting.set(&mut settings, value).map_err(|error| {
                Diagnostic::error(format!("in the ergonomics of `{}`: {}", figure.name(), error.message))
            })?;
        }
        Ok(settings)
    }
}

/// The values that a setting takes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum SettingKind {
    /// A number within a range.
    Number(Dimension, RangeInclusive<f64>),
    /// On or off.
    Switch,
    /// One of some words.
    Choice(&'static [&'static str]),
}

/// A number of a dimension within a range, or the error that names `what` it is.
pub(crate) fn number_within(
    what: &str,
    value: &Value,
    dimension: Dimension,
    range: RangeInclusive<f64>,
) -> Result<f64, Diagnostic> {
    let number =
        value.to_number(dimension).map_err(|error| Diagnostic::error(format!("`{what}`: {}", error.message)))?;
    let refusal =
        || Diagnostic::error(format!("`{what}` must be from {} to {}, not {number}", range.start(), range.end()));
    range.contains(&number).then_some(number).ok_or_else(refusal)
}

/// The place of a word among `names`, or the error that names `what` it is.
pub(crate) fn choice(what: &str, value: &Value, names: &[&str]) -> Result<usize, Diagnostic> {
    let found = names.iter().position(|&name| Some(name) == value.as_str());
    found.ok_or_else(|| value.mismatch(format!("one of {} for `{what}`", names.join(", "))))
}

/// Sets or removes a field of an `ergonomics` block, and leaves no empty block behind.
pub(crate) fn store(properties: &mut peabody::Properties, field: &str, value: Option<Value>) {
    let block = properties.block_mut(BLOCK, "");
    block.set_all(field, value.into_iter().collect());
    if block.is_empty() {
        properties.remove_block(BLOCK, "");
    }
}
