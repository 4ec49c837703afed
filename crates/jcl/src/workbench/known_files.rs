//! The files that this session has read or written, so that a command replaces neither an input nor another's work.

use super::Workbench;
use super::invocation::Invocation;
use super::saving::SAVED_MARK;
use super::script::{Origin, UNWRITTEN};
use crate::{Argument, Command, Failure, Kind, Outcome};
use pantin_files::{Diagnostic, FilePath, FilesRead, Source, Stamp, keep_their_version};
use std::collections::HashMap;
use std::path::{Path, PathBuf};

/// What a file is to this session, which decides what may be written over it.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Scene,
    Script,
    /// Of another of Pantin's own kinds, which are written back whole.
    Editable,
    /// Such as a mesh, a recording, a table or a picture. Writing it back would lose what was not read.
    Material,
    /// Made by this session.
    Output,
}

impl Role {
    fn by_extension(path: &Path) -> Self {
        let native = [peabody::Reader::FILE_EXTENSIONS, &[pantin_terrain::EXTENSION, "patch", "grid"]].concat();
        if native.contains(&&*FilePath::from(path).extension()) { Self::Editable } else { Self::Material }
    }

    /// `extensions` are those that the command's file usually has.
    fn gives_way_to(self, command: &Command, extensions: &[&str], path: &Path) -> bool {
        let is_same_kind = extensions.contains(&&*FilePath::from(path).extension());
        match self {
            Self::Scene => is_same_kind && command.saves_scenes,
            Self::Script => is_same_kind && !command.saves_scenes,
            Self::Editable => is_same_kind,
            Self::Material => false,
            Self::Output => true,
        }
    }
}

#[derive(Clone, Copy)]
struct Known {
    role: Role,
    /// As it was last read or written. Nothing for a file that is never written.
    stamp: Option<Stamp>,
}

#[derive(Default)]
pub(super) struct KnownFiles {
    /// By their real paths.
    files: HashMap<PathBuf, Known>,
    /// Scripts as they were when they began to run.
    unfinished: HashMap<PathBuf, Known>,
    /// A command that found its file changed, while the user is asked about that.
    held: Option<(PathBuf, Invocation)>,
    is_confirmed: bool,
}

impl KnownFiles {
    fn get(&self, path: &Path) -> Option<Known> {
        self.files.get(&path.canonicalize().ok()?).copied()
    }

    fn set(&mut self, path: &Path, known: Known) {
        self.files.extend(path.canonicalize().ok().filter(|real| real.is_file()).map(|real| (real, known)));
    }

    /// What there is to know of a file that has just been read. An output stays one until somebody changes it.
    fn after_reading(&self, path: &Path, role: Role) -> Known {
        let output = self.get(path).filter(|known| known.role == Role::Output && known.stamp == Stamp::of(path));
        output.unwrap_or_else(|| Known { role, stamp: (role != Role::Material).then(|| Stamp::of(path)).flatten() })
    }

    pub(super) fn note_all(&mut self, read: &FilesRead) {
        // A script is noted by whatever runs it, which alone can tell that it is a scene.
        for path in read.paths().into_iter().filter(|path| FilePath::from(path).extension() != "jcl") {
            self.set(&path, self.after_reading(&path, Role::by_extension(&path)));
        }
    }

    /// What was known of it stands until it has run to its end, since it may yet be taken back.
    pub(super) fn begin_script(&mut self, real_file: &FilePath, source: &Source) {
        let FilePath::Disk(path) = real_file else { return };
        let role = if source.text().starts_with(SAVED_MARK) { Role::Scene } else { Role::Script };
        let known = self.after_reading(path, role);
        self.set(path, self.get(path).unwrap_or(known));
        self.unfinished.insert(path.clone(), known);
    }

    pub(super) fn end_script(&mut self, file: &FilePath) {
        if let FilePath::Disk(path) = file
            && let Some(known) = path.canonicalize().ok().and_then(|real| self.unfinished.remove(&real))
        {
            self.set(path, known);
        }
    }
}

impl Workbench {
    /// A file that a command did not write because somebody else had changed it. The user is to choose between
    /// [`replace_changed_file`](Self::replace_changed_file) and [`leave_changed_file`](Self::leave_changed_file).
    pub fn changed_file(&self) -> Option<&Path> {
        self.known_files.held.as_ref().map(|(path, _)| &**path)
    }

    /// Runs that command after all. The other version is kept beside the file.
    pub fn replace_changed_file(&mut self) -> Result<(), Diagnostic> {
        let Some((_, invocation)) = self.known_files.held.take() else { return Ok(()) };
        self.known_files.is_confirmed = true;
        let outcome = self.run_scripts(Vec::new(), Some(invocation));
        self.known_files.is_confirmed = false;
        outcome
    }

    /// Gives that command up.
    pub fn leave_changed_file(&mut self) {
        self.touch();
        self.known_files.held = None;
    }

    /// Runs a command's handler, noting the files that it reads, and sparing them from one that writes.
    pub(super) fn run_handler(&mut self, invocation: &Invocation, arguments: &[Argument]) -> Outcome {
        let (command, inputs) = (&invocation.command, FilesRead::watch_this_thread());
        let output = command.parameters().iter().zip(arguments).find_map(|given| match (&given.0.kind, given.1) {
            (Kind::OutputFile(extensions), Argument::File(FilePath::Disk(path))) => Some((path, extensions)),
            _ => None,
        });
        let Some((path, extensions)) = output else {
            (command.handler)(self, arguments)?;
            self.known_files.note_all(&inputs);
            return Ok(());
        };
        let known = self.known_files.get(path);
        if let Some(known) = known {
            let is_running = invocation.origin.file() == Some(&path.into());
            if is_running || !known.role.gives_way_to(command, extensions, path) {
                let refusal =
                    format!("cannot write `{}`: it is an input of this session; choose another name", path.display());
                return Err(Failure::new(refusal));
            }
            if Stamp::of(path).is_some_and(|now| Some(now) != known.stamp) {
                self.keep_or_ask(invocation, path)?;
            }
        }
        // An output that was read back brought its side files with it.
        if known.is_none_or(|known| known.role != Role::Output) {
            let materials = self.known_files.files.iter().filter(|(_, known)| known.role == Role::Material);
            materials.for_each(|(path, _)| inputs.add(path));
        }
        inputs.protect(|| (command.handler)(self, arguments))?;
        let role = known.map_or(Role::Output, |known| known.role);
        self.known_files.set(path, Known { role, stamp: Stamp::of(path) });
        Ok(())
    }

    fn keep_or_ask(&mut self, invocation: &Invocation, path: &Path) -> Outcome {
        let change = format!("`{}` has been changed since it was opened or saved here", path.display());
        let is_from_window = invocation.origin == Origin::User || invocation.source.name() == UNWRITTEN;
        if is_from_window && self.host.is_interactive() && self.running.len() == 1 && !self.known_files.is_confirmed {
            self.touch();
            self.known_files.held = Some((path.to_owned(), invocation.clone()));
            return Err(Failure::new(format!("{change}, so it was not replaced")));
        }
        let theirs = keep_their_version(path)?;
        self.warn(format!("{change}; that version is kept as `{}`", theirs.display()));
        Ok(())
    }
}
