//! Reads OBJ into one surface. Groups and objects are merged, and polygons stay polygons.

use super::map::Placement;
use super::stated_unit::stated_unit;
use super::{Statement, mtl, statements};
use crate::Unit;
use crate::model::{Look, Material, Model};
use crate::reading::{Reading, Words, number_or_zero};
use crate::unread::{Unread, is_among};
use glam::{DVec3, Vec2, Vec3};
use pantin_files::{Diagnostic, FilePath, Source};
use pantin_psurf::{Corner, PsurfBuilder};
use std::collections::{HashMap, HashSet};

/// Statements that say nothing of the shape, and of its look no more than the crease angle does.
const HARMLESS: &str = "g o s mg vp lod bevel c_interp d_interp ctech stech shadow_obj trace_obj";

/// What exporters call the material of faces that have none.
const NO_MATERIAL: [&str; 4] = ["", "None", "(null)", "default"];

/// Colours given at vertices are rounded to this many steps, which bounds the number of attributes.
const COLOUR_STEPS: f64 = 15.0;

pub(crate) fn read(file: &FilePath, reading: &mut Reading<'_>) -> Result<Model, Diagnostic> {
    read_source(&file.read_text()?, file, reading)
}

/// Like [`read`], where the user has given no unit.
pub(crate) fn read_as_centimetres(file: &FilePath, reading: &mut Reading<'_>) -> Result<Model, Diagnostic> {
    let source = file.read_text()?;
    if let Some((comment, unit)) = stated_unit(source.text()).filter(|&(_, unit)| unit != Unit::Centimetre) {
        let cause = format!("lengths are taken as centimetres; to follow this comment, give the unit \"{unit}\"");
        reading.warn(source.error_at(comment, cause));
    }
    read_source(&source, file, reading)
}

fn read_source(source: &Source, file: &FilePath, reading: &mut Reading<'_>) -> Result<Model, Diagnostic> {
    let (mut obj, mut library, mut unread) = (Obj::default(), mtl::Library::default(), Unread::default());
    let (mut libraries_named, mut first_unknown) = (HashSet::new(), None);
    // Elements wait for a second pass, since they may come before their vertices and materials.
    for statement in statements(source.text()) {
        match statement.keyword {
            "v" => obj.add_vertex(source, &statement)?,
            "vn" => obj.normals.push(shading_vector(source, &statement)?),
            "vt" => obj.uvs.push(shading_vector(source, &statement)?.truncate()),
            "f" | "fo" | "l" | "p" | "usemtl" => {}
            "mtllib" if !libraries_named.insert(statement.rest) => {}
            "mtllib" => library.add_named(statement.rest, file, source, reading),
            keyword if is_among(keyword, HARMLESS) => {}
            "usemap" if statement.rest == "off" => {}
            keyword => {
                first_unknown = first_unknown.or(Some(keyword));
                unread.note(format_args!("`{keyword:.40}`"), |thing| source.error_at(keyword, thing));
            }
        }
    }
    let unknown = |keyword| source.error_at(keyword, format!("`{keyword:.40}` is not a statement that Pantin reads"));
    if obj.builder.nodes().is_empty() {
        return Err(first_unknown.map_or_else(|| Diagnostic::error("the file has no vertices").in_file(file), unknown));
    }
    if let Some(at) = source.text().find("\n#MRGB ") {
        unread.note("ZBrush's `#MRGB` colours", |thing| source.error(at + 1, thing));
    }
    unread.report(reading);
    obj.add_elements(source, &library)?;
    obj.bad_corner.take().into_iter().for_each(|fault| reading.warn(fault));
    if obj.builder.face_count() == 0 {
        (0..obj.builder.nodes().len() as u32).for_each(|node| obj.add_face(&[Corner::new(node)]));
    }
    let materials = obj.paints.iter().map(|paint| paint.material(&library, source, reading)).collect();
    Ok(Model { psurf: obj.builder.build().map_err(|cause| Diagnostic::from(cause).in_file(file))?, materials })
}

/// A normal or texture coordinates. Missing parts are zero.
fn shading_vector(source: &Source, statement: &Statement<'_>) -> Result<Vec3, Diagnostic> {
    let mut vector = Vec3::ZERO;
    for (part, word) in vector.as_mut().iter_mut().zip(statement.words()) {
        *part = number_or_zero(word).map_err(|cause| source.error_at(word, cause))? as f32;
    }
    Ok(vector)
}

/// What an attribute index stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Paint<'a> {
    material: Option<&'a str>,
    /// The mean colour of the face's vertices, in [`COLOUR_STEPS`].
    colour: Option<[u8; 3]>,
}

impl Paint<'_> {
    /// Vertex colours give way only to a picture.
    fn material(&self, library: &mtl::Library, source: &Source, reading: &mut Reading<'_>) -> Option<Material> {
        let named = self.material.and_then(|name| library.materials.get(name));
        if let Some(steps) = self.colour.filter(|_| named.is_none_or(|named| named.attribute.texture.is_none())) {
            let diffuse = Some(steps.map(|step| f64::from(step) / COLOUR_STEPS).into());
            return Some(
                Look { diffuse, ..Look::default() }.named(&format!("rgb_{:x}{:x}{:x}", steps[0], steps[1], steps[2])),
            );
        }
        if let (Some(name), None, false) = (self.material, named, library.materials.is_empty())
            && !NO_MATERIAL.contains(&name)
        {
            let fault = source.error_at(name, format!("no material is named `{name}`"));
            reading.warn(fault.suggest(name, library.materials.keys()));
        }
        named.cloned()
    }
}

