//! How far a step may trust the linear model, worked out for each variable.
//!
//! Three things add up. *Caution* grows with the square of the errors that a variable works on, so steps are short far
//! from a goal and Newton's near it. *Load* is the force that the goals exert through the variable times its lever:
//! the curvature that least squares leaves out, which is what shakes an arm that is stretched towards something it
//! cannot reach. Its gain is fitted to the curvature that the last step met, so limbs that bear no load stay quick.
//! *Springs* are real terms of the cost, and pull as well as damp.

use super::Solver;
use super::cholesky::LANES;
use super::mechanism::{BASE_VARIABLES, BodyFrame};
use super::variables::Variables;
use glam::DVec3;

const FIRST_GAIN: f64 = 1.0;
/// Radians or metres.
const SHORT_STEP: f64 = 0.05;
const UNFITTED_GAIN: f64 = 0.7;
const LEAST_GAIN: f64 = 0.02;
const MOST_GAIN: f64 = 40.0;
/// What is left of the gain after a step that did not need it.
const GAIN_MEMORY: f64 = 0.7;

/// A spring whose energy is `weight * |x|^(2 * exponent)`, where x runs from -1 to 1 between the limits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LimitSpring {
    pub(crate) variable: usize,
    pub(crate) weight: f64,
    pub(crate) exponent: f64,
}

