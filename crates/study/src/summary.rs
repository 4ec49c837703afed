//! Verdicts, counted.

use crate::{Cause, Findings, Scores, Sweep, Verdict};
use pantin_manikin::{Measure, Sex};
use std::collections::BTreeMap;
use std::sync::Arc;

/// More would only hide each other in a plot.
const MOST_POINTS: usize = 1500;

/// So many out of so many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Share {
    /// Those of whom it is true.
    pub count: usize,
    /// All who were asked.
    pub total: usize,
}

impl Share {
    /// From its parts.
    pub fn new(count: usize, total: usize) -> Self {
        Self { count, total }
    }

    pub(crate) fn add(&mut self, is_true: bool) {
        (self.count, self.total) = (self.count + usize::from(is_true), self.total + 1);
    }

    /// Nothing if nobody was asked.
    pub fn percent(self) -> Option<f64> {
        (self.total > 0).then(|| 100.0 * self.count as f64 / self.total as f64)
    }

    /// Wilson's 95% interval for the percentage in the population that these people were drawn from.
    pub fn interval(self) -> Option<[f64; 2]> {
        const Z: f64 = 1.959_963_984_540_054;
        let (share, total) = (self.percent()? / 100.0, self.total as f64);
        let middle = share + Z * Z / (2.0 * total);
        let half = Z * (share * (1.0 - share) / total + Z * Z / (4.0 * total * total)).sqrt();
        Some([middle - half, middle + half].map(|end| (100.0 * end / (1.0 + Z * Z / total)).clamp(0.0, 100.0)))
    }

    /// Such as `95% interval 61 to 69%; 325 of 500`.
    pub fn details(self) -> String {
        let [low, high] = self.interval().unwrap_or([0.0, 100.0]);
        let (low, high) = ((low + 1e-9).floor(), (high - 1e-9).ceil());
        format!("95% interval {low} to {high}%; {} of {}", self.count, self.total)
    }
}

/// A whole percentage, which is 0 or 100 only if it is exactly that.
impl std::fmt::Display for Share {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.percent() {
            None => f.write_str("–"),
            Some(percent) if self.count == 0 || self.count == self.total => write!(f, "{percent:.0}%"),
            Some(percent) if percent < 0.5 => f.write_str("under 1%"),
            Some(percent) if percent >= 99.5 => f.write_str("over 99%"),
            Some(percent) => write!(f, "{:.0}%", percent.round()),
        }
    }
}

/// Those who fail in one way.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reason {
    /// The way.
    pub cause: Arc<Cause>,
    /// Women, then men.
    pub counts: [usize; 2],
    /// The shortest and the tallest of them, in centimetres.
    pub statures: [f64; 2],
    /// The lightest and the heaviest, in kilograms.
    pub masses: [f64; 2],
    /// The one who fails by most.
    pub worst: Point,
}

/// How one score is spread among those who are accommodated.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spread {
    /// As JSON spells it.
    pub key: &'static str,
    /// As a heading.
    pub title: &'static str,
    /// The least value of the first bin.
    pub first: u32,
    /// Of each bin. The last takes all that is higher too.
    pub width: u32,
    /// Women, then men, in each bin.
    pub counts: Vec<[usize; 2]>,
    /// The lowest and the highest score, if there is any.
    pub range: Option<[u32; 2]>,
}

impl Spread {
    fn all() -> [Self; 3] {
        let new =
            |key, title, first, width, bins| Self { key, title, first, width, counts: vec![[0; 2]; bins], range: None };
        [
            new("rula", "RULA", 1, 1, 7),
            new("reba", "REBA", 1, 1, 15),
            new("compression", "Back compression (N)", 0, 400, 18),
        ]
    }

    fn add(&mut self, sex: Sex, score: u32) {
        let bin = ((score.saturating_sub(self.first) / self.width) as usize).min(self.counts.len() - 1);
        self.counts[bin][sex as usize] += 1;
        self.range = Some(self.range.map_or([score; 2], |[low, high]| [low.min(score), high.max(score)]));
    }

    /// The least value of a bin.
    pub fn start_of(&self, bin: usize) -> u32 {
        self.first + self.width * bin as u32
    }
}

/// One person in a plot.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// In the population.
    pub index: usize,
    /// Its sex.
    pub sex: Sex,
    /// In centimetres.
    pub stature: f64,
    /// In kilograms.
    pub mass: f64,
    /// What came of it.
    pub verdict: Verdict,
}

/// What a study found, in counts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The women who are accommodated, then the men.
    pub by_sex: [Share; 2],
    /// How many of those need to be on tiptoe.
    pub on_tiptoe: [usize; 2],
    /// The commonest first.
    pub reasons: Vec<Reason>,
    /// RULA, REBA and low-back compression.
    pub spreads: [Spread; 3],
    /// Everyone, or an even sample of a large population.
    pub points: Vec<Point>,
    /// The shortest and the tallest who are accommodated.
    pub extremes: Option<[Point; 2]>,
    /// Of the failures that were given a much longer search, those that then passed.
    pub recheck: Option<Share>,
    /// How many in the tables the model has no body for. No share counts them.
    pub outside_model: usize,
    /// The sweep, if there was one.
    pub sweep: Option<Sweep>,
}

