//! Each setting's name, meaning and range, for commands, files and panels alike.

use super::{Grip, LegSupport, SettingKind, Settings, choice, number_within, store};
use pantin_files::Diagnostic;
use peabody::Figure;
use peabody::syntax::Dimension::{self, Angle, Length, Mass, Plain};
use peabody::syntax::Value;

/// What a setting bears on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SettingGroup {
    /// What the hands carry.
    Loads,
    /// The nature of the task, for RULA and REBA.
    Task,
    /// How often and how long, for the lifting index of the present grip.
    Lifting,
    /// The angles that RULA and REBA leave undefined.
    Angles,
    /// The model of the low back.
    Back,
    /// The cones of vision.
    Vision,
    /// What counts as clear.
    Clearance,
    /// Which envelopes are drawn.
    Reach,
}

/// One field of [`Settings`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Setting {
    /// In commands and files.
    pub name: &'static str,
    /// What it means.
    pub help: &'static str,
    /// What it bears on.
    pub group: SettingGroup,
    field: Field,
}

#[derive(Debug)]
enum Field {
    Number(Dimension, [f64; 2], fn(&mut Settings) -> &mut f64),
    Switch(fn(&mut Settings) -> &mut bool),
    Coupling,
    Legs,
}

macro_rules! settings {
    ($($group:ident { $($name:literal, $field:expr, $help:literal;)* })*) => {
        &[$($(Setting { name: $name, help: $help, group: SettingGroup::$group, field: $field },)*)*]
    };
}

const fn angle(at: fn(&mut Settings) -> &mut f64) -> Field {
    Field::Number(Angle, [0.0, 90.0], at)
}

const fn load(at: fn(&mut Settings) -> &mut f64) -> Field {
    Field::Number(Mass, [0.0, 500.0], at)
}

const fn lever(at: fn(&mut Settings) -> &mut f64) -> Field {
    Field::Number(Length, [1.0, 20.0], at)
}

