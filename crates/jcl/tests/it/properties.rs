//! What must hold after any work at all: random edits at random frames, with drags, keys, undo and redo.
//!
//! `PANTIN_SEQUENCES` sets how many sequences are run, and `PANTIN_SEED` which.

use crate::chance::{LEFT_OUT, SCENERY, attempt, drag};
use crate::support::{ARM, Session, assert_same};
use fastrand::Rng;
use pantin_jcl::{Command, Effect, Table};
use peabody::Environment;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::collections::BTreeSet;
use std::sync::Arc;

const PROPS: &str = "create_box(a); create_cone(b, 9, 9, 5); move_figure(b, (40, 0, 30)); create_light(l);
    create_attribute(c); create_constraint(hold, arm.fore.tip, (30, 30, 0)); create_joint_motion(arm.shoulder, 2, 6, 40);";
const HUMAN: &str = "create_human(ann); create_hand_motion(ann, left, 1, 5, (25, 120, 30));";
/// Half of the edits come from these menus, where one thing most depends on another.
const ENTANGLED: [&str; 7] =
    ["motion", "human", "edit/figure", "edit/joint", "edit/constraint", "create/constraint", "options/collisions"];
/// In centimetres, degrees and newtons. Saving is exact, so this only allows for the order of sums.
const SAME: f64 = 1e-6;

#[derive(Clone, Debug)]
enum Step {
    Edit(Arc<Command>, u64),
    Drag(u64),
    Time(u32),
    Key,
    Discard,
    Undo,
    Redo,
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    let table = Table::standard();
    let is_edit = |command: &&Arc<Command>| command.effect() == Effect::Edit && !LEFT_OUT.contains(&command.name());
    let among = |is_wanted: &dyn Fn(&Command) -> bool| {
        let commands: Vec<_> = table.iter().filter(is_edit).filter(|command| is_wanted(command)).cloned().collect();
        (prop::sample::select(commands).no_shrink(), any::<u64>().no_shrink())
            .prop_map(|(command, seed)| Step::Edit(command, seed))
    };
    let step = prop_oneof![
        8 => among(&|_| true),
        8 => among(&|command| ENTANGLED.iter().any(|menu| command.menu().starts_with(menu))),
        4 => among(&|command| command.menu().starts_with("motion/create")),
        2 => among(&|command| command.name().starts_with("delete")),
        2 => any::<u64>().no_shrink().prop_map(Step::Drag),
        4 => (0..14u32).prop_map(Step::Time),
        2 => Just(Step::Key),
        1 => Just(Step::Discard),
        2 => Just(Step::Undo),
        1 => Just(Step::Redo),
    ];
    prop::collection::vec(step, 1..40)
}

/// The handles of what could go missing, by kind.
struct Inventory {
    figures: BTreeSet<peabody::FigureId>,
    joints: BTreeSet<peabody::JointId>,
    sites: BTreeSet<peabody::SiteId>,
    constraints: BTreeSet<peabody::ConstraintId>,
    motions: BTreeSet<u32>,
    checks: usize,
}

impl Inventory {
    fn of(session: &Session) -> Self {
        let (scene, figures) = (session.scene(), session.scene().start().figures());
        Self {
            figures: figures.clone().map(|(id, _)| id).collect(),
            joints: figures
                .clone()
                .flat_map(|(id, figure)| figure.joints().map(move |(key, _)| id.part(key)))
                .collect(),
            sites: figures.clone().flat_map(|(id, figure)| figure.sites().map(move |(key, _)| id.part(key))).collect(),
            constraints: figures
                .flat_map(|(id, figure)| figure.constraints().map(move |(key, _)| id.part(key)))
                .collect(),
            motions: scene.motions().map(|(id, _)| id.0).collect(),
            checks: scene.collision_sets().len(),
        }
    }

