//! What a view draws besides the figures: goals, balance, sites, joint axes, lights and traces.

use crate::host::Shared;
use crate::ui::theme;
use egui::Color32;
use glam::{DAffine3, DVec3};
use pantin_jcl::{Overlay, Placement, Thing, ViewId, Workbench};
use pantin_render::{Color, Marks, View};
use pantin_sim::{Balance, Handle, HandleKind, Human, Miss, Side};
use peabody::constraint::Objective;
use peabody::{ConstraintId, Environment, JointId, LightKind, SegmentId};

pub(super) const RIM: Color = Color::rgb(20, 21, 24);
/// In centimetres. A smaller error is not worth drawing.
pub(crate) const SEEN_ERROR: f64 = 0.5;

pub(super) fn color(color: Color32) -> Color {
    Color(color.to_srgba_unmultiplied())
}

/// Aids are the marks that are on by default to help with posing, and are left out of saved pictures.
pub(crate) fn add_marks(seen: &mut View, bench: &Workbench, view: ViewId, shared: &Shared, with_aids: bool) {
    super::ergonomics::add(seen, bench, view);
    let (own, environment) = (&bench.views()[view], super::environment(bench, view));
    let (display, marks) = (own.display, &mut seen.overlay.on_top);
    for (id, figure) in environment.figures() {
        if display.shows(Overlay::Sites) {
            figure.sites().for_each(|(site, _)| draw_site(marks, figure.site_frame(site), 4.0));
        }
        if display.shows(Overlay::JointAxes) {
            figure.joints().for_each(|(joint, _)| draw_joint(marks, environment, id.part(joint)));
        }
        if with_aids && display.shows(Overlay::Balance) {
            Human::of(figure)
                .and_then(|human| human.balance(environment, id))
                .inspect(|balance| draw_balance(marks, balance));
        }
    }
    if with_aids && display.shows(Overlay::Lights) {
        lights(environment).for_each(|light| draw_light(marks, environment, light));
    }
    if own.frozen.is_some() {
        return;
    }
    if with_aids {
        super::scenery::draw_control_nets(marks, bench);
    }
    if with_aids && display.shows(Overlay::Goals) {
        // A handle at the eye would fill a view that rides on it.
        let eye = matches!(own.placement(), Placement::Attached(_)).then(|| seen.camera.eye());
        let is_clear = |handle: &&Handle| eye.is_none_or(|eye| eye.distance(handle.position) > 5.0);
        bench.scene().handles().iter().filter(is_clear).for_each(|handle| draw_handle(marks, handle));
        for spring in springs(environment) {
            let tint = color(handle_color(HandleKind::Constraint(spring.id)));
            marks.rimmed_marker(
                spring.position,
                11.0,
                Color::CLEAR,
                tint.with_alpha(if spring.miss.is_some() { 255 } else { 110 }),
            );
        }
    }
    if display.shows(Overlay::Traces) {
        for path in shared.traces(bench).iter() {
            seen.overlay.in_scene.polyline(path.iter().copied(), 2.0, color(theme::SELECTED));
            seen.overlay.on_top.polyline(path.iter().copied(), 1.0, color(theme::SELECTED).with_alpha(70));
        }
    }
    shared.drawers.iter().for_each(|draw| draw(bench, &mut seen.overlay));
}

/// A constraint with no goal to drag: a rest angle, a limit spring or a gap to keep.
pub(crate) struct Spring {
    pub(crate) id: ConstraintId,
    /// At its joint, or the first of its segments.
    pub(crate) position: DVec3,
    /// Nothing while it is off.
    pub(crate) miss: Option<Miss>,
}

pub(crate) fn springs(environment: &Environment) -> impl Iterator<Item = Spring> {
    let all = environment.figures().flat_map(|(id, figure)| figure.constraints().map(move |(key, _)| id.part(key)));
    all.filter_map(|id| {
        let on = match &environment[id].objective {
            Objective::RestAngle { joint, .. } | Objective::LimitSpring { joint, .. } => {
                Thing::Joint(id.figure.part(*joint))
            }
            Objective::KeepClear(clear) => Thing::Segment(id.figure.part(*clear.segments.first()?)),
            _ => return None,
        };
        let miss = environment[id].on.then(|| Miss::of(environment, id)).flatten();
        Some(Spring { id, position: on.frame(environment)?.translation, miss })
    })
}