impl Setting {
    /// Every setting.
    pub const ALL: &'static [Self] = settings! {
        Loads {
            "left_load", load(|own| &mut own.hand_loads[0]), "Mass in the left hand, besides what it holds";
            "right_load", load(|own| &mut own.hand_loads[1]), "Mass in the right hand, besides what it holds";
        }
        Task {
            "coupling", Field::Coupling, "How well the load can be gripped";
            "legs", Field::Legs, "Whether the legs count as evenly supported";
            "held", Field::Switch(|own| &mut own.held), "The posture is held for over a minute";
            "repeated", Field::Switch(|own| &mut own.repeated), "The action is repeated four or more times a minute";
            "shock", Field::Switch(|own| &mut own.shock), "The force comes as a shock, or builds up quickly";
            "rapid_changes", Field::Switch(|own| &mut own.rapid_changes),
                "The posture changes widely and quickly, or the base is unstable";
            "left_arm_supported", Field::Switch(|own| &mut own.arms_supported[0]),
                "The left arm rests on something, or hangs from a leaning trunk";
            "right_arm_supported", Field::Switch(|own| &mut own.arms_supported[1]),
                "The right arm rests on something, or hangs from a leaning trunk";
        }
        Lifting {
            "lifts_per_minute", Field::Number(Plain, [0.0, 60.0], |own| &mut own.lifts_per_minute),
                "The mean over 15 minutes";
            "hours", Field::Number(Plain, [0.0, 24.0], |own| &mut own.hours),
                "How long the lifting goes on without enough recovery";
        }
        Angles {
            "upright_trunk", angle(|own| &mut own.upright_trunk), "The trunk is upright within this lean";
            "trunk_twist", angle(|own| &mut own.trunk_twist), "The trunk is twisted beyond this";
            "trunk_side_bend", angle(|own| &mut own.trunk_side_bend), "The trunk is bent sideways beyond this";
            "neck_extension", angle(|own| &mut own.neck_extension), "The neck is in extension beyond this";
            "neck_twist", angle(|own| &mut own.neck_twist), "The neck is twisted beyond this";
            "neck_side_bend", angle(|own| &mut own.neck_side_bend), "The neck is bent sideways beyond this";
            "shoulder_raise", angle(|own| &mut own.shoulder_raise), "A shoulder is raised beyond this slope";
            "arm_abduction", angle(|own| &mut own.arm_abduction), "An upper arm is abducted beyond this";
            "arm_rotation", angle(|own| &mut own.arm_rotation), "An upper arm is rotated beyond this, for REBA";
            "arm_out", angle(|own| &mut own.arm_out),
                "A lower arm is out to the side when the wrist is this far outside the shoulder, for RULA";
            "neutral_wrist", angle(|own| &mut own.neutral_wrist), "A wrist is neutral within this, for RULA";
            "wrist_deviation", angle(|own| &mut own.wrist_deviation), "A wrist is bent sideways beyond this";
            "wrist_twist", angle(|own| &mut own.wrist_twist),
                "A wrist is near the end of its twist beyond this, from thumb up";
        }
        Back {
            "extensor_arm", lever(|own| &mut own.extensor_arm), "From the disc to the back muscles";
            "flexor_arm", lever(|own| &mut own.flexor_arm), "From the disc to the abdominal muscles";
            "side_arm", lever(|own| &mut own.side_arm), "From the disc to the muscles of the flank";
        }
        Vision {
            "easy_view", angle(|own| &mut own.easy_view), "Half the angle of the cone that is seen at a glance";
            "field_of_view", Field::Number(Angle, [0.0, 180.0], |own| &mut own.field_of_view),
                "Half the angle of the cone outside which nothing counts as seen";
        }
        Clearance {
            "hands_may_touch", Field::Switch(|own| &mut own.hands_may_touch), "Leave the hands out of clearances";
        }
        Reach {
            "left_envelope", Field::Switch(|own| &mut own.envelopes[0]), "Draw the left hand's reach";
            "right_envelope", Field::Switch(|own| &mut own.envelopes[1]), "Draw the right hand's reach";
        }
    };

    /// The one of that name.
    pub fn named(name: &str) -> Result<&'static Self, Diagnostic> {
        let unknown = || Diagnostic::error(format!("there is no setting `{name}`"));
        let found = Self::ALL.iter().find(|own| own.name == name);
        found.ok_or_else(|| unknown().suggest(name, Self::ALL.iter().map(|own| own.name)))
    }

    /// The values that it takes.
    pub fn kind(&self) -> SettingKind {
        match self.field {
            Field::Number(dimension, [least, most], _) => SettingKind::Number(dimension, least..=most),
            Field::Switch(_) => SettingKind::Switch,
            Field::Coupling => SettingKind::Choice(&Grip::NAMES),
            Field::Legs => SettingKind::Choice(&LegSupport::NAMES),
        }
    }

    /// Its value among `settings`.
    pub fn get(&self, settings: &Settings) -> Value {
        match self.field {
            Field::Number(dimension, _, at) => Value::Number(*at(&mut settings.clone()), dimension),
            Field::Switch(at) => if *at(&mut settings.clone()) { "on" } else { "off" }.into(),
            Field::Coupling => settings.coupling.name().into(),
            Field::Legs => LegSupport::NAMES[settings.legs as usize].into(),
        }
    }

    /// Changes it among `settings`.
    pub fn set(&self, settings: &mut Settings, value: &Value) -> Result<(), Diagnostic> {
        match self.field {
            Field::Number(dimension, [least, most], at) => {
                *at(settings) = number_within(self.name, value, dimension, least..=most)?;
            }
            Field::Switch(at) => {
                *at(settings) =
                    value.to_bool().map_err(|_| value.mismatch(format!("`on` or `off` for `{}`", self.name)))?;
            }
            Field::Coupling => settings.coupling = Grip::ALL[choice(self.name, value, &Grip::NAMES)?],
            Field::Legs => settings.legs = LegSupport::ALL[choice(self.name, value, &LegSupport::NAMES)?],
        }
        Ok(())
    }

    /// Changes it in a figure.
    pub fn store(&self, figure: &mut Figure, value: &Value) -> Result<(), Diagnostic> {
        let mut settings = Settings::default();
        self.set(&mut settings, value)?;
        store(figure.properties_mut(), self.name, (settings != Settings::default()).then(|| self.get(&settings)));
        Ok(())
    }
}
