//! One round of the search: it looks for the best change to add to a hypothesis.

use std::rc::Rc;

use super::estimator::Estimator;
use super::fitting::{fit_groups, run};
use super::gauss_newton::GaussNewtonFit;
use super::hypothesis::HypothesisPart;
use super::ranking::{Candidate, Ranking};
use super::tester::{HypothesisTester, Trial};
use crate::error::Result;
use crate::teach::diagnose::changes::{self, Change, ValueGroup};
use crate::teach::diagnose::compare::{Metric, Samples};

/// A change is built upon only if it removes this fraction of the cost.
const MIN_GAIN: f32 = 0.12;
/// A noisy picture may pass the check and still be much closer to a mistake. That must remove this fraction of the
/// cost.
const MIN_GAIN_OVER_FIT: f32 = 0.3;
/// A few of the best changes are each paired with most others, and more of the catalogue's with each other.
const PAIRINGS: [Pairing; 2] = [
    Pairing { first_count: 3, max_first_complexity: 3.0, max_second_complexity: 1.0 },
    Pairing { first_count: 14, max_first_complexity: 0.0, max_second_complexity: 0.0 },
];
/// This many of the candidates with the best outline are checked.
const OUTLINE_TRIES: usize = 3;
/// Values that were fitted to the outline get this many more iterations on the colours.
const REFINING_ITERATIONS: usize = 14;
/// Earlier values are fitted again only if the last change removes this fraction of the cost.
const MIN_GAIN_TO_REFIT: f32 = 0.4;
/// Each group is then fitted this many times in turn, with this many iterations each time.
const REFIT_PASSES: usize = 3;
const REFIT_ITERATIONS: usize = 5;
/// A change that leaves less than this fraction of the cost has left only noise.
const NOISE_SHARE: f32 = 0.1;
/// A change that does not give the picture is reported as the nearest only if its complexity is below this.
const MAX_NEAREST_COMPLEXITY: f32 = 2.0;

/// Which pairs of changes are tried.
struct Pairing {
    /// The first change is one of this many best ones. The second may have any rank.
    first_count: usize,
    max_first_complexity: f32,
    max_second_complexity: f32,
}

pub enum RoundResult {
    /// These give the picture, the likeliest first.
    Fits(Vec<Rc<Trial>>),
    /// This gives the picture's outline, but not its colours.
    HasOutline(Rc<Trial>),
    /// This is clearly closer to the picture than the base was.
    Closer(Rc<Trial>),
    NothingHelps,
}

/// The search for one more change of `base`.
pub struct Round<'r, 'a> {
    tester: &'r mut HypothesisTester<'a>,
    base: &'r Trial,
    by_color: Estimator<'r>,
    ranking: Ranking,
    /// Whether to try the slow things too: pairs, large groups, and what only the real renderer can draw.
    is_thorough: bool,
}

impl<'r, 'a> Round<'r, 'a> {
    pub fn new(tester: &'r mut HypothesisTester<'a>, base: &'r Trial, samples: &'r Samples, is_thorough: bool) -> Self {
        let by_color = Estimator::new(tester.meshes, base.program.clone(), samples, Metric::Color, tester.budget);
        let ranking = Ranking { base: base.hypothesis.clone(), candidates: Vec::new() };
        Self { tester, base, by_color, ranking, is_thorough }
    }

    fn base_cost(&self) -> f32 {
        let Trial { predicted, check, .. } = self.base;
        let color = |&pixel: &usize| predicted[pixel].surface.map(|_| check.nearest_allowed[pixel]);
        let colors = self.by_color.samples.points.pixels.iter().map(color);
        Candidate::new(Vec::new(), &self.by_color.samples.residuals(colors, Metric::Color)).cost
    }

    fn is_simulated(&self, change: &Change) -> bool {
        self.tester.is_simulated(&self.base.hypothesis.with(&[change.clone().into()]))
    }

    pub async fn run(&mut self) -> Result<RoundResult> {
        let (program, meshes) = (&self.base.program, self.tester.meshes);
        let discrete = changes::discrete_changes(program, meshes);
        let (simulated, others): (Vec<&Change>, Vec<&Change>) =
            discrete.iter().partition(|change| self.is_simulated(change));
        self.ranking.add_simulated(simulated.iter().copied(), &self.by_color).await?;
        let mut fits = self.ranking.best_fits(self.tester).await?;
        if fits.is_empty() && (self.is_thorough || simulated.is_empty()) {
            self.ranking.add_rendered(others.into_iter(), self.tester, self.by_color.samples).await?;
            fits = self.ranking.best_fits(self.tester).await?;
        }
        // In a noisy picture, a mistake may pass the check although a wrong value is what happened.
        let is_settled = !self.tester.given.noise.is_lossy() || simulated.is_empty() || self.is_down_to_noise();
        if !fits.is_empty() && is_settled {
            return Ok(RoundResult::Fits(fits));
        }

        let mut closer = None;
        if self.base.check.outline.differs() && fits.is_empty() && self.base.hypothesis.can_be_simulated() {
            match self.match_outline(&discrete).await? {
                RoundResult::Closer(trial) => closer = Some(trial),
                RoundResult::NothingHelps => {}
                decided => return Ok(decided),
            }
            // No colour can put something where nothing is drawn.
            if self.base.check.outline.has_extra() {
                return Ok(closer.map_or(RoundResult::NothingHelps, RoundResult::Closer));
            }
        }
        if !simulated.is_empty() {
            fits = self.match_colors(&simulated).await?;
        }
        if !fits.is_empty() {
            return Ok(RoundResult::Fits(fits));
        }
        let limit = (1.0 - MIN_GAIN) * self.base_cost();
        if let Some(best) = self.ranking.candidates.iter_mut().find(|best| best.parts.len() == 1 && best.cost < limit) {
            closer = Some(best.trial(self.tester, &self.base.hypothesis).await?);
        }
        Ok(closer.map_or(RoundResult::NothingHelps, RoundResult::Closer))
    }

