//! Running scripts.
//!
//! Scripts that read scripts are kept on a stack of their own, not on the program's. That is what lets `$` put the
//! whole stack aside until the user has answered.

use super::history::Checkpoint;
use super::invocation::Invocation;
use super::saving::SAVED_MARK;
use super::{Quit, Workbench};
use crate::{Call, Outcome};
use pantin_files::{Diagnostic, FilePath, Place, Severity, Source};
use peabody::syntax::{Parser, Statement, StatementKind, Variables};
use std::ops::Range;
use std::sync::Arc;

/// How deeply scripts can read scripts.
const MAX_DEPTH: usize = 64;
/// How many scripts can be read by way of one that the outermost reads. Each level of a few small files can double it.
const MAX_SCRIPTS_READ: usize = 10_000;
/// Names JCL that nobody wrote, so that a place in it would tell the user nothing.
pub(super) const UNWRITTEN: &str = "<command>";

/// Where a statement came from.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Origin {
    /// A menu, a key or the typed line.
    User,
    /// The command line, a stream or a program.
    Text,
    /// The workbench itself, which does not echo what it tells itself.
    Own,
    File(FilePath),
}

impl Origin {
    pub(super) fn file(&self) -> Option<&FilePath> {
        if let Self::File(file) = self { Some(file) } else { None }
    }
}

pub(super) struct Script {
    source: Arc<Source>,
    /// The bytes that have yet to be run.
    rest: Range<usize>,
    origin: Origin,
    /// For a file, which is all or nothing: how things stood before it.
    before: Option<(Checkpoint, Variables)>,
    /// Its file, with links and detours resolved.
    real_file: Option<FilePath>,
    /// Whether it is being opened as a scene, so that neither it nor what it reads may act outside the scene.
    is_scene: bool,
}

impl Script {
    pub(super) fn part(source: Arc<Source>, rest: Range<usize>, origin: Origin) -> Self {
        Self { source, rest, origin, before: None, real_file: None, is_scene: false }
    }

    pub(super) fn whole(source: Source, origin: Origin) -> Self {
        let rest = 0..source.text().len();
        Self::part(Arc::new(source), rest, origin)
    }

    fn next_statement(&mut self) -> Result<Option<Statement>, Diagnostic> {
        if self.rest.is_empty() {
            return Ok(None);
        }
        let statement =
            Parser::starting_at(&self.source, self.rest.start).with_last_semicolon_optional().next_statement()?;
        self.rest.start = statement.as_ref().map_or(self.rest.end, |statement| statement.span.end);
        Ok(statement)
    }
}

impl Workbench {
    /// Runs JCL, up to its first error. Each statement is a step of its own.
    pub fn run(&mut self, text: &str) -> Result<(), Diagnostic> {
        self.run_source(Source::new("<text>", text))
    }

    /// Like [`run`](Self::run), for text with a name that messages will call it by.
    pub fn run_source(&mut self, source: Source) -> Result<(), Diagnostic> {
        self.run_scripts(vec![Script::whole(source, Origin::Text)], None)
    }

    /// Runs a line that the user typed. The last `;` may be left off, missing arguments are asked for, and a command's
    /// name alone is like choosing it from its menu.
    pub fn type_line(&mut self, line: &str) -> Result<(), Diagnostic> {
        let words: Vec<_> = line.trim().trim_end_matches(';').split_whitespace().collect();
        let name = words.join("_");
        if self.table.get(&name).is_some() || (words.len() == 1 && peabody::Name::new(&name).is_ok()) {
            return self.ask(&name);
        }
        let end = if line.trim_end().ends_with([';', '}']) { "" } else { ";" };
        let source = Source::new("<typed>", format!("{}{end}", line.trim_end()));
        self.run_scripts(vec![Script::whole(source, Origin::User)], None)
    }

    /// Runs one command. It is run as the JCL that is recorded for it, so a replay gives just the same.
    pub fn call(&mut self, call: &Call) -> Result<(), Diagnostic> {
        self.call_from(Origin::Text, call)
    }

    pub(super) fn call_from(&mut self, origin: Origin, call: &Call) -> Result<(), Diagnostic> {
        match call.with_plain_rotations().to_jcl(self) {
            Ok(text) => self.run_scripts(vec![Script::whole(Source::new(UNWRITTEN, text), origin)], None),
            Err(error) => self.conclude(Err(error)),
        }
    }

