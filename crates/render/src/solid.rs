//! Whether a psurf's back faces are all on its inside. Leaving those out halves what a dense mesh costs to shade.

use pantin_psurf::Psurf;
use std::hash::{BuildHasher, RandomState};

/// Whether every shell is closed and faces outwards.
pub(crate) fn is_solid(psurf: &Psurf) -> bool {
    let mesh = psurf.mesh();
    let triangles = mesh.triangles.iter().map(|triangle| triangle.vertices.map(|at| mesh.vertices[at as usize].node));
    let hasher = RandomState::new();
    let mut shells = Shells((0..psurf.nodes().len() as u32).collect());
    // On a closed surface each edge is run as often one way as the other, so their hashes cancel with no table kept.
    let mut imbalance = 0u64;
    for [a, b, c] in triangles.clone() {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            let hash = hasher.hash_one((from.min(to), from.max(to)));
            imbalance = imbalance.wrapping_add(hash.wrapping_mul(from.cmp(&to) as u64));
            shells.join(from, to);
        }
    }
    if imbalance != 0 {
        return false;
    }
    let mut volumes = vec![0.0; psurf.nodes().len()];
    for nodes in triangles {
        let shell = shells.find(nodes[0]) as usize;
        let [a, b, c] = nodes.map(|node| psurf.nodes()[node as usize] - psurf.nodes()[shell]);
        volumes[shell] += a.dot(b.cross(c));
    }
    volumes.iter().all(|&volume| volume >= 0.0)
}

/// Disjoint sets of nodes: each names another of its shell, or itself.
struct Shells(Vec<u32>);

impl Shells {
    fn find(&mut self, mut node: u32) -> u32 {
        while self.0[node as usize] != node {
            self.0[node as usize] = self.0[self.0[node as usize] as usize];
            node = self.0[node as usize];
        }
        node
    }

    fn join(&mut self, one: u32, other: u32) {
        let (one, other) = (self.find(one), self.find(other));
        self.0[one.max(other) as usize] = one.min(other);
    }
}
