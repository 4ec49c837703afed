//! Patch files, read and written.

use crate::model::{ControlPoint, Net, index_of};
use crate::words::Words;
use crate::{Basis, Patches, newell};
use pantin_files::{Diagnostic, Source};

pub(crate) const VERSION: u32 = 1;
const MAX_BYTES: usize = 8 << 20;
const KEYWORDS: [&str; 7] = ["pantin_patches", "basis", "steps", "point", "curve", "patch", "surface"];

impl Patches {
    /// Reads a patch file, or either of the forms that Newell's teapot is passed round in, which start with a count.
    pub fn parse(source: &Source) -> Result<Self, Diagnostic> {
        if source.text().len() > MAX_BYTES {
            let message = format!("a patch file may hold up to {} MiB", MAX_BYTES >> 20);
            return Err(Diagnostic::error(message).in_file(source.name()));
        }
        let mut words = Words::new(source);
        let patches = if words.is_at_number() { newell::read(&mut words)? } else { read(&mut words)? };
        if patches.nets.is_empty() {
            return Err(Diagnostic::error("there is no curve, patch or surface in it").in_file(source.name()));
        }
        Ok(patches)
    }

    /// As a patch file.
    pub fn to_text(&self) -> String {
        let mut text = format!("pantin_patches {VERSION}\nsteps {}\n\n", self.steps);
        for (index, ControlPoint { position, weight }) in self.points.iter().enumerate() {
            let weight = if *weight == 1.0 { String::new() } else { format!(" {weight}") };
            text += &format!("point {} {} {}{weight}  # {}\n", position.x, position.y, position.z, index + 1);
        }
        for Net { basis, columns, indices } in &self.nets {
            let kind = if indices.len() == *columns { "curve".to_owned() } else { format!("surface {columns}") };
            text += &format!("\nbasis {}\n{kind}\n", basis.name());
            for row in indices.chunks(*columns) {
                text.extend(row.iter().map(|index| format!(" {:3}", index + 1)).chain(["\n".to_owned()]));
            }
        }
        text
    }
}

fn read(words: &mut Words) -> Result<Patches, Diagnostic> {
    let (mut patches, mut basis) = (Patches::empty(), Basis::default());
    while !words.is_at_end() {
        let keyword = words.take("a keyword", Some)?.to_lowercase();
        let start = words.here();
        let blame = |error: Diagnostic| error.or_at(start);
        match &*keyword {
            "pantin_patches" => check_version(words.whole()?).map_err(blame)?,
            "basis" => basis = words.take("a basis", Some)?.parse().map_err(blame)?,
            "steps" => patches.set_steps(words.whole()?).map_err(blame)?,
            "point" => {
                let (position, weight) = (words.position()?, if words.is_at_number() { words.number()? } else { 1.0 });
                patches.points.push(ControlPoint::new(position, weight).map_err(blame)?);
            }
            "curve" | "patch" | "surface" => {
                patches.nets.push(net(words, &keyword, basis, patches.points.len()).map_err(blame)?);
            }
            _ => {
                return Err(blame(
                    Diagnostic::error(format!("`{keyword:.40}` is no keyword")).suggest(&keyword, KEYWORDS),
                ));
            }
        }
    }
    Ok(patches)
}

fn net(words: &mut Words, keyword: &str, basis: Basis, point_count: usize) -> Result<Net, Diagnostic> {
    let given_columns = (keyword == "surface").then(|| words.whole()).transpose()?;
    let mut indices = Vec::new();
    while words.is_at_number() {
        indices.push(index_of(words.whole()?, point_count).map_err(|error| error.or_at(words.here()))?);
    }
    let columns = match keyword {
        "patch" if indices.len() == 16 => 4,
        "patch" => return Err(Diagnostic::error(format!("a patch has 16 points, not {}", indices.len()))),
        _ => given_columns.unwrap_or(indices.len()),
    };
    Net::new(basis, columns, indices)
}

pub(crate) fn check_version(version: u32) -> Result<(), Diagnostic> {
    match version {
        1..=VERSION => Ok(()),
        _ => Err(Diagnostic::error(format!("this release reads patches up to version {VERSION}, not {version}"))),
    }
}
