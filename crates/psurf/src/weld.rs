//! Finding nodes that are at one place.

use crate::PsurfBuilder;
use glam::DVec3;

/// Coordinates are compared on a grid of this share of the largest. CAD programs write one zero as 0, -0 and 6e-17.
const GRID: f64 = 1e-12;

impl PsurfBuilder {
    /// Merges the nodes that are at one place, apart from rounding, and deletes those that nothing uses.
    pub fn weld_nodes(&mut self) {
        let twin = first_at_same_place(&self.tables.nodes);
        for node in self.tables.corners.iter_mut().chain(self.tables.listed_edges.as_flattened_mut()) {
            *node = twin.get(*node as usize).copied().unwrap_or(*node);
        }
        self.remove_unused_nodes();
    }
}

/// For each node, the first that is at its place.
pub(crate) fn first_at_same_place(nodes: &[DVec3]) -> Vec<u32> {
    let cell = nodes.iter().map(|node| node.abs().max_element()).fold(1e-100, f64::max) * GRID;
    // Adding zero makes -0 and 0 one place.
    let place = |node: DVec3| ((node / cell).round() + 0.0).to_array().map(f64::to_bits);
    let mut placed: Vec<_> = nodes.iter().map(|&node| place(node)).zip(0_u32..).collect();
    placed.sort_unstable();
    let mut twin = vec![0; nodes.len()];
    for together in placed.chunk_by(|a, b| a.0 == b.0) {
        together.iter().for_each(|&(_, node)| twin[node as usize] = together[0].1);
    }
    twin
}
