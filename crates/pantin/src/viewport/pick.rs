//! What is under the pointer. Surfaces come from the GPU's pick buffer; handles, sites, joints and lights are points,
//! which are found on the screen, and so are found even behind a body.

use super::lens::Lens;
use crate::host::Shared;
use crate::picture;
use egui::Pos2;
use glam::DVec3;
use pantin_jcl::{Kind, Overlay, Thing, Workbench};
use pantin_render::{Hit, PendingPick};
use pantin_sim::{Handle, HandleKind};
use peabody::{Environment, JointId, Revision, SegmentId};
use std::task::Poll;

/// How near the pointer a point must be, in points.
const REACH: f32 = 10.0;

pantin_jcl::choices! {
    /// What a click picks.
    #[derive(Default)]
    pub(crate) enum Level {
        #[default]
        Figure = "figure",
        Segment = "segment",
        Site = "site",
        Joint = "joint",
        Node = "node",
        Edge = "edge",
        Face = "face",
        Light = "light",
        Goal = "goal",
    }
}

impl Level {
    pub(crate) fn for_kind(kind: &Kind) -> Option<Self> {
        Some(match kind {
            Kind::Figure | Kind::Human | Kind::Performer => Self::Figure,
            Kind::Segment | Kind::Shape => Self::Segment,
            Kind::Site => Self::Site,
            Kind::Joint => Self::Joint,
            Kind::Node => Self::Node,
            Kind::Edge => Self::Edge,
            Kind::Face => Self::Face,
            Kind::Light => Self::Light,
            Kind::Constraint => Self::Goal,
            _ => return None,
        })
    }

    /// The things of this level that are points.
    pub(crate) fn points(self, bench: &Workbench, lens: &Lens) -> Vec<(Thing, DVec3)> {
        let environment = bench.environment();
        let placed = |thing: Thing| Some((thing, thing.frame(environment)?.translation));
        let figures = environment.figures();
        let lights = picture::lights(environment);
        let shows_lights = bench.views()[lens.view].display.shows(Overlay::Lights);
        match self {
            Self::Site => sites(environment).collect(),
            Self::Joint => figures
                .flat_map(|(id, own)| {
                    own.joints().filter(|(_, joint)| !joint.axes().is_empty()).map(move |(key, _)| id.part(key))
                })
                .filter_map(|joint| placed(Thing::Joint(joint)))
                .collect(),
            Self::Goal => figures
                .flat_map(|(id, own)| own.constraints().map(move |(key, _)| id.part(key)))
                .filter_map(|constraint| placed(Thing::Constraint(constraint)))
                .chain(picture::springs(environment).map(|own| (Thing::Constraint(own.id), own.position)))
                .collect(),
            Self::Figure if shows_lights => lights
                .map(|light| (Thing::Figure(light.figure), environment.segment_frame(light).translation))
                .collect(),
            Self::Segment if shows_lights => lights.filter_map(|light| placed(Thing::Segment(light))).collect(),
            Self::Light => lights.filter_map(|light| placed(Thing::Segment(light))).collect(),
            _ => Vec::new(),
        }
    }

    fn thing_at(self, environment: &Environment, hit: &Hit) -> Option<Thing> {
        let on = hit.segment;
        environment.segment(on)?;
        match self {
            Self::Figure => Some(Thing::Figure(on.figure)),
            Self::Segment => Some(Thing::Segment(on)),
            Self::Joint => joint_moving(environment, on).map(Thing::Joint),
            Self::Node => Some(Thing::Node(on, hit.node?)),
            Self::Edge => Some(Thing::Edge(on, hit.edge?)),
            Self::Face => Some(Thing::Face(on, hit.face?)),
            Self::Site => {
                let distance = |&site: &_| environment.site_frame(site).translation.distance(hit.point);
                let sites = environment[on].sites().map(|key| on.figure.part(key));
                sites.min_by(|a, b| distance(a).total_cmp(&distance(b))).map(Thing::Site)
            }
            Self::Light | Self::Goal => None,
        }
    }

    /// All that a click could mean, the likeliest first.
    pub(crate) fn candidates(self, bench: &Workbench, lens: &Lens, pointer: Pos2, hits: &[Hit]) -> Vec<Thing> {
        let points = nearest_first(lens, pointer, REACH, self.points(bench, lens)).into_iter().map(|(thing, _)| thing);
        let surfaces = hits.iter().filter_map(|hit| self.thing_at(bench.environment(), hit));
        let mut seen = std::collections::HashSet::new();
        points.chain(surfaces).filter(|thing| seen.insert(*thing)).collect()
    }
}

