use crate::support::{Workplace, quietly, table, three};
use glam::{DAffine3, DVec3, dvec3};
use pantin_manikin::Measure::*;
use pantin_sim::timeline::{Channel, Destination, Motion, Span, Tween};
use pantin_sim::{Control, Side, Target};
use pantin_study::{Population, Share, Verdict};
use peabody::Figure;

const MISSES: &str = "right hand misses its goal";

fn at(figure: &Figure, segment: &str, site: &str) -> DVec3 {
    figure.site_frame(figure.find_site(segment, site).unwrap()).translation
}

/// The survey measures the reach overhead itself, and the skeleton is not built from that measurement.
#[test]
fn who_reaches_overhead_agrees_with_their_measured_reach() {
    let mut workplace = Workplace::reaching(dvec3(-12.0, 205.0, 3.0));
    workplace.settings.allows_tiptoe = false;
    let (people, findings) = (Population::sample(120, 7), workplace.run(Population::sample(120, 7)));
    let mut compared = [0; 2];
    for index in 0..people.len() {
        let body = people.person(index).body;
        let fingertip = body[Stature] - body[SittingHeight] + body[SittingOverheadReach];
        let spare = fingertip - (body[HandLength] - 0.5 * body[PalmLength]) - 205.0;
        if spare.abs() > 9.0 {
            assert_eq!(findings.verdict(index).unwrap().is_accommodated(), spare > 0.0, "{index}: {spare}");
            compared[usize::from(spare > 0.0)] += 1;
        }
    }
    assert!(compared.iter().all(|&count| count > 15), "{compared:?}");
    assert_eq!(findings.summary().recheck, Some(Share::new(0, 30)));
}

#[test]
fn tiptoe_is_used_only_when_needed_and_allowed_and_the_toes_stay() {
    let mut workplace = Workplace::reaching(dvec3(-12.0, 205.0, 15.0));
    assert_eq!(workplace.outcomes(), [MISSES, "tiptoe", "flat"]);
    let toes = at(&workplace.scene.environment()[workplace.human], "left_toes", "distal");
    for (index, least, most) in [(0, 5.0, 9.0), (1, 5.0, 9.0), (2, -0.1, 0.1)] {
        let (figure, _) = workplace.study(three()).embody(index);
        let (heel, own) = (at(&figure, "left_foot", "heel"), at(&figure, "left_toes", "distal"));
        assert!((least..most).contains(&heel.y), "{index}: {heel}");
        assert!(own.with_x(toes.x).distance(toes) < 0.1 && (own.x - toes.x).abs() < 2.0, "{index}: {own}");
    }
    workplace.settings.allows_tiptoe = false;
    assert_eq!(workplace.outcomes(), [MISSES, MISSES, "flat"]);
}

#[test]
fn nobody_reaches_through_a_shelf() {
    let mut workplace = Workplace::reaching(dvec3(-15.0, 188.0, 40.0));
    assert!(!workplace.outcomes()[1].contains("hand"));
    // The goal is now 30 cm in from the edge of a board, which an arm from below would have to go through.
    let shelf = workplace.add_box("shelf", dvec3(0.0, 184.0, 42.0), dvec3(200.0, 1.0, 56.0), DVec3::ZERO).figure;
    assert_eq!(workplace.outcomes(), [MISSES, MISSES, "flat"]);
    let (tall, _) = workplace.study(three()).embody(2);
    let arm = [("right_upper_arm", "proximal"), ("right_upper_arm", "distal"), ("right_lower_arm", "distal")];
    for bone in arm.map(|(segment, site)| at(&tall, segment, site)).windows(2) {
        let crossing = (184.0 - bone[0].y) / (bone[1].y - bone[0].y);
        assert!(!(0.0..=1.0).contains(&crossing) || bone[0].lerp(bone[1], crossing).z < 12.0, "{bone:?}");
    }
    workplace.scene.edit(|own| own.edit(shelf, |figure| pantin_study::Settings::set_ignored(figure, true))).unwrap();
    assert!(!workplace.outcomes()[1].contains("hand"));
}

#[test]
fn a_margin_excludes_those_who_cannot_keep_it() {
    let mut workplace = Workplace::new();
    for (name, z) in [("front", 23.0), ("back", -23.0)] {
        workplace.add_box(name, dvec3(0.0, 110.0, z), dvec3(200.0, 100.0, 4.0), DVec3::ZERO);
    }
    let people = || table("sex,stature (cm),mass (kg)\nf,160,50\nm,175,130\n");
    assert_eq!(workplace.run(people()).summary().overall(), Share::new(2, 2));
    for name in ["front", "back"] {
        workplace.scene.edit(|own| pantin_ergo::set_obstacle(own, own.find_figure(name).unwrap(), Some(7.0))).unwrap();
    }
    let findings = workplace.run(people());
    assert!(findings.verdict(0).unwrap().is_accommodated(), "{:?}", findings.verdict(0));
    assert!(findings.verdict(1).unwrap().to_string().starts_with("trunk is not clear of"));
}

