//! Searches for the fewest changes of the right program that give the student's picture.
//!
//! The search is [`greedy`]: each [`round`] adds one change. The [`Examiner`] draws a [`Hypothesis`] and checks it against
//! every pixel. That is slow, so an [`estimator`] first ranks the changes on a few samples, and [`fitting`] finds their
//! numbers there.

mod crop;
mod descent;
mod estimator;
mod examiner;
mod fitting;
mod greedy;
mod hypothesis;
mod pace;
mod ranking;
mod real_renderer;
mod round;
mod simplify;

pub use examiner::{Examiner, Trial};
pub use greedy::{SearchOutcome, search};
pub use hypothesis::Hypothesis;
pub use pace::Pace;
pub use real_renderer::draw_with_renderer;
