use crate::support::{Session, assert_has};
use pantin_jcl::Feed;
use serde_json::json;

const TEXT: &str = "\u{feff}// a comment; with \"marks\r\ncreate_box(a); create_box(
  b /* ; */);  delete_figure(zz);
create_box(c) create_box(lost);
x = \"é;\"; figure d {
  segment s { }
} # stray
create_box(e); create_box(";

/// The place of each error.
fn run_all(session: &mut Session, feed: &mut Feed) -> Vec<(usize, usize)> {
    let errors = std::iter::from_fn(|| feed.next_statement()).filter_map(|fed| session.run_fed(fed).err());
    errors.map(|error| error.place.map(|place| (place.line, place.column)).unwrap()).collect()
}

#[test]
fn a_stream_gives_the_same_however_it_is_cut() {
    let characters: Vec<_> = TEXT.chars().collect();
    for size in [1, 2, 7, 1000] {
        let (mut session, mut feed, mut errors) = (Session::new(""), Feed::new("-"), Vec::new());
        for piece in characters.chunks(size) {
            feed.push(&piece.iter().collect::<String>());
            errors.extend(run_all(&mut session, &mut feed));
        }
        assert_eq!(session.figures(), json!(["a", "b", "d", "e"]), "{size}");
        feed.close();
        errors.extend(run_all(&mut session, &mut feed));
        let lines: Vec<_> = errors.iter().map(|(line, _)| *line).collect();
        assert_eq!((lines, errors[0], errors[3 - 1]), (vec![3, 4, 7, 8], (3, 30), (7, 3)), "{size}");
    }
}

#[test]
fn a_statement_runs_before_its_line_ends() {
    let mut feed = Feed::new("-");
    feed.push("play()");
    assert!(!feed.has_statement());
    feed.push(";");
    assert!(feed.has_statement());
}

#[test]
fn an_endless_statement_is_an_error_and_the_stream_goes_on() {
    let (mut session, mut feed) = (Session::new(""), Feed::new("-"));
    feed.push("/*");
    feed.push(&"x".repeat(17 << 20));
    assert_has(&session.run_fed(feed.next_statement().unwrap()).unwrap_err().message, "16 MiB");
    feed.push("\nnothing();\n");
    assert_eq!(run_all(&mut session, &mut feed), [(2, 1)]);
}

#[test]
fn the_last_semicolon_may_be_left_off() {
    let (mut session, mut feed) = (Session::new("size = 5"), Feed::new("-"));
    session.open("a.jcl", "create_box(a); create_box(b) // the end\n");
    feed.push("create_box(c)\n");
    assert!(!feed.has_statement());
    feed.close();
    assert_eq!(run_all(&mut session, &mut feed), []);
    assert_eq!(session.figures(), json!(["a", "b", "c"]));
    assert_eq!(session.query("print_value(size)")["value"], 5.0);
    assert_has(&session.error("create_box(d)\ncreate_box(e)"), "1:14: error: expected `;`");
}

#[test]
fn a_flood_of_warnings_is_cut_short_and_hides_no_other_kind() {
    let mut session = Session::new(crate::support::DOOR);
    session.file("b.jcl", "");
    let flood = "adjust_joint(door.hinge, 999);\n".repeat(300);
    for _ in 0..2 {
        session.open("a.jcl", &format!("{flood}read_file(\"b.jcl\", unused);"));
        let warnings = session.warnings();
        assert_eq!(warnings.len(), 102);
        assert_has(&warnings[100], "the name was not used");
        assert_has(&warnings[101], "there are 200 more warnings");
    }
}

#[test]
fn a_script_in_a_legacy_code_page_is_read_with_a_warning() {
    let mut session = Session::new("");
    let script = session.file("a.jcl", b"word = \"\xcf\xf0\xe8\xe2\xe5\xf2, \xec\xe8\xf0\";");
    session.read(script).unwrap();
    assert_has(&session.warnings()[0], "a.jcl:1:9: warning: this file is not UTF-8, and was read as windows-1251");
    assert_has(&session.query("print_value(word);").to_string(), "Привет, мир");
}
