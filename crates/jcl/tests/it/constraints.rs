use crate::support::{ARM, Session, assert_has, assert_near, vector};
use glam::DVec3;
use serde_json::{Value, json};

const TIP: &str = "arm.fore.tip";
/// In centimetres or degrees.
const CLOSE: f64 = 0.02;

fn reaching(goal: &str) -> Session {
    let mut session = Session::new(&format!("{ARM} adjust_joint(arm.elbow, 20);"));
    session.step(&format!("create_constraint(hold, {TIP}, {goal});"));
    session
}

fn names(session: &mut Session, figure: &str) -> Value {
    let all = session.query(&format!("print_constraints({figure});"));
    all["constraints"].as_array().unwrap().iter().map(|own| own["name"].clone()).collect()
}

#[test]
fn a_constraint_is_made_moved_switched_renamed_listed_and_deleted() {
    let mut session = reaching("(30, 30, 0)");
    assert_near(&session.angle("arm.elbow").into(), &[90.0], CLOSE);
    session.step("move_goal(arm.hold, (0, 100, 0));");
    assert_near(&session.query("print_constraint(arm.hold);")["distance"], &[40.0], CLOSE);
    session.step("hold_goal(arm.hold);");
    assert_near(&session.query("print_constraint(arm.hold);")["goal"]["position"], &[0.0, 60.0, 0.0], 0.2);

    session.step("set_constraint_status(arm.hold, off);");
    let before = session.at(TIP);
    session.step("move_goal(arm.hold, (20, 40, 0));");
    assert_eq!(session.at(TIP), before);
    session.step("set_constraint_status(arm.hold, on);");
    session.assert_within(TIP, [20.0, 40.0, 0.0], CLOSE);

    session.step("rename_constraint(arm.hold, keep);");
    session.ok("create_box(b);");
    assert_eq!((names(&mut session, ""), names(&mut session, "b")), (json!(["arm.keep"]), json!([])));
    session.step("delete_constraint(arm.keep);");
    assert_eq!(names(&mut session, "arm"), json!([]));
    session.assert_within(TIP, [20.0, 40.0, 0.0], CLOSE);
}

