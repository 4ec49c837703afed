//! Inverse kinematics: damped least squares with analytic Jacobians and hard joint limits.
//!
//! A solve compiles a figure and its constraints into a [`mechanism`] and a list of [`task`]s, repeats a [`bounded`]
//! step with the [`damping`] that the last one showed to be needed, and stores the result back in the figure.

mod bounded;
mod bumper;
mod cholesky;
mod damping;
mod load;
mod measure;
mod mechanism;
mod search;
mod sets;
mod task;
#[cfg(test)]
mod tests;
mod variables;

pub use bumper::{Bumper, Capsule};
pub(crate) use damping::Sympathy;
pub(crate) use load::{Strength, Subject, weighed};
pub(crate) use measure::Measure;
pub(crate) use mechanism::{METRE, to_metres};
pub(crate) use sets::independent_sets;
pub(crate) use task::{Anchor, Scope, Task};
pub(crate) use variables::{Member, Variable};

use bounded::System;
use damping::Damping;
use glam::DAffine3;
use mechanism::{Mechanism, to_centimetres};
use peabody::{ConstraintKey, Environment, Figure, FigureId, Tree};
use std::sync::Arc;
use std::time::Instant;
use task::{Binding, Model, Worker};
use variables::{Variables, unit_of};

/// After this many steps the damping grows with each, so that every solve comes to rest.
const PATIENT_STEPS: usize = 120;
const MOST_STEPS: usize = 400;
/// Metres or radians. An error below this is met.
const MET: f64 = 1e-9;

/// When an interactive solve stops for this frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    pub(crate) deadline: Instant,
    /// The farthest that an end is sent, in centimetres.
    pub(crate) step_factor: Option<f64>,
    /// The steps that earlier frames have spent on the same goals.
    pub(crate) steps_spent: usize,
}

/// How a solve ended.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Effort {
    pub(crate) steps: usize,
    pub(crate) at_rest: bool,
}

/// Solves one figure's constraints. [`Scene`](crate::Scene) keeps its own; use one directly to track goals or to try
/// many without touching a scene. Only [`load`](Self::load) allocates, and a solver that is loaded again reuses its
/// memory.
#[derive(Clone, Debug, Default)]
pub struct Solver {
    pub(crate) tree: Arc<Tree>,
    pub(crate) tasks: Vec<Task>,
    /// The longest that one step may be, in radians or metres.
    pub(crate) longest_step: f64,
    /// A step shorter than this ends a solve.
    pub(crate) resting_step: f64,
    variables: Variables,
    mechanism: Mechanism,
    bindings: Vec<Binding>,
    workers: Vec<Worker>,
    system: System,
    damping: Damping,
    loaded: Posture,
    best: Posture,
    is_linearized: bool,
}

/// The variables' values, and the base's frame.
#[derive(Clone, Debug, Default)]
pub(crate) struct Posture {
    values: Vec<f64>,
    base: DAffine3,
}

impl Posture {
    fn take(&mut self, values: &[f64], base: DAffine3) {
        self.values.clear();
        self.values.extend(values);
        self.base = base;
    }
}

impl Solver {
    /// Takes a figure as it now stands, with those of its constraints that are on. A human brings its behaviours.
    pub fn load(&mut self, environment: &Environment, id: FigureId) {
        let Some(figure) = environment.figure(id) else { return *self = Self::default() };
        let subject = Subject { environment, id, figure, pinned: &[] };
        match crate::Human::of(figure) {
            Some(human) => human.load(self, subject),
            None => self.load_constraints(subject, figure.constraints().map(|(_, own)| own).zip(keys_of(figure))),
        }
    }

    /// Holds a constraint's goal at a world frame, in this solver alone.
    pub fn set_goal(&mut self, constraint: ConstraintKey, frame: DAffine3) {
        for task in self.tasks.iter_mut().filter(|task| task.constraint == Some(constraint)) {
            if let Anchor::World(own) = &mut task.goal {
                *own = to_metres(frame);
            }
        }
        self.is_linearized = false;
        self.damping.forget_prediction();
    }

    /// Takes one step, and gives the most that any joint moved, in radians or metres.
    pub fn step(&mut self) -> f64 {
        /// A lone step has no later one to take back a leap through a singular posture.
        const WARINESS: f64 = 2e3;
        self.linearize();
        self.damping.guess_gain(self.largest_error());
        self.damped_step(WARINESS, 1.0, self.longest_step)
    }

