//! Which faces meet along their sides.
//!
//! CAD programs end a face's side partway along its neighbour's. Such T-junctions leave no gap, so sides that find no
//! partner are cut where they overlap, and matched again.

use crate::Psurf;
use crate::groups::Groups;
use crate::weld::first_at_same_place;
use glam::DVec3;
use std::collections::BTreeMap;

/// A corner lies on a side if it is within this share of the psurf's size, which allows for single precision.
const STRAY_OF_EXTENT: f64 = 1e-5;
/// It must also be within this share of its distance along the side, so that a small hole stays a hole.
const STRAY_OF_LENGTH: f64 = 1e-2;
/// Where more loose sides than this meet at a node, they are not compared, so that time stays linear.
const MOST_COMPARED: usize = 32;
const MOST_CUTS_FOR_A_SIDE: usize = 8;

/// From a face to the next one round one of its sides.
#[derive(Clone, Copy)]
pub(crate) struct Seam {
    face: u32,
    pub(crate) next_face: u32,
    /// Whether the two are wound against each other.
    pub(crate) flips: bool,
}

pub(crate) struct Seams {
    seams: Vec<Seam>,
    of_face: Groups,
    /// For each face, whether it borders a hole or has no area.
    pub(crate) is_open: Vec<bool>,
}

#[derive(Clone, Copy)]
struct Side {
    tail: u32,
    head: u32,
    face: u32,
}

impl Side {
    fn ends(&self) -> [u32; 2] {
        [self.tail.min(self.head), self.tail.max(self.head)]
    }

    fn end_other_than(self, node: u32) -> u32 {
        if self.tail == node { self.head } else { self.tail }
    }
}

impl Seams {
    pub(crate) fn of(psurf: &Psurf) -> Self {
        let twin = first_at_same_place(psurf.nodes());
        let mut is_open: Vec<_> = psurf.faces().map(|face| face.nodes().len() < 3).collect();
        let mut sides = Vec::new();
        for face in psurf.faces().filter(|face| !is_open[face.index()]) {
            let ends =
                face.sides().map(|ends| ends.map(|node| twin[node as usize])).filter(|[tail, head]| tail != head);
            sides.extend(ends.map(|[tail, head]| Side { tail, head, face: face.index() as u32 }));
        }
        let mut seams = Vec::with_capacity(sides.len());
        let mut loose = pair_up(sides, &mut seams);
        cut_at_junctions(&mut loose, psurf);
        let loose = pair_up(loose, &mut seams);
        loose.iter().for_each(|side| is_open[side.face as usize] = true);
        loose.chunk_by(|a, b| a.ends() == b.ends()).for_each(|together| join(together, &mut seams));
        let of_face = Groups::new(psurf.face_count(), seams.iter().zip(0..).map(|(seam, index)| (seam.face, index)));
        Self { seams, of_face, is_open }
    }

    pub(crate) fn round(&self, face: usize) -> impl Iterator<Item = Seam> {
        self.of_face.get(face).iter().map(|&index| self.seams[index as usize])
    }
}

/// Joins the sides of which an even number have the same ends, and returns the rest in the order of their ends.
fn pair_up(mut sides: Vec<Side>, seams: &mut Vec<Seam>) -> Vec<Side> {
    sides.sort_unstable_by_key(|side| (side.ends(), side.face));
    let mut loose = Vec::new();
    for together in sides.chunk_by(|a, b| a.ends() == b.ends()) {
        if together.len() % 2 == 0 { join(together, seams) } else { loose.extend(together) }
    }
    loose
}

fn join(together: &[Side], seams: &mut Vec<Seam>) {
    for (side, next) in together.iter().zip(together.iter().cycle().skip(1)) {
        let flips = together.len() == 2 && side.tail == next.tail;
        seams.push(Seam { face: side.face, next_face: next.face, flips });
    }
}

/// Where two sides leave a node in one direction, the longer is cut where the shorter ends. Its rest then leaves that
/// node, so a whole line of junctions is followed from its end.
fn cut_at_junctions(sides: &mut Vec<Side>, psurf: &Psurf) {
    let (nodes, extent) = (psurf.nodes(), psurf.bounds().map_or(0.0, |bounds| bounds.extent()));
    let ends = sides.iter().zip(0..).flat_map(|(side, index)| [(side.tail, index), (side.head, index)]);
    let first_sides_at = Groups::new(nodes.len(), ends);
    let mut pieces_at = BTreeMap::<u32, Vec<u32>>::new();
    let mut pending: Vec<_> =
        (0..nodes.len() as u32).filter(|&node| !first_sides_at.get(node as usize).is_empty()).collect();
    let most_sides = sides.len() * MOST_CUTS_FOR_A_SIDE;
    let mut here = Vec::new();
    while let Some(node) = pending.pop().filter(|_| sides.len() < most_sides) {
        let listed = first_sides_at.get(node as usize).iter().chain(pieces_at.get(&node).into_iter().flatten());
        here.clear();
        here.extend(
            listed
                .map(|&index| index as usize)
                .filter(|&index| sides[index].ends().contains(&node))
                .take(MOST_COMPARED),
        );
        let reach = |side: Side| nodes[side.end_other_than(node) as usize] - nodes[node as usize];
        let mut pairs = here.iter().flat_map(|&short| here.iter().map(move |&long| (short, long)));
        let overlap = pairs.find(|&(short, long)| {
            sides[short].face != sides[long].face && ends_within(reach(sides[short]), reach(sides[long]), extent)
        });
        let Some((short, long)) = overlap else { continue };
        let (junction, whole) = (sides[short].end_other_than(node), sides[long]);
        let (first, second) = (Side { head: junction, ..whole }, Side { tail: junction, ..whole });
        let (near, far) = if whole.tail == node { (first, second) } else { (second, first) };
        // The far piece keeps the index, under which the far node lists it.
        sides[long] = far;
        pieces_at.entry(junction).or_default().extend([long as u32, sides.len() as u32]);
        pieces_at.entry(node).or_default().push(sides.len() as u32);
        sides.push(near);
        pending.extend([junction, node]);
    }
}

/// Whether the end of `short` lies on `long`, when both start at one point.
fn ends_within(short: DVec3, long: DVec3, extent: f64) -> bool {
    let along = short.dot(long) / long.length_squared();
    let leeway = || (STRAY_OF_EXTENT * extent).min(STRAY_OF_LENGTH * along.min(1.0 - along) * long.length());
    0.0 < along && along < 1.0 - 1e-9 && short.distance(long * along) <= leeway()
}
