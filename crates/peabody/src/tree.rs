//! A figure's segments in depth-first order from one of them, so that each subtree is a run of the array.
//!
//! A group of segments that no joint ties to the figure's first segment is held to it by a rigid link. A figure is
//! therefore always one tree, even while it is half built.

use crate::{Figure, JointKey, SegmentKey};
use glam::DAffine3;
use slotmap::SecondaryMap;
use std::ops::Range;

/// A joint, as the tree crosses it on the way out from its root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Crossing {
    /// The joint.
    pub joint: JointKey,
    /// Whether it is crossed from its second site to its first.
    pub reversed: bool,
}

/// A segment's place in a [`Tree`]. Its frame is `parent * parent_from_entry * crossing * exit_from_segment`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Link {
    /// The segment.
    pub segment: SegmentKey,
    /// The index of the link towards the root.
    pub parent: Option<usize>,
    /// The joint to that link, unless they are held rigidly.
    pub crossing: Option<Crossing>,
    /// The joint's near site, in the parent's frame.
    pub parent_from_entry: DAffine3,
    /// The segment's frame, in that of the joint's far site.
    pub exit_from_segment: DAffine3,
    subtree_end: usize,
}

/// A figure's segments, each after its parent.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    links: Vec<Link>,
    index_of_segment: SecondaryMap<SegmentKey, usize>,
    index_beyond_joint: SecondaryMap<JointKey, usize>,
}

impl Tree {
    /// The tree of `figure` as it hangs from `root`.
    pub fn new(figure: &Figure, root: SegmentKey) -> Self {
        let mut tree = Self::default();
        let Some((first, _)) = figure.segments().next() else { return tree };
        let loose = figure.loose_segments();
        let rigid = |segment, parent, parent_from_entry| Link {
            segment,
            parent,
            crossing: None,
            parent_from_entry,
            exit_from_segment: DAffine3::IDENTITY,
            subtree_end: 0,
        };
        let mut is_loose = SecondaryMap::new();
        is_loose.extend(loose.iter().map(|&segment| (segment, ())));
        let mut pending = vec![rigid(root, None, DAffine3::IDENTITY)];
        while let Some(link) = pending.pop() {
            if tree.index_of_segment.contains_key(link.segment) {
                continue;
            }
            let parent = Some(tree.links.len());
            tree.push(link);
            let segment = &figure[link.segment];
            if link.segment == first {
                pending.extend(loose.iter().rev().map(|&other| rigid(other, parent, figure[other].loose_location)));
            } else if is_loose.contains_key(link.segment) {
                pending.push(rigid(first, parent, segment.loose_location.inverse()));
            }
            for &joint in segment.joints.iter().rev() {
                let Some([one, two]) = figure[joint].sites.map(|sites| sites.map(|site| &figure[site])) else {
                    continue;
                };
                let reversed = two.segment == link.segment;
                let (near, far) = if reversed { (two, one) } else { (one, two) };
                pending.push(Link {
                    crossing: Some(Crossing { joint, reversed }),
                    exit_from_segment: far.location.inverse(),
                    ..rigid(far.segment, parent, near.location)
                });
            }
        }
        for index in (0..tree.links.len()).rev() {
            let Link { parent, subtree_end, .. } = tree.links[index];
            if let Some(parent) = parent {
                tree.links[parent].subtree_end = tree.links[parent].subtree_end.max(subtree_end);
            }
        }
        tree
    }

    fn push(&mut self, link: Link) {
        let index = self.links.len();
        self.index_of_segment.insert(link.segment, index);
        self.index_beyond_joint.extend(link.crossing.map(|crossing| (crossing.joint, index)));
        self.links.push(Link { subtree_end: index + 1, ..link });
    }

    /// Every link, the root first.
    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// The index of a segment's link.
    #[inline]
    pub fn index_of(&self, segment: SegmentKey) -> Option<usize> {
        self.index_of_segment.get(segment).copied()
    }

    /// The index of the link on the far side of a connected joint.
    #[inline]
    pub fn index_beyond(&self, joint: JointKey) -> Option<usize> {
        self.index_beyond_joint.get(joint).copied()
    }

    /// The indices of a link and all that hang from it.
    #[inline]
    pub fn subtree(&self, index: usize) -> Range<usize> {
        index..self.links[index].subtree_end
    }

    /// Whether `joint` lies between the root and `segment`.
    #[inline]
    pub fn carries(&self, joint: JointKey, segment: SegmentKey) -> bool {
        let ends = self.index_beyond(joint).zip(self.index_of(segment));
        ends.is_some_and(|(beyond, index)| self.subtree(beyond).contains(&index))
    }

    /// The indices from a link up to the root, both included.
    pub fn ancestry(&self, index: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(index), |&index| self.links[index].parent)
    }
}
