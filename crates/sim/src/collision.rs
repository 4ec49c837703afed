//! Which segments overlap, and holding a drag at first contact.
//!
//! World bounds are swept along x to find the pairs that might meet; only those are tested face against face.

use glam::{DAffine3, DVec3};
use pantin_psurf::Bounds;
use peabody::constraint::KeepClear;
use peabody::{Environment, Figure, FigureId, SegmentId};

/// Shapes that part when moved this many centimetres only touch, as a box does the table under it.
const TOUCH: f64 = 0.02;
/// A drag is tested this often along its way, in centimetres, so that it cannot jump a thin wall.
const SWEEP_SPACING: f64 = 2.0;
const MOST_SWEEP_TESTS: f64 = 200.0;

/// Figures whose segments are tested against each other.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CollisionSet {
    /// Nothing means every figure, present and future.
    pub figures: Option<Vec<FigureId>>,
    /// What they are tested against. Nothing means every figure.
    pub others: Option<Vec<FigureId>>,
    /// Whether a figure on both sides is tested against itself. Jointed segments never are.
    pub within_figures: bool,
}

impl CollisionSet {
    fn holds(&self, one: FigureId, other: FigureId) -> bool {
        let has = |side: &Option<Vec<FigureId>>, id| side.as_ref().is_none_or(|listed| listed.contains(&id));
        let across = |one, other| has(&self.figures, one) && has(&self.others, other);
        (one != other || self.within_figures) && (across(one, other) || across(other, one))
    }

    fn mentions(&self, id: FigureId) -> bool {
        [&self.figures, &self.others].iter().any(|side| side.as_ref().is_none_or(|listed| listed.contains(&id)))
    }
}

/// Two segments that overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Collision {
    /// The two, the lesser id first.
    pub segments: [SegmentId; 2],
}

pub(crate) fn find(environment: &Environment, sets: &[CollisionSet]) -> Vec<Collision> {
    let mut boxes: Vec<(Bounds, SegmentId)> = Vec::new();
    for (id, figure) in environment.figures().filter(|&(id, _)| sets.iter().any(|set| set.mentions(id))) {
        let bounds = |(key, frame)| Some((figure.segment(key)?.psurf()?.bounds()?.transformed(frame), id.part(key)));
        boxes.extend(figure.segment_frames().filter_map(bounds));
    }
    boxes.sort_by(|a, b| a.0.min.x.total_cmp(&b.0.min.x));
    let mut found = Vec::new();
    for (index, &(bounds, one)) in boxes.iter().enumerate() {
        for &(other_bounds, other) in boxes[index + 1..].iter().take_while(|next| next.0.min.x <= bounds.max.x) {
            if bounds.distance(other_bounds) == 0.0
                && sets.iter().any(|set| set.holds(one.figure, other.figure))
                && !are_joined(environment, one, other)
                && overlap(environment, one, other)
            {
                found.push(Collision { segments: [one.min(other), one.max(other)] });
            }
        }
    }
    found.sort_unstable();
    found
}

fn overlap(environment: &Environment, one: SegmentId, other: SegmentId) -> bool {
    let Some((own, theirs)) = environment[one].psurf().zip(environment[other].psurf()) else { return false };
    let (frame, theirs) = (environment.segment_frame(one), theirs.placed(environment.segment_frame(other)));
    let nudges = [DVec3::ZERO, DVec3::Y, DVec3::NEG_Y, DVec3::X, DVec3::NEG_X, DVec3::Z, DVec3::NEG_Z];
    nudges.iter().all(|nudge| own.placed(DAffine3::from_translation(nudge * TOUCH) * frame).intersects(theirs))
}

/// Whether two segments are one, or have no shape between them: such neighbours overlap by design.
fn are_joined(environment: &Environment, one: SegmentId, other: SegmentId) -> bool {
    let figure = &environment[one.figure];
    let path = (one.figure == other.figure).then(|| figure.joint_path(one.key, other.key)).flatten();
    path.is_some_and(|path| {
        let sites = path.iter().filter_map(|&joint| figure[joint].sites()).flatten();
        let mut segments = sites.map(|site| figure[site].segment());
        segments.all(|key| key == one.key || key == other.key || figure[key].psurf().is_none())
    })
}

/// The pairs that a keep-clear constraint holds apart.
pub(crate) fn kept_apart<'a>(
    environment: &'a Environment,
    id: FigureId,
    clear: &'a KeepClear,
) -> impl Iterator<Item = (SegmentId, SegmentId)> + 'a {
    let pairs =
        clear.segments.iter().flat_map(move |&own| clear.obstacles.iter().map(move |&other| (id.part(own), other)));
    pairs.filter(move |&(own, other)| {
        let is_listed_both_ways =
            other.figure == id && clear.segments.contains(&other.key) && clear.obstacles.contains(&own);
        !(is_listed_both_ways && other < own || are_joined(environment, own, other))
    })
}

/// Takes the figures that moved since `before` back to where they first met something, and gives those figures.
pub(crate) fn hold_at_contact(before: &Environment, now: &mut Environment, sets: &[CollisionSet]) -> Vec<FigureId> {
    let travel = |id, figure: &Figure| {
        let was = before.figure(id).filter(|was| was.structure_revision() == figure.structure_revision())?;
        let reach = |(key, frame): (peabody::SegmentKey, DAffine3)| {
            let corners = figure[key].psurf().and_then(|psurf| psurf.bounds()).map(Bounds::corners).unwrap_or_default();
            let moves =
                corners.map(|at| frame.transform_point3(at).distance(was.segment_frame(key).transform_point3(at)));
            moves.into_iter().fold(0.0, f64::max)
        };
        (was.revision() != figure.revision()).then(|| (id, figure.segment_frames().map(reach).fold(0.0, f64::max)))
    };
    let moved: Vec<(FigureId, f64)> = now.figures().filter_map(|(id, figure)| travel(id, figure)).collect();
    let farthest = moved.iter().fold(0.0, |most: f64, own| most.max(own.1));
    let already = if farthest > 0.0 { find(before, sets) } else { return Vec::new() };
    let part_way = |share: f64| {
        let mut between = now.clone();
        for &(id, _) in &moved {
            between.edit(id, |figure| pose_between(figure, &before[id], &now[id], share)).ok();
        }
        between
    };
    let collides = |share| find(&part_way(share), sets).iter().any(|found| already.binary_search(found).is_err());
    let tests = (farthest / SWEEP_SPACING).ceil().min(MOST_SWEEP_TESTS);
    let Some(mut blocked) = (1..=tests as usize).map(|test| test as f64 / tests).find(|&share| collides(share)) else {
        return Vec::new();
    };
    let mut clear = blocked - 1.0 / tests;
    while (blocked - clear) * farthest > TOUCH / 2.0 {
        let middle = clear.midpoint(blocked);
        *(if collides(middle) { &mut blocked } else { &mut clear }) = middle;
    }
    *now = part_way(clear);
    moved.into_iter().map(|(id, _)| id).collect()
}

fn pose_between(figure: &mut Figure, from: &Figure, to: &Figure, share: f64) {
    figure.set_axis_values(to.joints().flat_map(|(joint, _)| {
        let pairs = from.values(joint).iter().zip(to.values(joint)).enumerate();
        pairs.map(move |(axis, (from, to))| (joint, axis, from + share * (to - from)))
    }));
    let start = to.root().map_or(from.location(), |root| from.site_frame(root));
    figure.set_location(crate::timeline::between_frames(start, to.location(), share));
}
