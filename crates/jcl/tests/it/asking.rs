use crate::support::{DOOR, Session, assert_has, assert_same};
use pantin_jcl::{Kind, Thing};
use serde_json::json;

fn asked(session: &Session) -> Option<&'static str> {
    session.question().map(|question| question.parameter().name)
}

#[test]
fn a_menu_asks_for_each_argument_and_offers_the_present_value() {
    let mut session = Session::in_window(DOOR);
    session.ok("adjust_joint(door.hinge, 30);");
    session.ask("adjust_joint").unwrap();
    assert_eq!((asked(&session), session.candidates()), (Some("joint"), vec!["door.hinge".to_owned()]));
    assert_has(&session.answer_text("door.hing").unwrap_err().message, "did you mean `door.hinge`?");
    session.answer_text("door.hinge").unwrap();
    let question = session.question().unwrap();
    assert_eq!(question.so_far, "adjust_joint(door.hinge, ");
    assert_eq!(question.offer.unwrap().to_jcl(&session).unwrap(), "(30)");
    session.answer_text("45 * 2").unwrap();
    assert!(!session.is_busy());
    session.assert_at("door.leaf.knob", [0.0, 0.0, -80.0]);
    assert!(session.recorded_script(None).ends_with("adjust_joint(door.hinge, 45 * 2);\n"));
}

#[test]
fn an_empty_answer_takes_the_offer_and_numbers_need_no_brackets() {
    let mut session = Session::in_window("create_box(box);");
    session.ask("create_box").unwrap();
    session.answer_text("").unwrap();
    session.answer_text("10 1m 10").unwrap();
    session.assert_at("box2.box2.top", [0.0, 100.0, 0.0]);
}

#[test]
fn a_selected_part_fills_in_its_figure_and_a_list_takes_all() {
    let mut session = Session::in_window("create_box(a); create_box(b); create_box(c); select(b.b.top);");
    session.ask("move_figure").unwrap();
    assert_eq!(session.question().unwrap().so_far, "move_figure(b, ");
    session.ok("select((a, c));");
    session.ask("delete").unwrap();
    assert_eq!(session.figures(), json!(["b"]));
    let segment = session.environment().find_segment("b").unwrap();
    session.select([Thing::Face(segment, 0)]);
    session.ask("delete").unwrap();
    assert_eq!(asked(&session), Some("things"));
}

#[test]
fn the_only_human_needs_no_asking() {
    let mut session = Session::in_window("create_box(a); create_human(ann);");
    session.ask("look_through_eyes").unwrap();
    assert_eq!(asked(&session), None);
    assert_eq!(session.query("print_view();")["field_of_view"], 70.0);
    session.ok("create_human(bob, \"male\");");
    session.ask("look_through_eyes").unwrap();
    assert_eq!(session.candidates(), ["ann", "bob"]);
}

#[test]
fn picking_a_face_answers_for_its_segment_too() {
    let mut session = Session::in_window("create_box(a);");
    session.ask("delete_face").unwrap();
    assert!(matches!(session.question().unwrap().pick, Some(Kind::Face)));
    let segment = session.environment().find_segment("a").unwrap();
    session.answer_pick(Thing::Face(segment, 2)).unwrap();
    assert!(session.recorded_script(None).ends_with("delete_face(a.a, 3);\n"));
    assert_eq!(session.query("print_psurf(a);")["faces"], 5);
}

#[test]
fn a_script_waits_at_a_dollar_and_goes_on() {
    let mut session = Session::in_window("");
    session.file("inner.jcl", "create_box(a); move_figure(a, $); create_box(b);");
    let outer = session.file("outer.jcl", "read_file(\"inner.jcl\"); create_box(c);");
    session.read(outer).unwrap();
    assert_eq!((asked(&session), session.figures()), (Some("transform"), json!(["a"])));
    session.answer(glam::dvec3(1.0, 2.0, 3.0)).unwrap();
    assert_eq!(session.figures(), json!(["a", "b", "c"]));
    session.replay().assert_at("a.a.base", [1.0, 2.0, 3.0]);
    session.ok("undo();");
    assert_eq!(session.figures(), json!([]));
}

