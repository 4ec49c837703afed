//! The meshes that no skin moves, as the shapes of segments.

use super::data::Data;
use super::nodes::{Nodes, Placed, rigid, unit};
use super::schema::{Node, item};
use super::surface::{Surface, least_cost, morph_weights};
use crate::model::{Material, add_attribute};
use crate::rig::hang;
use glam::DAffine3;
use pantin_files::Diagnostic;
use pantin_psurf::Psurf;
use peabody::{Figure, Geometry, SegmentKey};
use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

/// What sets one copy of a mesh apart from the others.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Variant {
    mesh: usize,
    size: [u64; 9],
    /// The node, if it has morph weights or instances of its own.
    only_for: Option<usize>,
}

impl Variant {
    fn of(placed: &Placed<'_>, segment_from_mesh: DAffine3) -> Option<Self> {
        let Placed { node, index, .. } = *placed;
        Some(Self {
            mesh: node.mesh.filter(|_| node.skin.is_none())?,
            size: segment_from_mesh.matrix3.to_cols_array().map(|part| ((part * 1e9).round() + 0.0).to_bits()),
            only_for: (node.weights.is_some() || node.extensions.instancing.is_some()).then_some(index),
        })
    }
}

fn cost(mesh: usize, data: &Data<'_>) -> usize {
    let primitives = data.root.meshes.get(mesh).into_iter().flat_map(|mesh| &mesh.primitives);
    primitives.map(|primitive| least_cost(primitive, data)).fold(0, usize::saturating_add)
}

/// Where a node shows its mesh, in its own frame.
fn instances(node: &Node, data: &Data<'_>) -> Result<Vec<DAffine3>, Diagnostic> {
    let accessor = |meaning: &str| node.extensions.instancing.as_ref()?.attributes.get(meaning).copied();
    let places = accessor("TRANSLATION").map_or(Ok(&[][..]), |index| data.items::<3>(index))?;
    let turns = accessor("ROTATION").map_or(Ok(&[][..]), |index| data.items::<4>(index))?;
    let sizes = accessor("SCALE").map_or(Ok(&[][..]), |index| data.items::<3>(index))?;
    let count = places.len().max(turns.len()).max(sizes.len()).max(1);
    data.spend(12 * count)?;
    let frame = |index: usize| {
        let turn = unit(turns.get(index).copied().unwrap_or_default());
        let (size, place) = (sizes.get(index).unwrap_or(&[1.0; 3]), places.get(index).unwrap_or(&[0.0; 3]));
        DAffine3::from_scale_rotation_translation((*size).into(), turn, (*place).into())
    };
    Ok((0..count).map(frame).collect())
}

fn surface(
    node: &Node,
    mesh: usize,
    segment_from_mesh: DAffine3,
    data: &Data<'_>,
    materials: &[Material],
) -> Result<Surface, Diagnostic> {
    let (mut surface, instances) = (Surface::default(), instances(node, data)?);
    data.afford(cost(mesh, data).saturating_mul(instances.len()))?;
    let mesh = item(&data.root.meshes, "mesh", mesh)?;
    for instance in instances {
        data.spend(mesh.primitives.len())?;
        for primitive in &mesh.primitives {
            surface.add(primitive, morph_weights(node, mesh), data, materials, |_| Ok(segment_from_mesh * instance))?;
        }
    }
    surface.builder.weld_nodes();
    Ok(surface)
}

pub(super) fn add_shapes(
    figure: &mut Figure,
    segments: &[SegmentKey],
    nodes: &Nodes<'_>,
    data: &Data<'_>,
    materials: &[Material],
) -> Result<(), Diagnostic> {
    let skinned: HashSet<_> = figure.skin().iter().flat_map(|skin| skin.bones()).map(|bone| bone.segment).collect();
    let uses = nodes.placed.iter().zip(&nodes.rest).zip(segments).filter_map(|((placed, &frame), &segment)| {
        let segment_from_mesh = DAffine3::from_mat3(rigid(frame).matrix3.transpose() * frame.matrix3);
        Some((segment, placed.node, segment_from_mesh, Variant::of(placed, segment_from_mesh)?))
    });
    // Too many copies are refused before the first is made.
    let variants: HashSet<_> = uses.clone().map(|(.., variant)| variant).collect();
    data.afford(variants.iter().map(|variant| cost(variant.mesh, data)).fold(0, usize::saturating_add))?;
    let mut shapes = HashMap::new();
    for (segment, node, segment_from_mesh, variant) in uses {
        if let Entry::Vacant(entry) = shapes.entry(variant) {
            let surface = surface(node, variant.mesh, segment_from_mesh, data, materials)?;
            let names: Vec<_> = surface.materials.into_iter().map(|own| add_attribute(figure, own)).collect();
            entry.insert((Geometry::generated(surface.builder.build()?), names));
        }
        // A skin hides the shapes of the segments that move it.
        let holder = match skinned.contains(&segment) {
            true => hang(figure, segment, &format!("{}_shape", figure[segment].name()), DAffine3::IDENTITY, &[])?.0,
            false => segment,
        };
        let ((geometry, names), holder) = (shapes[&variant].clone(), figure.segment_mut(holder)?);
        (holder.geometry, holder.attributes) = (Some(geometry), names);
    }
    // Among meshes, a node that only groups others is not to be drawn as a bone.
    if !shapes.is_empty() && figure.skin().is_none() {
        let nothing = Geometry::generated(Psurf::builder().build()?);
        for key in figure.segments().map(|(key, _)| key).collect::<Vec<_>>() {
            figure.segment_mut(key)?.geometry.get_or_insert_with(|| nothing.clone());
        }
    }
    Ok(())
}
