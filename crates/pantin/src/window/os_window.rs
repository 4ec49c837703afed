//! One window of the operating system, with its own egui context and scale factor.

use super::easel::{Canvases, GpuEasel};
use super::surface::{Presented, Surface};
use super::worker::Worker;
use crate::picture::Area;
use crate::ui::{self, Cx, Desk, Session, theme};
use anyhow::Context as _;
use egui::epaint::ClippedShape;
use egui::{Event, FullOutput, RawInput, ViewportId};
use glam::UVec2;
use pantin_jcl::{WindowId, Workbench};
use pantin_render::{Gpu, Renderer};
use std::sync::Arc;
use std::time::{Duration, Instant};
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::Window;

const FIRST_SIZE: UVec2 = UVec2::new(1280, 800);
const LATER_SIZE: UVec2 = UVec2::new(800, 560);
/// How long a window manager is given to change a new window's size.
const SETTLING: Duration = Duration::from_millis(150);
const LEAST_REST: Duration = Duration::from_millis(16);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

pub(super) struct OsWindow {
    pub(super) id: WindowId,
    pub(super) desk: Desk,
    pub(super) is_closing: bool,
    surface: Surface,
    canvases: Canvases,
    input: egui_winit::State,
    window: Arc<Window>,
    title: String,
    /// The last frame, to show behind the progress of long work.
    last_shapes: Vec<ClippedShape>,
    /// What the last frame showed. Nothing if that was progress.
    shown: Option<[u64; 2]>,
    redraw_at: Option<Instant>,
    /// When it will have left twice as much time to other work as its last frame took.
    rested_at: Instant,
    /// When it was first drawn at its present size.
    drawn_since: Option<Instant>,
    is_hidden: bool,
    /// The time of the frame that left some input for the next.
    waiting_since: Option<f64>,
}

impl OsWindow {
    /// The first window opens the device too.
    pub(super) fn open(
        events: &ActiveEventLoop,
        gpu: &mut Option<Gpu>,
        bench: &Workbench,
        session: &Session,
        id: WindowId,
        first_size: Option<UVec2>,
    ) -> anyhow::Result<Self> {
        let is_first = gpu.is_none();
        let size = first_size
            .filter(|_| is_first)
            .unwrap_or_else(|| fitted(if is_first { FIRST_SIZE } else { LATER_SIZE }, events));
        let title = title(bench, id);
        let attributes = Window::default_attributes()
            .with_title(&title)
            .with_theme(Some(winit::window::Theme::Dark))
            .with_inner_size(LogicalSize::new(size.x, size.y))
            .with_min_inner_size(LogicalSize::new(320, 240));
        let window = Arc::new(events.create_window(attributes).context("cannot open a window")?);
        let instance = gpu.as_ref().map_or_else(Gpu::instance, |gpu| gpu.instance.clone());
        let surface = instance.create_surface(window.clone());
        let surface = surface.map_err(|cause| pantin_render::RenderError::NoAdapter(cause.to_string()))?;
        let gpu = match gpu {
            Some(gpu) => gpu,
            none => none.insert(Gpu::for_surface(instance, &surface)?),
        };
        session.shared.renderer().get_or_insert_with(|| Renderer::new(gpu));
        let context = egui::Context::default();
        theme::apply(&context);
        let (scale, side) = (window.scale_factor() as f32, gpu.device.limits().max_texture_dimension_2d as usize);
        let area = Area { scale, ..Area::of_size(UVec2::from(<[u32; 2]>::from(window.inner_size())).max(UVec2::ONE)) };
        session.shared.notes().areas.insert(id, area);
        Ok(Self {
            id,
            desk: Desk::new(is_first),
            is_closing: false,
            surface: Surface::new(gpu, window.clone(), surface)?,
            canvases: Canvases::default(),
            input: egui_winit::State::new(context, ViewportId::ROOT, &window, Some(scale), None, Some(side)),
            window,
            title,
            last_shapes: Vec::new(),
            shown: None,
            redraw_at: None,
            rested_at: Instant::now(),
            drawn_since: None,
            is_hidden: false,
            waiting_since: None,
        })
    }

    pub(super) fn is(&self, id: winit::window::WindowId) -> bool {
        self.window.id() == id
    }

    pub(super) fn restore(&self) {
        self.window.set_minimized(false);
    }

    pub(super) fn has_settled(&self) -> bool {
        self.drawn_since.is_some_and(|since| since.elapsed() >= SETTLING)
    }

    /// Whether all that the user has done in it has taken effect.
    pub(super) fn is_up_to_input(&self) -> bool {
        let is_deed = |event: &Event| matches!(event, Event::PointerButton { .. } | Event::Key { .. });
        self.is_hidden || !self.input.egui_input().events.iter().any(is_deed)
    }

    pub(super) fn take_event(&mut self, event: &WindowEvent) {
        match event {
            WindowEvent::Resized(_) | WindowEvent::ScaleFactorChanged { .. } if !self.has_settled() => {
                self.drawn_since = None
            }
            WindowEvent::Occluded(is_hidden) => self.is_hidden = *is_hidden,
            _ => {}
        }
        if self.input.on_window_event(&self.window, event).repaint {
            self.window.request_redraw();
        }
    }

