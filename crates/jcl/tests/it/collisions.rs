use crate::support::{Session, assert_near};
use glam::dvec3;
use pantin_jcl::{Argument, Call};
use serde_json::{Value, json};

/// `a` overlaps `b`, and `b` overlaps `c`.
const ROW: &str = "create_box(a, (20, 20, 20)); create_box(b, (20, 20, 20)); create_box(c, (20, 20, 20));
    move_figure(b, (15, 1, 1)); move_figure(c, (30, 2, 2));";

fn pairs(session: &mut Session) -> Value {
    session.query("print_collisions();")["collisions"].take()
}

#[test]
fn chosen_figures_are_checked_until_that_is_cleared_or_undone() {
    let mut session = Session::new(ROW);
    assert_eq!(pairs(&mut session), json!([["a.a", "b.b"], ["b.b", "c.c"]]));
    assert_eq!(session.scene().collisions(), []);
    session.ok("check_collisions(c, (a, b)); check_collisions(c, (a, b));");
    assert_eq!((pairs(&mut session), session.scene().collision_sets().len()), (json!([["b.b", "c.c"]]), 1));
    session.ok("move_figure(c, (-10, 3, 3));");
    assert_eq!(pairs(&mut session), json!([["a.a", "c.c"]]));
    session.ok("clear_collision_checks();");
    assert_eq!(session.scene().collisions(), []);
    session.ok("undo(); undo();");
    assert_eq!(pairs(&mut session), json!([["b.b", "c.c"]]));
    session
        .refuses(&[("check_collisions(d);", "no figure is named `d`"), ("stop_at_contact(maybe);", "`on` or `off`")]);
}

#[test]
fn checks_are_saved_and_follow_the_timeline() {
    let mut session = Session::new(&format!("{ROW} check_collisions(a); create_figure_motion(b, 0, 5, (90, 0, 0));"));
    for mut copy in [session.reopen(), session.replay()] {
        assert_eq!(pairs(&mut copy), json!([["a.a", "b.b"]]));
        copy.ok("set_time(4);");
        assert_eq!(pairs(&mut copy), json!([]));
    }
    session.ok("delete(a);");
    assert_eq!(session.reopen().scene().collision_sets(), []);
}

#[test]
fn a_drag_stops_at_contact_and_is_kept_there() {
    let mut session =
        Session::in_window("create_box(a, (20, 20, 20)); create_box(b, (20, 20, 20)); move_figure(b, (50, 0, 0));");
    session.ask("stop_at_contact").unwrap();
    assert_eq!(session.question().unwrap().offer, Some(Argument::Boolean(true)));
    session.answer_text("").unwrap();
    let a = session.environment().find_figure("a").unwrap();
    session.begin_drag();
    for x in [10.0, 45.0, 100.0] {
        session.preview(&Call::new("move_figure").with(a).with(dvec3(x, 0.0, 0.0))).unwrap();
    }
    session.commit_drag().unwrap();
    for own in [&mut session.replay(), &mut session.reopen(), &mut session] {
        assert_near(&own.at("a.a.base").x.into(), &[30.0], 0.1);
        assert!(own.scene().stops_at_contact());
    }
}
