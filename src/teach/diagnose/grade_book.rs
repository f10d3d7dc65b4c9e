//! A class's diagnoses as the rows of a CSV file.

use super::diagnosis::{Diagnosis, Verdict};
use super::faults::FaultKind;
use crate::error::Error;
use crate::format::Choice;

const COLUMNS: [&str; 8] = ["picture", "correct", "verdict", "stage", "mistakes", "values", "share_wrong", "details"];

/// The start of the file. Without its byte order mark, Excel reads the names in the system's own code page.
pub fn header() -> String {
    format!("\u{feff}{}", csv_row(COLUMNS.map(str::to_owned)))
}

/// `result` is an error for a file that could not be read.
pub fn row(name: &str, result: Result<&Diagnosis, &Error>) -> String {
    let diagnosis = match result {
        Ok(diagnosis) => diagnosis,
        Err(error) => return csv_row([name, "", "unreadable", "", "", "", "", error.cause()].map(str::to_owned)),
    };
    csv_row([
        name.to_owned(),
        u8::from(diagnosis.verdict == Verdict::Correct).to_string(),
        diagnosis.verdict_name().to_owned(),
        diagnosis.stage.map_or("", Choice::name).to_owned(),
        diagnosis.kinds().into_iter().map(FaultKind::name).collect::<Vec<_>>().join(" "),
        diagnosis.values.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "),
        format!("{:.3}", diagnosis.difference.as_ref().map_or(0.0, |difference| difference.share)),
        diagnosis.headline(),
    ])
}

/// A row as RFC 4180 has it. A spreadsheet would run a cell that starts like a formula, so that gets an apostrophe.
fn csv_row(cells: [String; COLUMNS.len()]) -> String {
    let quoted = cells.map(|cell| {
        let looks_like_formula = cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']);
        format!("\"{}{}\"", if looks_like_formula { "'" } else { "" }, cell.replace('"', "\"\""))
    });
    quoted.join(",") + "\r\n"
}
