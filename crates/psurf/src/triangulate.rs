//! Faces to triangles: a fan where the face is convex, and ear clipping in its own plane where it is not.

use crate::{Face, Psurf};
use earcut::Earcut;
use glam::DVec2;

/// A piece of a face.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FaceTriangle {
    /// Indices into the psurf's table of corners.
    pub(crate) corners: [u32; 3],
    pub(crate) face: u32,
}

/// The triangles of every face, in the order of the faces and wound like them.
pub(crate) fn triangulate(psurf: &Psurf) -> Vec<FaceTriangle> {
    let mut triangles = Vec::with_capacity(psurf.faces().map(|face| face.nodes().len().saturating_sub(2)).sum());
    let mut earcut = Earcut::new();
    let mut outline = Vec::new();
    let mut ears: Vec<u32> = Vec::new();
    for face in psurf.faces() {
        let (first, count) = (face.corner_range().start as u32, face.nodes().len() as u32);
        let piece = |corners: [u32; 3]| FaceTriangle { corners: corners.map(|c| first + c), face: face.index() as u32 };
        if count <= 3 || !flatten(face, &mut outline) || is_strictly_convex(&outline) {
            triangles.extend((2..count).map(|corner| piece([0, corner - 1, corner])));
            continue;
        }
        earcut.earcut(outline.iter().map(DVec2::to_array), &[], &mut ears);
        triangles.extend(ears.as_chunks().0.iter().map(|&[a, b, c]| {
            let [p, q, r] = [a, b, c].map(|corner| outline[corner as usize]);
            piece(if (q - p).perp_dot(r - p) < 0.0 { [a, c, b] } else { [a, b, c] })
        }));
    }
    triangles
}

/// Lays the face flat, counter-clockwise. False if it has no plane.
fn flatten(face: Face<'_>, outline: &mut Vec<DVec2>) -> bool {
    let Some(normal) = face.normal().try_normalize() else { return false };
    let (center, across) = (face.center(), normal.any_orthonormal_vector());
    let up = normal.cross(across);
    outline.clear();
    outline.extend(face.positions().map(|at| DVec2::new((at - center).dot(across), (at - center).dot(up))));
    true
}

fn is_strictly_convex(outline: &[DVec2]) -> bool {
    let at = |index: usize| outline[index % outline.len()];
    (0..outline.len()).all(|index| (at(index + 1) - at(index)).perp_dot(at(index + 2) - at(index + 1)) > 0.0)
}
