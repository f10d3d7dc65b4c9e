//! Adds one change at a time, until the picture is explained or nothing helps.

use std::rc::Rc;

use super::crop::with_crop;
use super::descent::Descent;
use super::estimator::Estimator;
use super::examiner::{Examiner, Trial};
use super::fitting::{fit_groups, run, simplified};
use super::hypothesis::HypothesisPart;
use super::ranking::{Candidate, Ranking};
use crate::error::Result;
use crate::teach::diagnose::changes::{self, Change, ValueGroup};
use crate::teach::diagnose::compare::{Metric, Samples};

const MAX_ROUNDS: usize = 3;
/// A change is built upon only if it removes this fraction of the cost.
const MIN_GAIN: f32 = 0.12;
/// A noisy picture may pass the check and still be much closer to a mistake. That must remove this fraction of the cost.
const MIN_GAIN_OVER_FIT: f32 = 0.3;
/// Each of so many best slips is tried together with every slip up to such a complexity: a few with most, and more of
/// the catalogue's with each other.
const PAIRED_SLIPS: [(usize, f32); 2] = [(3, 1.0), (14, 0.0)];
/// This many of the candidates with the best outline are checked.
const OUTLINE_TRIES: usize = 3;

pub struct SearchOutcome {
    /// The right program, with the picture's crop.
    pub right: Rc<Trial>,
    /// What gives the picture, the likeliest first. Empty if nothing does.
    pub fits: Vec<Rc<Trial>>,
    /// The right program with those changes that are certain in any case, because they give the picture's outline.
    pub certain: Rc<Trial>,
    /// `certain` with the one further slip that helps most.
    pub nearest: Option<Rc<Trial>>,
}

enum RoundResult {
    Fits(Vec<Rc<Trial>>),
    HasOutline(Rc<Trial>),
    Closer(Rc<Trial>),
    NothingHelps,
}

/// `size` is that of the picture as it was handed in, without its frame.
pub async fn search(examiner: &mut Examiner<'_>, size: [u32; 2], scene_size: [u32; 2]) -> Result<SearchOutcome> {
    let mut right = examiner.test(Default::default()).await?;
    let may_be_cropped = right.check.outline.differs() || size != scene_size;
    if !right.check.fits && may_be_cropped {
        right = with_crop(examiner, &right, size, scene_size).await?.unwrap_or(right);
    }
    let mut outcome = SearchOutcome { right: right.clone(), fits: Vec::new(), certain: right.clone(), nearest: None };
    if right.check.fits {
        outcome.fits = closer_mistakes(examiner, &right).await?.unwrap_or(vec![right]);
        return Ok(outcome);
    }

    let mut current = right;
    let mut is_first_at_this_outline = true;
    for _ in 0..MAX_ROUNDS {
        let samples = Samples::choose(examiner.given, &current.predicted, &current.check);
        let mut round = Round::new(examiner, &current, &samples, is_first_at_this_outline);
        let result = round.run().await?;
        if is_first_at_this_outline && !matches!(result, RoundResult::Fits(_)) {
            outcome.nearest = round.best_slip().await?;
        }
        is_first_at_this_outline = matches!(result, RoundResult::HasOutline(_));
        current = match result {
            RoundResult::Fits(fits) => {
                for fit in fits {
                    outcome.fits.push(tidied(examiner, fit, &samples).await?);
                }
                break;
            }
            RoundResult::HasOutline(trial) => {
                outcome.certain = trial.clone();
                outcome.nearest = None;
                trial
            }
            RoundResult::Closer(trial) => trial,
            RoundResult::NothingHelps => break,
        };
    }
    Ok(outcome)
}

