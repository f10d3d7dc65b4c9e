//! Finds a file by a path that was written on another machine.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::archive::{archive_around, stays_inside};
use super::encoding::{case_folded, decode_line, decodings};
use super::read::{exists, info, list};
use crate::platform::FileKind;

/// The folders in which downloaded models usually keep their textures, relative to the model.
const USUAL_FOLDERS: [&str; 8] = ["", "textures", "texture", "tex", "maps", "images", "materials", "../textures"];
/// At most this many of a path's last components are tried.
const MAX_DEPTH: usize = 16;

/// Looks for files, and lists each folder at most once.
#[derive(Default)]
pub struct Finder {
    /// For each folder, its entries by their names in lower case.
    listings: HashMap<PathBuf, HashMap<String, PathBuf>>,
}

impl Finder {
    /// The file at the path `written`, relative to `folder`. Slashes, letter case and the code page may differ.
    pub fn find(&mut self, folder: &Path, written: &str) -> Option<PathBuf> {
        decodings(written).iter().find_map(|decoding| {
            let slashed = decoding.replace('\\', "/");
            // Two slashes start a network path on Windows, and opening a model must not contact another machine.
            if slashed.trim_start_matches("./").starts_with("//") {
                return None;
            }
            let as_written = [decoding, &slashed].map(|path| folder.join(path.trim_start_matches("./")));
            let found = as_written.into_iter().find(|path| is_usable(folder, path));
            found.or_else(|| {
                self.walk(folder, &path_components(&slashed))
                    .filter(|path| is_usable(folder, path) && !slashed.starts_with('/'))
            })
        })
    }

    /// As [`Self::find`], but it also drops the path's first folders, and looks in the usual folders for textures.
    pub fn search(&mut self, folder: &Path, written: &str) -> Option<PathBuf> {
        let written = written.trim_matches(['"', '\'']);
        self.find(folder, written).or_else(|| {
            let mut decodings = decodings(written);
            decodings.extend(written.contains("%20").then(|| written.replace("%20", " ")));
            decodings.iter().find_map(|decoding| self.find_by_suffix(folder, &path_components(decoding)))
        })
    }

    /// Tries `a/b/c`, then `b/c`, then `c`, in each of the usual folders.
    fn find_by_suffix(&mut self, folder: &Path, path: &[&str]) -> Option<PathBuf> {
        let ends = (path.len().saturating_sub(MAX_DEPTH)..path.len()).map(|start| &path[start..]);
        USUAL_FOLDERS.iter().find_map(|usual| {
            let base = self.walk(folder, &path_components(usual))?;
            ends.clone().find_map(|end| self.walk(&base, end).filter(|path| is_usable(folder, path)))
        })
    }

    /// Follows `names` down from `folder`, ignoring letter case.
    fn walk(&mut self, folder: &Path, names: &[&str]) -> Option<PathBuf> {
        names.iter().try_fold(folder.to_owned(), |folder, name| {
            let exact = folder.join(name);
            if *name == ".." {
                return Some(exact);
            }
            let listed = self
                .listings
                .entry(folder)
                .or_insert_with_key(|folder| by_folded_name(folder))
                .get(&case_folded(name))?;
            Some(if exists(&exact) { exact } else { listed.clone() })
        })
    }
}

fn path_components(path: &str) -> Vec<&str> {
    path.split(['/', '\\', ':']).filter(|name| !matches!(*name, "" | ".")).collect()
}

/// Whether a file in `folder` may use the one at `path`. One in a ZIP archive may use no file outside it.
/// A device or a pipe counts, since it is refused later with a better message than "not found".
fn is_usable(folder: &Path, path: &Path) -> bool {
    archive_around(&folder.join("any name")).is_none_or(|archive| stays_inside(archive, path))
        && info(path).is_ok_and(|info| info.kind != FileKind::Folder)
}

/// The list is sorted, so of names that differ only in case, the same one wins on every run.
fn by_folded_name(folder: &Path) -> HashMap<String, PathBuf> {
    list(folder).iter().map(|name| (case_folded(&decode_line(name.as_encoded_bytes())), folder.join(name))).collect()
}
