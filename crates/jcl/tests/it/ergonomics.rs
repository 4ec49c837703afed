use crate::support::{DOOR, Session, assert_has, assert_near};
use glam::DVec3;
use pantin_ergo::{LegSupport, Settings};
use serde_json::json;

/// A man takes a 12 kg box from 45 cm up to 120 cm, between frames 35 and 95.
const LIFT: &str = r#"
    create_human(h, "male"); create_box(crate, (30, 20, 24)); set_mass(crate, 12); move_figure(crate, (0, 35, 38));
    create_hand_motion(h, "left", 0, 30, (17, 45, 38)); create_hand_motion(h, "right", 0, 30, (-17, 45, 38));
    create_grasp_motion(h, "both", 30, 35, crate); create_figure_motion(crate, 35, 96, (0, 110, 33));"#;

#[test]
fn the_lifting_index_of_typed_values() {
    let mut session = Session::new("");
    let found = session.query(r#"print_lifting_index(10, 40, 30, 90, 45, 2, 1.5, "fair");"#);
    let rwl = 23.0 * 0.625 * 0.865 * 0.87 * 0.856 * 0.84 * 0.95;
    assert_near(&json!([found["rwl"], found["li"]]), &[rwl, 10.0 / rwl], 1e-12);
    let us = session.query(r#"print_lifting_index(44lb, 23in, 15in, 48in, 0, 0.1, 1, "fair", "us");"#);
    assert_near(&us["rwl_lb"], &[16.03], 0.005);
    assert_eq!(session.warnings(), [""; 0]);
    let far = session.query(r#"print_lifting_index(10, 70, 30, 90, 0, 2, 1, "good");"#);
    assert_eq!((&far["rwl"], &far["li"]), (&json!(0.0), &json!(null)));
    assert_has(&session.warnings()[0], "more than 63 cm");
    assert_has(&session.error(r#"print_lifting_index(-1, 40, 30, 90, 0, 2, 1, "good");"#), "1:21");
}

#[test]
fn scores_follow_the_posture_and_the_settings() {
    let mut session =
        Session::new("create_human(h); adjust_joint(h.right_shoulder, (0, 0, 100)); adjust_joint(h.right_elbow, 80);");
    let rula = session.query(r#"print_rula(h, "right");"#);
    assert_eq!(json!([rula["upper_arm"], rula["lower_arm"], rula["table_a"], rula["score"]]), json!([4, 1, 4, 3]));
    assert_near(&rula["parts"]["upper_arm"]["angle"], &[100.0], 1e-9);
    assert_eq!(session.query(r#"print_rula(h, "left");"#)["upper_arm"], 1);
    session.ok(r#"set_hand_load(h, "right", 11); set_ergonomics(h, repeated, on); set_ergonomics(h, coupling, poor);"#);
    let reba = session.query(r#"print_reba(h, "right");"#);
    assert_eq!(json!([reba["score_a"], reba["score_b"], reba["table_c"], reba["score"]]), json!([3, 6, 5, 6]));
    assert_has(&session.error(r#"set_hand_load(h, "left", -2);"#), "must be from 0 to 500");
    assert_has(&session.error("set_ergonomics(h, legs, wobbly);"), "one of automatic, supported, unsupported");
    session.ok("undo(); undo();");
    let settings = session.query("print_ergonomics(h);");
    assert_eq!(
        json!([settings["right_load"], settings["repeated"], settings["coupling"]]),
        json!([11.0, false, "good"])
    );
}

#[test]
fn legs_count_as_supported_for_as_long_as_a_walk_lasts() {
    let session = Session::new("create_human(h); create_walk_motion(h, 10, 60, (0, 0, 200));");
    let id = session.environment().find_figure("h").unwrap();
    let legs = [9, 10, 59, 60].map(|frame| Settings::at_frame(session.scene(), id, frame).unwrap().legs);
    assert_eq!(legs.map(|own| own == LegSupport::Supported), [false, true, true, false]);
}

#[test]
fn any_figure_with_mass_has_torques() {
    let mut session = Session::new(DOOR);
    assert_has(&session.error("print_torques(door);"), "has no mass");
    session
        .ok("set_mass(door.leaf, 10); set_center_of_mass(door.leaf, (40, 0, 0)); move_figure(door, xyz(90deg, 0, 0));");
    assert_near(&session.query("print_torques(door);")["joints"]["hinge"]["torques"], &[10.0 * 9.81 * 0.4], 1e-9);
}

#[test]
fn a_lift_is_measured_from_the_timeline_and_its_worst_frame_is_found() {
    let mut session = Session::new(&format!("{LIFT} measure_lift(up, h, 35, 95);"));
    let lift = session.query("print_lifts();")["lifts"]["up"].clone();
    assert_near(&lift["load"], &[12.0], 1e-9);
    for (end, frame, goal_height) in [("origin", 35, 45.0), ("destination", 95, 120.0)] {
        session.ok(&format!("set_time({frame});"));
        let between = |site: &str| {
            let at = |side| session.environment().find_site(&format!("h.{side}_{site}")).unwrap();
            ["left", "right"].map(|side| session.environment().site_frame(at(side)).translation).iter().sum::<DVec3>()
                / 2.0
        };
        let (grip, ankles) = (between("palm.palmcenter"), between("foot.proximal"));
        assert_near(&json!([lift[end]["h"], lift[end]["v"]]), &[(grip - ankles).with_y(0.0).length(), grip.y], 0.05);
        assert!((grip.y - goal_height).abs() < 3.0, "the hands are at {grip}");
    }
    assert_eq!(lift["out_of_scope"], json!([]));

    let history = session.query("print_history(h, compression);");
    let worst = history["worst_frame"].as_u64().unwrap();
    assert!((30..60).contains(&worst) && history["values"].as_array().unwrap().len() == 97, "{worst}");
    session.ok("go_to_worst_frame(h, compression);");
    let back = session.query("print_low_back(h);");
    assert_eq!(back["compression"], history["worst"]);
    assert_near(&back["hand_loads"], &[6.0, 6.0], 0.1);
    assert_has(&session.error("go_to_worst_frame(h, clearance);"), "no frame");

    session.ok("create_figure_motion(crate, 96, 101, (0, 60, 35));");
    session.ok("set_lift(up, origin_frame, 96); set_lift(up, destination_frame, 100);");
    assert_has(&session.query("print_lifts();")["out_of_scope"].to_string(), "faster than");
    session.warnings();
    assert_has(&session.error("set_lift(up, h, 30);"), "is measured");
}

#[test]
fn checks_name_what_hides_a_site_and_what_is_too_near() {
    let mut session = Session::new(
        "create_human(h); create_box(wall, (100, 200, 4)); move_figure(wall, (0, 0, 40));
        create_site(world, lamp, (0, 150, 100)); check_sight(world.lamp); check_clearance(wall, 40);",
    );
    let checks = session.query("print_checks(h);");
    assert_eq!(checks["sights"]["world.lamp"]["hidden_by"], "wall.wall");
    assert_eq!((&checks["passes"], &checks["clearances"]["wall"]["clear"]), (&json!(false), &json!(false)));
    assert_near(&session.query("print_clearance(h, wall);")["point2"][2], &[38.0], 1e-6);
    session.ok("move_figure(wall, (150, 0, 40)); rename_figure(wall, fence);");
    let checks = session.query("print_checks(h);");
    assert_eq!((&checks["passes"], &checks["clearances"]["fence"]["margin"]), (&json!(true), &json!(40.0)));
    let reach = session.query(r#"print_reach(h, "left", (15, 110, 75));"#);
    assert_eq!(json!([reach["arm"]["reachable"], reach["trunk"]["reachable"]]), json!([false, true]));
}

#[test]
fn all_of_it_is_saved_with_the_scene() {
    let mut session = Session::new(&format!(
        r#"{LIFT} measure_lift(up, h, 35, 95); set_lift(up, lifts_per_minute, 2); create_lift(down, 8, 30, 120, 75);
        set_lift(down, coupling, fair); set_lift(down, control, off); set_lifting_units("us"); set_hand_load(h, "left", 1);
        set_ergonomics(h, neck_twist, 25); check_sight(crate.crate.base); check_clearance(crate, 3); show_rula(on);
        write_scene("@/saved.jcl");"#
    ));
    let mut reopened = Session::new("");
    reopened.read(session.path("saved.jcl")).unwrap();
    assert_eq!(reopened.warnings(), [""; 0]);
    assert_eq!(reopened.query("print_ergonomics(h);"), session.query("print_ergonomics(h);"));
    let (saved, found) = (session.query("print_lifts();"), reopened.query("print_lifts();"));
    assert_eq!((&found["units"], &found["lifts"]["down"]), (&json!("us"), &saved["lifts"]["down"]));
    assert_near(&found["cli"], &[saved["cli"].as_f64().unwrap()], 1e-3);
    let checks = reopened.query("print_checks(h);");
    assert!(checks["sights"]["crate.crate.base"].is_object() && checks["clearances"]["crate"]["margin"] == 3.0);
    assert!(reopened.views()[reopened.views().first()].display.shows(pantin_jcl::Overlay::Rula));
}

#[test]
fn a_setting_that_a_file_got_wrong_is_named_and_can_be_put_right() {
    let mut session = Session::new("create_human(h);");
    session.open("bad.env", "figure h { ergonomics { left_load = 5cm; } } lift odd { hours = -1; }");
    assert_has(&session.error("print_low_back(h);"), "in the ergonomics of `h`: `left_load`");
    assert_has(&session.error("print_lifts();"), "in the lift `odd`: `hours` must be from 0 to 24");
    session.ok(r#"set_hand_load(h, "left", 5); set_lift(odd, hours, 2); print_low_back(h); print_lifts();"#);
}

#[test]
fn a_misspelt_field_of_a_lift_is_named() {
    let mut session = Session::new("lift a { laod = 20; h = 40; v = 30; destination_v = 100; }");
    session.query("print_lifts();");
    assert_has(&session.warnings().concat(), "`laod` of the lift `a` has no effect; did you mean `load`?");
}