impl Summary {
    pub(crate) fn of(findings: &Findings) -> Self {
        let mut summary = Self {
            by_sex: Default::default(),
            on_tiptoe: [0; 2],
            reasons: Vec::new(),
            spreads: Spread::all(),
            points: Vec::new(),
            extremes: None,
            recheck: findings.recheck,
            outside_model: findings.population.outsiders().len(),
            sweep: findings.sweep.clone(),
        };
        let mut reasons = BTreeMap::new();
        for (index, verdict) in findings.population.spread_order().filter_map(|at| Some((at, findings.verdict(at)?))) {
            let body = findings.population.person(index).body;
            let (stature, mass) = (body[Measure::Stature], body[Measure::Mass]);
            let point = Point { index, sex: body.sex(), stature, mass, verdict: verdict.clone() };
            summary.by_sex[point.sex as usize].add(verdict.is_accommodated());
            match verdict {
                &Verdict::Accommodated { scores, on_tiptoe } => summary.add_pass(&point, scores, on_tiptoe),
                Verdict::Excluded(fault) => {
                    let cause = fault.cause.clone();
                    let first = || Reason {
                        cause,
                        counts: [0; 2],
                        statures: [stature; 2],
                        masses: [mass; 2],
                        worst: point.clone(),
                    };
                    reasons.entry(&fault.cause).or_insert_with(first).add(&point);
                }
            }
            if summary.points.len() < MOST_POINTS {
                summary.points.push(point);
            }
        }
        summary.reasons = reasons.into_values().collect();
        summary.reasons.sort_by_key(|reason| std::cmp::Reverse(reason.counts[0] + reason.counts[1]));
        summary
    }

    fn add_pass(&mut self, point: &Point, scores: Scores, on_tiptoe: bool) {
        self.on_tiptoe[point.sex as usize] += usize::from(on_tiptoe);
        let scores = [scores.rula.into(), scores.reba.into(), scores.compression];
        self.spreads.iter_mut().zip(scores).for_each(|(spread, score)| spread.add(point.sex, score));
        let [shortest, tallest] = self.extremes.get_or_insert_with(|| [point.clone(), point.clone()]);
        if point.stature < shortest.stature {
            *shortest = point.clone();
        } else if point.stature > tallest.stature {
            *tallest = point.clone();
        }
    }

    /// Of both sexes together.
    pub fn overall(&self) -> Share {
        let [women, men] = self.by_sex;
        Share::new(women.count + men.count, women.total + men.total)
    }

    /// Such as `This task suits 65% of women and 99% of men.`
    pub fn sentence(&self) -> String {
        let present = self.by_sex.iter().zip(["women", "men"]).filter(|(share, _)| share.total > 0);
        let parts: Vec<_> = present.map(|(share, who)| format!("{share} of {who}")).collect();
        let sentence = format!("This task suits {}.", parts.join(" and "));
        Vec::from_iter([sentence].into_iter().chain(self.outside_sentence())).join(" ")
    }

    /// How many were not judged, if any.
    pub fn outside_sentence(&self) -> Option<String> {
        match self.outside_model {
            0 => None,
            1 => Some("One more person is outside the model, and was not judged.".to_owned()),
            count => Some(format!("{count} more people are outside the model, and were not judged.")),
        }
    }

    /// What the recheck found, if there was anything to recheck.
    pub fn recheck_sentence(&self) -> Option<String> {
        let Share { count, total } = self.recheck.filter(|own| own.total > 0)?;
        let advice = if count > 0 { " The shares are that much too low; a thorough study mends it." } else { "" };
        Some(format!("{count} of {total} failures passed when given a much longer search.{advice}"))
    }

    /// The statures and the masses that a plot of the points should span, to whole tens.
    pub fn plot_ranges(&self) -> [[f64; 2]; 2] {
        [(|own: &Point| own.stature) as fn(&Point) -> f64, |own| own.mass].map(|value| {
            let values = self.points.iter().map(value);
            let (low, high) = (values.clone().reduce(f64::min), values.reduce(f64::max));
            [((low.unwrap_or(0.0) - 1.0) / 10.0).floor() * 10.0, ((high.unwrap_or(0.0) + 1.0) / 10.0).ceil() * 10.0]
        })
    }
}

impl Reason {
    fn add(&mut self, point: &Point) {
        let widen = |[low, high]: [f64; 2], value: f64| [low.min(value), high.max(value)];
        self.counts[point.sex as usize] += 1;
        (self.statures, self.masses) = (widen(self.statures, point.stature), widen(self.masses, point.mass));
        let amount = |point: &Point| point.verdict.fault().map(|fault| fault.amount);
        if amount(point) > amount(&self.worst) {
            self.worst = point.clone();
        }
    }
}
