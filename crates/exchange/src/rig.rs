//! What the readers of animated skeletons share.

use crate::model::add_segment_with_base;
use glam::DAffine3;
use peabody::{Axis, Clip, Figure, JointKey, ModelError, Name, SegmentKey, SiteKey};

/// The most joints or nodes in a file.
pub(crate) const MOST_BONES: usize = 20_000;
/// The most numbers in a file's motions.
pub(crate) const MOST_VALUES: usize = 100_000_000;

/// A figure, and the motions that came with it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// Posed as its first motion starts.
    pub figure: Figure,
    /// Each with its title, in the file's order.
    pub clips: Vec<(String, Clip)>,
}

impl Imported {
    pub(crate) fn new(mut figure: Figure, clips: Vec<(String, Clip)>) -> Self {
        if let Some((_, first)) = clips.first() {
            first.pose(&mut figure, 0.0);
        }
        Self { figure, clips }
    }
}

/// Adds a site under a legal and unique form of `name`.
pub(crate) fn add_site(
    figure: &mut Figure,
    segment: SegmentKey,
    name: &str,
    location: DAffine3,
) -> Result<SiteKey, ModelError> {
    let name = Name::legalize(name).unique(|name| figure[segment].find_site(name).is_some());
    figure.add_site(segment, name, location)
}

/// Adds a segment that hangs from `parent`. The joint, and its site on the parent, are named like the segment.
pub(crate) fn hang(
    figure: &mut Figure,
    parent: SegmentKey,
    name: &str,
    parent_from_rest: DAffine3,
    axes: &[Axis],
) -> Result<(SegmentKey, JointKey), ModelError> {
    let (segment, base) = add_segment_with_base(figure, name)?;
    let name = figure[segment].name().clone();
    let socket = add_site(figure, parent, &name, parent_from_rest)?;
    let joint = figure.add_joint(name)?;
    figure.connect(joint, socket, base)?;
    figure.set_axes(joint, axes)?;
    Ok((segment, joint))
}
