//! Each result as one number, for plots and populations.

use crate::niosh::Units;
use crate::{Analysis, LowBack, MainJoint, Reaching, obstacles, sight_targets};
use pantin_sim::Side;

/// How much a result matters, in four steps from green to red.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Concern {
    #[default]
    Low,
    Moderate,
    High,
    Severe,
}

/// One number that is read from a posture. Where there are two sides, it is the worse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Metric {
    /// The RULA score.
    Rula,
    /// The REBA score.
    Reba,
    /// At L4/L5.
    Compression,
    /// At L4/L5.
    Shear,
    /// Of the [present lift](Analysis::present_lift) by the metric equation, while the hands bear a load. It is
    /// infinite where no weight is recommended.
    LiftingIndex,
    /// The size of the moment at the base of the neck.
    NeckTorque,
    /// At L4/L5.
    LowBackTorque,
    /// At a shoulder.
    ShoulderTorque,
    /// At an elbow.
    ElbowTorque,
    /// At a wrist.
    WristTorque,
    /// At a hip.
    HipTorque,
    /// At a knee.
    KneeTorque,
    /// At an ankle.
    AnkleTorque,
    /// How far a palm is towards the edge of its arm's envelope, while it has a goal.
    Reach,
    /// The least gap to the scene's [`obstacles`], beyond their margins.
    Clearance,
    /// The greatest angle from where the head faces to one of the scene's [`sight_targets`].
    ViewAngle,
    /// How many of those are not visible.
    UnseenTargets,
}

impl Metric {
    /// Every one.
    pub const ALL: &'static [Self] = &[
        Self::Rula,
        Self::Reba,
        Self::Compression,
        Self::Shear,
        Self::LiftingIndex,
        Self::NeckTorque,
        Self::LowBackTorque,
        Self::ShoulderTorque,
        Self::ElbowTorque,
        Self::WristTorque,
        Self::HipTorque,
        Self::KneeTorque,
        Self::AnkleTorque,
        Self::Reach,
        Self::Clearance,
        Self::ViewAngle,
        Self::UnseenTargets,
    ];

    /// Its name in scripts, its title, and its unit.
    fn words(self) -> [&'static str; 3] {
        match self {
            Self::Rula => ["rula", "RULA", ""],
            Self::Reba => ["reba", "REBA", ""],
            Self::Compression => ["compression", "L4/L5 compression", "N"],
            Self::Shear => ["shear", "L4/L5 shear", "N"],
            Self::LiftingIndex => ["lifting_index", "Lifting index", ""],
            Self::NeckTorque => ["neck_torque", "Neck torque", "N·m"],
            Self::LowBackTorque => ["low_back_torque", "Low back torque", "N·m"],
            Self::ShoulderTorque => ["shoulder_torque", "Shoulder torque", "N·m"],
            Self::ElbowTorque => ["elbow_torque", "Elbow torque", "N·m"],
            Self::WristTorque => ["wrist_torque", "Wrist torque", "N·m"],
            Self::HipTorque => ["hip_torque", "Hip torque", "N·m"],
            Self::KneeTorque => ["knee_torque", "Knee torque", "N·m"],
            Self::AnkleTorque => ["ankle_torque", "Ankle torque", "N·m"],
            Self::Reach => ["reach", "Arm's reach used", "%"],
            Self::Clearance => ["clearance", "Spare clearance", "cm"],
            Self::ViewAngle => ["view_angle", "Angle off the gaze", "°"],
            Self::UnseenTargets => ["unseen_targets", "Sites not seen", ""],
        }
    }

    /// As it is written in scripts.
    pub fn name(self) -> &'static str {
        self.words()[0]
    }

    /// As it is shown to people.
    pub fn title(self) -> &'static str {
        self.words()[1]
    }

    /// Empty for a score or a count.
    pub fn unit(self) -> &'static str {
        self.words()[2]
    }

    /// Whether a lower value is the worse one.
    pub fn is_worse_when_lower(self) -> bool {
        self == Self::Clearance
    }

    /// The values past which the concern rises, and what it rises to. There are none where no limit is published.
    pub fn marks(self) -> &'static [(f64, Concern)] {
        use Concern::{High, Moderate, Severe};
        match self {
            Self::Rula => &[(2.0, Moderate), (4.0, High), (6.0, Severe)],
            Self::Reba => &[(3.0, Moderate), (7.0, High), (10.0, Severe)],
            Self::Compression => &[(LowBack::ACTION_LIMIT, High), (LowBack::MAXIMUM_LIMIT, Severe)],
            Self::LiftingIndex => &[(1.0, High), (3.0, Severe)],
            Self::Clearance | Self::UnseenTargets => &[(0.0, Severe)],
            _ => &[],
        }
    }

    /// How much a value matters, unless there are no marks to tell by.
    pub fn concern(self, value: f64) -> Option<Concern> {
        let is_past = |mark: f64| if self.is_worse_when_lower() { value < mark } else { value > mark };
        let passed = self.marks().iter().rfind(|&&(mark, _)| is_past(mark));
        (!self.marks().is_empty()).then(|| passed.map_or(Concern::Low, |&(_, concern)| concern))
    }
}