/// How many of each come before the statement being read.
#[derive(Default)]
struct Passed {
    vertices: usize,
    uvs: usize,
    normals: usize,
}

#[derive(Default)]
struct Obj<'a> {
    builder: PsurfBuilder,
    normals: Vec<Vec3>,
    uvs: Vec<Vec2>,
    /// As far as the last vertex that has one.
    colours: Vec<Option<DVec3>>,
    material: Option<&'a str>,
    paints: Vec<Paint<'a>>,
    index_of_paint: HashMap<Paint<'a>, u32>,
    passed: Passed,
    /// The first corner whose normal or texture coordinates are not there.
    bad_corner: Option<Diagnostic>,
}

impl<'a> Obj<'a> {
    fn add_vertex(&mut self, source: &Source, statement: &Statement<'a>) -> Result<(), Diagnostic> {
        let mut words = statement.words();
        let node = self.builder.add_node(source.vector(&mut words, statement.keyword)?);
        if words.clone().count() >= 3 {
            let colour = source.vector(&mut words, statement.keyword)?;
            self.colours.resize(node as usize, None);
            self.colours.push(Some(if colour.max_element() > 1.0 { colour / 255.0 } else { colour }));
        }
        Ok(())
    }

    fn add_elements(&mut self, source: &'a Source, library: &mtl::Library) -> Result<(), Diagnostic> {
        let mut placement = Placement::default();
        for statement in statements(source.text()) {
            match statement.keyword {
                "v" => self.passed.vertices += 1,
                "vt" => self.passed.uvs += 1,
                "vn" => self.passed.normals += 1,
                "usemtl" => {
                    self.material = Some(statement.rest);
                    placement = library.placements.get(statement.rest).copied().unwrap_or_default();
                }
                "f" | "fo" | "l" | "p" => self.add_element(source, &statement, placement)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn add_element(
        &mut self,
        source: &Source,
        statement: &Statement<'a>,
        placement: Placement,
    ) -> Result<(), Diagnostic> {
        let corner = |word| self.corner(source, word).map(|corner| corner.with_uv(placement.apply(corner.uv)));
        let corners = statement.words().map(corner).collect::<Result<Vec<_>, _>>()?;
        let face_size = match statement.keyword {
            "p" => 1,
            "l" => corners.len().min(2),
            _ => corners.len(),
        };
        corners.windows(face_size.max(1)).for_each(|face| self.add_face(face));
        Ok(())
    }

    fn add_face(&mut self, corners: &[Corner]) {
        let sum: Option<DVec3> = corners.iter().map(|corner| *self.colours.get(corner.node as usize)?).sum();
        let in_steps = |part: f64| ((part / corners.len() as f64).clamp(0.0, 1.0) * COLOUR_STEPS).round() as u8;
        let paint = Paint { material: self.material, colour: sum.map(|sum| sum.to_array().map(in_steps)) };
        let attribute = *self.index_of_paint.entry(paint).or_insert_with(|| {
            self.paints.push(paint);
            self.paints.len() as u32 - 1
        });
        self.builder.add_face_with(corners.iter().copied(), attribute);
    }

    /// `v`, `v/vt`, `v//vn` or `v/vt/vn`.
    fn corner(&mut self, source: &Source, word: &str) -> Result<Corner, Diagnostic> {
        let mut numbers = word.splitn(3, '/');
        let node = index(numbers.next().unwrap_or(word), self.passed.vertices, self.builder.nodes().len(), "vertex");
        let mut corner = Corner::new(node.map_err(|cause| source.error_at(word, cause))? as u32);
        let mut optional = |passed, count, kind| {
            // Some exporters number texture coordinates and normals that they never write.
            let found = index(numbers.next().filter(|number| !number.is_empty() && count > 0)?, passed, count, kind);
            let blame = |cause| source.error_at(word, format!("{cause}; such corners go without one"));
            found.map_err(|cause| _ = self.bad_corner.get_or_insert_with(|| blame(cause))).ok()
        };
        corner.uv =
            optional(self.passed.uvs, self.uvs.len(), "texture coordinate").map_or(Vec2::ZERO, |at| self.uvs[at]);
        corner.normal = optional(self.passed.normals, self.normals.len(), "normal").map(|at| self.normals[at]);
        Ok(corner)
    }
}

/// Numbers count from 1, or from -1 back through those that have been `passed`.
fn index(number: &str, passed: usize, count: usize, kind: &str) -> Result<usize, String> {
    let number: i64 = number.parse().map_err(|_| format!("expected a {kind} number, found `{number:.40}`"))?;
    let index = usize::try_from(if number < 0 { passed as i64 + number } else { number - 1 });
    index
        .ok()
        .filter(|&index| index < count)
        .ok_or_else(|| format!("there is no {kind} {number}; {passed} come before this line"))
}
