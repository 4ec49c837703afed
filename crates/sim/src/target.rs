//! Somewhere to send an end effector.

use glam::{DAffine3, DVec3};
use peabody::constraint::{Goal, Orientation, Position, Reach};
use peabody::syntax::Value;
use peabody::{Environment, SiteId};

/// Somewhere to send an end effector.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Target {
    /// A point in the world. Orientation is left alone.
    Point(DVec3),
    /// A position and an orientation in the world.
    Frame(DAffine3),
    /// Wherever a site is. Orientation is left alone.
    Site(SiteId),
    /// Wherever a site is, and turned as it is.
    SiteFrame(SiteId),
}

impl Target {
    /// Whether it says how to be turned.
    pub(crate) fn is_oriented(&self) -> bool {
        matches!(self, Self::Frame(_) | Self::SiteFrame(_))
    }

    /// Its world frame, unless its site was deleted. A point has the world's axes.
    pub fn frame(&self, environment: &Environment) -> Option<DAffine3> {
        match *self {
            Self::Point(point) => Some(DAffine3::from_translation(point)),
            Self::Frame(frame) => Some(frame),
            Self::Site(site) | Self::SiteFrame(site) => environment.site(site).map(|_| environment.site_frame(site)),
        }
    }

    /// The same, as a constraint's goal.
    pub fn goal(&self) -> Goal {
        match *self {
            Self::Point(point) => Goal::Held(DAffine3::from_translation(point)),
            Self::Frame(frame) => Goal::Held(frame),
            Self::Site(site) | Self::SiteFrame(site) => Goal::Site(site),
        }
    }

    /// Makes `reach` ask for just this.
    pub fn apply_to(&self, reach: &mut Reach) {
        (reach.goal, reach.displacement) = (self.goal(), DAffine3::IDENTITY);
        (reach.position, reach.orientation) = (Some(Position::Point), self.is_oriented().then_some(Orientation::Frame));
    }

    /// Moves the goal of `reach` here and keeps its kind. A point keeps the way that the goal is turned.
    pub fn move_goal(&self, environment: &Environment, reach: &mut Reach) {
        let was = environment.goal_frame(reach).unwrap_or_default();
        reach.hold(was);
        reach.goal = match *self {
            Self::Point(translation) => Goal::Held(DAffine3 { translation, ..was }),
            _ => self.goal(),
        };
    }

    /// As JCL spells it. A site with its orientation is `frame(site)`.
    pub fn to_value(&self, environment: &Environment) -> Value {
        let name = |site| Value::Path(environment.site(site).map(|_| environment.site_name(site)).unwrap_or_default());
        match *self {
            Self::Point(point) => Value::point(point),
            Self::Frame(frame) => Value::Transform(frame),
            Self::Site(site) => name(site),
            Self::SiteFrame(site) => Value::Call("frame".into(), vec![name(site)]),
        }
    }
}
