use crate::support::{Session, assert_near, vector};
use glam::{DVec3, dvec3};
use pantin_jcl::Argument;

const PALM: &str = "h.left_palm.palmcenter";
const LEFT_TOES: &str = "h.left_toes.distal";
const RIGHT_TOES: &str = "h.right_toes.distal";
const EYES: &str = "h.bottom_head.sight";

fn standing() -> Session {
    Session::new("create_human(h); create_box(b, (10, 10, 10)); move_figure(b, (25, 110, 35));")
}

fn axis(session: &mut Session, site: &str, name: &str) -> DVec3 {
    vector(&session.query(&format!("print_site({site});"))[name])
}

fn center_of_mass(session: &mut Session) -> DVec3 {
    vector(&session.query("print_balance(h);")["center_of_mass"])
}

/// What a panel shows for a command's last parameter.
fn shown(session: &Session, command: &str, side: Option<&str>) -> Option<Argument> {
    let human = session.environment().find_figure("h").unwrap().into();
    let earlier: Vec<Argument> = [human].into_iter().chain(side.map(Into::into)).collect();
    session.commands().get(command).unwrap().parameters().last().unwrap().present(session, &earlier)
}

#[test]
fn a_hand_goes_to_a_point_a_frame_or_a_site_on_planted_feet() {
    let mut session = standing();
    let toes = session.at(RIGHT_TOES);
    session.step("move_hand(h, left, (30, 150, 30));");
    session.assert_within(PALM, [30.0, 150.0, 30.0], 0.1);
    let turned = ["x", "y", "z"].map(|name| axis(&mut session, PALM, name));
    session.ok(&format!("create_figure(mark); snap_figure(mark.mark.base, {PALM}); shift_figure(mark, (0, -8, 0));"));
    session.step("move_hand(h, left, frame(mark.mark.base));");
    session.assert_within(PALM, [30.0, 142.0, 30.0], 0.1);
    assert!(
        axis(&mut session, PALM, "x").distance(turned[0]) + axis(&mut session, PALM, "z").distance(turned[2]) < 0.02
    );
    session.step("move_hand(h, left, b.b.base);");
    session.ok("shift_figure(b, (0, -40, 5));");
    session.assert_within(PALM, [25.0, 70.0, 40.0], 0.1);
    session.assert_within(RIGHT_TOES, toes, 0.1);
    assert_eq!(session.query("print_balance(h);")["balanced"], true);
}

#[test]
fn a_hand_is_held_on_or_at_another_figure_or_released() {
    let mut session = standing();
    let hanging = session.at(PALM);
    session.ok("move_hand(h, left, (25, 120, 30));");
    session.step("hold_hand_on(h, left, b);");
    session.ok("shift_figure(b, (5, 0, 0));");
    session.assert_within(PALM, [30.0, 120.0, 30.0], 0.2);
    session.step("hold_hand_at(h, left, b.b.base);");
    session.assert_within(PALM, [30.0, 110.0, 35.0], 0.5);
    for behavior in ["on hips", "on knees", "hold", "release"] {
        session.step(&format!("set_hand_behavior(h, left, \"{behavior}\");"));
        assert_eq!(shown(&session, "set_hand_behavior", Some("left")), Some(behavior.into()));
    }
    session.assert_within(PALM, hanging, 3.0);
}

#[test]
fn elbows_and_heels_are_moved_and_released() {
    let mut session = standing();
    session.ok("move_hand(h, left, (20, 115, 30));");
    let (elbow, heel) = ("h.left_lower_arm.proximal", "h.left_foot.heel");
    let (easy, down) = (session.at(elbow), session.at(heel));
    session.step("move_elbow(h, left, (60, 135, 0));");
    assert!(session.at(elbow).y > easy.y + 5.0);
    session.assert_within(PALM, [20.0, 115.0, 30.0], 0.5);
    session.step("release_elbow(h, left);");
    session.step("move_heel(h, left, 6);");
    assert_near(&session.at(heel).y.into(), &[down.y + 6.0], 0.3);
    session.step("release_heel(h, left);");
    session.assert_within(heel, down, 0.3);
}

#[test]
fn a_foot_is_lifted_or_rides_on_a_segment() {
    let mut session = standing();
    session.step("move_foot(h, left, (12, 20, 30));");
    session.assert_within(LEFT_TOES, [12.0, 20.0, 30.0], 0.1);
    let balance = session.query("print_balance(h);");
    assert!(balance["left_share"].as_f64().unwrap() < 0.1 && balance["root"].as_str().unwrap().starts_with("h.right_"));
    session.step("hold_foot_on(h, left, b);");
    session.ok("shift_figure(b, (0, -5, 4));");
    session.assert_within(LEFT_TOES, [12.0, 15.0, 34.0], 0.1);
    for behavior in ["pivot", "release", "hold"] {
        session.step(&format!("set_foot_behavior(h, left, {behavior});"));
        assert_eq!(shown(&session, "set_foot_behavior", Some("left")), Some(behavior.into()));
    }
}

#[test]
fn the_trunk_bends_and_turns_and_keeps_its_behaviours() {
    let mut session = standing();
    let upright = session.at(EYES);
    session.step("bend_torso(h, 0, 0, 25);");
    assert!(session.at(EYES).x > upright.x + 5.0);
    session.step("set_torso_behavior(h, free);");
    session.step("rotate_pelvis(h, 0, 20, 0);");
    let hips = session.at("h.left_upper_leg.proximal") - session.at("h.right_upper_leg.proximal");
    assert_near(&(-hips.z).atan2(hips.x).to_degrees().into(), &[20.0], 1.0);
    for (command, behavior) in [("pelvis", "follow feet"), ("pelvis", "hold"), ("torso", "vertical"), ("torso", "hold")]
    {
        session.step(&format!("set_{command}_behavior(h, \"{behavior}\");"));
        assert_eq!(shown(&session, &format!("set_{command}_behavior"), None), Some(behavior.into()));
    }
}

