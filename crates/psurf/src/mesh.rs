//! A psurf as a graphics card wants it.
//!
//! A corner with no normal of its own takes the mean normal of those faces at its node that lie within the crease angle
//! of its face, each weighted by its angle there. Corners that then agree share a vertex.

use crate::groups::Groups;
use crate::{Face, Psurf};
use glam::{Vec2, Vec3};

/// Where more faces than this meet at a node, an even sample stands for them, so that time stays linear.
const MOST_COMPARED: usize = 64;

/// What to draw for a psurf.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// The corners of the triangles.
    pub vertices: Vec<Vertex>,
    /// In the order of their faces.
    pub triangles: Vec<Triangle>,
    /// Faces of two nodes, and listed edges that border no face.
    pub lines: Vec<Line>,
    /// Faces of one node.
    pub points: Vec<Point>,
    vertex_of_corner: Vec<u32>,
}

/// A corner of one or more triangles.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Vertex {
    /// In the psurf's frame.
    pub position: Vec3,
    /// Of unit length.
    pub normal: Vec3,
    /// (0, 0) is the picture's bottom left corner.
    pub uv: Vec2,
    /// The node it stands at.
    pub node: u32,
}

/// A piece of a face.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Triangle {
    /// Indices into [`Mesh::vertices`], counter-clockwise from outside.
    pub vertices: [u32; 3],
    /// Its face's attribute index.
    pub attribute: u32,
    /// Its face.
    pub face: u32,
}

/// A line with no area beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// Indices into [`Psurf::nodes`].
    pub nodes: [u32; 2],
    /// Its attribute index.
    pub attribute: u32,
    /// Its face, unless it is a listed edge.
    pub face: Option<u32>,
}

/// A face of one node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Point {
    /// An index into [`Psurf::nodes`].
    pub node: u32,
    /// Its attribute index.
    pub attribute: u32,
    /// Its face.
    pub face: u32,
}

impl Mesh {
    pub(crate) fn of(psurf: &Psurf) -> Self {
        let mut mesh = Self::default();
        let vertex_of_corner = mesh.add_vertices(psurf);
        mesh.triangles.extend(psurf.triangles().iter().map(|triangle| Triangle {
            vertices: triangle.corners.map(|corner| vertex_of_corner[corner as usize]),
            attribute: psurf.tables.attributes[triangle.face as usize],
            face: triangle.face,
        }));
        for face in psurf.faces() {
            let (attribute, index) = (face.attribute(), face.index() as u32);
            match *face.nodes() {
                [node] => mesh.points.push(Point { node, attribute, face: index }),
                [tail, head] => mesh.lines.push(Line { nodes: [tail, head], attribute, face: Some(index) }),
                _ => {}
            }
        }
        mesh.lines.extend(psurf.loose_edges().into_iter().map(|(_, nodes)| Line { nodes, attribute: 0, face: None }));
        Self { vertex_of_corner, ..mesh }
    }

    /// Returns the vertex that each corner became.
    fn add_vertices(&mut self, psurf: &Psurf) -> Vec<u32> {
        let tables = &psurf.tables;
        let corners = psurf.faces().filter(|face| face.nodes().len() >= 3).flat_map(|face| face.corner_range());
        let corners_at = Groups::new(tables.nodes.len(), corners.map(|corner| (tables.corners[corner], corner as u32)));
        let slopes = Slopes::of(psurf);
        let mut vertex_of_corner = vec![0; tables.corners.len()];
        for (node, position) in tables.nodes.iter().enumerate() {
            let (around, first) = (corners_at.get(node), self.vertices.len());
            for &corner in around {
                let corner = corner as usize;
                let given = tables.normals.get(corner).and_then(|normal| normal.try_normalize());
                let normal = given.unwrap_or_else(|| slopes.smoothed(corner, around));
                let uv = tables.uvs.get(corner).copied().unwrap_or_default();
                let vertex = Vertex { position: position.as_vec3(), normal, uv, node: node as u32 };
                let twin = (first..self.vertices.len()).take(MOST_COMPARED).find(|&at| self.vertices[at] == vertex);
                vertex_of_corner[corner] = twin.unwrap_or_else(|| {
                    self.vertices.push(vertex);
                    self.vertices.len() - 1
                }) as u32;
            }
        }
        self.vertices.shrink_to_fit();
        vertex_of_corner
    }
}

impl<'a> Face<'a> {
    /// For each corner, an index into [`Mesh::vertices`]. A line or a point has none.
    pub fn vertices(self) -> &'a [u32] {
        if self.nodes().len() < 3 { &[] } else { &self.psurf.mesh().vertex_of_corner[self.corner_range()] }
    }
}

struct Slopes {
    /// For each corner, its face's normal and the angle that the face spans there.
    corners: Vec<(Vec3, f32)>,
    least_cosine: f32,
}

impl Slopes {
    fn of(psurf: &Psurf) -> Self {
        let mut corners = Vec::with_capacity(psurf.tables.corners.len());
        for face in psurf.faces() {
            let (normal, nodes) = (face.normal().as_vec3(), face.nodes());
            let at = |index: usize| psurf.nodes()[nodes[index % nodes.len()] as usize];
            corners.extend((0..nodes.len()).map(|index| {
                let [a, b] = [index + 1, index + nodes.len() - 1].map(|to| (at(to) - at(index)).normalize_or_zero());
                (normal, (a.dot(b) as f32).clamp(-1.0, 1.0).acos())
            }));
        }
        // The slack keeps faces that meet at exactly the crease angle from being decided by rounding.
        Self { corners, least_cosine: psurf.crease_angle_rad().cos() as f32 - 1e-6 }
    }

    fn smoothed(&self, corner: usize, around: &[u32]) -> Vec3 {
        let own = self.corners[corner].0;
        let sample = around.iter().step_by(around.len().div_ceil(MOST_COMPARED)).map(|&at| self.corners[at as usize]);
        let alike = sample.filter(|(normal, _)| own == Vec3::ZERO || normal.dot(own) >= self.least_cosine);
        let sum: Vec3 = alike.map(|(normal, angle)| normal * angle).sum();
        sum.try_normalize().or(own.try_normalize()).unwrap_or(Vec3::Y)
    }
}
