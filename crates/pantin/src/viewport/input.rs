//! The mouse and keys in the views.
//!
//! Events are taken one by one, not from egui's summary of the frame, so a press, a move and a release that arrive
//! together are still a drag from the right place.

use super::gizmo::{self, Grip};
use super::lens::Lens;
use super::operator::Move;
use super::pick::{self, Level};
use super::subject::{Movable, Subject};
use super::{Viewport, snap};
use crate::ui::{Cx, widgets};
use egui::{Event, Key, Modifiers, MouseWheelUnit, PointerButton, Pos2, Ui, Vec2};
use glam::{DAffine3, DVec2};
use pantin_jcl::Thing;

const ORBIT_DEG_PER_POINT: f64 = 0.4;
/// In points. A pointer that strays less has clicked, not dragged.
const CLICK_SLOP: f32 = 4.0;
const DOUBLE_CLICK_SECONDS: f64 = 0.3;
/// The rim of a pane, in points, is left to the edges that resize it.
const RIM: f32 = 4.0;

pub(super) enum Gesture {
    Move(Box<Move>),
    /// Moves the camera, or turns out to be a click.
    Camera {
        lens: Lens,
        button: PointerButton,
        modifiers: Modifiers,
        last: Pos2,
        has_moved: bool,
    },
}

impl Gesture {
    fn lens(&self) -> &Lens {
        match self {
            Self::Move(moving) => &moving.lens,
            Self::Camera { lens, .. } => lens,
        }
    }
}

impl Viewport {
    pub(super) fn take_input(&mut self, ui: &Ui, cx: &mut Cx<'_>) {
        // Something else, such as a script, has ended the drag.
        self.gesture.take_if(|gesture| matches!(gesture, Gesture::Move(_)) && !cx.bench.is_dragging());
        if self.gesture.as_ref().is_some_and(|gesture| cx.bench.views().get(gesture.lens().view).is_none()) {
            self.give_up(cx.bench);
        }
        let (events, modifiers) = ui.input(|input| (input.events.clone(), input.modifiers));
        for event in events.into_iter().filter(|_| ui.ctx().current_pass_index() == 0) {
            match event {
                Event::PointerMoved(to) => self.follow(cx, to),
                Event::PointerButton { pos, button, pressed: true, modifiers } => {
                    self.press(ui, cx, pos, button, modifiers)
                }
                Event::PointerButton { pos, button, modifiers, .. } => self.release(ui, cx, pos, button, modifiers),
                Event::PointerGone if self.gesture.is_none() => self.pointer = None,
                Event::MouseWheel { unit, delta, modifiers, .. } => self.scroll(ui, cx, unit, delta, modifiers),
                Event::Zoom(factor) => self.zoom(ui, cx, factor.into()),
                event => self.steer_move(cx, event),
            }
        }
        if let Some(Gesture::Move(moving)) = &mut self.gesture {
            moving.preview(cx, modifiers);
        }
    }

    /// Starts a move from the keyboard.
    pub(crate) fn begin_move(&mut self, cx: &mut Cx<'_>, turns: bool) {
        let Some(movable) = self.movable(cx).filter(|movable| !turns || movable.may_turn()) else {
            return cx.bench.say(if turns {
                "Select something that can turn first"
            } else {
                "Select something to move first"
            });
        };
        let lenses = self.lenses(cx.bench);
        let under = lenses.iter().find(|lens| self.pointer.is_some_and(|pointer| lens.rect().contains(pointer)));
        let Some(&lens) = under.or(lenses.first()) else { return };
        let from = self.pointer.unwrap_or(lens.rect().center());
        let mut moving = Move::begin(cx, movable, lens, if turns { Grip::Spin } else { Grip::Free }, from);
        moving.is_modal = true;
        self.gesture = Some(Gesture::Move(Box::new(moving)));
    }

    /// The pane at a point, unless a menu or a dialog covers it there.
    pub(super) fn lens_at(&self, ui: &Ui, cx: &Cx<'_>, at: Pos2) -> Option<Lens> {
        let lens = self.lenses(cx.bench).into_iter().find(|lens| lens.rect().shrink(RIM).contains(at));
        lens.filter(|_| !widgets::is_covered(ui, at) && !self.is_menu_open)
    }

