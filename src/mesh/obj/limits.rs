//! How large a model may be, and a quick count that refuses a larger one before it takes any memory.

use std::path::Path;

use crate::error::{Error, Result};
use crate::files::TextFile;

const MAX_BYTES: u64 = 4 << 30;
const MAX_TRIANGLES: usize = 20_000_000;
/// Of `v`, `vt` and `vn` together.
const MAX_VERTEX_LINES: usize = 100_000_000;
/// Ear clipping is quadratic at worst, and this keeps the worst to a few seconds.
pub const MAX_CORNERS: usize = 30_000;

pub fn open(path: &Path) -> Result<TextFile<'_>> {
    TextFile::open(path, MAX_BYTES)
}

pub fn check(triangles: usize, vertex_lines: usize) -> Result<()> {
    let over =
        |limit: usize, what| Err(Error::input(format!("it is over the limit of {} million {what}", limit / 1_000_000)));
    if triangles > MAX_TRIANGLES {
        over(MAX_TRIANGLES, "triangles")
    } else if vertex_lines > MAX_VERTEX_LINES {
        over(MAX_VERTEX_LINES, "v, vt and vn statements")
    } else {
        Ok(())
    }
}

/// Counts at the speed of the disk. It may count too few, which the reader's own count makes up for.
pub fn survey(path: &Path) -> Result<()> {
    let mut file = open(path)?;
    // Even in a huge polygon, a triangle takes a digit and a space.
    if file.size() <= 2 * MAX_TRIANGLES as u64 {
        return Ok(());
    }
    let (mut triangles, mut vertex_lines) = (0, 0);
    // A fault in the text is left to the reader, which knows the line.
    while let Ok(Some(block)) = file.next_block() {
        let is_end = |byte: u8| (byte == b'\n') | (byte == b'\r');
        let starting = |letter: u8| {
            usize::from(block[0] == letter) + count_pairs(block, |before, byte| is_end(before) & (byte == letter))
        };
        vertex_lines += starting(b'v');
        let faces = starting(b'f');
        if faces > 0 {
            // Where all lines are faces, k corners make k − 2 triangles.
            let others =
                count_pairs(block, |before, byte| (is_end(before) & !is_end(byte) & (byte != b'f')) | (byte == b'#'));
            let corners = count_pairs(block, |before, byte| ((before == b' ') | (before == b'\t')) & (byte > b' '));
            triangles += if others == 0 && block[0] == b'f' { corners.saturating_sub(2 * faces) } else { faces };
        }
        check(triangles, vertex_lines)?;
    }
    Ok(())
}

/// How many bytes pass `test` with the one before them. Sums that fit in a byte let the compiler use SIMD.
fn count_pairs(bytes: &[u8], test: impl Fn(u8, u8) -> bool) -> usize {
    let count = |(befores, bytes): (&[u8], &[u8])| {
        befores.iter().zip(bytes).fold(0_u8, |sum, (&before, &byte)| sum.wrapping_add(u8::from(test(before, byte))))
    };
    bytes.chunks(128).zip(bytes[1..].chunks(128)).map(count).map(usize::from).sum()
}
