//! Changing, listing and saving the motions that are on the timeline.

use super::motions::{velocity_control, weight, weight_function};
use crate::param::{boolean, frame, integer, output_file};
use crate::{Blame, Call, Failure, Outcome, Param, Table, Workbench};
use pantin_files::Diagnostic;
use pantin_sim::timeline::{Motion, MotionId, Span, VelocityControl, WeightFunction};
use peabody::syntax::Value;
use serde_json::json;

pub(super) fn add(table: &mut Table) {
    add_timing(table);
    add_pacing(table);
    let help = "Prints the `motions`, each with its `number`, `figure`, `part`, `description`, `start`, `end`, whether it \
        is `muted`, and its `jcl`.";
    table.menu("info").query("print_motions", help, (), print_motions);
    let help = "Writes the motions as JCL. Read after the scene as it is at frame 0, they make the same frames again.";
    table.menu("write").query("write_motions", help, output_file(&["jcl"]), |bench, path| {
        let script = bench.motion_script(false)?;
        pantin_files::save(&path, |out| out.write_all(script.as_bytes()))?;
        super::files::wrote(bench, &path)
    });
}

/// A motion's number. 0 is the newest, which serves a script that cannot know how many there are.
fn motion() -> Param<u32> {
    integer("motion", 0..=u32::MAX)
}

fn find(bench: &Workbench, number: u32) -> Outcome<(MotionId, Motion)> {
    let newest = || {
        bench.scene().motions().last().map(|(id, _)| id).ok_or_else(|| Failure::at("motion", "there are no motions"))
    };
    let id = if number == 0 { newest()? } else { MotionId(number) };
    Ok((id, bench.scene().require_motion(id).blame("motion")?.clone()))
}

fn now<T: 'static, V: Into<crate::Argument> + 'static>(param: Param<T>, get: fn(&Motion) -> V) -> Param<T> {
    param.current(move |bench, number: u32| find(bench, number).ok().map(|(_, motion)| get(&motion)))
}

fn edit(bench: &mut Workbench, number: u32, edit: impl FnOnce(&mut Motion)) -> Outcome {
    let (id, mut motion) = find(bench, number)?;
    edit(&mut motion);
    Ok(bench.scene_mut().replace_motion(id, motion)?)
}

fn add_timing(table: &mut Table) {
    let mut menu = table.menu("motion/edit");
    let span = (motion(), now(frame("start"), |own| own.span.start()), now(frame("end"), |own| own.span.end()));
    menu.edit(
        "move_motion",
        "Slides or stretches a motion. Motion 0 is the newest.",
        span,
        |bench, (number, start, end)| {
            let span = Span::new(start, end).blame("end")?;
            edit(bench, number, |motion| motion.span = span)
        },
    );
    let help = "Copies a motion to `start`, or to just after itself.";
    menu.edit("duplicate_motion", help, (motion(), frame("start").optional()), |bench, (number, start)| {
        let (_, mut copy) = find(bench, number)?;
        let start = start.unwrap_or(copy.span.end());
        copy.span = Span::new(start, start.saturating_add(copy.span.frames())).blame("start")?;
        Ok(bench.scene_mut().add_motion(copy).map(drop)?)
    });
    let help = "Makes a motion do nothing, or act again.";
    menu.edit("mute_motion", help, (motion(), boolean("muted").or(true)), |bench, (number, muted)| {
        edit(bench, number, |motion| motion.muted = muted)
    });
    menu.edit("delete_motion", "Deletes a motion.", motion(), |bench, number| {
        let (id, _) = find(bench, number)?;
        Ok(bench.scene_mut().remove_motion(id)?)
    });
    let help = "Leaves out the next `count` numbers for motions. A saved scene uses it so that each keeps its number.";
    menu.edit("skip_motion_numbers", help, integer("count", 1..=u32::MAX).or(1), |bench, count| {
        bench.scene_mut().skip_motion_ids(count);
        Ok(())
    });
    let goal = crate::param::value("goal").current(|bench, number: u32| {
        find(bench, number).ok()?.1.action().record(bench.start_environment()).arguments.first().cloned()
    });
    let help = "Gives a motion another goal: whatever its command takes after `end`.";
    menu.edit("set_motion_goal", help, (motion(), goal), set_goal);
}