/// For a JPEG that passes as right: the listed mistakes that are much closer to it, if there are any.
async fn closer_mistakes(examiner: &mut Examiner<'_>, right: &Rc<Trial>) -> Result<Option<Vec<Rc<Trial>>>> {
    if !examiner.given.noise.is_lossy() || !examiner.simulates_colors {
        return Ok(None);
    }
    let samples = Samples::choose(examiner.given, &right.predicted, &right.check);
    let mut round = Round::new(examiner, right, &samples, true);
    let listed = changes::listed_mistakes(&right.program.scene);
    round.ranking.add_simulated(listed.iter(), &round.by_color).await?;
    let limit = (1.0 - MIN_GAIN_OVER_FIT) * round.base_cost() - 10.0;
    round.ranking.candidates.retain(|candidate| candidate.cost < limit);
    Ok(Some(round.ranking.best_fits(round.examiner).await?).filter(|fits| !fits.is_empty()))
}

/// The search for one more change of `base`.
struct Round<'r, 'a> {
    examiner: &'r mut Examiner<'a>,
    base: &'r Trial,
    by_color: Estimator<'r>,
    ranking: Ranking,
    /// Whether to try the slow things too: pairs, large groups, and what only the real renderer can draw.
    is_thorough: bool,
}

impl<'r, 'a> Round<'r, 'a> {
    fn new(examiner: &'r mut Examiner<'a>, base: &'r Trial, samples: &'r Samples, is_thorough: bool) -> Self {
        let by_color = Estimator::new(examiner.meshes, base.program.clone(), samples, Metric::Color, examiner.pace);
        let ranking = Ranking { base: base.hypothesis.clone(), candidates: Vec::new() };
        Self { examiner, base, by_color, ranking, is_thorough }
    }

    fn base_cost(&self) -> f32 {
        let Trial { predicted, check, .. } = self.base;
        let color = |&pixel: &usize| predicted[pixel].surface.map(|_| check.nearest_allowed[pixel]);
        let colors = self.by_color.samples.points.pixels.iter().map(color);
        Candidate::new(Vec::new(), &self.by_color.samples.residuals(colors, Metric::Color)).cost
    }

    fn is_simulated(&self, change: &Change) -> bool {
        self.examiner.is_simulated(&self.base.hypothesis.with(&[change.clone().into()]))
    }

