//! Screenshot tests: comparing pictures, keeping baselines, running a folder of scenes, and reporting on it.

mod assert;
mod baseline;
mod compare;
mod report;
mod suite;

pub use assert::{Snapshot, SnapshotError, assert_snapshot};
pub use baseline::Update;
pub use compare::{Comparison, Thresholds, counted};
pub use report::{Escaped, Html, Junit, Summary, console_text, indented};
pub use suite::{Run, Selection, Shard, Suite, save_baseline};
