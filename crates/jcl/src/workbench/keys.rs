//! Key bindings: the table's defaults, and over them the user's own.

use super::Workbench;
use crate::{Failure, Outcome};

const MODIFIERS: [(&str, &[&str]); 3] =
    [("Ctrl", &["ctrl", "control", "cmd", "command"]), ("Alt", &["alt", "option"]), ("Shift", &["shift"])];
const NAMED_KEYS: [&str; 15] = [
    "Space",
    "Enter",
    "Tab",
    "Backspace",
    "Delete",
    "Insert",
    "Home",
    "End",
    "PageUp",
    "PageDown",
    "Left",
    "Right",
    "Up",
    "Down",
    "Escape",
];

/// A key and what it does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Binding {
    /// Any of `Ctrl+`, `Alt+` and `Shift+` in that order, then a capital, a digit, a mark or a name such as `Space`.
    pub key: String,
    /// For [`Workbench::type_line`]: a command's name, or JCL.
    pub line: String,
}

impl Workbench {
    /// Every key that does something.
    pub fn bindings(&self) -> Vec<Binding> {
        let defaults = self.table.iter().filter_map(|command| Some((command.default_shortcut()?, command.name())));
        let kept = defaults.filter(|(key, _)| self.bindings.iter().all(|(own, _)| own != key));
        let own = self.bindings.iter().filter_map(|(key, line)| Some((&**key, line.as_deref()?)));
        own.chain(kept).map(|(key, line)| Binding { key: key.to_owned(), line: line.to_owned() }).collect()
    }

    /// The key that now runs a command.
    pub fn shortcut_of(&self, command: &str) -> Option<String> {
        let own = self.bindings.iter().find(|(_, line)| line.as_deref() == Some(command)).map(|(key, _)| &**key);
        let default = self.table.get(command)?.default_shortcut();
        own.or(default.filter(|key| self.bindings.iter().all(|(own, _)| own != key))).map(str::to_owned)
    }

    pub(crate) fn bind_key(&mut self, key: &str, line: Option<String>) -> Outcome {
        let key = standard_spelling(key)?;
        self.bindings.retain(|(own, _)| *own != key);
        self.bindings.push((key, line));
        self.touch();
        Ok(())
    }
}

fn standard_spelling(key: &str) -> Outcome<String> {
    let lower = key.replace(' ', "").to_lowercase();
    let (held, last) = match lower.strip_suffix('+') {
        Some(rest) if rest.is_empty() || rest.ends_with('+') => (rest, "+"),
        _ => lower.rsplit_once('+').unwrap_or(("", &lower)),
    };
    let held: Vec<_> = held.split('+').filter(|word| !word.is_empty()).collect();
    let is_known = |word: &&str| MODIFIERS.iter().any(|(_, words)| words.contains(word));
    let is_function =
        last.strip_prefix('f').and_then(|rest| rest.parse::<u8>().ok()).is_some_and(|n| (1..=24).contains(&n));
    let is_mark = last.len() == 1 && last.as_bytes()[0].is_ascii_graphic();
    let named = NAMED_KEYS.iter().find(|name| name.eq_ignore_ascii_case(last)).map(|&name| name.to_owned());
    let last = named.or((is_function || is_mark).then(|| last.to_uppercase())).filter(|_| held.iter().all(is_known));
    let last =
        last.ok_or_else(|| Failure::at("key", format!("`{key}` is not a key such as `G`, `F5` or `Ctrl+Shift+Home`")))?;
    let modifiers = MODIFIERS.iter().filter(|(_, words)| held.iter().any(|word| words.contains(word)));
    Ok(modifiers.map(|(name, _)| format!("{name}+")).chain([last]).collect())
}
