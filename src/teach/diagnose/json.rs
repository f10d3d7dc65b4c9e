//! A diagnosis as `diagnose --json` prints it. `docs/mistakes.md` lists the fields.

use serde_json::{Value, json};

use super::diagnosis::{Diagnosis, Explanation};
use super::difference::Difference;
use super::faults::{Fault, FaultKind};
use super::values::WrongValue;
use crate::format::Choice;
use crate::scene::Note;

impl Diagnosis {
    pub fn to_json(&self) -> Value {
        json!({
            "verdict": self.verdict_name(),
            "stage": self.stage.map(Choice::name),
            "values": self.values.iter().map(wrong_value).collect::<Value>(),
            "mistakes": self.kinds().into_iter().map(FaultKind::name).collect::<Value>(),
            "explanations": self.explanations.iter().map(explanation).collect::<Value>(),
            "hidden": self.hidden.iter().map(|mistake| mistake.name()).collect::<Value>(),
            "outline_differs": self.outline_differs,
            "difference": self.difference.as_ref().map(difference),
            "right": self.right,
            "remarks": self.remarks,
        })
    }
}

/// With four decimals.
fn fraction(value: f32) -> f64 {
    (f64::from(value) * 1e4).round() / 1e4
}

fn wrong_value(value: &WrongValue) -> Value {
    let numbers = |numbers: &[f64]| match numbers {
        [] => Value::Null,
        [one] => json!(one),
        several => json!(several),
    };
    json!({ "key": value.key, "expected": numbers(&value.expected), "found": numbers(&value.found) })
}

fn explanation(explanation: &Explanation) -> Value {
    json!({
        "mistakes": explanation.faults.iter().map(fault).collect::<Value>(),
        "accounts_for": fraction(explanation.accounts_for),
        "matching": fraction(explanation.matching),
        "reproduced": explanation.is_reproduced,
    })
}

fn fault(fault: &Fault) -> Value {
    let Note { title, symptom, cause, cure, glsl, wgsl } = fault.kind.note();
    json!({
        "name": fault.kind.name(), "detail": fault.detail, "stage": fault.stage.name(), "title": title,
        "symptom": symptom, "cause": cause, "cure": cure, "glsl": glsl, "wgsl": wgsl,
    })
}

fn difference(difference: &Difference) -> Value {
    json!({
        "share": fraction(difference.share),
        "bounds": difference.bounds,
        "worst": difference.worst,
        "expected": difference.expected,
        "given": difference.given,
        "levels": difference.levels.map(|level| level.round() as i32),
    })
}
