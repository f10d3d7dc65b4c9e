//! The changes that could be added to one hypothesis, ranked by how well each then fits the samples.

use std::rc::Rc;

use glam::Vec4;

use super::estimator::{Estimator, ranking_cost};
use super::fitting::with_penalty;
use super::gauss_newton::GaussNewtonFit;
use super::hypothesis::{Hypothesis, HypothesisPart};
use super::tester::{HypothesisTester, Trial};
use crate::error::Result;
use crate::teach::diagnose::changes::{Change, VARIANT_COMPLEXITY};
use crate::teach::diagnose::compare::{Metric, Samples};

/// A candidate is worth a whole picture if no more than this fraction of the samples is clearly off.
const PROMISING_SHARE: f32 = 0.12;
/// At most this many candidates are tried for a fit at once.
const MAX_TRIES: usize = 3;
/// A sample is clearly off if its residual is over this many tolerances.
const CLEARLY_OFF: f32 = 2.0;
/// The complexity of each fault after the first. A second fault is less likely than any form of one.
const FURTHER_FAULT_COMPLEXITY: f32 = 3.0;

/// One change or a pair, with its cost on the samples.
#[derive(Clone)]
pub struct Candidate {
    pub parts: Vec<HypothesisPart>,
    pub cost: f32,
    off_share: f32,
    trial: Option<Rc<Trial>>,
}

impl Candidate {
    pub fn new(parts: Vec<HypothesisPart>, residuals: &[Vec4]) -> Self {
        let off = residuals.iter().filter(|residual| residual.truncate().abs().max_element() > CLEARLY_OFF).count();
        Self {
            parts,
            cost: ranking_cost(residuals),
            off_share: off as f32 / residuals.len().max(1) as f32,
            trial: None,
        }
    }

    pub fn simulated(parts: Vec<HypothesisPart>, estimator: &Estimator) -> Self {
        let needs_rasterizing = parts.iter().any(|part| part.change.needs_rasterizing);
        let residuals = estimator.residuals(needs_rasterizing, |program| {
            for part in &parts {
                (part.change.edit)(program);
            }
        });
        Self::new(parts, &residuals)
    }

    pub fn fitted(fit: GaussNewtonFit, estimator: &Estimator) -> Self {
        Self::simulated(vec![HypothesisPart::fitted(fit.group, fit.values)], estimator)
    }

    pub fn complexity(&self) -> f32 {
        self.parts.iter().map(|part| part.change.complexity + FURTHER_FAULT_COMPLEXITY).sum::<f32>()
            - FURTHER_FAULT_COMPLEXITY
    }

    pub fn rank(&self) -> f32 {
        with_penalty(self.cost, self.complexity())
    }

    pub fn is_discrete(&self) -> bool {
        matches!(&self.parts[..], [part] if part.fitted.is_none())
    }

    pub async fn trial(&mut self, tester: &mut HypothesisTester<'_>, base: &Hypothesis) -> Result<Rc<Trial>> {
        match &self.trial {
            Some(trial) => Ok(trial.clone()),
            None => Ok(self.trial.insert(tester.test(base.with(&self.parts)).await?).clone()),
        }
    }
}

/// The best candidate comes first.
pub struct Ranking {
    pub base: Hypothesis,
    pub candidates: Vec<Candidate>,
}

impl Ranking {
    pub fn add(&mut self, candidates: impl IntoIterator<Item = Candidate>) {
        self.candidates.extend(candidates);
        self.candidates.sort_by(|a, b| a.rank().total_cmp(&b.rank()));
    }

    pub async fn add_simulated(
        &mut self,
        changes: impl Iterator<Item = &Change>,
        estimator: &Estimator<'_>,
    ) -> Result<()> {
        let mut candidates = Vec::new();
        for change in changes {
            estimator.budget.report_progress().await?;
            candidates.push(Candidate::simulated(vec![change.clone().into()], estimator));
        }
        self.add(candidates);
        Ok(())
    }

    /// Leaves out the changes that the real renderer cannot draw.
    pub async fn add_rendered(
        &mut self,
        changes: impl Iterator<Item = &Change>,
        tester: &mut HypothesisTester<'_>,
        samples: &Samples,
    ) -> Result<()> {
        for change in changes {
            tester.budget.report_progress().await?;
            let parts = vec![change.clone().into()];
            if let Some(colors) = tester.rendered_colors(&self.base.with(&parts)).await? {
                let at_samples = samples.points.pixels.iter().map(|&pixel| colors[pixel]);
                self.add([Candidate::new(parts, &samples.residuals(at_samples, Metric::Color))]);
            }
        }
        Ok(())
    }

    /// The best candidate that passes the check, and then the others that are as good and have other names.
    pub async fn best_fits(&mut self, tester: &mut HypothesisTester<'_>) -> Result<Vec<Rc<Trial>>> {
        let mut fits: Vec<Rc<Trial>> = Vec::new();
        let mut winner: Option<(f32, f32)> = None;
        let mut tried_costs = Vec::new();
        for candidate in self.candidates.iter_mut().filter(|candidate| candidate.off_share <= PROMISING_SHARE) {
            let faults = self.base.with(&candidate.parts).faults();
            let has_same_names = |fit: &Rc<Trial>| {
                let same =
                    fit.hypothesis.faults().iter().map(|fault| fault.kind).eq(faults.iter().map(|fault| fault.kind));
                same && !faults.iter().any(|fault| fault.is_wrong_value())
            };
            let is_worth_trying = match winner {
                // The same cost means the same picture.
                None => tried_costs.len() < MAX_TRIES && !tried_costs.contains(&candidate.cost),
                Some((cost, complexity)) => {
                    candidate.cost <= 1.02 * cost + 2.0
                        && candidate.complexity() <= complexity + VARIANT_COMPLEXITY
                        && fits.len() <= MAX_TRIES
                        && !fits.iter().any(has_same_names)
                }
            };
            if is_worth_trying {
                tried_costs.push(candidate.cost);
                let trial = candidate.trial(tester, &self.base).await?;
                if trial.check.fits {
                    winner.get_or_insert((candidate.cost, candidate.complexity()));
                    fits.push(trial);
                }
            }
        }
        Ok(fits)
    }
}
