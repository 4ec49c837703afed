use pantin_manikin::Measure::*;
use pantin_manikin::{Body, Measure, Sex};

/// The survey's own 5th, 50th and 95th percentiles, for women and men.
const SURVEY: [(Measure, [[f64; 3]; 2]); 5] = [
    (Stature, [[152.5, 162.6, 174.0], [164.8, 175.5, 187.0]]),
    (Mass, [[51.3, 66.8, 87.1], [64.4, 84.6, 110.7]]),
    (Span, [[152.9, 165.7, 180.3], [168.0, 181.2, 195.7]]),
    (HipBreadth, [[31.1, 35.3, 40.0], [30.8, 34.4, 38.7]]),
    (HandLength, [[16.5, 18.0, 19.9], [17.7, 19.3, 21.0]]),
];

#[test]
fn a_percentile_has_the_stature_that_the_survey_found() {
    for (sex, statures) in Sex::ALL.into_iter().zip(SURVEY[0].1) {
        for (percentile, stature) in [5.0, 50.0, 95.0].into_iter().zip(statures) {
            let body = Body::percentile(sex, percentile).unwrap();
            assert!((body[Stature] - stature).abs() < 0.3, "{sex} {percentile}: {}", body[Stature]);
            assert!((body.percentile_of(Stature) - percentile).abs() < 1e-6);
        }
    }
}

#[test]
fn a_sample_has_the_percentiles_of_the_survey() {
    for (which, sex) in Sex::ALL.into_iter().enumerate() {
        let people: Vec<_> = (0..4000).map(|index| Body::sample(sex, 1, index)).collect();
        for (measure, expected) in SURVEY {
            let mut values: Vec<_> = people.iter().map(|body| body[measure]).collect();
            values.sort_by(f64::total_cmp);
            let [low, _, high] = expected[which];
            for (rank, expected) in [200, 2000, 3800].into_iter().zip(expected[which]) {
                assert!((values[rank] - expected).abs() < 0.05 * (high - low), "{sex} {measure}: {}", values[rank]);
            }
        }
        assert!(people.iter().take(300).all(|body| Body::new(sex, body.given()).as_ref() == Ok(body)));
    }
}

#[test]
fn a_sample_depends_on_its_seed_and_index_alone() {
    let stature = |seed, index| Body::sample(Sex::Male, seed, index)[Stature];
    assert_eq!(stature(3, 9), stature(3, 9));
    assert!(stature(3, 9) != stature(4, 9) && stature(3, 9) != stature(3, 10) && stature(3, 9) != stature(9, 3));
}

#[test]
fn what_is_given_is_kept_and_moves_the_estimates() {
    let light = Body::new(Sex::Male, [(Stature, 175.0), (Mass, 60.0)]).unwrap();
    let heavy = light.with(Mass, 120.0).unwrap();
    assert_eq!(heavy.given().collect::<Vec<_>>(), [(Stature, 175.0), (Mass, 120.0)]);
    assert_eq!(heavy.estimated().count(), Measure::ALL.len() - 2);
    assert!(heavy[WaistGirth] > light[WaistGirth] + 35.0 && (heavy[KneeHeight] - light[KneeHeight]).abs() < 1.5);
    // Percentiles do not add: the short are nearer to the middle in everything else.
    assert!((10.0..40.0).contains(&Body::percentile(Sex::Male, 5.0).unwrap().percentile_of(Mass)));
}

#[test]
fn implausible_values_are_refused_by_name() {
    let refusal = |given: &[(Measure, f64)]| Body::new(Sex::Female, given.iter().copied()).unwrap_err().message;
    for stature in [1620.0, 1.62, 0.0, -162.0, f64::NAN, f64::INFINITY] {
        let message = refusal(&[(Stature, stature)]);
        assert!(message.starts_with("`stature` of") && message.contains("outside the range for a woman"), "{message}");
    }
    assert!(refusal(&[(Stature, 150.0), (ShoulderHeight, 152.0)]).contains("does not fit"));
    assert!([0.0, 100.0, -5.0, f64::NAN].iter().all(|&percentile| Body::percentile(Sex::Male, percentile).is_err()));
    assert!("hip_bredth".parse::<Measure>().unwrap_err().message.contains("did you mean `hip_breadth`"));
}
