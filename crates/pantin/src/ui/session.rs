//! What all windows share besides the workbench, and how a panel gets things done.

use super::Autosave;
use super::prompt::Prompt;
use crate::host::Shared;
use crate::viewport::{Level, Tools};
use egui::{Id, Key, Response, Ui};
use pantin_jcl::{Call, Effect, Thing, ViewId, WindowId, Workbench};
use pantin_sim::Handle;
use std::collections::VecDeque;
use std::sync::Arc;

pub(crate) type Work = Box<dyn FnOnce(&mut Workbench) + Send>;
type ShowPanel = Box<dyn FnMut(&mut Ui, &mut Cx<'_>)>;

pub(crate) struct AddedPanel {
    pub(crate) title: String,
    pub(crate) show: ShowPanel,
}

#[derive(Default)]
pub(crate) struct Session {
    pub(crate) shared: Arc<Shared>,
    /// To be done once the frame is drawn.
    pub(crate) work: VecDeque<Work>,
    pub(crate) tools: Tools,
    pub(crate) prompt: Prompt,
    pub(crate) autosave: Autosave,
    pub(crate) ergonomics: crate::panels::Ergonomics,
    pub(crate) panels: Vec<AddedPanel>,
    pub(crate) typed_lines: Vec<String>,
    pub(crate) is_tab_pressed: bool,
    /// Grows with each change here that other windows show too.
    pub(crate) revision: u64,
    /// The one that questions are asked in.
    active_window: Option<WindowId>,
    /// The control whose drag is being previewed.
    adjusting: Option<(WindowId, Id)>,
}

impl Session {
    pub(crate) fn new(shared: Arc<Shared>, panels: Vec<AddedPanel>) -> Self {
        Self { shared, panels, ..Self::default() }
    }

    pub(crate) fn activate(&mut self, window: WindowId) {
        self.revision += u64::from(self.active_window.replace(window) != Some(window));
    }

    /// Drops a slider's drag in a window that is going.
    pub(crate) fn give_up(&mut self, bench: &mut Workbench, window: WindowId) {
        if self.adjusting.take_if(|(own, _)| *own == window).is_some() {
            bench.cancel_drag();
        }
    }
}

/// What a panel is given: the workbench to look at, and ways to run commands on it.
pub struct Cx<'a> {
    pub(crate) bench: &'a mut Workbench,
    pub(crate) session: &'a mut Session,
    pub(crate) window: WindowId,
}

impl<'a> Cx<'a> {
    pub(crate) fn new(bench: &'a mut Workbench, session: &'a mut Session, window: WindowId) -> Self {
        Self { bench, session, window }
    }

    /// The scene, the views, the selection and the commands.
    pub fn bench(&self) -> &Workbench {
        self.bench
    }

    /// Runs a command once this frame is drawn. An error goes to the status line and the log.
    pub fn call(&mut self, call: Call) {
        self.later(move |bench| drop(bench.call(&call)));
    }

    /// Starts a command as its menu does, asking for its arguments.
    pub fn ask(&mut self, command: &str) {
        let command = command.to_owned();
        self.later(move |bench| drop(bench.ask(&command)));
    }

    /// For a slider or the like that has just changed: previews `call` while it is dragged, so that the whole drag is
    /// one step to undo, and otherwise runs it.
    pub fn adjust(&mut self, control: &Response, call: Call) {
        let own = Some((self.window, control.id));
        let is_edit = self.bench.commands().get(&call.name).is_some_and(|command| command.effect() == Effect::Edit);
        if control.dragged() && is_edit && self.session.adjusting != own {
            self.bench.begin_drag();
            self.session.adjusting = own;
        }
        if self.session.adjusting == own { drop(self.bench.preview(&call)) } else { self.call(call) }
    }

    /// Call it after the panels.
    pub(crate) fn finish_adjusting(&mut self, ui: &Ui) {
        let is_over = |(window, id): &mut (WindowId, Id)| *window == self.window && !ui.ctx().is_being_dragged(*id);
        if self.session.adjusting.take_if(is_over).is_some() {
            match ui.input(|input| input.key_pressed(Key::Escape)) {
                true => self.bench.cancel_drag(),
                false => drop(self.bench.commit_drag()),
            }
        }
    }

    pub(crate) fn later(&mut self, work: impl FnOnce(&mut Workbench) + Send + 'static) {
        self.session.work.push_back(Box::new(work));
    }

    /// Starts a command whose first arguments are known, and asks for the rest.
    pub(crate) fn ask_rest(&mut self, call: &Call) {
        if let Ok(line) = call.to_jcl(self.bench) {
            self.later(move |bench| drop(bench.type_line(&line)));
        }
    }

    pub(crate) fn is_active(&self) -> bool {
        let views = self.bench.views();
        let active = self.session.active_window.filter(|&id| views.window(id).is_some());
        active.or(views.window_of(views.first())) == Some(self.window)
    }

    pub(crate) fn make_current(&mut self, view: ViewId) {
        if self.bench.views().current() != view {
            self.bench.views_mut().set_current(view);
        }
    }

    pub(crate) fn pick_level(&self) -> Level {
        let asked = self.bench.question().and_then(|question| Level::for_kind(&question.pick?));
        asked.unwrap_or(self.session.tools.level)
    }

    /// With `toggles`, adds it to the selection or takes it out.
    pub(crate) fn select(&mut self, thing: Option<Thing>, toggles: bool) {
        let mut things = if toggles { self.bench.selection().to_vec() } else { Vec::new() };
        match things.iter().position(|own| Some(*own) == thing) {
            Some(index) => drop(things.remove(index)),
            None => things.extend(thing),
        }
        self.session.tools.handle = None;
        self.bench.select(things);
    }

    pub(crate) fn select_handle(&mut self, handle: &Handle) {
        if let pantin_sim::HandleKind::Constraint(id) = handle.kind {
            return self.select(Some(Thing::Constraint(id)), false);
        }
        self.select(Some(Thing::Figure(handle.figure)), false);
        self.session.tools.handle = Some((handle.figure, handle.kind));
    }

    pub(crate) fn selected_handle(&self) -> Option<Handle> {
        let wanted =
            self.session.tools.handle.filter(|(figure, _)| self.bench.selection() == [Thing::Figure(*figure)])?;
        self.bench.scene().handles().into_iter().find(|handle| (handle.figure, handle.kind) == wanted)
    }
}
