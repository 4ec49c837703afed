//! Looks beyond the nearest posture: short, bold solves from random starts, each given up as soon as it stalls.

use super::Solver;
use peabody::AxisKind;
use std::f64::consts::{PI, TAU};

const MOST_STARTS: usize = 500;
const MOST_STEPS: usize = 60;
/// An attempt has stalled after this many steps in a row that leave more than `STALLED` of its best cost.
const PATIENCE: usize = 3;
const STALLED: f64 = 0.8;
const CAUTION: f64 = 0.05;
const LONGEST_STEP: f64 = 2.0;

impl Solver {
    /// Looks for a posture that meets every goal to within `tolerance`, in metres and radians: first near the present
    /// one, then from random ones. The same seed gives the same answer. If none is found, this ends at the nearest
    /// miss and returns false.
    pub fn search(&mut self, tolerance: f64, seed: u64) -> bool {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut least_cost = f64::INFINITY;
        for start in 0..MOST_STARTS {
            let cost = self.attempt(tolerance);
            if self.largest_error() <= tolerance {
                return true;
            }
            // Of misses that are about as near, the first is the one that moves the figure least.
            if start == 0 || cost < 0.98 * least_cost {
                least_cost = cost;
                self.best.take(&self.variables.values, self.mechanism.frames[0]);
            }
            self.scatter(&mut random);
        }
        let best = std::mem::take(&mut self.best);
        self.restart_from(&best);
        self.best = best;
        self.solve();
        self.linearize();
        self.largest_error() <= tolerance
    }

    /// For a figure with springs, whose last solve may have caught on a limit or an obstacle: solves again from the
    /// rest posture, with the joints of `links` stirred, and keeps a result that misses the `wanted` tasks by much less.
    pub(crate) fn reconsider(&mut self, wanted: &[usize], links: &[usize], tries: usize) {
        /// Metres.
        const NEGLIGIBLE: f64 = 0.002;
        let miss = |solver: &mut Self| {
            solver.linearize();
            wanted.iter().map(|&task| solver.bindings[task].error).sum::<f64>()
        };
        let mut random = fastrand::Rng::with_seed(0);
        let mut least = miss(self);
        let mut best = std::mem::take(&mut self.best);
        best.take(&self.variables.values, self.mechanism.frames[0]);
        for attempt in 0..tries {
            if least < NEGLIGIBLE {
                break;
            }
            let rests = self.variables.list.iter().map(|variable| variable.clamp(variable.rest));
            self.variables.values.iter_mut().zip(rests).for_each(|(value, rest)| *value = rest);
            for axis in self.mechanism.axes.iter().filter(|axis| attempt > 0 && links.contains(&axis.link)) {
                let variable = &self.variables.list[axis.drive.variable];
                self.variables.values[axis.drive.variable] = variable.clamp(variable.rest + 2.2 * random.f64() - 0.9);
            }
            self.mechanism.frames[0] = self.loaded.base;
            self.restart();
            self.solve();
            let found = miss(self);
            if found < 0.7 * least - NEGLIGIBLE / 4.0 {
                least = found;
                best.take(&self.variables.values, self.mechanism.frames[0]);
            }
        }
        self.restart_from(&best);
        self.best = best;
    }

    /// Where a task's end is, in metres.
    pub(crate) fn end_of(&self, task: usize) -> glam::DVec3 {
        self.bindings[task].end_point(&self.mechanism)
    }

    /// A straight arm cannot tell which way to bend for a goal along its own line. If a goal is missed, this bends
    /// every joint a little and goes on from there, and keeps the result if it is clearly better.
    pub(crate) fn unstick(&mut self) {
        const NUDGE: f64 = 0.08;
        let cost = self.cost();
        if self.largest_error() < 1e-6 {
            return;
        }
        let mut best = std::mem::take(&mut self.best);
        best.take(&self.variables.values, self.mechanism.frames[0]);
        let joints_from = self.variables.base_count();
        let joints = self.variables.list.iter().zip(&mut self.variables.values).skip(joints_from);
        for (variable, value) in joints.filter(|(variable, _)| variable.kind == AxisKind::Turn) {
            *value = variable
                .clamp(*value + if variable.upper - *value >= *value - variable.lower { NUDGE } else { -NUDGE });
        }
        self.restart();
        (0..20).for_each(|_| _ = self.damped_step(1.0, 1.0, self.longest_step));
        if self.cost() < 0.5 * cost {
            self.solve()
        } else {
            self.restart_from(&best)
        }
        self.best = best;
    }

    fn cost(&mut self) -> f64 {
        self.linearize();
        self.tasks.iter().zip(&self.bindings).map(|(task, binding)| task.weight * binding.error * binding.error).sum()
    }

    fn attempt(&mut self, tolerance: f64) -> f64 {
        let (mut least, mut stalls) = (f64::INFINITY, 0);
        for steps in 0.. {
            let cost = self.cost();
            stalls = if cost > STALLED * least { stalls + 1 } else { 0 };
            least = least.min(cost);
            if self.largest_error() <= tolerance || stalls >= PATIENCE || steps >= MOST_STEPS {
                return cost;
            }
            self.bold_step(cost);
        }
        least
    }

    fn bold_step(&mut self, cost: f64) {
        let damping = CAUTION * cost.min(4.0) + 0.01 * self.damping.least;
        let variables = self.variables.list.iter().zip(&self.variables.values);
        for (column, (variable, value)) in self.system.columns.iter_mut().zip(variables) {
            (column.damping, column.drift) = (variable.inertia * damping, 0.0);
            let room = if variable.goes_round() { f64::INFINITY } else { 0.0 };
            (column.lower, column.upper) = (variable.lower - value - room, variable.upper - value + room);
        }
        self.system.solve(if self.longest_step < 0.5 { self.longest_step } else { LONGEST_STEP });
        let variables = self.variables.list.iter().zip(&mut self.variables.values).zip(self.system.step());
        for ((variable, value), step) in variables.filter(|((variable, _), _)| variable.goes_round()) {
            *value += TAU * (f64::from(*value + step < variable.lower) - f64::from(*value + step > variable.upper));
        }
        self.apply_step();
    }

    fn scatter(&mut self, random: &mut fastrand::Rng) {
        let joints_from = self.variables.base_count();
        for (index, variable) in self.variables.list.iter().enumerate().skip(joints_from) {
            let spread = if variable.kind == AxisKind::Turn { PI } else { self.damping.size };
            let around = variable.clamp(self.loaded.values[index]);
            let lower = if variable.lower.is_finite() { variable.lower } else { around - spread };
            let upper = if variable.upper.is_finite() { variable.upper } else { around + spread };
            self.variables.values[index] = lower + (upper - lower) * random.f64();
        }
        self.mechanism.frames[0] = self.loaded.base;
        self.restart();
    }
}
