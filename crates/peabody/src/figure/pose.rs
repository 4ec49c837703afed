//! Where a figure is and how its joints stand.
//!
//! World frames are worked out when first asked for. After that, setting a joint recomputes only what hangs from it.

use super::Figure;
use crate::xyz::without_negative_zeros;
use crate::{Coupling, JointKey, JointState, Kind, Link, ModelError, SegmentKey, SiteKey};
use glam::{DAffine3, DMat3, DVec3};
use std::ops::Range;
use std::sync::Arc;

impl Figure {
    /// The site that it is placed by. With none, it is placed by its first segment's frame.
    pub fn root(&self) -> Option<SiteKey> {
        self.root
    }

    /// Makes `site` the root. Nothing moves.
    pub fn reroot(&mut self, site: SiteKey) -> Result<(), ModelError> {
        self.site(site).ok_or(ModelError::Deleted(Kind::Site))?;
        if self.root != Some(site) {
            self.location = without_negative_zeros(self.site_frame(site));
            self.set_root(site);
        }
        Ok(())
    }

    /// Makes `site` the root, and so brings it to the figure's location.
    pub(crate) fn set_root(&mut self, site: SiteKey) {
        if self.root.replace(site) != Some(site) {
            self.tree.take();
            self.frames.take();
            self.touch();
        }
    }

    /// The world frame of its root.
    pub fn location(&self) -> DAffine3 {
        self.location
    }

    /// Moves the whole figure so that its root is at `location`.
    pub fn set_location(&mut self, location: DAffine3) {
        if self.location != location {
            self.set_exact_location(without_drift(location));
        }
    }

    /// For a location that was saved, whose every digit is to come back.
    pub(crate) fn set_exact_location(&mut self, location: DAffine3) {
        if self.location != location {
            self.location = without_negative_zeros(location);
            self.frames.take();
            self.touch();
        }
    }

    /// Moves the whole figure so that `site` is at `frame`.
    pub fn place_by(&mut self, site: SiteKey, frame: DAffine3) {
        let is_root = self.root == Some(site);
        self.set_location(if is_root { frame } else { frame * self.site_frame(site).inverse() * self.location });
    }

    /// A joint's values, one for each axis.
    #[inline]
    pub fn values(&self, joint: JointKey) -> &[f64] {
        &self.joint_states[joint].values[..self[joint].axes.len()]
    }

    /// Sets a joint's first values, whatever its limits. Axes coupled to them follow; coupled axes cannot be set.
    pub fn set_values(&mut self, joint: JointKey, values: &[f64]) {
        let Some(mut state) = self.joint_states.get(joint).copied() else { return };
        state.values.iter_mut().zip(values).for_each(|(own, &value)| *own = value);
        self.set_joint_state(joint, state);
    }

    /// A joint's values, rest values and whether it is frozen.
    #[inline]
    pub fn joint_state(&self, joint: JointKey) -> &JointState {
        &self.joint_states[joint]
    }

    /// Sets a joint's values, rest values and whether it is frozen.
    pub fn set_joint_state(&mut self, joint: JointKey, mut state: JointState) {
        let Some(count) = self.joint(joint).map(|joint| joint.axes.len()) else { return };
        for values in std::iter::once(&mut state.values).chain(&mut state.rest) {
            values[count..].fill(0.0);
            // Adding zero drops a zero's sign, as saving does.
            *values = values.map(|value| value + 0.0);
        }
        let before = std::mem::replace(&mut self.joint_states_mut()[joint], state);
        if before != state {
            self.touch();
        }
        if before.values != state.values {
            self.refresh_beyond(joint);
            self.follow_couplings();
        }
    }

    /// Sets many axes, each given by its joint and index, at the cost of one pass over the figure.
    pub fn set_axis_values(&mut self, values: impl IntoIterator<Item = (JointKey, usize, f64)>) {
        let (tree, mut first_moved) = (self.tree().clone(), usize::MAX);
        let (joints, states) = (&self.structure.joints.items, Arc::make_mut(&mut self.joint_states));
        for (joint, axis, value) in values {
            if joints.get(joint).is_some_and(|own| axis < own.axes.len()) && states[joint].values[axis] != value {
                states[joint].values[axis] = value + 0.0;
                first_moved = first_moved.min(tree.index_beyond(joint).unwrap_or(0));
            }
        }
        if first_moved != usize::MAX {
            self.touch();
            self.refresh(first_moved..self.tree().links().len());
            self.follow_couplings();
        }
    }

    /// Whether every axis is inside its limits. A coupled axis has no say of its own.
    pub fn is_within_limits(&self) -> bool {
        let mut axes = self.joints().flat_map(|(key, joint)| joint.axes.iter().zip(self.values(key)));
        axes.all(|(axis, &value)| axis.coupling.is_some() || axis.clamp(value) == value)
    }

