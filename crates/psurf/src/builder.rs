//! Making and editing psurfs.

use crate::tables::{Counts, Tables};
use crate::{InvalidPsurf, Psurf};
use glam::{DAffine3, DMat3, DVec3, Vec2, Vec3};

/// One corner of a face.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Corner {
    /// The index of its node.
    pub node: u32,
    /// The normal to shade with. Without one, the crease angle decides.
    pub normal: Option<Vec3>,
    /// Texture coordinates: (0, 0) is the picture's bottom left corner and (1, 1) its top right.
    pub uv: Vec2,
}

impl Corner {
    /// At a node, with nothing else given.
    pub fn new(node: u32) -> Self {
        Self { node, ..Self::default() }
    }

    /// With a normal, of any length.
    pub fn with_normal(self, normal: Vec3) -> Self {
        Self { normal: Some(normal), ..self }
    }

    /// With texture coordinates.
    pub fn with_uv(self, uv: Vec2) -> Self {
        Self { uv, ..self }
    }
}

/// A psurf being made or edited. Nothing is checked until [`Self::build`].
#[derive(Clone, Debug, Default)]
pub struct PsurfBuilder {
    pub(crate) tables: Tables,
}

impl PsurfBuilder {
    /// Adds a node and returns its index.
    pub fn add_node(&mut self, position: DVec3) -> u32 {
        self.tables.nodes.push(position);
        (self.tables.nodes.len() - 1) as u32
    }

    /// The nodes so far.
    pub fn nodes(&self) -> &[DVec3] {
        &self.tables.nodes
    }

    /// The nodes so far, to move them.
    pub fn nodes_mut(&mut self) -> &mut [DVec3] {
        &mut self.tables.nodes
    }

    /// How many faces there are so far.
    pub fn face_count(&self) -> usize {
        self.tables.face_ends.len()
    }

    /// The attribute index of each face so far, to change them.
    pub fn attributes_mut(&mut self) -> &mut [u32] {
        &mut self.tables.attributes
    }

    /// Adds a face and returns its index. Its nodes run counter-clockwise as seen from outside.
    pub fn add_face(&mut self, nodes: &[u32], attribute: u32) -> u32 {
        self.add_face_with(nodes.iter().copied().map(Corner::new), attribute)
    }

    /// Adds a face whose corners may have normals and texture coordinates, and returns its index.
    pub fn add_face_with(&mut self, corners: impl IntoIterator<Item = Corner>, attribute: u32) -> u32 {
        let tables = &mut self.tables;
        for corner in corners {
            push_unless_zero(&mut tables.normals, tables.corners.len(), corner.normal.unwrap_or_default());
            push_unless_zero(&mut tables.uvs, tables.corners.len(), corner.uv);
            tables.corners.push(corner.node);
        }
        tables.face_ends.push(tables.corners.len() as u32);
        tables.attributes.push(attribute);
        (tables.face_ends.len() - 1) as u32
    }

    /// Lists an edge, which need not belong to a face.
    pub fn add_edge(&mut self, tail: u32, head: u32) {
        self.tables.listed_edges.push([tail, head]);
    }

    /// Starts another csurf. Indices go on counting. If a later face or edge uses an earlier node, all csurfs become one.
    pub fn start_csurf(&mut self) {
        self.tables.csurf_breaks.push(self.tables.counts());
    }

    /// Makes all csurfs so far one.
    pub fn join_csurfs(&mut self) {
        self.tables.csurf_breaks.clear();
    }

    /// Faces that meet at less than this angle are shaded as one smooth surface.
    pub fn set_crease_angle_rad(&mut self, angle_rad: f64) {
        self.tables.crease_angle_rad = angle_rad;
    }

    /// Adds a transformed copy of `part` as further csurfs, with `first_attribute` added to its attribute indices.
    /// Faces stay outward under a mirroring. The crease angle stays this builder's.
    pub fn append(&mut self, part: &Psurf, here_from_part: DAffine3, first_attribute: u32) {
        self.start_csurf();
        let before = self.tables.counts();
        let tables = &mut self.tables;
        tables.csurf_breaks.extend(part.tables.csurf_breaks.iter().map(|at| Counts {
            nodes: before.nodes + at.nodes,
            edges: before.edges + at.edges,
            faces: before.faces + at.faces,
        }));
        tables.nodes.extend(part.nodes().iter().map(|&node| here_from_part.transform_point3(node)));
        tables.listed_edges.extend(part.listed_edges().iter().map(|edge| edge.map(|node| before.nodes + node)));

        let is_mirror = here_from_part.matrix3.determinant() < 0.0;
        let turn_normal = normal_transform(here_from_part.matrix3);
        for face in part.faces() {
            let last = face.nodes().len() - 1;
            let corners = (0..=last).map(|index| {
                let corner = face.corner(if is_mirror { last - index } else { index });
                Corner { node: before.nodes + corner.node, normal: corner.normal.map(&turn_normal), ..corner }
            });
            self.add_face_with(corners, face.attribute().saturating_add(first_attribute));
        }
    }

    /// Checks what was given and makes it a psurf.
    pub fn build(mut self) -> Result<Psurf, InvalidPsurf> {
        self.tables.tidy();
        if self.tables.check().is_err() {
            self.join_csurfs();
            self.tables.check()?;
        }
        Ok(Psurf::from_checked(self.tables))
    }
}

/// Most surfaces have no normals or texture coordinates, so those tables grow only when they must.
fn push_unless_zero<T: Copy + Default + PartialEq>(table: &mut Vec<T>, index: usize, value: T) {
    if value != T::default() {
        table.resize(index, T::default());
        table.push(value);
    }
}

/// Uses the cofactors in place of the inverse transpose, because they exist for a flattening too.
fn normal_transform(linear: DMat3) -> impl Fn(Vec3) -> Vec3 {
    let DMat3 { x_axis: x, y_axis: y, z_axis: z } = linear;
    let side = if linear.determinant() < 0.0 { -1.0 } else { 1.0 };
    let cofactors = DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y)) * side;
    let is_identity = linear == DMat3::IDENTITY;
    move |normal| if is_identity { normal } else { (cofactors * normal.as_dvec3()).normalize_or_zero().as_vec3() }
}
