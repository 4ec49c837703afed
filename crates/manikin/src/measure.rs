//! The things about a body that can be measured.

use pantin_files::Diagnostic;
use std::fmt;
use std::str::FromStr;

/// Which of the survey's two populations a body belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sex {
    /// A woman.
    Female,
    /// A man.
    Male,
}

impl Sex {
    /// Both.
    pub const ALL: [Self; 2] = [Self::Female, Self::Male];

    /// `female` or `male`.
    pub fn name(self) -> &'static str {
        self.pick("female", "male")
    }

    pub(crate) fn pick<T>(self, female: T, male: T) -> T {
        if self == Self::Female { female } else { male }
    }
}

impl fmt::Display for Sex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Sex {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        match text.trim().to_lowercase().as_str() {
            "female" | "f" | "woman" | "w" => Ok(Self::Female),
            "male" | "m" | "man" => Ok(Self::Male),
            _ => Err(Diagnostic::error(format!("a sex is `female` or `male`, not `{text}`"))),
        }
    }
}

macro_rules! measures {
    ($($variant:ident $name:literal $column:literal $about:literal,)*) => {
        /// A measurement as the ANSUR II survey takes it: between landmarks on the skin, in centimetres.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Measure {
            $(#[doc = $about] $variant,)*
        }

        impl Measure {
            /// Every measure, stature and mass first.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// As scripts and saved figures spell it.
            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            /// Its column in the ANSUR II files.
            pub fn ansur_column(self) -> &'static str {
                [$($column),*][self as usize]
            }

            /// Where it is taken.
            pub fn description(self) -> &'static str {
                [$($about),*][self as usize]
            }
        }
    };
}

measures! {
    Stature "stature" "stature" "Floor to the top of the head.",
    Mass "mass" "weightkg" "In kilograms.",
    SittingHeight "sitting_height" "sittingheight" "Seat to the top of the head.",
    SittingEyeHeight "sitting_eye_height" "eyeheightsitting" "Seat to the eye.",
    Span "span" "span" "Fingertip to fingertip, arms out sideways.",
    SittingOverheadReach "sitting_overhead_reach" "overheadfingertipreachsitting" "Seat to the fingertip, arm overhead.",
    NeckHeight "neck_height" "cervicaleheight" "Floor to the bump of the seventh neck vertebra.",
    SternumHeight "sternum_height" "suprasternaleheight" "Floor to the notch at the top of the breastbone.",
    ShoulderHeight "shoulder_height" "acromialheight" "Floor to the bony tip of the shoulder.",
    ArmpitHeight "armpit_height" "axillaheight" "Floor to the armpit.",
    ChestHeight "chest_height" "chestheight" "Floor to the fullest part of the chest.",
    RibHeight "rib_height" "tenthribheight" "Floor to the bottom of the tenth rib.",
    WaistHeight "waist_height" "waistheightomphalion" "Floor to the navel.",
    HipHeight "hip_height" "trochanterionheight" "Floor to the top of the thigh bone's greater trochanter.",
    ButtockHeight "buttock_height" "buttockheight" "Floor to the fullest part of the buttock.",
    CrotchHeight "crotch_height" "crotchheight" "Floor to the crotch.",
    KneeHeight "knee_height" "lateralfemoralepicondyleheight" "Floor to the outer knob of the thigh bone at the knee.",
    AnkleHeight "ankle_height" "lateralmalleolusheight" "Floor to the outer ankle bone.",
    UpperArmLength "upper_arm_length" "acromionradialelength" "Tip of the shoulder to the top of the radius.",
    ForearmLength "forearm_length" "radialestylionlength" "The length of the radius.",
    HandLength "hand_length" "handlength" "Wrist to the tip of the middle finger.",
    PalmLength "palm_length" "palmlength" "Wrist to the crease at the base of the middle finger.",
    HandBreadth "hand_breadth" "handbreadth" "Across the knuckles.",
    FootLength "foot_length" "footlength" "Heel to the tip of the longest toe.",
    BallOfFootLength "ball_of_foot_length" "balloffootlength" "Heel to the ball of the foot.",
    FootBreadth "foot_breadth" "footbreadthhorizontal" "Across the ball of the foot.",
    HeelBreadth "heel_breadth" "heelbreadth" "Across the heel.",
    ShoulderBreadth "shoulder_breadth" "biacromialbreadth" "Between the bony tips of the shoulders.",
    OuterShoulderBreadth "outer_shoulder_breadth" "bideltoidbreadth" "Across the shoulder muscles.",
    ChestBreadth "chest_breadth" "chestbreadth" "Across the rib cage.",
    WaistBreadth "waist_breadth" "waistbreadth" "At the navel.",
    PelvisBreadth "pelvis_breadth" "bicristalbreadth" "Across the crests of the hip bones.",
    HipBreadth "hip_breadth" "hipbreadth" "Across the hips, standing.",
    ChestDepth "chest_depth" "chestdepth" "At the fullest part of the chest.",
    WaistDepth "waist_depth" "waistdepth" "At the navel.",
    ButtockDepth "buttock_depth" "buttockdepth" "At the fullest part of the buttock.",
    NeckGirth "neck_girth" "neckcircumference" "Round the middle of the neck.",
    ChestGirth "chest_girth" "chestcircumference" "Round the fullest part of the chest.",
    WaistGirth "waist_girth" "waistcircumference" "At the navel.",
    HipGirth "hip_girth" "buttockcircumference" "Round the fullest part of the buttocks.",
    ThighGirth "thigh_girth" "thighcircumference" "Just under the buttock.",
    LowerThighGirth "lower_thigh_girth" "lowerthighcircumference" "Just over the kneecap.",
    CalfGirth "calf_girth" "calfcircumference" "At its greatest.",
    AnkleGirth "ankle_girth" "anklecircumference" "At its least.",
    BicepsGirth "biceps_girth" "bicepscircumferenceflexed" "With the muscle flexed.",
    ForearmGirth "forearm_girth" "forearmcircumferenceflexed" "With the fist clenched.",
    WristGirth "wrist_girth" "wristcircumference" "Round the wrist.",
    HeadLength "head_length" "headlength" "Brow to the back of the head.",
    HeadBreadth "head_breadth" "headbreadth" "Above the ears.",
    HeadHeight "head_height" "tragiontopofhead" "Ear opening to the top of the head.",
    FaceLength "face_length" "mentonsellionlength" "Chin to the root of the nose.",
    EyeSpacing "eye_spacing" "interpupillarybreadth" "Between the pupils.",
}

pub(crate) const COUNT: usize = Measure::ALL.len();

impl Measure {
    /// `kg` or `cm`.
    pub fn unit(self) -> &'static str {
        if self == Self::Mass { "kg" } else { "cm" }
    }

    /// The measure with this name or ANSUR II column, whatever its letter case, spaces and underscores.
    pub(crate) fn find(text: &str) -> Option<Self> {
        let wanted = letters(text);
        let is_named = |own: &Self| own.name().chars().filter(|&c| c != '_').eq(wanted.chars());
        Self::ALL.iter().copied().find(|own| is_named(own) || own.ansur_column() == wanted)
    }
}

/// The letters and digits of `text`, in lower case.
pub(crate) fn letters(text: &str) -> String {
    text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Measure {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let names = Self::ALL.iter().map(|measure| measure.name());
        Self::find(text)
            .ok_or_else(|| Diagnostic::error(format!("no measurement is named `{text}`")).suggest(text, names))
    }
}
