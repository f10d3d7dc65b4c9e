//! Makes a hypothesis that fits as simple as the picture allows.

use std::rc::Rc;

use super::estimator::Estimator;
use super::gauss_newton::GaussNewtonFit;
use super::hypothesis::HypothesisPart;
use super::tester::{HypothesisTester, Trial};
use crate::error::Result;
use crate::teach::diagnose::compare::{Metric, Samples};
use crate::teach::diagnose::wording::rounded;

/// Leaves out the changes that later ones have made needless, and rounds the numbers of the others.
pub async fn simplified(tester: &mut HypothesisTester<'_>, mut fit: Rc<Trial>, samples: &Samples) -> Result<Rc<Trial>> {
    for index in (0..fit.hypothesis.parts.len()).rev() {
        if fit.hypothesis.faults().len() > 1 && fit.hypothesis.parts[index].change.fault.is_some() {
            let without = tester.test(fit.hypothesis.without(index)).await?;
            if without.check.fits {
                fit = without;
            }
        }
    }
    let mut hypothesis = fit.hypothesis.clone();
    let mut is_rounded = false;
    let metric = if tester.simulates_colors { Metric::Color } else { Metric::Outline };
    for index in 0..hypothesis.parts.len() {
        if let Some((group, values)) = hypothesis.parts[index].fitted_fault() {
            let others = hypothesis.without(index).program(tester.right);
            let estimator = Estimator::new(tester.meshes, others, samples, metric, tester.budget);
            let values = simplified_values(&GaussNewtonFit::start(&group, values, &estimator), &estimator);
            hypothesis.parts[index] = HypothesisPart::fitted(group, values);
            is_rounded = true;
        }
    }
    if !is_rounded {
        return Ok(fit);
    }
    Ok(Some(tester.test(hypothesis).await?).filter(|rounded| rounded.check.fits).unwrap_or(fit))
}

/// Gives each number its right value back, or else as few digits as possible, where the picture cannot tell.
fn simplified_values(fit: &GaussNewtonFit, estimator: &Estimator) -> Vec<f64> {
    let limit = 1.01 * fit.cost() + 1.0;
    let is_as_good = |values: &[f64]| GaussNewtonFit::start(&fit.group, values.to_vec(), estimator).cost() <= limit;
    let in_decimals = |value: f64, decimals: i32| (value * 10f64.powi(decimals)).round() / 10f64.powi(decimals) + 0.0;
    // Errors in several numbers may cancel, so that none of them can be rounded alone.
    for decimals in 0..3 {
        let all_rounded: Vec<f64> = fit.values.iter().map(|&value| in_decimals(value, decimals)).collect();
        if is_as_good(&all_rounded) && fit.values.len() <= 3 {
            return all_rounded;
        }
    }
    let mut values = fit.values.clone();
    let is_as_good_with = |values: &[f64], index: usize, value: f64| {
        is_as_good(&[&values[..index], &[value], &values[index + 1..]].concat())
    };
    for (index, &right) in fit.group.right.iter().enumerate() {
        if values[index] != right && is_as_good_with(&values, index, right) {
            values[index] = right;
        }
    }
    for (index, &right) in fit.group.right.iter().enumerate() {
        let found = values[index];
        if found != right {
            let shorter = [in_decimals(found, 0), rounded(found, 1), rounded(found, 2), rounded(found, 3)];
            values[index] =
                shorter.into_iter().find(|&value| is_as_good_with(&values, index, value)).unwrap_or(rounded(found, 4));
        }
    }
    values
}
