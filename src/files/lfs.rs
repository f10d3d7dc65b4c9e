//! Recognises the pointer file that Git LFS leaves in place of a file that it has not fetched.

use super::encoding::{HEAD_BYTES, to_ascii_compatible};

/// What to tell someone whose file is such a pointer.
pub const LFS_POINTER_MESSAGE: &str =
    "this is a Git LFS pointer, not the file itself; install Git LFS and fetch the file with `git lfs pull`";

/// Whether a file that starts with `bytes` is a Git LFS pointer, in any encoding of text.
pub fn is_lfs_pointer(bytes: &[u8]) -> bool {
    // The first line names the specification. The second address is that of versions before 1.0.
    const FIRST_LINES: [&str; 2] =
        ["version https://git-lfs.github.com/spec/", "version https://hawser.github.com/spec/"];
    let head = to_ascii_compatible(&bytes[..bytes.len().min(HEAD_BYTES)]);
    let head = head.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&head);
    FIRST_LINES.iter().any(|line| head.starts_with(line.as_bytes()))
}
