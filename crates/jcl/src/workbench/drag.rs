//! A drag is previewed live, and committed as one step.
//!
//! Where a solver ends depends on the way it came, so the last command alone may give another posture than the user
//! saw. The commit therefore runs that command on the scene from before the drag, just as a replay will, and then
//! records a `set_posture` for each figure that differs.

use super::script::Origin;
use super::{State, Workbench};
use crate::Call;
use crate::commands::all_values;
use pantin_files::Diagnostic;
use peabody::{Environment, Figure, FigureId};

/// In centimetres and degrees. A smaller difference is not worth a statement.
const UNSEEN: f64 = 1e-6;

pub(super) struct Drag {
    before: State,
    /// The last calls that succeeded.
    calls: Vec<Call>,
    is_previewing: bool,
    /// The previews only sketched the result, so what they showed is not kept.
    is_rough: bool,
}

impl Workbench {
    /// Starts a drag, giving up any other. A question stays open, so that its answer can be previewed.
    pub fn begin_drag(&mut self) {
        self.cancel_drag();
        self.drag = Some(Drag { before: self.snapshot(), calls: Vec::new(), is_previewing: false, is_rough: false });
    }

    /// Whether a drag has begun and not ended.
    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    /// Shows what a command would do, taking one interactive step toward it; [`tick`](Self::tick) takes the rest.
    /// Nothing is recorded or reported.
    ///
    /// Each preview goes on from the last, so the command should say where a thing is to be, not how far it is to move.
    pub fn preview(&mut self, call: &Call) -> Result<(), Diagnostic> {
        self.preview_all(std::slice::from_ref(call))
    }

    /// Like [`preview`](Self::preview), for a drag that moves several things.
    pub fn preview_all(&mut self, calls: &[Call]) -> Result<(), Diagnostic> {
        let drag = self.drag.as_mut().ok_or_else(|| Diagnostic::error("no drag has begun"))?;
        drag.is_previewing = true;
        self.scene_mut().begin_sketch();
        let outcome = calls.iter().try_for_each(|call| self.call(call));
        self.scene_mut().step();
        if let Some(drag) = &mut self.drag {
            drag.is_previewing = false;
            if outcome.is_ok() {
                drag.calls = calls.to_vec();
            }
        }
        outcome
    }

    /// Ends the drag, as one step that is recorded as its last preview.
    pub fn commit_drag(&mut self) -> Result<(), Diagnostic> {
        let Some(Drag { before, calls, is_rough, .. }) = self.drag.take() else { return Ok(()) };
        self.scene_mut().settle();
        let seen = self.restore(before).scene;
        let Some(label) = calls.first().map(|call| call.name.replace('_', " ")) else { return Ok(()) };
        self.cancel();
        let checkpoint = self.checkpoint();
        // A view that moved as the pointer let go would leave the handle behind.
        self.watched.holds_framing = true;
        let outcome = calls.iter().try_for_each(|call| self.call(call));
        let outcome = outcome.and_then(|()| if is_rough { Ok(()) } else { self.keep_postures(seen.environment()) });
        self.watched.holds_framing = false;
        match outcome {
            Ok(()) => self.merge_steps(checkpoint, label),
            Err(_) => self.roll_back(checkpoint),
        }
        outcome
    }

    /// Ends the drag, and puts everything back.
    pub fn cancel_drag(&mut self) {
        if let Some(drag) = self.drag.take() {
            self.restore(drag.before);
        }
    }

    pub(super) fn is_previewing(&self) -> bool {
        self.drag.as_ref().is_some_and(|drag| drag.is_previewing)
    }

    /// For a handler that is too slow to follow a drag: says whether it may give a rough result this time.
    pub(crate) fn may_sketch(&mut self) -> bool {
        let drag = self.drag.as_mut().filter(|drag| drag.is_previewing);
        drag.map(|drag| drag.is_rough = true).is_some()
    }

    fn keep_postures(&mut self, seen: &Environment) -> Result<(), Diagnostic> {
        let mut figures: Vec<_> = seen.figures().collect();
        // Carriers first, since they bring their riders along.
        figures.sort_by_cached_key(|&(id, _)| seen.with_carriers(id).count());
        for (id, figure) in figures {
            // Any other is wherever the motions take it from its new start.
            let is_ours = !self.scene().has_moved(id) || self.scene().trial_parts().any(|part| part.figure() == id);
            let replayed = if self.scene().time() == 0 { self.start_environment() } else { self.environment() };
            let replayed = replayed.figure(id).filter(|_| is_ours);
            if let Some(call) = replayed.and_then(|replayed| correction(id, replayed, figure)) {
                self.call_from(Origin::Own, &call)?;
            }
        }
        Ok(())
    }
}

/// The command that gives `replayed` the posture of `seen`, if it has another.
fn correction(id: FigureId, replayed: &Figure, seen: &Figure) -> Option<Call> {
    if replayed.revision() == seen.revision() {
        return None;
    }
    let (own, wanted) = (all_values(replayed), all_values(seen));
    // The solver may have rooted the two at different sites.
    let location = match replayed.root() {
        Some(root) => seen.site(root).map(|_| seen.site_frame(root))?,
        None => seen.location(),
    };
    let is_same = location.abs_diff_eq(replayed.location(), UNSEEN)
        && own.iter().zip(&wanted).all(|(own, wanted)| (own - wanted).abs() <= UNSEEN);
    (!is_same && own.len() == wanted.len()).then(|| Call::new("set_posture").with(id).with(location).with(wanted))
}
