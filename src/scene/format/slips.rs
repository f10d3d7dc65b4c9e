//! The slips that people make in typing TOML: one is forgiven, and the others get a hint.

use crate::error::Error;

/// The text with plain spaces for the no-break and other wide ones that a web page or a slide pastes
/// in, and TOML refuses. Strings and comments keep theirs.
pub fn with_plain_spaces(text: &str) -> String {
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text);
    // What ends the string or comment that we are in.
    let mut end: Option<&str> = None;
    while let Some(next) = rest.chars().next() {
        let mut taken = &rest[..next.len_utf8()];
        match end {
            Some("\"" | "\"\"\"") if rest.starts_with("\\\"") || rest.starts_with("\\\\") => taken = &rest[..2],
            Some(mark) if rest.starts_with(mark) => {
                // A long string may have quotes of its own just before the three that end it.
                let length = if mark.len() == 3 { rest.len() - rest.trim_start_matches(next).len() } else { 1 };
                (taken, end) = (&rest[..length], None);
            }
            Some(_) => {}
            None if next == '#' => end = Some("\n"),
            None => {
                end = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|mark| rest.starts_with(mark));
                taken = end.unwrap_or(taken);
            }
        }
        plain.push_str(if end.is_none() && next.is_whitespace() && !next.is_ascii() { " " } else { taken });
        rest = &rest[taken.len()..];
    }
    plain
}

/// Quotes the line that TOML refuses, and says what to write.
pub fn syntax_error(text: &str, error: &toml_edit::TomlError) -> Error {
    let (before, after) = text.split_at(text.floor_char_boundary(error.span().map_or(0, |span| span.start)));
    let (left, right) = (before.rsplit('\n').next().unwrap_or(before), after.lines().next().unwrap_or(after));
    let quoted: String = format!("{left}{right}").trim().chars().take(60).collect();
    // Neither a comment nor a line that is only there twice holds a slip.
    let code = format!("{left}{}", right.split('#').next().unwrap_or(right));
    let message = error.message().trim();
    let cause = likely_slip(&code).filter(|_| !message.starts_with("duplicate")).unwrap_or(message);
    Error::input(format!("not valid TOML in `{quoted}`: {cause}")).at_line(before.matches('\n').count() + 1)
}

/// The cure for a line that TOML refuses, if it shows a slip that people often make. The parser's own
/// message for these tends to mislead.
fn likely_slip(line: &str) -> Option<&'static str> {
    let value = line.split_once('=').map_or("", |(_, value)| value.split('#').next().unwrap_or(value).trim());
    let is_number = |word: &str| word.parse::<f64>().is_ok();
    let words = || value.split([' ', ',', '[', ']']).filter(|word| !word.is_empty());
    let has_bare_point = |word: &str| word.trim_start_matches('-').starts_with('.') || word.ends_with('.');
    let runs_together = |item: &str| item.split_whitespace().filter(|word| is_number(word)).count() > 1;
    Some(if line.contains(['“', '”', '‘', '’', '„']) {
        "write straight quotes (\")"
    } else if line.contains('\\') {
        "write a path with / or in 'single quotes'"
    } else if line.contains(['−', '–']) {
        "write a minus as -"
    } else if words().any(|word| is_number(word) && has_bare_point(word)) {
        "write a digit on each side of a decimal point, as in 0.5"
    } else if value.split([',', '[', ']']).any(runs_together) {
        "write a list in brackets and with commas, as in [2, 5, 3]"
    } else if value.contains(',') && words().all(is_number) && !value.contains('[') {
        "write a decimal with a point, and a list in [brackets]"
    } else if value.starts_with(char::is_alphabetic) && value.parse::<toml_edit::Value>().is_err() {
        "write text in \"quotes\", and true and false in small letters"
    } else {
        return None;
    })
}
