//! What the workbench says: results, warnings, the message log and the status line.

use super::Workbench;
use crate::{Failure, Outcome};
use pantin_files::{Diagnostic, Severity};
use std::collections::{HashSet, VecDeque};
use std::fmt::Display;

const MAX_MESSAGES: usize = 2000;
/// A posture or a large result is cut to this in the log. The host gets results whole.
const LONGEST_MESSAGE: usize = 20_000;
/// So that the first of a file's warnings are not lost among the rest.
const MOST_WARNINGS: usize = 100;

/// The warnings of one file or line, with all that it reads.
#[derive(Default)]
pub(super) struct WarningCount {
    shown: usize,
    hidden: usize,
    wordings: HashSet<String>,
}

impl WarningCount {
    /// Past the limit, a warning of a new kind is still shown, so that a flood of one kind hides no other.
    fn admits(&mut self, message: &str) -> bool {
        let outside_names = message.split('`').step_by(2).flat_map(str::chars);
        let wording = outside_names.filter(|letter| letter.is_alphabetic()).collect();
        let is_shown = self.shown < 2 * MOST_WARNINGS && (self.wordings.insert(wording) || self.shown < MOST_WARNINGS);
        *(if is_shown { &mut self.shown } else { &mut self.hidden }) += 1;
        is_shown
    }
}

/// What a line of the log is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MessageKind {
    /// A command that was run from outside any file.
    Command,
    /// What a query printed.
    Result,
    /// What happened, in words.
    Note,
    /// A warning.
    Warning,
    /// An error.
    Error,
}

/// An entry of the message log.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// Counts up from 0 for as long as the workbench lives.
    pub number: u64,
    /// What it is.
    pub kind: MessageKind,
    /// One line or several.
    pub text: String,
}

impl Workbench {
    /// The latest messages, oldest first.
    pub fn messages(&self) -> &VecDeque<Message> {
        &self.messages
    }

    /// The latest message in one line, without its place.
    pub fn status(&self) -> &str {
        &self.status
    }

    /// Prints a query's result, which is usually a `serde_json::json!` object.
    pub fn print(&mut self, result: impl Display) {
        let line = result.to_string();
        self.host.print(&line);
        self.log(MessageKind::Result, line);
    }

    /// Says something in the status line and the log.
    pub fn say(&mut self, note: impl Display) {
        if self.is_previewing() {
            return;
        }
        self.log(MessageKind::Note, note.to_string());
    }

    /// Warns about the running command.
    pub fn warn(&mut self, message: impl Display) {
        self.warn_at("", message);
    }

    /// Warns about the argument that the running command was given for `parameter`.
    pub fn warn_at(&mut self, parameter: &str, message: impl Display) {
        let mut warning = Diagnostic::warning(message);
        if let Some(invocation) = self.running.last() {
            warning = warning.or_at(|| invocation.place_of(invocation.index_of(parameter)));
        }
        self.report(warning);
    }

    /// Passes on a warning or an error. One with no place gets that of the running command.
    pub fn report(&mut self, mut diagnostic: Diagnostic) {
        if self.is_previewing() {
            return;
        }
        if diagnostic.severity == Severity::Warning
            && self.warning_count.as_mut().is_some_and(|count| !count.admits(&diagnostic.message))
        {
            return;
        }
        if let Some(invocation) = self.running.last() {
            diagnostic = diagnostic.or_at(|| invocation.place_of(None));
        }
        diagnostic.place.take_if(|place| place.file == super::script::UNWRITTEN);
        self.host.report(&diagnostic);
        let kind = if diagnostic.severity == Severity::Warning { MessageKind::Warning } else { MessageKind::Error };
        self.log(kind, diagnostic.to_string());
        self.set_status(&diagnostic.message);
    }

    pub(crate) fn report_all(&mut self, warnings: Vec<Diagnostic>) {
        warnings.into_iter().for_each(|warning| self.report(warning));
    }

    /// For the warnings of a file that is read again and again: passes on those that the log does not hold yet.
    pub fn report_unless_logged(&mut self, warnings: &[Diagnostic]) {
        for warning in warnings {
            let text = warning.to_string();
            if self.messages.iter().all(|message| message.text != text) {
                self.report(warning.clone());
            }
        }
    }

    /// False if they are being counted already.
    pub(super) fn begin_counting_warnings(&mut self) -> bool {
        let is_first = self.warning_count.is_none();
        self.warning_count.get_or_insert_default();
        is_first
    }

    pub(super) fn finish_counting_warnings(&mut self) {
        if let Some(WarningCount { hidden: hidden @ 1.., .. }) = self.warning_count.take() {
            self.warn(format!("there are {hidden} more warnings"));
        }
    }

    /// For long work: shows how far it has come, and fails if the user has cancelled it.
    pub fn progress(&mut self, label: &str, fraction: Option<f64>) -> Outcome {
        if self.host.progress(label, fraction).is_break() { Err(Failure::new("cancelled")) } else { Ok(()) }
    }

    pub(super) fn echo(&mut self, statement: String) {
        self.log(MessageKind::Command, statement);
    }

    fn log(&mut self, kind: MessageKind, mut text: String) {
        if text.len() > LONGEST_MESSAGE {
            text.truncate(text.floor_char_boundary(LONGEST_MESSAGE));
            text.push('…');
        }
        self.set_status(&text);
        let number = self.messages.back().map_or(0, |last| last.number + 1);
        if self.messages.len() == MAX_MESSAGES {
            self.messages.pop_front();
        }
        self.messages.push_back(Message { number, kind, text });
    }

    fn set_status(&mut self, text: &str) {
        self.touch();
        self.status = text.lines().next().unwrap_or_default().chars().take(300).collect();
    }
}
