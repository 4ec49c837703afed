use crate::support::*;
use glam::{DAffine3, DVec3, dvec3};
use pantin_sim::timeline::*;
use pantin_sim::{Control, NamedPosture, Side, Target};

const PALM: &str = "h.left_palm.palmcenter";

fn turn(stage: &Stage, joint: &str, degrees: f64) -> Tween {
    Tween::new(Channel::Joint(stage.environment().find_joint(joint).unwrap()), Destination::Numbers(vec![degrees]))
}

fn hand(stage: &Stage, side: Side, target: Target) -> Tween {
    Tween::new(Channel::Body(stage.id("h"), Control::Hand(side)), Destination::Target(target))
}

fn angle_at(stage: &mut Stage, joint: &str, frame: u32) -> f64 {
    stage.set_time(frame);
    stage.angle(joint)
}

#[test]
fn a_motion_starts_from_where_things_are_and_arrives_a_frame_before_its_end() {
    let mut stage = Stage::reading(PLANAR_ARM);
    stage.pose("arm.elbow", &[20.0]);
    stage.play(10, 21, turn(&stage, "arm.elbow", 120.0));
    stage.play(30, 41, turn(&stage, "arm.elbow", 0.0));
    let angles = [0, 10, 15, 20, 25, 35, 40, u32::MAX, 12].map(|frame| angle_at(&mut stage, "arm.elbow", frame));
    assert!(largest_change(&angles, &[20.0, 20.0, 70.0, 120.0, 120.0, 60.0, 0.0, 0.0, 40.0]) < 1e-9, "{angles:?}");
}

#[test]
fn velocity_controls_and_weights_shape_and_blend() {
    let start = Stage::reading(PLANAR_ARM);
    for ((_, control), expected) in VelocityControl::ALL.into_iter().zip([25.0, 6.25, 43.75, 15.625]) {
        let (mut stage, mut motion) =
            (start.clone(), Motion::new(Span::new(0, 21).unwrap(), turn(&start, "arm.elbow", 100.0)));
        motion.velocity_control = control;
        stage.add_motion(motion).unwrap();
        assert_close(angle_at(&mut stage, "arm.elbow", 5), expected, 1e-9);
    }
    // At a quarter of the way the two ask for 25 and 5, with weights 1 and 4 times the function's value.
    for ((_, function), weight) in WeightFunction::ALL.into_iter().zip([4.0, 3.0, 2.0]) {
        let (mut stage, mut motion) =
            (start.clone(), Motion::new(Span::new(0, 21).unwrap(), turn(&start, "arm.elbow", 20.0)));
        (motion.weight, motion.weight_function) = (4.0, function);
        stage.play(0, 21, turn(&start, "arm.elbow", 100.0));
        stage.add_motion(motion).unwrap();
        assert_close(angle_at(&mut stage, "arm.elbow", 5), (25.0 + 5.0 * weight) / (1.0 + weight), 1e-9);
    }
}

fn busy() -> Stage {
    let mut stage = Stage::with_human();
    stage.play(0, 21, hand(&stage, Side::Left, point(20.0, 140.0, 50.0)));
    stage.play(10, 30, turn(&stage, "h.right_elbow", 90.0));
    stage.play(25, 50, hand(&stage, Side::Left, point(25.0, 50.0, 40.0)));
    stage
}

#[test]
fn a_hand_goes_straight_and_holds_its_goal() {
    let mut stage = busy();
    let start = stage.at(PALM);
    for (frame, expected) in
        [(10, start.midpoint(dvec3(20.0, 140.0, 50.0))), (24, dvec3(20.0, 140.0, 50.0)), (200, dvec3(25.0, 50.0, 40.0))]
    {
        stage.set_time(frame);
        assert_near(stage.at(PALM), expected, 0.02);
    }
    assert_close(stage.angle("h.right_elbow"), 90.0, 1e-9);
}

#[test]
fn a_frame_is_the_same_by_any_route() {
    let mut played = busy();
    let frames: Vec<_> = (0..=50).map(|frame| (played.set_time(frame), played.values()).1).collect();
    let mut jumped = busy();
    for frame in [37, 5, 50, 0, 26] {
        jumped.set_time(frame);
        assert_eq!(jumped.values(), frames[frame as usize]);
        // A copy has no saved frames, and must find its way back to the start.
        let mut copy = jumped.clone();
        copy.set_time(33);
        assert_eq!(copy.values(), frames[33]);
    }
}

#[test]
fn an_edit_of_a_motion_discards_only_the_frames_from_its_start() {
    let mut stage = busy();
    stage.set_time(50);
    stage.set_time(3);
    assert_eq!(stage.saved_frames().0, 51);
    let mut muted = stage.motion(MotionId(3)).unwrap().clone();
    muted.muted = true;
    stage.replace_motion(MotionId(3), muted).unwrap();
    assert_eq!(stage.saved_frames().0, 25);
    stage.set_time(50);
    assert_near(stage.at(PALM), (20.0, 140.0, 50.0), 0.02);
}

