//! Every skinned mesh of a file, as the figure's one skin.
//!
//! A skin's bones are rigid. A scale that all of a mesh's joints share goes into its vertices, and the bind pose is
//! kept. Where they differ, the mesh is posed as the nodes rest, and bound there. An uneven scale of the whole rig
//! is the skin's stretch.

use super::data::Data;
use super::nodes::{Nodes, rigid};
use super::scales::Stretch;
use super::schema::{Primitive, item};
use super::surface::{Surface, morph_weights, per_vertex, positions};
use crate::model::{Material, add_attribute};
use glam::{DAffine3, DMat4};
use pantin_files::Diagnostic;
use peabody::{Figure, SegmentKey, Skin, SkinBone, SkinWeights};
use std::collections::{BTreeSet, HashMap};

/// A vertex that loses more than this share of its weight moves visibly otherwise.
const NEGLIGIBLE_WEIGHT: f64 = 0.1;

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
    let worn = || nodes.placed.iter().filter_map(|placed| Some((placed.node, placed.node.mesh?, placed.node.skin?)));
    let skins: BTreeSet<_> = worn().map(|(.., skin)| skin).collect();
    let joints = skins.into_iter().filter_map(|skin| data.root.skins.get(skin)).flat_map(|skin| &skin.joints);
    let stretch = Stretch::of(&joints.filter_map(|&joint| *nodes.places.get(joint)?).collect::<Vec<_>>(), nodes);
    bones.extend(stretch.as_ref().map(|stretch| SkinBone::new(segments[stretch.node], DAffine3::IDENTITY)));
    let skin_from_world = stretch.as_ref().map_or(DAffine3::IDENTITY, |stretch| stretch.unstretched_from_world);
    for (node, mesh, skin) in worn() {
        if let std::collections::hash_map::Entry::Vacant(entry) = bindings.entry(skin) {
            entry.insert(bind(skin, segments, nodes, skin_from_world, data, &mut bones)?);
        }
        let Binding { first_bone, skin_from_mesh } = &bindings[&skin];
        let mesh = item(&data.root.meshes, "mesh", mesh)?;
        for primitive in &mesh.primitives {
            let sets = influences(primitive, data)?;
            surface.add(primitive, morph_weights(node, mesh), data, materials, |vertex| {
                let given = sets.iter().flat_map(|(joints, weights)| joints[vertex].into_iter().zip(weights[vertex]));
                let mut own = SkinWeights::new(given.clone().map(|(joint, weight)| (joint as u16, weight as f32)));
                if sets.len() > 1 {
                    let lost = given.clone().filter(|&(joint, _)| !own.bones.contains(&(joint as u16)));
                    if lost.map(|(_, weight)| weight).sum::<f64>()
                        > NEGLIGIBLE_WEIGHT * given.map(|(_, weight)| weight).sum::<f64>()
                    {
                        data.leave_out("a vertex's joints beyond the four strongest");
                    }
                }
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
        let skin = Skin::new(surface.builder.build()?, bones, weights, attributes)?;
        figure.set_skin(Some(skin.with_stretch(stretch.map(|stretch| stretch.scale))?.into()))?;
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
    skin_from_world: DAffine3,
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
        let rest = skin_from_world * nodes.rest[node];
        joints.push((segments[node], rigid(rest), rest * DAffine3::from_mat4(inverse)));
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
