//! Allows for a picture that was cut out a little too tightly or too loosely.

use std::rc::Rc;

use glam::DVec2;

use super::estimator::Estimator;
use super::fitting::{fit_groups, run};
use super::gauss_newton::GaussNewtonFit;
use super::hypothesis::HypothesisPart;
use super::tester::{HypothesisTester, Trial};
use crate::error::Result;
use crate::teach::diagnose::changes::{DISPLAY_SCALES, crop_group};
use crate::teach::diagnose::compare::{Metric, Samples};

/// Each side of a picture that was cut by hand may be off by this fraction of its size.
const SLOPPY_SHARE: f64 = 0.025;
/// A picture that a program wrote may be off by this many pixels.
const CONVENTION_PIXELS: f64 = 1.6;
/// A zoom is one of [`DISPLAY_SCALES`] if it is within this fraction of it.
const ZOOM_TOLERANCE: f64 = 0.006;
/// A picture whose pixels have kept their size may be cut, or padded, by up to this fraction.
const MAX_CUT: f64 = 0.6;
/// A crop that was fitted to the outline gets this many more iterations on the colours.
const REFINING_ITERATIONS: usize = 8;

/// `trial` with the crop that brings its outline closest to the given one, if that is a crop and not a fault. `size`
/// is that of the picture as it was handed in, without its frame.
pub async fn with_crop(
    tester: &mut HypothesisTester<'_>,
    trial: &Trial,
    size: [u32; 2],
    scene_size: [u32; 2],
) -> Result<Option<Rc<Trial>>> {
    let samples = Samples::choose(tester.given, &trial.predicted, &trial.check);
    let estimator = |metric| Estimator::new(tester.meshes, trial.program.clone(), &samples, metric, tester.budget);
    let fits = fit_groups(vec![crop_group(size, scene_size)], &estimator(Metric::Outline)).await?;
    let Some(mut fit) = fits.into_iter().next() else { return Ok(None) };
    if tester.simulates_colors && is_harmless(&fit.values, size, scene_size, 2.0) {
        let by_color = estimator(Metric::Color);
        let mut refined = GaussNewtonFit::start(&fit.group, fit.values.clone(), &by_color).with_small_steps();
        run(&mut refined, REFINING_ITERATIONS, &by_color).await?;
        // Where the shading is wrong too, its colours would pull the crop aside.
        if refined.cost() < 0.3 * samples.points.pixels.len() as f32 {
            fit = refined;
        }
    }
    if !is_harmless(&fit.values, size, scene_size, 1.0) {
        return Ok(None);
    }
    let cropped = tester.test(trial.hypothesis.with(&[HypothesisPart::fitted(fit.group, fit.values)])).await?;
    let misplaced = |trial: &Trial| trial.check.outline.extra + trial.check.outline.missing;
    let is_closer = tester.given.is_resampled && 10 * cropped.check.off_count < 9 * trial.check.off_count;
    Ok((cropped.check.fits || is_closer || 2 * misplaced(&cropped) < misplaced(trial)).then_some(cropped))
}

/// `values` are a scale and a shift in normalised device coordinates. `slack` widens the limits.
fn is_harmless(values: &[f64], size: [u32; 2], scene_size: [u32; 2], slack: f64) -> bool {
    let (scale, shift) = (values[0], DVec2::from_slice(&values[1..]).abs());
    let (size, scene_size) = (DVec2::from(size.map(f64::from)), DVec2::from(scene_size.map(f64::from)));
    let worst_side = (shift + (scale - 1.0).abs()) / 2.0;
    let is_usual_zoom =
        |zoom: f64, within: f64| DISPLAY_SCALES.iter().any(|usual| (zoom / usual - 1.0).abs() <= within);
    if size.x * scene_size.y == size.y * scene_size.x && is_usual_zoom(size.y / scene_size.y, 0.0) {
        return (worst_side * scene_size).max_element() <= slack * CONVENTION_PIXELS;
    }
    // A larger crop or margin is known by leaving the scene's pixels at their size.
    let zoom = scale * size.y / scene_size.y;
    let cut = (zoom * scene_size / size - 1.0).abs();
    worst_side.max_element() <= slack * SLOPPY_SHARE
        || (is_usual_zoom(zoom, slack * ZOOM_TOLERANCE)
            && shift.cmple(cut + slack * SLOPPY_SHARE).all()
            && cut.max_element() < MAX_CUT)
}