#[test]
fn the_gaze_follows_a_site_until_it_is_released() {
    let mut session = standing();
    session.step("look_at(h, b.b.base);");
    session.ok("move_figure(b, (60, 160, 100));");
    let toward = (dvec3(60.0, 160.0, 100.0) - session.at(EYES)).normalize();
    assert!(toward.dot(-axis(&mut session, EYES, "z")) > 0.99);
    session.step("release_gaze(h);");
    session.step("aim_eyes(h, (-30, 150, 100));");
    assert!(axis(&mut session, EYES, "z").z < -0.99 && axis(&mut session, "h.left_eyeball.sight", "z").x > 0.25);
}

#[test]
fn the_weight_is_shifted_and_steps_only_if_it_may() {
    let mut session = standing();
    let (start, toes) = (center_of_mass(&mut session), session.at(LEFT_TOES));
    session.step("set_balance_point(h, 0.1, 0.5);");
    assert!(center_of_mass(&mut session).x > start.x + 4.0);
    session.step(&format!("move_center_of_mass(h, (0, 70, {}));", start.z));
    assert!(center_of_mass(&mut session).distance(start.with_y(70.0)) < 0.5);
    for behavior in ["hold elevation", "seated"] {
        session.step(&format!("set_balance_behavior(h, \"{behavior}\");"));
        assert_eq!(shown(&session, "set_balance_behavior", None), Some(behavior.into()));
    }
    session.ok(r#"set_balance_behavior(h, "between feet"); set_balance_behavior(h, "release elevation");"#);
    assert_eq!(shown(&session, "set_balance_behavior", None), Some("between feet".into()));
    assert_near(&center_of_mass(&mut session).y.into(), &[start.y], 2.0);
    for setting in ["set_stepping", "set_automatic_root"] {
        session.step(&format!("{setting}(h, off);"));
        assert_eq!(shown(&session, setting, None), Some(false.into()));
    }
    session.ok("move_center_of_mass(h, (45, 85, 0));");
    session.assert_within(LEFT_TOES, toes, 0.1);
    session.ok("set_stepping(h, on); move_center_of_mass(h, (45, 85, 0));");
    assert!(session.at(LEFT_TOES).x > toes.x + 10.0);
}

#[test]
fn postures_are_taken_mirrored_saved_and_fitted_to_another_body() {
    let mut session = standing();
    session.ok("move_hand(h, left, (40, 140, 30));");
    session.step("mirror_posture(h);");
    session.assert_within("h.right_palm.palmcenter", [-40.0, 140.0, 30.0], 0.5);
    session.step("take_posture(h, squat);");
    assert!(session.at(EYES).y < 110.0);
    session.ok(r#"write_posture(h, "@/low.post"); create_human(big, male, 95); shift_figure(big, (200, 0, 0));"#);
    session.step(r#"take_saved_posture(big, "@/low.post");"#);
    assert_near(&session.angle("big.left_knee").into(), &[session.angle("h.left_knee")], 5.0);
    let toes = session.at("big.left_toes.distal");
    assert!(toes.y.abs() < 1.0 && (200.0..240.0).contains(&toes.x), "{toes}");

    session.ok(r#"read_file("chair.fig"); move_figure(chair, (-100, 0, 0));"#);
    session.step("sit_on(h, chair.chair.seat);");
    let (hip, seat) = (session.at("h.left_upper_leg.proximal"), session.at("chair.chair.seat"));
    assert!(session.query("print_balance(h);")["seated"] == true && hip.y > seat.y && hip.distance(seat) < 20.0);
}

#[test]
fn goals_and_behaviours_are_saved_and_replayed() {
    let mut session = standing();
    session.ok(
        r#"hold_hand_at(h, left, b.b.base); set_hand_behavior(h, right, "on hips"); set_foot_behavior(h, left, pivot);
        set_torso_behavior(h, vertical); set_stepping(h, off); look_at(h, b.b.base);"#,
    );
    for mut copy in [session.reopen(), session.replay()] {
        copy.assert_within(EYES, session.at(EYES), 0.1);
        let settings = [("set_hand_behavior", Some("right")), ("set_foot_behavior", Some("left"))];
        for (command, side) in settings.into_iter().chain([("set_torso_behavior", None), ("set_stepping", None)]) {
            assert_eq!(shown(&copy, command, side), shown(&session, command, side));
        }
        copy.ok("shift_figure(b, (0, 10, 0));");
        copy.assert_within(PALM, [25.0, 120.0, 35.0], 0.5);
    }
}

#[test]
fn what_makes_no_sense_is_refused() {
    standing().refuses(&[
        ("move_hand(b, left, (1, 2, 3));", "human"),
        ("move_hand(h, lfet, (1, 2, 3));", "did you mean `left`?"),
        ("move_hand(h, left, (1, 2));", "1:20: error"),
        ("move_heel(h, left, -1);", "from 0cm to 20cm"),
        ("bend_torso(h, 10, 0, 0, h.left_knee);", "1:25: error: this is not a joint of that human's spine"),
        ("set_balance_point(h, 2);", "from 0 to 1"),
        ("take_posture(h, sqat);", "did you mean `squat`?"),
        ("take_saved_posture(h, \"absent.post\");", "absent.post"),
        ("sit_on(h, h.left_foot.heel);", "another figure"),
    ]);
}
