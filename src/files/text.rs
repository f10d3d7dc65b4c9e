//! Reads a text file as any editor on any system may have saved it.

use std::io::{Read, Take};
use std::path::Path;

use super::binary::{binary_kind, is_control, looks_binary};
use super::encoding::{HEAD_BYTES, Transcoder, decode_line, line_end_length};
use super::lfs::{LFS_POINTER_MESSAGE, is_lfs_pointer};
use super::read::{open, unreadable};
use super::units::in_units;
use crate::error::{Error, Result};

const BLOCK_BYTES: usize = 128 << 10;
const MAX_LINE_BYTES: usize = 16 << 20;

/// The text of the file at `path`, with `\n` for every line end. Each line keeps its number.
pub fn read_text(path: &Path, limit: u64) -> Result<String> {
    let mut text = String::new();
    TextFile::open(path, limit)?.for_each_line(&|_| {}, |line| {
        text.push_str(line.text);
        text.push_str(if line.is_ended { "\n" } else { "" });
        Ok(())
    })?;
    Ok(text)
}

/// Whether the line of that number is in one of Unicode's encodings, so that its code page was not guessed.
pub fn is_unicode_line(path: &Path, number: usize) -> bool {
    let mut is_unicode = true;
    let visit = |line: Line| {
        is_unicode &= line.number != number || str::from_utf8(line.bytes).is_ok();
        Ok(())
    };
    TextFile::open(path, u64::MAX).and_then(|file| file.for_each_line(&|_| {}, visit)).is_err() || is_unicode
}

/// One line, decoded, without its line end.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    pub text: &'a str,
    /// Before it was decoded. A file in UTF-16 or UTF-32 is UTF-8 by now.
    pub bytes: &'a [u8],
    /// False for a last line that just stops, as that of a cut-off file does.
    pub is_ended: bool,
}

/// A text file that is read a block at a time, so that a large file needs little memory.
pub struct TextFile<'a> {
    path: &'a Path,
    file: Take<Box<dyn Read>>,
    size: u64,
    transcoder: Transcoder,
    /// The latest block, which is `block_length` bytes long, and then the start of the next one.
    buffer: Vec<u8>,
    block_length: usize,
    bytes_read: u64,
}

impl<'a> TextFile<'a> {
    /// Refuses all but an ordinary file of text, of at most `limit` bytes.
    pub fn open(path: &'a Path, limit: u64) -> Result<Self> {
        let (file, size) = open(path, limit)?;
        let file = file.take(size);
        let transcoder = Transcoder::AsciiCompatible;
        let mut text = Self { path, file, size, transcoder, buffer: Vec::new(), block_length: 0, bytes_read: 0 };
        text.fill(HEAD_BYTES)?;
        text.transcoder = Transcoder::detect(&text.buffer);
        text.transcoder.convert(&mut text.buffer, 0);
        if is_lfs_pointer(&text.buffer) {
            return Err(Error::input(LFS_POINTER_MESSAGE).in_file(path));
        }
        match binary_kind(&text.buffer) {
            Some(kind) => Err(Error::input(format!("this is {kind}, not text")).in_file(path)),
            None => Ok(text),
        }
    }

    /// In bytes, on disk.
    pub fn size(&self) -> u64 {
        self.size
    }

    /// Visits every line, and tells `progress` what share of the file is done. An error gets the file's name.
    pub fn for_each_line(mut self, progress: &dyn Fn(f32), mut visit: impl FnMut(Line) -> Result<()>) -> Result<()> {
        let path = self.path;
        let mut number = 1;
        while let Some(block) = self.next_block().map_err(|e| e.at_line(number))? {
            let is_plain = block.iter().fold(true, |plain, &byte| plain & byte.is_ascii() & !is_control(byte));
            let plain = if is_plain { str::from_utf8(block).ok() } else { None };
            let mut start = 0;
            while start < block.len() {
                let end = memchr::memchr2(b'\n', b'\r', &block[start..]).map_or(block.len(), |at| start + at);
                let decoded;
                let text = match plain {
                    Some(plain) => &plain[start..end],
                    None if looks_binary(&block[start..end]) => {
                        return Err(Error::input("there is binary data here, not text").in_file(path).at_line(number));
                    }
                    None => {
                        decoded = decode_line(&block[start..end]);
                        &decoded
                    }
                };
                let line = Line { number, text, bytes: &block[start..end], is_ended: end < block.len() };
                visit(line).map_err(|e| e.in_file(path))?;
                number += 1;
                start = end + line_end_length(&block[end..]);
            }
            progress((self.bytes_read as f32 / self.size.max(1) as f32).min(1.0));
        }
        Ok(())
    }

    /// The next few whole lines, with their line ends. Only their ASCII characters can be read without decoding.
    pub fn next_block(&mut self) -> Result<Option<&[u8]>> {
        self.buffer.drain(..self.block_length);
        self.block_length = loop {
            if self.fill(BLOCK_BYTES.max(self.buffer.len().next_multiple_of(4)))? == 0 {
                break self.buffer.len();
            }
            // A CR among the last two bytes may be the start of a longer line end.
            let settled = &self.buffer[..self.buffer.len().saturating_sub(2)];
            if let Some(at) = memchr::memrchr(b'\n', &self.buffer).or_else(|| memchr::memrchr(b'\r', settled)) {
                break at + 1;
            }
            if self.buffer.len() > MAX_LINE_BYTES {
                let cause = format!("a line is longer than the limit of {}", in_units(MAX_LINE_BYTES as u64));
                return Err(Error::input(cause).in_file(self.path));
            }
        };
        Ok((self.block_length > 0).then(|| &self.buffer[..self.block_length]))
    }

    /// Reads `count` more bytes, or all that are left, and says how many that was.
    fn fill(&mut self, count: usize) -> Result<usize> {
        let start = self.buffer.len();
        self.buffer.reserve(count);
        let read = (&mut self.file).take(count as u64).read_to_end(&mut self.buffer);
        let read = read.map_err(|e| unreadable(e).in_file(self.path))?;
        self.bytes_read += read as u64;
        self.transcoder.convert(&mut self.buffer, start);
        Ok(read)
    }
}
