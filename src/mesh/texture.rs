//! Decodes the pictures that materials use.

use std::io::BufReader;
use std::path::Path;

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};

use crate::error::{Error, Result};
use crate::files;

const MAX_BYTES: u64 = 1 << 30;
pub const MAX_TEXTURE_SIDE: u32 = 32_768;
pub const MAX_TEXTURE_PIXELS: u64 = 16_384 * 16_384;

/// A decoded picture.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Texture {
    pub width: u32,
    pub height: u32,
    /// Four bytes a pixel, the top row first.
    pub rgba: Vec<u8>,
}

/// Reads a PNG, JPEG, BMP or TGA file, whatever its name says that it is.
pub fn load_texture(path: &Path) -> Result<Texture> {
    let decode = || {
        let picture = DynamicImage::from_decoder(decoder(path)?).map_err(damaged)?.into_rgba8();
        Ok(Texture { width: picture.width(), height: picture.height(), rgba: picture.into_raw() })
    };
    decode().map_err(|e: Error| e.in_file(path))
}

/// Whether [`load_texture`] will accept the file, as far as its header tells.
pub(super) fn check_texture(path: &Path) -> Result<()> {
    decoder(path).map(drop).map_err(|e| e.in_file(path))
}

/// Decodes no more than the header, and checks the size that it states.
fn decoder(path: &Path) -> Result<impl ImageDecoder> {
    let source = BufReader::new(files::open(path, MAX_BYTES)?.0);
    let mut reader = ImageReader::new(source).with_guessed_format().map_err(damaged)?;
    let unknown = |what: &str| Error::input(format!("{what}; a texture must be PNG, JPEG, BMP or TGA"));
    let format = reader.format();
    match format {
        Some(ImageFormat::Png | ImageFormat::Jpeg | ImageFormat::Bmp) => {}
        // TGA alone has no signature.
        None | Some(ImageFormat::Ico) => reader.set_format(ImageFormat::Tga),
        Some(other) => return Err(unknown(&format!("this is a {} picture", format!("{other:?}").to_uppercase()))),
    }
    let decoder = reader.into_decoder().map_err(|e| format.map_or_else(|| unknown("not a picture"), |_| damaged(e)))?;
    let (width, height) = decoder.dimensions();
    if width == 0 || height == 0 {
        return Err(Error::input("the picture has no pixels"));
    }
    if width.max(height) > MAX_TEXTURE_SIDE || u64::from(width) * u64::from(height) > MAX_TEXTURE_PIXELS {
        return Err(Error::input(format!(
            "{width}×{height} is over the limit for a texture: {MAX_TEXTURE_SIDE} pixels a side and {MAX_TEXTURE_PIXELS} in all"
        )));
    }
    Ok(decoder)
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("the picture is damaged: {}", cause.to_string().trim()))
}
