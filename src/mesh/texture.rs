//! The pictures that materials use.

use std::path::Path;

use crate::error::{Error, Result};
use crate::picture::{self, Picture};

pub const MAX_TEXTURE_SIDE: u32 = 32_768;
pub const MAX_TEXTURE_PIXELS: u64 = picture::MAX_PIXELS;

/// A decoded picture.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Texture {
    pub width: u32,
    pub height: u32,
    /// Four bytes a pixel, the top row first.
    pub rgba: Vec<u8>,
}

pub fn load_texture(path: &Path) -> Result<Texture> {
    let Picture { width, height, rgba, .. } = Picture::load(path)?;
    if width.max(height) > MAX_TEXTURE_SIDE {
        let cause = format!("{width}x{height} is over the limit for a texture: {MAX_TEXTURE_SIDE} pixels a side");
        return Err(Error::input(cause).in_file(path));
    }
    Ok(Texture { width, height, rgba })
}
