//! A coarse surface with bone weights, and the Catmull-Clark subdivision that makes it smooth.

use super::weights::Weights;
use crate::material::Material;
use crate::surface::{Face, Ring, Surface};
use glam::DVec3;
use std::collections::{BTreeMap, HashMap};
use std::f64::consts::TAU;
use std::ops::RangeInclusive;

#[derive(Default)]
pub(super) struct Cage {
    pub(super) surface: Surface,
    pub(super) weights: Vec<Weights>,
    /// Round the neck, from the front toward the left.
    pub(super) opening: Ring,
}

/// A patch to leave out of a grid: from one row to another, and over some columns.
pub(super) struct Hole {
    pub(super) rows: RangeInclusive<usize>,
    pub(super) columns: RangeInclusive<usize>,
}

impl Cage {
    pub(super) fn add_row(&mut self, nodes: impl IntoIterator<Item = (DVec3, Weights)>) -> Ring {
        let (points, weights): (Vec<_>, Vec<_>) = nodes.into_iter().unzip();
        self.weights.extend(weights);
        self.surface.add_ring(points)
    }

    /// Adds a closed ring, enlarged by as much as subdivision will shrink it.
    pub(super) fn add_ring(&mut self, nodes: impl IntoIterator<Item = (DVec3, Weights)>) -> Ring {
        let ring = self.add_row(nodes);
        let (middle, factor) = (self.surface.middle(&ring), 4.0 / (3.0 + (TAU / ring.len() as f64).cos()));
        self.surface.points[ring[0] as usize..].iter_mut().for_each(|point| *point = middle.lerp(*point, factor));
        ring
    }

    /// Grows the surface from `ring` to a new one, which takes its place.
    pub(super) fn grow(
        &mut self,
        ring: &mut Ring,
        material: Material,
        nodes: impl IntoIterator<Item = (DVec3, Weights)>,
    ) {
        let next = self.add_ring(nodes);
        self.surface.bridge(ring, &next, material);
        *ring = next;
    }

    /// Joins rows with quadrilaterals, and returns the ring round the hole. A row's material covers the band before it.
    pub(super) fn add_grid(&mut self, rows: &[(Ring, Material)], hole: &Hole) -> Ring {
        let ((first, last), (left, right)) = (hole.rows.clone().into_inner(), hole.columns.clone().into_inner());
        for (row, pair) in rows.windows(2).enumerate() {
            let ((from, _), (to, material)) = (&pair[0], &pair[1]);
            for at in (0..from.len() - 1).filter(|at| !((first..last).contains(&row) && (left..right).contains(at))) {
                self.surface.add_face(&[from[at], from[at + 1], to[at + 1], to[at]], *material);
            }
        }
        let out = (left..right).map(|at| (first, at)).chain((first..last).map(|row| (row, right)));
        let back = (left + 1..=right).rev().map(|at| (last, at)).chain((first + 1..=last).rev().map(|row| (row, left)));
        out.chain(back).map(|(row, at)| rows[row].0[at]).collect()
    }

    /// Adds a part that moves with `weights` as one.
    pub(super) fn append(&mut self, part: Surface, weights: impl Into<Weights>) {
        self.surface.append(part);
        self.weights.resize(self.surface.points.len(), weights.into());
    }

    /// Completes a left half with its mirror image. The nodes of `seam` belong to both.
    pub(super) fn add_right_half(&mut self, seam: &[u32]) {
        let twins: Vec<u32> = (0..self.weights.len())
            .map(|node| {
                let (point, image) = (self.surface.points[node], self.weights[node].mirrored());
                if !seam.contains(&(node as u32)) {
                    return self.add_row([(point.with_x(-point.x), image)])[0];
                }
                self.weights[node] = self.weights[node].toward(image, 0.5);
                node as u32
            })
            .collect();
        for index in 0..self.surface.faces.len() {
            let mut face = self.surface.faces[index].clone();
            face.nodes = face.nodes.iter().rev().map(|&node| twins[node as usize]).collect();
            self.surface.faces.push(face);
        }
        let others = self.opening.iter().rev().filter(|node| !seam.contains(node));
        self.opening.extend(others.map(|&node| twins[node as usize]).collect::<Vec<_>>());
    }

    /// Forgets the nodes that lay inside holes.
    pub(super) fn drop_unused_nodes(&mut self) {
        let (points, weights) = (std::mem::take(&mut self.surface.points), std::mem::take(&mut self.weights));
        let mut places = vec![None; points.len()];
        for node in self.surface.faces.iter_mut().flat_map(|face| &mut face.nodes).chain(&mut self.opening) {
            let old = *node as usize;
            *node = *places[old].get_or_insert_with(|| {
                self.surface.points.push(points[old]);
                self.weights.push(weights[old].clone());
                self.weights.len() as u32 - 1
            });
        }
    }

