//! Bending the spine as one.

use super::{Human, Puppet, Turn};
use crate::SimError;
use glam::DVec3;
use peabody::{Figure, JointKey};

/// A bend of the spine, and how it is shared among the joints.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TorsoBend {
    /// Forward, in degrees.
    pub flexion: f64,
    /// To the left, in degrees.
    pub twist: f64,
    /// To the left, in degrees.
    pub side: f64,
    /// The lowest joint that takes part; by default the waist.
    pub low: Option<JointKey>,
    /// The highest joint that takes part; by default the last below the neck.
    pub high: Option<JointKey>,
    /// The joint that leads the bend, and with its neighbours takes more than its share.
    pub initiator: Option<JointKey>,
    /// The joint that resists it, and does not move. Its neighbours take less than their share.
    pub resistor: Option<JointKey>,
}

/// Flexion, twist and side bend, each with its turn and the sign that makes it positive.
const TURNS: [(Turn, f64); 3] = [(Turn::Pitch, 1.0), (Turn::Yaw, 1.0), (Turn::Roll, -1.0)];

impl TorsoBend {
    /// Flexion, twist and side bend, shared among all the joints by their ranges.
    pub fn new(degrees: DVec3) -> Self {
        Self { flexion: degrees.x, twist: degrees.y, side: degrees.z, ..Self::default() }
    }
}

impl Human {
    /// The joints of the spine, from the pelvis up.
    pub fn spine(&self) -> impl Iterator<Item = JointKey> + '_ {
        self.anatomy.spine.iter().map(|joint| joint.key)
    }

    /// The spine's flexion, twist and side bend, in degrees, each summed over its joints.
    pub fn torso_bend(&self, figure: &Figure) -> DVec3 {
        DVec3::from_array(TURNS.map(|(turn, sign)| {
            let members = self.anatomy.spine_gangs[turn as usize].iter();
            members.map(|member| sign * member.sign * figure.values(member.joint)[member.axis]).sum()
        }))
    }

    /// Sets the spine's joints, as far as their limits allow, and makes that their rest.
    pub fn bend_spine(&self, figure: &mut Figure, bend: &TorsoBend) -> Result<(), SimError> {
        let level = |joint: Option<JointKey>| {
            let found = joint.map(|joint| self.spine().position(|own| own == joint));
            found.map(|level| level.ok_or_else(|| SimError::refused("that joint is not part of the spine"))).transpose()
        };
        let (low, high) = (level(bend.low)?.unwrap_or(0), level(bend.high)?.unwrap_or(usize::MAX));
        if low > high {
            return Err(SimError::refused("the low joint is above the high one"));
        }
        let (initiator, resistor) = (level(bend.initiator)?, level(bend.resistor)?);
        let eagerness = |level: usize| {
            let nearness = |other: Option<usize>| other.map_or(0.0, |other| 0.6f64.powi(level.abs_diff(other) as i32));
            (1.0 + 2.0 * nearness(initiator)) * (1.0 - nearness(resistor))
        };
        for ((turn, sign), degrees) in TURNS.into_iter().zip([bend.flexion, bend.twist, bend.side]) {
            let joints = self.anatomy.spine.iter().enumerate().filter(|(level, _)| (low..=high).contains(level));
            let takers: Vec<_> = joints
                .filter_map(|(level, joint)| {
                    let member = joint.axis(turn)?;
                    let (axis, way) = (figure[joint.key].axes()[member.axis], sign * member.sign * degrees.signum());
                    Some((
                        member,
                        way,
                        (if way > 0.0 { axis.upper } else { -axis.lower }).clamp(0.0, 60.0),
                        eagerness(level),
                    ))
                })
                .collect();
            // Each joint takes its share until it is full; the level that gives the whole bend is found by halving.
            let taken = |fill: f64, room: f64, eagerness: f64| room * (fill * eagerness).min(1.0);
            let (mut under, mut over) = (0.0, 64.0);
            for _ in 0..60 {
                let fill = f64::midpoint(under, over);
                let total: f64 = takers.iter().map(|&(_, _, room, eagerness)| taken(fill, room, eagerness)).sum();
                *(if total <= degrees.abs() { &mut under } else { &mut over }) = fill;
            }
            let values = takers
                .iter()
                .map(|&(member, way, room, own)| (member.joint, member.axis, way * taken(under, room, own)));
            figure.set_axis_values(values);
        }
        self.spine().for_each(|joint| super::postures::rest_here(figure, joint));
        Ok(())
    }

    pub(super) fn freeze_spine(&self, figure: &mut Figure, frozen: bool) {
        for joint in self.spine() {
            let mut state = *figure.joint_state(joint);
            state.frozen = frozen;
            figure.set_joint_state(joint, state);
        }
    }
}

impl Puppet<'_> {
    /// Bends the spine, and freezes it so until the torso is set free. The rest of the body keeps its goals.
    pub fn bend_torso(&mut self, bend: &TorsoBend) -> Result<(), SimError> {
        self.edit(|human, figure| {
            let pelvis = figure.site_frame(human.anatomy.pelvis.site);
            human.bend_spine(figure, bend)?;
            human.freeze_spine(figure, true);
            figure.place_by(human.anatomy.pelvis.site, pelvis);
            Ok(())
        })?
    }
}
