//! Constraints as data: what should be where. The `pantin-sim` crate meets them.

use crate::table::named;
use crate::{FigureId, JointKey, Name, Properties, SegmentId, SegmentKey, SiteId, SiteKey};
use glam::{DAffine3, DVec3};

/// Something that a figure's joints should bring about.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Constraint {
    pub(crate) name: Name,
    /// What is wanted.
    pub objective: Objective,
    /// Its share in a conflict with others of its priority. Above zero; 1 by default.
    pub weight: f64,
    /// A higher priority wins a conflict outright.
    pub priority: i32,
    /// One that is off has no effect.
    pub on: bool,
    /// The joint farthest from the end that may move for it. With none, all may.
    pub start_joint: Option<JointKey>,
    /// Whatever else its file said.
    pub properties: Properties,
}
named!(Constraint);

impl Constraint {
    /// On, with weight 1 and priority 0.
    pub fn new(name: Name, objective: Objective) -> Self {
        Self { name, objective, weight: 1.0, priority: 0, on: true, start_joint: None, properties: Default::default() }
    }

    /// Its end and goal, if it is of that kind.
    pub fn reach(&self) -> Option<&Reach> {
        match &self.objective {
            Objective::Reach(reach) => Some(reach),
            _ => None,
        }
    }

    /// Its end and goal, to change.
    pub fn reach_mut(&mut self) -> Option<&mut Reach> {
        match &mut self.objective {
            Objective::Reach(reach) => Some(reach),
            _ => None,
        }
    }

    /// The figures that hold its goal or obstacles, perhaps with repeats.
    pub fn watched_figures(&self) -> impl Iterator<Item = FigureId> + '_ {
        let obstacles = match &self.objective {
            Objective::KeepClear(clear) => &clear.obstacles[..],
            _ => &[],
        };
        let goal = self.reach().and_then(|reach| reach.goal.figure());
        goal.into_iter().chain(obstacles.iter().map(|obstacle| obstacle.figure))
    }
}

/// The kinds of constraint.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[expect(clippy::large_enum_variant, reason = "nearly every constraint is of the large kind")]
pub enum Objective {
    /// An end effector at a goal, in position, orientation or both.
    Reach(Reach),
    /// A spring that draws a joint to some values.
    RestAngle {
        /// The joint.
        joint: JointKey,
        /// One for each axis.
        values: Vec<f64>,
    },
    /// A spring that pushes a joint away from its limits.
    LimitSpring {
        /// The joint.
        joint: JointKey,
        /// At least 1. The higher it is, the nearer the limits the push is confined to.
        exponent: f64,
    },
    /// Segments held away from others.
    KeepClear(KeepClear),
}

/// An end effector and its goal.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reach {
    /// What moves.
    pub end: End,
    /// What it moves to.
    pub goal: Goal,
    /// The true goal's frame in that of `goal`.
    pub displacement: DAffine3,
    /// Where the end should be.
    pub position: Option<Position>,
    /// How it should be turned.
    pub orientation: Option<Orientation>,
    /// Position's share of the weight, from 0 to 1, where there are both. Orientation has the rest.
    pub position_share: f64,
}

impl Reach {
    /// Brings `end` to the goal's point, turned any way.
    pub fn new(end: End, goal: Goal) -> Self {
        let displacement = DAffine3::IDENTITY;
        Self { end, goal, displacement, position: Some(Position::Point), orientation: None, position_share: 0.5 }
    }

    /// Holds the goal at a world frame, with no displacement. An edge or a face becomes a point.
    pub fn hold(&mut self, frame: DAffine3) {
        (self.goal, self.displacement) = (Goal::Held(frame), DAffine3::IDENTITY);
        if matches!(self.position, Some(Position::Edge | Position::Face)) {
            self.position = Some(Position::Point);
        }
    }
}

/// A point of the constrained figure, with axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum End {
    /// A site.
    Site(SiteKey),
    /// A node of a segment's psurf, counted from 0, with the segment's axes.
    Node(SegmentKey, usize),
    /// The whole figure's centre of mass. It has a position only.
    CenterOfMass,
}

/// A frame to reach for. Psurf items count from 0, lie at their middles, and have their segment's axes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Goal {
    /// A frame held in the world.
    Held(DAffine3),
    /// A site, wherever it goes.
    Site(SiteId),
    /// A segment's own frame, wherever it goes.
    Segment(SegmentId),
    /// A node of a segment's psurf.
    Node(SegmentId, usize),
    /// An edge of a segment's psurf.
    Edge(SegmentId, usize),
    /// A face of a segment's psurf.
    Face(SegmentId, usize),
}

impl Goal {
    /// The figure that carries it.
    pub fn figure(&self) -> Option<FigureId> {
        match *self {
            Self::Held(_) => None,
            Self::Site(site) => Some(site.figure),
            Self::Segment(on) | Self::Node(on, _) | Self::Edge(on, _) | Self::Face(on, _) => Some(on.figure),
        }
    }
}

/// Where an end should be. Vectors are of unit length, in the goal's axes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Position {
    /// At the goal's origin.
    Point,
    /// On the line through it, in this direction.
    Line(DVec3),
    /// In the plane through it, with this normal.
    Plane(DVec3),
    /// Anywhere along the goal, which is an edge.
    Edge,
    /// Anywhere within the goal, which is a face.
    Face,
}

/// How an end should be turned. Vectors are of unit length; `end` is in the end's axes, the others in the goal's.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields are described together, above")]
pub enum Orientation {
    /// Just as the goal is.
    Frame,
    /// With `end` pointing at the goal's origin.
    Aim { end: DVec3 },
    /// With `end` along `goal`.
    Direction { end: DVec3, goal: DVec3 },
    /// Like a level camera: its -z pointing at the goal's origin, and its x square to the goal's y.
    View,
    /// With `end` lying in the plane that has this `normal`.
    PlaneDirection { end: DVec3, normal: DVec3 },
}

/// Segments held away from others.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct KeepClear {
    /// Of the constrained figure.
    pub segments: Vec<SegmentKey>,
    /// Of any figure, that one included. A segment is not kept from itself, nor from one jointed to it.
    pub obstacles: Vec<SegmentId>,
    /// The gap to leave, in centimetres.
    pub clearance: f64,
}

impl KeepClear {
    /// Keeps each of `segments` `clearance` away from each of `obstacles`.
    pub fn new(segments: Vec<SegmentKey>, obstacles: Vec<SegmentId>, clearance: f64) -> Self {
        Self { segments, obstacles, clearance }
    }
}