    /// One step of Catmull-Clark subdivision, of places and weights alike. Nodes keep their indices.
    pub(super) fn subdivided(&self) -> Self {
        let edges = Edges::of(&self.surface);
        let (nodes, faces) = (self.weights.len(), &self.surface.faces);
        let mut fine = Self::default();
        let face_stencil = |face: usize, share: f64| {
            faces[face].nodes.iter().map(move |&node| (node, share / faces[face].nodes.len() as f64))
        };
        let mut around = vec![Vec::new(); nodes];
        for edge in &edges.list {
            edge.ends.iter().for_each(|&end| around[end as usize].push(edge));
        }
        fine.add_row((0..).zip(&around).map(|(node, edges)| {
            let far = move |edge: &Edge| edge.ends[0] + edge.ends[1] - node;
            let rim = edges.iter().filter(|edge| edge.faces.len() == 1);
            if rim.clone().next().is_some() {
                return self.blend(rim.map(|edge| (far(edge), 0.125)).chain([(node, 0.75)]));
            }
            let valence = edges.len() as f64;
            let share = valence.powi(-2);
            let sides = edges.iter().flat_map(|edge| &edge.faces).flat_map(|&face| face_stencil(face, share / 2.0));
            self.blend(edges.iter().map(|edge| (far(edge), share)).chain(sides).chain([(node, 1.0 - 2.0 / valence)]))
        }));
        let middles = fine.add_row(edges.list.iter().map(|edge| match edge.faces[..] {
            [one, two] => {
                let sides = face_stencil(one, 0.25).chain(face_stencil(two, 0.25));
                self.blend(sides.chain(edge.ends.map(|end| (end, 0.25))))
            }
            _ => self.blend(edge.ends.map(|end| (end, 0.5))),
        }));
        let centers = fine.add_row((0..faces.len()).map(|face| self.blend(face_stencil(face, 1.0))));
        let after = |ring: &[u32], at: usize| middles[edges.find(ring[at % ring.len()], ring[(at + 1) % ring.len()])];
        for (face, center) in faces.iter().zip(centers) {
            for (at, &node) in face.nodes.iter().enumerate() {
                let before = after(&face.nodes, at + face.nodes.len() - 1);
                fine.surface.add_face(&[node, after(&face.nodes, at), center, before], face.material);
            }
        }
        fine.opening =
            self.opening.iter().enumerate().flat_map(|(at, &node)| [node, after(&self.opening, at)]).collect();
        fine
    }

    /// Draws each node toward its neighbours by `strength` at its place, several times, which fills pits and creases.
    pub(super) fn relax(&mut self, strength: impl Fn(DVec3) -> f64) {
        let strengths: Vec<_> = self.surface.points.iter().map(|&point| strength(point)).collect();
        let mut neighbours = BTreeMap::<_, Vec<_>>::new();
        for (from, to) in self.surface.faces.iter().flat_map(Face::edges) {
            if strengths[from as usize] > 0.0 {
                neighbours.entry(from as usize).or_default().push(to);
            }
        }
        for _ in 0..8 {
            let relaxed = |(&node, others): (&usize, &Vec<u32>)| {
                let pulls = others.iter().map(|&other| (other, strengths[node] / others.len() as f64));
                (node, self.blend(pulls.chain([(node as u32, 1.0 - strengths[node])])))
            };
            for (node, moved) in neighbours.iter().map(relaxed).collect::<Vec<_>>() {
                (self.surface.points[node], self.weights[node]) = moved;
            }
        }
    }

    fn blend(&self, stencil: impl IntoIterator<Item = (u32, f64)>) -> (DVec3, Weights) {
        let (mut point, mut weights) = (DVec3::ZERO, Weights::default());
        for (node, share) in stencil {
            point += self.surface.points[node as usize] * share;
            weights.add(&self.weights[node as usize], share);
        }
        (point, weights)
    }
}

struct Edge {
    ends: [u32; 2],
    faces: Vec<usize>,
}

#[derive(Default)]
struct Edges {
    list: Vec<Edge>,
    places: HashMap<[u32; 2], usize>,
}

impl Edges {
    fn of(surface: &Surface) -> Self {
        let Self { mut list, mut places } = Self::default();
        for (index, face) in surface.faces.iter().enumerate() {
            for (a, b) in face.edges() {
                let ends = [a.min(b), a.max(b)];
                let place = *places.entry(ends).or_insert_with(|| {
                    list.push(Edge { ends, faces: Vec::new() });
                    list.len() - 1
                });
                list[place].faces.push(index);
            }
        }
        Self { list, places }
    }

    fn find(&self, a: u32, b: u32) -> usize {
        self.places[&[a.min(b), a.max(b)]]
    }
}
