//! Writes edited text back with the line ends and the code page that its file had.

use std::collections::HashSet;
use std::path::Path;

use super::encoding::encode_legacy_line;
use super::{Line, TextFile, write_atomically};
use crate::error::Result;

/// Writes `text`, which was read from the file `source` and then edited, as that file was saved.
///
/// [`read_text`](super::read_text) gives `\n` for every line end, and takes any legacy code page for Windows-1252.
/// Written as UTF-8, a comment in Japanese or Russian would be garbled for good.
pub fn rewrite_text(path: &Path, text: &str, source: &Path, limit: u64) -> Result<()> {
    let (mut is_legacy, mut unicode_lines) = (false, HashSet::new());
    let note = |line: Line| {
        match str::from_utf8(line.bytes) {
            Ok(_) => drop(unicode_lines.insert(line.text.to_owned())),
            Err(_) => is_legacy = true,
        }
        Ok(())
    };
    // A source that is gone has no habits to keep.
    let _ = TextFile::open(source, limit).and_then(|file| file.for_each_line(&|_| {}, note));
    let has_crlf = super::read(source, limit).is_ok_and(|bytes| memchr::memmem::find(&bytes, b"\r\n").is_some());
    let lines = text.split('\n').map(|line| match is_legacy && !unicode_lines.contains(line) {
        true => encode_legacy_line(line),
        false => line.as_bytes().into(),
    });
    write_atomically(path, &lines.collect::<Vec<_>>().join(if has_crlf { &b"\r\n"[..] } else { b"\n" }))
}
