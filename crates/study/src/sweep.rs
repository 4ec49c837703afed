//! The same study, with one or two of the scene's parameters set to each of a row of values.

use crate::{Findings, Parameter, Progress, Share, Study};
use pantin_files::Diagnostic;
use peabody::syntax::Dimension;

/// The most people who try each setting, with one parameter and with two. They are the same people throughout.
const MOST_PEOPLE: [usize; 2] = [1000, 300];
/// An end of a range lies between two steps, and is narrowed down by halving this many times.
const HALVINGS: usize = 4;

/// A parameter, and the evenly spaced values that it is to take.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SweepAxis {
    /// The name of a [`Parameter`].
    pub parameter: String,
    /// The least value, in centimetres or degrees.
    pub from: f64,
    /// The greatest.
    pub to: f64,
    /// How many values, both ends included.
    pub steps: u32,
}

impl SweepAxis {
    /// The most values along one axis.
    pub const MOST_STEPS: u32 = 101;

    /// From its parts. The ends may come in either order.
    pub fn new(parameter: &str, from: f64, to: f64, steps: u32) -> Result<Self, Diagnostic> {
        if from == to || !(from.abs() <= 1e6 && to.abs() <= 1e6) {
            return Err(Diagnostic::error("a sweep needs two different ends, neither beyond a million"));
        }
        if !(2..=Self::MOST_STEPS).contains(&steps) {
            return Err(Diagnostic::error(format!("a sweep has from 2 to {} steps, not {steps}", Self::MOST_STEPS)));
        }
        Ok(Self { parameter: parameter.to_owned(), from: from.min(to), to: from.max(to), steps })
    }

    /// From the least.
    pub fn values(&self) -> Vec<f64> {
        let value = |step| self.from + (self.to - self.from) * f64::from(step) / f64::from(self.steps - 1);
        (0..self.steps).map(value).collect()
    }
}

/// Reads `PARAMETER=FROM..TO` with an optional `:STEPS`.
impl std::str::FromStr for SweepAxis {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let parts = || {
            let (name, range) = text.split_once('=')?;
            let (range, steps) = range.split_once(':').unwrap_or((range, "9"));
            let (from, to) = range.split_once("..")?;
            Some((name.trim(), from.trim().parse().ok()?, to.trim().parse().ok()?, steps.trim().parse().ok()?))
        };
        let form = "give a parameter, its ends and perhaps a number of steps, such as shelf.y=120..200:9";
        let (name, from, to, steps) = parts().ok_or_else(|| Diagnostic::error(form))?;
        Self::new(name, from, to, steps)
    }
}

/// What a sweep found. A row runs along the first axis; there is one for each value of the second, or just one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sweep {
    /// One or two, each with its unit.
    pub axes: Vec<(SweepAxis, &'static str)>,
    /// The women and the men who are accommodated, at each value of each row.
    pub shares: Vec<Vec<[Share; 2]>>,
    /// The percentage of each sex that a range must suit.
    pub wanted_percent: f64,
    /// For each row, the longest stretch of the first parameter that suits that many.
    pub ranges: Vec<Option<[f64; 2]>>,
}

