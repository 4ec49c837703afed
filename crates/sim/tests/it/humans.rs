//! What a human does, judged by where its sites end up.

use crate::support::*;
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles, dvec3};
use pantin_manikin::Sex;
use pantin_sim::{BalanceMode, FootMode, HandMode, NamedPosture, PelvisMode, Side, Target, TorsoBend, TorsoMode};

const PALM: &str = "h.left_palm.palmcenter";
const NECK: &str = "h.neck.proximal";
const PELVIS: &str = "h.lower_torso.proximal";

fn reaching(x: f64, y: f64, z: f64) -> Stage {
    let mut stage = Stage::with_human();
    stage.act(|puppet| puppet.move_hand(Side::Left, point(x, y, z)));
    assert_near(stage.at(PALM), (x, y, z), 0.02);
    stage
}

fn root(stage: &Stage) -> String {
    stage.environment().site_name(stage.id("h").part(stage.figure("h").root().unwrap()))
}

#[test]
fn a_near_goal_moves_the_arm_a_far_one_the_trunk_and_a_low_one_the_legs() {
    let standing = Stage::with_human();
    assert_near(reaching(20.0, 115.0, 35.0).at(NECK), standing.at(NECK), 2.5);
    let far = reaching(15.0, 120.0, 88.0);
    assert!(far.at(NECK).z > standing.at(NECK).z + 15.0 && far.at(PELVIS).z < standing.at(PELVIS).z);
    let low = reaching(20.0, 25.0, 35.0);
    assert!(low.angle("h.left_knee") > 50.0 && low.angle("h.left_hip") > 70.0);
}

#[test]
fn any_reach_keeps_the_feet_the_limits_and_the_balance() {
    let random = &mut fastrand::Rng::with_seed(5);
    for (sex, percentile) in [(Sex::Female, 5.0), (Sex::Male, 95.0)] {
        let mut stage = Stage::with(skeleton(sex, percentile));
        let (feet, stature) = (stage.feet(), stage.at("h.bottom_head.top").y);
        for _ in 0..60 {
            // In front, or out to its own side: all within anybody's reach.
            let (bearing, radius) = (1.9 * random.f64() - 0.4, stature * (0.2 + 0.1 * random.f64()));
            let goal = dvec3(radius * bearing.sin(), stature * (0.1 + 0.95 * random.f64()), radius * bearing.cos());
            stage.act(|puppet| puppet.move_hand(Side::Left, Target::Point(goal)));
            assert_near(stage.at(PALM), goal, 0.05);
            (0..2).for_each(|toes| assert_near(stage.feet()[toes], feet[toes], 0.01));
            assert!(stage.figure("h").is_within_limits() && stage.balance().margin > Some(1.0), "{goal}");
        }
    }
}

#[test]
fn a_hand_takes_an_orientation_and_letting_go_returns_to_standing() {
    let (mut stage, standing) = (Stage::with_human(), Stage::with_human().values());
    let goal = peabody::xyz::transform(dvec3(-90.0, 0.0, -60.0), dvec3(20.0, 110.0, 45.0));
    stage.act(|puppet| puppet.move_hand(Side::Left, Target::Frame(goal)));
    assert!(stage.frame(PALM).abs_diff_eq(goal, 0.01));
    stage.act(|puppet| puppet.set_hand_mode(Side::Left, HandMode::Release));
    assert!(largest_change(&stage.values(), &standing) < 2.0);
}

#[test]
fn a_hand_stays_out_of_the_trunk() {
    let mut stage = reaching(20.0, 115.0, 30.0);
    stage.act(|puppet| puppet.move_hand(Side::Left, point(0.0, 115.0, 0.0)));
    let spine = ["l5", "l3", "l1", "t11", "t9", "t7"].map(|name| stage.at(&format!("h.{name}.proximal")));
    assert!(spine.iter().all(|joint| joint.distance(stage.at(PALM)) > 8.0));
}

#[test]
fn fingers_stay_above_the_floor() {
    let mut under_the_floor = Stage::with_human();
    under_the_floor.act(|puppet| puppet.move_hand(Side::Left, point(20.0, -30.0, 38.0)));
    for stage in [reaching(20.0, 8.0, 38.0), reaching(20.0, 4.0, 38.0), under_the_floor] {
        let tips = (0..4).map(|finger| stage.at(&format!("h.left_finger{finger}2.distal")).y);
        assert!(tips.fold(f64::INFINITY, f64::min) > -0.5);
    }
}

#[test]
fn a_hand_goes_back_over_the_shoulder_without_a_bow() {
    let stage = reaching(30.0, 175.0, -25.0);
    assert_near(stage.at("h.left_palm.palmcenter"), (30.0, 175.0, -25.0), 0.05);
    assert!(stage.at("h.bottom_head.top").z < 10.0 && stage.angle("h.left_elbow") > 30.0);
}

