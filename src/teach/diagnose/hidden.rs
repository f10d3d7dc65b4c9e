//! Finds the listed mistakes that would not show in a scene, so that a right picture does not rule them out.

use glam::Vec3;

use super::changes::listed_mistakes;
use super::faults::FaultKind;
use super::given::largest_difference;
use super::search::{Hypothesis, HypothesisTester};
use super::simulation::{SamplePoints, SimulatedFrame};
use super::statistics::evenly_spaced;
use crate::error::Result;
use crate::scene::Mistake;

/// A mistake shows if it changes more than this fraction of the drawn pixels.
const MIN_CHANGED_SHARE: f32 = 0.002;
/// A pixel has changed if it differs by more than this many levels.
const MIN_CHANGE_LEVELS: f32 = 3.0;
/// How many pixels are simulated, and the fraction of them that must change. Most mistakes show clearly on a few, and
/// only the others are tried on more.
const PASSES: [(usize, f32); 2] = [(600, 10.0 * MIN_CHANGED_SHARE), (12_000, MIN_CHANGED_SHARE)];

pub async fn hidden_mistakes(tester: &mut HypothesisTester<'_>) -> Result<Vec<Mistake>> {
    let size = tester.given.size();
    let all: Vec<usize> = (0..tester.given.colors.len()).collect();
    let points = PASSES.map(|(count, _)| SamplePoints::of(size, evenly_spaced(&all, count)));
    let (meshes, right) = (tester.meshes, tester.right);
    let simulate = |hypothesis: &Hypothesis, points: &SamplePoints| {
        SimulatedFrame::new(meshes, &hypothesis.program(right)).colors(points)
    };
    let no_mistake = Hypothesis::default();
    let simulated = points.each_ref().map(|points| simulate(&no_mistake, points));
    let rendered = tester.rendered_colors(&no_mistake).await?.unwrap_or_default();

    let mut hidden = Vec::new();
    for change in listed_mistakes(&right.scene) {
        let Some(FaultKind::Listed(mistake)) = change.fault.as_ref().map(|fault| fault.kind) else { continue };
        tester.budget.report_progress().await?;
        let hypothesis = no_mistake.with(&[change.into()]);
        let shows = if tester.is_simulated(&hypothesis) {
            PASSES.iter().enumerate().any(|(pass, &(_, limit))| {
                changed_share(&simulated[pass], &simulate(&hypothesis, &points[pass])) > limit
            })
        } else {
            tester
                .rendered_colors(&hypothesis)
                .await?
                .is_none_or(|colors| changed_share(&rendered, &colors) > MIN_CHANGED_SHARE)
        };
        if !shows {
            hidden.push(mistake);
        }
    }
    Ok(hidden)
}

fn changed_share(right: &[Option<Vec3>], other: &[Option<Vec3>]) -> f32 {
    let differs = |(a, b): &(&Option<Vec3>, &Option<Vec3>)| match a.zip(**b) {
        Some((a, b)) => largest_difference(a, b) > MIN_CHANGE_LEVELS,
        None => a.is_some() != b.is_some(),
    };
    right.iter().zip(other).filter(differs).count() as f32 / right.iter().flatten().count().max(1) as f32
}