    async fn run(&mut self) -> Result<RoundResult> {
        let (program, meshes) = (&self.base.program, self.examiner.meshes);
        let slips = changes::slips(program, meshes);
        let (simulated, others): (Vec<&Change>, Vec<&Change>) = slips.iter().partition(|slip| self.is_simulated(slip));
        self.ranking.add_simulated(simulated.iter().copied(), &self.by_color).await?;
        let mut fits = self.ranking.best_fits(self.examiner).await?;
        if fits.is_empty() && (self.is_thorough || simulated.is_empty()) {
            self.ranking.add_rendered(others.into_iter(), self.examiner, self.by_color.samples).await?;
            fits = self.ranking.best_fits(self.examiner).await?;
        }
        // In a noisy picture, a slip may pass the check although a wrong value is what happened.
        let is_settled = !self.examiner.given.noise.is_lossy() || simulated.is_empty() || self.is_down_to_noise();
        if !fits.is_empty() && is_settled {
            return Ok(RoundResult::Fits(fits));
        }

        let mut closer = None;
        if self.base.check.outline.differs() && fits.is_empty() && self.base.hypothesis.can_be_simulated() {
            match self.match_outline(&slips).await? {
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
            closer = Some(best.trial(self.examiner, &self.base.hypothesis).await?);
        }
        Ok(closer.map_or(RoundResult::NothingHelps, RoundResult::Closer))
    }

    /// Whether the best candidate leaves so little that nothing else could do clearly better.
    fn is_down_to_noise(&self) -> bool {
        self.ranking.candidates.first().is_some_and(|best| best.cost < 0.1 * self.base_cost())
    }

    /// Fits the values that change no outline, and then tries pairs of slips and the large groups.
    async fn match_colors(&mut self, slips: &[&Change]) -> Result<Vec<Rc<Trial>>> {
        let (program, meshes) = (&self.base.program, self.examiner.meshes);
        let mut groups = [
            changes::lighting_groups(program, meshes),
            changes::shadow_groups(program, meshes),
            changes::output_groups(&program.scene, self.examiner.given.background.plain()),
        ]
        .concat();
        // A round object can turn, and one in front of a floor can move, with hardly a change of outline.
        if !self.base.check.outline.differs() && self.is_thorough {
            groups.extend(changes::object_groups(program, meshes));
        }
        let mut fits = self.add_fitted(groups).await?;
        if fits.is_empty() && self.is_thorough {
            self.add_pairs(slips).await?;
            fits = self.ranking.best_fits(self.examiner).await?;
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
        self.ranking.best_fits(self.examiner).await
    }

    async fn add_pairs(&mut self, slips: &[&Change]) -> Result<()> {
        let mut best: Vec<&Candidate> =
            self.ranking.candidates.iter().filter(|candidate| candidate.is_slip()).collect();
        best.dedup_by_key(|candidate| candidate.cost);
        let firsts: Vec<HypothesisPart> = best.iter().map(|best| best.parts[0].clone()).collect();
        let mut pairs = Vec::new();
        for (count, max_complexity) in PAIRED_SLIPS {
            let is_likely = |change: &Change| change.complexity <= max_complexity && self.is_simulated(change);
            for first in firsts.iter().filter(|first| first.change.complexity <= 3.0 * max_complexity).take(count) {
                for second in slips.iter().filter(|slip| is_likely(slip) && self.is_simulated(&first.change)) {
                    self.examiner.pace.pause().await?;
                    if !self.examiner.pace.is_spent() {
                        pairs.push(Candidate::simulated(vec![first.clone(), (*second).clone().into()], &self.by_color));
                    }
                }
            }
        }
        self.ranking.add(pairs);
        Ok(())
    }

    /// Numbers that were fitted before the last change was known have made up for it. This fits each again in turn.
    async fn refit_together(&mut self) -> Result<Option<Rc<Trial>>> {
        let limit = 0.6 * self.base_cost();
        let Some(best) = self.ranking.candidates.first().filter(|best| best.cost < limit) else { return Ok(None) };
        let mut hypothesis = self.base.hypothesis.with(&best.parts);
        let count = hypothesis.parts.len();
        for index in (0..3 * count).map(|turn| turn % count) {
            let Some((group, values)) = hypothesis.parts[index].fitted.clone() else { continue };
            let others = hypothesis.without(index).program(self.examiner.right);
            let estimator =
                Estimator::new(self.examiner.meshes, others, self.by_color.samples, Metric::Color, self.examiner.pace);
            let mut fit = Descent::start(&group, values, &estimator).closely();
            run(&mut fit, 5, &estimator).await?;
            // A crop has limits of its own, and has been fitted by the outline.
            if hypothesis.parts[index].change.fault.is_some() {
                hypothesis.parts[index] = HypothesisPart::fitted(group, fit.values);
            }
        }
        Ok(Some(self.examiner.test(hypothesis).await?).filter(|trial| trial.check.fits))
    }

    /// Looks for the change that gives the picture's outline, whether or not its shading is right.
    async fn match_outline(&mut self, slips: &[Change]) -> Result<RoundResult> {
        let (program, meshes, samples) = (&self.base.program, self.examiner.meshes, self.by_color.samples);
        let by_outline = Estimator::new(meshes, program.clone(), samples, Metric::Outline, self.examiner.pace);
        let base_cost = Candidate::simulated(Vec::new(), &by_outline).cost;
        let mut ranking = Ranking { base: self.base.hypothesis.clone(), candidates: Vec::new() };
        ranking.add_simulated(slips.iter().filter(|slip| slip.needs_rasterizing), &by_outline).await?;
        let by_slip = self.first_with_outline(&mut ranking, base_cost).await?;

        // A slip may have nearly the outline of a wrong value, so the values get their turn in any case.
        for groups in [changes::geometry_groups, changes::joint_geometry_groups] {
            let fits = fit_groups(groups(program, meshes), &by_outline).await?;
            if self.examiner.simulates_colors {
                for fit in fits.iter().take(OUTLINE_TRIES) {
                    let mut refined = Descent::start(&fit.group, fit.values.clone(), &self.by_color).closely();
                    run(&mut refined, 14, &self.by_color).await?;
                    self.ranking.add([Candidate::fitted(refined, &self.by_color)]);
                }
                let exact = self.ranking.best_fits(self.examiner).await?;
                if !exact.is_empty() {
                    return Ok(RoundResult::Fits(exact));
                }
            }
            ranking.add(fits.into_iter().map(|fit| Candidate::fitted(fit, &by_outline)));
            let found = if by_slip.is_some() {
                by_slip.clone()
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
            Some(best) => Ok(RoundResult::Closer(best.trial(self.examiner, &self.base.hypothesis).await?)),
            None => Ok(RoundResult::NothingHelps),
        }
    }

    async fn first_with_outline(&mut self, ranking: &mut Ranking, base_cost: f32) -> Result<Option<Rc<Trial>>> {
        let before = &self.base.check;
        let best_cost = ranking.candidates.first().map_or(0.0, |best| best.cost);
        let is_promising =
            |candidate: &&mut Candidate| candidate.cost < base_cost && candidate.cost < 1.2 * best_cost + 5.0;
        for candidate in ranking.candidates.iter_mut().take(OUTLINE_TRIES).filter(is_promising) {
            let trial = candidate.trial(self.examiner, &self.base.hypothesis).await?;
            let after = &trial.check;
            // An edge between two surfaces can also be lost to bad shading, so it is weaker evidence.
            let is_evident = before.outline.differs_against_background() || 2 * after.off_count < before.off_count;
            if is_evident && !after.outline.differs() && 20 * after.drawn > before.drawn {
                return Ok(Some(trial));
            }
        }
        Ok(None)
    }

    async fn best_slip(&mut self) -> Result<Option<Rc<Trial>>> {
        let limit = (1.0 - MIN_GAIN) * self.base_cost();
        let is_single = |best: &&mut Candidate| best.parts.len() == 1 && best.complexity() < 2.0 && best.cost < limit;
        match self.ranking.candidates.iter_mut().find(is_single) {
            Some(best) => best.trial(self.examiner, &self.base.hypothesis).await.map(Some),
            None => Ok(None),
        }
    }
}

/// Leaves out the changes that later ones have made needless, and rounds the numbers of the others.
async fn tidied(examiner: &mut Examiner<'_>, mut fit: Rc<Trial>, samples: &Samples) -> Result<Rc<Trial>> {
    for index in (0..fit.hypothesis.parts.len()).rev() {
        if fit.hypothesis.faults().len() > 1 && fit.hypothesis.parts[index].change.fault.is_some() {
            let without = examiner.test(fit.hypothesis.without(index)).await?;
            if without.check.fits {
                fit = without;
            }
        }
    }
    let mut hypothesis = fit.hypothesis.clone();
    let mut is_rounded = false;
    let metric = if examiner.simulates_colors { Metric::Color } else { Metric::Outline };
    for index in 0..hypothesis.parts.len() {
        if let HypothesisPart { change: Change { fault: Some(_), .. }, fitted: Some((group, values)) } =
            hypothesis.parts[index].clone()
        {
            let others = hypothesis.without(index).program(examiner.right);
            let estimator = Estimator::new(examiner.meshes, others, samples, metric, examiner.pace);
            let values = simplified(&Descent::start(&group, values, &estimator), &estimator);
            hypothesis.parts[index] = HypothesisPart::fitted(group, values);
            is_rounded = true;
        }
    }
    if !is_rounded {
        return Ok(fit);
    }
    Ok(Some(examiner.test(hypothesis).await?).filter(|rounded| rounded.check.fits).unwrap_or(fit))
}