    /// For a base that passes the check: the listed mistakes that pass it too, and are much closer to the picture.
    pub async fn much_closer_mistakes(&mut self) -> Result<Vec<Rc<Trial>>> {
        let listed = changes::listed_mistakes(&self.base.program.scene);
        self.ranking.add_simulated(listed.iter(), &self.by_color).await?;
        let limit = (1.0 - MIN_GAIN_OVER_FIT) * self.base_cost() - 10.0;
        self.ranking.candidates.retain(|candidate| candidate.cost < limit);
        self.ranking.best_fits(self.tester).await
    }

    /// Whether the best candidate leaves so little that nothing else could do clearly better.
    fn is_down_to_noise(&self) -> bool {
        self.ranking.candidates.first().is_some_and(|best| best.cost < NOISE_SHARE * self.base_cost())
    }

    /// Fits the values that change no outline, and then tries pairs of changes and the large groups.
    async fn match_colors(&mut self, discrete: &[&Change]) -> Result<Vec<Rc<Trial>>> {
        let (program, meshes) = (&self.base.program, self.tester.meshes);
        let mut groups = [
            changes::lighting_groups(program, meshes),
            changes::shadow_groups(program, meshes),
            changes::output_groups(&program.scene, self.tester.given.background.plain()),
        ]
        .concat();
        // A round object can turn, and one in front of a floor can move, with hardly a change of outline.
        if !self.base.check.outline.differs() && self.is_thorough {
            groups.extend(changes::object_groups(program, meshes));
        }
        let mut fits = self.add_fitted(groups).await?;
        if fits.is_empty() && self.is_thorough {
            self.add_pairs(discrete).await?;
            fits = self.ranking.best_fits(self.tester).await?;
        }
        if fits.is_empty() && self.is_thorough {
            fits = self.add_fitted(changes::joint_lighting_groups(program, meshes)).await?;
        }
        if fits.is_empty() && self.base.hypothesis.parts.iter().any(|part| part.fitted.is_some()) {
            fits.extend(self.refit_together().await?);
        }
        Ok(fits)
    }

    async fn add_fitted(&mut self, groups: Vec<ValueGroup>) -> Result<Vec<Rc<Trial>>> {
        let fits = fit_groups(groups, &self.by_color).await?;
        self.ranking.add(fits.into_iter().map(|fit| Candidate::fitted(fit, &self.by_color)));
        self.ranking.best_fits(self.tester).await
    }

    async fn add_pairs(&mut self, discrete: &[&Change]) -> Result<()> {
        let mut best: Vec<&Candidate> =
            self.ranking.candidates.iter().filter(|candidate| candidate.is_discrete()).collect();
        best.dedup_by_key(|candidate| candidate.cost);
        let firsts: Vec<HypothesisPart> = best.iter().map(|best| best.parts[0].clone()).collect();
        let mut pairs = Vec::new();
        for Pairing { first_count, max_first_complexity, max_second_complexity } in PAIRINGS {
            let is_likely = |change: &Change| change.complexity <= max_second_complexity && self.is_simulated(change);
            let simple = firsts.iter().filter(|first| first.change.complexity <= max_first_complexity);
            for first in simple.take(first_count).filter(|first| self.is_simulated(&first.change)) {
                for second in discrete.iter().filter(|change| is_likely(change)) {
                    self.tester.budget.report_progress().await?;
                    if !self.tester.budget.is_spent() {
                        pairs.push(Candidate::simulated(vec![first.clone(), (*second).clone().into()], &self.by_color));
                    }
                }
            }
        }
        self.ranking.add(pairs);
        Ok(())
    }

