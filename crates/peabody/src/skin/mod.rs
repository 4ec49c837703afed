//! One surface that several segments move.

mod stretch;

pub use stretch::SkinMotions;

use crate::{Figure, ModelError, Name, SegmentKey};
use glam::{DAffine3, DQuat, DVec3};
use pantin_psurf::Psurf;
use std::sync::Arc;

/// The most bones that move one node.
pub const MAX_INFLUENCES: usize = 4;

/// A surface in a bind pose, whose nodes follow a blend of the motions of its bones.
#[derive(Clone, Debug, PartialEq)]
pub struct Skin {
    psurf: Arc<Psurf>,
    bones: Vec<SkinBone>,
    weights: Arc<[SkinWeights]>,
    attributes: Vec<Name>,
    stretch: Option<DVec3>,
}

/// A segment that moves part of a skin. Several bones may have the same segment.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SkinBone {
    /// What it follows.
    pub segment: SegmentKey,
    /// The segment's frame in the psurf's, in the bind pose. Rigid.
    pub skin_from_segment: DAffine3,
}

impl SkinBone {
    /// Follows `segment`, which stood at `skin_from_segment` when the skin was bound.
    pub fn new(segment: SegmentKey, skin_from_segment: DAffine3) -> Self {
        Self { segment, skin_from_segment }
    }

    /// Where this bone alone would carry the skin, as `figure` now stands.
    pub fn world_from_skin(&self, figure: &Figure) -> DAffine3 {
        figure.segment_frame(self.segment) * self.skin_from_segment.inverse()
    }
}

/// The bones that move one node, the strongest first.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SkinWeights {
    /// Indices into [`Skin::bones`]. A place with no weight repeats the first.
    pub bones: [u16; MAX_INFLUENCES],
    /// They add up to 1, within rounding.
    pub weights: [f32; MAX_INFLUENCES],
}

impl SkinWeights {
    /// Keeps the strongest of `(bone, weight)`, scaled to add up to 1. Weights that are not positive and finite are
    /// passed over; with none left, the node follows bone 0.
    pub fn new(influences: impl IntoIterator<Item = (u16, f32)>) -> Self {
        let mut kept = [(0, 0.0); MAX_INFLUENCES];
        for (bone, weight) in influences.into_iter().filter(|(_, weight)| weight.is_finite()) {
            if let Some(place) = kept.iter().position(|&(_, other)| weight > other) {
                kept[place..].rotate_right(1);
                kept[place] = (bone, weight);
            }
        }
        if kept[0].1 == 0.0 {
            kept[0].1 = 1.0;
        }
        let sum: f64 = kept.iter().map(|&(_, weight)| f64::from(weight)).sum();
        // Scaling weights that already add up would change their last digits on every save.
        let sum = if (sum - 1.0).abs() < 1e-6 { 1.0 } else { sum };
        Self {
            bones: kept.map(|(bone, weight)| if weight > 0.0 { bone } else { kept[0].0 }),
            weights: kept.map(|(_, weight)| (f64::from(weight) / sum) as f32),
        }
    }

    /// Each bone that has weight, with that weight.
    pub fn iter(&self) -> impl Iterator<Item = (u16, f32)> + use<> {
        self.bones.into_iter().zip(self.weights).filter(|&(_, weight)| weight > 0.0)
    }
}

impl Skin {
    /// `weights` has an entry for each node. `attributes` are what the faces' numbers mean, as on a segment.
    pub fn new(
        psurf: impl Into<Arc<Psurf>>,
        bones: Vec<SkinBone>,
        weights: Vec<SkinWeights>,
        attributes: Vec<Name>,
    ) -> Result<Self, ModelError> {
        Self::sharing_weights(psurf.into(), bones, weights.into(), attributes)
    }

