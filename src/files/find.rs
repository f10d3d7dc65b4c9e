//! Finds a file by a path that was written on another machine.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, IBM866, MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253,
    WINDOWS_1254,
};

/// Where downloads keep their pictures, seen from the model.
const USUAL_FOLDERS: [&str; 8] = ["", "textures", "texture", "tex", "maps", "images", "materials", "../textures"];
const CODE_PAGES: [&Encoding; 10] =
    [WINDOWS_1251, WINDOWS_1250, SHIFT_JIS, GBK, BIG5, EUC_KR, WINDOWS_1253, WINDOWS_1254, IBM866, MACINTOSH];
/// No more of a path's end than this is tried.
const MAX_DEPTH: usize = 16;

/// Looks for files, and lists each folder at most once.
#[derive(Default)]
pub struct Finder {
    /// For each folder, its entries by their names in lower case.
    listings: HashMap<PathBuf, HashMap<String, PathBuf>>,
}

impl Finder {
    /// What `written` names, seen from `folder`: the path as it stands, else the longest end of it that is found
    /// in that folder or a usual one for textures, with either slash, in any letter case and any common code page.
    pub fn find(&mut self, folder: &Path, written: &str) -> Option<PathBuf> {
        let written = written.trim_matches(['"', '\'']);
        let mut spellings = vec![written.to_owned(), written.replace("%20", " ")];
        if let (bytes, _, false) = WINDOWS_1252.encode(written) {
            let decode = |page: &&'static Encoding| page.decode_without_bom_handling_and_without_replacement(&bytes);
            spellings.extend(CODE_PAGES.iter().filter_map(decode).map(String::from));
        }
        spellings.dedup();
        spellings.iter().find_map(|spelling| self.find_spelling(folder, spelling))
    }

    fn find_spelling(&mut self, folder: &Path, written: &str) -> Option<PathBuf> {
        let slashed = written.replace('\\', "/");
        // Two slashes start a network path on Windows, and a model must not make us call another machine.
        if !slashed.starts_with("//") {
            let as_written = [folder.join(written), folder.join(&slashed)];
            if let Some(found) = as_written.into_iter().find(|path| is_there(path)) {
                return Some(found);
            }
        }
        let names: Vec<&str> = slashed.split(['/', ':']).filter(|name| !matches!(*name, "" | ".")).collect();
        let ends = (names.len().saturating_sub(MAX_DEPTH)..names.len()).map(|start| &names[start..]);
        USUAL_FOLDERS.iter().find_map(|usual| {
            let base = self.walk(folder, usual.split_terminator('/'))?;
            ends.clone().find_map(|end| self.walk(&base, end.iter().copied()).filter(|path| is_there(path)))
        })
    }

    fn walk<'a>(&mut self, folder: &Path, mut names: impl Iterator<Item = &'a str>) -> Option<PathBuf> {
        names.try_fold(folder.to_owned(), |folder, name| {
            let exact = folder.join(name);
            if exact.exists() {
                return Some(exact);
            }
            self.listings.entry(folder).or_insert_with_key(|folder| list(folder)).get(&name.to_lowercase()).cloned()
        })
    }
}

/// A device or a pipe counts, so that whoever opens it can say why it is refused.
fn is_there(path: &Path) -> bool {
    path.metadata().is_ok_and(|about| !about.is_dir())
}

fn list(folder: &Path) -> HashMap<String, PathBuf> {
    let entries = std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let mut names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
    // Of names that differ only in case, the same one wins on every run.
    names.sort();
    let key = |bytes: &[u8]| super::encoding::decode_line(bytes).to_lowercase();
    names.iter().map(|name| (key(name.as_encoded_bytes()), folder.join(name))).collect()
}
