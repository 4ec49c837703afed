use crate::support::{DOOR, Session, assert_same};
use glam::{DVec3, dvec3};
use pantin_jcl::{Call, Feed};
use std::time::Duration;

fn swing(degrees: f64) -> Call {
    Call::new("adjust_joint").with("door.hinge").with(degrees)
}

#[test]
fn a_drag_shows_at_once_and_is_one_quiet_step() {
    let mut session = Session::in_window(DOOR);
    let (before, script) = (session.state(), session.recorded_script(None));
    session.begin_drag();
    for degrees in [10.0, 500.0, 90.0] {
        session.preview(&swing(degrees)).unwrap();
    }
    assert!(session.preview(&swing(f64::NAN)).is_err());
    session.assert_at("door.leaf.knob", [0.0, 0.0, -80.0]);
    session.commit_drag().unwrap();
    assert_eq!(session.recorded_script(None), script + "adjust_joint(\"door.hinge\", 90);\n");
    assert_eq!((session.warnings(), session.undo_label()), (vec![], Some("adjust joint")));
    session.ok("undo();");
    assert_same(&session.state(), &before, "");
}

#[test]
fn a_cancelled_drag_leaves_nothing() {
    let mut session = Session::in_window(DOOR);
    let before = (session.state(), session.recorded_script(None), session.edit_number());
    session.begin_drag();
    session.preview(&swing(40.0)).unwrap();
    session.cancel_drag();
    assert!(before == (session.state(), session.recorded_script(None), session.edit_number()));
}

#[test]
fn what_the_user_saw_is_kept_where_the_last_command_alone_gives_something_else() {
    let mut session = Session::in_window(DOOR);
    session.ok("create_box(tag); attach_figure(tag, door.leaf.knob);");
    session.begin_drag();
    for _ in 0..3 {
        session.preview(&Call::new("shift_figure").with("door").with(DVec3::X)).unwrap();
    }
    session.commit_drag().unwrap();
    session.assert_at("door.leaf.knob", [83.0, 0.0, 0.0]);
    session.assert_at("tag.tag.base", [3.0, 0.0, 0.0]);
    assert_same(&session.replay().state(), &session.state(), "");
    session.ok("undo();");
    session.assert_at("door.leaf.knob", [80.0, 0.0, 0.0]);
}

#[test]
fn a_stream_may_query_during_a_drag_but_its_edits_wait() {
    let mut session = Session::in_window(DOOR);
    session.begin_drag();
    let mut feed = Feed::new("-");
    feed.push("print_joint(door.hinge); create_box(a); undo(); print_site($); figure f {}\n");
    let may_run: Vec<_> = std::iter::from_fn(|| feed.next_statement()).map(|fed| session.can_run_now(&fed)).collect();
    assert_eq!(may_run, [true, false, false, false, false]);
}

#[test]
fn playing_keeps_to_the_clock_and_is_recorded_as_its_frame() {
    let mut session = Session::in_window("set_play_range(10, 70); play();");
    (0..100).for_each(|_| _ = session.tick(Duration::from_micros(10_001)));
    assert_eq!(session.scene().time(), 40);
    assert_eq!(session.recorded_script(None), "set_time(10);\nset_time(40);\n");
    session.ok("set_looping(on); set_play_speed(2);");
    session.tick(Duration::from_secs(1));
    assert_eq!(session.scene().time(), 39);
    session.ok("set_looping(off);");
    session.tick(Duration::from_secs(5));
    assert_eq!((session.scene().time(), session.needs_tick()), (70, false));
    assert!(!session.tick(Duration::from_secs(1)));
}

#[test]
fn a_per_frame_function_runs_until_it_says_so_and_meters_follow() {
    let mut session = Session::in_window(DOOR);
    session.ok("meter_joint(door.hinge);");
    let mut degrees = 0.0;
    session.each_frame(move |bench, _| {
        degrees += 10.0;
        bench.call(&swing(degrees)).is_ok() && degrees < 30.0
    });
    (0..5).for_each(|_| _ = session.tick(Duration::ZERO));
    let samples: Vec<_> = session.meters()[0].samples.iter().map(|(_, values)| values[0]).collect();
    assert_eq!(samples, [0.0, 10.0, 20.0, 30.0]);
}

#[test]
fn a_dragged_human_stays_as_the_user_saw_it_and_replays_so() {
    let mut session = Session::in_window("create_human(ann);");
    let elbow = |session: &Session| {
        session.environment().site_frame(session.environment().find_site("ann.left_lower_arm.proximal").unwrap())
    };
    session.begin_drag();
    for goal in [dvec3(40.0, 170.0, 20.0), dvec3(-20.0, 60.0, 50.0), dvec3(25.0, 110.0, 40.0)] {
        session.preview(&Call::new("move_hand").with("ann").with("left").with(goal)).unwrap();
        while session.tick(Duration::ZERO) {}
    }
    let seen = elbow(&session);
    session.commit_drag().unwrap();
    assert!(elbow(&session).abs_diff_eq(seen, 1e-6) && !session.needs_tick());
    assert!(session.status().starts_with("move_hand("), "{}", session.status());
    let mut replayed = session.replay();
    for each in [&mut session, &mut replayed] {
        each.ok("move_hand(ann, right, (-30, 90, 45));");
    }
    assert_same(&replayed.state(), &session.state(), "");
}
