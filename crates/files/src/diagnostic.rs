//! Errors and warnings as people read them: the place, the cause, and the line itself.

use std::fmt;

/// Whether the work went on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The work went on.
    Warning,
    /// The work was abandoned.
    Error,
}

/// A position in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The file's name as the user knows it.
    pub file: String,
    /// Counted from 1; 0 where the file has no lines or the whole file is meant.
    pub line: usize,
    /// Counted in characters from 1.
    pub column: usize,
    pub(crate) excerpt: String,
    pub(crate) caret: usize,
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether the work went on.
    pub severity: Severity,
    /// The cause.
    pub message: String,
    /// Where it lies, if that is known.
    pub place: Option<Box<Place>>,
}

impl Diagnostic {
    /// An error with no place yet.
    pub fn error(message: impl fmt::Display) -> Self {
        Self { severity: Severity::Error, message: message.to_string(), place: None }
    }

    /// A warning with no place yet.
    pub fn warning(message: impl fmt::Display) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    /// Gives it `place`, unless it has one.
    pub fn or_at(mut self, place: impl FnOnce() -> Place) -> Self {
        self.place.get_or_insert_with(|| Box::new(place()));
        self
    }

    /// Blames a whole file, unless it has a place.
    pub fn in_file(self, file: impl fmt::Display) -> Self {
        self.or_at(|| Place { file: file.to_string(), line: 0, column: 0, excerpt: String::new(), caret: 0 })
    }

    /// Adds the valid name nearest to `wrong`, if there is one.
    pub fn suggest<S: AsRef<str>>(mut self, wrong: &str, valid: impl IntoIterator<Item = S>) -> Self {
        if let Some(name) = nearest(wrong, valid) {
            self.message = format!("{}; did you mean `{}`?", self.message, name.as_ref());
        }
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let severity = match self.severity {
            Severity::Warning => "warning",
            Severity::Error => "error",
        };
        let message = printable(&self.message);
        match self.place.as_deref() {
            None => write!(f, "{severity}: {message}"),
            Some(Place { file, line: 0, .. }) => write!(f, "{}: {severity}: {message}", printable(file)),
            Some(Place { file, line, column, excerpt, caret }) => {
                writeln!(f, "{}:{line}:{column}: {severity}: {message}", printable(file))?;
                write!(f, "    {}\n    {}^", printable(excerpt), " ".repeat(*caret))
            }
        }
    }
}

impl std::error::Error for Diagnostic {}

/// Text from a file must not steer the terminal that shows it.
fn printable(text: &str) -> String {
    let shown = |c: char| match c {
        '\t' => ' ',
        '\n' => c,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(shown).collect()
}

/// The name in `valid` that `wrong` most likely means, unless none is alike.
pub fn nearest<S: AsRef<str>>(wrong: &str, valid: impl IntoIterator<Item = S>) -> Option<S> {
    const LEAST_LIKENESS: f64 = 0.34;
    const LONGEST_COMPARED: usize = 100;
    let comparable = |name: &str| name.chars().take(LONGEST_COMPARED).collect::<String>().to_lowercase();
    let wrong = comparable(wrong);
    let mut best = None;
    let mut best_likeness = LEAST_LIKENESS;
    for candidate in valid {
        let name = comparable(candidate.as_ref());
        let is_part = wrong.len() >= 3 && name.contains(&wrong);
        let likeness = strsim::normalized_damerau_levenshtein(&wrong, &name) + if is_part { 0.25 } else { 0.0 };
        if likeness > best_likeness {
            (best, best_likeness) = (Some(candidate), likeness);
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_only_names_that_are_alike() {
        let names = ["move_hand", "move_foot", "play", "left_upper_arm"];
        assert_eq!(nearest("move_hnad", names), Some("move_hand"));
        assert_eq!(nearest("PLAY", names), Some("play"));
        assert_eq!(nearest("arm", names), Some("left_upper_arm"));
        assert_eq!(nearest("zzz", names), None);
    }

    #[test]
    fn control_characters_do_not_reach_the_terminal() {
        assert_eq!(Diagnostic::error("a\u{1b}[2Jb").in_file("x").to_string(), "x: error: a\u{fffd}[2Jb");
    }
}
