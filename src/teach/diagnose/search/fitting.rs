//! Fits many groups of numbers, and spends most of the work on those that do well.

use std::rc::Rc;

use super::estimator::Estimator;
use super::gauss_newton::GaussNewtonFit;
use crate::error::Result;
use crate::teach::diagnose::changes::ValueGroup;

/// Successive halving: how many fits go on, and for how many more iterations.
const HALVING_ROUNDS: [(usize, usize); 3] = [(usize::MAX, 2), (12, 4), (5, 14)];
/// A group with more guesses than this starts from several of the best. Any other starts from one.
const MANY_GUESSES: usize = 20;
const STARTS: usize = 3;

/// The cost by which changes are ranked. A more complex one has to fit better.
pub fn with_penalty(cost: f32, complexity: f32) -> f32 {
    cost * (1.0 + 0.01 * complexity) + 2.0 * complexity
}

/// The best few fits, the best first.
pub async fn fit_groups(groups: Vec<ValueGroup>, estimator: &Estimator<'_>) -> Result<Vec<GaussNewtonFit>> {
    let mut fits = Vec::new();
    for group in groups.into_iter().map(Rc::new) {
        if estimator.budget.is_spent() {
            break;
        }
        estimator.budget.report_progress().await?;
        let starts = std::iter::once(&group.right).chain(&group.guesses);
        let mut starts: Vec<_> =
            starts.map(|values| GaussNewtonFit::start(&group, values.clone(), estimator)).collect();
        starts.sort_by_cached_key(|start| start.wide_cost().to_bits());
        starts.dedup_by(|a, b| a.values == b.values);
        starts.truncate(if group.guesses.len() > MANY_GUESSES { STARTS } else { 1 });
        fits.extend(starts);
    }
    let rank = |fit: &GaussNewtonFit| with_penalty(fit.cost(), fit.group.complexity()).to_bits();
    for (count, iterations) in HALVING_ROUNDS {
        fits.truncate(count);
        for fit in &mut fits {
            run(fit, iterations, estimator).await?;
        }
        fits.sort_by_cached_key(rank);
    }
    Ok(fits)
}

/// Iterates until the fit has ended, the budget is spent or `iterations` are done.
pub async fn run(fit: &mut GaussNewtonFit, iterations: usize, estimator: &Estimator<'_>) -> Result<()> {
    for _ in 0..iterations {
        if !fit.has_ended() && !estimator.budget.is_spent() {
            estimator.budget.report_progress().await?;
            fit.iterate(estimator);
        }
    }
    Ok(())
}
