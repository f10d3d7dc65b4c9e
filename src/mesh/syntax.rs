//! What OBJ and MTL have in common: statements, comments, and numbers as programs really print them.

use std::borrow::Cow;

use crate::error::Result;
use crate::files::{Line, TextFile};

/// A keyword and what follows it, with continued lines joined.
#[derive(Clone, Copy)]
pub struct Statement<'a> {
    /// The line on which it starts.
    pub line: usize,
    pub keyword: &'a str,
    /// Trimmed, and with any comment, because a name may hold a `#`.
    pub rest: &'a str,
    /// False if the file stops without ending it.
    pub is_ended: bool,
}

/// Visits every statement. `is_keyword` tells a new statement from the continuation of a line that only
/// happens to end with a backslash, as the name of a Windows folder does.
pub fn for_each_statement(
    file: TextFile,
    is_keyword: fn(&str) -> bool,
    progress: &dyn Fn(f32),
    mut visit: impl FnMut(Statement) -> Result<()>,
) -> Result<()> {
    let mut emit = |line: usize, text: &str, is_ended: bool| {
        let (keyword, rest) = match text.as_bytes() {
            // Nearly all lines of a large file, which need no search for white space.
            [b'a'..=b'z', b' ', b'!'..=b'~', .., b'!'..=b'~'] => (&text[..1], &text[2..]),
            [b'v', b'n' | b't', b' ', b'!'..=b'~', .., b'!'..=b'~'] => (&text[..2], &text[3..]),
            _ => first_word(text.trim_end()),
        };
        if keyword.is_empty() { Ok(()) } else { visit(Statement { line, keyword, rest, is_ended }) }
    };
    let (mut joined, mut first_line) = (String::new(), 0);
    file.for_each_line(progress, |Line { number, text, is_ended, .. }| {
        let text = if let [b'!'..=b'~', .., b'!'..=b'~'] = text.as_bytes() { text } else { text.trim() };
        if text.is_empty() || text.starts_with('#') {
            return Ok(());
        }
        if !joined.is_empty() && is_keyword(first_word(text).0) {
            emit(first_line, &std::mem::take(&mut joined), true)?;
        }
        let has_backslash = memchr::memchr(b'\\', text.as_bytes()).is_some();
        let continued = has_backslash.then(|| without_comment(text).trim_end().strip_suffix('\\')).flatten();
        if joined.is_empty() {
            if continued.is_none() {
                return emit(number, text, is_ended);
            }
            first_line = number;
        }
        joined.push_str(continued.unwrap_or(text));
        joined.push(' ');
        if continued.is_none() { emit(first_line, &std::mem::take(&mut joined), is_ended) } else { Ok(()) }
    })?;
    emit(first_line, &joined, false)
}

/// The first word of `text`, and what follows its white space.
pub fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let (word, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
    (word, rest.trim_start())
}

/// `text` up to its comment. The `#` in Microsoft's `1.#INF` and `-1.#IND` starts none.
fn without_comment(text: &str) -> &str {
    let in_number = |at: usize| {
        let (before, after) = (&text[..at], &text[at + 1..]);
        (before.ends_with("1.") || before.ends_with("1,"))
            && ["I", "Q", "S", "J", "R", "ind", "inf", "qnan", "snan"].iter().any(|start| after.starts_with(start))
    };
    &text[..memchr::memchr_iter(b'#', text.as_bytes()).find(|&at| !in_number(at)).unwrap_or(text.len())]
}

/// A name or a path without the comment that may follow it, for when it is not known as it stands.
/// 3ds Max numbers its materials as "Material #25", so a digit after the `#` belongs to the name.
pub fn name_without_comment(name: &str) -> &str {
    let starts_comment = |&(at, _): &(usize, &str)| {
        name[..at].ends_with(char::is_whitespace) && !name[at + 1..].starts_with(|c: char| c.is_ascii_digit())
    };
    name[..name.match_indices('#').find(starts_comment).map_or(name.len(), |(at, _)| at)].trim_end()
}

/// The numbers of a statement with no comment, so that ASCII white space parts them.
pub fn data(rest: &str) -> Cow<'_, str> {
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
    // A comma is a decimal point unless it is all that parts the numbers, or a space follows it.
    let is_list = !text.contains(' ') && text.matches([',', '.']).count() > 1;
    if is_list { text.replace(',', " ") } else { text.replace(", ", " ") }.into()
}

/// How long the start of `text` is that holds `count` numbers with one space between them, if Rust, and so tobj,
/// reads them as they are. This is much faster than reading them.
pub fn plain_numbers(text: &str, count: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let after_digits = |at: usize| at + bytes[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let after_sign = |at: usize| at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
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

/// The value of a number in the spelling of any locale or C runtime. Whatever is not finite may come back as NaN.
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
    // Of a point and a comma, the later is the decimal one, and the other parts thousands.
    let Some(at) = word.rfind(['.', ',']) else { return word.parse().ok() };
    let groups = word[..at].split(if word[at..].starts_with('.') { ',' } else { '.' });
    if groups.clone().skip(1).any(|group| group.len() != 3) {
        return None;
    }
    format!("{}.{}", groups.collect::<String>(), &word[at + 1..]).parse().ok()
}

/// What the largest of some colour components says that white is: 1, 255 or 65535.
pub fn white_level(largest: f64) -> f64 {
    // Exporters overshoot 1 a little, and some write a specular colour of up to 2.
    match largest {
        ..=2.0 => 1.0,
        ..=256.0 => 255.0,
        _ => 65_535.0,
    }
}

/// The user's own words in a message: in quotes, printable, and not at any length.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 120;
    let shown: String = text.chars().take(LONGEST).map(|c| if c.is_control() { '?' } else { c }).collect();
    format!("\"{shown}{}\"", if text.chars().nth(LONGEST).is_some() { "…" } else { "" })
}
