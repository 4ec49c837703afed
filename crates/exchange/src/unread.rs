//! What a file holds and its reader does not read.
//!
//! A reader notes everything that it passes over, unless that is known to be harmless. So a thing that nobody thought
//! of is named to the user, and not lost in silence.

use crate::reading::Reading;
use pantin_files::Diagnostic;
use std::fmt::Display;

const MOST_NAMED: usize = 12;

/// The things of one file.
#[derive(Default)]
pub(crate) struct Unread {
    /// Each where it was first met. One more than are named, at most.
    things: Vec<Diagnostic>,
}

impl Unread {
    /// `blame` gives the thing's name its place.
    pub(crate) fn note(&mut self, thing: impl Display, blame: impl FnOnce(String) -> Diagnostic) {
        if self.things.len() <= MOST_NAMED {
            let thing = thing.to_string();
            if self.things.iter().all(|known| known.message != thing) {
                self.things.push(blame(thing));
            }
        }
    }

    /// Names them in one warning, but for those that another file of the same import has brought up.
    pub(crate) fn report(mut self, reading: &mut Reading<'_>) {
        self.things.retain(|thing| reading.is_news(&thing.message));
        let mut names: Vec<_> = self.things.iter().map(|thing| thing.message.as_str()).collect();
        if let Some(last) = names.get_mut(MOST_NAMED) {
            *last = "and more";
        }
        let message = format!("Pantin does not read, and leaves out: {}", names.join(", "));
        if let Some(mut first) = self.things.into_iter().next() {
            first.message = message;
            reading.warn(first);
        }
    }
}

/// Whether `name` is one of the words of `list`. A word that ends in `*` stands for all that start like it.
pub(crate) fn is_among(name: &str, list: &str) -> bool {
    list.split_whitespace().any(|word| word.strip_suffix('*').map_or(word == name, |start| name.starts_with(start)))
}
