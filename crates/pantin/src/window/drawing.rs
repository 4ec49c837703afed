//! What drawing the windows has cost.

use crate::host::Shared;
use pantin_jcl::Table;
use pantin_render::FrameStats;
use serde_json::json;
use std::sync::Arc;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Default)]
pub(crate) struct Drawing {
    frames: u64,
    last_frame: Option<Instant>,
    pictures: u64,
    last_picture: Option<Instant>,
    /// The time to lay out and record the last frame that had a new picture.
    picture_cost: Duration,
    draw_calls: u32,
    geometry_bytes: u64,
}

impl Drawing {
    pub(super) fn count_frame(&mut self, started: Instant) {
        self.frames += 1;
        self.last_frame = Some(Instant::now());
        if self.last_picture.is_some_and(|at| at >= started) {
            self.picture_cost = started.elapsed();
        }
    }

    pub(super) fn count_picture(&mut self, stats: FrameStats) {
        self.pictures += 1;
        (self.last_picture, self.draw_calls) = (Some(Instant::now()), stats.draw_calls);
        self.geometry_bytes += stats.geometry_bytes;
    }
}

pub(crate) fn add_command(table: &mut Table, shared: &Arc<Shared>) {
    let shared = shared.clone();
    let help = "Prints the `frames` and 3D `pictures` that the windows have drawn, the `geometry_bytes` uploaded, the last \
        picture's `draw_calls`, the `picture_ms` of its frame on the CPU, and the `idle_seconds` since any frame.";
    table.menu("info/view").query("print_drawing", help, (), move |bench, ()| {
        let drawing = shared.notes().drawing;
        bench.print(json!({
            "frames": drawing.frames,
            "pictures": drawing.pictures,
            "geometry_bytes": drawing.geometry_bytes,
            "draw_calls": drawing.draw_calls,
            "picture_ms": drawing.picture_cost.as_secs_f64() * 1e3,
            "idle_seconds": drawing.last_frame.map(|at| at.elapsed().as_secs_f64()),
        }));
        Ok(())
    });
}
