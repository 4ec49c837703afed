//! Colours by name.

use pantin_files::{Diagnostic, FilePath, Source};
use std::collections::BTreeMap;
use std::sync::LazyLock;

type Table = BTreeMap<String, [u8; 3]>;

static X11: LazyLock<Table> =
    LazyLock::new(|| parse(&Source::new("colors.def", include_str!("colors.def"))).expect("a test reads these"));

/// The X11 colours, and any that were added. Letter case and spaces in a name do not matter.
#[derive(Clone, Debug, Default)]
pub struct Colors {
    added: Table,
}

impl Colors {
    /// With those of the file that the environment variable `COLORFILE` names, or else of `fallback`.
    pub fn from_environment(fallback: Option<FilePath>) -> Result<Self, Diagnostic> {
        let named = std::env::var_os("COLORFILE").filter(|name| !name.is_empty()).map(FilePath::from);
        named.or(fallback).map_or_else(|| Ok(Self::default()), |file| Self::parse(&file.read_text()?))
    }

    /// With those of some lines of `R G B name`, each part from 0 to 255.
    pub fn parse(source: &Source) -> Result<Self, Diagnostic> {
        parse(source).map(|added| Self { added })
    }

    pub(crate) fn find(&self, name: &str) -> Option<[u8; 3]> {
        if let Some(digits) = name.strip_prefix('#').filter(|digits| digits.len() == 6) {
            return u32::from_str_radix(digits, 16).ok().map(|all| [16, 8, 0].map(|shift| (all >> shift) as u8));
        }
        let key = key(name.split_whitespace());
        self.added.get(&key).or_else(|| X11.get(&key)).copied()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &String> {
        self.added.keys().chain(X11.keys())
    }
}

fn key<'a>(words: impl Iterator<Item = &'a str>) -> String {
    words.collect::<String>().to_lowercase()
}

fn parse(source: &Source) -> Result<Table, Diagnostic> {
    let (mut table, mut offset) = (Table::new(), 0);
    for line in source.text().split_inclusive('\n') {
        if !line.trim().is_empty() && !line.trim_start().starts_with(['!', '#']) {
            let mut words = line.split_whitespace();
            let parts = [(); 3].map(|()| words.next().and_then(|word| word.parse().ok()));
            match (parts, key(words)) {
                ([Some(red), Some(green), Some(blue)], name) if !name.is_empty() => {
                    table.insert(name, [red, green, blue])
                }
                _ => return Err(source.error(offset, "expected red, green and blue from 0 to 255, and then a name")),
            };
        }
        offset += line.len();
    }
    Ok(table)
}
