use crate::support::{DOOR, Session, assert_has, assert_same};
use serde_json::json;

#[test]
fn each_edit_is_a_step_and_views_and_queries_are_not() {
    let mut session = Session::new("create_box(a); move_figure(a, (1, 0, 0)); move_figure(a, (2, 0, 0));");
    session.query("view_top(); x = 3; print_site(a.a.base); undo();");
    session.assert_at("a.a.base", [1.0, 0.0, 0.0]);
    session.ok("undo(); undo();");
    assert_eq!(session.figures(), json!([]));
    session.ok("undo(); redo(); redo(); redo();");
    assert_has(&session.warnings()[0], "nothing to undo");
    session.assert_at("a.a.base", [2.0, 0.0, 0.0]);
    session.ok("undo(); move_figure(a, (5, 0, 0)); redo();");
    assert_has(&session.warnings()[0], "nothing to redo");
    session.assert_at("a.a.base", [5.0, 0.0, 0.0]);
}

#[test]
fn a_file_is_one_step_from_outside_and_many_from_inside() {
    let mut session = Session::new("create_box(first);");
    session.file("a.jcl", "create_box(a); create_box(b); create_box(c); undo();");
    session.file("look.jcl", "view_top();");
    session.ok(r#"read_file("@/a.jcl"); read_file("@/look.jcl");"#);
    assert_eq!(session.figures(), json!(["first", "a", "b"]));
    session.ok("undo();");
    assert_eq!(session.figures(), json!(["first"]));
    session.ok("redo();");
    assert_eq!(session.figures(), json!(["first", "a", "b"]));
}

#[test]
fn a_script_replays_variables_peabody_and_files_from_another_folder() {
    let mut session = Session::new(DOOR);
    session.file("parts/ell.pss", include_str!("ell.pss"));
    session.file(
        "parts/build.jcl",
        r#"gap = 1m / 3; read_file("ell.pss", bracket); move_figure(bracket, xyz(10, 20, 30) * trans(gap, 0, 0));
        shape = "ell.pss"; gap = 7;
        figure stand { segment top { psurf = shape; /* "ell.pss */ site base->location = trans(gap, 0, 0); } }
        figure stand { segment foot { psurf = "ell.pss" * scale(2, 2, 2); } }
        create_box(mistake); undo(); print_value(gap);"#,
    );
    session.query(r#"read_file("@/parts/build.jcl"); adjust_joint(door.hinge, 2 * 20deg);"#);
    let mut replayed = session.replay();
    assert_same(&replayed.state(), &session.state(), "");
    assert_eq!((replayed.output.take_lines(), replayed.warnings()), (vec![], vec![]));
    let script = std::fs::read_to_string(session.path("replay.jcl")).unwrap();
    assert_has(&script, "read_file(\"parts/ell.pss\", bracket);\n");
    assert_has(&script, "adjust_joint(door.hinge, 2 * 20deg);\n");
    assert!(!script.contains("mistake") && !script.contains("build.jcl"), "{script}");
}

#[test]
fn a_long_record_is_dropped_without_recursion() {
    let run = || Session::new(&"clear_search_path();".repeat(20_000)).recorded_script(None).lines().count();
    assert_eq!(std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap(), 20_000);
}

#[test]
fn work_is_unsaved_from_an_edit_until_it_is_saved_or_undone() {
    let mut session = Session::new("view_top();");
    let mut unsaved_after = |jcl| {
        session.ok(jcl);
        session.is_unsaved()
    };
    assert!(!unsaved_after(""));
    assert!(unsaved_after("create_box(a);"));
    assert!(!unsaved_after(r#"write_environment("@/a.env");"#));
    assert!(unsaved_after("create_box(b);"));
    assert!(!unsaved_after("undo();"));
    assert!(unsaved_after("undo();"));
    assert!(unsaved_after("create_box(c);"));
    assert!(!unsaved_after(r#"write_scene("@/a.jcl");"#));
}

#[test]
fn a_selection_never_comes_to_mean_a_later_figure() {
    let mut session = Session::new("create_box(a); select(a); undo(); create_box(b);");
    assert_eq!(session.selection(), []);
    session.ok("select(b); clear_scene(); create_box(c);");
    assert_eq!(session.selection(), []);
}
