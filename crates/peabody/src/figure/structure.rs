//! Making, renaming, connecting and removing a figure's parts.

use super::Figure;
use crate::{
    Axis, Joint, JointKey, JointState, Kind, MAX_AXES, ModelError, Name, Properties, Segment, SegmentKey, Site,
    SiteKey, Skin,
};
use glam::DAffine3;
use slotmap::SecondaryMap;
use std::collections::HashMap;
use std::sync::Arc;

impl Figure {
    /// Adds a segment with no sites.
    pub fn add_segment(&mut self, name: Name) -> Result<SegmentKey, ModelError> {
        self.skeleton_mut().segments.insert(Segment::new(name))
    }

    /// Adds a site at `location` in the segment's frame.
    pub fn add_site(&mut self, segment: SegmentKey, name: Name, location: DAffine3) -> Result<SiteKey, ModelError> {
        let structure = self.structure_mut();
        let names = &mut structure.segments.get_mut(segment)?.sites;
        names.check_free(Kind::Site, &name)?;
        let location = crate::xyz::without_negative_zeros(location);
        let site = Site { name: name.clone(), segment, location, properties: Properties::default() };
        let key = structure.sites.insert(site);
        names.push(name, key);
        Ok(key)
    }

    /// Adds a joint that has no axes and connects nothing yet.
    pub fn add_joint(&mut self, name: Name) -> Result<JointKey, ModelError> {
        let (fixed_displacement, properties) = (DAffine3::IDENTITY, Properties::default());
        let joint = Joint { name, sites: None, axes: Vec::new(), fixed_displacement, properties };
        let key = self.structure_mut().joints.insert(joint)?;
        self.joint_states_mut().insert(key, JointState::default());
        Ok(key)
    }

    /// A segment's fields, to change.
    pub fn segment_mut(&mut self, key: SegmentKey) -> Result<&mut Segment, ModelError> {
        let segment = self.structure_mut().segments.get_mut(key)?;
        segment.centroid.take();
        Ok(segment)
    }

    /// A site's fields, to change.
    pub fn site_mut(&mut self, key: SiteKey) -> Result<&mut Site, ModelError> {
        self.skeleton_mut().sites.get_mut(key).ok_or(ModelError::Deleted(Kind::Site))
    }

    /// A joint's fields, to change.
    pub fn joint_mut(&mut self, key: JointKey) -> Result<&mut Joint, ModelError> {
        self.skeleton_mut().joints.get_mut(key)
    }

    /// Gives it a skin whose bones are its own segments, or takes its skin away.
    pub fn set_skin(&mut self, skin: Option<Arc<Skin>>) -> Result<(), ModelError> {
        for bone in skin.iter().flat_map(|skin| skin.bones()) {
            self.structure.segments.get(bone.segment)?;
        }
        self.structure_mut().skin = skin;
        Ok(())
    }

    /// Renames a segment.
    pub fn rename_segment(&mut self, key: SegmentKey, name: Name) -> Result<(), ModelError> {
        self.structure_mut().segments.rename(key, name)
    }

    /// Renames a site.
    pub fn rename_site(&mut self, key: SiteKey, name: Name) -> Result<(), ModelError> {
        let structure = self.structure_mut();
        let site = structure.sites.get_mut(key).ok_or(ModelError::Deleted(Kind::Site))?;
        structure.segments.get_mut(site.segment)?.sites.rename(Kind::Site, &site.name, &name)?;
        site.name = name;
        Ok(())
    }

    /// Renames a joint.
    pub fn rename_joint(&mut self, key: JointKey, name: Name) -> Result<(), ModelError> {
        self.structure_mut().joints.rename(key, name)
    }