    pub(crate) fn sharing_weights(
        psurf: Arc<Psurf>,
        bones: Vec<SkinBone>,
        weights: Arc<[SkinWeights]>,
        attributes: Vec<Name>,
    ) -> Result<Self, ModelError> {
        let refuse = |why: String| Err(ModelError::BadSkin(why));
        if weights.len() != psurf.nodes().len() {
            return refuse(format!("has {} nodes, but weights for {}", psurf.nodes().len(), weights.len()));
        }
        if let Some(bone) = weights.iter().flat_map(|own| own.bones).find(|&bone| usize::from(bone) >= bones.len()) {
            return refuse(format!("has {} bones, but a weight for bone {bone}, counting from 0", bones.len()));
        }
        let is_rigid = |frame: DAffine3| frame.is_finite() && crate::xyz::is_rotation(frame.matrix3);
        if bones.is_empty() || !bones.iter().all(|bone| is_rigid(bone.skin_from_segment)) {
            return refuse("needs bones, whose bind frames only turn and move".into());
        }
        Ok(Self { psurf, bones, weights, attributes, stretch: None })
    }

    /// Its surface in the bind pose.
    pub fn psurf(&self) -> &Arc<Psurf> {
        &self.psurf
    }

    /// At least one. On a figure's skin, each one's segment exists.
    pub fn bones(&self) -> &[SkinBone] {
        &self.bones
    }

    /// One for each node of the psurf.
    pub fn weights(&self) -> &[SkinWeights] {
        &self.weights
    }

    pub(crate) fn shared_weights(&self) -> &Arc<[SkinWeights]> {
        &self.weights
    }

    /// What its faces' attribute numbers mean. A number past the end means the last.
    pub fn attributes(&self) -> &[Name] {
        &self.attributes
    }

    /// Its nodes in the world as `figure` now stands. Motions are blended as dual quaternions, as they are drawn.
    pub fn posed_nodes(&self, figure: &Figure) -> Vec<DVec3> {
        let dual_quaternion = |motion: &DAffine3| {
            let turn = DQuat::from_mat3(&motion.matrix3);
            (turn, DQuat::from_vec4(motion.translation.extend(0.0)) * turn)
        };
        let SkinMotions { bones, world_from_blend } = self.motions(figure);
        let motions: Vec<_> = bones.iter().map(dual_quaternion).collect();
        let posed = |(&node, weights): (&DVec3, &SkinWeights)| {
            let lead = motions[usize::from(weights.bones[0])].0;
            let (turn, shift) = weights.iter().fold((lead * 0.0, lead * 0.0), |sum, (bone, weight)| {
                let (turn, shift) = motions[usize::from(bone)];
                let weight = f64::from(weight).copysign(turn.dot(lead));
                (sum.0 + turn * weight, sum.1 + shift * weight)
            });
            turn.normalize() * node + (shift * turn.conjugate()).xyz() / turn.length_squared()
        };
        self.psurf
            .nodes()
            .iter()
            .zip(self.weights.iter())
            .map(posed)
            .map(|node| world_from_blend.transform_point3(node))
            .collect()
    }

    /// Hands what `segment` moves to the segment next to it, so that no node moves. `None` if it is the only one.
    pub(crate) fn without(&self, segment: SegmentKey, figure: &Figure) -> Option<Self> {
        let others = figure.neighbours(segment).map(|(_, other)| other).chain(figure.segments().map(|(key, _)| key));
        let heir = others.into_iter().find(|&other| other != segment)?;
        let segment_from_heir = figure.segment_frame(segment).inverse() * figure.segment_frame(heir);
        let mut skin = self.clone();
        for bone in skin.bones.iter_mut().filter(|bone| bone.segment == segment) {
            *bone = SkinBone::new(heir, bone.skin_from_segment * segment_from_heir);
        }
        Some(skin)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Axis, Environment};
    use glam::dvec3;

