//! Reads material libraries. Whatever is wrong with one is a warning, since the shape does not depend on it.

use super::{Statement, statements};
use crate::model::{Look, Material};
use crate::reading::{Reading, Words};
use pantin_files::{Diagnostic, FilePath, Source};
use pantin_psurf::Rgb;
use std::collections::BTreeMap;

#[derive(Default)]
pub(super) struct Library {
    pub(super) materials: BTreeMap<String, Material>,
}

impl Library {
    /// `names` is one name with spaces, or several names.
    pub(super) fn add_named(&mut self, names: &str, obj: &FilePath, source: &Source, reading: &mut Reading<'_>) {
        let find = |name: &str| reading.finder.find(name.trim_matches('"'), Some(obj));
        let are_several = names.split_whitespace().all(|name| name.to_lowercase().ends_with(".mtl"));
        let names = if are_several { names.split_whitespace().collect() } else { vec![names] };
        for (name, found) in names.into_iter().map(|name| (name, find(name))).collect::<Vec<_>>() {
            let missing = || Diagnostic::error(format!("cannot find the material library `{name}`"));
            match found.ok_or_else(missing).and_then(|file| Ok((file.read_text()?, file))) {
                Ok((text, file)) => self.add(&text, &file, reading),
                Err(fault) => reading.warn(source.error_at(name, fault.message)),
            }
        }
    }

    fn add(&mut self, source: &Source, file: &FilePath, reading: &mut Reading<'_>) {
        let mut looks: Vec<(&str, Look)> = Vec::new();
        for statement in statements(source.text()) {
            if statement.keyword == "newmtl" {
                looks.push((statement.rest, Look::default()));
            } else if let Some((_, look)) = looks.last_mut()
                && let Err(fault) = apply(&statement, look, source, file, reading)
            {
                reading.warn(fault);
            }
        }
        for (name, look) in looks {
            self.materials.entry(name.to_owned()).or_insert_with(|| look.named(name));
        }
    }
}

fn apply(
    statement: &Statement<'_>,
    look: &mut Look,
    source: &Source,
    file: &FilePath,
    reading: &mut Reading<'_>,
) -> Result<(), Diagnostic> {
    let number = || source.number(&mut statement.words().filter(|&word| word != "-halo"), statement.keyword);
    let colour = || match statement.words().count() {
        1 => number().map(Rgb::grey),
        _ => source.vector(&mut statement.words(), statement.keyword).map(|rgb| rgb.to_array().into()),
    };
    match statement.keyword.to_lowercase().as_str() {
        "ka" => look.ambient = Some(colour()?),
        "kd" => look.diffuse = Some(colour()?),
        "ks" => look.specular = Some(colour()?),
        "ns" => look.glossiness = Some(number()?),
        "d" => look.opacity = Some(number()?),
        // Some exporters write `Tr 1` for a solid material, and nobody means an unseen one.
        "tr" => look.opacity = look.opacity.or(Some(1.0 - number()?).filter(|&opacity| opacity > 0.0)),
        "map_kd" => {
            let name = after_options(statement.rest).trim_matches('"');
            let found = reading.finder.find(name, Some(file));
            look.texture = Some(reading.texture(name, found, |cause| source.error_at(name, cause)));
        }
        _ => {}
    }
    Ok(())
}

/// The file name in something like `-s 1 1 1 -clamp on old oak.png`.
fn after_options(mut rest: &str) -> &str {
    let is_value = |word: &str| word.parse::<f64>().is_ok() || matches!(word, "on" | "off");
    let mut is_in_option = false;
    while let Some((word, after)) = rest.split_once(char::is_whitespace)
        && (word.starts_with('-') || is_in_option && is_value(word))
    {
        (rest, is_in_option) = (after.trim_start(), true);
    }
    rest
}
