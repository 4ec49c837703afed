//! Capsules that stand in for a body with no geometry, and are kept out of obstacles.

use super::task::{Binding, Model};
use super::{Measure, Scope, Solver, Strength, Subject, Task};
use glam::{DAffine3, DVec3};
use pantin_psurf::{Bounds, Psurf};
use peabody::{Environment, FigureId, SegmentId, SegmentKey};

/// It outpulls a human's hand, and gives way to its feet and its balance.
const FIRM: Strength = Strength { weight: 1e7, most_force: 900.0, caution: 2.0 };
/// A longer step could carry a limb right through a board.
const LONGEST_STEP: f64 = 0.15;

/// The space that a ball sweeps between two points, growing or shrinking on the way. In centimetres.
///
/// It should be short enough to touch an obstacle in only one place; a limb is a few in a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Capsule {
    /// The ball's centre at each end.
    pub ends: [DVec3; 2],
    /// Its radius there.
    pub radii: [f64; 2],
}

/// Where a capsule is nearest to a shape.
#[derive(Clone, Copy, Debug)]
pub(super) struct Contact {
    /// Negative if it is sunk in the shape.
    pub(super) gap: f64,
    /// On the capsule's axis.
    pub(super) center: DVec3,
    /// The way in which the gap grows.
    pub(super) outward: DVec3,
    distance: f64,
}

impl Capsule {
    /// In the shape's frame. Nothing if the gap is more than `most`.
    pub(super) fn contact(&self, shape_from_capsule: DAffine3, psurf: &Psurf, most: f64) -> Option<Contact> {
        let [from, to] = self.ends.map(|end| shape_from_capsule.transform_point3(end));
        let farthest = most + self.radii[0].max(self.radii[1]);
        if psurf.bounds()?.distance(Bounds { min: from.min(to), max: from.max(to) }) > farthest {
            return None;
        }
        let at = |along: f64| {
            let center = from.lerp(to, along);
            let offset = center - psurf.nearest_to_point(center)?.point;
            let sign = if psurf.contains(center) { -1.0 } else { 1.0 };
            let (distance, radius) = (sign * offset.length(), self.radii[0] + along * (self.radii[1] - self.radii[0]));
            Some(Contact { gap: distance - radius, center, outward: sign * offset.normalize_or(DVec3::Y), distance })
        };
        let nearer = |one: Contact, other: Contact| if other.gap < one.gap { other } else { one };
        let (axis, mut best) = (to - from, at(0.5)?);
        if axis != DVec3::ZERO && best.distance < farthest + 0.5 * axis.length() {
            // Over a face the nearest place is the downhill end. If that is uphill again, an edge lies between.
            let slope = best.outward.dot(axis);
            let end = at(if slope < 0.0 { 1.0 } else { 0.0 })?;
            best = nearer(best, end);
            if end.outward.dot(axis) * slope < 0.0 {
                let edge = best.center - best.outward * best.distance;
                best = nearer(best, at(((edge - from).dot(axis) / axis.length_squared()).clamp(0.0, 1.0))?);
            }
        }
        Some(best).filter(|best| best.gap <= most)
    }
}

/// A capsule on a figure's segment, and a shape for it to stay out of.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bumper {
    /// What carries the capsule.
    pub segment: SegmentKey,
    /// In that segment's frame.
    pub capsule: Capsule,
    /// A segment of another figure.
    pub obstacle: SegmentId,
}

impl Bumper {
    /// From its parts.
    pub fn new(segment: SegmentKey, capsule: Capsule, obstacle: SegmentId) -> Self {
        Self { segment, capsule, obstacle }
    }

    /// How far the capsule on figure `id` is from its obstacle, negative if sunk in it; nothing if more than `most`.
    pub fn gap(&self, environment: &Environment, id: FigureId, most: f64) -> Option<f64> {
        let frame = seen_from(&environment.segment_frame(self.obstacle), &environment[id].segment_frame(self.segment));
        Some(self.capsule.contact(frame, environment[self.obstacle].psurf()?, most)?.gap)
    }
}

/// One rigid frame in another.
pub(super) fn seen_from(viewer: &DAffine3, frame: &DAffine3) -> DAffine3 {
    let back = viewer.matrix3.transpose();
    DAffine3::from_mat3_translation(back * frame.matrix3, back * (frame.translation - viewer.translation))
}

impl Solver {
    /// Adds bumpers to the human that is loaded. They push on the joints that its goals have set moving.
    pub fn add_bumpers(&mut self, environment: &Environment, id: FigureId, bumpers: &[Bumper]) {
        let Some(figure) = environment.figure(id) else { return };
        let subject = Subject { environment, id, figure, pinned: &[] };
        for bumper in bumpers {
            let Some(psurf) = environment.segment(bumper.obstacle).and_then(|own| own.psurf()) else { continue };
            let limb = subject.anchor(&self.tree, id.part(bumper.segment), DAffine3::IDENTITY);
            let obstacle = subject.anchor(&self.tree, bumper.obstacle, DAffine3::IDENTITY);
            let measure = Measure::Bump { psurf: psurf.clone(), capsule: bumper.capsule };
            let task = Task { scope: Scope::Passive, ..FIRM.task(limb, obstacle, measure) };
            let model = Model { tree: &self.tree, mechanism: &self.mechanism, floating: self.variables.floating };
            self.bindings.push(Binding::new(&task, model, &mut self.workers, &mut self.system));
            self.tasks.push(task);
            self.longest_step = self.longest_step.min(LONGEST_STEP);
        }
        self.restart();
    }
}
