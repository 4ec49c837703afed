//! A window's 3D views: their pictures, and all that the pointer does in them.

mod chrome;
mod gizmo;
mod input;
mod lens;
mod operator;
mod options;
mod paint;
mod pick;
mod snap;
mod subject;

pub(crate) use pick::Level;
pub(crate) use snap::Snap;
pub(crate) use subject::goal_call;

use crate::picture::Area;
use crate::ui::Cx;
use egui::{Pos2, Sense, TextureId, Ui};
use glam::{DAffine3, DMat3, UVec2};
use input::Gesture;
use lens::Lens;
use pantin_files::Diagnostic;
use pantin_jcl::{ViewId, Workbench};
use pantin_sim::HandleKind;
use peabody::{Environment, FigureId};
use subject::{Movable, Subject};

/// Draws a view where egui can show it.
pub(crate) trait Easel {
    fn draw(
        &mut self,
        id: ViewId,
        scene: &Environment,
        view: pantin_render::View,
        size: UVec2,
    ) -> Result<TextureId, Diagnostic>;
}

pantin_jcl::choices! {
    /// The gizmo that the selection carries.
    #[derive(Default)]
    pub(crate) enum Tool {
        Select = "select",
        #[default]
        Move = "move",
        Turn = "turn",
    }
}

/// How the pointer works, in every window.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Tools {
    pub(crate) tool: Tool,
    pub(crate) level: Level,
    pub(crate) is_local: bool,
    pub(crate) is_snapping: bool,
    pub(crate) snap: Snap,
    /// The goal that carries the gizmo, while its figure is selected.
    pub(crate) handle: Option<(FigureId, HandleKind)>,
}

impl Tools {
    fn axes_of(&self, frame: DAffine3) -> DMat3 {
        if self.is_local { frame.matrix3 } else { DMat3::IDENTITY }
    }
}

#[derive(Default)]
pub(crate) struct Viewport {
    panes: Vec<(ViewId, Area)>,
    pointer: Option<Pos2>,
    gesture: Option<Gesture>,
    hover: pick::Hover,
    /// How often Tab has been pressed, to pass over what lies in front, and every surface that was there then.
    cycle: usize,
    cycled: Option<(Pos2, Vec<pantin_render::Hit>)>,
    last_click: Option<(Pos2, f64)>,
    menu_wanted: bool,
    /// The click that closes a menu does nothing else.
    is_menu_open: bool,
}

impl Viewport {
    pub(crate) fn is_moving(&self) -> bool {
        matches!(self.gesture, Some(Gesture::Move(_)))
    }

    pub(crate) fn give_up(&mut self, bench: &mut Workbench) {
        if matches!(self.gesture.take(), Some(Gesture::Move(_))) {
            bench.cancel_drag();
        }
    }

