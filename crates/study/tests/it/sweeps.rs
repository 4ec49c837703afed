use crate::support::{Workplace, three};
use glam::{DVec3, dvec3};
use pantin_sim::{Side, Target};
use pantin_study::{Live, Outlook, Parameter, Population, PopulationSource, Settings};

fn hook() -> Workplace {
    let mut workplace = Workplace::new();
    let spot = workplace.add_box("hook", dvec3(-12.0, 150.0, 40.0), DVec3::ONE, DVec3::NEG_Z * 20.0);
    workplace.direct(|puppet| puppet.move_hand(Side::Right, Target::Site(spot)));
    workplace
}

#[test]
fn a_range_ends_where_a_study_of_that_setting_starts_to_fail() {
    let mut workplace = hook();
    (workplace.settings.sweep, workplace.settings.wanted_percent) = (vec!["hook.y=140..220:5".parse().unwrap()], 100.0);
    let sweep = workplace.run(three()).summary().sweep.unwrap();
    let [low, high] = sweep.ranges[0].unwrap();
    assert!(low == 140.0 && sweep.sentences()[0].contains("140 (the least tried)"), "{sweep:?}");
    for (height, accommodated) in [(high - 0.2, 3), (high + 1.5, 2)] {
        assert_eq!(
            Workplace::reaching(dvec3(-12.0, height, 20.0)).run(three()).summary().overall().count,
            accommodated
        );
    }
}

#[test]
fn a_farther_goal_must_be_lower() {
    let mut workplace = hook();
    workplace.settings.sweep =
        ["hook.y=120..200:3", "hook.hook.spot.z=20..60:2"].map(|own| own.parse().unwrap()).into();
    let sweep = workplace.run(three()).summary().sweep.unwrap();
    let [near, far] = [0, 1].map(|row| sweep.ranges[row].unwrap()[1]);
    assert!(far < near - 8.0, "{near} {far}");
    let error = Parameter::find(workplace.scene.environment(), "hok.y").unwrap_err();
    assert!(error.message.contains("did you mean `hook.y`"), "{error}");
}

fn finished(live: &Live) -> Outlook {
    let waiting = std::iter::repeat_with(|| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        live.outlook()
    });
    waiting.take(12_000).find(|outlook| outlook.work.is_none()).expect("the study ends")
}

#[test]
fn a_live_study_ends_with_the_figures_of_the_last_scene() {
    let live = Live::start().unwrap();
    let mut workplace = Workplace::new();
    workplace.settings.population = PopulationSource::Sample { size: 90, seed: 3 };
    workplace.scene.edit(|environment| workplace.settings.store(environment));
    assert_eq!(Settings::of(workplace.scene.environment()).unwrap(), workplace.settings);
    for height in [150.0, 170.0, 190.0, 197.0] {
        workplace.direct(|puppet| puppet.move_hand(Side::Right, Target::Point(dvec3(-12.0, height, 20.0))));
        live.follow(&workplace.scene);
    }
    assert_eq!(*finished(&live).found.unwrap().0, workplace.run(Population::sample(90, 3)).summary());
    live.follow(&Default::default());
    assert!(finished(&live).error.unwrap().message.contains("no human"));
}
