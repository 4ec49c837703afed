use crate::support::{ARM, Session, assert_has, assert_near, assert_same};
use glam::dvec3;
use pantin_jcl::Call;
use serde_json::{Value, json};

const PALM: &str = "h.left_palm.palmcenter";

fn elbow_at(session: &mut Session, frame: u32) -> Value {
    session.ok(&format!("set_time({frame});"));
    session.angle("arm.elbow").into()
}

fn spans(session: &mut Session) -> Value {
    let all = session.query("print_motions();");
    all["motions"].as_array().unwrap().iter().map(|own| json!([own["part"], own["start"], own["end"]])).collect()
}

/// Makes a motion, and checks that it is the same at `frame` once saved and once replayed.
#[track_caller]
fn made(scene: &str, motion: &str, frame: u32) -> Session {
    let mut session = Session::new(scene);
    session.step(motion);
    let copies = [session.reopen(), session.replay()];
    session.ok(&format!("set_time({frame});"));
    for mut copy in copies {
        copy.ok(&format!("set_time({frame});"));
        assert_eq!(spans(&mut copy), spans(&mut session));
        for ((_, own), (_, other)) in session.environment().figures().zip(copy.environment().figures()) {
            for ((_, own), (_, other)) in own.segment_frames().zip(other.segment_frames()) {
                assert!(own.abs_diff_eq(other, 0.05), "{motion}: {own} is not {other}");
            }
        }
    }
    session
}

#[test]
fn a_joint_motion_arrives_a_frame_before_its_end_at_its_velocity() {
    for (velocity, quarter) in
        [("constant", 20.0), ("accelerate", 5.0), ("decelerate", 35.0), ("ease in ease out", 12.5)]
    {
        let mut session = made(ARM, &format!("create_joint_motion(arm.elbow, 10, 15, 80, \"{velocity}\");"), 11);
        for (frame, angle) in [(11, quarter), (14, 80.0), (99, 80.0), (10, 0.0)] {
            assert_near(&elbow_at(&mut session, frame), &[angle], 1e-9);
        }
    }
    let mut session = made(ARM, "create_joint_motion(arm.elbow, 0, 5, 170);", 4);
    assert_has(&session.warnings()[0], "will stop at its limits");
    assert_eq!(session.angle("arm.elbow"), 150.0);
}

#[test]
fn figures_sites_goals_end_effectors_and_lights_move() {
    let held = format!("{ARM} create_constraint(hold, arm.fore.tip, (30, 30, 0));");
    for (scene, motion, frame, expected) in [
        (ARM, "create_figure_motion(arm, 0, 5, xyz(0, 0, 90deg) * trans(5, 0, 0));", 4, [5.0, 60.0, 0.0]),
        (ARM, "create_site_motion(arm.fore.tip, 0, 5, (30, 8, 0));", 2, [60.0, 4.0, 0.0]),
        (&held, "create_goal_motion(arm.hold, 0, 5, (10, 30, 0));", 2, [20.0, 30.0, 0.0]),
        (ARM, "create_end_effector_motion(arm.fore.tip, arm.shoulder, 0, 5, (20, 40, 0));", 9, [20.0, 40.0, 0.0]),
    ] {
        made(scene, motion, frame).assert_within("arm.fore.tip", expected, 0.02);
    }
    let session = made("create_light(l);", "create_light_motion(l, 0, 5, (1, 0, 0), 3);", 2);
    let light = session.environment()[session.environment().find_segment("l").unwrap()].light.unwrap();
    assert_eq!((light.intensity, light.color.to_array()), (2.0, [1.0, 0.5, 0.5]));
}

#[test]
fn each_part_of_a_human_has_its_motion() {
    let human = |motion| made("create_human(h);", motion, 5);
    let mut rest = Session::new("create_human(h);");
    human("create_hand_motion(h, left, 0, 4, (30, 140, 30), 2, decay, accelerate);").assert_within(
        PALM,
        [30.0, 140.0, 30.0],
        0.1,
    );
    human("create_foot_motion(h, left, 0, 4, (15, 0, 40));").assert_within(
        "h.left_toes.distal",
        [15.0, 0.0, 40.0],
        0.1,
    );
    // Each must take a site at least so far along a direction.
    for (motion, site, least) in [
        ("create_elbow_motion(h, left, 0, 4, (45, 130, 0));", "h.left_lower_arm.proximal", dvec3(0.0, 15.0, 0.0)),
        ("create_heel_motion(h, left, 0, 4, 6);", "h.left_foot.heel", dvec3(0.0, 5.5, 0.0)),
        ("create_gaze_motion(h, 0, 4, (100, 150, 50));", "h.bottom_head.sight", dvec3(4.0, 0.0, 0.0)),
        ("create_center_of_mass_motion(h, 0, 4, (0, 70, 2));", "h.left_upper_leg.proximal", dvec3(0.0, -12.0, 0.0)),
        ("create_pelvis_motion(h, 0, 4, (0, 25, 0));", "h.left_upper_leg.proximal", dvec3(0.0, 0.0, -2.0)),
        ("create_torso_motion(h, 0, 4, (40, 0, 0));", "h.bottom_head.sight", dvec3(0.0, 0.0, 10.0)),
        ("create_posture_motion(h, 0, 4, squat);", "h.bottom_head.sight", dvec3(0.0, -40.0, 0.0)),
        ("create_support_motion(h, 0, 4, \"left foot\");", "h.left_upper_leg.proximal", dvec3(4.0, 0.0, 0.0)),
    ] {
        let moved = human(motion).at(site) - rest.at(site);
        assert!(moved.dot(least) > least.length_squared(), "{motion}: {moved}");
    }
    let aside = human("create_eye_motion(h, 0, 4, (40, 150, 100));").query("print_site(h.left_eyeball.sight);");
    assert!(aside["z"][0].as_f64().unwrap() < -0.25, "{aside}");
}

