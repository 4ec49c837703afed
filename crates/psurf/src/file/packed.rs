//! The packed form, which scenes embed: two zlib streams, one of the nodes and one of everything else.
//!
//! They are apart because bodies or balls of different sizes differ only in their nodes. Each table is a count and then
//! runs of [`RUN`] items, so that packing and unpacking need little memory beyond the psurf's own.

use super::binary::fit_together;
use super::columns::{damaged, read_integers, read_rows, write_integers, write_rows};
use crate::tables::{Counts, Tables};
use crate::{Psurf, PsurfBuilder};
use flate2::Compression;
use flate2::bufread::ZlibDecoder;
use flate2::write::ZlibEncoder;
use glam::{DVec2, DVec3};
use pantin_files::Diagnostic;
use std::io::{self, Read, Write};
use std::sync::Arc;

const RUN: usize = 1 << 16;

type Packer = ZlibEncoder<Vec<u8>>;
type Unpacker<'a> = ZlibDecoder<&'a [u8]>;

/// A psurf in few bytes, with every bit kept.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Packed {
    /// Where its nodes are.
    pub nodes: Arc<[u8]>,
    /// Its faces and edges, with all that goes with them.
    pub faces: Arc<[u8]>,
}

impl Psurf {
    /// The packed form. It is kept, so that saving the psurf again costs little.
    pub fn packed(&self) -> &Packed {
        self.derived.packed.get_or_init(|| Packed {
            nodes: pack(|out| write_table(out, self.nodes(), write_nodes)),
            faces: pack(|out| write_faces(out, &self.tables)),
        })
    }

    /// The psurf that was [packed](Self::packed) as these.
    pub fn unpack(nodes: Vec<u8>, faces: Vec<u8>) -> Result<Self, Diagnostic> {
        let nodes = unpack(nodes, |from| read_table(from, read_nodes))?;
        let tables = unpack(faces, |from| Some(read_faces(from, nodes)?).filter(fit_together).ok_or_else(damaged))?;
        Ok(PsurfBuilder { tables }.build()?)
    }
}

fn pack(write: impl FnOnce(&mut Packer) -> io::Result<()>) -> Arc<[u8]> {
    let mut out = Packer::new(Vec::new(), Compression::new(4));
    write(&mut out).and_then(|()| out.finish()).expect("writing to memory cannot fail").into()
}

fn unpack<T>(bytes: Vec<u8>, read: impl FnOnce(&mut Unpacker<'_>) -> io::Result<T>) -> Result<T, Diagnostic> {
    let mut from = Unpacker::new(&bytes);
    // Only at the stream's end is its checksum compared.
    let whole = read(&mut from).and_then(|all| if from.read(&mut [0])? == 0 { Ok(all) } else { Err(damaged()) });
    whole.map_err(|cause| match cause.kind() {
        io::ErrorKind::OutOfMemory => Diagnostic::error("there is not enough memory for this packed shape"),
        _ => Diagnostic::error("this packed shape is damaged"),
    })
}

fn write_table<T>(out: &mut Packer, table: &[T], run: impl Fn(&mut Packer, &[T]) -> io::Result<()>) -> io::Result<()> {
    out.write_all(&(table.len() as u32).to_le_bytes())?;
    table.chunks(RUN).try_for_each(|items| run(out, items))
}

fn read_table<T>(
    from: &mut Unpacker<'_>,
    run: impl Fn(&mut Unpacker<'_>, usize) -> io::Result<Vec<T>>,
) -> io::Result<Vec<T>> {
    let (mut count, mut table) = ([0; 4], Vec::new());
    from.read_exact(&mut count)?;
    let count = u32::from_le_bytes(count) as usize;
    table.try_reserve_exact(count)?;
    while table.len() < count {
        table.extend(run(from, RUN.min(count - table.len()))?);
    }
    Ok(table)
}

fn write_nodes(out: &mut Packer, nodes: &[DVec3]) -> io::Result<()> {
    (0..3).try_for_each(|axis| write_rows(out, &nodes.iter().map(|node| [node[axis]]).collect::<Vec<_>>()))
}

fn read_nodes(from: &mut Unpacker<'_>, count: usize) -> io::Result<Vec<DVec3>> {
    let mut nodes = vec![DVec3::ZERO; count];
    for axis in 0..3 {
        nodes.iter_mut().zip(read_rows(from, count)?).for_each(|(node, [coordinate])| node[axis] = coordinate);
    }
    Ok(nodes)
}

fn write_faces(out: &mut Packer, tables: &Tables) -> io::Result<()> {
    out.write_all(&tables.crease_angle_rad.to_le_bytes())?;
    let breaks: Vec<_> = tables.csurf_breaks.iter().flat_map(|at| [at.nodes, at.edges, at.faces]).collect();
    for table in [tables.listed_edges.as_flattened(), &tables.face_ends, &tables.attributes, &tables.corners, &breaks] {
        write_table(out, table, |out, run| write_integers(out, run.iter().map(|&index| index.into())))?;
    }
    write_table(out, &tables.normals, |out, run| {
        write_rows(out, &run.iter().map(|normal| normal.as_dvec3().to_array()).collect::<Vec<_>>())
    })?;
    write_table(out, &tables.uvs, |out, run| {
        write_rows(out, &run.iter().map(|uv| uv.as_dvec2().to_array()).collect::<Vec<_>>())
    })
}

fn read_faces(from: &mut Unpacker<'_>, nodes: Vec<DVec3>) -> io::Result<Tables> {
    let mut crease_angle = [0; 8];
    from.read_exact(&mut crease_angle)?;
    Ok(Tables {
        nodes,
        crease_angle_rad: f64::from_le_bytes(crease_angle),
        listed_edges: read_groups(from)?,
        face_ends: read_table(from, read_indices)?,
        attributes: read_table(from, read_indices)?,
        corners: read_table(from, read_indices)?,
        csurf_breaks: read_groups(from)?
            .into_iter()
            .map(|[nodes, edges, faces]| Counts { nodes, edges, faces })
            .collect(),
        normals: read_table(from, |from, count| {
            Ok(read_rows(from, count)?.into_iter().map(|xyz| DVec3::from_array(xyz).as_vec3()).collect())
        })?,
        uvs: read_table(from, |from, count| {
            Ok(read_rows(from, count)?.into_iter().map(|uv| DVec2::from_array(uv).as_vec2()).collect())
        })?,
    })
}

fn read_indices(from: &mut Unpacker<'_>, count: usize) -> io::Result<Vec<u32>> {
    read_integers(from, count)?.into_iter().map(|index| u32::try_from(index).map_err(|_| damaged())).collect()
}

fn read_groups<const N: usize>(from: &mut Unpacker<'_>) -> io::Result<Vec<[u32; N]>> {
    match read_table(from, read_indices)?.as_chunks() {
        (groups, []) => Ok(groups.to_vec()),
        _ => Err(damaged()),
    }
}
