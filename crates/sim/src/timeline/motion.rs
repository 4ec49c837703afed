//! A motion: an action, and when and how it is paced.

use super::{Channel, Drive, MAX_FRAME};
use crate::SimError;
use peabody::syntax::Value;
use peabody::{Environment, FigureId};
use std::fmt::Debug;
use std::sync::Arc;

/// The frames that a motion covers. It acts from `start`, arrives at `end - 1`, and lets go at `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Refused unless it has at least one frame, and ends by [`MAX_FRAME`].
    pub fn new(start: u32, end: u32) -> Result<Self, SimError> {
        match end {
            _ if end <= start => Err(SimError::refused(format!("a motion must end after it starts, at frame {start}"))),
            _ if end > MAX_FRAME => Err(SimError::refused(format!("a motion must end by frame {MAX_FRAME}"))),
            _ => Ok(Self { start, end }),
        }
    }

    /// Its first frame.
    pub fn start(self) -> u32 {
        self.start
    }

    /// The frame after its last.
    pub fn end(self) -> u32 {
        self.end
    }

    /// How many frames it has.
    pub fn frames(self) -> u32 {
        self.end - self.start
    }
}

/// How a motion's weight changes over its span. Weights matter where motions overlap on one part.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum WeightFunction {
    /// The full weight throughout.
    #[default]
    Constant,
    /// From the full weight down to none.
    Decay,
    /// From none up to the full weight in the middle, and down again.
    EaseInEaseOut,
}

impl WeightFunction {
    /// Every one, with its name.
    pub const ALL: [(&'static str, Self); 3] =
        [("constant", Self::Constant), ("decay", Self::Decay), ("ease in ease out", Self::EaseInEaseOut)];

    /// The share of the weight when `time`, from 0 to 1, of the span has passed.
    pub fn at(self, time: f64) -> f64 {
        match self {
            Self::Constant => 1.0,
            Self::Decay => 1.0 - time,
            Self::EaseInEaseOut => (std::f64::consts::PI * time).sin().powi(2),
        }
    }
}

/// How a motion's speed changes over its span.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum VelocityControl {
    /// The same throughout.
    #[default]
    Constant,
    /// Rising steadily from rest.
    Accelerate,
    /// Falling steadily to rest.
    Decelerate,
    /// From rest to rest.
    EaseInEaseOut,
}

impl VelocityControl {
    /// Every one, with its name.
    pub const ALL: [(&'static str, Self); 4] = [
        ("constant", Self::Constant),
        ("accelerate", Self::Accelerate),
        ("decelerate", Self::Decelerate),
        ("ease in ease out", Self::EaseInEaseOut),
    ];

    /// The share of the way that is covered when `time`, from 0 to 1, of the span has passed.
    pub fn at(self, time: f64) -> f64 {
        match self {
            Self::Constant => time,
            Self::Accelerate => time * time,
            Self::Decelerate => time * (2.0 - time),
            Self::EaseInEaseOut => time * time * (3.0 - 2.0 * time),
        }
    }
}

/// How far a motion has got.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// Frames since its start.
    pub frame: u32,
    /// The share of the way, from 0 to 1, after the velocity control.
    pub share: f64,
    /// Its weight, after the weight function.
    pub weight: f64,
}

/// The JCL that makes a motion: `command(subject.., start, end, arguments.., pacing..)`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// The command's name.
    pub command: &'static str,
    /// The arguments before the span.
    pub subject: Vec<Value>,
    /// The arguments after it, up to those for weight and velocity.
    pub arguments: Vec<Value>,
}

impl Record {
    /// From its parts.
    pub fn new(command: &'static str, subject: Vec<Value>, arguments: Vec<Value>) -> Self {
        Self { command, subject, arguments }
    }
}

/// A kind of motion. Implement it to add one.
pub trait Action: Debug + Send + Sync {
    /// The figure on whose tracks it is shown.
    fn figure(&self) -> FigureId;