#[test]
fn an_edit_lasts_unless_a_motion_is_driving_it() {
    let mut stage = Stage::reading(PLANAR_ARM);
    stage.play(0, 11, turn(&stage, "arm.elbow", 100.0));
    stage.set_time(5);
    stage.pose("arm.shoulder", &[30.0]);
    stage.pose("arm.elbow", &[170.0]);
    stage.change("arm", |figure| figure.set_location(DAffine3::from_translation(DVec3::Z * 7.0)));
    assert_eq!(stage.angle("arm.elbow"), 170.0);
    assert_eq!(
        [angle_at(&mut stage, "arm.elbow", 0), stage.angle("arm.shoulder"), stage.at("arm.hand.tip").z],
        [0.0, 30.0, 7.0]
    );
    stage.pose("arm.elbow", &[40.0]);
    assert_close(angle_at(&mut stage, "arm.elbow", 5), 70.0, 1e-9);
}

#[test]
fn a_trial_pose_of_a_human_does_not_spoil_its_start() {
    let mut stage = busy();
    let start = stage.values();
    stage.set_time(40);
    stage.act(|puppet| puppet.move_hand(Side::Left, point(60.0, 170.0, 10.0)));
    assert_near(stage.at(PALM), (60.0, 170.0, 10.0), 0.02);
    stage.act(|puppet| puppet.move_foot(Side::Right, point(-30.0, 0.0, 10.0)));
    stage.set_time(0);
    assert_near(stage.feet()[1], (-30.0, 0.0, 10.0), 0.01);
    assert!(stage.at(PALM).y < 90.0 && largest_change(&start, &stage.values()) < 20.0);
}

#[test]
fn deleting_a_figure_deletes_its_motions() {
    let mut stage = busy();
    stage.set_time(12);
    let id = stage.id("h");
    stage.edit(|environment| environment.remove_figure(id)).unwrap();
    stage.set_time(20);
    assert_eq!((stage.motions().len(), stage.environment().figures().len()), (0, 0));
}

#[test]
fn an_end_effector_follows_a_moving_site_and_stays_on_it() {
    let mut stage = Stage::reading(PLANAR_ARM);
    let bait = stage.add_box("bait", DVec3::ONE, dvec3(20.0, 20.0, 0.0));
    let (tip, shoulder) = (stage.site("arm.hand.tip"), stage.environment().find_joint("arm.shoulder").unwrap());
    stage.play(
        0,
        10,
        EndEffector::new(stage.environment(), tip, shoulder, Target::Site(stage.site("bait.bait.base"))).unwrap(),
    );
    stage.play(5, 30, Tween::new(Channel::Location(bait), Destination::Target(point(-10.0, 30.0, 0.0))));
    stage.set_time(30);
    assert_near(stage.at("arm.hand.tip"), (-10.0, 30.0, 0.0), 1e-4);
    assert_eq!(stage.trace(tip).len(), 31);
    stage.set_time(0);
    assert_near(stage.at("arm.hand.tip"), (50.0, 0.0, 0.0), 1e-6);
}

#[test]
fn a_grasped_box_is_moved_by_the_hands_and_left_where_it_is_released() {
    let mut stage = Stage::with_human();
    let (id, both, carton) =
        (stage.id("h"), Grasp::HANDS[2].1, stage.add_box("box", DVec3::splat(30.0), dvec3(0.0, 95.0, 35.0)));
    Side::BOTH
        .into_iter()
        .for_each(|side| _ = stage.play(0, 15, hand(&stage, side, point(15.0 * side.sign(), 95.0, 35.0))));
    stage.play(15, 18, Grasp::taking(id, both, carton).unwrap());
    stage.play(20, 40, Tween::new(Channel::Location(carton), Destination::Target(point(10.0, 120.0, 40.0))));
    stage.play(45, 65, Grasp::releasing(id, both));
    stage.set_time(42);
    assert_near(stage.at(PALM), (25.0, 120.0, 40.0), 0.1);
    stage.set_time(70);
    assert_near(stage.at("box.box.base"), (10.0, 120.0, 40.0), 0.1);
    assert!(stage.at(PALM).y < 90.0 && stage.figure("box").attachment().is_none());
    stage.set_time(0);
    assert_near(stage.at("box.box.base"), (0.0, 95.0, 35.0), 1e-9);
}

#[test]
fn postures_and_supports_change_smoothly_on_planted_feet() {
    let mut stage = Stage::with_human();
    let id = stage.id("h");
    for (index, posture) in
        [NamedPosture::Squat, NamedPosture::Overhead, NamedPosture::Sit, NamedPosture::Stand].into_iter().enumerate()
    {
        stage.play(45 * index as u32, 45 * index as u32 + 40, PostureChange::new(id, posture));
    }
    stage.play(180, 200, Support::new(id, Some(Side::Left)));
    let (toes, mut last) = (stage.feet()[0], stage.values());
    for frame in 0..=200 {
        stage.set_time(frame);
        stage.assert_smooth(&last, 8.0);
        assert_near(stage.feet()[0], toes, 0.5);
        last = stage.values();
    }
    assert!(stage.balance().left_share > 0.9 && stage.figure("h").root() == Some(stage.site("h.left_toes.distal").key));
}
