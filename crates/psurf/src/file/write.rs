//! Writes the text form. Numbers are written in full, and Pantin's additions go in comments.

use super::scan::ADDITION_PREFIX;
use crate::tables::DEFAULT_CREASE_ANGLE_RAD;
use crate::{Face, Psurf};
use glam::{Vec2, Vec3};
use std::io::{self, Write};

pub(super) const TEXT_VERSION: u32 = 1;

impl Psurf {
    /// Writes the text form, which [`Self::parse`] reads back as an equal psurf.
    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{{{ADDITION_PREFIX}version {TEXT_VERSION}}}")?;
        if self.crease_angle_rad() != DEFAULT_CREASE_ANGLE_RAD {
            writeln!(out, "{{{ADDITION_PREFIX}crease_rad {}}}", self.crease_angle_rad())?;
        }
        // Naming every change, and each csurf's first index but 0, is right whether or not a reader carries the index
        // from one csurf to the next.
        let mut attribute = Some(0);
        for csurf in self.csurfs() {
            let number = |node: u32| node as usize - csurf.nodes.start + 1;
            for node in &self.nodes()[csurf.nodes.clone()] {
                writeln!(out, "{} {} {}", node.x, node.y, node.z)?;
            }
            write!(out, ";")?;
            for &[tail, head] in &self.listed_edges()[csurf.listed_edges.clone()] {
                write!(out, "\n{} {}", number(tail), number(head))?;
            }
            writeln!(out, ";")?;
            for face in csurf.faces.clone().map(|index| self.face_at(index)) {
                for (index, &node) in face.nodes().iter().enumerate() {
                    write!(out, "{}{}", if index == 0 { "" } else { " " }, number(node))?;
                }
                if attribute.replace(face.attribute()) != Some(face.attribute()) {
                    write!(out, " [attribute {}]", face.attribute())?;
                }
                write_additions(face, out)?;
                writeln!(out, ";")?;
            }
            writeln!(out, ";;")?;
            attribute.take_if(|index| *index != 0);
        }
        Ok(())
    }

    /// What [`Self::write_text`] writes.
    pub fn to_text(&self) -> String {
        let mut bytes = Vec::new();
        self.write_text(&mut bytes).expect("writing to memory cannot fail");
        String::from_utf8(bytes).expect("the text form is ASCII")
    }
}

fn write_additions(face: Face<'_>, out: &mut dyn Write) -> io::Result<()> {
    if face.corners().any(|corner| corner.normal.is_some()) {
        let normals = face.corners().flat_map(|corner| corner.normal.unwrap_or(Vec3::ZERO).to_array());
        write_addition("normals", normals, out)?;
    }
    if face.corners().any(|corner| corner.uv != Vec2::ZERO) {
        write_addition("uvs", face.corners().flat_map(|corner| corner.uv.to_array()), out)?;
    }
    Ok(())
}

fn write_addition(name: &str, mut numbers: impl Iterator<Item = f32>, out: &mut dyn Write) -> io::Result<()> {
    write!(out, " {{{ADDITION_PREFIX}{name}")?;
    numbers.try_for_each(|number| write!(out, " {number}"))?;
    write!(out, "}}")
}