    /// Steps until the figure is at rest, from wherever it is.
    pub fn solve(&mut self) {
        self.run(None);
    }

    /// Like [`solve`](Self::solve), but stops at a step shorter than `enough` radians or metres, or after `most_steps`.
    pub fn solve_roughly(&mut self, enough: f64, most_steps: usize) {
        for steps in 1..=most_steps {
            // Damping that grows towards the end calms a limb that rattles in a corner.
            let impatience = 1.1f64.powi((2 * steps).saturating_sub(most_steps).min(80) as i32 / 2);
            if self.damped_step(1.0, impatience, self.longest_step) < enough && steps > 1 {
                break;
            }
        }
    }

    /// Goes back to the posture that was loaded.
    pub fn rewind(&mut self) {
        let loaded = std::mem::take(&mut self.loaded);
        self.restart_from(&loaded);
        self.loaded = loaded;
    }

    /// Poses `figure`, which should be the one that was loaded or a copy of it.
    pub fn store(&self, figure: &mut Figure) {
        let moved = self.mechanism.axes.iter().filter_map(|moving| {
            let axis = figure.joint(moving.joint)?.axes().get(moving.index)?;
            let (value, _) = moving.drive.at(self.variables.values[moving.drive.variable]);
            let (value, was) = (value / unit_of(axis.kind), figure.values(moving.joint)[moving.index]);
            // Converting to radians and back must not count as a move.
            let value = axis.clamp(if (value - was).abs() < 1e-11 { was } else { value });
            axis.coupling.is_none().then_some((moving.joint, moving.index, value))
        });
        let moved: Vec<_> = moved.collect();
        // The root goes first, so that the figure works its frames out only once.
        if self.variables.floating || !Arc::ptr_eq(&self.tree, figure.tree()) {
            let location = self.root_frame(figure).filter(|own| !own.abs_diff_eq(figure.location(), 1e-11));
            location.into_iter().for_each(|location| figure.set_location(location));
        }
        figure.set_axis_values(moved);
    }

    fn root_frame(&self, figure: &Figure) -> Option<DAffine3> {
        let link = self.tree.index_of(figure.tree().links().first()?.segment)?;
        let segment = to_centimetres(self.mechanism.frame(&self.mechanism.links[link]));
        Some(figure.root().map_or(segment, |root| segment * figure[root].location))
    }

    pub(crate) fn run(&mut self, budget: Option<Budget>) -> Effort {
        let is_leashed = budget.and_then(|budget| budget.step_factor).is_some_and(|most| self.leash(most * METRE));
        let effort = self.iterate(budget);
        Effort { at_rest: effort.at_rest && !(is_leashed && self.has_moved()), ..effort }
    }

    /// Brings each point goal to within `most` of its end, and says whether any was farther.
    fn leash(&mut self, most: f64) -> bool {
        let mut is_leashed = false;
        for (task, binding) in self.tasks.iter_mut().zip(&self.bindings) {
            if let (Anchor::World(goal), Measure::Point) = (&mut task.goal, &task.measure) {
                let end = binding.end_point(&self.mechanism);
                is_leashed |= end.distance(goal.translation) > most;
                goal.translation = end + (goal.translation - end).clamp_length_max(most);
            }
        }
        is_leashed
    }

    fn iterate(&mut self, budget: Option<Budget>) -> Effort {
        /// Once steps are this short, the goals look met, and the rest can wait for the next frame.
        const UNSEEN_STEP: f64 = 0.01;
        /// Once its ends come no nearer their goals, a body that finds an easier posture eases into it over some frames.
        const EASING_STEP: f64 = 0.06;
        const UNSEEN_GAIN: f64 = 0.003;
        let mut miss = f64::INFINITY;
        let spent = budget.map_or(0, |budget| budget.steps_spent);
        let has_springs = self.damping.has_springs(&self.variables);
        for steps in 1..=MOST_STEPS {
            self.linearize();
            if !has_springs && self.largest_error() < MET {
                return Effort { steps, at_rest: true };
            }
            let impatience = (spent + steps).saturating_sub(PATIENT_STEPS);
            let missed_before = std::mem::replace(&mut miss, self.total_miss());
            let is_easing =
                budget.is_some() && has_springs && steps > 1 && miss.min(missed_before - miss) < UNSEEN_GAIN;
            let longest = if is_easing { EASING_STEP.min(self.longest_step) } else { self.longest_step };
            let length = self.damped_step(1.0, 1.1f64.powi(impatience.min(MOST_STEPS) as i32), longest);
            // The first step is damped by a guess at the forces, so its length says little.
            if steps > 1 && length < self.resting_step || spent + steps >= MOST_STEPS {
                return Effort { steps, at_rest: true };
            }
            let can_wait = steps > 1 && (length < UNSEEN_STEP || is_easing);
            if budget.is_some_and(|budget| can_wait || Instant::now() > budget.deadline) {
                return Effort { steps, at_rest: false };
            }
        }
        Effort { steps: MOST_STEPS, at_rest: true }
    }

