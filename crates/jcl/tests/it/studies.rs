//! Population studies, as commands.

use crate::support::{Session, assert_has, assert_near, assert_same};
use pantin_study::Settings;

const HOOK: &str = r#"create_human(ada); create_box(hook, (2, 2, 2)); create_site(hook.hook, spot, (0, 0, -10));
    move_figure(hook, trans(-12, 196, 25)); move_hand(ada, "right", hook.hook.spot);"#;
const CREW: &str = "name,sex,stature (cm),mass (kg)\nAnn,f,150,50\nBo,m,190,90\n";

fn crew() -> Session {
    let mut session = Session::new(HOOK);
    session.file("crew.csv", CREW);
    session.ok(r#"read_population("@/crew.csv");"#);
    session
}

#[test]
fn the_settings_are_undone_and_saved_with_the_scene() {
    let mut session = crew();
    let counts =
        |session: &mut Session| ["bodies", "accommodated"].map(|key| session.query("print_study();")[key].clone());
    assert_eq!(counts(&mut session), [2, 1]);
    session.ok("set_study_tolerance(30cm);");
    assert_eq!(counts(&mut session), [2, 2]);
    session.ok("undo();");
    assert_eq!(counts(&mut session), [2, 1]);

    session.ok(r#"study_human(ada); allow_tiptoe(off); set_wanted_share(75); ignore_in_study(hook);
        sweep_parameter("hook.y", 1.5m, 2m, 2); sweep_second_parameter(hook.z, 20, 30, 2); rename_figure(ada, eve);"#);
    session.save_scene(&session.path("saved.jcl")).unwrap();
    let mut opened = Session::new("");
    opened.read(session.path("saved.jcl")).unwrap();
    let settings = Settings::of(opened.environment()).unwrap();
    assert_eq!((settings.human, settings.allows_tiptoe), (opened.environment().find_figure("eve"), false));
    let [saved, read] = [&mut session, &mut opened].map(|own| own.query("print_study();"));
    assert_eq!(read["sweep"]["axes"][0]["values"], serde_json::json!([150.0, 200.0]));
    assert_has(&read["task"].to_string(), "nothing but hook");
    assert_eq!([&saved["task"], &saved["sweep"]], [&read["task"], &read["sweep"]]);
}

#[test]
fn a_person_is_put_in_the_scene_as_they_were_judged() {
    let mut session = crew();
    let before = session.state();
    session.ok("show_person(1);");
    assert_has(session.status(), "Ann (woman, 150.0 cm, 50.0 kg): right hand misses its goal, by");
    session.ok("show_person(2);");
    assert_eq!(session.query("print_body(ada);")["stature"], 190.0);
    assert_near(&session.query("print_site(ada.right_palm.palmcenter);")["position"], &[-12.0, 197.0, 15.0], 0.1);
    assert_same(&session.state(), &session.replay().state(), "replayed");
    session.ok("undo(); undo();");
    assert_same(&session.state(), &before, "undone");
    assert_has(&session.error("show_person(3);"), "the population has only 2");
}

#[test]
fn a_person_who_fails_on_the_timeline_is_shown_at_that_frame() {
    let mut session = crew();
    session.ok(r#"move_hand(ada, "right", (-20, 100, 30)); create_hand_motion(ada, "right", 0, 8, hook.hook.spot);"#);
    session.ok("show_person(1);");
    assert_eq!((session.scene().time(), &session.query("print_body(ada);")["stature"]), (7, &150.0.into()));
}

#[test]
fn faults_are_told_with_their_place() {
    let mut session = Session::new(HOOK);
    session.file("inches.csv", "sex,stature\nf,64\nm,70\n");
    assert_has(
        &session.error(r#"read_population("@/inches.csv");"#),
        "inches.csv:1:5: error: column `stature` may be in inches",
    );
    assert_has(&session.error("sweep_parameter(hok.y, 1, 2);"), "did you mean `hook.y`");
    assert_has(&session.error("sweep_second_parameter(hook.y, 1, 2);"), "no first parameter");
    assert_has(&session.error(r#"write_study("@/report.pdf");"#), ".html, .csv or .json");
}

#[test]
fn a_misspelt_field_of_a_study_is_warned_of_once() {
    let mut session = Session::new("study { tolerence = 5; tiptoe = 0; } study { thorough = 1; }");
    let [warning] = &session.warnings()[..] else { panic!("there must be one warning") };
    assert_has(warning, "`tolerence` of the study has no effect; did you mean `tolerance`?");
}
