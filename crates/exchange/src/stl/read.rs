//! Reads STL. Corners at one place are welded into one node.
//!
//! Many binary files start with `solid`, as text files do, so the length and the content decide which a file is.

use super::binary::{Binary, Colour};
use crate::model::{Look, Model};
use crate::reading::{Reading, Words};
use crate::unread::Unread;
use glam::DVec3;
use pantin_files::{Diagnostic, FilePath, Source, decode_text};
use pantin_psurf::PsurfBuilder;
use std::collections::HashMap;

pub(crate) fn read(file: &FilePath, reading: &mut Reading<'_>) -> Result<Model, Diagnostic> {
    let bytes = file.read_bytes()?;
    let binary = Binary::of(&bytes);
    let fits = binary.as_ref().is_some_and(Binary::fits);
    let text = (!fits).then(|| decode_text(&bytes)).filter(|text| !text.trim_end_matches('\0').contains('\0'));
    let mut welder = Welder::default();
    match (text, binary) {
        (Some(text), _) => read_text(&Source::new(file.to_string(), text), &mut welder, reading)?,
        (None, Some(binary)) => read_binary(&binary, &mut welder, |fault| reading.warn(fault.in_file(file)))
            .map_err(|error| error.in_file(file))?,
        (None, None) => return Err(Diagnostic::error("the file is too short to be binary STL").in_file(file)),
    }
    if welder.builder.face_count() == 0 {
        return Err(Diagnostic::error("the file has no triangles").in_file(file));
    }
    welder.builder.weld_nodes();
    let psurf = welder.builder.build().map_err(|cause| Diagnostic::from(cause).in_file(file))?;
    let material = |colour: Colour| Look { diffuse: Some(colour.rgb()), ..Look::default() }.named(&colour.name());
    Ok(Model { psurf, materials: welder.colours.into_iter().map(|colour| colour.map(material)).collect() })
}

fn read_binary(binary: &Binary<'_>, welder: &mut Welder, warn: impl FnOnce(Diagnostic)) -> Result<(), Diagnostic> {
    for (index, (corners, colour)) in binary.triangles(warn)?.enumerate() {
        if !corners.iter().all(|corner| corner.is_finite()) {
            return Err(Diagnostic::error(format!("triangle {} has a coordinate that is not a number", index + 1)));
        }
        corners.into_iter().for_each(|corner| welder.add_corner(corner.as_dvec3()));
        welder.end_face(colour);
    }
    Ok(())
}

fn read_text(source: &Source, welder: &mut Welder, reading: &mut Reading<'_>) -> Result<(), Diagnostic> {
    let mut is_ended = true;
    let (mut open_facet, mut unread) = (None, Unread::default());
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
                welder.end_face(None);
                open_facet = None;
            } else if (is("solid") || is("endsolid") || is("color")) && open_facet.is_none() {
                is_ended = is("endsolid");
                if is("color") {
                    unread.note("`color`", |thing| source.error_at(word, thing));
                }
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
    unread.report(reading);
    Ok(())
}

/// Merges equal corners as they come, which keeps memory low. Nearly equal ones are left to the builder.
#[derive(Default)]
struct Welder {
    builder: PsurfBuilder,
    node_at: HashMap<[u64; 3], u32>,
    corners: Vec<u32>,
    /// What each attribute index stands for.
    colours: Vec<Option<Colour>>,
    index_of_colour: HashMap<Option<Colour>, u32>,
}

impl Welder {
    fn add_corner(&mut self, position: DVec3) {
        // Adding zero makes -0 and 0 one place.
        let place = (position + 0.0).to_array().map(f64::to_bits);
        self.corners.push(*self.node_at.entry(place).or_insert_with(|| self.builder.add_node(position)));
    }

    /// A triangle with two corners at one place is left out.
    fn end_face(&mut self, colour: Option<Colour>) {
        self.corners.dedup();
        if self.corners.first() == self.corners.last() {
            self.corners.pop();
        }
        if self.corners.len() >= 3 {
            let attribute = *self.index_of_colour.entry(colour).or_insert_with(|| {
                self.colours.push(colour);
                self.colours.len() as u32 - 1
            });
            self.builder.add_face(&self.corners, attribute);
        }
        self.corners.clear();
    }
}
