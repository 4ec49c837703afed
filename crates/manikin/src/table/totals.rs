//! Telling rows of totals and averages from people, some of whom are called Max.

use super::words::{lists, words};
use crate::{Measure, Sex};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Statistic {
    Sum,
    Mean,
    Median,
    Least,
    Greatest,
    /// A count or a spread, which is never the size of a body.
    Other,
}

const WORDS: [(Statistic, &str); 6] = [
    (
        Statistic::Mean,
        "average averages avg mean mittelwert durchschnitt moyenne promedio media gemiddelde gemiddeld medel",
    ),
    (Statistic::Mean, "medelvarde gennemsnit gjennomsnitt keskiarvo srednia prumer atlag ortalama srednee"),
    (
        Statistic::Sum,
        "total totals subtotal sum summe gesamt insgesamt somme totaux suma totale somma soma totaal summa",
    ),
    (Statistic::Sum, "totalt yhteensa razem celkem osszesen toplam itogo vsego sunolo"),
    (Statistic::Median, "median mediane mediana"),
    (Statistic::Other, "count anzahl stdev stddev std deviation variance standardabweichung"),
];
const EXTREMES: [(Statistic, &str); 2] =
    [(Statistic::Least, "minimum minimo"), (Statistic::Greatest, "maximum maximo massimo")];
const SHORT_FORMS: [(Statistic, &str); 4] =
    [(Statistic::Least, "min"), (Statistic::Greatest, "max"), (Statistic::Mean, "mw"), (Statistic::Other, "sd n")];

#[derive(Clone, Copy)]
pub(super) struct Label {
    pub(super) statistic: Statistic,
    pub(super) may_be_name: bool,
}

impl Label {
    pub(super) fn of(cell: &str) -> Option<Self> {
        let words = words(cell);
        let among = |table: &[(Statistic, &str)]| {
            table.iter().find(|(_, list)| words.iter().any(|word| lists(list, word))).map(|&(statistic, _)| statistic)
        };
        let short = || among(&EXTREMES).or_else(|| among(&SHORT_FORMS).filter(|_| words.len() == 1));
        let plain = among(&WORDS).map(|statistic| Self { statistic, may_be_name: false });
        plain.or_else(|| short().map(|statistic| Self { statistic, may_be_name: true }))
    }
}

#[derive(Clone, Copy, Default)]
struct Tally {
    count: u32,
    sum: f64,
    range: Option<[f64; 2]>,
}

/// Of the people so far: the women, the men, and both.
pub(super) struct Tallies([[Tally; 3]; Measure::ALL.len()]);

impl Tallies {
    pub(super) fn new() -> Self {
        Self([Default::default(); Measure::ALL.len()])
    }

    pub(super) fn add(&mut self, sex: Sex, values: &[(Measure, f64)]) {
        for (&(measure, value), group) in values.iter().flat_map(|value| [(value, sex as usize), (value, 2)]) {
            let Tally { count, sum, range } = &mut self.0[measure as usize][group];
            (*count, *sum) = (*count + 1, *sum + value);
            *range = Some(range.map_or([value; 2], |[low, high]| [low.min(value), high.max(value)]));
        }
    }

    /// Whether the values can all be that statistic of one group.
    pub(super) fn explain(&self, statistic: Statistic, values: &[(Measure, f64)]) -> bool {
        /// A sum or a mean is usually rounded, perhaps to whole units.
        const ROUNDING: f64 = 0.51;
        let fits = |group: usize, &(measure, value): &(Measure, f64)| {
            let Tally { count: count @ 2.., sum, range: Some([low, high]) } = self.0[measure as usize][group] else {
                return false;
            };
            match statistic {
                Statistic::Sum => (value - sum).abs() <= ROUNDING,
                Statistic::Mean => (value - sum / f64::from(count)).abs() <= ROUNDING,
                Statistic::Median => (low..=high).contains(&value),
                Statistic::Least => value == low,
                Statistic::Greatest => value == high,
                Statistic::Other => Sex::ALL.iter().all(|&sex| !measure.plausible(sex).contains(&value)),
            }
        };
        !values.is_empty() && (0..3).any(|group| values.iter().all(|value| fits(group, value)))
    }
}