#[test]
fn a_human_walks_and_carries_a_box() {
    for walk in
        ["create_walk_motion(h, 0, 40, (30, 0, 60));", "create_path_walk_motion(h, 0, 40, ((0, 0, 30), (30, 0, 60)));"]
    {
        let weight = made("create_human(h);", walk, 40).query("print_figure(h);")["center_of_mass"].take();
        assert_near(&json!([weight[0], weight[2]]), &[30.0, 60.0], 8.0);
    }
    let scene = "create_human(h); create_box(b, (6, 6, 6)); move_figure(b, (20, 105, 35));
        create_hand_motion(h, left, 0, 3, b.b.center); create_grasp_motion(h, left, 3, 4, b);
        create_hand_motion(h, left, 4, 8, (20, 135, 35));";
    let mut session = made(scene, "create_release_motion(h, left, 8, 12);", 12);
    session.assert_within("b.b.center", [20.0, 135.0, 35.0], 0.5);
    assert!(session.at(PALM).y < 100.0);
}

#[test]
fn a_motion_made_from_its_menu_takes_the_place_of_the_pose() {
    let mut session =
        Session::in_window(&format!("{ARM} set_time(20); adjust_joint(arm.elbow, 76); adjust_joint(arm.shoulder, 9);"));
    let posed = session.state();
    session.ask("create_joint_motion").unwrap();
    ["arm.elbow", "0", "20", ""].into_iter().for_each(|answer| session.answer_text(answer).unwrap());
    assert_eq!((session.angle("arm.elbow"), session.angle("arm.shoulder")), (76.0, 9.0));
    session.ok("undo();");
    assert_same(&session.state(), &posed, "");
    session.ok("redo();");
    for own in [&mut session.replay(), &mut session] {
        assert_near(&elbow_at(own, 5), &[20.0], 1e-9);
    }
}

#[test]
fn keyed_poses_become_motions_that_follow_one_another() {
    let mut session = Session::in_window(&format!("{ARM} create_human(h); adjust_joint(arm.elbow, 10);"));
    let (hanging, human) = (session.at(PALM), session.environment().find_figure("h").unwrap());
    session.refuses(&[("key_pose();", "nothing has been posed at this frame")]);
    session.ok("set_time(9); adjust_joint(arm.elbow, 30); adjust_joint(arm.elbow, 90);");
    session.begin_drag();
    for height in [100.0, 120.0, 140.0] {
        session.preview(&Call::new("move_hand").with(human).with("left").with(dvec3(30.0, height, 30.0))).unwrap();
    }
    session.commit_drag().unwrap();
    session.refuses(&[("key_pose(9);", "1:10: error: the motions must start before this frame, 9")]);
    session.step("key_pose();");
    session.ok("set_time(20); shift_figure(arm, (1, 0, 0)); shift_figure(arm, (0, 2, 0)); key_pose();");
    assert_eq!(spans(&mut session), json!([["elbow", 0, 9], ["left hand", 0, 9], ["location", 9, 20]]));
    for own in [&mut session.replay(), &mut session] {
        own.assert_at("arm.post.base", [1.0, 2.0, 0.0]);
        own.assert_within(PALM, [30.0, 140.0, 30.0], 0.1);
        assert_near(&elbow_at(own, 4), &[50.0], 1e-9);
        assert_eq!(elbow_at(own, 0), 10.0);
        own.assert_within(PALM, hanging, 0.5);
    }
}

#[test]
fn what_makes_no_sense_is_refused() {
    let mut session =
        Session::new(&format!("{ARM} create_human(h); create_rest_angle_constraint(rest, arm.elbow, 0);"));
    session.refuses(&[
        ("create_joint_motion(arm.elbow, 5, 5, 10);", "1:35: error: a motion must end after it starts"),
        ("create_joint_motion(arm.elbow, -1, 5, 10);", "1:32: error"),
        ("create_joint_motion(arm.elbow, 0, 5, (10, 20));", "1:38: error"),
        ("create_joint_motion(arm.elbow, 0, 5, 10, acelerate);", "did you mean `accelerate`?"),
        ("create_hand_motion(arm, left, 0, 5, (1, 2, 3));", "human"),
        ("create_hand_motion(h, left, 0, 5, (1, 2, 3), 0);", "1:46: error"),
        ("create_goal_motion(arm.rest, 0, 5, (1, 2, 3));", "has no goal"),
        ("create_end_effector_motion(arm.upper.end, arm.elbow, 0, 5, (1, 2, 3));", "1:43: error"),
        ("create_grasp_motion(h, left, 0, 5, h);", "1:36: error"),
        ("create_path_walk_motion(h, 0, 5, ());", "1:34: error"),
    ]);
    assert_eq!(spans(&mut session), json!([]));
}

#[test]
fn a_grasp_from_afar_is_warned_of() {
    let mut session = Session::new("create_human(h); create_box(b, (10, 10, 10)); move_figure(b, trans(20, 120, 45));");
    session.ok("create_grasp_motion(h, left, 10, 12, b);");
    assert_has(&session.warnings().concat(), "A grasp does not reach");
    session.ok("undo(); create_hand_motion(h, left, 0, 10, b.b.center); create_grasp_motion(h, left, 10, 12, b);");
    assert_eq!(session.warnings(), [""; 0]);
}

#[test]
fn time_stops_at_the_last_frame_that_a_saved_scene_can_name() {
    let mut session = Session::new(r#"set_time(1000000); next_frame(); write_scene("@/late.jcl"); set_time(0);"#);
    assert_eq!(session.query(r#"read_file("@/late.jcl"); print_time();"#)["frame"], 1_000_000);
}
