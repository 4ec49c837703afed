//! A human's whole problem, as one solve with a floating pelvis.

use super::comfort::Comfort;
use super::intent::Intent;
use super::keep_out::Bulk;
use super::problem::{Elevation, HAND, Problem, tamed};
use super::stance::{Stance, between_feet};
use super::{Control, Human, Side};
use crate::solver::{Anchor, Budget, Effort, METRE, Solver, Subject, Task, weighed};
use glam::DVec2;
use peabody::constraint::{End, Objective, Position};
use peabody::{Constraint, Figure, JointKey};

/// A joint spring of weight 1, next to the body's own.
const USER_SPRING: f64 = 20.0;
/// A solve that took a hand this far, in metres, has jumped, and may as well have gone another way.
const JUMP: f64 = 0.12;

impl Human {
    pub(crate) fn solve(
        &self,
        solver: &mut Solver,
        subject: Subject,
        budget: Option<Budget>,
        may_jump: bool,
    ) -> (Figure, Effort) {
        let mut figure = subject.figure.clone();
        self.prepare(&mut figure);
        self.relax_idle_joints(&mut figure, subject.pinned);
        self.load(solver, Subject { figure: &figure, ..subject });
        let hands: Vec<_> =
            self.hand_tasks(solver, &figure).filter(|_| may_jump).map(|task| (task, solver.end_of(task))).collect();
        let effort = solver.run(budget);
        if hands.iter().any(|&(task, was)| solver.end_of(task).distance(was) > JUMP) {
            let arms = self.anatomy.arms.iter().flat_map(|arm| [arm.shoulder.link, arm.elbow.link, arm.wrist.link]);
            solver.reconsider(&hands.iter().map(|hand| hand.0).collect::<Vec<_>>(), &arms.collect::<Vec<_>>(), 6);
        }
        if solver.has_moved() {
            solver.store(&mut figure);
            self.choose_root(subject.environment, &mut figure);
        }
        (figure, effort)
    }

    /// A joint that no goal works is no variable, so nothing else would bring it back to rest.
    fn relax_idle_joints(&self, figure: &mut Figure, pinned: &[JointKey]) {
        let anatomy = &self.anatomy;
        let arms = anatomy.arms.iter().flat_map(|arm| arm.clavicle.iter().chain([&arm.elbow, &arm.wrist]));
        let is_looking = [Control::Gaze, Control::Eyes].iter().any(|own| own.active(figure).is_some());
        for joint in arms.chain(anatomy.eyes.iter().map(|(joint, _)| joint).filter(|_| !is_looking)) {
            let state = *figure.joint_state(joint.key);
            let works = |constraint: &Constraint| match &constraint.objective {
                Objective::Reach(reach) => match reach.end {
                    End::Site(site) => {
                        figure.site(site).is_some_and(|own| anatomy.tree.carries(joint.key, own.segment()))
                    }
                    End::Node(segment, _) => anatomy.tree.carries(joint.key, segment),
                    _ => false,
                },
                _ => true,
            };
            let is_idle = || !figure.constraints().any(|(_, own)| own.on && works(own));
            if let Some(rest) =
                state.rest.filter(|&rest| rest != state.values && !state.frozen && !pinned.contains(&joint.key))
                && is_idle()
            {
                let (pelvis, axes) = (figure.site_frame(anatomy.pelvis.site), figure[joint.key].axes());
                let legal: Vec<_> = axes.iter().zip(rest).map(|(axis, value)| axis.clamp(value)).collect();
                figure.set_values(joint.key, &legal);
                figure.place_by(anatomy.pelvis.site, pelvis);
            }
        }
    }

