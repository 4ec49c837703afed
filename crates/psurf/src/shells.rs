//! Which parts of a psurf enclose space.
//!
//! A shell is a set of faces joined by sides, and is closed if every side is shared by an even number of them. Nodes at
//! one place count as one, since imported meshes are often split along seams. Faces wound against most of their shell
//! are noted, so that a carelessly wound solid still has an inside.

use crate::Psurf;
use crate::seams::Seams;

#[derive(Clone)]
pub(crate) struct Shells {
    /// For each face: 1 if it bounds a closed shell, -1 if it does so but is wound the wrong way, and otherwise 0.
    pub(crate) winding: Vec<i8>,
    /// One node of each shell.
    pub(crate) sample_nodes: Vec<u32>,
    pub(crate) closed_count: usize,
}

impl Psurf {
    pub(crate) fn shells(&self) -> &Shells {
        self.derived.shells.get_or_init(|| Shells::of(self))
    }

    /// Whether it has faces and they leave no hole.
    pub fn is_closed(&self) -> bool {
        self.face_count() > 0 && !self.shells().winding.contains(&0)
    }
}

impl Shells {
    fn of(psurf: &Psurf) -> Self {
        let seams = Seams::of(psurf);
        let mut shells = Self { winding: vec![0; psurf.face_count()], sample_nodes: Vec::new(), closed_count: 0 };
        let mut is_seen = vec![false; psurf.face_count()];
        let mut members: Vec<(usize, i8)> = Vec::new();
        for first in psurf.faces() {
            if std::mem::replace(&mut is_seen[first.index()], true) {
                continue;
            }
            members.clear();
            members.push((first.index(), 1));
            let (mut is_closed, mut visited) = (true, 0);
            while let Some(&(face, winding)) = members.get(visited) {
                visited += 1;
                is_closed &= !seams.is_open[face];
                for seam in seams.round(face) {
                    if !std::mem::replace(&mut is_seen[seam.next_face as usize], true) {
                        members.push((seam.next_face as usize, if seam.flips { -winding } else { winding }));
                    }
                }
            }
            shells.sample_nodes.push(first.nodes()[0]);
            if is_closed {
                let is_backward = members.iter().map(|&(_, winding)| i64::from(winding)).sum::<i64>() < 0;
                for &(face, winding) in &members {
                    shells.winding[face] = if is_backward { -winding } else { winding };
                }
                shells.closed_count += 1;
            }
        }
        shells
    }
}
