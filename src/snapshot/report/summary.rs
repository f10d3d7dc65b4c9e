//! The totals of a run.

use std::collections::BTreeMap;

use super::super::compare::counted;
use super::super::suite::{Status, Tested};
use crate::error::Error;

#[derive(Default)]
pub struct Summary {
    pub(super) counts: BTreeMap<Status, u64>,
    pub(super) seconds: f64,
    /// What is wrong with each broken scene.
    pub errors: Vec<Error>,
    /// The tolerance, and the number of pixels, either of which would pass every failure that thresholds can mend.
    needed: Option<(u8, u64)>,
}

impl Summary {
    pub fn add(&mut self, tested: &Tested) {
        *self.counts.entry(tested.status()).or_default() += 1;
        self.seconds += tested.seconds;
        self.errors.extend(tested.error().cloned());
        let comparison = tested.check.as_ref().ok().and_then(|check| check.comparison());
        if let Some(comparison) = comparison.filter(|c| tested.status() == Status::Failed && c.same_size()) {
            let (tolerance, pixels) = self.needed.unwrap_or_default();
            self.needed = Some((tolerance.max(comparison.tolerance_needed()), pixels.max(comparison.counted())));
        }
    }

    pub(super) fn count(&self, status: Status) -> u64 {
        self.counts.get(&status).copied().unwrap_or(0)
    }

    pub(super) fn total(&self) -> u64 {
        self.counts.values().sum()
    }

    /// How many pictures differ from their baselines or have none.
    pub fn failures(&self) -> u64 {
        self.count(Status::Failed) + self.count(Status::Missing)
    }

    pub(super) fn broken(&self) -> u64 {
        self.count(Status::Broken)
    }

    /// "12 scenes: 1 failed, 11 passed".
    pub fn headline(&self) -> String {
        let counts: Vec<String> =
            self.counts.iter().map(|(status, count)| format!("{count} {}", status.word())).collect();
        let scenes = counted(self.total(), "scene");
        if counts.is_empty() { scenes } else { format!("{scenes}: {}", counts.join(", ")) }
    }

    /// What to do about the failures.
    pub fn advice(&self) -> Vec<String> {
        let mut lines = Vec::new();
        if let Some((tolerance, pixels)) = self.needed.filter(|_| self.count(Status::Failed) > 1) {
            lines.push(format!(
                "every difference in pixels would pass with a tolerance of {tolerance}, or with max pixels of {pixels}"
            ));
        }
        if self.failures() > 0 {
            lines.push("if the new pictures are right, run again with --update to make them the baselines".into());
        }
        lines
    }
}
