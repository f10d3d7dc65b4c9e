//! Reading and writing the user's files with care.

mod encoding;
mod find;
mod read;
#[cfg(test)]
mod tests;
mod text;
mod write;

pub use encoding::{folded, readings};
pub use find::Finder;
pub use read::{read, read_start};
pub use text::{Line, TextFile, read_text};
pub use write::write_atomically;
