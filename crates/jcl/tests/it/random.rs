//! Seeded runs of commands drawn from the table, with arguments that are mostly right.

use crate::chance::{LEFT_OUT, SCENERY, attempt, drag};
use crate::support::{DOOR, Session, assert_same};
use fastrand::Rng;
use pantin_jcl::{Command, Effect};
use std::collections::HashSet;

/// The figures and the motions.
fn state(session: &mut Session) -> String {
    session.output.take_lines();
    format!("{}{}", session.state(), session.query("print_motions();"))
}

fn check_run(seed: u64, start: &str, commands: &[&Command], succeeded: &mut HashSet<String>) {
    let mut rng = Rng::with_seed(seed);
    let mut session = Session::in_window(start);
    for command in commands {
        if rng.u8(..10) == 0 {
            let before = session.state();
            if !drag(&mut rng, &mut session) {
                assert_same(&session.state(), &before, &format!("seed {seed}, a drag that was given up"));
            }
        }
        let (before, edit) = (state(&mut session), session.edit_number());
        let has_run = attempt(&mut rng, &mut session, command);
        let context = format!("seed {seed}, {command:?}, after:\n{}", session.recorded_script(None));
        let after = state(&mut session);
        assert!(!after.contains("NaN"), "{context}");
        if has_run {
            succeeded.insert(command.name().to_owned());
        }
        if !has_run || matches!(command.effect(), Effect::View | Effect::Query) {
            assert_same(&after, &before, &context);
        } else if command.effect() == Effect::Edit && session.edit_number() != edit && rng.u8(..3) == 0 {
            session.ok("undo();");
            assert_same(&state(&mut session), &before, &context);
            session.ok("redo();");
            assert_same(&state(&mut session), &after, &context);
        }
    }
    let context = format!("seed {seed}, replaying:\n{}", session.recorded_script(None));
    assert_same(&session.replay().state(), &session.state(), &context);
}

#[test]
fn no_run_of_commands_breaks_failure_undo_or_replay() {
    let table = pantin_jcl::Table::standard();
    let all: Vec<&Command> = table.iter().map(|own| &**own).filter(|own| !LEFT_OUT.contains(&own.name())).collect();
    let rounds = std::env::var("PANTIN_RANDOM_ROUNDS").map_or(4, |rounds| rounds.parse().unwrap());
    let mut succeeded = HashSet::new();
    for round in 0..rounds {
        let human = if round % 2 == 0 { "create_human(ann);" } else { "" };
        let start =
            format!("{DOOR} create_box(a); create_cone(b, 9, 9, 5); create_light(l); create_attribute(c); {human}")
                + SCENERY;
        let mut commands = all.clone();
        Rng::with_seed(round).shuffle(&mut commands);
        for (index, run) in commands.chunks(60).enumerate() {
            check_run(round * 100 + index as u64, &start, run, &mut succeeded);
        }
    }
    let never: Vec<_> = all.iter().filter(|command| !succeeded.contains(command.name())).collect();
    assert!(never.len() * 5 < all.len(), "too many commands never ran: {never:?}");
}
