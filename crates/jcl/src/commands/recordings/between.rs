//! The scene at any moment, for a file whose frames are not the timeline's.

use super::RATE_HZ;
use pantin_files::Diagnostic;
use pantin_sim::Scene;
use pantin_sim::timeline::{ClipMotion, Motion, VelocityControl};
use peabody::{Environment, Figure, FigureId, Mover, Track};

/// The clip of a motion that plays it at the speed of its recording.
pub(super) fn at_own_speed(motion: &Motion) -> Option<&ClipMotion> {
    let is_steady = motion.velocity_control == VelocityControl::Constant;
    motion.action().as_clip().filter(|playing| is_steady && playing.clip().frames(RATE_HZ) == motion.span.frames())
}

/// Keeps the frames on either side of the last moment, since the timeline is quick only at going forward.
#[derive(Default)]
pub(super) struct Moments {
    around: Option<(u32, [Environment; 2])>,
}

impl Moments {
    /// `time` is in frames of the timeline. A clip that plays alone gives its own samples; all else is blended.
    pub(super) fn at(&mut self, scene: &mut Scene, time: f64) -> Result<Environment, Diagnostic> {
        if (time - time.round()).abs() < 1e-6 {
            return Ok(scene.environment_at(time.round() as u32));
        }
        let frame = time as u32;
        let around = self.around.take().filter(|(at, _)| *at == frame);
        let around = around.unwrap_or_else(|| (frame, [frame, frame + 1].map(|frame| scene.environment_at(frame))));
        let (_, [before, after]) = self.around.insert(around);
        let mut now = before.clone();
        for (id, figure) in before.figures() {
            if let Some((playing, start)) = lone_clip(scene, id, frame) {
                now.edit(id, |figure| playing.advance(figure, f64::from(frame - start), time - f64::from(start)))?;
            } else if let Some(next) = after.figure(id).filter(|next| next.revision() != figure.revision()) {
                now.edit(id, |figure| blend(figure, next, time.fract()))?;
            }
        }
        Ok(now)
    }
}

/// With its first frame, if it has samples that the timeline lacks and nothing else moves the figure until the next.
fn lone_clip(scene: &Scene, id: FigureId, frame: u32) -> Option<(&ClipMotion, u32)> {
    let is_playing = |motion: &&Motion| {
        !motion.muted && motion.figure() == id && motion.span.start() <= frame + 1 && frame < motion.span.end()
    };
    let mut motions = scene.motions().map(|(_, motion)| motion).filter(is_playing);
    let motion = motions.next().filter(|motion| motion.span.start() <= frame && motions.next().is_none())?;
    let playing = at_own_speed(motion).filter(|playing| playing.clip().rate_hz() != RATE_HZ)?;
    Some((playing, motion.span.start()))
}

fn blend(figure: &mut Figure, next: &Figure, share: f64) {
    let mut values = Vec::new();
    for (key, joint) in figure.joints().filter(|&(key, _)| next.joint(key).is_some()) {
        let (axes, both) = (joint.axes(), [figure.values(key), next.values(key)].concat());
        let between = Track::new(Mover::Joint(joint.name().clone()), axes.len(), both).at(share, axes);
        values.extend((0..axes.len()).map(|axis| (key, axis, between[axis])));
    }
    figure.set_axis_values(values);
    // What rides on another figure goes where that one takes it.
    if figure.attachment().is_none() && figure.root() == next.root() {
        let places = Track::of_place(figure.name().clone(), [figure.location(), next.location()]);
        figure.set_location(places.frame_at(share));
    }
}
