//! One continuous, clothed skin.
//!
//! The left half is stitched together as a coarse cage of quadrilaterals: rows round the trunk, with an armhole, and
//! rings that grow from it along each limb and finger. The cage is mirrored and subdivided, and the finer head is sewn
//! to its neck. The arms are bound half raised, so that neither hanging nor overhead is far from the bind pose.

mod arm;
mod cage;
mod head;
mod leg;
mod trunk;
mod weights;

use crate::Side;
use crate::bone::{Bone, Limb, Mirror};
use crate::form::Form;
use crate::landmarks::Landmarks;
use crate::material::Material;
use cage::Cage;
use glam::{DAffine3, DVec3};
use peabody::{Figure, Skin, SkinBone};

const BIND_ABDUCTION_DEG: f64 = 44.0;

/// The skin for `figure`, unless it has none of the human's segments.
pub(crate) fn skin(form: &Form, figure: &Figure) -> Option<Skin> {
    let mut cage = Cage::default();
    let trunk = trunk::add(&mut cage, form);
    arm::add(&mut cage, form, trunk.armhole);
    leg::add(&mut cage, form, trunk.leghole);
    cage.add_right_half(&trunk.seam);
    cage.drop_unused_nodes();
    let mut cage = cage.subdivided();
    cage.relax(trunk::creases(form));
    head::add(&mut cage, form);
    cage.surface.points.iter_mut().for_each(|point| point.y = point.y.max(0.0));

    let bones = Bone::all().iter().map(|&bone| skin_bone(bone, &form.at, figure)).collect::<Option<_>>()?;
    let weights = cage.weights.iter().map(weights::Weights::rounded).collect();
    Skin::new(cage.surface.to_psurf(DVec3::ZERO), bones, weights, Material::Shoes.names_through()).ok()
}

/// A bone whose segment was deleted follows the nearest one toward the pelvis, or else any.
fn skin_bone(bone: Bone, at: &Landmarks, figure: &Figure) -> Option<SkinBone> {
    let mut heirs = std::iter::successors(Some(bone), |bone| bone.parent()).chain(Bone::all().iter().copied());
    let (bone, segment) = heirs.find_map(|bone| Some((bone, bone.segment(figure)?)))?;
    let bound = match bone {
        Bone::Paired(side, Limb::UpperArm | Limb::Forearm | Limb::Palm | Limb::Digit(..)) => raised(at, side),
        _ => DAffine3::IDENTITY,
    };
    Some(SkinBone::new(segment, bound * DAffine3::from_translation(at.origin(bone))))
}

/// Carries the hanging arm to its bind pose.
fn raised(at: &Landmarks, side: Side) -> DAffine3 {
    let shoulder = DAffine3::from_translation(side.point(at.shoulder));
    shoulder * DAffine3::from_axis_angle(side.axis(DVec3::Z), BIND_ABDUCTION_DEG.to_radians()) * shoulder.inverse()
}
