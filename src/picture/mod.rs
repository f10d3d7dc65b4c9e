//! A picture in memory, and reading and writing it as a file.

mod decode;
mod encode;
mod file;
mod format;
mod limits;
mod pixels;
mod ppm;
mod stored;
#[cfg(test)]
mod tests;
mod text_mode;

pub use format::PICTURE_EXTENSIONS;
pub use limits::{MAX_FILE_BYTES, MAX_PIXELS};
pub use pixels::Picture;
pub use stored::StoredPicture;
