//! The result of diagnosing one picture. `report.rs` turns it into text, and `json.rs` into JSON.

use super::difference::Difference;
use super::faults::{Fault, FaultKind, Stage};
use super::values::WrongValue;
use crate::picture::Picture;
use crate::scene::Mistake;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Correct,
    /// At least one fault has a name.
    Mistaken,
    /// The picture is wrong, and nothing that has a name explains it.
    Unknown,
}

/// A few faults, and how well they explain a picture.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// In the order of the pipeline, except that a symptom, which has no known cause, comes last.
    pub faults: Vec<Fault>,
    /// The fraction of the wrong pixels that they explain, from 0 to 1.
    pub accounts_for: f32,
    /// The fraction of what is drawn that is then right or explained, from 0 to 1.
    pub matching: f32,
    /// Whether the faults give the picture. If not, at least one of them is only a symptom.
    pub is_reproduced: bool,
}

impl Explanation {
    /// A fault that was read from the file, and so explains all that is wrong.
    pub(super) fn certain(fault: Fault) -> Self {
        Self { faults: vec![fault], accounts_for: 1.0, matching: 1.0, is_reproduced: false }
    }

    /// The kinds of its faults, each once.
    pub fn kinds(&self) -> Vec<FaultKind> {
        kinds_of(&self.faults)
    }
}

/// The kinds of these faults in their order, each once.
pub fn kinds_of<'a>(faults: impl IntoIterator<Item = &'a Fault>) -> Vec<FaultKind> {
    let mut kinds = Vec::new();
    for fault in faults {
        if !kinds.contains(&fault.kind) {
            kinds.push(fault.kind);
        }
    }
    kinds
}

/// What was found in one picture. Its `Display` form is the full report.
#[derive(Clone, Debug)]
pub struct Diagnosis {
    pub verdict: Verdict,
    /// Where the first fault lies, if the picture shows that.
    pub stage: Option<Stage>,
    /// The explanations that fit equally well, likeliest first. Empty unless the verdict is [`Verdict::Mistaken`].
    pub explanations: Vec<Explanation>,
    /// The values with which the scene gives the picture, likeliest first.
    pub values: Vec<WrongValue>,
    /// For a correct picture, the mistakes that would not have shown in it.
    pub hidden: Vec<Mistake>,
    /// Whether the objects' silhouette differs from the right one.
    pub outline_differs: bool,
    /// `None` if no pixel is off, and for a correct picture.
    pub difference: Option<Difference>,
    /// For a wrong picture, what is right in it, as a sentence.
    pub right: Option<String>,
    /// Further observations, each one or more whole sentences.
    pub remarks: Vec<String>,
    /// The correct picture. All three pictures have the same size.
    pub expected: Picture,
    /// The submitted picture.
    pub given: Picture,
    /// The scene drawn with the likeliest explanation, or else the given picture with what is wrong marked.
    pub explained: Picture,
    /// Whether `explained` is the marked picture.
    pub is_marked: bool,
}