#[test]
fn a_lifted_foot_puts_the_weight_and_the_root_on_the_other() {
    let mut stage = Stage::with_human();
    let [_, toes, _, heel] = stage.feet();
    stage.act(|puppet| puppet.move_foot(Side::Left, point(12.0, 25.0, 30.0)));
    assert_near(stage.feet()[0], (12.0, 25.0, 30.0), 0.01);
    assert_near(stage.balance().center_of_mass.with_y(0.0), toes.midpoint(heel), 0.05);
    assert_eq!(root(&stage), "h.right_toes.distal");
}

#[test]
fn a_foot_is_lifted_by_the_knee_and_not_by_hitching_the_hip() {
    for (height, ahead) in [(10.0, 15.0), (20.0, 25.0), (20.0, 10.0), (45.0, 45.0)] {
        let mut stage = Stage::with_human();
        stage.act(|puppet| puppet.move_foot(Side::Left, point(10.0, height, ahead)));
        assert_near(stage.feet()[0], (10.0, height, ahead), 0.05);
        assert!(stage.angle("h.left_knee") > 40.0 && stage.feet()[2].y > height - 3.0, "{height} {ahead}");
        assert!(stage.frame("h.lower_torso.proximal").y_axis.y > 0.97, "{height} {ahead}");
    }
}

#[test]
fn a_foot_on_a_step_bears_weight_and_follows_it() {
    let mut stage = Stage::with_human();
    stage.add_box("step", dvec3(30.0, 18.0, 40.0), dvec3(20.0, 9.0, 40.0));
    let step = stage.environment().find_segment("step").unwrap();
    stage.act(|puppet| puppet.move_foot(Side::Left, point(12.0, 18.0, 50.0)));
    assert_close(stage.balance().left_share, 0.5, 0.01);
    stage.act(|puppet| puppet.set_foot_mode(Side::Left, FootMode::HoldOn(step)));
    stage.change("step", |figure| figure.set_location(DAffine3::from_translation(dvec3(25.0, 12.0, 40.0))));
    assert_near(stage.feet()[0], (17.0, 21.0, 50.0), 0.01);
}

#[test]
fn the_balance_point_has_two_parameters_and_a_held_one_can_be_lost() {
    let mut stage = Stage::with_human();
    let [left, right, left_heel, right_heel] = stage.feet();
    stage.act(|puppet| puppet.set_balance_mode(BalanceMode::BetweenFeet(Some(DVec2::new(0.25, 0.7)))));
    assert_near(
        stage.balance().center_of_mass.with_y(0.0),
        left_heel.lerp(left, 0.7).lerp(right_heel.lerp(right, 0.7), 0.25),
        0.01,
    );
    assert_eq!(root(&stage), "h.left_toes.distal");
    stage.act(|puppet| puppet.set_balance_mode(BalanceMode::Hold));
    stage.act(|puppet| puppet.move_foot(Side::Left, point(15.0, 20.0, 20.0)));
    assert!(!stage.balance().is_balanced);
}

#[test]
fn the_weight_can_be_lowered_and_steps_when_taken_too_far() {
    let mut stage = Stage::with_human();
    let feet = stage.feet();
    stage.act(|puppet| puppet.move_center_of_mass(dvec3(4.0, 85.0, 3.0)));
    assert_near(stage.balance().center_of_mass, (4.0, 85.0, 3.0), 0.1);
    assert_near(stage.feet()[1], feet[1], 0.01);
    stage.act(|puppet| puppet.move_center_of_mass(dvec3(0.0, 58.0, 0.0)));
    assert_eq!(root(&stage), PELVIS);

    let mut rooted = stage.clone();
    stage.act(|puppet| puppet.move_center_of_mass(dvec3(0.0, 92.0, 26.0)));
    assert_near(stage.balance().center_of_mass, (0.0, 92.0, 26.0), 0.2);
    assert_eq!((0..2).filter(|&toes| stage.feet()[toes].distance(feet[toes]) > 20.0).count(), 1);
    rooted.act(|puppet| puppet.set_stepping(false).and(puppet.move_center_of_mass(dvec3(0.0, 92.0, 26.0))));
    (0..2).for_each(|toes| assert_near(rooted.feet()[toes], feet[toes], 0.01));
    assert!(stage.balance().is_balanced && rooted.balance().is_balanced);
}