pub(crate) fn handle_color(kind: HandleKind) -> Color32 {
    match kind {
        HandleKind::Hand(Side::Left) | HandleKind::Foot(Side::Left) | HandleKind::Elbow(Side::Left) => {
            Color32::from_rgb(84, 176, 255)
        }
        HandleKind::Hand(_) | HandleKind::Foot(_) | HandleKind::Elbow(_) => Color32::from_rgb(255, 120, 150),
        HandleKind::CenterOfMass => Color32::from_rgb(255, 214, 80),
        HandleKind::Gaze => Color32::from_rgb(110, 226, 190),
        _ => Color32::from_rgb(200, 150, 255),
    }
}

/// A goal in force is a disc, and one that is not is a ring.
fn draw_handle(marks: &mut Marks, handle: &Handle) {
    let (tint, end) = (color(handle_color(handle.kind)), handle.end.translation);
    if let Some(goal) = handle.goal.map(|goal| goal.translation).filter(|_| handle.on) {
        if handle.miss.is_some_and(|miss| miss.distance > SEEN_ERROR) {
            marks.dashed_line(end, goal, 2.0, color(theme::ERROR));
            marks.rimmed_marker(goal, 13.0, Color::CLEAR, color(theme::ERROR));
        } else if handle.kind == HandleKind::Gaze && handle.position == end {
            marks.dashed_line(end, goal, 1.0, tint.with_alpha(150));
        }
    }
    let diameter = if handle.kind == HandleKind::Gaze && handle.position == end { 7.0 } else { 13.0 };
    if handle.on {
        marks.rimmed_marker(handle.position, diameter, tint, RIM);
    } else {
        marks.marker(handle.position, diameter + 1.5, RIM.with_alpha(150));
        marks.rimmed_marker(handle.position, diameter - 1.0, tint.with_alpha(90), tint);
    }
}

fn draw_balance(marks: &mut Marks, balance: &Balance) {
    let [first, rest @ ..] = &balance.support[..] else { return };
    let tint = color(if balance.is_balanced { theme::GOOD } else { theme::ERROR });
    rest.windows(2).for_each(|pair| marks.triangle([*first, pair[0], pair[1]], tint.with_alpha(28)));
    marks.polyline(balance.support.iter().chain([first]).copied(), 1.2, tint.with_alpha(170));
    let below = balance.center_of_mass.with_y(first.y);
    marks.dashed_line(balance.center_of_mass, below, 1.0, tint.with_alpha(130));
    marks.marker(below, 5.0, tint);
}

pub(crate) fn draw_site(marks: &mut Marks, frame: DAffine3, length: f64) {
    for (axis, tint) in DVec3::AXES.into_iter().zip(theme::AXES) {
        marks.line(frame.translation, frame.transform_point3(axis * length), 1.5, color(tint));
    }
}

/// The place and direction of each of a joint's axes, in the world.
pub(crate) fn joint_axes(environment: &Environment, id: JointId) -> Vec<(DVec3, DVec3)> {
    let Some((joint, [first, _])) = environment.joint(id).and_then(|joint| Some((joint, joint.sites()?))) else {
        return Vec::new();
    };
    let (figure, mut placed) = (&environment[id.figure], Vec::new());
    let mut frame = figure.site_frame(first);
    for (axis, &value) in joint.axes().iter().zip(figure.values(id.key)).rev() {
        placed.insert(0, (frame.translation, frame.transform_vector3(axis.direction)));
        frame *= axis.displacement(value);
    }
    placed
}

fn draw_joint(marks: &mut Marks, environment: &Environment, id: JointId) {
    for ((center, direction), axis) in joint_axes(environment, id).into_iter().zip(environment[id].axes()) {
        marks.line(center - direction * 3.0, center + direction * 6.0, 2.0, color(theme::color_of(axis)));
    }
}

pub(crate) fn lights(environment: &Environment) -> impl Iterator<Item = SegmentId> {
    environment.figures().flat_map(|(id, figure)| {
        figure.segments().filter(|(_, segment)| segment.light.is_some()).map(move |(key, _)| id.part(key))
    })
}

fn draw_light(marks: &mut Marks, environment: &Environment, id: SegmentId) {
    let (frame, tint) = (environment.segment_frame(id), Color::rgb(255, 240, 190));
    if environment[id].light.is_some_and(|light| light.kind == LightKind::Sun) {
        marks.dashed_line(frame.translation, frame.transform_point3(DVec3::NEG_Z * 60.0), 1.5, tint);
    }
    marks.rimmed_marker(frame.translation, 18.0, Color::CLEAR, tint);
    marks.marker(frame.translation, 8.0, tint);
}