    /// Whatever has gone was the aim of the command, or was warned of.
    fn check_losses(&self, now: &Self, command: Option<&Command>, warnings: &str) {
        let (name, menu) = command.map_or(("", ""), |command| (command.name(), command.menu()));
        let is_one_of = |names: &[&str]| names.contains(&name);
        let survives = |id| now.figures.contains(&id);
        // A joint between two figures makes one of them.
        assert!(self.figures.is_subset(&now.figures) || is_one_of(&["delete", "delete_figure", "create_joint"]));
        let has_lost_parts = self.joints.difference(&now.joints).any(|id| survives(id.figure))
            || self.sites.difference(&now.sites).any(|id| survives(id.figure));
        let remakes =
            ["edit/plant", "edit/landscape", "edit/patch", "edit/curve"].iter().any(|own| menu.starts_with(own));
        assert!(
            !has_lost_parts || name.starts_with("delete") || remakes || name == "create_growth_motion",
            "{name} lost parts"
        );
        let has_lost_constraints = self.constraints.difference(&now.constraints).any(|id| survives(id.figure));
        let aims_at_constraints = is_one_of(&["delete", "delete_constraint"]) || name.contains("branch");
        assert!(
            !has_lost_constraints || aims_at_constraints || warnings.contains("constraint"),
            "{name} lost constraints"
        );
        let lost_motions = self.motions.difference(&now.motions).count();
        assert!(
            lost_motions <= usize::from(name == "delete_motion") || warnings.contains("motion"),
            "{name} lost motions"
        );
        assert!(
            self.checks <= now.checks
                || name == "clear_collision_checks"
                || name.starts_with("delete")
                || name == "create_joint"
        );
    }
}

/// What undo must put back, to the last digit.
fn state(session: &mut Session) -> String {
    session.output.take_lines();
    let trial = session.scene().describe_trial();
    format!("{}{}{trial:?}{:?}", session.state(), session.query("print_motions();"), session.scene().collision_sets())
}

fn take(session: &mut Session, step: &Step) {
    match step {
        Step::Edit(command, seed) => _ = attempt(&mut Rng::with_seed(*seed), session, command),
        Step::Drag(seed) => _ = drag(&mut Rng::with_seed(*seed), session),
        Step::Time(frame) => session.ok(&format!("set_time({frame});")),
        Step::Key => _ = session.run("key_pose();"),
        Step::Discard => _ = session.run("discard_pose();"),
        Step::Undo => session.ok("undo();"),
        Step::Redo => session.ok("redo();"),
    }
}

/// Says whether the step made an edit.
fn take_and_check(session: &mut Session, step: &Step) -> bool {
    let (before, inventory, edit) = (state(session), Inventory::of(session), session.edit_number());
    session.warnings();
    take(session, step);
    let (warnings, after) = (session.warnings().concat(), state(session));
    assert!(!after.contains("NaN"));
    match step {
        Step::Undo | Step::Redo => return false,
        // These take back poses, which may have been a human's first goals.
        Step::Key | Step::Discard => assert!(inventory.figures == Inventory::of(session).figures),
        Step::Edit(command, _) if command.menu().starts_with("motion/create") => {
            assert!(inventory.motions.is_subset(&Inventory::of(session).motions) || warnings.contains("motion"));
        }
        Step::Edit(command, _) => inventory.check_losses(&Inventory::of(session), Some(command), &warnings),
        _ => inventory.check_losses(&Inventory::of(session), None, &warnings),
    }
    let has_edited = session.edit_number() != edit;
    if has_edited {
        session.ok("undo();");
        assert_same(&state(session), &before, "undo");
        session.ok("redo();");
        assert_same(&state(session), &after, "redo");
    } else if !matches!(step, Step::Time(_)) {
        assert_same(&after, &before, "a step that made no edit");
    }
    has_edited
}

type Named = (String, Vec<f64>);

/// Every thing by its name, with where it is.
fn things(environment: &Environment) -> Vec<Named> {
    let mut all = Vec::new();
    for (id, figure) in environment.figures() {
        let carrier = figure.attachment().map(|attachment| environment.site_name(attachment.site));
        all.push((format!("{} on {carrier:?}", figure.name()), vec![figure.mass()]));
        all.extend(figure.segments().map(|(key, segment)| {
            let faces = segment.psurf().map(|psurf| psurf.face_count());
            let name = format!("{} of {faces:?} faces, {:?}", environment.segment_name(id.part(key)), segment.light);
            (name, figure.segment_frame(key).to_cols_array().to_vec())
        }));
        all.extend(
            figure
                .sites()
                .map(|(key, site)| (environment.site_name(id.part(key)), site.location.to_cols_array().to_vec())),
        );
        all.extend(figure.joints().map(|(key, _)| (environment.joint_name(id.part(key)), figure.values(key).to_vec())));
        all.extend(figure.constraints().map(|(key, constraint)| {
            let goal = constraint.reach().and_then(|reach| environment.goal_frame(reach)).unwrap_or_default();
            (format!("{} {}", environment.constraint_name(id.part(key)), constraint.on), goal.to_cols_array().to_vec())
        }));
    }
    all
}

