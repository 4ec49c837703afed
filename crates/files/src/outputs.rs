//! What is checked of an output before the work that makes it: that it can be written, and that it is no input.
//!
//! Readers follow names from file to file, so only [`FilePath::read_bytes`](crate::FilePath::read_bytes) sees every
//! input, and only [`save`](crate::save) sees every side file. That is why both consult one list for the whole program.

use crate::Diagnostic;
use std::collections::BTreeSet;
use std::fmt::Display;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread::{self, ThreadId};

static WATCHES: Mutex<Vec<Weak<Mutex<Watch>>>> = Mutex::new(Vec::new());

#[derive(Debug, Default)]
struct Watch {
    paths: BTreeSet<PathBuf>,
    is_protecting: bool,
    /// The only thread whose reading and saving it sees, unless it sees them all.
    thread: Option<ThreadId>,
}

/// The files that the program has read, on any thread, since this was made.
///
/// ```
/// use pantin_files::{FilePath, FilesRead};
///
/// let inputs = FilesRead::watch();
/// FilePath::from("Cargo.toml").read_bytes()?;
/// assert!(inputs.check_output("src/../Cargo.toml".as_ref()).is_err());
/// # Ok::<(), pantin_files::Diagnostic>(())
/// ```
#[derive(Debug)]
pub struct FilesRead(Arc<Mutex<Watch>>);

impl FilesRead {
    /// Starts with none.
    pub fn watch() -> Self {
        Self::start(Watch::default())
    }

    /// The same for this thread alone, so that workbenches in one program do not guard each other's files.
    pub fn watch_this_thread() -> Self {
        Self::start(Watch { thread: Some(thread::current().id()), ..Watch::default() })
    }

    fn start(watch: Watch) -> Self {
        let watch = Arc::new(Mutex::new(watch));
        let mut watches = locked(&WATCHES);
        watches.retain(|other| other.strong_count() > 0);
        watches.push(Arc::downgrade(&watch));
        Self(watch)
    }

    /// Counts a file that has yet to be read.
    pub fn add(&self, path: &Path) {
        locked(&self.0).add(path);
    }

    /// Their whole paths.
    pub fn paths(&self) -> Vec<PathBuf> {
        locked(&self.0).paths.iter().cloned().collect()
    }

    /// Fails if saving to `path` would replace one of them, or if [`check_writable`] does.
    pub fn check_output(&self, path: &Path) -> Result<(), Diagnostic> {
        locked(&self.0).check(path).map_err(|cause| cannot_write(path, cause))?;
        check_writable(path)
    }

    /// Has [`save`](crate::save) refuse to replace any of them while `write` runs, which covers side files too.
    /// What `write` itself reads does not count.
    pub fn protect<T>(&self, write: impl FnOnce() -> T) -> T {
        let was_protecting = std::mem::replace(&mut locked(&self.0).is_protecting, true);
        let written = write();
        locked(&self.0).is_protecting = was_protecting;
        written
    }
}

impl Watch {
    fn add(&mut self, path: &Path) {
        self.paths.insert(std::path::absolute(path).unwrap_or_else(|_| path.to_owned()));
    }

    fn check(&self, output: &Path) -> io::Result<()> {
        let Some(replaced) = identity(output) else { return Ok(()) };
        let backup = identity(&crate::save::backup_path(&output.canonicalize()?));
        for (input, identity) in self.paths.iter().filter_map(|input| Some((input, identity(input)?))) {
            let what = match identity {
                _ if identity == replaced => "it",
                _ if Some(&identity) == backup.as_ref() => "its backup",
                _ => continue,
            };
            let name = input.file_name().unwrap_or_default().display();
            return Err(io::Error::other(format!("{what} would replace the input `{name}`; choose another name")));
        }
        Ok(())
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn watches() -> Vec<Arc<Mutex<Watch>>> {
    let mut watches: Vec<_> = locked(&WATCHES).iter().filter_map(Weak::upgrade).collect();
    watches.retain(|watch| locked(watch).thread.is_none_or(|only| only == thread::current().id()));
    watches
}

pub(crate) fn note_read(path: &Path) {
    for watch in watches() {
        let mut watch = locked(&watch);
        if !watch.is_protecting {
            watch.add(path);
        }
    }
}

pub(crate) fn check_unprotected(path: &Path) -> io::Result<()> {
    watches().iter().map(|watch| locked(watch)).filter(|watch| watch.is_protecting).try_for_each(|it| it.check(path))
}

/// The same for every name of an ordinary file. A pipe or a device has none, since writing to it replaces nothing.
fn identity(path: &Path) -> Option<impl PartialEq + use<>> {
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file);
    #[cfg(unix)]
    return metadata.map(|it| (std::os::unix::fs::MetadataExt::dev(&it), std::os::unix::fs::MetadataExt::ino(&it)));
    #[cfg(not(unix))]
    return metadata.and_then(|_| path.canonicalize().ok());
}

/// Whether two paths name one file, through links or other spellings. It need not exist yet.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    let resolved = |path: &Path| Some(folder_of(path).canonicalize().ok()?.join(path.file_name()?));
    match (identity(one), identity(other)) {
        (None, None) => !one.exists() && resolved(one).is_some_and(|one| Some(one) == resolved(other)),
        (one, other) => one == other,
    }
}

