//! Reads OBJ into one surface. Groups and objects are merged, and polygons stay polygons.

use super::{Statement, mtl, statements};
use crate::model::{Look, Material, Model};
use crate::reading::{Reading, Words, number_or_zero};
use glam::{DVec3, Vec2, Vec3};
use pantin_files::{Diagnostic, FilePath, Source};
use pantin_psurf::{Corner, PsurfBuilder};
use std::collections::{HashMap, HashSet};

/// Statements that say nothing of the shape or its look.
const IGNORED: [&str; 11] = ["g", "o", "s", "mg", "vp", "lod", "bevel", "c_interp", "d_interp", "usemap", "maplib"];

/// Colours given at vertices are rounded to this many steps, which bounds the number of attributes.
const COLOUR_STEPS: f64 = 15.0;

pub(crate) fn read(file: &FilePath, reading: &mut Reading<'_>) -> Result<Model, Diagnostic> {
    let source = file.read_text()?;
    let mut obj = Obj::default();
    let mut library = mtl::Library::default();
    let (mut libraries_named, mut skipped) = (HashSet::new(), None);
    for statement in statements(source.text()) {
        let mut values = statement.words().map(|word| number_or_zero(word) as f32);
        let mut value = || values.next().unwrap_or(0.0);
        match statement.keyword {
            "v" => obj.add_vertex(&source, &statement)?,
            "vn" => obj.normals.push(Vec3::new(value(), value(), value())),
            "vt" => obj.uvs.push(Vec2::new(value(), value())),
            "f" | "l" | "p" => obj.add_element(&source, &statement)?,
            "usemtl" => obj.material = Some(statement.rest),
            "mtllib" if !libraries_named.insert(statement.rest) => {}
            "mtllib" => library.add_named(statement.rest, file, &source, reading),
            keyword if IGNORED.contains(&keyword) => {}
            keyword => skipped = skipped.or(Some(keyword)),
        }
    }
    let unknown = |keyword| source.error_at(keyword, format!("`{keyword:.40}` is not a statement that Pantin reads"));
    if obj.builder.nodes().is_empty() {
        return Err(skipped.map_or_else(|| Diagnostic::error("the file has no vertices").in_file(file), unknown));
    }
    if let Some(keyword) = skipped {
        reading.warn(unknown(keyword));
    }
    if obj.builder.face_count() == 0 {
        (0..obj.builder.nodes().len() as u32).for_each(|node| obj.add_face(&[Corner::new(node)]));
    }
    let materials = obj.paints.iter().map(|paint| paint.material(&library, &source, reading)).collect();
    Ok(Model { psurf: obj.builder.build().map_err(|cause| Diagnostic::from(cause).in_file(file))?, materials })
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
        if let (Some(name), None, false) = (self.material, named, library.materials.is_empty()) {
            let fault = source.error_at(name, format!("no material is named `{name}`"));
            reading.warn(fault.suggest(name, library.materials.keys()));
        }
        named.cloned()
    }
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

    fn add_element(&mut self, source: &Source, statement: &Statement<'a>) -> Result<(), Diagnostic> {
        let corner = |word| self.corner(word).map_err(|cause| source.error_at(word, cause));
        let corners = statement.words().map(corner).collect::<Result<Vec<_>, _>>()?;
        let face_size = match statement.keyword {
            _ if corners.is_empty() => return Err(source.error_at(statement.keyword, "this element has no vertices")),
            "p" => 1,
            "l" => corners.len().min(2),
            _ => corners.len(),
        };
        corners.windows(face_size).for_each(|face| self.add_face(face));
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
    fn corner(&self, word: &str) -> Result<Corner, String> {
        let mut numbers = word.splitn(3, '/');
        let mut corner =
            Corner::new(index(numbers.next().unwrap_or(word), self.builder.nodes().len(), "vertex")? as u32);
        // Some exporters number texture coordinates and normals that they never write.
        if let Some(number) = numbers.next().filter(|number| !number.is_empty() && !self.uvs.is_empty()) {
            corner.uv = self.uvs[index(number, self.uvs.len(), "texture coordinate")?];
        }
        if let Some(number) = numbers.next().filter(|number| !number.is_empty() && !self.normals.is_empty()) {
            corner.normal = Some(self.normals[index(number, self.normals.len(), "normal")?]);
        }
        Ok(corner)
    }
}

/// Numbers count from 1, or back from -1.
fn index(number: &str, count: usize, kind: &str) -> Result<usize, String> {
    let number: i64 = number.parse().map_err(|_| format!("expected a {kind} number, found `{number:.40}`"))?;
    let index = usize::try_from(if number < 0 { count as i64 + number } else { number - 1 });
    index
        .ok()
        .filter(|&index| index < count)
        .ok_or_else(|| format!("there is no {kind} {number}; {count} come before this line"))
}
