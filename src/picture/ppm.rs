//! Netpbm's colour format, as text (P3) or as bytes (P6): what a first renderer often writes.

use std::borrow::Cow;

use super::Picture;
use super::limits::check_size;
use super::stored::StoredPicture;
use crate::error::{Error, Result};
use crate::files;

/// Up to this many bytes of text may follow the last pixel. More than that counts as surplus pixels.
const MAX_TRAILER_BYTES: usize = 200;

/// Whether a file that starts with `head` is a text PPM, in any encoding.
pub fn is_text(head: &[u8]) -> bool {
    Words::new(plain_text(head).as_bytes()).next().is_some_and(|word| word == b"P3")
}

pub fn decode_text(bytes: &[u8]) -> Result<StoredPicture> {
    let text = plain_text(bytes);
    let mut words = Words::new(text.as_bytes());
    let mut raster = Raster::from_header(&mut words)?;
    while !raster.is_full()
        && let Some(word) = words.next()
    {
        let Some(value) = whole_number(word) else {
            let word: String = String::from_utf8_lossy(word).chars().take(20).collect();
            let cure = match word.parse::<f64>() {
                Ok(number) if number.is_finite() => format!("scale each colour to 0..{} and round it", raster.maximum),
                Ok(_) => "look for a division by zero, or a zero vector that is normalised".to_owned(),
                Err(_) => "write only numbers and spaces, and print messages to standard error".to_owned(),
            };
            return Err(damaged(format!("`{word}` is not a whole number; {cure}")).at_line(words.line()));
        };
        raster.push(value);
    }
    // Words may follow, such as a program's "Done." or the next picture of a series.
    let surplus = words.take_while(|word| whole_number(word).is_some()).count();
    raster.finish(surplus)
}

pub fn decode_binary(bytes: &[u8]) -> Result<StoredPicture> {
    let mut words = Words::new(bytes);
    let mut raster = Raster::from_header(&mut words)?;
    let value_size = if raster.maximum < 256 { 1 } else { 2 };
    let length = raster.value_count().saturating_mul(value_size);
    let data = pixel_bytes(words.rest(), length);
    let (values, rest) = data.split_at(length.min(data.len()));
    for value in values.chunks_exact(value_size) {
        raster.push(value.iter().fold(0, |sum, &byte| 256 * sum + i64::from(byte)));
    }
    // A last line end may follow, or a few words, or the next picture of a series.
    let is_text =
        rest.len() <= MAX_TRAILER_BYTES && rest.iter().all(|byte| matches!(byte, b'\t'..=b'\r' | 0x1A | b' '..=b'~'));
    let surplus =
        if is_text || rest.trim_ascii_start().starts_with(b"P6") { 0 } else { rest.len().div_ceil(value_size) };
    raster.finish(surplus)
}

fn damaged(cause: String) -> Error {
    Error::input(format!("a damaged PPM: {cause}"))
}

/// The file as UTF-8, with LF for every line end and only ASCII white space.
fn plain_text(bytes: &[u8]) -> String {
    let text = files::decode_text(bytes);
    if text.is_ascii() { text } else { text.replace(|c: char| c.is_whitespace() && !c.is_ascii(), " ") }
}

fn whole_number(word: &[u8]) -> Option<i64> {
    // A NaN that is cast to an integer may fill all 64 bits, with or without a sign.
    let number: i128 = str::from_utf8(word).ok()?.parse().ok()?;
    Some(number.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
}

/// The pixels' bytes, which follow the one blank that ends the header. There should be `length` of them.
fn pixel_bytes(rest: &[u8], length: usize) -> Cow<'_, [u8]> {
    match rest.strip_prefix(b"\r\n") {
        // On Windows, a file that is opened as text gets a CR before every LF, and so before every level of 10.
        Some(raster) if raster.len() >= length => {
            let is_added = |at: usize| raster[at..].starts_with(b"\r\n");
            let restored: Vec<u8> = (0..raster.len()).filter(|&at| !is_added(at)).map(|at| raster[at]).collect();
            if restored.len() >= length { restored.into() } else { raster.into() }
        }
        _ => rest.get(1..).unwrap_or_default().into(),
    }
}

/// The header's numbers, and the values that have been read so far.
struct Raster {
    width: u32,
    height: u32,
    /// The value that stands for full brightness.
    maximum: i64,
    levels: Vec<u8>,
    unclamped_values: usize,
}

impl Raster {
    fn from_header(words: &mut Words) -> Result<Self> {
        let _signature = words.next();
        let header = [(); 3].map(|()| u32::try_from(whole_number(words.next()?)?).ok().filter(|&number| number > 0));
        let [Some(width), Some(height), Some(maximum @ ..=65535)] = header else {
            return Err(damaged("it must begin with a width, a height and a largest value of up to 65535".into()));
        };
        Ok(Self { width, height, maximum: maximum.into(), levels: Vec::new(), unclamped_values: 0 })
    }

    fn value_count(&self) -> usize {
        usize::try_from(3 * u128::from(self.width) * u128::from(self.height)).unwrap_or(usize::MAX)
    }

    fn is_full(&self) -> bool {
        self.levels.len() == self.value_count()
    }

    fn push(&mut self, value: i64) {
        let clamped = value.clamp(0, self.maximum);
        self.unclamped_values += usize::from(clamped != value);
        self.levels.push(((clamped * 255 + self.maximum / 2) / self.maximum) as u8);
    }

    /// `surplus` is the number of values that follow the last pixel.
    fn finish(self, surplus: usize) -> Result<StoredPicture> {
        let (width, height, count) = (self.width, self.height, self.value_count());
        let miscounted = |found: usize| {
            damaged(format!(
                "{width}x{height} pixels take {count} values, and it has {found}; check the size in its header, and \
                 that the program writes red, green and blue for each pixel and then closes the file"
            ))
        };
        if !self.is_full() {
            return Err(miscounted(self.levels.len()));
        }
        check_size((width, height))?;
        let rgba = self.levels.as_chunks().0.iter().flat_map(|&[r, g, b]| [r, g, b, u8::MAX]).collect();
        Ok(StoredPicture {
            unclamped_values: self.unclamped_values,
            defect: (surplus > 0).then(|| miscounted(count + surplus)),
            ..Picture::new(width, height, rgba).into()
        })
    }
}

/// The words of a text, without its blanks and its `#` comments.
struct Words<'a> {
    text: &'a [u8],
    /// Where the latest word ends.
    end: usize,
}

impl<'a> Words<'a> {
    fn new(text: &'a [u8]) -> Self {
        Self { text, end: 0 }
    }

    fn rest(&self) -> &'a [u8] {
        &self.text[self.end..]
    }

    /// The latest word's line, counted from 1.
    fn line(&self) -> usize {
        memchr::memchr_iter(b'\n', &self.text[..self.end]).count() + 1
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        let mut rest = self.rest().trim_ascii_start();
        while rest.starts_with(b"#") {
            rest = rest[memchr::memchr2(b'\n', b'\r', rest)?..].trim_ascii_start();
        }
        let length = rest.iter().position(|&byte| byte.is_ascii_whitespace() || byte == b'#').unwrap_or(rest.len());
        self.end = self.text.len() - rest.len() + length;
        (length > 0).then(|| &rest[..length])
    }
}
