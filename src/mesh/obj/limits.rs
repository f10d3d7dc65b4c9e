//! How large a model may be, and a quick count that refuses a larger one before it takes any memory.

use std::path::Path;

use crate::error::{Error, Result};
use crate::files::TextFile;

pub const MAX_OBJ_BYTES: u64 = 4 << 30;
pub const MAX_TRIANGLES: usize = 20_000_000;
/// Of `v`, `vt` and `vn` together.
const MAX_VERTEX_LINES: usize = 100_000_000;
/// Ear clipping is quadratic at worst, and this keeps the worst to a few seconds.
pub const MAX_CORNERS: usize = 30_000;

pub fn open(path: &Path) -> Result<TextFile<'_>> {
    TextFile::open(path, MAX_OBJ_BYTES)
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
    // Even in a quad a triangle takes five bytes, so a smaller file is not worth the time.
    if file.size() <= 5 * MAX_TRIANGLES as u64 {
        return Ok(());
    }
    let (mut triangles, mut vertex_lines) = (0, 0);
    // A fault in the text is left to the reader, which knows the line.
    while let Ok(Some(block)) = file.next_block() {
        let (more_triangles, more_lines) = tally(block);
        (triangles, vertex_lines) = (triangles + more_triangles, vertex_lines + more_lines);
        check(triangles, vertex_lines)?;
    }
    Ok(())
}

/// The triangles and the `v`, `vt` and `vn` statements in some whole lines.
fn tally(block: &[u8]) -> (usize, usize) {
    let is_end = |byte: u8| (byte == b'\n') | (byte == b'\r');
    let starting = |letter: u8| {
        usize::from(block[0] == letter) + count_pairs(block, |before, byte| is_end(before) & (byte == letter))
    };
    let faces = starting(b'f');
    let is_other = |before, byte| (is_end(before) & !is_end(byte) & (byte != b'f')) | (byte == b'#');
    if block[0] != b'f' || count_pairs(block, is_other) > 0 {
        return (faces, starting(b'v'));
    }
    // Where all lines are faces, k corners make k − 2 triangles.
    let corners = count_pairs(block, |before, byte| ((before == b' ') | (before == b'\t')) & (byte > b' '));
    (corners.saturating_sub(2 * faces), 0)
}

/// How many bytes pass `test` with the one before them. Sums that fit in a byte let the compiler use SIMD.
fn count_pairs(bytes: &[u8], test: impl Fn(u8, u8) -> bool) -> usize {
    let count = |(befores, bytes): (&[u8], &[u8])| {
        befores.iter().zip(bytes).fold(0_u8, |sum, (&before, &byte)| sum.wrapping_add(u8::from(test(before, byte))))
    };
    bytes.chunks(128).zip(bytes[1..].chunks(128)).map(count).map(usize::from).sum()
}

#[cfg(test)]
mod tests {
    use super::{check, tally};

    #[test]
    fn the_survey_counts_no_more_than_is_there() {
        assert_eq!(tally("f 1 2 3\r\nf  1/1 2/1\t3/1 4/1 5/1 \n".repeat(100).as_bytes()), (400, 0));
        assert_eq!(tally(b"f 1 2 3 # one of many\nf 1 2 3\n"), (2, 0));
        assert_eq!(tally(b"v 0 0 0\nvn 0 0 1\nf 1 1 1\n"), (1, 2));
    }

    #[test]
    fn a_model_may_reach_a_limit_but_not_pass_it() {
        assert!(check(20_000_000, 100_000_000).is_ok() && check(0, 100_000_001).is_err());
        assert_eq!(check(20_000_001, 0).unwrap_err().cause(), "it is over the limit of 20 million triangles");
    }
}