impl Sweep {
    pub(crate) fn of(study: &Study, progress: Progress) -> Result<Option<Self>, Diagnostic> {
        let (settings, environment) = (&study.task.settings, study.scene.environment());
        let Some(first) = settings.sweep.first() else { return Ok(None) };
        let find = |axis: &SweepAxis| Parameter::find(environment, &axis.parameter);
        let parameters = settings.sweep.iter().take(2).map(find).collect::<Result<Vec<_>, _>>()?;
        let unit = |own: &Parameter| if own.dimension(environment) == Dimension::Angle { "degrees" } else { "cm" };
        let axes = settings.sweep.iter().cloned().zip(parameters.iter().map(unit)).collect();
        let mut sweep = Self { axes, shares: Vec::new(), wanted_percent: settings.wanted_percent, ranges: Vec::new() };

        let (values, rows) = (first.values(), settings.sweep.get(1).map_or(vec![0.0], SweepAxis::values));
        let people: Vec<_> = study.population.spread_order().take(MOST_PEOPLE[parameters.len() - 1]).collect();
        let (mut done, expected) = (0.0, (rows.len() * (values.len() + HALVINGS)) as f64);
        for second in rows {
            let mut shares_at = |value: f64| {
                let mut tell = |_: &str, share: f64| progress("Sweeping", ((done + share) / expected).min(1.0));
                let shares = shares_with(study, parameters.iter().copied().zip([value, second]), &people, &mut tell);
                done += 1.0;
                shares
            };
            let row = values.iter().map(|&value| shares_at(value)).collect::<Result<Vec<_>, _>>()?;
            let mut end_of = |inside: usize, outside: Option<usize>| {
                let (mut good, Some(&(mut bad))) = (values[inside], outside.and_then(|at| values.get(at))) else {
                    return Ok::<_, Diagnostic>(values[inside]);
                };
                for _ in 0..HALVINGS {
                    let middle = good.midpoint(bad);
                    *(if sweep.suits(shares_at(middle)?) { &mut good } else { &mut bad }) = middle;
                }
                Ok(good)
            };
            let range = match longest_run(row.iter().map(|&own| sweep.suits(own))) {
                Some([low, high]) => Some([end_of(low, low.checked_sub(1))?, end_of(high, Some(high + 1))?]),
                None => None,
            };
            sweep.shares.push(row);
            sweep.ranges.push(range);
        }
        Ok(Some(sweep))
    }

    /// The percentage of the sex that is served worse.
    pub fn least_percent(shares: [Share; 2]) -> f64 {
        shares.into_iter().filter_map(Share::percent).fold(100.0, f64::min)
    }

    /// Whether the wanted share of each sex is accommodated.
    pub fn suits(&self, shares: [Share; 2]) -> bool {
        Self::least_percent(shares) >= self.wanted_percent
    }

    /// Each row's range, in words. It says so where a range may go on past the values that were tried.
    pub fn sentences(&self) -> Vec<String> {
        let ((first, unit), wanted) = (&self.axes[0], self.wanted_percent);
        let (name, tidy) = (&first.parameter, |value: f64| (value * 10.0).round() / 10.0 + 0.0);
        let sentence = |(row, range): (usize, &Option<[f64; 2]>)| {
            let second = self.axes.get(1).map(|(axis, unit)| (&axis.parameter, tidy(axis.values()[row]), unit));
            let given =
                second.map(|(name, value, unit)| format!("With {name} at {value} {unit}, ")).unwrap_or_default();
            let Some([low, high]) = *range else {
                return format!("{given}{name} suits {wanted}% of each sex at no value that was tried.");
            };
            let open = |is_open: bool, word: &str| if is_open { format!(" (the {word} tried)") } else { String::new() };
            let (below, above) = (open(low <= first.from, "least"), open(high >= first.to, "most"));
            format!(
                "{given}{name} from {}{below} to {} {unit}{above} suits {wanted}% of each sex.",
                tidy(low),
                tidy(high)
            )
        };
        self.ranges.iter().enumerate().map(sentence).collect()
    }
}

fn shares_with(
    study: &Study,
    values: impl Iterator<Item = (Parameter, f64)>,
    people: &[usize],
    progress: Progress,
) -> Result<[Share; 2], Diagnostic> {
    let mut scene = study.scene.clone();
    if study.is_on_timeline() {
        scene.set_time(0);
    }
    scene.edit(|environment| values.for_each(|(parameter, value)| parameter.set(environment, value)));
    let mut findings = Findings::new(study.population.clone());
    Study::new(&scene, &study.task.settings, study.population.clone())?.judge(
        people.iter().copied(),
        &mut findings,
        progress,
    )?;
    Ok(findings.summary().by_sex)
}

/// The first and last index of the longest run of `true`; of two, the earlier.
fn longest_run(flags: impl Iterator<Item = bool>) -> Option<[usize; 2]> {
    let (mut start, mut longest) = (0, None::<[usize; 2]>);
    for (index, flag) in flags.enumerate() {
        if !flag {
            start = index + 1;
        } else if longest.is_none_or(|[low, high]| index - start > high - low) {
            longest = Some([start, index]);
        }
    }
    longest
}