    /// Reads a file of any format as `read_file` does. Its name is relative to the working folder.
    pub fn read(&mut self, file: impl Into<FilePath>) -> Result<(), Diagnostic> {
        let file = file.into();
        // As one built-in file names another, so that no file of that name in the working folder is taken for it.
        let origin = if let FilePath::BuiltIn(_) = file {
            Origin::File(FilePath::BuiltIn((UNWRITTEN, b"")))
        } else {
            Origin::Text
        };
        self.call_from(origin, &Call::new("read_file").with(file))
    }

    /// Runs a stack of scripts, after the command that they were waiting on.
    pub(super) fn run_scripts(
        &mut self,
        mut scripts: Vec<Script>,
        first: Option<Invocation>,
    ) -> Result<(), Diagnostic> {
        let is_outermost = self.begin_counting_warnings();
        let mut outcome = first.map_or(Ok(()), |invocation| self.start(invocation, &mut scripts));
        while outcome.is_ok() && !scripts.is_empty() {
            outcome = self.advance(&mut scripts);
        }
        self.abandon(scripts);
        if is_outermost {
            self.finish_counting_warnings();
        }
        self.conclude(outcome)
    }

    /// Takes back what the files among unfinished scripts have done.
    pub(super) fn abandon(&mut self, scripts: Vec<Script>) {
        if let Some((checkpoint, variables)) = scripts.into_iter().find_map(|script| script.before) {
            self.variables = variables;
            self.roll_back(checkpoint);
        }
    }

    /// Reports the error of the outermost command. Those inside it are its handler's to deal with.
    pub(super) fn conclude(&mut self, mut outcome: Result<(), Diagnostic>) -> Result<(), Diagnostic> {
        if let Err(error) = &mut outcome {
            error.place.take_if(|place| place.file == UNWRITTEN);
        }
        if self.running.is_empty() && !self.is_previewing() {
            self.frame_scene();
            if self.host.is_interactive() {
                // The window is about to work this frame out, and what that finds belongs with the command.
                self.environment();
            }
            self.report_scene_warnings();
            if let Err(error) = &outcome {
                self.report(error.clone());
            }
        }
        outcome
    }

    /// Runs the next statement of the innermost script, or finishes that script.
    fn advance(&mut self, scripts: &mut Vec<Script>) -> Result<(), Diagnostic> {
        let Some(script) = scripts.last_mut() else { return Ok(()) };
        let statement = if self.quit == Some(Quit::Script) { None } else { script.next_statement()? };
        let Some(statement) = statement else {
            if let Some(Script { before: Some((checkpoint, _)), origin: Origin::File(file), source, .. }) =
                scripts.pop()
            {
                let is_whole_scene = checkpoint.has_no_figures() && scripts.iter().all(|own| own.before.is_none());
                if let FilePath::Disk(path) = &file
                    && is_whole_scene
                    && source.text().starts_with(SAVED_MARK)
                {
                    self.state.lineage = self.revision;
                    self.set_document(Some(path));
                }
                self.known_files.end_script(&file);
                self.merge_steps(checkpoint, format!("read {file}"));
            }
            return Ok(());
        };
        let (source, origin) = (script.source.clone(), script.origin.clone());
        let place = || source.place(statement.span.start);
        if origin.file().is_some() {
            let fraction = statement.span.start as f64 / source.text().len() as f64;
            self.progress(source.name(), Some(fraction)).map_err(|failure| failure.diagnostic.or_at(place))?;
        }
        match &statement.kind {
            StatementKind::Call { name, arguments } => {
                let outcome = self.bind(name, arguments, &source, &origin).and_then(|invocation| {
                    if invocation.command.is_barred_from_scenes() && scripts.iter().any(|own| own.is_scene) {
                        return Err(source.error(name.offset, barred(&name.text)));
                    }
                    self.start(invocation, scripts)
                });
                let makes_motion = name.text.starts_with("create_") && name.text.ends_with("_motion");
                match (outcome, scripts.last_mut()) {
                    (Err(error), Some(script)) if makes_motion && source.text().starts_with(SAVED_MARK) => {
                        self.leave_motion_out(script, error)
                    }
                    (outcome, _) => outcome,
                }
            }
            StatementKind::Assign { name, value } => {
                let value = value.evaluate(&source, &self.variables)?;
                self.variables.set(&*name.text, value);
                Ok(())
            }
            _ => self.run_peabody(&statement, &source, &origin).map_err(|error| error.or_at(place)),
        }
    }

