//! Tells a picture's format from its first bytes, since a file's name may be wrong.

use image::ImageFormat;

use super::{ppm, text_mode};
use crate::error::{Error, Result};
use crate::files;

/// The keyword of the PNG text chunk that names the adapter.
pub const ADAPTER_KEYWORD: &str = "Adapter";

/// The extensions of the formats that are read, for file dialogs and for searching a folder.
pub const PICTURE_EXTENSIONS: [&str; 15] =
    ["png", "jpg", "jpeg", "bmp", "tga", "ppm", "gif", "webp", "tif", "tiff", "dds", "hdr", "ico", "pgm", "qoi"];

/// How many bytes [`Format::of`] needs.
pub const HEAD_BYTES: u64 = 4096;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Png,
    Jpeg,
    TextPpm,
    BinaryPpm,
    Bmp,
    Tga,
    /// Any other that the `image` crate reads in this build.
    Other(ImageFormat),
}

impl Format {
    /// The format of a file that starts with `head`. For a format that we cannot read, the error names it.
    pub fn of(head: &[u8]) -> Result<Self> {
        const KNOWN: &str = "a PNG, JPEG or other picture that shadelab reads";
        let head = &head[..head.len().min(HEAD_BYTES as usize)];
        if let Some(damage) = text_mode::png_damage(head).or_else(|| text_mode::encoding_damage(head)) {
            return Err(damage);
        }
        let cause = match head {
            [0x89, b'P', b'N', b'G', ..] => return Ok(Self::Png),
            [0xff, 0xd8, 0xff, ..] => return Ok(Self::Jpeg),
            [b'P', b'6', ..] => return Ok(Self::BinaryPpm),
            [b'B', b'M', ..] => return Ok(Self::Bmp),
            _ if ppm::is_text(head) => return Ok(Self::TextPpm),
            // An icon starts as a TGA with a palette would, if that did not say that it has none.
            [0, 0, 1, 0, ..] => return Ok(Self::Other(ImageFormat::Ico)),
            // TGA has no signature. Its header says whether it has a palette, its kind, and the bits of a pixel.
            [_, 0 | 1, 1..=3 | 9..=11, ..] if matches!(head.get(16), Some(8 | 15 | 16 | 24 | 32)) => {
                return Ok(Self::Tga);
            }
            [] => "the file is empty".into(),
            _ if files::is_lfs_pointer(head) => files::LFS_POINTER_MESSAGE.into(),
            _ => match image::guess_format(head) {
                // The crate says that it cannot read DDS, whatever its features.
                Ok(other) if other.reading_enabled() || other == ImageFormat::Dds => return Ok(Self::Other(other)),
                Ok(other) => {
                    format!("shadelab cannot read {} files; save it as a PNG", format!("{other:?}").to_uppercase())
                }
                Err(_) => format!("not {KNOWN}"),
            },
        };
        Err(Error::input(cause))
    }
}
