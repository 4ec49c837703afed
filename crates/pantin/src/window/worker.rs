//! Runs commands on another thread, so that the windows stay alive through long work.
//!
//! The workbench itself goes to that thread and comes back, so nothing else needs a lock. Most work is done within the
//! short time that the caller waits, and then nobody notices that it was away.

use crate::host::Shared;
use crate::ui::Work;
use pantin_jcl::Workbench;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

const UNNOTICED: Duration = Duration::from_millis(50);
/// Work that takes longer shows its progress.
const SLOW: Duration = Duration::from_millis(400);
/// As much as a main thread has, which is what the readers' limits on nesting allow for.
const STACK_BYTES: usize = 8 << 20;

struct Job {
    bench: Box<Workbench>,
    work: Work,
    done: Box<dyn FnOnce() + Send>,
}

pub(super) struct Worker {
    bench: Option<Box<Workbench>>,
    shared: Arc<Shared>,
    started: Instant,
    jobs: Sender<Job>,
    returns: Receiver<std::thread::Result<Box<Workbench>>>,
}

impl Worker {
    pub(super) fn new(bench: Workbench, shared: Arc<Shared>) -> std::io::Result<Self> {
        let ((jobs, waiting), (back, returns)) = (mpsc::channel(), mpsc::channel());
        std::thread::Builder::new().name("commands".into()).stack_size(STACK_BYTES).spawn(move || {
            for Job { mut bench, work, done } in waiting {
                let outcome = catch_unwind(AssertUnwindSafe(|| work(&mut bench)));
                drop(back.send(outcome.map(|()| bench)));
                done();
            }
        })?;
        Ok(Self { bench: Some(Box::new(bench)), shared, started: Instant::now(), jobs, returns })
    }

    /// The workbench, unless it is at work.
    pub(super) fn bench(&mut self) -> Option<&mut Workbench> {
        self.collect(Duration::ZERO);
        self.bench.as_deref_mut()
    }

    /// Whether work has gone on long enough to show its progress.
    pub(super) fn is_slow(&self) -> bool {
        self.bench.is_none() && self.started.elapsed() >= SLOW
    }

    /// Call it only while there is a [`bench`](Self::bench).
    pub(super) fn run(&mut self, work: Work, done: impl FnOnce() + Send + 'static) {
        let Some(bench) = self.bench.take() else { return };
        self.started = Instant::now();
        drop(self.jobs.send(Job { bench, work, done: Box::new(done) }));
        self.collect(UNNOTICED);
    }

    fn collect(&mut self, patience: Duration) {
        if self.bench.is_none()
            && let Ok(returned) = self.returns.recv_timeout(patience)
        {
            self.bench = Some(returned.unwrap_or_else(|panic| resume_unwind(panic)));
            let mut notes = self.shared.notes();
            (notes.progress, notes.is_cancelled) = (None, false);
        }
    }
}
