//! RULA and REBA, from angles. The three filled-in worksheets are published ones.

use crate::*;
use pantin_ergo::{Grip, Part, Posture, Reba, Rula, Setting, Support};
use pantin_sim::Side::{Left, Right};

fn scores<'a>(parts: impl Iterator<Item = &'a Part>) -> Vec<u8> {
    parts.map(|part| part.score).collect()
}

fn given(edit: impl FnOnce(&mut Posture, &mut Settings)) -> (Rula, Reba) {
    let (mut posture, mut settings) = Default::default();
    edit(&mut posture, &mut settings);
    (Rula::of(&posture, Right, &settings), Reba::of(&posture, Right, &settings))
}

#[test]
fn rula_with_a_heavy_load_overhead() {
    let (rula, _) = given(|posture, _| {
        let arm = &mut posture.arms[Right];
        (arm.elevation, arm.elbow, arm.wrist_flexion, arm.wrist_deviation, arm.load) = (100.0, 30.0, -30.0, 15.0, 12.0);
        (posture.neck.flexion, posture.trunk.flexion) = (25.0, 10.0);
    });
    assert_eq!(scores(rula.parts()), [4, 2, 4, 1, 3, 2, 1]);
    assert_eq!([rula.table_a, rula.arm_total, rula.table_b, rula.body_total, rula.score], [5, 7, 3, 5, 7]);
    assert_eq!((rula.action_level(), rula.advice()), (4, "change now"));
}

#[test]
fn rula_held_on_one_foot() {
    let (rula, _) = given(|posture, settings| {
        (posture.arms[Right].elevation, posture.arms[Right].is_across_midline) = (60.0, true);
        (posture.neck.flexion, posture.trunk.flexion, posture.support) = (-15.0, 40.0, Support::OneFoot);
        settings.held = true;
    });
    assert_eq!(scores(rula.parts()), [3, 3, 1, 1, 4, 3, 2]);
    assert_eq!([rula.table_a, rula.arm_total, rula.table_b, rula.body_total, rula.score], [4, 5, 7, 8, 7]);
}

#[test]
fn reba_at_a_bench() {
    let (_, reba) = given(|posture, settings| {
        (posture.trunk.flexion, posture.neck.flexion) = (15.0, 30.0);
        (posture.arms[Right].elbow, posture.arms[Right].wrist_flexion, settings.repeated) = (80.0, 20.0, true);
    });
    assert_eq!(scores(reba.parts()), [2, 2, 1, 1, 1, 2]);
    assert_eq!([reba.table_a, reba.table_b, reba.table_c, reba.score], [3, 2, 3, 4]);
    assert_eq!((reba.action_level(), reba.risk()), (2, "medium"));
}

#[test]
fn the_worst_of_everything_is_the_top_of_each_scale() {
    let (rula, reba) = given(|posture, settings| {
        let arm = &mut posture.arms[Right];
        (arm.elevation, arm.abduction, arm.shoulder_raise, arm.outward, arm.load) = (120.0, 60.0, 30.0, 60.0, 30.0);
        (arm.wrist_flexion, arm.wrist_deviation, arm.pronation) = (60.0, -25.0, 80.0);
        (posture.neck.flexion, posture.neck.side, posture.neck.twist) = (-30.0, 30.0, -30.0);
        (posture.trunk.flexion, posture.trunk.side, posture.trunk.twist) = (80.0, -30.0, 30.0);
        (posture.knees, posture.support, settings.coupling) = ([0.0, 90.0], Support::Unbalanced, Grip::Unacceptable);
        [settings.held, settings.repeated, settings.shock, settings.rapid_changes] = [true; 4];
    });
    assert_eq!((scores(rula.parts()), rula.score), (vec![6, 3, 4, 2, 6, 6, 2], 7));
    assert_eq!((scores(reba.parts()), reba.score), (vec![5, 3, 4, 6, 2, 3], 15));
}

#[test]
fn thresholds_fall_where_the_methods_put_them() {
    for (elevation, score) in [(-21.0, 2), (-20.0, 1), (20.0, 1), (21.0, 2), (45.0, 2), (46.0, 3), (90.0, 3), (91.0, 4)]
    {
        assert_eq!(given(|posture, _| posture.arms[Right].elevation = elevation).0.arm_parts[0].score, score);
    }
    for (flexion, expected) in
        [(-25.0, [2, 3]), (-10.0, [2, 2]), (4.0, [1, 1]), (20.0, [2, 2]), (60.0, [3, 3]), (61.0, [4, 4])]
    {
        let (rula, reba) = given(|posture, _| posture.trunk.flexion = flexion);
        assert_eq!([rula.body_parts[1].score, reba.body_parts[0].score], expected, "{flexion}");
    }
    for (load, expected) in [(1.9, [0, 0]), (2.0, [1, 0]), (5.0, [1, 1]), (10.0, [1, 1]), (10.1, [2, 2])] {
        let (rula, reba) = given(|posture, _| posture.arms[Left].load = load);
        assert_eq!(([rula.body_force, reba.load], rula.arm_force), (expected, 0), "{load}");
    }
    let seated = given(|posture, _| (posture.knees, posture.support) = ([90.0; 2], Support::Seated));
    assert_eq!(seated.1.body_parts[2].score, 1);
    assert_eq!(given(|_, settings| settings.arms_supported = [true; 2]).0.arm_parts[0].score, 1);
    assert_eq!(
        given(|posture, settings| (posture.trunk.flexion, settings.upright_trunk) = (4.0, 1.0)).0.body_parts[1].score,
        2
    );
}

#[test]
fn settings_are_kept_in_the_figure_and_checked() {
    let mut figure = bare_man();
    let mut store = |name, text: &str| Setting::named(name)?.store(&mut figure, &text.parse()?);
    store("left_load", "10lb").and(store("coupling", "\"poor\"")).and(store("held", "on")).unwrap();
    assert_eq!(store("neck_twist", "100").unwrap_err().message, "`neck_twist` must be from 0 to 90, not 100");
    assert!(store("left_lode", "1").unwrap_err().to_string().contains("left_load"));
    let settings = Settings::of(&figure).unwrap();
    assert_eq!((settings.hand_loads, settings.coupling, settings.held), ([4.5359237, 0.0], Grip::Poor, true));
    for setting in Setting::ALL {
        setting.store(&mut figure, &setting.get(&Settings::default())).unwrap();
    }
    assert_eq!(figure.properties(), bare_man().properties());
}

#[test]
fn the_manual_gives_every_setting_with_its_default_and_every_metric() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/ergonomics.md")).unwrap();
    for setting in Setting::ALL {
        let default = match setting.get(&Settings::default()) {
            peabody::syntax::Value::Number(number, _) => number.to_string(),
            word => word.to_text().unwrap().to_owned(),
        };
        let row = page.lines().find_map(|line| line.strip_prefix(&format!("| `{}` | ", setting.name)));
        assert_eq!(row.and_then(|row| row.split([' ', '°', '`']).find(|word| !word.is_empty())), Some(&*default));
    }
    pantin_ergo::Metric::ALL.iter().for_each(|metric| assert!(page.contains(&format!("`{}`", metric.name()))));
}