    /// Asks for a redraw if one is due, or says when one will be.
    ///
    /// Until `quiet_at` a stream is busy, and gets most of the time. Otherwise each statement would cost a frame.
    pub(super) fn ask_for_redraw(
        &mut self,
        worker: &mut Worker,
        session: &Session,
        quiet_at: Instant,
    ) -> Option<Instant> {
        let now = Instant::now();
        if now < quiet_at.min(self.rested_at) {
            return Some(quiet_at.min(self.rested_at));
        }
        let is_stale = match worker.bench() {
            Some(bench) => {
                self.shown != Some([bench.revision(), session.revision]) || !self.input.egui_input().events.is_empty()
            }
            None => {
                self.redraw_at.get_or_insert(now + PROGRESS_INTERVAL);
                false
            }
        };
        if self.redraw_at.take_if(|at| *at <= now).is_some() || is_stale {
            self.window.request_redraw();
        }
        self.redraw_at
    }

    pub(super) fn redraw(&mut self, gpu: &Gpu, worker: &mut Worker, session: &mut Session) {
        let (context, is_slow, started) = (self.input.egui_ctx().clone(), worker.is_slow(), Instant::now());
        let output = match worker.bench() {
            Some(bench) => self.run_desk(gpu, bench, session),
            // The user's input keeps until the workbench is back.
            None if !is_slow => return,
            None => {
                self.shown = None;
                let input = self.input.take_egui_input(&self.window);
                context.run_ui(input, |ui| ui::show_progress(ui, &self.last_shapes, &session.shared))
            }
        };
        self.input.handle_platform_output(&self.window, output.platform_output);
        let primitives = context.tessellate(output.shapes, output.pixels_per_point);
        session.shared.notes().drawing.count_frame(started);
        let delay = match self.surface.present(gpu, &primitives, output.textures_delta, output.pixels_per_point) {
            Presented::TryAgain => Some(PROGRESS_INTERVAL),
            Presented::Shown | Presented::Hidden => {
                output.viewport_output.get(&ViewportId::ROOT).map(|own| own.repaint_delay)
            }
        };
        self.redraw_at = delay.and_then(|delay| Instant::now().checked_add(delay));
        self.rested_at = Instant::now() + (2 * started.elapsed()).max(LEAST_REST);
        self.drawn_since.get_or_insert_with(Instant::now);
    }

    /// The input up to the end of one click or one run of keys. The rest waits for the next frame, since what it means
    /// can depend on what those did: on a slow machine, a click and the `G` that moves what it selects come together.
    fn next_input(&mut self) -> RawInput {
        let mut input = self.input.take_egui_input(&self.window);
        // What waited keeps its time, so that a double click stays one.
        input.time = self.waiting_since.take().or(input.time);
        let (mut has_keys, mut has_click) = (false, false);
        let is_too_late = |event: &Event| match *event {
            Event::PointerButton { pressed: true, .. } => has_keys || has_click,
            Event::PointerMoved(_) => has_click,
            Event::PointerButton { .. } => std::mem::replace(&mut has_click, true),
            Event::Key { pressed: true, .. } => {
                has_keys = true;
                has_click
            }
            _ => false,
        };
        if let Some(first) = input.events.iter().position(is_too_late) {
            self.input.egui_input_mut().events = input.events.split_off(first);
            self.waiting_since = input.time;
        }
        input
    }

    fn run_desk(&mut self, gpu: &Gpu, bench: &mut Workbench, session: &mut Session) -> FullOutput {
        let title = title(bench, self.id);
        if title != self.title {
            self.window.set_title(&title);
            self.title = title;
        }
        self.shown = Some([bench.revision(), session.revision]);
        self.canvases.drop_closed(bench.views(), &mut self.surface);
        let (shared, input) = (session.shared.clone(), self.next_input());
        let mut easel = GpuEasel { gpu, shared: &shared, surface: &mut self.surface, canvases: &mut self.canvases };
        let mut cx = Cx::new(bench, session, self.id);
        let output = self.input.egui_ctx().run_ui(input, |ui| self.desk.show(ui, &mut cx, Some(&mut easel)));
        self.last_shapes.clone_from(&output.shapes);
        output
    }
}

fn fitted(size: UVec2, events: &ActiveEventLoop) -> UVec2 {
    let monitor = events.primary_monitor().or_else(|| events.available_monitors().next());
    let room =
        monitor.map(|own| own.size().to_logical::<u32>(own.scale_factor())).filter(|room| room.width * room.height > 0);
    room.map_or(size, |room| size.min(UVec2::new(room.width, room.height)))
}

fn title(bench: &Workbench, id: WindowId) -> String {
    let is_first = bench.views().windows().next().is_some_and(|(first, _)| first == id);
    let name = match bench.views().window(id) {
        Some(window) if !is_first => Some(window.name.to_string()),
        _ => bench.document().and_then(|path| Some(path.file_name()?.display().to_string())),
    };
    let mark = if is_first && bench.is_unsaved() { " *" } else { "" };
    name.map_or_else(|| format!("Pantin{mark}"), |name| format!("{name}{mark} - Pantin"))
}
