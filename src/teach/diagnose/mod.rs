//! Finds out what a student's renderer does wrong, from the scene and the student's picture of it.
//!
//! 1. The picture is found in the file that was handed in: [`given`].
//! 2. A renderer on the CPU, whose every step and value can be changed, plays the student's program: [`simulation`].
//! 3. The [`search`] looks for the fewest [`changes`] with which it draws that picture. A change is discrete, such as
//!    degrees for radians, or a few numbers that are fitted by least squares. [`compare`] says when it has succeeded.
//! 4. If no changes do, the [`symptoms`] say which quantity is wrong, by treating one after another as an unknown.
//! 5. The [`conclusion`] names only what the picture proves, with the names of [`faults`].
//!
//! The [`diagnoser`] runs these steps. Its result, a [`Diagnosis`], is shown as a [`report`] in text, as [`json`], as
//! three pictures side by side by [`triptych`], and for a whole class by [`class_report`].

mod baseline;
mod changes;
mod class_report;
mod compare;
mod conclusion;
mod diagnoser;
mod diagnosis;
mod difference;
mod faults;
mod file_faults;
mod given;
mod grade_book;
mod hidden;
mod json;
mod least_squares;
mod remarks;
mod report;
mod search;
mod simulation;
mod statistics;
mod symptoms;
#[cfg(test)]
mod tests;
mod triptych;
mod values;
mod wording;

pub use baseline::explain_baseline;
pub use class_report::ClassReport;
pub use diagnoser::Diagnoser;
pub use diagnosis::{Diagnosis, Verdict};
#[cfg(feature = "viewer")]
pub use faults::Stage;
pub use faults::{FaultKind, Finding};
pub use given::Submission;
