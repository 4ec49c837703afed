//! The steps that place a node in its parent.

use crate::xml::Element;
use glam::{DAffine3, DMat3, DMat4, DVec3};
use pantin_files::Diagnostic;

pub(super) fn parent_from(node: Element<'_>) -> Result<DAffine3, Diagnostic> {
    node.elements().try_fold(DAffine3::IDENTITY, |frame, child| step(child).map(|step| frame * step))
}

/// What a child of a node does to its frame. One that has no direction does nothing.
fn step(step: Element<'_>) -> Result<DAffine3, Diagnostic> {
    Ok(match step.name() {
        "matrix" => matrix(&step.content()?),
        "translate" => DAffine3::from_translation(step.content()?.into()),
        "scale" => DAffine3::from_scale(step.content()?.into()),
        "rotate" => {
            let [x, y, z, degrees] = step.content()?;
            let axis = DVec3::new(x, y, z).try_normalize();
            axis.map_or(DAffine3::IDENTITY, |axis| DAffine3::from_axis_angle(axis, degrees.to_radians()))
        }
        "lookat" => {
            let numbers = step.content::<9>()?;
            let [eye, interest, up] = [0, 3, 6].map(|at| DVec3::from_slice(&numbers[at..]));
            DAffine3::from_mat3_translation(facing(interest - eye, up).unwrap_or(DMat3::IDENTITY), eye)
        }
        "skew" => {
            let numbers = step.content::<7>()?;
            let [turned, along] = [1, 4].map(|at| DVec3::from_slice(&numbers[at..]));
            DAffine3::from_mat3(shear(numbers[0].to_radians(), turned, along).unwrap_or(DMat3::IDENTITY))
        }
        _ => DAffine3::IDENTITY,
    })
}

pub(super) fn matrix(rows: &[f64; 16]) -> DAffine3 {
    DAffine3::from_mat4(DMat4::from_cols_array(rows).transpose())
}

/// Looks along its -z, as a camera does.
fn facing(forward: DVec3, up: DVec3) -> Option<DMat3> {
    let z = (-forward).try_normalize()?;
    let x = up.cross(z).try_normalize()?;
    Some(DMat3::from_cols(x, z.cross(x), z))
}

/// RenderMan's skew: points slide parallel to `along`, so far that `turned` turns towards it by `angle_rad`.
fn shear(angle_rad: f64, turned: DVec3, along: DVec3) -> Option<DMat3> {
    let along = along.try_normalize()?;
    let across = turned.reject_from_normalized(along).try_normalize()?;
    let lean = turned.dot(along).atan2(turned.dot(across));
    let slide = along * ((lean + angle_rad).tan() - lean.tan());
    Some(DMat3::IDENTITY + DMat3::from_cols(slide * across.x, slide * across.y, slide * across.z))
}
