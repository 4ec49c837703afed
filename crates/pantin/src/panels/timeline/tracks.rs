//! Motions sorted into tracks by figure and part, and into lanes where they overlap.

use pantin_sim::Scene;
use pantin_sim::timeline::MotionId;
use std::collections::BTreeMap;
use std::ops::Range;

#[derive(Clone)]
pub(super) struct Bar {
    pub(super) id: MotionId,
    pub(super) frames: Range<u32>,
    pub(super) lane: usize,
    pub(super) description: String,
    pub(super) is_muted: bool,
}

pub(super) struct Track {
    pub(super) figure: String,
    /// Counts the figures that have motions.
    pub(super) figure_number: usize,
    pub(super) part: String,
    pub(super) bars: Vec<Bar>,
    pub(super) lane_count: usize,
}

pub(super) fn of(scene: &Scene) -> Vec<Track> {
    let environment = scene.environment();
    let mut grouped = BTreeMap::<_, Vec<_>>::new();
    for (id, motion) in scene.motions() {
        let figure = environment.figure(motion.figure()).map(|figure| figure.name().to_string()).unwrap_or_default();
        let (frames, description) = (motion.span.start()..motion.span.end(), motion.describe(environment));
        grouped.entry((figure, motion.part(environment))).or_default().push(Bar {
            id,
            frames,
            lane: 0,
            description,
            is_muted: motion.muted,
        });
    }
    let mut tracks = Vec::<Track>::new();
    for ((figure, part), mut bars) in grouped {
        let figure_number = tracks.last().map_or(0, |last| last.figure_number + usize::from(last.figure != figure));
        tracks.push(Track { lane_count: assign_lanes(&mut bars), figure, figure_number, part, bars });
    }
    tracks
}

fn assign_lanes(bars: &mut [Bar]) -> usize {
    bars.sort_by_key(|bar| bar.frames.start);
    let mut lane_ends = Vec::new();
    for bar in bars {
        bar.lane = lane_ends.iter().position(|&end| end <= bar.frames.start).unwrap_or(lane_ends.len());
        lane_ends.resize(lane_ends.len().max(bar.lane + 1), 0);
        lane_ends[bar.lane] = bar.frames.end;
    }
    lane_ends.len()
}
