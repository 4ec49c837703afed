//! Working frames out, and keeping them.
//!
//! A saved frame is a whole copy of the scene, which shares every figure that did not move. Going on from one is
//! therefore exactly what playing through it would have been. When they outgrow their limit, every other one is
//! dropped, and those between are worked out again when asked for.

use super::{Drive, MotionId, Motions, Run};
use crate::scene::{Settling, Workshop, World};
use peabody::{Constraint, Environment, JointState};
use std::collections::BTreeMap;
use std::sync::Arc;

/// About the most memory that saved frames take, in bytes.
const FRAME_MEMORY_LIMIT: usize = 256 << 20;

#[derive(Clone, Debug, Default)]
struct Frame {
    world: World,
    running: Vec<(MotionId, Arc<dyn Run>)>,
    bytes: usize,
}

/// A copy starts empty.
#[derive(Debug, Default)]
pub(super) struct Frames {
    start: Option<World>,
    saved: BTreeMap<u32, Frame>,
    /// The last one asked for, so that playing never goes back to a saved one.
    latest: Option<(u32, Frame)>,
    /// Frames whose numbers have this many trailing zero bits are saved.
    thinning: u32,
    bytes: usize,
}

impl Clone for Frames {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Frames {
    pub(super) fn starting_from(start: World) -> Self {
        Self { start: Some(start), ..Self::default() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.start.is_none()
    }

    pub(super) fn start(&self) -> Option<&World> {
        self.start.as_ref()
    }

    pub(super) fn size(&self) -> (usize, usize) {
        (self.saved.len(), self.bytes)
    }

    pub(super) fn discard_from(&mut self, first: u32) {
        self.bytes -= self.saved.split_off(&first).values().map(|frame| frame.bytes).sum::<usize>();
        self.latest.take_if(|(time, _)| *time >= first);
    }

    pub(super) fn world_at(&mut self, time: u32, motions: &Motions, workshop: &mut Workshop) -> World {
        let heard = || motions.iter().filter(|(_, motion)| !motion.muted);
        let known = self.saved.range(..=time).next_back().map(|(&at, frame)| (at, frame));
        let latest = self.latest.as_ref().map(|(at, frame)| (*at, frame)).filter(|&(at, _)| at <= time);
        let (mut next, mut frame) = match known.into_iter().chain(latest).max_by_key(|&(at, _)| at) {
            Some((at, frame)) => (at.saturating_add(1), frame.clone()),
            None => (0, Frame { world: self.start.clone().unwrap_or_default(), ..Frame::default() }),
        };
        let mut starts: Vec<_> = heard()
            .map(|(&id, motion)| (motion.span.start(), id))
            .filter(|&(at, _)| (next..=time).contains(&at))
            .collect();
        starts.sort_unstable_by(|a, b| b.cmp(a));
        while next <= time {
            if frame.running.is_empty() {
                // Nothing happens between motions.
                let Some(&(start, _)) = starts.last() else { break };
                next = start;
            }
            let starting = std::iter::from_fn(|| starts.pop_if(|&mut (at, _)| at == next).map(|(_, id)| id));
            frame.advance(next, starting, motions, workshop);
            self.keep(next, &frame);
            self.latest = Some((next, frame.clone()));
            next += 1;
        }
        frame.world
    }

    fn keep(&mut self, time: u32, frame: &Frame) {
        if time.trailing_zeros() >= self.thinning {
            self.bytes += frame.bytes;
            self.bytes -= self.saved.insert(time, frame.clone()).map_or(0, |old| old.bytes);
        }
        while self.bytes > FRAME_MEMORY_LIMIT && self.thinning < 31 {
            self.thinning += 1;
            self.saved.retain(|time, _| time.trailing_zeros() >= self.thinning);
            self.bytes = self.saved.values().map(|frame| frame.bytes).sum();
        }
    }
}

impl Frame {
    fn advance(
        &mut self,
        time: u32,
        starting: impl Iterator<Item = MotionId>,
        motions: &Motions,
        workshop: &mut Workshop,
    ) {
        let before = self.world.environment.clone();
        let mut drive = Drive::new(&mut self.world);
        for (_, run) in self.running.extract_if(.., |(id, _)| motions.get(id).is_none_or(|own| own.span.end() <= time))
        {
            run.postaction(&mut drive);
        }
        drive.commit();
        for id in starting {
            let motion = &motions[&id];
            self.running.push((id, motion.action().preaction(drive.environment(), motion.span).into()));
        }
        for (id, run) in &self.running {
            run.apply(&mut drive, motions[id].progress(time));
        }
        let driven = drive.commit();
        self.world.settle(workshop, Settling::Frame(&driven));
        self.bytes = unshared_bytes(&before, &self.world.environment);
    }
}

/// An estimate, from the sizes of what a figure copies when it changes.
fn unshared_bytes(before: &Environment, now: &Environment) -> usize {
    const FOR_EACH_FIGURE: usize = 96;
    const FOR_EACH_PART_OF_A_STRUCTURE: usize = 400;
    let changed = now.figures().filter_map(|(id, figure)| {
        let was = before.figure(id).filter(|was| was.revision() != figure.revision())?;
        let parts = figure.segments().len() + figure.joints().len() + figure.sites().count();
        let structure = if was.structure_revision() == figure.structure_revision() { 0 } else { parts };
        Some(
            size_of::<peabody::Figure>()
                + figure.segments().len() * size_of::<glam::DAffine3>()
                + figure.joints().len() * (size_of::<JointState>() + 8)
                + (figure.constraints().len() + 1) * (size_of::<Constraint>() + 8)
                + structure * FOR_EACH_PART_OF_A_STRUCTURE,
        )
    });
    size_of::<Frame>() * 2 + (now.figures().len() + 1) * FOR_EACH_FIGURE + changed.sum::<usize>()
}
