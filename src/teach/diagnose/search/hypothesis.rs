//! A guess at the student's program: the right one, with some changes.

use std::rc::Rc;

use crate::scene::Mistake;
use crate::teach::diagnose::changes::{Change, DrawnBy, ValueGroup};
use crate::teach::diagnose::faults::Fault;
use crate::teach::diagnose::simulation::Program;

/// A change, and the numbers behind it if they were fitted.
#[derive(Clone)]
pub struct HypothesisPart {
    pub change: Change,
    pub fitted: Option<(Rc<ValueGroup>, Vec<f64>)>,
}

impl From<Change> for HypothesisPart {
    fn from(change: Change) -> Self {
        Self { change, fitted: None }
    }
}

impl HypothesisPart {
    pub fn fitted(group: Rc<ValueGroup>, values: Vec<f64>) -> Self {
        Self { change: group.change(&values), fitted: Some((group, values)) }
    }

    /// The group and its values, unless they are harmless, as a crop is.
    pub fn fitted_fault(&self) -> Option<(Rc<ValueGroup>, Vec<f64>)> {
        self.fitted.clone().filter(|_| self.change.fault.is_some())
    }
}

#[derive(Clone, Default)]
pub struct Hypothesis {
    pub parts: Vec<HypothesisPart>,
}

impl Hypothesis {
    pub fn with(&self, parts: &[HypothesisPart]) -> Self {
        Self { parts: [&self.parts, parts].concat() }
    }

    pub fn without(&self, index: usize) -> Self {
        let mut others = self.clone();
        others.parts.remove(index);
        others
    }

    pub fn changes(&self) -> impl Iterator<Item = &Change> {
        self.parts.iter().map(|part| &part.change)
    }

    pub fn program(&self, right: &Program) -> Program {
        let mut program = right.clone();
        for change in self.changes() {
            (change.edit)(&mut program);
        }
        program
    }

    pub fn faults(&self) -> Vec<Fault> {
        self.changes().filter_map(|change| change.fault.clone()).collect()
    }

    pub fn can_be_simulated(&self) -> bool {
        self.changes().all(|change| !matches!(change.drawn_by, DrawnBy::Renderer(_)))
    }

    /// The mistakes with which the real renderer draws the changed scene. `None` if it cannot draw this hypothesis.
    pub fn renderer_mistakes(&self) -> Option<Vec<Mistake>> {
        let mut mistakes = Vec::new();
        for change in self.changes() {
            match change.drawn_by {
                DrawnBy::Simulation => return None,
                DrawnBy::Renderer(mistake) | DrawnBy::Both(Some(mistake)) => mistakes.push(mistake),
                DrawnBy::Both(None) => {}
            }
        }
        Some(mistakes)
    }
}
