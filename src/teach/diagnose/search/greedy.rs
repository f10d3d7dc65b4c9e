//! A greedy search: it adds one change at a time, until the picture is explained or nothing helps.

use std::rc::Rc;

use super::crop::with_crop;
use super::round::{Round, RoundResult};
use super::simplify::simplified;
use super::tester::{HypothesisTester, Trial};
use crate::error::Result;
use crate::teach::diagnose::compare::Samples;

/// Each round adds one change, or one pair.
const MAX_ROUNDS: usize = 3;

pub struct SearchOutcome {
    /// The right program, with the picture's crop.
    pub right: Rc<Trial>,
    /// What gives the picture, the likeliest first. Empty if nothing does.
    pub fits: Vec<Rc<Trial>>,
    /// The right program with those changes that are certain in any case, because they give the picture's outline.
    pub certain: Rc<Trial>,
    /// `certain` with the one further change that helps most.
    pub nearest: Option<Rc<Trial>>,
}

/// `size` is that of the picture as it was handed in, without its frame.
pub async fn search(tester: &mut HypothesisTester<'_>, size: [u32; 2], scene_size: [u32; 2]) -> Result<SearchOutcome> {
    let mut right = tester.test(Default::default()).await?;
    let may_be_cropped = right.check.outline.differs() || size != scene_size;
    if !right.check.fits && may_be_cropped {
        right = with_crop(tester, &right, size, scene_size).await?.unwrap_or(right);
    }
    let mut outcome = SearchOutcome { right: right.clone(), fits: Vec::new(), certain: right.clone(), nearest: None };
    if right.check.fits {
        outcome.fits = closer_mistakes(tester, &right).await?.unwrap_or(vec![right]);
        return Ok(outcome);
    }

    let mut current = right;
    let mut is_first_at_this_outline = true;
    for _ in 0..MAX_ROUNDS {
        let samples = Samples::choose(tester.given, &current.predicted, &current.check);
        let mut round = Round::new(tester, &current, &samples, is_first_at_this_outline);
        let result = round.run().await?;
        if is_first_at_this_outline && !matches!(result, RoundResult::Fits(_)) {
            outcome.nearest = round.best_single_change().await?;
        }
        is_first_at_this_outline = matches!(result, RoundResult::HasOutline(_));
        current = match result {
            RoundResult::Fits(fits) => {
                for fit in fits {
                    outcome.fits.push(simplified(tester, fit, &samples).await?);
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
async fn closer_mistakes(tester: &mut HypothesisTester<'_>, right: &Rc<Trial>) -> Result<Option<Vec<Rc<Trial>>>> {
    if !tester.given.noise.is_lossy() || !tester.simulates_colors {
        return Ok(None);
    }
    let samples = Samples::choose(tester.given, &right.predicted, &right.check);
    let fits = Round::new(tester, right, &samples, true).much_closer_mistakes().await?;
    Ok(Some(fits).filter(|fits| !fits.is_empty()))
}
