use crate::support::{ARM, Session, assert_near};
use serde_json::{Value, json};

fn bending() -> Session {
    Session::new(&format!("{ARM} create_joint_motion(arm.elbow, 0, 11, 100); set_time(5);"))
}

fn listed(session: &mut Session, key: &str) -> Value {
    session.query("print_motions();")["motions"].as_array().unwrap().iter().map(|own| own[key].clone()).collect()
}

#[test]
fn each_edit_of_a_motion_shows_at_once_and_is_one_step() {
    let mut session = bending();
    for (edit, angle) in [
        ("move_motion(1, 0, 21);", 25.0),
        ("set_motion_goal(1, 40);", 10.0),
        ("set_motion_velocity_control(1, accelerate);", 2.5),
        ("mute_motion(1);", 0.0),
        ("set_motion_goal(0, 80);", 0.0),
        ("mute_motion(1, off);", 5.0),
        ("delete_motion(1);", 0.0),
    ] {
        session.step(edit);
        assert_near(&session.angle("arm.elbow").into(), &[angle], 1e-9);
    }
    assert_eq!(listed(&mut session, "number"), json!([]));
}

#[test]
fn copies_follow_their_original_or_overlap_and_blend_by_weight() {
    let mut session = bending();
    session.step("duplicate_motion(1);");
    session.step("duplicate_motion(1, 0);");
    assert_eq!((listed(&mut session, "start"), listed(&mut session, "end")), (json!([0, 11, 0]), json!([11, 22, 11])));
    // Halfway, one is at 50 and the other at 10.
    for (edit, angle) in [
        ("set_motion_goal(3, 20);", 30.0),
        ("set_motion_weight(3, 3);", 20.0),
        ("set_motion_weight_function(3, decay);", 26.0),
    ] {
        session.step(edit);
        assert_near(&session.angle("arm.elbow").into(), &[angle], 1e-9);
    }
    session.ok("delete_motion(2); duplicate_motion(1);");
    assert_eq!(listed(&mut session, "number"), json!([1, 3, 4]));
}

#[test]
fn written_motions_make_the_same_frames_again() {
    let mut session = bending();
    session.ok(r#"create_joint_motion(arm.elbow, 2, 9, 30, decelerate, 2, "ease in ease out");
        create_figure_motion(arm, 0, 8, (0, 0, 9), 4, decay); create_joint_motion(arm.shoulder, 0, 4, 45); mute_motion(0);
        write_motions("@/motions.jcl");"#);
    let mut written = Session::new(ARM);
    written.read(session.path("motions.jcl")).unwrap();
    written.ok("set_time(5);");
    for mut copy in [written, session.reopen(), session.replay()] {
        assert_eq!(copy.query("print_motions();"), session.query("print_motions();"));
        assert_eq!(copy.at("arm.fore.tip"), session.at("arm.fore.tip"));
    }
    assert_eq!(listed(&mut session, "muted"), json!([false, false, false, true]));
}

#[test]
fn motions_follow_a_new_name_and_go_with_their_joint() {
    let mut session = bending();
    session.ok("rename_joint(arm.elbow, knee); rename_figure(arm, leg);");
    assert_eq!((listed(&mut session, "figure"), listed(&mut session, "part")), (json!(["leg"]), json!(["knee"])));
    assert_eq!(session.reopen().angle("leg.knee"), 50.0);
    session.step("delete(leg.knee);");
    assert_eq!(listed(&mut session, "number"), json!([]));
}

#[test]
fn what_makes_no_sense_is_refused() {
    Session::new("").refuses(&[("delete_motion(0);", "there are no motions")]);
    let mut session = bending();
    let before = session.query("print_motions();");
    session.refuses(&[
        ("delete_motion(7);", "1:15: error: there is no motion 7"),
        ("move_motion(1, 9, 3);", "1:19: error: a motion must end after it starts"),
        ("duplicate_motion(1, 999995);", "must end by frame 1000000"),
        ("set_motion_goal(1, (1, 2, 3));", "1:20: error"),
        ("set_motion_weight(1, -1);", "1:22: error"),
    ]);
    assert_eq!(session.query("print_motions();"), before);
}