    fn press(&mut self, ui: &Ui, cx: &mut Cx<'_>, at: Pos2, button: PointerButton, modifiers: Modifiers) {
        self.follow(cx, at);
        match self.gesture.take() {
            Some(Gesture::Move(moving)) if button == PointerButton::Secondary => return moving.cancel(cx),
            Some(Gesture::Move(moving)) if button == PointerButton::Primary => return moving.finish(cx, modifiers),
            Some(moving @ Gesture::Move(_)) => return self.gesture = Some(moving),
            _ => {}
        }
        let Some(lens) = self.lens_at(ui, cx, at) else { return };
        cx.make_current(lens.view);
        let grabbed =
            (button == PointerButton::Primary && !modifiers.alt).then(|| self.grabbed(cx, &lens, at)).flatten();
        self.gesture = Some(match grabbed {
            Some((movable, grip)) => Gesture::Move(Box::new(Move::begin(cx, movable, lens, grip, at))),
            None => Gesture::Camera { lens, button, modifiers, last: at, has_moved: false },
        });
    }

    /// A handle or a control point wins over the gizmo.
    pub(super) fn grabbed(&self, cx: &Cx<'_>, lens: &Lens, at: Pos2) -> Option<(Movable, Grip)> {
        let handle = pick::handle_at(cx.bench, lens, at).filter(|_| cx.bench.question().is_none());
        let control_point = || {
            let site = pick::control_point_at(cx.bench, lens, at).filter(|_| cx.bench.question().is_none())?;
            Some(Movable { subject: Subject::Site(site), frame: cx.bench.environment().site_frame(site) })
        };
        handle.map(Movable::handle).or_else(control_point).map(|movable| (movable, Grip::Free)).or_else(|| {
            let movable = self.movable(cx)?;
            let grip = gizmo::grip_at(&super::gizmo_parts(cx, lens, &movable), at)?;
            Some((movable, grip))
        })
    }

    fn follow(&mut self, cx: &mut Cx<'_>, to: Pos2) {
        self.pointer = Some(to);
        match &mut self.gesture {
            Some(Gesture::Move(moving)) => moving.follow(to),
            Some(Gesture::Camera { lens, button, modifiers, last, has_moved }) => {
                *has_moved |= last.distance(to) > CLICK_SLOP;
                if *has_moved && *last != to {
                    let step = to - std::mem::replace(last, to);
                    match (modifiers.shift || *button == PointerButton::Secondary, modifiers.command) {
                        (true, _) => pan(cx, lens, step),
                        (_, true) => move_camera(cx, lens, |camera| camera.zoom((-0.01 * f64::from(step.y)).exp())),
                        _ => orbit(cx, lens, step),
                    }
                }
            }
            None => {}
        }
    }

    fn release(&mut self, ui: &Ui, cx: &mut Cx<'_>, at: Pos2, released: PointerButton, held: Modifiers) {
        self.follow(cx, at);
        let ends = |gesture: &mut Gesture| match gesture {
            Gesture::Move(moving) => !moving.is_modal && released == PointerButton::Primary,
            Gesture::Camera { button, .. } => *button == released,
        };
        match self.gesture.take_if(ends) {
            Some(Gesture::Move(moving)) => {
                let (lens, clicked) = (moving.lens, (!moving.has_moved).then(|| moving.subject().clone()));
                moving.finish(cx, held);
                match clicked {
                    Some(Subject::Handle(handle)) => cx.select_handle(&handle),
                    Some(Subject::Site(site)) if pick::control_point_at(cx.bench, &lens, at) == Some(site) => {
                        cx.select(Some(Thing::Site(site)), false)
                    }
                    Some(_) => self.click(ui, cx, &lens, at, held),
                    None => {}
                }
            }
            Some(Gesture::Camera { lens, has_moved: false, .. }) => match released {
                PointerButton::Primary => self.click(ui, cx, &lens, at, held),
                PointerButton::Secondary => self.menu_wanted = true,
                _ => {}
            },
            _ => {}
        }
    }

    fn steer_move(&mut self, cx: &mut Cx<'_>, event: Event) {
        let Some(Gesture::Move(mut moving)) = self.gesture.take_if(|own| matches!(own, Gesture::Move(_))) else {
            return;
        };
        match event {
            Event::Key { key: Key::Escape, pressed: true, .. } => return moving.cancel(cx),
            Event::Key { key: Key::Enter, pressed: true, modifiers, .. } => return moving.finish(cx, modifiers),
            Event::Key { key, pressed: true, modifiers, .. } => moving.press(cx, key, modifiers),
            Event::Text(text) => moving.type_text(&text),
            Event::ModifiersChanged(_) => moving.refresh(),
            _ => {}
        }
        self.gesture = Some(Gesture::Move(moving));
    }

