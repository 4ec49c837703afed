//! Morphs and skins. Each is applied once, as the file's weights and joints stand.

use super::Library;
use super::source::{Source, indices, input, positions, small_number};
use super::transform::matrix;
use crate::model::turn_normal;
use crate::reading::parse_number;
use crate::xml::Element;
use glam::{DAffine3, DMat4, DVec3};
use pantin_files::Diagnostic;
use pantin_psurf::{Psurf, PsurfBuilder};
use std::collections::HashMap;

/// What a controller is applied in.
pub(super) struct Stage<'a, 's> {
    pub(super) library: &'s Library<'a>,
    pub(super) scene: Element<'a>,
    /// Of every node.
    pub(super) frames: &'s HashMap<Element<'a>, DAffine3>,
}

impl<'a> Stage<'a, '_> {
    /// The controller's geometry, and what carries each of its vertices into the scene.
    pub(super) fn deform(
        &self,
        controller: Element<'a>,
        instance: Element<'a>,
        frame: DAffine3,
    ) -> Result<(Element<'a>, Vec<DAffine3>), Diagnostic> {
        let skin = controller.child("skin");
        let morph = match skin {
            Some(skin) => {
                self.library.find("controller", skin.required("source")?).and_then(|inner| inner.child("morph"))
            }
            None => Some(controller.required_child("morph")?),
        };
        let geometry = self.library.follow("geometry", morph.or(skin).unwrap_or(controller), "source")?;
        let base = geometry.child("mesh").map_or(Ok(Vec::new()), |mesh| positions(mesh, self.library))?;
        let mut places =
            skin.map_or(Ok(vec![frame; base.len()]), |skin| self.skinned(skin, instance, frame, base.len()))?;
        if let Some(morph) = morph {
            for (place, shift) in places.iter_mut().zip(self.shifts(morph, &base)?) {
                *place *= DAffine3::from_translation(shift);
            }
        }
        Ok((geometry, places))
    }

    fn source(&self, owner: Element<'a>, list: Element<'a>, semantic: &str) -> Result<Source<'a>, Diagnostic> {
        let input =
            input(list, semantic).ok_or_else(|| list.error(format!("this <{}> has no {semantic}", list.name())))?;
        Source::of(input, owner, self.library)
    }

    /// How far a morph moves each vertex.
    fn shifts(&self, morph: Element<'a>, base: &[DVec3]) -> Result<Vec<DVec3>, Diagnostic> {
        let is_relative = morph.attribute("method") == Some("RELATIVE");
        let mut shifts = vec![DVec3::ZERO; base.len()];
        let Some(targets) = morph.child("targets") else { return Ok(shifts) };
        let weights = self.source(morph, targets, "MORPH_WEIGHT")?.numbers(parse_number)?;
        let names = self.source(morph, targets, "MORPH_TARGET")?.names()?;
        for (name, weight) in names.into_iter().zip(weights).filter(|&(_, weight)| weight != 0.0) {
            let mesh = self.library.find("geometry", name).and_then(|geometry| geometry.peek_children("mesh").next());
            let mesh = mesh.ok_or_else(|| targets.error(format!("this file has no mesh `{name:.40}`")))?;
            mesh.accept_whole();
            for ((shift, target), &from) in shifts.iter_mut().zip(positions(mesh, self.library)?).zip(base) {
                *shift += weight * if is_relative { target } else { target - from };
            }
        }
        Ok(shifts)
    }

    /// The joints place a skin, and not the node that wears it, unless they cannot be found.
    fn skinned(
        &self,
        skin: Element<'a>,
        instance: Element<'a>,
        frame: DAffine3,
        count: usize,
    ) -> Result<Vec<DAffine3>, Diagnostic> {
        let bound = skin.child("bind_shape_matrix").map(Element::content).transpose()?;
        let bound = bound.as_ref().map_or(DAffine3::IDENTITY, matrix);
        let mut places = vec![frame * bound; count];
        let (Some(motions), Some(list)) = (self.joint_motions(skin, instance)?, skin.child("vertex_weights")) else {
            skin.leave_out("the pose of a skin whose joints are missing");
            return Ok(places);
        };
        skin.leave_out("a skin's joints (the mesh is rigid)");
        let weights = self.source(skin, list, "WEIGHT")?.numbers(parse_number)?;
        let offset = |semantic| input(list, semantic).map_or(Ok(0), |input| small_number(input, "offset", 0));
        let (joint_at, weight_at) = (offset("JOINT")?, offset("WEIGHT")?);
        let numbers = list.child("v").map_or(Ok(Vec::new()), indices::<i64>)?;
        let mut runs = numbers.chunks_exact(joint_at.max(weight_at) + 1);
        for (place, size) in places.iter_mut().zip(list.child("vcount").map_or(Ok(Vec::new()), indices::<usize>)?) {
            let (mut blend, mut sum) = (DMat4::ZERO, 0.0);
            for run in runs.by_ref().take(size) {
                // Joint -1 is the shape as it was bound.
                let motion = usize::try_from(run[joint_at]).map_or(Some(&frame), |joint| motions.get(joint));
                let weight = usize::try_from(run[weight_at]).ok().and_then(|weight| weights.get(weight));
                let missing = || list.error("these weights use a joint or a weight that the skin does not have");
                let (&motion, &weight) = motion.zip(weight).ok_or_else(missing)?;
                (blend, sum) = (blend + DMat4::from(motion) * weight, sum + weight);
            }
            if sum > 0.0 {
                *place = DAffine3::from_mat4(blend / sum) * bound;
            }
        }
        Ok(places)
    }

    /// Where each joint carries the bound shape, if all are in the scene.
    fn joint_motions(&self, skin: Element<'a>, instance: Element<'a>) -> Result<Option<Vec<DAffine3>>, Diagnostic> {
        let Some(joints) = skin.child("joints") else { return Ok(None) };
        let names = self.source(skin, joints, "JOINT")?.names()?;
        let inverses = self.source(skin, joints, "INV_BIND_MATRIX")?.numbers(parse_number)?;
        let roots = instance.children("skeleton").filter_map(|root| self.library.find("node", root.text()));
        let roots: Vec<_> = roots.chain([self.scene]).collect();
        // A joint is named by its sid under the skeleton's root, but exporters also use ids and names.
        let mut by_name = HashMap::new();
        for key in ["sid", "id", "name"] {
            for node in roots.iter().flat_map(|root| root.descendants()) {
                if let Some((name, frame)) = node.peek(key).zip(self.frames.get(&node)) {
                    by_name.entry(name).or_insert(*frame);
                }
            }
        }
        let (inverses, _) = inverses.as_chunks();
        let motion = |(index, name)| Some(*by_name.get(name)? * matrix(inverses.get(index)?));
        Ok(names.into_iter().enumerate().map(motion).collect())
    }
}

/// Adds a copy of `part` in which each node is carried by its own frame.
pub(super) fn append_deformed(builder: &mut PsurfBuilder, part: &Psurf, places: &[DAffine3]) {
    builder.start_csurf();
    let first = builder.nodes().len() as u32;
    for (&node, place) in part.nodes().iter().zip(places) {
        builder.add_node(place.transform_point3(node));
    }
    for face in part.faces() {
        let mut corners: Vec<_> = face.corners().collect();
        for corner in &mut corners {
            let turn = places[corner.node as usize].matrix3;
            corner.normal = corner.normal.and_then(|normal| turn_normal(turn, normal.as_dvec3()));
            corner.node += first;
        }
        if places[face.nodes()[0] as usize].matrix3.determinant() < 0.0 {
            corners.reverse();
        }
        builder.add_face_with(corners, face.attribute());
    }
}
