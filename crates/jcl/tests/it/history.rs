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

#[test]
fn undo_brings_back_the_play_range_the_camera_and_the_meters_that_an_edit_took() {
    let tied = "attach_camera(door.leaf.knob); meter_joint(door.hinge); set_play_range(10, 40);";
    for edit in ["clear_scene();", "delete_figure(door);"] {
        let mut session = Session::new(&format!("{DOOR}{tied}{edit}"));
        for _ in 0..2 {
            assert!(session.meters().is_empty());
            session.ok(r#"undo(); write_scene("@/s.jcl");"#);
            let saved = String::from_utf8_lossy(&std::fs::read(session.path("s.jcl")).unwrap()).into_owned();
            assert!(saved.contains("set_play_range(10, 40)") && saved.contains("attach_camera("), "{edit}");
            assert_eq!(session.meters().len(), 1);
            session.ok("redo();");
        }
    }
    let mut session = Session::new(&format!("{DOOR} create_box(b); set_play_range(10, 40); undo();"));
    assert_eq!((session.play_range(), session.figures()), (10..=40, json!(["door"])));
}

#[test]
fn undo_forgets_old_steps_that_hold_big_shapes() {
    // 131,072 faces, which is over 10 MB for each step.
    let mut session = Session::new("create_sphere(p, 50, 512);");
    (1..=30).for_each(|node| session.ok(&format!("move_node(p, {node}, (0, 0, 0));")));
    let steps = std::iter::from_fn(|| session.undo_label().is_some().then(|| session.ok("undo();"))).count();
    assert!((10..=26).contains(&steps), "{steps}");
    session.ok("undo();");
    assert_has(&session.warnings().concat(), "within 256 MiB");
}
