//! Every skinned mesh of a file, as the figure's one skin.
//!
//! A skin's bones are rigid. A scale that all of a mesh's joints share goes into its vertices, and the bind pose is
//! kept. Where they differ, the mesh is posed as the nodes rest, and bound there.

use super::data::Data;
use super::nodes::{Nodes, rigid};
use super::schema::{Primitive, item};
use super::surface::{Surface, per_vertex, positions};
use crate::model::{Material, add_attribute};
use glam::{DAffine3, DMat4};
use pantin_files::Diagnostic;
use peabody::{Figure, SegmentKey, Skin, SkinBone, SkinWeights};
use std::collections::HashMap;

struct Binding {
    first_bone: usize,
    /// For each joint, where it puts the mesh in the skin.
    skin_from_mesh: Vec<DAffine3>,
}

pub(super) fn add_skin(
    figure: &mut Figure,
    segments: &[SegmentKey],
    nodes: &Nodes<'_>,
    data: &Data<'_>,
    materials: &[Material],
) -> Result<(), Diagnostic> {
    let (mut surface, mut bones, mut weights) = (Surface::default(), Vec::new(), Vec::new());
    let mut bindings = HashMap::new();
    for (mesh, skin) in nodes.placed.iter().filter_map(|placed| placed.node.mesh.zip(placed.node.skin)) {
        if let std::collections::hash_map::Entry::Vacant(entry) = bindings.entry(skin) {
            entry.insert(bind(skin, segments, nodes, data, &mut bones)?);
        }
        let Binding { first_bone, skin_from_mesh } = &bindings[&skin];
        for primitive in &item(&data.root.meshes, "mesh", mesh)?.primitives {
            let sets = influences(primitive, data)?;
            surface.add(primitive, data, materials, |vertex| {
                let given = sets.iter().flat_map(|(joints, weights)| joints[vertex].into_iter().zip(weights[vertex]));
                let mut own = SkinWeights::new(given.map(|(joint, weight)| (joint as u16, weight as f32)));
                let mut blend = DMat4::ZERO;
                for (joint, weight) in own.iter() {
                    blend += DMat4::from(*item(skin_from_mesh, "skin joint", joint.into())?) * f64::from(weight);
                }
                own.bones = own.bones.map(|joint| joint + *first_bone as u16);
                weights.push(own);
                Ok(DAffine3::from_mat4(blend))
            })?;
        }
    }
    if !weights.is_empty() {
        let attributes = surface.materials.into_iter().map(|material| add_attribute(figure, material)).collect();
        figure.set_skin(Some(Skin::new(surface.builder.build()?, bones, weights, attributes)?.into()))?;
    }
    Ok(())
}

type JointsAndWeights<'a> = (&'a [[f64; 4]], &'a [[f64; 4]]);

fn influences<'a>(primitive: &Primitive, data: &'a Data<'_>) -> Result<Vec<JointsAndWeights<'a>>, Diagnostic> {
    const MOST_SETS: usize = 8;
    let (count, mut sets) = (positions(primitive, data)?.len(), Vec::new());
    for set in 0..MOST_SETS {
        let get = |meaning: &str| per_vertex(primitive, &format!("{meaning}_{set}"), count, data);
        sets.extend(get("JOINTS")?.zip(get("WEIGHTS")?));
    }
    Ok(sets)
}

fn bind(
    index: usize,
    segments: &[SegmentKey],
    nodes: &Nodes<'_>,
    data: &Data<'_>,
    bones: &mut Vec<SkinBone>,
) -> Result<Binding, Diagnostic> {
    let skin = item(&data.root.skins, "skin", index)?;
    let refuse = |why: &str| Diagnostic::error(format!("skin {index} {why}"));
    if bones.len() + skin.joints.len() > usize::from(u16::MAX) {
        return Err(refuse(&format!("is over the limit of {} joints in all", u16::MAX)));
    }
    let inverses = skin.inverse_bind_matrices.map(|accessor| data.items::<16>(accessor)).transpose()?;
    let mut joints = Vec::new();
    for (number, &joint) in skin.joints.iter().enumerate() {
        let node = item(&nodes.places, "node", joint)?.ok_or_else(|| refuse("has a joint outside the scene"))?;
        let inverse = inverses.map(|all| all.get(number).ok_or_else(|| refuse("has fewer matrices than joints")));
        let inverse = inverse.transpose()?.map_or(DMat4::IDENTITY, DMat4::from_cols_array);
        joints.push((segments[node], rigid(nodes.rest[node]), nodes.rest[node] * DAffine3::from_mat4(inverse)));
    }
    let &(.., shared) = joints.first().ok_or_else(|| refuse("has no joints"))?;
    let bind_frames = joints.iter().map(|&(_, rest, world_from_mesh)| {
        let invertible = Some(world_from_mesh).filter(|own| own.matrix3.determinant().is_normal())?;
        let frame = shared * invertible.inverse() * rest;
        (frame.is_finite() && rigid(frame).matrix3.abs_diff_eq(frame.matrix3, 1e-3)).then(|| rigid(frame))
    });
    let (frames, skin_from_mesh): (Vec<_>, _) = match bind_frames.collect::<Option<Vec<_>>>() {
        Some(frames) => (frames, vec![shared; joints.len()]),
        None => joints.iter().map(|&(_, rest, world_from_mesh)| (rest, world_from_mesh)).unzip(),
    };
    let first_bone = bones.len();
    bones.extend(joints.iter().zip(frames).map(|(&(segment, ..), frame)| SkinBone::new(segment, frame)));
    Ok(Binding { first_bone, skin_from_mesh })
}
