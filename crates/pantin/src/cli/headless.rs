//! Running with no window.

use super::Reported;
use crate::host::Shared;
use crate::inputs::{self, Input, Listener, Request, Task};
use pantin_jcl::Workbench;
use std::io::ErrorKind;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(33);

/// Runs the inputs up to the first error. With a listener, it goes on until `quit()`.
pub(super) fn run(
    bench: &mut Workbench,
    shared: &Shared,
    inputs: Vec<Input>,
    listener: Option<Listener>,
) -> anyhow::Result<()> {
    let (post, requests) = mpsc::channel();
    let (is_listening, mut last_tick) = (listener.is_some(), Instant::now());
    inputs::start(inputs, listener, Arc::new(move |request| drop(post.send(request))));
    while let Some(request) = next(&requests, bench, &mut last_tick) {
        let is_from_client = request.is_from_client;
        let (task, receipt) = request.begin(shared);
        let (is_end, is_streamed) = (matches!(task, Task::End), matches!(task, Task::Statement(_)) && !is_from_client);
        if !task.perform(bench) && !is_from_client {
            return Err(Reported.into());
        }
        match &shared.notes().output_fault {
            Some(fault) if fault.kind() != ErrorKind::BrokenPipe => anyhow::bail!("cannot write the output: {fault}"),
            // A stream may be endless, and nobody is reading any more.
            Some(_) if is_streamed => break,
            _ => {}
        }
        if bench.quit_request().is_some() || (is_end && !is_listening) {
            receipt.send_last(shared);
            break;
        }
        receipt.send(shared);
    }
    Ok(())
}

/// Lets time pass while it waits.
fn next(requests: &Receiver<Request>, bench: &mut Workbench, last_tick: &mut Instant) -> Option<Request> {
    while bench.needs_tick() {
        match requests.recv_timeout(TICK.saturating_sub(last_tick.elapsed())) {
            Err(mpsc::RecvTimeoutError::Timeout) => {
                _ = bench.tick(std::mem::replace(last_tick, Instant::now()).elapsed())
            }
            received => return received.ok(),
        }
    }
    let request = requests.recv().ok();
    *last_tick = Instant::now();
    request
}
