//! Compares a predicted picture with the given one.
//!
//! A [`Check`] looks at every pixel, and says whether a prediction is the given picture. [`Samples`] look at a thousand
//! or two, and say how far off it is. They are quick enough to rank hundreds of predictions, and to fit numbers by.

mod bounds;
mod check;
mod outline;
mod overlays;
mod prediction;
mod samples;

pub use bounds::ColorBounds;
pub use check::Check;
pub use outline::ItemCounts;
pub use prediction::{PredictedPixel, SurfaceId};
pub use samples::{Metric, Samples};
