//! One step: the least-squares problem with hard bounds, solved exactly by an active-set method.
//!
//! It minimises `Σ (error - J·step)² / softness + Σ damping·(step - drift)²` with `lower ≤ step ≤ upper`. The linear
//! system is formed in task space or in joint space, whichever is smaller. In task space a very hard row is just a
//! small number on the diagonal, so planted feet cost no precision. The step stays feasible throughout, and what was
//! at a bound last time starts there, so one pass is usually enough.

use super::cholesky::{LANES, Lanes, Symmetric, add_scaled};
use std::ops::Range;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Bound {
    #[default]
    Free,
    Lower,
    Upper,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Column {
    pub(crate) damping: f64,
    /// Where the step would go with no rows.
    pub(crate) drift: f64,
    pub(crate) lower: f64,
    pub(crate) upper: f64,
    bound: Bound,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Equation {
    pub(crate) error: f64,
    /// One over the weight.
    pub(crate) softness: f64,
    /// Whether it takes part in this step at all.
    pub(crate) present: bool,
    pub(crate) one_sided: bool,
    /// How hard it pulls at the solution.
    pub(crate) force: f64,
    /// Its error after the step, were the world linear.
    pub(crate) expected: f64,
    /// For a one-sided row, whether it is met with room to spare.
    slack: bool,
    groups: Range<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct System {
    pub(crate) equations: Vec<Equation>,
    pub(crate) columns: Vec<Column>,
    /// Groups of variables in each row. A row lists the ones that it touches.
    width: usize,
    jacobian: Vec<Lanes>,
    groups: Vec<usize>,
    step: Vec<Lanes>,
    candidate: Vec<Lanes>,
    /// The rows' pull on each variable.
    pull: Vec<Lanes>,
    mobility: Vec<Lanes>,
    scaled: Vec<Lanes>,
    pulling: Vec<usize>,
    free: Vec<usize>,
    matrix: Symmetric,
}

impl System {
    pub(crate) fn reset(&mut self, variables: usize) {
        self.width = variables.div_ceil(LANES);
        self.equations.clear();
        self.jacobian.clear();
        self.groups.clear();
        self.groups.extend(0..self.width);
        self.columns.clear();
        self.columns.resize(variables, Column::default());
        for lanes in [&mut self.step, &mut self.candidate, &mut self.pull, &mut self.mobility, &mut self.scaled] {
            lanes.clear();
            lanes.resize(self.width, [0.0; LANES]);
        }
        // Room for the right-hand side too.
        self.scaled.push([0.0; LANES]);
        self.free.reserve(variables);
    }

    /// Adds rows that depend on `variables` only, and gives the index of the first.
    pub(crate) fn add_rows(&mut self, count: usize, variables: impl Iterator<Item = usize>) -> usize {
        let first_group = self.groups.len();
        for group in variables.map(|variable| variable / LANES) {
            if !self.groups[first_group..].iter().rev().any(|&listed| listed == group) {
                self.groups.push(group);
            }
        }
        self.push(count, Equation { groups: first_group..self.groups.len(), ..Equation::default() })
    }

    /// Adds a row that only pushes, and may depend on any variable.
    pub(crate) fn add_one_sided_row(&mut self) -> usize {
        self.push(1, Equation { one_sided: true, slack: true, groups: 0..self.width, ..Equation::default() })
    }

    fn push(&mut self, count: usize, equation: Equation) -> usize {
        let first_row = self.equations.len();
        let rows = first_row + count;
        self.equations.resize(rows, equation);
        self.jacobian.resize(rows * self.width, [0.0; LANES]);
        self.matrix.reserve(rows.min(self.columns.len()));
        self.pulling.reserve(rows.saturating_sub(self.pulling.len()));
        first_row
    }

    /// Forgets which variables were at their bounds, and how hard the rows pulled.
    pub(crate) fn start_cold(&mut self) {
        self.columns.iter_mut().for_each(|column| column.bound = Bound::Free);
        for equation in &mut self.equations {
            (equation.slack, equation.force) = (equation.one_sided, 0.0);
        }
    }

    /// Zeroes `count` rows of the Jacobian and gives them to be filled, with the length of each.
    pub(crate) fn rows_mut(&mut self, first: usize, count: usize) -> (&mut [f64], usize) {
        let rows = &mut self.jacobian[first * self.width..(first + count) * self.width];
        rows.fill([0.0; LANES]);
        (rows.as_flattened_mut(), self.width * LANES)
    }

    pub(crate) fn row(&self, index: usize) -> &[f64] {
        self.jacobian[index * self.width..][..self.width].as_flattened()
    }

    /// The variables that a row may depend on, and some neighbours.
    pub(crate) fn groups_of(&self, index: usize) -> &[usize] {
        &self.groups[self.equations[index].groups.clone()]
    }

    pub(crate) fn step(&self) -> &[f64] {
        &self.step.as_flattened()[..self.columns.len()]
    }

    #[inline(always)]
    fn row_times(&self, index: usize, vector: &[Lanes]) -> f64 {
        dot(&self.jacobian[index * self.width..][..self.width], vector, self.groups_of(index))
    }

    /// Finds the step, then shortens it so that no variable moves more than `longest`.
    pub(crate) fn solve(&mut self, longest: f64) {
        // Wider vectors do the same sums in the same order, so every processor gives the same answer.
        #[multiversion::multiversion(targets("x86_64+avx2"))]
        fn with_widest_vectors(system: &mut System, longest: f64) {
            system.solve_bounded(longest);
        }
        with_widest_vectors(self, longest);
    }

    #[inline(always)]
    fn solve_bounded(&mut self, longest: f64) {
        self.start_feasible();
        let most_passes = 4 + self.columns.len();
        for pass in 0..most_passes {
            self.solve_unbounded();
            // Late releases are rounding at work, and could go round for ever.
            if !self.advance_until_blocked() && (pass >= most_passes / 2 || !self.release()) {
                break;
            }
        }
        let length = self.step().iter().fold(0.0, |most: f64, value| most.max(value.abs()));
        if length > longest {
            let share = longest / length;
            self.step.as_flattened_mut().iter_mut().for_each(|value| *value *= share);
            for equation in &mut self.equations {
                equation.expected = equation.error + share * (equation.expected - equation.error);
            }
        }
    }

    #[inline(always)]
    fn start_feasible(&mut self) {
        for (column, step) in self.columns.iter().zip(self.step.as_flattened_mut()) {
            *step = column.at_bound().unwrap_or(0.0);
        }
        for index in 0..self.equations.len() {
            let equation = &self.equations[index];
            if equation.one_sided && equation.present {
                let expected = equation.error - self.row_times(index, &self.step);
                let equation = &mut self.equations[index];
                (equation.expected, equation.slack) = (expected, equation.slack && expected < 0.0);
            }
        }
    }

    /// Sets `candidate` and the forces, with the variables at bounds held there and the others unbounded.
    #[inline(always)]
    fn solve_unbounded(&mut self) {
        self.pulling.clear();
        for (index, equation) in self.equations.iter_mut().enumerate() {
            equation.force = 0.0;
            if equation.present && !equation.slack {
                self.pulling.push(index);
            }
        }
        self.free.clear();
        let (candidate, mobility) = (self.candidate.as_flattened_mut(), self.mobility.as_flattened_mut());
        for (index, column) in self.columns.iter().enumerate() {
            (candidate[index], mobility[index]) = match column.at_bound() {
                Some(bound) => (bound, 0.0),
                None => {
                    self.free.push(index);
                    (column.drift, 1.0 / column.damping)
                }
            };
        }
        if self.pulling.len() <= self.free.len() { self.solve_in_task_space() } else { self.solve_in_joint_space() }
    }

    #[inline(always)]
    fn solve_in_task_space(&mut self) {
        let (size, width) = (self.pulling.len(), self.width);
        let rates = |row: usize| &self.jacobian[row * width..][..width];
        self.matrix.reset(size);
        for (i, &row) in self.pulling.iter().enumerate() {
            let (equation, own) = (&self.equations[row], rates(row));
            let groups = &self.groups[equation.groups.clone()];
            let scaled = &mut self.scaled[..groups.len()];
            for (scaled, &group) in scaled.iter_mut().zip(groups) {
                *scaled = std::array::from_fn(|lane| own[group][lane] * self.mobility[group][lane]);
            }
            let entries = self.matrix.row_mut(i);
            for (entry, others) in entries.iter_mut().zip(self.pulling.chunks(LANES)).skip(i / LANES) {
                let others: [_; LANES] = std::array::from_fn(|lane| rates(others[lane.min(others.len() - 1)]));
                *entry = dots(scaled, groups, others);
            }
            let entries = entries.as_flattened_mut();
            entries[i] += equation.softness;
            entries[size] = equation.error - dot(own, &self.candidate, groups);
        }
        for (&row, &force) in self.pulling.iter().zip(self.matrix.solve()) {
            self.equations[row].force = force;
        }
        self.gather_pull();
        let moves = self.pull.as_flattened().iter().zip(self.mobility.as_flattened());
        self.candidate
            .as_flattened_mut()
            .iter_mut()
            .zip(moves)
            .for_each(|(own, (pull, mobility))| *own += pull * mobility);
    }

    #[inline(always)]
    fn solve_in_joint_space(&mut self) {
        let size = self.free.len();
        self.matrix.reset(size);
        for &row in self.pulling.iter().filter(|_| size > 0) {
            let weight = 1.0 / self.equations[row].softness;
            let error = self.equations[row].error - self.row_times(row, &self.candidate);
            let (own, packed) = (self.jacobian[row * self.width..].as_flattened(), self.scaled.as_flattened_mut());
            packed.iter_mut().zip(&self.free).for_each(|(packed, &variable)| *packed = own[variable]);
            packed[size] = error;
            for i in (0..size).filter(|&i| self.scaled.as_flattened()[i] != 0.0) {
                let weighted = weight * self.scaled.as_flattened()[i];
                for (entry, packed) in self.matrix.row_mut(i).iter_mut().zip(&self.scaled).skip(i / LANES) {
                    *entry = add_scaled(*entry, weighted, packed);
                }
            }
        }
        for (i, &variable) in self.free.iter().enumerate() {
            self.matrix.row_mut(i).as_flattened_mut()[i] += self.columns[variable].damping;
        }
        for (&variable, change) in self.free.iter().zip(self.matrix.solve()) {
            self.candidate.as_flattened_mut()[variable] += change;
        }
        for &row in &self.pulling {
            let left = self.equations[row].error - self.row_times(row, &self.candidate);
            self.equations[row].force = left / self.equations[row].softness;
        }
        self.gather_pull();
    }

    #[inline(always)]
    fn gather_pull(&mut self) {
        self.pull.fill([0.0; LANES]);
        for &row in &self.pulling {
            let equation = &self.equations[row];
            let own = &self.jacobian[row * self.width..][..self.width];
            for &group in &self.groups[equation.groups.clone()] {
                self.pull[group] = add_scaled(self.pull[group], equation.force, &own[group]);
            }
        }
    }

    /// Moves the step towards the candidate. If a bound or a slack row is in the way, stops there and says so.
    #[inline(always)]
    fn advance_until_blocked(&mut self) -> bool {
        enum Block {
            Column(usize, Bound),
            Row(usize),
        }
        let (mut share, mut block) = (1.0, None);
        for &index in &self.free {
            let (from, to) = (self.step.as_flattened()[index], self.candidate.as_flattened()[index]);
            let Column { lower, upper, .. } = self.columns[index];
            let (limit, bound) = if to < lower { (lower, Bound::Lower) } else { (upper, Bound::Upper) };
            if (to < lower || to > upper) && (limit - from) / (to - from) < share {
                (share, block) = ((limit - from) / (to - from), Some(Block::Column(index, bound)));
            }
        }
        for (index, equation) in self.equations.iter().enumerate().filter(|(_, own)| own.present && own.slack) {
            let (from, to) = (equation.expected.min(0.0), equation.error - self.row_times(index, &self.candidate));
            if to > 0.0 && from / (from - to) < share {
                (share, block) = (from / (from - to), Some(Block::Row(index)));
            }
        }
        let candidate = self.candidate.as_flattened();
        self.step.as_flattened_mut().iter_mut().zip(candidate).for_each(|(own, to)| *own += share * (to - *own));
        for index in 0..self.equations.len() {
            let equation = &self.equations[index];
            self.equations[index].expected = if block.is_none() && !equation.slack {
                equation.force * equation.softness
            } else {
                equation.error - if equation.present { self.row_times(index, &self.step) } else { 0.0 }
            };
        }
        match block {
            Some(Block::Column(index, bound)) => self.columns[index].bound = bound,
            Some(Block::Row(index)) => self.equations[index].slack = false,
            None => return false,
        }
        true
    }

    /// Lets go of bounds and one-sided rows that hold the wrong way, and says whether there were any.
    #[inline(always)]
    fn release(&mut self) -> bool {
        let mut released = false;
        for (column, pull) in self.columns.iter_mut().zip(self.pull.as_flattened()) {
            let wanted = || column.drift + pull / column.damping;
            let holds_wrongly = match column.bound {
                Bound::Free => false,
                Bound::Lower => wanted() > column.lower + 1e-12,
                Bound::Upper => wanted() < column.upper - 1e-12,
            };
            if holds_wrongly && column.lower < column.upper {
                (column.bound, released) = (Bound::Free, true);
            }
        }
        for equation in self.equations.iter_mut().filter(|own| own.one_sided && own.force < 0.0) {
            (equation.slack, released) = (true, true);
        }
        released
    }
}

impl Column {
    fn at_bound(&self) -> Option<f64> {
        match self.bound {
            Bound::Free => None,
            Bound::Lower => Some(self.lower),
            Bound::Upper => Some(self.upper),
        }
    }
}

#[inline(always)]
fn dot(a: &[Lanes], b: &[Lanes], groups: &[usize]) -> f64 {
    let mut sum = [0.0; LANES];
    for &group in groups {
        let (a, b) = (&a[group], &b[group]);
        sum = std::array::from_fn(|lane| sum[lane] + a[lane] * b[lane]);
    }
    (sum[0] + sum[2]) + (sum[1] + sum[3])
}

/// `packed`, which holds just `groups`, times each of several rows. Sharing the loop is most of a step's speed.
#[inline(always)]
fn dots(packed: &[Lanes], groups: &[usize], rows: [&[Lanes]; LANES]) -> Lanes {
    let mut sums = [[0.0; LANES]; LANES];
    for (own, &group) in packed.iter().zip(groups) {
        for (sum, row) in sums.iter_mut().zip(rows) {
            let other = &row[group];
            *sum = std::array::from_fn(|lane| sum[lane] + own[lane] * other[lane]);
        }
    }
    std::array::from_fn(|row| (sums[row][0] + sums[row][1]) + (sums[row][2] + sums[row][3]))
}
