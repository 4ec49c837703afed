//! Completing a partly typed line.

use super::Workbench;
use crate::command::Reader;
use crate::{Argument, Command, Kind};
use peabody::syntax::Value;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

/// What could be typed at the cursor.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Completion {
    /// The bytes of the line that a candidate replaces.
    pub range: Range<usize>,
    /// As JCL, with quotes where they are needed. Those that start with what was typed come first.
    pub candidates: Vec<String>,
    /// The command whose brackets the cursor is in, and which of its arguments it is at.
    pub within: Option<(Arc<Command>, usize)>,
}

/// The unfinished statement at the end of a line.
#[derive(Default)]
struct Scan<'a> {
    command: Option<&'a str>,
    arguments: Vec<&'a str>,
    /// Where the last word or the open string starts.
    word_start: usize,
}

fn scan(line: &str) -> Scan<'_> {
    let mut scan = Scan::default();
    let (mut depth, mut piece_start, mut in_text) = (0_usize, 0, false);
    for (at, character) in line.char_indices() {
        let next = at + character.len_utf8();
        match character {
            '"' => {
                in_text = !in_text;
                scan.word_start = if in_text { at } else { next };
                continue;
            }
            _ if in_text || peabody::Name::may_hold(character) || character == '.' => continue,
            ';' => (scan, depth, piece_start) = (Scan::default(), 0, next),
            '(' if depth == 0 => (scan.command, depth, piece_start) = (Some(line[piece_start..at].trim()), 1, next),
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            ',' if depth == 1 => scan.arguments.push(&line[std::mem::replace(&mut piece_start, next)..at]),
            _ => {}
        }
        scan.word_start = next;
    }
    if depth == 0 && scan.command.is_some() {
        scan.command = Some("");
    }
    scan
}

impl Workbench {
    /// What could be typed at the byte `cursor` of `line`: a command, or an argument of the command there.
    pub fn complete(&self, line: &str, cursor: usize) -> Completion {
        let line = &line[..line.floor_char_boundary(cursor)];
        let scan = scan(line);
        let (range, word) = (scan.word_start..line.len(), &line[scan.word_start..]);
        let Some(name) = scan.command else {
            let names = ranked(self.table.iter().map(|command| command.name().to_owned()).collect(), word);
            return Completion { range, candidates: names, within: None };
        };
        let Some(command) = self.table.get(name) else { return Completion { range, ..Completion::default() } };
        let (index, typed) = (scan.arguments.len(), word.trim_start_matches('"'));
        let earlier = self.arguments_so_far(command, &scan.arguments);
        let candidates = match command.parameters().get(index).map(|parameter| &parameter.kind) {
            None => Vec::new(),
            Some(Kind::InputFile(extensions) | Kind::OutputFile(extensions)) => {
                let open = |name: String| {
                    let quoted = Value::from(&*name).to_string();
                    if name.ends_with('/') { quoted[..quoted.len() - 1].to_owned() } else { quoted }
                };
                self.complete_file(typed, extensions).into_iter().map(open).collect()
            }
            Some(kind) => {
                let is_quoted = word.starts_with('"') || matches!(kind.item(), Kind::Choice(_));
                let names = Reader { bench: self, script: None, earlier: &earlier }.candidates(kind);
                let spell = |name| if is_quoted { Value::Text(name) } else { Value::Path(name) }.to_string();
                let variables =
                    self.variables.names().into_iter().filter(|own| !word.is_empty() && own.starts_with(word));
                ranked(names, typed).into_iter().map(spell).chain(variables.map(str::to_owned)).collect()
            }
        };
        Completion { range, candidates, within: Some((command.clone(), index)) }
    }

    /// The folders, each with a `/` after it, and the files with one of `extensions`, that `typed` could go on to name.
    pub fn complete_file(&self, typed: &str, extensions: &[&str]) -> Vec<String> {
        let (folder, start) = typed.split_at(typed.rfind(['/', '\\']).map_or(0, |slash| slash + 1));
        let listed = Path::new(if folder.is_empty() { "." } else { folder }).read_dir();
        let on_disk = listed.into_iter().flatten().flatten().map(|entry| {
            format!("{}{}", entry.file_name().to_string_lossy(), if entry.path().is_dir() { "/" } else { "" })
        });
        let built_in = self.finder().built_in.iter().filter(|_| folder.is_empty()).map(|(name, _)| (*name).to_owned());
        let suits = |name: &String| {
            let lower = name.to_lowercase();
            let has_extension = extensions.iter().any(|own| lower.ends_with(&format!(".{own}")));
            lower.starts_with(&start.to_lowercase())
                && (!name.starts_with('.') || start.starts_with('.'))
                && (has_extension || extensions.is_empty() || name.ends_with('/'))
        };
        let mut names: Vec<_> = on_disk.chain(built_in).filter(suits).map(|name| format!("{folder}{name}")).collect();
        names.sort();
        names.dedup();
        names
    }

    fn arguments_so_far(&self, command: &Command, texts: &[&str]) -> Vec<Argument> {
        let mut earlier = Vec::new();
        for (parameter, text) in command.parameters().iter().zip(texts) {
            let reader = Reader { bench: self, script: None, earlier: &earlier };
            let argument = text.parse().and_then(|value| reader.read(&parameter.kind, &value));
            earlier.push(argument.unwrap_or(Argument::Omitted));
        }
        earlier
    }
}

fn ranked(mut names: Vec<String>, typed: &str) -> Vec<String> {
    let typed = typed.to_lowercase();
    names.retain(|name| name.to_lowercase().contains(&typed));
    names.sort_by_cached_key(|name| !name.to_lowercase().starts_with(&typed));
    names
}
