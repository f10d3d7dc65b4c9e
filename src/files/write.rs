//! Writes a file so that a crash leaves the old one or the new one, never a part.

use std::io::{self, Write};
use std::path::Path;

use crate::error::{Error, Result};

/// Writes `bytes` beside `path`, then renames them over it. Missing folders are made.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).map_err(|e| Error::input(format!("cannot write it: {e}")).in_file(path))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Follow a link, so that its target is replaced and the link stays.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let old = std::fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    // A rename asks only whether the folder may be written.
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder)?;
    // Made with `File::create_new`, the file gets the user's usual permissions, not a private file's.
    let mut new = tempfile::Builder::new()
        .prefix(".shadelab-")
        .suffix(".tmp")
        .make_in(folder, |p| std::fs::File::create_new(p))?;
    new.write_all(bytes)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
        // Only an old file can be lost to a power cut, so only then is the wait worth it.
        new.as_file().sync_all()?;
    }
    new.persist(&path).map(drop).map_err(|e| e.error)
}
