//! Numbers as programs really write them into model files.

use std::borrow::Cow;

use super::quote::quoted;
use super::syntax::without_comment;
use crate::error::{Error, Result};

/// Prepares a statement's numbers for splitting at ASCII white space: removes the comment, and replaces other
/// separators.
pub fn numeric_text(rest: &str) -> Cow<'_, str> {
    if rest.bytes().fold(true, |plain, byte| plain & byte.is_ascii() & (byte != b'#') & (byte != b',')) {
        return rest.into();
    }
    // Text from a web page or a word processor has other spaces and dashes.
    let plain = |c: char| match c {
        '−' | '–' => '-',
        '\u{200B}' | '\u{FEFF}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    };
    let text: String = without_comment(rest).trim_end().chars().map(plain).collect();
    // A comma is a decimal point, unless commas are the only separators or a space follows it.
    let is_list = !text.contains(' ') && text.matches([',', '.']).count() > 1;
    if is_list { text.replace(',', " ") } else { text.replace(", ", " ") }.into()
}

/// If `text` starts with `count` numbers that are separated by single spaces, and that Rust (and so tobj) parses
/// unchanged, returns their length in bytes. This check is much faster than parsing them.
pub fn plain_numbers(text: &str, count: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let after_digits = |offset: usize| offset + bytes[offset..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let after_sign = |offset: usize| offset + usize::from(matches!(bytes.get(offset), Some(b'+' | b'-')));
    let mut end = 0;
    for index in 0..count {
        let start = after_sign(if index == 0 { 0 } else { bytes.get(end).map(|_| end + 1)? });
        end = after_digits(start);
        let has_point = bytes.get(end) == Some(&b'.');
        if has_point {
            end = after_digits(end + 1);
        }
        let mut has_digits = end - start > usize::from(has_point);
        if let Some(b'e' | b'E') = bytes.get(end) {
            let exponent = after_sign(end + 1);
            end = after_digits(exponent);
            has_digits &= end > exponent;
        }
        if !has_digits || bytes.get(end).is_some_and(|&byte| byte != b' ') {
            return None;
        }
    }
    Some(end)
}

/// Parses a number as any locale or C runtime prints it. An infinite value may be returned as NaN.
pub fn number(word: &str) -> Option<f64> {
    if let Ok(value) = word.parse() {
        return Some(value);
    }
    let word = word.trim_end_matches([',', ';']).to_ascii_lowercase();
    let unsigned = word.trim_start_matches(['+', '-']);
    if ["nan", "qnan", "snan", "inf", "1.#", "1,#", "∞"].iter().any(|start| unsigned.starts_with(start)) {
        return Some(f64::NAN);
    }
    // C's suffix for a float, and Fortran's letter for an exponent.
    let word = word.strip_suffix('f').unwrap_or(&word).replace('d', "e");
    // If there is both a point and a comma, the later one is the decimal sign, and the other separates thousands.
    let Some(offset) = word.rfind(['.', ',']) else { return word.parse().ok() };
    let groups = word[..offset].split(if word[offset..].starts_with('.') { ',' } else { '.' });
    if groups.clone().skip(1).any(|group| group.len() != 3) {
        return None;
    }
    format!("{}.{}", groups.collect::<String>(), &word[offset + 1..]).parse().ok()
}

/// As [`number`], with an error for a word that is none.
pub fn required_number(word: &str) -> Result<f64> {
    number(word).ok_or_else(|| Error::input(format!("{} is not a number", quoted(word))))
}

/// `value` as the index of one of `count` vertices. `None` if it is negative, fractional or too large.
#[inline]
pub fn vertex_index(value: f64, count: usize) -> Option<u32> {
    let index = value as u32;
    (f64::from(index) == value && (index as usize) < count).then_some(index)
}

/// Converts to `f64` by way of the shortest decimal form, so that a panel shows 0.8 and not 0.800000012.
pub fn as_written(value: f32) -> f64 {
    value.to_string().parse().unwrap_or(value.into())
}

/// The value that means white (1, 255 or 65535), judging by the largest colour component.
pub fn white_level(largest: f64) -> f64 {
    // Exporters overshoot 1 a little, and some write a specular colour of up to 2.
    match largest {
        ..=2.0 => 1.0,
        ..=256.0 => 255.0,
        _ => 65_535.0,
    }
}
