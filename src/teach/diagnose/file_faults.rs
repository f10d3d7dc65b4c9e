//! Faults that show in the file itself, and need no search.

use super::conclusion::Conclusion;
use super::diagnosis::Explanation;
use super::faults::{Fault, Finding};
use super::given::{GivenPicture, Reference, RowFault, Submission, row_fault};
use super::symptoms::is_empty;
use crate::snapshot::counted;

/// A fault that leaves nothing to compare with a changed program.
pub fn unsearchable_fault(submission: &Submission, given: &GivenPicture, reference: &Reference) -> Option<Fault> {
    if is_empty(given) {
        return Some(Fault::new(Finding::EmptyPicture, ""));
    }
    Some(match row_fault(&submission.picture, reference)? {
        RowFault::Skewed(bytes) => {
            let way = if bytes > 0 { "longer" } else { "shorter" };
            let amount = if bytes % 3 == 0 {
                counted(bytes.unsigned_abs() / 3, "pixel")
            } else {
                counted(bytes.unsigned_abs(), "byte")
            };
            Fault::new(Finding::RowsSkewed, format!("the buffer's rows are {amount} {way} than the file's"))
        }
        RowFault::ByColumns => Fault::new(Finding::PictureTransposed, "the file holds column after column"),
        RowFault::Striped(period) => {
            Fault::new(Finding::PixelFormat, format!("the colours repeat every {period} pixels"))
        }
    })
}

/// Values out of range were clamped when the file was read, so any other fault has been found as well.
pub fn add_unclamped_values(conclusion: &mut Conclusion, count: usize) {
    if count == 0 {
        return;
    }
    let fault =
        Fault::new(Finding::ColorNotClamped, format!("the file has {} out of range", counted(count as u64, "value")));
    if conclusion.explanations.is_empty() && conclusion.trials[0].check.fits {
        conclusion.explanations.push(Explanation::certain(fault));
    } else {
        conclusion.remarks.push(format!("The colours were never clamped: {}.", fault.detail.unwrap_or_default()));
    }
}