    /// The tasks that place or turn a hand at a goal in the world that is not hopelessly far.
    fn hand_tasks<'a>(&self, solver: &'a Solver, figure: &Figure) -> impl Iterator<Item = usize> + 'a {
        let keys = Side::BOTH.map(|side| Control::Hand(side).key(figure));
        let pelvis = figure.site_frame(self.anatomy.pelvis.site).translation * METRE;
        let range = (self.anatomy.trunk_length + 1.5 * self.anatomy.arm_length) * METRE;
        let is_near =
            move |task: &Task| matches!(task.goal, Anchor::World(goal) if goal.translation.distance(pelvis) < range);
        let tasks = solver.tasks.iter().enumerate();
        tasks
            .filter(move |(_, task)| task.constraint.is_some() && keys.contains(&task.constraint) && is_near(task))
            .map(|own| own.0)
    }

    pub(crate) fn load(&self, solver: &mut Solver, subject: Subject) {
        let (anatomy, figure) = (&*self.anatomy, subject.figure);
        let stance = Stance::wanted(self, subject.environment, figure);
        let floats = stance.is_seated || stance.feet.iter().any(|foot| foot.is_held);
        solver.begin(subject, &anatomy.tree, floats);
        (solver.longest_step, solver.resting_step) = (0.4, 2e-5);

        let own = figure.constraints().filter(|(_, constraint)| Control::named(constraint.name()).is_none());
        let own = weighed(subject, own.map(|(key, constraint)| (constraint, Some(key))));
        // However a user weighs a constraint, it does not pull the figure off its feet.
        solver.add_constraints(subject, own.clone(), HAND);
        solver.tasks.iter_mut().for_each(|task| *task = tamed(task.clone()));

        let goal_of = |control: Control| subject.environment.goal_frame(control.active(figure)?);
        let hands = Side::BOTH.map(|side| goal_of(Control::Hand(side)).map(|goal| goal.translation));
        let touching = Side::BOTH.map(|side| {
            let goal = Control::Hand(side).active(figure).and_then(|reach| reach.goal.figure());
            goal == Some(subject.id)
        });
        let elevation = self.held_elevation(subject, &stance);
        let low_hands = Side::BOTH.map(|side| hands[side].filter(|_| !self.is_carried(subject, side)));
        let intent = Intent::new(anatomy, figure, &stance, low_hands, elevation.map(|own| own.over_standing));
        let heels = Side::BOTH.map(|side| {
            let asked = goal_of(Control::Heel(side)).map(|goal| goal.translation.y.max(0.0));
            asked.unwrap_or_else(|| intent.heel_height(anatomy, figure, side))
        });

        let mut problem = Problem { human: self, solver, subject, stance };
        Side::BOTH.into_iter().for_each(|side| problem.add_foot(side, heels[side]));
        let is_usual = Control::CenterOfMass.active(figure).is_none() && between_feet(figure) == DVec2::splat(0.5);
        let between = between_feet(figure) + if is_usual { intent.lean } else { DVec2::ZERO };
        problem.add_balance(stance.balance_point(between, heels), elevation);
        problem.add_trunk();
        problem.add_arms_and_head();

        let comfort = Comfort { anatomy, subject };
        if stance.is_standing() || stance.is_seated {
            let is_busy = |solver: &Solver, link| solver.tasks.iter().any(|task| task.recruits(&anatomy.tree, link));
            for side in Side::BOTH {
                if !is_busy(solver, anatomy.arms[side].shoulder.link) {
                    comfort.hang_arm(solver, side);
                }
            }
            if anatomy.neck.first().is_some_and(|neck| !is_busy(solver, neck.link)) {
                comfort.level_head(solver);
            }
        }
        comfort.lift_chest(solver, &intent);
        figure.derived(|figure| Bulk::new(anatomy, figure)).add_tasks(solver, &stance, touching);
        comfort.add_gangs(solver);
        solver.recruit(subject);
        comfort.add_springs(solver, &stance, &intent);
        solver.add_springs(subject, own, USER_SPRING);
        solver.finish(subject, 1e-3);
    }

    /// Whether a hand's goal goes wherever the body does.
    fn is_carried(&self, subject: Subject, side: Side) -> bool {
        let goal =
            Control::Hand(side).active(subject.figure).and_then(|reach| subject.goal_anchor(&self.anatomy.tree, reach));
        matches!(goal, Some(Anchor::Link(..)))
    }

    fn held_elevation(&self, subject: Subject, stance: &Stance) -> Option<Elevation> {
        let reach = Control::CenterOfMass.active(subject.figure)?;
        let goal =
            subject.environment.goal_frame(reach).filter(|_| !matches!(reach.position, Some(Position::Line(_))))?;
        let raised: f64 = stance.feet.iter().map(|foot| foot.support * (foot.along(0.5).y - stance.floor)).sum();
        let standing = stance.floor + raised + self.anatomy.center_of_mass_height;
        // Asked to go higher, a body would throw up its arms; so that is allowed only if they are being posed anyway.
        let is_posed = self.anatomy.arms.iter().any(|arm| subject.pinned.contains(&arm.shoulder.key));
        let highest = goal.translation.y;
        let lowest = if is_posed { highest } else { highest.min(standing) };
        Some(Elevation { lowest, highest, over_standing: lowest - standing })
    }
}
