//! The frequency multiplier.

/// Lifts a minute; then for up to 1, 2 and 8 hours, the multiplier with the hands low and high.
#[rustfmt::skip]
const TABLE: [(f64, [[f64; 2]; 3]); 17] = [
    (0.2, [[1.00, 1.00], [0.95, 0.95], [0.85, 0.85]]),
    (0.5, [[0.97, 0.97], [0.92, 0.92], [0.81, 0.81]]),
    (1.0, [[0.94, 0.94], [0.88, 0.88], [0.75, 0.75]]),
    (2.0, [[0.91, 0.91], [0.84, 0.84], [0.65, 0.65]]),
    (3.0, [[0.88, 0.88], [0.79, 0.79], [0.55, 0.55]]),
    (4.0, [[0.84, 0.84], [0.72, 0.72], [0.45, 0.45]]),
    (5.0, [[0.80, 0.80], [0.60, 0.60], [0.35, 0.35]]),
    (6.0, [[0.75, 0.75], [0.50, 0.50], [0.27, 0.27]]),
    (7.0, [[0.70, 0.70], [0.42, 0.42], [0.22, 0.22]]),
    (8.0, [[0.60, 0.60], [0.35, 0.35], [0.18, 0.18]]),
    (9.0, [[0.52, 0.52], [0.30, 0.30], [0.00, 0.15]]),
    (10.0, [[0.45, 0.45], [0.26, 0.26], [0.00, 0.13]]),
    (11.0, [[0.41, 0.41], [0.00, 0.23], [0.00, 0.00]]),
    (12.0, [[0.37, 0.37], [0.00, 0.21], [0.00, 0.00]]),
    (13.0, [[0.00, 0.34], [0.00, 0.00], [0.00, 0.00]]),
    (14.0, [[0.00, 0.31], [0.00, 0.00], [0.00, 0.00]]),
    (15.0, [[0.00, 0.28], [0.00, 0.00], [0.00, 0.00]]),
];

/// The longest spell of each of the table's durations, in hours.
const DURATIONS: [f64; 3] = [1.0, 2.0, LONGEST_HOURS];
pub(super) const LONGEST_HOURS: f64 = 8.0;

/// Linear between the table's rows, and 0 past its ends.
pub(super) fn multiplier(lifts_per_minute: f64, hours: f64, is_high: bool) -> f64 {
    let Some(duration) = DURATIONS.iter().position(|&longest| hours <= longest) else { return 0.0 };
    let Some(above) = TABLE.iter().position(|&(rate, _)| lifts_per_minute <= rate) else { return 0.0 };
    let [(slow, at_slow), (fast, at_fast)] =
        [above.saturating_sub(1), above].map(|row| (TABLE[row].0, TABLE[row].1[duration][usize::from(is_high)]));
    if above == 0 { at_fast } else { at_fast + (at_slow - at_fast) * (fast - lifts_per_minute) / (fast - slow) }
}
