//! Fits one group of numbers by the Gauss–Newton method, with iteratively reweighted residuals.
//!
//! A picture is not a smooth function of the scene: pixels jump when an edge crosses them. So derivatives are central
//! differences over a step that starts large, which blurs the edges, and shrinks as the fit closes in. The loss starts
//! wide and narrows with it, until the pixels on edges no longer count and the smooth ones fix the last digits.

use std::rc::Rc;

use glam::Vec4;

use super::estimator::{Estimator, cost, ranking_cost};
use crate::teach::diagnose::changes::ValueGroup;
use crate::teach::diagnose::least_squares::NormalEquations;

/// The loss's first and last scale, in tolerances.
const FIRST_SCALE: f32 = 10.0;
const LAST_SCALE: f32 = 1.5;
/// The fit has ended when its step has shrunk to this fraction of the first.
const LAST_STEP: f64 = 0.004;
/// No number moves by more than this many steps at once.
const MAX_MOVE: f64 = 8.0;
/// Levenberg–Marquardt damping, for numbers that the picture hardly tells apart.
const DAMPING: f64 = 1e-4;
/// When an iteration removes less than this fraction of the cost, the step and the scale shrink by these factors.
const MIN_GAIN: f32 = 0.02;
const STEP_SHRINK: f64 = 0.4;
const SCALE_SHRINK: f32 = 0.5;

#[derive(Clone)]
pub struct GaussNewtonFit {
    pub group: Rc<ValueGroup>,
    pub values: Vec<f64>,
    residuals: Vec<Vec4>,
    /// As a fraction of each number's first step.
    step: f64,
    scale: f32,
}

impl GaussNewtonFit {
    pub fn start(group: &Rc<ValueGroup>, values: Vec<f64>, estimator: &Estimator) -> Self {
        let residuals = estimator.residuals(group.needs_rasterizing, |program| (group.edit)(program, &values));
        Self { group: group.clone(), values, residuals, step: 1.0, scale: FIRST_SCALE }
    }

    /// For values that are nearly right already.
    pub fn with_small_steps(self) -> Self {
        Self { step: 0.2, scale: 3.0, ..self }
    }

    pub fn cost(&self) -> f32 {
        ranking_cost(&self.residuals)
    }

    /// The cost under the loss as wide as it is now, which says more about a fit that is still far off.
    pub fn wide_cost(&self) -> f32 {
        cost(&self.residuals, self.scale)
    }

    pub fn has_ended(&self) -> bool {
        self.step < LAST_STEP
    }

    /// The same fit, with each number moved by so many of the present steps.
    fn moved(&self, steps: impl Fn(usize) -> f64, estimator: &Estimator) -> Self {
        let moved = |(index, &value): (usize, &f64)| self.group.kinds[index].moved(value, self.step * steps(index));
        let values = self.values.iter().enumerate().map(moved).collect();
        Self { step: self.step, scale: self.scale, ..Self::start(&self.group, values, estimator) }
    }

    /// The Gauss–Newton move of each number, in steps. `probes` has the fits one step below and above each number.
    fn direction(&self, probes: &[[Self; 2]]) -> Vec<f64> {
        let count = probes.len();
        let mut equations = NormalEquations::new(count);
        let mut row = vec![0.0; count];
        let mut slopes = vec![Vec4::ZERO; count];
        for (sample, &residual) in self.residuals.iter().enumerate() {
            // A sample counts for less if it is far off, or if an edge crosses it, which its second difference shows.
            let mut size = residual.length_squared();
            for (slope, [below, above]) in slopes.iter_mut().zip(probes) {
                let (below, above) = (below.residuals[sample], above.residuals[sample]);
                *slope = (above - below) / 2.0;
                size = size.max((above + below - 2.0 * residual).length_squared());
            }
            if slopes.iter().all(|&slope| slope == Vec4::ZERO) {
                continue;
            }
            let weight = 1.0 / (1.0 + size / (self.scale * self.scale));
            for channel in 0..4 {
                for (entry, slope) in row.iter_mut().zip(&slopes) {
                    *entry = slope[channel];
                }
                equations.add(&row, -residual[channel], weight);
            }
        }
        equations.solve(DAMPING)
    }

    pub fn iterate(&mut self, estimator: &Estimator) {
        let probe = |number: usize, sign: f64| self.moved(|index| if index == number { sign } else { 0.0 }, estimator);
        let probes: Vec<[Self; 2]> =
            (0..self.values.len()).map(|number| [probe(number, -1.0), probe(number, 1.0)]).collect();
        let direction = self.direction(&probes);
        let longest = direction.iter().map(|steps| steps.abs()).fold(0.0, f64::max);

        // A line search with two tries. Reweighting makes the move too short more often than too long.
        let along = |length: f64| self.moved(|index| direction[index] * length.min(MAX_MOVE / longest), estimator);
        let mut tries: Vec<Self> = probes.into_iter().flatten().collect();
        if longest > 0.0 {
            let first = along(1.0);
            tries.push(along(if first.wide_cost() < self.wide_cost() { 2.5 } else { 0.3 }));
            tries.push(first);
        }
        let before = self.wide_cost();
        let best = tries.into_iter().map(|other| (other.wide_cost(), other)).min_by(|a, b| a.0.total_cmp(&b.0));
        let gain = best.as_ref().map_or(0.0, |best| before - best.0);
        if let Some((_, best)) = best.filter(|_| gain > 0.0) {
            *self = best;
        }
        if longest < 0.5 || gain < MIN_GAIN * before {
            self.step *= STEP_SHRINK;
            self.scale = (SCALE_SHRINK * self.scale).max(LAST_SCALE);
        }
    }
}
