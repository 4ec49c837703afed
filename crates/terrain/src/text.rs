//! Parameter files and scripts. Both are lines of a keyword and its values; in a script, `*` asks for a frame.

use crate::setting::FULL_COLOR;
use crate::{Setting, SettingKind, Settings};
use pantin_files::{Diagnostic, FilePath, Source};
use peabody::syntax::{Dimension, Value};
use std::path::Path;

const VERSION_KEYWORD: &str = "pantin_landscape";
pub(crate) const VERSION: u32 = 1;
/// A file with more unknown keywords than this is something else.
const MOST_UNKNOWN: usize = 20;
const MAX_SCRIPT_BYTES: usize = 16 << 20;

/// Changes to settings, with the moments at which a frame is to be drawn.
#[derive(Clone, Debug, Default)]
pub struct Script {
    steps: Vec<Step>,
}

#[derive(Clone, Debug)]
enum Step {
    Set(&'static Setting, Value),
    Frame,
}

impl Script {
    /// Reads a script or a parameter file. An unknown keyword is a warning, and its line is skipped.
    pub fn parse(source: &Source, warnings: &mut Vec<Diagnostic>) -> Result<Self, Diagnostic> {
        if source.text().len() > MAX_SCRIPT_BYTES {
            let message = format!("a landscape's script may hold up to {} MiB", MAX_SCRIPT_BYTES >> 20);
            return Err(Diagnostic::error(message).in_file(source.name()));
        }
        let mut steps = Vec::new();
        let offset = |word: &str| word.as_ptr().addr() - source.text().as_ptr().addr();
        let mut skipped = std::collections::HashSet::new();
        for line in source.text().lines() {
            // Scripts come out of spreadsheets, whose cells may be quoted and parted by commas.
            let cells = line
                .split('#')
                .next()
                .unwrap_or_default()
                .split(|own: char| own.is_whitespace() || ",;\"".contains(own));
            let words: Vec<_> = cells.filter(|word| !word.is_empty()).collect();
            let Some((&keyword, values)) = words.split_first() else { continue };
            let at_values = || source.place(offset(values.first().unwrap_or(&keyword)));
            if keyword.starts_with('*') {
                steps.push(Step::Frame);
                let mut rest = words.iter().map(|word| word.trim_start_matches('*').to_ascii_lowercase());
                if let Some(word) = rest.find(|word| Setting::ALL.iter().any(|setting| setting.name == word)) {
                    let message = format!("`{word}` is not changed, since the rest of a line after `*` is skipped");
                    warnings.push(source.warning(offset(keyword), message));
                }
            } else if skipped.contains(keyword) {
                continue;
            } else if keyword == VERSION_KEYWORD {
                check_version(values.first().and_then(|word| word.parse().ok())).map_err(|own| own.or_at(at_values))?;
            } else {
                match Setting::named(&keyword.to_ascii_lowercase()) {
                    Ok(setting) => {
                        steps.push(Step::Set(setting, setting.read(values).map_err(|own| own.or_at(at_values))?))
                    }
                    Err(_) if skipped.len() == MOST_UNKNOWN => {
                        let message = format!("over {MOST_UNKNOWN} keywords are not a landscape's settings");
                        return Err(source.error(offset(keyword), message));
                    }
                    Err(unknown) => {
                        skipped.insert(keyword);
                        warnings.push(source.warning(offset(keyword), unknown.message));
                    }
                }
            }
        }
        if steps.is_empty() {
            return Err(Diagnostic::error("no line of this file is a landscape's setting").in_file(source.name()));
        }
        Ok(Self { steps })
    }

    /// How many frames it asks for.
    pub fn frame_count(&self) -> usize {
        self.steps.iter().filter(|step| matches!(step, Step::Frame)).count()
    }

    /// The settings of each frame. A change holds until the next one.
    pub fn frames(&self, mut settings: Settings) -> impl Iterator<Item = Settings> {
        self.steps.iter().filter_map(move |step| {
            step.apply(&mut settings);
            matches!(step, Step::Frame).then(|| settings.clone())
        })
    }

