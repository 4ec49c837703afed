//! What the move operator can move, and the command that moves each.

use super::gizmo::{self, Grip, Part};
use super::lens::Lens;
use crate::picture::joint_axes;
use crate::ui::theme;
use glam::{DAffine3, DVec3};
use pantin_jcl::{Argument, Call, Thing, Workbench};
use pantin_sim::{Handle, HandleKind};
use peabody::{AxisKind, Environment, FigureId, JointId, SegmentId};

#[derive(Clone, Debug)]
pub(crate) enum Subject {
    Handle(Box<Handle>),
    /// Several move as one, about the last.
    Figures(Vec<(FigureId, DAffine3)>),
    Site(peabody::SiteId),
    /// With where each was, in its segment's frame.
    Nodes(SegmentId, Vec<(usize, DVec3)>),
    Joint(JointId, Vec<f64>),
    /// The place that a command is asking for.
    Answer {
        may_turn: bool,
    },
}

/// A subject, and where it is.
#[derive(Clone, Debug)]
pub(crate) struct Movable {
    pub(crate) subject: Subject,
    pub(crate) frame: DAffine3,
}

impl Movable {
    pub(crate) fn handle(handle: Handle) -> Self {
        let is_end = !matches!(handle.kind, HandleKind::Constraint(_));
        let axes = handle.goal.filter(|_| !is_end).unwrap_or(handle.end);
        Self { frame: DAffine3 { translation: handle.position, ..axes }, subject: Subject::Handle(Box::new(handle)) }
    }

    pub(crate) fn selection(bench: &Workbench) -> Option<Self> {
        let (environment, &last) = (bench.environment(), bench.selection().last()?);
        let subject = match last {
            Thing::Site(site) => Subject::Site(site),
            Thing::Joint(joint) => Subject::Joint(joint, environment[joint.figure].values(joint.key).to_vec()),
            Thing::Constraint(id) => {
                let mut handles = bench.scene().handles().into_iter();
                return handles.find(|handle| handle.kind == HandleKind::Constraint(id)).map(Self::handle);
            }
            Thing::Node(on, _) | Thing::Edge(on, _) | Thing::Face(on, _) => {
                Subject::Nodes(on, selected_nodes(bench, on)?)
            }
            _ => {
                let mut figures: Vec<_> = bench.selection().iter().map(|thing| thing.figure()).collect();
                figures.sort();
                figures.dedup();
                Subject::Figures(figures.into_iter().map(|id| (id, environment[id].location())).collect())
            }
        };
        (last.figure() != environment.world().figure || matches!(last, Thing::Site(_))).then_some(())?;
        Some(Self { subject, frame: last.frame(environment)? })
    }

    pub(crate) fn may_turn(&self) -> bool {
        match &self.subject {
            Subject::Handle(handle) => {
                matches!(handle.kind, HandleKind::Hand(_) | HandleKind::Foot(_) | HandleKind::Constraint(_))
            }
            Subject::Answer { may_turn } => *may_turn,
            _ => true,
        }
    }

    /// The figures that move with it, which it must not snap to.
    pub(crate) fn figures(&self) -> Vec<FigureId> {
        match &self.subject {
            Subject::Handle(handle) => vec![handle.figure],
            Subject::Figures(figures) => figures.iter().map(|(id, _)| *id).collect(),
            Subject::Nodes(on, _) => vec![on.figure],
            _ => Vec::new(),
        }
    }

    /// The commands that bring it to `frame`.
    pub(crate) fn calls(&self, environment: &Environment, frame: DAffine3, is_turned: bool) -> Vec<Call> {
        let change = frame * self.frame.inverse();
        match &self.subject {
            Subject::Handle(handle) if is_turned => handle_call(handle, frame.into()).into_iter().collect(),
            Subject::Handle(handle) => {
                goal_call(handle, frame.translation + (handle.dragged - handle.position)).into_iter().collect()
            }
            Subject::Figures(figures) => figures
                .iter()
                .map(|&(id, was)| {
                    Call::new("move_figure").with(id).with(if was == self.frame { frame } else { change * was })
                })
                .collect(),
            Subject::Site(site) => vec![Call::new("place_site").with(*site).with(frame)],
            Subject::Nodes(on, nodes) => {
                let placed = environment.segment_frame(*on);
                let moved = |was| (placed.inverse() * change * placed).transform_point3(was);
                let call =
                    |&(node, was)| Call::new("move_node").with(*on).with(Thing::Node(*on, node)).with(moved(was));
                nodes.iter().map(call).collect()
            }
            Subject::Joint(..) | Subject::Answer { .. } => Vec::new(),
        }
    }
}