/// Moves a variable's rest value by up to `gain`, as a direction on one link comes round to a direction on another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sympathy {
    pub(crate) link: usize,
    pub(crate) axis: usize,
    pub(crate) directions: [(usize, DVec3); 2],
    /// The cosine between the two at which it starts.
    pub(crate) from: f64,
    pub(crate) gain: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Forces {
    #[default]
    Unknown,
    Known,
    /// Known, and so is what the last step should have done to the errors.
    Predicted,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Damping {
    pub(crate) limit_springs: Vec<LimitSpring>,
    pub(crate) sympathies: Vec<Sympathy>,
    /// The damping that never goes away.
    pub(crate) least: f64,
    /// Metres. A longer error calls for no more caution.
    pub(crate) size: f64,
    gain: f64,
    /// The share of the caution that is still needed. It fades while steps are short.
    doubt: f64,
    forces: Forces,
    caution: Vec<f64>,
    load: Vec<[f64; LANES]>,
}

impl Damping {
    pub(crate) fn resize(&mut self, variables: usize) {
        self.caution.resize(variables, 0.0);
        self.load.resize(variables.div_ceil(LANES), [0.0; LANES]);
    }

    pub(crate) fn start_cold(&mut self) {
        (self.gain, self.doubt, self.forces) = (FIRST_GAIN, 1.0, Forces::Unknown);
    }

    pub(crate) fn forget_prediction(&mut self) {
        if self.forces == Forces::Predicted {
            (self.forces, self.doubt) = (Forces::Known, 1.0);
        }
    }

    /// For a goal that has moved since the last step, which therefore says nothing of the curvature. One that is being
    /// tracked closely is in reach, and needs little damping.
    pub(crate) fn guess_gain(&mut self, error: f64) {
        const OUT_OF_REACH: f64 = 0.3;
        if self.forces == Forces::Known {
            self.gain = (FIRST_GAIN * error / OUT_OF_REACH).clamp(0.1, FIRST_GAIN);
        }
    }

    pub(crate) fn note_step(&mut self, length: f64) {
        self.doubt = if length < SHORT_STEP { self.doubt * GAIN_MEMORY } else { (self.doubt * 2.0).min(1.0) };
    }

    pub(crate) fn has_springs(&self, variables: &Variables) -> bool {
        !self.limit_springs.is_empty() || variables.list.iter().any(|variable| variable.spring > 0.0)
    }
}

impl Solver {
    /// Fills in every column's damping, drift and bounds. `wariness` multiplies the least damping, and
    /// `impatience` all of it.
    pub(super) fn damp(&mut self, wariness: f64, impatience: f64) {
        self.gather_caution();
        self.gather_load();
        if self.damping.forces == Forces::Predicted {
            self.fit_gain();
        }
        let Damping { least, gain, caution, load, .. } = &self.damping;
        let variables = self.variables.list.iter().zip(&self.variables.values);
        for (index, (column, (variable, value))) in self.system.columns.iter_mut().zip(variables).enumerate() {
            column.damping = variable.spring + variable.inertia * (least * wariness + caution[index]);
            column.damping += gain * load.as_flattened()[index];
            // Until the division below, the drift holds the springs' pull.
            column.drift = variable.spring * (variable.rest - value);
            (column.lower, column.upper) = (variable.lower - value, variable.upper - value);
        }
        self.add_limit_springs();
        self.add_sympathies();
        for column in &mut self.system.columns {
            column.damping *= impatience;
            column.drift /= column.damping;
        }
        self.damping.forces = Forces::Predicted;
    }

    fn gather_caution(&mut self) {
        self.damping.caution.fill(0.0);
        for (task, binding) in self.tasks.iter().zip(&self.bindings) {
            let error = binding.error.min(if task.measure.is_angle() { 1.0 } else { self.damping.size });
            let caution = self.damping.doubt * task.caution * error * error;
            if caution > 0.01 * self.damping.least {
                let base = 0..if binding.moves_base { BASE_VARIABLES } else { 0 };
                base.chain(binding.variables(&self.workers)).for_each(|index| self.damping.caution[index] += caution);
            }
        }
    }

    fn gather_load(&mut self) {
        self.damping.load.fill([0.0; LANES]);
        for binding in self.bindings.iter().filter(|binding| self.system.equations[binding.rows.start].present) {
            let equations = &self.system.equations[binding.rows.clone()];
            let force = match self.damping.forces {
                Forces::Unknown => binding.error / equations[0].softness,
                _ => equations.iter().map(|equation| equation.force * equation.force).sum::<f64>().sqrt(),
            };
            // What other joints do to a task would pass for curvature, so one that leaves any out has a fixed gain.
            let force = if binding.is_whole { force } else { force * UNFITTED_GAIN / self.damping.gain };
            for row in binding.rows.clone().filter(|_| force > 0.0) {
                let (rates, _) = self.system.row(row).as_chunks::<LANES>();
                for &group in self.system.groups_of(row) {
                    let load = &mut self.damping.load[group];
                    *load = std::array::from_fn(|lane| load[lane] + force * rates[group][lane].abs());
                }
            }
        }
        let joints_from = self.variables.base_count();
        let loads = self.damping.load.as_flattened_mut();
        // Sliding the whole figure bends no path.
        loads[..joints_from / 2].fill(0.0);
        // With no spring to decide where a joint ends up, its stiffness must decide its share of every step.
        let joints = loads.iter_mut().zip(&self.variables.list).skip(joints_from);
        joints.filter(|(_, own)| own.spring == 0.0).for_each(|(load, own)| *load *= own.inertia);
    }

    fn fit_gain(&mut self) {
        let whole = self.bindings.iter().filter(|binding| binding.is_whole);
        let rows = whole.flat_map(|binding| &self.system.equations[binding.rows.clone()]).filter(|own| own.present);
        let met: f64 = rows.map(|equation| 2.0 * equation.force * (equation.error - equation.expected)).sum();
        let steps = self.system.step().iter().zip(self.damping.load.as_flattened());
        let allowed: f64 = steps.map(|(step, load)| load * step * step).sum();
        let needed = if allowed > 0.0 { met / allowed } else { 0.0 };
        self.damping.gain = (self.damping.gain * GAIN_MEMORY).max(needed).clamp(LEAST_GAIN, MOST_GAIN);
    }

    fn add_limit_springs(&mut self) {
        for spring in &self.damping.limit_springs {
            let variable = &self.variables.list[spring.variable];
            let half_range = (variable.upper - variable.lower) / 2.0;
            if half_range.is_finite() && half_range > 0.0 {
                let from_middle = self.variables.values[spring.variable] - variable.lower - half_range;
                let power = 2.0 * spring.exponent;
                let rate = spring.weight * spring.exponent * (from_middle / half_range).abs().powf(power - 2.0);
                let column = &mut self.system.columns[spring.variable];
                column.drift -= rate * from_middle;
                // In its flat middle the spring gives no warning of the wall, so it always damps a little.
                column.damping += rate * (power - 1.0) + 0.01 * spring.weight;
            }
        }
    }

    fn add_sympathies(&mut self) {
        for sympathy in &self.damping.sympathies {
            let Some(drive) = self.variables.drive(sympathy.link, sympathy.axis) else { continue };
            let [one, other] = sympathy.directions.map(|(link, direction)| {
                let BodyFrame { body, local } = self.mechanism.links[link];
                self.mechanism.frames[body].matrix3 * (local.matrix3 * direction)
            });
            let nearness = ((one.dot(other) - sympathy.from) / (1.0 - sympathy.from)).max(0.0);
            let spring = self.variables.list[drive.variable].spring;
            self.system.columns[drive.variable].drift += spring * sympathy.gain * nearness * nearness;
        }
    }
}
