//! Playing the timeline by a clock that the caller passes in.

use super::Workbench;
use pantin_sim::timeline::FRAME_RATE;
use std::ops::RangeInclusive;
use std::time::Duration;

/// How the timeline plays.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Playback {
    /// Whether time is running.
    pub playing: bool,
    /// Whether it starts again at the end.
    pub looping: bool,
    /// 1 is real time.
    pub speed: f64,
    /// The frames to play, where the user has chosen them.
    pub range: Option<RangeInclusive<u32>>,
    /// The part of a frame that has passed since the last whole one.
    pub(super) owed_frames: f64,
}

impl Default for Playback {
    fn default() -> Self {
        Self { playing: false, looping: false, speed: 1.0, range: None, owed_frames: 0.0 }
    }
}

impl Workbench {
    /// How the timeline plays.
    pub fn playback(&self) -> &Playback {
        &self.playback
    }

    /// How the timeline plays, to change.
    pub fn playback_mut(&mut self) -> &mut Playback {
        self.touch();
        &mut self.playback
    }

    /// The frames that `play` runs through.
    pub fn play_range(&self) -> RangeInclusive<u32> {
        self.playback.range.clone().unwrap_or(0..=self.scene().last_frame())
    }

    /// Adds a function that each [`tick`](Self::tick) calls, until it returns `false`.
    ///
    /// What it does through [`scene_mut`](Self::scene_mut) is neither recorded nor undone; commands that it runs are.
    /// An edit cancels a question or a drag, so it should run none while the workbench [is busy](Self::is_busy).
    pub fn each_frame(&mut self, function: impl FnMut(&mut Workbench, Duration) -> bool + Send + 'static) {
        self.frame_functions.push(Box::new(function));
    }

    /// Whether [`tick`](Self::tick) has work to do. While it has none, a window can sleep.
    pub fn needs_tick(&self) -> bool {
        self.playback.playing || !self.frame_functions.is_empty() || !self.scene().is_settled()
    }

    /// Lets `elapsed` pass: plays, calls the per-frame functions and steps what is still moving.
    /// Says whether there is something new to draw.
    pub fn tick(&mut self, elapsed: Duration) -> bool {
        let before = self.revision();
        if self.playback.playing && !self.is_dragging() {
            self.play_for(elapsed);
        }
        let mut functions = std::mem::take(&mut self.frame_functions);
        functions.retain_mut(|function| function(self, elapsed));
        functions.append(&mut self.frame_functions);
        self.frame_functions = functions;
        if !self.scene().is_settled() {
            self.scene_mut().step();
        }
        let changed = self.revision() != before;
        if changed {
            self.follow_scene();
        }
        changed
    }

    /// Goes to a frame. That is recorded, but is a step to undo only where it drops a user's trial pose.
    pub fn set_time(&mut self, frame: u32) {
        let is_leaving = frame != self.scene().time();
        let can_undo = self.host.is_interactive() && !self.is_inside_edit();
        let with_trial = (is_leaving && can_undo && self.has_trial()).then(|| self.snapshot());
        if is_leaving {
            self.state.posing = None;
        }
        self.scene_mut().set_time(frame);
        if !self.is_inside_edit() {
            self.state.record.push_time(frame);
        }
        self.report_scene_warnings();
        if let Some(before) = with_trial {
            self.push_step("dropping the trial pose".into(), before);
            self.say("The trial pose was dropped. Undo brings it back, to be keyed");
        }
    }

    fn play_for(&mut self, elapsed: Duration) {
        let owed = self.playback.owed_frames + elapsed.as_secs_f64() * f64::from(FRAME_RATE) * self.playback.speed;
        self.playback.owed_frames = owed.fract();
        let (first, last) = self.play_range().into_inner();
        let reached = u64::from(self.scene().time().max(first)).saturating_add(owed as u64);
        let frame = if self.playback.looping && first < last {
            first + ((reached - u64::from(first)) % (u64::from(last - first) + 1)) as u32
        } else if reached >= u64::from(last) {
            self.playback_mut().playing = false;
            last
        } else {
            reached as u32
        };
        if frame != self.scene().time() {
            self.set_time(frame);
        }
    }
}