/// Fails if [`save`](crate::save) is bound to. It leaves nothing behind, and cannot foresee a full disk.
pub fn check_writable(path: &Path) -> Result<(), Diagnostic> {
    let real = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let refuse = |cause: &dyn Display| Err(cannot_write(path, cause));
    match fs::metadata(path) {
        Ok(found) if found.is_dir() => return refuse(&"it is a folder"),
        Ok(found) if !found.is_file() => return Ok(()),
        Ok(found) if found.permissions().readonly() => return refuse(&"it is read-only"),
        Ok(_) => {}
        Err(_) if !folder_of(path).is_dir() => return refuse(&"there is no such folder"),
        Err(cause) if cause.kind() != ErrorKind::NotFound => return refuse(&cause),
        Err(_) => {}
    }
    match tempfile::Builder::new().prefix(".pantin-").make_in(folder_of(&real), |path| fs::File::create_new(path)) {
        Ok(_) => Ok(()),
        Err(cause) => refuse(&format_args!("its folder takes no new file ({})", cause.kind())),
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn cannot_write(path: &Path, cause: impl Display) -> Diagnostic {
    Diagnostic::error(format!("cannot write `{}`: {cause}", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{FilePath, save};

    #[test]
    fn an_input_is_known_by_any_name() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name: &str| folder.path().join(name);
        fs::create_dir(at("sub")).unwrap();
        ["in.csv", "old.csv", "old.csv~", "other.csv"].iter().for_each(|name| fs::write(at(name), name).unwrap());
        let inputs = FilesRead::watch();
        FilePath::from(at("in.csv")).read_text().unwrap();
        inputs.add(&at("old.csv~"));
        let mut names = vec!["in.csv", "sub/../in.csv"];
        #[cfg(unix)]
        {
            std::os::unix::fs::symlink("in.csv", at("soft.csv")).unwrap();
            fs::hard_link(at("in.csv"), at("hard.csv")).unwrap();
            names.extend(["soft.csv", "hard.csv"]);
        }
        for name in names {
            assert!(
                inputs.check_output(&at(name)).unwrap_err().message.contains("it would replace the input `in.csv`")
            );
            assert!(is_same_file(&at(name), &at("in.csv")));
        }
        assert!(inputs.check_output(&at("old.csv")).unwrap_err().message.contains("its backup would replace"));
        assert_eq!([inputs.check_output(&at("other.csv")), inputs.check_output(&at("new.csv"))], [Ok(()), Ok(())]);
        assert!(is_same_file(&at("new.csv"), &at("sub/../new.csv")) && !is_same_file(&at("new.csv"), &at("in.csv")));
    }

    #[test]
    fn saving_spares_inputs_only_while_they_are_protected() {
        let folder = tempfile::tempdir().unwrap();
        let (input, inputs) = (folder.path().join("a.mtl"), FilesRead::watch());
        fs::write(&input, "theirs").unwrap();
        FilePath::from(&input).read_bytes().unwrap();
        assert!(inputs.protect(|| save(&input, |out| out.write_all(b"ours"))).is_err());
        assert_eq!(fs::read(&input).unwrap(), b"theirs");
        save(&input, |out| out.write_all(b"ours")).unwrap();
    }

    #[test]
    fn what_cannot_be_written_is_found_and_nothing_is_left() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name: &str| folder.path().join(name);
        fs::write(at("locked"), "").unwrap();
        let mut permissions = at("locked").metadata().unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(at("locked"), permissions).unwrap();
        for (name, cause) in [("locked", "read-only"), ("no/a", "no such folder"), ("", "it is a folder")] {
            assert!(check_writable(&at(name)).unwrap_err().message.ends_with(cause), "{name}");
        }
        assert_eq!(check_writable(&at("new")), Ok(()));
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}
