//! The binary form: a header, each table as a count and its little-endian items, and a CRC-32 of all that.

use crate::Psurf;
use crate::tables::{Counts, Tables};
use glam::{DVec3, Vec2, Vec3};
use pantin_files::Diagnostic;
use std::io::{self, BufWriter, Write};

const MAGIC: &[u8; 8] = b"\x89PSURF\r\n";
const VERSION: u32 = 1;

/// Tells whether a text file is still the one that a binary file was written beside.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Fingerprint {
    length: u32,
    checksum: u32,
}

impl Fingerprint {
    pub(super) fn of(text: &[u8]) -> Self {
        Self { length: text.len() as u32, checksum: crc32fast::hash(text) }
    }
}

pub(super) fn write(psurf: &Psurf, text: Fingerprint, out: &mut dyn Write) -> io::Result<()> {
    let tables = &psurf.tables;
    let mut body = BufWriter::new(Checksummed { out, checksum: crc32fast::Hasher::new() });
    body.write_all(MAGIC)?;
    body.write_all([VERSION, text.length, text.checksum].map(u32::to_le_bytes).as_flattened())?;
    body.write_all(&tables.crease_angle_rad.to_le_bytes())?;
    write_table(&mut body, &tables.nodes, |node| node.to_array().map(f64::to_le_bytes))?;
    write_table(&mut body, &tables.listed_edges, |edge| edge.map(u32::to_le_bytes))?;
    for table in [&tables.face_ends, &tables.attributes, &tables.corners] {
        write_table(&mut body, table, |index| [index.to_le_bytes()])?;
    }
    write_table(&mut body, &tables.normals, |normal| normal.to_array().map(f32::to_le_bytes))?;
    write_table(&mut body, &tables.uvs, |uv| uv.to_array().map(f32::to_le_bytes))?;
    write_table(&mut body, &tables.csurf_breaks, |at| [at.nodes, at.edges, at.faces].map(u32::to_le_bytes))?;
    let Checksummed { out, checksum } = body.into_inner().map_err(io::IntoInnerError::into_error)?;
    out.write_all(&checksum.finalize().to_le_bytes())
}

fn write_table<T, const BYTES: usize, const NUMBERS: usize>(
    out: &mut impl Write,
    table: &[T],
    encode: impl Fn(&T) -> [[u8; BYTES]; NUMBERS],
) -> io::Result<()> {
    out.write_all(&(table.len() as u32).to_le_bytes())?;
    table.iter().try_for_each(|item| out.write_all(encode(item).as_flattened()))
}

struct Checksummed<'a> {
    out: &'a mut dyn Write,
    checksum: crc32fast::Hasher,
}

impl Write for Checksummed<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.out.write(bytes)?;
        self.checksum.update(&bytes[..written]);
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

pub(super) fn read(bytes: &[u8]) -> Result<(Psurf, Fingerprint), Diagnostic> {
    let damaged = || Diagnostic::error("the binary form is damaged");
    if !bytes.starts_with(MAGIC) {
        return Err(Diagnostic::error("this is not a binary psurf of Pantin's"));
    }
    let (body, checksum) = bytes.split_last_chunk().ok_or_else(damaged)?;
    if crc32fast::hash(body) != u32::from_le_bytes(*checksum) {
        return Err(damaged());
    }
    let mut rest = Unread(body.get(MAGIC.len()..).ok_or_else(damaged)?);
    if rest.integer().ok_or_else(damaged)? != VERSION {
        return Err(Diagnostic::error("the binary form needs a newer release of Pantin"));
    }
    let text = rest.fingerprint().ok_or_else(damaged)?;
    let tables = rest.tables().filter(|tables| rest.0.is_empty() && fit_together(tables)).ok_or_else(damaged)?;
    Ok((crate::PsurfBuilder { tables }.build()?, text))
}

/// What a builder guarantees, and a file with a right checksum need not.
pub(super) fn fit_together(tables: &Tables) -> bool {
    let corners = tables.corners.len();
    let places = || tables.csurf_breaks.iter().copied().chain([tables.counts()]);
    tables.attributes.len() == tables.face_ends.len()
        && tables.face_ends.is_sorted()
        && tables.face_ends.last().map_or(0, |&end| end as usize) == corners
        && [tables.normals.len(), tables.uvs.len()].iter().all(|&length| length == 0 || length == corners)
        && places().is_sorted_by(|a, b| a.nodes <= b.nodes && a.edges <= b.edges && a.faces <= b.faces)
}

struct Unread<'a>(&'a [u8]);

impl Unread<'_> {
    fn bytes<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.0.split_off(..N)?.try_into().ok()
    }

    fn integer(&mut self) -> Option<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    fn fingerprint(&mut self) -> Option<Fingerprint> {
        Some(Fingerprint { length: self.integer()?, checksum: self.integer()? })
    }

    fn table<T, const BYTES: usize, const NUMBERS: usize>(
        &mut self,
        decode: impl Fn([[u8; BYTES]; NUMBERS]) -> T,
    ) -> Option<Vec<T>> {
        let length = (self.integer()? as usize).checked_mul(BYTES * NUMBERS)?;
        let (numbers, _) = self.0.split_off(..length)?.as_chunks();
        Some(numbers.as_chunks().0.iter().copied().map(decode).collect())
    }

    fn tables(&mut self) -> Option<Tables> {
        let index = |[bytes]: [[u8; 4]; 1]| u32::from_le_bytes(bytes);
        Some(Tables {
            crease_angle_rad: f64::from_le_bytes(self.bytes()?),
            nodes: self.table(|xyz| DVec3::from_array(xyz.map(f64::from_le_bytes)))?,
            listed_edges: self.table(|ends| ends.map(u32::from_le_bytes))?,
            face_ends: self.table(index)?,
            attributes: self.table(index)?,
            corners: self.table(index)?,
            normals: self.table(|xyz| Vec3::from_array(xyz.map(f32::from_le_bytes)))?,
            uvs: self.table(|uv| Vec2::from_array(uv.map(f32::from_le_bytes)))?,
            csurf_breaks: self.table(|counts| {
                let [nodes, edges, faces] = counts.map(u32::from_le_bytes);
                Counts { nodes, edges, faces }
            })?,
        })
    }
}