    /// The name of its track, such as `left hand`.
    fn part(&self, environment: &Environment) -> String;

    /// A few words for its bar.
    fn describe(&self, environment: &Environment) -> String;

    /// What it changes.
    fn channels(&self) -> Vec<Channel>;

    /// Whether all that it refers to is still there. If not, the motion is deleted.
    fn exists(&self, environment: &Environment) -> bool {
        self.channels().iter().all(|channel| channel.exists(environment))
    }

    /// The command that makes it again.
    fn record(&self, environment: &Environment) -> Record;

    /// About how many bytes of recorded data it holds, which undo counts against its limit.
    fn recorded_bytes(&self) -> usize {
        0
    }

    /// Itself, if it plays a recording.
    fn as_clip(&self) -> Option<&super::ClipMotion> {
        None
    }

    /// Runs at the motion's first frame, to see where things start from. It must depend on nothing else.
    fn preaction(&self, environment: &Environment, span: Span) -> Box<dyn Run>;
}

/// An action that has begun.
pub trait Run: Debug + Send + Sync {
    /// Runs at each frame of the span.
    fn apply(&self, drive: &mut Drive, progress: Progress);

    /// Runs at the frame after the last. Whatever was last applied stays unless this changes it.
    fn postaction(&self, _drive: &mut Drive) {}

    /// Given its last frame, says how it has failed to do what was asked, in words that follow the motion's name, such
    /// as `ends 12 cm from its goal`.
    fn shortfall(&self, _environment: &Environment) -> Option<String> {
        None
    }
}

/// An action that finds nothing to do does nothing.
impl<R: Run> Run for Option<R> {
    fn apply(&self, drive: &mut Drive, progress: Progress) {
        self.iter().for_each(|run| run.apply(drive, progress));
    }

    fn postaction(&self, drive: &mut Drive) {
        self.iter().for_each(|run| run.postaction(drive));
    }

    fn shortfall(&self, environment: &Environment) -> Option<String> {
        self.as_ref()?.shortfall(environment)
    }
}

/// An action on the timeline.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Motion {
    /// When it acts.
    pub span: Span,
    /// Its share where it overlaps others on the same part. Above zero; 1 by default.
    pub weight: f64,
    /// How its weight changes.
    pub weight_function: WeightFunction,
    /// How its speed changes.
    pub velocity_control: VelocityControl,
    /// A muted motion does nothing.
    pub muted: bool,
    action: Arc<dyn Action>,
}

impl Motion {
    /// At constant weight and speed.
    pub fn new(span: Span, action: impl Action + 'static) -> Self {
        let (weight_function, velocity_control) = Default::default();
        Self { span, weight: 1.0, weight_function, velocity_control, muted: false, action: Arc::new(action) }
    }

    /// What it does.
    pub fn action(&self) -> &dyn Action {
        &*self.action
    }

    /// The figure on whose tracks it is shown.
    pub fn figure(&self) -> FigureId {
        self.action.figure()
    }

    /// The name of its track.
    pub fn part(&self, environment: &Environment) -> String {
        self.action.part(environment)
    }

    /// A few words for its bar.
    pub fn describe(&self, environment: &Environment) -> String {
        self.action.describe(environment)
    }

    pub(super) fn progress(&self, time: u32) -> Progress {
        let frame = time - self.span.start;
        let passed = if self.span.frames() > 1 { f64::from(frame) / f64::from(self.span.frames() - 1) } else { 1.0 };
        Progress {
            frame,
            share: self.velocity_control.at(passed),
            weight: self.weight * self.weight_function.at(passed),
        }
    }

    pub(crate) fn check(&self, environment: &Environment) -> Result<(), SimError> {
        if !(self.weight > 0.0 && self.weight.is_finite()) {
            return Err(SimError::refused("a motion's weight must be above zero"));
        }
        if self.action.exists(environment) { Ok(()) } else { Err(SimError::refused("that motion has nothing to move")) }
    }
}
