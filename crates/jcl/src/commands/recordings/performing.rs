//! Carrying a recording over to a human or a character.

use super::{RATE_HZ, lay_out, span_of};
use crate::{Blame, Failure, Outcome, Workbench, formats};
use pantin_exchange::{ImportOptions, Imported, UpAxis};
use pantin_files::{Diagnostic, FilePath};
use pantin_retarget::{BoneMap, Options, Performance, retarget_with, up_axis};
use pantin_sim::Human;
use pantin_sim::timeline::Motion;
use peabody::syntax::Value;
use peabody::{Clip, Figure, FigureId, Mover};

type Titled = (String, Clip);
type Reading = (FigureId, FilePath, u32, Option<Value>, Option<Value>, Option<UpAxis>);

pub(super) fn read_motion(bench: &mut Workbench, (id, file, start, map, wanted, up): Reading) -> Outcome {
    let mut options = ImportOptions::default();
    options.keep_offsets = true;
    let Imported { figure, mut clips, .. } = formats::imported(bench, &file, &options)?;
    if clips.is_empty() {
        return Err(Failure::at("file", format!("`{file}` holds no motion")));
    }
    match wanted {
        Some(wanted) => clips = vec![clips.swap_remove(chosen(&clips, &wanted, &file).blame("clip")?)],
        None if clips.len() > 1 => bench.say(format!("Taking all its clips, one after another: {}", titles(&clips))),
        None => {}
    }
    let (options, mut warnings) = (retarget_options(map, up, &figure)?, Vec::new());
    for (_, clip) in &mut clips {
        let pose = |_: &mut Workbench, frame| posed(&figure, clip, frame);
        *clip = carry_over(bench, id, span_of(start, clip)?.frames(), &options, pose, &mut warnings)?;
    }
    perform(bench, id, start, clips, warnings)
}

fn titles(clips: &[Titled]) -> String {
    clips.iter().map(|(title, _)| format!("`{title}`")).collect::<Vec<_>>().join(", ")
}

/// By its title, or by its number from 1.
fn chosen(clips: &[Titled], wanted: &Value, file: &FilePath) -> Result<usize, Diagnostic> {
    let found = match wanted.as_str() {
        Some(wanted) => {
            // Blender puts the armature's name in front.
            let is_like = |title: &str| title.rsplit('|').next().is_some_and(|end| end.eq_ignore_ascii_case(wanted));
            let mut alike = (0..clips.len()).filter(|&index| is_like(&clips[index].0));
            let only = alike.next().filter(|_| alike.next().is_none());
            clips.iter().position(|(title, _)| title == wanted).or(only)
        }
        None => wanted.to_integer::<usize>()?.checked_sub(1).filter(|&index| index < clips.len()),
    };
    found.ok_or_else(|| Diagnostic::error(format!("`{file}` has no clip {wanted}: it has {}", titles(clips))))
}

fn posed(figure: &Figure, clip: &Clip, frame: u32) -> Figure {
    let mut posed = figure.clone();
    clip.pose(&mut posed, clip.position(frame.into(), RATE_HZ));
    posed
}

type Retargeting = (FigureId, FigureId, Option<u32>, Option<Value>, Option<UpAxis>);

pub(super) fn retarget_motion(bench: &mut Workbench, (id, source, start, map, up): Retargeting) -> Outcome {
    let title = bench.environment()[source].name().to_string();
    let own = bench.scene().motions().filter(|(_, motion)| motion.figure() == source && !motion.muted);
    let spans = own.map(|(_, motion)| (motion.span.start(), motion.span.end()));
    let still = || Failure::at("source", format!("`{title}` has no motion on the timeline"));
    let (first, end) = spans.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).ok_or_else(still)?;
    // A Pantin human lives in the scene's own axes, however it lies.
    let up = up.or(Human::of(&bench.environment()[source]).map(|_| UpAxis::Y));
    let (options, mut warnings) = (retarget_options(map, up, &bench.environment()[source])?, Vec::new());
    let pose = |bench: &mut Workbench, frame| bench.scene_mut().environment_at(first + frame)[source].clone();
    let clip = carry_over(bench, id, end - first, &options, pose, &mut warnings)?;
    perform(bench, id, start.unwrap_or(first), vec![(title, clip)], warnings)
}

