//! Rewrites `v`, `vt` and `vn` statements with just the numbers that tobj expects.

use std::io::Write;

use glam::{Vec3, Vec4, Vec4Swizzles};

use crate::mesh::numbers::{number, plain_numbers, white_level};

/// What was wrong with a statement's numbers. The statement is written in spite of it.
pub enum NumberProblem<'a> {
    /// The statement had only this many numbers. The missing ones were written as 0.
    TooFew(usize),
    /// This word is not a number, and was written as NaN.
    Unreadable(&'a str),
}

/// The fast path: copies the statement if `rest` is exactly `count` numbers that need no change. Returns whether it
/// did.
pub fn write_if_plain(out: &mut Vec<u8>, keyword: &[u8], count: usize, rest: &str) -> bool {
    let is_plain = plain_numbers(rest, count) == Some(rest.len());
    if is_plain {
        out.extend(keyword.iter().chain(b" "));
        out.extend_from_slice(rest.as_bytes());
        out.push(b'\n');
    }
    is_plain
}

/// The slow path: writes `keyword` and the next `count` of `words`, each converted to a form that tobj reads.
pub fn write<'a>(
    out: &mut Vec<u8>,
    keyword: &[u8],
    count: usize,
    words: &mut impl Iterator<Item = &'a str>,
) -> Option<NumberProblem<'a>> {
    let mut problem = None;
    out.extend_from_slice(keyword);
    for index in 0..count {
        out.push(b' ');
        match words.next() {
            Some(word) if plain_numbers(word, 1).is_some() => out.extend_from_slice(word.as_bytes()),
            Some(word) => {
                let value = number(word).unwrap_or_else(|| {
                    problem.get_or_insert(NumberProblem::Unreadable(word));
                    f64::NAN
                });
                // Writing to memory cannot fail.
                let _ = write!(out, "{value:e}");
            }
            None => {
                problem.get_or_insert(NumberProblem::TooFew(index));
                out.push(b'0');
            }
        }
    }
    out.push(b'\n');
    problem
}

/// The numbers after x, y and z in each `v`, which are usually a colour. They are kept from tobj, which would divide by
/// a single w, and would shift all colours if one vertex had none.
#[derive(Default)]
pub struct VertexExtras(Vec<Vec4>);

impl VertexExtras {
    /// Keeps the words after the coordinates of the position at `index`, if they are enough for a colour.
    pub fn add<'a>(&mut self, index: usize, words: &mut impl Iterator<Item = &'a str>) {
        let mut next = || words.next().and_then(number).map(|value| value as f32);
        if let (Some(first), Some(second), Some(third)) = (next(), next(), next()) {
            self.0.resize(index, Vec4::NAN);
            self.0.push(Vec4::new(first, second, third, next().unwrap_or(f32::NAN)));
        }
    }

    /// The colours of `count` positions, from 0 to 1, with NaN for a missing one. Empty if the file has no colours.
    pub fn into_colors(self, count: usize) -> Vec<Vec3> {
        let given = || self.0.iter().filter(|extra| extra.xyz().is_finite());
        // Four numbers are r g b a, unless the first is always 1 and the last varies: then they are w r g b.
        let alpha = given().next().map(|extra| extra.w);
        let has_weight = given().all(|extra| extra.x == 1.0 && extra.w.is_finite())
            && given().any(|extra| Some(extra.w) != alpha || !matches!(extra.w, 1.0 | 255.0));
        let color = |extra: &Vec4| if has_weight { extra.yzw() } else { extra.xyz() };
        // Some scanners write the normal here. A negative component shows that, because no colour has one.
        if alpha.is_none() || given().any(|extra| color(extra).min_element() < -0.1) {
            return Vec::new();
        }
        let white = white_level(given().map(|extra| color(extra).max_element()).fold(0.0, f32::max).into()) as f32;
        let scaled = |extra| Some(color(extra) / white).filter(|c| c.is_finite()).map_or(Vec3::NAN, Vec3::saturate);
        let mut colors: Vec<Vec3> = self.0.iter().map(scaled).collect();
        colors.resize(count, Vec3::NAN);
        colors
    }
}
