//! The workbench's way out: standard output and error, pictures, and progress.

use crate::picture::{self, Area, Drawer};
use crate::ui::Wish;
use glam::{DVec2, DVec3, UVec2};
use pantin_files::{Diagnostic, Severity};
use pantin_jcl::{Host, Looks, ViewId, WindowId, Workbench};
use pantin_render::{Gpu, Probe, RenderError, Renderer};
use pantin_study::Shot;
use peabody::SegmentId;
use std::collections::HashMap;
use std::fmt::Display;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

type Traces = Arc<[Vec<DVec3>]>;

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(crate) fn tell(line: impl Display) {
    let _ = writeln!(io::stderr().lock(), "{line}");
}

/// What the host shares with the windows. A command may be running on another thread than theirs.
#[derive(Default)]
pub(crate) struct Shared {
    pub(crate) drawers: Vec<Drawer>,
    renderer: Mutex<Option<Renderer>>,
    notes: Mutex<Notes>,
    /// With the number of the edit that they were worked out after.
    traces: Mutex<Option<(u64, Traces)>>,
}

#[derive(Default)]
pub(crate) struct Notes {
    /// Where each window last drew its views.
    pub(crate) areas: HashMap<WindowId, Area>,
    /// For a window that has not been drawn, or does not exist.
    pub(crate) default_area: Area,
    pub(crate) progress: Option<(String, Option<f64>)>,
    pub(crate) is_cancelled: bool,
    pub(crate) wishes: Vec<Wish>,
    pub(crate) drawing: crate::window::drawing::Drawing,
    /// What the statement that is being run has printed and warned of, if its sender wants to know.
    pub(crate) transcript: Option<Transcript>,
    /// Why standard output takes no more.
    pub(crate) output_fault: Option<io::Error>,
    /// Whether a file or an `-e` that a window started with has failed.
    pub(crate) has_start_failed: bool,
}

#[derive(Default)]
pub(crate) struct Transcript {
    pub(crate) output: Vec<String>,
    pub(crate) warnings: Vec<String>,
    pub(crate) error: Option<String>,
}

impl Shared {
    pub(crate) fn new(drawers: Vec<Drawer>) -> Self {
        Self { drawers, ..Self::default() }
    }

    pub(crate) fn notes(&self) -> MutexGuard<'_, Notes> {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The renderer, if a device has been opened.
    pub(crate) fn renderer(&self) -> MutexGuard<'_, Option<Renderer>> {
        self.renderer.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Uses the renderer, opening a device if this is the first need of one.
    pub(crate) fn draw<T>(&self, draw: impl FnOnce(&mut Renderer) -> Result<T, RenderError>) -> Result<T, Diagnostic> {
        let mut slot = self.renderer();
        let renderer = match &mut *slot {
            Some(renderer) => renderer,
            empty => empty.insert(Renderer::new(&Gpu::headless().map_err(Diagnostic::error)?)),
        };
        let drawn = draw(renderer);
        renderer.take_warnings().into_iter().map(Diagnostic::warning).for_each(tell);
        drawn.map_err(Diagnostic::error)
    }

    /// The path of each traced site. The first call after an edit runs through the whole timeline.
    pub(crate) fn traces(&self, bench: &Workbench) -> Traces {
        let mut kept = self.traces.lock().unwrap_or_else(PoisonError::into_inner);
        kept.take_if(|(edit, _)| *edit != bench.edit_number());
        let (_, traces) = kept.get_or_insert_with(|| {
            let (sites, mut scene) = (Looks::of(bench.environment()).traced_sites, bench.scene().clone());
            (bench.edit_number(), sites.into_iter().map(|site| scene.trace(site)).collect())
        });
        traces.clone()
    }

    /// Where each view of the window that shows `view` lies in it.
    fn panes_beside(&self, bench: &Workbench, view: ViewId) -> Vec<(ViewId, Area)> {
        let Some(id) = bench.views().window_of(view) else { return Vec::new() };
        let notes = self.notes();
        let area = notes.areas.get(&id).unwrap_or(&notes.default_area);
        bench.views().window(id).map_or_else(Vec::new, |window| area.panes(&window.layout))
    }

