//! Several lifting tasks in one job: the composite lifting index.

use super::{Lift, OutOfScope, Rating, Units, frequency, index};

/// What the equation says of one task of a job.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct JobTask {
    /// As if it were the only one, which gives STRWL and STLI.
    pub rating: Rating,
    /// FILI: the heaviest load over the weight limit with FM left out.
    pub frequency_independent_index: Option<f64>,
}

/// What the equation says of tasks that are mixed in one spell of work.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Job {
    /// In the order in which they were given.
    pub tasks: Vec<JobTask>,
    /// The spell that they were rated for: the longest of theirs.
    pub hours: f64,
    /// CLI, unless there is no task, or no weight is recommended for one or for all together.
    pub composite_index: Option<f64>,
    /// What is out of scope in any task, or in all together.
    pub out_of_scope: Vec<OutOfScope>,
}

impl Job {
    /// Rates the tasks together. The spell lasts as long as the longest of them.
    pub fn of(lifts: &[Lift], units: Units) -> Self {
        let hours = lifts.iter().fold(0.0, |longest: f64, lift| longest.max(lift.hours));
        let task = |lift: &Lift| {
            let rating = Lift { hours, ..lift.clone() }.rate(units);
            let ends = [rating.origin, rating.destination.unwrap_or(rating.origin)];
            let limit = ends[0].frequency_independent_weight.min(ends[1].frequency_independent_weight);
            JobTask { rating, frequency_independent_index: index(lift.load.max(lift.heaviest_load), limit) }
        };
        let tasks: Vec<_> = lifts.iter().map(task).collect();
        let mut out_of_scope = Vec::new();
        for &fault in tasks.iter().flat_map(|task| &task.rating.out_of_scope) {
            if !out_of_scope.contains(&fault) {
                out_of_scope.push(fault);
            }
        }
        let composite_index = composite(lifts, &tasks, hours, units);
        if composite_index.is_none()
            && !tasks.is_empty()
            && tasks.iter().all(|task| task.rating.lifting_index.is_some())
        {
            out_of_scope.push(OutOfScope::TooFrequent);
        }
        Self { tasks, hours, composite_index, out_of_scope }
    }
}

/// The hardest task's index, and for each other what its lifts add to those before it.
fn composite(lifts: &[Lift], tasks: &[JobTask], hours: f64, units: Units) -> Option<f64> {
    let rated = lifts
        .iter()
        .zip(tasks)
        .map(|(lift, task)| Some((lift, task.rating.lifting_index?, task.frequency_independent_index?)));
    let mut rated: Vec<_> = rated.collect::<Option<_>>()?;
    rated.sort_by(|a, b| b.1.total_cmp(&a.1).then(b.0.lifts_per_minute.total_cmp(&a.0.lifts_per_minute)));
    let (&(hardest, mut total, _), others) = rated.split_first()?;
    let mut rate = hardest.lifts_per_minute;
    for &(lift, _, independent_index) in others {
        let strain = |rate| index(1.0, frequency::multiplier(rate, hours, units.is_high(lift.origin)));
        // Rounded, so that rates such as 0.1 cannot add up to a hair over a row of the table.
        let with_it = ((rate + lift.lifts_per_minute) * 1e9).round() / 1e9;
        total += independent_index * (strain(with_it)? - strain(rate)?);
        rate = with_it;
    }
    Some(total)
}