    /// Whether the solve has changed anything that matters. If not, storing it would only make a resting figure creep.
    pub(crate) fn has_moved(&self) -> bool {
        let notable = self.resting_step * 5.0;
        let mut values = self.variables.list.iter().zip(&self.variables.values).zip(&self.loaded.values);
        values.any(|((variable, now), &was)| (now - was).abs() > notable || variable.clamp(was) != was)
            || !self.mechanism.frames[0].abs_diff_eq(self.loaded.base, notable)
    }

    pub(crate) fn variable_mut(&mut self, link: usize, axis: usize) -> Option<&mut Variable> {
        let index = self.variables.drive(link, axis)?.variable;
        Some(&mut self.variables.list[index])
    }

    /// The floating base's variables.
    pub(crate) fn base_mut(&mut self) -> &mut [Variable] {
        let count = self.variables.base_count();
        &mut self.variables.list[..count]
    }

    fn largest_error(&self) -> f64 {
        self.bindings.iter().fold(0.0, |most, binding| most.max(binding.error))
    }

    /// How far the constraints' ends are from their places, in metres.
    fn total_miss(&self) -> f64 {
        let tasks = self.tasks.iter().zip(&self.bindings);
        tasks.filter(|(task, _)| task.constraint.is_some() && !task.measure.is_angle()).map(|own| own.1.error).sum()
    }

    fn restart_from(&mut self, posture: &Posture) {
        let clamped = self.variables.list.iter().zip(&posture.values).map(|(variable, &value)| variable.clamp(value));
        self.variables.values.iter_mut().zip(clamped).for_each(|(own, value)| *own = value);
        if let Some(base) = self.mechanism.frames.first_mut() {
            *base = posture.base;
        }
        self.restart();
    }

    /// After the variables were set from outside a step.
    fn restart(&mut self) {
        self.system.start_cold();
        self.damping.start_cold();
        self.place();
    }

    fn place(&mut self) {
        self.mechanism.place(&self.variables.values);
        self.is_linearized = false;
    }

    fn linearize(&mut self) {
        if !std::mem::replace(&mut self.is_linearized, true) {
            let model = Model { tree: &self.tree, mechanism: &self.mechanism, floating: self.variables.floating };
            for (task, binding) in self.tasks.iter().zip(&mut self.bindings) {
                binding.linearize(task, model, &mut self.workers, &mut self.system);
            }
        }
    }

    fn damped_step(&mut self, wariness: f64, impatience: f64, longest: f64) -> f64 {
        self.linearize();
        self.damp(wariness, impatience);
        self.system.solve(longest);
        self.apply_step()
    }

    fn apply_step(&mut self) -> f64 {
        let step = self.system.step();
        if !step.iter().sum::<f64>().is_finite() {
            self.restart();
            return 0.0;
        }
        let length = step.iter().fold(0.0, |most: f64, change| most.max(change.abs()));
        let joints_from = self.variables.base_count();
        if self.variables.floating {
            self.mechanism.move_base(step);
        }
        let variables = self.variables.values.iter_mut().zip(&self.variables.list).zip(step).skip(joints_from);
        variables.for_each(|((value, variable), change)| *value = variable.clamp(*value + change));
        self.damping.note_step(length);
        self.place();
        length
    }
}

fn keys_of(figure: &Figure) -> impl Iterator<Item = Option<ConstraintKey>> + Clone {
    figure.constraints().map(|(key, _)| Some(key))
}
