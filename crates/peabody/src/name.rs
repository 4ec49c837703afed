//! Legal names.

use crate::ModelError;
use std::borrow::Borrow;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

/// A name that the language can spell: letters of any script, digits and `_`, not starting with a digit.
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
        text.starts_with(Self::may_start_with) && text.chars().all(Self::may_hold)
    }

    pub(crate) fn may_start_with(character: char) -> bool {
        character == '_' || unicode_ident::is_xid_start(character)
    }

    /// Whether a name may have this character after its first.
    pub fn may_hold(character: char) -> bool {
        unicode_ident::is_xid_continue(character)
    }

    /// Turns each illegal character into `_`, and puts one before a leading digit.
    pub fn legalize(text: &str) -> Self {
        let rest: String = text.chars().map(|c| if Self::may_hold(c) { c } else { '_' }).collect();
        Self(if rest.starts_with(Self::may_start_with) { rest } else { format!("_{rest}") }.into())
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
        for (text, legal) in [("tool-0", "tool_0"), ("Rig:Hips", "Rig_Hips"), ("3d", "_3d"), ("", "_"), ("€", "_")] {
            assert_eq!(&*Name::legalize(text), legal);
            assert!(Name::new(text).is_err() && Name::new(legal).is_ok());
        }
    }

    #[test]
    fn letters_of_any_script_are_legal() {
        for text in ["größe", "e\u{301}", "左人指１", "плечо_2", "कंधा", "كتف"] {
            assert_eq!(&*Name::new(text).unwrap(), text);
        }
        assert_eq!(&*Name::legalize("１ 腕.L"), "_１_腕_L");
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
