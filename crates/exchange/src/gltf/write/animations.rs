//! Animations. Their keys follow the rest of the buffer, and go straight from the spool to the file.

use super::document::Document;
use super::metres;
use crate::baked::{Baked, Bone, Timing};
use pantin_files::Diagnostic;
use serde_json::json;
use std::io::{self, Write};

/// Past this, times in single precision no longer tell one frame from the next.
const MOST_FRAMES: usize = 1 << 22;

#[derive(Clone, Copy)]
enum Column {
    Time,
    Rotation,
    Translation,
}

/// What one accessor holds.
struct Run<'a> {
    bone: &'a Bone,
    take: usize,
    column: Column,
}

pub(super) struct Animations<'a> {
    baked: &'a Baked<'a>,
    runs: Vec<Run<'a>>,
}

impl<'a> Animations<'a> {
    /// `nodes` are the bones with their numbers. Each animation sets all that any of them moves, so that a player
    /// leaves nothing as the one before had it.
    pub(super) fn add(
        document: &mut Document,
        baked: &'a Baked<'a>,
        nodes: &[(usize, &'a Bone)],
    ) -> Result<Self, Diagnostic> {
        let mut runs = Vec::new();
        for (take, timing) in baked.takes.iter().enumerate() {
            if timing.frames > MOST_FRAMES {
                return Err(Diagnostic::error(format!("a glTF animation holds at most {MOST_FRAMES} frames")));
            }
            let (mut channels, mut samplers, mut every_frame) = (Vec::new(), Vec::new(), None);
            for &(node, bone) in nodes.iter().filter(|(_, bone)| bone.turns || bone.slides) {
                let count = bone.keys[take].count();
                let mut accessor = |column, width, bounds| {
                    runs.push(Run { bone, take, column });
                    document.trailing_floats(width, count, bounds)
                };
                let mut times = || accessor(Column::Time, 1, Some([0.0, seconds(timing, timing.frames - 1)]));
                let times = if count == timing.frames { *every_frame.get_or_insert_with(times) } else { times() };
                let turns = bone.turns.then_some(("rotation", Column::Rotation, 4));
                let slides = bone.slides.then_some(("translation", Column::Translation, 3));
                for (path, column, width) in turns.into_iter().chain(slides) {
                    channels.push(json!({"sampler": samplers.len(), "target": {"node": node, "path": path}}));
                    samplers.push(json!({"input": times, "output": accessor(column, width, None)}));
                }
            }
            if !channels.is_empty() {
                document.add("animations", json!({"name": timing.name, "channels": channels, "samplers": samplers}));
            }
        }
        Ok(Self { baked, runs })
    }

    pub(super) fn write_keys(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut put = |numbers: &[f32]| numbers.iter().try_for_each(|number| out.write_all(&number.to_le_bytes()));
        for &Run { bone, take, column } in &self.runs {
            for key in self.baked.keys(bone, take) {
                let key = key?;
                match column {
                    Column::Time => put(&[seconds(&self.baked.takes[take], key.frame)])?,
                    Column::Rotation => put(&key.pose.turn.as_quat().to_array())?,
                    Column::Translation => put(&metres(key.pose.place))?,
                }
            }
        }
        Ok(())
    }
}

fn seconds(timing: &Timing, frame: usize) -> f32 {
    (frame as f64 / timing.rate_hz) as f32
}
