//! Which figures need solving, and in what order.
//!
//! A solved figure is stamped with the revisions of everything that its goals depend on, and is left alone while the
//! stamp holds. Those that are awake are solved in waves: a figure waits for the ones that carry its goals.

use super::Pace;
use crate::human::Human;
use crate::solver::{Budget, Effort, Solver, Subject, independent_sets};
use peabody::{Environment, Figure, FigureId, JointId, Revision};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::Instant;

/// Figures that chase each other's goals are stopped after this many turns each.
const MOST_TURNS: usize = 50;
/// With fewer figures than this, waking other threads costs more than it saves.
const FEWEST_IN_PARALLEL: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Settling<'a> {
    /// To rest. A goal may have jumped, so other postures are worth trying.
    Command,
    /// To rest, continuously from the last frame, with some joints driven by motions.
    Frame(&'a [JointId]),
    Interactive(Pace),
}

/// Solvers kept for their memory. A copy starts empty.
#[derive(Debug, Default)]
pub(crate) struct Workshop(Vec<Solver>);

impl Clone for Workshop {
    fn clone(&self) -> Self {
        Self::default()
    }
}

#[derive(Clone, Copy, Debug)]
struct Stamp {
    inputs: Inputs,
    /// Nothing once it is at rest.
    steps_spent: Option<usize>,
}

/// Digests of the revisions that a figure's posture depends on.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Inputs {
    /// Of itself, and of what its goals are on.
    goals: u64,
    /// Of what it carries.
    load: u64,
}

type Stamps = BTreeMap<FigureId, Stamp>;

/// An environment, and what is known of which figures are at rest.
#[derive(Clone, Debug, Default)]
pub(crate) struct World {
    pub(crate) environment: Environment,
    stamps: Stamps,
    all_resting_at: Option<Revision>,
}

impl World {
    /// Takes every figure to be at rest.
    pub(crate) fn resting(environment: Environment) -> Self {
        let stamp = |id| (id, Stamp { inputs: inputs(&environment, id), steps_spent: None });
        Self { stamps: environment.constrained_figures().map(stamp).collect(), all_resting_at: None, environment }
    }

    pub(crate) fn edit<T>(&mut self, edit: impl FnOnce(&mut Environment) -> T) -> T {
        let before = self.environment.clone();
        let result = edit(&mut self.environment);
        if self.environment.revision() == before.revision() {
            return result;
        }
        let changed = self.environment.changed_since(&before);
        let humans = changed.filter_map(|id| Some((id, Human::of(self.environment.figure(id)?)?)));
        for (id, human) in humans.collect::<Vec<_>>() {
            let was_resting = before.figure(id).is_none() || !is_awake(&before, &self.stamps, id);
            if !human.absorb_edit(&before, &mut self.environment, id) && was_resting {
                self.mark_resting(id);
            }
        }
        result
    }

    pub(crate) fn is_awake(&self, id: FigureId) -> bool {
        is_awake(&self.environment, &self.stamps, id)
    }

    pub(crate) fn mark_resting(&mut self, id: FigureId) {
        if self.environment[id].constraints().len() > 0 {
            self.stamps.insert(id, Stamp { inputs: inputs(&self.environment, id), steps_spent: None });
        }
    }

    pub(crate) fn is_resting(&self) -> bool {
        self.all_resting_at == Some(self.environment.revision())
            || self.environment.constrained_figures().all(|id| !self.is_awake(id))
    }

    pub(crate) fn settle(&mut self, workshop: &mut Workshop, settling: Settling) {
        if self.all_resting_at == Some(self.environment.revision()) {
            return;
        }
        let (deadline, most_turns) = match settling {
            Settling::Interactive(pace) => (Instant::now().checked_add(pace.time_limit), 1),
            _ => (None, MOST_TURNS),
        };
        let mut turns: BTreeMap<FigureId, usize> = BTreeMap::new();
        loop {
            // A carrier moves its riders, whose answer moves it again, and that would go on for every turn.
            let may_go = |id| turns.get(&id).is_none_or(|&taken| taken < most_turns && !self.is_only_reloaded(id));
            let awake = self.environment.constrained_figures().filter(|&id| may_go(id) && self.is_awake(id));
            let wave = self.next_wave(awake.collect());
            if wave.is_empty() {
                break;
            }
            for (id, (figure, effort)) in wave.iter().copied().zip(self.solve(&wave, workshop, settling, deadline)) {
                let spent = self.steps_spent(id) + effort.steps;
                if figure.revision() != self.environment[id].revision() {
                    self.environment.edit(id, |own| *own = figure).ok();
                }
                let steps_spent = (!effort.at_rest).then_some(spent);
                self.stamps.insert(id, Stamp { inputs: inputs(&self.environment, id), steps_spent });
                *turns.entry(id).or_default() += 1;
            }
        }
        if deadline.is_none() {
            turns.into_keys().for_each(|id| self.mark_resting(id));
        }
        if self.is_resting() {
            self.all_resting_at = Some(self.environment.revision());
        }
    }

