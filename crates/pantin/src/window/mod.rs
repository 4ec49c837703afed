//! The event loop. It keeps one OS window for each window of the workbench, runs work, and keeps the clock.
//!
//! It sleeps until something happens, and a window is redrawn only if it or the workbench has changed.

pub(crate) mod drawing;
mod easel;
mod os_window;
mod surface;
mod worker;

use crate::host::tell;
use crate::inputs::{self, Input, Listener, Receipt, Request, Task};
use crate::ui::{Autosave, Cx, Session};
use anyhow::{Context, anyhow};
use glam::UVec2;
use os_window::OsWindow;
use pantin_files::Diagnostic;
use pantin_jcl::{Quit, Workbench};
use pantin_render::Gpu;
use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop, EventLoopProxy};
use worker::Worker;

const TICK: Duration = Duration::from_millis(16);
/// Frames that take longer to work out than to play would otherwise make each tick longer than the last.
const LONGEST_TICK: Duration = Duration::from_millis(500);
/// A stream that pauses for less is taken to have more to say.
const STREAM_GAP: Duration = Duration::from_millis(60);
/// How long a window that shows nothing may keep scripts waiting.
const FIRST_FRAME_PATIENCE: Duration = Duration::from_secs(3);

enum Wake {
    /// Sent through the event loop so that it takes its turn after the mouse events that came before it.
    Request(Request),
    WorkDone,
}

pub(crate) fn open(
    bench: Workbench,
    mut session: Session,
    mut inputs: Vec<Input>,
    listener: Option<Listener>,
    size: Option<UVec2>,
) -> anyhow::Result<()> {
    let events = EventLoop::with_user_event().build().map_err(|cause| explain_no_display(&cause))?;
    let proxy = events.create_proxy();
    inputs.splice(..0, Workbench::startup_script().filter(|own| own.exists()).map(Input::File));
    let post = proxy.clone();
    inputs::start(inputs, listener, Arc::new(move |request| drop(post.send_event(Wake::Request(request)))));
    session.autosave = Autosave::start();
    let mut app = App {
        worker: Worker::new(bench, session.shared.clone())?,
        session,
        proxy,
        size,
        gpu: None,
        windows: Vec::new(),
        requests: VecDeque::new(),
        receipt: None,
        opened: Instant::now(),
        last_reply: Instant::now(),
        last_tick: None,
        failure: None,
    };
    events.run_app(&mut app).context("the window system failed")?;
    let has_start_failed = app.session.shared.notes().has_start_failed;
    app.failure.or_else(|| has_start_failed.then(|| crate::cli::Reported.into())).map_or(Ok(()), Err)
}

fn explain_no_display(cause: &winit::error::EventLoopError) -> anyhow::Error {
    let named = ["WAYLAND_DISPLAY", "DISPLAY"]
        .into_iter()
        .find_map(|name| std::env::var(name).ok().filter(|own| !own.is_empty()));
    // winit puts its own source position before the cause.
    let cause = cause.to_string();
    let why = match named {
        Some(display) => {
            format!("cannot open the display `{display}` ({})", cause.split_once(": ").map_or(&*cause, |own| own.1))
        }
        None => "there is no display to open a window on".to_owned(),
    };
    anyhow!("{why}. `pantin render -o picture.png` and `pantin run` need none")
}

struct App {
    worker: Worker,
    session: Session,
    proxy: EventLoopProxy<Wake>,
    size: Option<UVec2>,
    gpu: Option<Gpu>,
    windows: Vec<OsWindow>,
    requests: VecDeque<Request>,
    /// For the request that is under way, and whether the workbench was asking a question before it.
    receipt: Option<(Receipt, bool)>,
    opened: Instant,
    last_reply: Instant,
    last_tick: Option<Instant>,
    failure: Option<anyhow::Error>,
}

impl ApplicationHandler<Wake> for App {
    fn resumed(&mut self, _: &ActiveEventLoop) {}

    fn user_event(&mut self, _: &ActiveEventLoop, wake: Wake) {
        if let Wake::Request(request) = wake {
            self.requests.push_back(request);
        }
    }

    fn window_event(&mut self, _: &ActiveEventLoop, id: winit::window::WindowId, event: WindowEvent) {
        let (Some(window), Some(gpu)) = (self.windows.iter_mut().find(|own| own.is(id)), &self.gpu) else { return };
        match event {
            WindowEvent::RedrawRequested => window.redraw(gpu, &mut self.worker, &mut self.session),
            WindowEvent::CloseRequested | WindowEvent::Destroyed => {
                window.is_closing = true;
                self.session.activate(window.id);
                self.session.shared.notes().is_cancelled |= self.worker.is_slow();
            }
            event => {
                if matches!(event, WindowEvent::Focused(true) | WindowEvent::MouseInput { .. }) {
                    self.session.activate(window.id);
                }
                window.take_event(&event);
            }
        }
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        if events.exiting() {
            return;
        }
        match self.advance(events) {
            Ok(wake) => events.set_control_flow(wake.map_or(ControlFlow::Wait, ControlFlow::WaitUntil)),
            Err(failure) => {
                self.failure = Some(failure);
                events.exit();
            }
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.windows.clear();
    }
}

impl App {
    /// Does what is due, and says when more will be.
    fn advance(&mut self, events: &ActiveEventLoop) -> anyhow::Result<Option<Instant>> {
        self.mirror_windows(events)?;
        let has_more = self.work();
        if self.is_quitting() {
            self.receipt.take().into_iter().for_each(|(receipt, _)| receipt.send_last(&self.session.shared));
            self.session.autosave.finish();
            events.exit();
            return Ok(None);
        }
        self.mirror_windows(events)?;
        let due = [self.tick(), self.autosave()?, has_more.then(Instant::now), self.patience()];
        let quiet_at = if self.receipt.is_some() && has_more { Instant::now() } else { self.last_reply } + STREAM_GAP;
        let redraws =
            self.windows.iter_mut().map(|window| window.ask_for_redraw(&mut self.worker, &self.session, quiet_at));
        Ok(redraws.chain(due).flatten().min())
    }