    /// Release 1 could save a motion that cannot be made again, and the rest of such a scene is still the user's work.
    fn leave_motion_out(&mut self, script: &mut Script, mut error: Diagnostic) -> Result<(), Diagnostic> {
        const MUTE: &str = "mute_motion(0);";
        (error.severity, error.message) = (Severity::Warning, format!("this motion is left out: {}", error.message));
        self.report(error);
        let rest = &script.source.text()[script.rest.clone()];
        script.rest.start += rest.trim_start().strip_prefix(MUTE).map_or(0, |after| rest.len() - after.len());
        self.call_from(Origin::Own, &Call::new("skip_motion_numbers"))
    }

    /// Runs a command, or puts it and the scripts aside until it has its arguments.
    fn start(&mut self, invocation: Invocation, scripts: &mut Vec<Script>) -> Result<(), Diagnostic> {
        if let Some(blank) = invocation.first_blank() {
            self.check_arguments(&invocation, blank)?;
            if !self.can_ask() {
                let name = invocation.command.parameters()[blank].name;
                let error = Diagnostic::error(format!("`$` asks for `{name}`, and there is no window to ask in"));
                return Err(error.or_at(|| invocation.place_of(Some(blank))));
            }
            return match self.fill_obvious(invocation) {
                filled if filled.first_blank().is_none() => self.start(filled, scripts),
                waiting => {
                    self.wait(waiting, std::mem::take(scripts));
                    Ok(())
                }
            };
        }
        if let Some(outcome) = self.make_in_place_of_pose(&invocation) {
            return outcome;
        }
        let (source, offset) =
            (invocation.source.clone(), invocation.slots.iter().flatten().find_map(|own| own.offset));
        let offset = offset.unwrap_or(invocation.offset);
        match self.invoke(invocation)? {
            Some(file) => self.open(file, scripts, || source.place(offset)),
            None => Ok(()),
        }
    }

    fn open(&mut self, file: FilePath, scripts: &mut Vec<Script>, place: impl Fn() -> Place) -> Result<(), Diagnostic> {
        let depth = self.running.len() + scripts.iter().filter(|own| own.before.is_some()).count();
        self.scripts_read = if depth <= 1 { 0 } else { self.scripts_read + 1 };
        if self.scripts_read > MAX_SCRIPTS_READ {
            let message = format!("scripts read one another over the limit of {MAX_SCRIPTS_READ} times");
            return Err(Diagnostic::error(message).or_at(place));
        }
        let real_file = match &file {
            FilePath::Disk(path) => path.canonicalize().map_or_else(|_| file.clone(), FilePath::Disk),
            _ => file.clone(),
        };
        let source =
            check_not_open(&real_file, scripts).map_err(|failure| failure.diagnostic).and_then(|()| file.read_text());
        let mut script = Script::whole(source.map_err(|error| error.or_at(place))?, Origin::File(file));
        self.report_all(Vec::from_iter(script.source.encoding_warning()));
        script.before = Some((self.checkpoint(), self.variables.clone()));
        self.known_files.begin_script(&real_file, &script.source);
        script.real_file = Some(real_file);
        script.is_scene = script.source.text().starts_with(SAVED_MARK)
            || self.running.iter().any(|own| own.command.name() == "open_scene");
        scripts.push(script);
        Ok(())
    }
}

fn barred(command: &str) -> String {
    format!(
        "`{command}` acts outside the scene, which opening a scene never does; put it in a script of its own, and run \
         that with `read_file`"
    )
}

fn check_not_open(wanted: &FilePath, scripts: &[Script]) -> Outcome {
    let open: Vec<_> =
        scripts.iter().filter(|own| own.real_file.is_some()).filter_map(|own| own.origin.file()).collect();
    if let Some(first) = scripts.iter().filter_map(|own| own.real_file.as_ref()).position(|own| own == wanted) {
        let through: Vec<_> = open[first + 1..].iter().map(|own| format!(", through `{own}`")).collect();
        return Err(crate::Failure::new(format!("`{}` reads itself{}", open[first], through.concat())));
    }
    if open.len() >= MAX_DEPTH {
        return Err(crate::Failure::new(format!("scripts read one another more than {MAX_DEPTH} deep")));
    }
    Ok(())
}
