//! Moving a human's goals.

use super::stance::{BETWEEN_FEET, Stance};
use super::{Control, Human, Side};
use crate::{SimError, Target};
use glam::{DAffine3, DMat3, DVec2, DVec3, EulerRot};
use peabody::constraint::{Goal, Position, Reach};
use peabody::{Environment, Figure, FigureId, Kind, ModelError};

/// A human in an environment, to be given goals. Use it inside [`Scene::edit`](crate::Scene::edit); the body follows
/// at the next settle or step.
#[derive(Debug)]
pub struct Puppet<'a> {
    pub(super) environment: &'a mut Environment,
    pub(super) id: FigureId,
    pub(super) human: Human,
}

impl<'a> Puppet<'a> {
    /// Takes hold of a human. The first time, its feet are planted where they stand.
    pub fn new(environment: &'a mut Environment, id: FigureId) -> Result<Self, SimError> {
        let human = Human::require(environment.figure(id).ok_or(ModelError::Deleted(Kind::Figure))?)?;
        let is_planted = Side::BOTH.iter().all(|&side| Control::Foot(side).key(&environment[id]).is_some());
        let is_new = !is_planted && environment.edit(id, |figure| human.prepare(figure))?;
        let mut puppet = Self { environment, id, human };
        if is_new {
            puppet.honour_behaviors()?;
        }
        Ok(puppet)
    }

    /// Sends the centre of a palm to `target`, and keeps it there.
    pub fn move_hand(&mut self, side: Side, target: Target) -> Result<(), SimError> {
        self.send(Control::Hand(side), target)
    }

    /// Draws an elbow towards `target`, as far as the hand's goal allows.
    pub fn move_elbow(&mut self, side: Side, target: Target) -> Result<(), SimError> {
        let point = match target {
            Target::Frame(frame) => Target::Point(frame.translation),
            Target::SiteFrame(site) => Target::Site(site),
            _ => target,
        };
        self.send(Control::Elbow(side), point)
    }

    /// Sends the tip of a foot to `target`. A point keeps the way that the foot is turned.
    pub fn move_foot(&mut self, side: Side, target: Target) -> Result<(), SimError> {
        let control = Control::Foot(side);
        let mut reach = control.active(self.figure()).copied().unwrap_or_else(|| self.holding(control));
        let turned = self.environment.goal_frame(&reach).unwrap_or_default().matrix3;
        match target {
            Target::Point(_) => target.move_goal(self.environment, &mut reach),
            Target::Site(_) => {
                let site = self.frame_of(target)?;
                (reach.goal, reach.displacement) =
                    (target.goal(), DAffine3::from_mat3(site.matrix3.transpose() * turned));
            }
            _ => target.apply_to(&mut reach),
        }
        self.set(control, Some(reach))
    }

    /// Holds a heel `height` centimetres above its toes.
    pub fn move_heel(&mut self, side: Side, height: f64) -> Result<(), SimError> {
        let mut reach = self.holding(Control::Heel(side));
        reach.hold(DAffine3::from_translation(DVec3::Y * height.clamp(0.0, self.human.anatomy.foot_length())));
        self.set(Control::Heel(side), Some(reach))
    }

    /// Shifts the weight, and holds its elevation. Unless balance is held, it stays over the feet, which step if they
    /// may and it is taken well past them.
    pub fn move_center_of_mass(&mut self, point: DVec3) -> Result<(), SimError> {
        self.shift_weight(point, true)
    }

    pub(crate) fn shift_weight(&mut self, point: DVec3, may_step: bool) -> Result<(), SimError> {
        if self.stance().is_seated {
            return self.slide_seat(point);
        }
        let control = Control::CenterOfMass;
        let is_held =
            control.active(self.figure()).is_some_and(|own| !matches!(own.position, Some(Position::Plane(_))));
        let mut reach = self.holding(control);
        reach.goal = Goal::Held(DAffine3::from_translation(point));
        if is_held {
            reach.position = Some(Position::Point);
            return self.set(control, Some(reach));
        }
        self.set(control, Some(reach))?;
        if may_step {
            self.step_under(point)?;
        }
        self.set_between_feet(self.stance().parameters_for(point))
    }

    /// Holds the pelvis at a pitch (forward), yaw (to the left) and roll (to the right), in degrees, from upright and
    /// facing the way the feet do. The feet step round if they may and it is turned too far.
    pub fn rotate_pelvis(&mut self, degrees: DVec3) -> Result<(), SimError> {
        self.turn_pelvis_to(self.human.pelvis_axes(self.environment, self.figure(), degrees))?;
        self.step_round(degrees.y.to_radians())
    }

