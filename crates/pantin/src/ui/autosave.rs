//! Keeps a copy of unsaved work, and finds the copies that a crash left behind.
//!
//! Each session writes into a folder of its own, and holds a lock on a file in it. The system frees the lock however
//! the session ends, so a folder that can be locked has been abandoned. The copy is written on a thread of its own, so
//! that a large scene does not hold up the window.

use super::Work;
use pantin_files::Diagnostic;
use pantin_jcl::{Call, Workbench};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant, SystemTime};

const SCENE: &str = "scene.jcl";
/// From an edit to its saving, at least.
const DELAY: Duration = Duration::from_secs(2);
/// A scene that is slow to save waits this many times as long as saving it took.
const PATIENCE: u32 = 50;
/// How often a save that is under way is looked in on.
const GLANCE: Duration = Duration::from_millis(250);

struct Folder {
    path: PathBuf,
    lock: File,
}

impl Folder {
    fn lock(path: PathBuf) -> io::Result<Self> {
        let lock = File::create(path.join("lock"))?;
        lock.try_lock()?;
        Ok(Self { path, lock })
    }

    fn create_in(root: &Path) -> io::Result<Self> {
        fs::create_dir_all(root)?;
        Self::lock(tempfile::Builder::new().prefix("session-").tempdir_in(root)?.keep())
    }

    fn saved_at(&self) -> Option<SystemTime> {
        fs::metadata(self.path.join(SCENE)).and_then(|own| own.modified()).ok()
    }

    fn remove(self) {
        drop(self.lock);
        let _ = fs::remove_dir_all(self.path);
    }
}

#[derive(Default)]
pub(crate) struct Autosave {
    /// Nothing where there is to be no autosave.
    root: Option<PathBuf>,
    own: Option<Folder>,
    saved_edit: Option<u64>,
    due: Option<Instant>,
    /// Gives the time that it took.
    saving: Option<JoinHandle<Result<Duration, Diagnostic>>>,
    last_cost: Duration,
    has_failed: bool,
    /// The newest last.
    abandoned: Vec<Folder>,
}

impl Autosave {
    pub(crate) fn start() -> Self {
        let chosen = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|own| own.is_absolute());
        let root = chosen.or_else(dirs::state_dir).or_else(dirs::data_local_dir);
        let root = root.map(|own| own.join("pantin").join("recovery"));
        let folders = root.iter().flat_map(fs::read_dir).flatten().flatten().map(|entry| entry.path());
        let mut abandoned: Vec<_> = folders.filter(|path| path.join(SCENE).exists()).flat_map(Folder::lock).collect();
        abandoned.sort_by_key(Folder::saved_at);
        Self { root, abandoned, ..Self::default() }
    }

    /// Saves if that is due, and says when to be called again.
    pub(crate) fn keep_up(&mut self, bench: &mut Workbench) -> Option<Instant> {
        if self.saving.as_ref().is_some_and(|saving| !saving.is_finished()) {
            return Some(Instant::now() + GLANCE);
        }
        self.wait(bench);
        if !bench.is_unsaved() {
            self.own.take().into_iter().for_each(Folder::remove);
            (self.saved_edit, self.due) = (None, None);
        } else if self.saved_edit != Some(bench.edit_number()) {
            let due = *self.due.get_or_insert(Instant::now() + DELAY.max(self.last_cost * PATIENCE));
            if bench.is_dragging() {
                return None;
            }
            (due <= Instant::now()).then(|| self.begin(bench));
        }
        self.due.or(self.saving.as_ref().map(|_| Instant::now() + GLANCE))
    }

    /// Returns once the scene as it now is has been saved.
    pub(crate) fn save_now(&mut self, bench: &mut Workbench) {
        self.wait(bench);
        self.begin(bench);
        self.wait(bench);
    }

    fn begin(&mut self, bench: &mut Workbench) {
        (self.saved_edit, self.due) = (Some(bench.edit_number()), None);
        if let Err(error) = self.start_thread(bench) {
            self.fail(bench, &error);
        }
    }

    fn wait(&mut self, bench: &mut Workbench) {
        match self.saving.take().map(JoinHandle::join) {
            Some(Ok(Ok(cost))) => self.last_cost = cost,
            Some(Ok(Err(error))) => self.fail(bench, &error),
            Some(Err(_)) => self.fail(bench, &Diagnostic::error("writing it went wrong")),
            None => {}
        }
    }

    fn fail(&mut self, bench: &mut Workbench, error: &Diagnostic) {
        if !std::mem::replace(&mut self.has_failed, true) {
            bench.report(Diagnostic::warning(format!("cannot keep a copy of unsaved work: {}", error.message)));
        }
    }

    fn start_thread(&mut self, bench: &Workbench) -> Result<(), Diagnostic> {
        let Some(root) = self.root.as_ref().filter(|_| bench.is_unsaved()) else { return Ok(()) };
        let folder = match &mut self.own {
            Some(folder) => folder,
            none => none.insert(
                Folder::create_in(root).map_err(|cause| Diagnostic::error(format!("{}: {cause}", root.display())))?,
            ),
        };
        let started = Instant::now();
        let (scene, path) = (bench.scene_file()?, folder.path.join(SCENE));
        let save = move || scene.save(&path).map(|()| started.elapsed());
        self.saving = Some(thread::Builder::new().name("autosave".into()).spawn(save).map_err(Diagnostic::error)?);
        Ok(())
    }

    /// The session is ending as the user wished.
    pub(crate) fn finish(&mut self) {
        // Or it would leave its copy in the folder that is being removed.
        drop(self.saving.take().map(JoinHandle::join));
        self.own.take().into_iter().for_each(Folder::remove);
    }

    pub(super) fn abandoned_age(&self) -> Option<Duration> {
        Some(self.abandoned.last()?.saved_at()?.elapsed().unwrap_or_default())
    }

    pub(super) fn discard(&mut self) {
        self.abandoned.pop().into_iter().for_each(Folder::remove);
    }

    /// The work that opens the newest abandoned scene. Its folder goes only if that succeeds.
    pub(super) fn recover(&mut self) -> Option<Work> {
        let folder = self.abandoned.pop()?;
        Some(Box::new(move |bench| {
            let is_cleared = bench.call(&Call::new("clear_scene")).is_ok();
            if is_cleared && bench.read(folder.path.join(SCENE)).is_ok() {
                bench.set_document(None);
                folder.remove();
            }
        }))
    }
}
