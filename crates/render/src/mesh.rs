//! A psurf on the device, in pieces that each have one attribute and one kind of primitive.
//!
//! wgpu's default features do not tell a fragment its triangle. So each triangle's first vertex, from which flat values
//! come, carries its face, and is copied where another face has already claimed it.

use crate::layout::{Influence, NO_FACE, Vertex};
use crate::upload::Uploader;
use glam::{DVec3, Vec2, Vec3};
use pantin_psurf::{Psurf, Triangle};
use std::collections::BTreeMap;
use std::sync::Arc;
use wgpu::BufferUsages;

/// Keeps each buffer inside the default limit of 256 MiB.
const MOST_ITEMS_IN_PIECE: usize = 1 << 20;
const LINE_WIDTH: f32 = 1.5;
const POINT_WIDTH: f32 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Primitive {
    Faces,
    /// Lines and points that belong to no face, as quads.
    Strokes,
    /// The edges of faces, as lines one pixel wide.
    Edges,
}

pub(crate) struct Piece {
    pub(crate) primitive: Primitive,
    pub(crate) attribute: u32,
    pub(crate) vertices: wgpu::Buffer,
    pub(crate) influences: Option<wgpu::Buffer>,
    pub(crate) indices: wgpu::Buffer,
    pub(crate) index_count: u32,
}

/// Each form is uploaded when it is first drawn.
#[derive(Default)]
pub(crate) struct Mesh {
    faces: Option<Vec<Arc<Piece>>>,
    strokes: Option<Vec<Arc<Piece>>>,
    edges: Option<Vec<Arc<Piece>>>,
    is_solid: Option<bool>,
}

/// What a mesh is made from.
#[derive(Clone, Copy)]
pub(crate) struct MeshSource<'a> {
    pub(crate) psurf: &'a Psurf,
    /// The point of the psurf's frame that vertices are measured from.
    pub(crate) origin: DVec3,
    /// For a skin, what moves each node.
    pub(crate) influence_at: Option<&'a dyn Fn(u32) -> Influence>,
}

impl MeshSource<'_> {
    fn position(self, node: u32) -> Vec3 {
        (self.psurf.nodes()[node as usize] - self.origin).as_vec3()
    }
}

impl Mesh {
    pub(crate) fn is_solid(&mut self, psurf: &Psurf) -> bool {
        *self.is_solid.get_or_insert_with(|| crate::solid::is_solid(psurf))
    }

    pub(crate) fn pieces(&mut self, primitive: Primitive, from: MeshSource, uploader: &mut Uploader) -> &[Arc<Piece>] {
        let slot = match primitive {
            Primitive::Faces => &mut self.faces,
            Primitive::Strokes => &mut self.strokes,
            Primitive::Edges => &mut self.edges,
        };
        slot.get_or_insert_with(|| {
            let mut pieces = Vec::new();
            let finish = |attribute, draft: Draft| pieces.push(draft.upload(primitive, attribute, from, uploader));
            match primitive {
                Primitive::Faces => draft_faces(from, finish),
                Primitive::Strokes => draft_strokes(from, finish),
                Primitive::Edges => draft_edges(from, finish),
            }
            pieces
        })
    }
}

#[derive(Default)]
struct Draft {
    vertices: Vec<Vertex>,
    nodes: Vec<u32>,
    indices: Vec<u32>,
}

impl Draft {
    fn add(&mut self, node: u32, vertex: Vertex) -> u32 {
        self.vertices.push(vertex);
        self.nodes.push(node);
        self.vertices.len() as u32 - 1
    }

    fn add_triangle(&mut self, mut corners: [u32; 3], face: u32) {
        let claimed_by = |claim| corners.iter().position(|&corner| self.vertices[corner as usize].face == claim);
        match claimed_by(face).or_else(|| claimed_by(NO_FACE)) {
            Some(first) => corners.rotate_left(first),
            None => corners[0] = self.add(self.nodes[corners[0] as usize], self.vertices[corners[0] as usize]),
        }
        self.vertices[corners[0] as usize].face = face;
        self.indices.extend(corners);
    }

    fn upload(self, primitive: Primitive, attribute: u32, from: MeshSource, uploader: &mut Uploader) -> Arc<Piece> {
        let influences = from.influence_at.map(|at| self.nodes.iter().map(|&node| at(node)).collect::<Vec<_>>());
        Arc::new(Piece {
            primitive,
            attribute,
            vertices: uploader.constant(BufferUsages::VERTEX, &self.vertices),
            influences: influences.map(|influences| uploader.constant(BufferUsages::VERTEX, &influences)),
            indices: uploader.constant(BufferUsages::INDEX, &self.indices),
            index_count: self.indices.len() as u32,
        })
    }
}

