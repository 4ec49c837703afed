//! The NIOSH equation.

use crate::*;
use glam::dvec3;
use pantin_ergo::Grip::{self, Fair, Good, Poor};
use pantin_ergo::niosh::{Hands, Job, Lift, OutOfScope, Units};
use pantin_sim::{NamedPosture, Side, Target};

const LB: f64 = 0.453_592_37;

/// From the applications manual, in pounds and inches: H, V, V at the origin, D, lifts a minute and the coupling; then
/// the printed RWL, and the RWL by the unrounded US formulas and by the metric ones.
#[rustfmt::skip]
#[expect(clippy::approx_constant, reason = "6.28 kg is one of the answers")]
const EXAMPLES: [([f64; 5], Grip, [f64; 3]); 8] = [
    ([23.0, 15.0, 15.0, 48.0, 0.1], Fair, [16.3, 16.03, 7.13]),
    ([23.0, 63.0, 15.0, 48.0, 0.1], Fair, [14.5, 14.31, 6.28]),
    ([10.0, 15.0, 15.0, 48.0, 0.1], Poor, [35.1, 34.93, 15.53]),
    ([12.0, 63.0, 15.0, 48.0, 0.1], Poor, [24.6, 24.68, 10.84]),
    ([15.0, 27.0, 27.0, 17.0, 0.1], Poor, [28.0, 27.69, 12.31]),
    ([20.0, 10.0, 27.0, 17.0, 0.1], Poor, [18.1, 18.06, 8.01]),
    ([10.0, 22.0, 22.0, 37.0, 3.0], Fair, [34.9, 34.81, 15.48]),
    ([20.0, 59.0, 22.0, 37.0, 3.0], Fair, [15.2, 15.25, 6.70]),
];

#[test]
fn the_manuals_worked_examples() {
    for ([h, v, origin_v, d, rate], coupling, [printed, us, metric]) in EXAMPLES {
        let mut lift = Lift::new(44.0 * LB, Hands::new(25.0, origin_v * 2.54, 0.0), d * 2.54);
        (lift.destination, lift.lifts_per_minute, lift.coupling) =
            (Some(Hands::new(h * 2.54, v * 2.54, 0.0)), rate, coupling);
        let [in_us, in_metric] =
            [Units::Us, Units::Metric].map(|units| lift.rate(units).destination.unwrap().recommended_weight);
        assert_near(in_us / LB, us, 0.0051);
        assert_near(in_metric, metric, 0.0051);
        assert_near(in_us / LB, printed, 0.02 * printed);
        assert_near(in_metric / LB, printed, 0.05 * printed);
        assert_near(lift.rate(Units::Us).lifting_index.unwrap(), 44.0 / us, 0.002);
    }
}

fn lift(load: f64, [h, v, d]: [f64; 3], lifts_per_minute: f64, hours: f64) -> Lift {
    let mut lift = Lift::new(load, Hands::new(h, v, 0.0), d);
    (lift.lifts_per_minute, lift.hours, lift.coupling) = (lifts_per_minute, hours, Good);
    lift
}

#[test]
fn frequency_is_interpolated_and_goes_by_the_height_of_the_origin() {
    let fm = |v, rate, hours, units| lift(1.0, [25.0, v, 0.0], rate, hours).rate(units).origin.values[4];
    for (v, rate, hours, expected) in [
        (75.0, 2.5, 1.0, 0.895),
        (75.0, 0.0, 1.5, 0.95),
        (75.0, 4.0, 2.0, 0.72),
        (74.0, 9.0, 8.0, 0.0),
        (75.0, 9.0, 8.0, 0.15),
        (75.0, 15.0, 1.0, 0.28),
        (75.0, 15.1, 1.0, 0.0),
    ] {
        assert_near(fm(v, rate, hours, Units::Metric), expected, 1e-12);
    }
    assert_eq!([75.0, 30.0 * 2.54].map(|v| fm(v, 9.0, 8.0, Units::Us)), [0.0, 0.15]);
}

#[test]
fn a_lift_past_a_limit_has_no_index_and_says_why() {
    let mut twisted = lift(5.0, [30.0, 75.0, 30.0], 1.0, 1.0);
    twisted.origin.asymmetry = 135.0;
    assert_near(twisted.rate(Units::Metric).origin.values[3], 0.568, 1e-12);
    twisted.origin.asymmetry = -136.0;
    for (lift, why) in [
        (lift(5.0, [64.0, 75.0, 30.0], 1.0, 1.0), OutOfScope::TooFar),
        (lift(5.0, [30.0, 176.0, 30.0], 1.0, 1.0), OutOfScope::TooHigh),
        (lift(5.0, [30.0, -1.0, 30.0], 1.0, 1.0), OutOfScope::BelowFloor),
        (lift(5.0, [30.0, 0.0, 176.0], 1.0, 1.0), OutOfScope::TooMuchTravel),
        (lift(5.0, [30.0, 75.0, 30.0], 11.0, 3.0), OutOfScope::TooFrequent),
        (lift(5.0, [30.0, 75.0, 30.0], 1.0, 9.0), OutOfScope::TooLong),
        (twisted, OutOfScope::TooAsymmetric),
    ] {
        let rating = lift.rate(Units::Metric);
        assert_eq!((rating.recommended_weight, rating.lifting_index, rating.out_of_scope), (0.0, None, vec![why]));
    }
}

#[test]
fn the_composite_index_adds_tasks_from_the_hardest_down() {
    // With V = 75 and a short travel, FIRWL is 23 × 25 / H: 23, 11.5 and 14.375 kg.
    let mut lifts = [
        lift(9.2, [25.0, 75.0, 0.0], 4.0, 1.0),
        lift(11.5, [50.0, 75.0, 0.0], 1.0, 1.0),
        lift(8.625, [40.0, 75.0, 0.0], 2.0, 1.0),
    ];
    lifts[0].heaviest_load = 18.4;
    let expected = 1.0 / 0.94 + 0.6 * (1.0 / 0.88 - 1.0 / 0.94) + 0.8 * (1.0 / 0.70 - 1.0 / 0.88);
    assert_near(Job::of(&lifts, Units::Metric).composite_index.unwrap(), expected, 1e-12);
    lifts[0].lifts_per_minute = 13.0;
    let job = Job::of(&lifts, Units::Metric);
    assert_eq!((job.composite_index, job.out_of_scope), (None, vec![OutOfScope::TooFrequent]));
}

#[test]
fn the_hands_are_measured_from_between_the_ankles() {
    let mut shop = Shop::with(bare_man());
    let ankles = shop.at("h.left_foot.proximal").midpoint(shop.at("h.right_foot.proximal")).with_y(0.0);
    let grip = ankles + dvec3(20.0, 90.0, 20.0 * 3f64.sqrt());
    for side in Side::BOTH {
        shop.act(|puppet| puppet.move_hand(side, Target::Point(grip + DVec3::X * 15.0 * side.sign())));
    }
    shop.settings.hand_loads = [3.0, 0.0];
    let lift = shop.analysis().present_lift();
    assert_near(lift.origin.horizontal, 40.0, 0.2);
    assert_near(lift.origin.vertical, 90.0, 0.2);
    assert_near(lift.origin.asymmetry, 30.0, 0.5);
    assert_eq!((lift.load, lift.observed), (3.0, vec![OutOfScope::OneHanded]));
    shop.settings.hand_loads = [3.0, 3.0];
    shop.act(|puppet| puppet.take_posture(NamedPosture::Kneel));
    assert_eq!(shop.analysis().present_lift().observed, [OutOfScope::Kneeling]);
}
