//! Legal names.

use crate::ModelError;
use std::borrow::Borrow;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

/// A name that the language can spell: ASCII letters, digits and `_`, not starting with a digit.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(Arc<str>);

impl Name {
    /// Accepts `text` only if it is legal.
    pub fn new(text: &str) -> Result<Self, ModelError> {
        if Self::is_legal(text) {
            return Ok(Self(text.into()));
        }
        Err(ModelError::IllegalName { text: text.to_owned(), legal: Self::legalize(text) })
    }

    pub(crate) fn is_legal(text: &str) -> bool {
        let starts_well = text.starts_with(|first: char| !first.is_ascii_digit());
        starts_well && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    }

    /// Turns each illegal character into `_`, and puts one before a leading digit.
    pub fn legalize(text: &str) -> Self {
        let lead = text.chars().next().is_none_or(|first| first.is_ascii_digit()).then_some('_');
        let rest = text.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' });
        Self(lead.into_iter().chain(rest).collect::<String>().into())
    }

    /// This name if it is free, or else the first free one of `name2`, `name3`, and so on.
    pub fn unique(&self, is_taken: impl Fn(&str) -> bool) -> Self {
        if !is_taken(self) {
            return self.clone();
        }
        let numbered = |number: usize| format!("{self}{number}");
        // Doubling then halving finds the end of a run of copies without trying each of them.
        let (mut taken, mut free) = (1, 2);
        while is_taken(&numbered(free)) {
            (taken, free) = (free, free * 2);
        }
        while free - taken > 1 {
            let middle = taken.midpoint(free);
            *(if is_taken(&numbered(middle)) { &mut taken } else { &mut free }) = middle;
        }
        Self(numbered(free).into())
    }
}

impl Deref for Name {
    type Target = str;
    fn deref(&self) -> &str {
        &self.0
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        self
    }
}

impl Borrow<str> for Name {
    fn borrow(&self) -> &str {
        self
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn illegal_text_is_refused_or_repaired() {
        for (text, legal) in [("tool-0", "tool_0"), ("Rig:Hips", "Rig_Hips"), ("3d", "_3d"), ("", "_"), ("é", "_")] {
            assert_eq!(&*Name::legalize(text), legal);
            assert!(Name::new(text).is_err() && Name::new(legal).is_ok());
        }
    }

    #[test]
    fn repeats_are_numbered_from_two() {
        let mut names: Vec<Name> = Vec::new();
        for _ in 0..7 {
            names.push(Name::legalize("box").unique(|name| names.iter().any(|taken| &**taken == name)));
        }
        assert_eq!(names.join(" "), "box box2 box3 box4 box5 box6 box7");
    }
}
