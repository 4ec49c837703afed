//! One goal as the solver sees it, and its rows of the Jacobian.

use super::bounded::System;
use super::measure::{Measure, Row};
use super::mechanism::{BASE_VARIABLES, BodyFrame, Mechanism, MovingAxis};
use glam::{DAffine3, DVec3};
use peabody::{ConstraintKey, Tree};
use std::ops::Range;

/// One side of a task. Frames are in metres.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Anchor {
    World(DAffine3),
    /// A frame in that of a link of the tree.
    Link(usize, DAffine3),
    CenterOfMass,
}

impl Anchor {
    fn link(&self) -> Option<usize> {
        match *self {
            Self::Link(link, _) => Some(link),
            _ => None,
        }
    }
}

/// Which joints work for a task.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scope {
    /// Every one between its end and its goal, and a floating base.
    All,
    /// Those from this link's out to its end.
    From(usize),
    /// Those that some other task has set moving.
    Passive,
}

#[derive(Clone, Debug)]
pub(crate) struct Task {
    pub(crate) end: Anchor,
    pub(crate) goal: Anchor,
    pub(crate) measure: Measure,
    /// For each square metre or square radian of error.
    pub(crate) weight: f64,
    /// The pull grows with the error only up to this, so a goal out of reach cannot overpower a stronger one.
    pub(crate) most_force: f64,
    /// How much damping each square metre of its error adds to the joints that work for it.
    pub(crate) caution: f64,
    pub(crate) scope: Scope,
    pub(crate) constraint: Option<ConstraintKey>,
}

impl Task {
    /// Whether the joint of `link` moves the task's end (1), its goal (-1), or both or neither (0). Every joint moves
    /// the centre of mass, and never as a whole, so for that -1 means both.
    fn sense(&self, tree: &Tree, link: usize) -> f64 {
        let carries = |anchor: &Anchor| anchor.link().is_some_and(|own| tree.subtree(link).contains(&own));
        let is_of_mass = matches!(self.end, Anchor::CenterOfMass);
        let (carries_end, carries_goal) = (is_of_mass || carries(&self.end), carries(&self.goal));
        match self.scope {
            Scope::From(start) if !(carries_end && tree.subtree(start).contains(&link)) => 0.0,
            _ if is_of_mass && carries_goal => -1.0,
            _ => f64::from(i8::from(carries_end) - i8::from(carries_goal)),
        }
    }

    /// Whether it sets the joint of `link` moving.
    pub(crate) fn recruits(&self, tree: &Tree, link: usize) -> bool {
        self.scope != Scope::Passive && self.sense(tree, link) != 0.0
    }

    /// Calls `mark` with each link whose joint the task sets moving.
    pub(crate) fn recruit(&self, tree: &Tree, mut mark: impl FnMut(usize)) {
        let works = |&link: &usize| self.sense(tree, link) != 0.0;
        if self.scope == Scope::Passive {
            return;
        }
        if matches!(self.end, Anchor::CenterOfMass) {
            (1..tree.links().len()).filter(works).for_each(mark);
        } else {
            let links = [self.end, self.goal].into_iter().filter_map(|anchor| anchor.link());
            links.flat_map(|link| tree.ancestry(link)).filter(works).for_each(&mut mark);
        }
    }
}

/// An axis that works for a task.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Worker {
    axis: usize,
    variable: usize,
    sense: f64,
    /// Whether no earlier worker of the task has the same variable.
    is_first: bool,
}

/// What tasks are bound to.
#[derive(Clone, Copy)]
pub(crate) struct Model<'a> {
    pub(crate) tree: &'a Tree,
    pub(crate) mechanism: &'a Mechanism,
    pub(crate) floating: bool,
}

/// A task tied to a mechanism and to its rows of a system.
#[derive(Clone, Debug)]
pub(crate) struct Binding {
    end: Option<BodyFrame>,
    goal: Option<BodyFrame>,
    workers: Option<Range<usize>>,
    pub(crate) moves_base: bool,
    /// Whether its rows have every variable that moves it. A start joint can leave some out.
    pub(crate) is_whole: bool,
    pub(crate) rows: Range<usize>,
    /// The length of its error; zero for a one-sided goal that is met.
    pub(crate) error: f64,
}

impl Binding {
    pub(crate) fn new(task: &Task, model: Model, workers: &mut Vec<Worker>, system: &mut System) -> Self {
        let on_body = |anchor: Anchor| match anchor {
            Anchor::Link(link, frame) => {
                let BodyFrame { body, local } = model.mechanism.links[link];
                Some(BodyFrame { body, local: local * frame })
            }
            _ => None,
        };
        let (end, goal) = (on_body(task.end), on_body(task.goal));
        let moves_base = model.floating && goal.is_none() && !matches!(task.scope, Scope::From(_));
        let is_whole = match task.scope {
            Scope::From(start) => {
                !model.floating && model.tree.links()[start].parent.is_none_or(|at| model.mechanism.links[at].body == 0)
            }
            _ => true,
        };
        let mut binding = Self { end, goal, workers: None, moves_base, is_whole, rows: 0..0, error: 0.0 };
        let count = task.measure.row_count();
        // Most one-sided goals never come near, so their workers are found only when they do.
        let first = if task.measure.is_one_sided() {
            system.add_one_sided_row()
        } else {
            binding.hire(task, model, workers);
            let base = 0..if moves_base { BASE_VARIABLES } else { 0 };
            system.add_rows(count, base.chain(binding.variables(workers)))
        };
        Self { rows: first..first + count, ..binding }
    }