    /// Values that were fitted before the last change was known have compensated for its absence. This fits each group
    /// again in turn.
    async fn refit_together(&mut self) -> Result<Option<Rc<Trial>>> {
        let limit = (1.0 - MIN_GAIN_TO_REFIT) * self.base_cost();
        let Some(best) = self.ranking.candidates.first().filter(|best| best.cost < limit) else { return Ok(None) };
        let mut hypothesis = self.base.hypothesis.with(&best.parts);
        let count = hypothesis.parts.len();
        for index in (0..REFIT_PASSES * count).map(|turn| turn % count) {
            // A crop has limits of its own, and has been fitted by the outline.
            let Some((group, values)) = hypothesis.parts[index].fitted_fault() else { continue };
            let others = hypothesis.without(index).program(self.tester.right);
            let estimator =
                Estimator::new(self.tester.meshes, others, self.by_color.samples, Metric::Color, self.tester.budget);
            let mut fit = GaussNewtonFit::start(&group, values, &estimator).with_small_steps();
            run(&mut fit, REFIT_ITERATIONS, &estimator).await?;
            hypothesis.parts[index] = HypothesisPart::fitted(group, fit.values);
        }
        Ok(Some(self.tester.test(hypothesis).await?).filter(|trial| trial.check.fits))
    }

    /// Looks for the change that gives the picture's outline, whether or not its shading is right.
    async fn match_outline(&mut self, discrete: &[Change]) -> Result<RoundResult> {
        let (program, meshes, samples) = (&self.base.program, self.tester.meshes, self.by_color.samples);
        let by_outline = Estimator::new(meshes, program.clone(), samples, Metric::Outline, self.tester.budget);
        let base_cost = Candidate::simulated(Vec::new(), &by_outline).cost;
        let mut ranking = Ranking { base: self.base.hypothesis.clone(), candidates: Vec::new() };
        ranking.add_simulated(discrete.iter().filter(|change| change.needs_rasterizing), &by_outline).await?;
        let by_discrete_change = self.first_with_outline(&mut ranking, base_cost).await?;

        // A mistake may have nearly the outline of a wrong value, so the values get their turn in any case.
        for groups in [changes::geometry_groups, changes::joint_geometry_groups] {
            let fits = fit_groups(groups(program, meshes), &by_outline).await?;
            if self.tester.simulates_colors {
                for fit in fits.iter().take(OUTLINE_TRIES) {
                    let mut refined =
                        GaussNewtonFit::start(&fit.group, fit.values.clone(), &self.by_color).with_small_steps();
                    run(&mut refined, REFINING_ITERATIONS, &self.by_color).await?;
                    self.ranking.add([Candidate::fitted(refined, &self.by_color)]);
                }
                let exact = self.ranking.best_fits(self.tester).await?;
                if !exact.is_empty() {
                    return Ok(RoundResult::Fits(exact));
                }
            }
            ranking.add(fits.into_iter().map(|fit| Candidate::fitted(fit, &by_outline)));
            let found = if by_discrete_change.is_some() {
                by_discrete_change.clone()
            } else {
                self.first_with_outline(&mut ranking, base_cost).await?
            };
            if let Some(trial) = found {
                return Ok(if trial.check.fits {
                    RoundResult::Fits(vec![trial])
                } else {
                    RoundResult::HasOutline(trial)
                });
            }
        }
        match ranking.candidates.first_mut().filter(|best| best.cost < (1.0 - MIN_GAIN) * base_cost) {
            Some(best) => Ok(RoundResult::Closer(best.trial(self.tester, &self.base.hypothesis).await?)),
            None => Ok(RoundResult::NothingHelps),
        }
    }

    /// The first of the best candidates that gives the picture's outline, and still draws something.
    async fn first_with_outline(&mut self, ranking: &mut Ranking, base_cost: f32) -> Result<Option<Rc<Trial>>> {
        let before = &self.base.check;
        let best_cost = ranking.candidates.first().map_or(0.0, |best| best.cost);
        let is_promising =
            |candidate: &&mut Candidate| candidate.cost < base_cost && candidate.cost < 1.2 * best_cost + 5.0;
        for candidate in ranking.candidates.iter_mut().take(OUTLINE_TRIES).filter(is_promising) {
            let trial = candidate.trial(self.tester, &self.base.hypothesis).await?;
            let after = &trial.check;
            // An edge between two surfaces can also be lost to bad shading, so it is weaker evidence.
            let is_evident = before.outline.differs_against_background() || 2 * after.off_count < before.off_count;
            if is_evident && !after.outline.differs() && 20 * after.drawn > before.drawn {
                return Ok(Some(trial));
            }
        }
        Ok(None)
    }

    /// The one simple change that helps most, if any helps clearly. Call it after [`Self::run`].
    pub async fn best_single_change(&mut self) -> Result<Option<Rc<Trial>>> {
        let limit = (1.0 - MIN_GAIN) * self.base_cost();
        let is_single = |best: &&mut Candidate| {
            best.parts.len() == 1 && best.complexity() < MAX_NEAREST_COMPLEXITY && best.cost < limit
        };
        match self.ranking.candidates.iter_mut().find(is_single) {
            Some(best) => best.trial(self.tester, &self.base.hypothesis).await.map(Some),
            None => Ok(None),
        }
    }
}
