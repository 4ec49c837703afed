//! A person's measurements: those that were given, and estimates of the rest.

use crate::measure::COUNT;
use crate::model::{Model, score_at, share_below};
use crate::{Measure, Sex};
use pantin_files::Diagnostic;
use std::ops::{Index, RangeInclusive};

/// Standard deviations from the mean beyond which a value is taken for a mistake.
const FURTHEST_SCORE: f64 = 6.5;
/// The same, from what the other given values predict. The survey's own slips of the tape stay inside it.
const GREATEST_SURPRISE: f64 = 10.0;

/// A sex and a value for every [`Measure`]. Index it by a measure for centimetres or kilograms.
#[derive(Clone, Debug, PartialEq)]
pub struct Body {
    sex: Sex,
    values: [f64; COUNT],
    is_given: [bool; COUNT],
}

impl Body {
    /// The typical body among those whose stature is at `percentile`, from 0.01 to 99.99.
    pub fn percentile(sex: Sex, percentile: f64) -> Result<Self, Diagnostic> {
        Self::new(sex, [(Measure::Stature, Measure::Stature.at_percentile(sex, percentile)?)])
    }

    /// The typical body among those with these measurements. Of two values for one measure, the later counts.
    pub fn new(sex: Sex, given: impl IntoIterator<Item = (Measure, f64)>) -> Result<Self, Diagnostic> {
        Self::checked(sex, given).map_err(|(_, error)| error)
    }

    /// As [`Self::new`], with the measure that is to blame for an error.
    pub(crate) fn checked(
        sex: Sex,
        given: impl IntoIterator<Item = (Measure, f64)>,
    ) -> Result<Self, (Measure, Diagnostic)> {
        let mut body = Self { sex, values: [0.0; COUNT], is_given: [false; COUNT] };
        for (measure, value) in given {
            (body.values[measure as usize], body.is_given[measure as usize]) = (value, true);
        }
        body.given()
            .try_for_each(|(measure, value)| check_range(sex, measure, value).map_err(|error| (measure, error)))?;
        let model = Model::of(sex);
        let (known, scores): (Vec<_>, Vec<_>) = body.given().map(|(own, value)| (own, model.score(own, value))).unzip();
        let expected = model.expect(&known, &scores);
        for &measure in Measure::ALL.iter().filter(|&&measure| !body.is_given[measure as usize]) {
            body.values[measure as usize] = model.value(measure, expected[measure as usize]);
        }
        // Stature and mass come first, so a tie between two values blames the lesser measurement.
        let surprises = model.surprises(&known, &scores).into_iter().map(f64::abs);
        match known.iter().zip(surprises).max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((&measure, surprise)) if surprise > GREATEST_SURPRISE => Err((measure, body.misfit(measure))),
            _ => Ok(body),
        }
    }

    fn misfit(&self, measure: Measure) -> Diagnostic {
        let model = Model::of(self.sex);
        let others = self.given().filter(|&(other, _)| other != measure);
        let (known, scores): (Vec<_>, Vec<_>) = others.map(|(own, value)| (own, model.score(own, value))).unzip();
        let expected = model.value(measure, model.expect(&known, &scores)[measure as usize]);
        let (value, unit) = (self[measure], measure.unit());
        Diagnostic::error(format!(
            "`{measure}` of {value} {unit} does not fit the other measurements, which suggest about {expected:.1} {unit}"
        ))
    }

    /// Person number `index` of the random population that `seed` names. It does not depend on who else is drawn.
    pub fn sample(sex: Sex, seed: u64, index: u64) -> Self {
        let stream = fastrand::Rng::with_seed(seed).u64(..) ^ index.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut random = fastrand::Rng::with_seed(stream ^ sex.pick(0, u64::MAX)).fork();
        let model = Model::of(sex);
        let scores = model.draw(&mut random).map(|score| score.clamp(0.5 - FURTHEST_SCORE, FURTHEST_SCORE - 0.5));
        let to_hundredths = |value: f64| (value * 100.0).round() / 100.0;
        let values = std::array::from_fn(|at| to_hundredths(model.value(Measure::ALL[at], scores[at])));
        Self { sex, values, is_given: [true; COUNT] }
    }

    /// The same given measurements but for one, with the rest estimated afresh.
    pub fn with(&self, measure: Measure, value: f64) -> Result<Self, Diagnostic> {
        Self::new(self.sex, self.given().chain([(measure, value)]))
    }

    /// Its sex.
    pub fn sex(&self) -> Sex {
        self.sex
    }

    /// The measurements that it was made from.
    pub fn given(&self) -> impl Iterator<Item = (Measure, f64)> + '_ {
        Measure::ALL.iter().filter(|&&own| self.is_given[own as usize]).map(|&own| (own, self[own]))
    }

    /// The measures that were estimated.
    pub fn estimated(&self) -> impl Iterator<Item = Measure> + '_ {
        Measure::ALL.iter().copied().filter(|&own| !self.is_given[own as usize])
    }

    /// Where one of its measurements stands among its sex, from 0 to 100.
    pub fn percentile_of(&self, measure: Measure) -> f64 {
        100.0 * share_below(Model::of(self.sex).score(measure, self[measure]))
    }
}

impl Index<Measure> for Body {
    type Output = f64;
    fn index(&self, measure: Measure) -> &f64 {
        &self.values[measure as usize]
    }
}

impl Measure {
    /// The value that `percentile` per cent of that sex lie below.
    pub fn at_percentile(self, sex: Sex, percentile: f64) -> Result<f64, Diagnostic> {
        if !(0.01..=99.99).contains(&percentile) {
            return Err(Diagnostic::error(format!(
                "a percentile lies between 0.01 and 99.99, and {percentile} does not"
            )));
        }
        Ok(Model::of(sex).value(self, score_at(percentile / 100.0)))
    }

    /// The values that are accepted for an adult of that sex.
    pub fn plausible(self, sex: Sex) -> RangeInclusive<f64> {
        let tenths = |score| Model::of(sex).value(self, score) * 10.0;
        tenths(-FURTHEST_SCORE).floor() / 10.0..=tenths(FURTHEST_SCORE).ceil() / 10.0
    }
}

fn check_range(sex: Sex, measure: Measure, value: f64) -> Result<(), Diagnostic> {
    let range = measure.plausible(sex);
    if range.contains(&value) {
        return Ok(());
    }
    let (unit, (least, most), who) = (measure.unit(), range.into_inner(), sex.pick("woman", "man"));
    Err(Diagnostic::error(format!(
        "`{measure}` of {value} {unit} is outside the range for a {who}, {least} to {most} {unit}"
    )))
}
