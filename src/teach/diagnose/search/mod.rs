//! Searches for the fewest changes of the right program that give the student's picture.
//!
//! The search is [`greedy`]: each [`round`] adds one change. The [`HypothesisTester`] draws a [`Hypothesis`] and checks
//! it against every pixel. That is slow, so an [`estimator`] first ranks the changes on a few samples, and [`fitting`]
//! finds their numbers there.

mod budget;
mod crop;
mod estimator;
mod fitting;
mod gauss_newton;
mod greedy;
mod hypothesis;
mod ranking;
mod real_renderer;
mod round;
mod simplify;
mod tester;

pub use budget::WorkBudget;
pub use greedy::{SearchOutcome, search};
pub use hypothesis::Hypothesis;
pub use real_renderer::draw_with_renderer;
pub use tester::{HypothesisTester, Trial};
