//! Halving until each span is a line and each patch a face.

use crate::Patches;
use crate::cubic::{Patch, Span, corners, halves, quarters};
use glam::{DVec4, I64Vec3};
use pantin_files::Diagnostic;
use pantin_psurf::{Bounds, Corner, Psurf, PsurfBuilder};
use std::collections::HashMap;

const MAX_FACES: usize = 4 << 20;
/// Nodes nearer than this share of the whole are one, so that neighbouring patches are joined.
const WELD: f64 = 1e-8;

impl Patches {
    /// A face for each patch and a line for each span that the steps leave. Corners have the surface's exact normals.
    pub fn psurf(&self) -> Result<Psurf, Diagnostic> {
        let faces = (self.patch_count() << (2 * self.steps)) + (self.span_count() << self.steps);
        if faces > MAX_FACES {
            let steps = self.steps;
            return Err(Diagnostic::error(format!(
                "{steps} steps would give {faces} faces, and the most is {MAX_FACES}"
            )));
        }
        let extent = Bounds::around(self.positions()).map_or(0.0, |bounds| bounds.extent());
        let mut mesher = Mesher { builder: Psurf::builder(), nodes: HashMap::new(), cell: (extent * WELD).max(1e-12) };
        self.patches().try_for_each(|patch| mesher.add_patch(patch, self.steps))?;
        self.spans().try_for_each(|span| mesher.add_span(span, self.steps))?;
        Ok(mesher.builder.build()?)
    }
}

struct Mesher {
    builder: PsurfBuilder,
    nodes: HashMap<I64Vec3, u32>,
    cell: f64,
}

impl Mesher {
    fn node(&mut self, point: DVec4) -> Result<u32, Diagnostic> {
        if point.w <= 0.0 {
            return Err(Diagnostic::error(
                "the weights are so unequal that this Catmull-Rom shape runs off to infinity",
            ));
        }
        let position = point.truncate() / point.w;
        // The cells are shifted off round numbers, where seams like to lie.
        let key = (position / self.cell + 0.618_034).floor().as_i64vec3();
        Ok(*self.nodes.entry(key).or_insert_with(|| self.builder.add_node(position)))
    }

    fn add_span(&mut self, span: Span, steps: u32) -> Result<(), Diagnostic> {
        if steps > 0 {
            return halves(span).into_iter().try_for_each(|half| self.add_span(half, steps - 1));
        }
        let ends = [self.node(span[0])?, self.node(span[3])?];
        if ends[0] != ends[1] {
            self.builder.add_face(&ends, 0);
        }
        Ok(())
    }

    fn add_patch(&mut self, patch: Patch, steps: u32) -> Result<(), Diagnostic> {
        if steps > 0 {
            return quarters(patch).into_iter().try_for_each(|quarter| self.add_patch(quarter, steps - 1));
        }
        let mut face: Vec<Corner> = Vec::with_capacity(4);
        for (point, normal) in corners(&patch) {
            let node = self.node(point)?;
            // At a pole, two corners are one and the face is a triangle.
            if face.iter().all(|corner| corner.node != node) {
                face.push(Corner::new(node).with_normal(normal.as_vec3()));
            }
        }
        if face.len() > 2 {
            self.builder.add_face_with(face, 0);
        }
        Ok(())
    }
}
