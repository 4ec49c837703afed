//! How the measurements of one sex vary together.
//!
//! Their logarithms are taken to be jointly normal, which keeps every estimate positive and follows the skew of mass
//! and girths. A *score* is a logarithm's distance from its mean, in standard deviations.

use crate::measure::COUNT;
use crate::{Measure, Sex};
use std::sync::LazyLock;

pub(crate) type Scores = [f64; COUNT];

pub(crate) struct Model {
    log_means: [f64; COUNT],
    log_deviations: [f64; COUNT],
    correlations: Vec<[f64; COUNT]>,
    all: Factor,
}

impl Model {
    pub(crate) fn of(sex: Sex) -> &'static Self {
        static FEMALE: LazyLock<Model> = LazyLock::new(|| Model::parse(include_str!("../data/female.txt")));
        static MALE: LazyLock<Model> = LazyLock::new(|| Model::parse(include_str!("../data/male.txt")));
        sex.pick(&FEMALE, &MALE)
    }

    fn parse(text: &str) -> Self {
        let (mut log_means, mut log_deviations) = ([0.0; COUNT], [0.0; COUNT]);
        let mut correlations = vec![[1.0; COUNT]; COUNT];
        let mut lines = text.lines().filter(|line| !line.starts_with('#'));
        for (row, measure) in Measure::ALL.iter().enumerate() {
            let line = lines.next().and_then(|line| line.strip_prefix(measure.name()));
            let mut words = line.expect("the built-in model lists every measure in order").split_whitespace();
            let mut number = || words.next().and_then(|word| word.parse().ok()).expect("the built-in model is whole");
            (log_means[row], log_deviations[row]) = (number(), number());
            correlations[row][..row].fill_with(number);
        }
        let symmetric = |row: usize| std::array::from_fn(|column| correlations[row.max(column)][row.min(column)]);
        let correlations: Vec<_> = (0..COUNT).map(symmetric).collect();
        let all = Factor::new(&correlations, Measure::ALL);
        Self { log_means, log_deviations, correlations, all }
    }

    pub(crate) fn score(&self, measure: Measure, value: f64) -> f64 {
        (value.ln() - self.log_means[measure as usize]) / self.log_deviations[measure as usize]
    }

    pub(crate) fn value(&self, measure: Measure, score: f64) -> f64 {
        (self.log_means[measure as usize] + score * self.log_deviations[measure as usize]).exp()
    }

    /// The mean of every score among people who have the `known` ones.
    pub(crate) fn expect(&self, known: &[Measure], scores: &[f64]) -> Scores {
        let weights = Factor::new(&self.correlations, known).solve(scores);
        let weighted =
            |row: usize| known.iter().zip(&weights).map(move |(&at, w)| self.correlations[row][at as usize] * w);
        std::array::from_fn(|row| weighted(row).sum())
    }

    /// For each known score, how many standard deviations it lies from what all the others predict.
    pub(crate) fn surprises(&self, known: &[Measure], scores: &[f64]) -> Vec<f64> {
        let factor = Factor::new(&self.correlations, known);
        let weights = factor.solve(scores);
        weights.iter().enumerate().map(|(index, weight)| weight / factor.inverse_diagonal(index).sqrt()).collect()
    }

    /// The scores of one random person.
    pub(crate) fn draw(&self, random: &mut fastrand::Rng) -> Scores {
        let mut normal = || (-2.0 * (1.0 - random.f64()).ln()).sqrt() * (std::f64::consts::TAU * random.f64()).cos();
        let independent: Scores = std::array::from_fn(|_| normal());
        std::array::from_fn(|row| dot(&self.all.rows[row], &independent))
    }
}

/// The lower Cholesky factor of the correlations among some measures.
struct Factor {
    rows: Vec<Vec<f64>>,
}

impl Factor {
    fn new(correlations: &[[f64; COUNT]], measures: &[Measure]) -> Self {
        let mut factor = Self { rows: Vec::with_capacity(measures.len()) };
        for &measure in measures {
            let mut row = factor.forward(measures.iter().map(|&other| correlations[measure as usize][other as usize]));
            row.push((1.0 - dot(&row, &row)).sqrt());
            factor.rows.push(row);
        }
        factor
    }

    fn forward(&self, right: impl Iterator<Item = f64>) -> Vec<f64> {
        let mut solved = Vec::with_capacity(self.rows.len() + 1);
        for (row, value) in self.rows.iter().zip(right) {
            solved.push((value - dot(row, &solved)) / row[solved.len()]);
        }
        solved
    }

    fn solve(&self, right: &[f64]) -> Vec<f64> {
        let mut solved = self.forward(right.iter().copied());
        for (index, row) in self.rows.iter().enumerate().rev() {
            let value = solved[index] / row[index];
            solved[index] = value;
            solved[..index].iter_mut().zip(row).for_each(|(earlier, entry)| *earlier -= entry * value);
        }
        solved
    }

    fn inverse_diagonal(&self, index: usize) -> f64 {
        let column = self.forward((0..self.rows.len()).map(|row| f64::from(row == index)));
        dot(&column, &column)
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The share of a normal population that lies below `score`, by its Taylor series.
pub(crate) fn share_below(score: f64) -> f64 {
    let score = score.clamp(-8.0, 8.0);
    let terms =
        (1..200).scan(score, |term, n| Some(std::mem::replace(term, *term * score * score / f64::from(2 * n + 1))));
    (0.5 + terms.sum::<f64>() * (-score * score / 2.0).exp() / std::f64::consts::TAU.sqrt()).clamp(0.0, 1.0)
}

/// The inverse of [`share_below`].
pub(crate) fn score_at(share: f64) -> f64 {
    let (mut low, mut high) = (-8.0, 8.0);
    for _ in 0..50 {
        let middle = f64::midpoint(low, high);
        *(if share_below(middle) < share { &mut low } else { &mut high }) = middle;
    }
    f64::midpoint(low, high)
}
