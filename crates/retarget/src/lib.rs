//! Carries recorded motion from any human skeleton over to a Pantin human, or to a character from another program.
//!
//! Joint angles mean different things on different skeletons, so none are copied. Both skeletons' parts are found by
//! name, and each frame is read as the way that those parts point in the world. The feet's paths are scaled to the
//! human's legs and held still where they bear on the floor. The human's joints are then fitted within their limits.
//!
//! ```
//! use pantin_manikin::{Body, Sex};
//! use pantin_retarget::{BoneMap, Performance, retarget};
//! use peabody::{Figure, Name};
//!
//! struct Curl(Figure);
//!
//! impl Performance for Curl {
//!     fn frames(&self) -> usize {
//!         31
//!     }
//!
//!     fn pose(&mut self, frame: usize) -> Figure {
//!         self.0.set_values(self.0.find_joint("left_elbow").unwrap(), &[3.0 * frame as f64]);
//!         self.0.clone()
//!     }
//! }
//!
//! let mut curl = Curl(Body::percentile(Sex::Male, 95.0)?.skeleton(Name::new("bo")?));
//! let mut ann = Body::percentile(Sex::Female, 5.0)?.skeleton(Name::new("ann")?);
//! let clip = retarget(&mut curl, 30.0, &BoneMap::default(), &ann)?;
//! clip.pose(&mut ann, 30.0);
//! assert!((ann.values(ann.find_joint("left_elbow").unwrap())[0] - 90.0).abs() < 2.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod attitude;
mod axes;
mod feet;
mod fit;
mod map;
mod naming;
mod performer;
mod poser;
mod skeleton;
mod upright;

pub use map::BoneMap;

use attitude::Attitude;
use axes::Axes;
use glam::DVec3;
use pantin_files::Diagnostic;
use peabody::{Clip, Figure};
use performer::Performer;
use skeleton::Skeleton;

/// How many frames, evenly spread, are looked at to learn how a skeleton's bones lie.
const MOST_STUDIED: usize = 300;

/// A figure in motion.
pub trait Performance {
    /// How many frames it has.
    fn frames(&self) -> usize;

    /// The same figure each time, as it stands at a frame.
    fn pose(&mut self, frame: usize) -> Figure;

    /// Told what share of the work is done. The work ends with an error if this says no.
    fn goes_on(&mut self, _share: f64) -> bool {
        true
    }
}

/// How [`retarget_with`] reads its source.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The bones whose names are not enough.
    pub map: BoneMap,
    /// The source's axis that points up. Unless given, it is [found](up_axis).
    pub up: Option<DVec3>,
}

/// A clip in which `human` does as `source` does, on a floor at y = 0. It has a sample for each frame.
pub fn retarget(source: &mut dyn Performance, rate_hz: f64, map: &BoneMap, human: &Figure) -> Result<Clip, Diagnostic> {
    retarget_with(source, rate_hz, &Options { map: map.clone(), up: None }, human, &mut Vec::new())
}

/// Like [`retarget`]. What had to be guessed or left out goes into `warnings`.
pub fn retarget_with(
    source: &mut dyn Performance,
    rate_hz: f64,
    options: &Options,
    human: &Figure,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Clip, Diagnostic> {
    let (frames, mut doubts) = (source.frames(), Vec::new());
    let mut performer = Performer::new(human)?;
    let Study { mut skeleton, first, poses } = Study::of(source, &options.map, &mut doubts)?;
    let name = poses[0].name();
    if skeleton.unmirror(&poses) {
        doubts.push(format!(
            "`{name}` is a mirror image: its bones named left are on its right, so the right side follows them"
        ));
    }
    let up = options.up.and_then(DVec3::try_normalize).unwrap_or_else(|| {
        let guess = upright::guess(&skeleton, &poses);
        if let Some(rival) = guess.rival {
            let [up, rival] = [guess.up, rival].map(upright::axis_name);
            doubts.push(format!("{up} is taken as up in `{name}`, but {rival} fits too; give `up` to say which"));
        }
        guess.up
    });
    warnings.extend(doubts.into_iter().map(Diagnostic::warning));
    let (axes, scale) = (Axes::learn(&skeleton, &poses, up), performer.leg_length() / skeleton.leg_length);
    let (mut upper, mut lower) = (Vec::new(), Vec::new());
    for frame in 0..frames {
        let pose = source.pose(frame.max(first));
        let attitude = Attitude::of(&pose, &skeleton, &axes);
        upper.push(attitude.upper_body());
        lower.extend(attitude.lower_body(scale));
    }
    let footings = if lower.is_empty() { Vec::new() } else { feet::plant(&lower, performer.legs(), rate_hz) };
    for (frame, upper) in upper.iter().enumerate() {
        if !source.goes_on(frame as f64 / frames as f64) {
            return Err(Diagnostic::error("retargeting was stopped"));
        }
        performer.perform(upper, lower.get(frame).zip(footings.get(frame)));
    }
    performer.into_clip(rate_hz, frames)
}

/// The axis that points up in a recording, if it is of a person and leaves little doubt.
pub fn up_axis(source: &mut dyn Performance) -> Option<DVec3> {
    let Study { skeleton, poses, .. } = Study::of(source, &BoneMap::default(), &mut Vec::new()).ok()?;
    Some(upright::guess(&skeleton, &poses)).filter(|guess| guess.rival.is_none()).map(|guess| guess.up)
}

/// Fails, with the reason, for a figure that motion cannot be carried over to.
pub fn check_performer(figure: &Figure) -> Result<(), Diagnostic> {
    Performer::new(figure).map(drop)
}

/// A source's skeleton, and some of its poses to learn from.
struct Study {
    skeleton: Skeleton,
    /// The first frame that was recorded.
    first: usize,
    poses: Vec<Figure>,
}

impl Study {
    fn of(source: &mut dyn Performance, map: &BoneMap, doubts: &mut Vec<String>) -> Result<Self, Diagnostic> {
        let frames = source.frames();
        if frames == 0 {
            return Err(Diagnostic::error("there is no frame to retarget"));
        }
        let skeleton = Skeleton::find(&source.pose(0), map, doubts)?;
        let first = usize::from(opens_with_a_reference_pose(source, &skeleton));
        let poses = (first..frames).step_by(frames.div_ceil(MOST_STUDIED)).map(|at| source.pose(at)).collect();
        Ok(Self { skeleton, first, poses })
    }
}

/// Many files put a T pose before the recording, from which the limbs leap in one frame.
fn opens_with_a_reference_pose(source: &mut dyn Performance, skeleton: &Skeleton) -> bool {
    if source.frames() < 4 {
        return false;
    }
    let [first, second, third] = [0, 1, 2].map(|frame| source.pose(frame));
    skeleton.limbs().any(|limb| {
        let [first, second, third] = [&first, &second, &third].map(|pose| limb.end.at(pose));
        first.distance(second) > 4.0 * second.distance(third) + 0.3 * skeleton.leg_length
    })
}