    /// Gives a joint its axes, with their limits and couplings. Its values are kept where there are still axes for them.
    pub fn set_axes(&mut self, key: JointKey, axes: &[Axis]) -> Result<(), ModelError> {
        if axes.len() > MAX_AXES {
            return Err(ModelError::TooManyAxes(axes.len()));
        }
        if !axes.iter().all(Axis::is_valid) {
            return Err(ModelError::BadAxis);
        }
        let had = self.structure.joints.get(key)?.axes.len();
        (0..axes.len()).try_for_each(|index| self.check_coupling(key, axes, index))?;
        let structure = self.skeleton_mut();
        structure.joints.get_mut(key)?.axes = axes.to_vec();
        structure.has_couplings |= axes.iter().any(|axis| axis.coupling.is_some());
        let state = &mut self.joint_states_mut()[key];
        for values in std::iter::once(&mut state.values).chain(&mut state.rest) {
            values[axes.len()..].fill(0.0);
        }
        if axes.len() < had {
            self.drop_dangling_couplings();
        }
        self.follow_couplings();
        Ok(())
    }

    fn check_coupling(&self, key: JointKey, axes: &[Axis], index: usize) -> Result<(), ModelError> {
        let refuse = |why: &str| Err(ModelError::BadCoupling(format!("joint `{}` {why}", self[key].name)));
        let mut next = axes[index].coupling;
        for _ in 0..=self.joints().len() * MAX_AXES {
            let Some(coupling) = next else { return Ok(()) };
            let leaders = if coupling.joint == key { axes } else { &self.structure.joints.get(coupling.joint)?.axes };
            let Some(leader) = leaders.get(coupling.axis) else {
                return refuse("is coupled to an axis that does not exist");
            };
            if !(coupling.ratio.is_finite() && coupling.offset.is_finite()) {
                return refuse("needs a finite ratio and offset");
            }
            next = leader.coupling;
        }
        refuse("would be coupled to itself")
    }

    fn drop_dangling_couplings(&mut self) {
        let counts: SecondaryMap<_, _> = self.joints().map(|(key, joint)| (key, joint.axes.len())).collect();
        for axis in self.structure_mut().joints.items.values_mut().flat_map(|joint| &mut joint.axes) {
            axis.coupling.take_if(|coupling| counts.get(coupling.joint).is_none_or(|&count| coupling.axis >= count));
        }
    }

    /// Connects a joint, in place of whatever it connected before. The side away from the root moves to meet it.
    pub fn connect(&mut self, key: JointKey, first: SiteKey, second: SiteKey) -> Result<(), ModelError> {
        let segment_of = |site| self.site(site).map(Site::segment).ok_or(ModelError::Deleted(Kind::Site));
        let segments = [segment_of(first)?, segment_of(second)?];
        if self.structure.joints.get(key)?.sites == Some([first, second]) {
            return Ok(());
        }
        if let Some(path) = self.joint_path(segments[0], segments[1]).filter(|path| !path.contains(&key)) {
            let joints = path.into_iter().chain([key]).map(|joint| self[joint].name.clone()).collect();
            return Err(ModelError::JointLoop { joints });
        }
        if self[key].sites.is_some() {
            self.keeping_still(|figure| figure.disconnect(key));
        }
        let structure = self.skeleton_mut();
        structure.joints.items[key].sites = Some([first, second]);
        for segment in segments {
            // Oldest first, whenever they were connected, so that a figure has the same tree after being saved.
            let (joints, age) =
                (&mut structure.segments.items[segment].joints, |joint| structure.joints.position(joint));
            joints.insert(joints.partition_point(|&joint| age(joint) < age(key)), key);
        }
        Ok(())
    }

    /// The joints crossed on the way from one segment to another, if joints connect them.
    pub fn joint_path(&self, from: SegmentKey, to: SegmentKey) -> Option<Vec<JointKey>> {
        if from != to && self.segment(from)?.joints.is_empty() {
            return None;
        }
        // Searched from `to`, which while a figure is being built is usually a new leaf.
        let mut toward_end = HashMap::from([(to, None)]);
        let mut pending = vec![to];
        while let Some(segment) = pending.pop().filter(|_| !toward_end.contains_key(&from)) {
            for (joint, other) in self.neighbours(segment) {
                toward_end.entry(other).or_insert_with(|| {
                    pending.push(other);
                    Some((joint, segment))
                });
            }
        }
        let steps = std::iter::successors(*toward_end.get(&from)?, |(_, segment)| toward_end[segment]);
        Some(steps.map(|(joint, _)| joint).collect())
    }