#[test]
fn only_those_whose_eyes_are_over_a_screen_see_past_it() {
    let mut workplace = Workplace::new();
    workplace.add_box("screen", dvec3(0.0, 78.0, 100.0), dvec3(300.0, 156.0, 2.0), DVec3::ZERO);
    let dial = workplace.add_box("dial", dvec3(0.0, 156.0, 300.0), DVec3::splat(10.0), DVec3::ZERO);
    workplace.scene.edit(|environment| pantin_ergo::set_sight_target(environment, dial, true)).unwrap();
    // Eyes are at 93% of the stature: 138, 154 and 182 cm.
    assert_eq!(workplace.outcomes(), ["dial.dial.spot is hidden by screen", "tiptoe", "flat"]);
}

#[test]
fn everyone_sits_on_the_same_spot() {
    let mut workplace = Workplace::new();
    let seat = workplace.add_box("stool", dvec3(50.0, 21.0, 0.0), dvec3(40.0, 42.0, 30.0), DVec3::Y * 21.0);
    workplace.direct(|puppet| puppet.sit_on(seat));
    workplace.direct(|puppet| puppet.move_hand(Side::Right, Target::Point(dvec3(35.0, 175.0, 10.0))));
    assert_eq!(workplace.outcomes(), [MISSES, MISSES, "flat"]);
    workplace.direct(|puppet| puppet.move_hand(Side::Right, Target::Point(dvec3(35.0, 80.0, 35.0))));
    for index in 0..3 {
        let (figure, verdict) = workplace.study(three()).embody(index);
        assert!(verdict.is_accommodated(), "{verdict}");
        assert!(at(&figure, "lower_torso", "seat").distance(dvec3(50.0, 42.0, 0.0)) < 2.0);
        assert!((-0.5..4.0).contains(&at(&figure, "left_toes", "distal").y));
    }
}

#[test]
fn a_timeline_is_judged_where_its_motions_arrive() {
    let mut workplace = Workplace::new();
    for (start, goal) in
        [(0, dvec3(-20.0, 100.0, 35.0)), (10, dvec3(-12.0, 195.0, 15.0)), (20, dvec3(-20.0, 100.0, 35.0))]
    {
        let hand = Channel::Body(workplace.human, Control::Hand(Side::Right));
        let tween = Tween::new(hand, Destination::Target(Target::Point(goal)));
        workplace.scene.add_motion(Motion::new(Span::new(start, start + 10).unwrap(), tween)).unwrap();
    }
    workplace.scene.set_time(29);
    let whole = workplace.run(three());
    assert_eq!(whole.verdict(0).unwrap().fault().map(|fault| fault.frame), Some(Some(19)));
    workplace.settings.whole_timeline = Some(false);
    let shown = workplace.run(three());
    assert_eq!(shown.summary().overall(), Share::new(3, 3));
    let rula = |verdict: Option<&Verdict>| match verdict {
        Some(Verdict::Accommodated { scores, .. }) => scores.rula,
        other => panic!("{other:?}"),
    };
    assert!(rula(whole.verdict(1)) > rula(shown.verdict(1)));
}

#[test]
fn the_size_and_place_of_the_scenes_human_do_not_matter() {
    let goal = dvec3(-12.0, 200.0, 25.0);
    let mut workplace = Workplace::reaching(goal);
    let passes = |workplace: &Workplace| {
        let findings = workplace.run(Population::sample(40, 1));
        Vec::from_iter((0..40).map(|index| findings.verdict(index).unwrap().is_accommodated()))
    };
    let before = passes(&workplace);
    assert!(before.contains(&true) && before.contains(&false));
    let (tall, _) = workplace.study(three()).embody(2);
    workplace.scene.keep_posture(workplace.human, |own| *own = tall).unwrap();
    assert_eq!(passes(&workplace), before);
    let turned = DAffine3::from_translation(dvec3(300.0, 0.0, -70.0)) * DAffine3::from_rotation_y(2.0);
    workplace
        .scene
        .edit(|own| own.edit(workplace.human, |figure| figure.set_location(turned * figure.location())))
        .unwrap();
    assert_eq!(passes(&workplace), before);
}

/// The values are those of Newcombe (1998), "Two-sided confidence intervals for the single proportion", method 3.
#[test]
fn intervals_are_wilsons() {
    for (count, total, expected) in [(81, 263, [25.53, 36.62]), (15, 148, [6.24, 16.05]), (0, 20, [0.0, 16.11])] {
        let found = Share::new(count, total).interval().unwrap();
        assert!((0..2).all(|end| (found[end] - expected[end]).abs() < 0.006), "{found:?}");
    }
    assert_eq!([Share::new(999, 1000), Share::new(1, 1000)].map(|own| own.to_string()), ["over 99%", "under 1%"]);
}

#[test]
fn a_study_can_be_cancelled_and_needs_a_human() {
    let study = Workplace::new().study(Population::sample(100_000, 1));
    let mut cancel =
        |_: &str, share: f64| if share > 0.0 { Err(pantin_files::Diagnostic::error("stop")) } else { quietly("", 0.0) };
    assert_eq!(study.run(&mut cancel).unwrap_err().message, "stop");
    assert!(pantin_study::Study::of(&Default::default()).unwrap_err().message.contains("no human"));
}
