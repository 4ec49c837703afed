//! Which bones move a point of the skin, and how much.

use crate::bone::Bone;
use peabody::SkinWeights;

/// Indices into [`Bone::all`], each with its share.
#[derive(Clone, Debug, Default)]
pub(super) struct Weights(Vec<(u16, f32)>);

impl From<Bone> for Weights {
    fn from(bone: Bone) -> Self {
        Self(vec![(bone.index() as u16, 1.0)])
    }
}

impl Weights {
    pub(super) fn add(&mut self, other: &Self, factor: f64) {
        for &(bone, share) in other.0.iter().filter(|_| factor != 0.0) {
            let share = share * factor as f32;
            match self.0.iter_mut().find(|(own, _)| *own == bone) {
                Some((_, own)) => *own += share,
                None => self.0.push((bone, share)),
            }
        }
    }

    /// With `share` of the whole handed to `other`.
    pub(super) fn toward(&self, other: impl Into<Self>, share: f64) -> Self {
        let mut blend = Self::default();
        blend.add(self, 1.0 - share);
        blend.add(&other.into(), share);
        blend
    }

    pub(super) fn mirrored(&self) -> Self {
        Self(
            self.0
                .iter()
                .map(|&(bone, share)| (Bone::all()[usize::from(bone)].mirrored().index() as u16, share))
                .collect(),
        )
    }

    /// The four strongest, in 256ths that add up exactly.
    pub(super) fn rounded(&self) -> SkinWeights {
        let strongest = SkinWeights::new(self.0.iter().copied());
        let mut shares = strongest.weights.map(|share| (share * 256.0).round());
        shares[0] = 256.0 - shares[1..].iter().sum::<f32>();
        SkinWeights::new(strongest.bones.into_iter().zip(shares))
    }
}