#[test]
fn the_pelvis_turns_and_the_feet_step_round() {
    let mut stage = Stage::with_human();
    let feet = stage.feet();
    stage.act(|puppet| puppet.rotate_pelvis(dvec3(0.0, 25.0, 0.0)));
    assert_near(stage.frame(PELVIS).z_axis, (25f64.to_radians().sin(), 0.0, 25f64.to_radians().cos()), 0.005);
    assert_near(stage.feet()[0], feet[0], 0.01);
    stage.act(|puppet| puppet.rotate_pelvis(dvec3(0.0, 90.0, 0.0)).and(puppet.set_pelvis_mode(PelvisMode::FollowFeet)));
    assert_near(stage.frame(PELVIS).z_axis, DVec3::X, 0.03);
    assert_near(stage.frame("h.left_toes.distal").z_axis, DVec3::X, 0.001);
}

#[test]
fn a_held_load_counts_in_the_balance() {
    let mut stage = reaching(15.0, 105.0, 45.0);
    let (unloaded, palm) = (stage.figure("h").center_of_mass().unwrap(), stage.site(PALM));
    let load = stage.add_box("load", DVec3::splat(10.0), stage.at(PALM));
    stage.read("segment load.load->mass = 15;");
    stage.edit(|environment| environment.attach(load, palm)).unwrap();
    stage.settle();
    let (own, mass) = (stage.figure("h").center_of_mass().unwrap(), stage.figure("h").mass());
    let together = (own * mass + stage.at("load.load.base") * 15.0) / (mass + 15.0);
    assert!(together.xz().distance(unloaded.xz()) < 0.05 && own.z < unloaded.z - 5.0);
}

#[test]
fn two_hands_stay_on_one_tool() {
    let mut stage = Stage::with_human();
    stage.act(|puppet| puppet.move_hand(Side::Right, point(-12.0, 110.0, 35.0)));
    let (tool, palm) =
        (stage.add_box("tool", DVec3::splat(5.0), dvec3(10.0, 110.0, 35.0)), stage.site("h.right_palm.palmcenter"));
    stage.edit(|environment| environment.attach(tool, palm)).unwrap();
    let grip = stage.site("tool.tool.base");
    stage.act(|puppet| puppet.set_hand_mode(Side::Left, HandMode::AtSite(grip)));
    stage.act(|puppet| puppet.move_hand(Side::Right, point(-25.0, 140.0, 45.0)));
    assert_near(stage.at("h.right_palm.palmcenter"), (-25.0, 140.0, 45.0), 0.02);
    assert_near(stage.at(PALM), stage.at("tool.tool.base"), 0.02);
}

#[test]
fn head_and_eyes_follow_a_moving_site() {
    let mut stage = Stage::with_human();
    stage.add_box("fly", DVec3::ONE, dvec3(60.0, 190.0, 70.0));
    let fly = stage.site("fly.fly.base");
    stage.act(|puppet| puppet.look_at(Target::Site(fly)));
    stage.change("fly", |figure| figure.set_location(DAffine3::from_translation(dvec3(-50.0, 120.0, 60.0))));
    for sight in ["h.bottom_head.sight", "h.left_eyeball.sight", "h.right_eyeball.sight"].map(|site| stage.frame(site))
    {
        assert_near(-sight.z_axis, (stage.at("fly.fly.base") - sight.translation).normalize(), 0.005);
    }
}

#[test]
fn elbows_and_heels_have_goals_of_their_own() {
    let mut stage = reaching(15.0, 125.0, 35.0);
    let elbow = stage.at("h.left_lower_arm.proximal");
    stage.act(|puppet| puppet.move_elbow(Side::Left, point(48.0, 135.0, 12.0)).and(puppet.move_heel(Side::Right, 5.0)));
    assert!(stage.at("h.left_lower_arm.proximal").x > elbow.x + 10.0);
    assert_near(stage.at(PALM), (15.0, 125.0, 35.0), 0.02);
    assert_close(stage.feet()[3].y, 5.0, 0.01);
}

#[test]
fn the_torso_bends_as_one_within_its_chosen_joints() {
    let mut stage = Stage::with_human();
    let spine: Vec<_> = stage.human().spine().collect();
    let flexion = |stage: &Stage, level: usize| *stage.figure("h").values(spine[level]).last().unwrap();
    stage.act(|puppet| puppet.bend_torso(&TorsoBend::new(dvec3(40.0, 10.0, -5.0))));
    assert_near(stage.human().torso_bend(stage.figure("h")), (40.0, 10.0, -5.0), 1e-6);
    assert!(spine.len() == 17 && (0..17).all(|level| flexion(&stage, level) > 0.0) && stage.balance().is_balanced);

    let mut even = Stage::with_human();
    let mut bend = TorsoBend::new(dvec3(12.0, 0.0, 0.0));
    (bend.low, bend.high) = (Some(spine[1]), Some(spine[8]));
    let mut led = even.clone();
    even.act(|puppet| puppet.bend_torso(&bend));
    (bend.initiator, bend.resistor) = (Some(spine[2]), Some(spine[7]));
    led.act(|puppet| puppet.bend_torso(&bend));
    assert!(flexion(&led, 2) > flexion(&even, 2) && [0, 7, 9].iter().all(|&level| flexion(&led, level) == 0.0));
    assert_close((0..17).map(|level| flexion(&led, level)).sum(), 12.0, 1e-6);
}

