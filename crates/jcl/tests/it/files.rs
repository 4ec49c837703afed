use crate::support::{DOOR, Session, assert_has, assert_near, assert_same};
use pantin_exchange::Unit;
use pantin_jcl::convert;
use serde_json::json;

#[test]
fn reading_a_file_twice_changes_nothing() {
    let mut session = Session::new("");
    let files = [
        session.file("arm.fig", include_str!("arm.fig")),
        session.file("robot.urdf", include_str!("odd-order.urdf")),
        session.file("sail.obj", "v 0 0 0\nv 2 0 0\nv 0 5 0\nf 1 2 3"),
    ];
    files.iter().for_each(|file| session.read(file).unwrap());
    let once = session.state();
    files.iter().for_each(|file| session.read(file).unwrap());
    assert_same(&session.state(), &once, "");
    session.assert_at("robot.tool_0.base", [0.0, 10.0, -100.0]);
    session.file("other/sail.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
    session.ok(r#"read_file("@/other/sail.obj"); read_file("@/sail.obj", big, "m");"#);
    assert_eq!(session.figures(), json!(["arm", "robot", "sail", "sail2", "big"]));
    assert_eq!(session.query("print_psurf(big.big);")["max"], json!([200.0, 500.0, 0.0]));
}

#[test]
fn files_are_relative_to_the_script_and_then_on_the_search_path() {
    let mut session = Session::new("");
    session.file("library/bracket.pss", include_str!("ell.pss"));
    let script = r#"add_search_path("../library"); read_file("BRACKET.pss"); write_environment("out.env");"#;
    session.open("work/a.jcl", script);
    assert!(session.path("work/out.env").is_file());
    assert_eq!(session.replay().figures(), json!(["bracket"]));
    assert_has(&session.error(r#"read_file("elsewhere/bracket.pss");"#), "cannot find");
    assert_has(&session.error(r#"read_file("@/library/brackte.pss");"#), "did you mean `bracket.pss`?");
    assert_has(&session.error(r#"read_file("@/library");"#), "is a folder");
    assert_eq!(session.read("absent.fig").unwrap_err().to_string(), "error: cannot find `absent.fig`");
}

#[test]
fn environments_figures_and_postures_are_written_in_the_users_units() {
    let mut session = Session::new(DOOR);
    session.ok(r#"adjust_joint(door.hinge, 90); set_units(("mm", "lb")); write_environment("@/a.env");
        write_figure(door, "@/a.fig"); write_posture(door, "@/a.post"); clear_scene();
        read_file("@/a.env"); read_file("@/a.fig", twin); reset_posture(twin); read_posture(twin, "@/a.post");"#);
    assert_has(&std::fs::read_to_string(session.path("a.env")).unwrap(), "800mm");
    session.assert_at("door.leaf.knob", [0.0, 0.0, -80.0]);
    session.assert_at("twin.leaf.knob", [0.0, 0.0, -80.0]);
}

#[test]
fn a_saved_scene_opens_with_its_attachments_properties_and_view() {
    let mut session = Session::new("create_box(tag); hide(tag); set_view((0, 0, 500), (0, 0, 0)); show_sites(on);");
    session.ok(DOOR);
    session.file("notes.env", "aisle = 120cm;");
    session.ok(r#"read_file("@/notes.env"); attach_figure(tag, door.leaf.knob); write_scene("@/saved.jcl");"#);
    let mut opened = Session::new("");
    opened.read(session.path("saved.jcl")).unwrap();
    assert_eq!(opened.query("print_figure(tag);")["attachment"], "door.leaf.knob");
    assert!(opened.environment().properties().get("aisle").is_some());
    assert_eq!(pantin_jcl::Looks::of(opened.environment()).figure_styles.len(), 1);
    assert_eq!(opened.query("print_view();"), session.query("print_view();"));
    assert_eq!(opened.views().iter().next().unwrap().1.display, session.views().iter().next().unwrap().1.display);
    assert_has(&opened.error("environment {\n  figure f { root = nowhere.at.all; }\n}"), "<text>:2:21: error");
}

#[test]
fn a_shape_survives_conversion_through_every_format() {
    let session = Session::new("");
    let mut previous = session.file("ell.pss", include_str!("ell.pss"));
    for extension in ["pssb", "obj", "fig", "stl", "env", "jcl", "pss"] {
        let next = session.path(&format!("as_{extension}.{extension}"));
        convert((), (&previous, None), (&next, None)).unwrap();
        previous = next;
    }
    convert((), (&previous, None), (&session.path("mm.obj"), Some(Unit::Millimetre))).unwrap();
    convert((), (&session.path("mm.obj"), None), (&session.path("large.pss"), None)).unwrap();
    let mut result = Session::new("");
    result.read(session.path("large.pss")).unwrap();
    assert_near(&result.query("print_psurf(large);")["volume"], &[2000.0], 1e-2);
    let error = convert((), (&previous, None), (&session.path("a.urdf"), None)).unwrap_err();
    assert_has(&error.message, "must end in .jcl, .env");
}

#[test]
fn a_binary_psurf_goes_beside_its_text() {
    let mut session = Session::new(r#"create_box(a); write_psurf(a, "@/a.pss"); write_binary_psurf(a, "@/a.pss");"#);
    session.ok(r#"create_figure(b); set_psurf(b, "@/a.pssb", (1, 2, 1));"#);
    assert_near(&session.query("print_psurf(b);")["volume"], &[54_000.0], 1e-6);
}

#[test]
fn a_scene_saved_in_the_middle_of_a_motion_opens_there_with_its_settings() {
    let mut session = Session::new(DOOR);
    session.ok(
        r#"create_joint_motion(door.hinge, 0, 11, 90, "constant"); create_box(a); create_box(b); create_box(gone);
        check_collisions((a, gone), b); check_collisions(gone); delete(gone); set_looping(on); set_time(5);
        write_scene("@/saved.jcl");"#,
    );
    let mut opened = Session::new("");
    opened.read(session.path("saved.jcl")).unwrap();
    assert_near(&opened.query("print_joint(door.hinge);")["angles"], &[45.0], 1e-9);
    assert_near(&opened.query("set_time(0); print_joint(door.hinge);")["angles"], &[0.0], 1e-9);
    assert_eq!((opened.scene().collision_sets().len(), opened.scene().collisions().len()), (1, 1));
    assert!(opened.playback().looping);
}

#[test]
fn an_opened_scene_replaces_the_last_and_only_a_saved_one_is_saved_over() {
    let mut session = Session::new(r#"create_box(a); write_scene("@/a.jcl");"#);
    let name = |session: &Session| session.document().map(|path| path.file_name().unwrap().display().to_string());
    session.file("by hand.jcl", "create_box(b);");
    session.file("bad.jcl", "create_box(c); nonsense();");
    session.refuses(&[(r#"open_scene("@/bad.jcl");"#, "bad.jcl:1:16"), ("open_example(dmeo);", "`demo`")]);
    assert_eq!(name(&session).unwrap(), "a.jcl");
    session.step(r#"open_scene("@/by hand.jcl");"#);
    assert_eq!((session.figures(), name(&session), session.is_unsaved()), (json!(["b"]), None, false));

    session.ok(r#"create_box(unsaved); open_scene("@/a.jcl");"#);
    assert_eq!(
        (session.figures(), name(&session).unwrap(), session.is_unsaved()),
        (json!(["a"]), "a.jcl".into(), true)
    );
    session.ok("undo();");
    assert_eq!((session.figures(), name(&session)), (json!(["b", "unsaved"]), None));
    session.ok(r#"read_file("@/a.jcl");"#);
    assert_eq!(name(&session), None);
}