impl Analysis<'_> {
    /// One number, unless there is nothing to measure it on.
    pub fn metric(&self, metric: Metric) -> Option<f64> {
        let worse = |of: &dyn Fn(Side) -> Option<f64>| Side::BOTH.into_iter().filter_map(of).reduce(f64::max);
        let torque = |joint: fn(Side) -> MainJoint| {
            let loads = self.torques().into_iter().filter(|&(own, _)| Side::BOTH.map(joint).contains(&own));
            loads.map(|(_, load)| load.moment.length()).reduce(f64::max)
        };
        let sights = || sight_targets(self.environment).into_iter().map(|site| self.sight_of(site));
        match metric {
            Metric::Rula => worse(&|side| Some(self.rula(side).score.into())),
            Metric::Reba => worse(&|side| Some(self.reba(side).score.into())),
            Metric::Compression => Some(self.low_back()?.compression),
            Metric::Shear => Some(self.low_back()?.shear),
            Metric::LiftingIndex => {
                let lift = Some(self.present_lift()).filter(|lift| lift.load > 0.0)?;
                Some(lift.rate(Units::Metric).lifting_index.unwrap_or(f64::INFINITY))
            }
            Metric::NeckTorque => torque(|_| MainJoint::Neck),
            Metric::LowBackTorque => torque(|_| MainJoint::LowBack),
            Metric::ShoulderTorque => torque(MainJoint::Shoulder),
            Metric::ElbowTorque => torque(MainJoint::Elbow),
            Metric::WristTorque => torque(MainJoint::Wrist),
            Metric::HipTorque => torque(MainJoint::Hip),
            Metric::KneeTorque => torque(MainJoint::Knee),
            Metric::AnkleTorque => torque(MainJoint::Ankle),
            Metric::Reach => worse(&|side| self.reach_used(side)),
            Metric::Clearance => {
                let spare = |own: crate::Obstacle| Some(self.clearance(own.figure)?.distance - own.margin);
                obstacles(self.environment).into_iter().filter_map(spare).reduce(f64::min)
            }
            Metric::ViewAngle => sights().map(|sight| sight.angle).reduce(f64::max),
            Metric::UnseenTargets => sights().map(|sight| f64::from(!sight.is_visible())).reduce(|a, b| a + b),
        }
    }

    /// How far a palm is from the shoulder, in per cent of the arm's reach in that direction. Nothing for a hand with
    /// no goal, since an arm that hangs is at full length without reaching.
    pub fn reach_used(&self, side: Side) -> Option<f64> {
        pantin_sim::Control::Hand(side).active(self.figure)?;
        let (envelope, palm) = (self.envelope(side, Reaching::Arm), self.palm(side));
        let distance = palm.distance(envelope.center());
        Some(100.0 * distance / (distance + envelope.margin(palm).max(0.0)).max(1e-9))
    }
}