fn add_pacing(table: &mut Table) {
    let mut menu = table.menu("motion/edit");
    let help = "Sets a motion's share where it overlaps others on the same part.";
    menu.edit("set_motion_weight", help, (motion(), now(weight(), |own| own.weight)), |bench, (number, weight)| {
        edit(bench, number, |motion| motion.weight = weight)
    });
    let function = now(weight_function(), |own| word(&WeightFunction::ALL, own.weight_function));
    menu.edit(
        "set_motion_weight_function",
        "Sets how a motion's weight changes.",
        (motion(), function),
        |bench, (number, function)| edit(bench, number, |motion| motion.weight_function = function),
    );
    let control = now(velocity_control(), |own| word(&VelocityControl::ALL, own.velocity_control));
    menu.edit(
        "set_motion_velocity_control",
        "Sets how a motion's speed changes.",
        (motion(), control),
        |bench, (number, control)| edit(bench, number, |motion| motion.velocity_control = control),
    );
}

fn word<T: PartialEq>(words: &[(&'static str, T)], value: T) -> &'static str {
    words.iter().find(|(_, own)| *own == value).map_or("", |(word, _)| word)
}

/// Makes the motion again with its own command, so that this serves every kind.
fn set_goal(bench: &mut Workbench, (number, goal): (u32, Value)) -> Outcome {
    let (id, motion) = find(bench, number)?;
    let mut record = motion.action().record(bench.start_environment());
    *record.arguments.first_mut().ok_or_else(|| Failure::at("motion", "this motion has no goal"))? = goal;
    let before = bench.scene().clone();
    let made = bench.call(&creation(&motion, record)).blame("goal").and_then(|()| find(bench, 0));
    *bench.scene_mut() = before;
    let (_, mut remade) = made?;
    remade.muted = motion.muted;
    Ok(bench.scene_mut().replace_motion(id, remade)?)
}

fn creation(motion: &Motion, record: pantin_sim::timeline::Record) -> Call {
    let mut pacing = [
        (motion.weight != 1.0).then(|| Value::from(motion.weight)),
        (motion.weight_function != WeightFunction::default())
            .then(|| word(&WeightFunction::ALL, motion.weight_function).into()),
        (motion.velocity_control != VelocityControl::default())
            .then(|| word(&VelocityControl::ALL, motion.velocity_control).into()),
    ];
    // Its signature is fixed with the velocity first.
    if record.command == "create_joint_motion" {
        pacing.rotate_right(1);
    }
    let span = [motion.span.start(), motion.span.end()].map(|frame| Value::from(f64::from(frame)));
    let given = record.subject.into_iter().chain(span).chain(record.arguments).map(Some).chain(pacing);
    given.map(|value| value.filter(|value| !value.items().is_empty())).fold(Call::new(record.command), Call::with)
}

impl Workbench {
    /// The JCL that makes every motion. With `keeps_numbers`, in a scene that has had none, each gets its number back.
    pub(crate) fn motion_script(&self, keeps_numbers: bool) -> Result<String, Diagnostic> {
        let (mut script, mut next) = (String::new(), 1);
        let mut skip_to = |script: &mut String, id: MotionId| {
            let skipped = id.0 - std::mem::replace(&mut next, id.0.saturating_add(1));
            if keeps_numbers && skipped > 0 {
                script.push_str(&format!("skip_motion_numbers({skipped});\n"));
            }
        };
        for (id, motion) in self.scene().motions() {
            skip_to(&mut script, id);
            script.push_str(&creation(motion, motion.action().record(self.start_environment())).to_jcl(self)?);
            script.push_str(if motion.muted { "\nmute_motion(0);\n" } else { "\n" });
        }
        skip_to(&mut script, self.scene().next_motion_id());
        Ok(script)
    }
}

fn print_motions(bench: &mut Workbench, (): ()) -> Outcome {
    let environment = bench.start_environment();
    let motions = bench.scene().motions().map(|(id, motion)| {
        Ok(json!({
            "number": id.0,
            "figure": &**environment[motion.figure()].name(),
            "part": motion.part(environment),
            "description": motion.describe(environment),
            "start": motion.span.start(),
            "end": motion.span.end(),
            "muted": motion.muted,
            "jcl": creation(motion, motion.action().record(environment)).to_jcl(bench)?,
        }))
    });
    let motions: Result<Vec<_>, Diagnostic> = motions.collect();
    bench.print(json!({"motions": motions?}));
    Ok(())
}
