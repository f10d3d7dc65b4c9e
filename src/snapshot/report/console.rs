//! One scene's result as lines for a terminal or a CI log.

use super::super::suite::{Status, Tested};

/// The status and the name, with the details indented below them.
pub fn console_text(tested: &Tested) -> String {
    let status = tested.status();
    // Only what fails the run is in capitals, so that the eye and `grep` find it.
    let label = match status {
        Status::Passed => "ok".into(),
        Status::Updated | Status::Created => status.word().into(),
        Status::Failed | Status::Missing | Status::Broken => status.word().to_uppercase(),
    };
    let name = tested.case.name.replace(char::is_control, "\u{fffd}");
    let headline = tested.headline();
    let mut lines = headline.lines().map(String::from).chain(tested.details());
    let first = format!("{label:8} {name}: {}", lines.next().unwrap_or_default());
    indented(first, lines, 9)
}

/// `first`, and each of the `others` on a line of its own, so many spaces in.
pub fn indented(first: String, others: impl IntoIterator<Item = String>, spaces: usize) -> String {
    others.into_iter().fold(first, |text, line| format!("{text}\n{:spaces$}{line}", ""))
}
