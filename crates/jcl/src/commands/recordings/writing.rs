//! Writing the timeline as BVH or glTF.

use super::RATE_HZ;
use super::between::{Moments, at_own_speed};
use crate::param::{boolean, number};
use crate::{Failure, Outcome, Param, Workbench};
use pantin_exchange::{ExportOptions, Format, Take};
use pantin_files::FilePath;
use pantin_sim::timeline::Motion;
use peabody::{Environment, FigureId, Mover};
use std::cell::RefCell;
use std::collections::HashSet;
use std::path::Path;

const FRAMES_BETWEEN_REPORTS: usize = 256;

/// What the user said of how the timeline is to be written.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Pacing {
    pub(crate) rate_hz: Option<f64>,
    pub(crate) separate_clips: Option<bool>,
}

impl Pacing {
    pub(crate) const HELP: &str = "`rate` is in frames a second: that of the recording, or else 30, unless given.";

    pub(crate) fn rate() -> Param<Option<f64>> {
        number("rate").within(0.001..=10_000.0).optional()
    }

    pub(crate) fn separate_clips() -> Param<Option<bool>> {
        boolean("separate_clips").optional()
    }
}

/// A stretch of the timeline that becomes one animation. Its times are in the timeline's frames.
struct Stretch {
    name: String,
    start: f64,
    last: f64,
    rate_hz: f64,
}

impl Stretch {
    fn of(motion: &Motion, environment: &Environment) -> Self {
        let start = f64::from(motion.span.start());
        let (frames, rate_hz) = match at_own_speed(motion).map(|playing| playing.clip()) {
            Some(clip) if clip.samples() > 1 => {
                ((clip.samples() - 1) as f64 / clip.rate_hz() * RATE_HZ, clip.rate_hz())
            }
            _ => (f64::from(motion.span.frames() - 1), RATE_HZ),
        };
        Self { name: motion.describe(environment), start, last: start + frames, rate_hz }
    }

    /// All of the timeline, at the finest rate that the figures' motions have. A slow clip keeps its rate only if
    /// nothing else plays.
    fn whole(motions: &[Motion], figures: &[FigureId], environment: &Environment, path: &Path) -> Self {
        let parts: Vec<_> = motions.iter().map(|motion| Self::of(motion, environment)).collect();
        let is_written = |motion: &Motion| figures.contains(&motion.figure());
        if let [motion] = motions
            && motion.span.start() == 0
            && motion.action().as_clip().is_some()
            && is_written(motion)
        {
            return Self::of(motion, environment);
        }
        let rates = parts.iter().zip(motions).filter(|(_, motion)| is_written(motion)).map(|(part, _)| part.rate_hz);
        let last = parts.iter().map(|part| part.last).fold(0.0, f64::max);
        Self { name: FilePath::from(path).stem().into(), start: 0.0, last, rate_hz: rates.fold(RATE_HZ, f64::max) }
    }
}

/// Whether they lie as a glTF file's animations were laid out: alternatives, and not one performance.
fn are_a_library(motions: &[Motion], environment: &Environment) -> bool {
    let (mut titles, mut end) = (HashSet::new(), 0);
    motions.iter().all(|motion| {
        let tracks = at_own_speed(motion).map(|playing| playing.clip().tracks());
        tracks.is_some_and(|tracks| tracks.iter().all(|track| matches!(track.mover, Mover::Joint(_))))
            && motion.figure() == motions[0].figure()
            && motion.span.start() == std::mem::replace(&mut end, motion.span.end())
            && titles.insert(motion.describe(environment))
    })
}

fn stretches(
    bench: &mut Workbench,
    format: Format,
    figures: &[FigureId],
    path: &Path,
    separate: Option<bool>,
) -> Outcome<Vec<Stretch>> {
    let heard = bench.scene().motions().map(|(_, motion)| motion).filter(|motion| !motion.muted);
    let mut motions: Vec<_> = heard.cloned().collect();
    motions.sort_by_key(|motion| motion.span.start());
    let (environment, is_written) = (bench.environment(), |motion: &&Motion| figures.contains(&motion.figure()));
    let written: Vec<_> = motions.iter().filter(is_written).cloned().collect();
    let is_library = || written.len() > 1 && written.len() == motions.len() && are_a_library(&written, environment);
    if format == Format::Bvh && separate == Some(true) {
        return Err(Failure::at("separate_clips", "a .bvh file holds one motion"));
    }
    if !separate.unwrap_or_else(|| format != Format::Bvh && is_library()) {
        return Ok(vec![Stretch::whole(&motions, figures, environment, path)]);
    }
    let (clips, others): (Vec<_>, Vec<_>) = written.iter().partition(|motion| motion.action().as_clip().is_some());
    if clips.is_empty() {
        return Err(Failure::at("separate_clips", "no clip plays on the figures that are written"));
    }
    let stretches = clips.iter().map(|motion| Stretch::of(motion, environment)).collect();
    if !others.is_empty() {
        bench.warn_at("separate_clips", "motions that are not clips are written only where a clip plays too");
    }
    Ok(stretches)
}

/// Writes every frame of the timeline, or the scene as it stands where there is no motion.
pub(crate) fn export(
    bench: &mut Workbench,
    format: Format,
    mut figures: Vec<FigureId>,
    path: &Path,
    options: &ExportOptions,
    pacing: Pacing,
) -> Outcome {
    if format == Format::Bvh && figures.len() > 1 {
        figures.retain(|&id| bench.environment()[id].joints().len() > 0);
        if figures.len() != 1 {
            let cause =
                format!("a .bvh file holds one figure, and {} have joints: name the one to write", figures.len());
            return Err(Failure::at("file", cause));
        }
    }
    let stretches = stretches(bench, format, &figures, path, pacing.separate_clips)?;
    let is_still = bench.scene().motions().all(|(_, motion)| motion.muted);
    let first = if is_still { bench.environment().clone() } else { bench.scene_mut().environment_at(0) };
    let (bench, still) = (&RefCell::new(bench), is_still.then_some(&first));
    let takes = stretches.into_iter().map(|stretch| {
        let (rate_hz, mut moments) = (pacing.rate_hz.unwrap_or(stretch.rate_hz), Moments::default());
        let count = ((stretch.last - stretch.start) / RATE_HZ * rate_hz - 1e-4).ceil() as usize + 1;
        let frames = (0..count).map(move |index| {
            let mut bench = bench.borrow_mut();
            if (index + 1) % FRAMES_BETWEEN_REPORTS == 0 {
                bench.progress("Writing", Some(index as f64 / count as f64)).map_err(|stop| stop.diagnostic)?;
            }
            let time = (stretch.start + index as f64 / rate_hz * RATE_HZ).min((stretch.last - 1e-4).ceil());
            still.map_or_else(|| moments.at(bench.scene_mut(), time), |still| Ok(still.clone()))
        });
        Take::new(&stretch.name, rate_hz, frames)
    });
    Ok(pantin_exchange::export_takes(&first, takes.collect(), &figures, path, options)?)
}