    pub(crate) fn area_of(&self, bench: &Workbench, view: ViewId) -> Area {
        let pane = self.panes_beside(bench, view).into_iter().find(|(own, _)| *own == view);
        pane.map(|(_, area)| area).unwrap_or_default()
    }

    /// A view's picture as it goes into a file: with no handles or other aids unless `with_aids`.
    pub(crate) fn photograph(
        &self,
        bench: &Workbench,
        view: ViewId,
        size: UVec2,
        with_aids: bool,
    ) -> Result<image::RgbaImage, Diagnostic> {
        let mut seen = picture::plain(bench, view, Area::of_size(size));
        seen.pixels_per_point = (size.min_element() as f32 / 720.0).max(1.0);
        picture::add_marks(&mut seen, bench, view, self, with_aids);
        self.draw(|renderer| renderer.render_to_image(picture::environment(bench, view), &seen, size))
    }

    /// A picture for a study's report, as a JPEG.
    pub(crate) fn take_shot(&self, shot: &Shot) -> Result<Vec<u8>, Diagnostic> {
        let seen = picture::of_shot(shot);
        let image = self.draw(|renderer| renderer.render_to_image(&shot.environment, &seen, shot.size.into()))?;
        picture::encode(&image, image::ImageFormat::Jpeg).map_err(Diagnostic::error)
    }
}

pub(crate) struct Terminal {
    pub(crate) shared: Arc<Shared>,
    pub(crate) is_interactive: bool,
}

impl Host for Terminal {
    fn print(&mut self, line: &str) {
        let mut out = io::stdout().lock();
        let written = writeln!(out, "{line}").and_then(|()| out.flush());
        let mut notes = self.shared.notes();
        notes.output_fault = notes.output_fault.take().or(written.err());
        if let Some(transcript) = &mut notes.transcript {
            transcript.output.push(line.to_owned());
        }
    }

    fn report(&mut self, diagnostic: &Diagnostic) {
        tell(diagnostic);
        if let Some(transcript) = &mut self.shared.notes().transcript {
            match diagnostic.severity {
                Severity::Error => transcript.error = Some(diagnostic.to_string()),
                _ => transcript.warnings.push(diagnostic.to_string()),
            }
        }
    }

    fn is_interactive(&self) -> bool {
        self.is_interactive
    }

    fn progress(&mut self, label: &str, fraction: Option<f64>) -> ControlFlow<()> {
        let mut notes = self.shared.notes();
        notes.progress = Some((label.to_owned(), fraction));
        if notes.is_cancelled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn aspect(&self, bench: &Workbench, view: ViewId) -> f64 {
        self.shared.area_of(bench, view).aspect()
    }

    fn pixel(&mut self, bench: &Workbench, point: DVec3) -> Result<Option<DVec2>, Diagnostic> {
        let view = bench.views().first();
        let area = self.shared.area_of(bench, view);
        Ok(picture::camera(bench, view, area).project(point, area.size).map(|pixel| pixel + area.corner.as_dvec2()))
    }

    fn pick(&mut self, bench: &Workbench, pixel: DVec2) -> Result<Option<SegmentId>, Diagnostic> {
        let panes = self.shared.panes_beside(bench, bench.views().first());
        let Some((view, area)) = panes.into_iter().find(|(_, area)| area.contains(pixel)) else { return Ok(None) };
        let (seen, probe) = (picture::plain(bench, view, area), Probe::new(area.size, pixel - area.corner.as_dvec2()));
        let hit = self.shared.draw(|renderer| renderer.pick(picture::environment(bench, view), &seen, probe))?;
        Ok(hit.map(|hit| hit.segment))
    }

    fn photograph(&mut self, shot: &Shot) -> Result<Vec<u8>, Diagnostic> {
        self.shared.take_shot(shot)
    }

    fn write_image(
        &mut self,
        bench: &Workbench,
        view: ViewId,
        path: &Path,
        size: Option<[u32; 2]>,
    ) -> Result<(), Diagnostic> {
        let size = size.map_or_else(|| self.shared.area_of(bench, view).size, UVec2::from);
        let format = picture::still_format(path)?;
        picture::save(&self.shared.photograph(bench, view, size, false)?, format, path)
    }
}