fn retarget_options(map: Option<Value>, up: Option<UpAxis>, source: &Figure) -> Outcome<Options> {
    let mut options = Options::default();
    (options.map, options.up) = (bone_map(map, source).blame("map")?, up.map(UpAxis::direction));
    Ok(options)
}

fn bone_map(pairs: Option<Value>, source: &Figure) -> Result<BoneMap, Diagnostic> {
    let mut map = BoneMap::default();
    let Some(pairs) = pairs.filter(|pairs| !pairs.items().is_empty()) else { return Ok(map) };
    for pair in crate::commands::named_pairs(&pairs) {
        let names = if let [part, bone] = pair.items() { part.as_str().zip(bone.as_str()) } else { None };
        let (part, bone) = names.ok_or_else(|| pair.mismatch("a pair such as `(left_palm, \"Hand 1\")`"))?;
        map.set(part, source, bone)?;
    }
    Ok(map)
}

/// A performance that shows its progress, and can be cancelled.
struct Source<'a, P> {
    bench: &'a mut Workbench,
    frames: u32,
    pose: P,
    stopped: Outcome,
}

impl<P: FnMut(&mut Workbench, u32) -> Figure> Performance for Source<'_, P> {
    fn frames(&self) -> usize {
        self.frames as usize
    }

    fn pose(&mut self, frame: usize) -> Figure {
        (self.pose)(self.bench, frame as u32)
    }

    fn goes_on(&mut self, share: f64) -> bool {
        self.stopped = self.bench.progress("Retargeting", Some(share));
        self.stopped.is_ok()
    }
}

fn carry_over(
    bench: &mut Workbench,
    id: FigureId,
    frames: u32,
    options: &Options,
    pose: impl FnMut(&mut Workbench, u32) -> Figure,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Clip> {
    let human = bench.environment()[id].clone();
    let mut source = Source { bench, frames, pose, stopped: Ok(()) };
    let clip = retarget_with(&mut source, RATE_HZ, options, &human, warnings);
    source.stopped?;
    Ok(clip?)
}

/// The animations that came with a character would blend with the new clips, so those in the way are muted.
fn perform(bench: &mut Workbench, id: FigureId, start: u32, clips: Vec<Titled>, warnings: Vec<Diagnostic>) -> Outcome {
    let mut said = std::collections::HashSet::new();
    bench.report_all(warnings.into_iter().filter(|warning| said.insert(warning.message.clone())).collect());
    let end = clips.iter().fold(start, |end, (_, clip)| end.saturating_add(clip.frames(RATE_HZ)));
    let is_character = Human::of(&bench.environment()[id]).is_none();
    let is_in_the_way = |motion: &Motion| {
        let is_retargeted = |clip: &Clip| clip.tracks().iter().any(|track| matches!(track.mover, Mover::Stand(_)));
        let overlaps = motion.span.start() < end && start < motion.span.end();
        let came_with_it = motion.action().as_clip().is_some_and(|playing| !is_retargeted(playing.clip()));
        is_character && motion.figure() == id && !motion.muted && overlaps && came_with_it
    };
    let in_the_way = bench.scene().motions().filter(|(_, motion)| is_in_the_way(motion));
    for (number, mut motion) in in_the_way.map(|(number, motion)| (number, motion.clone())).collect::<Vec<_>>() {
        let title = motion.describe(bench.environment());
        motion.muted = true;
        bench.scene_mut().replace_motion(number, motion)?;
        bench.warn(format!("motion {number}, `{title}`, is muted, since it plays at the same frames"));
    }
    lay_out(bench, id, start, clips)
}

/// What to tell someone whose recording of a person has been read lying on its side or upside down.
pub(crate) fn advice_on_standing(bench: &mut Workbench, figure: &Figure, clips: &[Titled]) -> Option<String> {
    let clip = clips.first().map(|(_, clip)| clip);
    let pose = |_: &mut Workbench, frame| clip.map_or_else(|| figure.clone(), |clip| posed(figure, clip, frame));
    let frames = clip.map_or(1, |clip| clip.frames(RATE_HZ));
    let up = up_axis(&mut Source { bench, frames, pose, stopped: Ok(()) })?;
    let (name, _) = UpAxis::ALL.iter().find(|(_, axis)| *axis != UpAxis::Y && axis.direction() == up)?;
    Some(format!(r#"this skeleton lies along {name}; to stand it up, give `read_file` "{name}" for `up`"#))
}