/// The nearest joint with an axis, on the way from a segment to its figure's trunk.
pub(crate) fn joint_moving(environment: &Environment, segment: SegmentId) -> Option<JointId> {
    let (figure, mut at) = (environment.figure(segment.figure)?, segment.key);
    for _ in 0..figure.joints().len() {
        let leads_here = |&key: &peabody::JointKey| {
            Some((key, figure[key].sites().filter(|[_, second]| figure[*second].segment() == at)?))
        };
        let (key, [first, _]) = figure.segment(at)?.joints().iter().find_map(leads_here)?;
        if !figure[key].axes().is_empty() {
            return Some(segment.figure.part(key));
        }
        at = figure[first].segment();
    }
    None
}

pub(super) fn sites(environment: &Environment) -> impl Iterator<Item = (Thing, DVec3)> {
    environment.figures().flat_map(|(id, figure)| {
        figure.sites().map(move |(key, _)| (Thing::Site(id.part(key)), figure.site_frame(key).translation))
    })
}

pub(super) fn nearest_first<T>(
    lens: &Lens,
    pointer: Pos2,
    reach: f32,
    points: impl IntoIterator<Item = (T, DVec3)>,
) -> Vec<(T, DVec3)> {
    let measured = points.into_iter().filter_map(|own| Some((lens.project(own.1)?.distance(pointer), own)));
    let mut near: Vec<_> = measured.filter(|(distance, _)| *distance <= reach).collect();
    near.sort_by(|a, b| a.0.total_cmp(&b.0));
    near.into_iter().map(|(_, own)| own).collect()
}

pub(super) fn handles(bench: &Workbench, lens: &Lens) -> Vec<Handle> {
    let view = &bench.views()[lens.view];
    if view.display.shows(Overlay::Goals) && view.frozen.is_none() { bench.scene().handles() } else { Vec::new() }
}

pub(super) fn handle_at(bench: &Workbench, lens: &Lens, pointer: Pos2) -> Option<Handle> {
    let mut handles = handles(bench, lens);
    // A goal that is out of reach can be taken where it is, too.
    let strays = handles.iter().filter(|own| own.kind != HandleKind::Gaze).filter_map(|handle| {
        let (mut stray, goal) = (handle.clone(), handle.goal?.translation);
        (stray.position, stray.dragged) = (goal, goal);
        (handle.miss?.distance > picture::SEEN_ERROR).then_some(stray)
    });
    handles.extend(strays.collect::<Vec<_>>());
    let placed =
        handles.into_iter().map(|handle| (handle.position, handle)).map(|(position, handle)| (handle, position));
    nearest_first(lens, pointer, REACH, placed).into_iter().next().map(|(handle, _)| handle)
}

pub(super) fn control_point_at(bench: &Workbench, lens: &Lens, pointer: Pos2) -> Option<peabody::SiteId> {
    nearest_first(lens, pointer, REACH, picture::control_points(bench)).first().map(|&(site, _)| site)
}

/// Every surface under the pointer, front to back. It waits for the device, so it is for clicks.
pub(super) fn hits_at(bench: &Workbench, shared: &Shared, lens: &Lens, pointer: Pos2) -> Vec<Hit> {
    let (seen, environment) = (picture::plain(bench, lens.view, lens.area), picture::environment(bench, lens.view));
    let hits = shared.renderer().as_mut().map(|renderer| renderer.pick_all(environment, &seen, lens.probe(pointer)));
    hits.and_then(Result::ok).unwrap_or_default()
}

/// The surface under the pointer, found without waiting. It may be a frame old.
#[derive(Default)]
pub(super) struct Hover {
    pub(super) hit: Option<Hit>,
    asked: Option<(Lens, Pos2, Revision)>,
    pending: Option<PendingPick>,
}

impl Hover {
    /// Says whether an answer is still to come.
    pub(super) fn update(&mut self, bench: &Workbench, shared: &Shared, lens: &Lens, pointer: Pos2) -> bool {
        if let Some(Poll::Ready(answer)) = self.pending.as_ref().map(PendingPick::poll) {
            (self.hit, self.pending) = (answer.ok().flatten(), None);
        }
        let environment = picture::environment(bench, lens.view);
        let wanted = Some((*lens, pointer, environment.revision()));
        if self.pending.is_none() && self.asked != wanted {
            let seen = picture::plain(bench, lens.view, lens.area);
            let request = |renderer: &mut pantin_render::Renderer| {
                renderer.request_pick(environment, &seen, lens.probe(pointer)).ok()
            };
            (self.pending, self.asked) = (shared.renderer().as_mut().and_then(request), wanted);
        }
        self.hit = self.hit.filter(|hit| environment.segment(hit.segment).is_some());
        self.pending.is_some()
    }
}
