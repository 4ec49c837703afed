//! Saving that cannot leave half a file.

use crate::Diagnostic;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// Replaces `path` with what `write` writes, all at once, and keeps the previous file as `path~`.
///
/// If anything fails, the previous file is left whole.
pub fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Diagnostic> {
    replace(path, write).map_err(|cause| Diagnostic::error(format!("cannot write `{}`: {cause}", path.display())))
}

/// Like [`save`], for a file that is to be read again: one that would be too large for that is not saved.
pub fn save_to_reopen(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Diagnostic> {
    save_at_most(crate::MAX_FILE_BYTES, path, write)
}

fn save_at_most(
    room: u64,
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Diagnostic> {
    save(path, |out| write(&mut Bounded { out, room }))
}

struct Bounded<'a> {
    out: &'a mut dyn Write,
    room: u64,
}

impl Write for Bounded<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.room = self.room.checked_sub(bytes.len() as u64).ok_or_else(|| {
            let limit = crate::MAX_FILE_BYTES >> 30;
            io::Error::other(format!("it would be over the limit of {limit} GiB, and could not be opened again"))
        })?;
        self.out.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    crate::outputs::check_unprotected(path)?;
    let previous = fs::metadata(path).ok();
    if previous.as_ref().is_some_and(|previous| !previous.is_file()) {
        // A pipe or a device cannot be replaced, and has nothing to keep.
        return write_through(&fs::OpenOptions::new().write(true).open(path)?, write);
    }
    // Renaming would replace it all the same.
    if previous.as_ref().is_some_and(|previous| previous.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }
    // Save to the file that a link names, so that the link stays one.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let new = draft_beside(&path, write)?;
    if let Some(previous) = previous {
        let backup = draft_beside(&path, |out| io::copy(&mut fs::File::open(&path)?, out).map(drop))?;
        for draft in [&backup, &new] {
            unless_unsupported(draft.as_file().set_permissions(previous.permissions()))?;
        }
        backup.persist(backup_path(&path))?;
    }
    new.persist(&path)?;
    Ok(())
}

fn draft_beside(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opened the ordinary way, because a temporary file would be readable by its owner alone.
    let draft = tempfile::Builder::new().prefix(".pantin-").make_in(folder, |path| fs::File::create_new(path))?;
    write_through(draft.as_file(), write)?;
    unless_unsupported(draft.as_file().sync_all())?;
    Ok(draft)
}

/// Some network file systems cannot flush to the disk or keep permissions, and hold the file all the same.
fn unless_unsupported(outcome: io::Result<()>) -> io::Result<()> {
    // Apple's systems tell ENOTSUP from EOPNOTSUPP, and the standard library may know only the second.
    const APPLE_ENOTSUP: i32 = 45;
    outcome.or_else(|cause| match (cause.kind(), cause.raw_os_error()) {
        (io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput, _) => Ok(()),
        (_, Some(APPLE_ENOTSUP)) if cfg!(target_vendor = "apple") => Ok(()),
        _ => Err(cause),
    })
}

fn write_through(file: &fs::File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    write(&mut out)?;
    out.flush()
}

pub(crate) fn backup_path(path: &Path) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push("~");
    name.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_the_previous_file_and_survives_a_failure() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.env");
        save(&path, |out| out.write_all(b"first")).unwrap();
        save(&path, |out| out.write_all(b"second")).unwrap();
        let error = save(&path, |out| out.write_all(b"thi").and(Err(io::Error::other("disk full")))).unwrap_err();
        assert!(error.message.contains("a.env`: disk full"), "{error}");
        assert_eq!(fs::read(&path).unwrap(), b"second");
        assert_eq!(fs::read(folder.path().join("a.env~")).unwrap(), b"first");
        assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    }

    #[test]
    fn what_could_not_be_opened_again_does_not_replace_the_old_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.jcl");
        let in_two_parts =
            |last: &'static [u8]| save_at_most(8, &path, |out| out.write_all(b"1234").and(out.write_all(last)));
        in_two_parts(b"5678").unwrap();
        assert!(in_two_parts(b"56789").unwrap_err().message.ends_with("could not be opened again"));
        assert_eq!(fs::read(&path).unwrap(), b"12345678");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_flush_that_is_not_supported_is_no_failure_but_a_lost_one_is() {
        let (einval, enotsup, eio, enospc) = (22, 95, 5, 28);
        let passes = |code| unless_unsupported(Err(io::Error::from_raw_os_error(code))).is_ok();
        assert_eq!([einval, enotsup, eio, enospc].map(passes), [true, true, false, false]);
    }

    #[test]
    fn a_read_only_file_is_left_alone() {
        let file = NamedTempFile::new().unwrap();
        let mut permissions = file.as_file().metadata().unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(file.path(), permissions).unwrap();
        assert!(save(file.path(), |out| out.write_all(b"new")).unwrap_err().message.ends_with("it is read-only"));
        assert_eq!(fs::read(file.path()).unwrap(), b"");
    }

    #[test]
    fn a_missing_folder_is_an_error() {
        let folder = tempfile::tempdir().unwrap();
        assert!(save(&folder.path().join("no/a.env"), |_| Ok(())).unwrap_err().message.contains("cannot write"));
    }
}
