use crate::support::{DOOR, Session, assert_has, assert_same};
use pantin_jcl::param::figure;
use pantin_jcl::{Failure, Host, Quit, Workbench};
use serde_json::json;
use std::ops::ControlFlow;

#[test]
fn an_error_shows_the_line_with_a_caret_under_the_argument() {
    let mut session = Session::new(DOOR);
    assert_eq!(
        session.error("x = 1;\nattach_figure(door, door.leaf.knbo);"),
        "<text>:2:21: error: no site is named `door.leaf.knbo`; did you mean `door.leaf.knob`?
    attach_figure(door, door.leaf.knbo);
                        ^"
    );
}

#[test]
fn each_fault_is_laid_at_its_own_argument() {
    let mut session = Session::new(DOOR);
    let before = session.state();
    for (jcl, culprit, cause) in [
        ("move_figur(door, (0, 0, 0));", "move_figur", "did you mean `move_figure`?"),
        ("move_figure(door);", "move_figure", "`move_figure(figure, transform)` needs `transform`"),
        ("move_figure(door, (0, 0, 0), 7);", "7", "too many arguments for `move_figure(figure, transform)`"),
        ("move_figure(door, 5deg);", "5deg", "expected a transform"),
        ("move_figure(door, (1e300, 0, 0));", "(1e300", "over the limit"),
        ("move_figure(door, $);", "$", "no window"),
        ("adjust_joint(door.hinge, (1, 2));", "(1, 2)", "1 axis"),
        ("adjust_joint(door.hinge, 3cm);", "3cm", "expected an angle"),
        ("set_joint_limits(door.hinge, 20, 10);", "10", "lower limit"),
        ("create_human(ann, \"femal\");", "\"femal", "did you mean `female`?"),
        ("create_human(ann, \"male\", 100);", "100", "from 0.01 to 99.99"),
        ("create_box(door);", "door", "already a figure named `door`"),
        ("create_box(\"a b\");", "\"a b", "as in `a_b`"),
        ("create_sphere(ball, -1);", "-1", "a length above 0"),
        ("look_through_eyes(door);", "door", "`door` is not a human: it has no `lower_torso`"),
        ("print_psurf(door.leaf);", "door.leaf", "has no psurf"),
        ("set_time(-1);", "-1", "a whole number from 0"),
        ("set_time(1.5);", "1.5", "a whole number"),
        ("read_file(\"nowhere.fig\");", "\"nowhere", "cannot find `nowhere.fig`"),
        ("write_environment(\"/no/such/folder.env\");", "\"/no", "cannot write"),
        ("attach_figure(door, door.leaf.knob);", "door.leaf", "attached to itself"),
        ("create_joint(loop, door.door.base, door.leaf.knob);", "door.leaf", "hinge, loop"),
        ("reroot_figure(world.base);", "world", "not of the world"),
    ] {
        let error = session.error(jcl);
        assert_has(&error, &format!("<text>:1:{}: error: ", jcl.find(culprit).unwrap() + 1));
        assert_has(&error, cause);
        assert_same(&session.state(), &before, jcl);
    }
}

#[test]
fn a_joint_stops_at_its_limit_with_a_warning() {
    let mut session = Session::new(DOOR);
    assert_eq!(session.query("adjust_joint(door.hinge, (200)); print_joint(door.hinge);")["angles"], json!([110.0]));
    assert_has(&session.warnings()[0], "<text>:1:26: warning: `door.hinge` stops at its limits, at (110deg)");
}

#[test]
fn a_failed_script_changes_nothing_but_keeps_what_it_printed() {
    let mut session = Session::new(DOOR);
    let before = session.state();
    session.file("parts/inner.jcl", "create_box(b);\n  delete_figure(bx);");
    session.file("outer.jcl", "n = 2; create_box(a); print_value(n); read_file(\"parts/inner.jcl\"); print_value(3);");
    assert_has(
        &session.error(r#"read_file("@/outer.jcl");"#),
        "@/parts/inner.jcl:2:17: error: no figure is named `bx`",
    );
    assert_eq!(session.output.take_lines(), [r#"{"value":2.0,"text":"2"}"#]);
    assert_same(&session.state(), &before, "");
    assert_eq!((session.undo_label(), session.variables().get("n")), (Some("set joint limits"), None));
}

#[test]
fn a_script_that_reads_itself_is_an_error() {
    let mut session = Session::new("");
    session.file("a.jcl", "read_file(\"sub/b.jcl\");");
    session.file("sub/b.jcl", "read_file(\"../a.jcl\");");
    let error = session.error(r#"read_file("@/a.jcl");"#);
    assert_has(&error, "@/sub/b.jcl:1:11: error: `@/a.jcl` reads itself, through `@/sub/b.jcl`");
}

#[test]
fn a_library_command_is_a_transaction_however_far_it_got() {
    let mut session = Session::new(DOOR);
    let before = session.state();
    let mut menu = session.commands_mut().menu("mine");
    menu.edit("wreck", "Fails late.", figure(), |bench, _| {
        bench.run("create_box(rubble); delete_figure(door);")?;
        Err(Failure::at("figure", "it would not fall"))
    });
    menu.edit("forever", "Runs itself.", (), |bench, ()| Ok(bench.run("forever();")?));
    assert_has(&session.error("wreck(door);"), "1:7: error: it would not fall");
    assert_has(&session.error("forever();"), "more than 32 deep");
    assert_same(&session.state(), &before, "");
    assert_eq!(session.commands().menus().last().unwrap().name, "mine");
}

#[test]
fn nothing_runs_after_quit() {
    let mut session = Session::new("");
    session.file("a.jcl", "create_box(a); quit(); create_box(b); not even parsed");
    session.ok(r#"read_file("@/a.jcl"); create_box(c);"#);
    assert_eq!((session.quit_request(), session.environment().figures().len()), (Some(Quit::Script), 1));
    session.set_quit_request(None);
    session.ask("quit").unwrap();
    assert_eq!(session.quit_request(), Some(Quit::User));
}

#[test]
fn the_host_can_cancel_a_long_script_or_a_long_jump_in_time() {
    struct Impatient;
    impl Host for Impatient {
        fn print(&mut self, _: &str) {}
        fn report(&mut self, _: &pantin_files::Diagnostic) {}
        fn progress(&mut self, _: &str, fraction: Option<f64>) -> ControlFlow<()> {
            if fraction > Some(0.5) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        }
    }
    let session = Session::new("");
    let script = session.file("long.jcl", "create_box(a);\ncreate_box(b);\ncreate_box(c);\n");
    let mut bench = Workbench::new(Impatient);
    assert_has(&bench.read(script).unwrap_err().to_string(), "long.jcl:3:1: error: cancelled");
    assert_eq!(bench.environment().figures().len(), 0);
    bench.run(&format!("{DOOR} create_joint_motion(door.hinge, 0, 300, 90);")).unwrap();
    assert_has(&bench.run("set_time(299);").unwrap_err().message, "cancelled");
    assert_eq!(std::thread::spawn(move || bench.scene().time()).join().unwrap(), 0);
}
