//! A command that writes replaces neither an input nor what somebody else has saved.

use crate::support::{DOOR, Session, assert_has};
use pantin_jcl::Call;
use std::fs;

fn text(session: &Session, name: &str) -> String {
    fs::read_to_string(session.path(name)).unwrap()
}

/// Opens a session's scene elsewhere, and saves it with one more figure.
fn save_elsewhere(session: &Session, figure: &str) {
    let (mut other, path) = (Session::new(""), session.path("s.jcl"));
    other.read(&path).unwrap();
    other.ok(&format!("create_box({figure}); write_scene({path:?});"));
    assert_eq!(other.warnings(), [""; 0]);
}

#[test]
fn a_script_that_saves_over_anothers_work_warns_and_keeps_it() {
    for mut session in [Session::new(""), Session::in_window("")] {
        session.file("s.jcl", text(&Session::new(r#"create_box(old); write_scene("@/s.jcl");"#), "s.jcl"));
        session.ok(r#"open_scene("@/s.jcl"); create_box(ours);"#);
        for (figure, kept) in [("first", "s.theirs.jcl"), ("second", "s.theirs2.jcl")] {
            save_elsewhere(&session, figure);
            session.ok(r#"write_scene("@/s.jcl"); write_scene("@/s.jcl");"#);
            let [warning] = &session.warnings()[..] else { panic!("there must be one warning") };
            assert_has(warning, &format!("opened or saved here; that version is kept as `@/{kept}`"));
            assert_has(&text(&session, kept), &format!("figure {figure}"));
            assert_has(&text(&session, "s.jcl"), "figure ours");
        }
    }
}

#[test]
fn the_same_bytes_or_a_deleted_file_raise_no_alarm_and_a_failed_opening_hides_none() {
    let mut session = Session::new(r#"create_box(a); write_scene("@/s.jcl");"#);
    session.file("s.jcl", text(&session, "s.jcl"));
    session.ok(r#"create_box(b); write_scene("@/s.jcl");"#);
    fs::remove_file(session.path("s.jcl")).unwrap();
    session.ok(r#"write_scene("@/s.jcl");"#);
    save_elsewhere(&session, "c");
    session.ok(r#"open_scene("@/s.jcl"); write_scene("@/s.jcl");"#);
    assert_eq!(session.warnings(), [""; 0]);

    session.file("s.jcl", text(&session, "s.jcl") + "half_typed(");
    session.error(r#"open_scene("@/s.jcl");"#);
    session.ok(r#"write_scene("@/s.jcl");"#);
    assert_has(&text(&session, "s.theirs.jcl"), "half_typed");
}

#[test]
fn a_user_is_asked_first() {
    let mut session = Session::in_window(r#"create_box(a); write_scene("@/s.jcl"); create_box(ours);"#);
    save_elsewhere(&session, "theirs");
    let (path, theirs) = (session.path("s.jcl"), text(&session, "s.jcl"));
    session.type_line(&format!("write_scene({path:?}); clear_scene();")).unwrap_err();
    assert_eq!(session.changed_file(), Some(&*path));
    session.leave_changed_file();
    assert!(session.changed_file().is_none() && session.is_unsaved() && text(&session, "s.jcl") == theirs);

    session.call(&Call::new("write_scene").with(path)).unwrap_err();
    session.replace_changed_file().unwrap();
    assert!(session.changed_file().is_none() && !session.is_unsaved() && text(&session, "s.theirs.jcl") == theirs);
    assert_has(&text(&session, "s.jcl"), "figure ours");
}

#[test]
fn no_input_of_another_kind_is_replaced() {
    let mut session = Session::new("");
    let inputs = [
        (
            "hip.bvh",
            "HIERARCHY\nROOT hip { OFFSET 0 0 0 CHANNELS 1 Yposition End Site { OFFSET 0 9 0 } }\nMOTION\nFrames: 1\nFrame Time: 0.1\n0\n",
        ),
        ("sail.obj", "mtllib cloth.mtl\nusemtl cloth\nv 0 0 0\nv 2 0 0\nv 0 5 0\nf 1 2 3"),
        ("cloth.mtl", "newmtl cloth\nKd 1 0 0"),
        ("people.csv", "sex,stature\nfemale,160\n"),
        ("arm.fig", include_str!("arm.fig")),
        (
            "by_hand.jcl",
            r#"read_file("hip.bvh"); read_file("sail.obj"); read_population("people.csv"); figure ["arm.fig"] arm;"#,
        ),
        ("scene.jcl", &text(&Session::new(r#"create_box(a); write_scene("@/s.jcl");"#), "s.jcl")),
        ("itself.jcl", r#"write_script("itself.jcl");"#),
    ];
    inputs.iter().for_each(|(name, text)| drop(session.file(name, text)));
    fs::create_dir(session.path("sub")).unwrap();
    session.ok(r#"read_file("@/scene.jcl"); read_file("@/by_hand.jcl");"#);
    for jcl in [
        r#"write_bvh("@/hip.bvh", hip);"#,
        r#"write_file("@/sub/../sail.obj");"#,
        r#"write_obj("@/cloth.obj");"#,
        r#"write_study("@/people.csv");"#,
        r#"write_environment("@/arm.fig");"#,
        r#"write_scene("@/by_hand.jcl");"#,
        r#"write_motions("@/scene.jcl");"#,
        r#"read_file("@/itself.jcl");"#,
    ] {
        assert_has(&session.error(jcl), "choose another name");
    }
    inputs.iter().for_each(|(name, before)| assert_eq!(text(&session, name), *before));
}

#[test]
fn a_file_of_pantins_own_or_an_output_that_was_read_back_can_be_saved_over() {
    let mut session = Session::new(DOOR);
    session.file("arm.fig", include_str!("arm.fig"));
    session.file("ell.pss", include_str!("ell.pss"));
    session.ok(r#"read_file("@/ell.pss"); write_psurf(ell, "@/ell.pss"); write_binary_psurf(ell, "@/ell.pss");"#);
    session.file("motions.jcl", "create_joint_motion(door.hinge, 0, 5, 10);");
    session.ok(r#"read_file("@/arm.fig"); write_figure(arm, "@/arm.fig"); write_figure(arm, "@/arm.fig");
        read_file("@/motions.jcl"); write_motions("@/motions.jcl");
        create_box(a); write_obj("@/a.obj", a); read_file("@/a.obj", copy); write_obj("@/a.obj", a);"#);
    assert_eq!(session.warnings(), [""; 0]);
}
