//! A human's strings: the constraints with reserved names.

use super::Human;
use glam::{DAffine3, DVec3};
use peabody::constraint::{End, Goal, Objective, Orientation, Position, Reach};
use peabody::{Constraint, ConstraintKey, Figure, Name, Side};
use std::fmt;

/// One of a human's built-in constraints. Each is made when it is first needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Control {
    /// On the centre of the palm. Off, the arm hangs.
    Hand(Side),
    /// On the elbow. It gives way to the hand.
    Elbow(Side),
    /// On the tip of the toes.
    Foot(Side),
    /// The heel's height over the toes, as the goal's y. Off, it rises only for a deep squat or a high reach.
    Heel(Side),
    /// A plane holds the elevation, a line the place over the floor, a point both. Off, it is between the feet.
    CenterOfMass,
    /// The pelvis's orientation, and when seated its position. Off, it follows the feet.
    Pelvis,
    /// The chest's orientation.
    Torso,
    /// What the head aims at.
    Gaze,
    /// What the eyes aim at. Off, they follow the gaze.
    Eyes,
}

impl Control {
    /// Every one.
    pub const ALL: [Self; 13] = [
        Self::Hand(Side::Left),
        Self::Hand(Side::Right),
        Self::Elbow(Side::Left),
        Self::Elbow(Side::Right),
        Self::Foot(Side::Left),
        Self::Foot(Side::Right),
        Self::Heel(Side::Left),
        Self::Heel(Side::Right),
        Self::CenterOfMass,
        Self::Pelvis,
        Self::Torso,
        Self::Gaze,
        Self::Eyes,
    ];

    /// The name of its constraint.
    pub fn name(self) -> &'static str {
        match self {
            Self::Hand(side) => ["left_hand", "right_hand"][side],
            Self::Elbow(side) => ["left_elbow", "right_elbow"][side],
            Self::Foot(side) => ["left_foot", "right_foot"][side],
            Self::Heel(side) => ["left_heel", "right_heel"][side],
            Self::CenterOfMass => "center_of_mass",
            Self::Pelvis => "pelvis",
            Self::Torso => "torso",
            Self::Gaze => "gaze",
            Self::Eyes => "eyes",
        }
    }

    /// The one whose constraint has that name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|control| control.name() == name)
    }

    /// Its constraint, once it has been made.
    pub fn key(self, figure: &Figure) -> Option<ConstraintKey> {
        figure.find_constraint(self.name())
    }

    /// What it asks for, if it is on.
    pub fn active(self, figure: &Figure) -> Option<&Reach> {
        self.key(figure).map(|key| &figure[key]).filter(|constraint| constraint.on)?.reach()
    }

    /// The same on the other side.
    pub(super) fn mirrored(self) -> Self {
        match self {
            Self::Hand(side) => Self::Hand(side.opposite()),
            Self::Elbow(side) => Self::Elbow(side.opposite()),
            Self::Foot(side) => Self::Foot(side.opposite()),
            Self::Heel(side) => Self::Heel(side.opposite()),
            _ => self,
        }
    }
}

impl fmt::Display for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name().replace('_', " "))
    }
}

impl Human {
    /// What a control moves.
    pub fn end_of(&self, control: Control) -> End {
        let anatomy = &self.anatomy;
        End::Site(match control {
            Control::Hand(side) => anatomy.arms[side].palm,
            Control::Elbow(side) => anatomy.arms[side].elbow.site,
            Control::Foot(side) => anatomy.legs[side].toes,
            Control::Heel(side) => anatomy.legs[side].heel,
            Control::CenterOfMass => return End::CenterOfMass,
            Control::Pelvis => anatomy.pelvis.site,
            Control::Torso => anatomy.chest.site,
            Control::Gaze | Control::Eyes => anatomy.sight,
        })
    }

    /// A control as it starts out: holding its end where that now is.
    pub(super) fn holding(&self, figure: &Figure, control: Control) -> Reach {
        let end = self.end_of(control);
        let mut reach = Reach::new(end, Goal::Held(figure.end_frame(end).unwrap_or_default()));
        (reach.position, reach.orientation) = match control {
            Control::Hand(_) | Control::Foot(_) => (Some(Position::Point), Some(Orientation::Frame)),
            Control::Elbow(_) => (Some(Position::Point), None),
            Control::Heel(_) | Control::CenterOfMass => (Some(Position::Plane(DVec3::Y)), None),
            Control::Pelvis | Control::Torso => (None, Some(Orientation::Frame)),
            Control::Gaze | Control::Eyes => (None, Some(Orientation::Aim { end: DVec3::NEG_Z })),
        };
        if let Control::Heel(_) = control {
            reach.hold(DAffine3::IDENTITY);
        }
        reach
    }

    /// A control's constraint as it starts out. Only a foot's is on.
    pub(super) fn new_control(&self, figure: &Figure, control: Control) -> Constraint {
        let mut constraint =
            Constraint::new(Name::legalize(control.name()), Objective::Reach(self.holding(figure, control)));
        constraint.on = matches!(control, Control::Foot(_));
        constraint
    }

    /// Changes a control's constraint, which is made if there is none.
    pub(super) fn edit_control(&self, figure: &mut Figure, control: Control, edit: impl FnOnce(&mut Constraint)) {
        let made = control.key(figure).or_else(|| figure.add_constraint(self.new_control(figure, control)).ok());
        made.map(|key| figure.edit_constraint(key, edit));
    }

    /// Turns a control on with `reach`, or off.
    pub(crate) fn set_control(&self, figure: &mut Figure, control: Control, reach: Option<Reach>) {
        if reach.is_some() || control.key(figure).is_some() || matches!(control, Control::Foot(_)) {
            self.edit_control(figure, control, |constraint| {
                constraint.on = reach.is_some();
                if let Some(reach) = reach {
                    constraint.objective = Objective::Reach(reach);
                }
            });
        }
    }
}
