//! A few pixels that stand for the whole picture, and how far a prediction is off at each.

use glam::{Vec2, Vec2Swizzles, Vec3, Vec3Swizzles, Vec4};

use super::check::Check;
use super::prediction::PredictedPixel;
use crate::teach::diagnose::given::{GivenPicture, to_ycbcr};
use crate::teach::diagnose::simulation::SamplePoints;
use crate::teach::diagnose::statistics::evenly_spaced;

/// How many pixels are taken from what is drawn, from the background, and from those that are off.
const DRAWN_SAMPLES: usize = 800;
const BACKGROUND_SAMPLES: usize = 400;
const OFF_SAMPLES: usize = 500;
/// A pixel on an edge may be mixed with its neighbour, so this fraction of its contrast is added to its tolerance.
const EDGE_SHARE: f32 = 0.25;
/// The same for a pixel that is off, which mixing has already failed to explain.
const OFF_EDGE_SHARE: f32 = 0.06;
/// A pixel's tolerance allows for the worst ringing or palette error. A sample gets this fraction of that.
const TYPICAL_NOISE_SHARE: f32 = 0.3;
/// The residual of a pixel on the wrong side of the outline.
const WRONG_SIDE: f32 = 12.0;
/// The residual where nothing is drawn on an unknown background. That must neither be free nor be ruled out.
const UNKNOWN_BACKGROUND: f32 = 3.0;
/// For [`Metric::Outline`]: the weight of a difference in chromaticity, and the sum of levels that counts as 1.
const HUE_WEIGHT: f32 = 40.0;
const BRIGHTNESS_UNIT: f32 = 60.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Metric {
    /// Differences of colour, in tolerances.
    Color,
    /// Mostly whether anything is drawn, and its hue, which tells the objects apart however they are lit.
    Outline,
}

struct Sample {
    color: Vec3,
    background: Option<Vec3>,
    shows_background: bool,
    /// For Y, Cb and Cr.
    tolerance: Vec3,
}

pub struct Samples {
    pub points: SamplePoints,
    samples: Vec<Sample>,
}

impl Samples {
    /// Even a small fault gets its share of them, since some are taken from the pixels that `check` found off.
    pub fn choose(given: &GivenPicture, predicted: &[PredictedPixel], check: &Check) -> Self {
        let (drawn, empty): (Vec<usize>, Vec<usize>) =
            (0..predicted.len()).partition(|&pixel| predicted[pixel].surface.is_some() || check.is_off[pixel]);
        let lists = [(drawn, DRAWN_SAMPLES), (empty, BACKGROUND_SAMPLES), (check.off_pixels(), OFF_SAMPLES)];
        let pixels = lists.iter().flat_map(|(list, count)| evenly_spaced(list, *count)).collect();
        let points = SamplePoints::of(given.size(), pixels);
        let sample = |&pixel: &usize| Sample {
            color: given.colors[pixel],
            background: given.background_at(pixel),
            shows_background: given.shows_background(pixel),
            tolerance: {
                let smooth = given.noise.tolerance().xyy();
                let edge_share = if check.is_off[pixel] { OFF_EDGE_SHARE } else { EDGE_SHARE };
                smooth.lerp(given.tolerance(pixel), TYPICAL_NOISE_SHARE) + edge_share * given.contrasts[pixel]
            },
        };
        Self { samples: points.pixels.iter().map(sample).collect(), points }
    }

    /// `colors` has one for each point, or `None` where nothing is drawn.
    pub fn residuals(&self, colors: impl Iterator<Item = Option<Vec3>>, metric: Metric) -> Vec<Vec4> {
        self.samples.iter().zip(colors).map(|(sample, color)| sample.residual(color, metric)).collect()
    }
}

impl Sample {
    fn residual(&self, predicted: Option<Vec3>, metric: Metric) -> Vec4 {
        let Some(color) = predicted.or(self.background) else { return Vec4::W * UNKNOWN_BACKGROUND };
        let difference = to_ycbcr(color - self.color) / self.tolerance;
        if metric == Metric::Color {
            return difference.extend(0.0);
        }
        let is_on_wrong_side = self.background.is_some()
            && predicted.is_some() == self.shows_background
            && difference.abs().max_element() > 1.0;
        let side = if predicted.is_some() { WRONG_SIDE } else { -WRONG_SIDE };
        let hue = HUE_WEIGHT * (chromaticity(color) - chromaticity(self.color));
        let brightness = (color - self.color).element_sum() / BRIGHTNESS_UNIT;
        Vec4::new(hue.x, hue.y, brightness, if is_on_wrong_side { side } else { 0.0 })
    }
}

/// The shares of red and of blue. A very dark colour counts as nearly grey.
fn chromaticity(color: Vec3) -> Vec2 {
    let lifted = color + 10.0;
    lifted.xz() / lifted.element_sum()
}
