//! What the workbench needs from the program round it.

use crate::{ViewId, Workbench};
use glam::{DVec2, DVec3};
use pantin_files::Diagnostic;
use peabody::SegmentId;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

/// Takes the workbench's output, and answers what only a window or a GPU can.
pub trait Host: Send {
    /// A query's result: one line of JSON, or the text of `help`, with no final newline.
    fn print(&mut self, line: &str);

    /// A warning or an error.
    fn report(&mut self, diagnostic: &Diagnostic);

    /// Whether somebody can be asked for a missing argument.
    fn is_interactive(&self) -> bool {
        false
    }

    /// Called during long work, with the share that is done where that is known. `Break` cancels the work.
    fn progress(&mut self, _label: &str, _fraction: Option<f64>) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// The width of a view's picture over its height.
    fn aspect(&self, _bench: &Workbench, _view: ViewId) -> f64 {
        1280.0 / 720.0
    }

    /// Where the first view shows a point, in physical pixels from the top left of its window's client area.
    /// Nothing if the point is behind the camera.
    fn pixel(&mut self, _bench: &Workbench, _point: DVec3) -> Result<Option<DVec2>, Diagnostic> {
        Err(cannot_draw())
    }

    /// The segment drawn at a pixel of the first window.
    fn pick(&mut self, _bench: &Workbench, _pixel: DVec2) -> Result<Option<SegmentId>, Diagnostic> {
        Err(cannot_draw())
    }

    /// Saves a view's picture, at its own size unless one is given.
    fn write_image(
        &mut self,
        _bench: &Workbench,
        _view: ViewId,
        _path: &Path,
        _size: Option<[u32; 2]>,
    ) -> Result<(), Diagnostic> {
        Err(cannot_draw())
    }

    /// Draws a picture for a study's report, as the bytes of a JPEG.
    fn photograph(&mut self, _shot: &pantin_study::Shot) -> Result<Vec<u8>, Diagnostic> {
        Err(cannot_draw())
    }
}

fn cannot_draw() -> Diagnostic {
    Diagnostic::error("this command needs a picture, and this program draws none")
}

/// A host that drops all output.
impl Host for () {
    fn print(&mut self, _: &str) {}
    fn report(&mut self, _: &Diagnostic) {}
}

/// A host that keeps its output for the caller. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Capture {
    kept: Arc<Mutex<(Vec<String>, Vec<Diagnostic>)>>,
    is_interactive: bool,
}

impl Capture {
    /// One whose caller will answer the workbench's questions.
    pub fn interactive() -> Self {
        Self { is_interactive: true, ..Self::default() }
    }

    /// The results printed since this was last called.
    pub fn take_lines(&self) -> Vec<String> {
        std::mem::take(&mut self.kept.lock().unwrap_or_else(PoisonError::into_inner).0)
    }

    /// The warnings and errors reported since this was last called.
    pub fn take_diagnostics(&self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.kept.lock().unwrap_or_else(PoisonError::into_inner).1)
    }
}

impl Host for Capture {
    fn print(&mut self, line: &str) {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner).0.push(line.to_owned());
    }

    fn report(&mut self, diagnostic: &Diagnostic) {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner).1.push(diagnostic.clone());
    }

    fn is_interactive(&self) -> bool {
        self.is_interactive
    }
}
