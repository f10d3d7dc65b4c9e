//! Reads a whole file, but never a device, a pipe or more than a stated size.

use std::path::Path;

use crate::error::{Error, Result};

/// The bytes of the ordinary file at `path`, which may hold at most `limit` of them.
pub fn read(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let fail = |cause: String| Error::input(cause).in_file(path);
    let about = std::fs::metadata(path).map_err(|e| fail(format!("cannot read it: {e}")))?;
    if !about.is_file() {
        return Err(fail("not an ordinary file".into()));
    }
    if about.len() > limit {
        return Err(fail(format!("{} bytes is over the limit of {limit}", about.len())));
    }
    std::fs::read(path).map_err(|e| fail(format!("cannot read it: {e}")))
}
