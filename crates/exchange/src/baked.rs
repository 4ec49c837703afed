//! A figure's motion as animation files hold it: each bone's frame in its parent's, at every frame.

use glam::{DAffine3, DQuat, DVec3};
use pantin_files::Diagnostic;
use peabody::{Environment, Figure, FigureId, Kind, Link, ModelError, SegmentKey};

/// The most poses of moving bones that one file is given: a human for over two hours.
const MOST_POSES: usize = 20_000_000;

#[derive(Clone, Copy)]
pub(crate) struct Pose {
    pub(crate) turn: DQuat,
    pub(crate) place: DVec3,
}

pub(crate) struct Bone {
    pub(crate) segment: SegmentKey,
    /// An earlier bone.
    pub(crate) parent: Option<usize>,
    pub(crate) segment_from_bone: DAffine3,
    /// From the first frame until the last in which it moved.
    poses: Vec<Pose>,
}

impl Bone {
    pub(crate) fn pose(&self, frame: usize) -> Pose {
        self.poses[frame.min(self.poses.len() - 1)]
    }

    pub(crate) fn turns(&self) -> bool {
        self.poses.iter().any(|pose| !pose.turn.abs_diff_eq(self.poses[0].turn, 1e-9))
    }

    pub(crate) fn leaves(&self, place: DVec3) -> bool {
        self.poses.iter().any(|pose| !pose.place.abs_diff_eq(place, 1e-7))
    }

    /// Returns how many poses that added.
    fn record(&mut self, frame: usize, parent_from_bone: DAffine3) -> usize {
        let (turn, place) = (DQuat::from_mat3(&parent_from_bone.matrix3).normalize(), parent_from_bone.translation);
        let (last, before) = (self.poses.last().copied().unwrap_or(Pose { turn, place }), self.poses.len());
        // Of the two quaternions for a rotation, the nearer, so that players blend the short way round.
        let turn = if turn.dot(last.turn) < 0.0 { -turn } else { turn };
        if frame == 0 || !(turn.abs_diff_eq(last.turn, 1e-12) && place.abs_diff_eq(last.place, 1e-9)) {
            self.poses.resize(frame, last);
            self.poses.push(Pose { turn, place });
        }
        self.poses.len() - before
    }
}

/// Figures as they first stand, and how they then move.
pub(crate) struct Baked<'a> {
    pub(crate) environment: &'a Environment,
    pub(crate) figures: Vec<(&'a Figure, Vec<Bone>)>,
    pub(crate) frames: usize,
    pub(crate) rate_hz: f64,
}

/// The frames after the first.
pub(crate) struct Later<'a> {
    pub(crate) frames: &'a mut dyn Iterator<Item = Environment>,
    pub(crate) rate_hz: f64,
}

impl<'a> Baked<'a> {
    pub(crate) fn new(
        environment: &'a Environment,
        later: Later<'_>,
        ids: &[FigureId],
        segment_from_bone: impl Fn(&Link) -> DAffine3,
    ) -> Result<Self, Diagnostic> {
        let mut baked = Self { environment, figures: Vec::new(), frames: 0, rate_hz: later.rate_hz };
        for &id in ids {
            let figure = environment.figure(id).ok_or(ModelError::Deleted(Kind::Figure))?;
            let bones = figure.tree().links().iter().map(|link| Bone {
                segment: link.segment,
                parent: link.parent,
                segment_from_bone: segment_from_bone(link),
                poses: Vec::new(),
            });
            baked.figures.push((figure, bones.collect()));
        }
        let (mut poses, mut revisions) = (0, vec![None; ids.len()]);
        for environment in std::iter::once(environment.clone()).chain(later.frames) {
            for ((&id, (_, bones)), revision) in ids.iter().zip(&mut baked.figures).zip(&mut revisions) {
                let figure = environment.figure(id).ok_or(ModelError::Deleted(Kind::Figure))?;
                if revision.replace(figure.revision()) != Some(figure.revision()) {
                    poses += record(bones, figure, baked.frames)?;
                }
            }
            if poses > MOST_POSES {
                return Err(Diagnostic::error(format!("the motion is over the limit of {MOST_POSES} bone poses")));
            }
            baked.frames += 1;
        }
        Ok(baked)
    }
}

fn record(bones: &mut [Bone], figure: &Figure, frame: usize) -> Result<usize, ModelError> {
    let (mut world, mut added) = (Vec::<DAffine3>::with_capacity(bones.len()), 0);
    for bone in bones {
        figure.segment(bone.segment).ok_or(ModelError::Deleted(Kind::Segment))?;
        let own = figure.segment_frame(bone.segment) * bone.segment_from_bone;
        added += bone.record(frame, bone.parent.map_or(own, |parent| world[parent].inverse() * own));
        world.push(own);
    }
    Ok(added)
}
