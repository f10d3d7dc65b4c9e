//! Parses the indices of an `f` statement, checks them while the line number is known, and makes negative ones
//! absolute.

use crate::error::{Error, Result};
use crate::mesh::limits::{MAX_CORNERS, check_corners};
use crate::mesh::numbers::{number, numeric_text};
use crate::mesh::quote::quoted;

/// A corner is written `position/uv/normal`. These are the places of its three indices.
pub const POSITION: usize = 0;
pub const UV: usize = 1;
pub const NORMAL: usize = 2;

/// For each of a corner's three indices, the attribute's name and the keyword that defines it.
pub const ATTRIBUTES: [(&str, &str); 3] = [("vertex", "v"), ("texture coordinate", "vt"), ("normal", "vn")];

/// The face that was read last. Its buffer is reused for the next face.
#[derive(Default)]
pub struct ObjFace {
    /// The indices of position, uv and normal, counted from 1. They are 0 where there is none.
    pub corners: Vec<[u32; 3]>,
    /// Whether only some corners had a uv or a normal. That attribute is then removed from all corners.
    pub has_partial_attributes: bool,
    /// The largest index of each attribute.
    pub highest: [u32; 3],
}

impl ObjFace {
    /// Reads the text after the `f`. A negative index counts back from `counts`, the numbers of `v`, `vt` and `vn` so
    /// far.
    pub fn read(&mut self, rest: &str, counts: [usize; 3]) -> Result<()> {
        if self.read_plain(rest.as_bytes()).is_none() {
            self.corners.clear();
            for word in numeric_text(rest).split_ascii_whitespace().take(MAX_CORNERS + 1) {
                self.corners.push(parse_corner(word, counts)?);
            }
        }
        check_corners(self.corners.len())?;
        let mut lowest = [u32::MAX; 3];
        let mut highest = [0; 3];
        for corner in &self.corners {
            lowest = std::array::from_fn(|i| lowest[i].min(corner[i]));
            highest = std::array::from_fn(|i| highest[i].max(corner[i]));
        }
        self.has_partial_attributes = false;
        for attribute in [UV, NORMAL] {
            if lowest[attribute] == 0 && highest[attribute] > 0 {
                for corner in &mut self.corners {
                    corner[attribute] = 0;
                }
                self.has_partial_attributes = true;
            }
        }
        self.highest = highest;
        Ok(())
    }

    /// The fast path, in one pass over the bytes. Returns `None` if the text holds anything but positive indices,
    /// slashes and spaces.
    fn read_plain(&mut self, data: &[u8]) -> Option<()> {
        self.corners.clear();
        let mut offset = 0;
        while offset < data.len() && self.corners.len() <= MAX_CORNERS {
            let mut corner = [0_u32; 3];
            for (attribute, index) in corner.iter_mut().enumerate() {
                let start = offset;
                let mut value = 0_u32;
                while let Some(digit @ b'0'..=b'9') = data.get(offset) {
                    value = value.wrapping_mul(10).wrapping_add(u32::from(digit - b'0'));
                    offset += 1;
                }
                *index = value;
                // Any number of nine digits fits in a `u32`.
                let may_overflow = offset - start > 9;
                if may_overflow || (*index == 0 && (offset > start || attribute == POSITION)) {
                    return None;
                }
                if attribute == NORMAL || data.get(offset) != Some(&b'/') {
                    break;
                }
                offset += 1;
            }
            self.corners.push(corner);
            while data.get(offset) == Some(&b' ') {
                offset += 1;
            }
        }
        Some(())
    }
}

/// The slow path: reads one corner in any spelling.
fn parse_corner(word: &str, counts: [usize; 3]) -> Result<[u32; 3]> {
    let malformed = || {
        let hint = if word.starts_with("//") { "; start a comment with #" } else { "" };
        Error::input(format!("{} is not a face's corner, such as 7, 7/2, 7//3 or 7/2/3{hint}", quoted(word)))
    };
    let mut corner = [0; 3];
    for (attribute, text) in
        word.split('/').enumerate().filter(|&(attribute, text)| attribute == POSITION || !text.is_empty())
    {
        // NumPy and MATLAB print whole numbers as 7.000000e+00.
        let whole = || number(text).filter(|value| value.fract() == 0.0).map(|value| value as i64);
        let index = text.parse().ok().or_else(whole).filter(|_| attribute <= NORMAL).ok_or_else(malformed)?;
        let count = counts[attribute];
        corner[attribute] = match index {
            0 if attribute == POSITION => {
                return Err(Error::input("vertex index 0 is out of range: OBJ counts from 1"));
            }
            // Some exporters write 0 or −1 for "none".
            0 => 0,
            -1 if attribute != POSITION && count == 0 => 0,
            _ => {
                let absolute = if index < 0 { index + count as i64 + 1 } else { index };
                u32::try_from(absolute)
                    .ok()
                    .filter(|&i| i > 0)
                    .ok_or_else(|| out_of_range(attribute, text, count, " so far"))?
            }
        };
    }
    Ok(corner)
}

pub fn out_of_range(attribute: usize, index: impl std::fmt::Display, count: usize, when: &str) -> Error {
    let (name, keyword) = ATTRIBUTES[attribute];
    let plural = if count == 1 { "" } else { "s" };
    Error::input(format!(
        "{name} index {index} is out of range: the file has {count} {keyword} statement{plural}{when}"
    ))
}
