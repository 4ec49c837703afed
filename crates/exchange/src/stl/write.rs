//! Writes STL.

use super::HEADER_BYTES;
use crate::ExportOptions;
use crate::shape::Shape;
use glam::DVec3;
use pantin_files::Diagnostic;
use pantin_psurf::Psurf;
use std::io::{self, Write};
use std::path::Path;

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
