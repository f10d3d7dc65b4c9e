//! Reading and writing the user's files: text in any encoding, paths from other machines, and atomic writes.

mod archive;
#[cfg(any(test, feature = "viewer"))]
mod archive_writer;
mod binary;
mod encoding;
mod extension;
mod find;
mod lfs;
mod paths;
mod read;
#[cfg(feature = "viewer")]
mod rewrite;
#[cfg(test)]
mod tests;
mod text;
mod units;
mod write;

pub use archive::{archive_around, files_in_archive, stays_inside};
#[cfg(any(test, feature = "viewer"))]
pub use archive_writer::zip_of;
pub use encoding::{case_folded, decode_text, decodings, to_ascii_compatible};
pub use extension::has_extension;
pub use find::Finder;
pub use lfs::{LFS_POINTER_MESSAGE, is_lfs_pointer};
pub use paths::{canonical_path, folder_of, portable_path};
#[cfg(any(test, feature = "viewer"))]
pub use read::is_file;
pub use read::{exists, info, list, open_at, read, read_start, size_within};
pub use text::{Line, TextFile, is_unicode_line, read_text};
pub use units::in_units;
pub use write::write_atomically;
#[cfg(feature = "viewer")]
pub use {rewrite::encode_like, write::write_backup};