    fn mirror_windows(&mut self, events: &ActiveEventLoop) -> anyhow::Result<()> {
        let Some(bench) = self.worker.bench() else { return Ok(()) };
        self.windows.retain_mut(|window| {
            if std::mem::take(&mut window.is_closing) {
                window.desk.give_up_drags(&mut Cx::new(bench, &mut self.session, window.id));
                if !bench.views_mut().close_window(window.id) {
                    bench.set_quit_request(Some(Quit::User));
                    window.restore();
                }
            }
            let stays = bench.views().window(window.id).is_some();
            if !stays {
                window.desk.give_up_drags(&mut Cx::new(bench, &mut self.session, window.id));
            }
            stays
        });
        let missing =
            bench.views().windows().map(|(id, _)| id).filter(|&id| self.windows.iter().all(|own| own.id != id));
        for id in missing.collect::<Vec<_>>() {
            match OsWindow::open(events, &mut self.gpu, bench, &self.session, id, self.size) {
                Ok(window) => self.windows.push(window),
                Err(cause) if self.windows.is_empty() => return Err(cause),
                Err(cause) => {
                    bench.views_mut().close_window(id);
                    bench.report(Diagnostic::error(format!("{cause:#}")));
                }
            }
            self.opened = Instant::now();
        }
        Ok(())
    }

    /// Starts one piece of work, the user's before a stream's. Says whether it did.
    fn work(&mut self) -> bool {
        let is_ready = self
            .windows
            .iter()
            .all(|window| window.is_up_to_input() && (window.has_settled() || self.patience().is_none()));
        let Some(bench) = self.worker.bench().filter(|bench| bench.quit_request() != Some(Quit::Script)) else {
            return false;
        };
        let is_asking = bench.question().is_some();
        if let Some((receipt, _)) = self.receipt.take_if(|(_, was_asking)| *was_asking || !is_asking) {
            receipt.send(&self.session.shared);
            self.last_reply = Instant::now();
        }
        let may_run = |request: &Request| match &request.task {
            Task::Statement(statement) => !bench.is_busy() || bench.can_run_now(statement),
            _ => !bench.is_busy(),
        };
        let next = self.requests.iter().position(may_run).filter(|_| is_ready && self.receipt.is_none());
        let Some(work) = self.session.work.pop_front().or_else(|| {
            let (task, receipt) = self.requests.remove(next?)?.begin(&self.session.shared);
            self.receipt = Some((receipt, is_asking));
            let (shared, is_streamed) = (self.session.shared.clone(), matches!(task, Task::Statement(_)));
            Some(Box::new(move |bench| {
                if !task.perform(bench) && !is_streamed {
                    shared.notes().has_start_failed = true;
                }
            }))
        }) else {
            return false;
        };
        let proxy = self.proxy.clone();
        let shared = self.session.shared.clone();
        let work = Box::new(move |bench: &mut Workbench| {
            work(bench);
            // Here, and not when the next frame is drawn, because it can take long.
            shared.traces(bench);
        });
        self.worker.run(work, move || drop(proxy.send_event(Wake::WorkDone)));
        true
    }

    /// Scripts wait for a new window to take its size, so that `print_pixel` is right. This is when to look again.
    fn patience(&self) -> Option<Instant> {
        let is_waiting =
            self.windows.iter().any(|own| !own.has_settled()) && self.opened.elapsed() < FIRST_FRAME_PATIENCE;
        is_waiting.then(|| Instant::now() + TICK)
    }

    fn is_quitting(&mut self) -> bool {
        self.worker.bench().is_some_and(|bench| match bench.quit_request() {
            Some(Quit::Script) => true,
            Some(Quit::User) => !bench.is_unsaved(),
            None => false,
        })
    }

    /// By the clock, and not from a redraw, which a hidden window does not get.
    fn tick(&mut self) -> Option<Instant> {
        let last = self.last_tick.take();
        let bench = self.worker.bench().filter(|bench| bench.needs_tick())?;
        let now = Instant::now();
        let mut last = last.unwrap_or(now);
        if now - last >= TICK {
            bench.tick((now - std::mem::replace(&mut last, now)).min(LONGEST_TICK));
        }
        self.last_tick = Some(last);
        Some(last + TICK)
    }

    fn autosave(&mut self) -> anyhow::Result<Option<Instant>> {
        let Some(bench) = self.worker.bench() else { return Ok(None) };
        match self.gpu.as_ref().map_or(Ok(()), Gpu::check) {
            Err(lost @ pantin_render::RenderError::DeviceLost(_)) => {
                self.session.autosave.save_now(bench);
                return Err(anyhow!("{lost}. Unsaved work will be offered back at the next start"));
            }
            Err(fault) => tell(Diagnostic::warning(fault)),
            Ok(()) => {}
        }
        Ok(self.session.autosave.keep_up(bench))
    }
}