/// Sorts items by attribute, and lets `add` put each in a draft, with a map from up to `key_count` keys to vertices.
fn draft_each<T>(
    items: impl Iterator<Item = (u32, T)>,
    key_count: usize,
    mut add: impl FnMut(&mut Draft, &mut Seen, &T),
    mut finish: impl FnMut(u32, Draft),
) {
    let mut by_attribute = BTreeMap::<u32, Vec<T>>::new();
    items.for_each(|(attribute, item)| by_attribute.entry(attribute).or_default().push(item));
    let mut seen = Seen { draft: 0, vertices: vec![(0, 0); key_count] };
    for (attribute, items) in by_attribute {
        for items in items.chunks(MOST_ITEMS_IN_PIECE) {
            let mut draft = Draft::default();
            seen.draft += 1;
            items.iter().for_each(|item| add(&mut draft, &mut seen, item));
            finish(attribute, draft);
        }
    }
}

/// The vertex that each key became, marked with its draft so that nothing need be cleared between drafts.
struct Seen {
    draft: u32,
    vertices: Vec<(u32, u32)>,
}

impl Seen {
    fn vertex(&mut self, key: u32, add: impl FnOnce() -> u32) -> u32 {
        let entry = &mut self.vertices[key as usize];
        if entry.0 != self.draft {
            *entry = (self.draft, add());
        }
        entry.1
    }
}

fn draft_faces(from: MeshSource, finish: impl FnMut(u32, Draft)) {
    let mesh = from.psurf.mesh();
    let add = |draft: &mut Draft, seen: &mut Seen, triangle: &&Triangle| {
        let corners = triangle.vertices.map(|index| {
            let pantin_psurf::Vertex { normal, uv, node, .. } = mesh.vertices[index as usize];
            seen.vertex(index, || draft.add(node, Vertex { position: from.position(node), normal, uv, face: NO_FACE }))
        });
        draft.add_triangle(corners, triangle.face);
    };
    draft_each(mesh.triangles.iter().map(|triangle| (triangle.attribute, triangle)), mesh.vertices.len(), add, finish);
}

fn draft_strokes(from: MeshSource, finish: impl FnMut(u32, Draft)) {
    let mesh = from.psurf.mesh();
    let lines = mesh.lines.iter().map(|line| (line.attribute, (line.nodes, line.face.unwrap_or(NO_FACE))));
    let points = mesh.points.iter().map(|point| (point.attribute, ([point.node; 2], point.face)));
    let add = |draft: &mut Draft, _: &mut Seen, &([tail, head], face): &([u32; 2], u32)| {
        // A line's head faces backwards, so one offset serves both ends. A point's two ends face the same way.
        let (reach, at_head) = if tail == head { (POINT_WIDTH / 2.0, -1.0) } else { (LINE_WIDTH / 2.0, 1.0) };
        let first = draft.vertices.len() as u32;
        for (node, other, sign) in [(tail, head, 1.0), (head, tail, at_head)] {
            for side in [-1.0, 1.0] {
                let uv = Vec2::new(-1.0, side) * reach * sign;
                draft.add(node, Vertex { position: from.position(node), normal: from.position(other), uv, face });
            }
        }
        draft.indices.extend([0, 1, 2, 2, 3, 0].map(|corner| first + corner));
    };
    draft_each(lines.chain(points), 0, add, finish);
}

fn draft_edges(from: MeshSource, finish: impl FnMut(u32, Draft)) {
    let psurf = from.psurf;
    let mut is_drafted = vec![false; psurf.edges().len()];
    let edges = psurf.faces().flat_map(|face| face.edges().map(move |edge| (face.attribute(), edge as usize)));
    let add = |draft: &mut Draft, seen: &mut Seen, &edge: &usize| {
        for node in edge_nodes(psurf, edge) {
            let vertex = Vertex { position: from.position(node), normal: Vec3::Y, uv: Vec2::ZERO, face: NO_FACE };
            let index = seen.vertex(node, || draft.add(node, vertex));
            draft.indices.push(index);
        }
    };
    let once_each = edges.filter(|&(_, edge)| !std::mem::replace(&mut is_drafted[edge], true));
    draft_each(once_each, psurf.nodes().len(), add, finish);
}

pub(crate) fn edge_nodes(psurf: &Psurf, edge: usize) -> [u32; 2] {
    let edge = &psurf.edges()[edge];
    [edge.tail, edge.head]
}
