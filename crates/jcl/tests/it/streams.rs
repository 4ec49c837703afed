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