#[test]
fn cancelling_takes_back_the_waiting_script_and_so_does_another_edit() {
    let mut session = Session::in_window(DOOR);
    let before = session.state();
    let script = session.file("a.jcl", "create_box(a); delete_figure($); create_box(b);");
    session.read(&script).unwrap();
    session.cancel();
    assert_same(&session.state(), &before, "");
    session.read(&script).unwrap();
    session.ok("create_box(other);");
    assert_eq!((asked(&session), session.figures()), (None, json!(["door", "other"])));
}

#[test]
fn a_typed_line_may_be_short() {
    let mut session = Session::in_window("");
    session.type_line("create_box(a)").unwrap();
    session.type_line("move_figure(a)").unwrap();
    assert_eq!(asked(&session), Some("transform"));
    session.type_line("rename figure").unwrap();
    assert_eq!(asked(&session), Some("figure"));
    assert_has(&session.type_line("udno").unwrap_err().message, "did you mean `undo`?");
}

#[test]
fn a_line_is_completed_by_what_its_argument_takes() {
    let session = Session::new(DOOR);
    let complete = |line: &str| {
        let completion = session.complete(line, line.len());
        let whole = |candidate: &String| format!("{}{candidate}", &line[..completion.range.start]);
        completion.candidates.iter().map(whole).collect::<Vec<_>>()
    };
    assert_eq!(complete("undo(); reroot"), ["undo(); reroot_figure"]);
    assert_eq!(complete("attach_figure(door, kno"), ["attach_figure(door, door.leaf.knob"]);
    assert_eq!(complete("create_light(a, (1, 2, 3), red, 1, \"s"), ["create_light(a, (1, 2, 3), red, 1, \"sun\""]);
    session.file("parts/a (1).fig", "");
    session.file("parts/a.txt", "");
    let start = format!("read_file(\"{}", session.path("parts").display());
    assert_eq!(complete(&start), [format!("{start}/")]);
    assert_eq!(complete(&format!("{start}/a")), [format!("{start}/a (1).fig\"")]);
    assert_eq!(session.complete("é(é", 1).range, 0..0);
}

#[test]
fn keys_can_be_rebound() {
    let mut session = Session::new(r#"bind_key("shift + cmd + u", "undo"); bind_key("Ctrl+Z", "view_top();");"#);
    session.ok(r#"unbind_key("space");"#);
    let keys = session.query("print_keys();");
    assert_eq!(
        [&keys["Ctrl+Shift+U"], &keys["Ctrl+Z"], &keys["Space"]],
        [&json!("undo"), &json!("view_top();"), &json!(null)]
    );
    assert_eq!(session.shortcut_of("undo").as_deref(), Some("Ctrl+Shift+U"));
    assert_has(&session.error(r#"bind_key("Hyper+U", "undo");"#), "1:10: error: `Hyper+U` is not a key");
    assert_has(&session.error(r#"bind_key("U", "udno");"#), "1:15: error: no command is named `udno`");
}

#[test]
fn a_selected_joint_or_goal_is_not_taken_for_a_segment_of_the_same_name() {
    let mut session = Session::in_window(&format!(
        "{DOOR} rename_joint(door.hinge, leaf); create_constraint(leaf, door.leaf.knob, (0, 0, -80));"
    ));
    for kind in ["constraint", "joint"] {
        session.ok(&format!("select({kind}(door.leaf));"));
        session.ask("delete").unwrap();
        assert_has(&session.recorded_script(None), &format!("{kind}(door.leaf)"));
    }
    let left = session.replay().query("print_figure(door);");
    assert!(left["segments"] == 2 && left["dofs"] == 0, "{left}");
}
