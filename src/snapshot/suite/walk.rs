//! Lists the files under a folder.

use std::collections::{HashSet, VecDeque};
use std::io;
use std::path::{Path, PathBuf};

use crate::error::Error;

/// Every file under `root`, and an error for each folder that cannot be read.
///
/// Left out are names that start with a dot, and caches such as Cargo's `target`. Links to folders are followed,
/// but no folder is entered twice, and none that holds `root`.
pub fn files_under(root: &Path) -> (Vec<PathBuf>, Vec<Error>) {
    let mut files = Vec::new();
    let mut errors = Vec::new();
    let real_root = or_current(root).canonicalize().unwrap_or_default();
    let mut entered: HashSet<PathBuf> = real_root.ancestors().skip(1).map(Path::to_owned).collect();
    let mut queue = VecDeque::from([root.to_owned()]);
    while let Some(folder) = queue.pop_front() {
        if or_current(&folder).canonicalize().is_ok_and(|real| !entered.insert(real)) {
            continue;
        }
        let paths = visible_in(&folder).unwrap_or_else(|e| {
            errors.push(Error::input(format!("cannot read it: {e}")).in_file(&folder));
            Vec::new()
        });
        for path in paths {
            if !path.is_dir() {
                files.push(path);
            } else if path.join("CACHEDIR.TAG").exists() {
                continue;
            } else if path.is_symlink() {
                // Links come last, so that a folder that can be reached both ways is listed under its own name.
                queue.push_back(path);
            } else {
                queue.push_front(path);
            }
        }
    }
    (files, errors)
}

/// The entries of a folder whose names do not start with a dot. They are sorted, since each file system has its own
/// order.
pub fn visible_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut names =
        or_current(folder).read_dir()?.map(|entry| Ok(entry?.file_name())).collect::<io::Result<Vec<_>>>()?;
    names.retain(|name| !name.as_encoded_bytes().starts_with(b"."));
    names.sort_unstable();
    Ok(names.into_iter().map(|name| folder.join(name)).collect())
}

/// A bare file name's folder is the empty path, which no system opens.
fn or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}
