//! Peabody statements among a script's commands.

use super::Workbench;
use super::record::{Entry, Piece};
use super::script::Origin;
use crate::Outcome;
use pantin_files::{Diagnostic, FilePath, FilesRead, Source};
use pantin_sim::timeline::Channel;
use peabody::syntax::{Statement, StatementKind};
use peabody::{Environment, Extensions, FigureId, Reader};
use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

/// The block whose statements are read together, as those of an environment file are.
pub(crate) const ENVIRONMENT_BLOCK: &str = "environment";
/// The name of such a block whose figures are at rest as they stand. Solving them again could only move them.
pub(super) const SETTLED: &str = "settled";

impl Workbench {
    /// The fields and blocks that this program adds to peabody, to add more.
    pub fn extensions_mut(&mut self) -> &mut Extensions {
        &mut self.extensions
    }

    /// For a handler: reads peabody into the scene, and reports the warnings.
    pub(crate) fn read_peabody(
        &mut self,
        read: impl FnOnce(Reader, &mut Environment) -> Result<peabody::Outcome, Diagnostic>,
    ) -> Outcome {
        self.read_into(None, read)
    }

    /// Like [`read_peabody`](Self::read_peabody), for a file that only poses one figure.
    pub(crate) fn read_pose(
        &mut self,
        id: FigureId,
        read: impl FnOnce(Reader, &mut Environment) -> Result<peabody::Outcome, Diagnostic>,
    ) -> Outcome {
        self.read_into(Some(Channel::Whole(id)), read)
    }

    fn read_into(
        &mut self,
        posed: Option<Channel>,
        read: impl FnOnce(Reader, &mut Environment) -> Result<peabody::Outcome, Diagnostic>,
    ) -> Outcome {
        self.touch();
        let before = self.start_environment().clone();
        let reader = Reader::new(&self.state.finder).extended(&self.extensions);
        let (scene, read) = (&mut self.state.scene, |environment: &mut _| read(reader, environment));
        let outcome = match posed {
            Some(part) => scene.pose(&[part], read),
            None => scene.edit(read),
        }?;
        self.report_all(outcome.warnings);
        self.report_all(pantin_study::Settings::warnings(self.start_environment(), &before));
        Ok(())
    }

    pub(super) fn run_peabody(
        &mut self,
        statement: &Statement,
        source: &Arc<Source>,
        origin: &Origin,
    ) -> Result<(), Diagnostic> {
        self.interrupt();
        let (before, variables) = (self.snapshot(), self.variables.clone());
        let (whole, inputs) = (environment_inside(statement), FilesRead::watch_this_thread());
        let outcome = self.read_peabody(|reader, environment| match whole {
            Some(inside) => reader.read_statements(environment, inside, source, origin.file()),
            None => reader.run_statement(environment, statement, source, origin.file(), &variables),
        });
        if let Err(failure) = outcome {
            self.restore(before);
            return Err(failure.diagnostic);
        }
        if matches!(&statement.kind, StatementKind::Block(block) if whole.is_some() && block.name.is_some()) {
            self.state.scene.keep_new_postures(before.scene.start());
        }
        self.known_files.note_all(&inputs);
        let text = if whole.is_some() { "" } else { &source.text()[statement.span.clone()] };
        let words: HashSet<_> = text.split(|character| !peabody::Name::may_hold(character)).collect();
        let used = variables.names().into_iter().filter(|name| words.contains(name));
        let assignments = used.filter_map(|name| Some(format!("{name} = {};", variables.get(name)?)));
        let assignments = assignments.map(|text| (0..text.len(), Arc::new(Source::new("", text))));
        let statements = assignments.chain([(statement.span.clone(), source.clone())]);
        let entries: Vec<_> = statements
            .map(|(span, source)| Entry::Statement(self.with_files_found(&source, span, origin.file())))
            .collect();
        self.finish_edit("peabody statement".to_owned(), before, entries);
        self.follow_scene();
        Ok(())
    }

    /// Cuts the names of files out of a statement, so that a script in another folder can name them anew.
    fn with_files_found(&self, source: &Arc<Source>, span: Range<usize>, script: Option<&FilePath>) -> Vec<Piece> {
        const ENCLOSERS: [(&str, &str); 4] = [("\"", "\""), ("'''", "'''"), ("/*", "*/"), ("//", "\n")];
        let mut pieces = Vec::new();
        let (text, mut start, mut at) = (&source.text()[..span.end], span.start, span.start);
        while let Some(mark) = text[at..].find(['"', '\'', '/']).map(|found| at + found) {
            let Some((open, close)) = ENCLOSERS.iter().find(|(open, _)| text[mark..].starts_with(open)) else {
                at = mark + 1;
                continue;
            };
            let Some((inside, _)) = text[mark + open.len()..].split_once(close) else { break };
            at = mark + open.len() + inside.len() + close.len();
            let found = (*open == "\"" && inside.contains('.')).then(|| self.finder().find(inside, script)).flatten();
            if let Some(file) = found {
                pieces.extend([Piece::Excerpt(source.clone(), start..mark), Piece::file(&file)]);
                start = at;
            }
        }
        pieces.push(Piece::Excerpt(source.clone(), start..span.end));
        pieces
    }
}

/// The statements inside `environment { }`.
fn environment_inside(statement: &Statement) -> Option<&[Statement]> {
    let StatementKind::Block(block) = &statement.kind else { return None };
    let is_whole = block.kind.text == ENVIRONMENT_BLOCK && block.name.as_ref().is_none_or(|name| name.text == SETTLED);
    block.body.as_deref().filter(|_| is_whole)
}
