//! The scales of nodes, where they do not simply go into shapes once and for all.

use super::data::Data;
use super::nodes::{Nodes, rigid, unit};
use super::schema::{Animation, Interpolation};
use glam::{DAffine3, DMat3, DVec3};
use std::collections::{BTreeMap, HashSet};

/// Scales that differ by less than this share are as good as equal.
const LEEWAY: f64 = 1e-3;

/// Each placed node whose `path` is animated, with its keys. A faulty channel is left for the sampling to refuse.
fn keys<'d, const N: usize>(
    animation: &'d Animation,
    path: &'d str,
    places: &'d [Option<usize>],
    data: &'d Data<'_>,
) -> impl Iterator<Item = (usize, impl Iterator<Item = [f64; N]>)> {
    animation.channels.iter().filter(move |channel| channel.target.path == path).filter_map(|channel| {
        let (node, sampler) = ((*places.get(channel.target.node?)?)?, animation.samplers.get(channel.sampler)?);
        let items = data.items::<N>(sampler.output).ok().filter(|items| data.spend(items.len()).is_ok())?;
        // A spline's key is a slope in, a value and a slope out.
        let (first, step) = if sampler.interpolation == Interpolation::CubicSpline { (1, 3) } else { (0, 1) };
        Some((node, items.iter().copied().skip(first).step_by(step)))
    })
}

/// Shapes are sized once. Where no animation shows a node's resting scale, it is sized as the first starts. One that
/// would then be flat takes its largest key, so that it is not lost.
pub(super) fn adopt_animated(nodes: &mut Nodes<'_>, data: &Data<'_>) {
    let bulk = |scale: &DVec3| scale.abs().min_element();
    let larger = |a: DVec3, b: DVec3| if bulk(&b) > bulk(&a) { b } else { a };
    // The count of animations that scale each node, its first key, and its largest.
    let mut scaled = BTreeMap::new();
    for animation in &data.root.animations {
        for (node, scales) in keys::<3>(animation, "scale", &nodes.places, data) {
            let mut scales = scales.map(DVec3::from);
            let Some(first) = scales.next() else { continue };
            let (count, _, largest) = scaled.entry(node).or_insert((0, first, first));
            (*count, *largest) = (*count + 1, scales.fold(larger(*largest, first), larger));
        }
    }
    for (node, (count, first, largest)) in scaled {
        let scale = &mut nodes.locals[node].scale;
        let is_flat = |scale: &DVec3| bulk(scale) <= LEEWAY * bulk(&largest);
        if count == data.root.animations.len() && !is_flat(&first) {
            *scale = first;
        } else if count == data.root.animations.len() && is_flat(scale) {
            *scale = largest;
        }
    }
}

/// What a frame does to lengths and angles, whichever way it is turned.
fn metric(linear: DMat3) -> DMat3 {
    linear.transpose() * linear
}

fn are_alike(a: DMat3, b: DMat3, leeway: f64) -> bool {
    a.abs_diff_eq(b, 2.0 * leeway * a.x_axis.x.max(a.y_axis.y).max(a.z_axis.z))
}

fn is_even(frame: DAffine3) -> bool {
    let metric = metric(frame.matrix3);
    are_alike(metric, DMat3::IDENTITY * metric.x_axis.x, LEEWAY)
}

/// An uneven scale of a whole rig, which its skin takes on after it is posed.
pub(super) struct Stretch {
    /// The placed node that has it.
    pub(super) node: usize,
    pub(super) scale: DVec3,
    pub(super) unstretched_from_world: DAffine3,
}

impl Stretch {
    /// If one node holds all the `joints`, and they are scaled evenly but for it.
    pub(super) fn of(joints: &[usize], nodes: &Nodes<'_>) -> Option<Self> {
        let lineage = std::iter::successors(joints.first().copied(), |&node| nodes.placed[node].parent);
        let node = lineage.filter(|&node| !is_even(nodes.rest[node])).last()?;
        let mut is_within = vec![false; nodes.placed.len()];
        for (index, placed) in nodes.placed.iter().enumerate() {
            is_within[index] = index == node || placed.parent.is_some_and(|parent| is_within[parent]);
        }
        let frame = nodes.rest[node];
        let size = DVec3::new(frame.x_axis.length(), frame.y_axis.length(), frame.z_axis.length());
        let scale = size / size.element_product().cbrt();
        let unstretched_from_world = (rigid(frame) * DAffine3::from_scale(scale)).inverse();
        let fits = |&joint: &usize| is_within[joint] && is_even(unstretched_from_world * nodes.rest[joint]);
        let is_moderate = size.min_element() > LEEWAY * size.max_element();
        (is_moderate && joints.iter().all(fits)).then_some(Self { node, scale, unstretched_from_world })
    }
}

/// Whether an animation turns a mesh, or a joint of a skin that has no stretch, so that an uneven scale would reshape it.
pub(super) fn shears_a_shape(nodes: &Nodes<'_>, data: &Data<'_>, is_skin_stretched: bool) -> bool {
    let mut is_sheared = vec![false; nodes.placed.len()];
    for animation in &data.root.animations {
        for (node, mut turns) in keys::<4>(animation, "rotation", &nodes.places, data) {
            let Some(parent) = nodes.placed[node].parent else { continue };
            let turned = |turn| metric(nodes.rest[parent].matrix3 * DMat3::from_quat(turn));
            let resting = turned(nodes.locals[node].rotation);
            is_sheared[node] |= turns.any(|turn| !are_alike(resting, turned(unit(turn)), 10.0 * LEEWAY));
        }
    }
    let joints: HashSet<_> =
        data.root.skins.iter().filter(|_| !is_skin_stretched).flat_map(|skin| &skin.joints).collect();
    nodes.placed.iter().enumerate().any(|(index, placed)| {
        is_sheared[index] |= placed.parent.is_some_and(|parent| is_sheared[parent]);
        is_sheared[index]
            && (placed.node.mesh.is_some() && placed.node.skin.is_none() || joints.contains(&placed.index))
    })
}