    /// The world frame of a segment.
    #[inline]
    pub fn segment_frame(&self, segment: SegmentKey) -> DAffine3 {
        self.frames()[self.tree().index_of(segment).expect("the segment was deleted")]
    }

    /// The world frame of a site.
    #[inline]
    pub fn site_frame(&self, site: SiteKey) -> DAffine3 {
        self.segment_frame(self[site].segment) * self[site].location
    }

    /// The world frame of every segment, in tree order.
    pub fn segment_frames(&self) -> impl ExactSizeIterator<Item = (SegmentKey, DAffine3)> + Clone + '_ {
        self.tree().links().iter().map(|link| link.segment).zip(self.frames().iter().copied())
    }

    /// The sum of its segments' masses.
    pub fn mass(&self) -> f64 {
        self.segments().filter_map(|(_, segment)| segment.mass).fold(0.0, |sum, mass| sum + mass)
    }

    /// Its centre of mass in the world, unless it has no mass.
    pub fn center_of_mass(&self) -> Option<DVec3> {
        let moments = self.segment_frames().filter_map(|(key, frame)| {
            let segment = &self[key];
            Some(segment.mass? * frame.transform_point3(segment.mass_center()))
        });
        let mass = self.mass();
        (mass > 0.0).then(|| moments.sum::<DVec3>() / mass)
    }

    /// A link's frame, given that of its joint's near site.
    #[inline]
    fn crossed(&self, mut frame: DAffine3, link: &Link) -> DAffine3 {
        let Some(crossing) = link.crossing else { return frame };
        let joint = &self[crossing.joint];
        let axes = joint.axes.iter().zip(&self.joint_states[crossing.joint].values);
        match (joint.axes.is_empty(), crossing.reversed) {
            (true, false) => frame *= joint.fixed_displacement,
            (true, true) => frame *= joint.fixed_displacement.inverse(),
            (false, false) => axes.rev().for_each(|(axis, &value)| axis.displace(&mut frame, value)),
            (false, true) => axes.for_each(|(axis, &value)| axis.displace(&mut frame, -value)),
        }
        frame * link.exit_from_segment
    }

    /// Each axis is set from its own leader, so that cutting a chain of couplings changes no digit of what is left.
    /// Chains have no loops, and one that is listed in order takes a single pass and another to confirm it.
    pub(super) fn follow_couplings(&mut self) {
        let mut has_changed = self.structure.has_couplings;
        while std::mem::take(&mut has_changed) {
            for (key, joint) in self.structure.clone().joints.iter() {
                let before = self.joint_states[key].values;
                for (index, axis) in joint.axes.iter().enumerate() {
                    if let Some(Coupling { joint: leader, axis, ratio, offset }) = axis.coupling {
                        self.joint_states_mut()[key].values[index] =
                            ratio * self.joint_states[leader].values[axis] + offset;
                    }
                }
                if self.joint_states[key].values.map(f64::to_bits) != before.map(f64::to_bits) {
                    self.refresh_beyond(key);
                    has_changed = true;
                }
            }
        }
    }

    #[inline]
    fn frames(&self) -> &[DAffine3] {
        self.frames.get_or_init(|| {
            let mut frames: Arc<[_]> = std::iter::repeat_n(DAffine3::IDENTITY, self.tree().links().len()).collect();
            self.compute(0..frames.len(), Arc::make_mut(&mut frames));
            frames
        })
    }

    fn refresh_beyond(&mut self, joint: JointKey) {
        if let Some(moved) = self.tree.get().and_then(|tree| Some(tree.subtree(tree.index_beyond(joint)?))) {
            self.refresh(moved);
        }
    }

    fn refresh(&mut self, moved: Range<usize>) {
        if let Some(mut frames) = self.frames.take() {
            self.compute(moved, Arc::make_mut(&mut frames));
            self.frames = frames.into();
        }
    }

    fn compute(&self, moved: Range<usize>, frames: &mut [DAffine3]) {
        let links = self.tree().links();
        for index in moved {
            frames[index] = match (links[index].parent, self.root) {
                (Some(parent), _) => self.crossed(frames[parent] * links[index].parent_from_entry, &links[index]),
                (None, Some(root)) => self.location * self[root].location.inverse(),
                (None, None) => self.location,
            };
        }
    }
}

/// Rounding builds up in a frame that is moved again and again, until it scales the figure.
fn without_drift(frame: DAffine3) -> DAffine3 {
    let gram = frame.matrix3.transpose() * frame.matrix3;
    if gram.abs_diff_eq(DMat3::IDENTITY, 1e-13) {
        return frame;
    }
    DAffine3 { matrix3: frame.matrix3 * (DMat3::IDENTITY * 1.5 - gram * 0.5), ..frame }
}
