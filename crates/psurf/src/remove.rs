//! Deleting nodes and faces. What is left keeps its order and is numbered afresh.

use crate::PsurfBuilder;
use crate::tables::Counts;

impl PsurfBuilder {
    /// Deletes the faces whose indices are chosen. Their nodes stay.
    pub fn remove_faces(&mut self, mut is_chosen: impl FnMut(usize) -> bool) {
        let tables = &mut self.tables;
        let faces: Vec<_> = (0..tables.face_ends.len()).map(|face| !is_chosen(face)).collect();
        let corners: Vec<_> = (0..faces.len()).flat_map(|face| tables.corner_range(face).map(move |_| face)).collect();
        let corners: Vec<_> = corners.into_iter().map(|face| faces[face]).collect();
        keep(&mut tables.corners, &corners);
        keep(&mut tables.normals, &corners);
        keep(&mut tables.uvs, &corners);
        keep(&mut tables.attributes, &faces);
        keep(&mut tables.face_ends, &faces);
        let (corners_before, faces_before) = (kept_before(&corners), kept_before(&faces));
        tables.face_ends.iter_mut().for_each(|end| *end = corners_before[*end as usize]);
        tables.csurf_breaks.iter_mut().for_each(|at| at.faces = faces_before[at.faces as usize]);
    }

    /// Deletes the nodes whose indices are chosen, and every face and listed edge that uses one.
    pub fn remove_nodes(&mut self, mut is_chosen: impl FnMut(usize) -> bool) {
        let nodes: Vec<_> = (0..self.tables.nodes.len()).map(|node| !is_chosen(node)).collect();
        let survives = |used: &[u32]| used.iter().all(|&node| nodes.get(node as usize) == Some(&true));
        let faces = (0..self.face_count()).map(|face| survives(&self.tables.corners[self.tables.corner_range(face)]));
        let faces: Vec<_> = faces.collect();
        self.remove_faces(|face| !faces[face]);

        let tables = &mut self.tables;
        let edges: Vec<_> = tables.listed_edges.iter().map(|ends| survives(ends)).collect();
        keep(&mut tables.listed_edges, &edges);
        keep(&mut tables.nodes, &nodes);
        let (nodes_before, edges_before) = (kept_before(&nodes), kept_before(&edges));
        for node in tables.corners.iter_mut().chain(tables.listed_edges.as_flattened_mut()) {
            *node = nodes_before[*node as usize];
        }
        for at in &mut tables.csurf_breaks {
            *at = Counts { nodes: nodes_before[at.nodes as usize], edges: edges_before[at.edges as usize], ..*at };
        }
    }

    /// Deletes the nodes that no face or listed edge uses.
    pub fn remove_unused_nodes(&mut self) {
        let mut is_used = vec![false; self.tables.nodes.len()];
        for &node in self.tables.corners.iter().chain(self.tables.listed_edges.as_flattened()) {
            if let Some(is_used) = is_used.get_mut(node as usize) {
                *is_used = true;
            }
        }
        if is_used.contains(&false) {
            self.remove_nodes(|node| !is_used[node]);
        }
    }
}

fn keep<T>(table: &mut Vec<T>, is_kept: &[bool]) {
    let mut is_kept = is_kept.iter();
    table.retain(|_| is_kept.next() == Some(&true));
}

/// For each index, and one past the last, how many earlier items are kept.
fn kept_before(is_kept: &[bool]) -> Vec<u32> {
    let counts = is_kept.iter().scan(0, |count, &is_kept| {
        *count += u32::from(is_kept);
        Some(*count)
    });
    std::iter::once(0).chain(counts).collect()
}