    /// The segments one joint away from `segment`, each with that joint.
    pub(crate) fn neighbours(&self, segment: SegmentKey) -> impl Iterator<Item = (JointKey, SegmentKey)> + '_ {
        self.segment(segment).into_iter().flat_map(Segment::joints).filter_map(move |&joint| {
            let [one, two] = self[joint].sites?.map(|site| self[site].segment);
            Some((joint, if one == segment { two } else { one }))
        })
    }

    /// The oldest segment of each group that no joint ties to the figure's first segment.
    pub fn loose_segments(&self) -> Vec<SegmentKey> {
        let mut seen = SecondaryMap::new();
        let mut heads = Vec::new();
        for (index, (head, _)) in self.segments().enumerate() {
            if index > 0 && !seen.contains_key(head) {
                heads.push(head);
            }
            let mut pending = vec![head];
            while let Some(segment) = pending.pop() {
                if seen.insert(segment, ()).is_none() {
                    pending.extend(self.neighbours(segment).map(|(_, other)| other));
                }
            }
        }
        heads
    }

    /// For one of the [loose segments](Self::loose_segments), its frame in the first segment's.
    pub fn loose_location(&self, segment: SegmentKey) -> DAffine3 {
        self[segment].loose_location
    }

    /// Places one of the [loose segments](Self::loose_segments) in the first segment's frame.
    pub fn set_loose_location(&mut self, segment: SegmentKey, location: DAffine3) -> Result<(), ModelError> {
        self.skeleton_mut().segments.get_mut(segment)?.loose_location = location;
        Ok(())
    }

    pub(crate) fn remove_joint(&mut self, key: JointKey) -> Result<(), ModelError> {
        self.structure.joints.get(key)?;
        self.keeping_still(|figure| figure.discard_joint(key));
        Ok(())
    }

    pub(crate) fn remove_site(&mut self, key: SiteKey) -> Result<(), ModelError> {
        self.site(key).ok_or(ModelError::Deleted(Kind::Site))?;
        self.keeping_still(|figure| figure.discard_site(key));
        Ok(())
    }

    pub(crate) fn remove_segment(&mut self, key: SegmentKey) -> Result<(), ModelError> {
        let sites: Vec<_> = self.structure.segments.get(key)?.sites().collect();
        self.structure_mut().skin = self.skin().and_then(|skin| skin.without(key, self)).map(Arc::new);
        self.keeping_still(|figure| {
            sites.into_iter().for_each(|site| figure.discard_site(site));
            figure.skeleton_mut().segments.remove(key).map(drop)
        })
    }

    fn disconnect(&mut self, key: JointKey) {
        let structure = self.skeleton_mut();
        for site in structure.joints.items[key].sites.take().into_iter().flatten() {
            structure.segments.items[structure.sites[site].segment].joints.retain(|&joint| joint != key);
        }
    }

    fn discard_joint(&mut self, key: JointKey) {
        self.disconnect(key);
        self.skeleton_mut().joints.remove(key).ok();
        self.joint_states_mut().remove(key);
        self.drop_dangling_couplings();
    }

    fn discard_site(&mut self, key: SiteKey) {
        for joint in self[self[key].segment].joints.clone() {
            if self[joint].sites.is_some_and(|sites| sites.contains(&key)) {
                self.discard_joint(joint);
            }
        }
        self.root.take_if(|root| *root == key);
        let structure = self.skeleton_mut();
        if let Some(site) = structure.sites.remove(key) {
            structure.segments.items[site.segment].sites.remove(&site.name);
        }
    }

    /// Runs a change that cuts the tree, and leaves every remaining segment where it was.
    fn keeping_still<T>(&mut self, cut: impl FnOnce(&mut Self) -> T) -> T {
        let frames: SecondaryMap<_, _> = self.segment_frames().collect();
        let result = cut(self);
        let first = self.segments().next().map(|(first, _)| frames[first]);
        if let Some(world_from_first) = first {
            for loose in self.loose_segments() {
                self.skeleton_mut().segments.items[loose].loose_location = world_from_first.inverse() * frames[loose];
            }
            if self.root.is_none() {
                self.set_location(world_from_first);
            }
        }
        result
    }
}
