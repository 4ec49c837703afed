//! A user who runs commands and drags at random, with arguments that are mostly right.

use crate::support::Session;
use fastrand::Rng;
use glam::dvec3;
use pantin_jcl::{Call, Command, Kind, Question};

const WRONG: [&str; 9] = ["0", "-1", "1e12", "1e-300", "()", "\"\"", "nothing", "(0, 0, 0)", "R(x)"];
/// Those that would end the run, leave little for it to work on, make it slow, or write the user's own files.
pub(crate) const LEFT_OUT: &[&str] = &[
    "quit",
    "clear_scene",
    "open_scene",
    "open_example",
    "create_landscape",
    "set_landscape_num_divides",
    "set_landscape_detail",
    "save_landscape_defaults",
    "print_study",
    "write_study",
];
pub(crate) const SCENERY: &str =
    "create_patch(p); create_landscape(land, miller, 2, 1, ((image_width, 16), (image_height, 9)));
    create_graftal(bush, (), (), 2); create_figure_motion(b, 0, 5, (9, 9, 9));";

fn number(rng: &mut Rng, least: f64, most: f64) -> String {
    let (least, most) = (least.max(-100.0), most.min(least.max(0.0) + 100.0));
    (least + rng.f64() * (most - least)).to_string()
}

fn numbers(rng: &mut Rng, count: usize, least: f64, most: f64) -> String {
    format!("({})", (0..count).map(|_| number(rng, least, most)).collect::<Vec<_>>().join(", "))
}

fn answer(rng: &mut Rng, session: &Session, question: &Question) -> String {
    let file = |rng: &mut Rng, extensions: &[&str]| {
        // A file is written once, since a replay would read what was written last.
        let name = |extension| format!("{}.{extension}", session.messages().back().map_or(0, |last| last.number));
        session.path(&name(rng.choice(extensions).unwrap_or(&"txt"))).display().to_string()
    };
    let named = rng.choice(session.candidates());
    let transform =
        |rng: &mut Rng| format!("xyz{} * trans{}", numbers(rng, 3, -90.0, 90.0), numbers(rng, 3, -50.0, 99.0));
    match question.parameter().kind.item() {
        Kind::OutputFile(extensions) => file(rng, extensions),
        Kind::InputFile(extensions) => {
            let written = session.complete_file(&session.path("").to_string_lossy(), extensions);
            rng.choice(written).unwrap_or_else(|| "nothing".to_owned())
        }
        Kind::Folder => session.path("").display().to_string(),
        _ if rng.u8(..15) == 0 => rng.choice(WRONG).unwrap().to_owned(),
        _ if question.offer.is_some() && rng.u8(..4) == 0 => String::new(),
        Kind::Figure if question.parameter().name == "landscape" => "land".to_owned(),
        Kind::Figure if question.parameter().name == "plant" => "bush".to_owned(),
        Kind::Integer(_) if question.parameter().name == "motion" => rng.u8(..2).to_string(),
        Kind::Name | Kind::Text => format!("n{}", rng.u8(..30)),
        Kind::Number { range, .. } => number(rng, *range.start(), *range.end()),
        // Each more is four times the work.
        Kind::Integer(_) if matches!(question.parameter().name, "steps" | "more_steps" | "level") => {
            rng.u8(1..4).to_string()
        }
        Kind::Integer(range) => rng.i64(*range.start()..=(range.start() + 8).min(*range.end())).to_string(),
        Kind::Frame => rng.u8(..12).to_string(),
        Kind::Node | Kind::Edge | Kind::Face => rng.u8(1..7).to_string(),
        Kind::JointValues => {
            let count = rng.choice([1, 1, 2, 3]).unwrap();
            numbers(rng, count, -100.0, 100.0)
        }
        Kind::Point | Kind::Vector(_) => numbers(rng, 3, -10.0, 90.0),
        Kind::Goal if rng.bool() => numbers(rng, 3, -10.0, 90.0),
        Kind::Goal if rng.bool() => named.unwrap_or_default(),
        Kind::Transform | Kind::Goal => transform(rng),
        Kind::Value => rng.choice(["R(x) * T(y)", "R(1, 1, 0)", "()"]).unwrap().to_owned(),
        _ => named.unwrap_or_default(),
    }
}

/// Answers as a user would, giving up after a few refusals. Says whether the command ran.
pub(crate) fn attempt(rng: &mut Rng, session: &mut Session, command: &Command) -> bool {
    let mut outcome = session.ask(command.name());
    for _ in 0..command.parameters().len() + 3 {
        let Some(question) = session.question() else { break };
        let text = answer(rng, session, &question);
        outcome = session.answer_text(&text);
    }
    let has_run = outcome.is_ok() && !session.is_busy();
    session.cancel();
    has_run
}

/// Drags a hand or a figure about, then lets go or gives up. Says whether it was kept.
pub(crate) fn drag(rng: &mut Rng, session: &mut Session) -> bool {
    let Some(figure) = rng.choice(session.environment().figures().map(|(id, _)| id).collect::<Vec<_>>()) else {
        return false;
    };
    let calls = [Call::new("move_hand").with(figure).with("left"), Call::new("move_figure").with(figure)];
    let call = rng.choice(calls).unwrap();
    session.begin_drag();
    for _ in 0..3 {
        session.preview(&call.clone().with(dvec3(rng.f64(), rng.f64() + 0.8, rng.f64()) * 70.0)).ok();
    }
    let is_kept = rng.u8(..4) > 0 && session.commit_drag().is_ok();
    session.cancel_drag();
    is_kept
}
