//! Telling rows of totals and averages from people, some of whom are called Max.

use super::words::{lists, words};
use crate::{Measure, Sex};

const STATISTICS: &str = "total totals subtotal sum average averages avg mean median minimum maximum count stdev stddev \
    std deviation variance summe gesamt insgesamt mittelwert durchschnitt standardabweichung anzahl somme moyenne \
    mediane totaux suma promedio media mediana minimo maximo totale somma massimo soma totaal gemiddelde gemiddeld \
    summa totalt medel medelvarde gennemsnit gjennomsnitt yhteensa keskiarvo razem srednia celkem prumer osszesen atlag \
    toplam ortalama itogo vsego srednee sunolo";
/// These are also names or initials.
const SHORT_FORMS: &str = "min max sd n som mw";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Label {
    Statistic,
    StatisticOrName,
}

impl Label {
    pub(super) fn of(cell: &str) -> Option<Self> {
        match &words(cell)[..] {
            [word] if lists(SHORT_FORMS, word) => Some(Self::StatisticOrName),
            words => words.iter().any(|word| lists(STATISTICS, word)).then_some(Self::Statistic),
        }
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

    /// Whether the values are all the sum, the mean, the least or the greatest of one group.
    pub(super) fn explain(&self, values: &[(Measure, f64)]) -> bool {
        /// A mean is usually rounded, perhaps to whole units.
        const ROUNDING: f64 = 0.51;
        let fits = |group: usize, statistic: usize| {
            values.iter().all(|&(measure, value)| match self.0[measure as usize][group] {
                Tally { count: count @ 2.., sum, range: Some([low, high]) } => {
                    let options = [(sum, ROUNDING), (sum / f64::from(count), ROUNDING), (low, 1e-9), (high, 1e-9)];
                    (value - options[statistic].0).abs() <= options[statistic].1
                }
                _ => false,
            })
        };
        (0..3).any(|group| (0..4).any(|statistic| fits(group, statistic)))
    }
}
