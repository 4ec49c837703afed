//! From the names in arguments to files and folders.

use pantin_files::{Diagnostic, FilePath, Finder, nearest};
use std::path::{Path, PathBuf};

/// The most entries of a folder that are compared with a name that was not found.
const MOST_COMPARED: usize = 10_000;

pub(super) fn input_file(finder: &Finder, name: &str, script: Option<&FilePath>) -> Result<FilePath, Diagnostic> {
    // A script may come from another machine, whose folders are passed over. What is typed here means what it says.
    let is_meant = |file: &FilePath| script.is_some() || parts(&file.to_string()).ends_with(&parts(name));
    let as_given = beside(script, name);
    // A pipe or a device may never end, so only the user can name one.
    let pipe = || (script.is_none() && as_given.exists() && !as_given.is_dir()).then(|| FilePath::from(&as_given));
    finder.find(name, script).filter(is_meant).or_else(pipe).ok_or_else(|| not_found(finder, name, &as_given))
}

pub(super) fn output_file(name: &str, script: Option<&FilePath>) -> Result<PathBuf, Diagnostic> {
    match name {
        "" => Err(Diagnostic::error("a file needs a name")),
        // What is left of a name in another encoding, which would be saved under a name that nobody gave.
        _ if name.contains(char::REPLACEMENT_CHARACTER) => {
            Err(Diagnostic::error(format!("the name `{name}` is not valid Unicode")))
        }
        _ => Ok(beside(script, name)),
    }
}

pub(super) fn folder(name: &str, script: Option<&FilePath>) -> Result<PathBuf, Diagnostic> {
    let folder = std::path::absolute(beside(script, name)).ok().filter(|own| own.is_dir());
    folder.ok_or_else(|| Diagnostic::error(format!("cannot find the folder `{name}`")))
}

fn beside(script: Option<&FilePath>, name: &str) -> PathBuf {
    script.and_then(FilePath::folder).unwrap_or(Path::new("")).join(name)
}

fn parts(name: &str) -> Vec<String> {
    name.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")).map(str::to_lowercase).collect()
}

fn not_found(finder: &Finder, name: &str, path: &Path) -> Diagnostic {
    if path.is_dir() {
        return Diagnostic::error(format!("`{name}` is a folder, not a file"));
    }
    if path.exists() {
        return Diagnostic::error(format!("`{name}` is a pipe or a device, which a file cannot name"));
    }
    let folder = path.parent().filter(|own| !own.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let entries = folder.read_dir().into_iter().flatten().flatten().take(MOST_COMPARED);
    let on_disk = entries.map(|entry| entry.file_name().to_string_lossy().into_owned());
    let built_in = finder.built_in.iter().map(|(name, _)| (*name).to_owned());
    let last_part = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let split = |name: &str| {
        let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
        (stem.to_lowercase(), extension.to_lowercase())
    };
    let (stem, extension) = split(last_part);
    // The slip is in one of the two, and an extension in common is no likeness.
    let is_alike = |name: &String| {
        let (own_stem, own_extension) = split(name);
        own_stem == stem || (own_extension == extension && nearest(&stem, [own_stem]).is_some())
    };
    Diagnostic::error(format!("cannot find `{name}`")).suggest(last_part, on_disk.chain(built_in).filter(is_alike))
}