fn numbers_in(value: &serde_json::Value) -> Vec<f64> {
    match value {
        serde_json::Value::Array(items) => items.iter().flat_map(numbers_in).collect(),
        serde_json::Value::Object(fields) => fields.values().flat_map(numbers_in).collect(),
        other => other.as_f64().into_iter().collect(),
    }
}

/// The things, the collisions and each human's scores at a frame.
fn frame(session: &mut Session, time: u32) -> Vec<Named> {
    session.ok(&format!("set_time({time});"));
    let mut all = things(session.environment());
    if !session.scene().collision_sets().is_empty() {
        all.push((session.query("print_collisions();").to_string(), Vec::new()));
    }
    let humans = session.environment().figures().filter(|(_, figure)| pantin_sim::Human::of(figure).is_some());
    for name in humans.map(|(_, figure)| figure.name().clone()).collect::<Vec<_>>() {
        for query in [format!("print_low_back({name});"), format!("print_reba({name}, left);")] {
            let is_scored = session.run(&query).is_ok();
            let score = session
                .output
                .take_lines()
                .pop()
                .filter(|_| is_scored)
                .map(|line| serde_json::from_str(&line).unwrap());
            all.push((query, score.as_ref().map_or(Vec::new(), numbers_in)));
        }
    }
    all
}

fn check_reopening(session: &mut Session) {
    let has_trial = session.scene().describe_trial().is_some();
    session.warnings();
    let mut reopened = session.reopen();
    assert_eq!(session.warnings().concat().contains("trial pose"), has_trial);
    assert_eq!(reopened.scene().time(), session.scene().time());
    assert_eq!(reopened.query("print_motions();"), session.query("print_motions();"));
    assert_eq!(reopened.scene().next_motion_id(), session.scene().next_motion_id());
    session.scene_mut().discard_trial();
    for time in 0..=session.scene().last_frame().min(40) + 1 {
        let (ours, theirs) = (frame(session, time), frame(&mut reopened, time));
        let is_near = |(one, other): (&f64, &f64)| (one - other).abs() <= SAME;
        let is_same = |(one, other): &(&Named, &Named)| {
            one.0 == other.0 && one.1.len() == other.1.len() && one.1.iter().zip(&other.1).all(is_near)
        };
        let differing = ours.iter().zip(&theirs).find(|pair| !is_same(pair));
        assert!(differing.is_none() && ours.len() == theirs.len(), "frame {time} reopens otherwise: {differing:?}");
    }
}

/// Prints the commands of a sequence that fails.
struct Witness(Session);

impl Drop for Witness {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("after:\n{}", self.0.recorded_script(None));
        }
    }
}

/// Shows that the sequences do real work, and are not merely refused.
#[derive(Default)]
struct Tally {
    tried: usize,
    made: Vec<String>,
}

fn check_sequence(has_human: bool, has_scenery: bool, steps: &[Step], tally: &mut Tally) {
    let extras = [(has_human, HUMAN), (has_scenery, SCENERY)].map(|(is_wanted, jcl)| if is_wanted { jcl } else { "" });
    let Witness(session) = &mut Witness(Session::in_window(&format!("{ARM}{PROPS}{}", extras.concat())));
    session.clear_history();
    for step in steps {
        let has_edited = take_and_check(session, step);
        if let Step::Edit(command, _) = step {
            tally.tried += 1;
            tally.made.extend(has_edited.then(|| command.name().to_owned()));
        }
    }
    assert_same(&state(&mut session.replay()), &state(session), "replay");
    check_reopening(session);
}

#[test]
fn no_sequence_of_edits_loses_work() {
    let setting = |name, usual| std::env::var(name).map_or(usual, |number| number.parse().unwrap());
    let config = Config {
        cases: setting("PANTIN_SEQUENCES", 40),
        rng_seed: RngSeed::Fixed(setting("PANTIN_SEED", 1).into()),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    };
    let tally = std::cell::RefCell::default();
    let sequences = (any::<bool>(), prop::bool::weighted(0.3), steps());
    let outcome = TestRunner::new(config).run(&sequences, |(has_human, has_scenery, steps)| {
        check_sequence(has_human, has_scenery, &steps, &mut tally.borrow_mut());
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    let Tally { tried, made } = tally.into_inner();
    let kinds: BTreeSet<_> = made.iter().collect();
    println!("{} of {tried} edits were made, by {} commands", made.len(), kinds.len());
    assert!(made.len() * 2 > tried && kinds.len() > 80);
}