    fn click(&mut self, ui: &Ui, cx: &mut Cx<'_>, lens: &Lens, at: Pos2, modifiers: Modifiers) {
        if let Some(frame) = cx.session.prompt.placed() {
            if let Some((translation, _)) = snap::surface_at(cx, lens, at, &cx.session.prompt.figures()) {
                cx.session.prompt.place(cx.bench, DAffine3 { translation, ..frame }, false);
            }
            return;
        }
        if cx.session.prompt.path().is_some() {
            if let Some((point, _)) = snap::surface_at(cx, lens, at, &cx.session.prompt.figures()) {
                cx.session.prompt.extend_path(cx.bench, point.map(|part| snap::round_to(part, 0.1)));
            }
            return;
        }
        let hits = pick::hits_at(cx.bench, &cx.session.shared, lens, at);
        let things = cx.pick_level().candidates(cx.bench, lens, at, &hits);
        if let Some(question) = cx.bench.question() {
            if let Some(&thing) = things.get(self.cycle % things.len().max(1)).filter(|_| question.pick.is_some()) {
                cx.later(move |bench| drop(bench.answer_pick(thing)));
            }
            return;
        }
        let now = ui.input(|input| input.time);
        let before = self.last_click.replace((at, now)).filter(|(place, _)| place.distance(at) <= CLICK_SLOP);
        let is_double =
            before.is_some_and(|(_, then)| now - then < DOUBLE_CLICK_SECONDS) && cx.pick_level() == Level::Figure;
        let joint =
            hits.first().and_then(|hit| pick::joint_moving(cx.bench.environment(), hit.segment)).filter(|_| is_double);
        // Another click in the same place goes on to what lies behind.
        let selected = things.iter().position(|thing| cx.bench.selection().last() == Some(thing));
        let index =
            selected.filter(|_| before.is_some() && !is_double && !modifiers.shift).map_or(self.cycle, |at| at + 1);
        cx.select(joint.map(Thing::Joint).or(things.get(index % things.len().max(1)).copied()), modifiers.shift);
    }

    fn scroll(&mut self, ui: &Ui, cx: &mut Cx<'_>, unit: MouseWheelUnit, delta: Vec2, modifiers: Modifiers) {
        let step = delta * if unit == MouseWheelUnit::Point { 1.0 } else { 40.0 };
        match self.pointer.and_then(|at| self.lens_at(ui, cx, at)) {
            Some(lens) if modifiers.shift && self.gesture.is_none() => pan(cx, &lens, step),
            _ => self.zoom(ui, cx, (0.004 * f64::from(step.y)).exp()),
        }
    }

    /// Toward what the pointer is over.
    fn zoom(&mut self, ui: &Ui, cx: &mut Cx<'_>, factor: f64) {
        let Some(at) = self.pointer.filter(|_| self.gesture.is_none()) else { return };
        let Some(lens) = self.lens_at(ui, cx, at) else { return };
        let surface = self.hover.hit.map(|hit| hit.point);
        move_camera(cx, &lens, |camera| {
            let toward = lens.on_plane(at, surface.unwrap_or(camera.pivot), lens.camera.forward());
            camera.zoom_toward(toward.unwrap_or(camera.pivot), factor);
        });
    }
}

fn move_camera(cx: &mut Cx<'_>, lens: &Lens, change: impl FnOnce(&mut pantin_jcl::Camera)) {
    cx.bench.move_camera(lens.view, lens.area.aspect(), change);
}

fn orbit(cx: &mut Cx<'_>, lens: &Lens, step: Vec2) {
    let [right, down] = [step.x, step.y].map(|points| f64::from(points) * ORBIT_DEG_PER_POINT);
    move_camera(cx, lens, |camera| camera.orbit(-right, down));
}

fn pan(cx: &mut Cx<'_>, lens: &Lens, step: Vec2) {
    let share_of_height = DVec2::new((-step.x).into(), step.y.into()) / f64::from(lens.rect().height());
    move_camera(cx, lens, |camera| camera.pan(share_of_height * camera.height_at_pivot()));
}
