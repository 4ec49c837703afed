//! Cuts a stream of text into statements as it arrives.

use super::Workbench;
use super::script::{Origin, Script};
use crate::Effect;
use pantin_files::{Diagnostic, Source};
use peabody::syntax::{Parser, Statement, StatementKind, Value};
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

/// The longest statement, which bounds what a stream that never finishes one can make us keep.
const MAX_STATEMENT_BYTES: usize = 16 << 20;

/// A statement from a stream, or the text that failed to be one.
#[derive(Clone, Debug)]
pub struct Fed(Result<(Arc<Source>, Range<usize>), Diagnostic>);

/// Takes text in pieces of any size, and gives whole statements that know their lines and columns.
///
/// After a syntax error it goes on from the next line.
#[derive(Debug)]
pub struct Feed {
    name: String,
    /// From the start of the line that the next statement starts on.
    text: String,
    first_line: usize,
    /// How much of the text is used up.
    used: usize,
    ready: VecDeque<Fed>,
}

impl Feed {
    /// `name` is what messages call the stream.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), text: String::new(), first_line: 1, used: 0, ready: VecDeque::new() }
    }

    /// Takes more text.
    pub fn push(&mut self, text: &str) {
        let is_start = self.first_line == 1 && self.text.is_empty();
        let text = if is_start { text.trim_start_matches('\u{feff}') } else { text };
        self.text.extend(text.split('\r'));
        if text.contains([';', '}', '\n']) || self.text.len() > MAX_STATEMENT_BYTES {
            self.cut(false);
        }
    }

    /// Says that no more will come, which makes a statement that lacks more than its `;` an error.
    pub fn close(&mut self) {
        self.cut(true);
    }

    /// The next whole statement.
    pub fn next_statement(&mut self) -> Option<Fed> {
        self.ready.pop_front()
    }

    /// The next whole statement, left where it is.
    pub fn peek(&self) -> Option<&Fed> {
        self.ready.front()
    }

    /// Whether a whole statement is waiting.
    pub fn has_statement(&self) -> bool {
        !self.ready.is_empty()
    }

    fn cut(&mut self, is_closed: bool) {
        let source = Arc::new(Source::new(&*self.name, &*self.text).starting_at_line(self.first_line));
        let line_ends: Vec<_> = self.text.match_indices('\n').map(|(at, _)| at + 1).collect();
        while self.used < self.text.len() {
            let parser = Parser::starting_at(&source, self.used);
            match if is_closed { parser.with_last_semicolon_optional() } else { parser }.next_statement() {
                Ok(Some(statement)) => {
                    self.used = statement.span.end;
                    self.ready.push_back(Fed(Ok((source.clone(), statement.span))));
                }
                Ok(None) => {
                    // An unfinished line may be a comment that goes on.
                    if line_ends.last() == Some(&self.text.len()) {
                        self.used = self.text.len();
                    }
                    break;
                }
                Err(error) => {
                    let line =
                        error.diagnostic.place.as_ref().map_or(0, |own| own.line.saturating_sub(self.first_line));
                    let line_end = line_ends.get(line).copied().filter(|_| !error.incomplete);
                    let Some(resume) = line_end.or(is_closed.then_some(self.text.len())) else { break };
                    self.used = resume;
                    self.ready.push_back(Fed(Err(error.diagnostic)));
                }
            }
        }
        let whole_lines = line_ends.partition_point(|&end| end <= self.used);
        let mut dropped = whole_lines.checked_sub(1).map_or(0, |last| line_ends[last]);
        self.first_line += whole_lines;
        if self.text.len() - self.used > MAX_STATEMENT_BYTES {
            let message = format!("a statement is over the limit of {} MiB", MAX_STATEMENT_BYTES >> 20);
            self.ready.push_back(Fed(Err(source.error(self.used, message))));
            self.first_line += line_ends.len() - whole_lines;
            self.used = self.text.len();
        }
        // What is kept of a line gives columns their numbers, which is not worth much copying for an endless one.
        if self.used - dropped > 1 << 16 || self.text.len() > MAX_STATEMENT_BYTES {
            dropped = self.used;
        }
        self.text.drain(..dropped);
        self.used -= dropped;
    }
}

impl Workbench {
    /// Whether a statement can run without cancelling a question or a drag. Queries and view commands always can.
    pub fn can_run_now(&self, fed: &Fed) -> bool {
        let Ok((source, span)) = &fed.0 else { return true };
        let is_harmless =
            || match Parser::starting_at(source, span.start).with_last_semicolon_optional().next_statement() {
                Ok(Some(Statement { kind: StatementKind::Call { name, arguments }, .. })) => {
                    let asks = arguments.iter().any(|own| own.evaluate(source, &self.variables) == Ok(Value::Ask));
                    let effect = self.table.get(&name.text).map(|command| command.effect());
                    name.text == "quit" || !(asks || matches!(effect, Some(Effect::Edit | Effect::Control)))
                }
                Ok(Some(Statement { kind: StatementKind::Assign { .. }, .. })) => true,
                _ => false,
            };
        !self.is_busy() || is_harmless()
    }

    /// Runs a statement from a stream, or reports its syntax error.
    pub fn run_fed(&mut self, fed: Fed) -> Result<(), Diagnostic> {
        match fed.0 {
            Ok((source, span)) => self.run_scripts(vec![Script::part(source, span, Origin::Text)], None),
            Err(error) => self.conclude(Err(error)),
        }
    }
}
