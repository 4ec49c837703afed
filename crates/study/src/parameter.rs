//! The numbers of a scene that a sweep can vary.

use glam::{DAffine3, DVec3};
use pantin_files::Diagnostic;
use pantin_sim::{Human, Target};
use peabody::syntax::Dimension;
use peabody::{ConstraintId, Environment, Figure, FigureId, JointId, SiteId};

const AXES: [&str; 3] = ["x", "y", "z"];

/// One number of a scene. An axis is the world's, from 0 for x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parameter {
    /// Where a figure's root is, as in `shelf.y`.
    Figure(FigureId, usize),
    /// Where a site is, as in `shelf.board.grip.z`. It moves on its segment.
    Site(SiteId, usize),
    /// Where a goal is, as in `ada.right_hand.y`.
    Goal(ConstraintId, usize),
    /// A joint's first value, as in `desk.lift`.
    Joint(JointId),
}

impl Parameter {
    /// The one of that name.
    pub fn find(environment: &Environment, name: &str) -> Result<Self, Diagnostic> {
        let placed = name.rsplit_once('.').and_then(|(thing, axis)| {
            let axis = AXES.iter().position(|own| *own == axis)?;
            let goal = environment.find_constraint(thing).filter(|&id| environment[id].reach().is_some());
            let figure = environment.find_figure(thing).map(|id| Self::Figure(id, axis));
            figure
                .or(goal.map(|id| Self::Goal(id, axis)))
                .or(environment.find_site(thing).map(|id| Self::Site(id, axis)))
        });
        let joint = environment.find_joint(name).filter(|&id| !environment[id].axes().is_empty());
        placed.or(joint.map(Self::Joint)).ok_or_else(|| {
            let message = format!("`{name}` is neither a joint, nor a figure, site or goal with `.x`, `.y` or `.z`");
            Diagnostic::error(message).suggest(name, Self::names(environment))
        })
    }

    /// Its name, if the scene still has it.
    pub fn name(self, environment: &Environment) -> Option<String> {
        let name = match self {
            Self::Figure(id, axis) => format!("{}.{}", environment.figure(id)?.name(), AXES[axis % 3]),
            Self::Site(id, axis) => {
                format!("{}.{}", environment.site(id).map(|_| environment.site_name(id))?, AXES[axis % 3])
            }
            Self::Goal(id, axis) => {
                format!("{}.{}", environment.constraint(id).map(|_| environment.constraint_name(id))?, AXES[axis % 3])
            }
            Self::Joint(id) => environment.joint(id).map(|_| environment.joint_name(id))?,
        };
        Some(name).filter(|name| Self::find(environment, name) == Ok(self))
    }

    /// Those of a scene, but for the sites and joints of humans.
    pub fn names(environment: &Environment) -> Vec<String> {
        let (mut placed, mut joints) = (Vec::new(), Vec::new());
        for (id, figure) in environment.figures() {
            placed.push(figure.name().to_string());
            let goals = figure.constraints().filter(|(_, own)| own.on && own.reach().is_some());
            placed.extend(goals.map(|(key, _)| environment.constraint_name(id.part(key))));
            if Human::of(figure).is_none() {
                placed.extend(figure.sites().map(|(key, _)| environment.site_name(id.part(key))));
                let moving = figure.joints().filter(|(_, own)| !own.axes().is_empty());
                joints.extend(moving.map(|(key, _)| environment.joint_name(id.part(key))));
            }
        }
        placed.iter().flat_map(|name| AXES.map(|axis| format!("{name}.{axis}"))).chain(joints).collect()
    }

    /// A length, or an angle for a joint that turns.
    pub fn dimension(self, environment: &Environment) -> Dimension {
        if let Self::Joint(id) = self { environment[id].axes()[0].kind.dimension() } else { Dimension::Length }
    }

    /// In centimetres or degrees.
    pub fn value(self, environment: &Environment) -> f64 {
        match self {
            Self::Figure(id, axis) => environment[id].location().translation[axis],
            Self::Site(id, axis) => environment.site_frame(id).translation[axis],
            Self::Goal(id, axis) => goal_of(environment, id)[axis],
            Self::Joint(id) => environment[id.figure].values(id.key)[0],
        }
    }

    pub(crate) fn set(self, environment: &mut Environment, value: f64) {
        let (before, change) = (environment.clone(), value - self.value(environment));
        let shift = |axis: usize| DVec3::AXES[axis] * change;
        let set = |figure: &mut Figure| match self {
            Self::Figure(_, axis) => figure.set_location(DAffine3::from_translation(shift(axis)) * figure.location()),
            Self::Site(id, axis) => {
                let (segment, frame) = (figure[id.key].segment(), before.site_frame(id));
                let local = figure.segment_frame(segment).inverse().transform_vector3(shift(axis));
                figure.site_mut(id.key).map(|site| site.location.translation += local).ok();
                // A root that moves on its segment would otherwise move the figure the other way.
                if figure.root() == Some(id.key) {
                    figure.set_location(DAffine3::from_translation(shift(axis)) * frame);
                }
            }
            Self::Goal(id, axis) => {
                let target = Target::Point(goal_of(&before, id) + shift(axis));
                figure
                    .edit_constraint(id.key, |own| own.reach_mut().map(|reach| target.move_goal(&before, reach)))
                    .ok();
            }
            Self::Joint(id) => figure.set_values(id.key, &[value]),
        };
        let figure = match self {
            Self::Figure(id, _) => id,
            Self::Site(id, _) => id.figure,
            Self::Goal(id, _) => id.figure,
            Self::Joint(id) => id.figure,
        };
        environment.edit(figure, set).ok();
    }
}

fn goal_of(environment: &Environment, id: ConstraintId) -> DVec3 {
    environment[id].reach().and_then(|reach| environment.goal_frame(reach)).unwrap_or_default().translation
}