    /// Two segments hinged about z at (10, 0, 0), under three nodes: on the first, between them, and on the second.
    fn bent_tube() -> Figure {
        let name = Name::legalize;
        let mut figure = Figure::new(name("tube"));
        let hinge_frame = DAffine3::from_translation(DVec3::X * 10.0);
        let [upper, lower] = ["upper", "lower"].map(|own| figure.add_segment(name(own)).unwrap());
        let first = figure.add_site(upper, name("end"), hinge_frame).unwrap();
        let second = figure.add_site(lower, name("end"), DAffine3::IDENTITY).unwrap();
        let hinge = figure.add_joint(name("hinge")).unwrap();
        figure.connect(hinge, first, second).unwrap();
        figure.set_axes(hinge, &[Axis::turn(DVec3::Z)]).unwrap();
        figure.set_values(hinge, &[90.0]);
        let mut builder = Psurf::builder();
        let nodes =
            [dvec3(0.0, 0.0, 0.0), dvec3(10.0, -2.0, 0.0), dvec3(20.0, 0.0, 0.0)].map(|at| builder.add_node(at));
        builder.add_face(&nodes, 0);
        let bones = vec![SkinBone::new(upper, DAffine3::IDENTITY), SkinBone::new(lower, hinge_frame)];
        let weights = [0.0, 0.5, 1.0].map(|share| SkinWeights::new([(0, 1.0 - share), (1, share)])).to_vec();
        figure.set_skin(Some(Skin::new(builder.build().unwrap(), bones, weights, vec![]).unwrap().into())).unwrap();
        figure
    }

    fn assert_bent(figure: &Figure) {
        let expected = [DVec3::ZERO, dvec3(10.0 + 2f64.sqrt(), -(2f64.sqrt()), 0.0), dvec3(10.0, 10.0, 0.0)];
        let posed = figure.skin().unwrap().posed_nodes(figure);
        assert!(posed.iter().zip(expected).all(|(node, expected)| node.abs_diff_eq(expected, 1e-9)), "{posed:?}");
    }

    #[test]
    fn a_node_between_two_bones_keeps_its_distance_from_their_joint() {
        assert_bent(&bent_tube());
    }

    #[test]
    fn deleting_a_segment_moves_no_node_and_the_last_takes_the_skin_with_it() {
        for order in [["upper", "lower"], ["lower", "upper"]] {
            let mut environment = Environment::default();
            let id = environment.add_figure(bent_tube()).unwrap();
            let [first, last] = order.map(|name| id.part(environment[id].find_segment(name).unwrap()));
            let skin = environment[id].skin().cloned();
            environment.remove_segment(first).unwrap();
            assert_bent(&environment[id]);
            assert!(environment.try_edit(id, |figure| figure.set_skin(skin)).is_err());
            environment.remove_segment(last).unwrap();
            assert!(environment[id].skin().is_none());
        }
    }

    #[test]
    fn only_the_four_strongest_finite_weights_are_kept() {
        let kept = SkinWeights::new([(1, 1.0), (2, f32::NAN), (3, 8.0), (4, 0.5), (5, 3.0), (6, -9.0), (7, 4.0)]);
        assert_eq!((kept.bones, kept.weights), ([3, 7, 5, 1], [0.5, 0.25, 0.1875, 0.0625]));
        assert_eq!(SkinWeights::new([(9, 0.0)]).iter().collect::<Vec<_>>(), [(0, 1.0)]);
    }

    #[test]
    fn weights_must_match_the_nodes_and_the_bones() {
        let skin = Skin::clone(bent_tube().skin().unwrap());
        let remade = |bones: &[SkinBone], weights: &[SkinWeights]| {
            Skin::new(skin.psurf().clone(), bones.to_vec(), weights.to_vec(), vec![]).unwrap_err().to_string()
        };
        assert_eq!(remade(skin.bones(), &skin.weights()[..2]), "a skin has 3 nodes, but weights for 2");
        assert!(remade(&skin.bones()[..1], skin.weights()).contains("a weight for bone 1"));
    }
}
