//! Writes figures as glTF: a node for each segment, the skin, and animations.

mod animations;
mod document;
mod meshes;

use crate::CM_PER_M;
use crate::baked::{Baked, Bone, Take};
use crate::shape::materials;
use animations::Animations;
use document::Document;
use glam::{DAffine3, DMat4, DVec3};
use meshes::Meshes;
use pantin_files::{Diagnostic, save};
use peabody::{Environment, Figure, FigureId, Skin};
use serde_json::{Value, json};
use std::collections::HashSet;
use std::path::Path;

pub(crate) fn write(
    environment: &Environment,
    takes: Vec<Take<'_>>,
    ids: &[FigureId],
    path: &Path,
    is_binary: bool,
) -> Result<(), Diagnostic> {
    let baked = Baked::new(environment, takes, ids, path, |_| DAffine3::IDENTITY)?;
    let (mut writer, mut nodes) = (Writer::default(), Vec::new());
    for (figure, bones) in baked.figures.iter().filter(|(_, bones)| !bones.is_empty()) {
        nodes.extend((writer.document.next("nodes")..).zip(bones));
        writer.add_figure(&baked, figure, bones);
    }
    let Writer { mut document, roots, .. } = writer;
    if roots.is_empty() {
        return Err(Diagnostic::error("there is nothing to export: no figure has a segment"));
    }
    let animations = Animations::add(&mut document, &baked, &nodes)?;
    document.add("scenes", json!({"nodes": roots}));
    save(path, |out| document.write(is_binary, |out| animations.write_keys(out), out))
}

fn metres(centimetres: DVec3) -> [f32; 3] {
    (centimetres / CM_PER_M).as_vec3().to_array()
}

#[derive(Default)]
struct Writer {
    document: Document,
    meshes: Meshes,
    roots: Vec<usize>,
}

impl Writer {
    fn add_figure(&mut self, baked: &Baked<'_>, figure: &Figure, bones: &[Bone]) {
        let first = self.document.next("nodes");
        let covered: HashSet<_> = figure.skin().iter().flat_map(|skin| skin.bones()).map(|bone| bone.segment).collect();
        let (mut nodes, mut offset_meshes) = (Vec::new(), Vec::new());
        let parents: HashSet<_> = bones.iter().filter_map(|bone| bone.parent).collect();
        for (index, bone) in bones.iter().enumerate() {
            let (segment, pose) = (&figure[bone.segment], bone.pose);
            let (place, turn) =
                ((pose.place / CM_PER_M).to_array(), pose.turn.to_array().map(|part| part.clamp(-1.0, 1.0)));
            let mut node = json!({"name": segment.foreign_name(), "translation": place, "rotation": turn});
            if let Some(psurf) = segment.psurf().filter(|_| !covered.contains(&bone.segment)) {
                let looks = materials(baked.environment, figure, &segment.attributes);
                if let Some(mesh) = self.meshes.add(&mut self.document, psurf, &looks, None) {
                    // A node's place has all its digits, so it carries a mesh that lies far from its origin.
                    match psurf.single_precision_origin() {
                        DVec3::ZERO => node["mesh"] = mesh.into(),
                        origin if parents.contains(&index) || bone.turns || bone.slides => {
                            let (name, place) = (format!("{}_shape", segment.name()), (origin / CM_PER_M).to_array());
                            offset_meshes.push((index, json!({"name": name, "translation": place, "mesh": mesh})));
                        }
                        origin => {
                            node["translation"] = json!(((pose.place + pose.turn * origin) / CM_PER_M).to_array());
                            node["mesh"] = mesh.into();
                        }
                    }
                }
            }
            add_child(&mut nodes, first, bone.parent, node);
        }
        for (parent, node) in offset_meshes {
            add_child(&mut nodes, first, Some(parent), node);
        }
        let skinned = figure.skin().and_then(|skin| self.add_skin(baked.environment, figure, skin, &mut nodes, first));
        for node in nodes {
            self.document.add("nodes", node);
        }
        // Segments' names are unique only within their figure.
        let group = (baked.figures.len() > 1).then(|| json!({"name": &**figure.name(), "children": [first]}));
        self.roots.push(group.map_or(first, |group| self.document.add("nodes", group)));
        self.roots.extend(skinned.map(|node| self.document.add("nodes", node)));
    }

    /// Returns the node that wears it.
    fn add_skin(
        &mut self,
        environment: &Environment,
        figure: &Figure,
        skin: &Skin,
        nodes: &mut Vec<Value>,
        first: usize,
    ) -> Option<Value> {
        let looks = materials(environment, figure, skin.attributes());
        let mesh = self.meshes.add(&mut self.document, skin.psurf(), &looks, Some(skin.weights()))?;
        let (mut joints, mut inverses, mut used) = (Vec::new(), Vec::new(), HashSet::new());
        let motions = skin.motions(figure);
        for (bone, &motion) in skin.bones().iter().zip(&motions.bones) {
            let index = figure.tree().index_of(bone.segment)?;
            // A node may be only one of a skin's joints.
            let is_first = used.insert(index);
            joints.push(first + if is_first { index } else { add_child(nodes, first, Some(index), json!({})) });
            let mut segment_from_skin = match skin.stretch() {
                Some(_) => figure.segment_frame(bone.segment).inverse() * motions.world_from_blend * motion,
                None => bone.skin_from_segment.inverse(),
            };
            segment_from_skin.translation /= CM_PER_M;
            inverses.push(DMat4::from(segment_from_skin).as_mat4().to_cols_array());
        }
        let inverses = self.document.floats(&inverses, None, false);
        let skin = self.document.add("skins", json!({"joints": joints, "inverseBindMatrices": inverses}));
        Some(json!({"name": format!("{}_skin", figure.name()), "mesh": mesh, "skin": skin}))
    }
}

/// Indices are into `nodes`, which will stand in the file from `first` on.
fn add_child(nodes: &mut Vec<Value>, first: usize, parent: Option<usize>, node: Value) -> usize {
    let index = nodes.len();
    match parent.map(|parent| &mut nodes[parent]["children"]) {
        Some(Value::Array(children)) => children.push((first + index).into()),
        Some(none) => *none = json!([first + index]),
        None => {}
    }
    nodes.push(node);
    index
}
