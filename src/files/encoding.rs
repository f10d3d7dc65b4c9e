//! Tells from a file's bytes how its text is encoded, and decodes it.

use std::borrow::Cow;

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use super::binary::is_control;

/// How many bytes at the start of a file decide what it is.
pub const HEAD_BYTES: usize = 4096;

/// Turns a file's bytes, piece by piece, into bytes in which each ASCII character is one byte.
pub enum Transcoder {
    /// UTF-8 or a legacy code page, which [`decode_line`] tells apart.
    AsciiCompatible,
    Utf16(Decoder),
    Utf32(fn([u8; 4]) -> u32),
}

impl Transcoder {
    pub fn detect(head: &[u8]) -> Self {
        // Our formats are mostly ASCII, so with no byte order mark the positions of the zero bytes give the encoding.
        let mostly_ascii = |width: usize, place: usize| {
            let is_ascii = |unit: &[u8]| unit.iter().enumerate().all(|(i, &byte)| (byte != 0) == (i == place));
            let units = head.chunks_exact(width).filter(|unit| unit.iter().any(|&byte| byte != 0));
            units.clone().filter(|unit| is_ascii(unit)).count() * 2 > units.count().max(2)
        };
        if head.starts_with(b"\xFF\xFE\0\0") || mostly_ascii(4, 0) {
            Self::Utf32(u32::from_le_bytes)
        } else if head.starts_with(b"\0\0\xFE\xFF") || mostly_ascii(4, 3) {
            Self::Utf32(u32::from_be_bytes)
        } else if head.starts_with(b"\xFF\xFE") || mostly_ascii(2, 0) {
            Self::Utf16(UTF_16LE.new_decoder_without_bom_handling())
        } else if head.starts_with(b"\xFE\xFF") || mostly_ascii(2, 1) {
            Self::Utf16(UTF_16BE.new_decoder_without_bom_handling())
        } else {
            Self::AsciiCompatible
        }
    }

    /// Rewrites `buffer[start..]`, the next piece of the file. Every piece but the last is a multiple of four long.
    pub fn convert(&mut self, buffer: &mut Vec<u8>, start: usize) {
        let piece = &buffer[start..];
        let text: String = match self {
            Self::AsciiCompatible => return,
            Self::Utf16(decoder) => {
                let mut text = String::with_capacity(2 * piece.len() + 16);
                let _ = decoder.decode_to_string(piece, &mut text, false);
                text
            }
            Self::Utf32(number) => {
                let decode = |&unit| char::from_u32(number(unit)).unwrap_or(char::REPLACEMENT_CHARACTER);
                piece.as_chunks().0.iter().map(decode).collect()
            }
        };
        buffer.truncate(start);
        buffer.extend(text.as_bytes());
    }
}

/// A whole file's bytes, with UTF-16 and UTF-32 turned into UTF-8. Any other encoding stays as it is.
pub fn to_ascii_compatible(bytes: &[u8]) -> Cow<'_, [u8]> {
    match Transcoder::detect(&bytes[..bytes.len().min(HEAD_BYTES)]) {
        Transcoder::AsciiCompatible => bytes.into(),
        mut transcoder => {
            let mut converted = bytes.to_vec();
            transcoder.convert(&mut converted, 0);
            converted.into()
        }
    }
}

/// Decodes bytes in memory as [`read_text`](super::read_text) decodes a file, but never fails.
pub fn decode_text(bytes: &[u8]) -> String {
    let bytes = to_ascii_compatible(bytes);
    let mut text = String::with_capacity(bytes.len());
    let mut rest = &bytes[..];
    while let Some(end) = memchr::memchr2(b'\n', b'\r', rest) {
        text.push_str(&decode_line(&rest[..end]));
        text.push('\n');
        rest = &rest[end + line_end_length(&rest[end..])..];
    }
    text + &decode_line(rest)
}

/// The length of the line end that `bytes` starts with.
pub fn line_end_length(bytes: &[u8]) -> usize {
    match bytes {
        // This is what CR LF becomes when Windows converts it a second time.
        [b'\r', b'\r', b'\n', ..] => 3,
        [b'\r', b'\n', ..] => 2,
        _ => 1,
    }
}

/// A line as UTF-8 if it is that, else as Windows-1252, with no byte order mark and no control bytes.
///
/// Windows-1252 gives every byte a character of its own. So names in any other code page stay distinct, and
/// [`decodings`] can get their bytes back.
pub fn decode_line(bytes: &[u8]) -> Cow<'_, str> {
    // Concatenated files have byte order marks in the middle. A mark that was read as Windows-1252 and saved again has
    // become three letters.
    let mut bytes = bytes;
    while let Some(rest) = ["\u{FEFF}", "ï»¿"].iter().find_map(|mark| bytes.strip_prefix(mark.as_bytes())) {
        bytes = rest;
    }
    let text = str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from);
    if !bytes.iter().any(|&byte| is_control(byte)) {
        return text;
    }
    let keep = |c: char| match c {
        '\x0B' | '\x0C' => Some(' '),
        _ => (!u8::try_from(c).is_ok_and(is_control)).then_some(c),
    };
    text.chars().filter_map(keep).collect()
}

/// The bytes in a legacy code page that [`decode_line`] reads as `line`, or else its UTF-8.
#[cfg(feature = "viewer")]
pub fn encode_legacy_line(line: &str) -> Cow<'_, [u8]> {
    let (bytes, ..) = WINDOWS_1252.encode(line);
    if decode_line(&bytes) == line { bytes } else { line.as_bytes().into() }
}

/// `name`, followed by its bytes decoded in other common code pages, in case Windows-1252 was the wrong guess.
pub fn decodings(name: &str) -> Vec<String> {
    use encoding_rs::*;
    let pages =
        [WINDOWS_1251, WINDOWS_1250, SHIFT_JIS, GBK, BIG5, EUC_KR, WINDOWS_1253, WINDOWS_1254, IBM866, MACINTOSH];
    let mut decodings = vec![name.to_owned()];
    if let (false, (bytes, _, false)) = (name.is_ascii(), WINDOWS_1252.encode(name)) {
        let decoded = pages.iter().filter_map(|page| page.decode_without_bom_handling_and_without_replacement(&bytes));
        decodings.extend(decoded.map(String::from));
    }
    decodings
}

/// A form in which names are equal if they differ only in letter case or in Unicode normalisation. macOS stores `é` as
/// two code points, and other systems as one.
pub fn case_folded(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}