#[test]
fn a_goal_follows_a_site_or_a_shape_with_its_displacement() {
    let mut session = reaching("(30, 30, 0)");
    session.ok("create_box(b, (10, 10, 10)); move_figure(b, (40, 0, 0));");
    session.step("move_goal(arm.hold, b.b.base);");
    session.step("set_goal_displacement(arm.hold, trans(0, 5, 0));");
    session.ok("move_figure(b, xyz(0, 0, 90deg) * trans(35, 20, 0));");
    session.assert_within(TIP, [30.0, 20.0, 0.0], CLOSE);

    session.file("sail.obj", "v 40 0 0\nv 40 30 0\nv 20 30 0\nf 1 2 3");
    session.ok(r#"read_file("@/sail.obj"); set_goal_displacement(arm.hold, (0, 0, 0));"#);
    session.step("set_goal_node(arm.hold, sail, 2);");
    session.assert_within(TIP, [40.0, 30.0, 0.0], CLOSE);
    session.step("set_goal_face(arm.hold, sail, 1);");
    session.ok("move_figure(sail, (-10, 0, 0));");
    let at = session.at(TIP);
    assert!(at.x < 30.0 + CLOSE && at.y < 30.0 + CLOSE && 3.0 * at.x + 2.0 * at.y > 90.0, "{at}");
    session.step("set_goal_edge(arm.hold, sail, 1);");
    let described = session.query("print_constraint(arm.hold);");
    assert!(described["position_objective"] == "edge" && described["distance"].as_f64().unwrap() < CLOSE);
    session.step("set_end_effector(arm.hold, arm.upper.end);");
    let end = vector(&session.query("print_constraint(arm.hold);")["end"]["position"]);
    assert_eq!(end, session.at("arm.upper.end"));
}

#[test]
fn objectives_ask_for_a_plane_a_line_or_a_direction() {
    let mut session = reaching("(500, 25, 0)");
    session.step("set_position_objective(arm.hold, plane, (0, 2, 0));");
    assert_near(&session.at(TIP).y.into(), &[25.0], CLOSE);
    session.step("set_orientation_objective(arm.hold, direction, (1, 0, 0), (0, 1, 0));");
    let tip = session.query(&format!("print_site({TIP});"));
    assert_near(&tip["x"], &[0.0, 1.0, 0.0], 1e-3);
    assert_near(&tip["position"], &[875f64.sqrt(), 25.0, 0.0], 0.1);
    session.step("set_position_weight(arm.hold, 0.25);");
    session.step("set_position_objective(arm.hold, line, (1, 0, 0));");
    let described = session.query("print_constraint(arm.hold);");
    let settings = ["position_objective", "orientation_objective", "position_weight"].map(|key| described[key].clone());
    assert_eq!(settings, [json!("line"), json!("direction"), json!(0.25)]);
}

#[test]
fn weights_share_a_priority_wins_and_a_start_joint_holds_the_rest() {
    let mut session = reaching("(40, 20, 0)");
    session.ok(&format!("create_constraint(other, {TIP}, (40, 0, 0));"));
    session.assert_within(TIP, [40.0, 10.0, 0.0], 0.1);
    session.step("set_constraint_weight(arm.hold, 3);");
    session.assert_within(TIP, [40.0, 15.0, 0.0], 0.1);
    session.step("set_constraint_priority(arm.other, 1);");
    session.assert_within(TIP, [40.0, 0.0, 0.0], 0.1);
    session.ok("delete(arm.other);");
    session.step("set_start_joint(arm.hold, arm.elbow);");
    let shoulder = session.angle("arm.shoulder");
    session.ok("move_goal(arm.hold, (0, 50, 0));");
    assert_eq!(session.angle("arm.shoulder"), shoulder);
}

#[test]
fn springs_and_the_centre_of_mass_have_constraints_too() {
    let mut session = Session::new(ARM);
    session.step("create_rest_angle_constraint(rest, arm.shoulder, 40);");
    session.step("set_rest_angle(arm.rest, -25);");
    assert_near(&session.angle("arm.shoulder").into(), &[-25.0], 0.1);
    session.step("create_limit_spring_constraint(soft, arm.elbow);");
    assert_near(&session.angle("arm.elbow").into(), &[75.0], 5.0);
    session.step("set_limit_spring(arm.soft, 8);");
    assert_eq!(session.query("print_constraint(arm.soft);")["exponent"], 8.0);
    session.step("create_center_of_mass_constraint(weight, arm, (10, 45, 0));");
    assert_near(&session.query("print_figure(arm);")["center_of_mass"], &[10.0, 45.0, 0.0], 0.5);
}

#[test]
fn a_floating_box_is_pulled_by_a_node_and_kept_clear_of_a_wall() {
    let mut session = Session::new(
        "create_box(b, (10, 10, 10)); create_box(wall, (10, 300, 300)); move_figure(wall, (40, -100, 0));",
    );
    session.step("set_floating_base(b, on);");
    session.step("create_node_constraint(corner, b, 1, (-20, 7, 3));");
    assert_near(&session.query("print_constraint(b.corner);")["end"]["position"], &[-20.0, 7.0, 3.0], CLOSE);
    session.step("set_end_effector_node(b.corner, b, 2);");
    session.step("create_keep_clear_constraint(gap, b, wall, 2);");
    session.step("set_clearance(b.gap, 6);");
    session.ok("move_goal(b.corner, (20, 7, 3)); move_goal(b.corner, (33, 7, 3));");
    assert_near(&session.query("print_distance(b, wall);")["distance"], &[6.0], 0.3);
}

#[test]
fn reach_leaves_no_constraint_and_warns_of_what_it_missed() {
    let mut session = Session::new(ARM);
    session.step(&format!("reach({TIP}, arm.shoulder, (-30, 30, 0));"));
    session.assert_within(TIP, [-30.0, 30.0, 0.0], CLOSE);
    assert_eq!((names(&mut session, ""), session.warnings()), (json!([]), vec![]));
    session.ok(&format!("reach({TIP}, arm.shoulder, (0, -75, 0));"));
    assert_has(&session.warnings()[0], "is left 15.00 cm from it");
}

#[test]
fn every_kind_is_saved_and_replayed_and_still_acts() {
    let mut session = reaching("xyz(0, 0, 90deg) * trans(30, 30, 0)");
    session.ok("create_box(b); create_box(wall); move_figure(wall, (0, 0, 200)); set_constraint_priority(arm.hold, 2);
        create_rest_angle_constraint(rest, arm.shoulder, 40); create_limit_spring_constraint(soft, arm.elbow, 3);
        create_center_of_mass_constraint(weight, arm, (1, 2, 3)); set_constraint_status(arm.weight, off);
        create_node_constraint(corner, b, 3, wall.wall.base); create_keep_clear_constraint(gap, b, wall, 2);
        set_start_joint(arm.hold, arm.shoulder); set_step_factor(4); set_time_limit(7);");
    let settings = |session: &mut Session| {
        let mut all = session.query("print_constraints();")["constraints"].take();
        for own in all.as_array_mut().unwrap() {
            own.as_object_mut().unwrap().retain(|key, _| !["end", "goal", "distance", "angle"].contains(&&**key));
        }
        (all, session.scene().pace().step_factor, session.scene().pace().time_limit)
    };
    for mut copy in [session.reopen(), session.replay()] {
        assert_eq!(settings(&mut copy), settings(&mut session));
        copy.assert_within(TIP, [30.0, 30.0, 0.0], 0.1);
        copy.ok("move_goal(arm.hold, xyz(0, 0, 180deg) * trans(-30, 30, 0));");
        copy.assert_within(TIP, DVec3::new(-30.0, 30.0, 0.0), 0.1);
    }
}

#[test]
fn what_makes_no_sense_is_refused() {
    let mut session = reaching("(30, 30, 0)");
    session.ok("create_box(b); create_box(c); create_human(h); create_rest_angle_constraint(rest, arm.shoulder, 0);");
    session.refuses(&[
        ("create_constraint(hold, arm.upper.end, (1, 2, 3));", "`hold`"),
        ("create_constraint(left_hand, h.left_palm.palmcenter, (1, 2, 3));", "a human's own constraints"),
        ("create_constraint(c, arm.upper.end, (1, 2, 3), arm.elbow);", "1:48: error: this joint is not between"),
        ("create_constraint(c, b.b.base, (1, 2, 3), arm.elbow);", "the constraint's own figure"),
        ("create_keep_clear_constraint(k, (b, c), h);", "all be of one figure"),
        ("create_keep_clear_constraint(k, b, arm);", "nothing here has a shape"),
        ("move_goal(arm.hlod, (1, 2, 3));", "did you mean `arm.hold`?"),
        ("move_goal(arm.rest, (1, 2, 3));", "no end and goal"),
        ("set_end_effector(arm.hold, b.b.base);", "the constraint's own figure"),
        ("set_position_objective(arm.hold, face);", "face"),
        ("set_position_objective(arm.hold, plane, (0, 0, 0));", "1:41: error"),
        ("set_constraint_weight(arm.hold, 0);", "1:33: error"),
        ("set_rest_angle(arm.hold, 5);", "not a rest-angle constraint"),
        ("set_rest_angle(arm.rest, (5, 6));", "1:26: error"),
        ("set_limit_spring(arm.rest, 5);", "not a limit-spring constraint"),
        ("set_clearance(arm.rest, 5);", "not a keep-clear constraint"),
    ]);
}
