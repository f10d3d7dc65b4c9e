//! Tells the two kinds of STL apart.

use std::path::Path;

use super::{binary, text};
use crate::error::Result;
use crate::files;
use crate::mesh::limits::MAX_MODEL_BYTES;
use crate::mesh::raw::RawModel;

/// This many bytes at the start decide whether a file is text.
const HEAD_BYTES: u64 = 1024;

pub fn read(path: &Path, progress: &dyn Fn(f32)) -> Result<RawModel> {
    let size = files::size_within(path, MAX_MODEL_BYTES)?;
    let head = files::read_start(path, HEAD_BYTES)?;
    // A text file starts with "solid", but so does the header of many a binary file.
    let ascii = files::to_ascii_compatible(&head).to_ascii_lowercase();
    let has_keywords = ["facet", "vertex"].iter().all(|word| memchr::memmem::find(&ascii, word.as_bytes()).is_some());
    let is_text = !binary::has_binary_size(&head, size) && (has_keywords || !ascii.contains(&0));
    if is_text { text::read(path, progress) } else { binary::read(path, &head, size, progress) }
}