    /// What the mouse does just now.
    pub(crate) fn hint(&self) -> Option<&'static str> {
        match self.gesture {
            Some(Gesture::Move(_)) => {
                Some("X, Y, Z: axis    Shift+X, Y, Z: plane    Digits: amount    Ctrl: snap    Esc: cancel")
            }
            _ => (self.panes.len() == 1)
                .then_some("Drag a dot: pose    Drag: orbit    Shift+drag: pan    Scroll: zoom    Right click: menu"),
        }
    }

    /// The view that keys should act on.
    pub(crate) fn view_under_pointer(&self) -> Option<ViewId> {
        self.panes
            .iter()
            .find(|(_, area)| self.pointer.is_some_and(|at| area.rect().contains(at)))
            .map(|(view, _)| *view)
    }

    pub(crate) fn show(&mut self, ui: &mut Ui, cx: &mut Cx<'_>, mut easel: Option<&mut dyn Easel>) {
        let area = Area::of_rect(ui.max_rect(), ui.pixels_per_point());
        cx.session.shared.notes().areas.insert(cx.window, area);
        let Some(layout) = cx.bench.views().window(cx.window).map(|window| window.layout.clone()) else { return };
        self.panes = area.panes(&layout);
        let response = ui.allocate_rect(area.rect(), Sense::hover());
        self.take_input(ui, cx);
        let pointed = self.pointed(ui, cx);
        for lens in self.lenses(cx.bench) {
            let pointed = pointed.as_ref().filter(|pointed| pointed.view == lens.view || pointed.thing.is_some());
            self.paint(ui, cx, &lens, pointed, easel.as_mut().map(|easel| &mut **easel as &mut dyn Easel));
            chrome::pane_header(ui, cx, &lens, self.panes.len() > 1);
            chrome::compass(ui, cx, &lens);
        }
        chrome::splitters(ui, cx, layout, area.rect());
        chrome::tool_strip(ui, cx, area.rect());
        chrome::pose_banner(ui, cx, area.rect());
        chrome::context_menu(cx, &response, std::mem::take(&mut self.menu_wanted));
        self.is_menu_open = egui::Popup::is_any_open(ui.ctx());
    }

    fn lenses(&self, bench: &Workbench) -> Vec<Lens> {
        let open = self.panes.iter().filter(|(view, _)| bench.views().get(*view).is_some());
        open.map(|&(view, area)| Lens::new(bench, view, area)).collect()
    }

    /// What the gizmo is on.
    fn movable(&self, cx: &Cx<'_>) -> Option<Movable> {
        if cx.bench.question().is_some() {
            let subject = Subject::Answer { may_turn: cx.session.prompt.may_turn() };
            return cx.session.prompt.placed().map(|frame| Movable { subject, frame });
        }
        cx.selected_handle().map(Movable::handle).or_else(|| Movable::selection(cx.bench))
    }

    fn pointed(&mut self, ui: &Ui, cx: &mut Cx<'_>) -> Option<paint::Pointed> {
        let at = self.pointer.filter(|_| self.gesture.is_none() && ui.ctx().dragged_id().is_none());
        let Some((at, lens)) = at.and_then(|at| Some((at, self.lens_at(ui, cx, at)?))) else {
            self.hover = Default::default();
            return None;
        };
        if self.hover.update(cx.bench, &cx.session.shared, &lens, at) {
            ui.ctx().request_repaint();
        }
        if self.cycled.take_if(|(place, _)| place.distance(at) > 4.0).is_some() {
            self.cycle = 0;
        }
        if std::mem::take(&mut cx.session.is_tab_pressed) {
            self.cycled = Some((at, pick::hits_at(cx.bench, &cx.session.shared, &lens, at)));
            self.cycle += 1;
        }
        let hits = self.cycled.as_ref().map_or(self.hover.hit.as_slice(), |(_, hits)| hits);
        let things = cx.pick_level().candidates(cx.bench, &lens, at, hits);
        let grabbed = self.grabbed(cx, &lens, at);
        let thing = things.get(self.cycle % things.len().max(1)).copied().filter(|_| grabbed.is_none());
        // The segment is named, though a click takes its whole figure.
        let part = hits.iter().find(|hit| thing == Some(pantin_jcl::Thing::Figure(hit.segment.figure)));
        let part =
            part.filter(|hit| cx.bench.question().is_none() && cx.bench.environment().segment(hit.segment).is_some());
        let thing = part.map(|hit| pantin_jcl::Thing::Segment(hit.segment)).or(thing);
        Some(paint::Pointed { view: lens.view, at, thing, grabbed })
    }
}

fn gizmo_parts(cx: &Cx<'_>, lens: &Lens, movable: &Movable) -> Vec<gizmo::Part> {
    let (tools, center) = (cx.session.tools, movable.frame.translation);
    match (&movable.subject, tools.tool) {
        _ if cx.bench.views()[lens.view].frozen.is_some() || lens.project(center).is_none() => Vec::new(),
        (Subject::Joint(id, _), _) => {
            subject::joint_tracks(cx.bench.environment(), *id, lens).into_iter().map(|track| track.part).collect()
        }
        (_, Tool::Turn) if movable.may_turn() => gizmo::turning_parts(lens, center, tools.axes_of(movable.frame)),
        (Subject::Answer { .. }, _) | (_, Tool::Move | Tool::Turn) => {
            gizmo::moving_parts(lens, center, tools.axes_of(movable.frame))
        }
        (_, Tool::Select) => Vec::new(),
    }
}
