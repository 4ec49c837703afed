//! Inputs that make other solvers shake, flip or overflow.

use crate::support::*;
use glam::{DVec3, dvec3};
use pantin_sim::{Side, Target};

#[test]
fn a_narrow_joint_never_leaves_its_limits() {
    let mut stage = Stage::reading(PLANAR_ARM);
    stage.read("joint arm.elbow->ulimit = (3); joint arm.shoulder->frozen = 1;");
    let goal = stage.constrain("arm.hand.tip", point(50.0, 0.0, 0.0), |_| {});
    for frame in 0..10_000 {
        let end = if frame % 2_000 < 1_000 { 3.0 } else { 0.0 };
        stage.move_goal(goal, dvec3(40.0, (end - 1.5) * (10.0 + f64::from(frame % 17)), 0.0));
        stage.step();
        assert!((0.0..=3.0).contains(&stage.angle("arm.elbow")));
        assert!(frame % 1_000 != 999 || (stage.angle("arm.elbow") - end).abs() < 1e-9);
    }
}

#[test]
fn awkward_starts_end_finite_and_legal() {
    let starts = [
        "joint arm.elbow->displacement = (-400);",
        "joint arm.elbow->displacement = (0);",
        "site arm.upper.far->location = trans(0, 0, 0);",
        "site arm.upper.far->location = trans(0, 0, 0); site arm.lower.far->location = trans(0, 0, 0);",
        "joint arm.elbow { ulimit = (0); stiffness = (0); }",
    ];
    for (start, goal) in starts.iter().flat_map(|start| [(start, 20.0), (start, 0.0), (start, 1e12)]) {
        let mut stage = Stage::reading(&format!("{PLANAR_ARM} {start}"));
        stage.constrain("arm.hand.tip", point(goal, 0.0, 0.0), |_| {});
        assert!(stage.at("arm.hand.tip").is_finite() && stage.figure("arm").is_within_limits(), "{start} {goal}");
    }
}

#[test]
fn a_straight_arm_bends_for_a_goal_along_its_own_line() {
    let mut stage = Stage::reading(PLANAR_ARM);
    stage.constrain("arm.hand.tip", point(35.0, 0.0, 0.0), |_| {});
    assert_near(stage.at("arm.hand.tip"), (35.0, 0.0, 0.0), 1e-5);
}

#[test]
fn a_robot_points_calmly_at_what_it_cannot_reach() {
    let mut stage = Stage::reading(PLANAR_ARM);
    stage.read("joint arm.elbow { llimit = (-170); displacement = (60); }");
    let goal = stage.constrain("arm.hand.tip", point(24.0, 32.0, 0.0), |_| {});
    let mut elbow = stage.angle("arm.elbow");
    for distance in (40..200).chain([10_000]).map(f64::from) {
        stage.move_goal(goal, dvec3(0.6, 0.8, 0.0) * distance);
        stage.step();
        assert!((-0.5..=elbow + 0.5).contains(&stage.angle("arm.elbow")), "{distance}");
        elbow = stage.angle("arm.elbow").abs();
    }
    stage.settle();
    assert_near(stage.at("arm.hand.tip"), (30.0, 40.0, 0.0), 1e-4);
}

#[test]
fn a_hand_dragged_past_full_reach_straightens_and_rests() {
    for direction in
        [DVec3::Z, DVec3::X, dvec3(0.3, 0.8, 0.5), dvec3(0.2, -0.3, 0.9), dvec3(-0.6, 0.1, 0.8), dvec3(0.6, -0.2, -0.7)]
    {
        let mut stage = Stage::with_human();
        let (feet, start) = (stage.feet(), stage.at("h.left_upper_arm.proximal"));
        let goal = |distance: f64| Target::Point(start + direction.normalize() * distance);
        stage.act(|puppet| puppet.move_hand(Side::Left, goal(40.0)));
        let parts = |stage: &Stage| {
            [
                "left_lower_arm.proximal",
                "left_palm.distal",
                "left_thumb2.distal",
                "bottom_head.top",
                "left_lower_leg.proximal",
            ]
            .map(|site| stage.at(&format!("h.{site}")))
        };
        let mut last = parts(&stage);
        for distance in (41..400).map(f64::from) {
            stage.ask(|puppet| puppet.move_hand(Side::Left, goal(distance)));
            stage.step();
            let change = last.iter().zip(parts(&stage)).map(|(was, now)| was.distance(now)).fold(0.0, f64::max);
            assert!(change < if distance < 250.0 { 5.0 } else { 0.2 }, "{direction} {distance}: {change}");
            assert!(stage.figure("h").is_within_limits());
            last = parts(&stage);
            (0..2).for_each(|toes| assert_near(stage.feet()[toes], feet[toes], 0.05));
        }
        stage.act(|puppet| puppet.move_hand(Side::Left, goal(10_000.0)));
        assert!(stage.angle("h.left_elbow") < 8.0, "{direction}: {}", stage.angle("h.left_elbow"));
        assert!(stage.balance().is_balanced, "{direction} {:?}", stage.balance());
        stage.feet().into_iter().zip(feet).for_each(|(now, was)| assert_near(now, was, 0.01));
        let rested = stage.values();
        stage.act(|puppet| puppet.move_hand(Side::Left, goal(10_000.01)));
        assert!(largest_change(&rested, &stage.values()) < 0.1, "{direction}");
    }
}

#[test]
fn both_feet_arrive_when_moved_together() {
    let mut stage = Stage::with_human();
    let goals = [dvec3(45.0, 0.0, 90.0), dvec3(15.0, 0.0, 60.0)];
    stage.act(|puppet| Side::BOTH.into_iter().try_for_each(|side| puppet.move_foot(side, Target::Point(goals[side]))));
    (0..2).for_each(|toes| assert_near(stage.feet()[toes], goals[toes], 0.01));
    assert!(stage.balance().is_balanced);
}

#[test]
fn a_foot_sent_far_away_leaves_the_other_planted() {
    for goal in [point(10.0, 0.0, 1e4), point(1e4, 50.0, 0.0), point(10.0, -1e4, 0.0)] {
        let mut stage = Stage::with_human();
        let right = stage.feet()[1];
        stage.act(|puppet| puppet.move_foot(Side::Left, goal));
        assert_near(stage.feet()[1], right, 0.01);
        assert!(stage.figure("h").is_within_limits() && stage.balance().is_balanced, "{goal:?}");
    }
}

#[test]
fn a_human_with_locked_or_illegal_joints_still_squats() {
    for knee in [0.0, -30.0] {
        let mut figure = skeleton(pantin_manikin::Sex::Female, 50.0);
        ["left_knee", "right_knee"]
            .into_iter()
            .for_each(|name| figure.set_values(figure.find_joint(name).unwrap(), &[knee]));
        let mut stage = Stage::with(figure);
        stage.act(|puppet| puppet.move_hand(Side::Left, point(15.0, 25.0, 35.0)));
        assert!(stage.figure("h").is_within_limits() && stage.angle("h.left_knee") > 2.9);
        assert_near(stage.at("h.left_palm.palmcenter"), (15.0, 25.0, 35.0), 0.05);
    }
}
