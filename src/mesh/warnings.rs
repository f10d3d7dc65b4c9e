//! Collects warnings, and counts those of a kind where a list would run to a million lines.

use std::path::Path;

use crate::error::{Error, Warning};

/// The first warning of each kind, and how many there were.
#[derive(Default)]
pub struct Warnings(Vec<(&'static str, Warning, usize)>);

impl Warnings {
    /// Only the first of a `kind` needs its `cause` put into words.
    pub fn add(&mut self, kind: &'static str, file: &Path, line: usize, cause: impl FnOnce() -> String) {
        match self.0.iter_mut().find(|(known, ..)| *known == kind) {
            Some((.., count)) => *count += 1,
            None => self.0.push((kind, Error::input(cause()).in_file(file).at_line(line), 1)),
        }
    }

    /// A warning whose words are always the same.
    pub fn note(&mut self, cause: &'static str, file: &Path, line: usize) {
        self.add(cause, file, line, || cause.into());
    }

    pub fn into_list(self) -> Vec<Warning> {
        let counted = |(_, first, count): (_, Warning, usize)| match (count, first.file(), first.line()) {
            (2.., Some(file), Some(line)) => {
                Error::input(format!("{} (and {} more like it)", first.cause(), count - 1)).in_file(file).at_line(line)
            }
            _ => first,
        };
        self.0.into_iter().map(counted).collect()
    }
}

/// The user's own words in a message: in quotes, printable, and not at any length.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 120;
    let shown: String = text.chars().take(LONGEST).map(|c| if c.is_control() { '?' } else { c }).collect();
    format!("\"{shown}{}\"", if text.chars().nth(LONGEST).is_some() { "…" } else { "" })
}
