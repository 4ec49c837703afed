//! Figures' motions as animation files hold them: each bone's frame in its parent's, wherever that changes.

mod spool;

pub(crate) use spool::Key;

use glam::{DAffine3, DQuat, DVec3};
use pantin_files::Diagnostic;
use peabody::{Environment, Figure, FigureId, Kind, Link, ModelError, SegmentKey};
use spool::{Keys, Spool};
use std::io;
use std::path::Path;

/// One animation to write.
pub struct Take<'a> {
    name: String,
    rate_hz: f64,
    frames: Box<dyn Iterator<Item = Result<Environment, Diagnostic>> + 'a>,
}

impl<'a> Take<'a> {
    /// `frames` are asked for once, in order. An error among them ends the export, and leaves no file.
    pub fn new(name: &str, rate_hz: f64, frames: impl Iterator<Item = Result<Environment, Diagnostic>> + 'a) -> Self {
        Self { name: name.to_owned(), rate_hz, frames: Box::new(frames) }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Pose {
    pub(crate) turn: DQuat,
    pub(crate) place: DVec3,
}

impl Pose {
    fn of(frame: DAffine3) -> Self {
        Self { turn: DQuat::from_mat3(&frame.matrix3).normalize(), place: frame.translation }
    }
}

pub(crate) struct Bone {
    pub(crate) segment: SegmentKey,
    /// An earlier bone.
    pub(crate) parent: Option<usize>,
    pub(crate) segment_from_bone: DAffine3,
    /// As it stands when nothing plays.
    pub(crate) pose: Pose,
    /// Whether any take turns or shifts it from that pose.
    pub(crate) turns: bool,
    pub(crate) slides: bool,
    /// For each take. It holds still between keys, and the first and last frames are among them.
    pub(crate) keys: Vec<Keys>,
}

impl Bone {
    fn record(&mut self, frame: usize, mut pose: Pose, spool: &Spool) -> io::Result<()> {
        let Some(keys) = self.keys.last_mut() else { return Ok(()) };
        // Of the two quaternions for a rotation, the nearer, so that players blend the short way round.
        if pose.turn.dot(keys.last().map_or(self.pose, |key| key.pose).turn) < 0.0 {
            pose.turn = -pose.turn;
        }
        if let Some(Key { pose: last, .. }) = keys.last() {
            if pose.turn.abs_diff_eq(last.turn, 1e-12) && pose.place.abs_diff_eq(last.place, 1e-9) {
                return Ok(());
            }
            keys.hold_until(frame - 1, spool)?;
        }
        self.turns |= !pose.turn.abs_diff_eq(self.pose.turn, 1e-9);
        self.slides |= !pose.place.abs_diff_eq(self.pose.place, 1e-7);
        keys.push(Key { frame, pose }, spool)
    }
}

/// What is left of a [`Take`] once its frames have become keys.
pub(crate) struct Timing {
    pub(crate) name: String,
    pub(crate) rate_hz: f64,
    /// At least one.
    pub(crate) frames: usize,
}

/// Figures as they stand, and how they move.
pub(crate) struct Baked<'a> {
    pub(crate) environment: &'a Environment,
    pub(crate) figures: Vec<(&'a Figure, Vec<Bone>)>,
    pub(crate) takes: Vec<Timing>,
    spool: Spool,
}

impl<'a> Baked<'a> {
    /// Keys that outgrow a few megabytes wait in a temporary file beside `output`.
    pub(crate) fn new(
        environment: &'a Environment,
        takes: Vec<Take<'_>>,
        ids: &[FigureId],
        output: &Path,
        segment_from_bone: impl Fn(&Link) -> DAffine3,
    ) -> Result<Self, Diagnostic> {
        let mut baked = Self { environment, figures: Vec::new(), takes: Vec::new(), spool: Spool::beside(output) };
        for &id in ids {
            let figure = environment.figure(id).ok_or(ModelError::Deleted(Kind::Figure))?;
            let bone = |link: &Link| Bone {
                segment: link.segment,
                parent: link.parent,
                segment_from_bone: segment_from_bone(link),
                pose: Pose::of(DAffine3::IDENTITY),
                turns: false,
                slides: false,
                keys: Vec::new(),
            };
            let mut bones: Vec<_> = figure.tree().links().iter().map(bone).collect();
            poses(&bones, figure)?.into_iter().zip(&mut bones).for_each(|(pose, bone)| bone.pose = pose);
            baked.figures.push((figure, bones));
        }
        takes.into_iter().try_for_each(|take| baked.add(take, ids, output))?;
        Ok(baked)
    }

    fn add(&mut self, take: Take<'_>, ids: &[FigureId], output: &Path) -> Result<(), Diagnostic> {
        let Take { name, rate_hz, frames: environments } = take;
        if !(1e-3..=1e4).contains(&rate_hz) {
            return Err(Diagnostic::error("a motion needs from 0.001 to 10,000 frames a second"));
        }
        let unwritten = |cause| Diagnostic::error(format!("cannot write `{}`: {cause}", output.display()));
        self.figures.iter_mut().flat_map(|(_, bones)| bones).for_each(|bone| bone.keys.push(Keys::default()));
        let (mut frames, mut revisions) = (0_usize, vec![None; ids.len()]);
        for environment in environments {
            let environment = environment?;
            for ((&id, (_, bones)), revision) in ids.iter().zip(&mut self.figures).zip(&mut revisions) {
                let figure = environment.figure(id).ok_or(ModelError::Deleted(Kind::Figure))?;
                if revision.replace(figure.revision()) != Some(figure.revision()) {
                    for (pose, bone) in poses(bones, figure)?.into_iter().zip(bones) {
                        bone.record(frames, pose, &self.spool).map_err(unwritten)?;
                    }
                }
            }
            frames += 1;
        }
        let last = frames.checked_sub(1).ok_or_else(|| Diagnostic::error(format!("`{name}` has no frames")))?;
        for keys in self.figures.iter_mut().flat_map(|(_, bones)| bones).filter_map(|bone| bone.keys.last_mut()) {
            keys.hold_until(last, &self.spool).map_err(unwritten)?;
        }
        self.takes.push(Timing { name, rate_hz, frames });
        Ok(())
    }

    /// A bone's keys in one take, in order.
    pub(crate) fn keys<'s>(&'s self, bone: &'s Bone, take: usize) -> impl Iterator<Item = io::Result<Key>> + 's {
        bone.keys[take].read(&self.spool)
    }
}

fn poses(bones: &[Bone], figure: &Figure) -> Result<Vec<Pose>, ModelError> {
    let mut world = Vec::<DAffine3>::with_capacity(bones.len());
    let pose = |bone: &Bone| {
        figure.segment(bone.segment).ok_or(ModelError::Deleted(Kind::Segment))?;
        let frame = figure.segment_frame(bone.segment) * bone.segment_from_bone;
        world.push(frame);
        Ok(Pose::of(bone.parent.map_or(frame, |parent| world[parent].inverse() * frame)))
    };
    bones.iter().map(pose).collect()
}
