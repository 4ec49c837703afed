//! The clock of the timeline.

use crate::param::{boolean, frame, number};
use crate::{Failure, Outcome, Table, Workbench};
use pantin_sim::timeline::MAX_FRAME;
use serde_json::json;

type Jump = fn(&Workbench) -> u32;

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("motion/play");
    let help = "Starts the timeline, from its start if it is at its end. It runs only in a window.";
    menu.control("play", help, (), play);
    menu.control("stop", "Stops the timeline where it is.", (), stop);
    menu.control("play_or_stop", "Stops the timeline if it is playing, and otherwise plays it.", (), |bench, ()| {
        if bench.playback().playing { stop(bench, ()) } else { play(bench, ()) }
    })
    .shortcut("Space");
    let now = frame("frame").current(|bench, ()| bench.scene().time());
    menu.control("set_time", "Goes to a frame. There are 30 a second.", now, go_to);
    let jumps: [(_, _, _, Jump); 4] = [
        ("next_frame", "Goes on one frame.", "Right", |bench| bench.scene().time().saturating_add(1).min(MAX_FRAME)),
        ("previous_frame", "Goes back one frame.", "Left", |bench| bench.scene().time().saturating_sub(1)),
        ("first_frame", "Goes to the start of the range.", "Shift+Left", |bench| *bench.play_range().start()),
        ("last_frame", "Goes to the end of the range.", "Shift+Right", |bench| *bench.play_range().end()),
    ];
    for (name, help, key, frame) in jumps {
        menu.control(name, help, (), move |bench, ()| go_to(bench, frame(bench))).shortcut(key);
    }

    let looping = boolean("looping").current(|bench, ()| bench.playback().looping);
    menu.view("set_looping", "Chooses whether playing starts again at the end.", looping, |bench, looping| {
        bench.playback_mut().looping = looping;
        Ok(())
    });
    let speed = number("speed").within(0.01..=100.0).current(|bench, ()| bench.playback().speed);
    menu.view("set_play_speed", "Sets how fast the timeline plays; 1 is real time.", speed, |bench, speed| {
        bench.playback_mut().speed = speed;
        Ok(())
    });
    let first = frame("first").current(|bench, ()| *bench.play_range().start());
    let last = frame("last").current(|bench, ()| *bench.play_range().end());
    menu.view("set_play_range", "Plays only these frames.", (first, last), |bench, (first, last)| {
        if last < first {
            return Err(Failure::at("last", format!("the last frame must not be before the first, {first}")));
        }
        bench.playback_mut().range = Some(first..=last);
        Ok(())
    });
    menu.view("clear_play_range", "Plays from frame 0 to the end of the last motion.", (), |bench, ()| {
        bench.playback_mut().range = None;
        Ok(())
    });

    let help = "Prints the `frame`, the `last_frame` of any motion, and whether the timeline is `playing`.";
    table.menu("info").query("print_time", help, (), |bench, ()| {
        let (scene, playing) = (bench.scene(), bench.playback().playing);
        bench.print(json!({"frame": scene.time(), "last_frame": scene.last_frame(), "playing": playing}));
        Ok(())
    });
}

fn go_to(bench: &mut Workbench, frame: u32) -> Outcome {
    const FRAMES_BETWEEN_REPORTS: usize = 60;
    // The frames on the way have to be worked out in any case. Doing so in stretches lets the user cancel.
    let way = bench.scene().time()..frame.min(bench.scene().last_frame());
    for (done, passed) in way.clone().enumerate().step_by(FRAMES_BETWEEN_REPORTS).skip(1) {
        bench.progress("Working out frames", Some(done as f64 / way.len() as f64))?;
        bench.scene_mut().environment_at(passed);
    }
    bench.set_time(frame);
    Ok(())
}

fn play(bench: &mut Workbench, (): ()) -> Outcome {
    let (first, last) = bench.play_range().into_inner();
    if first == last {
        bench.say("There are no motions to play");
        return Ok(());
    }
    if !(first..last).contains(&bench.scene().time()) {
        bench.set_time(first);
    }
    bench.playback_mut().playing = true;
    Ok(())
}

fn stop(bench: &mut Workbench, (): ()) -> Outcome {
    bench.playback_mut().playing = false;
    Ok(())
}
