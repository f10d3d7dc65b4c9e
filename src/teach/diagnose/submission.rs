//! A picture as a student hands it in.

use std::path::Path;

use crate::error::{Error, Result};
use crate::picture::Picture;
use crate::{files, mesh};

const LARGEST_FILE: u64 = 1 << 30;

/// A picture, and how much its file format has blurred it.
#[derive(Clone, Debug)]
pub struct Submission {
    pub(super) picture: Picture,
    /// For a JPEG, the mean rounding step of its coarsest patterns of brightness and of colour.
    pub(super) jpeg_steps: Option<[f32; 2]>,
}

impl From<Picture> for Submission {
    fn from(picture: Picture) -> Self {
        Self { picture, jpeg_steps: None }
    }
}

impl Submission {
    /// Reads a PNG, JPEG, PPM, BMP or TGA file.
    pub fn load(path: &Path) -> Result<Self> {
        let bytes = files::read(path, LARGEST_FILE)?;
        // TGA alone has no signature.
        if bytes.starts_with(b"BM") || path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("tga")) {
            let mesh::Texture { width, height, rgba } = mesh::load_texture(path)?;
            return Ok(Picture::new(width, height, rgba).into());
        }
        Self::decode(&bytes).map_err(|error| error.in_file(path))
    }

    pub(super) fn decode(bytes: &[u8]) -> Result<Self> {
        match bytes {
            [b'P', b'3' | b'6', ..] => ppm(bytes).map(Self::from),
            _ => Ok(Self { picture: Picture::decode(bytes)?, jpeg_steps: jpeg_steps(bytes) }),
        }
    }

    /// The picture with no alpha.
    ///
    /// A shader's alpha is often an accident: 0 everywhere, or lit like a colour. So it counts only where it
    /// cuts out a background, which then becomes `background`.
    pub(super) fn opaque(&self, background: [u8; 3]) -> Picture {
        let Picture { width, height, .. } = self.picture;
        let across = (0..width).flat_map(|x| [(x, 0), (x, height - 1)]);
        let border = across.chain((0..height).flat_map(|y| [(0, y), (width - 1, y)]));
        let clear = border.filter(|&(x, y)| self.picture.pixel(x, y)[3] == 0).count();
        let is_cut_out =
            2 * clear > (width + height) as usize && self.picture.pixels().iter().any(|pixel| pixel[3] > 0);
        let mut picture = self.picture.clone();
        for pixel in picture.rgba.as_chunks_mut::<4>().0 {
            if is_cut_out && pixel[3] == 0 {
                pixel[..3].copy_from_slice(&background);
            }
            pixel[3] = u8::MAX;
        }
        picture
    }
}

/// Reads the first and the last quantisation table of a JPEG (ITU-T T.81, B.2.4.1).
fn jpeg_steps(bytes: &[u8]) -> Option<[f32; 2]> {
    const TABLES: u8 = 0xdb;
    const PIXELS: u8 = 0xda;
    /// In the file's zigzag order, the patterns that change the mean of a few pixels come first.
    const COARSEST: usize = 15;
    let mut rest = bytes.strip_prefix(b"\xff\xd8")?;
    let mut steps = Vec::new();
    while let &[0xff, marker, high, low, ..] = rest
        && marker != PIXELS
    {
        let end = if marker == 0xff { 1 } else { 2 + usize::from(u16::from_be_bytes([high, low])) };
        let mut tables = rest.get(4..end).filter(|_| marker == TABLES).unwrap_or_default();
        while let Some((&kind, values)) = tables.split_first() {
            let width = if kind < 16 { 1 } else { 2 };
            let value = |bytes: &[u8]| bytes.iter().fold(0.0, |sum, &byte| 256.0 * sum + f32::from(byte));
            steps.push(values.chunks(width).take(COARSEST).map(value).sum::<f32>() / COARSEST as f32);
            tables = values.get(64 * width..).unwrap_or_default();
        }
        rest = rest.get(end..).unwrap_or_default();
    }
    Some([*steps.first()?, *steps.last()?])
}

/// Netpbm's colour format, as text (P3) or as bytes (P6): what a first renderer often writes.
fn ppm(bytes: &[u8]) -> Result<Picture> {
    let damaged = |cause: &str| Error::input(format!("a damaged PPM: {cause}"));
    let mut rest = &bytes[2..];
    let header = [(); 3].map(|()| next_number(&mut rest).filter(|&number| number > 0));
    let [Some(width), Some(height), Some(white @ ..=65535)] = header else {
        return Err(damaged("it must begin with a width, a height and a largest value of up to 65535"));
    };
    let count = usize::try_from(3 * u128::from(width) * u128::from(height)).unwrap_or(usize::MAX);
    let level = |value: u32| ((value.min(white) * 255 + white / 2) / white) as u8;
    let levels: Vec<u8> = if bytes[1] == b'3' {
        std::iter::from_fn(|| next_number(&mut rest)).take(count).map(level).collect()
    } else {
        // One blank ends the header. A file opened as text on Windows has two.
        let width = if white < 256 { 1 } else { 2 };
        let blanks = if rest.starts_with(b"\r\n") && (rest.len() - 2) / width >= count { 2 } else { 1 };
        let value = |bytes: &[u8]| bytes.iter().fold(0, |sum, &byte| 256 * sum + u32::from(byte));
        rest.get(blanks..).unwrap_or_default().chunks_exact(width).take(count).map(value).map(level).collect()
    };
    if levels.len() < count {
        return Err(damaged(&format!(
            "{width}x{height} pixels take {count} values, and only {} can be read",
            levels.len()
        )));
    }
    Ok(Picture::new(width, height, levels.as_chunks().0.iter().flat_map(|&[r, g, b]| [r, g, b, u8::MAX]).collect()))
}

/// Takes the next whole number from the text, past blanks and `#` comments.
fn next_number(text: &mut &[u8]) -> Option<u32> {
    *text = text.trim_ascii_start();
    while text.starts_with(b"#") {
        *text = text[text.iter().position(|&byte| byte == b'\n')?..].trim_ascii_start();
    }
    let (digits, rest) = text.split_at(text.iter().position(u8::is_ascii_whitespace).unwrap_or(text.len()));
    *text = rest;
    str::from_utf8(digits).ok()?.parse().ok()
}