    /// Holds the pelvis's site with these world axes.
    pub(crate) fn turn_pelvis_to(&mut self, matrix3: DMat3) -> Result<(), SimError> {
        let mut reach = Control::Pelvis.active(self.figure()).copied().unwrap_or_else(|| self.holding(Control::Pelvis));
        let was = self.environment.goal_frame(&reach).unwrap_or_default();
        match reach.goal {
            Goal::Held(_) => reach.hold(DAffine3 { matrix3, ..was }),
            // A sitter goes on following its seat.
            _ => reach.displacement.matrix3 *= was.matrix3.transpose() * matrix3,
        }
        self.set(Control::Pelvis, Some(reach))
    }

    /// Aims the head at `target`, and the eyes too unless they have their own.
    pub fn look_at(&mut self, target: Target) -> Result<(), SimError> {
        self.aim(Control::Gaze, target)
    }

    /// Aims the eyes alone at `target`.
    pub fn aim_eyes(&mut self, target: Target) -> Result<(), SimError> {
        self.aim(Control::Eyes, target)
    }

    /// Turns a control off.
    pub fn release(&mut self, control: Control) -> Result<(), SimError> {
        self.set(control, None)
    }

    fn aim(&mut self, control: Control, target: Target) -> Result<(), SimError> {
        let mut reach = self.holding(control);
        reach.goal = target.goal();
        self.set(control, Some(reach))
    }

    fn send(&mut self, control: Control, target: Target) -> Result<(), SimError> {
        let mut reach = self.holding(control);
        target.apply_to(&mut reach);
        self.set(control, Some(reach))
    }

    fn slide_seat(&mut self, center_of_mass: DVec3) -> Result<(), SimError> {
        let mut reach = self.holding(Control::Pelvis);
        let pelvis = self.figure().site_frame(self.human.anatomy.pelvis.site);
        let seat =
            Control::Pelvis.active(self.figure()).and_then(|own| self.environment.goal_frame(own)).unwrap_or(pelvis);
        let shift = center_of_mass - self.figure().center_of_mass().unwrap_or(pelvis.translation);
        reach.hold(DAffine3 { translation: pelvis.translation + shift, ..seat });
        reach.position = Some(Position::Point);
        self.set(Control::Pelvis, Some(reach))
    }

    pub(super) fn set_between_feet(&mut self, between: DVec2) -> Result<(), SimError> {
        let store = |own: &mut peabody::Constraint| {
            own.properties.set(BETWEEN_FEET, peabody::syntax::Value::from_iter(between.to_array()))
        };
        self.edit(|human, figure| human.edit_control(figure, Control::CenterOfMass, store))
    }

    pub(crate) fn set(&mut self, control: Control, reach: Option<Reach>) -> Result<(), SimError> {
        if let Some(reach) = reach {
            let mut constraint = self.human.new_control(self.figure(), control);
            constraint.objective = peabody::constraint::Objective::Reach(reach);
            self.environment.check_constraint(self.id, &constraint)?;
        }
        self.edit(|human, figure| human.set_control(figure, control, reach))
    }

    pub(super) fn edit<T>(&mut self, edit: impl FnOnce(&Human, &mut Figure) -> T) -> Result<T, SimError> {
        Ok(self.environment.edit(self.id, |figure| edit(&self.human, figure))?)
    }

    pub(super) fn frame_of(&self, target: Target) -> Result<DAffine3, SimError> {
        Ok(target.frame(self.environment).ok_or(ModelError::Deleted(Kind::Site))?)
    }

    pub(crate) fn figure(&self) -> &Figure {
        &self.environment[self.id]
    }

    pub(crate) fn holding(&self, control: Control) -> Reach {
        self.human.holding(self.figure(), control)
    }

    pub(crate) fn stance(&self) -> Stance {
        Stance::wanted(&self.human, self.environment, self.figure())
    }
}

impl Human {
    /// The world axes of the pelvis's site at the angles of [`Puppet::rotate_pelvis`].
    pub(crate) fn pelvis_axes(&self, environment: &Environment, figure: &Figure, degrees: DVec3) -> DMat3 {
        let [pitch, yaw, roll] = degrees.to_array().map(f64::to_radians);
        let heading = Stance::wanted(self, environment, figure).heading();
        heading * DMat3::from_euler(EulerRot::YXZ, yaw, pitch, roll) * self.anatomy.pelvis.axes.transpose()
    }
}
