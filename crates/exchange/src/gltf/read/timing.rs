//! When an animation is sampled: at its own rate, where its keys have one.

use pantin_files::Diagnostic;

/// Curves and steps are sampled at a multiple of this, so that each frame of the timeline is exact.
const TIMELINE_HZ: f64 = 30.0;
const USUAL_RATES_HZ: [f64; 6] = [30.0, 24.0, 25.0, 60.0, 50.0, 120.0];
/// Keys that are further apart than this were set by an animator, and say nothing of a frame rate.
const SLOWEST_HZ: f64 = 10.0;
const FASTEST_HZ: f64 = 1000.0;
/// For keys that keep to no rate.
const FASTEST_RESAMPLING_HZ: f64 = 120.0;
const LONGEST_SECONDS: f64 = 30_000.0;

#[derive(Clone, Copy)]
pub(super) struct Timing {
    /// Zero, unless there are keys before that.
    start: f64,
    pub(super) rate_hz: f64,
    pub(super) samples: usize,
}

impl Timing {
    /// From the times of each curve. Only straight lines between keys are kept whole by sampling at the keys.
    pub(super) fn of(curves: &[&[f64]], are_straight: bool) -> Result<Self, Diagnostic> {
        let times = || curves.iter().copied().flatten().copied();
        let start = times().fold(0.0, f64::min);
        let seconds = times().fold(start, f64::max) - start;
        if seconds > LONGEST_SECONDS {
            return Err(Diagnostic::error(format!("an animation is over the limit of {LONGEST_SECONDS} seconds")));
        }
        let gaps = || curves.iter().flat_map(|times| times.windows(2)).map(|pair| pair[1] - pair[0]);
        let least = gaps().filter(|&gap| gap > 0.5 / FASTEST_HZ).fold(1.0, f64::min);
        // One gap has too few digits in single precision, so the like ones are averaged.
        let (sum, count) =
            gaps().filter(|gap| (least..1.5 * least).contains(gap)).fold((0.0, 0.0), |(s, n), gap| (s + gap, n + 1.0));
        let measured = if count > 0.0 { count / sum } else { 1.0 };
        let fits = |&rate: &f64| {
            let is_on_a_frame = |time: f64| {
                let frame = (time - start) * rate;
                (frame - frame.round()).abs() < 0.01 + 2e-7 * frame
            };
            (SLOWEST_HZ..=FASTEST_HZ).contains(&rate)
                && (are_straight || rate % TIMELINE_HZ == 0.0)
                && times().all(is_on_a_frame)
        };
        let resampled = TIMELINE_HZ * (measured.min(FASTEST_RESAMPLING_HZ) / TIMELINE_HZ - 0.01).ceil().max(1.0);
        let rate_hz = [measured.round(), measured].into_iter().chain(USUAL_RATES_HZ).find(fits).unwrap_or(resampled);
        Ok(Self { start, rate_hz, samples: (seconds * rate_hz * (1.0 - 2e-7) - 0.01).ceil() as usize + 1 })
    }

    pub(super) fn seconds(self, sample: usize) -> f64 {
        self.start + sample as f64 / self.rate_hz
    }
}
