//! Undo and redo, by snapshots. A snapshot shares all that has not changed with the scene, so it is small.

use super::{State, Workbench};
use crate::{Failure, Outcome};
use std::collections::VecDeque;
use std::sync::Arc;

const MAX_STEPS: usize = 500;
/// About the most memory that the steps take, beside the scene's own. The last step is kept whatever it takes.
const MAX_BYTES: usize = 256 << 20;

#[derive(Clone)]
struct Step {
    label: String,
    /// The state on its other side.
    state: State,
    /// What that state does not share with the one on this side.
    bytes: usize,
}

#[derive(Clone, Default)]
pub(super) struct History {
    done: VecDeque<Arc<Step>>,
    undone: Vec<Arc<Step>>,
    /// Of the steps that are done.
    bytes: usize,
    has_forgotten: bool,
}

impl History {
    fn push_done(&mut self, step: Arc<Step>) {
        self.bytes += step.bytes;
        self.done.push_back(step);
        while self.done.len() > MAX_STEPS || self.bytes > MAX_BYTES && self.done.len() > 1 {
            self.bytes -= self.done.pop_front().map_or(0, |oldest| oldest.bytes);
            self.has_forgotten = true;
        }
    }

    fn pop_done(&mut self) -> Option<Arc<Step>> {
        self.done.pop_back().inspect(|step| self.bytes -= step.bytes)
    }
}

/// A moment that several commands can be taken back to, or made one step from.
pub(super) struct Checkpoint {
    state: State,
    history: History,
}

impl Checkpoint {
    pub(super) fn has_no_figures(&self) -> bool {
        self.state.scene.start().figures().len() == 0
    }
}

impl Workbench {
    /// What `undo` would take back.
    pub fn undo_label(&self) -> Option<&str> {
        self.history.done.back().map(|step| &*step.label)
    }

    /// What `redo` would do again.
    pub fn redo_label(&self) -> Option<&str> {
        self.history.undone.last().map(|step| &*step.label)
    }

    /// Forgets what could be undone, as after reading the files that a session starts with.
    pub fn clear_history(&mut self) {
        self.history = History::default();
    }

    /// Whether the scene differs from the one last saved.
    pub fn is_unsaved(&self) -> bool {
        self.state.edit != self.saved_edit
    }

    /// Takes the scene as it now is for saved.
    pub fn mark_saved(&mut self) {
        self.saved_edit = self.state.edit;
    }

    /// Names the scene's last edit. An autosave need not be repeated while this stays the same.
    pub fn edit_number(&self) -> u64 {
        self.state.edit
    }

    pub(crate) fn undo(&mut self) -> Outcome {
        self.check_outside_edit()?;
        match self.history.pop_done() {
            Some(step) => {
                let step = self.cross(step, "Undid");
                self.history.undone.push(step);
            }
            None if self.history.has_forgotten => self.warn(format!(
                "there is nothing more to undo: only the last {MAX_STEPS} steps are kept, within {} MiB",
                MAX_BYTES >> 20
            )),
            None => self.warn("there is nothing to undo"),
        }
        Ok(())
    }

    pub(crate) fn redo(&mut self) -> Outcome {
        self.check_outside_edit()?;
        match self.history.undone.pop() {
            Some(step) => {
                let step = self.cross(step, "Redid");
                self.history.push_done(step);
            }
            None => self.warn("there is nothing to redo"),
        }
        Ok(())
    }

    fn check_outside_edit(&self) -> Outcome {
        if self.is_inside_edit() { Err(Failure::new("an edit cannot undo or redo others")) } else { Ok(()) }
    }

    /// Goes to the other side of a step, and gives the step back.
    fn cross(&mut self, step: Arc<Step>, verb: &str) -> Arc<Step> {
        let Step { label, state, .. } = Arc::unwrap_or_clone(step);
        self.say(format!("{verb} {label}"));
        let former = self.restore(state);
        self.step_to(former, label)
    }

    fn step_to(&self, state: State, label: String) -> Arc<Step> {
        Arc::new(Step { label, bytes: state.scene.unshared_bytes(&self.state.scene), state })
    }

    /// Puts a state in place, and returns the one that was there.
    pub(super) fn restore(&mut self, state: State) -> State {
        self.touch();
        self.state.ties = self.ties();
        let former = std::mem::replace(&mut self.state, state);
        self.tie_again(&former);
        // At once, since the next thing to be made may get the handle of one that has just gone.
        self.forget_what_is_gone();
        former
    }

    /// Makes all that happened since `before` a step.
    pub(super) fn push_step(&mut self, label: String, before: State) {
        self.touch();
        self.state.edit = self.revision;
        self.history.undone.clear();
        let step = self.step_to(before, label);
        self.history.push_done(step);
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { state: self.snapshot(), history: self.history.clone() }
    }

    pub(super) fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.history = checkpoint.history;
        self.restore(checkpoint.state);
    }

    /// Makes the steps since a checkpoint one.
    pub(super) fn merge_steps(&mut self, checkpoint: Checkpoint, label: String) {
        if self.state.edit != checkpoint.state.edit {
            let is_saved = !self.is_unsaved();
            self.history = checkpoint.history;
            self.push_step(label, checkpoint.state);
            if is_saved {
                self.mark_saved();
            }
        }
    }
}
