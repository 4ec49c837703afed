//! Finds a file that another names, as it was spelled on somebody else's machine.

use crate::{Diagnostic, Source};
use std::borrow::Cow;
use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};

/// The largest file that is read.
pub const MAX_FILE_BYTES: u64 = 2 << 30;

/// A file compiled into the program: its name and its bytes.
pub type BuiltInFile = (&'static str, &'static [u8]);

/// A file on disk, or one built into the program.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FilePath {
    /// On disk.
    Disk(PathBuf),
    /// Built in.
    BuiltIn(BuiltInFile),
}

impl FilePath {
    /// Its name without folders or extension.
    pub fn stem(&self) -> Cow<'_, str> {
        self.as_path().file_stem().unwrap_or_default().to_string_lossy()
    }

    /// Its extension in lower case, or nothing.
    pub fn extension(&self) -> String {
        self.as_path().extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    /// The folder that holds it, if it is on disk.
    pub fn folder(&self) -> Option<&Path> {
        match self {
            Self::Disk(path) => path.parent(),
            Self::BuiltIn(_) => None,
        }
    }

    /// Its bytes. The error has no place, so that the caller can blame the line that names the file.
    pub fn read_bytes(&self) -> Result<Cow<'static, [u8]>, Diagnostic> {
        match self {
            Self::BuiltIn((_, bytes)) => Ok(Cow::Borrowed(bytes)),
            Self::Disk(path) => read_bounded(path)
                .map(Cow::Owned)
                .map_err(|cause| Diagnostic::error(format!("cannot read `{self}`: {cause}"))),
        }
    }

    /// Its text, in whatever encoding it was saved.
    pub fn read_text(&self) -> Result<Source, Diagnostic> {
        Ok(Source::decode(self.to_string(), &self.read_bytes()?))
    }

    fn as_path(&self) -> &Path {
        match self {
            Self::Disk(path) => path,
            Self::BuiltIn((name, _)) => Path::new(name),
        }
    }
}

impl<P: Into<PathBuf>> From<P> for FilePath {
    fn from(path: P) -> Self {
        Self::Disk(path.into())
    }
}

impl fmt::Display for FilePath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_path().display().fmt(f)
    }
}

fn read_bounded(path: &Path) -> std::io::Result<Vec<u8>> {
    let too_large = || std::io::Error::other(format!("it is over the limit of {} GiB", MAX_FILE_BYTES >> 30));
    let file = std::fs::File::open(path)?;
    crate::outputs::note_read(path);
    let length = file.metadata()?.len();
    if length > MAX_FILE_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(length as usize)?;
    // A pipe reports no length, so the limit is kept while reading too.
    file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// Where named files are looked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Finder {
    /// Folders tried, in order, after that of the naming file.
    pub search_path: Vec<PathBuf>,
    /// Tried last.
    pub built_in: Vec<BuiltInFile>,
}

impl Finder {
    /// Looks beside `named_in` (or in the working folder), then on the search path, then among the built-in files.
    /// Letter case and the lean of slashes do not matter, and where the folders in `name` are not found its last part
    /// is tried alone. A built-in file names other built-in files first.
    pub fn find(&self, name: &str, named_in: Option<&FilePath>) -> Option<FilePath> {
        let name = if cfg!(windows) { name.to_owned() } else { name.replace('\\', "/") };
        let last_part = name.rsplit(['/', '\\']).next().unwrap_or(&name);
        let built_in = || {
            let file = self.built_in.iter().find(|(own, _)| own.eq_ignore_ascii_case(last_part));
            file.copied().map(FilePath::BuiltIn)
        };
        let on_disk = |name: &str| {
            let beside = named_in.and_then(FilePath::folder).unwrap_or(Path::new(""));
            let mut folders = std::iter::once(beside).chain(self.search_path.iter().map(PathBuf::as_path));
            folders.find_map(|folder| find_in_any_case(folder, Path::new(name))).map(FilePath::Disk)
        };
        let own = matches!(named_in, Some(FilePath::BuiltIn(_))).then(built_in).flatten();
        own.or_else(|| on_disk(&name)).or_else(|| on_disk(last_part)).or_else(built_in)
    }
}

fn find_in_any_case(folder: &Path, name: &Path) -> Option<PathBuf> {
    let mut path = folder.to_owned();
    for part in name.components() {
        let exact = path.join(part);
        path = if exact.exists() {
            exact
        } else {
            let wanted = part.as_os_str().to_string_lossy().to_lowercase();
            let listed = if path.as_os_str().is_empty() { Path::new(".") } else { &path };
            let names = listed.read_dir().ok()?.flatten().map(|entry| entry.file_name());
            path.join(names.filter(|name| name.to_string_lossy().to_lowercase() == wanted).min()?)
        };
    }
    path.is_file().then_some(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn looks_beside_then_on_the_path_then_inside() {
        let root = tempfile::tempdir().unwrap();
        for file in ["scene/a.fig", "scene/Parts/Leg.PSS", "library/a.fig", "library/b.fig"] {
            let path = root.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, file).unwrap();
        }
        let finder = Finder {
            search_path: vec![root.path().join("library")],
            built_in: vec![("b.fig", b"inner b"), ("c.fig", b"inner c")],
        };
        let scene = FilePath::from(root.path().join("scene/main.env"));
        let text = |name, from| finder.find(name, Some(from)).map(|file| file.read_text().unwrap().text().to_owned());
        assert_eq!(text("a.fig", &scene).unwrap(), "scene/a.fig");
        assert_eq!(text("B.fig", &scene).unwrap(), "library/b.fig");
        assert_eq!(text("C.FIG", &scene).unwrap(), "inner c");
        assert_eq!(text("parts\\leg.pss", &scene).unwrap(), "scene/Parts/Leg.PSS");
        assert_eq!(text("C:\\old disk\\a.fig", &scene).unwrap(), "scene/a.fig");
        assert_eq!(text("b.fig", &FilePath::BuiltIn(("demo.jcl", b""))).unwrap(), "inner b");
        assert_eq!(text("Parts", &scene), None);
        assert_eq!(text("d.fig", &scene), None);
    }
}
