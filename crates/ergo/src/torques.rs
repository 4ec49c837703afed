//! The torques that hold a posture still against gravity.
//!
//! Weights are summed from the tips of a tree towards its root. A figure hangs from its root; a human hangs from its
//! pelvis, with the ground's push on its feet among the weights.

use crate::{Analysis, Load};
use glam::DVec3;
use pantin_sim::Side;
use peabody::{AxisKind, Environment, Figure, FigureId, JointKey, MAX_AXES, Tree};

/// In metres per second squared.
const GRAVITY: f64 = 9.81;
pub(crate) const METRES_PER_CM: f64 = 0.01;

/// What a joint must give to hold up all that is beyond it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct JointLoad {
    /// The joint.
    pub joint: JointKey,
    /// Where it is in the world.
    pub center: DVec3,
    /// On what is beyond it, in the world's axes, in newtons.
    pub force: DVec3,
    /// On what is beyond it, in the world's axes, in newton metres.
    pub moment: DVec3,
    /// For each of its axes, in newton metres or newtons. A positive one would raise the axis's value.
    pub torques: [f64; MAX_AXES],
}

/// Each joint's load, with the figure fixed by its root and carrying whatever is attached to it.
pub fn holding_torques(environment: &Environment, id: FigureId) -> Vec<JointLoad> {
    let Some(figure) = environment.figure(id) else { return Vec::new() };
    let loads = environment.riders(id).iter().filter_map(|&rider| Load::of_rider(environment, rider));
    let weights = Weights::new(figure, figure.tree(), loads);
    figure.joints().filter_map(|(joint, _)| weights.on(joint)).collect()
}

/// A mass, and its first moment about the world's origin.
#[derive(Clone, Copy, Default)]
struct Lump {
    mass: f64,
    moment: DVec3,
}

impl Lump {
    fn add(&mut self, mass: f64, moment: DVec3) {
        (self.mass, self.moment) = (self.mass + mass, self.moment + moment);
    }
}

pub(crate) struct Weights<'a> {
    figure: &'a Figure,
    tree: &'a Tree,
    /// Of each link and all that hangs from it.
    beyond: Vec<Lump>,
}

impl<'a> Weights<'a> {
    pub(crate) fn new(figure: &'a Figure, tree: &'a Tree, loads: impl IntoIterator<Item = Load>) -> Self {
        let mut beyond = vec![Lump::default(); tree.links().len()];
        for (index, link) in tree.links().iter().enumerate().rev() {
            let segment = &figure[link.segment];
            if let Some(mass) = segment.mass {
                beyond[index]
                    .add(mass, mass * figure.segment_frame(link.segment).transform_point3(segment.mass_center()));
            }
            if let Some(parent) = link.parent {
                let own = beyond[index];
                beyond[parent].add(own.mass, own.moment);
            }
        }
        let mut weights = Self { figure, tree, beyond };
        loads.into_iter().for_each(|load| weights.add(load));
        weights
    }

    fn add(&mut self, load: Load) {
        for link in self.tree.index_of(load.segment).into_iter().flat_map(|link| self.tree.ancestry(link)) {
            self.beyond[link].add(load.mass, load.mass * load.point);
        }
    }

    pub(crate) fn on(&self, joint: JointKey) -> Option<JointLoad> {
        let link = self.tree.index_beyond(joint)?;
        let (beyond, reversed) = (self.beyond[link], self.tree.links()[link].crossing?.reversed);
        let force = DVec3::Y * GRAVITY * beyond.mass;
        let about = |point: DVec3| (beyond.moment - beyond.mass * point).cross(DVec3::Y) * GRAVITY * METRES_PER_CM;
        let [first, second] = self.figure[joint].sites()?.map(|site| self.figure.site_frame(site));
        let (mut frame, mut torques) = (first, [0.0; MAX_AXES]);
        let axes = self.figure[joint].axes().iter().zip(self.figure.values(joint));
        for (index, (axis, &value)) in axes.enumerate().rev() {
            let effort = if axis.kind == AxisKind::Turn { about(frame.translation) } else { force };
            torques[index] = effort.dot(frame.matrix3 * axis.direction) * if reversed { -1.0 } else { 1.0 };
            frame *= axis.displacement(value);
        }
        let center = if reversed { first } else { second }.translation;
        Some(JointLoad { joint, center, force, moment: about(center), torques })
    }
}

