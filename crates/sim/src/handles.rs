//! The goals that a user can see and drag.

use crate::riders::loaded_center_of_mass;
use crate::{Control, Human, Miss, Scene, Side};
use glam::{DAffine3, DVec3};
use peabody::constraint::End;
use peabody::{ConstraintId, Environment, FigureId};

/// How far ahead of a human who looks at nothing a dragged gaze starts, in centimetres.
const IDLE_GAZE: f64 = 60.0;

/// What dragging a handle moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum HandleKind {
    Hand(Side),
    Foot(Side),
    Elbow(Side),
    CenterOfMass,
    Gaze,
    Constraint(ConstraintId),
}

/// A goal that can be dragged.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Handle {
    /// The figure that follows it.
    pub figure: FigureId,
    /// What it moves.
    pub kind: HandleKind,
    /// What to call it.
    pub label: String,
    /// Where it is drawn and grabbed.
    pub position: DVec3,
    /// The point that a drag's movement is added to. It is `position`, except for a gaze grabbed at the eyes.
    pub dragged: DVec3,
    /// The world frame of the end effector.
    pub end: DAffine3,
    /// The world frame of the goal, where one is set.
    pub goal: Option<DAffine3>,
    /// Whether the goal has an orientation to meet.
    pub is_oriented: bool,
    /// Whether the goal is in force.
    pub on: bool,
    /// What is left of the error of a goal in force.
    pub miss: Option<Miss>,
}

impl Scene {
    /// Every goal that can be dragged: each human's hands, feet, centre of mass and gaze, and each constraint's goal.
    pub fn handles(&self) -> Vec<Handle> {
        let environment = self.environment();
        let mut handles = Vec::new();
        for (id, figure) in environment.figures() {
            let human = Human::of(figure);
            if let Some(human) = &human {
                add_human(environment, id, human, &mut handles);
            }
            for (key, constraint) in figure.constraints() {
                let is_built_in = human.is_some() && Control::named(constraint.name()).is_some();
                let Some(reach) = constraint.reach().filter(|_| !is_built_in) else { continue };
                let Some((end, goal)) = figure.end_frame(reach.end).zip(environment.goal_frame(reach)) else {
                    continue;
                };
                handles.push(Handle {
                    figure: id,
                    kind: HandleKind::Constraint(id.part(key)),
                    label: environment.constraint_name(id.part(key)),
                    position: goal.translation,
                    dragged: goal.translation,
                    end,
                    goal: Some(goal),
                    is_oriented: reach.orientation.is_some(),
                    on: constraint.on,
                    miss: Miss::of(environment, id.part(key)).filter(|_| constraint.on),
                });
            }
        }
        handles
    }
}

fn add_human(environment: &Environment, id: FigureId, human: &Human, handles: &mut Vec<Handle>) {
    let figure = &environment[id];
    let limbs = Side::BOTH.into_iter().flat_map(|side| {
        let hand = (Control::Hand(side), HandleKind::Hand(side));
        [hand, (Control::Foot(side), HandleKind::Foot(side)), (Control::Elbow(side), HandleKind::Elbow(side))]
    });
    let others = [(Control::CenterOfMass, HandleKind::CenterOfMass), (Control::Gaze, HandleKind::Gaze)];
    for (control, kind) in limbs.chain(others) {
        let key = control.key(figure).filter(|&key| figure[key].on);
        let end = match human.end_of(control) {
            End::CenterOfMass => loaded_center_of_mass(environment, id).map(DAffine3::from_translation),
            end => figure.end_frame(end),
        };
        let Some(end) = end.filter(|_| key.is_some() || !matches!(kind, HandleKind::Elbow(_))) else { continue };
        let reach = key.and_then(|key| figure[key].reach()).filter(|_| kind != HandleKind::CenterOfMass);
        let goal = reach.and_then(|reach| environment.goal_frame(reach));
        let mut handle = Handle {
            figure: id,
            kind,
            label: format!("{} {control}", figure.name()),
            position: end.translation,
            dragged: end.translation,
            end,
            goal,
            is_oriented: kind != HandleKind::Gaze && reach.is_some_and(|reach| reach.orientation.is_some()),
            on: key.is_some() || control.key(figure).is_none() && matches!(kind, HandleKind::Foot(_)),
            miss: key.and_then(|key| Miss::of(environment, id.part(key))),
        };
        if kind == HandleKind::Gaze {
            let ahead = end.transform_point3(DVec3::NEG_Z * IDLE_GAZE);
            handle.dragged = goal.map_or(ahead, |goal| goal.translation);
            handles.extend(goal.map(|goal| Handle { position: goal.translation, ..handle.clone() }));
        }
        handles.push(handle);
    }
}
