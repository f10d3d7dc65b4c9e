//! Sets free the curve from the equation's sum to the stored value.

use super::evidence::{DrawnSample, Evidence, Symptom};
use crate::teach::diagnose::faults::Finding;
use crate::teach::diagnose::statistics::{median, share};
use crate::teach::diagnose::wording::listed;

/// The curve is measured in steps of this many levels of the unclamped sum.
const STEP: f32 = 4.0;
const STEPS: usize = 128;
/// The steps that the report gives as examples: those of the levels 50, 102 and 150.
const EXAMPLE_STEPS: [usize; 3] = [12, 25, 37];

/// Whether each channel of the given picture is a function of the same channel of the right one.
pub fn tone_curve(evidence: &Evidence) -> Option<Symptom> {
    let sum_of = |sample: &DrawnSample| 255.0 * evidence.frame.radiance(&sample.fragment, sample.blocked);
    let step_of = |level: f32| ((level / STEP) as usize).min(STEPS - 1);
    let difference = |sample: &DrawnSample| evidence.error(sample.pixel);

    // For each channel and step, the median difference. A curve treats the pixels that are not off the same way.
    let mut differences = vec![[(); 3].map(|()| Vec::new()); STEPS];
    for sample in &evidence.all {
        for channel in 0..3 {
            differences[step_of(sum_of(sample)[channel])][channel].push(difference(sample)[channel]);
        }
    }
    let curve: Vec<[Option<f32>; 3]> = differences.into_iter().map(|channels| channels.map(median)).collect();

    let is_on_curve = |sample: &DrawnSample| {
        let (sum, found) = (sum_of(sample), difference(sample));
        let nearest = glam::Vec3::from([0, 1, 2].map(|channel| {
            let step = step_of(sum[channel]);
            let near =
                || curve[step.saturating_sub(1)..(step + 2).min(STEPS)].iter().filter_map(|medians| medians[channel]);
            near()
                .reduce(f32::min)
                .zip(near().reduce(f32::max))
                .map_or(0.0, |(low, high)| found[channel].clamp(low, high))
        }));
        evidence.shows(sample, evidence.trial.check.nearest_allowed[sample.pixel] + nearest)
    };
    // One surface alone has a curve under many faults of shading. It takes two that share one.
    let off_items = evidence.trial.check.outline.items.iter().filter(|counts| counts.off_share() > 0.2).count();
    let explained = share(&evidence.off, is_on_curve).min(share(&evidence.all, is_on_curve));
    if off_items < 2 || explained < 0.96 {
        return None;
    }
    let examples: Vec<String> = EXAMPLE_STEPS
        .into_iter()
        .filter_map(|step| {
            let level = (step as f32 + 0.5) * STEP;
            Some(format!("{level:.0} becomes {:.0}", level + curve[step][1]?))
        })
        .collect();
    let detail = if examples.is_empty() { String::new() } else { format!("in green, {}", listed(&examples)) };
    Some(Symptom::new(Finding::ToneCurve, detail, explained))
}
