//! The nodes of a file's scene, each after its parent.
//!
//! Segments are rigid, and nodes may be scaled. So a node's frame in the world is split into a rigid frame, which is
//! its segment's, and what is left, which goes into its mesh.

use super::data::Data;
use super::scales;
use super::schema::{Node, Root, item};
use crate::CM_PER_M;
use crate::rig::MOST_BONES;
use glam::{DAffine3, DMat3, DMat4, DQuat, DVec3};
use pantin_files::Diagnostic;
use pantin_psurf::MAX_COORDINATE;

/// A node's frame in its parent's.
#[derive(Clone, Copy)]
pub(super) struct Local {
    pub(super) translation: DVec3,
    pub(super) rotation: DQuat,
    pub(super) scale: DVec3,
}

impl Local {
    fn of(node: &Node, data: &Data<'_>) -> Self {
        let Some(matrix) = node.matrix.map(|own| DAffine3::from_mat4(DMat4::from_cols_array(&own))) else {
            let (rotation, scale) = (node.rotation.map_or(DQuat::IDENTITY, unit), node.scale.unwrap_or([1.0; 3]));
            return Self { translation: node.translation.into(), rotation, scale: scale.into() };
        };
        let turn = rigid(matrix).matrix3;
        let left = turn.transpose() * matrix.matrix3;
        let scale = DVec3::new(left.x_axis.x, left.y_axis.y, left.z_axis.z);
        if !left.abs_diff_eq(DMat3::from_diagonal(scale), 1e-3 * scale.abs().max_element()) {
            data.leave_out("the shear in a node's matrix");
        }
        Self { translation: matrix.translation, rotation: DQuat::from_mat3(&turn), scale }
    }
}

/// The rotation that four numbers are nearest to.
pub(super) fn unit(parts: [f64; 4]) -> DQuat {
    glam::DVec4::from(parts).try_normalize().map_or(DQuat::IDENTITY, DQuat::from_vec4)
}

/// The rigid frame that goes with one which may be scaled, mirrored or flattened.
pub(super) fn rigid(frame: DAffine3) -> DAffine3 {
    let DMat3 { x_axis, y_axis, z_axis } = frame.matrix3;
    let y = y_axis.try_normalize().unwrap_or_else(|| z_axis.cross(x_axis).normalize_or(DVec3::Y));
    let across = |axis: DVec3| axis.reject_from_normalized(y).try_normalize().filter(|own| own.dot(y).abs() < 1e-9);
    let z = [z_axis, x_axis.cross(y), DVec3::Z].into_iter().find_map(across).unwrap_or(y.any_orthonormal_vector());
    DAffine3::from_cols(y.cross(z), y, z, frame.translation)
}

pub(super) struct Placed<'a> {
    pub(super) node: &'a Node,
    /// Its number in the file.
    pub(super) index: usize,
    /// An earlier one.
    pub(super) parent: Option<usize>,
}

pub(super) struct Nodes<'a> {
    pub(super) placed: Vec<Placed<'a>>,
    /// Where each of the file's nodes is in `placed`, if it is.
    pub(super) places: Vec<Option<usize>>,
    pub(super) locals: Vec<Local>,
    /// As [`Self::in_world`] gives them when nothing is animated.
    pub(super) rest: Vec<DAffine3>,
}

impl<'a> Nodes<'a> {
    pub(super) fn of(data: &Data<'a>) -> Result<Self, Diagnostic> {
        let root = data.root;
        if root.nodes.len() > MOST_BONES {
            return Err(Diagnostic::error(format!("it is over the limit of {MOST_BONES} nodes")));
        }
        let tops = tops(root)?;
        let mut pending = match root.scenes.is_empty() {
            true => tops.clone(),
            false => item(&root.scenes, "scene", root.scene)?.nodes.clone(),
        };
        pending.reverse();
        let mut pending: Vec<_> = pending.into_iter().map(|index| (index, None)).collect();
        let (mut placed, mut places) = (Vec::new(), vec![None; root.nodes.len()]);
        let (mut wanted_skins, mut joints) = (vec![false; root.skins.len()], Vec::new());
        // A skin's joints are needed even where the scene leaves them out.
        while let Some((index, parent)) = pending.pop().or_else(|| joints.pop().map(|top| (top, None))) {
            let node = item(&root.nodes, "node", index)?;
            if places[index].is_some() || parent.is_none() && tops[index] != index {
                joints.extend(places[index].is_none().then_some(tops[index]));
                continue;
            }
            places[index] = Some(placed.len());
            pending.extend(node.children.iter().rev().map(|&child| (child, places[index])));
            placed.push(Placed { node, index, parent });
            if let Some(skin) = node.skin {
                let own = &item(&root.skins, "skin", skin)?.joints;
                joints.extend(own.iter().filter(|_| !wanted_skins[skin]));
                wanted_skins[skin] = true;
            }
        }
        if placed.is_empty() {
            return Err(Diagnostic::error("it has no nodes and no meshes"));
        }
        let locals = placed.iter().map(|own| Local::of(own.node, data)).collect();
        let mut nodes = Self { placed, places, locals, rest: Vec::new() };
        scales::adopt_animated(&mut nodes, data);
        nodes.rest = nodes.in_world(&nodes.locals)?;
        Ok(nodes)
    }

    /// From each node's own numbers to centimetres in the world.
    pub(super) fn in_world(&self, locals: &[Local]) -> Result<Vec<DAffine3>, Diagnostic> {
        let mut frames: Vec<DAffine3> = Vec::with_capacity(locals.len());
        for (placed, local) in self.placed.iter().zip(locals) {
            let parent = placed.parent.map_or(DAffine3::from_scale(DVec3::splat(CM_PER_M)), |parent| frames[parent]);
            let frame =
                parent * DAffine3::from_scale_rotation_translation(local.scale, local.rotation, local.translation);
            if !frame.to_cols_array().iter().all(|number| number.abs() <= MAX_COORDINATE) {
                return Err(Diagnostic::error(format!("node {} is too large or too far away", placed.index)));
            }
            frames.push(frame);
        }
        Ok(frames)
    }
}

/// A file need not have a scene. One that shows nothing is made to show all its nodes, or else all its meshes.
pub(super) fn show_library(root: &mut Root) {
    if root.scenes.get(root.scene).is_some_and(|scene| scene.nodes.is_empty()) {
        root.scenes.clear();
    }
    if root.nodes.is_empty() {
        root.nodes.extend((0..root.meshes.len()).map(|mesh| Node { mesh: Some(mesh), ..Node::default() }));
    }
}

/// The topmost ancestor of each node. Refuses what is not a forest.
fn tops(root: &Root) -> Result<Vec<usize>, Diagnostic> {
    let mut has_parent = vec![false; root.nodes.len()];
    for &child in root.nodes.iter().flat_map(|node| &node.children) {
        item(&root.nodes, "node", child)?;
        if std::mem::replace(&mut has_parent[child], true) {
            return Err(Diagnostic::error(format!("node {child} is a child twice")));
        }
    }
    let mut tops = vec![None; root.nodes.len()];
    let mut pending: Vec<_> = (0..tops.len()).filter(|&node| !has_parent[node]).map(|node| (node, node)).collect();
    while let Some((node, top)) = pending.pop() {
        tops[node] = Some(top);
        pending.extend(root.nodes[node].children.iter().map(|&child| (child, top)));
    }
    let looped = |node| Diagnostic::error(format!("node {node} hangs from a loop of nodes"));
    tops.into_iter().enumerate().map(|(node, top)| top.ok_or_else(|| looped(node))).collect()
}