    /// Makes all its changes.
    pub fn apply(&self, settings: &mut Settings) {
        self.steps.iter().for_each(|step| step.apply(settings));
    }
}

impl Step {
    fn apply(&self, settings: &mut Settings) {
        if let Self::Set(setting, value) = self {
            (setting.put)(settings, value).expect("it was checked when it was read");
        }
    }
}

pub(crate) fn check_version(version: Option<u32>) -> Result<(), Diagnostic> {
    match version {
        Some(1..=VERSION) => Ok(()),
        _ => Err(Diagnostic::error(format!("this release reads landscapes up to version {VERSION}"))),
    }
}

impl Setting {
    fn read(&self, words: &[&str]) -> Result<Value, Diagnostic> {
        let name = self.name;
        let wanted = if matches!(self.kind, SettingKind::Color | SettingKind::Direction) { 3 } else { 1 };
        if words.len() != wanted {
            let values = if wanted == 1 { "one value" } else { "three numbers" };
            return Err(Diagnostic::error(format!("`{name}` takes {values}, and has {}", words.len())));
        }
        let number = |word: &str| {
            let number = word.parse().ok().filter(|number: &f64| number.is_finite());
            number.ok_or_else(|| Diagnostic::error(format!("`{name}` takes numbers, and `{word:.40}` is not one")))
        };
        let color_part = |word: &str| match number(word)? {
            part if part.fract() == 0.0 && (0.0..=FULL_COLOR).contains(&part) => Ok(part / FULL_COLOR),
            _ => Err(Diagnostic::error(format!("`{name}` takes whole numbers from 0 to 65535, not `{word:.40}`"))),
        };
        self.checked(&match self.kind {
            SettingKind::Word(_) => words[0].into(),
            SettingKind::Color => words.iter().map(|word| color_part(word)).collect::<Result<_, _>>()?,
            SettingKind::Direction => words.iter().map(|word| number(word)).collect::<Result<_, _>>()?,
            SettingKind::Length(_) if number(words[0]).is_err() => words[0].parse()?,
            _ => number(words[0])?.into(),
        })
    }

    fn written(&self, settings: &Settings) -> String {
        let value = (self.get)(settings);
        let Ok(numbers) = value.to_numbers(Dimension::Plain) else { return value.as_str().unwrap_or_default().into() };
        let shown = |number: f64| if self.kind == SettingKind::Color { (number * FULL_COLOR).round() } else { number };
        numbers.into_iter().map(|number| shown(number).to_string()).collect::<Vec<_>>().join(" ")
    }
}

impl Settings {
    /// Makes the changes that a parameter file holds.
    pub fn load(&mut self, file: &FilePath, warnings: &mut Vec<Diagnostic>) -> Result<(), Diagnostic> {
        Script::parse(&file.read_text()?, warnings).map(|script| script.apply(self))
    }

    /// Changes a setting to a value written as in a parameter file.
    pub fn set_from_text(&mut self, name: &str, text: &str) -> Result<(), Diagnostic> {
        let words: Vec<_> = text.split([' ', ',']).filter(|word| !word.is_empty()).collect();
        self.set(name, Setting::named(name)?.read(&words)?)
    }

    /// Saves a parameter file to start from, which holds all but the seed. Its folder is made if need be.
    pub fn save_as_defaults(&self, path: &Path) -> Result<(), Diagnostic> {
        let made = path.parent().map_or(Ok(()), std::fs::create_dir_all);
        made.map_err(|cause| Diagnostic::error(format!("cannot write `{}`: {cause}", path.display())))?;
        let text = self.to_text();
        let mut lines = text.lines().filter(|line| !line.starts_with("seed "));
        pantin_files::save(path, |out| lines.try_for_each(|line| writeln!(out, "{line}")))
    }

    /// A parameter file that holds every setting.
    pub fn to_text(&self) -> String {
        let mut text = format!("{VERSION_KEYWORD} {VERSION}\n");
        for group in Setting::ALL.chunk_by(|one, next| one.group == next.group) {
            text += &format!("\n# {}\n", group[0].group.name());
            text.extend(group.iter().map(|setting| format!("{:<18}{}\n", setting.name, setting.written(self))));
        }
        text
    }
}
