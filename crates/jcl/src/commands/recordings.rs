//! Recorded motion: putting clips on the timeline, carrying them over to humans, and writing the timeline out.

use super::motions::{end, start, velocity_control, weight, weight_function};
use crate::param::{figure, frame, human, input_file, text, value};
use crate::{Blame, Failure, Outcome, Table, Workbench, formats};
use pantin_exchange::{ExportOptions, Format, ImportOptions, Imported};
use pantin_files::{Diagnostic, FilePath};
use pantin_psurf::Bounds;
use pantin_retarget::{BoneMap, Performance, retarget};
use pantin_sim::timeline::{ClipMotion, FRAME_RATE, Motion, Span};
use peabody::syntax::Value;
use peabody::{Clip, Figure, FigureId, sampling};
use std::path::Path;

const RATE_HZ: f64 = FRAME_RATE as f64;

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("motion/capture");
    let map = || value("map").optional();
    let extensions: Vec<_> = Format::ALL.iter().filter(|own| own.holds_motion()).map(|own| own.extension()).collect();
    let help = "Makes a human perform the motion in a BVH or glTF file, from where it stands, with its feet kept planted. \
        `map` pairs its segments with bones whose names are not recognised: `((left_palm, \"Hand 1\"), ...)`.";
    menu.edit("read_motion", help, (human(), input_file(&extensions), frame("start").or(0), map()), read_motion);
    let help = "Makes a human do what another figure does on the timeline, at the same frames unless `start` is given. \
        `map` is as for `read_motion`.";
    let parameters = (human(), figure().named("source"), frame("start").optional(), map());
    menu.edit("retarget_motion", help, parameters, retarget_motion);
    let help = "Plays recorded joint values, fitted to the span. This is how imported motions are saved.";
    let (weight, function, velocity) =
        (weight().optional(), weight_function().optional(), velocity_control().optional());
    let parameters = (figure(), start(), end(), text("title"), value("clip"), weight, function, velocity);
    menu.edit(
        "create_clip_motion",
        help,
        parameters,
        |bench, (id, start, end, title, clip, weight, function, velocity)| {
            let clip = Clip::from_value(&clip).blame("clip")?;
            let action = ClipMotion::new(bench.environment(), id, &title, clip).blame("clip")?;
            bench.add_motion(start, end, action, (weight, function, velocity))
        },
    );
}

/// Puts clips on the timeline one after another, each at the speed of its recording.
pub(crate) fn lay_out(bench: &mut Workbench, id: FigureId, mut start: u32, clips: Vec<(String, Clip)>) -> Outcome {
    for (title, clip) in clips {
        let span = span_of(start, &clip)?;
        let action = ClipMotion::new(bench.environment(), id, &title, clip)?;
        let number = bench.scene_mut().add_motion(Motion::new(span, action))?;
        bench.say(format!("Made motion {number}, of {} frames", span.frames()));
        start = span.end();
    }
    Ok(())
}

/// Whether a skeleton is long in z both as it is posed and at rest, as one from a program with z up is.
pub(crate) fn lies_along_z(figure: &Figure) -> bool {
    [figure, &sampling::at_zero(figure)].into_iter().all(|pose| {
        let size =
            Bounds::around(pose.segment_frames().map(|(_, frame)| frame.translation)).map(|own| own.max - own.min);
        size.is_some_and(|size| size.z > 2.0 * size.y && size.z > size.x / 2.0)
    })
}

fn span_of(start: u32, clip: &Clip) -> Outcome<Span> {
    Ok(Span::new(start, start.saturating_add(clip.frames(RATE_HZ)))?)
}

fn read_motion(bench: &mut Workbench, (id, file, start, map): (FigureId, FilePath, u32, Option<Value>)) -> Outcome {
    let mut options = ImportOptions::default();
    options.keep_offsets = true;
    let Imported { figure, mut clips, .. } = formats::imported(bench, &file, &options)?;
    if clips.is_empty() {
        return Err(Failure::at("file", format!("`{file}` holds no motion")));
    }
    let map = bone_map(map, &figure).blame("map")?;
    for (_, clip) in &mut clips {
        let pose = |_: &mut Workbench, frame: u32| {
            let mut posed = figure.clone();
            clip.pose(&mut posed, clip.position(frame.into(), RATE_HZ));
            posed
        };
        *clip = carry_over(bench, id, span_of(start, clip)?.frames(), &map, pose)?;
    }
    lay_out(bench, id, start, clips)
}

type Retargeting = (FigureId, FigureId, Option<u32>, Option<Value>);

fn retarget_motion(bench: &mut Workbench, (id, source, start, map): Retargeting) -> Outcome {
    let title = bench.environment()[source].name().to_string();
    let own = bench.scene().motions().filter(|(_, motion)| motion.figure() == source && !motion.muted);
    let spans = own.map(|(_, motion)| (motion.span.start(), motion.span.end()));
    let still = || Failure::at("source", format!("`{title}` has no motion on the timeline"));
    let (first, end) = spans.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).ok_or_else(still)?;
    let map = bone_map(map, &bench.environment()[source]).blame("map")?;
    let pose = |bench: &mut Workbench, frame| bench.scene_mut().environment_at(first + frame)[source].clone();
    let clip = carry_over(bench, id, end - first, &map, pose)?;
    lay_out(bench, id, start.unwrap_or(first), vec![(title, clip)])
}

fn bone_map(pairs: Option<Value>, source: &Figure) -> Result<BoneMap, Diagnostic> {
    let mut map = BoneMap::default();
    let Some(pairs) = pairs else { return Ok(map) };
    for pair in super::named_pairs(&pairs) {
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
    map: &BoneMap,
    pose: impl FnMut(&mut Workbench, u32) -> Figure,
) -> Outcome<Clip> {
    let human = bench.environment()[id].clone();
    let mut source = Source { bench, frames, pose, stopped: Ok(()) };
    let clip = retarget(&mut source, RATE_HZ, map, &human);
    source.stopped?;
    Ok(clip?)
}

/// Writes every frame of the timeline, or the scene as it stands where there is no motion.
pub(crate) fn export(
    bench: &mut Workbench,
    format: Format,
    mut figures: Vec<FigureId>,
    path: &Path,
    options: &ExportOptions,
) -> Outcome {
    if format == Format::Bvh && figures.len() > 1 {
        figures.retain(|&id| bench.environment()[id].joints().len() > 0);
        if figures.len() != 1 {
            let cause =
                format!("a .bvh file holds one figure, and {} have joints: name the one to write", figures.len());
            return Err(Failure::at("file", cause));
        }
    }
    let scene = bench.scene_mut();
    let end = scene.motions().filter(|(_, motion)| !motion.muted).map(|(_, motion)| motion.span.end()).max();
    let first = if end.is_some() { scene.environment_at(0) } else { scene.environment().clone() };
    let later = (1..end.unwrap_or(0)).map(|frame| scene.environment_at(frame));
    Ok(pantin_exchange::export_motion(&first, later, RATE_HZ, &figures, path, options)?)
}
