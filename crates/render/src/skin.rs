//! A skin on the device. Its mesh is uploaded once, and each frame sends only a dual quaternion for each bone.

use crate::gather::grow;
use crate::layout::{Bone, Influence};
use crate::mesh::Mesh;
use glam::{DAffine3, DQuat, DVec3, DVec4};
use pantin_psurf::Bounds;
use peabody::Skin;

/// A blended node swings out between the places where its bones would put it, by up to this share of their reach.
const BULGE: f64 = 0.1;

pub(crate) struct SkinMesh {
    pub(crate) mesh: Mesh,
    /// For each bone, round the nodes that it moves, in the bind pose.
    reaches: Vec<Option<Bounds>>,
}

impl SkinMesh {
    pub(crate) fn new(skin: &Skin) -> Self {
        let mut reaches = vec![None; skin.bones().len()];
        for (&node, weights) in skin.psurf().nodes().iter().zip(skin.weights()) {
            weights.iter().for_each(|(bone, _)| grow(&mut reaches[usize::from(bone)], Bounds { min: node, max: node }));
        }
        for reach in reaches.iter_mut().flatten() {
            let margin = BULGE * reach.span().max_element();
            *reach = Bounds { min: reach.min - margin, max: reach.max + margin };
        }
        Self { mesh: Mesh::default(), reaches }
    }

    /// Round all that a bone moves, as it now stands.
    pub(crate) fn reach(&self, bone: usize, world_from_skin: DAffine3) -> Option<Bounds> {
        Some(self.reaches[bone]?.transformed(world_from_skin)).filter(|reach| reach.extent().is_finite())
    }
}

pub(crate) fn influence(skin: &Skin, node: u32) -> Influence {
    let weights = &skin.weights()[node as usize];
    Influence { bones: weights.bones.map(u32::from), weights: weights.weights }
}

/// The motion is measured from `origin`, near the figure, so that single precision does far from the world's origin.
pub(crate) fn bone_motion(world_from_skin: DAffine3, origin: DVec3) -> Bone {
    let real = DQuat::from_mat3(&world_from_skin.matrix3);
    let dual = DQuat::from_vec4((world_from_skin.translation - origin).extend(0.0)) * real * 0.5;
    Bone { real: DVec4::from(real).as_vec4(), dual: DVec4::from(dual).as_vec4(), ..Bone::default() }
}