    /// Those that wait for no other; or, where all wait for each other, the first.
    fn next_wave(&self, awake: Vec<FigureId>) -> Vec<FigureId> {
        let pending: BTreeSet<FigureId> = awake.iter().copied().collect();
        let carriers = |id: FigureId| self.environment.with_carriers(id);
        let waits = |id: FigureId| {
            let constraints = self.environment[id].constraints().filter(|(_, own)| own.on);
            let needed = constraints.flat_map(|(_, own)| own.watched_figures()).chain([id]).flat_map(carriers);
            needed.filter(|&other| other != id).any(|other| pending.contains(&other))
        };
        let ready: Vec<_> = awake.iter().copied().filter(|&id| !waits(id)).collect();
        if ready.is_empty() { awake.into_iter().take(1).collect() } else { ready }
    }

    fn is_only_reloaded(&self, id: FigureId) -> bool {
        let stamp = self.stamps.get(&id).filter(|stamp| stamp.steps_spent.is_none());
        stamp.is_some_and(|stamp| stamp.inputs.goals == inputs(&self.environment, id).goals)
    }

    fn steps_spent(&self, id: FigureId) -> usize {
        let stamp = self.stamps.get(&id).filter(|stamp| stamp.inputs == inputs(&self.environment, id));
        stamp.and_then(|stamp| stamp.steps_spent).unwrap_or(0)
    }

    fn solve(
        &self,
        wave: &[FigureId],
        Workshop(solvers): &mut Workshop,
        settling: Settling,
        deadline: Option<Instant>,
    ) -> Vec<(Figure, Effort)> {
        let solve = |solver: &mut Solver, id: FigureId| {
            let budget = match (settling, deadline) {
                (Settling::Interactive(Pace { step_factor, .. }), Some(deadline)) => {
                    Some(Budget { deadline, step_factor, steps_spent: self.steps_spent(id) })
                }
                _ => None,
            };
            solve_figure(solver, &self.environment, id, settling, budget)
        };
        let threads = if wave.len() < FEWEST_IN_PARALLEL { 1 } else { rayon::current_num_threads() };
        solvers.resize_with(solvers.len().max(threads), Solver::default);
        if threads == 1 {
            return wave.iter().map(|&id| solve(&mut solvers[0], id)).collect();
        }
        let shares = solvers.par_iter_mut().zip(wave.par_chunks(wave.len().div_ceil(threads)));
        shares.flat_map_iter(|(solver, ids)| ids.iter().map(move |&id| solve(solver, id))).collect()
    }
}

fn solve_figure(
    solver: &mut Solver,
    environment: &Environment,
    id: FigureId,
    settling: Settling,
    budget: Option<Budget>,
) -> (Figure, Effort) {
    let driven = if let Settling::Frame(driven) = settling { driven } else { &[] };
    let pinned: Vec<_> = driven.iter().filter(|joint| joint.figure == id).map(|joint| joint.key).collect();
    let subject = Subject { environment, id, figure: &environment[id], pinned: &pinned };
    if let Some(human) = Human::of(subject.figure) {
        return human.solve(solver, subject, budget, matches!(settling, Settling::Command));
    }
    let (mut figure, mut whole) = (subject.figure.clone(), Effort { steps: 0, at_rest: true });
    for set in independent_sets(subject) {
        solver.load_constraints(subject, set.iter().map(|&key| (&subject.figure[key], Some(key))));
        let effort = solver.run(budget);
        if budget.is_none_or(|budget| budget.step_factor.is_none() && Instant::now() < budget.deadline) {
            solver.unstick();
        }
        whole = Effort { steps: whole.steps.max(effort.steps), at_rest: whole.at_rest && effort.at_rest };
        if solver.has_moved() {
            solver.store(&mut figure);
        }
    }
    (figure, whole)
}

fn is_awake(environment: &Environment, stamps: &Stamps, id: FigureId) -> bool {
    environment[id].constraints().any(|(_, constraint)| constraint.on)
        && stamps.get(&id).is_none_or(|stamp| stamp.steps_spent.is_some() || stamp.inputs != inputs(environment, id))
}

fn inputs(environment: &Environment, id: FigureId) -> Inputs {
    let constraints = environment[id].constraints().filter(|(_, constraint)| constraint.on);
    let watched = constraints.flat_map(|(_, constraint)| constraint.watched_figures());
    Inputs {
        goals: digest(environment, watched.chain([id])),
        load: digest(environment, environment.riders(id).iter().copied()),
    }
}

fn digest(environment: &Environment, figures: impl Iterator<Item = FigureId>) -> u64 {
    let mut hasher = DefaultHasher::new();
    figures.for_each(|id| environment.figure(id).map(Figure::revision).hash(&mut hasher));
    hasher.finish()
}
