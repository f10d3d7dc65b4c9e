//! Limits the work of one diagnosis, reports its progress, and lets a browser's page go on meanwhile.

use std::cell::Cell;

use crate::error::{Error, Result};
use crate::platform::tasks::yield_to_page;

/// The work that fitting may do, in triangles that are projected. Lighting one sample with one light counts as several.
/// Counting work, and not time, gives the same verdict on every machine.
const MAX_WORK: u64 = 240_000_000;
const WORK_PER_LIGHT: u64 = 8;

pub struct WorkBudget<'a> {
    spent: Cell<u64>,
    /// Receives the fraction that is done, and returns whether to go on.
    progress: &'a dyn Fn(f32) -> bool,
}

impl<'a> WorkBudget<'a> {
    pub fn new(progress: &'a dyn Fn(f32) -> bool) -> Self {
        Self { spent: Cell::new(0), progress }
    }

    pub fn spend(&self, triangles: usize, samples: usize, lights: usize) {
        self.spent.set(self.spent.get() + triangles as u64 + WORK_PER_LIGHT * (samples * lights.max(1)) as u64);
    }

    pub fn is_spent(&self) -> bool {
        self.spent.get() > MAX_WORK
    }

    /// Reports the progress, and lets a browser's page go on. Fails if the user has cancelled.
    pub async fn report_progress(&self) -> Result<()> {
        yield_to_page().await;
        // Most diagnoses end long before the budget does, so the bar moves fastest at first.
        let done = (self.spent.get() as f32 / MAX_WORK as f32).min(1.0).sqrt();
        if (self.progress)(done) { Ok(()) } else { Err(Error::input("the diagnosis was cancelled")) }
    }
}
