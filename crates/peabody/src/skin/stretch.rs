//! A skin whose whole rig is scaled unevenly, so that a limb changes shape as it turns.
//!
//! Segments are rigid. Each is taken to stand where the stretch carries its joint, with its y axis and the plane of its
//! y and z axes carried too. That can be undone, so the skin is posed without the stretch, and then stretched.

use super::{Skin, SkinBone};
use crate::{Figure, ModelError};
use glam::{DAffine3, DVec3};

const MOST_STRETCH: f64 = 1e4;

/// How a skin's bones have moved since it was bound.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SkinMotions {
    /// For each bone, a rigid motion of the skin's nodes. A node follows a blend of them.
    pub bones: Vec<DAffine3>,
    /// Carries a blended node into the world. It does nothing unless the skin has a stretch.
    pub world_from_blend: DAffine3,
}

impl Skin {
    /// What scales it once it is posed, along its psurf's axes as its first bone carries them.
    pub fn stretch(&self) -> Option<DVec3> {
        self.stretch
    }

    /// With another [stretch](Self::stretch), or none.
    pub fn with_stretch(self, stretch: Option<DVec3>) -> Result<Self, ModelError> {
        let least = 1.0 / MOST_STRETCH;
        if stretch.iter().flat_map(DVec3::to_array).any(|factor| !(least..=MOST_STRETCH).contains(&factor)) {
            return Err(ModelError::BadSkin(format!("needs a stretch from {least} to {MOST_STRETCH} along each axis")));
        }
        Ok(Self { stretch, ..self })
    }

    /// The motions of its bones as `figure` now stands.
    pub fn motions(&self, figure: &Figure) -> SkinMotions {
        let Some(stretch) = self.stretch else {
            let bones = self.bones.iter().map(|bone| bone.world_from_skin(figure)).collect();
            return SkinMotions { bones, world_from_blend: DAffine3::IDENTITY };
        };
        let world_from_blend = self.bones[0].world_from_skin(figure) * DAffine3::from_scale(stretch);
        let blend_from_world = world_from_blend.inverse();
        let unstretched = |bone: &SkinBone| {
            let frame = blend_from_world * figure.segment_frame(bone.segment);
            let y = frame.matrix3.y_axis.normalize();
            let z = frame.matrix3.z_axis.reject_from_normalized(y).normalize();
            DAffine3::from_cols(y.cross(z), y, z, frame.translation) * bone.skin_from_segment.inverse()
        };
        SkinMotions { bones: self.bones.iter().map(unstretched).collect(), world_from_blend }
    }
}
