//! Edges, and what meets at each node.

use crate::groups::Groups;
use crate::{Face, Psurf};
use glam::DVec3;
use std::collections::HashMap;

/// Two nodes that are neighbours in a face, or were listed as an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The node it starts at.
    pub tail: u32,
    /// The node it ends at.
    pub head: u32,
    /// The face on the left of someone who walks from tail to head on the outside.
    pub left: Option<u32>,
    /// The face on the right. Where more than two faces meet, the first two are named.
    pub right: Option<u32>,
}

#[derive(Clone)]
pub(crate) struct Graph {
    edges: Vec<Edge>,
    /// The edge from each corner to the next, unless both are at one node.
    edge_after_corner: Vec<Option<u32>>,
    edges_at_node: Groups,
    faces_at_node: Groups,
}

impl Graph {
    fn of(psurf: &Psurf) -> Self {
        let mut edges = Vec::new();
        let mut known = HashMap::with_capacity(psurf.tables.corners.len() / 2);
        let mut add = |[tail, head]: [u32; 2], face: Option<u32>| {
            let index = *known.entry([tail.min(head), tail.max(head)]).or_insert_with(|| {
                edges.push(Edge { tail, head, left: None, right: None });
                edges.len() as u32 - 1
            });
            let Edge { tail: own_tail, left, right, .. } = &mut edges[index as usize];
            let sides = if *own_tail == tail { [left, right] } else { [right, left] };
            if let Some(free) = sides.into_iter().find(|side| side.is_none()) {
                *free = face;
            }
            index
        };
        for &ends in psurf.listed_edges() {
            add(ends, None);
        }
        let mut edge_after_corner = Vec::with_capacity(psurf.tables.corners.len());
        for face in psurf.faces() {
            let beside = (face.nodes().len() >= 3).then_some(face.index() as u32);
            edge_after_corner.extend(face.sides().map(|ends| (ends[0] != ends[1]).then(|| add(ends, beside))));
        }
        let node_count = psurf.nodes().len();
        let ends = edges.iter().zip(0..).flat_map(|(edge, index)| [(edge.tail, index), (edge.head, index)]);
        let corners = psurf.faces().flat_map(|face| face.nodes().iter().map(move |&node| (node, face.index() as u32)));
        let (edges_at_node, faces_at_node) = (Groups::new(node_count, ends), Groups::new(node_count, corners));
        Self { edges, edge_after_corner, edges_at_node, faces_at_node }
    }
}

impl Psurf {
    fn graph(&self) -> &Graph {
        self.derived.graph.get_or_init(|| Graph::of(self))
    }

    /// Each edge once: the listed ones, then those of the faces in order.
    pub fn edges(&self) -> &[Edge] {
        &self.graph().edges
    }

    /// The edges that end at a node.
    pub fn edges_at(&self, node: usize) -> &[u32] {
        if node < self.nodes().len() { self.graph().edges_at_node.get(node) } else { &[] }
    }

    /// The faces that have a corner at a node.
    pub fn faces_at(&self, node: usize) -> &[u32] {
        if node < self.nodes().len() { self.graph().faces_at_node.get(node) } else { &[] }
    }

    /// The mean normal of the faces at a node, of unit length or zero.
    pub fn node_normal(&self, node: usize) -> DVec3 {
        self.faces_at(node).iter().map(|&face| self.face_at(face as usize).normal()).sum::<DVec3>().normalize_or_zero()
    }

    /// The listed edges that no face has.
    pub(crate) fn loose_edges(&self) -> Vec<(u32, [u32; 2])> {
        if self.listed_edges().is_empty() {
            return Vec::new();
        }
        let mut is_loose = vec![true; self.edges().len()];
        self.graph().edge_after_corner.iter().flatten().for_each(|&edge| is_loose[edge as usize] = false);
        let loose = (0..).zip(self.edges()).filter(|&(index, _)| is_loose[index as usize]);
        loose.map(|(index, edge)| (index, [edge.tail, edge.head])).collect()
    }
}

impl<'a> Face<'a> {
    /// Its indices into [`Psurf::edges`], in order round it.
    pub fn edges(self) -> impl Iterator<Item = u32> + 'a {
        let count = if self.nodes().len() == 2 { 1 } else { self.nodes().len() };
        (0..count).filter_map(move |corner| self.edge_after(corner))
    }

    pub(crate) fn edge_after(self, corner: usize) -> Option<u32> {
        self.psurf.graph().edge_after_corner[self.corner_range().start + corner]
    }

    /// Each corner's node, and the next corner's.
    pub(crate) fn sides(self) -> impl Iterator<Item = [u32; 2]> + Clone + 'a {
        let nodes = self.nodes();
        (0..nodes.len()).map(|corner| [nodes[corner], nodes[(corner + 1) % nodes.len()]])
    }
}
