//! Drawing one pane: its picture, and over that the selection, the gizmo and names.

use super::gizmo::{self, Grip};
use super::input::Gesture;
use super::lens::Lens;
use super::pick::{self, Level};
use super::subject::{self, Movable, Subject};
use super::{Easel, Viewport};
use crate::picture;
use crate::ui::{Cx, form, theme, widgets};
use egui::{Align2, Color32, CursorIcon, Painter, Pos2, Rect, Stroke, Ui, pos2, vec2};
use glam::DVec3;
use pantin_jcl::{Overlay, Thing, ViewId};
use pantin_render::{Color, Highlight, View};
use peabody::Environment;
use peabody::syntax::Dimension;

/// What the pointer is over.
pub(super) struct Pointed {
    pub(super) view: ViewId,
    pub(super) at: Pos2,
    pub(super) thing: Option<Thing>,
    pub(super) grabbed: Option<(Movable, Grip)>,
}

impl Viewport {
    pub(super) fn paint(
        &self,
        ui: &Ui,
        cx: &Cx<'_>,
        lens: &Lens,
        pointed: Option<&Pointed>,
        easel: Option<&mut dyn Easel>,
    ) {
        let painter = ui.painter_at(lens.rect());
        let environment = picture::environment(cx.bench, lens.view);
        let is_live = cx.bench.views()[lens.view].frozen.is_none();
        let mut seen = picture::plain(cx.bench, lens.view, lens.area);
        picture::add_marks(&mut seen, cx.bench, lens.view, &cx.session.shared, true);
        let selected =
            cx.bench.selection().iter().filter(|_| cx.selected_handle().is_none()).map(|&thing| (thing, true));
        for (thing, is_selected) in pointed.and_then(|own| Some((own.thing?, false))).into_iter().chain(selected) {
            highlight(&mut seen, environment, thing, is_selected);
        }
        match easel.map(|easel| easel.draw(lens.view, environment, seen, lens.area.size)) {
            Some(Ok(texture)) => {
                painter.image(texture, lens.rect(), Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
            }
            Some(Err(error)) => {
                widgets::tag(&painter, lens.rect().center(), Align2::CENTER_CENTER, &error.message, theme::ERROR)
            }
            None => {}
        }
        let pointed = pointed.filter(|pointed| pointed.view == lens.view);
        if is_live {
            paint_pickable_points(&painter, cx, lens);
            paint_errors(&painter, cx, lens);
            let path: Vec<_> =
                cx.session.prompt.path().into_iter().flatten().filter_map(|own| lens.project(own)).collect();
            path.iter().for_each(|&at| _ = painter.circle_filled(at, 4.0, theme::SELECTED));
            painter.line(path, Stroke::new(1.5, theme::SELECTED));
            self.paint_gizmo(&painter, cx, lens, pointed);
        }
        pointed.inspect(|pointed| paint_name(&painter, environment, lens, pointed));
    }

    fn paint_gizmo(&self, painter: &Painter, cx: &Cx<'_>, lens: &Lens, pointed: Option<&Pointed>) {
        let moving = match &self.gesture {
            Some(Gesture::Move(moving)) => Some(moving),
            _ => None,
        };
        let hot = moving.map(|own| own.grip).or(pointed.and_then(|own| Some(own.grabbed.as_ref()?.1)));
        if let Some((moving, axis)) = moving.and_then(|own| Some((own, own.grip.axis()?)))
            && !matches!((moving.grip, moving.subject()), (Grip::Across(_), _) | (_, Subject::Joint(..)))
        {
            let (center, direction) = moving.line();
            let reach = direction * gizmo::size_at(lens, center);
            let points = (-20..=20).filter_map(|step| lens.project(center + reach * f64::from(step)));
            painter.line(points.collect(), Stroke::new(1.0, theme::AXES[axis % 3].gamma_multiply(0.7)));
        }
        let is_handle_drag =
            moving.is_some_and(|own| matches!(own.subject(), Subject::Handle(_)) && own.grip == Grip::Free);
        if let Some(movable) = self.movable(cx).filter(|_| !is_handle_drag) {
            super::gizmo_parts(cx, lens, &movable).iter().for_each(|part| part.paint(painter, hot == Some(part.grip)));
            if let Subject::Joint(id, _) = movable.subject {
                subject::joint_tracks(cx.bench.environment(), id, lens)
                    .iter()
                    .for_each(|own| _ = paint_track(painter, lens, own));
            }
        }
        if let Some(moving) = moving.filter(|own| own.lens.view == lens.view && !own.readout.is_empty()) {
            painter.ctx().set_cursor_icon(CursorIcon::Grabbing);
            widgets::tag(
                painter,
                lens.rect().center_top() + vec2(0.0, 36.0),
                Align2::CENTER_TOP,
                &moving.readout,
                theme::TEXT,
            );
        }
    }
}

/// A spoke to the present value, and a bar across each limit.
fn paint_track(painter: &Painter, lens: &Lens, track: &subject::Track) -> Option<()> {
    let color = track.part.color;
    let (center, knob) = (lens.project(track.center)?, lens.project(track.knob)?);
    for stop in track.stops.iter().filter_map(|&stop| lens.project(stop)) {
        let outward = (stop - center).normalized() * 5.0;
        let across = if track.part.grip.turns() { outward } else { outward.rot90() };
        painter.line_segment([stop - across, stop + across], Stroke::new(2.5, color));
        painter.line_segment([center, stop], Stroke::new(1.0, color.gamma_multiply(0.35)));
    }
    painter.line_segment([center, knob], Stroke::new(1.5, color));
    painter.circle(knob, 4.5, color, Stroke::new(1.0, Color32::WHITE));
    Some(())
}

fn highlight(seen: &mut View, environment: &Environment, thing: Thing, is_selected: bool) -> Option<()> {
    let color = if is_selected { Color(theme::SELECTED.to_array()) } else { Color::rgb(255, 244, 214) };
    let of = |subject: pantin_render::Subject| {
        if is_selected { Highlight::selection(subject) } else { Highlight::hover(subject) }
    };
    let (frame, marks) = (thing.frame(environment)?, &mut seen.overlay.on_top);
    let psurf =
        thing.segment(environment).and_then(|on| Some((environment[on].psurf()?, environment.segment_frame(on))));
    let outline = |nodes: &[u32]| -> Option<Vec<DVec3>> {
        let (psurf, placed) = psurf?;
        Some(
            nodes
                .iter()
                .chain(nodes.first())
                .map(|&node| placed.transform_point3(psurf.nodes()[node as usize]))
                .collect(),
        )
    };
    match thing {
        Thing::Figure(id) => seen.highlights.push(of(id.into())),
        Thing::Segment(id) => seen.highlights.push(of(id.into())),
        Thing::Edge(_, edge) => {
            let edge = psurf?.0.edges().get(edge)?;
            marks.polyline(outline(&[edge.tail, edge.head])?, 3.0, color);
        }
        Thing::Face(_, face) => marks.polyline(outline(psurf?.0.face(face)?.nodes())?, 2.5, color),
        Thing::Joint(id) => {
            let [_, second] = environment[id].sites()?;
            seen.highlights.push(of(id.figure.part(environment[id.figure][second].segment()).into()));
            marks.marker(frame.translation, 8.0, color);
        }
        Thing::Site(_) => {
            picture::draw_site(marks, frame, 10.0);
            marks.marker(frame.translation, 8.0, color);
        }
        _ => marks.marker(frame.translation, 9.0, color),
    }
    Some(())
}

/// Sites and joints cannot be seen otherwise.
fn paint_pickable_points(painter: &Painter, cx: &Cx<'_>, lens: &Lens) {
    let level = cx.pick_level();
    if matches!(level, Level::Site | Level::Joint) {
        for at in level.points(cx.bench, lens).into_iter().filter_map(|(_, point)| lens.project(point)) {
            painter.circle(at, 2.0, theme::TEXT, Stroke::new(1.0, theme::SCRIM));
        }
    }
}

fn paint_errors(painter: &Painter, cx: &Cx<'_>, lens: &Lens) {
    if !cx.bench.views()[lens.view].display.shows(Overlay::Goals) {
        return;
    }
    let goals = pick::handles(cx.bench, lens).into_iter().filter_map(|own| Some((own.miss?, own.goal?.translation)));
    let others = picture::springs(cx.bench.environment()).filter_map(|own| Some((own.miss?, own.position)));
    for (miss, place) in goals.chain(others) {
        let parts = [(miss.distance, picture::SEEN_ERROR, Dimension::Length), (miss.angle, 3.0, Dimension::Angle)];
        let parts = parts.into_iter().filter(|(error, least, _)| error > least);
        let text: Vec<_> =
            parts.map(|(error, _, dimension)| form::quantity(error, dimension, cx.bench.units())).collect();
        if let Some(at) = lens.project(place).filter(|&at| !text.is_empty() && lens.rect().contains(at)) {
            widgets::tag(
                painter,
                at + vec2(10.0, -8.0),
                Align2::LEFT_BOTTOM,
                &format!("{} off", text.join(", ")),
                theme::ERROR,
            );
        }
    }
}

fn paint_name(painter: &Painter, environment: &Environment, lens: &Lens, pointed: &Pointed) {
    let name = match &pointed.grabbed {
        Some((Movable { subject: Subject::Handle(handle), .. }, Grip::Free)) => {
            let ring = Stroke::new(2.0, Color32::WHITE);
            lens.project(handle.position).map(|at| painter.circle(at, 8.5, picture::handle_color(handle.kind), ring));
            Some(handle.label.clone())
        }
        _ => pointed.thing.and_then(|thing| form::describe(environment, thing)),
    };
    if pointed.grabbed.is_some() {
        painter.ctx().set_cursor_icon(CursorIcon::Grab);
    }
    name.inspect(|name| widgets::tag(painter, pointed.at + vec2(16.0, 18.0), Align2::LEFT_TOP, name, theme::TEXT));
}
