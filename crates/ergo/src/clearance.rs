//! How near a body comes to another figure.

use crate::bulk::Ball;
use crate::{Analysis, BodyPart};
use glam::{DAffine3, DVec3};
use pantin_psurf::{Bounds, Psurf};
use peabody::{FigureId, SegmentId, SegmentKey};

/// The narrowest place between a body and an obstacle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gap {
    /// In centimetres. Where they overlap, it is minus an estimate of the depth.
    pub distance: f64,
    /// The body's nearest segment.
    pub segment: SegmentKey,
    /// The obstacle's.
    pub obstacle: SegmentId,
    /// The nearest point of the body, then of the obstacle.
    pub points: [DVec3; 2],
}

/// A segment with a shape, where it stands.
struct Solid<'a> {
    id: SegmentId,
    psurf: &'a Psurf,
    frame: DAffine3,
    /// In its own frame.
    bounds: Bounds,
}

impl<'a> Analysis<'a> {
    /// The gap to another figure, unless that has no shape, or is the body itself or something that it carries.
    pub fn clearance(&self, obstacle: FigureId) -> Option<Gap> {
        self.environment.figure(obstacle)?;
        if self.environment.with_carriers(obstacle).any(|carrier| carrier == self.id) {
            return None;
        }
        let counts = |part| !(self.settings.hands_may_touch && matches!(part, BodyPart::Hand(_)));
        let obstacles = self.solids(obstacle);
        if let Some(mut balls) = self.bulk() {
            balls.retain(|ball| counts(ball.part));
            return gap_to_balls(&balls, &obstacles);
        }
        let mut own = self.solids(self.id);
        own.retain(|solid| counts(self.part_of(solid.id.key)));
        gap_to_solids(&own, &obstacles)
    }

    fn solids(&self, id: FigureId) -> Vec<Solid<'a>> {
        let figure = &self.environment[id];
        let solid = |(key, frame): (SegmentKey, DAffine3)| {
            let psurf = figure[key].psurf()?;
            Some(Solid { id: id.part(key), psurf, frame, bounds: psurf.bounds()? })
        };
        figure.segment_frames().filter_map(solid).collect()
    }
}

/// Measures the candidates in the order of the least that each could be, until none is left that could be narrower.
fn narrowest<T>(mut candidates: Vec<(f64, T)>, measure: impl Fn(T, f64) -> Option<Gap>) -> Option<Gap> {
    let mut best: Option<Gap> = None;
    while let Some(next) = (0..candidates.len()).min_by(|&a, &b| candidates[a].0.total_cmp(&candidates[b].0)) {
        let limit = best.map_or(f64::INFINITY, |gap| gap.distance);
        if let Some(gap) = measure(candidates.swap_remove(next).1, limit).filter(|gap| gap.distance < limit) {
            best = Some(gap);
            candidates.retain(|&(least, _)| least < gap.distance);
        }
    }
    best
}

fn gap_to_solids(own: &[Solid], obstacles: &[Solid]) -> Option<Gap> {
    let pairs = obstacles.iter().flat_map(|other| {
        let other_from_world = other.frame.inverse();
        own.iter().map(move |solid| {
            let apart = solid.bounds.transformed(other_from_world * solid.frame).distance(other.bounds);
            (if apart > 0.0 { apart } else { f64::NEG_INFINITY }, (solid, other))
        })
    });
    narrowest(pairs.collect(), |(solid, other), limit| {
        let found = solid.psurf.placed(solid.frame).clearance(other.psurf.placed(other.frame), limit.max(0.0))?;
        Some(Gap { distance: found.distance, segment: solid.id.key, obstacle: other.id, points: found.points })
    })
}

fn gap_to_balls(balls: &[Ball], obstacles: &[Solid]) -> Option<Gap> {
    let pairs = obstacles.iter().flat_map(|other| {
        let other_from_world = other.frame.inverse();
        balls.iter().map(move |ball| {
            let center = other_from_world.transform_point3(ball.center);
            let beyond = (other.bounds.min - center).max(center - other.bounds.max);
            let to_bounds = beyond.max(DVec3::ZERO).length() + beyond.max_element().min(0.0);
            (to_bounds - ball.radius, (ball, other, center, to_bounds < 0.0))
        })
    });
    narrowest(pairs.collect(), |(ball, other, center, is_in_bounds), _| {
        let nearest = other.frame.transform_point3(other.psurf.nearest_to_point(center)?.point);
        let sign = if is_in_bounds && other.psurf.contains(center) { -1.0 } else { 1.0 };
        let toward = (nearest - ball.center).normalize_or_zero() * sign;
        Some(Gap {
            distance: nearest.distance(ball.center) * sign - ball.radius,
            segment: ball.segment,
            obstacle: other.id,
            points: [ball.center + toward * ball.radius, nearest],
        })
    })
}
