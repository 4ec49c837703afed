//! Naming one file from another's folder, so that they can be moved together.

use std::path::{Component, Path, PathBuf};

/// One spelling for each file, which holds wherever the working folder is. The file may be a link, or not exist.
pub fn canonical(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    folder.zip(path.file_name()).map(|(folder, name)| folder.join(name)).unwrap_or(path)
}

/// The way from `folder` to `file`, or the whole of `file` where they share no folder. Both are [`canonical`].
///
/// ```
/// let name = pantin_files::relative_name("/work/assets/oak.png".as_ref(), "/work/scenes".as_ref());
/// assert_eq!(name.as_deref(), Some("../assets/oak.png"));
/// ```
pub fn relative_name(file: &Path, folder: &Path) -> Option<String> {
    let shared = file.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    if !file.components().take(shared).any(|part| matches!(part, Component::Normal(_))) && !file.starts_with(folder) {
        return file.to_str().map(str::to_owned);
    }
    let up = folder.components().skip(shared).map(|_| Some(".."));
    let down = file.components().skip(shared).map(|part| part.as_os_str().to_str());
    let parts = up.chain(down).collect::<Option<Vec<_>>>()?;
    Some(if parts.is_empty() { ".".to_owned() } else { parts.join("/") })
}
