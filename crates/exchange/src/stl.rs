//! STL: loose triangles, as text or binary. Corners at one place are welded into one node.
//!
//! Many binary files start with `solid`, as text files do, so the length and the content decide which a file is.

use crate::ExportOptions;
use crate::model::Model;
use crate::reading::{Reading, Words};
use crate::shape::Shape;
use glam::{DVec3, Vec3};
use pantin_files::{Diagnostic, FilePath, Source, decode_text};
use pantin_psurf::{Psurf, PsurfBuilder};
use std::collections::HashMap;
use std::io::{self, Write};
use std::path::Path;

const HEADER_BYTES: usize = 80;
const TRIANGLE_BYTES: usize = 50;

pub(crate) fn read(file: &FilePath, reading: &mut Reading<'_>) -> Result<Model, Diagnostic> {
    let bytes = file.read_bytes()?;
    let binary = split_binary(&bytes);
    let fits = binary.is_some_and(|(count, body)| count.checked_mul(TRIANGLE_BYTES) == Some(body.len()));
    let text = (!fits).then(|| decode_text(&bytes)).filter(|text| !text.trim_end_matches('\0').contains('\0'));
    let mut welder = Welder::default();
    match (text, binary) {
        (Some(text), _) => read_text(&Source::new(file.to_string(), text), &mut welder, reading)?,
        (None, Some((count, body))) => read_binary(count, body, &mut welder, |fault| reading.warn(fault.in_file(file)))
            .map_err(|error| error.in_file(file))?,
        (None, None) => return Err(Diagnostic::error("the file is too short to be binary STL").in_file(file)),
    }
    if welder.builder.face_count() == 0 {
        return Err(Diagnostic::error("the file has no triangles").in_file(file));
    }
    welder.builder.weld_nodes();
    Ok(Model::plain(welder.builder.build().map_err(|cause| Diagnostic::from(cause).in_file(file))?))
}

/// The count of triangles that a binary file would claim, and the bytes after it.
fn split_binary(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let (count, body) = bytes.get(HEADER_BYTES..)?.split_first_chunk()?;
    Some((u32::from_le_bytes(*count) as usize, body))
}

fn read_binary(
    count: usize,
    body: &[u8],
    welder: &mut Welder,
    warn: impl FnOnce(Diagnostic),
) -> Result<(), Diagnostic> {
    let (records, _) = body.as_chunks::<TRIANGLE_BYTES>();
    let mismatch =
        || Diagnostic::error(format!("the header counts {count} triangles, but the file holds {}", records.len()));
    if records.len() > count {
        warn(mismatch());
    }
    for (index, record) in records.get(..count).ok_or_else(mismatch)?.iter().enumerate() {
        let (numbers, _) = record.as_chunks();
        let corners = [3, 6, 9].map(|at| Vec3::from([0, 1, 2].map(|axis| f32::from_le_bytes(numbers[at + axis]))));
        if !corners.iter().all(|corner| corner.is_finite()) {
            return Err(Diagnostic::error(format!("triangle {} has a coordinate that is not a number", index + 1)));
        }
        corners.into_iter().for_each(|corner| welder.add_corner(corner.as_dvec3()));
        welder.end_face();
    }
    Ok(())
}

