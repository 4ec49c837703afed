//! Carries recorded motion from any human skeleton over to a Pantin human.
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
mod skeleton;

pub use map::BoneMap;

use attitude::Attitude;
use axes::Axes;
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

/// A clip in which `human` does as `source` does, on a floor at y = 0. It has a sample for each frame.
pub fn retarget(source: &mut dyn Performance, rate_hz: f64, map: &BoneMap, human: &Figure) -> Result<Clip, Diagnostic> {
    let frames = source.frames();
    if frames == 0 {
        return Err(Diagnostic::error("there is no frame to retarget"));
    }
    let mut performer = Performer::new(human)?;
    let skeleton = Skeleton::find(&source.pose(0), map)?;
    let first = usize::from(opens_with_a_reference_pose(source, &skeleton));
    let studied: Vec<_> = (first..frames).step_by(frames.div_ceil(MOST_STUDIED)).map(|at| source.pose(at)).collect();
    let axes = Axes::learn(&skeleton, &studied);
    let scale = performer.leg_length() / skeleton.leg_length;
    let attitudes: Vec<_> =
        (0..frames).map(|frame| Attitude::of(&source.pose(frame.max(first)), &skeleton, &axes, scale)).collect();
    let footings = feet::plant(&attitudes, performer.legs(), rate_hz);
    for (frame, (attitude, footing)) in attitudes.iter().zip(&footings).enumerate() {
        if !source.goes_on(frame as f64 / frames as f64) {
            return Err(Diagnostic::error("retargeting was stopped"));
        }
        performer.perform(attitude, footing);
    }
    performer.into_clip(rate_hz)
}

/// Many files put a T pose before the recording, from which the limbs leap in one frame.
fn opens_with_a_reference_pose(source: &mut dyn Performance, skeleton: &Skeleton) -> bool {
    if source.frames() < 4 {
        return false;
    }
    let [first, second, third] = [0, 1, 2].map(|frame| source.pose(frame));
    skeleton.arms.iter().chain(&skeleton.legs).any(|limb| {
        let [first, second, third] = [&first, &second, &third].map(|pose| limb.end.at(pose));
        first.distance(second) > 4.0 * second.distance(third) + 0.3 * skeleton.leg_length
    })
}
