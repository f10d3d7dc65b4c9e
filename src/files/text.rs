//! Turns a text file into a string.

use std::path::Path;

use crate::error::{Error, Result};

/// The text of the file at `path`, with `\n` for every line end.
pub fn read_text(path: &Path, limit: u64) -> Result<String> {
    let text = String::from_utf8(super::read(path, limit)?).map_err(|e| Error::input(e).in_file(path))?;
    Ok(text.replace("\r\n", "\n"))
}