fn read_text(source: &Source, welder: &mut Welder, reading: &mut Reading<'_>) -> Result<(), Diagnostic> {
    let mut is_ended = true;
    let mut open_facet = None;
    for line in source.text().trim_end_matches('\0').lines() {
        let mut words = line.split_whitespace();
        while let Some(word) = words.next() {
            let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
            if is("vertex") && open_facet.is_some() {
                welder.add_corner(source.vector(&mut words, word)?);
            } else if is("facet") && open_facet.is_none() {
                (open_facet, is_ended) = (Some(word), false);
            } else if is("normal") {
                // The winding gives the normal, and this one is often zero or `nan`.
                words.nth(2);
            } else if is("endfacet") {
                if welder.corners.len() < 3 {
                    return Err(source.error_at(word, format!("this facet has {} vertices", welder.corners.len())));
                }
                welder.end_face();
                open_facet = None;
            } else if (is("solid") || is("endsolid") || is("color")) && open_facet.is_none() {
                is_ended = is("endsolid");
                // The rest is a name, unless the whole file is one line.
                while words.clone().nth(1).is_none_or(|after| !after.eq_ignore_ascii_case("normal"))
                    && words.next().is_some()
                {}
            } else if !(is("outer") || is("loop") || is("endloop")) {
                let wanted =
                    if open_facet.is_some() { "`vertex` or `endfacet`" } else { "`solid`, `facet` or `endsolid`" };
                return Err(source.error_at(word, format!("expected {wanted}, found `{word:.40}`")));
            }
        }
    }
    if let Some(facet) = open_facet {
        return Err(source.error_at(facet, "the file ends inside this facet"));
    }
    if !is_ended {
        reading.warn(source.error(source.text().trim_end().len(), "there is no `endsolid`; the file may be cut short"));
    }
    Ok(())
}

/// Merges equal corners as they come, which keeps memory low. Nearly equal ones are left to the builder.
#[derive(Default)]
struct Welder {
    builder: PsurfBuilder,
    node_at: HashMap<[u64; 3], u32>,
    corners: Vec<u32>,
}

impl Welder {
    fn add_corner(&mut self, position: DVec3) {
        // Adding zero makes -0 and 0 one place.
        let place = (position + 0.0).to_array().map(f64::to_bits);
        self.corners.push(*self.node_at.entry(place).or_insert_with(|| self.builder.add_node(position)));
    }

    /// A triangle with two corners at one place is left out.
    fn end_face(&mut self) {
        self.corners.dedup();
        if self.corners.first() == self.corners.last() {
            self.corners.pop();
        }
        if self.corners.len() >= 3 {
            self.builder.add_face(&self.corners, 0);
        }
        self.corners.clear();
    }
}

pub(crate) fn write(shapes: &[Shape], path: &Path, options: &ExportOptions) -> Result<(), Diagnostic> {
    let count = shapes.iter().map(|shape| shape.psurf.mesh().triangles.len()).sum::<usize>();
    let Ok(count @ 1..) = u32::try_from(count) else {
        return Err(Diagnostic::error(format!("STL cannot hold {count} triangles, and has no lines or points")));
    };
    let title = format!("Pantin, unit {}", options.unit.unwrap_or_default());
    let facets = shapes.iter().flat_map(|shape| facets(&shape.psurf));
    pantin_files::save(path, |out| {
        if options.ascii { write_text(&title, facets, out) } else { write_binary(&title, count, facets, out) }
    })
}

/// A normal and three corners.
type Facet = [DVec3; 4];

fn facets(psurf: &Psurf) -> impl Iterator<Item = Facet> {
    let mesh = psurf.mesh();
    mesh.triangles.iter().map(|triangle| {
        let [a, b, c] = triangle.vertices.map(|vertex| psurf.nodes()[mesh.vertices[vertex as usize].node as usize]);
        [(b - a).cross(c - a).normalize_or_zero(), a, b, c]
    })
}

fn write_text(title: &str, facets: impl Iterator<Item = Facet>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "solid {title}")?;
    for [normal, corners @ ..] in facets {
        writeln!(out, "facet normal {:e} {:e} {:e}\n  outer loop", normal.x, normal.y, normal.z)?;
        corners.iter().try_for_each(|at| writeln!(out, "    vertex {:e} {:e} {:e}", at.x, at.y, at.z))?;
        writeln!(out, "  endloop\nendfacet")?;
    }
    writeln!(out, "endsolid {title}")
}

fn write_binary(title: &str, count: u32, facets: impl Iterator<Item = Facet>, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "{title:HEADER_BYTES$}")?;
    out.write_all(&count.to_le_bytes())?;
    for facet in facets {
        let numbers = facet.map(|vector| vector.as_vec3().to_array().map(f32::to_le_bytes));
        out.write_all(numbers.as_flattened().as_flattened())?;
        out.write_all(&[0, 0])?;
    }
    Ok(())
}
