//! The built figure, measured against people whom the model was not fitted to. `--nocapture` prints the errors.

use crate::{bend, name, site, straighten};
use pantin_files::{Source, decode_text};
use pantin_manikin::Measure::*;
use pantin_manikin::{Body, BodyTable, Measure, Sex};

const LINKS: [Measure; 11] = [
    Stature,
    Mass,
    NeckHeight,
    ShoulderHeight,
    HipHeight,
    KneeHeight,
    AnkleHeight,
    ShoulderBreadth,
    UpperArmLength,
    ForearmLength,
    HandLength,
];

fn survey(sex: Sex) -> Vec<Body> {
    let file = format!("ANSUR II {} Public.csv", sex.name().to_uppercase());
    let bytes = std::fs::read(format!("{}/../../../shared/samples/ansur2/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let source = Source::new(file, decode_text(&bytes));
    let table = BodyTable::parse(&source, None).unwrap();
    table.subjects().map(|subject| subject.unwrap_or_else(|error| panic!("{error}")).body).collect()
}

/// Stature, sitting height, span and seated overhead reach, in the survey's postures.
fn measure(body: &Body) -> [f64; 4] {
    let mut human = body.skeleton(name());
    let stature = site(&human, "bottom_head.top").y - site(&human, "left_foot.heel").y;
    straighten(&mut human);
    for side in ["left", "right"] {
        bend(&mut human, &format!("{side}_hip"), &[90.0, 0.0, 0.0]);
        bend(&mut human, &format!("{side}_knee"), &[90.0]);
        bend(&mut human, &format!("{side}_shoulder"), &[0.0, 90.0, 0.0]);
    }
    let seat = site(&human, "lower_torso.seat").y;
    let span = site(&human, "left_finger12.distal").distance(site(&human, "right_finger12.distal"));
    bend(&mut human, "right_clavicle_joint", &[45.0, 0.0]);
    bend(&mut human, "right_shoulder", &[0.0, 135.0, 0.0]);
    assert!(human.is_within_limits());
    [stature, site(&human, "bottom_head.top").y - seat, span, site(&human, "right_finger12.distal").y - seat]
}

#[test]
#[ignore = "reads ../shared/samples"]
fn figures_built_from_link_measurements_match_people_left_out_of_the_fit() {
    let bounds_mm = [(Stature, 5.0), (SittingHeight, 15.0), (Span, 25.0), (SittingOverheadReach, 38.0)];
    for (sex, count) in [(Sex::Female, 1986), (Sex::Male, 4082)] {
        let everyone = survey(sex);
        assert_eq!(everyone.len(), count);
        assert!(everyone.iter().all(|body| body.sex() == sex && body.estimated().count() == 0));
        let held_out: Vec<_> = everyone.iter().skip(4).step_by(5).collect();
        let built: Vec<_> =
            held_out.iter().map(|real| measure(&Body::new(sex, LINKS.map(|own| (own, real[own]))).unwrap())).collect();
        for (index, (measure, bound)) in bounds_mm.into_iter().enumerate() {
            let errors = held_out.iter().zip(&built).map(|(real, built)| 10.0 * (built[index] - real[measure]));
            let bias = errors.clone().sum::<f64>() / held_out.len() as f64;
            let mean = errors.clone().map(f64::abs).sum::<f64>() / held_out.len() as f64;
            let worst = errors.map(f64::abs).fold(0.0, f64::max);
            println!("{} {sex}, {measure}: mean {mean:.1} mm, bias {bias:+.1} mm, worst {worst:.1} mm", held_out.len());
            assert!(bias.abs() < 10.0 && if measure == Stature { worst } else { mean } < bound);
        }
    }
}