fn selected_nodes(bench: &Workbench, segment: SegmentId) -> Option<Vec<(usize, DVec3)>> {
    let psurf = bench.environment()[segment].psurf()?;
    let nodes_of = |thing: &Thing| match *thing {
        Thing::Node(on, node) if on == segment => Some(vec![node as u32]),
        Thing::Edge(on, edge) if on == segment => psurf.edges().get(edge).map(|edge| vec![edge.tail, edge.head]),
        Thing::Face(on, face) if on == segment => psurf.face(face).map(|face| face.nodes().to_vec()),
        _ => None,
    };
    let nodes: std::collections::BTreeSet<_> = bench.selection().iter().filter_map(nodes_of).flatten().collect();
    Some(nodes.into_iter().map(|node| (node as usize, psurf.nodes()[node as usize])).collect())
}

/// The command that sends a goal to `point`. A hand that was given an orientation keeps it.
pub(crate) fn goal_call(handle: &Handle, point: DVec3) -> Option<Call> {
    let kept = handle.goal.filter(|_| handle.is_oriented && matches!(handle.kind, HandleKind::Hand(_)));
    handle_call(handle, kept.map_or(point.into(), |goal| DAffine3 { translation: point, ..goal }.into()))
}

fn handle_call(handle: &Handle, goal: Argument) -> Option<Call> {
    let of_human = |name| Call::new(name).with(handle.figure);
    let call = match handle.kind {
        HandleKind::Hand(side) => of_human("move_hand").with(side),
        HandleKind::Foot(side) => of_human("move_foot").with(side),
        HandleKind::Elbow(side) => of_human("move_elbow").with(side),
        HandleKind::CenterOfMass => of_human("move_center_of_mass"),
        HandleKind::Gaze => of_human("look_at"),
        HandleKind::Constraint(id) => Call::new("move_goal").with(id),
        _ => return None,
    };
    Some(call.with(goal))
}

/// One axis of a joint, as the gizmo shows it: the arc or the line that its limits allow.
pub(crate) struct Track {
    pub(crate) part: Part,
    pub(crate) center: DVec3,
    /// Where the present value is on it.
    pub(crate) knob: DVec3,
    /// The ends, where they are limits.
    pub(crate) stops: Vec<DVec3>,
}

pub(crate) fn joint_tracks(environment: &Environment, id: JointId, lens: &Lens) -> Vec<Track> {
    let (figure, joint) = (&environment[id.figure], &environment[id]);
    let Some([_, second]) = joint.sites() else { return Vec::new() };
    let beyond = figure[second].segment();
    let middle = figure.segment_frame(beyond).transform_point3(figure[beyond].mass_center());
    let axes = joint.axes().iter().zip(figure.values(id.key)).zip(joint_axes(environment, id)).enumerate();
    let tracks = axes.filter_map(|(index, ((axis, &value), (center, direction)))| {
        let size = gizmo::size_at(lens, center);
        let (below, above) = (axis.lower - value, axis.upper - value);
        if axis.kind == AxisKind::Slide {
            let ends = [below.max(-2.0 * size), above.min(2.0 * size)].map(|along| center + direction * along);
            let stops =
                [below, above].into_iter().filter(|own| own.is_finite()).map(|along| center + direction * along);
            return Some(Track {
                part: Part::new(Grip::Along(index), lens, ends)?.colored(theme::color_of(axis)),
                center,
                knob: center,
                stops: stops.collect(),
            });
        }
        // The knob lies along the limb, or else along one of the limb's own axes, so that it turns with it.
        let limb_axes = DVec3::AXES.map(|own| figure.segment_frame(beyond).transform_vector3(own));
        let spokes =
            [(middle - center).normalize_or_zero()].into_iter().chain(limb_axes).map(|own| own.reject_from(direction));
        let spoke = { spokes }.find(|spoke| spoke.length() > 0.5)?.normalize() * size * (1.0 - 0.13 * index as f64);
        let is_limited = above - below < 360.0;
        let (from, to) = if is_limited { (below, above) } else { (0.0, 360.0) };
        let points: Vec<_> = gizmo::arc(center, direction, spoke, from.to_radians(), to.to_radians()).collect();
        let stops = [points[0], points[points.len() - 1]].into_iter().filter(|_| is_limited).collect();
        Some(Track {
            part: Part::new(Grip::About(index), lens, points)?.colored(theme::color_of(axis)),
            center,
            knob: center + spoke,
            stops,
        })
    });
    tracks.collect()
}
