//! Working frames out, and keeping them.
//!
//! A saved frame is a whole copy of the scene, which shares every figure that did not move. Going on from one is
//! therefore exactly what playing through it would have been. When they outgrow their limit, every other one is
//! dropped, and those between are worked out again when asked for.

use super::{Drive, MotionId, Motions, Run};
use crate::scene::{Settling, Workshop, World};
use std::collections::BTreeMap;
use std::sync::Arc;

/// About the most memory that saved frames take, in bytes.
const FRAME_MEMORY_LIMIT: usize = 256 << 20;

#[derive(Clone, Debug)]
struct Frame {
    world: World,
    running: Vec<(MotionId, Arc<dyn Run>)>,
    bytes: usize,
}

#[derive(Debug, Default)]
pub(crate) struct Frames {
    start: Option<World>,
    saved: BTreeMap<u32, Frame>,
    /// The last one asked for, so that playing never goes back to a saved one.
    latest: Option<(u32, Frame)>,
    /// Frames whose numbers have this many trailing zero bits are saved.
    thinning: u32,
    bytes: usize,
    arrivals: BTreeMap<MotionId, Option<String>>,
    workshop: Workshop,
}

impl Frames {
    pub(crate) fn clear(&mut self) {
        *self = Self { workshop: std::mem::take(&mut self.workshop), ..Self::default() };
    }

    /// The start, as it was settled to play from.
    pub(crate) fn start(&self) -> Option<&World> {
        self.start.as_ref()
    }

    /// The motions that have arrived since this was last asked, each with how it fell short, if it did.
    pub(crate) fn take_arrivals(&mut self) -> BTreeMap<MotionId, Option<String>> {
        std::mem::take(&mut self.arrivals)
    }

    pub(crate) fn size(&self) -> (usize, usize) {
        (self.saved.len(), self.bytes)
    }

    pub(crate) fn discard_from(&mut self, first: u32) {
        self.bytes -= self.saved.split_off(&first).values().map(|frame| frame.bytes).sum::<usize>();
        self.latest.take_if(|(time, _)| *time >= first);
        self.arrivals.clear();
    }

    /// `start` and `motions` must be as they were last time, but for what has been discarded since.
    pub(crate) fn world_at(&mut self, time: u32, start: &World, motions: &Motions) -> World {
        let start = self.start.get_or_insert_with(|| {
            let mut settled = start.clone();
            settled.settle(&mut self.workshop, Settling::Command);
            settled
        });
        let heard = || motions.iter().filter(|(_, motion)| !motion.muted);
        let known = self.saved.range(..=time).next_back().map(|(&at, frame)| (at, frame));
        let latest = self.latest.as_ref().map(|(at, frame)| (*at, frame)).filter(|&(at, _)| at <= time);
        let (mut next, mut frame) = match known.into_iter().chain(latest).max_by_key(|&(at, _)| at) {
            Some((at, frame)) => (at.saturating_add(1), frame.clone()),
            None => (0, Frame { world: start.clone(), running: Vec::new(), bytes: 0 }),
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
            frame.advance(next, starting, motions, &mut self.workshop);
            self.arrivals.extend(frame.arrivals(next, motions));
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
        self.bytes = size_of::<Self>() * 2 + self.world.environment.unshared_bytes(&before);
    }

    /// The motions that end with this frame. One that is blended with another is not expected to arrive.
    fn arrivals(&self, time: u32, motions: &Motions) -> impl Iterator<Item = (MotionId, Option<String>)> {
        self.running.iter().filter(move |(id, _)| motions[id].span.end() == time + 1).map(|(id, run)| {
            let is_alone = |_: &String| {
                let channels = motions[id].action().channels();
                let others = self.running.iter().filter(|(other, _)| other != id);
                others.flat_map(|(other, _)| motions[other].action().channels()).all(|other| !channels.contains(&other))
            };
            (*id, run.shortfall(&self.world.environment).filter(is_alone))
        })
    }
}
