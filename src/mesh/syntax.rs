//! The syntax that OBJ and MTL files share: statements, continued lines, words and comments.

use crate::error::Result;
use crate::files::{Line, TextFile};

/// A keyword and what follows it, with continued lines joined.
#[derive(Clone, Copy)]
pub struct Statement<'a> {
    /// The line on which it starts.
    pub line: usize,
    pub keyword: &'a str,
    /// The trimmed text after the keyword. A comment is not removed, because a name may contain a `#`.
    pub rest: &'a str,
    /// False if the file ends in the middle of the statement, without a line break.
    pub is_ended: bool,
}

/// Visits every statement. A backslash at the end of a line continues the statement, unless the next line starts with a
/// word that `is_keyword` accepts: the name of a Windows folder may end with a backslash too.
pub fn for_each_statement(
    file: TextFile,
    is_keyword: fn(&str) -> bool,
    progress: &dyn Fn(f32),
    mut visit: impl FnMut(Statement) -> Result<()>,
) -> Result<()> {
    let mut emit = |line: usize, text: &str, is_ended: bool| {
        let (keyword, rest) = match text.as_bytes() {
            // These two fast paths match nearly all lines of a large file, and need no search for white space.
            [b'a'..=b'z', b' ', b'!'..=b'~', .., b'!'..=b'~'] => (&text[..1], &text[2..]),
            [b'v', b'n' | b't', b' ', b'!'..=b'~', .., b'!'..=b'~'] => (&text[..2], &text[3..]),
            _ => first_word(text.trim_end()),
        };
        if keyword.is_empty() { Ok(()) } else { visit(Statement { line, keyword, rest, is_ended }) }
    };
    // The statement that is being continued, and the line on which it started.
    let mut joined = String::new();
    let mut first_line = 0;
    file.for_each_line(progress, |Line { number, text, is_ended, .. }| {
        let text = if let [b'!'..=b'~', .., b'!'..=b'~'] = text.as_bytes() { text } else { text.trim() };
        // A comment counts as a statement if its first word is a keyword, as ZBrush's `#MRGB` is in OBJ.
        if text.is_empty() || (text.starts_with('#') && !is_keyword(first_word(text).0)) {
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

/// The first word of `text`, and the text after the white space that follows it.
pub fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let (word, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
    (word, rest.trim_start())
}

/// `text` up to its comment. The `#` in Microsoft's `1.#INF` and `-1.#IND` does not start a comment.
pub fn without_comment(text: &str) -> &str {
    let in_number = |offset: usize| {
        let (before, after) = (&text[..offset], &text[offset + 1..]);
        (before.ends_with("1.") || before.ends_with("1,"))
            && ["I", "Q", "S", "J", "R", "ind", "inf", "qnan", "snan"].iter().any(|start| after.starts_with(start))
    };
    &text[..memchr::memchr_iter(b'#', text.as_bytes()).find(|&offset| !in_number(offset)).unwrap_or(text.len())]
}

/// A name or a path without the comment that may follow it. This is tried when the full text names nothing. 3ds Max
/// numbers its materials as in "Material #25", so a `#` before a digit belongs to the name.
pub fn name_without_comment(name: &str) -> &str {
    let starts_comment = |&(offset, _): &(usize, &str)| {
        name[..offset].ends_with(char::is_whitespace) && !name[offset + 1..].starts_with(|c: char| c.is_ascii_digit())
    };
    name[..name.match_indices('#').find(starts_comment).map_or(name.len(), |(offset, _)| offset)].trim_end()
}