/// A joint whose load is worth showing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum MainJoint {
    Neck,
    LowBack,
    Shoulder(Side),
    Elbow(Side),
    Wrist(Side),
    Hip(Side),
    Knee(Side),
    Ankle(Side),
}

impl MainJoint {
    /// Those that each side has, from the top down.
    pub const PAIRED: [fn(Side) -> Self; 6] =
        [Self::Shoulder, Self::Elbow, Self::Wrist, Self::Hip, Self::Knee, Self::Ankle];

    /// Every one.
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Neck, Self::LowBack].into_iter().chain(Self::PAIRED.into_iter().flat_map(|joint| Side::BOTH.map(joint)))
    }

    /// Without its side.
    pub fn name(self) -> &'static str {
        match self {
            Self::Neck => "neck",
            Self::LowBack => "low back",
            Self::Shoulder(_) => "shoulder",
            Self::Elbow(_) => "elbow",
            Self::Wrist(_) => "wrist",
            Self::Hip(_) => "hip",
            Self::Knee(_) => "knee",
            Self::Ankle(_) => "ankle",
        }
    }

    /// Its side, if it has one.
    pub fn side(self) -> Option<Side> {
        match self {
            Self::Neck | Self::LowBack => None,
            Self::Shoulder(side) | Self::Elbow(side) | Self::Wrist(side) => Some(side),
            Self::Hip(side) | Self::Knee(side) | Self::Ankle(side) => Some(side),
        }
    }
}

impl Analysis<'_> {
    /// The load on each main joint. There are none if the body has no mass, and none in the legs unless it stands:
    /// how a seat and the floor share the weight cannot be told from the posture.
    pub fn torques(&self) -> Vec<(MainJoint, JointLoad)> {
        let Some(mut weights) = self.weights() else { return Vec::new() };
        let stands = self.add_ground(&mut weights);
        let load = |main: MainJoint| {
            let leg = |side, index: usize| stands.then(|| self.human.leg(side).joints[index]);
            let joint = match main {
                MainJoint::Neck => self.human.neck().next(),
                MainJoint::LowBack => self.low_back_joint(),
                MainJoint::Shoulder(side) => Some(self.human.arm(side).joints[0]),
                MainJoint::Elbow(side) => Some(self.human.arm(side).joints[1]),
                MainJoint::Wrist(side) => Some(self.human.arm(side).joints[2]),
                MainJoint::Hip(side) => leg(side, 0),
                MainJoint::Knee(side) => leg(side, 1),
                MainJoint::Ankle(side) => leg(side, 2),
            };
            Some((main, weights.on(joint?)?))
        };
        MainJoint::all().filter_map(load).collect()
    }

    /// Of the body and what it carries, unless the body has no mass.
    pub(crate) fn weights(&self) -> Option<Weights<'_>> {
        let loads = self.loads().all.iter().copied();
        (self.figure.mass() > 0.0).then(|| Weights::new(self.figure, self.human.tree(), loads))
    }

    /// The ground pushes up through the centre of all the weight. Says whether there is a foot for it to push on.
    fn add_ground(&self, weights: &mut Weights) -> bool {
        let (footing, whole) = (self.footing(), weights.beyond[0]);
        let feet = Side::BOTH.map(|side| (self.segment_of(self.human.leg(side).centers[2]), footing.soles[side]));
        let push = |side: Side| Load::new(feet[side].0, -whole.mass, whole.moment / whole.mass);
        match footing.bearing {
            _ if footing.is_seated => return false,
            [false, false] => return false,
            [true, true] => push(Side::Left).shared(feet).into_iter().for_each(|part| weights.add(part)),
            [on_left, _] => weights.add(push(if on_left { Side::Left } else { Side::Right })),
        }
        true
    }
}
