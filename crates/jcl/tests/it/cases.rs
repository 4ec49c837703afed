//! Files and goals that break other tools, as a script meets them.

use crate::support::{ARM, Session, assert_has, assert_near};
use glam::dvec3;

#[test]
fn a_scene_saved_by_jack_opens_with_warnings_and_both_ways_of_saving_keep_it_all() {
    let mut session = Session::new("");
    session.file("arm.fig", include_str!("arm.fig"));
    session.open("saved scene.env", include_str!("saved scene.env"));
    let missing = ["lamp.fig", "not here.pss", "parked.post"];
    let warnings = session.warnings();
    assert_eq!(warnings.len(), 3, "{warnings:#?}");
    warnings.iter().zip(missing).for_each(|(warning, name)| assert_has(warning, name));
    for (command, name) in [("write_environment", "copy.env"), ("write_scene", "copy.jcl")] {
        session.ok(&format!("{command}(\"@/{name}\");"));
        let saved = std::fs::read_to_string(session.path(name)).unwrap();
        let kept =
            ["LOADS = ((0, -2.5, 0), (1, 0, -8));", r#"("foot", "left", "release")"#, r#"("neck", "centered", 0)"#];
        kept.into_iter().chain(missing).for_each(|part| assert_has(&saved, part));
        let mut copy = Session::new("");
        copy.read(session.path(name)).unwrap();
        copy.assert_within("switch.plinth.base", [68.8279, 3.0863, -41.9757], 1e-4);
    }
}

#[test]
fn a_robot_in_odd_order_spins_past_a_whole_turn() {
    let mut session = Session::new("");
    session.open("robot.urdf", include_str!("odd-order.urdf"));
    for angle in [90, 450] {
        session.ok(&format!("adjust_joint(robot.spin, ({angle}));"));
        session.assert_at("robot.tool_0.base", [-100.0, 10.0, 0.0]);
    }
    let disc = session.query("print_psurf(robot.disc);");
    assert_near(&[disc["min"][0].clone(), disc["max"][0].clone()].into_iter().collect(), &[-10.0, 60.0], 1e-9);
    assert_eq!(session.warnings(), [""; 0]);
}

#[test]
fn a_hand_sent_a_hundred_metres_rests_straight_over_planted_feet() {
    let mut session = Session::new("create_human(h);");
    let feet = ["h.left_toes.distal", "h.right_toes.distal"].map(|site| (site, session.at(site)));
    session.ok("move_hand(h, left, (30, 130, 100m));");
    let palm = session.at("h.left_palm.palmcenter");
    assert!(session.angle("h.left_elbow") < 20.0 && palm.z > 60.0, "{palm}");
    session.ok("move_hand(h, left, (30, 130, 100m));");
    session.assert_within("h.left_palm.palmcenter", palm, 0.5);
    feet.into_iter().for_each(|(site, planted)| session.assert_within(site, planted, 0.1));
    assert_eq!(session.query("print_figure(h);")["within_limits"], true);
}

#[test]
fn a_narrow_joint_pushed_for_ten_thousand_frames_keeps_its_limits() {
    let mut session = Session::new(&format!(
        "{ARM} set_joint_limits(arm.elbow, 0, 3); create_constraint(push, arm.fore.tip, (30, 30, 0), arm.elbow);
        create_goal_motion(arm.push, 0, 5000, (50, 30, 0)); create_goal_motion(arm.push, 5000, 5001, (30, -30, 0));
        create_goal_motion(arm.push, 5001, 10000, (50, -30, 0));"
    ));
    let elbow = session.environment().find_joint("arm.elbow").unwrap();
    for frame in 0..10_000 {
        session.set_time(frame);
        let angle = session.environment()[elbow.figure].values(elbow.key)[0];
        let pushed_to = if frame < 5000 { 3.0 } else { 0.0 };
        assert!((0.0..=3.0).contains(&angle) && (angle - pushed_to).abs() < 0.01, "{angle} at frame {frame}");
    }
}

#[test]
fn both_feet_moved_in_one_frame_arrive() {
    let mut session = Session::new(
        "create_human(h); create_foot_motion(h, left, 1, 2, (25, 0, 30)); create_foot_motion(h, right, 1, 2, (-25, 0, 5));
        set_time(1);",
    );
    session.assert_within("h.left_toes.distal", dvec3(25.0, 0.0, 30.0), 0.1);
    session.assert_within("h.right_toes.distal", dvec3(-25.0, 0.0, 5.0), 0.1);
}
