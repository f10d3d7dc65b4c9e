//! Rewrites `v`, `vt` and `vn` statements with just the numbers that tobj expects.

use std::io::Write;

use glam::{Vec3, Vec4, Vec4Swizzles};

use crate::mesh::syntax::{number, plain_numbers, white_level};

/// What was wrong with a statement's numbers. It is written out all the same.
pub enum Flaw<'a> {
    /// There were only so many, and the rest were written as 0.
    TooFew(usize),
    /// This word was written as NaN.
    Unreadable(&'a str),
}

/// Writes the statement if `rest` is just `count` numbers that need no change, and says whether it did.
pub fn write_if_plain(out: &mut Vec<u8>, keyword: &[u8], count: usize, rest: &str) -> bool {
    let is_plain = plain_numbers(rest, count) == Some(rest.len());
    if is_plain {
        out.extend(keyword.iter().chain(b" "));
        out.extend_from_slice(rest.as_bytes());
        out.push(b'\n');
    }
    is_plain
}

/// Writes a line of `keyword` and the next `count` of `words`.
pub fn write<'a>(
    out: &mut Vec<u8>,
    keyword: &[u8],
    count: usize,
    words: &mut impl Iterator<Item = &'a str>,
) -> Option<Flaw<'a>> {
    let mut flaw = None;
    out.extend_from_slice(keyword);
    for index in 0..count {
        out.push(b' ');
        match words.next() {
            Some(word) if plain_numbers(word, 1).is_some() => out.extend_from_slice(word.as_bytes()),
            Some(word) => {
                let value = number(word).unwrap_or_else(|| {
                    flaw.get_or_insert(Flaw::Unreadable(word));
                    f64::NAN
                });
                // Writing to memory cannot fail.
                let _ = write!(out, "{value:e}");
            }
            None => {
                flaw.get_or_insert(Flaw::TooFew(index));
                out.push(b'0');
            }
        }
    }
    out.push(b'\n');
    flaw
}

/// What follows x, y and z. tobj would divide by a lone w, and shift all colours if one vertex lacked its own.
#[derive(Default)]
pub struct Extras(Vec<Vec4>);

impl Extras {
    /// Keeps the words after the coordinates of the position at `index`, if they are enough for a colour.
    pub fn add<'a>(&mut self, index: usize, words: &mut impl Iterator<Item = &'a str>) {
        let mut next = || words.next().and_then(number).map(|value| value as f32);
        if let (Some(first), Some(second), Some(third)) = (next(), next(), next()) {
            self.0.resize(index, Vec4::NAN);
            self.0.push(Vec4::new(first, second, third, next().unwrap_or(f32::NAN)));
        }
    }

    /// The colours of `count` positions, from 0 to 1 or NaN; none if the file has none.
    pub fn into_colors(self, count: usize) -> Vec<Vec3> {
        let given = || self.0.iter().filter(|extra| extra.xyz().is_finite());
        // Four numbers are r g b a, unless the first is always 1 and the last varies: then they are w r g b.
        let alpha = given().next().map(|extra| extra.w);
        let has_weight = given().all(|extra| extra.x == 1.0 && extra.w.is_finite())
            && given().any(|extra| Some(extra.w) != alpha || !matches!(extra.w, 1.0 | 255.0));
        let color = |extra: &Vec4| if has_weight { extra.yzw() } else { extra.xyz() };
        // Some scanners put the normal here, and no colour is negative.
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