    fn hire(&mut self, task: &Task, Model { tree, mechanism, .. }: Model, workers: &mut Vec<Worker>) {
        let first = workers.len();
        let mut hire = |axis: usize| {
            let MovingAxis { drive, link, .. } = mechanism.axes[axis];
            let sense = task.sense(tree, link);
            if sense != 0.0 {
                let mut earlier = workers[first..].iter().rev();
                let is_first = !(drive.is_shared && earlier.any(|own| own.variable == drive.variable));
                workers.push(Worker { axis, variable: drive.variable, sense, is_first });
            }
        };
        match self.end {
            None => (0..mechanism.axes.len()).for_each(hire),
            Some(end) => {
                [end].iter().chain(&self.goal).flat_map(|at| mechanism.axes_carrying(at.body)).for_each(&mut hire)
            }
        }
        self.workers = Some(first..workers.len());
    }

    fn hired<'a>(&self, workers: &'a [Worker]) -> &'a [Worker] {
        &workers[self.workers.clone().unwrap_or_default()]
    }

    /// The joint variables that work for it.
    pub(crate) fn variables<'a>(&self, workers: &'a [Worker]) -> impl Iterator<Item = usize> + 'a {
        self.hired(workers).iter().filter(|worker| worker.is_first).map(|worker| worker.variable)
    }

    /// How far its end lies from the last axis, in metres.
    pub(crate) fn overhang(&self) -> f64 {
        self.end.map_or(0.0, |end| end.local.translation.length())
    }

    pub(crate) fn end_point(&self, mechanism: &Mechanism) -> DVec3 {
        match &self.end {
            Some(end) => mechanism.frames[end.body].transform_point3(end.local.translation),
            None => mechanism.center_of_mass(),
        }
    }

    /// Writes the task's errors, softness and Jacobian into the system.
    pub(crate) fn linearize(&mut self, task: &Task, model: Model, workers: &mut Vec<Worker>, system: &mut System) {
        let mechanism = model.mechanism;
        let goal = match (&self.goal, task.goal) {
            (Some(goal), _) => mechanism.frame(goal),
            (None, Anchor::World(frame)) => frame,
            (None, _) => DAffine3::IDENTITY,
        };
        let end = match &self.end {
            Some(end) if task.measure.needs_end_axes() => mechanism.frame(end),
            _ => DAffine3::from_translation(self.end_point(mechanism)),
        };
        let equations = &mut system.equations[self.rows.clone()];
        let Some(rows) = task.measure.rows(&end, &goal) else {
            equations.iter_mut().for_each(|equation| equation.present = false);
            self.error = 0.0;
            return;
        };
        self.error = match task.measure.is_one_sided() {
            true => rows[0].error.max(0.0),
            false => DVec3::from_array(rows.map(|row| row.error)).length(),
        };
        let softness = (1.0 / task.weight).max(self.error / task.most_force);
        for (equation, row) in equations.iter_mut().zip(&rows) {
            (equation.error, equation.softness, equation.present) = (row.error, softness, true);
        }
        if self.workers.is_none() {
            self.hire(task, model, workers);
        }
        match self.rows.len() {
            1 => self.differentiate([rows[0]], mechanism, workers, system),
            2 => self.differentiate([rows[0], rows[1]], mechanism, workers, system),
            _ => self.differentiate(rows, mechanism, workers, system),
        }
    }

    fn differentiate<const N: usize>(
        &self,
        rows: [Row; N],
        mechanism: &Mechanism,
        all: &[Worker],
        system: &mut System,
    ) {
        let (jacobian, width) = system.rows_mut(self.rows.start, N);
        if self.moves_base {
            let origin = mechanism.frames[0].translation;
            for (row, entries) in rows.iter().zip(jacobian.chunks_mut(width)) {
                row.force.write_to_slice(entries);
                (row.torque - origin.cross(row.force)).write_to_slice(&mut entries[3..]);
            }
        }
        for worker in self.hired(all) {
            let twist = &mechanism.twists[worker.axis];
            let center = if self.end.is_none() { mechanism.center_of_mass_velocity(worker.axis) } else { DVec3::ZERO };
            let sense = if self.end.is_some() { worker.sense } else { worker.sense.min(0.0) };
            let (angular, linear) = (twist.angular * sense, twist.linear * sense + center);
            for (index, row) in rows.iter().enumerate() {
                jacobian[index * width + worker.variable] += row.torque.dot(angular) + row.force.dot(linear);
            }
        }
    }
}
