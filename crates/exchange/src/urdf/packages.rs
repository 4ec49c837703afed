//! Finds the files that a robot names, with no ROS installed.

use crate::reading::path_in_uri;
use pantin_files::{FilePath, Finder};
use std::path::{Path, PathBuf};

/// Takes `package://NAME/PATH`, `$(find NAME)/PATH`, `file://PATH` and plain paths.
pub(super) fn find(uri: &str, robot: &FilePath, finder: &Finder) -> Option<FilePath> {
    let decoded = path_in_uri(uri).replace('\\', "/");
    let in_address = || {
        let address = decoded.strip_prefix("package://").or(decoded.strip_prefix("model://"))?;
        address.trim_start_matches('/').split_once('/')
    };
    let (package, path) =
        in_address().or_else(|| decoded.strip_prefix("$(find ")?.split_once(")/")).unwrap_or(("", &decoded));

    let full_path = robot.folder().and_then(|_| std::fs::canonicalize(robot.to_string()).ok()).unwrap_or_default();
    let above = || full_path.ancestors().skip(1).map(Path::to_owned);
    let holders = above().chain(finder.search_path.iter().cloned()).chain(installed());
    // A package's folder is often renamed, so those above the robot are also tried as the package itself.
    let mut wider = finder.clone();
    wider.search_path =
        holders.map(|holder| holder.join(package)).chain(above()).chain(finder.search_path.clone()).collect();
    let path = if package.is_empty() { path } else { path.trim_start_matches('/') };
    // So is a package that the address puts deep in a repository, so the path is also tried without its first folders.
    let mut tails = std::iter::once(path).chain(path.match_indices('/').map(|(at, _)| &path[at + 1..]));
    let in_its_folder = |tail: &str| wider.find(tail, Some(robot)).filter(|found| ends_alike(found, tail));
    tails.find_map(in_its_folder).or_else(|| wider.find(path, Some(robot)))
}

/// Whether a file is in the folder that `path` names last, and was not found by its name alone.
fn ends_alike(found: &FilePath, path: &str) -> bool {
    let wanted = Path::new(path).parent().and_then(Path::file_name);
    wanted.is_none_or(|wanted| {
        found.folder().and_then(Path::file_name).is_some_and(|name| name.eq_ignore_ascii_case(wanted))
    })
}

/// The folders that hold the packages of a ROS 1 or ROS 2 installation.
fn installed() -> impl Iterator<Item = PathBuf> {
    let listed =
        |variable| std::env::var_os(variable).map_or(Vec::new(), |list| std::env::split_paths(&list).collect());
    listed("ROS_PACKAGE_PATH")
        .into_iter()
        .chain(listed("AMENT_PREFIX_PATH").into_iter().map(|prefix| prefix.join("share")))
}
