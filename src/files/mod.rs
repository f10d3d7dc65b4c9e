//! Reading and writing the user's files with care.

mod read;
mod text;
mod write;

pub use read::read;
pub use text::read_text;
pub use write::write_atomically;
