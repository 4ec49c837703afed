//! A pose of a part that a motion drives is a layer over one frame, until it is keyed or discarded.

use crate::support::{ARM, Session, assert_has, assert_same};

const PALM: &str = "h.left_palm.palmcenter";
const REACHING: &str = "create_human(h); create_hand_motion(h, left, 0, 10, (30, 150, 30)); set_time(20);";

fn on_trial() -> Session {
    Session::in_window(&format!("{REACHING} move_hand(h, left, (40, 100, 40));"))
}

#[test]
fn saving_says_that_a_trial_pose_is_left_out() {
    let mut session = on_trial();
    let mut reopened = session.reopen();
    assert_has(&session.warnings().concat(), "the trial pose of `h` (left hand) is not saved");
    reopened.assert_within(PALM, [30.0, 150.0, 30.0], 0.1);
    session.assert_within(PALM, [40.0, 100.0, 40.0], 0.1);
}

#[test]
fn leaving_the_frame_drops_it_with_a_warning_and_undo_brings_it_back() {
    let mut session = on_trial();
    let posed = session.state();
    session.ok("set_time(20);");
    assert_eq!(session.warnings(), [""; 0]);
    session.ok("set_time(21); set_time(22);");
    assert_has(&session.warnings().concat(), "the trial pose of `h` (left hand) at frame 20 was not keyed");
    session.assert_within(PALM, [30.0, 150.0, 30.0], 0.1);
    session.ok("undo();");
    assert_same(&session.state(), &posed, "");
}

#[test]
fn it_outlasts_other_edits_and_can_still_be_keyed_or_discarded() {
    for (verdict, expected) in [("key_pose();", [40.0, 100.0, 40.0]), ("discard_pose();", [30.0, 150.0, 30.0])] {
        let mut session = on_trial();
        session.ok("create_box(b); set_human_mass(h, 70);");
        session.assert_within(PALM, [40.0, 100.0, 40.0], 0.1);
        session.step(verdict);
        assert!(!session.is_posed());
        for session in [&mut session.replay(), &mut session.reopen(), &mut session] {
            session.assert_within(PALM, expected, 0.1);
            assert_eq!((session.figures()[1].as_str(), session.warnings()), (Some("b"), vec![]));
        }
    }
}

#[test]
fn discarding_also_takes_back_a_pose_of_what_nothing_drives() {
    let mut session = Session::in_window(&format!("{ARM} set_time(9);"));
    let before = session.state();
    session.refuses(&[("discard_pose();", "nothing has been posed")]);
    session.ok("adjust_joint(arm.elbow, 30);");
    session.step("discard_pose();");
    assert_same(&session.state(), &before, "");
    assert_same(&session.replay().state(), &before, "");
}

#[test]
fn every_kind_of_trial_pose_is_keyed_as_it_is_seen() {
    let turning = format!("{ARM} create_joint_motion(arm.elbow, 0, 5, 40); set_time(20);");
    let chained =
        format!("{ARM} create_end_effector_motion(arm.fore.tip, arm.shoulder, 0, 5, (20, 40, 0)); set_time(20);");
    let walking = "create_human(h); create_walk_motion(h, 0, 20, (0, 0, 40)); set_time(50);";
    for (scene, pose, site) in [
        (&*turning, "reach(arm.fore.tip, arm.shoulder, (10, 40, 0));", "arm.fore.tip"),
        (&turning, "reset_posture(arm);", "arm.fore.tip"),
        (&chained, "move_goal(arm.fore_tip_motion, (40, 20, 0));", "arm.fore.tip"),
        (REACHING, "move_goal(h.left_hand, (35, 110, 30));", PALM),
        (walking, "take_posture(h, squat);", "h.bottom_head.top"),
    ] {
        let mut session = Session::in_window(scene);
        let played = session.at(site);
        session.ok(pose);
        let posed = session.at(site);
        assert!(posed.distance(played) > 10.0 && session.scene().describe_trial().is_some(), "{pose}");
        session.ok("key_pose();");
        session.reopen().assert_within(site, posed, 1.0);
    }
}

#[test]
fn a_setting_made_during_a_motion_is_no_trial() {
    let mut session = Session::new("create_human(h); create_walk_motion(h, 0, 20, (0, 0, 40)); set_time(10);");
    session.ok("freeze_joint(h.right_elbow); create_rest_angle_constraint(bent, h.left_elbow, 40); set_time(0);");
    let start = session.scene().start();
    let elbow = start.find_joint("h.right_elbow").unwrap();
    assert!(start[elbow.figure].joint_state(elbow.key).frozen && start.find_constraint("h.bent").is_some());
    assert_eq!(session.warnings(), [""; 0]);
}

#[test]
fn it_gives_way_only_to_a_motion_of_the_same_part_that_has_begun() {
    for other in ["create_walk_motion(h, 50, 80, (0, 0, 60));", "create_hand_motion(h, left, 50, 60, (20, 120, 30));"] {
        let mut session = on_trial();
        session.ok(other);
        session.assert_within(PALM, [40.0, 100.0, 40.0], 0.1);
    }
    let mut session = on_trial();
    session.ok("create_hand_motion(h, left, 10, 20, (20, 120, 30));");
    session.assert_within(PALM, [20.0, 120.0, 30.0], 0.1);
    assert!(!session.is_posed());
}
