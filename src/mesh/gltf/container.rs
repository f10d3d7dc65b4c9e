//! A GLB file is a header of 12 bytes and some chunks, each after its length and its type. The first chunk is the JSON,
//! and the second is a buffer. A `.gltf` file is the JSON alone.

use std::ops::Range;
use std::path::Path;

use crate::error::{Error, Result};
use crate::files;
use crate::mesh::limits::MAX_MODEL_BYTES;

const HEADER_BYTES: u64 = 12;
const CHUNK_HEADER_BYTES: u64 = 8;

pub const VERSION_1_MESSAGE: &str =
    "this is glTF 1.0, and shadelab reads glTF 2.0; export the model again, or convert it with gltf-pipeline";

/// A file's JSON. Its buffer is read only later, so that a file that is refused is refused quickly.
pub struct GltfContainer {
    pub json: Vec<u8>,
    /// Where the buffer is in a GLB file.
    pub buffer: Option<Range<u64>>,
    pub is_binary: bool,
}

impl GltfContainer {
    pub fn read(path: &Path) -> Result<Self> {
        let size = files::size_within(path, MAX_MODEL_BYTES)?;
        let head = files::read_start(path, HEADER_BYTES + CHUNK_HEADER_BYTES)?;
        if !head.starts_with(b"glTF") {
            return Ok(Self { json: files::read(path, MAX_MODEL_BYTES)?, buffer: None, is_binary: false });
        }
        match four_bytes_at(&head, 4).map(u32::from_le_bytes) {
            Some(1) => return Err(Error::input(VERSION_1_MESSAGE)),
            Some(2) | None => {}
            Some(version) => {
                return Err(Error::input(format!(
                    "byte 4: this is GLB version {version}, and shadelab reads version 2"
                )));
            }
        }
        let json = chunk_data(&head, HEADER_BYTES, size)?;
        if four_bytes_at(&head, HEADER_BYTES + 4) != Some(*b"JSON") {
            return Err(Error::input(format!("byte {HEADER_BYTES}: the first chunk of a GLB file must be JSON")));
        }
        // A chunk's length should include its padding to a multiple of four, but does not in every file.
        let starts = [json.end, json.end.next_multiple_of(4)];
        let head = files::read_start(path, starts[1] + CHUNK_HEADER_BYTES)?;
        let start = starts.into_iter().find(|start| four_bytes_at(&head, start + 4) == Some(*b"BIN\0"));
        let buffer = start.map(|start| chunk_data(&head, start, size)).transpose()?;
        Ok(Self { json: keep_range(head, &json), buffer, is_binary: true })
    }
}

/// Reads the buffer of a GLB file.
pub fn read_buffer(path: &Path, range: &Range<u64>) -> Result<Vec<u8>> {
    Ok(keep_range(files::read_start(path, range.end)?, range))
}

fn keep_range(mut bytes: Vec<u8>, range: &Range<u64>) -> Vec<u8> {
    bytes.truncate(range.end as usize);
    bytes.drain(..bytes.len().min(range.start as usize));
    bytes
}

fn four_bytes_at(bytes: &[u8], start: u64) -> Option<[u8; 4]> {
    bytes.get(start as usize..)?.first_chunk().copied()
}

/// Where the data of the chunk at `start` is, in a file of `size` bytes that starts with `head`.
fn chunk_data(head: &[u8], start: u64, size: u64) -> Result<Range<u64>> {
    let first = start + CHUNK_HEADER_BYTES;
    let data = four_bytes_at(head, start).map(|length| first..first + u64::from(u32::from_le_bytes(length)));
    data.filter(|data| data.end <= size).ok_or_else(|| {
        Error::input(format!("byte {size}: the file is cut off inside the chunk that starts at byte {start}"))
    })
}
