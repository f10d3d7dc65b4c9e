//! Netpbm's colour format, as text (P3) or as bytes (P6): what a first renderer often writes.

use std::borrow::Cow;

use super::Picture;
use super::decode::check_size;
use crate::error::{Error, Result};

pub fn decode(bytes: &[u8]) -> Result<Picture> {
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
        let size = if white < 256 { 1 } else { 2 };
        let value = |bytes: &[u8]| bytes.iter().fold(0, |sum, &byte| 256 * sum + u32::from(byte));
        raster(rest, count.saturating_mul(size)).chunks_exact(size).take(count).map(value).map(level).collect()
    };
    if levels.len() < count {
        let cause = format!("{width}x{height} pixels take {count} values, and only {} can be read", levels.len());
        return Err(damaged(&cause));
    }
    check_size((width, height))?;
    Ok(Picture::new(width, height, levels.as_chunks().0.iter().flat_map(|&[r, g, b]| [r, g, b, u8::MAX]).collect()))
}

/// The pixels' bytes, which follow the one blank that ends the header. There should be `length` of them.
fn raster(rest: &[u8], length: usize) -> Cow<'_, [u8]> {
    match rest.strip_prefix(b"\r\n") {
        // On Windows, a file that is opened as text gets a CR before every LF, and so before every level of 10.
        Some(raster) if raster.len() >= length => {
            let is_added = |at: usize| raster[at..].starts_with(b"\r\n");
            let meant: Vec<u8> = (0..raster.len()).filter(|&at| !is_added(at)).map(|at| raster[at]).collect();
            if meant.len() >= length { meant.into() } else { raster.into() }
        }
        _ => rest.get(1..).unwrap_or_default().into(),
    }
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
