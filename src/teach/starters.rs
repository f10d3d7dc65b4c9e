//! Writes files for someone to start from. One that is there already and differs may hold that person's work.

use std::path::Path;

use crate::error::{Error, Result};
use crate::files;

/// Whether writing `bytes` to `path` would lose something.
pub fn would_lose(path: &Path, bytes: &[u8]) -> bool {
    path.exists() && !files::read(path, bytes.len() as u64).is_ok_and(|found| found == bytes)
}

/// Writes each file under its name. Unless `force` is given, it writes none if one of them would lose something.
pub fn write_all(folder: &Path, named: &[(impl AsRef<Path>, impl AsRef<[u8]>)], force: bool) -> Result<()> {
    let placed = || named.iter().map(|(name, bytes)| (folder.join(name), bytes.as_ref()));
    if let Some((path, _)) = placed().find(|(path, bytes)| !force && would_lose(path, bytes)) {
        return Err(Error::input("this differs from what would be written; give --force to replace it").in_file(&path));
    }
    placed().try_for_each(|(path, bytes)| files::write_atomically(&path, bytes))
}
