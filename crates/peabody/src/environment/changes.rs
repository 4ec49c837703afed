//! What two copies of an environment do not share.

use super::Environment;
use crate::{Constraint, Figure, FigureId, JointState};
use pantin_psurf::Psurf;
use std::collections::HashSet;
use std::sync::Arc;

/// With what is worked out from them for drawing and for collisions.
const BYTES_FOR_A_FACE: usize = 100;
const BYTES_FOR_A_PART: usize = 400;

impl Environment {
    /// The figures that were added, deleted, renamed or changed since `before`, or whose riders were, oldest first.
    /// The world may be among them. It takes time in proportion to the changes, not to the figures.
    pub fn changed_since<'a>(&'a self, before: &'a Self) -> impl Iterator<Item = FigureId> + 'a {
        self.figures.changed_since(&before.figures)
    }

    /// An estimate of the memory that this copy holds and `other` does not share, in bytes.
    pub fn unshared_bytes(&self, other: &Self) -> usize {
        let [row, chunk] = self.figures.bytes();
        let changed = self.changed_since(other).filter_map(|id| Some((self.figure(id)?, other.figure(id))));
        let (count, bytes) =
            changed.fold((0, 0), |(count, bytes), (figure, other)| (count + 1, bytes + unshared_bytes(figure, other)));
        row + bytes + (count * chunk).min(chunk + self.figures().len() * size_of::<[usize; 4]>())
    }
}

fn unshared_bytes(figure: &Figure, other: Option<&Figure>) -> usize {
    let pose = size_of::<Figure>()
        + figure.segments().len() * size_of::<glam::DAffine3>()
        + figure.joints().len() * (size_of::<JointState>() + 8)
        + (figure.constraints().len() + 1) * (size_of::<Constraint>() + 8);
    if other.is_some_and(|other| other.structure_revision() == figure.structure_revision()) {
        return pose;
    }
    let mut counted: HashSet<_> = other.into_iter().flat_map(shapes).map(Arc::as_ptr).collect();
    let unshared = shapes(figure).filter(|shape| counted.insert(Arc::as_ptr(shape)));
    let parts = figure.segments().len() + figure.joints().len() + figure.sites().count();
    pose + parts * BYTES_FOR_A_PART
        + unshared.map(|shape| size_of_val(shape.nodes()) + shape.face_count() * BYTES_FOR_A_FACE).sum::<usize>()
}

fn shapes(figure: &Figure) -> impl Iterator<Item = &Arc<Psurf>> {
    figure.segments().filter_map(|(_, segment)| segment.psurf()).chain(figure.skin().map(|skin| skin.psurf()))
}
