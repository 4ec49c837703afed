//! Recorded motion: putting clips on the timeline, carrying them over to humans, and writing the timeline out.

mod between;
mod performing;
mod writing;

pub(crate) use performing::advice_on_standing;
pub(crate) use writing::{Pacing, export};

use super::motions::{end, start, velocity_control, weight, weight_function};
use crate::param::{choice, figure, frame, input_file, performer, text, value};
use crate::{Blame, Outcome, Param, Table, Workbench};
use pantin_exchange::{Format, UpAxis};
use pantin_sim::timeline::{ClipMotion, FRAME_RATE, Motion, Span};
use peabody::{Clip, FigureId};

const RATE_HZ: f64 = FRAME_RATE as f64;

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("motion/capture");
    let map = || value("map").optional();
    let extensions: Vec<_> = Format::ALL.iter().filter(|own| own.holds_motion()).map(|own| own.extension()).collect();
    let help = "Makes a human, Pantin's own or an imported character, perform the motion in a BVH or glTF file, from \
        where it stands, with its feet kept planted. `map` pairs its segments with bones whose names are not \
        recognised: `((left_palm, \"Hand 1\"), ...)`, or `()` for none. `clip` is the title or number of the one \
        animation to take. `up` is the file's axis that points up, where that is not found by itself.";
    let parameters =
        (performer(), input_file(&extensions), frame("start").or(0), map(), value("clip").optional(), up());
    menu.edit("read_motion", help, parameters, performing::read_motion);
    let help = "Makes a human, Pantin's own or an imported character, do what another figure does on the timeline, at \
        the same frames unless `start` is given. `map` and `up` are as for `read_motion`.";
    let parameters = (performer(), figure().named("source"), frame("start").optional(), map(), up());
    menu.edit("retarget_motion", help, parameters, performing::retarget_motion);
    let help = "Plays recorded joint values, fitted to the span. This is how imported motions are saved.";
    let (weight, function, velocity) =
        (weight().optional(), weight_function().optional(), velocity_control().optional());
    let parameters = (figure(), start(), end(), text("title"), value("clip"), weight, function, velocity);
    menu.edit(
        "create_clip_motion",
        help,
        parameters,
        |bench, (id, start, end, title, clip, weight, function, velocity)| {
            let clip = Clip::from_value(&clip).blame("clip")?;
            let action = ClipMotion::new(bench.environment(), id, &title, clip).blame("clip")?;
            bench.add_motion(start, end, action, (weight, function, velocity))
        },
    );
}

/// Puts clips on the timeline one after another, each at the speed of its recording.
pub(crate) fn lay_out(bench: &mut Workbench, id: FigureId, mut start: u32, clips: Vec<(String, Clip)>) -> Outcome {
    for (title, clip) in clips {
        let span = span_of(start, &clip)?;
        let action = ClipMotion::new(bench.environment(), id, &title, clip)?;
        let number = bench.scene_mut().add_motion(Motion::new(span, action))?;
        bench.say(format!("Made motion {number}, of {} frames", span.frames()));
        start = span.end();
    }
    Ok(())
}

fn span_of(start: u32, clip: &Clip) -> Outcome<Span> {
    Ok(Span::new(start, start.saturating_add(clip.frames(RATE_HZ)))?)
}

pub(super) fn up() -> Param<Option<UpAxis>> {
    choice("up", UpAxis::ALL).optional()
}