#[test]
fn a_vertical_torso_makes_the_legs_do_the_work() {
    let mut stage = Stage::with_human();
    stage.act(|puppet| {
        puppet.set_torso_mode(TorsoMode::Vertical).and(puppet.move_hand(Side::Left, point(25.0, 68.0, 20.0)))
    });
    assert_near(stage.frame("h.upper_torso.proximal").y_axis, DVec3::Y, 0.01);
    assert_near(stage.at(PALM), (25.0, 68.0, 20.0), 0.05);
}

#[test]
fn the_clavicle_rises_with_the_arm() {
    let elevation = |height| reaching(25.0, height, 30.0).angle("h.left_clavicle_joint");
    assert!(elevation(110.0).abs() < 3.0 && elevation(190.0) > 12.0);
}

#[test]
fn posing_a_joint_moves_nothing_else_and_lasts() {
    let mut stage = reaching(20.0, 115.0, 35.0);
    let before = stage.values();
    stage.pose("h.left_elbow", &[100.0]);
    assert_eq!(before.iter().zip(stage.values()).filter(|(was, now)| *was != now).count(), 1);
    let (palm, toes) = (stage.at(PALM), stage.feet()[0]);
    stage.change("h", |figure| figure.set_location(DAffine3::from_translation(DVec3::X * 100.0) * figure.location()));
    stage.act(|puppet| puppet.look_at(point(0.0, 150.0, 200.0)));
    assert_near(stage.at(PALM), palm + DVec3::X * 100.0, 0.02);
    assert_near(stage.feet()[0], toes + DVec3::X * 100.0, 0.01);
}

#[test]
fn named_postures_fit_every_size() {
    for (sex, percentile) in [(Sex::Female, 1.0), (Sex::Male, 99.0)] {
        let mut stage = Stage::with(skeleton(sex, percentile));
        let (stature, spot) = (stage.at("h.bottom_head.top").y, stage.feet()[0]);
        let heights = [(0.99, 1.01), (0.72, 0.82), (0.5, 0.68), (0.72, 0.82), (0.98, 1.01), (0.98, 1.01)];
        for ((name, posture), (least, most)) in NamedPosture::ALL.into_iter().zip(heights) {
            stage.act(|puppet| puppet.take_posture(posture));
            let top = stage.at("h.bottom_head.top").y / stature;
            assert!((least..most).contains(&top), "{name}: {top}");
            assert_near(stage.feet()[0], spot, 0.5);
            assert!(stage.balance().is_balanced && stage.figure("h").is_within_limits(), "{name}");
        }
    }
}

#[test]
fn a_mirrored_posture_is_its_reflection() {
    let mut stage = reaching(40.0, 150.0, 30.0);
    stage.act(|puppet| puppet.move_foot(Side::Right, point(-10.0, 15.0, -10.0)));
    let (elbow, middle) = (stage.at("h.left_lower_arm.proximal"), stage.feet()[0].midpoint(stage.feet()[1]).x);
    stage.act(|puppet| puppet.mirror());
    assert_near(stage.at("h.right_lower_arm.proximal"), elbow.with_x(2.0 * middle - elbow.x), 0.5);
    assert_close(stage.feet()[0].y, 15.0, 0.05);
}

#[test]
fn a_seated_human_stays_on_its_seat() {
    let mut stage = Stage::with_human();
    stage.add_box("seat", DVec3::ONE, dvec3(100.0, 45.0, 0.0));
    let seat = stage.site("seat.seat.base");
    stage.act(|puppet| puppet.sit_on(seat));
    assert_near(stage.at("h.lower_torso.seat"), (100.0, 45.0, 0.0), 1.0);
    let pelvis = stage.at(PELVIS);
    stage.act(|puppet| puppet.move_hand(Side::Left, point(115.0, 80.0, 80.0)));
    assert_near(stage.at(PELVIS), pelvis, 0.01);
    assert_near(stage.at(PALM), (115.0, 80.0, 80.0), 0.05);
    assert!(stage.feet()[0].y.abs() < 0.05 && root(&stage) == PELVIS);
}
