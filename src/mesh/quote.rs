//! Quotes a file's text in an error or a warning.

/// Puts `text` in quotes. Control characters are replaced, and a long text is shortened.
pub fn quoted(text: &str) -> String {
    const MAX_CHARS: usize = 120;
    let shown: String = text.chars().take(MAX_CHARS).map(|c| if c.is_control() { '?' } else { c }).collect();
    format!("\"{shown}{}\"", if text.chars().nth(MAX_CHARS).is_some() { "…" } else { "" })
}
