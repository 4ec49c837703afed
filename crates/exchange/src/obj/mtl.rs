//! Reads material libraries. Whatever is wrong with one is a warning, since the shape does not depend on it.

use super::map::{Map, Placement};
use super::{Statement, statements};
use crate::model::{Look, Material};
use crate::reading::{Reading, Words};
use crate::unread::{Unread, is_among};
use pantin_files::{Diagnostic, FilePath, Source};
use pantin_psurf::{Alpha, Rgb, Wrap};
use std::collections::BTreeMap;

/// Statements that only tune a surface's finish, in lower case.
const HARMLESS: &str = "illum ni km sharpness map_aat map_ka pr pm ps pc pcr aniso anisor";

#[derive(Default)]
pub(super) struct Library {
    pub(super) materials: BTreeMap<String, Material>,
    /// Of the materials whose pictures are scaled or shifted.
    pub(super) placements: BTreeMap<String, Placement>,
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
        let (mut drafts, mut unread) = (Vec::<Draft<'_>>::new(), Unread::default());
        for statement in statements(source.text()) {
            if statement.keyword.eq_ignore_ascii_case("newmtl") {
                drafts.push(Draft { name: statement.rest, ..Draft::default() });
            } else if let Some(draft) = drafts.last_mut()
                && let Err(fault) = draft.apply(&statement, source)
            {
                reading.warn(fault);
            }
        }
        for mut draft in drafts {
            if self.materials.contains_key(draft.name) {
                continue;
            }
            draft.finish(source, file, reading);
            for word in draft.unread {
                unread.note(format_args!("`{word:.40}`"), |thing| source.error_at(word, thing));
            }
            self.materials.insert(draft.name.to_owned(), draft.look.named(draft.name));
            let placement = draft.picture.map(|map| map.placement).filter(|&it| it != Placement::default());
            self.placements.extend(placement.map(|placement| (draft.name.to_owned(), placement)));
        }
        unread.report(reading);
    }
}

/// A material whose statements may come in any order.
#[derive(Default)]
struct Draft<'a> {
    name: &'a str,
    look: Look,
    picture: Option<Map<'a>>,
    /// The keyword of `map_d`, and its file.
    mask: Option<(&'a str, &'a str)>,
    /// The keyword of a `Tf` that lets some light through.
    filter: Option<&'a str>,
    has_emission_map: bool,
    unread: Vec<&'a str>,
}

impl<'a> Draft<'a> {
    fn apply(&mut self, statement: &Statement<'a>, source: &Source) -> Result<(), Diagnostic> {
        let number = || source.number(&mut statement.words().filter(|&word| word != "-halo"), statement.keyword);
        let colour = || match statement.words().count() {
            1 => number().map(Rgb::grey),
            _ => source.vector(&mut statement.words(), statement.keyword).map(|rgb| rgb.to_array().into()),
        };
        let look = &mut self.look;
        match statement.keyword.to_lowercase().as_str() {
            _ if statement.rest.is_empty() => {}
            "ka" => look.ambient = Some(colour()?),
            "kd" => look.diffuse = Some(colour()?),
            "ks" => look.specular = Some(colour()?),
            "ke" => look.emission = Some(colour()?),
            "ns" => look.glossiness = Some(number()?),
            "d" => look.opacity = Some(number()?),
            // Some exporters write `Tr 1` for a solid material, and nobody means an unseen one.
            "tr" => look.opacity = look.opacity.or(Some(1.0 - number()?).filter(|&opacity| opacity > 0.0)),
            "tf" => self.filter = (![Rgb::BLACK, Rgb::WHITE].contains(&colour()?)).then_some(statement.keyword),
            "map_kd" => self.picture = Some(Map::parse(statement.rest)),
            "map_d" => self.mask = Some((statement.keyword, Map::parse(statement.rest).file)),
            keyword if is_among(keyword, HARMLESS) => {}
            keyword => {
                self.has_emission_map |= keyword == "map_ke";
                self.unread.push(statement.keyword);
            }
        }
        Ok(())
    }

    fn finish(&mut self, source: &Source, file: &FilePath, reading: &mut Reading<'_>) {
        self.look.emission.take_if(|_| self.has_emission_map);
        self.unread.extend(self.filter.filter(|_| self.look.opacity.is_none()));
        if let Some(Map { file: name, is_clamped, unread, .. }) = &self.picture {
            let found = reading.finder.find(name, Some(file));
            self.look.texture = Some(reading.texture(name, found, |cause| source.error_at(name, cause)));
            self.look.sampling.wrap = [if *is_clamped { Wrap::Clamp } else { Wrap::Repeat }; 2];
            self.unread.extend(unread);
        }
        match self.mask {
            Some((_, mask)) if self.picture.as_ref().is_some_and(|map| map.file == mask) => {
                self.look.sampling.alpha = Alpha::Blended;
            }
            other => self.unread.extend(other.map(|(keyword, _)| keyword)),
        }
    }
}
